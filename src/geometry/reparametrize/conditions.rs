//! That a quotient is constant on the fibres of a small surface, as exact equations for a reader.
//! The searches solve the same equations modulo primes, on random fibres.

use crate::base::{Context, Error, Result};
use crate::geometry::fiber::{FiberPlace, FiberSystem};
use crate::geometry::map::{Parametrization, Step, arguments, tuple};
use crate::groebner::{self, Order};
use crate::linear;
use crate::poly::{Poly, RatFun, Var};

/// A fibre is written out if it has at most so many points, and its basis so many terms.
const MAX_POINTS: u64 = 8;
const MAX_TERMS: usize = 60;
/// With generic parameters, the surface may have so many terms.
const MAX_TERMS_WITH_PARAMETERS: usize = 16;
/// A remainder is shown up to so many terms.
const MAX_SHOWN_TERMS: usize = 24;

/// The generic fibre, through a point with new names.
pub struct GenericFiber {
    pub vars: Vec<Var>,
    pub point: Vec<Var>,
    /// Its lexicographic Gröbner basis, over the functions of the point.
    basis: Vec<Poly>,
    /// The names that an unknown must avoid.
    pub taken: Vec<Var>,
}

/// The remainder of a condition with unknown coefficients, and the equations that make it vanish.
pub struct Conditions {
    remainder: Poly,
    pub equations: Vec<Poly>,
}

impl GenericFiber {
    /// `None` unless someone is reading, and could follow it.
    pub fn shown(p: &Parametrization, map_degree: u64, ctx: &Context) -> Result<Option<Self>> {
        let is_short = || {
            p.parameters().is_empty()
                || p.parts().map(Poly::term_count).sum::<usize>() <= MAX_TERMS_WITH_PARAMETERS
        };
        if !(ctx.is_recording() && map_degree <= MAX_POINTS && p.is_small() && is_short()) {
            return Ok(None);
        }
        let (ctx, vars) = (&ctx.silent().without_doubt(), p.vars().to_vec());
        let basis = match FiberSystem::new(p, &FiberPlace::Generic, ctx)?.basis(&vars, ctx) {
            // The answer does not wait on this.
            Err(Error::Limit(_) | Error::NotFound(_)) => return Ok(None),
            basis => basis?,
        };
        let (point, terms) = (p.generic_point(), basis.iter().map(Poly::term_count).sum::<usize>());
        let taken = [&p.names()[..], &point].concat();
        Ok((terms <= MAX_TERMS).then_some(Self { vars, point, basis, taken }))
    }

    /// Shows the fibre, and the condition on a quotient of two polynomials with these names.
    pub fn step(&self, [a, b]: [&str; 2]) -> Step {
        Step::new(format!(
            "The fibre of P through a generic point {} is the zeros of the Gröbner basis G. A quotient {a}/{b} is constant on it just when {} leaves the remainder 0 on division by G.",
            tuple(&self.point),
 self.written_cross([a, b])
        ))
        .with("G", &self.basis[..])
    }

    /// [`Self::cross`] for two names.
    pub fn written_cross(&self, [a, b]: [&str; 2]) -> String {
        let (t, h) = (arguments(&self.vars), arguments(&self.point));
        format!("{a}({t}) {b}({h}) - {b}({t}) {a}({h})")
    }

    /// `a(t) b(h) - b(t) a(h)`.
    pub fn cross(&self, [a, b]: [&Poly; 2], ctx: &Context) -> Result<Poly> {
        let [c, d] = [a, b].map(|f| f.renamed(&self.vars, &self.point));
        Poly::cross([a, b], [&c, &d], ctx)
    }

    fn remainder(&self, f: &Poly, ctx: &Context) -> Result<RatFun> {
        groebner::normal_form(f, &self.basis, &self.vars, Order::Plex, ctx)
    }

    /// The variables and the point.
    fn both(&self) -> Vec<Var> {
        [&self.vars[..], &self.point].concat()
    }

    /// The conditions on a quotient whose coefficients hold `unknowns`. Of the remainder's
    /// coefficients, each is kept that is no combination of shorter ones.
    pub fn conditions(
        &self,
        parts: [&Poly; 2],
        unknowns: &[Var],
        ctx: &Context,
    ) -> Result<Conditions> {
        let mut remainder = self.remainder(&self.cross(parts, ctx)?, ctx)?.numerator().clone();
        if !remainder.is_zero() {
            remainder = remainder.primitive_in(unknowns, ctx)?;
        }
        let mut all =
            Vec::from_iter(remainder.coefficients_in(&self.both()).values().map(Poly::primitive));
        all.sort_by(|a, b| (a.term_count(), a).cmp(&(b.term_count(), b)));
        all.dedup();
        if !all.is_empty() {
            let functions = Vec::from_iter(all.iter().cloned().map(RatFun::from));
            let relations = linear::relations(&functions, unknowns, ctx)?;
            let last = |weights: &Vec<Poly>| weights.iter().rposition(|c| !c.is_zero());
            let dependent = Vec::from_iter(relations.iter().filter_map(last));
            let kept = all.into_iter().enumerate().filter(|(k, _)| !dependent.contains(k));
            all = kept.map(|(_, equation)| equation).collect();
        }
        Ok(Conditions { remainder, equations: all })
    }

    /// A basis of the combinations of some polynomials, in the variables and the point, that vanish
    /// on the fibre.
    pub fn vanishing(&self, polys: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
        let remainders =
            polys.iter().map(|f| self.remainder(f, ctx)).collect::<Result<Vec<_>>>()?;
        let cleared = RatFun::common_form(&remainders, ctx)?.into_iter().take(polys.len());
        let relations =
            linear::relations(&Vec::from_iter(cleared.map(RatFun::from)), &self.both(), ctx)?;
        relations.iter().map(|weights| Poly::dot(weights.iter().zip(polys), ctx)).collect()
    }
}

impl Conditions {
    /// Goes on with a step, under these names for the remainder and the equations. The caller adds
    /// the formulas of the equations.
    pub fn added_to(&self, mut step: Step, [remainder, equations]: [&str; 2]) -> Step {
        if self.equations.is_empty() {
            step.text += " The remainder is 0, so there is no condition.";
            return step;
        }
        if self.remainder.term_count() <= MAX_SHOWN_TERMS {
            step.text +=
                &format!(" Up to a factor without these unknowns, the remainder is {remainder}.");
            step = step.with(remainder, &self.remainder);
        }
        step.text += &format!(
            " Each coefficient of the remainder must vanish, which comes down to the equations {equations} = 0."
        );
        step
    }
}
