//! `--step`: a script, one statement per key press.

use console::{Key, Term, truncate_str};

use super::entries::{Annotated, Entry};
use super::prompt::{Occasion, Prompt};
use super::runner::{Runner, Stop, Verdict};
use super::terminal::{Device, Role};

const KEYS: &str = "[Enter] run  [p] prompt  [s] skip  [c] run the rest  [q] quit";

/// What the presenter wants done with the statement on the screen.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Run,
    Skip,
    RunTheRest,
    Prompt,
    Quit,
}

/// Shows each statement and waits for a key. No error ends the demonstration.
pub fn present(
    runner: &mut Runner,
    prompt: &mut Prompt,
    entries: impl Iterator<Item = Entry>,
) -> Verdict {
    let mut presentation = Presentation { runner, prompt, pauses: true };
    for entry in entries {
        let flow = match entry {
            Entry::Statement(statement) => presentation.offer(&statement),
            other => presentation.runner.run_entry(other),
        };
        match flow {
            Ok(()) => {}
            Err(Stop::Failed | Stop::Interrupted) => presentation.pauses = true,
            Err(Stop::Quit) => return flow,
        }
    }
    Ok(())
}

struct Presentation<'a, 'b> {
    runner: &'a mut Runner<'b>,
    prompt: &'a mut Prompt,
    pauses: bool,
}

impl Presentation<'_, '_> {
    /// Offers a statement until it has run or was skipped.
    fn offer(&mut self, statement: &Annotated) -> Verdict {
        loop {
            self.runner.outputs.echo(statement);
            let device = Device::stderr(self.runner.arguments.color);
            match if self.pauses { ask(device) } else { Choice::Run } {
                Choice::Prompt => self.prompt.converse(self.runner, Occasion::Pause)?,
                Choice::Quit => return Err(Stop::Quit),
                Choice::Skip => {
                    self.runner.outputs.remark("Skipped.");
                    return Ok(());
                }
                choice @ (Choice::Run | Choice::RunTheRest) => {
                    self.pauses &= choice == Choice::Run;
                    match self.runner.execute(statement) {
                        Err(Stop::Interrupted) => self.pauses = true,
                        flow => return flow,
                    }
                }
            }
        }
    }
}

/// Lists the keys, waits for one, and erases the list.
fn ask(device: Device) -> Choice {
    let terminal = Term::stderr();
    let keys = truncate_str(KEYS, device.size().columns.saturating_sub(1), "");
    let _ = terminal.write_str(&device.paint(Role::Hint, &keys));
    let choice = loop {
        break match terminal.read_key_raw() {
            Ok(Key::Char('p' | 'P') | Key::Escape | Key::CtrlC) => Choice::Prompt,
            Ok(Key::Char('s' | 'S')) => Choice::Skip,
            Ok(Key::Char('c' | 'C')) => Choice::RunTheRest,
            Ok(Key::Char('q' | 'Q' | '\u{4}')) | Err(_) => Choice::Quit,
            // A presenter's remote sends these for "back", which must not mean "forward".
            Ok(Key::ArrowLeft | Key::ArrowUp | Key::PageUp | Key::Backspace) => continue,
            Ok(_) => Choice::Run,
        };
    };
    let _ = if device.can_redraw() { terminal.clear_line() } else { terminal.write_line("") };
    choice
}
