//! The classical steps, for a reader: the count of the genus, and a pencil of adjoint curves.

use std::slice;

use super::genus::Genus;
use super::lines::Form;
use super::singular::{Invariants, SingularPoint, singularities};
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Step, indexed};
use crate::geometry::reparametrize::forms;
use crate::linear::Matrix;
use crate::numbers;
use crate::poly::{Poly, RatFun, Var};

/// Singular points and adjoints are shown up to this degree.
const MAX_DEGREE: u32 = 6;

/// Records the singular points of a small curve, and the formula for its genus.
pub fn genus(f: &Poly, coordinates: &[Var], found: Genus, ctx: &Context) -> Result<()> {
    let degree = f.degree_in(coordinates);
    if !ctx.is_recording() {
        return Ok(());
    }
    if degree <= MAX_DEGREE {
        singularities(f, coordinates, ctx)?;
    }
    let (smooth, genus) = ((i64::from(degree) - 1) * (i64::from(degree) - 2) / 2, found.genus);
    ctx.record(|| {
        Step::new(format!(
            "A smooth curve of degree {degree} has genus {smooth}. The delta invariants of the singular points add up to {}, which leaves {genus}.",
            smooth - genus
        ))
    });
    Ok(())
}

/// Records some singular points.
pub fn points(points: &[SingularPoint], ctx: &Context) {
    for (SingularPoint { orbit, invariants }, i) in points.iter().zip(1..) {
        let [s, m] = ["S", "M"].map(|stem| indexed(stem, i, points.len()));
        let Invariants { multiplicity, delta, branches } = invariants;
        let noun = if *branches == 1 { "branch" } else { "branches" };
        let own =
            format!("multiplicity {multiplicity}, delta invariant {delta} and {branches} {noun}");
        ctx.record(|| {
            let step = match orbit.count() {
                1 => Step::new(format!("The point {s} of the projective plane is singular, with {own}.")),
                count => Step::new(format!(
                    "There are {count} singular points {s}, one for each root {} of {m}. Each has {own}.",
                    orbit.root
                ))
                .with(m, &orbit.minimal),
            };
            step.with(s, &orbit.coordinates[..])
        });
    }
}

/// Records the pencil of adjoints whose moving point is `q`, if both are small.
///
/// On the curve, `F_y / (X' Z - X Z')` is the polynomial of the conductor. The adjoints of degree
/// `d - 2` are the curves that give its multiples, and the pencil those that give it times 1 or `t`.
pub fn pencil(f: &Poly, coordinates: &[Var], q: &Parametrization, ctx: &Context) -> Result<()> {
    let (degree, t) = (f.degree_in(coordinates), &q.vars()[0]);
    let is_plain = numbers::roots_in(q.components()).is_empty() && !coordinates.contains(t);
    if !ctx.is_recording() || degree > MAX_DEGREE || !q.is_small() || !is_plain {
        return Ok(());
    }
    let mut all = numbers::common(q.components().iter().chain([&f.clone().into()]), ctx)?;
    let Form { poly, vars } = Form::new(all.remove(2).numerator(), coordinates, q.vars());
    let point = q.with_components(all).projective(ctx)?;
    let [x, z] = [&point[0], &point[2]];
    let slope = Poly::cross([&x.derivative(t), x], [&z.derivative(t), z], ctx)?;
    let polar = poly.derivative(&vars[1]).substitute(&vars, &point, ctx)?;
    let conductor = RatFun::new(polar, slope, ctx)?.numerator().clone();
    let monomials = forms::basis(degree as usize - 2, coordinates);
    let on_curve =
        |g: &Poly| g.substitute_homogeneous(coordinates, &point[..2], z, degree - 2, ctx);
    let values = monomials.iter().map(on_curve).collect::<Result<Vec<_>>>()?;
    let matrix = |columns: &[Poly]| {
        let height = (degree * (degree - 2) + 1) as usize;
        Matrix::from_fn(height, columns.len(), |i, j| {
            Ok(columns[j].coefficient(t, i as u32).into())
        })
    };
    let wanted = [conductor.mul(&t.into(), ctx)?, conductor];
    let Some(found) = matrix(&values)?.solve(&matrix(&wanted)?, ctx)? else { return Ok(()) };
    let weights = RatFun::common_form(found.particular.entries(), ctx)?;
    let adjoint = |k: usize| Poly::dot(weights[k..].iter().step_by(2).zip(&monomials), ctx);
    let pencil = &adjoint(0)? - &adjoint(1)?.mul(&t.into(), ctx)?;
    let pencil = pencil.primitive_in(&[coordinates, slice::from_ref(t)].concat(), ctx)?;
    ctx.record(|| {
        Step::new(format!(
            "The classical construction gives the same Q. The curves A are adjoint: they have degree {} at most, and pass through the singular points so often that {} of their {} intersections with the curve are used up there. The point at {t} = infinity takes {} more, and the one that moves is Q.",
            degree - 2,
            (degree - 1) * (degree - 2),
            degree * (degree - 2),
            degree - 3
        ))
        .with("A", &pencil)
    });
    Ok(())
}
