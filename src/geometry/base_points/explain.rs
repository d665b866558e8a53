//! The steps that show the multiplicities of base points.

use super::{BasePoint, total_multiplicity};
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Step, factored};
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

    /// How two generic combinations of the forms meet at some conjugate points.
    pub fn meeting_at(&self, point: &BasePoint, ctx: &Context) -> Result<Step> {
        let BasePoint { orbit, multiplicity } = point;
        let m = orbit.curve_multiplicity;
        let by_resultant = format!(
            "The resultant of two random combinations, taken modulo a prime, shows that they meet there with multiplicity {multiplicity}"
        );
        if orbit.count() > 1 {
            let verdict = if point.is_transversal() { "equal to" } else { "more than" };
            return Ok(Step::new(format!(
                "There are {} conjugate points A, one for each root {} of M. At each, a generic combination of the forms has multiplicity {m}. {by_resultant}, which is {verdict} {m}^2.",
                orbit.count(),
                orbit.root
            ))
            .with("A", &orbit.coordinates[..])
            .with("M", &orbit.minimal));
        }
        let mut local = self.vars.to_vec();
        local.remove(orbit.chart());
        let cone = |f| Ok(orbit.centred(f, &self.vars, &local, ctx)?.homogeneous_part(&local, m));
        let cones = self.polys.iter().map(cone).collect::<Result<Vec<_>>>()?;
        let start = format!(
            "Move the base point A to the origin of {} and {}. L is the terms of the forms in the lowest degree, {m}.",
            local[0], local[1]
        );
        let step = |end: String| {
            Step::new(format!("{start} {end}"))
                .with("A", &orbit.coordinates[..])
                .with("L", &cones[..])
        };
        let common = gcd_all(&cones, ctx)?.primitive_in(&local, ctx)?;
        Ok(if common.is_constant() {
            step(format!(
                "They have no common factor, so two generic combinations of the forms share no tangent at A, and meet there with multiplicity {m}^2 = {multiplicity}."
            ))
        } else {
            step(format!("Their common factor C is a shared tangent. {by_resultant}, which is more than {m}^2."))
                .with("C", factored(&common, ctx)?)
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
