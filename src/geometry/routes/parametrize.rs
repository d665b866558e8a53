//! From an equation to a parametrization.

use crate::base::{Context, Result};
use crate::geometry::{Parametrized, curves};
use crate::poly::{Poly, Tower, Var};

/// A proper parametrization of `f = 0`, in one variable fewer than there are coordinates.
pub fn parametrize(
    f: &Poly,
    coordinates: &[Var],
    vars: &[Var],
    ctx: &Context,
) -> Result<Parametrized> {
    match vars {
        [t] => curves::parametrize(f, coordinates, t, &Tower::of([f]), ctx),
        _ => super::surfaces::parametrize(f, coordinates, vars, ctx),
    }
}
