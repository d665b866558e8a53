//! Slicing a plane curve, or a surface in space, by the lines through a random centre.
//!
//! Move the centre to the origin, and write the point as `(X : Y : Z : W)`. The line `X = a Z,
//! Y = b Z` has finitely many preimages, which are the roots of one polynomial `u(s)`. On them
//! `w = W / Z` takes the values at which `F(a, b, 1, w)` vanishes, each as often as the map degree.
//! The centre is not on the surface, so that polynomial is monic in `w`: it is a root of the
//! characteristic polynomial of `w` in `F_p[s] / (u)`. Interpolating over a grid of lines gives
//! `F`. A curve is the same without `Y` and `b`.
//!
//! For degree `D` and `n` preimages a line costs about `4 n^2.5` products, and there are `D^2 / 2`
//! lines for a surface and `D` for a curve.

mod dense;
mod eliminant;
mod grid;
mod section;

pub use dense::Dense;
pub use grid::LineGrid;
pub use section::Section;

use std::cmp::Ordering;

use self::eliminant::Eliminant;
use super::graph::ModularGraph;
use crate::base::{Context, Rng, limits};
use crate::modular::BiPoly;
use crate::modular::Field;
use crate::modular::lanes::{Lanes, Pack, WIDTH};
use crate::modular::{Attempt, Failure};

/// The coordinates `s, t` of the parameter plane, of which `t` is eliminated. The values of `s`
/// must tell the preimages of a line apart, which they always do if the map is proper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chart {
    Plain,
    Transposed,
    /// `s + c t` is put for `s`. A random `c` always works, but raises the degree in `t`.
    Sheared(u64),
}

impl Chart {
    /// The charts to try, the cheapest first.
    fn candidates(at: &ModularGraph, rng: &mut Rng) -> Vec<Self> {
        let shear = Self::Sheared(rng.word());
        match at.degrees {
            _ if at.dimension == 1 => vec![Self::Plain],
            [first, second] if second <= first => vec![Self::Plain, Self::Transposed, shear],
            _ => vec![Self::Transposed, Self::Plain, shear],
        }
    }

    pub fn apply(self, poly: BiPoly, field: Field, ctx: &Context) -> Attempt<BiPoly> {
        Ok(match self {
            Self::Plain => poly,
            Self::Transposed => poly.transposed(),
            Self::Sheared(c) => poly.sheared(field.reduce_word(c), field, ctx)?,
        })
    }
}

/// The slopes `a` and `b` of a line in each lane.
pub type Slopes = [Pack; 2];

/// What slicing has shown about a parametrization.
#[derive(Clone, Copy, Debug)]
pub struct Slicing {
    chart: Chart,
    /// The number of preimages of a line: the map degree times the degree of the image.
    pub preimages: usize,
    pub degree: usize,
}

impl Slicing {
    /// About the number of products for one prime.
    pub fn cost(self, at: &ModularGraph) -> f64 {
        let lines = super::relation::monomial_count(at.dimension, self.degree);
        (lines.next_multiple_of(WIDTH) + WIDTH) as f64 * line_cost(at, self.preimages, self.degree)
    }

    /// Prepares to slice in the same way modulo another prime.
    pub fn slicer(self, at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<Slicer> {
        let slicer = Slicer::new(at, self.chart, rng, ctx)?;
        match slicer.preimages().cmp(&self.preimages) {
            Ordering::Less => Err(Failure::Unlucky),
            Ordering::Equal => Ok(slicer),
            Ordering::Greater => Err(Failure::Refuted),
        }
    }
}

/// One parametrization modulo one prime, seen from a random centre.
pub struct Slicer {
    pub lanes: Lanes,
    pub chart: Chart,
    centre: Vec<u64>,
    /// `X` for a curve. For a surface `X + c_0 Y` and `Y + c_1 X`, with the `c_i` in `mixture`: they
    /// cut out the same lines, and have the same terms as each other.
    cutters: Vec<BiPoly>,
    mixture: [u64; 2],
    z: BiPoly,
    w: BiPoly,
    /// A curve has nothing to eliminate.
    eliminant: Option<Eliminant>,
}

impl Slicer {
    /// Finds a chart that suits, and the degrees.
    pub fn survey(at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<(Self, Slicing)> {
        for chart in Chart::candidates(at, rng) {
            let attempt = Self::new(at, chart, rng, ctx).and_then(|slicer| {
                let (preimages, degree) = (slicer.preimages(), slicer.points(rng, ctx)?);
                Ok((slicer, Slicing { chart, preimages, degree }))
            });
            if !matches!(attempt, Err(Failure::Unlucky)) {
                return attempt;
            }
        }
        Err(Failure::Unlucky)
    }

    /// It is unlucky if the chart does not suit.
    fn new(at: &ModularGraph, chart: Chart, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let (field, lanes) = (at.field, Lanes::new(at.field));
        let dense = |i| chart.apply(at.dense(i)?, field, ctx);
        let mut cutters = (0..at.ambient()).map(dense).collect::<Attempt<Vec<_>>>()?;
        let w = dense(at.ambient())?;
        let centre: Vec<u64> = cutters.iter().map(|_| field.random_nonzero(rng)).collect();
        for (form, &coordinate) in cutters.iter_mut().zip(&centre) {
            form.add_multiple(field.neg(coordinate), 0, &w, field);
        }
        let z = cutters.remove(at.dimension);
        let (mut mixture, mut eliminant) = ([0; 2], None);
        if let [x, y] = &mut cutters[..] {
            mixture = mixture.map(|_| field.random_nonzero(rng));
            let unmixed = x.clone();
            x.add_multiple(mixture[0], 0, y, field);
            y.add_multiple(mixture[1], 0, &unmixed, field);
            eliminant = Some(Eliminant::new([x, y, &z], &lanes, rng, ctx)?);
        }
        let this = Self { lanes, chart, centre, cutters, mixture, z, w, eliminant };
        // This also keeps one product in the algebra short enough to be interrupted after.
        limits::check_bytes(
            "the dense form of the image",
            32.0 * (this.preimages() as f64).powi(2),
        )?;
        Ok(this)
    }

    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.cutters.len()
    }

    fn preimages(&self) -> usize {
        let of_curve = || self.cutters[0].first_degree().max(self.z.first_degree());
        self.eliminant.as_ref().map_or_else(of_curve, Eliminant::degree)
    }

    /// The number of distinct points that the preimages of one random line are mapped to.
    ///
    /// The image's degree is at least this: an isolated preimage moves along when the line does.
    fn points(&self, rng: &mut Rng, ctx: &Context) -> Attempt<usize> {
        let (lanes, field, n) = (&self.lanes, self.lanes.field(), self.preimages());
        let mut coefficients = self.section(&random_slopes(lanes, rng), ctx)?.equation(n, ctx)?;
        coefficients.reverse();
        let characteristic = lanes.polynomial(&coefficients, 0);
        Some(characteristic.distinct_roots(field, ctx)?.degree())
            .filter(|&points| n.is_multiple_of(points))
            .ok_or(Failure::Unlucky)
    }

    /// The preimages of some lines.
    pub fn section(&self, slopes: &Slopes, ctx: &Context) -> Attempt<Section<'_>> {
        let mixed = |i: usize| {
            let weight = self.lanes.scalar(self.mixture[i]);
            self.lanes.neg(&self.lanes.mul_add(&weight, &slopes[1 - i], &slopes[i]))
        };
        Section::new(self, [mixed(0), mixed(1)], ctx)
    }

    /// The implicit equation, given its degree. `report` hears how many of all the lines are done.
    pub fn equation(
        &self,
        degree: usize,
        report: impl Fn(u64, u64),
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Dense> {
        let restrict = |slopes: &Slopes| Ok([self.section(slopes, ctx)?.equation(degree, ctx)?]);
        let [equation] = LineGrid::new(self, degree, rng).forms(restrict, report, ctx)?;
        Ok(equation)
    }
}

/// About the number of products for one line with `n` preimages, on an image of this degree.
pub fn line_cost(at: &ModularGraph, n: usize, degree: usize) -> f64 {
    let [low, high] = [at.degrees[0].min(at.degrees[1]), at.degrees[0].max(at.degrees[1])];
    let (n, low) = (n as f64, f64::from(low));
    let nodes = 2.0 * low * f64::from(high);
    nodes * (3.0 * nodes + 6.0 * low * low)
        + n * (n + 8.0) * (14.0 + 2.0 * low + 4.0 * (degree as f64).sqrt())
}

fn random_slopes(lanes: &Lanes, rng: &mut Rng) -> Slopes {
    [(); 2].map(|()| Pack(std::array::from_fn(|_| lanes.field().random(rng))))
}
