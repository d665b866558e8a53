//! Bounds on the degrees of a gcd, from one modular image in each variable.
//!
//! Put numbers modulo a prime for all variables but one. If either polynomial keeps its degree,
//! so does the gcd, whose image divides the gcd of the images. The bound is thus a proof, whatever
//! the prime and the point; bad luck only makes it weak.

use std::collections::BTreeMap;

use crate::base::{Context, Error, Result, Rng};
use crate::modular::{DegreeBounds, Field, Luck, Primes, UniPoly};
use crate::poly::{Poly, Specialization, Var};

/// No dense image of a higher degree is made.
pub(in crate::poly) const MAX_DENSE_DEGREE: u32 = 1 << 20;

/// The values of the terms of two polynomials at one random point.
struct TermValues {
    field: Field,
    values: [Vec<u64>; 2],
}

impl TermValues {
    fn new(polys: [&Poly; 2], vars: &[Var], rng: &mut Rng, ctx: &Context) -> Result<Self> {
        let field = Primes::new(rng, ctx).draw()?;
        let point: Vec<u64> = vars.iter().map(|_| field.random_nonzero(rng)).collect();
        let at = Specialization::new(field, vars, &point);
        let [a, b] = polys.map(|p| {
            let values = at.residues(&p.primitive()).if_lucky()?;
            values.ok_or_else(|| Error::internal("a primitive polynomial had a denominator"))
        });
        Ok(Self { field, values: [a?, b?] })
    }

    /// A bound on the gcd's degree in a grading, given the degree of each term.
    fn bound(&self, degrees: [impl Iterator<Item = u32> + Clone; 2], ctx: &Context) -> Result<u32> {
        ctx.check()?;
        let tops = degrees.clone().map(|degrees| degrees.max().unwrap_or(0));
        let (low, high) = if tops[0] <= tops[1] { (0, 1) } else { (1, 0) };
        if tops[low] == 0 || tops[low] > MAX_DENSE_DEGREE {
            return Ok(tops[low]);
        }
        let terms = |i: usize| degrees[i].clone().zip(self.values[i].iter().copied());
        let divisor = self.dense(terms(low), tops[low]);
        let mut keeps_degree = divisor.degree() == tops[low] as usize;
        // An estimate: a power for one term costs up to some hundred products modulo the divisor.
        let is_sparse = u64::from(tops[high] / tops[low]) > 256 * self.values[high].len() as u64;
        let other = if keeps_degree && (is_sparse || tops[high] > 16 * MAX_DENSE_DEGREE) {
            self.remainder(terms(high), &divisor, ctx)?
        } else if tops[high] <= 16 * MAX_DENSE_DEGREE {
            let image = self.dense(terms(high), tops[high]);
            keeps_degree |= image.degree() == tops[high] as usize;
            image
        } else {
            UniPoly::zero()
        };
        if !keeps_degree {
            return Ok(tops[low]);
        }
        Ok(tops[low].min(other.gcd(&divisor, self.field, ctx)?.degree() as u32))
    }

    fn dense(&self, terms: impl Iterator<Item = (u32, u64)>, degree: u32) -> UniPoly {
        let mut coefficients = vec![0; degree as usize + 1];
        for (exponent, value) in terms {
            let sum = &mut coefficients[exponent as usize];
            *sum = self.field.add(*sum, value);
        }
        UniPoly::new(coefficients)
    }

    /// The remainder of a sparse polynomial, by Horner's rule with repeated squaring.
    fn remainder(
        &self,
        terms: impl Iterator<Item = (u32, u64)>,
        divisor: &UniPoly,
        ctx: &Context,
    ) -> Result<UniPoly> {
        let (field, x) = (self.field, UniPoly::new(vec![0, 1]));
        let mut sums = BTreeMap::from([(0, 0)]);
        for (exponent, value) in terms {
            let sum = sums.entry(exponent).or_default();
            *sum = field.add(*sum, value);
        }
        let (mut rest, mut last) = (UniPoly::zero(), None);
        for (&exponent, &value) in sums.iter().rev() {
            let gap = last.replace(exponent).map_or(0, |last| last - exponent);
            let shifted = rest.mul(&x.pow_mod(gap.into(), divisor, field, ctx)?, field);
            rest = shifted.rem(divisor, field).add(&UniPoly::constant(value), field);
        }
        Ok(rest)
    }
}

/// Bounds on the degrees of the gcd of two polynomials in `vars`; `None` if they are coprime.
pub(in crate::poly) fn gcd_degrees(
    a: &Poly,
    b: &Poly,
    vars: &[Var],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<DegreeBounds>> {
    let values = TermValues::new([a, b], vars, rng, ctx)?;
    // The total degree is the degree in `t` when each variable is multiplied by `t`.
    let total = values.bound([a, b].map(Poly::term_degrees), ctx)?.into();
    if total == 0 {
        return Ok(None);
    }
    if vars.len() == 1 {
        return Ok(Some(DegreeBounds { partial: vec![total], total }));
    }
    let tables = [a, b].map(|p| p.exponents(vars));
    let bound = |place| values.bound([0, 1].map(|i| tables[i].column(place)), ctx).map(u64::from);
    let partial = (0..vars.len()).map(bound).collect::<Result<Vec<_>>>()?;
    Ok(partial.iter().any(|&degree| degree > 0).then_some(DegreeBounds { partial, total }))
}

/// `false` proves that `divisor`, whose variables all occur in `dividend`, does not divide it.
pub(in crate::poly) fn may_divide(divisor: &Poly, dividend: &Poly, ctx: &Context) -> Result<bool> {
    let polys = [dividend, divisor];
    let values = TermValues::new(polys, dividend.vars(), &mut ctx.rng(&polys), ctx)?;
    Ok(values.bound(polys.map(Poly::term_degrees), ctx)? == divisor.total_degree())
}
