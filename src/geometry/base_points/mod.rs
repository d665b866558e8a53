//! The base points of a surface parametrization: where all of its projective forms vanish.
//!
//! The definitions are those of Caravantes, Pérez-Díaz and Sendra, "Birational reparametrizations
//! of surfaces", section 2.2.

mod explain;
mod frame;
mod generator;
mod orbit;
mod proof;
#[cfg(test)]
mod tests;
mod zeros;

pub use generator::in_short_generator;
pub use orbit::Orbit;
pub use proof::are_proved;
pub use zeros::{affine_zeros, common_zeros, projective_zeros};

use super::map::Parametrization;
use crate::base::{Context, Error, Result};
use explain::Forms;

/// Conjugate base points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BasePoint {
    pub orbit: Orbit,
    /// The intersection multiplicity, at each point, of two generic curves of the linear system.
    pub multiplicity: u32,
}

impl BasePoint {
    /// Whether two generic curves share no tangent at these points.
    pub fn is_transversal(&self) -> bool {
        self.multiplicity == self.orbit.curve_multiplicity.pow(2)
    }
}

/// The base points in the projective plane, the affine ones first.
pub fn base_points(p: &Parametrization, ctx: &Context) -> Result<Vec<BasePoint>> {
    if p.is_curve() {
        return Err(Error::input(
            "a curve has no base points: this is for a surface, in two variables",
        ));
    }
    let forms = p.projective(ctx)?;
    let shown = ctx.is_recording().then(|| Forms::new(p, &forms));
    shown.iter().for_each(|forms| ctx.record(|| forms.introduction()));
    let orbits = zeros::explained_zeros(&forms, p.vars(), ctx)?;
    let multiplicities = frame::least(&forms, p.vars(), &orbits, ctx, |frame, rng| {
        frame.intersection_multiplicities(rng, ctx)
    })?;
    let point = |(orbit, multiplicity)| BasePoint { orbit, multiplicity };
    let points: Vec<_> = orbits.into_iter().zip(multiplicities).map(point).collect();
    if let Some(forms) = shown {
        for k in 0..points.len() {
            let step = forms.meeting_at(&points, k, ctx)?;
            ctx.record(|| step);
        }
        ctx.record(|| forms.conclusion(&points));
    }
    Ok(points)
}

/// The number of base points, with multiplicity.
pub fn total_multiplicity(points: &[BasePoint]) -> u64 {
    points.iter().map(|point| u64::from(point.multiplicity) * u64::from(point.orbit.count())).sum()
}
