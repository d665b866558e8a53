//! Looking names up and assigning to them.
//!
//! As in Maple, a global name evaluates fully: the variables in its value are looked up in turn.
//! A local name gives what was assigned to it.

use std::rc::Rc;

use super::frame::{Frame, Place, stem};
use super::machine::{Alias, Machine};
use super::{Argument, Error, Result, Substitution, Value, hints};
use crate::base::limits::MAX_SESSION_BYTES;
use crate::poly::Var;
use crate::syntax::tree::{Action, Expr, Kind, Name};
use crate::syntax::{Item, Script, Source, Tokens};

/// The work of making a new entry `a[i]`, in the unit of [`Value::growth_from`].
const ENTRY_GROWTH: u64 = 2048;

/// The name that sets the precision of floats.
pub(super) const DIGITS: &str = "Digits";

/// The commands that cannot be assigned. The list never grows: a script may use the name of any
/// later command as its own.
const PROTECTED: &str = "Affine BasePoints Compose CurveProperReparametrization Explain Fiber \
    FiberPolynomial Groebner ImageDegree Implicitize InverseMap IsTheCurveProper IsTheSurfaceProper \
    IsTransversal Luroth MapDeg MuBasis PartialDegrees Plot Projective SurfaceProperReparametrization \
    abs add assert coeff coeffs collect content degree denom diff discrim divide eval evalb expand \
    factor factors gcd indets interface latex lcm lcoeff ldegree lhs lprint map max min mul nops \
    normal numelems numer op plex primpart print printf quo rand randpoly rem remove resultant rhs \
    select seq simplify sqrfree subs tdeg time with zip";

/// The options that stand for themselves though they are assigned. This list never grows either.
pub(super) const PROTECTED_OPTIONS: &[&str] = &[
    "deterministic",
    "distributed",
    "expanded",
    "name",
    "probabilistic",
    "recursive",
    "size",
    "symbolic",
    "version",
];

/// The numbers that a name stands for, until it is assigned.
pub(super) fn number(name: &str) -> Option<Value> {
    match name {
        "I" => Some(crate::numbers::imaginary_unit().into()),
        "Pi" => Some(crate::numbers::pi().into()),
        _ => None,
    }
}

fn constant(name: &str) -> Option<Value> {
    Some(match name {
        "true" => Value::Boolean(true),
        "false" => Value::Boolean(false),
        "infinity" => Value::Infinity { is_negative: false },
        "FAIL" => Value::Fail,
        "NULL" => Value::null(),
        _ => return None,
    })
}

impl Machine<'_> {
    fn globals(&self) -> &Rc<Frame> {
        &self.session.state.globals
    }

    fn owner(&self, name: &Name) -> Option<&Rc<Frame>> {
        self.frame.as_ref()?.owner(name)
    }

    pub fn place(&self, name: &Name) -> Place {
        Place { frame: self.owner(name).unwrap_or(self.globals()).clone(), name: name.clone() }
    }

    /// The place of a name or an indexed name, whatever it holds.
    pub fn target(&mut self, name: &Expr) -> Result<Place> {
        if let Some(name) = name.as_name() {
            return Ok(self.place(name));
        }
        let value = self.quoting(true, |machine| machine.evaluate(name))?;
        Ok(self.place_of(&Argument::new(value, None, self.locate(name.span)).var()?))
    }

    fn alias(&self, name: &str) -> Option<&Alias> {
        self.aliases.iter().rfind(|alias| alias.var.name() == name)
    }

    /// The place of the name that a variable stands for.
    pub fn place_of(&self, var: &Var) -> Place {
        let (name, stem) = (var.name(), stem(var.name()));
        match self.alias(stem) {
            Some(Alias { place, .. }) => Place {
                frame: place.frame.clone(),
                name: [&place.name, &name[stem.len()..]].concat().into(),
            },
            None => Place { frame: self.globals().clone(), name: name.into() },
        }
    }

    pub(super) fn name(&mut self, name: &Name) -> Result<Value> {
        if let Some(frame) = self.owner(name) {
            let is_parameter = || frame.definition.iter().any(|d| d.parameters.contains(name));
            return match frame.get(name) {
                Some(value) if !self.is_quoted || is_parameter() => Ok(value),
                _ => Ok((&self.local_variable(self.place(name))).into()),
            };
        }
        match (&**name, &self.frame) {
            ("args", Some(frame)) => return Value::sequence(&frame.arguments),
            ("nargs", Some(frame)) => return Ok(frame.arguments.len().into()),
            _ => {}
        }
        let value = self.globals().get(name);
        if let Some(value) = value.clone().filter(|_| !self.is_quoted) {
            return self.resolve(value);
        }
        if let Some(value) = constant(name) {
            return Ok(value);
        }
        if let Some(value) = number(name).filter(|_| !self.is_quoted) {
            return Ok(value);
        }
        if self.alias(name).is_some() {
            let message =
                format!("the global variable `{name}` is used while a local `{name}` is too");
            return Err(Error::new(message).with_help("give the local another name"));
        }
        Ok((&Var::new(name)).into())
    }

    fn local_variable(&mut self, place: Place) -> Var {
        if let Some(alias) = self.aliases.iter().rfind(|alias| alias.place.key() == place.key()) {
            return alias.var.clone();
        }
        let frames = || std::iter::successors(self.frame.as_ref(), |frame| frame.parent.as_ref());
        let is_taken = |name: &str| {
            self.alias(name).is_some()
                || self.is_assigned(name)
                || frames().chain([self.globals()]).any(|frame| frame.mentions(name))
        };
        let (open, close) = place.name.split_at(place.name.trim_end_matches('`').len());
        let spelled = |n: usize| match n {
            0 => place.name.to_string(),
            1 => format!("{open}_{close}"),
            _ => format!("{open}_{n}{close}"),
        };
        let first = self.aliases.iter().filter(|alias| alias.place.name == place.name).count();
        let var =
            Var::new(&(first..).map(spelled).find(|name| !is_taken(name)).unwrap_or_default());
        self.aliases.push(Alias { var: var.clone(), place });
        var
    }

    fn is_assigned(&self, name: &str) -> bool {
        self.globals().has(name) || !self.globals().entries(name).is_empty()
    }

    /// Ends the aliases of a call. In its result they take their plain names where that is safe.
    pub(super) fn release_aliases(
        &mut self,
        frame: &Rc<Frame>,
        mut result: Value,
    ) -> Result<Value> {
        let ended: Vec<Alias> =
            self.aliases.extract_if(.., |alias| Rc::ptr_eq(&alias.place.frame, frame)).collect();
        for Alias { var, place: Place { name, .. } } in ended {
            let escaped: Vec<&Var> =
                result.names().filter(|v| stem(v.name()) == var.name()).collect();
            if escaped.contains(&&var) && !frame.entries(&name).is_empty() {
                let message =
                    format!("the entries of the local `{name}` cannot leave the procedure");
                let help = format!("return a list: `[seq({name}[i], i=1..n)]`");
                return Err(Error::new(message).with_help(help));
            }
            let is_free = !self.is_assigned(&name) && self.alias(&name).is_none();
            if !escaped.is_empty() && is_free && result.names().all(|v| stem(v.name()) != &*name) {
                let plain = |v: &Var| Var::new(&[&name, &v.name()[var.name().len()..]].concat());
                let renaming = escaped.iter().map(|&v| (v.clone(), (&plain(v)).into())).collect();
                result = result.substitute(&renaming, &self.ctx)?;
            }
        }
        Ok(result)
    }

    /// Whether a variable, its stem or a name in its subscripts has been assigned.
    pub(super) fn has_value(&self, var: &Var) -> bool {
        let (name, globals) = (var.name(), self.globals());
        if self.alias(stem(name)).is_some() {
            return self.place_of(var).get().is_some();
        }
        globals.has(name) || (name.ends_with(']') && Tokens::new(name).any(|t| globals.has(t.text)))
    }

    /// Evaluates a stored value fully.
    pub fn resolve(&mut self, value: Value) -> Result<Value> {
        self.resolve_with(value, &mut Substitution::new())
    }

    /// `known` holds the variables met so far, so that each is resolved once.
    fn resolve_with(&mut self, value: Value, known: &mut Substitution) -> Result<Value> {
        let assigned: Vec<Var> = value.names().filter(|var| self.has_value(var)).cloned().collect();
        if assigned.is_empty() {
            return Ok(value);
        }
        for var in assigned {
            let itself = Value::from(&var);
            match known.get(&var) {
                Some(value) if *value == itself => return Err(hints::recursive(var.name())),
                Some(_) => continue,
                None => known.insert(var.clone(), itself),
            };
            let resolved = self.descend(|machine| match machine.place_of(&var).get() {
                Some(stored) => machine.resolve_with(stored, known),
                None => machine.evaluate_indexed(&var),
            })?;
            known.insert(var, resolved);
        }
        value.substitute(known, &self.ctx)
    }

    /// Reads a variable such as `t[i]` again, now that `t` or `i` has a value.
    fn evaluate_indexed(&mut self, var: &Var) -> Result<Value> {
        let source = Source::from_text("", var.name());
        if let Some(Ok(Item::Statement(statement))) = Script::new(source.clone()).next()
            && let Action::Evaluate(expr) = &statement.instruction().action
        {
            return self.visit(source, None, |m| m.evaluate(expr)).map_err(Error::without_location);
        }
        Ok(var.into())
    }

    /// Assigns to a name or an indexed name, and returns that name for showing.
    pub(super) fn assign(&mut self, target: &Expr, value: Value) -> Result<String> {
        let result = match &target.kind {
            Kind::Index { base, indices } => {
                self.descend(|machine| machine.assign_indexed(base, indices, value))
            }
            Kind::Name(name) => self.assign_name(name, value).map(|()| name.to_string()),
            _ => Err(Error::new("only a name can be assigned to")),
        };
        self.at(target.span, result)
    }

    pub fn assign_name(&mut self, name: &Name, value: Value) -> Result<()> {
        let place = self.place(name);
        let alias = self.aliases.iter().rfind(|alias| alias.place.key() == place.key());
        let own = if place.frame.definition.is_none() {
            Some(&**name)
        } else {
            alias.map(|a| a.var.name())
        };
        // `Digits := Digits + 5` starts from the precision in use.
        let value = match own
            .filter(|_| &**name == DIGITS && value.as_var().is_none())
            .zip(self.ctx.digits())
        {
            Some((own, digits)) => {
                value.substitute(&[(Var::new(own), digits.into())].into(), &self.ctx)?
            }
            None => value,
        };
        let value = checked(own, value)?;
        self.store(&place, value)
    }

    /// Assigns to the name that a variable stands for.
    pub fn assign_variable(&mut self, var: &Var, value: Value) -> Result<()> {
        self.store(&self.place_of(var), checked(Some(var.name()), value)?)
    }

    /// Refuses to change a constant or a command.
    pub fn check_assignable(&self, place: &Place) -> Result<()> {
        let name = stem(&place.name);
        let is_command = (self.session.commands.contains_key(name)
            || matches!(name, "Luroth" | "Groebner"))
            && PROTECTED.split(' ').any(|own| own == name);
        if place.frame.definition.is_none() && (is_command || constant(name).is_some()) {
            let what = if is_command { "a command" } else { "a constant" };
            let message = format!("`{name}` is protected, as it is {what}");
            return Err(Error::new(message).with_help("choose another name"));
        }
        Ok(())
    }

    fn store(&mut self, place: &Place, value: Option<Value>) -> Result<()> {
        self.check_assignable(place)?;
        if &*place.name == DIGITS {
            self.ctx.set_digits(super::float::digits_of(value.as_ref()));
        }
        for name in place.frame.entries(&place.name) {
            self.journal.write(&Place { frame: place.frame.clone(), name }, None);
        }
        match (self.journal.write(place, value.clone()), value) {
            (Some(old), Some(new)) => {
                let growth = new.growth_from(&old);
                self.usage.growth += growth;
                if growth > 0 && new.bits() > self.largest_grown.bits() {
                    self.largest_grown = new;
                }
            }
            (None, Some(new)) if place.name.ends_with(']') => {
                self.usage.growth += ENTRY_GROWTH + new.own_bytes();
            }
            _ => {}
        }
        if place.frame.bits() / 8 > MAX_SESSION_BYTES {
            let gib = MAX_SESSION_BYTES >> 30;
            let message = format!("the assigned values would pass the limit of {gib} GiB in all");
            return Err(Error::limit(message).with_help("clear a name with `a := 'a'`"));
        }
        Ok(())
    }
}

/// What to store under a name whose variable is `own`: nothing, if it is given that variable.
fn checked(own: Option<&str>, value: Value) -> Result<Option<Value>> {
    let Some(own) = own else { return Ok(Some(value)) };
    if value.as_var().is_some_and(|var| var.name() == own) {
        return Ok(None);
    }
    if value.names().any(|var| var.name() == own || stem(var.name()) == own) {
        return Err(hints::recursive(own));
    }
    Ok(Some(value))
}
