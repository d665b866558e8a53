//! Interpolation of many polynomials at the same nodes.

use super::relation::{Attempt, Failure};
use crate::base::Context;
use crate::modular::{Field, Matrix, UniPoly, kernels};

/// Row `i` holds the coefficients of the polynomial that is 1 at node `i` and 0 at the others, so
/// that combining the rows with values interpolates them. Quadratic cost.
pub fn basis(nodes: &[u64], field: Field, ctx: &Context) -> Attempt<Matrix> {
    let mut matrix = Matrix::zero(nodes.len(), nodes.len())?;
    let product = vanishing(nodes, field, ctx)?;
    let slope = product.derivative(field);
    let mut slopes = Vec::with_capacity(nodes.len());
    for (i, &node) in nodes.iter().enumerate() {
        ctx.check()?;
        let (factor, mut carry, mut value) = (field.multiplier(node), 0, 0);
        for (k, entry) in matrix.row_mut(i).iter_mut().enumerate().rev() {
            carry = field.add(field.mul_by(carry, factor), product.coefficient(k + 1));
            value = field.add(field.mul_by(value, factor), slope.coefficient(k));
            *entry = carry;
        }
        slopes.push(value);
    }
    for (i, weight) in field.inv_all(&slopes).ok_or(Failure::Unlucky)?.into_iter().enumerate() {
        kernels::scale(field, matrix.row_mut(i), weight);
    }
    Ok(matrix)
}

/// The monic polynomial with these roots.
pub fn vanishing(nodes: &[u64], field: Field, ctx: &Context) -> Attempt<UniPoly> {
    let mut product = vec![1];
    for &node in nodes {
        ctx.check()?;
        let mut next = [&[0], &product[..]].concat();
        kernels::add_multiple(field, &mut next, field.neg(node), &product);
        product = next;
    }
    Ok(UniPoly::new(product))
}
