//! The command line, the prompt, the replay of scripts and the Jupyter kernel. No other layer
//! touches the terminal or the network.

mod arguments;
mod complete;
mod diagnostic;
mod entries;
mod export;
mod highlight;
mod jupyter;
mod kernel;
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

use crate::eval::{Error, catching_panics};
use arguments::{Arguments, Input};
use runner::{Runner, Status};
use terminal::Device;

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
        let _ = io::stdout().write_all(library::listing(library::Reader::InSystemShell).as_bytes());
        return Status::Success.into();
    }
    if arguments.inputs.is_empty() && !arguments.interactive {
        if io::stdin().is_terminal() {
            arguments.interactive = true;
        } else {
            arguments.inputs.push(Input::Standard);
        }
    }
    let status = catching_panics(|| obey(&arguments));
    status.inspect_err(diagnostic::report_plainly).unwrap_or(Status::Failure).into()
}

fn obey(arguments: &Arguments) -> Status {
    let failed = |status| {
        move |error: Error| {
            let text = diagnostic::draw_error(&error, Device::stderr(arguments.color));
            let _ = io::stderr().write_all(text.as_bytes());
            status
        }
    };
    let outcome = if arguments.install_kernel {
        jupyter::install().map_err(failed(Status::Failure)).map(|folder| {
            let _ = writeln!(io::stdout(), "Installed the kernel birat in {}", folder.display());
        })
    } else if let Some(file) = &arguments.kernel {
        kernel::serve(file, arguments).map_err(failed(Status::WrongCall))
    } else if let Some(path) = &arguments.notebook {
        let notebook = export::notebook(&arguments.inputs).map_err(failed(Status::WrongCall));
        notebook
            .and_then(|notebook| export::write(&notebook, path).map_err(failed(Status::Failure)))
    } else {
        return Runner::run(arguments);
    };
    outcome.err().unwrap_or(Status::Success)
}
