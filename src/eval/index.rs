//! Subscripts: items of lists, and indexed names.

use super::compound::{places, select};
use super::machine::Machine;
use super::{Error, Form, Result, Value, hints};
use crate::base::limits::MAX_NESTING;
use crate::poly::Var;
use crate::syntax::tree::{Expr, Operator};

fn item(base: &Value, index: &Value) -> Result<Value> {
    match base {
        Value::String(text) => {
            Ok(select(&text.chars().collect::<Vec<_>>(), index)?.iter().collect::<String>().into())
        }
        Value::Compound(c) if matches!(c.form(), Form::List | Form::Set | Form::Sequence) => {
            let is_slice = index.sides(Operator::Range).is_some();
            Value::compound(
                if is_slice { c.form() } else { Form::Sequence },
                select(c.items(), index)?,
            )
        }
        _ => Err(Error::new(format!("{} has no items to pick", base.brief()))),
    }
}

/// The list with one item, perhaps of an inner list, replaced.
fn replaced(list: &Value, indices: &[Value], value: Value) -> Result<Value> {
    let Some((index, deeper)) = indices.split_first() else { return Ok(value) };
    let (Some(items), Some(_), [_]) =
        (list.items_of(Form::List), index.as_number(), value.spread())
    else {
        return Err(Error::new(format!(
            "cannot assign to the item {} of {}: only one item of a list can be replaced, by one value",
            index.brief(),
            list.brief()
        )));
    };
    let place = places(index, items.len())?.start;
    let new = replaced(&items[place], deeper, value)?;
    Value::list(items[..place].iter().chain([&new]).chain(&items[place + 1..]))
}

/// The name `var[indices]`.
fn indexed(var: &Var, indices: &Value) -> Result<Var> {
    let indices = indices.spread();
    if indices.is_empty() || indices.iter().map(Value::bits).sum::<u64>() > 8 << 20 {
        return Err(Error::new(format!("the subscript of `{var}` is empty or too long")));
    }
    let name =
        format!("{var}[{}]", indices.iter().map(Value::to_string).collect::<Vec<_>>().join(","));
    if name.len() > MAX_NESTING {
        return Err(Error::limit(format!(
            "an indexed name would pass the limit of {MAX_NESTING} characters"
        )));
    }
    Ok(Var::new(&name))
}

impl Machine<'_> {
    fn subscripts(&mut self, indices: &[Expr]) -> Result<Value> {
        self.quoting(false, |machine| machine.collect(indices, Form::Sequence))
    }

    pub(super) fn index(&mut self, base: &Expr, indices: &[Expr]) -> Result<Value> {
        let (value, indices) = (self.evaluate(base)?, self.subscripts(indices)?);
        if let Some(var) = value.as_var() {
            let entry = indexed(var, &indices)?;
            let place = self.place_of(&entry);
            return match place.get().filter(|_| !self.is_quoted) {
                Some(value) if place.frame.definition.is_none() => self.resolve(value),
                Some(value) => Ok(value),
                None => Ok((&entry).into()),
            };
        }
        if let (Some(name), Some(_)) = (base.as_name(), value.as_function()) {
            return Err(hints::has_a_value(name, &value, "take a subscript"));
        }
        if let Some(items) = value.as_collection().filter(|_| indices.is_null()) {
            return Value::sequence(items);
        }
        indices.spread().iter().try_fold(value, |value, index| item(&value, index))
    }

    /// Assigns to `base[indices]`: to an item if the base is a list, and else to an indexed name.
    pub(super) fn assign_indexed(
        &mut self,
        base: &Expr,
        indices: &[Expr],
        value: Value,
    ) -> Result<String> {
        let (whole, indices) = (self.evaluate(base)?, self.subscripts(indices)?);
        if let Some(var) = whole.as_var() {
            let entry = indexed(var, &indices)?;
            self.assign_variable(&entry, value)?;
            return Ok(entry.to_string());
        }
        if let (Some(name), Some(_)) = (base.as_name(), whole.as_function()) {
            return Err(hints::has_a_value(name, &whole, "take a subscript"));
        }
        if indices.is_null() {
            return Err(Error::new("the index of the item to replace is missing"));
        }
        let name = self.assign(base, replaced(&whole, indices.spread(), value)?)?;
        Ok(format!("{name}[{indices}]"))
    }
}
