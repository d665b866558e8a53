//! A conic that is birational to a rational curve, over the field of its equation.

use num_bigint::BigInt;

use super::algebra::Algebra;
use super::covariants::{Quadratic, pairing, place_from, vector_fields};
use super::lines::Form;
use super::position::GeneralCurve;
use super::short_rows::short_rows;
use super::tracing::traced;
use crate::base::{Context, Result, Rng};
use crate::geometry::reparametrize::forms;
use crate::modular::{Attempt, Field, Matrix, Sparse, UniPoly, generically};
use crate::poly::{Poly, Specialization, Tower, Trials, Var, determinant, irreducible_factors};

const TASK: &str = "parametrizing a curve";

/// The image of a rational curve under its anticanonical system, which is that of its vector fields
/// (Hilbert and Hurwitz; van Hoeij, 1997).
///
/// Nothing is computed in the function field. Modulo a prime the curve has a parametrization, and
/// its [`vector_fields`] do not depend on which, so all that is written in them can be lifted.
pub struct Conic<'a> {
    f: &'a Poly,
    coordinates: &'a [Var],
    pub vars: Vec<Var>,
    pub form: Poly,
    /// The fields that `vars` stand for, as combinations of those that are found first.
    basis: Vec<Vec<Poly>>,
}

impl<'a> Conic<'a> {
    /// For an absolutely irreducible curve of genus 0 and of degree 3 or more. None of the new names
    /// is among `taken`.
    ///
    /// The first fields would give a discriminant too large to factor. With their Lie brackets they
    /// generate a lattice that is nearly maximal, so a short basis of its dual gives a small conic.
    pub fn of(f: &'a Poly, coordinates: &'a [Var], taken: &[Var], ctx: &Context) -> Result<Self> {
        let taken = [f.vars(), coordinates, taken].concat();
        let vars: Vec<Var> = ["u", "v", "w"].iter().map(|name| Var::fresh(name, &taken)).collect();
        let unit = |i: usize| (0..3).map(|j| Poly::from(i64::from(i == j))).collect();
        let mut conic =
            Self { f, coordinates, vars, form: Poly::zero(), basis: (0..3).map(unit).collect() };
        // The Killing form, plus the determinant of the fields.
        let both = conic.lift(&conic.vars, ctx, &|_, fields, at| {
            let (field, pairs) = (at.field, (0..9).map(|k| [k / 3, k % 3]));
            let term = |[i, j]: [usize; 2]| {
                (
                    [0, 1, 2].map(|k| u32::from(k == i) + u32::from(k == j)),
                    pairing(&fields[i], &fields[j], field),
                )
            };
            let volume = Matrix::from_rows(3, fields).solve(field, ctx)?;
            Ok(Sparse::sum(3, pairs.map(term).chain([([0; 3], volume)]), field))
        })?;
        let (vars, volume) = (&conic.vars, both.homogeneous_part(&conic.vars, 0));
        // The pairings of a field with the three, and with their brackets.
        let row = |i: usize| {
            let pairings = vars.iter().map(|var| both.derivative(&vars[i]).derivative(var));
            let bracket = |j: usize| volume.scaled(&BigInt::from(4 * u8::from(i == j)).into());
            pairings.chain((0..3).map(bracket)).collect()
        };
        let rows = short_rows(&(0..3).map(row).collect::<Vec<_>>(), ctx)?;
        // The relation among the values of some fields is the inverse of their Gram matrix.
        let mut bordered: Vec<Vec<Poly>> = Vec::new();
        for (row, var) in rows.iter().zip(vars) {
            let entries = rows.iter().map(|other| Poly::dot(row[..3].iter().zip(&other[3..]), ctx));
            bordered.push(entries.chain([Ok(var.into())]).collect::<Result<_>>()?);
        }
        bordered.push(vars.iter().map(Poly::from).chain([Poly::zero()]).collect());
        conic.form = determinant(&bordered, ctx)?.primitive_in(vars, ctx)?;
        conic.basis = rows.iter().map(|row| row[3..].to_vec()).collect();
        Ok(conic)
    }

    /// Lifts a polynomial in `vars` that `image` makes of a parametrization and the basis there.
    fn lift(&self, vars: &[Var], ctx: &Context, image: &Image) -> Result<Poly> {
        let replay = |at: &Specialization, rng: &mut Rng| {
            let curve = GeneralCurve::new(self.f, self.coordinates, at, rng, ctx)?;
            let point = traced(&curve, rng, ctx)?;
            let first = Matrix::from_rows(3, vector_fields(&point, at.field, ctx)?);
            let mut basis = [[0; 3]; 3];
            for (quadratic, row) in basis.iter_mut().zip(&self.basis) {
                let weights = row.iter().map(|c| at.value(c)).collect::<Attempt<Vec<_>>>()?;
                quadratic.copy_from_slice(&first.combine(&weights, at.field));
            }
            generically(Matrix::from_rows(3, basis).solve(at.field, ctx)? != 0)?;
            Ok(vec![image(&point, &basis, at)?])
        };
        Ok(Trials::over([self.f], self.coordinates, ctx).lift(TASK, vars, &replay)?.swap_remove(0))
    }

    /// Homogeneous coordinates of the curve, as forms on the conic. They have half its degree, or if
    /// that is odd its degree and a common factor.
    pub fn map(&self, ctx: &Context) -> Result<Vec<Poly>> {
        let degree = self.f.degree_in(self.coordinates) as usize;
        let order = if degree.is_multiple_of(2) { degree / 2 } else { degree };
        // Any vertex of the conic's Newton polygon leads in some order of the monomials.
        let terms = self.form.coefficients_in(&self.vars);
        let has_square = |k: usize| terms.keys().any(|row| row[k] == 2);
        let is_vertex = |row: &[u32]| (0..3).filter(|&k| row[k] == 1 && has_square(k)).count() < 2;
        let vertices = terms.iter().filter(|(row, _)| is_vertex(row));
        let lead =
            vertices.min_by_key(|(_, c)| c.to_string().len()).map_or(&[][..], |(row, _)| row);
        let monomials: Vec<[usize; 3]> = forms::monomials()
            .take(forms::count(order))
            .map(|[i, j]| [i, j, order - i - j])
            .filter(|row| row.iter().zip(lead).any(|(&e, &own)| e < own as usize))
            .collect();
        let tag = Var::fresh("z", &[self.f.vars(), &self.vars].concat());
        let image = |point: &[UniPoly; 3], basis: &[Quadratic; 3], at: &Specialization| {
            let (field, size) = (at.field, monomials.len());
            let powers = basis.map(|q| powers(&UniPoly::new(q.to_vec()), order, field));
            let mut columns = Matrix::new(size);
            for &[i, j, k] in &monomials {
                ctx.check()?;
                columns.push_row(
                    powers[0][i].mul(&powers[1][j], field).mul(&powers[2][k], field).coefficients(),
                );
            }
            let common = if order == degree { point[2].clone() } else { UniPoly::constant(1) };
            point.iter().for_each(|c| columns.push_row(c.mul(&common, field).coefficients()));
            let mut system = columns.transposed();
            generically(system.solve(field, ctx)? != 0)?;
            let terms = monomials.iter().zip(system.rows()).flat_map(|(&[i, j, k], row)| {
                (0..3).map(move |place| ([i, j, k, place].map(|e| e as u32), row[size + place]))
            });
            Ok(Sparse::sum(4, terms, field))
        };
        let all = self.lift(&[&self.vars[..], std::slice::from_ref(&tag)].concat(), ctx, &image)?;
        Ok((0..3).map(|place| all.coefficient(&tag, place)).collect())
    }

    /// A point of the conic, if the curve shows a divisor of odd degree: on an axis, at infinity, or
    /// among its cusps. One of odd degree always does. No integer is factored.
    pub fn visible_point(&self, ctx: &Context) -> Result<Option<Vec<Poly>>> {
        let Form { poly, vars } = Form::new(self.f, self.coordinates, &[]);
        let mut sections = Vec::new();
        for line in 0..3 {
            let factors =
                irreducible_factors(&poly.coefficient(&vars[line], 0), &Tower::of([self.f]), ctx)?;
            sections.extend(factors.filter(|g| g.degree_in(&vars) > 0).map(|g| (line, g)));
        }
        let image = |point: &[UniPoly; 3], basis: &[Quadratic; 3], at: &Specialization| {
            let field = at.field;
            let product =
                |i: usize, j: usize| point[i % 3].derivative(field).mul(&point[j % 3], field);
            let tangent = [0, 1, 2].map(|k| product(k, k + 1).sub(&product(k + 1, k), field));
            let cusps = UniPoly::gcd_all(&tangent, field, ctx)?;
            let mut divisors = cusps.layers(field, ctx)?;
            for (line, section) in &sections {
                for layer in point[*line].layers(field, ctx)?.iter().filter(|g| g.degree() > 0) {
                    let value = Algebra::new(layer, field).value(
                        &at.sparse(section, &vars)?,
                        point,
                        ctx,
                    )?;
                    divisors.push(layer.gcd(&value, field, ctx)?);
                }
            }
            let odd = divisors.iter().filter(|divisor| divisor.degree() % 2 == 1);
            let Some(divisor) = odd.min_by_key(|divisor| divisor.degree()) else {
                return Ok(Sparse::sum(3, [([0; 3], 1)], field));
            };
            let unit = |i: usize| [0, 1, 2].map(|k| u32::from(k == i));
            Ok(Sparse::sum(3, (0..3).map(unit).zip(place_from(divisor, basis, field)?), field))
        };
        let linear = self.lift(&self.vars, ctx, &image)?;
        let point: Vec<Poly> = self.vars.iter().map(|var| linear.derivative(var)).collect();
        Ok(Some(point).filter(|point| !point.iter().all(Poly::is_zero)))
    }
}

type Image<'a> =
    dyn Fn(&[UniPoly; 3], &[Quadratic; 3], &Specialization) -> Attempt<Sparse> + Sync + 'a;

/// The powers up to an exponent.
fn powers(f: &UniPoly, exponent: usize, field: Field) -> Vec<UniPoly> {
    let next = |power: &UniPoly| Some(power.mul(f, field));
    std::iter::successors(Some(UniPoly::constant(1)), next).take(exponent + 1).collect()
}
