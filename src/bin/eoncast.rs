//! The `eoncast` command.

fn main() -> std::process::ExitCode {
    eoncast::run_command()
}
