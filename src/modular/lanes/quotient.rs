//! The algebra `F[s] / (u)`, with a different `u` of the same degree in each lane.

use super::tasks::Sums;
use super::{Lanes, Pack};
use crate::base::{Context, Result};
use crate::modular::{Attempt, Failure};

/// Its elements are polynomials with exactly as many coefficients as its dimension `n`. A product
/// costs `2 n^2` multiplications.
pub struct Quotient<'a> {
    lanes: &'a Lanes,
    /// With leading coefficient -1, so that the others express `s^n`.
    modulus: Vec<Pack>,
    /// The first `n` coefficients of `s^n / u`, as a series in `1 / s`, for a monic `u`.
    reciprocal: Vec<Pack>,
}

/// A linear form on a [`Quotient`], by its values on `1, s, s^2, ...`.
pub struct Functional(Vec<Pack>);

/// The powers of one element, in baby steps and a giant one.
pub struct Powers {
    baby: Vec<Vec<Pack>>,
    giant: Vec<Pack>,
}

impl<'a> Quotient<'a> {
    /// `None` if `u` is constant or its leading coefficient is zero in some lane.
    pub fn new(lanes: &'a Lanes, u: &[Pack]) -> Option<Self> {
        let scale = lanes.neg(&lanes.inv(u.get(1..)?.last()?)?);
        let (modulus, n) = (lanes.scaled(&scale, u), u.len() - 1);
        let mut reciprocal = Vec::with_capacity(n);
        reciprocal.push(lanes.one());
        for k in 1..n {
            reciprocal.push(lanes.dot(&modulus[n - k..], &reciprocal));
        }
        Some(Self { lanes, modulus, reciprocal })
    }

    pub fn dimension(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The remainder modulo `u`. The top `n` terms go at a time.
    pub fn element(&self, mut polynomial: Vec<Pack>) -> Vec<Pack> {
        let n = self.dimension();
        while polynomial.len() > n {
            let start = polynomial.len().saturating_sub(2 * n);
            let (rest, top) = polynomial[start..].split_at_mut(n);
            let quotient = self.lanes.correlation(top.len(), &self.reciprocal, top);
            self.lanes.add_low_product(rest, &quotient, &self.modulus);
            polynomial.truncate(start + n);
        }
        polynomial.resize(n, Pack::ZERO);
        polynomial
    }

    pub fn mul(&self, a: &[Pack], b: &[Pack]) -> Vec<Pack> {
        let mut product = Vec::new();
        self.lanes.add_product(&mut product, a, b);
        self.element(product)
    }

    /// The inverse, by Euclid's algorithm without divisions. It is unlucky if some lane has
    /// none, or takes other steps than the rest.
    pub fn inverse(&self, element: &[Pack], ctx: &Context) -> Attempt<Vec<Pack>> {
        let lanes = self.lanes;
        // Throughout, `a = s * element` and `b = t * element`.
        let (mut a, mut b) = (self.modulus.clone(), element.to_vec());
        let (mut s, mut t) = (Vec::new(), vec![lanes.one()]);
        Lanes::trim(&mut b);
        while b.len() > 1 {
            ctx.check()?;
            while a.len() >= b.len() {
                let step = Cancellation::new(lanes, &a, &b);
                step.apply(lanes, &mut a, &b);
                step.apply(lanes, &mut s, &t);
                Lanes::trim(&mut a);
            }
            std::mem::swap(&mut a, &mut b);
            std::mem::swap(&mut s, &mut t);
        }
        let scale = b.first().and_then(|b| lanes.inv(b)).ok_or(Failure::Unlucky)?;
        Ok(self.element(lanes.scaled(&scale, &t)))
    }

    /// The trace. Its values, the power sums of the roots, are the coefficients of `u' / u`.
    pub fn trace(&self) -> Functional {
        let (lanes, field, n) = (self.lanes, self.lanes.field(), self.dimension());
        let weight = |k: usize| lanes.scalar(field.neg(field.reduce_word((n - k) as u64)));
        let weights: Vec<_> = (0..n).map(weight).collect();
        let slope = lanes.sums(n, |k| std::iter::once((&weights[k], &self.modulus[n - k])));
        let mut sums = vec![Pack::ZERO; n];
        lanes.add_low_product(&mut sums, &slope, &self.reciprocal);
        Functional(sums)
    }

    pub fn apply(&self, form: &Functional, element: &[Pack]) -> Pack {
        self.lanes.dot(&form.0, element)
    }

    /// The form `x -> form(factor * x)`, at the cost of a product.
    pub fn compose(&self, form: &Functional, factor: &[Pack]) -> Functional {
        let (lanes, n) = (self.lanes, self.dimension());
        // The values on `s^n, s^(n+1), ...` follow the recurrence that `u` defines.
        let known = lanes.correlation(n - 1, &self.modulus, &form.0);
        let mut values = Vec::with_capacity(2 * n);
        values.extend_from_slice(&form.0);
        values.resize(2 * n - 1, Pack::ZERO);
        lanes.add_low_product(&mut values[n..], &known, &self.reciprocal);
        Functional(lanes.correlation(n, factor, &values))
    }

    /// Prepares to find about `count` values of linear forms on the powers of `element`.
    pub fn powers(&self, element: &[Pack], count: usize, ctx: &Context) -> Result<Powers> {
        let (mut baby, mut giant) = (vec![vec![self.lanes.one()]], element.to_vec());
        while baby.len() < count.isqrt() {
            ctx.check()?;
            let next = self.mul(&giant, element);
            baby.push(std::mem::replace(&mut giant, next));
        }
        Ok(Powers { baby, giant })
    }

    /// The values of `form` on the first `count` powers, for about `sqrt(count)` products (Shoup).
    pub fn project(
        &self,
        mut form: Functional,
        powers: &Powers,
        count: usize,
        ctx: &Context,
    ) -> Result<Vec<Pack>> {
        let mut values = Vec::with_capacity(count);
        loop {
            let done = values.len();
            values.resize(count.min(done + powers.baby.len()), Pack::ZERO);
            self.lanes.add_sums(&mut values[done..], |k| form.0.iter().zip(&powers.baby[k]));
            if values.len() + 1 == count {
                values.push(self.apply(&form, &powers.giant));
            }
            if values.len() == count {
                return Ok(values);
            }
            ctx.check()?;
            form = self.compose(&form, &powers.giant);
        }
    }
}

/// `a -> scale * a + (high * s + low) * s^shift * b`, which cancels the top two terms of `a`, or
/// the top one if the degrees are equal.
struct Cancellation {
    scale: Pack,
    high: Pack,
    low: Pack,
    has_high: bool,
    shift: usize,
}

impl Cancellation {
    /// `b` is not constant, and not longer than `a`.
    fn new(lanes: &Lanes, a: &[Pack], b: &[Pack]) -> Self {
        let (m, n) = (a.len() - 1, b.len() - 1);
        let negated = lanes.neg(&b[n]);
        if m == n {
            return Self { scale: negated, high: Pack::ZERO, low: a[m], has_high: false, shift: 0 };
        }
        Self {
            scale: lanes.mul(&b[n], &b[n]),
            high: lanes.mul(&negated, &a[m]),
            low: lanes.sum(&Pack::ZERO, [(&negated, &a[m - 1]), (&a[m], &b[n - 1])].into_iter()),
            has_high: true,
            shift: m - n - 1,
        }
    }

    fn apply(&self, lanes: &Lanes, a: &mut Vec<Pack>, b: &[Pack]) {
        let length = b.len() + self.shift + usize::from(self.has_high);
        a.resize(a.len().max(length), Pack::ZERO);
        let at = |k: usize| b.get(k.wrapping_sub(self.shift)).unwrap_or(&Pack::ZERO);
        let pairs =
            |k: usize| [(&self.low, at(k)), (&self.high, at(k.wrapping_sub(1)))].into_iter();
        lanes.run(Sums { target: a, scale: Some(&self.scale), pairs });
    }
}
