//! The adjoint curves of a plane curve modulo a prime.

use super::resolution::{Jet, MultiplePoint, Singularity};
use crate::base::{Context, Result, Rng, limits};
use crate::geometry::reparametrize::forms;
use crate::modular::{Attempt, BiPoly, Field, Matrix, UniPoly};

/// A basis of the polynomials up to a total degree that are in the conductor of a reduced curve,
/// as rows in the order of [`forms`]. The curve must be in the general position that
/// [`Singularity::all`] asks for, or it is unlucky.
pub fn adjoints(
    curve: &BiPoly,
    degree: usize,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Matrix> {
    Ok(through(&Singularity::all(curve, field, rng, ctx)?, degree, field, ctx)?)
}

/// The same from the singular points.
///
/// A curve is adjoint if it has the virtual multiplicity `m - 1` at each point of multiplicity `m`,
/// infinitely near ones included (Noether, Gorenstein). That is one linear condition for each unit
/// of the delta invariant, so a rational curve of degree `d` costs about `d^6 / 24` operations.
pub fn through(
    singularities: &[Singularity],
    degree: usize,
    field: Field,
    ctx: &Context,
) -> Result<Matrix> {
    let (width, height) =
        (forms::count(degree), singularities.iter().map(Singularity::total_delta).sum::<usize>());
    limits::check_bytes("the conditions on adjoint curves", 8.0 * width as f64 * height as f64)?;
    let mut conditions = Matrix::new(width);
    for point in singularities.iter().flat_map(|singularity| &singularity.cluster) {
        for exponents in forms::monomials().take(forms::count(point.multiplicity - 2)) {
            let values = condition(point, exponents, degree, ctx)?;
            for k in 0..point.algebra.degree() {
                conditions.push_row(&Vec::from_iter(values.iter().map(|c| c.coefficient(k))));
            }
        }
    }
    conditions.kernel(field, ctx)
}

/// For each monomial of the plane, one coefficient of its virtual transform at a point. It is a
/// linear form on jets, which goes down by the transpose of each blow-up, and of the translation.
fn condition(
    point: &MultiplePoint,
    [i, j]: [usize; 2],
    degree: usize,
    ctx: &Context,
) -> Result<Vec<UniPoly>> {
    let MultiplePoint { algebra, origin: [x, y], path, .. } = point;
    let zero = |parts: usize| (1..=parts).map(|count| vec![UniPoly::zero(); count]).collect();
    let mut form: Jet = zero(i + j + 1);
    form[i + j][j] = UniPoly::constant(1);
    // Its values on `u^i`, `u^i v`, `u^i v^2` and so on.
    let row = |form: &Jet, i: usize| form[i..].iter().zip(0..).map(|(p, j)| p[j].clone()).collect();
    for step in path.iter().rev() {
        ctx.check()?;
        let mut below: Jet = zero(step.multiplicity - 1);
        for i in 0..form.len() {
            let mut part = algebra.on_shifted(row(&form, i), &step.slope, below.len() + 1);
            if step.is_vertical {
                part.reverse();
            }
            below.push(part);
        }
        form = below;
    }
    let rows: Jet = (0..form.len().min(degree + 1))
        .map(|i| algebra.on_shifted(row(&form, i), y, degree + 1 - i))
        .collect();
    let mut values = vec![UniPoly::zero(); forms::count(degree)];
    for j in 0..=degree {
        ctx.check()?;
        let column = rows.iter().map_while(|row| row.get(j).cloned()).collect();
        for (i, value) in algebra.on_shifted(column, x, degree + 1 - j).into_iter().enumerate() {
            values[forms::place([i, j])] = value;
        }
    }
    Ok(values)
}
