//! The common zeros of plane curves and of other polynomials, exactly and in orbits.

use std::slice;

use super::frame;
use super::orbit::{MAX_SOLVED, Orbit};
use crate::base::{Context, Result};
use crate::geometry::map::{Step, eliminant, projective, record_factored};
use crate::groebner::{self, Order, Representation, Zeros};
use crate::modular::Sparse;
use crate::poly::{Poly, RatFun, Tower, Trials, Var, degree_of, gcd_all, irreducible_factors};

const TASK: &str = "finding base points";

/// The common zeros of polynomials in two `vars` with no common factor, as forms of their highest
/// degree. The affine ones come first.
pub fn common_zeros(forms: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Orbit>> {
    explained_zeros(forms, vars, &ctx.silent())
}

/// The same, with its steps.
pub(super) fn explained_zeros(forms: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Orbit>> {
    let forms: Vec<Poly> = forms.iter().filter(|f| !f.is_zero()).map(Poly::primitive).collect();
    let parameters = Poly::parameters(&forms, vars);
    let root = Var::fresh("a", &[vars, &parameters].concat());
    let system = PlaneCurves { forms, vars, root };
    let mut orbits = system.affine_zeros(ctx)?;
    orbits.sort_by_key(|orbit| (orbit.count(), orbit.coordinates.clone()));
    orbits.extend(system.zeros_at_infinity(ctx)?);
    let multiplicities = frame::least(&system.forms, vars, &orbits, ctx, |frame, rng| {
        frame.curve_multiplicities(rng, ctx)
    })?;
    orbits.iter_mut().zip(multiplicities).for_each(|(orbit, m)| orbit.curve_multiplicity = m);
    Ok(orbits)
}

/// The common zeros of any polynomials, in orbits over `field`, the smallest first. The last of their
/// homogeneous coordinates is a denominator. An infinite set is cut by hyperplanes.
pub fn affine_zeros(
    equations: &[Poly],
    vars: &[Var],
    field: &Tower,
    ctx: &Context,
) -> Result<Vec<Orbit>> {
    let mut equations: Vec<Poly> = equations.iter().filter(|f| !f.is_zero()).cloned().collect();
    if equations.iter().any(|f| f.degree_in(vars) == 0) {
        return Ok(Vec::new());
    }
    if vars.is_empty() {
        let root = Var::new("a");
        return Orbit::among(&(&root).into(), &root, &[Poly::one()], field, ctx);
    }
    let mut rng = ctx.rng(&equations[..]);
    let terms: Vec<Poly> = vars.iter().map(Poly::from).chain([Poly::one()]).collect();
    loop {
        match Representation::of(&equations, vars, ctx)? {
            Zeros::Finite(None) => return Ok(Vec::new()),
            Zeros::Finite(Some(Representation {
                root,
                polynomial,
                mut numerators,
                denominator,
            })) => {
                numerators.push(denominator);
                let mut orbits = Orbit::among(&polynomial, &root, &numerators, field, ctx)?;
                orbits.sort_by_key(Orbit::complexity);
                return Ok(orbits);
            }
            Zeros::Infinite(_) => {
                equations.push(Poly::combination(&terms, terms.iter().map(|_| rng.between(1, 9))));
            }
        }
    }
}

/// The same for forms, chart by chart.
pub fn projective_zeros(
    forms: &[Poly],
    vars: &[Var],
    field: &Tower,
    ctx: &Context,
) -> Result<Vec<Orbit>> {
    let (mut forms, mut orbits) = (forms.to_vec(), Vec::new());
    for (k, last) in vars.iter().enumerate().rev() {
        let equations: Vec<Poly> = forms.iter().map(|f| f.dehomogenized(last)).collect();
        for mut orbit in affine_zeros(&equations, &vars[..k], field, ctx)? {
            orbit.coordinates.resize(vars.len(), Poly::zero());
            orbits.push(orbit);
        }
        forms.iter_mut().for_each(|f| *f = f.coefficient(last, 0));
    }
    orbits.sort_by_key(Orbit::complexity);
    Ok(orbits)
}

struct PlaneCurves<'a> {
    forms: Vec<Poly>,
    vars: &'a [Var],
    root: Var,
}

impl PlaneCurves<'_> {
    fn zeros_at_infinity(&self, ctx: &Context) -> Result<Vec<Orbit>> {
        let degree = degree_of(&self.forms, self.vars);
        let top_part = |f: &Poly| {
            let top = f.homogeneous_part(self.vars, degree).dehomogenized(&self.vars[1]);
            top.renamed(&self.vars[..1], slice::from_ref(&self.root))
        };
        let tops: Vec<Poly> = self.forms.iter().map(top_part).collect();
        let root = Poly::from(&self.root);
        let common = gcd_all(&tops, ctx)?;
        let is_on_axis = tops.iter().all(|top| top.degree(&self.root) < degree);
        let text = format!(
            "At infinity, the common zeros ({root} : 1 : 0) are the roots of the gcd D of the forms at such a point. The remaining point (1 : 0 : 0) is {}a common zero.",
            if is_on_axis { "" } else { "not " }
        );
        record_factored(&text, "D", &common, ctx)?;
        let mut orbits = self.split(&common, &[root.clone(), Poly::one(), Poly::zero()], ctx)?;
        if is_on_axis {
            orbits.extend(self.split(&root, &[Poly::one(), Poly::zero(), Poly::zero()], ctx)?);
        }
        Ok(orbits)
    }

    fn affine_zeros(&self, ctx: &Context) -> Result<Vec<Orbit>> {
        if self.forms.iter().any(|f| f.degree_in(self.vars) == 0) {
            ctx.record(|| {
                Step::new("One form vanishes only at infinity, so no base point is affine.")
            });
            return Ok(Vec::new());
        }
        let first = &self.vars[..1];
        let abscissas =
            Trials::over(&self.forms, self.vars, ctx).lift(TASK, first, &|at, rng| {
                let all = eliminant(&at.bivariates(&self.forms, self.vars)?, at.field, rng, ctx)?;
                Ok(vec![Sparse::in_one_variable(1, 0, &all.distinct_roots(at.field, ctx)?)])
            })?;
        let (t1, t2) = (&self.vars[0], &self.vars[1]);
        let outcome = if abscissas[0].is_constant() {
            "It is constant, so no base point is affine.".to_owned()
        } else {
            format!(
                "At each of its roots {t1}, the common roots {t2} of the forms give the affine base points."
            )
        };
        let text = format!(
            "For the affine ones, put 1 for the last coordinate. X is the gcd of resultants in {t2} of combinations of the forms, with each root once. {outcome}"
        );
        record_factored(&text, "X", &abscissas[0], ctx)?;
        let mut orbits = Vec::new();
        for abscissa in irreducible_factors(&abscissas[0], &Tower::of(&self.forms), ctx)?
            .filter(|f| f.contains(t1))
        {
            orbits.extend(self.zeros_over(abscissa, ctx)?);
        }
        Ok(orbits)
    }

    /// The zeros on the vertical lines of `abscissa`.
    fn zeros_over(&self, abscissa: Poly, ctx: &Context) -> Result<Vec<Orbit>> {
        let generators = [&self.forms[..], &[abscissa]].concat();
        let Zeros::Finite(Some(found)) = Representation::of(&generators, self.vars, ctx)? else {
            return Ok(Vec::new());
        };
        let renamed =
            |f: &Poly| f.renamed(slice::from_ref(&found.root), slice::from_ref(&self.root));
        let (minimal, below) = (renamed(&found.polynomial), renamed(&found.denominator));
        let mut point = Vec::new();
        for (var, above) in self.vars.iter().zip(found.numerators.iter().map(renamed)) {
            let mut level = &below.mul(&var.into(), ctx)? - &above;
            if minimal.degree(&self.root) <= MAX_SOLVED {
                let names = [var.clone(), self.root.clone()];
                level =
                    groebner::basis(&[minimal.clone(), level], &names, Order::Plex, ctx)?.remove(1);
            }
            point.push(RatFun::root(&level, var, ctx)?);
        }
        self.split(&minimal, &projective(&point, ctx)?, ctx)
    }

    /// The orbits among the points with these coordinates at the roots of `poly`.
    fn split(&self, poly: &Poly, coordinates: &[Poly], ctx: &Context) -> Result<Vec<Orbit>> {
        Orbit::among(poly, &self.root, coordinates, &Tower::of(&self.forms), ctx)
    }
}
