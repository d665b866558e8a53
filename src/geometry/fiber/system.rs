//! The equations of one fibre, and what its algebra gives modulo primes.

use super::elimination::{Elimination, tentatively};
use super::{Place, closure, generic_point, listed};
use crate::base::{Context, Error, Result};
use crate::geometry::reparametrize::{Method, reparametrize};
use crate::geometry::{Certainty, Parametrization, Step, degree, projective};
use crate::groebner::{
    self, Quotient, Residues, Sample, distinct_roots, lift_polys, with_positive_lead,
};
use crate::poly::{Poly, RatFun, Var, gcd_all};

/// A finite fibre.
pub struct System<'a> {
    p: &'a Parametrization,
    place: &'a Place,
    image: Vec<RatFun>,
}

impl<'a> System<'a> {
    pub fn new(p: &'a Parametrization, place: &'a Place, ctx: &Context) -> Result<Self> {
        let system = Self { p, place, image: place.image(p, ctx)? };
        if ctx.is_recording() {
            let over = match place {
                Place::Generic => "x = P(h), for a generic h".to_owned(),
                Place::At(values) => format!("x = P({})", listed(values).trim_matches(['[', ']'])),
                Place::Point(_) => "the point x".to_owned(),
            };
            let step = Step::new(format!(
                "The fibre lies over {over}. It is where each component p_i/q_i takes the value x_i. Clearing denominators gives the equations G_i."
            ));
            let step = step.with("x", &system.image[..]).with_each("G", &system.equations(ctx)?);
            ctx.record(|| step);
        }
        if !p.is_curve() && !matches!(place, Place::Generic) {
            // A factor of every equation divides no denominator, or it would divide its numerator.
            let common = gcd_all(&system.equations(ctx)?, ctx)?.primitive_in(p.vars(), ctx)?;
            if !common.is_constant() {
                return Err(Error::input(format!(
                    "this fibre is a curve, not a finite set: all of {common} = 0 lands on {}. Take another point, or the generic fibre",
                    listed(&system.image)
                )));
            }
        }
        Ok(system)
    }

    fn equations(&self, ctx: &Context) -> Result<Vec<Poly>> {
        levels(self.p.components(), &self.image, ctx)
    }

    /// The reduced lexicographic basis.
    pub fn basis(&self, ctx: &Context) -> Result<Vec<Poly>> {
        let basis =
            self.lift(self.p.vars(), ctx, |quotient, _| quotient.lexicographic_basis(ctx))?;
        if basis[0].is_constant() { Err(self.missed(ctx)) } else { Ok(basis) }
    }

    /// The characteristic polynomial of the first variable on the fibre's algebra. Its square-free
    /// layers are lifted apart, since they have far lower degrees in the other names.
    pub fn coordinate_polynomial(&self, ctx: &Context) -> Result<Poly> {
        let layers = self.lift(&self.p.vars()[..1], ctx, |quotient, sample| {
            let mut rest = quotient.characteristic_polynomial(0, ctx)?;
            let mut layers = Vec::new();
            while rest.degree() > 0 {
                let layer = distinct_roots(&rest, sample.field, ctx)?;
                rest = rest.quotient(&layer, sample.field);
                layers.push(Residues::from(&layer));
            }
            Ok(layers)
        })?;
        if layers.is_empty() { Err(self.missed(ctx)) } else { Poly::product(&layers, ctx) }
    }

    /// Records how the paper's resultants lead to the coordinate polynomial, and says whether they
    /// do: they need general position, and the coordinates are not to be changed here.
    pub fn derive(&self, wanted: &Poly, ctx: &Context) -> Result<bool> {
        let (equations, vars) = (self.equations(ctx)?, self.p.vars());
        let poles = projective(self.p.components(), ctx)?.pop().unwrap_or_else(Poly::one);
        for pivot in (0..equations.len()).filter(|&i| equations[i].contains(&vars[vars.len() - 1]))
        {
            let elimination = Elimination { equations: &equations, pivot, vars };
            let attempt = |ctx: &Context| {
                let found = match self.place {
                    Place::Generic => elimination.generic(&generic_point(self.p), ctx)?,
                    _ => elimination.special(&poles, ctx)?,
                };
                Ok(found.primitive() == wanted.primitive())
            };
            if elimination.is_affordable() && tentatively(ctx, attempt)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Lifts polynomials in `vars` that are read from the fibre's algebra modulo primes.
    ///
    /// The generic fibre of a map `R` of the line or plane is found over a generic point of its
    /// image, which is then put equal to `R(h)`: there are far fewer samples to interpolate.
    fn lift(
        &self,
        vars: &[Var],
        ctx: &Context,
        read: impl Fn(Quotient, &Sample) -> Result<Vec<Residues>> + Sync,
    ) -> Result<Vec<Poly>> {
        let (own, ctx) = (self.p.vars(), &ctx.silent());
        let inner = match self.place {
            Place::Generic => inner_map(self.p, ctx)?,
            _ => None,
        };
        let normalized = |f: Poly| with_positive_lead(&f, vars);
        let Some(inner) = inner else {
            let found = lift_over(self.p.components(), &self.image, own, vars, ctx, read)?;
            return Ok(found.into_iter().map(normalized).collect());
        };
        let h = generic_point(self.p);
        let point: Vec<RatFun> = h.iter().map(RatFun::from).collect();
        let image: Vec<RatFun> = inner.iter().map(|f| f.renamed(own, &h)).collect();
        let pulled_back = |f: &Poly| {
            f.compose(&h, &image, ctx)?.numerator().primitive_in(vars, ctx).map(normalized)
        };
        lift_over(&inner, &point, own, vars, ctx, read)?.iter().map(pulled_back).collect()
    }

    /// The error for an empty fibre, which tells a limit point from one that is off the image.
    fn missed(&self, ctx: &Context) -> Error {
        let (point, kind) =
            (listed(&self.image), if self.p.is_curve() { "curve" } else { "surface" });
        Error::input(match closure::contains(self.p, &self.image, &ctx.silent()) {
            Ok(true) => format!(
                "{point} is on the {kind}, but P reaches it only as a limit, so its fibre is empty"
            ),
            Ok(false) => format!(
                "{point} is not on the {kind}. To take the fibre through given values of the variables, use at="
            ),
            Err(error) => return error,
        })
    }
}

/// The equations `p_i - x_i q_i` that are not zero, without denominators.
fn levels(components: &[RatFun], point: &[RatFun], ctx: &Context) -> Result<Vec<Poly>> {
    let level = |(f, x): (&RatFun, &RatFun)| {
        let left = f.numerator().mul(x.denominator(), ctx)?;
        Ok((&left - &f.denominator().mul(x.numerator(), ctx)?).primitive())
    };
    let mut equations = components.iter().zip(point).map(level).collect::<Result<Vec<_>>>()?;
    equations.retain(|g| !g.is_zero());
    Ok(equations)
}

/// Lifts polynomials in `kept` from the fibre over `point` of some functions of `vars`.
fn lift_over(
    components: &[RatFun],
    point: &[RatFun],
    vars: &[Var],
    kept: &[Var],
    ctx: &Context,
    read: impl Fn(Quotient, &Sample) -> Result<Vec<Residues>> + Sync,
) -> Result<Vec<Poly>> {
    let equations = levels(components, point, ctx)?;
    let mut denominators: Vec<Poly> = components.iter().map(|f| f.denominator().clone()).collect();
    denominators.sort();
    denominators.dedup();
    let parameters = groebner::parameters(equations.iter().chain(&denominators), vars);
    lift_polys(
        "computing the fibre",
        kept,
        &parameters,
        &mut ctx.rng(&equations[..]),
        ctx,
        |sample, _| {
            let Some(all) = Quotient::new(&equations, vars, sample, ctx)? else { return Ok(None) };
            let fiber = all.without_zeros_of(&denominators, vars, sample, ctx)?;
            fiber.map(|fiber| read(fiber, sample)).transpose()
        },
    )
}

/// A map of the line or the plane with the same generic fibre as `p`. For large input it is
/// worth seeking `P = Q(R)` with `Q` proper, as `R` has a far lower degree.
fn inner_map(p: &Parametrization, ctx: &Context) -> Result<Option<Vec<RatFun>>> {
    let degree = degree::map_degree(p, Certainty::Probabilistic, ctx)?;
    if degree == 1 {
        return Ok(Some(p.vars().iter().map(RatFun::from).collect()));
    }
    let moving: Vec<RatFun> = p.moving_components().cloned().collect();
    if moving.len() == p.vars().len() {
        return Ok(Some(moving));
    }
    if p.is_small() {
        return Ok(None);
    }
    let reduction = reparametrize(p, Method::Default, Certainty::Probabilistic, ctx)?;
    Ok(reduction.shortfall.is_none().then_some(reduction.found.r))
}
