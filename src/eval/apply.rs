//! Calling commands and procedures.

use std::rc::Rc;

use super::closure::Procedure;
use super::frame::Frame;
use super::machine::{Machine, too_much_recursion};
use super::{Argument, Call, Command, Error, Form, Result, Run, Value, arithmetic, hints};
use crate::base::limits::{self, MAX_RECURSION};
use crate::poly::Var;
use crate::syntax::Span;
use crate::syntax::tree::{Expr, Operator};

/// The calls that stand in saved values, which may be quoted. `I()` and `Pi()` do too.
const SAVED_CALLS: &[&str] = &[
    "plex",
    "tdeg",
    "grlex",
    "lexdeg",
    "PolynomialIdeal",
    "rand",
    "factor",
    "collect",
    "sqrt",
    "RootOf",
    "evalf",
    "cos",
    "sin",
    "cosh",
    "sinh",
    "exp",
];

impl Machine<'_> {
    pub(super) fn call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> Result<Value> {
        if self.is_quoted {
            if let Some(number) = callee
                .as_name()
                .and_then(|name| super::names::number(name))
                .filter(|_| arguments.is_empty())
            {
                return Ok(number);
            }
            let Some(name) = callee.stem().filter(|name| SAVED_CALLS.contains(&&***name)) else {
                return Err(
                    Error::new("a call cannot stay unevaluated").with_help("remove the quotes")
                );
            };
            // What the user has assigned to such a name is not meant.
            if let Some(command) = self.session.command(name).filter(|command| {
                matches!(command.group, super::Group::Numbers | super::Group::Ideals)
            }) {
                return self.call_command(command, arguments, span);
            }
        }
        // A parameter named `degree` does not hide the command, unless it holds a procedure.
        let named = callee.as_name().and_then(|name| {
            let command = self.session.commands.get(&**name)?;
            let is_hidden = |value: Value| {
                matches!(value, Value::Procedure(_))
                    || value.as_var().is_some()
                    || random_range(&value).is_some()
            };
            (!self.place(name).get().is_some_and(is_hidden)).then_some(*command)
        });
        if let Some(command) = named {
            return self.call_command(command, arguments, span);
        }
        let function = self.evaluate(callee)?;
        if let Some(command) = function.as_var().and_then(|var| self.session.command(var.name())) {
            return self.call_command(command, arguments, span);
        }
        if let Some(digits) = function.as_var().and_then(|var| {
            var.name().strip_prefix("evalf[")?.strip_suffix(']')?.parse::<i64>().ok()
        }) {
            let values = vec![self.collect(arguments, Form::Sequence)?, digits.into()];
            return self.apply(&(&Var::new("evalf")).into(), values, span);
        }
        let is_operator = function.as_var().is_some_and(|var| var.name().starts_with('`'));
        if !matches!(function, Value::Procedure(_))
            && !is_operator
            && random_range(&function).is_none()
        {
            return Err(self.not_callable(callee, &function, arguments.len(), span));
        }
        let values = self.collect(arguments, Form::Sequence)?.spread().to_vec();
        self.apply(&function, values, span).map_err(|error| match callee.as_name() {
            Some(name) => error.within(name),
            None => error,
        })
    }

    fn unknown_function(&self, name: &str, arguments: usize) -> Option<Error> {
        let commands = self.session.table().commands().map(|command| command.name);
        hints::unknown_function(name, arguments, commands)
    }

    fn not_callable(&self, callee: &Expr, value: &Value, arguments: usize, span: Span) -> Error {
        let unknown = |var: &Var| self.unknown_function(var.name(), arguments);
        if let Some(error) = value.as_var().and_then(unknown) {
            return error.at(self.locate(callee.span));
        }
        let name = self.source.slice(callee.span);
        let error = match value.as_function() {
            Some(_) if callee.stem().is_none() => hints::missing_star(name),
            Some(f) if f.as_constant().is_some() => hints::missing_star(name),
            Some(f) if f.as_var().is_some() => hints::missing_star(name).with_help(format!(
                "for a product, write {name}*(...); for a function, first define {name} := x -> ..."
            )),
            Some(f) => hints::missing_star(name).with_help(format!(
                "for a product, write {name}*(...); for a value, write eval({name}, {}=...)",
                f.vars()[0]
            )),
            None => {
                let error = Error::new(format!("{} is not a procedure", value.brief()));
                let help = "`L[1]` picks an item, and `eval(P, t=1)` gives the value at a point";
                return error.with_help(help).at(self.locate(callee.span));
            }
        };
        let rest = Span { start: callee.span.end, end: span.end };
        let start = rest.start + self.source.slice(rest).find('(').unwrap_or(0);
        error.at(self.locate(Span { start, end: start + 1 }))
    }

    /// Calls a procedure, a command or an operator such as `` `+` `` on values.
    pub fn apply(&mut self, function: &Value, values: Vec<Value>, span: Span) -> Result<Value> {
        self.ctx.check()?;
        if let Value::Procedure(procedure) = function {
            return self.call_procedure(procedure, values);
        }
        if let Some([low, high]) = random_range(function) {
            return Ok(self.rng().between(low, high).into());
        }
        let name = function.as_var().map_or("", Var::name);
        if let Some(command) = self.session.command(name) {
            if let Run::Syntax(_) = command.run {
                let message = format!("`{name}` cannot be passed as a procedure");
                return Err(Error::new(message).with_help(format!("write `x -> {name}(...)`")));
            }
            let location = self.locate(span);
            let arguments: Vec<_> = values
                .into_iter()
                .map(|value| Argument::new(value, None, location.clone()))
                .collect();
            return self.descend(|machine| machine.run(command, &arguments, &[], span));
        }
        let ctx = &self.ctx;
        match (name, &values[..]) {
            ("`+`", _) => arithmetic::sum(&values, ctx),
            ("`*`", _) => arithmetic::product(&values, ctx),
            ("`-`", [a]) => arithmetic::negate(a),
            ("`-`", [a, b]) => arithmetic::sum(&[a.clone(), arithmetic::negate(b)?], ctx),
            ("`/`", [a, b]) => arithmetic::divide(a, b, ctx),
            ("`^`", [a, b]) => arithmetic::power(a, b, ctx),
            ("`=`", [a, b]) => Value::binary(Operator::Equal, a.clone(), b.clone()),
            _ => Err(function
                .as_var()
                .and_then(|_| self.unknown_function(name, 0))
                .unwrap_or_else(|| {
                    Error::new(format!("{} is not a procedure", function.brief()))
                        .with_help("write one with an arrow, as in `x -> x^2`")
                })),
        }
    }

    fn call_procedure(&mut self, procedure: &Procedure, values: Vec<Value>) -> Result<Value> {
        let definition = &procedure.definition;
        if let Some(missing) = definition.parameters.get(values.len()) {
            return Err(Error::new(format!("the argument `{missing}` is missing")));
        }
        if self.usage.calls == MAX_RECURSION {
            return Err(too_much_recursion());
        }
        let bytes = std::mem::take(&mut self.usage.largest_bytes);
        limits::check_bytes(
            "the values of this recursion",
            (self.usage.held_bytes + bytes) as f64,
        )?;
        let (parent, birth) = (procedure.frame.clone(), self.journal.statement());
        let frame = Rc::new(Frame::call(definition.clone(), parent, values, birth));
        let (last, digits) = (std::mem::replace(&mut self.last, Value::null()), self.ctx.digits());
        self.usage.calls += 1;
        self.usage.held_bytes += bytes;
        let flow = self.visit(procedure.source.clone(), Some(frame.clone()), |machine| {
            machine.block(&definition.body, 0)
        });
        self.usage.calls -= 1;
        self.usage.held_bytes -= bytes;
        self.usage.largest_bytes = bytes;
        // As in Maple, a procedure's `Digits` holds for those that it calls, and ends with it.
        if digits != self.ctx.digits() && frame.has(super::names::DIGITS) {
            self.ctx.set_digits(digits);
        }
        let result = std::mem::replace(&mut self.last, last);
        flow.and_then(|_| self.release_aliases(&frame, result))
    }

    fn call_command(
        &mut self,
        command: &'static Command,
        exprs: &[Expr],
        span: Span,
    ) -> Result<Value> {
        let mut arguments = Vec::new();
        if let Run::Values(_) = command.run {
            for expr in exprs {
                let (value, location) = (self.argument(command, expr)?, self.locate(expr.span));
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
        let word = |name: &str| Value::from(&Var::new(name));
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
            Run::Values(run) => (arguments.len(), run),
            Run::Syntax(run) => (syntax.len(), run),
        };
        if !command.arity.contains(&count) {
            return Err(wrong_count(command, count).within(command.name));
        }
        run(&mut Call { machine: self, command, arguments, syntax, span })
            .map_err(|error| error.within(command.name))
    }
}

/// The ends of the range, if the value is what `rand(a..b)` returns.
fn random_range(value: &Value) -> Option<[i64; 2]> {
    let [low, high] = value.items_of(Form::Inert("rand"))?.first()?.sides(Operator::Range)?;
    let (low, high) = (low.as_integer()?, high.as_integer()?);
    (high.checked_sub(low)? >= 0).then_some([low, high])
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
