//! Where a linear system fails to be an immersion.
//!
//! A singular point of the image is the image of such a point or curve, and projecting from it
//! lowers the image's degree by two or more.

use super::divisor::Divisor;
use crate::base::{Context, Result};
use crate::geometry::map::Parametrization;
use crate::geometry::reparametrize::cluster::Cluster;
use crate::poly::{Poly, degree_of, gcd_all};

/// The curves on which the Jacobian of a system drops rank, and the other points.
pub struct Ramification {
    pub curves: Divisor,
    pub cluster: Cluster,
}

impl Ramification {
    /// Takes the Jacobians of a few random nets of the system, which have degree `3 (d - 1)`.
    /// `None` if they vanish, as the image is a curve.
    pub fn of(
        members: &[Poly],
        degree: usize,
        p: &Parametrization,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let vars = p.vars();
        let mut rng = ctx.rng(members);
        let mut jacobians = Vec::new();
        for _ in 0..5 {
            let member =
                |()| Poly::combination(members, members.iter().map(|_| rng.between(-20, 20)));
            let [a, b, c] = [(); 3].map(member);
            let term = |a: &Poly, b: &Poly, c: &Poly| {
                let [b, c] = [b, c].map(|f| [0, 1].map(|k| f.derivative(&vars[k])));
                a.mul(&Poly::cross(b.each_ref(), c.each_ref(), ctx)?, ctx)
            };
            jacobians.push(Poly::sum(&[term(&a, &b, &c)?, term(&b, &c, &a)?, term(&c, &a, &b)?]));
        }
        let common = gcd_all(&jacobians, ctx)?;
        if common.is_zero() {
            return Ok(None);
        }
        let rest =
            jacobians.iter().map(|f| f.exact_div(&common, ctx)).collect::<Result<Vec<_>>>()?;
        let moving = degree_of(&rest, vars) as usize;
        let mut cluster = Cluster::in_plane(&rest, vars, ctx)?;
        cluster.points.extend(Cluster::in_plane(members, vars, ctx)?.points);
        Ok(Some(Self { curves: Divisor::of(&common, 3 * (degree - 1) - moving, p, ctx)?, cluster }))
    }
}
