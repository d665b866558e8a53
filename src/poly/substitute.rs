//! Substituting for variables.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::One;

use super::{Poly, PolyBuilder, RatFun, Var, lcm};
use crate::base::{Context, Result, limits};

/// Longer powers of a number are left to Horner's rule, which needs no table of them. Measured at 3
/// on dense polynomials: the table takes 0.18 ms against 0.57 at degree 1000, and 9.9 against 8.3
/// at degree 10000.
const SHORT_POWER_BITS: u64 = 2048;

impl Poly {
    /// Renames `from[i]` to `to[i]`, all at once. The result's variables must be distinct.
    pub fn renamed(&self, from: &[Var], to: &[Var]) -> Self {
        let rename =
            |var: &Var| from.iter().position(|old| old == var).map_or(var, |i| &to[i]).clone();
        let mut builder = PolyBuilder::new(&self.vars().iter().map(rename).collect::<Vec<_>>());
        for (row, c) in self.exponents(self.vars()).rows().zip(self.integer_coefficients()) {
            builder.push(row, c.clone());
        }
        builder.finish_scaled(self.content.clone())
    }

    /// `w^degree f(vars / w)`, where `degree` is at least the degree in `vars`, and `w` is none of
    /// them.
    pub fn homogenized(&self, vars: &[Var], w: &Var, degree: u32) -> Self {
        let others = self.vars().iter().filter(|&var| var != w && !vars.contains(var));
        let all: Vec<Var> = [w].into_iter().chain(vars).chain(others).cloned().collect();
        self.map_exponents(&all, |row| row[0] += degree - row[1..=vars.len()].iter().sum::<u32>())
    }

    /// Puts `values[i]` for `vars[i]`, all at once.
    pub fn substitute(&self, vars: &[Var], values: &[Self], ctx: &Context) -> Result<Self> {
        let degree = self.degree_in(vars);
        let is_short = |value: &Self| {
            value.term_count() <= 1
                && !value.is_algebraic()
                && value.content.is_integer()
                && value.content.numer().bits().max(1) * u64::from(degree) <= SHORT_POWER_BITS
                && u64::from(value.total_degree()) * u64::from(degree)
                    + u64::from(self.total_degree())
                    <= limits::MAX_DEGREE
        };
        // A number that is a generator takes the place of a variable as it is, if little is to reduce.
        if values.iter().all(|value| value.as_var().is_some())
            && values.iter().any(Self::is_algebraic)
        {
            let is_low = |(var, value): (&Var, &Self)| {
                value.vars()[0]
                    .relation()
                    .is_none_or(|relation| self.degree(var) <= relation.degree())
            };
            if vars.iter().zip(values).all(is_low) {
                return self.substitute_terms(vars, values, ctx)?.reduced(ctx);
            }
        }
        if values.iter().all(is_short) {
            return self.substitute_terms(vars, values, ctx);
        }
        self.substitute_homogeneous(vars, values, &Self::one(), degree, ctx)
    }

    /// Puts integer multiples of monomials for variables, term by term.
    fn substitute_terms(&self, vars: &[Var], values: &[Self], ctx: &Context) -> Result<Self> {
        let kept = self.vars().iter().filter(|var| !vars.contains(var));
        let all = Var::union(kept.chain(values.iter().flat_map(Self::vars)));
        let is_kept: Vec<bool> = all.iter().map(|var| !vars.contains(var)).collect();
        let (old, own) = (self.exponents(vars), self.exponents(&all));
        let monomials: Vec<_> = values.iter().map(|value| value.exponents(&all)).collect();
        let mut powers = vec![vec![BigInt::one()]; values.len()];
        let (mut builder, mut row) = (PolyBuilder::new(&all), Vec::new());
        for (term, c) in self.integer_coefficients().iter().enumerate() {
            ctx.check()?;
            row.clear();
            row.extend(
                own.row(term).iter().zip(&is_kept).map(|(&e, &kept)| if kept { e } else { 0 }),
            );
            let mut c = c.clone();
            for (i, &e) in old.row(term).iter().enumerate().filter(|&(_, &e)| e > 0) {
                let (powers, base) = (&mut powers[i], values[i].content.numer());
                if !base.is_one() {
                    (powers.len()..=e as usize).for_each(|k| powers.push(&powers[k - 1] * base));
                    c *= &powers[e as usize];
                }
                for monomial in monomials[i].rows() {
                    row.iter_mut().zip(monomial).for_each(|(sum, own)| *sum += own * e);
                }
            }
            builder.push(&row, c);
        }
        Ok(builder.finish_scaled(self.content.clone()))
    }

    /// `w^degree f(values / w)`, where `degree` is at least the degree of `f` in `vars`. It uses
    /// Horner's rule in each variable.
    pub fn substitute_homogeneous(
        &self,
        vars: &[Var],
        values: &[Self],
        w: &Self,
        degree: u32,
        ctx: &Context,
    ) -> Result<Self> {
        let terms: Vec<(Vec<u32>, Self)> = self.coefficients_in(vars).into_iter().rev().collect();
        Horner { values, w, powers: BTreeMap::new(), ctx }.evaluate(&terms, 0, degree)
    }

    /// Puts rational functions for variables, all at once.
    pub fn compose(&self, vars: &[Var], values: &[RatFun], ctx: &Context) -> Result<RatFun> {
        RatFun::from(self.clone()).compose(vars, values, ctx)
    }
}

struct Horner<'a> {
    values: &'a [Poly],
    w: &'a Poly,
    powers: BTreeMap<u32, Poly>,
    ctx: &'a Context,
}

impl Horner<'_> {
    /// `terms` descend, and agree in their exponents before `level`.
    fn evaluate(&mut self, terms: &[(Vec<u32>, Poly)], level: usize, degree: u32) -> Result<Poly> {
        let ctx = self.ctx;
        ctx.check()?;
        let Some((top, coefficient)) = terms.first() else { return Ok(Poly::zero()) };
        let Some(value) = self.values.get(level) else {
            return coefficient.mul(&self.power_of_w(degree)?, ctx);
        };
        let (mut sum, mut last) = (Poly::zero(), top[level]);
        for group in terms.chunk_by(|a, b| a.0[level] == b.0[level]) {
            let exponent = group[0].0[level];
            sum = &sum.mul(&value.pow(last - exponent, ctx)?, ctx)?
                + &self.evaluate(group, level + 1, degree - exponent)?;
            last = exponent;
        }
        sum.mul(&value.pow(last, ctx)?, ctx)
    }

    fn power_of_w(&mut self, exponent: u32) -> Result<Poly> {
        let power = match self.powers.range(..=exponent).next_back() {
            Some((&known, power)) => {
                power.mul(&self.w.pow(exponent - known, self.ctx)?, self.ctx)?
            }
            None => self.w.pow(exponent, self.ctx)?,
        };
        self.powers.insert(exponent, power.clone());
        Ok(power)
    }
}

impl RatFun {
    /// Puts `values[i]` for `vars[i]`, all at once. It fails if the denominator becomes zero.
    pub fn compose(&self, vars: &[Var], values: &[Self], ctx: &Context) -> Result<Self> {
        let (vars, values): (Vec<Var>, Vec<Self>) = vars
            .iter()
            .cloned()
            .zip(values.iter().cloned())
            .filter(|(var, _)| self.contains(var))
            .unzip();
        let mut form = Self::common_form(&values, ctx)?;
        let w = form.pop().unwrap_or_else(Poly::one);
        let degree = self.degree_in(&vars);
        let image = |p: &Poly| match w.is_one() {
            true => p.substitute(&vars, &form, ctx),
            false => p.substitute_homogeneous(&vars, &form, &w, degree, ctx),
        };
        Self::new(image(self.numerator())?, image(self.denominator())?, ctx)
    }

    /// The numerators over the least common denominator, then that denominator, which is primitive.
    pub fn common_form(functions: &[Self], ctx: &Context) -> Result<Vec<Poly>> {
        let common = functions
            .iter()
            .try_fold(Poly::one(), |common, f| lcm(&common, f.denominator(), ctx))?;
        let numerator = |f: &Self| f.numerator().mul(&common.exact_div(f.denominator(), ctx)?, ctx);
        functions.iter().map(numerator).chain([Ok(common.clone())]).collect()
    }

    /// Renames `from[i]` to `to[i]`, all at once. The result's variables must be distinct.
    pub fn renamed(&self, from: &[Var], to: &[Var]) -> Self {
        Self::from_coprime(self.numerator().renamed(from, to), self.denominator().renamed(from, to))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, shapes, vars};

    #[test]
    fn term_by_term_agrees_with_horners_rule() {
        let (ctx, names) = (Context::default(), vars("x1 x0"));
        for [a, ..] in shapes(5).filter(|[a, ..]| a.total_degree() < 50) {
            for values in [["0", "-3"], ["x0", "x1"], ["-2*x1*y", "1"]].map(|pair| pair.map(poly)) {
                let wanted = a.substitute_homogeneous(
                    &names,
                    &values,
                    &Poly::one(),
                    a.degree_in(&names),
                    &ctx,
                );
                assert_eq!(a.substitute_terms(&names, &values, &ctx), wanted);
            }
        }
    }

    #[test]
    fn a_polynomial_is_the_sum_of_its_coefficients_times_their_monomials() {
        let (ctx, names) = (Context::default(), vars("x2 x0"));
        for [a, ..] in shapes(6) {
            let term =
                |(row, c): (Vec<u32>, Poly)| c.mul(&Poly::monomial(&names, &row), &ctx).unwrap();
            let terms: Vec<Poly> = a.coefficients_in(&names).into_iter().map(term).collect();
            assert_eq!(Poly::sum(&terms), a);
            assert_eq!(terms.iter().fold(Poly::zero(), |sum, term| &sum + term), a);
        }
    }
}
