//! The `deepworks` binary.

// On Windows a program either opens a console or has none to print to, so `scripts/package` links
// one of each.
#![cfg_attr(windowed, windows_subsystem = "windows")]

#[cfg(not(target_family = "wasm"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    deepworks::main()
}
