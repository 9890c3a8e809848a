//! `cargo bench`. The measurements are in `src/bench`, where they can reach the crate's private modules.

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    deepworks::bench();
}
