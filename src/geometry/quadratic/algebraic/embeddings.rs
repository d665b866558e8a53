//! The embeddings of a number field in C.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::order::Order;
use crate::base::ball::Ball;
use crate::base::{Context, Error, Result};
use crate::geometry::quadratic::rational::Vector;
use crate::geometry::quadratic::small_vectors::small_vectors;
use crate::numbers::{self, Enclosures, Roots};
use crate::poly::{Definition, Poly, RatFun, lattice};

/// The conjugates of a primitive element, with the basis of an order as polynomials in it.
pub struct Embeddings {
    roots: Vec<RatFun>,
    basis: Vec<Poly>,
}

impl Embeddings {
    pub fn of(order: &Order, ctx: &Context) -> Result<Self> {
        let (z, n) = (Definition::unknown(), order.degree());
        for weights in small_vectors(n - 1) {
            let element = Vector::from_iter([0].into_iter().chain(weights).map(BigInt::from));
            let minimal = numbers::minimal_polynomial(&order.number(&element), &z, ctx)?;
            if minimal.degree(&z) as usize != n {
                continue;
            }
            let next = |power: &Vector| Some(order.mul(power, &element));
            let powers = Vec::from_iter(std::iter::successors(Some(order.one()), next).take(n));
            let in_powers = |b: &Poly| {
                let mut relation =
                    lattice::relation(&[&powers[..], &[order.element(b)]].concat(), ctx)?;
                let last = BigRational::from(-relation.swap_remove(n));
                Ok(Poly::from_dense(&z, relation).scaled(&last.recip()))
            };
            let basis = order.basis.iter().map(in_powers).collect::<Result<_>>()?;
            return Ok(Self { roots: Roots::of(&minimal, &z, ctx)?.all(ctx)?, basis });
        }
        Err(Error::internal("a field has no primitive element"))
    }

    /// For each embedding, discs around the images of some elements.
    pub fn images(&self, elements: &[Vector], bits: u64, ctx: &Context) -> Result<Vec<Vec<Ball>>> {
        let polys = Vec::from_iter(
            elements.iter().map(|a| Poly::combination(&self.basis, a.iter().cloned())),
        );
        let images = |root: &RatFun| {
            let root = Enclosures::new(bits, ctx).function(root)?;
            let mut at = Enclosures::new(bits, ctx).with(&Definition::unknown(), root);
            polys.iter().map(|f| at.poly(f)).collect()
        };
        self.roots.iter().map(images).collect()
    }

    /// Whether it is proved that some elements have one sign under a real embedding.
    pub fn agree_somewhere(&self, elements: &[Vector], bits: u64, ctx: &Context) -> Result<bool> {
        for (root, images) in self.roots.iter().zip(self.images(elements, bits, ctx)?) {
            let all = |sign| images.iter().all(|image| image.real_part().sign() == Some(sign));
            if (all(Ordering::Less) || all(Ordering::Greater)) && numbers::is_real(root, ctx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
