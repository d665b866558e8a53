//! A session: the state that lasts from one statement to the next.

use std::ops::Range;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::command::Directory;
use super::control::{Flow, LEVELS_SHOWN};
use super::files::recalling;
use super::frame::{Frame, Journal};
use super::machine::Machine;
use super::{Abbreviation, Error, Output, Result, Table, Value, catching_panics};
use crate::base::Context;
use crate::syntax::tree::Name;
use crate::syntax::{Statement, with_stack};

/// What to do after a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Continue,
    Quit,
}

/// What `interface` has been told.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub prettyprint: Option<i64>,
    pub screenwidth: Option<i64>,
    /// From `kernelopts`: whether `ASSERT` checks.
    pub assertlevel: Option<i64>,
}

/// What a statement can change, besides the values of names. It is cheap to keep a copy.
#[derive(Clone, Default)]
pub(super) struct State {
    pub globals: Rc<Frame>,
    /// `%`, `%%` and `%%%`.
    pub results: [Option<Value>; 3],
    /// How often random numbers have been drawn.
    pub draws: u64,
    pub settings: Settings,
    /// The packages that `with` has been given, the last one last.
    pub packages: Vec<Name>,
    /// The names that have lost their built-in meaning to `local`, or their protection.
    pub released: Vec<Name>,
    /// What `alias` has been told.
    pub abbreviations: Vec<Abbreviation>,
    /// What `try` caught last.
    pub caught: Option<Error>,
    /// The part of the transcript since the last `restart`.
    transcript: Range<usize>,
}

/// `%`, `%%` and `%%%` at some moment.
pub struct RecentResults {
    results: [Option<Value>; 3],
    transcribed: usize,
}

/// The state that lasts from one statement to the next.
pub struct Session {
    table: Table,
    ctx: Context,
    timeout: Option<Duration>,
    pub(super) commands: Directory,
    pub(super) state: State,
    pub(super) start: Instant,
    transcript: String,
}

impl Session {
    /// The context gives the seed, the interrupt flag and the listener for progress.
    pub fn new(table: Table, ctx: Context) -> Self {
        Self {
            table,
            ctx,
            timeout: None,
            commands: Directory::of(table),
            state: State::default(),
            start: Instant::now(),
            transcript: String::new(),
        }
    }

    /// Limits the time of each statement.
    pub fn with_timeout(self, timeout: Option<Duration>) -> Self {
        Self { timeout, ..self }
    }

    pub fn table(&self) -> Table {
        self.table
    }

    /// The names that the user has assigned, sorted.
    pub fn names(&self) -> Vec<String> {
        self.state.globals.names().iter().map(ToString::to_string).collect()
    }

    /// What the user has assigned to a name.
    pub fn value(&self, name: &str) -> Option<Value> {
        self.state.globals.get(name)
    }

    /// Runs a statement. If it fails, or panics, the session is as it was before.
    pub fn execute(&mut self, statement: &Statement, output: &mut dyn Output) -> Result<Outcome> {
        let (before, mut journal) = (self.state.clone(), Journal::new());
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let ctx = self.ctx.clone().with_deadline(deadline);
        let flow = catching_panics(|| {
            let mut machine =
                Machine::new(self, &mut journal, ctx, output, statement.source().clone());
            with_stack(|| machine.statement(statement, LEVELS_SHOWN))
        });
        let help = "this is a bug in birat; the session is as it was before the statement";
        let flow = flow.unwrap_or_else(|bug| Err(bug.with_help(help)));
        // An interrupt may have cut the printing of the result short.
        match flow.and_then(|flow| Ok(self.ctx.check().map(|()| flow)?)) {
            Ok(Flow::Quit) => Ok(Outcome::Quit),
            Ok(_) => Ok(Outcome::Continue),
            Err(error) => {
                journal.undo();
                self.transcript.truncate(before.transcript.end);
                self.state = before;
                Err(error.at(statement.location()))
            }
        }
    }

    pub fn recent_results(&self) -> RecentResults {
        RecentResults { results: self.state.results.clone(), transcribed: self.transcript.len() }
    }

    /// Brings earlier results back, also for a session that is saved later and replayed.
    pub fn restore(&mut self, earlier: RecentResults) -> Result<()> {
        if earlier.transcribed != self.state.transcript.end || self.transcript().is_empty() {
            self.transcribe(&recalling(&earlier.results, &self.ctx)?);
        }
        self.state.results = earlier.results;
        Ok(())
    }

    pub(super) fn restart(&mut self) {
        let end = self.transcript.len();
        self.state =
            State { settings: self.state.settings, transcript: end..end, ..State::default() };
    }

    /// The statements that led to the present state.
    pub(super) fn transcript(&self) -> &str {
        &self.transcript[self.state.transcript.clone()]
    }

    pub(super) fn transcribe(&mut self, code: &str) {
        self.transcript.push_str(code);
        self.state.transcript.end = self.transcript.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::{Command, ErrorKind, Event, Group, Run};
    use crate::syntax::{Item, Script, Source};

    struct Results(Vec<String>);

    impl Output for Results {
        fn emit(&mut self, event: Event<'_>) {
            if let Event::Result(value) = event {
                self.0.push(value.brief());
            }
        }
    }

    static FAULTY: &[Command] = &[Command {
        name: "fault",
        group: Group::Geometry,
        signatures: &["fault()"],
        summary: "",
        help: "",
        examples: &[],
        options: &[],
        arity: 0..=0,
        run: Run::Values(|_| Ok(rayon::join(|| true, || panic!("a planted bug")).0.into())),
    }];
    static TABLE: Table = Table(&[FAULTY]);

    #[test]
    fn a_panic_is_an_internal_error_and_changes_nothing() {
        let (mut session, mut results) = (Session::new(TABLE, Context::default()), Results(vec![]));
        let text = "a := 1: if true then a := 2; fault() end if: a;";
        let mut errors = Vec::new();
        for item in Script::new(Source::from_text("test", text)) {
            let Ok(Item::Statement(statement)) = item else { panic!("not a statement") };
            errors.extend(session.execute(&statement, &mut results).err());
        }
        let [error] = &errors[..] else { panic!("{errors:?}") };
        assert_eq!(error.kind, ErrorKind::Internal);
        assert!(error.message.contains("a planted bug"), "{error}");
        assert_eq!(results.0, ["1"]);
    }
}
