//! Pencils of conics: a conic over `K(u)`, and its model with the fewest singular members.
//!
//! A singular member is two lines. If each is defined over the field of the member, one of them can
//! be contracted. The others stay in every model, and a section exists only if there are none. See
//! Schicho (2000), and Cremona and van Hoeij (2006).

mod form;
mod residues;
mod section;
#[cfg(test)]
mod tests;

use std::slice;

use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, Tower, Var, irreducible_factors};
pub use form::{Place, SingularFiber, WeightedForm};
pub use section::{forms_through, lowest_sections};

/// A model on which each singular member is two lines.
pub struct ConicPencil {
    /// The given coordinates.
    vars: Vec<Var>,
    pub form: WeightedForm,
    /// The members whose lines are conjugate, the fewest conjugates first.
    pub irreducible: Vec<SingularFiber>,
    /// The other singular members at finite places, in the same order.
    split: Vec<SingularFiber>,
}

impl ConicPencil {
    /// For a form in three `vars` over `field[u]` and the parameters; `None` if it is degenerate.
    /// It costs a factorization of the discriminant, and one of twice the degree for each factor.
    pub fn new(
        conic: &Poly,
        vars: &[Var],
        u: &Var,
        field: &Tower,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let mut form = WeightedForm::new(conic, vars, u, field);
        let discriminant = form.discriminant(ctx)?;
        if discriminant.is_zero() {
            return Ok(None);
        }
        let finite = irreducible_factors(&discriminant, field, ctx)?.filter(|p| p.contains(u));
        let mut fibers = Vec::new();
        for place in finite.map(Place::Finite) {
            fibers.extend(form.minimize(&place, false, ctx)?);
        }
        fibers.extend(form.minimize(&Place::Infinity, true, ctx)?);
        fibers.sort_by_key(|fiber| fiber.count);
        let (split, irreducible) = fibers.into_iter().partition(|fiber| fiber.is_split);
        Ok(Some(Self { vars: vars.to_vec(), form, irreducible, split }))
    }

    /// The number of singular members, over the complex numbers. The surface has `K² = 8` less that.
    pub fn singular_members(&self) -> u32 {
        self.form.weights.iter().sum::<i64>() as u32
    }

    /// Contracts lines until a section is in the basis, the number of singular members is one of
    /// those `wanted`, or no line is left to contract.
    pub fn contract_until(&mut self, wanted: &[u32], ctx: &Context) -> Result<()> {
        while self.section().is_none()
            && !wanted.contains(&self.singular_members())
            && let Some(fiber) = self.split.pop()
        {
            self.form.minimize(&fiber.place, true, ctx)?;
            self.form.minimize(&Place::Infinity, true, ctx)?;
        }
        Ok(())
    }

    /// A basis vector on the conic. There is one if a weight is negative, as the sum 1 demands.
    pub fn section(&self) -> Option<Vec<RatFun>> {
        let place = (0..3).find(|&i| self.form.entries[i][i].is_zero())?;
        Some((0..3).map(|i| i64::from(i == place).into()).collect())
    }

    /// The equation of the model, with the given names for its own coordinates.
    pub fn equation(&self, ctx: &Context) -> Result<Poly> {
        let value = self.form.value(&Vec::from_iter(self.vars.iter().map(Poly::from)), ctx)?;
        value.primitive_in(&[&self.vars, slice::from_ref(&self.form.u)].concat(), ctx)
    }
}
