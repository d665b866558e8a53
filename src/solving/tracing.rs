//! The real points of a plane algebraic curve, as lines close enough to draw.

use std::ops::Range;
use std::slice;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::descartes::isolate;
use super::intervals::isolating_intervals;
use super::numeric::{Dyadic, Numeric};
use super::real_root::Cell;
use super::{Problem, System, real_points};
use crate::base::{Context, Error, Result, parallel};
use crate::groebner::Zeros;
use crate::numbers::{Parameters, square_free_part};
use crate::poly::{Poly, RatFun, Var, resultant};

/// Roots are found to `2^-PRECISION` of the side of the box.
const PRECISION: i64 = 30;
/// The rest are shares of the sides too. First, how far a chord may stray, and how long it may be.
const TOLERANCE: f64 = 3e-4;
const MAX_CHORD: f64 = 0.04;
/// Heights closer than this are one.
const RESOLUTION: f64 = 1e-6;

/// The coordinates x and y.
pub type Place = [f64; 2];

/// A curve within a box. Its arcs may reach beyond that.
#[derive(Debug, Default)]
pub struct Tracing {
    /// The arcs, in groups that touch as far as can be seen.
    pub components: Vec<Vec<Vec<Place>>>,
    /// The singular points that no arc reaches.
    pub isolated: Vec<Place>,
}

/// The real zeros of the numerator of `f`, which has real coefficients and is not zero, in a box.
///
/// This is a cylindrical decomposition. Call x critical if it is a root of the resultant in y of the
/// square-free polynomial and one of its two derivatives. Between critical values the curve is a
/// fixed number of disjoint monotone graphs, so the real roots over two values of x are joined in
/// their order, and each graph stays in the box around its chord. Each critical value is enclosed in
/// a slab too thin to see, where the curve is drawn as upright segments and points.
///
/// Every count and order of roots is exact, so no component is lost, however small. The cost is three
/// resultants, and the real roots of about a thousand polynomials of the curve's degree.
pub fn trace(
    f: &RatFun,
    vars: &[Var; 2],
    sides: &[Range<f64>; 2],
    ctx: &Context,
) -> Result<Tracing> {
    let numerator = f.numerator().clone().into();
    let problem = Problem { unknowns: vars.to_vec(), zero: vec![numerator], ..Problem::default() };
    let System { equations, parameters, .. } = System::new(&problem, ctx)?;
    let f = square_free_part(&equations[0].primitive_in(vars, ctx)?, ctx)?;
    let ([x, y], tracer) = (vars, Tracer { f: &f, vars, sides, parameters: &parameters, ctx });
    let upright = turning(&f, y, y, ctx)?;
    let level = turning(&f.primitive_in(slice::from_ref(x), ctx)?, x, y, ctx)?;
    let [simple, level] = [&upright, &level].map(|own| square_free_part(own, ctx));
    let simple = simple?;
    let slabs = tracer.slabs(&simple.mul(&level?, ctx)?)?;

    let [first, last] = [-0.01, 1.01].map(|share| tracer.at_share(share));
    let slabs: Vec<_> =
        slabs.into_iter().filter(|own| own.end >= first && own.start <= last).collect();
    let starts = [&first].into_iter().chain(slabs.iter().map(|slab| &slab.end));
    let ends = slabs.iter().map(|slab| &slab.start).chain([&last]);
    let strips: Vec<_> = starts.zip(ends).filter(|(start, end)| start <= end).collect();
    let heights = match slabs[..] {
        [] => Vec::new(),
        _ => tracer.heights(&square_free_part(&turning(&f, x, x, ctx)?, ctx)?)?,
    };
    let parts = parallel::map(true, strips.len() + slabs.len(), |k| match strips.get(k) {
        Some((start, end)) => tracer.graphs(start, end),
        None => tracer.uprights(&slabs[k - strips.len()], &heights),
    });
    let arcs = parts.into_iter().collect::<Result<Vec<_>>>()?.concat();
    // A singular point gives the discriminant a multiple root.
    let is_smooth = slabs.is_empty() || simple.degree(x) == upright.degree(x);
    let isolated = if is_smooth { Vec::new() } else { tracer.isolated(&arcs)? };
    Ok(Tracing { components: tracer.grouped(arcs)?, isolated })
}

/// A polynomial without `eliminated` that vanishes where a square-free `f` and its derivative by `by`
/// both do. Only if those two are one variable may `f` have a factor without `by`.
fn turning(f: &Poly, by: &Var, eliminated: &Var, ctx: &Context) -> Result<Poly> {
    let rest = f.primitive_in(slice::from_ref(eliminated), ctx)?;
    let lines = f.exact_div(&rest, ctx)?;
    if !rest.contains(eliminated) {
        return Ok(lines);
    }
    lines.mul(&resultant(&rest, &rest.derivative(by), eliminated, ctx)?, ctx)
}

struct Tracer<'a> {
    f: &'a Poly,
    vars: &'a [Var; 2],
    sides: &'a [Range<f64>; 2],
    parameters: &'a Parameters,
    ctx: &'a Context,
}

/// The points of the curve over one value of x, ascending.
struct Section {
    x: BigRational,
    heights: Vec<f64>,
}

fn float(x: &BigRational) -> f64 {
    x.to_f64().unwrap_or(f64::NAN)
}

impl Tracer<'_> {
    fn length(&self, axis: usize) -> f64 {
        self.sides[axis].end - self.sides[axis].start
    }

    /// The exponent of the unit to which roots are found on an axis.
    fn unit(&self, axis: usize) -> i64 {
        self.length(axis).log2().floor() as i64 - PRECISION
    }

    /// A number of few bits, within `2^exponent` below a value.
    fn short(value: f64, exponent: i64) -> BigRational {
        let count = (value / (exponent as f64).exp2()).floor() as i128;
        Dyadic { mantissa: count.into(), exponent }.fraction()
    }

    fn at_share(&self, share: f64) -> BigRational {
        Self::short(self.sides[0].start + share * self.length(0), self.unit(0) + PRECISION - 8)
    }

    /// Disjoint intervals, ascending, with one real root inside each and none at their ends.
    fn slabs(&self, critical: &Poly) -> Result<Vec<Range<BigRational>>> {
        let (x, exponent) = (&self.vars[0], self.unit(0));
        if !critical.contains(x) {
            return Ok(Vec::new());
        }
        let roots = isolating_intervals(critical, x, self.parameters, Some(exponent), self.ctx)?;
        let unit = Dyadic { mantissa: 1.into(), exponent }.fraction();
        let margin = |k: usize| {
            let gap = (1..roots.len()).contains(&k).then(|| &roots[k][0] - &roots[k - 1][1]);
            gap.map_or(unit.clone(), |gap| (gap / BigInt::from(4)).min(unit.clone()))
        };
        Ok((0..roots.len())
            .map(|k| &roots[k][0] - margin(k)..&roots[k][1] + margin(k + 1))
            .collect())
    }

    /// The real roots of a square-free polynomial in y. Those far from the box are brought nearer.
    fn heights(&self, g: &Poly) -> Result<Vec<f64>> {
        let (y, side) = (&self.vars[1], &self.sides[1]);
        if !g.contains(y) {
            return Ok(Vec::new());
        }
        let (g, reach) = (Numeric::new(g, y, self.parameters)?, 1e3 * self.length(1));
        let [low, high] = [side.start - reach, side.end + reach];
        let missing = |cell: &Cell| {
            let is_far =
                float(&cell.high().fraction()) < low || float(&cell.low().fraction()) > high;
            if is_far { 0 } else { (cell.exponent - self.unit(1)).max(0) as u64 }
        };
        let mut roots = isolate(&g, self.ctx)?;
        roots.iter_mut().try_for_each(|root| root.refine(&g, self.ctx, missing))?;
        Ok(roots.iter().map(|root| float(&root.ends()[0].fraction()).clamp(low, high)).collect())
    }

    /// The polynomial on the line where one coordinate has a value.
    fn restricted(&self, axis: usize, value: &BigRational) -> Result<Poly> {
        self.f.substitute(&self.vars[axis..=axis], &[value.clone().into()], self.ctx)
    }

    fn section(&self, x: BigRational) -> Result<Section> {
        Ok(Section { heights: self.heights(&self.restricted(0, &x)?)?, x })
    }

    /// The graphs over an interval that holds no critical value.
    fn graphs(&self, start: &BigRational, end: &BigRational) -> Result<Vec<Vec<Place>>> {
        let (mut done, mut ahead) =
            (vec![self.section(start.clone())?], vec![self.section(end.clone())?]);
        while let (Some(a), Some(b)) = (done.last(), ahead.last()) {
            if a.heights.len() != b.heights.len() {
                return Err(Error::internal("a branch of a curve ends where it cannot"));
            }
            let width = float(&(&b.x - &a.x)) / self.length(0);
            if width < TOLERANCE || a.heights.is_empty() {
                done.extend(ahead.pop());
                continue;
            }
            let middle = self.section((&a.x + &b.x) / BigInt::from(2))?;
            let mut graphs = a.heights.iter().zip(&middle.heights).zip(&b.heights);
            let is_coarse = graphs.any(|((&a, &middle), &b)| {
                let side = &self.sides[1];
                let [rise, sag] =
                    [b - a, middle - a.midpoint(b)].map(|own| own.abs() / self.length(1));
                let chord = rise.hypot(width);
                let is_outside = a.max(b) < side.start || a.min(b) > side.end;
                !is_outside && (chord > MAX_CHORD || sag * width > TOLERANCE * chord)
            });
            if is_coarse || middle.heights.len() != a.heights.len() {
                ahead.push(middle);
            } else {
                done.extend([middle].into_iter().chain(ahead.pop()));
            }
        }
        let graph = |k: usize| done.iter().map(|own| [float(&own.x), own.heights[k]]).collect();
        Ok((0..done[0].heights.len()).map(graph).collect())
    }

    /// The heights that the curve reaches within a slab. Such a stretch can only end where the curve
    /// leaves the slab or at one of the `turns`, so one level line decides for each gap between those.
    fn uprights(&self, slab: &Range<BigRational>, turns: &[f64]) -> Result<Vec<Vec<Place>>> {
        let side = &self.sides[1];
        let mut ends = [turns, &[side.start, side.end]].concat();
        for x in [&slab.start, &slab.end] {
            ends.extend(self.section(x.clone())?.heights);
        }
        ends.retain(|y| (side.start..=side.end).contains(y));
        ends.sort_by(f64::total_cmp);
        let (mut segments, x) = (Vec::new(), float(&slab.start));
        for gap in ends.windows(2).filter(|gap| gap[1] - gap[0] > RESOLUTION * self.length(1)) {
            let y = Self::short(gap[0].midpoint(gap[1]), (gap[1] - gap[0]).log2() as i64 - 3);
            if self.has_root(&self.restricted(1, &y)?, slab)? {
                segments.push(vec![[x, gap[0]], [x, gap[1]]]);
            }
        }
        Ok(segments)
    }

    /// Whether a square-free polynomial in x has a root in a slab, or just as close beside it.
    fn has_root(&self, g: &Poly, slab: &Range<BigRational>) -> Result<bool> {
        if !g.contains(&self.vars[0]) {
            return Ok(false);
        }
        let g = Numeric::new(g, &self.vars[0], self.parameters)?;
        let meets =
            |[low, high]: [Dyadic; 2]| low.fraction() <= slab.end && slab.start <= high.fraction();
        let missing = |cell: &Cell| match meets([cell.low(), cell.high()]) {
            true => (cell.exponent - self.unit(0)).clamp(0, 8) as u64,
            false => 0,
        };
        for mut root in isolate(&g, self.ctx)? {
            root.refine(&g, self.ctx, missing)?;
            if meets(root.ends()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn ends_at(&self, arc: &[Place], place: Place) -> bool {
        [arc[0], arc[arc.len() - 1]].iter().any(|end| {
            (0..2)
                .all(|axis| (end[axis] - place[axis]).abs() < 10.0 * RESOLUTION * self.length(axis))
        })
    }

    fn grouped(&self, mut arcs: Vec<Vec<Place>>) -> Result<Vec<Vec<Vec<Place>>>> {
        let mut groups = Vec::new();
        while let Some(first) = arcs.pop() {
            let (mut group, mut pending) = (Vec::new(), vec![first]);
            while let Some(arc) = pending.pop() {
                self.ctx.check()?;
                let ends = [arc[0], arc[arc.len() - 1]];
                pending.extend(
                    arcs.extract_if(.., |other| ends.iter().any(|&end| self.ends_at(other, end))),
                );
                group.push(arc);
            }
            groups.push(group);
        }
        Ok(groups)
    }

    /// A singular point lies in a slab, so any arc that reaches it ends there.
    fn isolated(&self, arcs: &[Vec<Place>]) -> Result<Vec<Place>> {
        let [x, y] = self.vars;
        let equations = vec![self.f.clone(), self.f.derivative(x), self.f.derivative(y)];
        let system = System::of_polynomials(self.vars.to_vec(), equations, Vec::new());
        let system = System { parameters: self.parameters.clone(), ..system };
        let Zeros::Finite(points) = real_points(&system, self.ctx)? else {
            return Err(Error::internal("a square-free curve is singular along a component"));
        };
        let mut isolated = Vec::new();
        for point in points {
            let intervals = point.intervals(self.unit(0).min(self.unit(1)), self.ctx)?;
            let place = [0, 1].map(|axis| float(&intervals[axis][0]));
            if !arcs.iter().any(|arc| self.ends_at(arc, place)) {
                isolated.push(place);
            }
        }
        Ok(isolated)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::ratfun;

    /// What a picture of the curve in the square of side 4 shows.
    #[derive(Debug, PartialEq)]
    struct Topology {
        components: usize,
        isolated: usize,
    }

    fn traced(curve: &str) -> Tracing {
        let (vars, side) = ([Var::new("x"), Var::new("y")], -2.0..2.0);
        trace(&ratfun(curve), &vars, &[side.clone(), side], &Context::default()).unwrap()
    }

    fn topology(curve: &str) -> Topology {
        let Tracing { components, isolated } = traced(curve);
        let is_seen =
            |arcs: &&Vec<Vec<Place>>| arcs.iter().flatten().any(|place| place[1].abs() <= 2.0);
        Topology { components: components.iter().filter(is_seen).count(), isolated: isolated.len() }
    }

    #[test]
    fn every_component_is_found_and_whole() {
        let curves = [
            ("x^2+y^2-1", 1, 0),
            ("(x^2+y^2-1)^2", 1, 0),
            ("x^2+y^2+1", 0, 0),
            ("x^2+y^2", 0, 1),
            ("y^2-x^3", 1, 0),
            ("x^2-y^21", 1, 0),
            ("y^2-x^2*(x-1)", 1, 1),
            ("y^2-x^3+x", 2, 0),
            ("x^40+y^40-1", 1, 0),
            ("((x-1/3)^2+(y-1/7)^2-1/10^40)*(x^2+y^2-1)", 2, 0),
            ("((x^2-2)^2+(y^2-3)^2)*(x-y)", 1, 4),
            ("(x^2+(y-1)^2)*(x^2+(y+1)^2)*(x^2-y)", 1, 2),
            ("x*y-1", 2, 0),
            ("x*(x-1)", 2, 0),
            ("y*(y-1)", 2, 0),
            ("x*y*(x^2+y^2-1)", 1, 0),
            ("144*(x^4+y^4)-225*(x^2+y^2)+350*x^2*y^2+81", 4, 0),
            ("(x^2+y^2)^3-4*x^2*y^2", 1, 0),
        ];
        for (curve, components, isolated) in curves {
            assert_eq!(topology(curve), Topology { components, isolated }, "{curve}");
        }
    }

    #[test]
    fn chords_stay_close_to_the_curve() {
        let arcs = traced("x^2+y^2-3").components.concat();
        let chords = || arcs.iter().flat_map(|arc| arc.windows(2));
        let radius =
            |pair: &[Place]| pair[0][0].midpoint(pair[1][0]).hypot(pair[0][1].midpoint(pair[1][1]));
        assert!(chords().all(|pair| (radius(pair) - 3f64.sqrt()).abs() < 4.0 * TOLERANCE));
        let length: f64 =
            chords().map(|pair| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1])).sum();
        assert!((length - std::f64::consts::TAU * 3f64.sqrt()).abs() < 1e-2, "{length}");
    }

    #[test]
    fn a_peak_of_any_width_reaches_its_top() {
        for width in ["10^6", "10^80"] {
            let arcs = traced(&format!("y*(1+{width}*(3*x-1)^2)-1")).components.concat();
            let top = arcs.iter().flatten().map(|place| place[1]).fold(0.0, f64::max);
            assert!((top - 1.0).abs() < 1e-5, "{width}: {top}");
        }
    }
}
