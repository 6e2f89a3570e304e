//! The `moconform` command.

fn main() -> std::process::ExitCode {
    moconform::main()
}
