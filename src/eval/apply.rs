//! Calls: finding what is called, and calling each kind of value.

use std::rc::Rc;

use super::composite::COMBINATIONS;
use super::index::counted_indices;
use super::machine::Machine;
use super::procedure::Procedure;
use super::{Collector, Command, Error, Form, Result, Substitution, Value, hints, module, types};
use crate::poly::Var;
use crate::syntax::tree::{Expr, Kind, Operator};
use crate::syntax::{Span, spelling};

/// The calls that stand in saved values, which may be quoted. `I()` and `Pi()` do too.
const SAVED_CALLS: &str = "plex tdeg grlex lexdeg PolynomialIdeal rand factor collect sqrt RootOf \
    evalf cos sin cosh sinh exp table Array Matrix Vector series O Gcd Gcdex Rem Quo Powmod \
    Factor Factors Irreduc Roots plot plot3d plots plottools";

/// The commands whose subscripts are further arguments, as in `evalf[20](e)`.
const SUBSCRIPTED: [&str; 2] = ["evalf", "D"];

impl Machine<'_> {
    pub(super) fn call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> Result<Value> {
        if self.is_quoted {
            return self.quoted_call(callee, arguments, span);
        }
        if let Some(name) = callee.as_name() {
            // A parameter named `degree` does not hide the command, unless it holds a procedure.
            let held = self.place(name).get();
            if let Some(Value::Procedure(procedure)) = &held {
                return self.call_written(procedure, Some(name), arguments);
            }
            if !held
                .as_ref()
                .is_some_and(|value| value.as_var().is_some() || is_function_like(value))
            {
                if let Some(command) = self.command(name) {
                    return self.call_command(command, arguments, span);
                }
                if held.is_none()
                    && let Some(head) = types::head(name)
                {
                    return self.structured_type(head, arguments);
                }
            }
        }
        let function = match self.frame.as_ref().and_then(|frame| frame.procedure.clone()) {
            Some(own)
                if callee.as_name().is_some_and(|name| {
                    &**name == "procname" && self.place(name).get().is_none()
                }) =>
            {
                Value::Procedure(own)
            }
            _ => self.evaluate(callee).and_then(|value| self.meant_by(value))?,
        };
        if let Some(command) = function.as_var().and_then(|var| self.command(var.name())) {
            return self.call_command(command, arguments, span);
        }
        if !self.is_callable(&function) {
            return Err(self.not_callable(callee, &function, arguments.len(), span));
        }
        let name = match &callee.kind {
            Kind::Name(name) | Kind::Member { name, .. } => Some(&**name),
            _ => None,
        };
        if let Value::Procedure(procedure) = &function {
            return self.call_written(procedure, name, arguments);
        }
        let values = self.collect(arguments, Form::Sequence)?.spread().to_vec();
        self.apply(&function, values, span)
            .map_err(|error| name.into_iter().fold(error, Error::within))
    }

    /// Evaluates the arguments of a procedure, but for those that it declares `evaln` or `uneval`.
    fn call_written(
        &mut self,
        procedure: &Rc<Procedure>,
        name: Option<&str>,
        arguments: &[Expr],
    ) -> Result<Value> {
        let (mut values, mut quoted, mut parameters) =
            (Collector::default(), Vec::new(), procedure.parameters());
        for argument in arguments {
            let is_kept = parameters
                .next()
                .is_some_and(|own| own.is_declared_as("evaln") || own.is_declared_as("uneval"));
            let value = self.quoting(is_kept && argument.stem().is_some(), |machine| {
                machine.evaluate(argument)
            })?;
            quoted.extend(
                value
                    .as_var()
                    .filter(|_| is_kept || matches!(argument.kind, Kind::Quote(_)))
                    .cloned(),
            );
            values.push(value)?;
        }
        self.call_procedure(procedure, values.into_items(), &quoted)
            .map_err(|error| name.into_iter().fold(error, Error::within))
    }

    /// Within quotes, only the calls that write a value are made. What the user has assigned to
    /// their names is not meant.
    fn quoted_call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> Result<Value> {
        let stem = callee.stem().map_or("", |name| &**name);
        if let Some(number) = super::names::number(stem).filter(|_| arguments.is_empty()) {
            return Ok(number);
        }
        let is_saved = SAVED_CALLS.split(' ').any(|own| own == stem);
        if is_saved || COMBINATIONS.contains(&stem) || matches!(callee.kind, Kind::Procedure(_)) {
            let function =
                if callee.as_name().is_some() { Value::word(stem) } else { self.evaluate(callee)? };
            if let Some(command) = function.as_var().and_then(|var| self.command(var.name())) {
                return self.call_command(command, arguments, span);
            }
            let values = self.collect(arguments, Form::Sequence)?.spread().to_vec();
            return self.apply(&function, values, span);
        }
        match types::head(stem) {
            Some(head) => self.structured_type(head, arguments),
            None => {
                Err(Error::new("a call cannot stay unevaluated").with_help("remove the quotes"))
            }
        }
    }

    /// The procedure that a name holds, as when it was passed in quotes. Any other value is itself.
    fn meant_by(&mut self, function: Value) -> Result<Value> {
        let held = function.as_var().and_then(|var| self.place_of(var).get());
        Ok(held.filter(is_function_like).unwrap_or(function))
    }

    /// The command of a name such as `evalf[20]`.
    fn subscripted(&self, name: &str) -> Option<&'static Command> {
        let stem = super::frame::stem(name);
        self.command(stem).filter(|_| stem != name && SUBSCRIPTED.contains(&stem))
    }

    pub fn is_callable(&self, value: &Value) -> bool {
        let names_one = |var: &Var| {
            let name = var.name();
            self.command(name).or(self.subscripted(name)).is_some()
                || operator_named(name).is_some()
                || matches!(name, "`not`" | "`[]`" | "`{}`")
                || self.place_of(var).get().as_ref().is_some_and(is_function_like)
        };
        match value.as_collection() {
            Some(items) => {
                !items.is_empty()
                    && items.iter().all(|item| crate::syntax::with_stack(|| self.is_callable(item)))
            }
            None if value.is_function() => !value.is_number() && value.names().all(names_one),
            None => is_function_like(value),
        }
    }

    fn unknown_function(&self, name: &str, arguments: usize) -> Option<Error> {
        let commands = self.session.table().commands().flat_map(Command::names);
        let lacking = self.packages().find(|package| super::package_named(package).is_none());
        hints::unknown_function(name, arguments, commands, lacking)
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

    /// Calls a procedure, a command, an operator such as `` `+` ``, or what is made of those.
    pub fn apply(&mut self, function: &Value, values: Vec<Value>, span: Span) -> Result<Value> {
        self.ctx.check()?;
        let function = &self.meant_by(function.clone())?;
        match function {
            Value::Procedure(procedure) => return self.call_procedure(procedure, values, &[]),
            Value::Module(own) if let Some(inner) = own.get(module::APPLY) => {
                return self.descend(|machine| machine.apply(&inner, values, span));
            }
            _ if let Some(array) = function.as_array() => {
                let array = array.counted_from_one();
                return array.select(&counted_indices(&array, &values)?);
            }
            _ if let Some([low, high]) = random_range(function) => {
                return Ok(self.rng().between(low, high).into());
            }
            _ if let Some(var) = function.as_var() => {
                return self.apply_word(var.name(), values, span);
            }
            _ if !self.is_callable(function) => return Err(not_a_procedure(function)),
            _ => {}
        }
        self.descend(|machine| match function.as_compound() {
            Some(compound) if let Form::Inert(name) = compound.form() => {
                machine.apply_combination(name, compound.items(), values, span)
            }
            Some(list) => list.map(|item| machine.apply(item, values.clone(), span)),
            None => {
                let mut results = Substitution::new();
                for var in Var::union(function.names()) {
                    results
                        .insert(var.clone(), machine.apply(&(&var).into(), values.clone(), span)?);
                }
                function.substitute(&results, &machine.ctx)
            }
        })
    }

    fn apply_word(&mut self, name: &str, mut values: Vec<Value>, span: Span) -> Result<Value> {
        if let Some(command) = self.command(name) {
            return self.apply_command(command, values, span);
        }
        if let Some(command) = self.subscripted(name) {
            values.extend(
                self.parts_of(name)?.iter().flat_map(|parts| parts.subscripts.spread()).cloned(),
            );
            return self.apply_command(command, values, span);
        }
        match (operator_named(name), name, &values[..]) {
            (Some(operator), ..) => self.operate_on_all(operator, values, span),
            (_, "`not`", [only]) => Ok(super::Verdict::of(only, &self.ctx)?.negated().into()),
            (_, "`[]`", _) => Value::list(values),
            (_, "`{}`", _) => Value::set(values),
            _ => Err(self
                .unknown_function(name, 0)
                .unwrap_or_else(|| not_a_procedure(&Value::word(name)))),
        }
    }

    /// `(f@g)(x)`, `(f@@n)(x)`, `(f+g)(x)` and the like. A number among the items is a constant function.
    fn apply_combination(
        &mut self,
        name: &str,
        items: &[Value],
        mut values: Vec<Value>,
        span: Span,
    ) -> Result<Value> {
        let mut step = |machine: &mut Self, function| {
            values = machine.apply(function, std::mem::take(&mut values), span)?.spread().to_vec();
            Result::Ok(())
        };
        match (name, items) {
            ("`@`", _) => items.iter().rev().try_for_each(|function| step(self, function))?,
            ("`@@`", [function, Value::Integer(count @ 0..)]) => {
                (0..*count).try_for_each(|_| step(self, function))?
            }
            ("`@@`", _) => {
                return Err(Error::new(
                    "the count after `@@` must be an integer that is not negative",
                ));
            }
            _ => {
                let result = |item: &Value| match item.is_number() {
                    true => Ok(item.clone()),
                    false => self.apply(item, values.clone(), span),
                };
                let results = items.iter().map(result).collect::<Result<_>>()?;
                return self.apply_word(name, results, span);
            }
        }
        Value::sequence(values)
    }
}

/// Whether a value can be called, and could not be a factor before a bracket.
fn is_function_like(value: &Value) -> bool {
    value.is_procedure()
        || random_range(value).is_some()
        || value.as_array().is_some()
        || matches!(value, Value::Module(own) if own.has(module::APPLY))
}

/// The operator of a name such as `` `+` `` or `` `subset` ``.
fn operator_named(name: &str) -> Option<Operator> {
    Operator::from_symbol(spelling(name))
}

fn not_a_procedure(value: &Value) -> Error {
    Error::new(format!("{} is not a procedure", value.brief()))
        .with_help("write one with an arrow, as in `x -> x^2`")
}

/// The ends of the range, if the value is what `rand(a..b)` returns.
fn random_range(value: &Value) -> Option<[i64; 2]> {
    let [low, high] = value.items_of(Form::Inert("rand"))?.first()?.sides(Operator::Range)?;
    let (low, high) = (low.as_integer()?, high.as_integer()?);
    (high.checked_sub(low)? >= 0).then_some([low, high])
}
