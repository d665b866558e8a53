//! The command line, the prompt and the replay of scripts. No other layer touches the terminal.

mod arguments;
mod diagnostic;
mod entries;
mod highlight;
mod library;
mod output;
mod piped;
mod progress;
mod prompt;
mod runner;
mod signals;
mod step;
mod terminal;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use crate::eval::catching_panics;
use arguments::{Arguments, Input};
use runner::{Runner, Status};

/// Runs the program with the given command line, its name first, and returns its exit status.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    let mut arguments = match Arguments::read(words) {
        Ok(arguments) => arguments,
        Err(message) => {
            // `--help | head` may close the pipe.
            let _ = message.print();
            return if message.use_stderr() { Status::WrongCall } else { Status::Success }.into();
        }
    };
    if arguments.lessons {
        let _ = io::stdout().write_all(library::listing().as_bytes());
        return Status::Success.into();
    }
    if arguments.inputs.is_empty() && !arguments.interactive {
        if io::stdin().is_terminal() {
            arguments.interactive = true;
        } else {
            arguments.inputs.push(Input::Standard);
        }
    }
    let status = catching_panics(|| Runner::run(&arguments));
    status.inspect_err(diagnostic::report_plainly).unwrap_or(Status::Failure).into()
}
