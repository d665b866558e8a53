//! Lowering the degree of a parametrization by Cremona transformations of its plane.
//!
//! Let `Q` have degree `e` and multiplicities `m_i` at its base points. A homaloidal net of degree
//! `d` with multiplicities `n_i` there changes the degree to `d e - Σ n_i m_i`. As in the proof of
//! Noether's theorem, the nets worth trying pass through the points of highest multiplicity.

use std::cmp::Reverse;

use super::cluster::Cluster;
use super::recover::recover;
use crate::base::{Context, Result};
use crate::geometry::degree::likely_degree;
use crate::geometry::map::{affine, moving_intersections};
use crate::geometry::{Parametrization, Reparametrization};
use crate::poly::{Poly, degree_of, gcd_all};

/// Above this degree the base points are not sought. It is an estimate: they cost 0.4 s at degree 48,
/// and that grows with the fourth power.
const MAX_LOWERED_DEGREE: u32 = 64;
/// From this degree on, a cover is lowered before it is searched. It is an estimate: below, the
/// whole search takes less than a tenth of a second.
const LEAST_DEGREE_OF_COVER: u32 = 14;
/// The highest degree of a net.
const MAX_NET_DEGREE: u32 = 12;
/// So many nets are tried in each round. A net on paper may not exist, if its points are special.
const NETS_TRIED: usize = 12;

/// A homaloidal net with equal multiplicities.
struct Symmetric {
    degree: u32,
    points: u32,
    multiplicity: u32,
}

const SYMMETRIC: [Symmetric; 3] = [
    Symmetric { degree: 2, points: 3, multiplicity: 1 },
    Symmetric { degree: 5, points: 6, multiplicity: 2 },
    Symmetric { degree: 8, points: 7, multiplicity: 3 },
];

/// A net on paper.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Net {
    degree: u32,
    multiplicities: Vec<u32>,
}

/// `q = Q(R)` for a birational `R`, with `Q` of a degree that no single net tried can lower. `q`
/// need not be proper.
pub fn lowered(q: &Parametrization, ctx: &Context) -> Result<Reparametrization> {
    let mut found = Reparametrization::identity(q);
    while let Some(next) = lowered_once(&found.q, ctx)? {
        found = found.then(next, ctx)?;
    }
    Ok(found)
}

/// Whether a cover is high enough to be worth lowering, and has the base points for it.
///
/// Three multiplicities must add up to more than the degree `d`, so their squares to more than
/// `d^2 / 3`. That many of the `d^2` points in which two plane sections meet are then fixed.
pub fn is_promising(p: &Parametrization, ctx: &Context) -> Result<bool> {
    let form = p.projective(ctx)?;
    let degree = degree_of(&form, p.vars());
    if !(LEAST_DEGREE_OF_COVER..=MAX_LOWERED_DEGREE).contains(&degree) {
        return Ok(false);
    }
    let moving = p.trials(ctx).until_lucky("reparametrizing", |at, rng| {
        moving_intersections(
            [&at.bivariates(&form, p.vars())?; 2].map(|all| &all[..]),
            at.field,
            rng,
            ctx,
        )
    })?;
    Ok(3 * moving < 2 * (degree * degree) as usize)
}

fn lowered_once(q: &Parametrization, ctx: &Context) -> Result<Option<Reparametrization>> {
    let (form, silent) = (q.projective(ctx)?, ctx.silent());
    let degree = degree_of(&form, q.vars());
    if !(2..=MAX_LOWERED_DEGREE).contains(&degree) {
        return Ok(None);
    }
    let mut cluster = Cluster::resolved(&form, q.vars(), &silent)?;
    cluster.add_point(2, -3);
    let new_degree = |net: &Net| {
        let points = cluster.points.iter().zip(&net.multiplicities);
        let lost: u32 = points.map(|(at, n)| at.conjugates() * at.multiplicity() * n).sum();
        i64::from(net.degree * degree) - i64::from(lost)
    };
    let mut nets = nets_on_paper(&cluster);
    nets.retain(|net| (1..i64::from(degree)).contains(&new_degree(net)));
    nets.sort_unstable();
    nets.dedup();
    nets.sort_by_key(new_degree);
    for net in nets.iter().take(NETS_TRIED) {
        let curves = cluster.curves_through(net.degree as usize, &net.multiplicities, ctx)?;
        let [c, b, a] = &curves[..] else { continue };
        if !gcd_all(&curves, ctx)?.is_constant() {
            continue;
        }
        let r = affine(&[a, b, c].map(Poly::clone), ctx)?;
        let change = q.with_components(r.clone());
        if change.independent_pair(ctx)?.is_none() || likely_degree(&change, ctx)? != 1 {
            continue;
        }
        let next = recover(q, super::polish::shortened(r, q.vars(), ctx)?, 1, &silent)?;
        if next.q.degree(ctx)? < degree {
            return Ok(Some(next));
        }
    }
    Ok(None)
}

/// The symmetric nets, and de Jonquières's: degree `d`, one rational point of multiplicity
/// `d - 1`, and `2 d - 2` simple points.
fn nets_on_paper(cluster: &Cluster) -> Vec<Net> {
    let points = &cluster.points;
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by_key(|&k| Reverse(points[k].multiplicity()));
    // Gives `multiplicity` to `count` more points, the highest first. Conjugates go together, and
    // a point needs its parent.
    let fill = |degree, mut chosen: Vec<u32>, mut count: u32, multiplicity: u32, skipped: usize| {
        for &k in order.iter().filter(|&&k| k != skipped) {
            if chosen[k] == 0
                && points[k].conjugates() <= count
                && points[k].parent.is_none_or(|parent| chosen[parent] > 0)
            {
                chosen[k] = multiplicity;
                count -= points[k].conjugates();
            }
        }
        (count == 0).then_some(Net { degree, multiplicities: chosen })
    };
    let is_rational = |&&k: &&usize| points[k].parent.is_none() && points[k].conjugates() == 1;
    let mut nets = Vec::new();
    // Leaving out one of the highest points can make room for an orbit, or avoid a special position.
    for skipped in order.iter().copied().take(6).chain([usize::MAX]) {
        for &Symmetric { degree, points: count, multiplicity } in &SYMMETRIC {
            nets.extend(fill(degree, vec![0; points.len()], count, multiplicity, skipped));
        }
        for &centre in order.iter().filter(is_rational).take(3) {
            for degree in 2..=MAX_NET_DEGREE {
                let mut chosen = vec![0; points.len()];
                chosen[centre] = degree - 1;
                nets.extend(fill(degree, chosen, 2 * degree - 2, 1, skipped));
            }
        }
    }
    nets
}
