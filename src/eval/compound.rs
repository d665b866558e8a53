//! Values that are made of other values, and the limits on their size.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Error, Result, Value};
use crate::base::Context;
use crate::base::limits::{self, MAX_VALUE_NESTING};
use crate::poly::Var;
use crate::render::picture::Scene;
use crate::syntax::tree::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Sequence,
    List,
    /// Its items are sorted and distinct.
    Set,
    /// A range, an equation or a comparison, with two items.
    Binary(Operator),
    /// A call that stands for itself, such as `plex(x, y)`.
    Inert(&'static str),
}

impl Form {
    /// A sequence in brackets, as a side of `(1, 2) = a`.
    pub const BRACKETED: Self = Self::Inert("");
}

/// Items under a form. None of them is a sequence.
pub struct Compound {
    form: Form,
    items: Vec<Value>,
    /// Whether this list of lists is shown as a matrix.
    is_matrix: bool,
    /// The picture that this call has made. Its names are then bound, and no longer count.
    scene: Option<Box<Scene>>,
    holds_containers: bool,
    bits: u64,
    depth: usize,
    /// Every use of an assigned name asks which variables its value has.
    names: OnceCell<Vec<Var>>,
}

thread_local! {
    static NULL: Value = Value::Compound(Rc::new(Collector::default().into_compound(Form::Sequence)));
}

impl Compound {
    pub(super) fn empty_sequence() -> Value {
        NULL.with(Value::clone)
    }

    pub fn form(&self) -> Form {
        self.form
    }

    pub fn items(&self) -> &[Value] {
        &self.items
    }

    pub(super) fn is_matrix(&self) -> bool {
        self.is_matrix
    }

    pub(super) fn holds_containers(&self) -> bool {
        self.holds_containers
    }

    pub(super) fn bits(&self) -> u64 {
        self.bits
    }

    pub(super) fn names(&self) -> &[Var] {
        self.names.get_or_init(|| {
            let mut names = FxHashSet::default();
            for item in self
                .items
                .iter()
                .filter(|item| self.scene.is_none() && !matches!(item, Value::Integer(_)))
            {
                names.extend(item.names());
            }
            Var::union(names)
        })
    }

    /// The same form around changed items.
    pub fn map(&self, mut change: impl FnMut(&Value) -> Result<Value>) -> Result<Value> {
        if let (Form::Binary(operator), [left, right]) = (self.form, self.items()) {
            return Value::binary(operator, change(left)?, change(right)?);
        }
        let mut items = Collector::default();
        self.items.iter().try_for_each(|item| items.push(change(item)?))?;
        Ok(items.finish(self.form))
    }
}

/// Gathers the items of a compound, and refuses too many.
#[derive(Default)]
pub struct Collector {
    items: Vec<Value>,
    holds_containers: bool,
    bits: u64,
    depth: usize,
}

impl Collector {
    /// Adds a value, or the items of a sequence.
    pub fn push(&mut self, value: Value) -> Result<()> {
        let Some(sequence) = value.as_compound().filter(|c| c.form == Form::Sequence) else {
            self.reserve(1, value.bits(), value.as_compound().map_or(0, |c| c.depth + 1))?;
            self.holds_containers |= value.holds_containers();
            self.items.push(value);
            return Ok(());
        };
        self.push_items(sequence)
    }

    /// Adds the items of a compound.
    pub fn push_items(&mut self, compound: &Compound) -> Result<()> {
        self.reserve(compound.items.len(), compound.bits, compound.depth)?;
        self.holds_containers |= compound.holds_containers;
        self.items.extend_from_slice(&compound.items);
        Ok(())
    }

    fn reserve(&mut self, count: usize, bits: u64, depth: usize) -> Result<()> {
        (self.bits, self.depth) = (self.bits + bits, self.depth.max(depth));
        limits::check_items((self.items.len() + count) as f64)?;
        limits::check_bytes("a sequence or list", self.bits as f64 / 8.0)?;
        if self.depth >= MAX_VALUE_NESTING {
            return Err(Error::limit(format!(
                "lists would be nested deeper than the limit of {MAX_VALUE_NESTING}"
            )));
        }
        self.items.reserve(count + 1);
        Ok(())
    }

    pub fn into_items(self) -> Vec<Value> {
        self.items
    }

    fn into_compound(self, form: Form) -> Compound {
        let Self { items, holds_containers, bits, depth } = self;
        Compound {
            form,
            items,
            is_matrix: false,
            scene: None,
            holds_containers,
            bits,
            depth,
            names: OnceCell::new(),
        }
    }

    /// The same as [`Self::finish`], but the sorting of a large set can be interrupted.
    pub(super) fn finish_checked(mut self, form: Form, ctx: &Context) -> Result<Value> {
        if form != Form::Set {
            return Ok(self.finish(form));
        }
        self.items = distinct(self.items, ctx)?;
        self.bits = self.items.iter().map(Value::bits).sum();
        Ok(Value::Compound(Rc::new(self.into_compound(form))))
    }

    pub fn finish(mut self, form: Form) -> Value {
        match form {
            Form::Sequence if self.items.len() <= 1 => {
                return self.items.pop().unwrap_or_else(Value::null);
            }
            Form::Set => {
                self.items.sort();
                self.items.dedup();
                self.bits = self.items.iter().map(Value::bits).sum();
            }
            _ => {}
        }
        Value::Compound(Rc::new(self.into_compound(form)))
    }
}

/// Sorts by merging, and drops repeats.
fn distinct(mut items: Vec<Value>, ctx: &Context) -> Result<Vec<Value>> {
    if items.len() <= 1024 {
        items.sort();
        items.dedup();
        return Ok(items);
    }
    let mut merged = Vec::with_capacity(items.len());
    let mut right = distinct(items.split_off(items.len() / 2), ctx)?.into_iter().peekable();
    for item in distinct(items, ctx)? {
        ctx.check()?;
        merged.extend(std::iter::from_fn(|| right.next_if(|other| *other < item)));
        right.next_if_eq(&item);
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}

impl Value {
    /// Any form but [`Form::Binary`].
    pub fn compound(form: Form, items: impl IntoIterator<Item: Into<Self>>) -> Result<Self> {
        let mut collector = Collector::default();
        items.into_iter().try_for_each(|item| collector.push(item.into()))?;
        Ok(collector.finish(form))
    }

    /// A range, an equation or a comparison.
    pub fn binary(operator: Operator, left: Self, right: Self) -> Result<Self> {
        if left.spread().len() != 1 || right.spread().len() != 1 {
            let message = format!("a side of `{}` cannot be a sequence", operator.symbol());
            return Err(Error::new(message).with_help("put it in a list"));
        }
        Self::compound(Form::Binary(operator), [left, right])
    }

    /// An equation whose sides may be sequences.
    pub fn equation_of_sequences(left: &Self, right: &Self) -> Result<Self> {
        let side = |side: &Self| match side.spread() {
            [only] => Ok(only.clone()),
            items => Self::compound(Form::BRACKETED, items),
        };
        Self::binary(Operator::Equal, side(left)?, side(right)?)
    }

    /// What a side of such an equation stands for.
    pub fn unbracketed(&self) -> Result<Self> {
        self.items_of(Form::BRACKETED).map_or_else(|| Ok(self.clone()), Self::sequence)
    }

    /// A picture, which is written as the call that makes it.
    pub fn picture(command: &'static str, arguments: Vec<Self>, scene: Scene) -> Result<Self> {
        let mut collector = Collector::default();
        arguments.into_iter().try_for_each(|argument| collector.push(argument))?;
        let call = collector.into_compound(Form::Inert(command));
        Ok(Self::Compound(Rc::new(Compound { scene: Some(scene.into()), ..call })))
    }

    pub fn as_scene(&self) -> Option<&Scene> {
        self.as_compound()?.scene.as_deref()
    }

    /// Whether a picture occurs outside procedures and containers.
    pub(super) fn has_picture(&self) -> bool {
        let holds = |own: &Compound| own.scene.is_some() || own.items.iter().any(Self::has_picture);
        self.as_compound().is_some_and(|own| crate::syntax::with_stack(|| holds(own)))
    }

    /// A list of lists of one length, which is shown as a matrix.
    pub fn matrix(rows: impl IntoIterator<Item: IntoIterator<Item: Into<Self>>>) -> Result<Self> {
        let mut collector = Collector::default();
        rows.into_iter().try_for_each(|row| collector.push(Self::list(row)?))?;
        Ok(Self::Compound(Rc::new(Compound {
            is_matrix: true,
            ..collector.into_compound(Form::List)
        })))
    }
}

/// The places that an index or a range picks among `length`. Negative indices count from the end,
/// and an infinite end of a range is open.
pub(super) fn places(index: &Value, length: usize) -> Result<Range<usize>> {
    let [first, last] = index.sides(Operator::Range).map_or([index; 2], |[a, b]| [a, b]);
    let end = |end: &Value| match *end {
        Value::Integer(n) => Some(if n < 0 { n.saturating_add(length as i64 + 1) } else { n }),
        Value::Infinity { is_negative } if index.as_compound().is_some() => {
            Some(if is_negative { 1 } else { length as i64 })
        }
        _ => None,
    };
    if let (Some(first), Some(last)) = (end(first), end(last)) {
        if first >= 1 && first - 1 <= last && last <= length as i64 {
            return Ok(first as usize - 1..last as usize);
        }
    } else if ![first, last].iter().all(|n| n.as_number().is_some_and(|n| n.is_integer())) {
        let message = format!("an index must be an integer or a range, but is {}", index.brief());
        return Err(Error::new(message));
    }
    let items = if length == 1 { "is 1 item".into() } else { format!("are {length} items") };
    Err(Error::new(format!("the index {} is out of range: there {items}", index.brief()))
        .with_help("the first item has the index 1, and the last has -1"))
}

/// The items that an index or a range picks.
pub(super) fn select<'a, T>(items: &'a [T], index: &Value) -> Result<&'a [T]> {
    Ok(&items[places(index, items.len())?])
}
