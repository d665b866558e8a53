//! What a command is given.

use std::path::PathBuf;

use super::machine::Machine;
use super::{Abbreviation, Argument, Command, Error, Event, Result, Settings, Table, Value};
use crate::base::{Context, Rng};
use crate::poly::Var;
use crate::syntax::Span;
use crate::syntax::tree::Expr;

/// A call of a command: its arguments, and what it may ask of the session.
pub struct Call<'a, 'm> {
    pub(super) machine: &'a mut Machine<'m>,
    pub(super) command: &'static Command,
    pub(super) arguments: &'a [Argument<'a>],
    pub(super) syntax: &'a [Expr],
    pub(super) span: Span,
}

impl<'a, 'm> Call<'a, 'm> {
    pub fn command(&self) -> &'static Command {
        self.command
    }

    pub fn table(&self) -> Table {
        self.machine.session.table()
    }

    /// The arguments, with sequences spread out. Their number is within the command's arity.
    pub fn args(&self) -> &'a [Argument<'a>] {
        self.arguments
    }

    pub fn values(&self) -> Vec<Value> {
        self.arguments.iter().map(|argument| argument.value.clone()).collect()
    }

    /// The values after some keys, among the arguments from `first` on. A key alone is `true`. The
    /// command's other options have no effect, and any further argument is refused.
    pub fn options<const N: usize>(
        &self,
        first: usize,
        keys: [&str; N],
    ) -> Result<[Option<Argument<'a>>; N]> {
        let mut found = [const { None }; N];
        for option in self.arguments.iter().skip(first) {
            let [key, value] =
                option.equation().unwrap_or_else(|| [option.clone(), option.part(&true.into())]);
            let is_known = |word: &str| {
                self.command.options.iter().any(|own| own.split('=').next() == Some(word))
            };
            let word = key
                .word()
                .filter(|word| is_known(word))
                .ok_or_else(|| self.command.refuse_option(option))?;
            if let Some(place) = keys.iter().position(|&own| own == word) {
                found[place] = Some(value);
            }
        }
        Ok(found)
    }

    pub fn ctx(&self) -> Context {
        self.machine.ctx.clone()
    }

    /// A result, as a float if an argument has one.
    pub fn like_arguments(&self, result: impl Into<Value>) -> Result<Value> {
        result
            .into()
            .rounded_like(self.arguments.iter().map(|argument| &argument.value), &self.machine.ctx)
    }

    pub fn emit(&mut self, event: Event) {
        self.machine.emit(event);
    }

    pub fn note(&mut self, text: &str) {
        self.emit(Event::Note(text));
    }

    pub fn warn(&mut self, message: &str) {
        self.emit(Event::Warning { message, command: Some(self.command.name) });
    }

    /// The same, unless this statement has said so already.
    pub fn warn_once(&mut self, message: &str) {
        if self.machine.warned.insert(message.into()) {
            self.warn(message);
        }
    }

    /// The path that a file name stands for: it is relative to the script that says it.
    pub fn path(&self, name: &str) -> PathBuf {
        self.machine.path(name)
    }

    /// Calls a procedure or a command.
    pub fn apply(&mut self, function: &Argument, values: Vec<Value>) -> Result<Value> {
        self.machine
            .apply(&function.value, values, self.span)
            .map_err(|error| function.blame(error))
    }

    /// Assigns to a name that was passed for a second result, as `'r'` is to `quo`.
    pub fn assign(&mut self, name: &Argument, value: impl Into<Value>) -> Result<()> {
        let var = name.var().map_err(|error| error.with_help("put the name in quotes: 'r'"))?;
        self.machine.assign_variable(&var, value.into()).map_err(|error| name.blame(error))
    }

    /// Evaluates a value fully, as a global name is.
    pub fn resolve(&mut self, value: Value) -> Result<Value> {
        self.machine.resolve(value)
    }

    /// The value of a variable that the command itself is about to use, if it has one.
    pub fn value_of(&self, var: &Var) -> Option<Value> {
        self.machine.place_of(var).get()
    }

    /// Random numbers that differ from one call to the next, and are the same in a replay.
    pub fn rng(&mut self) -> Rng {
        self.machine.rng()
    }

    /// The seconds since the session began. A saved session holds the result, not the call.
    pub fn clock(&mut self) -> f64 {
        self.machine.is_unrepeatable = true;
        self.machine.session.start.elapsed().as_secs_f64()
    }

    pub fn settings(&mut self) -> &mut Settings {
        &mut self.machine.session.state.settings
    }

    /// The arguments as they were written, for a command that evaluates them itself.
    pub fn syntax(&self) -> &'a [Expr] {
        self.syntax
    }

    pub fn evaluate(&mut self, expr: &'a Expr) -> Result<Argument<'a>> {
        Ok(Argument::new(self.machine.evaluate(expr)?, Some(expr), self.machine.locate(expr.span)))
    }

    /// Evaluates an argument and shows the steps taken, even if it fails. Says if there were any.
    pub fn evaluate_with_steps(&mut self, expr: &Expr) -> Result<(Value, bool)> {
        self.machine.emit_steps();
        let (recording, before) = (self.machine.ctx.recording(), self.machine.usage.explanations);
        let outer = std::mem::replace(&mut self.machine.ctx, recording);
        let result = self.machine.evaluate(expr);
        if self.machine.ctx.check().is_ok() {
            self.machine.emit_steps();
        }
        self.machine.ctx = outer;
        Ok((result?, self.machine.usage.explanations > before))
    }

    /// Gives a name each value in turn, evaluates `body` and passes that on. The name then has
    /// the value that it had before.
    pub fn for_each(
        &mut self,
        name: &Expr,
        values: impl Iterator<Item = Result<Value>>,
        body: &Expr,
        mut take: impl FnMut(Value) -> Result<()>,
    ) -> Result<()> {
        let machine = &mut *self.machine;
        let place = machine.target(name.unquoted())?;
        machine.at(name.span, machine.check_assignable(&place))?;
        let (before, depth) = (place.get(), machine.indices.len());
        machine.indices.extend(place.frame.definition.is_none().then(|| place.name.clone()));
        let outcome = values.into_iter().try_for_each(|value| {
            machine.ctx.check()?;
            let value = value?;
            let is_itself =
                value.as_var().is_some_and(|var| machine.place_of(var).key() == place.key());
            machine.journal.write(&place, Some(value).filter(|_| !is_itself));
            take(machine.evaluate(body)?)
        });
        machine.journal.write(&place, before);
        machine.indices.truncate(depth);
        outcome
    }

    /// Calls the command of this name, whatever has been assigned to that.
    pub fn run(&mut self, name: &str, values: Vec<Value>) -> Result<Value> {
        self.machine.apply_named(name, values, self.span)
    }

    pub fn is_callable(&self, value: &Value) -> bool {
        self.machine.is_callable(value)
    }

    pub fn has_type(&mut self, value: &Value, wanted: &Argument) -> Result<bool> {
        self.machine.has_type(value, &wanted.value, self.span).map_err(|error| wanted.blame(error))
    }

    /// Evaluates an argument within quotes.
    pub fn evaluate_name(&mut self, expr: &'a Expr) -> Result<Argument<'a>> {
        let value = self.machine.quoting(true, |machine| machine.evaluate(expr))?;
        Ok(Argument::new(value, Some(expr), self.machine.locate(expr.span)))
    }

    /// Evaluates an argument, or returns the error that it raised and that `try` would catch.
    pub fn trap(&mut self, expr: &Expr) -> Result<Result<Value>> {
        match self.machine.evaluate(expr) {
            Err(error) if !self.machine.catch(&error) => Err(error),
            outcome => Ok(outcome),
        }
    }

    /// Ends the procedure that is running, with this value. The error must be passed on.
    pub fn leave_procedure(&mut self, value: Value) -> Error {
        self.machine.returning = self.machine.frame.as_ref().map(|_| value);
        Error::new("it can only stand inside a procedure")
    }

    /// Whether a name, or an entry that it stands for, has a value.
    pub fn is_assigned(&mut self, var: &Var) -> Result<bool> {
        if let Some((whole, indices)) = self.machine.entry_named(var)? {
            return Ok(match whole.as_table() {
                Some(entries) => entries.map.contains_key(&entries.key(&indices)?),
                None => self.machine.entry(None, &whole, &indices)?.as_var() != Some(var),
            });
        }
        let place = self.machine.place_of(var);
        Ok(place.get().is_some()
            || !place.frame.entries(&place.name).is_empty()
            || self.machine.command(var.name()).is_some())
    }

    /// Lets a protected name be assigned.
    pub fn unprotect(&mut self, var: &Var) {
        self.machine.release(&var.name().into());
    }

    /// Gives a name a value that results are then shown with, if that is one generator or name.
    pub fn abbreviate(
        &mut self,
        name: &Argument,
        meaning: Value,
        is_shown: bool,
    ) -> Result<Vec<Var>> {
        self.assign(name, &meaning)?;
        let (name, known) = (name.var()?, &mut self.machine.session.state.abbreviations);
        let meaning = meaning.as_indeterminate().filter(|&own| is_shown && *own != name).cloned();
        known.retain(|own| own.name != name && Some(&own.meaning) != meaning.as_ref());
        known.extend(meaning.map(|meaning| Abbreviation { name, meaning }));
        Ok(known.iter().map(|own| own.name.clone()).collect())
    }

    /// Notes a package, whose short names then come first.
    pub fn load_package(&mut self, name: &str) {
        let packages = &mut self.machine.session.state.packages;
        packages.retain(|own| &**own != name);
        packages.push(name.into());
    }

    pub fn span(&self) -> Span {
        self.span
    }

    /// What else a command may ask of the session.
    pub fn machine(&mut self) -> &mut Machine<'m> {
        self.machine
    }
}
