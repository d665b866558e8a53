//! What is needed while one top-level statement runs.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::frame::{Frame, Journal, Place};
use super::{Command, Error, Event, Output, Result, Session, Value};
use crate::base::limits::{MAX_NESTING, MAX_RECURSION};
use crate::base::{Context, Rng};
use crate::geometry::Step;
use crate::poly::Var;
use crate::syntax::tree::Name;
use crate::syntax::{Location, Source, Span, with_stack};

/// The deepest evaluation, counting expressions, blocks and calls alike. It bounds the stack.
const MAX_DEPTH: usize = 10 * MAX_RECURSION + MAX_NESTING;

/// Runs one top-level statement. Its methods are spread over this module's files, by subject.
pub struct Machine<'m> {
    pub session: &'m mut Session,
    pub journal: &'m mut Journal,
    pub ctx: Context,
    output: &'m mut dyn Output,
    /// The script of the code that is running.
    pub source: Rc<Source>,
    /// The call that is running, if any.
    pub frame: Option<Rc<Frame>>,
    /// The value of the last statement, which a procedure returns.
    pub last: Value,
    /// Whether names stand for themselves, as they do within quotes.
    pub is_quoted: bool,
    /// Whether they do so in subscripts too, as when the text of an indexed name is taken apart.
    pub is_literal: bool,
    /// The value of a `RETURN`, while an error carries it out of the expression.
    pub returning: Option<Value>,
    /// The unassigned local names that are in use as variables.
    pub aliases: Vec<Alias>,
    /// The global names that are the index of a `seq` in progress. Their values evaluate no further.
    pub indices: Vec<Name>,
    /// The scripts that are being read, outermost first.
    pub reading: Vec<Rc<Source>>,
    /// Whether running the statement again might do something else.
    pub is_unrepeatable: bool,
    /// The largest value that has replaced a smaller one.
    pub largest_grown: Value,
    pub usage: Usage,
    /// The warnings of this statement that are not to be repeated.
    pub warned: BTreeSet<String>,
}

/// The variable that an unassigned local name stands for. It is spelled as the name is, with
/// underscores after it if that would confuse it with another variable.
pub struct Alias {
    pub var: Var,
    pub place: Place,
}

/// What counts towards the limits.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    depth: usize,
    /// The calls in progress.
    pub calls: usize,
    /// The largest value that the innermost call has made. It may still hold it.
    pub largest_bytes: u64,
    /// The sum of that over the other calls.
    pub held_bytes: u64,
    /// The bytes spent so far on replacing values by larger ones.
    pub growth: u64,
    /// How often steps have been shown.
    pub explanations: usize,
}

impl<'m> Machine<'m> {
    pub fn new(
        session: &'m mut Session,
        journal: &'m mut Journal,
        mut ctx: Context,
        output: &'m mut dyn Output,
        source: Rc<Source>,
    ) -> Self {
        ctx.set_digits(super::float::digits_of(
            session.state.globals.get(super::names::DIGITS).as_ref(),
        ));
        Self {
            session,
            journal,
            ctx,
            output,
            reading: vec![source.clone()],
            source,
            frame: None,
            last: Value::null(),
            is_quoted: false,
            is_literal: false,
            returning: None,
            aliases: Vec::new(),
            indices: Vec::new(),
            is_unrepeatable: false,
            largest_grown: Value::null(),
            usage: Usage::default(),
            warned: BTreeSet::new(),
        }
    }

    pub fn locate(&self, span: Span) -> Location {
        self.source.locate(span)
    }

    /// The command of this name. A short name means that of the package that was loaded last.
    pub fn command(&self, name: &str) -> Option<&'static Command> {
        self.session.commands.find(name, self.packages())
    }

    /// The packages of `uses` and `with`, the latest first.
    pub fn packages(&self) -> impl Iterator<Item = &str> {
        let frames = self.frame.iter().flat_map(Frame::chain);
        let used = frames.flat_map(|frame| frame.used.get().into_iter().flatten().rev());
        let loaded = self.session.state.packages.iter().rev().map(|name| &**name);
        used.filter_map(|used| super::package_named(used.as_var()?.name())).chain(loaded)
    }

    /// Places an error, unless it has a more exact place.
    pub fn at<T>(&self, span: Span, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.locate(span)))
    }

    /// Shows the steps recorded so far, so that they come before what they led to.
    pub fn emit_steps(&mut self) {
        let steps = self.ctx.take_steps::<Step>();
        if !steps.is_empty() {
            self.usage.explanations += 1;
            self.output.emit(Event::Steps(&steps));
        }
    }

    pub fn emit(&mut self, event: Event) {
        self.emit_steps();
        self.output.emit(event);
    }

    /// The next stream of random numbers. Under another seed, a saved session holds the results.
    pub fn rng(&mut self) -> Rng {
        let state = &mut self.session.state;
        state.draws += 1;
        let rng = self.ctx.rng(&state.draws);
        let is_default_seed = rng.clone().word() == Context::default().rng(&state.draws).word();
        self.is_unrepeatable |= !is_default_seed;
        rng
    }

    /// Runs one level deeper.
    #[inline]
    pub fn descend<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.usage.depth == MAX_DEPTH {
            return Err(too_much_recursion());
        }
        self.usage.depth += 1;
        let result = with_stack(|| work(self));
        self.usage.depth -= 1;
        result
    }

    /// Runs code from another script, or in another frame.
    pub fn visit<T>(
        &mut self,
        source: Rc<Source>,
        frame: Option<Rc<Frame>>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let source = std::mem::replace(&mut self.source, source);
        let frame = std::mem::replace(&mut self.frame, frame);
        let is_quoted = std::mem::take(&mut self.is_quoted);
        let result = self.descend(work);
        (self.source, self.frame, self.is_quoted) = (source, frame, is_quoted);
        result
    }
}

pub fn too_much_recursion() -> Error {
    Error::limit(format!("too many levels of recursion: the limit is {MAX_RECURSION} calls"))
        .with_help("check that the recursion has a case that ends it")
}
