//! Zeros of forms over Q, by the theorem of Hasse and Minkowski made effective.

mod gram;
mod model;
mod place;
mod sections;
mod small;
mod subspace;
mod surd;
#[cfg(test)]
mod tests;

use num_traits::One;

use crate::base::{Context, Error, Result};
use sections::Sections;

pub use gram::{Gram, Vector, combination, units};
pub use model::Model;
pub use subspace::kernel_modulo;
pub use surd::{Surd, square_free};

/// What is known of a non-degenerate form in three or four variables.
pub enum Isotropy {
    Zero(Vector),
    /// It has no rational zero, as the model's obstructions prove.
    Anisotropic(Model),
    Unfactored(Model),
}

/// A small zero, or a proof that there is none.
///
/// A conic with no obstruction has a unimodular [`Model`], and a zero is a small combination of its
/// reduced basis. A quadric has [`Sections`] that are such conics. The cost is that of factoring the
/// determinant, which a quadric needs only where the form has rank 2.
pub fn isotropy(form: &Gram, ctx: &Context) -> Result<Isotropy> {
    let mut model = Model::new(form, ctx)?;
    let mut found = zero_of_model(form, &model, ctx)?;
    if found.is_none() && model.obstructions.is_empty() {
        model.factor(ctx)?;
        found = zero_of_model(form, &model, ctx)?;
    }
    match found {
        Some(zero) => Ok(Isotropy::Zero(small::descended(form, zero, ctx)?)),
        None if !model.obstructions.is_empty() => Ok(Isotropy::Anisotropic(model)),
        None if !model.is_complete() => Ok(Isotropy::Unfactored(model)),
        None => Err(Error::internal("a unimodular indefinite form has no small zero")),
    }
}

fn zero_of_model(form: &Gram, model: &Model, ctx: &Context) -> Result<Option<Vector>> {
    if !model.obstructions.is_empty() {
        return Ok(None);
    }
    let mut zeros = small::search(form, &units(form.order()), ctx)?;
    zeros.extend(small::search(form, &model.basis, ctx)?);
    if !zeros.is_empty() || form.order() == 3 || !model.is_complete() {
        return Ok(small::least(zeros));
    }
    debug_assert!(model.gram.adjugate().content().is_one());
    let mut sections = Sections::new(model, ctx)?;
    loop {
        let plane = sections.draw(ctx)?;
        if let Isotropy::Zero(zero) = isotropy(&form.on(&plane), ctx)? {
            return Ok(Some(combination(&zero, &plane)));
        }
    }
}
