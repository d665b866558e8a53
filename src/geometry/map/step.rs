//! The steps that an algorithm shows to a reader.

use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, Var, factor};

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
        self.with_named((1..).map(|i| format!("{stem}_{i}")), values)
    }

    /// Adds a formula for each value.
    pub fn with_named<V: Into<Quantity>>(
        self,
        labels: impl IntoIterator<Item: Into<String>>,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        labels.into_iter().zip(values).fold(self, |step, (label, value)| step.with(label, value))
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

impl Quantity {
    /// One function as itself, and several as a list.
    pub fn of_map(functions: &[RatFun]) -> Self {
        match functions {
            [only] => only.into(),
            several => several.into(),
        }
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

/// Variables as the arguments of a function: `s, t`.
pub fn arguments(vars: &[Var]) -> String {
    Vec::from_iter(vars.iter().map(Var::name)).join(", ")
}

/// Variables as a point: `t`, or `(s, t)`.
pub fn tuple(vars: &[Var]) -> String {
    if vars.len() == 1 { arguments(vars) } else { format!("({})", arguments(vars)) }
}

/// Unknown coefficients `a0, a1, ...`, none of them `taken`, with the letter at this place of the
/// alphabet.
pub fn unknowns(place: usize, count: usize, taken: &[Var]) -> Vec<Var> {
    let letter = char::from(b'a' + (place % 26) as u8);
    (0..count).map(|i| Var::fresh(&format!("{letter}{i}"), taken)).collect()
}

/// The name of number `i` among `count` things: `A_i`, or `A` if it is alone.
pub fn indexed(stem: &str, i: usize, count: usize) -> String {
    if count == 1 { stem.into() } else { format!("{stem}_{i}") }
}

/// The combination of some polynomials with `unknowns` as coefficients.
pub fn general_member(unknowns: &[Var], members: &[Poly], ctx: &Context) -> Result<Poly> {
    Poly::dot(Vec::from_iter(unknowns.iter().map(Poly::from)).iter().zip(members), ctx)
}
