//! Quadratic forms over a number field and generic parameters.

use num_rational::BigRational;

use super::rational::Gram;
use crate::base::{Context, Error, Result};
use crate::poly::lattice::{self, CoefficientMatrix};
use crate::poly::{Poly, Tower, Var, determinant, gcd_all, without_common_content};

/// Up to this degree of its field, a vector is shortened by lattice reduction.
const MAX_REDUCED_DEGREE: usize = 8;

/// A non-degenerate form `q(v) = v G v`, by a symmetric matrix of polynomials over Z.
pub struct Form {
    pub rows: Vec<Vec<Poly>>,
}

impl Form {
    /// From a multiple of the polynomial, which is rational if any is.
    pub fn new(f: &Poly, vars: &[Var], ctx: &Context) -> Result<Self> {
        let order = vars.len();
        if !(3..=4).contains(&order) || f.is_zero() || f.homogeneous_part(vars, 2) != *f {
            return Err(Error::internal("this is not the form of a conic or a quadric"));
        }
        let hessian = |f: &Poly| {
            let entries =
                vars.iter().flat_map(|x| vars.iter().map(|y| f.derivative(x).derivative(y)));
            without_common_content(&entries.collect::<Vec<_>>())
        };
        let (given, normal) = (hessian(f), hessian(&f.primitive_in(vars, ctx)?));
        // To make the leading number rational may lengthen all the others.
        let is_shorter = given.iter().all(Poly::is_number)
            && !normal.iter().all(Poly::is_constant)
            && given.iter().map(length).sum::<u64>() < normal.iter().map(length).sum();
        let entries = if is_shorter { given } else { normal };
        let rows: Vec<Vec<Poly>> = entries.chunks(order).map(<[Poly]>::to_vec).collect();
        if determinant(&rows, ctx)?.is_zero() {
            return Err(Error::internal("a quadratic form is degenerate"));
        }
        Ok(Self { rows })
    }

    pub fn order(&self) -> usize {
        self.rows.len()
    }

    pub fn entries(&self) -> impl Iterator<Item = &Poly> {
        self.rows.iter().flatten()
    }

    pub fn over_integers(&self) -> Option<Gram> {
        let entry = |i: usize, j: usize| self.rows[i][j].content().to_integer();
        self.entries().all(Poly::is_constant).then(|| Gram::from_fn(self.order(), entry))
    }

    pub fn unit(&self, place: usize) -> Vec<Poly> {
        (0..self.order()).map(|i| if i == place { Poly::one() } else { Poly::zero() }).collect()
    }

    pub fn product(&self, u: &[Poly], v: &[Poly], ctx: &Context) -> Result<Poly> {
        let polar = self.rows.iter().map(|row| Poly::dot(row.iter().zip(v), ctx));
        Poly::dot(u.iter().zip(&polar.collect::<Result<Vec<_>>>()?), ctx)
    }

    pub fn value(&self, v: &[Poly], ctx: &Context) -> Result<Poly> {
        self.product(v, v, ctx)
    }

    /// An orthogonal basis, or as much of one as ends in a zero.
    pub fn orthogonal_basis(&self, ctx: &Context) -> Result<Vec<Vec<Poly>>> {
        self.orthogonalized(&Vec::from_iter((0..self.order()).map(|place| self.unit(place))), ctx)
    }

    /// The same for the span of some vectors. If they are dependent, it ends in the zero vector.
    pub fn orthogonalized(&self, span: &[Vec<Poly>], ctx: &Context) -> Result<Vec<Vec<Poly>>> {
        let mut basis: Vec<Vec<Poly>> = Vec::new();
        for mut v in span.iter().cloned() {
            for u in &basis {
                let weights = [&self.value(u, ctx)?, &-&self.product(u, &v, ctx)?];
                v = primitive(&combination(weights, [&v, u], ctx)?, ctx)?;
            }
            let is_zero = self.value(&v, ctx)?.is_zero();
            basis.push(v);
            if is_zero {
                break;
            }
        }
        Ok(basis)
    }
}

/// The line through two points, the first of which is no zero.
pub struct Line {
    pub ends: [Vec<Poly>; 2],
}

impl Line {
    /// The form has a zero on the line just if this is a square.
    pub fn discriminant(&self, form: &Form, ctx: &Context) -> Result<Poly> {
        let [u, v] = &self.ends;
        let mixed = form.product(u, v, ctx)?;
        Poly::cross([&mixed, &form.value(u, ctx)?], [&form.value(v, ctx)?, &mixed], ctx)
    }

    /// The point that the root of the discriminant times the first end completes to a zero.
    pub fn foot(&self, form: &Form, ctx: &Context) -> Result<Vec<Poly>> {
        let [u, v] = &self.ends;
        combination([&-&form.product(u, v, ctx)?, &form.value(u, ctx)?], [u, v], ctx)
    }
}

pub fn combination(weights: [&Poly; 2], [u, v]: [&[Poly]; 2], ctx: &Context) -> Result<Vec<Poly>> {
    u.iter().zip(v).map(|(a, b)| Poly::dot([[weights[0], a], [weights[1], b]], ctx)).collect()
}

/// A short multiple of a vector.
pub fn primitive(v: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
    let common = gcd_all(v, ctx)?;
    if common.is_zero() {
        return Ok(v.to_vec());
    }
    let v = v.iter().map(|c| c.exact_div(&common, ctx)).collect::<Result<Vec<_>>>()?;
    let mut multiples = Vec::new();
    for c in v.iter().rev().filter(|c| !c.is_zero()) {
        let factor = c.normalizer(ctx)?;
        let multiple = v.iter().map(|c| c.mul(&factor, ctx)).collect::<Result<Vec<_>>>()?;
        multiples.push(without_common_content(&multiple));
    }
    multiples.push(without_common_content(&v));
    multiples.extend(reduced_multiple(&v, ctx)?);
    let shortest = multiples.into_iter().min_by_key(|v| v.iter().map(length).sum::<u64>());
    Ok(shortest.unwrap_or(v))
}

/// A shortest multiple with integer coordinates, over a number field of low degree.
fn reduced_multiple(v: &[Poly], ctx: &Context) -> Result<Option<Vec<Poly>>> {
    let tower = Tower::of(v);
    if !(2..=MAX_REDUCED_DEGREE).contains(&tower.degree()?) {
        return Ok(None);
    }
    let multiple = |number: Poly| {
        Ok(without_common_content(
            &v.iter().map(|c| c.mul(&number, ctx)).collect::<Result<Vec<_>>>()?,
        ))
    };
    let multiples = tower.basis_numbers().map(multiple).collect::<Result<Vec<_>>>()?;
    let matrix = CoefficientMatrix::of(&multiples, &[]);
    let Some(mut rows) = lattice::saturation(&matrix.columns(), ctx)? else { return Ok(None) };
    lattice::reduce(&mut rows, ctx)?;
    Ok(Some(matrix.polys(rows.swap_remove(0))))
}

/// About the bits that it takes to write a polynomial.
pub fn length(f: &Poly) -> u64 {
    let bits = |c: BigRational| c.numer().bits() + c.denom().bits() + 2;
    let coefficients: u64 = (0..f.term_count()).map(|term| bits(f.term_coefficient(term))).sum();
    coefficients + 4 * u64::from(f.total_degree())
}
