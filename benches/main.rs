//! `cargo bench`. The measurements are in `src/bench`, where they can reach the crate's private modules.

fn main() {
    deepworks::bench();
}
