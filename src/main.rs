//! The `dateline` command.

fn main() -> std::process::ExitCode {
    dateline::run()
}
