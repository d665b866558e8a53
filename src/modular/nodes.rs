//! Evaluation and interpolation in one variable, at a fixed set of points.

use std::sync::OnceLock;

use super::{Attempt, Failure, Field, Matrix, Modulus, UniPoly, kernels};
use crate::base::{Context, Result};

/// Up to so many points are served by two matrices, which pay if they are used again and again.
const LEAF_POINTS: usize = 128;
/// The same for consecutive points, which mostly serve once. The map degree of a dense surface of
/// degree 45 took 64, 52, 54 and 61 ms with 16, 32, 64 and 128.
const SHORT_LEAF: usize = 32;

/// Distinct points, in a tree of the products of their linear factors.
///
/// A polynomial goes down the tree by remainders, and values go up it by Lagrange's formula. Either
/// costs a product of full length for each level.
pub struct Nodes {
    field: Field,
    points: Vec<u64>,
    tree: Tree,
    /// The inverse, at each point, of the product of its differences from the others.
    weights: Vec<u64>,
}

/// What only evaluation needs is made when it is first used.
struct Tree {
    product: UniPoly,
    modulus: OnceLock<Modulus>,
    branches: Branches,
}

enum Branches {
    Leaf { powers: OnceLock<Matrix>, cofactors: Matrix },
    Halves(Box<[Tree; 2]>),
}

impl Nodes {
    /// It is unlucky if two points coincide.
    pub fn new(points: &[u64], field: Field, ctx: &Context) -> Attempt<Self> {
        let tree = Tree::new(points, LEAF_POINTS, field, ctx)?;
        let differences = tree.evaluate(&tree.product.derivative(field), points, field, ctx)?;
        let weights = field.inv_all(&differences).ok_or(Failure::Unlucky)?;
        Ok(Self { field, points: points.to_vec(), tree, weights })
    }

    /// The points `start, start + 1, ...`, whose differences multiply to factorials.
    pub fn consecutive(start: u64, count: usize, field: Field, ctx: &Context) -> Attempt<Self> {
        let inverses = field.inverse_factorials(count).ok_or(Failure::Unlucky)?;
        let points: Vec<u64> = (0..count as u64).map(|k| field.reduce_word(start + k)).collect();
        let mut weights: Vec<u64> = inverses.iter().rev().copied().collect();
        kernels::multiply(field, &mut weights, &inverses);
        weights.iter_mut().rev().skip(1).step_by(2).for_each(|w| *w = field.neg(*w));
        Ok(Self { field, tree: Tree::new(&points, SHORT_LEAF, field, ctx)?, points, weights })
    }

    pub fn points(&self) -> &[u64] {
        &self.points
    }

    /// The monic polynomial whose roots are the points.
    pub fn product(&self) -> &UniPoly {
        &self.tree.product
    }

    /// The values of a polynomial whose degree is below the number of points.
    pub fn evaluate(&self, polynomial: &UniPoly, ctx: &Context) -> Result<Vec<u64>> {
        self.tree.evaluate(polynomial, &self.points, self.field, ctx)
    }

    /// The polynomial of lowest degree with these values.
    pub fn interpolate(&self, values: &[u64], ctx: &Context) -> Result<UniPoly> {
        let mut weighted = self.weights.clone();
        kernels::multiply(self.field, &mut weighted, values);
        self.tree.combine(&weighted, self.field, ctx)
    }

    /// Interpolation as a matrix, for many polynomials: row `k` gives the coefficient of degree
    /// `k` from the values. It is the inverse of Vandermonde's, at a quadratic cost.
    pub fn matrix(&self, ctx: &Context) -> Result<Matrix> {
        let mut matrix = cofactors(&self.points, self.product(), self.field, ctx)?;
        (0..matrix.height())
            .for_each(|k| kernels::multiply(self.field, matrix.row_mut(k), &self.weights));
        Ok(matrix)
    }
}

/// A column for each root of `product`, with the coefficients of what is left without that root.
fn cofactors(roots: &[u64], product: &UniPoly, field: Field, ctx: &Context) -> Result<Matrix> {
    let n = roots.len();
    let (mut matrix, mut row) = (Matrix::zero(n, n)?, vec![1; n]);
    for k in (0..n).rev() {
        if k % LEAF_POINTS == 0 {
            ctx.check()?;
        }
        matrix.row_mut(k).copy_from_slice(&row);
        kernels::horner_step(field, &mut row, roots, product.coefficient(k));
    }
    Ok(matrix)
}

impl Tree {
    fn new(points: &[u64], leaf: usize, field: Field, ctx: &Context) -> Result<Self> {
        let (product, branches);
        if points.len() > leaf {
            let (left, right) = points.split_at(points.len() / 2);
            let halves = [Self::new(left, leaf, field, ctx)?, Self::new(right, leaf, field, ctx)?];
            product = halves[0].product.mul(&halves[1].product, field);
            branches = Branches::Halves(Box::new(halves));
        } else {
            product = UniPoly::with_roots(points, field);
            let cofactors = cofactors(points, &product, field, ctx)?.transposed();
            branches = Branches::Leaf { powers: OnceLock::new(), cofactors };
        }
        Ok(Self { product, modulus: OnceLock::new(), branches })
    }

    fn evaluate(
        &self,
        polynomial: &UniPoly,
        points: &[u64],
        field: Field,
        ctx: &Context,
    ) -> Result<Vec<u64>> {
        match &self.branches {
            Branches::Leaf { powers, .. } => {
                let powers = powers.get_or_init(|| {
                    let (mut matrix, mut power) =
                        (Matrix::new(points.len()), vec![1; points.len()]);
                    for _ in points {
                        matrix.push_row(&power);
                        kernels::multiply(field, &mut power, points);
                    }
                    matrix
                });
                Ok(powers.combine(polynomial.coefficients(), field))
            }
            Branches::Halves(halves) => halves.iter().try_fold(vec![], |mut values, half| {
                ctx.check()?;
                let modulus = half.modulus.get_or_init(|| Modulus::new(&half.product, field));
                let points = &points[values.len()..][..half.product.degree()];
                let rest = modulus.rem(polynomial.clone());
                values.extend(half.evaluate(&rest, points, field, ctx)?);
                Ok(values)
            }),
        }
    }

    fn combine(&self, weights: &[u64], field: Field, ctx: &Context) -> Result<UniPoly> {
        match &self.branches {
            Branches::Leaf { cofactors, .. } => Ok(UniPoly::new(cofactors.combine(weights, field))),
            Branches::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = weights.split_at(left.product.degree());
                let first = left.combine(first, field, ctx)?.mul(&right.product, field);
                ctx.check()?;
                Ok(first.add(&right.combine(second, field, ctx)?.mul(&left.product, field), field))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn the_tree_and_the_matrix_find_a_planted_polynomial_at_consecutive_points() {
        let (mut rng, ctx, field) = (Rng::from_seed(1), Context::default(), Field::new(65537));
        for count in [1, 2, 7, LEAF_POINTS, 3 * LEAF_POINTS] {
            let planted: Vec<u64> = (0..count).map(|_| field.random_nonzero(&mut rng)).collect();
            let nodes = Nodes::consecutive(65500, count, field, &ctx).unwrap();
            let values = UniPoly::new(planted.clone()).values(nodes.points(), field, &ctx).unwrap();
            assert_eq!(nodes.interpolate(&values, &ctx).unwrap().coefficients(), planted);
            assert_eq!(nodes.matrix(&ctx).unwrap().transposed().combine(&values, field), planted);
        }
        assert!(Nodes::consecutive(0, 4, Field::new(3), &ctx).is_err());
    }
}
