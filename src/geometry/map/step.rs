//! The steps that an algorithm shows to a reader.

use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, factor};

/// One step: a sentence or two, and the formulas that it arrived at.
///
/// Record it with `ctx.record(|| Step::new("...").with("G_1", &g))`.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub text: String,
    pub formulas: Vec<Formula>,
}

/// A line `label = value`. In the label, `G_1` has a subscript and `G^2` a superscript.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    pub label: String,
    pub value: Quantity,
}

/// A value in a step.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    Function(RatFun),
    /// A product of powers, shown unexpanded.
    Product(Vec<(Poly, u32)>),
    List(Vec<Quantity>),
}

impl Step {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), formulas: Vec::new() }
    }

    pub fn with(mut self, label: impl Into<String>, value: impl Into<Quantity>) -> Self {
        self.formulas.push(Formula { label: label.into(), value: value.into() });
        self
    }

    /// Adds `stem_1`, `stem_2` and so on.
    pub fn with_each<V: Into<Quantity>>(
        self,
        stem: &str,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        values
            .into_iter()
            .zip(1..)
            .fold(self, |step, (value, i)| step.with(format!("{stem}_{i}"), value))
    }
}

impl From<&RatFun> for Quantity {
    fn from(function: &RatFun) -> Self {
        Self::Function(function.clone())
    }
}

impl From<&Poly> for Quantity {
    fn from(poly: &Poly) -> Self {
        Self::Function(poly.clone().into())
    }
}

impl<'a, T> From<&'a [T]> for Quantity
where
    &'a T: Into<Self>,
{
    fn from(items: &'a [T]) -> Self {
        Self::List(items.iter().map(Into::into).collect())
    }
}

/// A polynomial as a reader wants to see its roots: factored, up to a constant.
pub fn factored(f: &Poly, ctx: &Context) -> Result<Quantity> {
    if f.is_number() {
        return Ok((&f.normalized(ctx)?).into());
    }
    let factors = factor(f, ctx)?.factors.into_iter();
    Ok(Quantity::Product(factors.map(|factor| (factor.base, factor.multiplicity)).collect()))
}

/// Records a step that arrives at one polynomial. It is factored only if someone is reading.
pub fn record_factored(text: &str, label: &str, f: &Poly, ctx: &Context) -> Result<()> {
    if ctx.is_recording() {
        let shown = factored(f, ctx)?;
        ctx.record(|| Step::new(text).with(label, shown));
    }
    Ok(())
}

/// Values as a user types their list.
pub fn listed(values: impl IntoIterator<Item: ToString>) -> String {
    format!(
        "[{}]",
        values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(", ")
    )
}
