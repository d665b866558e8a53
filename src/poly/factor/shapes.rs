//! Shapes of the exponents that make factoring easier.

use num_integer::Integer;

use super::multivariate::{self, PartialFactorization};
use super::univariate;
use crate::base::{Context, Result};
use crate::modular::{Field, Matrix};
use crate::poly::support::Deflation;
use crate::poly::{Poly, PolyBuilder, newton};

/// The factors of a primitive, square-free polynomial that no variable divides.
pub(super) fn factors(poly: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    ctx.check()?;
    if is_visibly_irreducible(poly, ctx)? {
        return Ok(vec![poly.clone()]);
    }
    if poly.vars().len() == 1 {
        return univariate::factors(poly, ctx);
    }
    if let Some(direction) = direction(poly) {
        return along_line(poly, &direction, ctx);
    }
    if poly.is_form() {
        return dehomogenized(poly, ctx);
    }
    if let Some(deflation) = Deflation::common(&[poly], poly.vars()) {
        let parts = factors(&deflation.deflate(poly).primitive(), ctx)?;
        if parts.len() > 1 {
            return of_parts(parts.iter().map(|part| deflation.inflate(part)), ctx);
        }
    }
    let PartialFactorization { irreducible, unsettled } = multivariate::pieces(poly, ctx)?;
    Ok([irreducible, of_parts(unsettled, ctx)?].concat())
}

/// Whether the exponents prove it, for a polynomial that no variable divides.
pub(super) fn is_visibly_irreducible(poly: &Poly, ctx: &Context) -> Result<bool> {
    Ok(poly.total_degree() == 1 || is_simplex(poly, ctx)? || newton::proves_irreducible(poly, ctx)?)
}

/// The factors of several polynomials.
fn of_parts(parts: impl IntoIterator<Item = Poly>, ctx: &Context) -> Result<Vec<Poly>> {
    let each = parts.into_iter().map(|part| factors(&part.primitive(), ctx));
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}

/// Each term's exponents, less those of the last term.
fn differences(poly: &Poly) -> impl Iterator<Item = Vec<i64>> {
    let (terms, width) = (&poly.terms, poly.vars().len());
    let row = move |term: usize| {
        let mut row = vec![0; width];
        terms.packing.unpack(terms.monomial(term), &mut row);
        row
    };
    let last = row(terms.len() - 1);
    let difference = |(&e, &base): (&u32, &u32)| i64::from(e) - i64::from(base);
    (0..terms.len()).map(move |term| row(term).iter().zip(&last).map(difference).collect())
}

/// The shortest step along a line that holds all the exponent vectors, if there is one.
fn direction(poly: &Poly) -> Option<Vec<i64>> {
    let mut step = differences(poly).next()?;
    let length = step.iter().fold(0, |length, e| e.gcd(&length));
    step.iter_mut().for_each(|e| *e /= length);
    let is_parallel = |row: Vec<i64>| row.iter().zip(&step).all(|(e, s)| e * step[0] == s * row[0]);
    (step[0] != 0 && differences(poly).all(is_parallel)).then_some(step)
}

/// The factors of a polynomial in one monomial, which a change of coordinates makes a variable.
fn along_line(poly: &Poly, step: &[i64], ctx: &Context) -> Result<Vec<Poly>> {
    let mut line = PolyBuilder::new(&poly.vars()[..1]);
    for (row, c) in differences(poly).zip(poly.integer_coefficients()) {
        line.push(&[(row[0] / step[0]) as u32], c.clone());
    }
    let restore = |factor: Poly| {
        let (mut builder, degree) = (PolyBuilder::new(poly.vars()), factor.total_degree());
        for (k, c) in factor.term_degrees().zip(factor.integer_coefficients()) {
            let exponent = |&s: &i64| s.unsigned_abs() as u32 * if s < 0 { degree - k } else { k };
            builder.push(&step.iter().map(exponent).collect::<Vec<_>>(), c.clone());
        }
        builder.finish().primitive()
    };
    Ok(univariate::factors(&line.finish().primitive(), ctx)?.into_iter().map(restore).collect())
}

/// Whether three or more terms have affinely independent exponents. The zeros in the torus are
/// then an image of a Fermat hypersurface times a torus, so the polynomial is irreducible.
fn is_simplex(poly: &Poly, ctx: &Context) -> Result<bool> {
    if !(3..=poly.vars().len() + 1).contains(&poly.term_count()) {
        return Ok(false);
    }
    // A rank can only drop modulo a prime.
    let field = Field::new((1 << 31) - 1);
    let reduce = |row: Vec<i64>| row.iter().map(|&e| field.reduce_signed(e)).collect::<Vec<_>>();
    let mut matrix = Matrix::from_rows(poly.vars().len(), differences(poly).map(reduce));
    Ok(matrix.echelonize(field, ctx)?.len() + 1 == poly.term_count())
}

/// The factors of a form, from those with 1 for the variable of highest degree.
fn dehomogenized(form: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let (vars, ranges) = (form.vars(), form.degree_ranges(form.vars()));
    let place = (0..vars.len()).max_by_key(|&place| ranges[place].high).unwrap_or(0);
    let affine = form.dehomogenized(&vars[place]);
    let restore = |factor: Poly| factor.to_form(&vars[place], factor.total_degree()).primitive();
    Ok(of_parts([affine], ctx)?.into_iter().map(restore).collect())
}
