//! The program on a pseudo-terminal. Tests wait for output, never for some time.

use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::{Folder, PATIENCE};

pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";
pub const UP: &str = "\x1b[A";
/// The editor turns bracketed paste on when it starts to read keys.
const EDITOR_IS_READY: &str = "\x1b[?2004h";

pub struct Terminal(PtySession);

impl Terminal {
    /// Starts the program, with results on one line and no colours to look through.
    pub fn plain(folder: &Folder, arguments: &[&str]) -> Self {
        Self::spawn(
            folder.command(&[&["--color", "never", "--format", "linear"], arguments].concat()),
        )
    }

    pub fn spawn(command: Command) -> Self {
        Self(spawn_command(command, Some(PATIENCE.as_millis() as u64)).unwrap())
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits for `text`, and returns all that came before it.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.until(text);
        self
    }

    /// Waits for the next prompt, and types there.
    #[track_caller]
    pub fn types(&mut self, keys: &str) -> &mut Self {
        self.sees(EDITOR_IS_READY).press(keys)
    }

    /// Waits for a whole line of output.
    #[track_caller]
    pub fn answers(&mut self, line: &str) -> &mut Self {
        self.sees(&format!("\n{line}\r"))
    }

    #[track_caller]
    pub fn exits_with(&mut self, status: i32) {
        self.0.exp_eof().unwrap();
        let ending = self.0.process().wait().unwrap();
        assert!(matches!(ending, WaitStatus::Exited(_, code) if code == status), "{ending:?}");
    }
}
