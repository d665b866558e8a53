//! Conjugate numbers over a prime field, and polynomials that have them as coefficients.

use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, Field, Matrix, Modulus, Sparse, UniPoly, generically};

/// The residues modulo a square-free polynomial: a finite field, or a product of some. A number in
/// it stands for its values at all the roots.
///
/// A polynomial over it is a vector of numbers, from the constant up.
#[derive(Clone)]
pub struct Algebra {
    pub field: Field,
    modulus: Modulus,
}

/// A field that holds another, and a root of a polynomial over that.
pub struct Adjoined {
    pub algebra: Algebra,
    pub root: UniPoly,
    /// The generator of the smaller field.
    generator: UniPoly,
}

impl Adjoined {
    /// A number of the smaller field.
    pub fn embedded(&self, number: &UniPoly) -> UniPoly {
        self.algebra.compose(number, &self.generator)
    }
}

impl Algebra {
    pub fn new(modulus: &UniPoly, field: Field) -> Self {
        Self { field, modulus: Modulus::new(modulus, field) }
    }

    /// The fields that belong to the factors of a monic, square-free polynomial.
    pub fn fields(f: &UniPoly, field: Field, rng: &mut Rng, ctx: &Context) -> Result<Vec<Self>> {
        let mut factors = Vec::new();
        for class in f.degree_classes(field, ctx)? {
            factors.extend(class.factors(field, rng, ctx)?);
        }
        Ok(factors.iter().map(|factor| Self::new(factor, field)).collect())
    }

    pub fn modulus(&self) -> &UniPoly {
        self.modulus.polynomial()
    }

    /// The number of roots.
    pub fn degree(&self) -> usize {
        self.modulus().degree()
    }

    pub fn number(&self, f: &UniPoly) -> UniPoly {
        f.rem(self.modulus(), self.field)
    }

    pub fn generator(&self) -> UniPoly {
        self.number(&UniPoly::new(vec![0, 1]))
    }

    pub fn mul(&self, a: &UniPoly, b: &UniPoly) -> UniPoly {
        match (a.degree(), b.degree()) {
            (0, _) => b.clone().scaled(a.leading(), self.field),
            (_, 0) => a.clone().scaled(b.leading(), self.field),
            _ => self.modulus.mul(a, b),
        }
    }

    /// `a b + c`.
    pub fn mul_add(&self, a: &UniPoly, b: &UniPoly, c: &UniPoly) -> UniPoly {
        if a.is_zero() || b.is_zero() { c.clone() } else { self.mul(a, b).add(c, self.field) }
    }

    /// It is unlucky if the number is zero at some root.
    pub fn inverse(&self, number: &UniPoly, ctx: &Context) -> Attempt<UniPoly> {
        number.inverse_mod(self.modulus(), self.field, ctx)
    }

    /// The value at `x` of a polynomial over the prime field.
    pub fn compose(&self, f: &UniPoly, x: &UniPoly) -> UniPoly {
        let step = |sum, &c| self.mul_add(&sum, x, &UniPoly::constant(c));
        f.coefficients().iter().rfold(UniPoly::zero(), step)
    }

    /// The value of a polynomial in several variables.
    pub fn value(&self, f: &Sparse, point: &[UniPoly], ctx: &Context) -> Result<UniPoly> {
        let mut sum = UniPoly::zero();
        for (monomial, &c) in f.terms() {
            let mut term = UniPoly::constant(c);
            for (x, &exponent) in point.iter().zip(monomial.exponents()) {
                term = self.mul(&term, &self.modulus.pow(&self.number(x), exponent.into(), ctx)?);
            }
            sum = sum.add(&term, self.field);
        }
        Ok(sum)
    }

    /// The first `count` coefficients of `f(v + c)`, by repeated synthetic division.
    pub fn shifted(&self, mut f: Vec<UniPoly>, c: &UniPoly, count: usize) -> Vec<UniPoly> {
        for start in (0..count.min(f.len())).filter(|_| !c.is_zero()) {
            for i in (start + 1..f.len()).rev() {
                f[i - 1] = self.mul_add(&f[i], c, &f[i - 1]);
            }
        }
        f.resize(count, UniPoly::zero());
        f
    }

    /// The transpose of that: the values of a linear form on the first `count` powers of `v + c`,
    /// from all its values other than zero on the powers of `v`.
    pub fn on_shifted(&self, mut form: Vec<UniPoly>, c: &UniPoly, count: usize) -> Vec<UniPoly> {
        form = trimmed(form);
        form.push(UniPoly::zero());
        let mut values = Vec::with_capacity(count);
        for left in (0..count).rev() {
            values.push(form[0].clone());
            for i in 0..left.min(form.len() - 1) {
                form[i] = self.mul_add(&form[i], c, &form[i + 1]);
            }
        }
        values
    }

    /// The quotient by a monic polynomial. The remainder is left in `f`.
    fn divide(&self, f: &mut Vec<UniPoly>, divisor: &[UniPoly]) -> Vec<UniPoly> {
        let mut quotient = Vec::new();
        while let Some(shift) = f.len().checked_sub(divisor.len())
            && let Some(top) = f.pop()
        {
            for (c, d) in f[shift..].iter_mut().zip(divisor) {
                *c = c.sub(&self.mul(&top, d), self.field);
            }
            quotient.push(top);
        }
        quotient.reverse();
        quotient
    }

    /// The monic gcd of a polynomial that is not constant and its derivative. It is unlucky unless
    /// Euclid's algorithm takes the same course at all the roots, as it does in a field.
    pub fn repeated_part(&self, f: &[UniPoly], ctx: &Context) -> Attempt<Vec<UniPoly>> {
        let lowered = |(c, i): (&UniPoly, u64)| c.clone().scaled(i, self.field);
        let (mut a, mut b) =
            (f.to_vec(), trimmed(f.iter().zip(0..).skip(1).map(lowered).collect()));
        while let Some(top) = b.last() {
            ctx.check()?;
            let inverse = self.inverse(top, ctx)?;
            let monic: Vec<UniPoly> = b.iter().map(|c| self.mul(c, &inverse)).collect();
            self.divide(&mut a, &monic);
            (a, b) = (monic, trimmed(a));
        }
        Ok(a)
    }

    /// One of each set of conjugate roots of a monic polynomial over a field.
    ///
    /// A random combination of a root and the generator generates both. A linear system gives its
    /// polynomial over the prime field, whose factors are the fields.
    pub fn roots(&self, f: &[UniPoly], rng: &mut Rng, ctx: &Context) -> Attempt<Vec<Adjoined>> {
        if f.len() < 2 {
            return Ok(Vec::new());
        }
        let (field, degree) = (self.field, self.degree());
        let f = self.divide(&mut f.to_vec(), &self.repeated_part(f, ctx)?);
        if let [constant, _] = &f[..] {
            let root = UniPoly::zero().sub(constant, field);
            return Ok(vec![Adjoined { algebra: self.clone(), root, generator: self.generator() }]);
        }
        let size = degree * (f.len() - 1);
        let flat = |number: &[UniPoly]| -> Vec<u64> {
            number.iter().flat_map(|c| (0..degree).map(|i| c.coefficient(i))).collect()
        };
        let offset = self.generator().scaled(field.random(rng), field);
        let (mut rows, mut power) = (Matrix::new(size), vec![UniPoly::constant(1)]);
        for _ in 0..=size {
            ctx.check()?;
            rows.push_row(&flat(&power));
            power.insert(0, UniPoly::zero());
            for i in 1..power.len() {
                power[i - 1] = self.mul_add(&power[i], &offset, &power[i - 1]);
            }
            self.divide(&mut power, &f);
        }
        rows.push_row(&flat(&[self.generator()]));
        let mut system = rows.transposed();
        generically(system.solve(field, ctx)? != 0)?;
        let solution = |k: usize| system.rows().map(move |row| row[size + k]);
        let minimal = UniPoly::new(solution(0).map(|c| field.neg(c)).chain([1]).collect());
        let adjoined = |algebra: Self| {
            let generator = algebra.number(&UniPoly::new(solution(1).collect()));
            let root = algebra.generator().sub(&algebra.compose(&offset, &generator), field);
            Adjoined { algebra, root, generator }
        };
        Ok(Self::fields(&minimal, field, rng, ctx)?.into_iter().map(adjoined).collect())
    }
}

/// A polynomial with no zero on top.
pub fn trimmed(mut f: Vec<UniPoly>) -> Vec<UniPoly> {
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
    f
}
