//! The commands that go through the items of a value or a range.

use super::MANY;
use crate::base::limits::{self, MAX_PASSES};
use crate::eval::arithmetic::{self, Accumulator};
use crate::eval::{
    Argument, Call, Collector, Command, Counter, Error, Form, Group, Result, Run, Shape, Value,
    truth,
};
use crate::syntax::tree::{Expr, Operator};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "seq",
        group: Group::Data,
        signatures: &["seq(e, i=a..b)", "seq(e, i=a..b, step)", "seq(e, i in L)", "seq(a..b)"],
        summary: "The sequence of the values of e",
        help: "`i` goes through a range, or through the operands of `L`; `i=L` is the same as \
            `i in L`. Afterwards `i` is as it was. `seq(e, n)` repeats `e`.",
        examples: &["[seq(t^i, i=1..4)];", "seq(i, i=0..1, 1/4);"],
        options: &[],
        arity: 1..=3,
        run: Run::Syntax(seq),
    },
    Command {
        name: "add",
        group: Group::Data,
        signatures: &["add(e, i=a..b)", "add(e, i in L)", "add(L)"],
        summary: "The sum of the values of e",
        help: "It takes the same ranges as `seq`. An empty sum is 0.",
        examples: &["add(t^i/i, i=1..3);"],
        options: &[],
        arity: 1..=3,
        run: Run::Syntax(|call| accumulate(call, Accumulator::sum())),
    },
    Command {
        name: "mul",
        group: Group::Data,
        signatures: &["mul(e, i=a..b)", "mul(e, i in L)", "mul(L)"],
        summary: "The product of the values of e",
        help: "It takes the same ranges as `seq`. An empty product is 1.",
        examples: &["mul(t-i, i=1..3);"],
        options: &[],
        arity: 1..=3,
        run: Run::Syntax(|call| accumulate(call, Accumulator::product())),
    },
    Command {
        name: "map",
        group: Group::Data,
        signatures: &["map(f, L)", "map(f, L, b, ...)"],
        summary: "L with f applied to each operand",
        help: "Any further arguments are passed to `f` after the operand.",
        examples: &["map(p -> p^2, [t, t+1]);", "map(diff, [t^2, t^3], t);"],
        options: &[],
        arity: 2..=MANY,
        run: Run::Values(map),
    },
    Command {
        name: "zip",
        group: Group::Data,
        signatures: &["zip(f, L, M)", "zip(f, L, M, default)"],
        summary: "The list of f applied to the items of two lists in pairs",
        help: "It stops at the end of the shorter list, unless there is a default to pad that with.",
        examples: &["zip((a, b) -> a = b, [x, y], [t^2, t^3]);"],
        options: &[],
        arity: 3..=4,
        run: Run::Values(zip),
    },
    Command {
        name: "select",
        group: Group::Data,
        signatures: &["select(f, L)", "select(f, L, b, ...)"],
        summary: "The operands of L for which f is true",
        help: "Any further arguments are passed to `f` after the operand. Of a sum, it keeps terms.",
        examples: &["select(p -> degree(p) > 1, [t, t^2, t^3]);"],
        options: &[],
        arity: 2..=MANY,
        run: Run::Values(|call| filter(call, true)),
    },
    Command {
        name: "remove",
        group: Group::Data,
        signatures: &["remove(f, L)", "remove(f, L, b, ...)"],
        summary: "The operands of L for which f is false",
        help: "It keeps what `select` drops.",
        examples: &["remove(p -> degree(p) > 2, (1+t)^5);"],
        options: &[],
        arity: 2..=MANY,
        run: Run::Values(|call| filter(call, false)),
    },
];

/// The values that an index goes through.
struct Domain {
    values: Box<dyn Iterator<Item = Result<Value>>>,
    count: f64,
}

impl Domain {
    fn read<'a>(call: &mut Call<'a, '_>, over: &Argument, step: Option<&'a Expr>) -> Result<Self> {
        let ctx = &call.ctx();
        let step = step.map(|step| call.evaluate(step)?.real_value(ctx)).transpose()?;
        if let Some([first, last]) = over.sides(Operator::Range) {
            let numbers =
                Counter::new(first.real_value(ctx)?, step.unwrap_or(Value::Integer(1)), ctx);
            let count = numbers.count_to(&last)?;
            return Ok(Self { values: Box::new(numbers.take(count as usize)), count });
        }
        if step.is_some() {
            return Err(over.expected("a range, as there is a step"));
        }
        let values = over.value.members(&call.ctx())?;
        Ok(Self { count: values.len() as f64, values: Box::new(values.into_iter().map(Ok)) })
    }
}

/// Passes on each value of `seq`, `add` or `mul`, once `check` has accepted their number.
fn iterate(
    call: &mut Call,
    check: impl Fn(f64) -> Result<()>,
    mut take: impl FnMut(Value) -> Result<()>,
) -> Result<()> {
    let (ctx, syntax) = (call.ctx(), call.syntax());
    let binding =
        syntax.get(1).and_then(|e| e.sides(Operator::Equal).or_else(|| e.sides(Operator::In)));
    if let Some([name, over]) = binding {
        let over = call.evaluate(over)?;
        let domain = Domain::read(call, &over, syntax.get(2))?;
        check(domain.count).map_err(|error| over.blame(error))?;
        return call.for_each(name, domain.values, &syntax[0], take);
    }
    if let [body, times] = syntax
        && body.sides(Operator::Range).is_none()
    {
        let times = call.evaluate(times)?;
        let count = match times.value.as_integer() {
            Some(count) => count as f64,
            None if times.range().is_ok() => Domain::read(call, &times, None)?.count,
            None => return Err(times.expected("a range with its index, such as i=1..n")),
        };
        check(count)?;
        return (0..count as usize).try_for_each(|_| {
            ctx.check()?;
            take(call.evaluate(body)?.value)
        });
    }
    let over = call.evaluate(&syntax[0])?;
    if syntax.len() == 3 {
        return Err(call.evaluate(&syntax[1])?.expected("a range with its index, such as i=1..n"));
    }
    let mut domain = Domain::read(call, &over, syntax.get(1))?;
    check(domain.count)?;
    domain.values.try_for_each(|value| {
        ctx.check()?;
        take(value?)
    })
}

fn seq(call: &mut Call) -> Result<Value> {
    let mut items = Collector::default();
    iterate(call, |count| Ok(limits::check_items(count)?), |value| items.push(value))?;
    Ok(items.finish(Form::Sequence))
}

fn accumulate(call: &mut Call, mut total: Accumulator) -> Result<Value> {
    let check = |count: f64| {
        if count > MAX_PASSES as f64 {
            return Err(Error::limit(format!("the range passes the limit of {MAX_PASSES} values")));
        }
        Ok(())
    };
    let ctx = &call.ctx();
    iterate(call, check, |value| total.push(value, ctx))?;
    total.finish(ctx)
}

/// A value of the same kind as `e`, made from changed operands.
fn rebuild(
    call: &mut Call,
    e: &Value,
    mut change: impl FnMut(&mut Call, &Value) -> Result<Value>,
) -> Result<Value> {
    if let Some(compound) = e.as_compound() {
        return compound.map(|item| change(call, item));
    }
    let ctx = &call.ctx();
    let mut total = match e.structure() {
        Some(Shape::Sum(_)) => Accumulator::sum(),
        Some(Shape::Product(factors)) if factors.len() > 1 => Accumulator::product(),
        Some(Shape::Product(power)) => {
            let (base, exponent) =
                (change(call, &power[0].base)?, change(call, &power[0].exponent.into())?);
            return arithmetic::power(&base, &exponent, ctx);
        }
        _ => return change(call, e),
    };
    for operand in e.operands(ctx)? {
        change(call, &operand)?
            .spread()
            .iter()
            .try_for_each(|value| total.push(value.clone(), ctx))?;
    }
    total.finish(ctx)
}

/// Calls the first argument on an operand and on the arguments after the second.
fn apply_first(call: &mut Call, operand: &Value) -> Result<Value> {
    let args = call.args();
    let extra = args[2..].iter().map(|argument| argument.value.clone());
    call.apply(&args[0], [operand.clone()].into_iter().chain(extra).collect())
}

fn map(call: &mut Call) -> Result<Value> {
    rebuild(call, &call.args()[1].value, apply_first)
}

fn filter(call: &mut Call, wanted: bool) -> Result<Value> {
    let [f, e] = [0, 1].map(|i| &call.args()[i]);
    let keep = |call: &mut Call, operand: &Value| {
        let is_kept = truth(&apply_first(call, operand)?, &call.ctx())
            .map_err(|error| f.blame(error))?
            == wanted;
        Ok(if is_kept { operand.clone() } else { Value::null() })
    };
    match e.value.structure() {
        Some(Shape::Product(factors)) if factors.len() == 1 => keep(call, &e.value),
        _ => rebuild(call, &e.value, keep),
    }
}

fn zip(call: &mut Call) -> Result<Value> {
    let args = call.args();
    let (lists, default) = ([args[1].list()?, args[2].list()?], args.get(3));
    let mut items = Collector::default();
    for i in 0..lists[0].len().max(lists[1].len()) {
        let pair = lists.iter().map(|list| Some(list.get(i).or(default)?.value.clone())).collect();
        let Some(pair) = pair else { break };
        items.push(call.apply(&args[0], pair)?)?;
    }
    Ok(items.finish(Form::List))
}
