//! Adjoint surfaces, from the adjoint curves of plane sections.
//!
//! On a surface of degree `d` with plane section `H`, those of degree `d - 4 + m` cut out the system
//! `K + m H`. Plane sections miss isolated singular points, so one that is not rational leaves the
//! system too large. No claim rests on it, as whatever is found from it is checked.

use super::surface::Surface;
use crate::base::{Context, Result, Rng};
use crate::geometry::curves::{self, Form};
use crate::geometry::implicit::{monomials, on_columns};
use crate::geometry::reparametrize::{fibers, forms};
use crate::groebner::{self, Extent, Trace};
use crate::modular::{Attempt, BiPoly, Matrix, UniPoly, generically};
use crate::poly::{Poly, Specialization, determinant_by_minors, gcd_all};

/// A surface is called reducible if so many random plane sections are.
const SECTIONS_TRIED: u32 = 3;

/// A random plane modulo a prime.
struct PlaneSection {
    /// The homogeneous coordinates of space, as linear functions on it.
    coordinates: [BiPoly; 4],
    curve: BiPoly,
}

impl PlaneSection {
    fn random(surface: &Surface, at: &Specialization, rng: &mut Rng) -> Attempt<Self> {
        let field = at.field;
        let coordinates = [(); 4].map(|()| forms::to_bivariate(&field.random_vector(3, rng)));
        let mut section = Self { coordinates, curve: BiPoly::new(Vec::new()) };
        for (monomial, &c) in at.sparse(&surface.equation, &surface.vars)?.terms() {
            let term = section.restricted(monomial.exponents(), surface.degree(), at);
            section.curve.add_multiple(c, 0, &term, field);
        }
        generically(section.curve.second_degree() == surface.degree() as usize).map(|()| section)
    }

    /// A monomial, as a form of this degree.
    fn restricted(&self, exponents: &[u32], degree: u32, at: &Specialization) -> BiPoly {
        let exponents = exponents.iter().copied().chain([degree - exponents.iter().sum::<u32>()]);
        let factors = self
            .coordinates
            .iter()
            .zip(exponents)
            .flat_map(|(x, e)| std::iter::repeat_n(x, e as usize));
        factors.fold(BiPoly::new(vec![UniPoly::constant(1)]), |product, x| product.mul(x, at.field))
    }
}

/// A basis of the polynomials up to a degree that are adjoint on every plane, without their common
/// factor. Each random plane gives linear conditions, until one gives no more.
pub fn adjoints(surface: &Surface, degree: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let columns = Vec::from_iter(monomials(3, degree));
    let mut found =
        surface.trials(&[], ctx).lift("finding adjoint surfaces", &surface.vars, &|at, rng| {
            let field = at.field;
            let basis = fibers::solve(columns.len(), forms::count(degree), field, ctx, |_| {
                let section = PlaneSection::random(surface, at, rng)?;
                let conditions = curves::adjoints(&section.curve, degree, field, rng, ctx)?
                    .kernel(field, ctx)?;
                let values = |row: &Vec<u32>| {
                    let restricted = section.restricted(row, degree as u32, at);
                    let at = |[i, j]: [usize; 2]| {
                        restricted.rows().get(j).map_or(0, |row| row.coefficient(i))
                    };
                    conditions.apply(
                        &Vec::from_iter(forms::monomials().take(forms::count(degree)).map(at)),
                        field,
                    )
                };
                let rows =
                    Matrix::from_rows(conditions.height(), columns.iter().map(values)).transposed();
                Ok(rows.rows().map(<[_]>::to_vec).collect())
            })?;
            Ok(basis.rows().map(|row| on_columns(&columns, row)).collect())
        })?;
    found.reverse();
    let common = gcd_all(&found, ctx)?;
    found.iter().map(|f| f.exact_div(&common, ctx)).collect()
}

/// Whether a square-free equation stays irreducible over the complex numbers. One irreducible plane
/// section modulo a prime proves that.
///
/// By Riemann and Roch, a curve of degree `d` with `r` components has `d - r` more adjoints of
/// degree `d - 2` than of degree `d - 3`.
pub fn is_absolutely_irreducible(surface: &Surface, ctx: &Context) -> Result<bool> {
    let (degree, mut trials) = (surface.degree() as usize, surface.trials(&[], ctx));
    for _ in 0..SECTIONS_TRIED {
        let gain = trials.until_lucky("cutting with a plane", |at, rng| {
            let curve = PlaneSection::random(surface, at, rng)?.curve;
            let mut count = |less: usize| match degree.checked_sub(less) {
                Some(own) => {
                    Attempt::Ok(curves::adjoints(&curve, own, at.field, rng, ctx)?.height())
                }
                None => Ok(0),
            };
            Ok(count(2)? - count(3)?)
        })?;
        if gain + 1 == degree {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The singular points of a surface in projective space, as far as they are harmless.
#[derive(PartialEq, Eq)]
pub enum Singularities {
    None,
    Nodes,
    Unknown,
}

/// A singular point is a node if the Hessian matrix has rank 3 there. Forms with no common zero
/// modulo a prime have none over the field, so the first two answers are proved.
pub fn singularities(surface: &Surface, ctx: &Context) -> Result<Singularities> {
    let Form { poly: form, vars: all } = surface.form();
    let mut forms: Vec<Poly> = all.iter().map(|var| form.derivative(var)).collect();
    let extent = |forms: &[Poly]| {
        let task = "finding singular points";
        surface
            .trials(&[], ctx)
            .until_lucky(task, |at, _| groebner::extent_at(forms, &all, at, &Trace::default(), ctx))
    };
    match extent(&forms)? {
        Extent::Finite(_) => return Ok(Singularities::None),
        Extent::Infinite(1) => {}
        Extent::Infinite(_) => return Ok(Singularities::Unknown),
    }
    // A symmetric matrix of rank 3 has a principal minor of that size.
    for skipped in 0..4 {
        let kept = || (0..4).filter(move |&k| k != skipped);
        let row = |i: usize| kept().map(|j| forms[i].derivative(&all[j])).collect();
        forms.push(determinant_by_minors(&Vec::from_iter(kept().map(row)), ctx)?);
    }
    Ok(if let Extent::Finite(_) = extent(&forms)? {
        Singularities::Nodes
    } else {
        Singularities::Unknown
    })
}
