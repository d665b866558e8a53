//! Evaluation and interpolation at a fixed set of points.

use super::{Field, Matrix, Modulus, UniPoly, kernels};
use crate::base::{Context, Result};

/// Up to so many points are served by two matrices.
const LEAF: usize = 128;

/// Distinct points, in a tree of the products of their linear factors.
///
/// A polynomial goes down the tree by remainders, and values go up it by Lagrange's formula. Either
/// costs a product of full length for each level.
pub struct Nodes {
    field: Field,
    tree: Tree,
    /// The inverse, at each point, of the product of its differences from the others.
    weights: Vec<u64>,
}

struct Tree {
    product: UniPoly,
    parts: Parts,
}

enum Parts {
    /// The powers of the points, and the product without the factor of each.
    Leaf {
        powers: Matrix,
        cofactors: Matrix,
    },
    Halves(Box<[(Tree, Modulus); 2]>),
}

impl Nodes {
    /// `None` if two points coincide.
    pub fn new(points: &[u64], field: Field, ctx: &Context) -> Result<Option<Self>> {
        let tree = Tree::new(points, field, ctx)?;
        let mut nodes = Self { field, tree, weights: Vec::new() };
        let differences = nodes.evaluate(&nodes.tree.product.derivative(field), ctx)?;
        let Some(weights) = field.inv_all(&differences) else { return Ok(None) };
        nodes.weights = weights;
        Ok(Some(nodes))
    }

    /// The values of a polynomial whose degree is below the number of points.
    pub fn evaluate(&self, polynomial: &UniPoly, ctx: &Context) -> Result<Vec<u64>> {
        self.tree.evaluate(polynomial, self.field, ctx)
    }

    /// The polynomial of lowest degree with these values.
    pub fn interpolate(&self, values: &[u64], ctx: &Context) -> Result<UniPoly> {
        let mut weighted = self.weights.clone();
        kernels::multiply(self.field, &mut weighted, values);
        self.tree.combine(&weighted, self.field, ctx)
    }
}

impl Tree {
    fn new(points: &[u64], field: Field, ctx: &Context) -> Result<Self> {
        ctx.check()?;
        let n = points.len();
        if n > LEAF {
            let half = |points| {
                let tree = Self::new(points, field, ctx)?;
                let modulus = Modulus::new(&tree.product, field);
                Ok((tree, modulus))
            };
            let halves = [half(&points[..n / 2])?, half(&points[n / 2..])?];
            let product = halves[0].0.product.mul(&halves[1].0.product, field);
            return Ok(Self { product, parts: Parts::Halves(Box::new(halves)) });
        }
        let product = UniPoly::with_roots(points, field);
        let (mut powers, mut columns) = (Matrix::zero(n, n)?, Matrix::zero(n, n)?);
        let (mut power, mut column) = (vec![1; n], vec![1; n]);
        for i in 0..n {
            powers.row_mut(i).copy_from_slice(&power);
            kernels::multiply(field, &mut power, points);
            columns.row_mut(n - 1 - i).copy_from_slice(&column);
            kernels::horner_step(field, &mut column, points, product.coefficient(n - 1 - i));
        }
        Ok(Self { product, parts: Parts::Leaf { powers, cofactors: columns.transposed() } })
    }

    fn evaluate(&self, polynomial: &UniPoly, field: Field, ctx: &Context) -> Result<Vec<u64>> {
        match &self.parts {
            Parts::Leaf { powers, .. } => Ok(powers.combine(polynomial.coefficients(), field)),
            Parts::Halves(halves) => {
                halves.iter().try_fold(vec![], |mut values, (half, modulus)| {
                    ctx.check()?;
                    values.extend(half.evaluate(&modulus.rem(polynomial.clone()), field, ctx)?);
                    Ok(values)
                })
            }
        }
    }

    fn combine(&self, weights: &[u64], field: Field, ctx: &Context) -> Result<UniPoly> {
        match &self.parts {
            Parts::Leaf { cofactors, .. } => Ok(UniPoly::new(cofactors.combine(weights, field))),
            Parts::Halves(halves) => {
                let [(left, _), (right, _)] = &**halves;
                let (first, second) = weights.split_at(left.product.degree());
                let first = left.combine(first, field, ctx)?.mul(&right.product, field);
                ctx.check()?;
                Ok(first.add(&right.combine(second, field, ctx)?.mul(&left.product, field), field))
            }
        }
    }
}
