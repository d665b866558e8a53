//! What a command is given.

use std::path::PathBuf;

use super::machine::Machine;
use super::{Argument, Command, Event, Result, Settings, Table, Value};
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

impl<'a> Call<'a, '_> {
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
        let place = machine.target(name)?;
        machine.at(name.span, machine.check_assignable(&place))?;
        let before = place.get();
        for value in values {
            machine.ctx.check()?;
            let value = value?;
            let is_itself =
                value.as_var().is_some_and(|var| machine.place_of(var).key() == place.key());
            machine.journal.write(&place, Some(value).filter(|_| !is_itself));
            take(machine.evaluate(body)?)?;
        }
        machine.journal.write(&place, before);
        Ok(())
    }
}
