//! Plane curves of a given degree, as vectors of coefficients.
//!
//! The monomials are `1, t2, t1, t2^2, t1 t2, t1^2, ...`, so a lower degree is a prefix.

use num_bigint::BigInt;

use crate::modular::{Attempt, BiPoly, Failure, Field, Order, Sparse, UniPoly};
use crate::poly::{Poly, Specialization, Tower, Var};

/// The number of monomials up to a degree.
pub fn count(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// The place of `t1^i t2^j`.
pub fn place([i, j]: [usize; 2]) -> usize {
    (i + j) * (i + j + 1) / 2 + i
}

/// The exponents of all monomials, in order and without end.
pub fn monomials() -> impl Iterator<Item = [usize; 2]> {
    (0..).flat_map(|k| (0..=k).map(move |i| [i, k - i]))
}

/// The monomials up to a degree, as polynomials.
pub fn basis(degree: usize, vars: &[Var]) -> Vec<Poly> {
    let monomial = |[i, j]: [usize; 2]| Poly::monomial(vars, &[i as u32, j as u32]);
    monomials().take(count(degree)).map(monomial).collect()
}

/// The values of the monomials up to a degree at a point.
pub fn values([t1, t2]: [u64; 2], degree: usize, field: Field) -> Vec<u64> {
    let [first, second] = [t1, t2].map(|t| field.powers(t, degree + 1));
    monomials().take(count(degree)).map(|[i, j]| field.mul(first[i], second[j])).collect()
}

/// The coefficients of a polynomial's primitive part modulo a prime, up to its own degree.
pub fn residues(poly: &Poly, vars: &[Var], at: &Specialization) -> Attempt<Vec<u64>> {
    let mut vector = vec![0; count(poly.degree_in(vars) as usize)];
    let residues = at.residues(&poly.primitive())?;
    for (row, c) in poly.exponents(vars).rows().zip(residues) {
        let slot = &mut vector[place([row[0] as usize, row[1] as usize])];
        *slot = at.field.add(*slot, c);
    }
    Ok(vector)
}

/// The curve with these coordinates of its coefficients.
pub fn to_poly(coordinates: &[BigInt], vars: &[Var], tower: &Tower) -> Poly {
    let exponents = monomials().take(coordinates.len()).map(|row| row.map(|e| e as u32));
    tower.polynomial(vars, exponents, &mut coordinates.iter().cloned())
}

pub fn to_sparse(vector: &[u64]) -> Sparse {
    let terms = monomials().map(|row| row.map(|e| e as u32)).zip(vector.iter().copied());
    Sparse::new(2, terms).sorted(Order::Plex)
}

pub fn to_bivariate(vector: &[u64]) -> BiPoly {
    let row = |j| UniPoly::new((0..).map_while(|i| vector.get(place([i, j])).copied()).collect());
    BiPoly::new((0..).take_while(|&j| place([0, j]) < vector.len()).map(row).collect())
}

/// The coefficients of a form around a projective point, in a chart that has it as the origin.
pub fn around(vector: &[u64], degree: usize, point: [u64; 3], field: Field) -> Attempt<Vec<u64>> {
    let inverted = |k: usize| Some((k, field.inv(point[k])?));
    let (chart, scale) = (0..3).rev().find_map(inverted).ok_or(Failure::Unlucky)?;
    let axes = [[1, 2], [0, 2], [0, 1]][chart];
    let mut local = vec![0; count(degree)];
    for ([i, j], &c) in monomials().zip(vector) {
        local[place(axes.map(|axis| [i, j, degree - i - j][axis]))] = c;
    }
    for (side, axis) in axes.into_iter().enumerate() {
        let offset = field.mul(point[axis], scale);
        for other in (0..degree).filter(|_| offset != 0) {
            let at = |e| place(if side == 0 { [e, other] } else { [other, e] });
            for start in 0..degree - other {
                for e in (start..degree - other).rev() {
                    local[at(e)] = field.mul_add(local[at(e + 1)], offset, local[at(e)]);
                }
            }
        }
    }
    Ok(local)
}
