//! Where names keep their values, and the journal that undoes assignments.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Value;
use crate::syntax::tree::{Definition, Name};
use crate::syntax::with_stack;

/// The global names, or those of one call of a procedure.
#[derive(Default)]
pub struct Frame {
    /// Absent for the global names.
    pub definition: Option<Rc<Definition>>,
    /// The call in which the procedure was made.
    pub parent: Option<Rc<Frame>>,
    /// What `args` stands for.
    pub arguments: Vec<Value>,
    /// The number of the top-level statement that made the frame.
    pub birth: u64,
    values: RefCell<FxHashMap<Name, Value>>,
    /// The names that may have assigned entries, as `a` has after `a[1] := 2`.
    tables: RefCell<FxHashSet<Name>>,
    bits: Cell<u64>,
}

/// A name without its subscripts.
pub fn stem(name: &str) -> &str {
    let quoted = name.strip_prefix('`').and_then(|rest| rest.find('`')).map_or(0, |end| end + 2);
    name[quoted..].find('[').map_or(name, |end| &name[..quoted + end])
}

impl Frame {
    pub fn call(
        definition: Rc<Definition>,
        parent: Option<Rc<Self>>,
        arguments: Vec<Value>,
        birth: u64,
    ) -> Self {
        let mut frame = Self::default();
        for (name, value) in definition.parameters.iter().zip(&arguments) {
            frame.replace(name, Some(value.clone()));
        }
        (frame.definition, frame.parent) = (Some(definition), parent);
        (frame.arguments, frame.birth) = (arguments, birth);
        frame
    }

    /// The frame, this one or one around it, to which a name is local.
    pub fn owner(self: &Rc<Self>, name: &Name) -> Option<&Rc<Self>> {
        let mut assigner = None;
        for frame in std::iter::successors(Some(self), |frame| frame.parent.as_ref()) {
            let definition = frame.definition.as_ref()?;
            if definition.parameters.contains(name) || definition.locals.contains(name) {
                return Some(frame);
            }
            if definition.globals.contains(name) {
                break;
            }
            if definition.assigned.contains(name) {
                assigner = Some(frame);
            }
        }
        assigner
    }

    pub fn get(&self, name: &str) -> Option<Value> {
        self.values.borrow().get(name).cloned()
    }

    pub fn has(&self, name: &str) -> bool {
        self.values.borrow().contains_key(name)
    }

    /// The assigned names, sorted.
    pub fn names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = self.values.borrow().keys().cloned().collect();
        names.sort();
        names
    }

    /// The assigned entries of a name, sorted.
    pub fn entries(&self, name: &str) -> Vec<Name> {
        if !self.tables.borrow().contains(name) {
            return Vec::new();
        }
        let mut names = self.names();
        names.retain(|entry| **entry != *name && stem(entry) == name);
        names
    }

    /// Whether a variable with this stem occurs in some value.
    pub fn mentions(&self, name: &str) -> bool {
        let values = self.values.borrow();
        values
            .values()
            .chain(&self.arguments)
            .flat_map(Value::names)
            .any(|v| stem(v.name()) == name)
    }

    /// The memory of all the values, in bits.
    pub fn bits(&self) -> u64 {
        self.bits.get()
    }

    /// Sets or clears a name, and returns what it held.
    fn replace(&self, name: &Name, value: Option<Value>) -> Option<Value> {
        let bits = |value: &Option<Value>| value.as_ref().map_or(0, Value::bits);
        let added = bits(&value);
        if name.ends_with(']') && !self.tables.borrow().contains(stem(name)) {
            self.tables.borrow_mut().insert(stem(name).into());
        }
        let old = match value {
            Some(value) => self.values.borrow_mut().insert(name.clone(), value),
            None => self.values.borrow_mut().remove(name),
        };
        self.bits.set(self.bits.get() + added - bits(&old));
        old
    }
}

/// A chain of closures is dropped by a deep recursion.
impl Drop for Frame {
    fn drop(&mut self) {
        let parts = (self.values.take(), std::mem::take(&mut self.arguments), self.parent.take());
        with_stack(|| drop(parts));
    }
}

/// A name in a frame.
#[derive(Clone)]
pub struct Place {
    pub frame: Rc<Frame>,
    pub name: Name,
}

impl Place {
    pub fn get(&self) -> Option<Value> {
        self.frame.get(&self.name)
    }

    /// What tells this place from every other.
    pub fn key(&self) -> (*const Frame, Name) {
        (Rc::as_ptr(&self.frame), self.name.clone())
    }
}

/// What the places that a statement assigns held before it.
pub struct Journal {
    statement: u64,
    seen: FxHashSet<(*const Frame, Name)>,
    before: Vec<(Place, Option<Value>)>,
}

impl Journal {
    pub fn new(statement: u64) -> Self {
        Self { statement, seen: FxHashSet::default(), before: Vec::new() }
    }

    /// The number of the top-level statement.
    pub fn statement(&self) -> u64 {
        self.statement
    }

    /// Sets or clears a place, and returns what it held.
    pub fn write(&mut self, place: &Place, value: Option<Value>) -> Option<Value> {
        let old = place.frame.replace(&place.name, value);
        if place.frame.birth != self.statement && self.seen.insert(place.key()) {
            self.before.push((place.clone(), old.clone()));
        }
        old
    }

    /// The places that were written, in order.
    pub fn places(&self) -> impl Iterator<Item = &Place> {
        self.before.iter().map(|(place, _)| place)
    }

    pub fn undo(self) {
        for (place, value) in self.before {
            place.frame.replace(&place.name, value);
        }
    }
}
