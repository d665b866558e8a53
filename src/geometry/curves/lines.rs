//! The lines through a point whose multiplicity is one less than the degree, in any dimension.

use super::shorten::text_length;
use crate::base::{Context, Error, Result};
use crate::geometry::base_points::affine_zeros;
use crate::geometry::map::{Parametrization, Step, affine, factored, projective};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var, gcd};

/// The equation of a hypersurface in projective space.
pub struct Form {
    pub poly: Poly,
    /// The coordinates, and one more that is zero at infinity.
    pub vars: Vec<Var>,
}

impl Form {
    /// The new coordinate is none of the names in `others`.
    pub fn new(f: &Poly, coordinates: &[Var], others: &[Var]) -> Self {
        let w = Var::fresh("w", &[f.vars(), coordinates, others].concat());
        let poly = f.homogenized(coordinates, &w, f.degree_in(coordinates));
        Self { poly, vars: [coordinates, &[w]].concat() }
    }

    /// The derivative in the direction of a point.
    fn polar(&self, point: &[Poly], ctx: &Context) -> Result<Self> {
        let gradient: Vec<Poly> = self.vars.iter().map(|var| self.poly.derivative(var)).collect();
        Ok(Self { poly: Poly::dot(gradient.iter().zip(point), ctx)?, vars: self.vars.clone() })
    }

    /// Whether the form is of degree 1 along the lines through a point.
    fn is_linear_towards(&self, point: &[Poly], ctx: &Context) -> Result<bool> {
        let polar = self.polar(point, ctx)?;
        Ok(!polar.poly.is_zero() && polar.polar(point, ctx)?.poly.is_zero())
    }
}

/// A point of multiplicity exactly `d - 1` on a hypersurface of degree `d`, in any dimension, with
/// homogeneous coordinates in `field` and the parameters.
///
/// First come the ends of the axes, for an equation that is linear in a coordinate. For a quadric
/// no others are tried. Otherwise the derivatives of order `d - 2`, which are quadrics, are solved
/// in one chart after another. That finds each isolated point, and one point of each line of them.
pub fn highest_point(
    f: &Poly,
    coordinates: &[Var],
    field: &Tower,
    ctx: &Context,
) -> Result<Option<Vec<RatFun>>> {
    let (count, ctx) = (coordinates.len() + 1, &ctx.silent());
    let unit = |k: usize| (0..count).map(move |i| Poly::from(i64::from(i == k)));
    if let Some(axis) = coordinates.iter().rposition(|var| f.degree(var) == 1) {
        return Ok(Some(unit(axis).map(RatFun::from).collect()));
    }
    if f.degree_in(coordinates) < 3 {
        return Ok(None);
    }
    let form = Form::new(f, coordinates, &[]);
    let names: Vec<Var> =
        (0..count).map(|i| Var::fresh(&format!("p{i}"), form.poly.vars())).collect();
    for chart in 0..count {
        let unknowns = &names[..chart];
        let point: Vec<Poly> =
            unknowns.iter().map(Poly::from).chain(unit(chart).skip(chart)).collect();
        let second = form.polar(&point, ctx)?.polar(&point, ctx)?.poly;
        let mut quadrics: Vec<Poly> =
            second.coefficients_in(&form.vars).values().map(Poly::primitive).collect();
        quadrics.sort_unstable();
        quadrics.dedup();
        for orbit in
            affine_zeros(&quadrics, unknowns, field, ctx)?.iter().filter(|own| own.count() == 1)
        {
            let rest = unit(chart).skip(chart).map(RatFun::from);
            let point: Vec<RatFun> =
                affine(&orbit.coordinates, ctx)?.into_iter().chain(rest).collect();
            if form.is_linear_towards(&projective(&point, ctx)?, ctx)? {
                return Ok(Some(point));
            }
        }
    }
    Ok(None)
}

/// Whether a hypersurface with such a point over its field is absolutely irreducible: whether none
/// of its components is a cone over the point, and so divides the polar.
pub fn is_monoid(f: &Poly, coordinates: &[Var], point: &[RatFun], ctx: &Context) -> Result<bool> {
    let form = Form::new(f, coordinates, &[]);
    let polar = form.polar(&projective(point, ctx)?, ctx)?;
    Ok(gcd(&form.poly, &polar.poly, ctx)?.degree_in(&form.vars) == 0)
}

/// The parametrization of an irreducible hypersurface by the lines through a homogeneous `point`
/// of multiplicity `d - 1`. It is proper, since a point determines its line.
///
/// On the line from `D` to that point `P`, the form is `F(D + k P) = F(D) + k F_P(D)`, with the polar
/// `F_P`. The parameters are slopes, or for a point at infinity where the line meets a coordinate
/// hyperplane. Of the ways to choose those, it takes the one with the shortest text.
pub fn by_lines(
    f: &Poly,
    coordinates: &[Var],
    point: &[RatFun],
    vars: &[Var],
    ctx: &Context,
) -> Result<Parametrization> {
    let (last, given) = (coordinates.len(), RatFun::from(f.clone()));
    let mut point = numbers::common(point.iter().chain([&given]), ctx)?;
    let f = point.pop().unwrap_or(given);
    let centre = &projective(&point, ctx)?[..=last];
    let form = Form::new(f.numerator(), coordinates, &Poly::others(centre, &[]));
    let polar = form.polar(centre, ctx)?;
    let end = |place: usize, [own, at_infinity]: [i64; 2]| {
        let mut end: Vec<Poly> = vars.iter().map(Poly::from).chain([at_infinity.into()]).collect();
        end.insert(place, own.into());
        end
    };
    let ends: Vec<Vec<Poly>> = match centre[last].is_zero() {
        true => (0..last).rev().filter(|&k| !centre[k].is_zero()).map(|k| end(k, [0, 1])).collect(),
        // A plane has the slope `y / x`, and space the stereographic `x / z` and `y / z`.
        false if last == 2 => (0..last).map(|k| end(k, [1, 0])).collect(),
        false => (0..last).rev().map(|k| end(k, [1, 0])).collect(),
    };
    let mut candidates = Vec::new();
    let mirrored =
        |end: &Vec<Poly>| end.iter().map(|c| if c.is_number() { c.clone() } else { -c }).collect();
    for end in ends.iter().cloned().chain(ends.iter().filter(|_| last == 2).map(mirrored)) {
        let [value, slope] = [&form, &polar].map(|g| g.poly.substitute(&g.vars, &end, ctx));
        let (value, slope) = (value?, slope?);
        let coordinate = |(p, d)| Poly::cross([&value, &slope], [d, p], ctx);
        let other = centre.iter().zip(&end).map(coordinate).collect::<Result<Vec<_>>>()?;
        candidates.push((tidy_affine(&other, ctx)?, end));
    }
    let best = candidates.into_iter().min_by_key(|(q, _)| text_length(q));
    let (q, end) = best.ok_or_else(|| Error::internal("a point has no coordinate"))?;
    if ctx.is_recording() {
        let step = explained(&form, centre, &end, ctx)?.with("Q", &q[..]);
        ctx.record(|| step);
    }
    Ok(Parametrization::unchecked(q, vars.to_vec()))
}

/// The quotients of some polynomials by the last, with the relations of their square roots applied.
pub fn tidy_affine(form: &[Poly], ctx: &Context) -> Result<Vec<RatFun>> {
    let mut form: Vec<RatFun> =
        form.iter().map(|f| numbers::tidy(f.clone().into(), ctx)).collect::<Result<_>>()?;
    let below = form.pop().ok_or(Error::DivisionByZero)?;
    numbers::common(
        &form.iter().map(|f| numbers::div(f, &below, ctx)).collect::<Result<Vec<_>>>()?,
        ctx,
    )
}

fn explained(form: &Form, centre: &[Poly], end: &[Poly], ctx: &Context) -> Result<Step> {
    let (last, degree) = (form.vars.len() - 1, form.poly.degree_in(&form.vars));
    let k = Var::fresh("k", &Poly::others(centre.iter().chain(end).chain([&form.poly]), &[]));
    let is_affine = !centre[last].is_zero();
    let (base, direction) = match is_affine {
        true => (tidy_affine(centre, ctx)?, end),
        false => (tidy_affine(end, ctx)?, centre),
    };
    let moved = |(x, d): (&RatFun, &Poly)| numbers::add(x, &d.mul(&(&k).into(), ctx)?.into(), ctx);
    let line = base.iter().zip(direction).map(moved).collect::<Result<Vec<_>>>()?;
    let f = form.poly.dehomogenized(&form.vars[last]).into();
    let on_line = numbers::substitute(&f, &form.vars[..last], &line, ctx)?;
    let step = match is_affine {
        true => Step::new(format!(
            "The equation F has degree {degree}, and the point P has multiplicity {}. So each line L through P has one more zero of F. Up to a constant, F is F_L there, and its linear factor gives {k}.",
            degree - 1
        ))
        .with("P", &base[..]),
        false => Step::new(format!(
            "The equation F has degree {degree}, and the point at infinity in the direction P has multiplicity {}. So each line L in that direction has one zero of F. Up to a constant, F is F_L there, which is linear in {k}.",
            degree - 1
        ))
        .with("P", &centre[..last]),
    };
    Ok(step.with("L", &line[..]).with("F_L", factored(on_line.numerator(), ctx)?))
}
