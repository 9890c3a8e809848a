//! The `deepworks` binary.

fn main() -> std::process::ExitCode {
    deepworks::main()
}
