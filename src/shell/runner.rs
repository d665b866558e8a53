//! Runs scripts and typed input in one session, and keeps the exit status.

use std::borrow::Cow;
use std::io::{self, BufReader, IsTerminal};
use std::process::ExitCode;

use super::arguments::{Arguments, Input, Manner};
use super::entries::{Annotated, Entries, Entry, entries};
use super::output::{Outputs, Pages};
use super::piped::{Portions, unreadable_input};
use super::prompt::{Occasion, Prompt};
use super::{signals, step};
use crate::base::{Context, Interrupt};
use crate::commands::TABLE;
use crate::eval::{Error, ErrorKind, Outcome, Session};
use crate::syntax::Source;

const PIPE_CAPACITY: usize = 1 << 16;

/// The exit status. Of two, the later one here counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Failure = 1,
    WrongCall = 2,
    Interrupted = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why the rest of the input is not run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Failed,
    Interrupted,
    /// By `quit`, or because nobody reads the output any more.
    Quit,
    /// The presenter has ended a talk.
    Left,
}

/// Whether to go on.
pub type Verdict = Result<(), Stop>;

/// A session with its outputs.
pub struct Runner<'a> {
    pub session: Session,
    pub outputs: Outputs,
    pub arguments: &'a Arguments,
    interrupt: Interrupt,
    status: Status,
}

impl<'a> Runner<'a> {
    /// Does all that the command line asks for.
    pub fn run(arguments: &'a Arguments) -> Status {
        let interrupt = Interrupt::default();
        let mut runner = match prepare(arguments, &interrupt) {
            Ok(pages) => {
                Self::new(arguments, Outputs::new(arguments, interrupt.clone(), pages), interrupt)
            }
            Err(error) => {
                Outputs::new(arguments, interrupt, Pages::default()).failure(&error);
                return Status::WrongCall;
            }
        };
        let mut prompt = Prompt::default();
        let flow = arguments
            .inputs
            .iter()
            .try_for_each(|input| runner.replay(input, arguments.manner(), &mut prompt));
        if flow == Err(Stop::Interrupted) && !arguments.interactive {
            runner.status = Status::Interrupted;
        }
        if arguments.interactive && !matches!(flow, Err(Stop::Quit | Stop::Left)) {
            runner.interact(&mut prompt);
        }
        runner.finish()
    }

    pub fn new(arguments: &'a Arguments, outputs: Outputs, interrupt: Interrupt) -> Self {
        let session = new_session(arguments, &outputs, &interrupt);
        Self { session, outputs, arguments, interrupt, status: Status::Success }
    }

    fn interact(&mut self, prompt: &mut Prompt) {
        if io::stdin().is_terminal() {
            let occasion = if self.arguments.inputs.is_empty() {
                Occasion::Start
            } else {
                Occasion::AfterScripts
            };
            // The program ends here, however the prompt was left.
            let _ = prompt.converse(self, occasion);
        } else if self.replay_standard_input() == Err(Stop::Interrupted) {
            self.status = Status::Interrupted;
        }
    }

    /// Completes the outputs, and gives the exit status.
    pub fn finish(mut self) -> Status {
        self.interrupt.clear();
        if let Err(error) = self.outputs.finish() {
            self.outputs.failure(&error);
            self.status = self.status.max(Status::Failure);
        }
        // Freeing large values one by one would only delay the exit.
        std::mem::forget(self.session);
        self.status
    }

    fn replay(&mut self, input: &Input, manner: Manner, prompt: &mut Prompt) -> Verdict {
        if *input == Input::Standard {
            return self.replay_standard_input();
        }
        let parts = input.source().and_then(|source| Ok(source.parts()?));
        let entries = entries(parts.map_err(|error| self.refuse(error))?);
        // A lesson makes no sense without its text.
        self.outputs.set_echo(manner != Manner::Plain || matches!(input, Input::BuiltIn(_)));
        if manner == Manner::Step {
            step::present(self, prompt, entries)
        } else {
            self.run_all(entries, self.arguments.keep_going)
        }
    }

    fn replay_standard_input(&mut self) -> Verdict {
        self.outputs.set_echo(self.arguments.echo);
        // With `-i`, a pipe stands in for the prompt, which goes on after errors.
        let keep_going = self.arguments.keep_going || self.arguments.interactive;
        let mut portions = Portions::new(BufReader::with_capacity(PIPE_CAPACITY, io::stdin()));
        while let Some(portion) =
            portions.read().map_err(|cause| self.refuse(unreadable_input(cause)))?
        {
            let parts = portion.source().and_then(Source::parts);
            let parts = parts.map_err(|error| self.refuse(error.into()))?;
            self.run_all(entries(parts), keep_going)?;
        }
        Ok(())
    }

    /// Reports a script that cannot be read at all.
    fn refuse(&mut self, error: Error) -> Stop {
        self.outputs.failure(&error);
        self.status = self.status.max(Status::WrongCall);
        // A misspelt name should not cost the page of an earlier run.
        if !self.arguments.interactive {
            self.outputs.discard_pages();
        }
        Stop::Failed
    }

    fn run_all(&mut self, mut entries: impl Iterator<Item = Entry>, keep_going: bool) -> Verdict {
        entries.try_for_each(|entry| match self.run_entry(entry) {
            Err(Stop::Failed) if keep_going => Ok(()),
            flow => flow,
        })
    }

    /// Forgets an interrupt that came while nothing ran.
    pub fn clear_interrupt(&self) {
        self.interrupt.clear();
    }

    /// Runs what was typed at the prompt or in a cell, up to its first failure. That leaves the exit
    /// status alone: the user has seen it. `name` stands for the file in messages.
    pub fn run_typed(&mut self, name: &str, text: &str) -> Verdict {
        let status = self.status;
        let echo = self.outputs.set_echo(false);
        let mut entries = Entries::new(Source::from_text(name, &as_meant(text, &self.session)));
        let flow = self.run_all(&mut entries, self.arguments.keep_going);
        self.interrupt.clear();
        if flow == Err(Stop::Failed) && entries.any(|entry| matches!(entry, Entry::Statement(_))) {
            self.outputs.remark("The statements after this one were not run.");
        }
        self.outputs.set_echo(echo);
        self.outputs.update_pages();
        self.status = status;
        flow
    }

    /// Replays scripts that were asked for at the prompt. That too leaves the exit status alone.
    pub fn replay_on_request(
        &mut self,
        inputs: &[Input],
        manner: Manner,
        prompt: &mut Prompt,
    ) -> Verdict {
        let status = self.status;
        let flow = inputs.iter().try_for_each(|input| self.replay(input, manner, prompt));
        self.outputs.forget_slides();
        self.outputs.update_pages();
        self.status = status;
        flow
    }

    /// Begins a new session, and gives the old one.
    pub fn start_afresh(&mut self) -> Session {
        std::mem::replace(
            &mut self.session,
            new_session(self.arguments, &self.outputs, &self.interrupt),
        )
    }

    /// Runs a check of a talk, which the audience only sees if it fails.
    pub fn check(&mut self, annotated: &Annotated) -> Verdict {
        self.outputs.hide_notes(true);
        let flow = self.execute(annotated);
        self.outputs.hide_notes(false);
        flow
    }

    /// Shows a comment, runs a statement or reports a syntax error.
    pub fn run_entry(&mut self, entry: Entry) -> Verdict {
        match entry {
            Entry::Gap => self.outputs.comment(""),
            Entry::Comment(text) => self.outputs.comment(&text),
            Entry::Statement(annotated) => {
                self.outputs.echo(&annotated);
                self.execute(&annotated)?;
            }
            Entry::Error(error) => {
                self.outputs.failure(&error);
                return Err(self.stop_for(&error));
            }
        }
        Ok(())
    }

    /// Runs a statement, with no echo.
    pub fn execute(&mut self, annotated: &Annotated) -> Verdict {
        self.outputs.begin(annotated);
        let result = self.session.execute(&annotated.statement, &mut self.outputs);
        let result = result.map_err(|error| match (error.kind, self.arguments.timeout) {
            (ErrorKind::TimedOut, Some(limit)) => {
                let seconds = limit.as_secs_f64();
                error.with_help(format!("--timeout allows each statement {seconds} s"))
            }
            _ => error,
        });
        if self.outputs.is_abandoned() {
            return Err(Stop::Quit);
        }
        self.outputs.end(result.as_ref().err());
        match result {
            _ if self.outputs.is_abandoned() => Err(Stop::Quit),
            Ok(Outcome::Continue) => Ok(()),
            Ok(Outcome::Quit) => Err(Stop::Quit),
            Err(error) => Err(self.stop_for(&error)),
        }
    }

    fn stop_for(&mut self, error: &Error) -> Stop {
        if error.kind == ErrorKind::Interrupted {
            self.interrupt.clear();
            return Stop::Interrupted;
        }
        self.status = self.status.max(Status::Failure);
        Stop::Failed
    }
}

fn new_session(arguments: &Arguments, outputs: &Outputs, interrupt: &Interrupt) -> Session {
    let ctx = Context::default().with_seed(arguments.seed).with_interrupt(interrupt.clone());
    let ctx = match outputs.meter() {
        Some(meter) => ctx.with_progress(meter),
        None => ctx,
    };
    Session::new(TABLE, ctx).with_timeout(arguments.timeout)
}

/// Sets up what belongs to the whole process: the pages, the signals and the threads.
fn prepare(arguments: &Arguments, interrupt: &Interrupt) -> Result<Pages, Error> {
    let pages = Pages::new(arguments.pages())?;
    if !pages.is_empty() {
        signals::write_on_termination(pages.clone());
    }
    if arguments.interactive || arguments.step {
        signals::interrupt_statements(interrupt.clone());
    } else {
        signals::interrupt_script(interrupt.clone(), pages.clone());
    }
    start_threads(arguments)?;
    Ok(pages)
}

/// Without `--threads`, the pool is only built when a computation first needs it.
pub fn start_threads(arguments: &Arguments) -> Result<(), Error> {
    let Some(count) = arguments.threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
    pool.map_err(|cause| Error::new(format!("cannot start {count} threads: {cause}")))
}

/// Typed input without its terminator.
pub fn bare(text: &str) -> &str {
    text.trim().trim_end_matches([';', ':'])
}

/// Reads the words that other shells have taught, unless the user has given them a value.
fn as_meant<'a>(text: &'a str, session: &Session) -> Cow<'a, str> {
    let call = bare(text).strip_suffix(')').and_then(|call| call.split_once('('));
    match call.unwrap_or((bare(text), "")) {
        (word, _) if session.value(word).is_some() => text.into(),
        ("exit" | "quit", "") => "quit".into(),
        ("help", topic) if !topic.contains(['(', ')', '\n']) => format!("?{topic}").into(),
        _ => text.into(),
    }
}
