//! Eliminating `t` from the two equations of a line.

use std::iter::once;

use super::{Slopes, random_slopes};
use crate::base::{Context, Rng, limits};
use crate::modular::BiPoly;
use crate::modular::lanes::{Lanes, Pack, PolysAtNodes, Scalar};
use crate::modular::{Attempt, Failure};
use crate::modular::{Nodes, UniPoly, generically};

/// The common zeros of `X + a Z` and `Y + b Z`, but for the base points: `u(s) = 0` and
/// `linear[0](s) + linear[1](s) t = 0`.
pub struct Preimages {
    pub u: Vec<Pack>,
    pub linear: [Vec<Pack>; 2],
}

/// Finds the resultant and the first subresultant in `t` by Euclid's algorithm at some values of
/// `s`, and interpolates them.
///
/// The base points lie on every line's preimage, so they give the resultant a factor that does
/// not depend on the line. It is learned once, as a gcd, and divided out of the values.
pub struct Eliminant {
    /// For each of `X`, `Y` and `Z` and each power of `t`, the values of its coefficient at the
    /// nodes.
    forms: [Vec<Vec<Scalar>>; 3],
    /// The inverse of the base points' factor at each node.
    weights: Vec<Scalar>,
    /// Row `k` gives the coefficient of `s^k` from the values at the nodes.
    interpolation: Vec<Vec<Scalar>>,
    /// Bounds on the lengths of `u` and of the two linear coefficients.
    lengths: [usize; 3],
}

impl Eliminant {
    pub fn new(forms: [&BiPoly; 3], lanes: &Lanes, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let field = lanes.field();
        let highest =
            |degree: fn(&BiPoly) -> usize| forms.map(degree).into_iter().max().unwrap_or(0);
        let (e, total) = (highest(BiPoly::second_degree), highest(BiPoly::total_degree));
        let count = 1 + e * (2 * highest(BiPoly::first_degree)).min(2 * total - e);
        let bytes = count as f64 * (16 * count + 512 * e) as f64;
        limits::check_bytes("the resultant of the parametrization", bytes)?;

        let start = field.random(rng);
        let nodes = |count| Nodes::consecutive(start, count, field, ctx);
        let all = nodes(count)?;
        let values = |form: &BiPoly| -> Attempt<Vec<Vec<Scalar>>> {
            let zero = UniPoly::zero();
            let row = |j| form.rows().get(j).unwrap_or(&zero).values(all.points(), field, ctx);
            (0..=e).map(|j| Ok(lanes.scalars(&row(j)?))).collect()
        };
        let mut this = Self {
            forms: [values(forms[0])?, values(forms[1])?, values(forms[2])?],
            weights: vec![lanes.scalar(1); count],
            interpolation: interpolation(&all, lanes, ctx)?,
            lengths: [count; 3],
        };

        let Preimages { u, linear } = this.solve(&random_slopes(lanes, rng), lanes, ctx)?;
        generically(!u.is_empty())?;
        let base = lanes.polynomial(&u, 0).gcd(&lanes.polynomial(&u, 1), field, ctx)?;
        this.lengths = [u.len() - base.degree(), linear[0].len(), linear[1].len()];
        let points = &all.points()[..this.lengths.into_iter().max().unwrap_or(0)];
        if points.len() < count {
            this.interpolation = interpolation(&nodes(points.len())?, lanes, ctx)?;
        }
        let weights =
            field.inv_all(&base.values(points, field, ctx)?).filter(|_| this.lengths[0] > 1);
        this.weights = lanes.scalars(&weights.ok_or(Failure::Unlucky)?);
        Ok(this)
    }

    /// The degree of `u`.
    pub fn degree(&self) -> usize {
        self.lengths[0] - 1
    }

    pub fn solve(&self, slopes: &Slopes, lanes: &Lanes, ctx: &Context) -> Attempt<Preimages> {
        let values = self.values(slopes, lanes, ctx)?;
        let interpolate = |i: usize| -> Attempt<Vec<Pack>> {
            ctx.check()?;
            let pairs = |k: usize| self.interpolation[k].iter().zip(&values[i]);
            let mut polynomial = lanes.sums(self.lengths[i], pairs);
            Lanes::trim(&mut polynomial);
            Ok(polynomial)
        };
        Ok(Preimages { u: interpolate(0)?, linear: [interpolate(1)?, interpolate(2)?] })
    }

    /// The values of `u` and of the linear coefficients at the nodes, each up to one sign.
    fn values(&self, slopes: &Slopes, lanes: &Lanes, ctx: &Context) -> Attempt<[Vec<Pack>; 3]> {
        let count = self.weights.len();
        let equation = |i: usize| -> PolysAtNodes {
            let row = |(x, z): (&Vec<Scalar>, &Vec<Scalar>)| {
                let mut row: Vec<Pack> = x[..count].iter().map(|x| x.splat()).collect();
                lanes.add_sums(&mut row, |node| once((&z[node], &slopes[i])));
                row
            };
            self.forms[i].iter().zip(&self.forms[2]).map(row).collect()
        };
        let found = lanes.subresultants(equation(0), equation(1), ctx)?;
        let ([constants, slopes], resultants) =
            (found.linear.ok_or(Failure::Unlucky)?, found.resultant);
        let moving = lanes.sums(count, |node| once((&self.weights[node], &resultants[node])));
        Ok([moving, constants, slopes])
    }
}

fn interpolation(nodes: &Nodes, lanes: &Lanes, ctx: &Context) -> Attempt<Vec<Vec<Scalar>>> {
    nodes.matrix(ctx)?.rows().map(|row| Ok(ctx.check().map(|()| lanes.scalars(row))?)).collect()
}
