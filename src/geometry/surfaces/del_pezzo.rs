//! Del Pezzo surfaces: those whose hyperplane sections are anticanonical. The degree is `K²`.
//!
//! From degree 5 on, one with a point is rational over its field. One of degree 4 with a point has a
//! pencil of conics, and so has a cubic with a line. See Manin, *Cubic Forms*.

use super::conics::level_curves;
use super::lines::{Lines, lines};
use super::surface::{Surface, members_through};
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::implicit::monomials;
use crate::geometry::map::{Extension, MinimalModel, Step, affine};
use crate::geometry::quadratic::{self, Zero};
use crate::linear;
use crate::poly::{Poly, RatFun, Var, determinant_by_minors, irreducible_factors};

const LINES_ON_A_CUBIC: u32 = 27;
const LINES_ON_A_QUARTIC: u32 = 16;
/// A line of a cubic with more conjugates is not adjoined, since more numbers would follow it.
const MAX_ADJOINED_LINES: u32 = 9;

/// A cubic that is no cone, and has no singular point over its field.
///
/// It is rational over the field only if it has a set of conjugate skew lines (Segre). Such a set
/// has at most six, and four or five have one or two common transversals, which are one too.
pub fn cubic(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    let (form, all) = (surface.form(), surface.homogeneous_vars());
    let found = lines(std::slice::from_ref(&form), &all, LINES_ON_A_CUBIC, &surface.field, ctx)?;
    let Some(fewest) = found.first() else { return Ok(Verdict::Unknown) };
    let counts = Vec::from_iter(found.iter().map(|lines| lines.orbit.count()));
    ctx.record(|| {
        let sizes = crate::geometry::listed(&counts);
        Step::new(format!("Lines on the cubic fall into sets of conjugates, of the sizes {sizes}."))
    });
    if counts[0] == 1 {
        return through_line(surface, fewest, ctx);
    }
    let mut reason = Extension::Minimal(MinimalModel::Cubic);
    for own in found.iter().filter(|lines| [2, 3, 6].contains(&lines.orbit.count())) {
        if own.are_skew(ctx)? {
            match through_skew_lines(surface, own, ctx)? {
                Verdict::Unknown | Verdict::NeedsNumbers(_) => reason = Extension::NotFound,
                verdict => return Ok(verdict),
            }
        }
    }
    // A singular cubic has fewer lines.
    if counts.iter().sum::<u32>() != LINES_ON_A_CUBIC {
        reason = Extension::NotFound;
    } else if reason != Extension::NotFound {
        found.iter().try_for_each(|lines| lines.verify(&form, &all, ctx))?;
    }
    if counts[0] > MAX_ADJOINED_LINES || !surface.has_room(counts[0]) || !fewest.orbit.is_explicit()
    {
        return Ok(Verdict::NeedsNumbers(reason));
    }
    Ok(through_line(surface, fewest, ctx)?.after(Some(reason)))
}

/// Each plane through a line of a cubic cuts it in a conic too.
fn through_line(surface: &Surface, lines: &Lines, ctx: &Context) -> Result<Verdict> {
    let all = surface.homogeneous_vars();
    let planes = lines.hyperplanes(&all, &surface.field, ctx)?;
    let planes: Vec<Poly> = planes.iter().map(|f| f.dehomogenized(&all[3])).collect();
    ctx.record(|| Step::new("These two span the planes through one line.").with_each("L", &planes));
    let mut u = affine(&planes, ctx)?;
    level_curves(&surface.joined(&mut u, ctx)?, &u[0], ctx)
}

/// The quadrics through two skew lines map a cubic onto a quadric. The cubics through three map it
/// onto a del Pezzo surface of degree 6, and the quintics through six onto one of degree 9.
fn through_skew_lines(surface: &Surface, lines: &Lines, ctx: &Context) -> Result<Verdict> {
    let (count, all) = (lines.orbit.count(), surface.homogeneous_vars());
    let degree = count.min(5);
    let members = lines.forms_through(&reduced_monomials(surface, degree), &all, ctx)?;
    let members: Vec<Poly> = members.iter().map(|f| f.dehomogenized(&all[3])).collect();
    ctx.record(|| {
        Step::new(format!("There are {count} conjugate lines that do not meet. The surfaces of degree {degree} through them cut out a linear system of dimension {}.", members.len()))
    });
    if count == 2 {
        super::through_model(surface, &members, 0, ctx)
    } else {
        of_high_degree(surface, &members, ctx)
    }
}

/// For the anticanonical system of a surface of degree `d ≥ 5`. Its members that have a double point
/// and `d - 5` simple ones, all general, meet once more: they are a net that maps it to the plane.
pub fn of_high_degree(surface: &Surface, members: &[Poly], ctx: &Context) -> Result<Verdict> {
    let points = surface.points(ctx)?;
    for (k, double) in points.iter().enumerate() {
        let mut net = surface.members_singular_at(members, double, ctx)?;
        for point in points[k + 1..].iter().chain(&points[..k]) {
            if net.len() > 3 {
                net = members_through(&net, &surface.vars, point, ctx)?;
            }
        }
        let r = affine(&net, ctx)?;
        if r.len() == 2 && surface.is_birational(&r, ctx)? {
            ctx.record(|| {
                Step::new("Among the members that are singular at the point p, those through enough other points map the surface birationally to the plane.").with("p", &double[..])
            });
            return Ok(Verdict::rational(r));
        }
    }
    Ok(Verdict::NeedsNumbers(Extension::NotFound))
}

/// For the five members that embed a surface as the intersection of two quadrics.
pub fn quartic(surface: &Surface, members: &[Poly], ctx: &Context) -> Result<Verdict> {
    let (functions, all) = (affine(members, ctx)?, surface.fresh("y", 5));
    let pairs = (0..5).flat_map(|i| {
        (0..=i).map(move |j| {
            Vec::from_iter((0..4).rev().map(|k| u32::from(i == k + 1) + u32::from(j == k + 1)))
        })
    });
    let quadrics = surface.relations(&functions, &all[..4], &Vec::from_iter(pairs), 2, ctx)?;
    let quadrics: Vec<Poly> =
        quadrics.iter().map(|f| f.homogenized(&all[..4], &all[4], 2)).collect();
    if quadrics.len() != 2 {
        return Ok(Verdict::Unknown);
    }
    ctx.record(|| {
        Step::new("Its functions with poles on a plane section map it onto the intersection of two quadrics.")
            .with_each("y", members)
    });
    let model = TwoQuadrics { surface, members, all, quadrics };
    model.by_a_cone(ctx)?.or_else(|| model.by_a_point(ctx))?.or_else(|| model.by_a_line(ctx))
}

/// A del Pezzo surface of degree 4.
struct TwoQuadrics<'a> {
    surface: &'a Surface,
    /// What the coordinates `all` are on the surface.
    members: &'a [Poly],
    all: Vec<Var>,
    quadrics: Vec<Poly>,
}

impl TwoQuadrics<'_> {
    /// The quotients of some linear forms by the last, as functions on the surface.
    fn quotients(&self, forms: &[Poly], ctx: &Context) -> Result<Vec<RatFun>> {
        let members = Vec::from_iter(self.members.iter().cloned().map(RatFun::from));
        crate::numbers::substituted(&affine(forms, ctx)?, &self.all, &members, ctx)
    }

    /// A singular quadric through the surface may hold a pencil of planes, which cut conics out of
    /// the other quadric. A tangent hyperplane of it is then two planes, or one twice.
    fn by_a_cone(&self, ctx: &Context) -> Result<Verdict> {
        let (Self { surface, all, quadrics, .. }, weights) = (self, self.surface.fresh("k", 2));
        let general =
            Poly::dot(quadrics.iter().zip(&Vec::from_iter(weights.iter().map(Poly::from))), ctx)?;
        let row = |a: &Var| all.iter().map(|b| general.derivative(a).derivative(b)).collect();
        let determinant = determinant_by_minors(&Vec::from_iter(all.iter().map(row)), ctx)?;
        if determinant.is_zero() {
            return Ok(Verdict::Unknown);
        }
        for factor in irreducible_factors(&determinant, &surface.field, ctx)?
            .filter(|f| f.degree_in(&weights) == 1)
        {
            let [a, b] = [0, 1].map(|k| factor.coefficient(&weights[k], 1));
            let mut cone: Vec<RatFun> =
                vec![Poly::cross([&quadrics[0], &quadrics[1]], [&a, &b], ctx)?.primitive().into()];
            let point = smooth_point(cone[0].numerator(), all, surface, ctx)?;
            let Some(Zero { coordinates, extension }) = point else { continue };
            if extension.is_some_and(|reason| {
                reason != Extension::NoPoint || !surface.can_adjoin(&coordinates)
            }) {
                continue;
            }
            cone.extend(coordinates);
            let larger = surface.joined(&mut cone, ctx)?;
            let (form, point) = (cone[0].numerator(), &cone[1..]);
            let slopes = all.iter().map(|var| form.derivative(var).compose(all, point, ctx));
            let slopes = RatFun::common_form(&slopes.collect::<Result<Vec<_>>>()?, ctx)?;
            let tangent =
                Poly::dot(slopes.iter().zip(&Vec::from_iter(all.iter().map(Poly::from))), ctx)?;
            let Some(solved) = all.iter().find(|var| tangent.contains(var)) else { continue };
            let section = form.pseudo_remainder(&tangent, solved, ctx)?;
            if let Some(plane) =
                irreducible_factors(&section, &larger.field, ctx)?.find(|f| f.degree_in(all) == 1)
            {
                let mut u = self.quotients(&[plane, tangent], ctx)?;
                return Ok(level_curves(&larger.joined(&mut u, ctx)?, &u[0], ctx)?.after(extension));
            }
        }
        Ok(Verdict::Unknown)
    }

    /// The projection from a point is a cubic, on which the point becomes a line.
    fn by_a_point(&self, ctx: &Context) -> Result<Verdict> {
        let mut verdict = Verdict::Unknown;
        for point in self.surface.points(ctx)?.iter().take(3) {
            let members = members_through(self.members, &self.surface.vars, point, ctx)?;
            if members.len() == 4 {
                verdict =
                    verdict.or_else(|| super::through_model(self.surface, &members, 0, ctx))?;
            }
        }
        Ok(verdict)
    }

    /// The projection from a line is birational onto the plane.
    fn by_a_line(&self, ctx: &Context) -> Result<Verdict> {
        let Self { surface, all, quadrics, .. } = self;
        let found = lines(quadrics, all, LINES_ON_A_QUARTIC, &surface.field, ctx)?;
        let Some(fewest @ Lines { orbit }) = found.first() else { return Ok(Verdict::Unknown) };
        let extension = (orbit.count() > 1).then_some(Extension::NotFound);
        if extension.is_some() && !(surface.has_room(orbit.count()) && orbit.is_explicit()) {
            return Ok(Verdict::NeedsNumbers(Extension::NotFound));
        }
        let r = self.quotients(&fewest.hyperplanes(all, &surface.field, ctx)?, ctx)?;
        ctx.record(|| {
            Step::new("The hyperplanes through one of its lines map it birationally to the plane.")
        });
        Ok(Verdict::Rational { r, extension })
    }
}

/// A point of a quadric of rank 3 or 4 that is off its vertex. The coordinates whose derivatives
/// depend on the others are put to zero.
fn smooth_point(
    cone: &Poly,
    all: &[Var],
    surface: &Surface,
    ctx: &Context,
) -> Result<Option<Zero>> {
    let slopes: Vec<RatFun> = all.iter().map(|var| cone.derivative(var).into()).collect();
    let last = |weights: &Vec<Poly>| weights.iter().rposition(|c| !c.is_zero());
    let dropped: Vec<usize> =
        linear::relations(&slopes, all, ctx)?.iter().filter_map(last).collect();
    let kept =
        Vec::from_iter((0..all.len()).filter(|k| !dropped.contains(k)).map(|k| all[k].clone()));
    if kept.len() < 3 {
        return Ok(None);
    }
    let base = dropped.iter().fold(cone.clone(), |form, &k| form.coefficient(&all[k], 0));
    let mut zero = quadratic::zero(&base, &kept, &surface.field, ctx)?;
    dropped.iter().for_each(|&k| zero.coordinates.insert(k, 0.into()));
    Ok(Some(zero))
}

/// The exponents of a basis of the forms of a degree, modulo the equation.
fn reduced_monomials(surface: &Surface, degree: u32) -> Vec<Vec<u32>> {
    let exponents = surface.equation.exponents(&surface.vars);
    let lead = exponents.rows().max_by_key(|row| (row.iter().sum::<u32>(), *row)).unwrap_or(&[]);
    let is_reduced = |row: &Vec<u32>| row.iter().zip(lead).any(|(e, bound)| e < bound);
    let homogeneous = |row: Vec<u32>| [&row[..], &[degree - row.iter().sum::<u32>()]].concat();
    monomials(3, degree as usize).filter(is_reduced).map(homogeneous).collect()
}
