//! Multiplication by a variable, on the coordinates of a finite algebra.

use crate::base::{Context, Result, Rng};
use crate::modular::{Field, Matrix, UniPoly, kernels, recurrence};

/// Where a standard monomial goes.
pub enum Product {
    /// To the standard monomial with this number.
    Standard(usize),
    /// To the next of the dense rows.
    Dense,
}

/// Most standard monomials go to another, so only the other rows of the matrix are stored (Faugère
/// and Mou, 2017).
pub struct Multiplication {
    pub products: Vec<Product>,
    pub dense: Matrix,
    pub field: Field,
}

impl Multiplication {
    /// The coordinates of the variable times an element.
    pub fn times(&self, element: &[u64]) -> Vec<u64> {
        let terms = || self.products.iter().zip(element.iter().copied());
        let weights: Vec<u64> = terms()
            .filter_map(|(product, c)| matches!(product, Product::Dense).then_some(c))
            .collect();
        let mut result = self.dense.combine(&weights, self.field);
        for (product, c) in terms() {
            if let &Product::Standard(k) = product {
                result[k] = self.field.add(result[k], c);
            }
        }
        result
    }

    /// The coordinates of a polynomial in the variable, by Horner's rule. The first is that of 1.
    pub fn value(&self, f: &UniPoly, ctx: &Context) -> Result<Vec<u64>> {
        f.coefficients().iter().try_rfold(vec![0; self.products.len()], |value, &c| {
            ctx.check()?;
            let mut value = self.times(&value);
            value[0] = self.field.add(value[0], c);
            Ok(value)
        })
    }

    /// The values of a random linear form at `x^k`, and at `x^k` times each of some elements, for
    /// as many `k` as determine a recurrence up to some `order`, with the shortest one of the first.
    ///
    /// That is the minimal polynomial of `x`, unless the form is special or the order too low
    /// (Wiedemann, 1986). It costs twice the order in products with the matrix.
    pub fn sequences(
        &self,
        elements: &[Vec<u64>],
        order: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Sequences> {
        let (field, dimension) = (self.field, self.products.len());
        let (columns, mut form) = (self.dense.transposed(), field.random_vector(dimension, rng));
        let (mut of_one, mut of_elements) = (Vec::new(), vec![Vec::new(); elements.len()]);
        for k in 0..2 * order + 2 {
            ctx.check()?;
            of_one.push(form[0]);
            for (sequence, element) in of_elements.iter_mut().zip(elements).filter(|_| k < order) {
                sequence.push(kernels::dot(field, &form, element));
            }
            let mut dense = columns.combine(&form, field).into_iter();
            let next = |product: &Product| match *product {
                Product::Standard(k) => form[k],
                Product::Dense => dense.next().unwrap_or(0),
            };
            form = self.products.iter().map(next).collect();
        }
        let recurrence = recurrence(&of_one, field, ctx)?.unwrap_or_else(|| UniPoly::constant(1));
        Ok(Sequences { recurrence, of_one, of_elements })
    }

    /// The monic minimal polynomial of the variable, in an algebra that is not zero. It is checked.
    pub fn minimal_polynomial(&self, ctx: &Context) -> Result<UniPoly> {
        let (mut rng, mut order) = (Rng::from_seed(self.field.prime()), 1);
        loop {
            order = self.products.len().min(4 * order);
            let found = self.sequences(&[], order, &mut rng, ctx)?.recurrence;
            if found.degree() == self.products.len()
                || self.value(&found, ctx)?.iter().all(|&c| c == 0)
            {
                return Ok(found);
            }
        }
    }
}

pub struct Sequences {
    pub recurrence: UniPoly,
    pub of_one: Vec<u64>,
    pub of_elements: Vec<Vec<u64>>,
}
