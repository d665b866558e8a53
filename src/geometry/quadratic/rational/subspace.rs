//! Linear algebra modulo an integer that is treated as a prime until it shows a factor.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::gram::{Vector, combination, units};
use crate::base::integer;

/// A proper factor of the modulus.
pub struct Factor(pub BigInt);

/// A subspace, by its reduced row echelon form.
pub struct Subspace {
    modulus: BigInt,
    order: usize,
    rows: Vec<Vector>,
    pivots: Vec<usize>,
}

impl Subspace {
    /// The span of some vectors, of which there is at least one.
    pub fn of(vectors: &[Vector], modulus: &BigInt) -> Result<Self, Factor> {
        let reduced = |v: Vector| Vector::from_iter(v.iter().map(|c| c.mod_floor(modulus)));
        let cleared = |v: &Vector, row: &Vector, pivot: usize| {
            reduced(combination(&[BigInt::one(), -&v[pivot]], [v, row]))
        };
        let (mut rows, mut pivots) = (Vec::new(), Vec::new());
        for vector in vectors {
            let known = rows.iter().zip(&pivots);
            let v = known.fold(reduced(vector.clone()), |v, (row, &pivot)| cleared(&v, row, pivot));
            let Some(pivot) = v.iter().position(|c| !c.is_zero()) else { continue };
            let inverse =
                v[pivot].modinv(modulus).ok_or_else(|| Factor(integer::gcd(&v[pivot], modulus)))?;
            let new = reduced(combination(&[inverse], [&v]));
            rows.iter_mut().for_each(|row| *row = cleared(row, &new, pivot));
            rows.push(new);
            pivots.push(pivot);
        }
        Ok(Self { modulus: modulus.clone(), order: vectors[0].len(), rows, pivots })
    }

    fn free_places(&self) -> impl Iterator<Item = usize> {
        (0..self.order).filter(|j| !self.pivots.contains(j))
    }

    /// A basis of the vectors whose dot product with the subspace is zero.
    pub fn kernel(&self) -> Vec<Vector> {
        let vector = |j: usize| {
            let mut v = units(self.order).swap_remove(j);
            self.rows.iter().zip(&self.pivots).for_each(|(row, &pivot)| v[pivot] = -&row[j]);
            v
        };
        self.free_places().map(vector).collect()
    }

    /// Unit vectors that complete the [`kernel`](Self::kernel) to a basis.
    pub fn beside_kernel(&self) -> Vec<Vector> {
        self.pivots.iter().map(|&pivot| units(self.order).swap_remove(pivot)).collect()
    }

    /// A basis of the integer vectors that reduce into the subspace.
    pub fn preimage(&self) -> Vec<Vector> {
        let units = units(self.order);
        let multiple = |j: usize| combination(std::slice::from_ref(&self.modulus), [&units[j]]);
        self.rows.iter().cloned().chain(self.free_places().map(multiple)).collect()
    }
}

/// A basis of the linear relations among some vectors, modulo a prime.
pub fn kernel_modulo(vectors: &[Vector], p: &BigInt) -> Vec<Vector> {
    let column = |j: usize| vectors.iter().map(|v| v[j].clone()).collect();
    let columns: Vec<Vector> = (0..vectors[0].len()).map(column).collect();
    Subspace::of(&columns, p).map_or(Vec::new(), |span| span.kernel())
}
