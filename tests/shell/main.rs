//! Tests of the program as a user meets it.

mod command_line;
#[cfg(unix)]
mod files;
mod host;
mod instructions;
mod json;
mod latex;
mod notebooks;
mod page;
mod plot;
#[cfg(unix)]
mod prompt;
#[cfg(unix)]
mod pseudo_terminal;
mod sessions;
#[cfg(unix)]
mod signals;
#[cfg(unix)]
mod step;

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{self, Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

/// Only a hung program takes this long, however busy the machine is.
const PATIENCE: Duration = Duration::from_secs(120);

/// A statement that never ends, and prints `started` first.
const ENDLESS: &str = r#"for i do if i = 1 then printf("start%s\n", "ed") end if end do:"#;

/// An empty folder to run the program in.
struct Folder(TempDir);

/// What a run of the program gave.
#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program, kept from the settings and the history of whoever runs the tests.
    fn command(&self, arguments: &[&str]) -> Command {
        self.program(env!("CARGO_BIN_EXE_birat"), arguments)
    }

    /// A line for the system's shell, in which `$0` is the program.
    #[cfg(unix)]
    fn sh(&self, line: &str) -> Command {
        self.program("sh", &["-c", line, env!("CARGO_BIN_EXE_birat")])
    }

    fn program(&self, name: &str, arguments: &[&str]) -> Command {
        // If the tests run in the background, the program must not inherit their ignored SIGINT.
        let _ = ctrlc::set_handler(|| process::exit(130));
        let mut command = Command::new(name);
        command.args(arguments).current_dir(&self.0).env_remove("NO_COLOR");
        command
            .env("BIRAT_HISTORY", self.path("history"))
            .env("TERM", "xterm")
            .env("LC_ALL", "C.UTF-8");
        command
    }

    fn feed(&self, arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
        finish(self.command(arguments), input)
    }

    fn run(&self, arguments: &[&str]) -> Run {
        self.feed(arguments, "")
    }
}

fn finish(command: Command, input: impl Into<Vec<u8>>) -> Run {
    let mut command = assert_cmd::Command::from_std(command);
    let output = command.write_stdin(input).timeout(PATIENCE).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// Starts the program with pipes on all three streams.
fn spawn(mut command: Command) -> (Child, BufReader<ChildStdout>) {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let output = BufReader::new(child.stdout.take().unwrap());
    (child, output)
}

fn next_line(output: &mut impl BufRead) -> String {
    output.lines().next().unwrap().unwrap()
}

fn run(arguments: &[&str]) -> Run {
    Folder::new().run(arguments)
}

fn success(out: &str) -> Run {
    Run { status: 0, out: out.into(), err: String::new() }
}
