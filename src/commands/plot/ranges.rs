//! Numbers and ranges as a picture takes them, and the variables that run through those.

use num_traits::ToPrimitive;

use crate::base::{self, Context};
use crate::eval::{Argument, Call, Error, ErrorKind, Result, Substitution, Value};
use crate::numbers;
use crate::poly::{RatFun, Var};
use crate::render::picture::{Interval, MAX_COORDINATE, Parameter, Subject};
use crate::syntax::tree::Operator;

/// The points of a graph that is only known by its values.
const TABULATED: usize = 401;

/// A number, or an infinity.
pub fn real(argument: &Argument, ctx: &Context) -> Result<f64> {
    if let Value::Infinity { is_negative } = argument.value {
        return Ok(if is_negative { f64::NEG_INFINITY } else { f64::INFINITY });
    }
    numbers::settled(&argument.real(ctx)?, 128, ctx, ToPrimitive::to_f64)?
        .filter(|x| x.abs() < MAX_COORDINATE)
        .ok_or_else(|| {
            let message = format!("this number passes {MAX_COORDINATE:e}, the limit for a picture");
            argument.blame(Error::limit(message))
        })
}

pub fn interval(range: &Argument, ctx: &Context) -> Result<Interval> {
    let [a, b] = range.range()?;
    for end in [&a, &b] {
        check_numeric(end, &[], false)?;
    }
    let interval = Interval { low: real(&a, ctx)?, high: real(&b, ctx)? };
    if interval.low > interval.high || a.value == b.value {
        let message =
            format!("the range {} is empty: its first end must be the lower", range.value.brief());
        return Err(range.error(message));
    }
    if interval.is_point() {
        return Err(range
            .error("this range is too short to draw, beside the size of its ends")
            .with_help("shift and scale with subs, so that it becomes 0..1"));
    }
    Ok(interval)
}

/// A range along an axis.
pub fn finite(range: &Argument, ctx: &Context) -> Result<Interval> {
    Some(interval(range, ctx)?).filter(|own| own.is_finite()).ok_or_else(|| {
        let message = format!(
            "the range {} is unbounded, but an axis needs finite ends",
            range.value.brief()
        );
        range
            .error(message)
            .with_help("only the parameter of a curve or a surface may run to infinity")
    })
}

/// The `count` numbers after `key=`. A single one need not be in a list.
pub fn numbers(argument: &Argument, count: usize, key: &str, ctx: &Context) -> Result<Vec<f64>> {
    let items = argument.items();
    if items.len() != count {
        return Err(argument.expected(&format!("a list of length {count} after `{key}=`")));
    }
    items.iter().map(|item| real(item, ctx)).collect()
}

/// Fails if a name other than `vars` is left in an argument. The help may advise a range for it.
pub fn check_numeric(argument: &Argument, vars: &[Var], takes_range: bool) -> Result<()> {
    let others: Vec<Var> = Var::union(argument.value.names().filter(|name| !vars.contains(name)));
    let Some(first) = others.first() else { return Ok(()) };
    let names = others.iter().take(8).map(|name| format!("`{name}`")).collect::<Vec<_>>();
    let (verb, names) = (if others.len() == 1 { "has" } else { "have" }, names.join(", "));
    let lack = if vars.is_empty() && !takes_range { "no value" } else { "no value and no range" };
    let range =
        if takes_range { format!(", or a range, as in {first}=0..1") } else { String::new() };
    Err(argument
        .error(format!("{names} {verb} {lack}, but a picture needs numbers"))
        .with_help(format!("give a value, as in subs({first}=1, ...){range}")))
}

/// The error for a variable that cannot run to infinity.
pub fn periodic(var: &Var) -> base::Error {
    base::Error::input(format!(
        "{var} enters through an angle or an exponent, so its range must be finite"
    ))
}

/// An argument such as `x=a..b`, `a..b` or `x`.
#[derive(Clone)]
pub struct Sweep<'a> {
    pub var: Option<Var>,
    pub range: Option<Argument<'a>>,
    /// All of it.
    pub argument: Argument<'a>,
}

impl<'a> Sweep<'a> {
    pub fn read(argument: &Argument<'a>) -> Result<Self> {
        let (var, range) = match argument.equation() {
            Some([var, range]) => (Some(var.var()?), Some(range)),
            None if is_range(&argument.value) => (None, Some(argument.clone())),
            None => (Some(argument.var()?), None),
        };
        Ok(Self { var, range, argument: argument.clone() })
    }

    pub fn var(&self) -> Result<Var> {
        self.var.clone().ok_or_else(|| {
            let help = format!("write t={}", self.argument.value.brief().replace(' ', ""));
            self.argument.error("this range has no variable").with_help(help)
        })
    }

    pub fn range(&self) -> Result<&Argument<'a>> {
        let wrong = || self.argument.expected("a variable with its range, such as x=0..1");
        self.range.as_ref().ok_or_else(wrong)
    }

    /// As a parameter, which may lack a range, or have an infinite one.
    pub fn parameter(&self, ctx: &Context) -> Result<Parameter> {
        let range = self.range.as_ref().map(|range| interval(range, ctx)).transpose()?;
        Ok(Parameter { var: self.var()?, range })
    }
}

pub fn is_range(value: &Value) -> bool {
    value.sides(Operator::Range).is_some()
}

/// The variables of some sweeps, which must differ.
pub fn variables(sweeps: &[Sweep]) -> Result<Vec<Var>> {
    let vars = sweeps.iter().map(Sweep::var).collect::<Result<Vec<_>>>()?;
    match (1..vars.len()).find(|&k| vars[..k].contains(&vars[k])) {
        Some(k) => Err(sweeps[k]
            .argument
            .error(format!("the variables must differ, but {} comes twice", vars[k]))),
        None => Ok(vars),
    }
}

/// A curve or a surface whose parameters all have ranges.
pub fn subject(components: Vec<RatFun>, parameters: Vec<Parameter>) -> Result<Subject> {
    let generators = numbers::generators(&components);
    for Parameter { var, range } in &parameters {
        let is_angle = |own: &Var| own.names().contains(var) && numbers::radicand(own).is_none();
        if !range.is_some_and(Interval::is_finite) && generators.iter().any(is_angle) {
            return Err(periodic(var).into());
        }
    }
    Ok(Subject { components, parameters, ..Subject::default() })
}

/// Points on the graph of a procedure that takes only numbers, at equal steps.
fn tabulated(call: &mut Call, procedure: &Argument, range: &Argument) -> Result<Value> {
    let ctx = &call.ctx();
    let mut points = Vec::new();
    for x in steps(range, TABULATED, ctx)? {
        let x = Value::float(&x, 12, ctx)?;
        let y = procedure.part(&call.apply(procedure, vec![x.clone()])?);
        points.push(Value::list([x, y.real_value(ctx)?])?);
    }
    Value::list(points)
}

/// So many exact numbers at equal distances, from one end of a finite range to the other.
pub fn steps(range: &Argument, count: usize, ctx: &Context) -> Result<Vec<RatFun>> {
    finite(range, ctx)?;
    let [low, high] = range.range()?.map(|end| end.function());
    let (low, parts) = (low?, RatFun::from(count as i64 - 1));
    let step = numbers::div(&numbers::sub(&high?, &low, ctx)?, &parts, ctx)?;
    let value = |k: i64| Ok(numbers::add(&low, &numbers::mul(&step, &k.into(), ctx)?, ctx)?);
    (0..count as i64).map(value).collect()
}

/// Calls the command again with expressions in place of procedures, if its first argument has some
/// and its ranges have no variables. The first `count` of those are then called x, y and z.
pub fn with_expressions(call: &mut Call, count: usize) -> Result<Option<Value>> {
    let (first, mut is_changed) = (&call.args()[0], false);
    let is_named = |own: &Argument| own.equation().is_some_and(|[_, range]| is_range(&range.value));
    if call.args().get(1).is_some_and(|own| is_named(own) || own.word().is_some()) {
        return Ok(None);
    }
    // A procedure may use the global x.
    let [hidden, shown] = [["_x", "_y", "_z"], ["x", "y", "z"]].map(|names| names.map(Var::new));
    let renaming: Substitution =
        hidden.iter().cloned().zip(shown.iter().map(Value::from)).collect();
    let mut applied = |item: &Argument| {
        if !call.is_callable(&item.value) || item.collection().is_some() {
            return Ok(item.value.clone());
        }
        is_changed = true;
        let result = match (
            call.apply(item, hidden[..count].iter().map(Value::from).collect()),
            call.args().get(1),
        ) {
            (Err(error), Some(range))
                if count == 1 && error.kind == ErrorKind::Evaluation && is_range(&range.value) =>
            {
                return tabulated(call, item, range);
            }
            (result, _) => item.part(&result?),
        };
        check_numeric(&result, &hidden, false)?;
        result.value.substitute(&renaming, &call.ctx())
    };
    let drawn = match (first.collection(), first.value.as_compound()) {
        (Some(items), Some(own)) => {
            Value::compound(own.form(), items.iter().map(applied).collect::<Result<Vec<_>>>()?)?
        }
        _ => applied(first)?,
    };
    if !is_changed {
        return Ok(None);
    }
    let mut names = shown[..count].iter();
    let named =
        |argument: &Argument| match is_range(&argument.value).then(|| names.next()).flatten() {
            Some(var) => Value::binary(Operator::Equal, var.into(), argument.value.clone()),
            None => Ok(argument.value.clone()),
        };
    let arguments = [Ok(drawn)].into_iter().chain(call.args()[1..].iter().map(named));
    let arguments = arguments.collect::<Result<Vec<_>>>()?;
    call.run(call.command().name, arguments).map(Some)
}
