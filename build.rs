//! Rebuilds when a file is added to a folder that is embedded whole, and declares the flag that cargo-fuzz sets.

fn main() {
    println!("cargo::rerun-if-changed=levels");
    println!("cargo::rustc-check-cfg=cfg(fuzzing)");
}
