//! Substituting for variables.

use std::collections::BTreeMap;

use super::{Poly, PolyBuilder, RatFun, Var, lcm};
use crate::base::{Context, Result};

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
        self.substitute_homogeneous(vars, values, &Self::one(), self.degree_in(vars), ctx)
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
        let image = |p: &Poly| p.substitute_homogeneous(&vars, &form, &w, degree, ctx);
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
