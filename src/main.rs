//! The `cnfgrade` program.

fn main() -> std::process::ExitCode {
    cnfgrade::run()
}

/// Reading and grading make many small values, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
