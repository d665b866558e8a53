//! Resultants.

mod bezout;
mod remainders;

use std::collections::BTreeMap;
use std::slice;

use num_bigint::BigUint;
use num_traits::Pow;

use super::determinant::MAX_ORDER_FOR_MINORS;
use super::images::{Nested, with_room_for};
use super::{Poly, PolyBuilder, Var, size};
use crate::base::{Context, Result, Rng, integer, limits};
use crate::modular::{DegreeBounds, Field, Grid, GridAxis, Image, Target, UniPoly, lift};

/// The determinant of Sylvester's matrix of `a` and `b` with respect to `var`.
///
/// It is zero if either is zero, and otherwise 1 if neither contains `var`. The result is exact:
/// the modular route uses proved bounds on its degrees and coefficients.
pub fn resultant(a: &Poly, b: &Poly, var: &Var, ctx: &Context) -> Result<Poly> {
    if a.is_zero() || b.is_zero() {
        return Ok(Poly::zero());
    }
    let (m, n) = (a.degree(var), b.degree(var));
    if m == 0 || n == 0 {
        return if m == 0 { a.pow(n, ctx) } else { b.pow(m, ctx) };
    }
    if a.is_algebraic() || b.is_algebraic() {
        return super::extension::resultant::resultant(a, b, var, ctx);
    }
    if a.is_form()
        && b.is_form()
        && let Some(other) = a.vars().iter().chain(b.vars()).find(|&other| other != var)
    {
        let [m, n, d, e] = [m, n, a.total_degree(), b.total_degree()].map(u64::from);
        let affine = resultant(&a.dehomogenized(other), &b.dehomogenized(other), var, ctx)?;
        let degree = if affine.is_zero() { 0 } else { n * d + m * e - m * n };
        return Ok(affine.to_form(other, limits::check_degree(degree)?));
    }
    let content = |p: &Poly, e| Poly::from(p.content().clone()).pow(e, ctx);
    let scale = integer::product(content(a, n)?.content(), content(b, m)?.content());
    let problem = Elimination::new(a.primitive(), b.primitive(), var);
    let result = if problem.is_dense() {
        problem.interpolate(ctx)?
    } else if problem.suits_minors() {
        bezout::resultant(&problem.polys, var, ctx)?
    } else {
        remainders::resultant(&problem.polys, var, ctx)?
    };
    Ok(result.scaled(&scale))
}

/// Two primitive polynomials of positive degree in a variable.
struct Elimination<'a> {
    polys: [Poly; 2],
    degrees: [u32; 2],
    var: &'a Var,
    others: Vec<Var>,
    bounds: DegreeBounds,
}

impl<'a> Elimination<'a> {
    fn new(a: Poly, b: Poly, var: &'a Var) -> Self {
        let others: Vec<Var> =
            a.terms.vars_with(&b.terms).iter().filter(|&v| v != var).cloned().collect();
        let degrees = [a.degree(var), b.degree(var)];
        let [m, n] = degrees.map(u64::from);
        // Each row of the matrix adds its degree; Bézout's bound gives `var` the weight 1.
        let bound = |vars: &[Var]| {
            let rows =
                |vars: &[Var]| n * u64::from(a.degree_in(vars)) + m * u64::from(b.degree_in(vars));
            rows(vars).min(rows(&[vars, slice::from_ref(var)].concat()) - m * n)
        };
        let bounds =
            DegreeBounds { partial: others.chunks(1).map(bound).collect(), total: bound(&others) };
        Self { polys: [a, b], degrees, var, others, bounds }
    }

    fn suits_minors(&self) -> bool {
        let [m, n] = self.degrees;
        self.others.len() > 2 && m.min(n) > 1 && m.max(n) <= MAX_ORDER_FOR_MINORS
    }

    /// Whether the resultant is likely to fill a fair share of the monomials that its degrees allow.
    fn is_dense(&self) -> bool {
        let ([a, b], [m, n]) = (&self.polys, self.degrees);
        let nodes = self.bounds.monomials();
        let terms = (a.term_count() + b.term_count()) as f64;
        if m.min(n) == 1 || f64::from(m.max(n)) > 1000.0 * terms {
            return false;
        }
        if self.suits_minors() && nodes > terms * terms * f64::from(m.max(n)).exp2() / 8.0 {
            return false;
        }
        let most_terms = size::multisets(a.term_count(), n) * size::multisets(b.term_count(), m);
        // Remainders swell with each step, so the longer their sequence, the less it is trusted.
        let swell = f64::from(m.min(n)).powi(3) / 8.0;
        nodes < 200.0 || nodes < (most_terms * swell / 16.0).min(terms.powi(3) * swell).min(2e7)
    }

    /// A bound on the bits of the coefficients: Hadamard's, with the sum of the absolute values of
    /// its coefficients for each entry (Goldstein and Graham, 1974).
    fn height(&self) -> f64 {
        let row_bits = |p: &Poly| {
            let mut norms: BTreeMap<u32, BigUint> = BTreeMap::new();
            for (e, c) in
                p.exponents(slice::from_ref(self.var)).column(0).zip(p.integer_coefficients())
            {
                *norms.entry(e).or_default() += c.magnitude();
            }
            integer::log2(&norms.values().map(|norm| Pow::pow(norm, 2u32)).sum()) / 2.0
        };
        let ([a, b], [m, n]) = (&self.polys, self.degrees);
        f64::from(n) * row_bits(a) + f64::from(m) * row_bits(b) + 2.0
    }

    /// Collins's method: resultants in one variable at the nodes of a grid, modulo many primes.
    /// No node or prime is unlucky, as the determinant is taken for the full degrees.
    fn interpolate(&self, ctx: &Context) -> Result<Poly> {
        let bits = self.height();
        limits::check_integer_bits(bits)?;
        limits::check_bytes("the resultant", self.bounds.monomials() * (40.0 + bits / 3.0))?;
        let ctx = &*with_room_for(bits.max(self.bounds.total as f64), ctx);
        let grid = Grid::new(&self.bounds, 1, ctx)?;
        let plans = self.polys.each_ref().map(|p| Nested::new(p, self.var, &self.others));
        let image = |field: Field, rng: &mut Rng| {
            let axes: Vec<GridAxis> =
                self.others.iter().map(|_| GridAxis::random(field, rng)).collect();
            let [left, right] = plans.each_ref().map(|plan| plan.images(&grid, &axes, field));
            let values = left.zip(right).map(|(a, b)| sylvester(a, b, field, ctx));
            let mut residues = values.collect::<Result<Vec<u64>>>()?;
            grid.interpolate(&mut residues, &axes, field, ctx)?;
            Ok(Image { shape: (), residues })
        };
        let target = Target::Bounded { bits: bits as u64 };
        lift("resultant", target, &mut ctx.rng(&self.polys), ctx, image, |lifted| {
            let mut builder = PolyBuilder::new(&self.others);
            grid.nodes().zip(lifted.numerators).for_each(|(node, c)| builder.push(node, c));
            Ok(Some(builder.finish()))
        })
    }
}

/// Sylvester's determinant for coefficient lists, whose last entries may be zero.
fn sylvester(a: Vec<u64>, b: Vec<u64>, field: Field, ctx: &Context) -> Result<u64> {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let (a, b) = (UniPoly::new(a), UniPoly::new(b));
    let sign = |value| if n % 2 == 1 { field.neg(value) } else { value };
    let factor = match (m - a.degree(), n - b.degree()) {
        (0, lost) => field.pow(a.leading(), lost as u64),
        (lost, 0) => field.pow(sign(b.leading()), lost as u64),
        _ => 0,
    };
    Ok(field.mul(factor, a.resultant(&b, field, ctx)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, random_sparse, vars};

    #[test]
    fn known_values() {
        for [a, b, wanted] in [
            ["x+2", "x^3", "-8"],
            ["x^3", "x+2", "8"],
            ["11", "x+b", "11"],
            ["x/2-1", "3*x^2+y", "3+y/4"],
            ["(x-y)*(x+1)", "(x-y)*(x+2)", "0"],
            ["a*x^2+b*x+c", "2*a*x+b", "4*a^2*c-a*b^2"],
            ["x^3+p*x+q", "3*x^2+p", "4*p^3+27*q^2"],
            ["x^2+y*z", "x*y-z^2", "z^4+y^3*z"],
            ["x^100000-y", "x^2-z", "(z^50000-y)^2"],
        ] {
            let found = resultant(&poly(a), &poly(b), &Var::new("x"), &Context::default());
            assert_eq!(found.unwrap(), poly(wanted), "{a}, {b}");
        }
    }

    #[test]
    fn all_routes_agree_with_large_and_tiny_primes() {
        let (mut rng, names) = (Rng::from_seed(1), vars("x y z"));
        for round in 0..90 {
            let ctx = Context::default().with_prime_bits(if round % 2 == 0 { 50 } else { 8 });
            let [a, b] =
                [4, 5].map(|terms| random_sparse(&mut rng, &names[..=round % 3], terms, 4, 300));
            if a.contains(&names[0]) && b.contains(&names[0]) {
                let problem = Elimination::new(a.primitive(), b.primitive(), &names[0]);
                for route in [remainders::resultant, bezout::resultant] {
                    let found = route(&problem.polys, &names[0], &ctx);
                    assert_eq!(problem.interpolate(&ctx), found, "{a}, {b}");
                }
            }
        }
    }
}
