//! Checks that polynomials vanish on the graph of a parametrization.

use std::slice;

use super::graph::Graph;
use super::points::{GraphPoints, Grouped};
use crate::base::{Context, Result, Rng, Unit, parallel};
use crate::geometry::Step;
use crate::modular::Attempt;
use crate::modular::Luck;
use crate::poly::{Poly, Specialization, Trials, Var, degree_of};

/// A proof that costs so many products of words is made even if none is asked for. Proofs above it
/// added 3 ms to the 8 of a dense cubic surface, and 66 ms to the 21 of a quartic.
const CHEAP: f64 = 1e6;
/// When someone reads the steps, a substitution may cost so much.
const WORTH_SHOWING: f64 = 6e8;
/// A product of two terms with long coefficients, in products of words.
const TERM_PRODUCT: f64 = 200.0;
/// A random check is repeated until a false result would pass with a chance below `2^-SAFETY`.
const SAFETY: f64 = 56.0;
/// So many points of a grid are evaluated together.
const CHUNK: usize = 256;

/// How a result was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Substitution,
    Grid,
    Random { trials: u32 },
}

impl Check {
    /// The closing step, for an identity such as `F(P) = 0`.
    pub fn step(self, identity: &str) -> Step {
        Step::new(match self {
            Self::Substitution => {
                format!("Check: substituting P and expanding shows that {identity}.")
            }
            Self::Grid => format!(
                "Check: {identity} on more points than its degree allows, modulo primes whose product exceeds its coefficients. This is a proof."
            ),
            Self::Random { trials } => format!(
                "Check: {identity} at {trials} random points, each modulo a new random prime."
            ),
        })
    }
}

/// `None` if one of `polys` is not zero when the components are put for the coordinates.
pub fn vanish(polys: &[Poly], graph: &Graph, ctx: &Context) -> Result<Option<Check>> {
    let Some(at_random) = vanish_likely(polys, graph, ctx)? else { return Ok(None) };
    let pullbacks: Vec<Pullback> = polys.iter().map(|f| Pullback::new(f, graph)).collect();
    let substitution: f64 = pullbacks.iter().map(Pullback::substitution_cost).sum();
    let grid: f64 = pullbacks.iter().map(|pullback| pullback.grid_cost(ctx)).sum();
    let check = if ctx.is_recording() && substitution <= WORTH_SHOWING {
        Check::Substitution
    } else if !ctx.wants_proof() && substitution.min(grid) > CHEAP {
        return Ok(Some(at_random));
    } else if grid < substitution {
        Check::Grid
    } else {
        Check::Substitution
    };
    for pullback in &pullbacks {
        let is_zero = if check == Check::Grid {
            pullback.is_zero_on_grids(ctx)?
        } else {
            pullback.is_zero(ctx)?
        };
        if !is_zero {
            return Ok(None);
        }
    }
    Ok(Some(check))
}

/// The same at random points alone, as many as it takes to be safe.
pub fn vanish_likely(polys: &[Poly], graph: &Graph, ctx: &Context) -> Result<Option<Check>> {
    let trials = polys.iter().map(|f| Pullback::new(f, graph).trials(ctx)).max().unwrap_or(0);
    Ok(vanish_at_random(polys, graph, trials, ctx)?.then_some(Check::Random { trials }))
}

/// Whether all of `polys` are zero at some random points of the graph. `false` is a proof.
pub fn vanish_at_random(polys: &[Poly], graph: &Graph, trials: u32, ctx: &Context) -> Result<bool> {
    let names = graph.names();
    let mut draws = Trials::over(polys.iter().chain(&graph.form), &names, ctx);
    for _ in 0..trials {
        let are_zero = draws.until_lucky("checking a result", |at, rng| {
            let at = at.and(&names, &graph.at(at)?.random_point(rng, ctx)?);
            polys.iter().try_fold(true, |are_zero, f| {
                ctx.check()?;
                Ok(are_zero && at.value(&f.primitive())? == 0)
            })
        })?;
        if !are_zero {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The integer polynomial `w^D F(P)`, where `w` is the denominator of `P` and `D` the degree of
/// `F`, before it is expanded.
struct Pullback<'a> {
    poly: Poly,
    graph: &'a Graph<'a>,
    degree: u32,
    /// Its coefficients are shorter, in bits.
    height: f64,
}

impl<'a> Pullback<'a> {
    fn new(poly: &Poly, graph: &'a Graph) -> Self {
        // The sum of the coefficients' absolute values is submultiplicative.
        let norm = |f: &Poly| {
            (f.height() + f.content().numer().bits()) as f64 + (f.term_count().max(1) as f64).log2()
        };
        let (poly, degree) = (poly.primitive(), poly.degree_in(graph.coordinates));
        let per_degree = graph.form.iter().map(norm).fold(1.0, f64::max);
        let height = norm(&poly) + f64::from(degree) * per_degree;
        Self { poly, graph, degree, height }
    }

    /// One more than a bound on the degree in a variable or a parameter.
    fn side(&self, name: &Var) -> f64 {
        let width = degree_of(&self.graph.form, slice::from_ref(name));
        f64::from(self.degree) * f64::from(width) + f64::from(self.poly.degree(name)) + 1.0
    }

    /// If it is not zero, it passes one trial when the prime divides all its coefficients or the
    /// point is a root. Among the more than `2^b / 2b` primes of `b` bits, at most `height /
    /// (b - 1)` divide a coefficient, and at most `degree / 2^(b - 1)` of the points are roots.
    fn trials(&self, ctx: &Context) -> u32 {
        let width = self.graph.form.iter().map(Poly::total_degree).max().unwrap_or(0);
        let degree = f64::from(self.poly.total_degree()) * f64::from(width.max(1));
        // Over a number field the prime divides a norm, and fewer primes are drawn from.
        let tower = self.graph.p.tower();
        let conjugates = tower.degree().map_or(f64::INFINITY, |degree| degree as f64);
        let height =
            (self.height + f64::from(self.degree + 1) * tower.height()) * conjugates.powi(2);
        let bits_gained = f64::from(ctx.prime_bits()) - (4.0 * (height + degree)).log2();
        if bits_gained < 1.0 {
            ctx.raise_doubt();
        }
        (SAFETY / bits_gained.max(1.0)).ceil() as u32
    }

    /// For Horner's rule, if all is dense.
    fn substitution_cost(&self) -> f64 {
        let terms: f64 = self.graph.p.names().iter().map(|name| self.side(name)).product();
        let longest = self.graph.form.iter().map(Poly::term_count).max().unwrap_or(1);
        TERM_PRODUCT * self.poly.term_count() as f64 * terms * longest as f64
    }

    /// It is infinite with generic parameters, algebraic numbers or a third variable, or if a grid
    /// would hardly miss the poles.
    fn grid_cost(&self, ctx: &Context) -> f64 {
        let points: f64 = self.graph.p.vars().iter().map(|var| self.side(var)).product();
        let primes = (self.height / f64::from(ctx.prime_bits() - 1)).ceil();
        let room = f64::from(ctx.prime_bits()).exp2() / 64.0;
        if self.graph.p.names().len() > self.graph.p.vars().len().min(2)
            || points.max(primes) > room.min(1e8)
        {
            return f64::INFINITY;
        }
        let work = self.poly.term_count() + 8 * (self.graph.terms() + self.degree as usize);
        primes * (points + CHUNK as f64) * work as f64
    }

    fn is_zero(&self, ctx: &Context) -> Result<bool> {
        let Graph { coordinates, form, .. } = self.graph;
        let (tops, w) = form.split_at(coordinates.len());
        Ok(self.poly.substitute_homogeneous(coordinates, tops, &w[0], self.degree, ctx)?.is_zero())
    }

    /// A polynomial that vanishes on a grid wider than its degrees is zero modulo the prime, and
    /// so it is zero once the primes' product exceeds its coefficients.
    fn is_zero_on_grids(&self, ctx: &Context) -> Result<bool> {
        let (vars, exponents) = (self.graph.p.vars(), self.poly.exponents(&self.graph.names()));
        let terms = Grouped::new(&exponents.rows().collect::<Vec<_>>());
        let sides: Vec<usize> = vars.iter().map(|var| self.side(var) as usize).collect();
        let (mut draws, mut bits) = (Trials::new(&[], &(&self.poly, self.graph.p), ctx), 0.0);
        let progress = ctx.task("proving the result", Unit::Bit);
        while bits < self.height {
            let (at, mut rng) = draws.draw()?;
            match self.is_zero_on_grid(&terms, &sides, &at, &mut rng, ctx).if_lucky()? {
                Some(true) => bits += f64::from(at.field.prime().ilog2()),
                Some(false) => return Ok(false),
                None => {}
            }
            progress.report(bits as u64, Some(self.height as u64));
        }
        Ok(true)
    }

    fn is_zero_on_grid(
        &self,
        terms: &Grouped,
        sides: &[usize],
        at: &Specialization,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<bool> {
        let (field, residues, at) = (at.field, at.residues(&self.poly)?, self.graph.at(at)?);
        let (count, corner): (usize, _) =
            (sides.iter().product(), [field.random(rng), field.random(rng)]);
        let is_zero_on = |chunk: usize| {
            let values = |k: usize| {
                let step = |point: usize| if k == 0 { point % sides[0] } else { point / sides[0] };
                let points = (chunk * CHUNK..count).take(CHUNK);
                points.map(|point| field.add(corner[k], step(point) as u64)).collect()
            };
            let points = GraphPoints::over(&at, (0..sides.len()).map(values).collect(), ctx)?;
            Ok(points.are_roots(terms, &residues)?)
        };
        let outcomes =
            parallel::map(self.grid_cost(ctx) > CHEAP, count.div_ceil(CHUNK), is_zero_on);
        Ok(!outcomes.into_iter().collect::<Attempt<Vec<_>>>()?.contains(&false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing::surface;
    use crate::poly::testing::{poly, vars};

    #[test]
    fn the_grids_agree_with_substitution() {
        let (p, x) = (surface("s*t/(s+1), s^9/3, t^20"), vars("x y z"));
        for bits in [16, 50] {
            let ctx = Context::default().with_prime_bits(bits);
            let graph = Graph::new(&p, &x, &ctx).unwrap();
            for (text, wanted) in [
                ("x*(s+1)-s*t", true),
                ("(3*y-s^9)*(x^2+10^40*z)", true),
                ("(3*y-s^9)*(x^2+10^40*z)+1", false),
                ("z-t^19", false),
            ] {
                let pullback = Pullback::new(&poly(text), &graph);
                assert_eq!(pullback.is_zero(&ctx), Ok(wanted));
                assert_eq!(pullback.is_zero_on_grids(&ctx), Ok(wanted));
            }
        }
    }
}
