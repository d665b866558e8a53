//! Canonical bases of a linear system, which lift from prime fields to Q.

use std::cmp::Reverse;

use super::forms;
use crate::base::Context;
use crate::modular::{Attempt, Failure, Field, Image, Matrix, Sparse, kernels};
use crate::poly::{Poly, Specialization};

/// A rational place at which the members of a linear system are ordered by how much they vanish.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Flag {
    /// Along the line at infinity: the members of lowest degree come first.
    Infinity,
    /// At a projective point: the members of highest multiplicity come first.
    Point(Box<[Poly; 3]>),
}

/// The reduced echelon basis of a linear system for a flag, the most special member first.
pub struct Ordered {
    pub members: Matrix,
    /// How much each vanishes. At an unlucky prime some vanish more.
    orders: Vec<usize>,
}

impl Flag {
    /// The affine point `(t1, t2)`.
    pub fn at(t1: i64, t2: i64) -> Self {
        Self::Point([t1, t2, 1].map(Poly::from).into())
    }

    /// Orders a basis of forms of the given degree, which is in the canonical form of a kernel.
    pub fn order(
        &self,
        basis: &Matrix,
        degree: usize,
        at: &Specialization,
        ctx: &Context,
    ) -> Attempt<Ordered> {
        let (size, field) = (basis.width(), at.field);
        let Self::Point(point) = self else {
            let orders =
                basis.rows().map(|row| row.iter().rev().take_while(|&&c| c == 0).count()).collect();
            return Ok(Ordered { members: basis.clone(), orders });
        };
        let point = [at.value(&point[0])?, at.value(&point[1])?, at.value(&point[2])?];
        let mut both = Matrix::new(2 * size);
        for row in basis.rows() {
            ctx.check()?;
            both.push_row(&[&forms::around(row, degree, point, field)?, row].concat());
        }
        let mut orders = both.echelonize(field, ctx)?;
        orders.reverse();
        let members = Matrix::from_rows(size, both.rows().rev().map(|row| &row[size..]));
        Ok(Ordered { members, orders })
    }
}

impl Ordered {
    /// The members at `places`, as images to interpolate in generic parameters.
    pub fn sparse(&self, places: &[usize]) -> Attempt<Vec<Sparse>> {
        let member = |&place: &usize| self.members.rows().nth(place).map(forms::to_sparse);
        places.iter().map(member).collect::<Option<_>>().ok_or(Failure::Unlucky)
    }

    /// The members at `places`, each monic, as an image to lift. The basis is canonical, so it is
    /// the image of an exact one.
    pub fn image(self, places: &[usize], field: Field) -> Attempt<Image<impl Ord + Clone + use<>>> {
        let (mut residues, mut leading) = (Vec::new(), Vec::new());
        for &place in places {
            let mut member = self.members.rows().nth(place).ok_or(Failure::Unlucky)?.to_vec();
            let inverted = |k: usize| Some((k, field.inv(member[k])?));
            let (top, inverse) =
                (0..member.len()).rev().find_map(inverted).ok_or(Failure::Unlucky)?;
            kernels::scale(field, &mut member, inverse);
            residues.append(&mut member);
            leading.push(top);
        }
        Ok(Image { shape: (Reverse((self.orders.len(), self.orders)), leading), residues })
    }
}
