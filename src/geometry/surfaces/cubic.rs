//! Cubic surfaces, by their lines.

use std::slice;

use super::del_pezzo::of_high_degree;
use super::families::level_curves;
use super::lines::{Lines, lines};
use super::surface::Surface;
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::curves::Form;
use crate::geometry::implicit::monomials;
use crate::geometry::map::{Extension, MinimalModel, Step, affine, listed};
use crate::poly::Poly;

const LINES_ON_A_CUBIC: u32 = 27;
/// A line with more conjugates is not adjoined, since more numbers would follow it.
const MAX_ADJOINED_LINES: u32 = 9;

/// A cubic that is no cone, and has no singular point over its field.
///
/// It is rational over the field only if it has a set of conjugate skew lines (Segre). Such a set
/// has at most six, and four or five have one or two common transversals, which are one too.
pub fn verdict(surface: &Surface, ctx: &Context) -> Result<Verdict> {
    let Form { poly: form, vars: all } = surface.form();
    let found = lines(slice::from_ref(&form), &all, LINES_ON_A_CUBIC, &surface.field, ctx)?;
    let Some(fewest) = found.first() else { return Ok(Verdict::Unknown) };
    let counts = Vec::from_iter(found.iter().map(|lines| lines.orbit.count()));
    ctx.record(|| {
        let sizes = listed(&counts);
        Step::new(format!("Lines on the cubic fall into sets of conjugates, of the sizes {sizes}."))
    });
    if counts[0] == 1 {
        return through_line(surface, fewest, ctx);
    }
    let mut reason = Extension::Minimal(MinimalModel::Cubic);
    for own in found.iter().filter(|lines| [2, 3, 6].contains(&lines.orbit.count())) {
        if own.are_skew(ctx)? {
            let is_answer =
                |verdict: &Verdict| !matches!(verdict, Verdict::Unknown | Verdict::NeedsNumbers(_));
            match ctx.keeping_if(|ctx| through_skew_lines(surface, own, ctx), is_answer)? {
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
    let all = surface.form().vars;
    let planes = lines.hyperplanes(&all, &surface.field, ctx)?;
    let planes: Vec<Poly> = planes.iter().map(|f| f.dehomogenized(&all[3])).collect();
    ctx.record(|| {
        Step::new("H_1 and H_2 span the planes through one line. Take their quotient.")
            .with_each("H", &planes)
    });
    let mut u = affine(&planes, ctx)?;
    level_curves(&surface.joined(&mut u, ctx)?, &u[0], ctx)
}

/// The quadrics through two skew lines map a cubic onto a quadric. The cubics through three map it
/// onto a del Pezzo surface of degree 6, and the quintics through six onto one of degree 9.
fn through_skew_lines(surface: &Surface, lines: &Lines, ctx: &Context) -> Result<Verdict> {
    let (count, all) = (lines.orbit.count(), surface.form().vars);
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

/// The exponents of a basis of the forms of a degree, modulo the equation.
fn reduced_monomials(surface: &Surface, degree: u32) -> Vec<Vec<u32>> {
    let exponents = surface.equation.exponents(&surface.vars);
    let lead = exponents.rows().max_by_key(|row| (row.iter().sum::<u32>(), *row)).unwrap_or(&[]);
    let is_reduced = |row: &Vec<u32>| row.iter().zip(lead).any(|(e, bound)| e < bound);
    let homogeneous = |row: Vec<u32>| [&row[..], &[degree - row.iter().sum::<u32>()]].concat();
    monomials(3, degree as usize).filter(is_reduced).map(homogeneous).collect()
}
