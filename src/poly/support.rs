//! Changing the exponents of a polynomial: monomial factors, and variables that occur in steps.

use num_integer::Integer;

use super::{Poly, PolyBuilder, Var};

/// The least and greatest value of some function of the exponents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct DegreeRange {
    pub low: u32,
    pub high: u32,
}

impl DegreeRange {
    pub const EMPTY: Self = Self { low: u32::MAX, high: 0 };

    #[inline]
    pub fn include(&mut self, value: u32) {
        (self.low, self.high) = (self.low.min(value), self.high.max(value));
    }

    pub fn all_contain(ranges: &[Self], values: &[u32]) -> bool {
        ranges.iter().zip(values).all(|(range, value)| (range.low..=range.high).contains(value))
    }

    pub fn width(self) -> u32 {
        self.high - self.low
    }
}

impl Poly {
    /// The range of each variable's exponents, in a polynomial that is not zero.
    pub(super) fn degree_ranges(&self, vars: &[Var]) -> Vec<DegreeRange> {
        let mut ranges = vec![DegreeRange::EMPTY; vars.len()];
        self.terms.for_each_row(vars, |row| {
            ranges.iter_mut().zip(row).for_each(|(range, &e)| range.include(e));
        });
        ranges
    }

    /// The lowest total degree of a term, in a polynomial that is not zero.
    pub(super) fn order(&self) -> u32 {
        self.terms.packing.degree(self.terms.monomial(self.term_count() - 1))
    }

    /// Whether all terms have the same total degree, in a polynomial that is not zero.
    pub(super) fn is_form(&self) -> bool {
        self.order() == self.total_degree()
    }

    /// The polynomial with 1 for a variable.
    pub fn dehomogenized(&self, var: &Var) -> Self {
        let Ok(place) = self.vars().binary_search(var) else { return self.clone() };
        self.map_exponents(self.vars(), |row| row[place] = 0)
    }

    /// The form of this total degree that gives the polynomial when `var` is 1.
    pub(super) fn to_form(&self, var: &Var, degree: u32) -> Self {
        self.homogenized(self.vars(), var, degree)
    }

    /// The total degree of each term.
    pub(super) fn term_degrees(&self) -> impl Iterator<Item = u32> + Clone {
        let packing = self.terms.packing;
        self.terms
            .monomials
            .chunks_exact(packing.words)
            .map(move |monomial| packing.degree(monomial))
    }

    /// Lets `change` edit each term's exponents of `vars`, which must include all the variables.
    pub(super) fn map_exponents(&self, vars: &[Var], mut change: impl FnMut(&mut [u32])) -> Self {
        let mut builder = PolyBuilder::new(vars);
        let mut coefficients = self.integer_coefficients().iter().cloned();
        let mut changed = Vec::new();
        self.terms.for_each_row(vars, |row| {
            row.clone_into(&mut changed);
            change(&mut changed);
            builder.push(&changed, coefficients.next().unwrap_or_default());
        });
        builder.finish_scaled(self.content.clone())
    }

    /// The quotient by a monomial that divides every term.
    pub(super) fn lowered(&self, vars: &[Var], exponents: &[u32]) -> Self {
        if exponents.iter().all(|&e| e == 0) {
            return self.clone();
        }
        self.map_exponents(vars, |row| row.iter_mut().zip(exponents).for_each(|(e, low)| *e -= low))
    }

    /// The polynomial over its greatest monomial factor.
    pub(super) fn without_monomial(&self) -> Self {
        if self.order() == 0 {
            return self.clone();
        }
        let lows: Vec<u32> =
            self.degree_ranges(self.vars()).iter().map(|range| range.low).collect();
        self.lowered(self.vars(), &lows)
    }
}

/// The substitution `x^step -> x` in each variable, for polynomials whose exponents allow it.
pub struct Deflation<'a> {
    vars: &'a [Var],
    steps: Vec<u32>,
}

impl<'a> Deflation<'a> {
    /// The greatest steps that suit all the polynomials; `None` if they are all 1.
    pub fn common(polys: &[&Poly], vars: &'a [Var]) -> Option<Self> {
        let mut steps = vec![0u32; vars.len()];
        for p in polys {
            p.terms.for_each_row(vars, |row| {
                for (step, e) in steps.iter_mut().zip(row).filter(|(step, _)| **step != 1) {
                    *step = e.gcd(step);
                }
            });
            if steps.iter().all(|&step| step == 1) {
                return None;
            }
        }
        steps.iter_mut().for_each(|step| *step = (*step).max(1));
        steps.iter().any(|&step| step > 1).then_some(Self { vars, steps })
    }

    /// A substitution in one variable, all of whose exponents will be multiples of `step`.
    pub fn by(step: u32, var: &'a Var) -> Self {
        Self { vars: std::slice::from_ref(var), steps: vec![step] }
    }

    /// The degree of the substitution: the product of the steps, or the largest word if that is less.
    pub fn index(&self) -> u64 {
        self.steps.iter().fold(1, |index: u64, &step| index.saturating_mul(step.into()))
    }

    pub fn deflate(&self, p: &Poly) -> Poly {
        self.apply(p, |e, step| e / step)
    }

    pub fn inflate(&self, p: &Poly) -> Poly {
        self.apply(p, |e, step| e * step)
    }

    fn apply(&self, p: &Poly, change: impl Fn(u32, u32) -> u32) -> Poly {
        p.map_exponents(&[self.vars, &Poly::others([p], self.vars)].concat(), |row| {
            row.iter_mut().zip(&self.steps).for_each(|(e, &step)| *e = change(*e, step));
        })
    }
}
