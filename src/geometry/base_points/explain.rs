//! The steps that show the multiplicities of base points.

use super::{BasePoint, total_multiplicity};
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Step, factored, indexed};
use crate::poly::{Poly, Var, degree_of, gcd_all};

/// The projective forms of a surface, in its variables and one more.
pub struct Forms {
    pub polys: Vec<Poly>,
    pub vars: [Var; 3],
    pub degree: u32,
}

impl Forms {
    pub fn new(p: &Parametrization, affine: &[Poly]) -> Self {
        let degree = degree_of(affine, p.vars());
        let w = Var::fresh("w", &p.names());
        let polys = affine.iter().map(|f| f.homogenized(p.vars(), &w, degree)).collect();
        Self { polys, vars: [p.vars()[0].clone(), p.vars()[1].clone(), w], degree }
    }

    pub fn introduction(&self) -> Step {
        let [t1, t2, w] = &self.vars;
        Step::new(format!(
            "Put P over a common denominator, which comes last, and make the polynomials homogeneous of degree {} with {w}. A base point is a common zero ({t1} : {t2} : {w}) of these forms.",
            self.degree
        ))
        .with_each("p", &self.polys)
    }

    /// How two generic combinations of the forms meet at the conjugate points number `k` of `all`.
    pub fn meeting_at(&self, all: &[BasePoint], k: usize, ctx: &Context) -> Result<Step> {
        let point = &all[k];
        let [a, minimal, lowest, shared] =
            ["A", "M", "L", "C"].map(|stem| indexed(stem, k + 1, all.len()));
        let BasePoint { orbit, multiplicity } = point;
        let m = orbit.curve_multiplicity;
        let by_resultant = format!(
            "The resultant of two random combinations, taken modulo a prime, shows that they meet there with multiplicity {multiplicity}"
        );
        if orbit.count() > 1 {
            let verdict = if point.is_transversal() { "equal to" } else { "more than" };
            return Ok(Step::new(format!(
                "There are {} conjugate points {a}, one for each root {} of {minimal}. At each, a generic combination of the forms has multiplicity {m}. {by_resultant}, which is {verdict} {m}^2.",
                orbit.count(),
                orbit.root
            ))
            .with(&a, &orbit.coordinates[..])
            .with(minimal, &orbit.minimal));
        }
        let mut local = self.vars.to_vec();
        local.remove(orbit.chart());
        let cone = |f| Ok(orbit.centred(f, &self.vars, &local, ctx)?.homogeneous_part(&local, m));
        let cones = self.polys.iter().map(cone).collect::<Result<Vec<_>>>()?;
        let start = format!(
            "Move the base point {a} to the origin of {} and {}. {lowest} is the terms of the forms in the lowest degree, {m}.",
            local[0], local[1]
        );
        let step = |end: String| {
            Step::new(format!("{start} {end}"))
                .with(&a, &orbit.coordinates[..])
                .with(&lowest, &cones[..])
        };
        let common = gcd_all(&cones, ctx)?.primitive_in(&local, ctx)?;
        Ok(if common.is_constant() {
            step(format!(
                "They have no common factor, so two generic combinations of the forms share no tangent at {a}, and meet there with multiplicity {m}^2 = {multiplicity}."
            ))
        } else {
            step(format!("Their common factor {shared} is a shared tangent. {by_resultant}, which is more than {m}^2."))
                .with(shared, factored(&common, ctx)?)
        })
    }

    pub fn conclusion(&self, points: &[BasePoint]) -> Step {
        let (square, total) = (u64::from(self.degree).pow(2), total_multiplicity(points));
        Step::new(format!(
            "By Bézout's theorem, the intersections of two combinations number {}^2 = {square}, and the base points take {total}. What is left, {}, is the map degree times the degree of the image.",
            self.degree,
            square - total
        ))
    }
}
