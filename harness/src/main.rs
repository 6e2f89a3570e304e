//! The `moconform` command.

/// Cases are small trees that one thread makes and another frees, which is slow in the system's
/// allocator.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    moconform::main()
}
