//! Sections of a pencil of conics: points of the conic whose coordinates are polynomials in `u`.

use std::slice;

use super::form::{WeightedForm, coefficient};
use crate::base::{Context, Result};
use crate::geometry::base_points::{Orbit, in_short_generator, projective_zeros};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var};

/// Sections with more unknown coefficients are not sought. With so many there may be 64.
const MAX_UNKNOWNS: usize = 7;

/// Conjugate sections.
pub struct Sections {
    /// The values of the unknowns.
    pub orbit: Orbit,
    unknowns: Vec<Var>,
    /// The coordinates, as the coefficients of `tag`.
    general: RatFun,
    tag: Var,
}

impl Sections {
    /// One of them, over a real field if that is possible.
    pub fn one(&self, field: &Tower, ctx: &Context) -> Result<Vec<RatFun>> {
        let section =
            numbers::substitute(&self.general, &self.unknowns, &self.orbit.point(ctx)?, ctx)?;
        let mut section = vec![section.numerator().normalized(ctx)?];
        if field.is_rational() {
            section = in_short_generator(section, ctx)?;
        }
        Ok((0..3).map(|k| section[0].coefficient(&self.tag, k).into()).collect())
    }
}

/// The smallest set of conjugates among the sections of least self-intersection; `None` if they have
/// too many coefficients.
///
/// At level `N`, coordinate `i` has degree `(N - d_i) / 2` for the weight `d_i`, and the value of
/// the form has degree `N`. With `d` singular members, at `N = d - 2` the unknowns are one more than
/// the equations, so there are solutions: `2^(d - 1)` in general. Those of the lowest level have a
/// negative self-intersection, and are finitely many.
pub fn lowest_sections(form: &WeightedForm, ctx: &Context) -> Result<Option<Sections>> {
    let taken =
        Var::union(form.entries.as_flattened().iter().flat_map(|f| f.parts()).flat_map(Poly::vars));
    for level in (form.weights[0]..).step_by(2) {
        let (mut unknowns, mut general) = (Vec::new(), Vec::new());
        for (i, weight) in form.weights.into_iter().enumerate() {
            let count = ((level - weight) / 2 + 1).max(0);
            let own = Vec::from_iter((0..count).map(|k| Var::fresh(&format!("c{i}_{k}"), &taken)));
            let terms: Vec<Poly> = own.iter().map(Poly::from).collect();
            general.push(Poly::with_coefficients(&form.u, (0..).zip(&terms), ctx)?);
            unknowns.extend(own);
        }
        if unknowns.len() > MAX_UNKNOWNS {
            break;
        }
        let equations =
            Vec::from_iter(form.value(&general, ctx)?.coefficients(&form.u).into_values());
        if let Some(orbit) =
            projective_zeros(&equations, &unknowns, &form.field, ctx)?.into_iter().next()
        {
            let tag = Var::fresh("k", &[&taken, slice::from_ref(&form.u)].concat());
            let general = Poly::with_coefficients(&tag, (0..).zip(&general), ctx)?.into();
            return Ok(Some(Sections { orbit, unknowns, general, tag }));
        }
    }
    Ok(None)
}

/// Two independent linear forms of low weight that vanish on a section, in the given coordinates.
/// Their quotient parametrizes each conic.
///
/// Euclid's algorithm takes the section to a multiple of a basis vector, and the other two
/// coordinates are the forms. Each step is the one that adds least to the weight of a coordinate.
pub fn forms_through(
    form: &WeightedForm,
    section: &[RatFun],
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    let mut section = numbers::common(section.iter().chain(&form.coordinates), ctx)?;
    let (mut coordinates, u) = (section.split_off(3), &form.u);
    let mut weights = form.weights.map(|weight| -weight);
    loop {
        ctx.check()?;
        let degree = |i: usize| i64::from(section[i].numerator().degree(u));
        let present = || (0..3).filter(|&i| !section[i].is_zero());
        let pairs = present().flat_map(|i| present().map(move |j| [i, j]));
        let weight = |[i, j]: [usize; 2]| weights[i].max(weights[j] + 2 * (degree(i) - degree(j)));
        let step = pairs
            .filter(|&[i, j]| i != j && degree(i) >= degree(j))
            .min_by_key(|&[i, j]| (weight([i, j]) - weights[i], degree(j)));
        let Some([i, j]) = step else { break };
        let [above, below] = [i, j].map(|k| coefficient(&section[k], u, degree(k), ctx));
        let power = Poly::monomial(slice::from_ref(u), &[(degree(i) - degree(j)) as u32]);
        let factor = above?.div(&below?, ctx)?.mul(&power.into(), ctx)?;
        weights[i] = weight([i, j]);
        for vector in [&mut section, &mut coordinates] {
            vector[i] = vector[i].sub(&factor.mul(&vector[j], ctx)?, ctx)?;
        }
    }
    Ok(coordinates.into_iter().zip(section).filter(|(_, c)| c.is_zero()).map(|(x, _)| x).collect())
}
