//! Points on conics and quadrics.

pub mod pencil;

use super::map::Extension;
use crate::base::{Context, Error, Result};
use crate::poly::{Poly, RatFun, Tower, Var};

/// A zero of a quadratic form.
#[derive(Clone, Debug)]
pub struct Zero {
    /// Homogeneous, and not all zero.
    pub coordinates: Vec<RatFun>,
    /// Present if they hold a square root that is not in the field.
    pub extension: Option<Extension>,
}

/// A small zero of a non-degenerate form in three or four `vars`, over `field` and the parameters.
pub fn zero(_form: &Poly, _vars: &[Var], _field: &Tower, _ctx: &Context) -> Result<Zero> {
    Err(Error::internal("not written"))
}
