//! Rebuilds when a file is added to a folder that is embedded whole, declares the flags that are set
//! from outside, and gives the main thread the same stack everywhere.

/// As on Linux and macOS. Windows and a browser would give it 1 or 2 MiB.
const STACK_BYTES: usize = 8 << 20;

fn main() {
    println!("cargo::rerun-if-changed=levels");
    println!("cargo::rustc-check-cfg=cfg(fuzzing, windowed)");
    let target = std::env::var("TARGET").unwrap_or_default();
    for (ending, option) in [
        ("wasm32-unknown-unknown", "-zstack-size="),
        ("windows-gnu", "-Wl,--stack,"),
        ("windows-msvc", "/STACK:"),
    ] {
        if target.ends_with(ending) {
            println!("cargo::rustc-link-arg-bins={option}{STACK_BYTES}");
        }
    }
}
