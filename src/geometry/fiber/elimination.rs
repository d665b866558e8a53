//! The coordinate polynomial `S` of Pérez-Díaz and Sendra (2004), exactly over Q.

use std::slice;

use crate::base::{Context, Result};
use crate::geometry::{Quantity, Step};
use crate::poly::{self, Poly, Var};

/// A resultant is expanded only if its dense form has at most this many terms.
const MAX_TERMS: f64 = 3e5;

/// Equations `G_i` of a fibre, from which the second variable is eliminated.
pub struct Elimination<'a> {
    pub equations: &'a [Poly],
    /// The place of the equation that is set against a combination of the others.
    pub pivot: usize,
    pub vars: &'a [Var],
}

impl Elimination<'_> {
    /// Whether the resultant is small enough to expand.
    pub fn is_affordable(&self) -> bool {
        let [_, t2] = self.vars else { return true };
        let highest =
            |var: &Var| f64::from(self.others().map(|g| g.degree(var)).max().unwrap_or(0));
        let pivot = &self.equations[self.pivot];
        let (m, n) = (f64::from(pivot.degree(t2)), highest(t2));
        let names = Var::union(self.equations.iter().flat_map(Poly::vars));
        let length = |var: &Var| n * f64::from(pivot.degree(var)) + m * highest(var) + 1.0;
        let powers_of_z = m * (self.equations.len() as f64 - 2.0) + 1.0;
        names.iter().filter(|&var| var != t2).map(length).product::<f64>() * powers_of_z
            <= MAX_TERMS
    }

    /// `S` for the generic fibre through `point`, by steps 3 and 4 of Algorithm 1.
    pub fn generic(&self, point: &[Var], ctx: &Context) -> Result<Poly> {
        let all = self.common_roots(ctx)?;
        if self.vars.len() == 1 {
            return Ok(all);
        }
        let moving = all.primitive_in(point, ctx)?;
        let text = if moving == all {
            "A factor of S_1 without h would come from a point where a component is 0/0. There is none, so S is S_1."
        } else {
            "The factors of S_1 without h come from points where a component is 0/0. Crossing them out leaves S."
        };
        record_factored(text, "S", &moving, ctx)?;
        Ok(moving)
    }

    /// `S` for one fibre, by steps 3 and 4 of Algorithm 2. `poles` is the common denominator. It is
    /// right if no point of the fibre lies on one vertical line with a pole that solves the
    /// equations, or with an asymptote of the pivot.
    pub fn special(&self, poles: &Poly, ctx: &Context) -> Result<Poly> {
        let all = self.common_roots(ctx)?;
        let [t1, t2] = self.vars else { return Ok(all) };
        if all.is_zero() {
            return Ok(all);
        }
        let fixed = self.content_of_resultant(Some(poles), ctx)?;
        if poles.degree_in(self.vars) == 0 {
            ctx.record(|| Step::new("P has no denominator, so no component is ever 0/0. The polynomial T, for such points, is 1."));
        } else if ctx.is_recording() {
            let (pivot, last) = (self.pivot + 1, self.equations.len() + 1);
            let step = Step::new(format!(
                "G_{last} is the common denominator. T is the gcd of the coefficients, in the new variables, of the resultant of G_{pivot} and {} + W G_{last}. Its roots are the values of {t1} at the common zeros where a component is 0/0.",
                pencil_name(self.equations.len(), self.pivot)
            ));
            let step = step
                .with(format!("G_{last}"), factored(poles, ctx)?)
                .with("T", factored(&fixed, ctx)?);
            ctx.record(|| step);
        }
        let finite = without_factors_of(&all, &fixed, ctx)?;
        let moving =
            without_factors_of(&finite, &self.equations[self.pivot].leading_coefficient(t2), ctx)?;
        let text = if moving != finite {
            format!(
                "S is S_1 without the roots of T. Those of the leading coefficient of G_{} in {t2} go too, as there the curves meet only at infinity.",
                self.pivot + 1
            )
        } else if finite.degree(t1) + fixed.degree(t1) == all.degree(t1) {
            "S is S_1 divided by T.".to_owned()
        } else {
            "S is S_1 without the roots of T, however often it has them.".to_owned()
        };
        record_factored(&text, "S", &moving, ctx)?;
        Ok(moving)
    }

    /// The paper's `S_1`. For a curve it is the gcd, and so already `S`.
    fn common_roots(&self, ctx: &Context) -> Result<Poly> {
        let [t1, t2] = self.vars else {
            let common = poly::gcd_all(self.equations, ctx)?.primitive_in(self.vars, ctx)?;
            record_factored("The roots of their gcd S are the fibre.", "S", &common, ctx)?;
            return Ok(common);
        };
        let all = self.content_of_resultant(None, ctx)?;
        let pair =
            format!("G_{} and {}", self.pivot + 1, pencil_name(self.equations.len(), self.pivot));
        let definition = match self.equations.len() {
            2 => format!("S_1 is the resultant in {t2} of {pair}."),
            _ => format!(
                "Take the resultant in {t2} of {pair}, where Z is a new variable. S_1 is the gcd of its coefficients in Z."
            ),
        };
        let text = format!(
            "{definition} The values of {t1} at the common zeros of the G_i are among its roots."
        );
        record_factored(&text, "S_1", &all, ctx)?;
        Ok(all)
    }

    fn others(&self) -> impl DoubleEndedIterator<Item = &Poly> {
        self.equations[..self.pivot].iter().chain(&self.equations[self.pivot + 1..])
    }

    /// The content in `Z` of the resultant, without factors free of the variables. Powers of `Z`
    /// give the same content as separate variables would.
    fn content_of_resultant(&self, more: Option<&Poly>, ctx: &Context) -> Result<Poly> {
        let z = Var::fresh(
            "Z",
            &Var::union(self.equations.iter().chain(more).flat_map(Poly::vars).chain(self.vars)),
        );
        let horner = |sum: Poly, g: &Poly| Ok(&sum.mul(&(&z).into(), ctx)? + g);
        let pencil = self.others().chain(more).try_rfold(Poly::zero(), horner)?;
        let whole = poly::resultant(&self.equations[self.pivot], &pencil, &self.vars[1], ctx)?;
        whole.content_in(slice::from_ref(&z), ctx)?.primitive_in(self.vars, ctx)
    }
}

/// The combination of all but the pivot, as in `G_2 + Z G_3 + Z^2 G_4`.
pub fn pencil_name(count: usize, pivot: usize) -> String {
    let term = |(power, i): (usize, usize)| match power {
        0 => format!("G_{i}"),
        1 => format!("Z G_{i}"),
        _ => format!("Z^{power} G_{i}"),
    };
    (1..=count).filter(|&i| i != pivot + 1).enumerate().map(term).collect::<Vec<_>>().join(" + ")
}

fn without_factors_of(f: &Poly, g: &Poly, ctx: &Context) -> Result<Poly> {
    let (mut rest, mut common) = (f.clone(), poly::gcd(f, g, ctx)?);
    while !common.is_constant() {
        rest = rest.exact_div(&common, ctx)?;
        common = poly::gcd(&rest, &common, ctx)?;
    }
    Ok(rest)
}

/// A polynomial as a reader wants to see its roots: factored, up to a constant.
pub fn factored(f: &Poly, ctx: &Context) -> Result<Quantity> {
    if f.is_constant() {
        return Ok((&f.primitive()).into());
    }
    let factors = poly::factor(f, ctx)?.factors.into_iter();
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

/// Runs an attempt, and keeps its steps only if it succeeds.
pub fn tentatively(ctx: &Context, attempt: impl FnOnce(&Context) -> Result<bool>) -> Result<bool> {
    let draft = ctx.recording();
    let has_succeeded = attempt(&draft)?;
    for step in draft.take_steps::<Step>().into_iter().filter(|_| has_succeeded) {
        ctx.record(|| step);
    }
    Ok(has_succeeded)
}
