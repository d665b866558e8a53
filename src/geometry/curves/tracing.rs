//! Some proper parametrization of a rational curve modulo a prime.

use super::adjoints;
use super::position::GeneralCurve;
use crate::base::{Context, Rng};
use crate::geometry::reparametrize::forms;
use crate::modular::{Attempt, BiPoly, Failure, Field, Matrix, UniPoly, generically};

/// A line has a point over the prime field about two times in three.
const LINES: usize = 20;

/// Power series with so many terms.
#[derive(Clone, Copy)]
struct Series {
    length: usize,
    field: Field,
}

impl Series {
    fn mul(self, a: &UniPoly, b: &UniPoly) -> UniPoly {
        let product = a.mul(b, self.field);
        UniPoly::new(product.coefficients().iter().take(self.length).copied().collect())
    }

    fn div(self, a: &UniPoly, b: &UniPoly) -> Attempt<UniPoly> {
        let (field, mut terms) = (self.field, Vec::<u64>::new());
        let inverse = field.inv(b.coefficient(0)).ok_or(Failure::Unlucky)?;
        for k in 0..self.length {
            let pairs = terms.iter().rev().copied().zip(b.coefficients()[1..].iter().copied());
            let known = field.sum_of_products(pairs);
            terms.push(field.mul(field.sub(a.coefficient(k), known), inverse));
        }
        Ok(UniPoly::new(terms))
    }

    fn powers(self, a: &UniPoly, count: usize) -> Vec<UniPoly> {
        let next = |power: &UniPoly| Some(self.mul(power, a));
        std::iter::successors(Some(UniPoly::constant(1)), next).take(count).collect()
    }
}

/// Homogeneous coordinates of the points of a curve of degree `d`, 3 or more, as polynomials of
/// that degree in a random parameter. It is unlucky unless the curve is irreducible and rational.
///
/// The adjoints of degree `d - 2` that meet the curve `d - 3` times at a smooth point are a pencil
/// with one moving intersection, so their quotient is a parameter. The coordinates are Padé
/// approximants in it. Finding the adjoints is most of the cost.
pub fn traced(curve: &GeneralCurve, rng: &mut Rng, ctx: &Context) -> Attempt<[UniPoly; 3]> {
    let (degree, field) = (curve.degree(), curve.field);
    generically(curve.genus() == 0)?;
    let adjoints = adjoints::through(&curve.singularities, degree - 2, field, ctx)?;
    let series = Series { length: 3 * degree - 2, field };
    let [x, y] = branch(&curve.equation, series, rng, ctx)?;
    let [xs, ys] = [&x, &y].map(|c| series.powers(c, degree - 1));
    let mut monomials = Matrix::new(series.length);
    for [i, j] in forms::monomials().take(adjoints.width()) {
        ctx.check()?;
        monomials.push_row(series.mul(&xs[i], &ys[j]).coefficients());
    }
    let mut orders =
        Matrix::from_rows(series.length, adjoints.rows().map(|row| monomials.combine(row, field)));
    generically(orders.echelonize(field, ctx)?.into_iter().eq(0..degree - 1))?;
    let [below, above] =
        [3, 2].map(|k| UniPoly::new(orders.row(degree - k)[degree - 3..].to_vec()));
    // `A(t) - x C(t)` has at most `2 d` zeros, so that many terms and one more decide.
    let series = Series { length: 2 * degree + 1, field };
    let t = series.div(&above, &below.add_multiple(field.random(rng), &above, field))?;
    let (powers, zero) = (series.powers(&t, degree + 1), UniPoly::zero());
    let row = |pair: [&UniPoly; 2]| -> Vec<u64> {
        pair.iter().flat_map(|f| (0..series.length).map(|k| f.coefficient(k))).collect()
    };
    let mut system = Matrix::new(2 * series.length);
    powers.iter().for_each(|power| system.push_row(&row([power, &zero])));
    powers.iter().for_each(|power| system.push_row(&row([&zero, power])));
    for power in &powers {
        let [a, b] = [&x, &y].map(|c| zero.sub(&series.mul(c, power), field));
        system.push_row(&row([&a, &b]));
    }
    let kernel = system.transposed().kernel(field, ctx)?;
    generically(kernel.height() == 1)?;
    let part = |k: usize| UniPoly::new(kernel.row(0)[k * (degree + 1)..][..=degree].to_vec());
    let point = curve.restored([0, 1, 2].map(part));
    generically(point.iter().all(|c| c.degree() == degree)).map(|()| point)
}

/// The coordinates around a random smooth point, as series in the first, by Newton's method.
fn branch(f: &BiPoly, series: Series, rng: &mut Rng, ctx: &Context) -> Attempt<[UniPoly; 2]> {
    let field = series.field;
    for _ in 0..LINES {
        let start = field.random(rng);
        let Some(&root) = f.at_first(start, field).roots(field, rng, ctx)?.first() else {
            continue;
        };
        let (x, mut y) = (UniPoly::new(vec![start, 1]), UniPoly::constant(root));
        let powers = series.powers(&x, f.first_degree() + 1);
        let powers = Matrix::from_rows(powers.len(), powers.iter().map(UniPoly::coefficients));
        let shifted = |row: &UniPoly| UniPoly::new(powers.combine(row.coefficients(), field));
        let rows: Vec<UniPoly> = f.rows().iter().map(shifted).collect();
        let mut known = Series { length: 1, field };
        while known.length < series.length {
            ctx.check()?;
            known.length = series.length.min(2 * known.length);
            let (mut value, mut slope) = (UniPoly::zero(), UniPoly::zero());
            for row in rows.iter().rev() {
                slope = known.mul(&slope, &y).add(&value, field);
                value = known.mul(&value, &y).add(row, field);
            }
            y = y.sub(&known.div(&value, &slope)?, field);
        }
        return Ok([x, y]);
    }
    Err(Failure::Unlucky)
}
