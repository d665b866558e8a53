//! Factors and roots over a prime field.

use num_bigint::BigUint;

use super::{Modulus, UniPoly};
use crate::base::{Context, Result, Rng};
use crate::modular::{Field, Matrix};

/// The most residues in a table of powers.
const TABLE_SIZE: usize = 1 << 23;
/// Up to this degree, one power serves all the pieces of a polynomial that is being split. Measured
/// with AVX2 on 200 random roots: 8 to 11 ms with 0, 12 or 48 here, and 15 with no limit.
const SHARED_DEGREE: usize = 48;

/// The product of all the irreducible factors of one degree.
pub struct DegreeClass {
    pub degree: usize,
    product: UniPoly,
    /// `x^p` modulo the product.
    frobenius: UniPoly,
}

/// The map `g -> g(h)` modulo a polynomial, by the baby and giant steps of Brent and Kung.
struct Composition<'a> {
    modulus: &'a Modulus,
    powers: Matrix,
    giant: UniPoly,
}

impl<'a> Composition<'a> {
    fn new(h: &UniPoly, uses: usize, modulus: &'a Modulus, ctx: &Context) -> Result<Self> {
        let n = modulus.polynomial().degree();
        let (mut powers, mut giant) = (Matrix::new(n), UniPoly::constant(1));
        for _ in 0..(n * uses).isqrt().min(n).min(TABLE_SIZE / n).max(1) {
            ctx.check()?;
            powers.push_row(&giant.0);
            giant = modulus.mul(&giant, h);
        }
        Ok(Self { modulus, powers, giant })
    }

    fn apply(&self, g: &UniPoly, field: Field, ctx: &Context) -> Result<UniPoly> {
        g.0.chunks(self.powers.height()).rev().try_fold(UniPoly::zero(), |sum, weights| {
            ctx.check()?;
            let part = UniPoly::new(self.powers.combine(weights, field));
            Ok(self.modulus.mul(&sum, &self.giant).add(&part, field))
        })
    }
}

impl UniPoly {
    /// Sorts the factors of a monic, square-free polynomial by degree.
    ///
    /// A factor divides `x^(p^i) - x^(p^j)` exactly if its degree divides `i - j`. With small `j`
    /// and large steps in `i`, the cost is about `n` products modulo the polynomial (Shoup, 1995).
    pub fn degree_classes(&self, field: Field, ctx: &Context) -> Result<Vec<DegreeClass>> {
        let (whole, x) = (Modulus::new(self, field), Self(vec![0, 1]));
        let frobenius = whole.pow(&x, field.prime(), ctx)?;
        let step = (self.degree() / 2).isqrt().max(1);
        let (mut babies, mut giant) = (vec![x], frobenius.clone());
        let next = Composition::new(&frobenius, step - 1, &whole, ctx)?;
        while babies.len() < step {
            let power = next.apply(&giant, field, ctx)?;
            babies.push(std::mem::replace(&mut giant, power));
        }
        let next = Composition::new(&giant, step - 1, &whole, ctx)?;
        let class = |degree, product: Self| DegreeClass {
            degree,
            frobenius: frobenius.rem(&product, field),
            product,
        };
        let (mut classes, mut rest, mut reached) = (Vec::new(), whole.clone(), 0);
        while rest.polynomial().degree() >= 2 * (reached + 1) {
            if reached > 0 {
                giant = next.apply(&giant, field, ctx)?;
            }
            let power = rest.rem(giant.clone());
            let product = babies.iter().try_fold(Self::constant(1), |product, baby| {
                ctx.check().map(|()| rest.mul(&product, &power.sub(baby, field)))
            })?;
            let mut found = rest.polynomial().gcd(&product, field, ctx)?;
            let smaller = (found.degree() > 0).then(|| rest.polynomial().quotient(&found, field));
            for (degree, baby) in (reached + 1..).zip(babies.iter().rev()) {
                if found.degree() < 2 * degree {
                    break;
                }
                let part = power.sub(baby, field).gcd(&found, field, ctx)?;
                if part.degree() > 0 {
                    found = found.quotient(&part, field);
                    classes.push(class(degree, part));
                }
            }
            if found.degree() > 0 {
                classes.push(class(found.degree(), found));
            }
            if let Some(smaller) = smaller {
                rest = Modulus::new(&smaller, field);
                babies = babies.into_iter().map(|baby| rest.rem(baby)).collect();
            }
            reached += step;
        }
        let last = rest.polynomial();
        classes.extend((last.degree() > 0).then(|| class(last.degree(), last.clone())));
        Ok(classes)
    }

    /// The distinct roots of a polynomial that is not zero, in ascending order.
    pub fn roots(&self, field: Field, rng: &mut Rng, ctx: &Context) -> Result<Vec<u64>> {
        self.linear_part(field, ctx)?.roots(field, rng, ctx)
    }

    /// The product of its distinct linear factors.
    pub fn linear_part(&self, field: Field, ctx: &Context) -> Result<DegreeClass> {
        let (mut product, x) = (self.clone().monic(field), Self(vec![0, 1]));
        if product.degree() > 1 {
            let power = x.pow_mod(field.prime(), &product, field, ctx)?;
            product = product.gcd(&power.sub(&x, field), field, ctx)?;
        }
        Ok(DegreeClass { degree: 1, product, frobenius: x })
    }
}

impl DegreeClass {
    /// The roots of a class of linear factors, in ascending order.
    pub fn roots(&self, field: Field, rng: &mut Rng, ctx: &Context) -> Result<Vec<u64>> {
        let factors = self.factors(field, rng, ctx)?;
        let mut roots: Vec<u64> = factors.iter().map(|factor| field.neg(factor.0[0])).collect();
        roots.sort_unstable();
        Ok(roots)
    }

    /// A bit for each degree that a product of some factors in these classes has.
    pub fn degrees_of_products(classes: &[Self]) -> BigUint {
        let degrees = classes.iter().flat_map(|c| std::iter::repeat_n(c.degree, c.count()));
        degrees.fold(BigUint::from(1u32), |sums, degree| (&sums << degree) | sums)
    }

    /// The number of factors.
    pub fn count(&self) -> usize {
        self.product.degree() / self.degree
    }

    /// The monic irreducible factors, by the method of Cantor and Zassenhaus.
    ///
    /// A trace is a number modulo each factor, and whether it is a square tells them apart.
    pub fn factors(&self, field: Field, rng: &mut Rng, ctx: &Context) -> Result<Vec<UniPoly>> {
        let mut factors = Vec::new();
        let mut groups = vec![(vec![self.product.clone()], UniPoly::zero())];
        while let Some((mut pieces, trace)) = groups.pop() {
            factors.extend(pieces.extract_if(.., |piece| piece.degree() == self.degree));
            let product = pieces.iter().fold(UniPoly::constant(1), |a, b| a.mul(b, field));
            if product.degree() == 0 {
                continue;
            }
            if product.degree() > SHARED_DEGREE && pieces.len() > 1 {
                groups.extend(pieces.into_iter().map(|piece| (vec![piece], trace.clone())));
                continue;
            }
            let modulus = Modulus::new(&product, field);
            let mut trace = modulus.rem(trace);
            if pieces.iter().any(|piece| trace.rem(piece, field).degree() == 0) {
                trace = self.random_trace(&modulus, field, rng, ctx)?;
            }
            let shifted = trace.add(&UniPoly::constant(field.random(rng)), field);
            let symbol = modulus.pow(&shifted, field.prime() / 2, ctx)?;
            let symbol = symbol.sub(&UniPoly::constant(1), field);
            let mut halves = Vec::new();
            for piece in pieces {
                let squares = symbol.gcd(&piece, field, ctx)?;
                halves.extend([piece.quotient(&squares, field), squares]);
            }
            halves.retain(|half| half.degree() > 0);
            groups.push((halves, trace));
        }
        Ok(factors)
    }

    fn random_trace(
        &self,
        modulus: &Modulus,
        field: Field,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<UniPoly> {
        if self.degree == 1 {
            return Ok(UniPoly(vec![0, 1]));
        }
        let length = modulus.polynomial().degree();
        let element = UniPoly::new((0..length).map(|_| field.random(rng)).collect());
        let frobenius = modulus.rem(self.frobenius.clone());
        let next = Composition::new(&frobenius, self.degree - 1, modulus, ctx)?;
        (1..self.degree).try_fold(element.clone(), |sum, _| {
            Ok(next.apply(&sum, field, ctx)?.add(&element, field))
        })
    }
}
