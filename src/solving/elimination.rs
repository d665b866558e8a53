//! What some equations say once some unknowns are gone, and what those unknowns then are.

use super::system::System;
use crate::base::{Context, Result};
use crate::groebner::{self, Blocks, Order};
use crate::poly::{Poly, RatFun, Var};

pub struct Elimination {
    /// Generators of the ideal of the projection, in the other unknowns.
    pub relations: Vec<Poly>,
    /// For each eliminated unknown, its value where that is a rational function. One that is free
    /// has itself.
    pub values: Vec<Option<RatFun>>,
    /// Equations for the unknowns that have no such value.
    pub implicit: Vec<Poly>,
}

/// Eliminates so many first unknowns, away from the poles.
///
/// In a reduced basis for a block order, no coefficient of a monomial in the first block lies in the
/// ideal of the projection. So a member that is linear in that block can be solved.
pub fn eliminate(system: &System, count: usize, ctx: &Context) -> Result<Elimination> {
    system.refuse_roots()?;
    let System { equations, unknowns, .. } = &system.saturated(ctx)?;
    let (dropped, inverses) = (&system.unknowns[..count], unknowns.len() - system.unknowns.len());
    let order = Order::Lexdeg(Blocks::new([inverses, count])?);
    let (relations, members): (Vec<Poly>, Vec<Poly>) =
        groebner::basis_without(equations, unknowns, order, inverses, ctx)?
            .into_iter()
            .partition(|f| f.degree_in(dropped) == 0);
    let lead = |f: &Poly| groebner::leading_term(f, dropped, Order::Tdeg).exponents;
    // The simplest member with each least leading monomial: together a basis over the projection.
    let mut minimal: Vec<&Poly> = Vec::new();
    for group in members.chunk_by(|f, g| lead(f) == lead(g)) {
        let own = lead(&group[0]);
        if !minimal.iter().any(|g| lead(g).iter().zip(&own).all(|(a, b)| a <= b)) {
            minimal.extend(group.iter().min_by_key(|f| (f.total_degree(), f.term_count())));
        }
    }
    let (linear, implicit): (Vec<&Poly>, Vec<&Poly>) =
        minimal.into_iter().partition(|f| f.degree_in(dropped) == 1);
    let mut values: Vec<RatFun> = dropped.iter().map(RatFun::from).collect();
    for f in linear {
        let Some(k) = dropped.iter().position(|var| f.contains(var)) else { continue };
        values[k] = RatFun::root(f, &dropped[k], ctx)?.compose(dropped, &values, ctx)?;
    }
    let is_empty = relations.iter().any(|f| f.degree_in(unknowns) == 0);
    let value = |(value, var): (RatFun, &Var)| {
        let is_open =
            is_empty || value.as_var() == Some(var) && implicit.iter().any(|f| f.contains(var));
        (!is_open).then_some(value)
    };
    let values = values.into_iter().zip(dropped).map(value).collect();
    Ok(Elimination { relations, values, implicit: implicit.into_iter().cloned().collect() })
}
