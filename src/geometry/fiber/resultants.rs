//! The map degree by resultants: Pérez-Díaz and Sendra, "Computation of the degree of rational
//! surface parametrizations" (2004).

use super::elimination::{Elimination, pencil_name, tentatively};
use super::{Equations, bivariate, listed, proof};
use crate::base::{Context, Result, Rng};
use crate::geometry::degree::majority;
use crate::geometry::reduction::{BiPoly, resultant};
use crate::geometry::{Certainty, Parametrization, Step};
use crate::groebner::Sample;
use crate::modular::{Field, UniPoly};
use crate::poly::Poly;

/// Small values of `h` to show a reader. The first that is not special is taken.
const SHOWN_POINTS: [[i64; 2]; 6] = [[3, 2], [2, 1], [2, 3], [5, 2], [4, 7], [11, 5]];
/// Equations with more terms than this are not expanded in `h`.
const MAX_EXPANDED_TERMS: usize = 1_000_000;

/// The map degree by the paper's Algorithm 1 if `certainty` asks for a proof, and otherwise by its
/// Algorithm 2. For a curve it is the degree of the gcd of the `G_i`.
pub fn degree_by_resultants(
    p: &Parametrization,
    certainty: Certainty,
    ctx: &Context,
) -> Result<u64> {
    ctx.record(|| {
        let which = if p.moving_components().count() < p.components().len() { " that is not constant" } else { "" };
        Step::new(format!(
            "The map degree is the number of values t with P(t) = P(h), for a generic h. Each component p_i/q_i{which} gives an equation G_i = p_i(t) q_i(h) - q_i(t) p_i(h) for them."
        ))
    });
    Equations::of(p, ctx)?.count_points(p, certainty, ctx)
}

impl Equations {
    /// The number of points in the generic fibre of `p`, whose equations these are.
    pub fn count_points(
        self,
        p: &Parametrization,
        certainty: Certainty,
        ctx: &Context,
    ) -> Result<u64> {
        let is_shown = ctx.is_recording() && p.is_small();
        let (equations, pivot) =
            if p.is_curve() { (self, 0) } else { self.in_general_position(is_shown, ctx)? };
        let count = Count { p, equations, pivot };
        match certainty {
            Certainty::Deterministic => count.proved(ctx),
            Certainty::Probabilistic if is_shown && p.is_curve() => count.proved(ctx),
            Certainty::Probabilistic if is_shown => count.shown(ctx),
            Certainty::Probabilistic => count.sampled(ctx),
        }
    }
}

/// Equations in general position.
struct Count<'a> {
    p: &'a Parametrization,
    equations: Equations,
    pivot: usize,
}

impl Count<'_> {
    /// Algorithm 1.
    fn proved(&self, ctx: &Context) -> Result<u64> {
        if !self.p.is_curve() && self.equations.term_count() > MAX_EXPANDED_TERMS {
            return proof::degree_between_bounds(self.p, ctx);
        }
        let (equations, vars) = (self.equations.expanded(ctx)?, self.p.vars());
        let elimination = Elimination { equations: &equations, pivot: self.pivot, vars };
        if !elimination.is_affordable() {
            return proof::degree_between_bounds(self.p, ctx);
        }
        ctx.record(|| {
            Step::new("Keep h as a symbol, so that the result is a proof.")
                .with_each("G", &equations)
        });
        let count = elimination.generic(&self.equations.point, ctx)?.degree(&vars[0]);
        ctx.record(|| Step::new(format!("S has a root for each point of the fibre. Its degree in {}, {count}, is the map degree.", vars[0])));
        Ok(count.into())
    }

    /// Algorithm 2 over Q, at a small point that has as many points as random fibres do.
    fn shown(&self, ctx: &Context) -> Result<u64> {
        let (count, vars, poles) =
            (self.sampled(&ctx.silent())?, self.p.vars(), &self.equations.poles);
        for point in SHOWN_POINTS.map(|point| point.map(Poly::from)) {
            let equations: Vec<Poly> =
                self.equations.at(&point, ctx)?.iter().map(Poly::primitive).collect();
            let elimination = Elimination { equations: &equations, pivot: self.pivot, vars };
            let is_defined = !poles.substitute(vars, &point, ctx)?.is_zero();
            let attempt = |ctx: &Context| {
                let text =
                    format!("Choose a point, h = {}, and drop constant factors.", listed(&point));
                ctx.record(|| Step::new(text).with_each("G", &equations));
                Ok(u64::from(elimination.special(poles, ctx)?.degree(&vars[0])) == count)
            };
            if is_defined && elimination.is_affordable() && tentatively(ctx, attempt)? {
                ctx.record(|| {
                    Step::new(format!(
                        "S has a root for each point of this fibre, and its degree is {count}. A special h might give another number, but random ones modulo large primes give the same. So the map degree is {count}."
                    ))
                });
                return Ok(count);
            }
        }
        self.sampled(ctx)
    }

    /// Algorithm 2, at random points modulo random primes.
    fn sampled(&self, ctx: &Context) -> Result<u64> {
        let parameters = self.p.parameters();
        let count = majority(self.p, ctx, |field, rng| {
            let sample = Sample::random(field, &parameters, rng);
            let mut curves =
                self.equations.reduced([field.random(rng), field.random(rng)], &sample)?;
            if self.p.is_curve() {
                let mut lines = curves.iter().filter_map(|g| g.rows().first());
                let common =
                    lines.try_fold(UniPoly::zero(), |common, g| common.gcd(g, field, ctx))?;
                return Ok(Some(common.degree()));
            }
            curves.swap(0, self.pivot);
            Ok(self.coordinate_polynomial(&curves, &sample, rng, ctx)?.map(|s| s.degree()))
        })?;
        ctx.record(|| {
            let method = match self.p.vars() {
                [_, t2] => format!(
                    "S_1 is the content in Z of the resultant in {t2} of G_{} and {}. T is the same with the common denominator among the equations, and S is S_1 without the roots of T",
                    self.pivot + 1,
                    pencil_name(self.equations.list.len(), self.pivot)
                ),
                _ => "S is the gcd of the G_i".to_owned(),
            };
            Step::new(format!("The input is too large to follow by hand, so the work is done modulo random primes, at a random h. {method}. Independent trials agree that S has degree {count}, the map degree."))
        });
        Ok(count)
    }

    /// The paper's `S`, with a content in `Z` taken as a gcd at two random values. The paper divides
    /// `S_1` by `T`, but a base point may count for more in `S_1`, so its root is removed altogether.
    fn coordinate_polynomial(
        &self,
        curves: &[BiPoly],
        sample: &Sample,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<UniPoly>> {
        let (field, poles) =
            (sample.field, bivariate(&self.equations.poles, self.p.vars(), sample)?);
        let mut against = |more: Option<&BiPoly>| {
            let member = BiPoly::random_member(curves[1..].iter().chain(more), field, rng);
            Ok(resultant(&curves[0], &member, field, rng, ctx)?.filter(|r| !r.is_zero()))
        };
        let (Some(first), Some(second), Some(fixed), Some(asymptotes)) =
            (against(None)?, against(None)?, against(Some(&poles))?, curves[0].rows().last())
        else {
            return Ok(None);
        };
        without_roots_of(first.gcd(&second, field, ctx)?, &fixed.mul(asymptotes, field), field, ctx)
            .map(Some)
    }
}

/// `f` with every root of `g` removed, whatever its multiplicity.
fn without_roots_of(mut f: UniPoly, g: &UniPoly, field: Field, ctx: &Context) -> Result<UniPoly> {
    let mut common = f.gcd(g, field, ctx)?;
    while common.degree() > 0 && !f.is_zero() {
        f = f.quotient(&common, field);
        common = f.gcd(&common, field, ctx)?;
    }
    Ok(f)
}
