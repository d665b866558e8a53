//! The `birat` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    birat::shell::run(std::env::args_os())
}
