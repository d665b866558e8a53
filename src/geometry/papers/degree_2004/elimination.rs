//! The polynomials `S_1` and `T` of Theorems 1 and 2, exactly over Q.

use std::slice;

use crate::base::{Context, Result};
use crate::geometry::map::record_factored;
use crate::poly::{self, Poly, Var, degree_of};

/// A resultant is expanded only if its dense form has at most this many terms. That keeps the
/// printed algorithm while it is quick: dense surfaces of degree 3 and 4 took 60 and 510 ms, and
/// degree 5, which is past the bound, over 2 s.
const MAX_TERMS: f64 = 3e5;

/// Equations `G_i` of a fibre, from which the second variable is eliminated.
pub struct Eliminator<'a> {
    pub equations: &'a [Poly],
    /// The place of the equation that is set against a combination of the others.
    pub pivot: usize,
    pub vars: &'a [Var],
}

impl Eliminator<'_> {
    /// Whether the resultant is small enough to expand.
    pub fn is_affordable(&self) -> bool {
        let [_, t2] = self.vars else { return true };
        let highest = |var: &Var| f64::from(degree_of(self.others(), slice::from_ref(var)));
        let pivot = &self.equations[self.pivot];
        let (m, n) = (f64::from(pivot.degree(t2)), highest(t2));
        let names = Var::union(self.equations.iter().flat_map(Poly::vars));
        let length = |var: &Var| n * f64::from(pivot.degree(var)) + m * highest(var) + 1.0;
        let powers_of_z = m * (self.equations.len() as f64 - 2.0) + 1.0;
        names.iter().filter(|&var| var != t2).map(length).product::<f64>() * powers_of_z
            <= MAX_TERMS
    }

    /// The paper's `S_1`. For a curve it is the gcd, and so already `S`.
    pub(super) fn common_roots(&self, ctx: &Context) -> Result<Poly> {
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

    fn others(&self) -> impl Iterator<Item = &Poly> {
        self.equations[..self.pivot].iter().chain(&self.equations[self.pivot + 1..])
    }

    /// The content in `Z` of the resultant, without factors free of the variables. Powers of `Z`
    /// give the same content as separate variables would.
    pub(super) fn content_of_resultant(&self, more: Option<&Poly>, ctx: &Context) -> Result<Poly> {
        let names = self.equations.iter().chain(more).flat_map(Poly::vars).chain(self.vars);
        let z = Var::fresh("Z", &Var::union(names));
        let pencil = Poly::with_coefficients(&z, (0..).zip(self.others().chain(more)), ctx)?;
        let whole = poly::resultant(&self.equations[self.pivot], &pencil, &self.vars[1], ctx)?;
        whole.content_in(slice::from_ref(&z), ctx)?.primitive_in(self.vars, ctx)
    }
}

/// The combination of all but the pivot, as in `G_2 + Z G_3 + Z^2 G_4`.
pub fn pencil_name(count: usize, pivot: usize) -> String {
    pencil_of((1..=count).filter(|&i| i != pivot + 1).map(|i| format!("G_{i}")), "Z")
}

/// The combination of some named polynomials with the powers of `z`.
pub fn pencil_of(names: impl Iterator<Item = String>, z: &str) -> String {
    let term = |(power, name)| match power {
        0 => name,
        1 => format!("{z} {name}"),
        _ => format!("{z}^{power} {name}"),
    };
    names.enumerate().map(term).collect::<Vec<_>>().join(" + ")
}
