//! Procedures as values, and the text that reads back as them.
//!
//! A procedure that uses names of the call that made it is written inside a wrapper that declares
//! and assigns those names: `proc() local n; n := 3; x -> x+n end proc()`. Procedures that are
//! written together share one wrapper, so that they still share their names.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Value;
use super::frame::{Frame, Place, stem};
use crate::base::{Context, Result};
use crate::render;
use crate::syntax::tree::{Definition, Name};
use crate::syntax::{Source, Token, Tokens};

pub struct Procedure {
    pub definition: Rc<Definition>,
    pub source: Rc<Source>,
    /// The call in which it was made, if any.
    pub frame: Option<Rc<Frame>>,
    /// Procedures are ordered by their age.
    pub serial: u64,
}

impl Procedure {
    fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        Tokens::new(self.source.slice(self.definition.span)).without_comments()
    }

    /// The place outside the procedure that a token may refer to.
    fn captured(&self, token: Token) -> Option<Place> {
        let (name, own) = (Name::from(token.text), &self.definition);
        let is_own =
            [&own.parameters, &own.locals, &own.globals].iter().any(|names| names.contains(&name));
        let frame = self.frame.as_ref().filter(|_| token.is_name() && !is_own)?.owner(&name)?;
        Some(Place { frame: frame.clone(), name })
    }
}

/// How to write some values: the places that their procedures capture, and a name for each.
#[derive(Clone, Default)]
pub struct Text {
    /// Whether a shape is written as the call that makes it.
    pub remakes: bool,
    /// Whether the text will stand in quotes, where `I` and `Pi` are only names.
    pub is_quoted: bool,
    places: Vec<Place>,
    names: FxHashMap<(*const Frame, Name), String>,
}

impl Text {
    /// `reserved` are names that the wrapper must leave global.
    pub fn of(values: &[Value], reserved: &[&str]) -> Self {
        let mut taken: FxHashSet<String> = reserved.iter().map(|&name| stem(name).into()).collect();
        let (mut text, mut pending, mut seen) =
            (Self { remakes: true, ..Self::default() }, values.to_vec(), FxHashSet::default());
        while let Some(value) = pending.pop() {
            let words = value.names().flat_map(|var| Tokens::new(var.name()));
            taken.extend(words.map(|token| token.text.to_owned()));
            match &value {
                Value::Compound(compound) => pending.extend(
                    compound
                        .items()
                        .iter()
                        .filter(|v| matches!(v, Value::Compound(_) | Value::Procedure(_)))
                        .cloned(),
                ),
                Value::Procedure(procedure) if seen.insert(procedure.serial) => {
                    for token in procedure.tokens() {
                        let Some(place) = procedure.captured(token) else {
                            taken.insert(token.text.into());
                            continue;
                        };
                        if text.names.insert(place.key(), String::new()).is_none() {
                            pending.extend(contents(&place).into_iter().map(|(_, value)| value));
                            text.places.push(place);
                        }
                    }
                }
                _ => {}
            }
        }
        for (place, number) in text.places.iter().zip(1..) {
            let (open, close) = place.name.split_at(place.name.trim_end_matches('`').len());
            let others = (number..).map(|n| format!("{open}_{n}{close}"));
            let mut spellings = [place.name.to_string()].into_iter().chain(others);
            text.names.insert(
                place.key(),
                spellings.find(|name| taken.insert(name.clone())).unwrap_or_default(),
            );
        }
        text
    }

    pub fn quoted(&self) -> Self {
        Self { is_quoted: true, ..self.clone() }
    }

    pub fn needs_wrapper(&self) -> bool {
        !self.places.is_empty()
    }

    /// A value on one line, to stand in the wrapper.
    pub fn value(&self, value: &Value, ctx: &Context) -> Result<String> {
        if value.is_null() {
            Ok("NULL".into())
        } else {
            render::linear(&value.layout_in(self), ctx)
        }
    }

    /// The call of a procedure that sets up the captured names and then runs `body`.
    pub fn wrapper(&self, globals: &[&str], body: &str, ctx: &Context) -> Result<String> {
        let locals: Vec<&str> =
            self.places.iter().map(|place| &*self.names[&place.key()]).collect();
        let mut code = format!("proc() local {}; ", locals.join(", "));
        if !globals.is_empty() {
            code += &format!("global {}; ", globals.join(", "));
        }
        for (place, local) in self.places.iter().zip(locals) {
            for (name, value) in contents(place) {
                code += &format!(
                    "{local}{} := {}; ",
                    &name[place.name.len()..],
                    self.value(&value, ctx)?
                );
            }
        }
        Ok(code + body + " end proc()")
    }

    /// A procedure on one line, without its comments.
    pub fn procedure(&self, procedure: &Rc<Procedure>) -> String {
        if !self.needs_wrapper()
            && procedure.tokens().any(|token| procedure.captured(token).is_some())
        {
            let text = Self::of(&[Value::Procedure(procedure.clone())], &[]);
            return text
                .wrapper(&[], &text.procedure(procedure), &Context::default())
                .unwrap_or_default();
        }
        let (mut code, mut end) = (String::new(), 0);
        for token in procedure.tokens() {
            if std::mem::replace(&mut end, token.span.end) < token.span.start {
                code.push(' ');
            }
            let renamed = procedure.captured(token).and_then(|place| self.names.get(&place.key()));
            code.push_str(renamed.map_or(token.text, |name| name));
        }
        code
    }
}

/// The value of a place, or else those of its entries, under their names.
pub fn contents(place: &Place) -> Vec<(Name, Value)> {
    let names = [place.name.clone()].into_iter().chain(place.frame.entries(&place.name));
    names.filter_map(|name| Some((name.clone(), place.frame.get(&name)?))).collect()
}
