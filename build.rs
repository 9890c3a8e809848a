//! Rebuilds when a file is added to a folder that is embedded whole.

fn main() {
    println!("cargo::rerun-if-changed=levels");
    println!("cargo::rerun-if-changed=docs");
}
