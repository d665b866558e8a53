//! Checks that polynomials vanish on the graph of a parametrization.

use super::family::Family;
use crate::base::{Context, Result};
use crate::geometry::{Certainty, Step};
use crate::modular::Primes;
use crate::poly::{Poly, Var};

/// An exact substitution with so few products of terms is made even if no proof is asked for.
const CHEAP: f64 = 3e4;
/// The same, when someone reads the steps.
const WORTH_SHOWING: f64 = 3e6;
/// A random check is repeated until a false result would pass with a chance below `2^-SAFETY`.
const SAFETY: f64 = 56.0;

/// How a result was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Exact,
    Random { trials: u32 },
}

impl Check {
    /// The closing step, for an identity such as `F(P) = 0`.
    pub fn step(self, identity: &str) -> Step {
        Step::new(match self {
            Self::Exact => format!("Check: substituting P and expanding shows that {identity}."),
            Self::Random { trials } => format!(
                "Check: {identity} at {trials} random points, each modulo a new random prime."
            ),
        })
    }
}

/// `None` if one of `polys` is not zero when the components, and then the variables, are put for
/// `names`.
pub fn vanish(
    polys: &[Poly],
    family: &Family,
    names: &[Var],
    certainty: Certainty,
    ctx: &Context,
) -> Result<Option<Check>> {
    let coordinates = &names[..family.p.components().len()];
    let trials = trials(polys, family, ctx);
    if !vanish_at_random(polys, family, coordinates, trials, ctx)? {
        return Ok(None);
    }
    let affordable = if ctx.is_recording() { WORTH_SHOWING } else { CHEAP };
    let cost: f64 = polys.iter().map(|poly| exact_cost(poly, family)).sum();
    if certainty == Certainty::Probabilistic && cost > affordable {
        return Ok(Some(Check::Random { trials }));
    }
    let (numerators, denominator) = family.form.split_at(coordinates.len());
    for poly in polys {
        let degree = poly.degree_in(coordinates);
        let image =
            poly.substitute_homogeneous(coordinates, numerators, &denominator[0], degree, ctx)?;
        if !image.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some(Check::Exact))
}

/// Whether all of `polys` are zero at some random points of the graph. `false` is a proof.
pub fn vanish_at_random(
    polys: &[Poly],
    family: &Family,
    coordinates: &[Var],
    trials: u32,
    ctx: &Context,
) -> Result<bool> {
    let mut rng = ctx.rng(&(polys, family.p));
    let mut primes = Primes::new(&mut rng, ctx);
    let names = [coordinates, family.p.vars(), &family.parameters].concat();
    let mut passed = 0;
    while passed < trials {
        let field = primes.draw()?;
        let values: Vec<u64> = family.parameters.iter().map(|_| field.random(&mut rng)).collect();
        let Ok(point) = family.at(&values, field).and_then(|at| at.sample(&mut rng)) else {
            continue;
        };
        let point = [point, values].concat();
        for poly in polys {
            ctx.check()?;
            if poly.primitive().value_mod(&names, &point, field) != Some(0) {
                return Ok(false);
            }
        }
        passed += 1;
    }
    Ok(true)
}

/// A non-zero `F(P)` passes one trial if the prime divides all its coefficients or the point is
/// a root. Among the more than `2^b / 2b` primes of `b` bits, at most `height / (b - 1)` divide a
/// coefficient, and at most `degree / 2^(b - 1)` of the points are roots.
fn trials(polys: &[Poly], family: &Family, ctx: &Context) -> u32 {
    let norm = |f: &Poly| {
        (f.height() + f.content().numer().bits()) as f64 + (f.term_count().max(1) as f64).log2()
    };
    let per_degree = |f: &Poly| norm(f) + f64::from(f.total_degree());
    let per_degree = family.form.iter().map(per_degree).fold(1.0, f64::max);
    let size = |f: &Poly| norm(f) + f64::from(f.total_degree()) * per_degree;
    let size = polys.iter().map(size).fold(1.0, f64::max);
    let bits_gained = f64::from(ctx.prime_bits()) - (4.0 * size).log2();
    (SAFETY / bits_gained.max(1.0)).ceil() as u32
}

/// About the number of products of terms in Horner's rule.
fn exact_cost(poly: &Poly, family: &Family) -> f64 {
    let degree = f64::from(poly.total_degree());
    let width = |name: &Var| family.form.iter().map(|f| f.degree(name)).max().unwrap_or(0);
    let terms: f64 = family.p.names().iter().map(|n| degree * f64::from(width(n)) + 1.0).product();
    let longest = family.form.iter().map(Poly::term_count).max().unwrap_or(1);
    poly.term_count() as f64 * terms * longest as f64
}
