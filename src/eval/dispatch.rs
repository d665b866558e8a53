//! Running a command on its arguments.

use super::machine::Machine;
use super::{Argument, Call, Command, Error, Group, Result, Run, Value};
use crate::base::limits;
use crate::syntax::Span;
use crate::syntax::tree::{Expr, Operator};

impl Machine<'_> {
    fn built_in(&self, name: &str) -> Result<&'static Command> {
        self.command(name).ok_or_else(|| Error::new(format!("there is no command `{name}`")))
    }

    /// Calls the command of this name, whatever has been assigned to that.
    pub(super) fn call_named(&mut self, name: &str, exprs: &[Expr], span: Span) -> Result<Value> {
        self.call_command(self.built_in(name)?, exprs, span)
    }

    /// The same on values.
    pub fn apply_named(&mut self, name: &str, values: Vec<Value>, span: Span) -> Result<Value> {
        self.apply_command(self.built_in(name)?, values, span)
    }

    pub(super) fn apply_command(
        &mut self,
        command: &'static Command,
        values: Vec<Value>,
        span: Span,
    ) -> Result<Value> {
        if let Run::Syntax(_) = command.run {
            let message =
                format!("`{}` cannot be passed as a procedure", command.name.trim_matches('`'));
            return Err(
                Error::new(message).with_help(format!("write `x -> {}(...)`", command.name))
            );
        }
        let (location, mut arguments) = (self.locate(span), Vec::with_capacity(values.len()));
        for value in values {
            arguments.push(Argument::new(self.prepared(command, value)?, None, location.clone()));
        }
        self.descend(|machine| machine.run(command, &arguments, &[], span))
    }

    /// The commands on curves, pictures, equations and ideals take a vector for a list.
    fn prepared(&mut self, command: &Command, value: Value) -> Result<Value> {
        let takes_lists = matches!(
            command.group,
            Group::Geometry | Group::Pictures | Group::Equations | Group::Ideals
        );
        if !takes_lists || !value.holds_containers() {
            return Ok(value);
        }
        value.check_finite()?;
        match value.as_array() {
            Some(array) => self.resolve(array.nested()?),
            None if value.as_compound().is_some() => {
                value.map_items(|item| self.prepared(command, item.clone())).unwrap_or(Ok(value))
            }
            None => Ok(value),
        }
    }

    pub(super) fn call_command(
        &mut self,
        command: &'static Command,
        exprs: &[Expr],
        span: Span,
    ) -> Result<Value> {
        let mut arguments = Vec::new();
        if !matches!(command.run, Run::Syntax(_)) {
            for expr in exprs {
                let value = match command.run {
                    Run::Typed(_) if arguments.len() == 1 => self.evaluate_type(expr)?,
                    _ => self.argument(command, expr)?,
                };
                let (value, location) = (self.prepared(command, value)?, self.locate(expr.span));
                let expr = Some(expr).filter(|_| value.spread().len() == 1);
                limits::check_items((arguments.len() + value.spread().len()) as f64)?;
                let argument = |item: &Value| Argument::new(item.clone(), expr, location.clone());
                arguments.extend(value.spread().iter().map(argument));
            }
        }
        self.run(command, &arguments, exprs, span)
    }

    /// Evaluates an argument. The words of the command's options stand for themselves.
    fn argument(&mut self, command: &Command, expr: &Expr) -> Result<Value> {
        let word = Value::word;
        if let Some(name) = expr.as_name().filter(|name| command.options.contains(&&***name))
            && super::names::PROTECTED_OPTIONS.contains(&&**name)
            && self.place(name).frame.definition.is_none()
        {
            return Ok(word(name));
        }
        let Some([key, value]) = expr.sides(Operator::Equal) else { return self.evaluate(expr) };
        let choices = |key: &str| -> Vec<&str> {
            command.options.iter().filter_map(|o| o.strip_prefix(key)?.strip_prefix('=')).collect()
        };
        let Some(key) = key.as_name().filter(|key| !choices(key).is_empty()) else {
            return self.evaluate(expr);
        };
        let value = match value.as_name().filter(|name| choices(key).contains(&&***name)) {
            Some(choice) => word(choice),
            None => self.evaluate(value)?,
        };
        self.at(expr.span, Value::binary(Operator::Equal, word(key), value))
    }

    fn run(
        &mut self,
        command: &'static Command,
        arguments: &[Argument],
        syntax: &[Expr],
        span: Span,
    ) -> Result<Value> {
        let (count, run) = match command.run {
            Run::Values(run) | Run::Typed(run) => (arguments.len(), run),
            Run::Syntax(run) => (syntax.len(), run),
        };
        if !command.arity.contains(&count) {
            return Err(wrong_count(command, count).within(command.name));
        }
        let outcome = run(&mut Call { machine: self, command, arguments, syntax, span });
        // Each command has its own `P`, so its steps are an explanation of their own.
        if self.ctx.is_recording() && outcome.is_ok() {
            self.emit_steps();
        }
        // An error that a script raises is its procedure's.
        outcome.map_err(|error| {
            if command.name == "ERROR" {
                error
            } else {
                error.within(command.name.trim_matches('`'))
            }
        })
    }
}

fn wrong_count(command: &Command, count: usize) -> Error {
    let (least, most) = (*command.arity.start(), *command.arity.end());
    let (bound, limit) = match () {
        () if least == most => ("", least),
        () if count < least => ("at least ", least),
        () => ("at most ", most),
    };
    let plural = if limit == 1 { "" } else { "s" };
    Error::new(format!("it takes {bound}{limit} argument{plural}, but is given {count}"))
        .with_help(command.usage())
}
