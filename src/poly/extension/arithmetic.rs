//! Reduction by the relations, inverses of numbers, powers and exact division.

use std::slice;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, signum};

use super::Tower;
use crate::base::{Context, Error, Result, limits};
use crate::poly::{Poly, PolyBuilder, Var, size};

impl Poly {
    /// The algebraic numbers that occur.
    pub fn numbers(&self) -> &[Var] {
        &self.vars()[self.unknowns().len()..]
    }

    /// The other variables.
    pub fn unknowns(&self) -> &[Var] {
        let count = self.vars().iter().rposition(|var| !var.is_algebraic());
        &self.vars()[..count.map_or(0, |last| last + 1)]
    }

    /// Whether an algebraic number occurs.
    pub fn is_algebraic(&self) -> bool {
        self.vars().last().is_some_and(Var::is_algebraic)
    }

    /// Whether it is a rational or an algebraic number.
    pub fn is_number(&self) -> bool {
        self.vars().first().is_none_or(Var::is_algebraic)
    }

    /// The total degree over the field of its numbers.
    pub fn degree_in_unknowns(&self) -> u32 {
        if self.is_algebraic() { self.degree_in(self.unknowns()) } else { self.total_degree() }
    }

    /// The coefficient of the greatest monomial in the unknowns.
    pub fn leading_number(&self) -> Self {
        if !self.is_algebraic() {
            return self.term_coefficient(0).into();
        }
        let (own, numbers) = (self.exponents(self.unknowns()), self.exponents(self.numbers()));
        let top = own.rows().max_by_key(|&row| (row.iter().sum::<u32>(), row));
        let mut builder = PolyBuilder::new(self.numbers());
        for (term, c) in self.integer_coefficients().iter().enumerate() {
            if Some(own.row(term)) == top {
                builder.push(numbers.row(term), c.clone());
            }
        }
        builder.finish_scaled(self.content().clone())
    }

    /// The canonical one among its multiples by numbers: the leading number is a positive integer,
    /// and the integer coefficients are coprime. Over Q it is the primitive part.
    pub fn normalized(&self, ctx: &Context) -> Result<Self> {
        if !self.is_algebraic() {
            return Ok(self.primitive());
        }
        self.mul(&self.normalizer(ctx)?, ctx)
    }

    /// The number that takes a polynomial other than zero to that multiple.
    pub fn normalizer(&self, ctx: &Context) -> Result<Self> {
        let leading = self.leading_number();
        if let Some(leading) = leading.as_constant() {
            return Ok((signum(leading.clone()) / self.content().abs()).into());
        }
        let inverse = leading.reciprocal(ctx)?;
        Ok(inverse.scaled(&self.mul(&inverse, ctx)?.content().abs().recip()))
    }

    /// The remainder by the relations, from the top of the tower down. Each step puts the tail of a
    /// relation for a power, so a generator of degree `n` takes up to `n^2` products with numbers.
    pub(in crate::poly) fn reduced(mut self, ctx: &Context) -> Result<Self> {
        self = self.without_powers_of_radicals(ctx)?;
        let is_high =
            |f: &Self, var: &Var| var.relation().is_some_and(|r| f.degree(var) >= r.degree());
        while let Some(top) = self.numbers().iter().rfind(|var| is_high(&self, var)).cloned() {
            let tail = top.relation().map_or(&[][..], |relation| &relation.tail);
            let (mut powers, degree) = (self.coefficients(&top), tail.len() as u32);
            while let Some(entry) = powers.last_entry().filter(|entry| *entry.key() >= degree) {
                let (exponent, c) = entry.remove_entry();
                for (k, weight) in (exponent - degree..).zip(tail).filter(|(_, w)| !w.is_zero()) {
                    ctx.check()?;
                    let sum = powers.entry(k).or_insert_with(Self::zero);
                    *sum = &*sum + &c.mul(weight, ctx)?;
                }
            }
            let term = |(k, c): (u32, Self)| {
                c.formal_product(&Self::monomial(slice::from_ref(&top), &[k]), ctx)
            };
            self = Self::sum(&powers.into_iter().map(term).collect::<Result<Vec<_>>>()?);
        }
        Ok(self)
    }

    /// Applies all the relations `a^n = c` for an integer `c`, in one pass over the terms.
    fn without_powers_of_radicals(self, ctx: &Context) -> Result<Self> {
        let binomial = |(place, var): (usize, &Var)| {
            let (first, others) = var.relation()?.tail.split_first()?;
            let power = first
                .as_constant()
                .filter(|c| c.is_integer() && others.iter().all(Self::is_zero))?;
            Some((place, others.len() as u32 + 1, power.numer().clone()))
                .filter(|_| self.degree(var) as usize > others.len())
        };
        let binomials: Vec<_> = self.vars().iter().enumerate().filter_map(binomial).collect();
        if binomials.is_empty() {
            return Ok(self);
        }
        let (mut builder, mut row) = (PolyBuilder::new(self.vars()), Vec::new());
        for (exponents, c) in self.exponents(self.vars()).rows().zip(self.integer_coefficients()) {
            ctx.check()?;
            exponents.clone_into(&mut row);
            let mut c = c.clone();
            for (place, degree, power) in &binomials {
                while row[*place] >= *degree {
                    (row[*place], c) = (row[*place] - degree, c * power);
                }
            }
            builder.push(&row, c);
        }
        Ok(builder.finish_scaled(self.content().clone()))
    }

    /// The inverse of a number.
    ///
    /// Over a quadratic generator it is the conjugate over the norm, which lies lower in the tower.
    /// Otherwise it solves the linear system of the multiplication, modulo any primes, in `d^3`
    /// operations each.
    pub fn reciprocal(&self, ctx: &Context) -> Result<Self> {
        let Some(top) = self.vars().last() else {
            return if self.is_zero() {
                Err(Error::DivisionByZero)
            } else {
                Ok(self.content().recip().into())
            };
        };
        let tower = Tower::of([self]);
        if self.term_count() > 1 {
            tower.degree()?;
        }
        if let Some([_, trace]) = top.relation().map(|relation| &relation.tail[..]) {
            let conjugate = self.substitute(slice::from_ref(top), &[trace - &top.into()], ctx)?;
            return conjugate.mul(&self.mul(&conjugate, ctx)?.reciprocal(ctx)?, ctx);
        }
        tower.degree()?;
        // Each multiple is an earlier one times a generator.
        let (mut multiples, basis) = (vec![self.clone()], tower.basis());
        for row in &basis[1..] {
            let k = row.iter().position(|&e| e > 0).unwrap_or(0);
            let stride = basis.iter().position(|row| row[k] > 0).unwrap_or(1);
            let earlier = &multiples[multiples.len() - stride];
            multiples.push(earlier.mul(&(&tower.generators()[k]).into(), ctx)?);
        }
        multiples.push(Self::one());
        let columns: Vec<_> = multiples.iter().map(|f| tower.coordinates(f)).collect();
        let weights = crate::poly::lattice::relation(&columns, ctx)?;
        // The last column is that of 1, and each weight goes with a primitive part.
        let scale = -BigRational::from(weights[basis.len()].clone()).recip();
        let term = |((number, f), weight): ((Self, &Self), BigInt)| {
            number.scaled(&weight.into()).scaled(&f.content().recip())
        };
        Ok(Self::sum(&Vec::from_iter(tower.basis_numbers().zip(&multiples).zip(weights).map(term)))
            .scaled(&scale))
    }

    /// The power, by squarings. Its numbers are judged from how they grow, since those of a root of
    /// unity do not.
    pub(in crate::poly) fn power_over_numbers(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        limits::check_degree(u64::from(self.degree_in_unknowns()) * u64::from(exponent))?;
        let mut support = PolyBuilder::new(self.unknowns());
        self.exponents(self.unknowns()).rows().for_each(|row| support.push(row, 1.into()));
        let field: f64 = Tower::of([self]).degrees().map(f64::from).product();
        let mut terms = size::power_terms(&support.finish(), exponent) * field;
        // Only square roots of integers pass the limit on the degree, and their products are terms.
        if field > limits::MAX_FIELD_DEGREE as f64 {
            terms = terms.min(size::multisets(self.term_count(), exponent));
        }
        limits::check_bytes("the power", terms * 4.0 * (48 + 4 * self.vars().len()) as f64)?;
        let mut power = self.clone();
        for place in (0..exponent.ilog2()).rev() {
            let content = power.content();
            let bits = (power.height() + content.numer().bits()).max(content.denom().bits());
            let bits = bits.saturating_sub(64) as f64 * f64::from(2u32 << place);
            limits::check_gcd_bits(bits as u64, bits as u64).map_err(|_| too_long())?;
            limits::check_bytes("the power", terms * (48.0 + bits / 8.0))?;
            power = power.mul(&power, ctx)?;
            if exponent >> place & 1 == 1 {
                power = power.mul(self, ctx)?;
            }
        }
        Ok(power)
    }

    /// The quotient by a polynomial with algebraic numbers, if there is one. It is long division in
    /// one variable, whose coefficients are divided in the same way, by a divisor that is scaled so
    /// that no number has to be inverted again.
    pub(in crate::poly) fn quotient_over_numbers(
        &self,
        divisor: &Self,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let leading =
            divisor.unknowns().iter().fold(divisor.clone(), |f, x| f.leading_coefficient(x));
        if !leading.is_constant() {
            let inverse = leading.reciprocal(ctx)?;
            let quotient = self.checked_div(&divisor.mul(&inverse, ctx)?, ctx)?;
            return quotient.map(|quotient| quotient.mul(&inverse, ctx)).transpose();
        }
        let var = &divisor.vars()[0];
        let (mut rest, mut lower) = (self.coefficients(var), divisor.coefficients(var));
        let (degree, leading) = lower.pop_last().ok_or(Error::DivisionByZero)?;
        let (mut quotient, mut bytes) = (Vec::new(), 0.0);
        while let Some((exponent, c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            let Some(shift) = exponent.checked_sub(degree) else { return Ok(None) };
            let Some(c) = c.checked_div(&leading, ctx)? else { return Ok(None) };
            for (k, factor) in &lower {
                ctx.check()?;
                let sum = rest.entry(k + shift).or_insert_with(Self::zero);
                *sum = &*sum - &c.mul(factor, ctx)?;
            }
            let bits = c.height() + c.content().numer().bits() + c.content().denom().bits();
            bytes += 256.0 + c.term_count() as f64 * (48.0 + bits as f64 / 8.0);
            limits::check_bytes("the quotient", bytes)?;
            quotient.push((shift, c));
        }
        Self::with_coefficients(var, quotient.iter().map(|(k, c)| (*k, c)), ctx).map(Some)
    }
}

fn too_long() -> Error {
    let limit = 2 * limits::MAX_FRACTION_BITS;
    Error::Limit(format!("the integers of this power would pass the limit of {limit} bits"))
}
