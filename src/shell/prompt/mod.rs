//! The prompt.

mod helper;
mod hint;
mod history;
mod request;

use std::io;

use rustyline::config::{Behavior, BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{EventHandler, KeyCode, KeyEvent, Modifiers};

use super::arguments::{Input, Manner};
use super::diagnostic::report_plainly;
use super::runner::{Runner, Stop, Verdict, bare};
use super::terminal::{Device, Role};
use crate::eval::{Error, Session, catching_panics};
use helper::{Enter, Helper, Tab};
use history::HistoryFile;
use request::Request;

const PROMPT: &str = "> ";
const BANNER: &str = concat!(
    "birat ",
    env!("CARGO_PKG_VERSION"),
    ": exact algebra for rational curves and surfaces
Try      Implicitize([t^2 - 1, t^3 - t]);
Help     ? lists the commands, ?MapDeg explains one, Tab completes, quit leaves
Lessons  lesson 1 starts the course, birat --lessons lists them all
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
    /// The sessions that were set aside for lessons, the latest last.
    set_aside: Vec<Session>,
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
                (self.obey(&text, runner, occasion) == Err(Stop::Quit)).then_some(Err(Stop::Quit))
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

    fn obey(&mut self, text: &str, runner: &mut Runner, occasion: Occasion) -> Verdict {
        if bare(text) == "resume"
            && let Some(session) = self.set_aside.pop()
        {
            runner.session = session;
            runner.outputs.remark("This is the session from before the script.");
            return Ok(());
        }
        match Request::read(text, &runner.session) {
            None => return runner.run_typed("<prompt>", text),
            Some(Err(error)) => runner.outputs.failure(&error),
            Some(Ok(Request::Show(text))) => runner.outputs.inform(&text),
            Some(Ok(Request::Replay { .. })) if occasion == Occasion::Pause => {
                let error = Error::new("another script is under way");
                runner
                    .outputs
                    .failure(&error.with_help("type `resume`, and end it with the key q"));
            }
            Some(Ok(Request::Replay { inputs, manner })) => {
                return self.replay(&inputs, manner, runner);
            }
        }
        Ok(())
    }

    /// The user's names could break a lesson, which could overwrite them. So it gets a new session.
    fn replay(&mut self, inputs: &[Input], manner: Manner, runner: &mut Runner) -> Verdict {
        let own = runner.start_afresh();
        let flow = runner.replay_on_request(inputs, manner, self);
        if runner.session.names().is_empty() {
            runner.session = own;
        } else if !own.names().is_empty() && flow != Err(Stop::Quit) {
            self.set_aside.push(own);
            runner
                .outputs
                .remark("The script's names are in use now. Type resume to get your own back.");
        }
        flow
    }

    fn read(&mut self, runner: &mut Runner, occasion: Occasion) -> rustyline::Result<String> {
        let editor = match self.editor.take() {
            Some(editor) => editor,
            None => self.open(runner)?,
        };
        let editor = self.editor.insert(editor);
        let mut names = runner.session.names();
        names.extend(
            (occasion == Occasion::Pause || !self.set_aside.is_empty()).then(|| "resume".into()),
        );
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
