//! Comparisons, logic, sets, `mod` and `$`.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::machine::Machine;
use super::{Collector, Error, Form, Result, Value, watched};
use crate::base::{Context, limits};
use crate::numbers;
use crate::poly::RatFun;
use crate::syntax::tree::{Expr, Link, Operator};
use crate::syntax::with_stack;

/// The order of two real numbers, or of two strings.
pub fn compare(a: &Value, b: &Value, ctx: &Context) -> Result<Ordering> {
    if let (Value::Integer(_), Value::Integer(_)) | (Value::String(_), Value::String(_)) = (a, b) {
        return Ok(a.cmp(b));
    }
    if a.is_number() && b.is_number() {
        for side in [a, b] {
            if !side.as_function().map_or(Ok(true), |f| numbers::is_real(&f, ctx))? {
                let error = Error::new(format!(
                    "complex numbers have no order, and {} is not real",
                    side.brief()
                ));
                return Err(error.with_help("compare `abs`, `Re` or `Im` of them"));
            }
        }
        let Some((a, b)) = a.as_function().zip(b.as_function()) else { return Ok(a.cmp(b)) };
        return Ok(numbers::compare(&a, &b, ctx)?);
    }
    let message = format!("cannot tell whether {} is less than {}", a.brief(), b.brief());
    Err(Error::new(message).with_help("only numbers and strings have an order"))
}

/// The same as `==`, but it can be interrupted, and fails where a limit keeps it from deciding.
fn are_equal(a: &Value, b: &Value, ctx: &Context) -> Result<bool> {
    if let (Value::Function(a), Value::Function(b)) = (a, b) {
        return Ok(numbers::are_equal(&a.value, &b.value, ctx)?);
    }
    let Some((left, right)) = a.items_of(Form::List).zip(b.items_of(Form::List)) else {
        return Ok(a == b);
    };
    left.iter().zip(right).try_fold(left.len() == right.len(), |so_far, (a, b)| {
        Ok(so_far && with_stack(|| are_equal(a, b, ctx))?)
    })
}

impl Value {
    /// Whether it is an infinity, or a function with no name in it.
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Infinity { .. } | Self::Function(_))
            && self.names().next().is_none()
    }
}

/// Whether a condition holds. Functions are equal if they are the same function.
pub fn truth(value: &Value, ctx: &Context) -> Result<bool> {
    match (value, value.as_compound().map(|compound| (compound.form(), compound.items()))) {
        (Value::Boolean(truth), _) => Ok(*truth),
        (Value::Fail, _) => Ok(false),
        (_, Some((Form::Binary(operator), [a, b]))) if operator != Operator::Range => {
            Ok(match operator {
                Operator::Less => compare(a, b, ctx)?.is_lt(),
                Operator::LessOrEqual => compare(a, b, ctx)?.is_le(),
                Operator::Greater => compare(a, b, ctx)?.is_gt(),
                Operator::GreaterOrEqual => compare(a, b, ctx)?.is_ge(),
                Operator::Unequal => !are_equal(a, b, ctx)?,
                _ => are_equal(a, b, ctx)?,
            })
        }
        _ => Err(Error::new(format!("{} is neither true nor false", value.brief()))
            .with_help("a condition is `true`, `false` or a comparison such as `n > 0`")),
    }
}

impl Machine<'_> {
    pub(super) fn chain(&mut self, first: &Expr, links: &[Link]) -> Result<Value> {
        if let operator @ (Operator::And | Operator::Or) = links[0].operator {
            let deciding = operator == Operator::Or;
            for operand in [first].into_iter().chain(links.iter().map(|link| &link.operand)) {
                if self.condition(operand)? == deciding {
                    return Ok(deciding.into());
                }
            }
            return Ok((!deciding).into());
        }
        let mut left = self.evaluate(first)?;
        for Link { operator, operand } in links {
            self.ctx.check()?;
            let right = self.evaluate(operand)?;
            left = match operator {
                Operator::Repeat => repeat(&left, &right, &self.ctx)?,
                Operator::Mod => residue(&left, &right, &self.ctx)?,
                Operator::In => match right.as_collection() {
                    Some(items) => items.contains(&left).into(),
                    None => return Err(needs("in", "a list or a set", &right)),
                },
                Operator::Union | Operator::Minus | Operator::Intersect => {
                    combine_sets(*operator, &left, &right)?
                }
                // Maple's test for an empty result is `e = NULL`.
                Operator::Equal | Operator::Unequal
                    if left.spread().len() != 1 || right.spread().len() != 1 =>
                {
                    ((left == right) == (*operator == Operator::Equal)).into()
                }
                _ => Value::binary(*operator, left, right)?,
            };
        }
        Ok(left)
    }
}

fn needs(operator: &str, wanted: &str, found: &Value) -> Error {
    Error::new(format!("`{operator}` needs {wanted}, but is given {}", found.brief()))
}

fn repeat(value: &Value, count: &Value, ctx: &Context) -> Result<Value> {
    let Some(count) = count.as_number().filter(|n| n.is_integer()) else {
        return Err(needs("$", "a count", count).with_help("for a range, write `seq(e, i=1..n)`"));
    };
    let count =
        if count.is_negative() { 0 } else { usize::try_from(count.numer()).unwrap_or(usize::MAX) };
    limits::check_items(count as f64 * value.spread().len().max(1) as f64)?;
    let mut items = Collector::default();
    for _ in 0..count {
        ctx.check()?;
        items.push(value.clone())?;
    }
    Ok(items.finish(Form::Sequence))
}

fn residue(value: &Value, modulus: &Value, ctx: &Context) -> Result<Value> {
    if let (Value::Integer(n), Value::Integer(m @ 1..)) = (value, modulus) {
        return Ok(n.rem_euclid(*m).into());
    }
    let n = value.as_number().ok_or_else(|| needs("mod", "numbers", value))?;
    let m = modulus.as_number().filter(|m| m.is_integer() && !m.is_zero());
    let m = m.ok_or_else(|| needs("mod", "a non-zero integer", modulus))?.abs();
    limits::check_fraction_bits(n.denom().bits(), m.numer().bits())?;
    let reduce = |operands: &[&RatFun], _: &Context| {
        let [n, m] = [0, 1].map(|i| operands[i].numerator().content());
        Ok(n.denom().modinv(m.numer()).map(|inverse| (n.numer() * inverse).mod_floor(m.numer())))
    };
    let residue = watched(&[&n.into_owned().into(), &m.into()], 1, ctx, reduce)?;
    residue.map(Value::from).ok_or_else(|| {
        let (value, modulus) = (value.brief(), modulus.brief());
        Error::new(format!("the denominator of {value} has no inverse modulo {modulus}"))
    })
}

fn combine_sets(operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    let [a, b] = [left, right]
        .map(|v| v.items_of(Form::Set).ok_or_else(|| needs(operator.symbol(), "sets", v)));
    let (a, b, keep) = (a?, b?, operator == Operator::Intersect);
    match operator {
        Operator::Union => Value::set(a.iter().chain(b)),
        _ => Value::set(a.iter().filter(|item| b.binary_search(item).is_ok() == keep)),
    }
}
