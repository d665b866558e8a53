//! A ring of integers in a number field, by its table of products.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::base::{Context, Result};
use crate::geometry::quadratic::rational::{Gram, Vector, combination, units};
use crate::poly::{Poly, Tower, common_content};

/// The integer combinations of the basis of a tower, scaled so that they are closed under products.
/// It need not be the maximal order. An element is the vector of its coordinates.
pub struct Order<'a> {
    pub tower: &'a Tower,
    /// The first is 1.
    pub basis: Vec<Poly>,
    /// By which the others have been multiplied.
    scale: BigInt,
    table: Vec<Vec<Vector>>,
}

impl<'a> Order<'a> {
    pub fn new(tower: &'a Tower, ctx: &Context) -> Result<Self> {
        let products = |basis: &[Poly]| {
            let pairs = basis.iter().flat_map(|a| basis.iter().map(move |b| a.mul(b, ctx)));
            pairs.collect::<Result<Vec<_>>>()
        };
        let mut basis: Vec<Poly> = tower.basis_numbers().collect();
        let scale = common_content(&products(&basis)?).denom().clone();
        basis[1..].iter_mut().for_each(|b| *b = b.scaled(&scale.clone().into()));
        let mut order = Self { tower, basis, scale, table: Vec::new() };
        let row = |row: &[Poly]| row.iter().map(|c| order.element(c)).collect();
        order.table = products(&order.basis)?.chunks(order.degree()).map(row).collect();
        Ok(order)
    }

    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    /// A number that lies in the order.
    pub fn element(&self, number: &Poly) -> Vector {
        let coordinate = |(k, c): (usize, BigInt)| {
            let scale = if k == 0 { BigInt::one() } else { self.scale.clone() };
            (number.content() * BigRational::new(c, scale)).to_integer()
        };
        self.tower.coordinates(number).into_iter().enumerate().map(coordinate).collect()
    }

    /// A number times a rational square that takes it into the order.
    pub fn integral_multiple(&self, number: &Poly) -> (Vector, BigInt) {
        let root = number.content().denom() * &self.scale;
        (self.element(&number.scaled(&(&root * &root).into())), root)
    }

    pub fn number(&self, element: &[BigInt]) -> Poly {
        Poly::combination(&self.basis, element.iter().cloned())
    }

    pub fn one(&self) -> Vector {
        units(self.degree()).swap_remove(0)
    }

    /// The products with the basis.
    pub fn multiples(&self, a: &[BigInt]) -> Vec<Vector> {
        self.table.iter().map(|row| combination(a, row)).collect()
    }

    pub fn mul(&self, a: &[BigInt], b: &[BigInt]) -> Vector {
        combination(b, &self.multiples(a))
    }

    pub fn mul_modulo(&self, a: &[BigInt], b: &[BigInt], modulus: &BigInt) -> Vector {
        reduced(&self.mul(a, b), modulus)
    }

    /// The form `Tr(a b)`. Modulo a prime that does not divide its determinant, the order is a product
    /// of fields, and the prime generates the ideal of each.
    pub fn trace_form(&self) -> Gram {
        let trace = |a: &Vector| self.multiples(a).iter().enumerate().map(|(k, row)| &row[k]).sum();
        Gram::from_fn(self.degree(), |i, j| trace(&self.table[i][j]))
    }
}

pub fn reduced(a: &[BigInt], modulus: &BigInt) -> Vector {
    a.iter().map(|c| c.mod_floor(modulus)).collect()
}

pub fn is_zero(a: &[BigInt]) -> bool {
    a.iter().all(Zero::is_zero)
}
