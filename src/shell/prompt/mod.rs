//! The prompt.

mod helper;
mod hint;
mod history;

use std::io;

use rustyline::config::{Behavior, BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{EventHandler, KeyCode, KeyEvent, Modifiers};

use super::diagnostic::report_plainly;
use super::runner::{Runner, Stop, Verdict, bare};
use super::terminal::{Device, Role};
use crate::eval::{Error, catching_panics};
use helper::{Enter, Helper, Tab};
use history::HistoryFile;

const PROMPT: &str = "> ";
const BANNER: &str = concat!(
    "birat ",
    env!("CARGO_PKG_VERSION"),
    ": exact algebra for rational curves and surfaces
Try      Implicitize([t^2 - 1, t^3 - t]);
Help     ? lists the commands, ?MapDeg explains one, Tab completes, quit leaves
Lessons  birat --lessons lists them, birat --step --lesson 1 starts the course
"
);

type Editor = rustyline::Editor<Helper, MemHistory>;

/// Why the prompt opens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    Start,
    AfterScripts,
    /// The presenter has broken out of `--step`.
    Pause,
}

/// The line editor, which is set up when it is first needed, and its history.
#[derive(Default)]
pub struct Prompt {
    editor: Option<Editor>,
    history: Option<HistoryFile>,
}

impl Prompt {
    /// Reads and runs input until the user leaves. Only `quit` gives an `Err`.
    pub fn converse(&mut self, runner: &mut Runner, occasion: Occasion) -> Verdict {
        match occasion {
            Occasion::Start => runner.outputs.greet(BANNER),
            Occasion::AfterScripts => {}
            Occasion::Pause => {
                runner.outputs.remark("Type resume, or Ctrl-D, to go on with the script.")
            }
        }
        loop {
            // A bug in the editor or in drawing an error must not cost the session.
            let turn = catching_panics(|| self.turn(runner, occasion));
            if let Ok(Some(flow)) = turn.inspect_err(report_plainly) {
                return flow;
            }
        }
    }

    /// Reads and runs one input. Returns a flow when the conversation is over.
    fn turn(&mut self, runner: &mut Runner, occasion: Occasion) -> Option<Verdict> {
        runner.outputs.make_way_for_prompt();
        match self.read(runner, occasion) {
            Ok(text) if occasion == Occasion::Pause && bare(&text) == "resume" => Some(Ok(())),
            Ok(text) => {
                self.remember(&text, runner);
                runner.clear_interrupt();
                (runner.run_typed("<prompt>", &text) == Err(Stop::Quit)).then_some(Err(Stop::Quit))
            }
            Err(ReadlineError::Eof) => Some(Ok(())),
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => None,
            Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                runner.outputs.failure(&Error::new("the terminal sent text that is not UTF-8"));
                None
            }
            Err(cause) => {
                runner.outputs.failure(&Error::new(format!("cannot read the terminal: {cause}")));
                Some(Err(Stop::Quit))
            }
        }
    }

    fn read(&mut self, runner: &mut Runner, occasion: Occasion) -> rustyline::Result<String> {
        let editor = match self.editor.take() {
            Some(editor) => editor,
            None => self.open(runner)?,
        };
        let editor = self.editor.insert(editor);
        let mut names = runner.session.names();
        names.extend((occasion == Occasion::Pause).then(|| "resume".into()));
        editor.set_helper(Some(Helper::new(names, device(runner))));
        editor.readline(&(PROMPT, Role::Prompt.paint(PROMPT)))
    }

    fn open(&mut self, runner: &mut Runner) -> rustyline::Result<Editor> {
        let is_redirected = !Device::stdout(runner.arguments.color).is_terminal;
        let config = Config::builder()
            .max_history_size(history::CAPACITY)?
            .completion_type(CompletionType::List)
            .bell_style(BellStyle::None)
            .color_mode(if device(runner).color { ColorMode::Forced } else { ColorMode::Disabled })
            .behavior(if is_redirected { Behavior::PreferTerm } else { Behavior::Stdio })
            .build();
        let mut editor = Editor::with_config(config)?;
        let enter = KeyEvent(KeyCode::Enter, Modifiers::NONE);
        editor.bind_sequence(enter, EventHandler::Conditional(Box::new(Enter)));
        let tab = KeyEvent(KeyCode::Tab, Modifiers::NONE);
        editor.bind_sequence(tab, EventHandler::Conditional(Box::new(Tab)));
        editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), helper::new_line());
        self.history = HistoryFile::locate();
        for entry in self.with_history(runner, HistoryFile::load).unwrap_or_default() {
            editor.add_history_entry(entry)?;
        }
        Ok(editor)
    }

    fn remember(&mut self, text: &str, runner: &mut Runner) {
        let Some(editor) = self.editor.as_mut().filter(|_| !text.trim().is_empty()) else { return };
        if editor.add_history_entry(text.trim_end()).is_ok_and(|is_new| is_new) {
            self.with_history(runner, |file| file.append(text.trim_end()));
        }
    }

    /// After a failure the file is left alone, and the user is told once.
    fn with_history<T>(
        &mut self,
        runner: &mut Runner,
        work: impl FnOnce(&HistoryFile) -> io::Result<T>,
    ) -> Option<T> {
        let outcome = work(self.history.as_ref()?);
        if let Err(cause) = &outcome {
            let HistoryFile(path) = self.history.take()?;
            runner.outputs.warn(&format!("the history is not kept in {}: {cause}", path.display()));
        }
        outcome.ok()
    }
}

/// The terminal on which the user types, also when the results go to a file.
fn device(runner: &Runner) -> Device {
    let stdout = Device::stdout(runner.arguments.color);
    if stdout.is_terminal { stdout } else { Device::stderr(runner.arguments.color) }
}
