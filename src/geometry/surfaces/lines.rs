//! The lines on a del Pezzo surface, in sets of conjugates.

use std::iter::repeat_n;
use std::slice;

use super::surface::members_through;
use crate::base::{Context, Error, Result};
use crate::geometry::base_points::{Orbit, affine_zeros, in_short_generator};
use crate::geometry::implicit::on_columns;
use crate::modular::{Attempt, Matrix, Modulus, UniPoly, generically};
use crate::poly::{Poly, Tower, Trials, Var, determinant_by_minors, resultant};

/// So many charts are tried for one that shows all the lines.
const CHARTS: i64 = 4;

/// Conjugate lines.
pub struct Lines {
    /// Its coordinates are those of one point of a line, and then those of another.
    pub orbit: Orbit,
}

/// The lines on the zeros of some forms in `vars`, the fewest conjugates first. If they are fewer
/// than `expected`, as on a singular surface, some may be missing.
///
/// A chart holds the lines that miss a linear space of codimension 2. Each is spanned by two points
/// with unknown coordinates, on whose combinations the forms must vanish.
pub fn lines(
    forms: &[Poly],
    vars: &[Var],
    expected: u32,
    field: &Tower,
    ctx: &Context,
) -> Result<Vec<Lines>> {
    let (taken, free) = ([vars, &Poly::others(forms, vars)].concat(), vars.len() - 2);
    let unknowns = Vec::from_iter((0..2 * free).map(|k| Var::fresh(&format!("c{k}"), &taken)));
    let (slope, mut rng) = (Var::fresh("k", &taken), ctx.rng(forms));
    let (mut best, mut most) = (Vec::new(), 0);
    for reach in 1..=CHARTS {
        let weights =
            [(); 2].map(|()| Vec::from_iter((0..free).map(|_| rng.between(-3 * reach, 3 * reach))));
        let points = |values: &[Poly], scale: &Poly| {
            let point = |k: usize| {
                let own = &values[k * free..][..free];
                let mut first = [0, 1].map(|i| Poly::combination(own, weights[i].iter().copied()));
                first[k] = &first[k] + scale;
                [&first[..], own].concat()
            };
            [point(0), point(1)].concat()
        };
        let general = along(
            &points(&Vec::from_iter(unknowns.iter().map(Poly::from)), &Poly::one()),
            &slope,
            ctx,
        )?;
        let mut equations = Vec::new();
        for form in forms {
            equations
                .extend(form.substitute(vars, &general, ctx)?.coefficients(&slope).into_values());
        }
        let mut orbits = affine_zeros(&equations, &unknowns, field, ctx)?;
        for orbit in &mut orbits {
            orbit.coordinates = points(&orbit.coordinates, &orbit.coordinates[2 * free]);
        }
        let count = orbits.iter().map(Orbit::count).sum();
        if count > most {
            (best, most) = (orbits, count);
        }
        if most >= expected {
            break;
        }
    }
    Ok(best.into_iter().map(|orbit| Lines { orbit }).collect())
}

/// The first of two points plus `slope` times the second.
fn along(points: &[Poly], slope: &Var, ctx: &Context) -> Result<Vec<Poly>> {
    let (a, b) = points.split_at(points.len() / 2);
    a.iter().zip(b).map(|(a, b)| Ok(a + &b.mul(&slope.into(), ctx)?)).collect()
}

impl Lines {
    /// A basis of the forms in `vars` with these ascending monomials, all of one degree, that vanish
    /// on the lines. Modulo a prime, that is to vanish at one more point than the degree.
    pub fn forms_through(
        &self,
        monomials: &[Vec<u32>],
        vars: &[Var],
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let Orbit { root, minimal, coordinates, .. } = &self.orbit;
        let mut trials =
            Trials::over(coordinates.iter().chain([minimal]), slice::from_ref(root), ctx);
        trials.lift("finding surfaces through lines", vars, &|at, rng| {
            let (field, modulus) = (at.field, at.univariate(minimal, root)?);
            generically(modulus.degree() == self.orbit.count() as usize)?;
            let ring = Modulus::new(&modulus, field);
            let points =
                coordinates.iter().map(|c| at.univariate(c, root)).collect::<Attempt<Vec<_>>>()?;
            let mut conditions = Matrix::new(monomials.len());
            for _ in 0..=monomials[0].iter().sum() {
                let (slope, (a, b)) = (field.random(rng), points.split_at(vars.len()));
                let point =
                    Vec::from_iter(a.iter().zip(b).map(|(a, b)| a.add_multiple(slope, b, field)));
                let value = |row: &Vec<u32>| {
                    let factors = point.iter().zip(row).flat_map(|(x, &e)| repeat_n(x, e as usize));
                    factors.fold(UniPoly::constant(1), |product, x| ring.mul(&product, x))
                };
                let values = Vec::from_iter(monomials.iter().map(value));
                for k in 0..modulus.degree() {
                    conditions.push_row(&Vec::from_iter(values.iter().map(|v| v.coefficient(k))));
                }
            }
            Ok(conditions
                .kernel(field, ctx)?
                .rows()
                .map(|row| on_columns(monomials, row))
                .collect())
        })
    }

    /// The linear forms in `vars` that vanish on one of them, which is real if one is.
    pub fn hyperplanes(&self, vars: &[Var], field: &Tower, ctx: &Context) -> Result<Vec<Poly>> {
        let mut forms: Vec<Poly> = vars.iter().map(Poly::from).collect();
        for point in self.orbit.point(ctx)?.chunks(vars.len()) {
            forms = members_through(&forms, vars, point, ctx)?;
        }
        if field.is_rational() { in_short_generator(forms, ctx) } else { Ok(forms) }
    }

    /// An error unless a form vanishes on them exactly.
    pub fn verify(&self, form: &Poly, vars: &[Var], ctx: &Context) -> Result<()> {
        let Orbit { minimal, coordinates, .. } = &self.orbit;
        let slope = Var::fresh("k", &Poly::others(coordinates.iter().chain([form, minimal]), &[]));
        let value = form.substitute(vars, &along(coordinates, &slope, ctx)?, ctx)?;
        value
            .checked_div(minimal, ctx)?
            .map(drop)
            .ok_or_else(|| Error::internal("a line is not on the surface"))
    }

    /// Whether no two of these lines in space meet. Two meet if their four points are dependent, so
    /// this asks whether that determinant is zero at a pair of distinct roots.
    pub fn are_skew(&self, ctx: &Context) -> Result<bool> {
        let Orbit { root, minimal, coordinates, .. } = &self.orbit;
        let other = Var::fresh("b", &Poly::others(coordinates.iter().chain([minimal]), &[]));
        let moved = |f: &Poly| f.renamed(slice::from_ref(root), slice::from_ref(&other));
        let both = Vec::from_iter(coordinates.iter().cloned().chain(coordinates.iter().map(moved)));
        let meeting =
            determinant_by_minors(&Vec::from_iter(both.chunks(4).map(<[_]>::to_vec)), ctx)?;
        let rest =
            (&moved(minimal) - minimal).exact_div(&(&Poly::from(&other) - &root.into()), ctx)?;
        Ok(!meeting.is_zero()
            && !self.orbit.remainder(&resultant(&rest, &meeting, &other, ctx)?, ctx)?.is_zero())
    }
}
