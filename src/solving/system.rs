//! Equations as they are given, and as the engine takes them.

use std::collections::BTreeSet;
use std::slice;

use crate::base::{Context, Error, Result};
use crate::groebner::Zeros;
use crate::numbers::{self, Parameters};
use crate::poly::{Poly, RatFun, Var, cofactors, gcd_all};

/// Conditions on some unknowns, as rational functions of those.
#[derive(Clone, Default)]
pub struct Problem {
    pub unknowns: Vec<Var>,
    /// Each is to be defined and zero.
    pub zero: Vec<RatFun>,
    /// Each is to be defined and not zero.
    pub nonzero: Vec<RatFun>,
    /// Each is a polynomial in the unknowns that is not to be negative at a real solution.
    pub bounds: Vec<RatFun>,
}

impl Problem {
    /// Asks that two functions be defined and equal.
    pub fn equate(&mut self, left: &RatFun, right: &RatFun, ctx: &Context) -> Result<()> {
        self.zero.push(numbers::sub(left, right, ctx)?);
        self.nonzero.extend([left, right].map(|side| side.denominator().clone().into()));
        Ok(())
    }

    /// Keeps an unknown between two real numbers, of which each may be missing.
    pub fn confine(
        &mut self,
        var: &Var,
        [low, high]: &[Option<RatFun>; 2],
        ctx: &Context,
    ) -> Result<()> {
        let x = Some(RatFun::from(var));
        for (above, below) in
            [x.as_ref().zip(low.as_ref()), high.as_ref().zip(x.as_ref())].into_iter().flatten()
        {
            self.bounds.push(numbers::sub(above, below, ctx)?);
        }
        Ok(())
    }

    /// The problem with real coefficients that has the same real solutions.
    pub fn real(&self, ctx: &Context) -> Result<Self> {
        let mut real = Self { zero: Vec::new(), nonzero: Vec::new(), ..self.clone() };
        let poles = self.zero.iter().map(RatFun::denominator);
        for f in self.nonzero.iter().flat_map(RatFun::parts).chain(poles) {
            let f = RatFun::from(f.clone());
            let mirrored = numbers::conjugate(&f, ctx)?;
            real.nonzero.push(if mirrored == f { f } else { numbers::mul(&f, &mirrored, ctx)? });
        }
        for f in self.zero.iter().map(|f| RatFun::from(f.numerator().clone())) {
            match numbers::conjugate(&f, ctx)? == f {
                true => real.zero.push(f),
                false => real.zero.extend(numbers::parts(&f, ctx)?),
            }
        }
        Ok(real)
    }
}

/// A problem in polynomials over one number field, with independent parameters.
#[derive(Clone)]
pub struct System {
    pub unknowns: Vec<Var>,
    /// None is zero.
    pub equations: Vec<Poly>,
    /// No solution is a zero of one of these. None is a constant, unless it is zero.
    pub poles: Vec<Poly>,
    pub bounds: Vec<RatFun>,
    pub parameters: Parameters,
}

impl System {
    pub fn new(problem: &Problem, ctx: &Context) -> Result<Self> {
        let Problem { unknowns, zero, nonzero, bounds } = problem;
        let mut all = [&zero[..], nonzero, bounds].concat();
        if let Some(var) = numbers::generators(&all).iter().find(|var| var.depends_on(unknowns)) {
            let kind = match numbers::radicand(var) {
                Some(_) => "not polynomial or rational",
                None => "transcendental",
            };
            return Err(Error::input(format!(
                "the equation is {kind}, as an unknown stands in {var}. Write a new unknown for that, with the equation that it satisfies"
            )));
        }
        let parameters = Parameters::change(&mut all, unknowns, ctx)?;
        let bounds = all.split_off(zero.len() + nonzero.len());
        let excluded = all[zero.len()..].iter().map(RatFun::numerator);
        let poles = excluded.chain(all.iter().map(RatFun::denominator));
        let equations = all[..zero.len()].iter().map(|f| f.numerator().primitive()).collect();
        let system = Self::of_polynomials(unknowns.clone(), equations, poles.cloned().collect());
        Ok(Self { bounds, parameters, ..system })
    }

    /// For polynomials that the engine can take as they are.
    pub fn of_polynomials(unknowns: Vec<Var>, mut equations: Vec<Poly>, poles: Vec<Poly>) -> Self {
        let matters = |f: &&Poly| f.is_zero() || f.degree_in(&unknowns) > 0;
        let poles = BTreeSet::from_iter(poles.iter().filter(matters).map(Poly::primitive));
        equations.retain(|f| !f.is_zero());
        let (poles, parameters) = (Vec::from_iter(poles), Parameters::default());
        Self { unknowns, equations, poles, bounds: Vec::new(), parameters }
    }

    /// Fails if a square root is left, whose square the engine would not know.
    pub(super) fn refuse_roots(&self) -> Result<()> {
        let mut vars = self.equations.iter().chain(&self.poles).flat_map(Poly::vars);
        vars.find(|var| numbers::radicand(var).is_some()).map_or(Ok(()), |root| {
            Err(Error::input(format!(
                "it does not take the coefficient {root}. Write a new unknown for that, with the equation that it satisfies"
            )))
        })
    }

    /// The same with one more equation.
    pub fn and(&self, equation: Poly) -> Self {
        Self { equations: [&self.equations[..], &[equation]].concat(), ..self.clone() }
    }

    /// The system with no poles, but with an unknown for the inverse of each. Those come first.
    pub fn saturated(&self, ctx: &Context) -> Result<Self> {
        let mut taken = Poly::others(self.equations.iter().chain(&self.poles), &[]);
        taken.extend_from_slice(&self.unknowns);
        let mut system = Self { poles: Vec::new(), ..self.clone() };
        for (pole, k) in self.poles.iter().zip(1..) {
            let inverse = Var::fresh(&format!("_U{k}"), &taken);
            let pole = if pole.is_zero() { pole } else { &numbers::square_free_part(pole, ctx)? };
            system.equations.push(&pole.mul(&(&inverse).into(), ctx)? - &Poly::one());
            system.unknowns.insert(0, inverse);
        }
        Ok(system)
    }

    /// For one unknown: the gcd of the equations, without the roots at poles.
    pub fn polynomial(&self, ctx: &Context) -> Result<Option<Poly>> {
        let [var] = &self.unknowns[..] else { return Ok(None) };
        let mut f = gcd_all(&self.equations, ctx)?;
        for pole in self.poles.iter().filter(|_| !self.equations.is_empty()) {
            loop {
                let parts = cofactors(&f, pole, ctx)?;
                if !parts.gcd.contains(var) {
                    break;
                }
                f = parts.left;
            }
        }
        (!f.is_zero()).then(|| f.primitive_in(slice::from_ref(var), ctx)).transpose()
    }
}

/// Solutions that are to be listed.
pub fn listed<T>(solutions: Zeros<T>) -> Result<T> {
    match solutions {
        Zeros::Finite(points) => Ok(points),
        Zeros::Infinite(dimension) => Err(too_many(dimension, "so they cannot be listed")),
    }
}

/// The error for infinitely many solutions.
pub fn too_many(dimension: usize, consequence: &str) -> Error {
    Error::input(format!(
        "there are infinitely many solutions: they form a set of dimension {dimension} over the complex numbers, {consequence}. Add an equation, or use eliminate"
    ))
}
