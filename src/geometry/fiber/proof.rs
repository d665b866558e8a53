//! The degree of the paper's `S(t1, h)`, proved without expanding its resultant in `h`.

use std::cmp::Reverse;

use super::system::System;
use super::{Equations, Place, bivariate};
use crate::base::{Context, Error, Result, Rng};
use crate::geometry::reduction::{BiPoly, resultant};
use crate::geometry::{Parametrization, Step};
use crate::groebner::{self, Order, Quotient, Sample};
use crate::modular::Primes;
use crate::poly::{self, Poly, Var};

/// So many points at which the bounds do not meet point to a bug.
const PATIENCE: usize = 50;

/// The map degree of a surface, from a lower and an upper bound that are both exact.
///
/// From below: the generic fibre's basis is interpolated, and every `G_i(t, h)` reduces to zero by
/// it over Q(h). From above: see [`Projection`].
pub fn degree_between_bounds(p: &Parametrization, ctx: &Context) -> Result<u64> {
    let p = &with_lower_degree_last(p);
    let equations = Equations::of(p, ctx)?;
    let (vars, parameters) = (p.vars(), p.parameters());
    let basis = System::new(p, &Place::Generic, &ctx.silent())?.basis(ctx)?;
    let is_in_fiber = groebner::is_basis(&basis, vars, ctx)?
        && groebner::contains_all(&basis, &equations.expanded(ctx)?, vars, Order::Plex, ctx)?;
    let projection = Projection::new(p, ctx)?;
    let names = [&equations.point[..], &parameters].concat();
    let mut rng = ctx.rng(p);
    let mut primes = Primes::new(&mut rng, ctx);
    for _ in (0..PATIENCE).filter(|_| is_in_fiber) {
        let sample = Sample::random(primes.draw()?, &names, &mut rng);
        if let Some(count) = points_off_poles(&basis, &equations, &sample, ctx)?
            && projection.bound(&sample, &mut rng, ctx)? == Some(count)
        {
            ctx.record(|| {
                Step::new(format!(
                    "The resultant is too large to expand in h, so the degree of S is found between two exact bounds. Every G_i reduces to zero over Q(h) by the basis B, which has {count} zeros. At one h, the resultants have a gcd of that degree, and a gcd cannot shrink there. So the map degree is {count}."
                ))
                .with("B", &basis[..])
            });
            return Ok(count as u64);
        }
    }
    Err(Error::internal("the bounds on the map degree did not meet"))
}

/// The last variable is the one eliminated, which costs far more than the other's degree does.
fn with_lower_degree_last(p: &Parametrization) -> Parametrization {
    let parts = || p.components().iter().flat_map(|f| [f.numerator(), f.denominator()]);
    let mut vars = p.vars().to_vec();
    vars.sort_by_key(|var| Reverse(parts().map(|part| part.degree(var)).max()));
    Parametrization::unchecked(p.components().to_vec(), vars)
}

/// The number of zeros of a basis, if at the sample it keeps its leading terms and none is a pole.
fn points_off_poles(
    basis: &[Poly],
    equations: &Equations,
    sample: &Sample,
    ctx: &Context,
) -> Result<Option<usize>> {
    let vars = &equations.vars;
    let keeps_lead = |f: &Poly| {
        let leading = f.coefficients_in(vars).pop_last().map(|(_, c)| c);
        leading
            .and_then(|c| c.value_mod(sample.names, &sample.values, sample.field))
            .is_some_and(|value| value != 0)
    };
    let on_poles = Quotient::new(
        &[basis, std::slice::from_ref(&equations.poles)].concat(),
        vars,
        sample,
        ctx,
    )?;
    if !basis.iter().all(keeps_lead) || on_poles.is_none_or(|quotient| quotient.dimension() > 0) {
        return Ok(None);
    }
    Ok(Quotient::from_basis(basis, vars, Order::Plex, sample, ctx)?
        .map(|quotient| quotient.dimension()))
}

/// A multiple `R(t1, P(h))` of `S(t1, h)` without the factors of the base points.
///
/// `R` is the resultant of `p_1 - x q_1` and `p_2 - y q_2` for two independent components, without
/// its content in `x` and `y`. Where `R` keeps its degree so does `S`, which then divides the gcd of
/// `R` and any other resultant of combinations of the `G_i`.
struct Projection {
    p: Parametrization,
    pair: [usize; 2],
    image: [Var; 2],
    eliminant: Poly,
    equations: Equations,
}

impl Projection {
    fn new(p: &Parametrization, ctx: &Context) -> Result<Self> {
        let mut components: Vec<_> = p.moving_components().cloned().collect();
        components.sort_by_key(|f| {
            f.numerator().degree_in(p.vars()).max(f.denominator().degree_in(p.vars()))
        });
        let p = Parametrization::unchecked(components, p.vars().to_vec());
        let pair = p
            .independent_pair(ctx)?
            .ok_or_else(|| Error::internal("a surface has no independent components"))?;
        let image = ["x", "y"].map(|name| Var::fresh(name, &p.names()));
        let level = |k: usize| {
            let f = &p.components()[pair[k]];
            Ok(&f.numerator().primitive() - &f.denominator().mul(&(&image[k]).into(), ctx)?)
        };
        let eliminant = poly::resultant(&level(0)?, &level(1)?, &p.vars()[1], ctx)?
            .primitive_in(&image, ctx)?;
        Ok(Self { equations: Equations::of(&p, ctx)?, p, pair, image, eliminant })
    }

    /// An upper bound on the map degree, from a sample whose first two values are `h`.
    fn bound(&self, sample: &Sample, rng: &mut Rng, ctx: &Context) -> Result<Option<usize>> {
        let (field, vars, h) = (sample.field, self.p.vars(), [sample.values[0], sample.values[1]]);
        let mut values = Vec::new();
        for f in self.pair.map(|i| &self.p.components()[i]) {
            let [a, b] = [&f.numerator().primitive(), f.denominator()]
                .map(|part| Ok(bivariate(part, vars, sample)?.evaluate(h, field)));
            let Some(value) = field.div(a?, b?) else { return Ok(None) };
            values.push(value);
        }
        values.extend(&sample.values[2..]);
        let names = [&self.image, &sample.names[2..]].concat();
        let whole = bivariate(&self.eliminant, vars, &Sample { field, names: &names, values })?;
        if whole.is_zero() || whole.first_degree() != self.eliminant.degree(&vars[0]) as usize {
            return Ok(None);
        }
        let curves = self.equations.reduced(h, sample)?;
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(&curves, field, rng));
        // A resultant commutes with reduction only if the degrees stay.
        let degree = self.equations.list.iter().map(|g| g.degree_in(&vars[1..])).max();
        if [&a, &b].iter().any(|curve| Some(curve.second_degree() as u32) != degree) {
            return Ok(None);
        }
        let Some(other) = resultant(&a, &b, field, rng, ctx)? else { return Ok(None) };
        Ok(Some(whole.rows()[0].gcd(&other, field, ctx)?.degree()))
    }
}
