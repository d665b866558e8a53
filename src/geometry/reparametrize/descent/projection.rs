//! Projecting a surface from its singular points, until it is a plane.
//!
//! A surface of degree `D` that spans a linear system of dimension `N` has `D ≥ N - 2`. The excess
//! is its Δ-genus. Projecting from a smooth point keeps it, and from a singular one lowers it. At 0
//! the surface has minimal degree, and projections from any rational points take it to the plane.

use crate::base::{Context, Result};
use crate::geometry::map::affine;
use crate::geometry::reparametrize::cluster::Cluster;
use crate::geometry::reparametrize::function_field::FunctionField;
use crate::modular::Luck;
use crate::poly::{Poly, RatFun};

/// A subsystem that maps the surface birationally.
struct Subsystem {
    multiplicities: Vec<u32>,
    members: Vec<Poly>,
    excess: usize,
}

struct Projection<'a> {
    members: &'a [Poly],
    degree: usize,
    cluster: Cluster,
    functions: &'a mut FunctionField,
    ctx: &'a Context,
}

/// An `R` among the members of a system, by raising their multiplicities at the points of `cluster`
/// while that lowers the Δ-genus. Conjugate points go together, so all of it stays over Q.
pub fn to_plane(
    members: &[Poly],
    degree: usize,
    cluster: Cluster,
    functions: &mut FunctionField,
    ctx: &Context,
) -> Result<Option<Vec<RatFun>>> {
    let (singular, mut rng) = (cluster.points.len(), ctx.rng(members));
    let mut projection = Projection { members, degree, cluster, functions, ctx };
    let Some(mut best) = projection.judged(vec![0; singular], members.to_vec())? else {
        return Ok(None);
    };
    while best.excess > 0 {
        let raised = (0..singular).map(|k| projection.raised(&best, k));
        let options = raised.collect::<Result<Vec<_>>>()?.into_iter().flatten();
        match options.min_by_key(|option| option.excess) {
            Some(next) if next.excess < best.excess => best = next,
            _ => return Ok(None),
        }
    }
    for reach in 1..=20 {
        if let [c, b, a] = &best.members[..] {
            return affine(&[a, b, c].map(Poly::clone), ctx).map(Some);
        }
        let [t1, t2] = [(); 2].map(|()| rng.between(-reach, reach));
        let k = projection.cluster.add_point(t1, t2);
        best.multiplicities.push(0);
        best = projection.raised(&best, k)?.unwrap_or(best);
    }
    Ok(None)
}

impl Projection<'_> {
    fn judged(
        &mut self,
        multiplicities: Vec<u32>,
        members: Vec<Poly>,
    ) -> Result<Option<Subsystem>> {
        let degree = self.functions.degree_of_birational_image(&members, self.ctx).if_lucky()?;
        let excess = degree.map(|degree| (degree + 2).saturating_sub(members.len()));
        Ok(excess.map(|excess| Subsystem { multiplicities, members, excess }))
    }

    /// The members that vanish more than the generic one at point `k`, if they are still birational.
    fn raised(&mut self, system: &Subsystem, k: usize) -> Result<Option<Subsystem>> {
        let mut multiplicities = system.multiplicities.clone();
        while (multiplicities[k] as usize) < self.degree {
            multiplicities[k] += 1;
            let Self { members, degree, ctx, .. } = *self;
            let members = self.cluster.members_through(members, degree, &multiplicities, ctx)?;
            if members.len() < system.members.len() {
                return self.judged(multiplicities, members);
            }
        }
        Ok(None)
    }
}
