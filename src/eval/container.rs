//! Tables and arrays: the values that are shared by reference, and can be changed.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::frame::stem;
use super::{Array, Error, Result, Value};
use crate::base::limits::{self, MAX_SESSION_BYTES, MAX_VALUE_NESTING};
use crate::poly::Var;
use crate::syntax::tree::Name;
use crate::syntax::with_stack;

/// The memory of an entry of a table, besides its key and its value.
const ENTRY_BITS: u64 = 256;

thread_local! {
    static SERIALS: Cell<u64> = const { Cell::new(0) };
    /// The memory of all the containers that exist.
    static LIVE_BITS: Cell<u64> = const { Cell::new(0) };
}

/// A new number. Whatever has an identity is ordered by its age.
pub(super) fn next_serial() -> u64 {
    SERIALS.replace(SERIALS.get() + 1)
}

pub struct Container {
    pub(super) serial: u64,
    contents: RefCell<Contents>,
    bits: Cell<u64>,
    /// The stems of the names that have ever been in it, or `None` once a container has.
    stems: RefCell<Option<FxHashSet<Name>>>,
}

/// What a container holds at one moment. Cloning is cheap.
#[derive(Clone)]
pub enum Contents {
    Table(Entries),
    Array(Array),
}

/// How some entries follow from others.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Indexing {
    #[default]
    Plain,
    /// What is unassigned is 0.
    Sparse,
    Symmetric,
    Antisymmetric,
}

impl Indexing {
    const WORDS: [(Self, &str); 3] = [
        (Self::Sparse, "sparse"),
        (Self::Symmetric, "symmetric"),
        (Self::Antisymmetric, "antisymmetric"),
    ];

    pub fn named(word: &str) -> Option<Self> {
        Self::WORDS.iter().find(|row| row.1 == word).map(|row| row.0)
    }

    /// The entry across the diagonal.
    pub fn mirrored(self, entry: &Value) -> Result<Value> {
        if self == Self::Antisymmetric {
            super::arithmetic::negate(entry)
        } else {
            Ok(entry.clone())
        }
    }

    pub fn word(self) -> Option<&'static str> {
        Self::WORDS.iter().find(|row| row.0 == self).map(|row| row.1)
    }
}

/// The entries of a table. Several subscripts are one key, a sequence.
#[derive(Clone, Default)]
pub struct Entries {
    pub indexing: Indexing,
    pub map: Rc<BTreeMap<Value, Value>>,
}

impl Entries {
    /// The key under which some subscripts are stored.
    pub fn key(&self, subscripts: &Value) -> Result<Value> {
        if self.indexing != Indexing::Symmetric {
            return Ok(subscripts.clone());
        }
        let mut sorted = subscripts.spread().to_vec();
        sorted.sort();
        Value::sequence(sorted)
    }

    pub fn get(&self, subscripts: &Value) -> Result<Option<Value>> {
        let zero = (self.indexing == Indexing::Sparse).then_some(Value::Integer(0));
        Ok(self.map.get(&self.key(subscripts)?).cloned().or(zero))
    }

    /// The equations `key = value`.
    pub fn equations(&self) -> Result<Value> {
        let equations =
            self.map.iter().map(|(key, value)| Value::equation_of_sequences(key, value));
        Value::list(equations.collect::<Result<Vec<_>>>()?)
    }
}

impl Contents {
    /// The keys and the values, in no special order.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Value> {
        let (entries, items) = match self {
            Self::Table(entries) => (Some(&*entries.map), &[][..]),
            Self::Array(array) => (None, array.items()),
        };
        entries.into_iter().flatten().flat_map(|(key, value)| [key, value]).chain(items)
    }

    fn bits(&self) -> u64 {
        let count = if let Self::Table(entries) = self { entries.map.len() } else { 0 };
        self.parts().map(Value::bits).sum::<u64>() + ENTRY_BITS * count as u64
    }

    fn map(&self, mut change: impl FnMut(&Value) -> Result<Value>) -> Result<Self> {
        Ok(match self {
            Self::Table(Entries { indexing, map }) => {
                let map = map.iter().map(|(key, value)| Ok((key.clone(), change(value)?)));
                Self::Table(Entries {
                    indexing: *indexing,
                    map: Rc::new(map.collect::<Result<_>>()?),
                })
            }
            Self::Array(array) => Self::Array(array.map(change)?),
        })
    }
}

impl Container {
    /// An empty table that counts as being so old.
    pub(super) fn table(serial: u64) -> Rc<Self> {
        Rc::new(Self {
            serial,
            contents: RefCell::new(Contents::Table(Entries::default())),
            bits: Cell::new(0),
            stems: RefCell::new(Some(FxHashSet::default())),
        })
    }

    pub fn contents(&self) -> Contents {
        self.contents.borrow().clone()
    }

    fn set_bits(&self, bits: u64) {
        LIVE_BITS.set(LIVE_BITS.get() + bits - self.bits.replace(bits));
    }

    fn note_names<'a>(&self, values: impl Iterator<Item = &'a Value>) {
        let mut stems = self.stems.borrow_mut();
        for value in values {
            let Some(known) = stems.as_mut().filter(|_| !value.holds_containers()) else {
                *stems = None;
                return;
            };
            for own in value.names().map(|var| stem(var.name())) {
                known.extend((!known.contains(own)).then(|| own.into()));
            }
        }
    }

    /// Sets or clears an entry, and returns what it held. The key of an array's entry is its offset.
    pub(super) fn replace(&self, key: &Value, value: Option<Value>) -> Option<Value> {
        self.note_names(value.iter().chain([key]));
        let mut contents = self.contents.borrow_mut();
        let extra = if let Contents::Table(_) = *contents { key.bits() + ENTRY_BITS } else { 0 };
        let bits = |value: &Option<Value>| value.as_ref().map_or(0, |value| value.bits() + extra);
        let added = bits(&value);
        let old = match (&mut *contents, value) {
            (Contents::Table(entries), Some(value)) => {
                Rc::make_mut(&mut entries.map).insert(key.clone(), value)
            }
            (Contents::Table(entries), None) => Rc::make_mut(&mut entries.map).remove(key),
            (Contents::Array(array), value) => {
                array.replace(key.as_integer().unwrap_or(0) as usize, value)
            }
        };
        self.set_bits(self.bits.get() + added - bits(&old));
        old
    }

    fn replace_all(&self, contents: Contents) {
        self.set_bits(contents.bits());
        self.note_names(contents.parts());
        self.contents.replace(contents);
    }

    /// Refuses a container that has become too large, alone or with all the others.
    pub(super) fn check_size(&self) -> Result<()> {
        limits::check_bytes("a table or an array", self.bits.get() as f64 / 8.0)?;
        if LIVE_BITS.get() / 8 > MAX_SESSION_BYTES {
            let gib = MAX_SESSION_BYTES >> 30;
            return Err(Error::limit(format!(
                "the tables and arrays would pass the limit of {gib} GiB in all"
            )));
        }
        Ok(())
    }
}

/// A chain of containers is dropped by a deep recursion.
impl Drop for Container {
    fn drop(&mut self) {
        self.set_bits(0);
        let contents = self.contents.replace(Contents::Table(Entries::default()));
        with_stack(|| drop(contents));
    }
}

/// How large a value is when it is written out.
#[derive(Clone, Copy, Default)]
struct Extent {
    bits: f64,
    depth: usize,
}

impl Value {
    /// A new container.
    pub fn container(contents: Contents) -> Result<Self> {
        let container = Container::table(next_serial());
        container.replace_all(contents);
        container.check_size()?;
        Ok(Self::Container(container))
    }

    pub fn contents(&self) -> Option<Contents> {
        if let Self::Container(container) = self { Some(container.contents()) } else { None }
    }

    pub fn as_array(&self) -> Option<Array> {
        if let Contents::Array(array) = self.contents()? { Some(array) } else { None }
    }

    pub fn as_table(&self) -> Option<Entries> {
        if let Contents::Table(entries) = self.contents()? { Some(entries) } else { None }
    }

    /// The subscripts of its `count` [members](Self::members), in their order.
    pub fn keys(&self, count: usize) -> Result<Vec<Self>> {
        match self.contents() {
            Some(Contents::Table(entries)) => Ok(entries.map.keys().cloned().collect()),
            Some(Contents::Array(array)) => {
                array.offsets_by_columns().map(|offset| array.subscripts(offset)).collect()
            }
            None => Ok((1..=count).map(Self::from).collect()),
        }
    }

    /// Whether it is a container, or has one among its items at any depth.
    pub fn holds_containers(&self) -> bool {
        matches!(self, Self::Container(_))
            || self.as_compound().is_some_and(|c| c.holds_containers())
    }

    /// A compound or a new container, of the same form around changed items. A series has none.
    pub fn map_items(&self, change: impl FnMut(&Self) -> Result<Self>) -> Option<Result<Self>> {
        match self {
            _ if super::Series::of(self).is_some() || self.as_scene().is_some() => None,
            Self::Compound(compound) => Some(with_stack(|| compound.map(change))),
            Self::Container(container) => {
                Some(with_stack(|| Self::container(container.contents().map(change)?)))
            }
            _ => None,
        }
    }

    /// Changes each largest part that holds no container. The containers around them are copied.
    pub fn through_containers(
        &self,
        mut change: impl FnMut(&Self) -> Result<Self>,
    ) -> Result<Self> {
        fn visit(value: &Value, change: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
            let inner =
                value.holds_containers().then(|| value.map_items(|item| visit(item, change)));
            inner.flatten().unwrap_or_else(|| change(value))
        }
        self.check_finite()?;
        visit(self, &mut change)
    }

    /// Whether some largest part that holds no container passes a test. Each container is visited once.
    pub fn any_part(&self, mut test: impl FnMut(&Self) -> bool) -> bool {
        if !self.holds_containers() {
            return test(self);
        }
        let (mut pending, mut seen) = (vec![self.clone()], FxHashSet::default());
        while let Some(value) = pending.pop() {
            let contents = value.contents().filter(|_| seen.insert(value.serial()));
            let items = value.as_compound().map_or(&[][..], |compound| compound.items());
            for part in contents.iter().flat_map(Contents::parts).chain(items) {
                if part.holds_containers() {
                    pending.push(part.clone());
                } else if test(part) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether a name with this stem occurs, or has been in a container.
    pub(super) fn may_mention(&self, name: &str) -> bool {
        match self {
            Self::Container(container) if let Some(stems) = &*container.stems.borrow() => {
                stems.contains(name)
            }
            _ => self.any_part(|part| part.names().any(|var| stem(var.name()) == name)),
        }
    }

    /// The [names](Self::names), also within containers, sorted.
    pub fn all_names(&self) -> Vec<Var> {
        let mut names = FxHashSet::default();
        self.any_part(|part| {
            names.extend(part.names().cloned());
            false
        });
        Var::union(&names)
    }

    /// Refuses a value that could not be written out: one that contains itself, or is too deep or
    /// too large when each container counts as often as it occurs.
    pub fn check_finite(&self) -> Result<()> {
        if !self.holds_containers() {
            return Ok(());
        }
        let bits = self.extent(0, &mut FxHashMap::default())?.bits;
        Ok(limits::check_bytes("the value, written out,", bits / 8.0)?)
    }

    /// `known` has the containers met so far, with `None` for those that are still open.
    fn extent(&self, above: usize, known: &mut FxHashMap<u64, Option<Extent>>) -> Result<Extent> {
        let mut extent = Extent { bits: self.bits() as f64, depth: 0 };
        match self.serial().and_then(|serial| known.get(&serial)) {
            _ if !self.holds_containers() => return Ok(extent),
            Some(Some(earlier)) => extent = *earlier,
            Some(None) => {
                let error = Error::limit(
                    "this value contains itself, so it has no end when it is written out",
                );
                return Err(error.with_help("end the statement with `:`, or pick an entry"));
            }
            None if above < MAX_VALUE_NESTING => {
                known.extend(self.serial().map(|serial| (serial, None)));
                let items = self.as_compound().map_or(&[][..], |compound| compound.items());
                for part in self.contents().iter().flat_map(Contents::parts).chain(items) {
                    let own = with_stack(|| part.extent(above + 1, known))?;
                    extent = Extent {
                        bits: extent.bits + own.bits,
                        depth: extent.depth.max(own.depth + 1),
                    };
                }
                known.extend(self.serial().map(|serial| (serial, Some(extent))));
            }
            None => {}
        }
        if above + extent.depth >= MAX_VALUE_NESTING {
            let message = format!("tables are nested deeper than the limit of {MAX_VALUE_NESTING}");
            return Err(Error::limit(message));
        }
        Ok(extent)
    }
}
