//! Del Pezzo surfaces: those whose hyperplane sections are anticanonical. The degree is `K²`.
//!
//! From degree 5 on, one with a point is rational over its field. One of degree 4 with a point has a
//! pencil of conics.

use super::families::level_curves;
use super::lines::{Lines, lines};
use super::surface::{Surface, members_through};
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::implicit::monomials;
use crate::geometry::map::{Extension, Step, affine};
use crate::geometry::quadratic::{self, Zero};
use crate::poly::{Poly, RatFun, Var, determinant_by_minors, irreducible_factors};
use crate::{linear, numbers};

const LINES_ON_A_QUARTIC: u32 = 16;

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
                Step::new("Among the members that are singular at the point O, those through enough other points map the surface birationally to the plane.").with("O", &double[..])
            });
            return Ok(Verdict::rational(r));
        }
    }
    Ok(Verdict::NeedsNumbers(Extension::NotFound))
}

/// For the five members that embed a surface as the intersection of two quadrics.
pub fn quartic(surface: &Surface, members: &[Poly], ctx: &Context) -> Result<Verdict> {
    let (functions, all) = (affine(members, ctx)?, surface.fresh("y", 5));
    let quadrics =
        surface.relations(&functions, &all[..4], &Vec::from_iter(monomials(4, 2)), 2, ctx)?;
    let quadrics: Vec<Poly> =
        quadrics.iter().map(|f| f.homogenized(&all[..4], &all[4], 2)).collect();
    if quadrics.len() != 2 {
        return Ok(Verdict::Unknown);
    }
    ctx.record(|| {
        Step::new("Their basis Y_i maps the surface onto the intersection of two quadrics.")
            .with_each("Y", members)
    });
    let model = TwoQuadrics { surface, members, all, quadrics };
    Verdict::by(ctx, || model.by_a_cone(ctx))?
        .or_else(ctx, || model.by_a_point(ctx))?
        .or_else(ctx, || model.by_a_line(ctx))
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
        numbers::substituted(&affine(forms, ctx)?, &self.all, &members, ctx)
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
                ctx.record(|| Step::new("A singular quadric through that holds a pencil of planes. Take the parameter of the pencil."));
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
                verdict = verdict
                    .or_else(ctx, || super::through_model(self.surface, &members, 0, ctx))?;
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
