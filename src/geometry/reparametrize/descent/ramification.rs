//! Where a linear system fails to be an immersion.
//!
//! A singular point of the image is the image of such a point or curve, and projecting from it
//! lowers the image's degree by two or more.

use num_rational::BigRational;

use super::divisor::Divisor;
use crate::base::{Context, Result};
use crate::geometry::reparametrize::cluster::Cluster;
use crate::poly::{Poly, Var, gcd_all};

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
        vars: &[Var],
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let mut rng = ctx.rng(members);
        let mut jacobians = Vec::new();
        for _ in 0..5 {
            let [a, b, c] = [(); 3].map(|()| {
                let terms: Vec<Poly> = members
                    .iter()
                    .map(|member| {
                        member.scaled(&BigRational::from_integer(rng.between(-20, 20).into()))
                    })
                    .collect();
                Poly::sum(&terms)
            });
            let term = |a: &Poly, b: &Poly, c: &Poly| {
                let cross =
                    |b: &Poly, c: &Poly| b.derivative(&vars[0]).mul(&c.derivative(&vars[1]), ctx);
                a.mul(&(&cross(b, c)? - &cross(c, b)?), ctx)
            };
            jacobians.push(Poly::sum(&[term(&a, &b, &c)?, term(&b, &c, &a)?, term(&c, &a, &b)?]));
        }
        let common = gcd_all(&jacobians, ctx)?;
        if common.is_zero() {
            return Ok(None);
        }
        let rest = jacobians
            .iter()
            .map(|jacobian| jacobian.exact_div(&common, ctx))
            .collect::<Result<Vec<_>>>()?;
        let moving = rest.iter().map(Poly::total_degree).max().unwrap_or(0) as usize;
        let mut cluster = Cluster::in_plane(&rest, vars, ctx)?;
        cluster.points.extend(Cluster::in_plane(members, vars, ctx)?.points);
        Ok(Some(Self { curves: Divisor::of(&common, 3 * (degree - 1) - moving, ctx)?, cluster }))
    }
}
