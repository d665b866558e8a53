//! The presenter's keys.

use console::{Key, Term, truncate_str};

use crate::shell::terminal::{Device, Role};

/// What a key asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Forward,
    Back,
    Skip,
    RunTheRest,
    Prompt,
    Quit,
}

/// What the next key would bring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ahead {
    Statement,
    Step,
    /// Output or comments that the screen has no room for.
    Text,
    /// What has been seen before, as the presenter has gone back.
    Review,
}

impl Ahead {
    fn keys(self) -> &'static str {
        match self {
            Self::Statement => {
                "[Enter] run  [b] back  [p] prompt  [s] skip  [c] run the rest  [q] quit"
            }
            Self::Step => {
                "[Enter] next step  [b] back  [p] prompt  [s] skip  [c] run the rest  [q] quit"
            }
            Self::Text => "[Enter] more  [b] back  [p] prompt  [c] run the rest  [q] quit",
            Self::Review => "[Enter] forward  [b] back  [p] prompt  [q] quit",
        }
    }

    fn admits(self, choice: Choice) -> bool {
        match choice {
            Choice::Skip => matches!(self, Self::Statement | Self::Step),
            Choice::RunTheRest => self != Self::Review,
            _ => true,
        }
    }
}

/// Lists the keys, waits for one of them, and erases the list.
pub fn ask(ahead: Ahead, device: Device) -> Choice {
    let terminal = Term::stderr();
    let keys = truncate_str(ahead.keys(), device.size().columns.saturating_sub(1), "");
    let _ = terminal.write_str(&device.paint(Role::Hint, &keys));
    let choice = loop {
        if let Some(choice) = read(&terminal).filter(|&choice| ahead.admits(choice)) {
            break choice;
        }
    };
    let _ = if device.can_redraw() { terminal.clear_line() } else { terminal.write_line("") };
    choice
}

fn read(terminal: &Term) -> Option<Choice> {
    let Ok(key) = terminal.read_key_raw() else { return Some(Choice::Quit) };
    Some(match key {
        Key::Enter | Key::Char(' ') | Key::ArrowRight | Key::ArrowDown | Key::PageDown => {
            Choice::Forward
        }
        Key::Char('b' | 'B') | Key::Backspace | Key::ArrowLeft | Key::ArrowUp | Key::PageUp => {
            Choice::Back
        }
        Key::Char('p' | 'P') | Key::Escape | Key::CtrlC => Choice::Prompt,
        Key::Char('s' | 'S') => Choice::Skip,
        Key::Char('c' | 'C') => Choice::RunTheRest,
        Key::Char('q' | 'Q' | '\u{4}') => Choice::Quit,
        Key::UnknownEscSeq(start) => return finish_sequence(&start, terminal),
        _ => return None,
    })
}

/// Reads what `console` has left of a key's code. That of F2 ends in `Q`, which would quit.
fn finish_sequence(start: &[char], terminal: &Term) -> Option<Choice> {
    let is_final = |c: char| ('@'..='~').contains(&c);
    match *start {
        // Arrows are sent so in a terminal's "application mode".
        ['O'] => match terminal.read_key_raw() {
            Ok(Key::Char('B' | 'C')) => return Some(Choice::Forward),
            Ok(Key::Char('A' | 'D')) => return Some(Choice::Back),
            _ => {}
        },
        ['[', .., last] if !is_final(last) => {
            while matches!(terminal.read_key_raw(), Ok(Key::Char(c)) if !is_final(c)) {}
        }
        _ => {}
    }
    None
}

/// Forgets the keys that have been pressed and not read.
pub fn discard() {
    #[cfg(unix)]
    let _ = nix::sys::termios::tcflush(std::io::stdin(), nix::sys::termios::FlushArg::TCIFLUSH);
}
