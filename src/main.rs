//! The `cnfgrade` program.

fn main() -> std::process::ExitCode {
    cnfgrade::run()
}
