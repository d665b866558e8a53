//! Division of polynomials whose terms descend in a monomial order.

use std::cmp::Ordering;
use std::iter::once;

use super::ring::Ring;
use crate::base::{Context, Result, limits};
use crate::modular::{Monomial, Order, Sparse};

/// The content of a remainder is removed after this many steps that scaled it.
const SCALINGS: u32 = 12;

pub type Element<R> = Sparse<<R as Ring>::Element>;

/// The polynomials over a ring, with an order of their monomials.
#[derive(Clone, Copy)]
pub struct PolyRing<'a, R> {
    pub ring: R,
    pub order: Order,
    pub ctx: &'a Context,
}

/// The remainder `multiple / scale` of a division.
pub struct Remainder<C> {
    pub multiple: Sparse<C>,
    pub scale: C,
}

impl<R: Ring> PolyRing<'_, R> {
    pub fn normalized(self, mut f: Element<R>) -> Result<Element<R>> {
        self.ring.normalize(f.coefficients_mut(), self.ctx).map(|()| f)
    }

    /// `f - factor shift g`, by one merge. The terms of `f` before `start` are dropped.
    pub fn minus(
        self,
        f: Element<R>,
        start: usize,
        factor: &R::Element,
        shift: Monomial,
        g: &Element<R>,
    ) -> Result<Element<R>> {
        let Self { ring, order, ctx } = self;
        ctx.check()?;
        limits::check_degree(u64::from(shift.degree()) + u64::from(g.degree()))?;
        let (length, stride) = (f.term_count() - start + g.term_count(), f.width() + 1);
        limits::check_bytes(
            "a polynomial",
            (length * (4 * stride + 2 * size_of::<R::Element>())) as f64,
        )?;
        let (mut result, zero) = (Sparse::with_capacity(f.width(), length), ring.zero());
        let (support, coefficients) = f.into_parts();
        let (mut own, mut next) = (coefficients.into_iter().skip(start), start);
        let mut shifted = vec![0; stride];
        for (monomial, c) in g.terms() {
            shifted.iter_mut().zip(monomial.0).zip(shift.0).for_each(|((sum, a), b)| *sum = a + b);
            let mut kept = None;
            while kept.is_none() && next < support.term_count() {
                let monomial = support.monomial(next);
                match order.compare(monomial, Monomial(&shifted)) {
                    Ordering::Less => break,
                    Ordering::Equal => kept = own.next(),
                    Ordering::Greater => {
                        own.next().into_iter().for_each(|c| result.push(monomial, c))
                    }
                }
                next += 1;
            }
            let c = ring
                .difference(kept.unwrap_or_else(|| zero.clone()), ring.product(factor, c, ctx)?);
            if c != zero {
                result.push(Monomial(&shifted), c);
            }
        }
        own.zip(next..).for_each(|(c, term)| result.push(support.monomial(term), c));
        Ok(result)
    }

    /// The combination of two polynomials in which their leading terms cancel.
    pub fn s_polynomial(self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        let (ring, lcm) = (self.ring, f.lead().lcm(g.lead()));
        let [x, y] = ring.cofactors(&f.coefficients()[0], &g.coefficients()[0], self.ctx)?;
        let [left, right] = [f, g].map(|poly| Monomial(&lcm).over(poly.lead()));
        let minus_x = ring.difference(ring.zero(), x);
        let first = self.minus(Sparse::zero(f.width()), 0, &minus_x, Monomial(&left), f)?;
        self.minus(first, 0, &y, Monomial(&right), g)
    }

    /// Divides until no term is a multiple of a leading monomial, by the first divisor that fits.
    pub fn remainder<'d>(
        self,
        mut f: Element<R>,
        divisors: impl IntoIterator<Item = &'d Element<R>> + Clone,
    ) -> Result<Remainder<R::Element>>
    where
        R::Element: 'd,
    {
        let Self { ring, ctx, .. } = self;
        let (one, mut scale, mut multiple) = (ring.one(), ring.one(), Sparse::zero(f.width()));
        let (mut next, mut scalings) = (0, 0);
        while next < f.term_count() {
            let (monomial, c) = (f.monomial(next), &f.coefficients()[next]);
            let Some(divisor) = divisors.clone().into_iter().find(|g| g.lead().divides(monomial))
            else {
                multiple.push(monomial, c.clone());
                next += 1;
                continue;
            };
            let shift = monomial.over(divisor.lead());
            let [x, y] = ring.cofactors(c, &divisor.coefficients()[0], ctx)?;
            if x != one {
                for c in once(&mut scale)
                    .chain(multiple.coefficients_mut())
                    .chain(&mut f.coefficients_mut()[next..])
                {
                    *c = ring.product(c, &x, ctx)?;
                }
                scalings += 1;
            }
            (f, next) = (self.minus(f, next, &y, Monomial(&shift), divisor)?, 0);
            if scalings == SCALINGS {
                let mut slots: Vec<_> = once(&mut scale)
                    .chain(multiple.coefficients_mut())
                    .chain(f.coefficients_mut())
                    .collect();
                let mut all: Vec<_> =
                    slots.iter_mut().map(|c| std::mem::replace(*c, ring.zero())).collect();
                ring.normalize(&mut all, ctx)?;
                slots.into_iter().zip(all).for_each(|(slot, c)| *slot = c);
                scalings = 0;
            }
        }
        Ok(Remainder { multiple, scale })
    }
}
