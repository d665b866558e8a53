//! Multiplicities at base points, read off modulo a prime in random projective coordinates.

use super::orbit::{ModularOrbit, Orbit};
use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, BiPoly, Failure, Field, UniPoly, generically};
use crate::poly::{Poly, Specialization, Trials, Var, degree_of};

/// An unlucky frame can only raise a multiplicity, so the least of this many is taken.
const FRAMES: usize = 2;
/// So many shears, each followed by a rotation of the coordinates, make the line at infinity and
/// the centre `(0 : 1 : 0)` generic.
const SHEARS: usize = 5;

/// Curves and their common zeros, in coordinates where those are affine, and on distinct vertical
/// lines that are tangent to nothing.
pub struct RandomFrame {
    field: Field,
    curves: Vec<BiPoly>,
    degree: usize,
    orbits: Vec<ModularOrbit>,
}

/// The least of each value that `measure` gives in some random frames.
pub fn least(
    forms: &[Poly],
    vars: &[Var],
    orbits: &[Orbit],
    ctx: &Context,
    measure: impl Fn(&RandomFrame, &mut Rng) -> Attempt<Vec<u32>>,
) -> Result<Vec<u32>> {
    let (mut trials, mut least) = (Trials::over(forms, vars, ctx), vec![u32::MAX; orbits.len()]);
    for _ in (0..FRAMES).filter(|_| !orbits.is_empty()) {
        let values = trials.until_lucky("finding multiplicities", |at, rng| {
            measure(&RandomFrame::random(forms, vars, orbits, at, rng, ctx)?, rng)
        })?;
        least.iter_mut().zip(values).for_each(|(least, value)| *least = value.min(*least));
    }
    Ok(least)
}

impl RandomFrame {
    pub fn random(
        forms: &[Poly],
        vars: &[Var],
        orbits: &[Orbit],
        at: &Specialization,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let field = at.field;
        let degree = degree_of(forms, vars) as usize;
        let shears = [(); SHEARS].map(|()| field.random_nonzero(rng));
        let moved = |f: &Poly| {
            shears.iter().try_fold(at.bivariate(f, vars)?, |curve, &c| {
                Ok(rotated(&curve.sheared(c, field, ctx)?, degree))
            })
        };
        let moved_points = |orbit: &Orbit| {
            let ModularOrbit { modulus, coordinates } = orbit.reduced(at)?;
            let shear =
                |[x, y, z]: [UniPoly; 3], &c| [z, x.add_multiple(field.neg(c), &y, field), y];
            ModularOrbit { modulus, coordinates: shears.iter().fold(coordinates, shear) }
                .in_chart(2, field, ctx)
        };
        let curves = forms.iter().map(moved).collect::<Attempt<_>>()?;
        let orbits = orbits.iter().map(moved_points).collect::<Attempt<_>>()?;
        Ok(Self { field, curves, degree, orbits })
    }

    /// The order to which a random curve vanishes along the vertical line, by synthetic division.
    pub fn curve_multiplicities(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u32>> {
        let field = self.field;
        let curve = BiPoly::random_member(&self.curves, field, rng);
        let order = |points: &ModularOrbit| {
            let [x, y, _] = &points.coordinates;
            let horner = |value: &UniPoly, at: &UniPoly, c: &UniPoly| {
                value.mul(at, field).add(c, field).rem(&points.modulus, field)
            };
            let on_line = |row: &UniPoly| {
                ctx.check()?;
                let terms = row.coefficients().iter().map(|&c| UniPoly::constant(c));
                Ok(terms.rfold(UniPoly::zero(), |value, c| horner(&value, x, &c)))
            };
            let mut taylor = curve.rows().iter().map(on_line).collect::<Result<Vec<_>>>()?;
            for order in 0..taylor.len() {
                ctx.check()?;
                for j in (order + 1..taylor.len()).rev() {
                    taylor[j - 1] = horner(&taylor[j], y, &taylor[j - 1]);
                }
                if !taylor[order].is_zero() {
                    return Ok(order as u32);
                }
            }
            Err(Failure::Unlucky)
        };
        self.orbits.iter().map(order).collect()
    }

    /// The order to which the resultant of two random curves vanishes at the points' abscissas.
    pub fn intersection_multiplicities(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u32>> {
        let whole = self.resultant(rng, ctx)?;
        let order = |abscissas: UniPoly| {
            let (mut rest, mut order) = (whole.clone(), 0);
            loop {
                ctx.check()?;
                let (quotient, remainder) = rest.div_rem(&abscissas, self.field);
                if !remainder.is_zero() {
                    return Ok(order);
                }
                (rest, order) = (quotient, order + 1);
            }
        };
        self.abscissas(rng, ctx)?.into_iter().map(order).collect()
    }

    /// An upper bound on the multiplicities of all common zeros together, known or not: their
    /// abscissas are roots of every resultant. It also shows that the known points are distinct.
    pub fn total_multiplicity(&self, rng: &mut Rng, ctx: &Context) -> Attempt<usize> {
        self.abscissas(rng, ctx)?;
        Ok(self.resultant(rng, ctx)?.gcd(&self.resultant(rng, ctx)?, self.field, ctx)?.degree())
    }

    /// The resultant of two random curves. It is unlucky unless it has a root for each of the
    /// intersections that Bézout's theorem counts.
    fn resultant(&self, rng: &mut Rng, ctx: &Context) -> Attempt<UniPoly> {
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(&self.curves, self.field, rng));
        let whole = a.resultant(&b, self.field, rng, ctx)?;
        let is_monic = a.second_degree() == self.degree && b.second_degree() == self.degree;
        generically(is_monic && whole.degree() == self.degree.pow(2)).map(|()| whole)
    }

    /// For each orbit, the polynomial of its abscissas. It is unlucky if any two of them are equal.
    fn abscissas(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<UniPoly>> {
        let (field, in_second) =
            (self.field, |f: &UniPoly| BiPoly::new(vec![f.clone()]).transposed());
        let of_orbit = |points: &ModularOrbit| {
            let mut graph = BiPoly::new(vec![UniPoly::new(vec![0, 1])]);
            graph.add_multiple(field.neg(1), 0, &in_second(&points.coordinates[0]), field);
            in_second(&points.modulus).resultant(&graph, field, rng, ctx)
        };
        let each = self.orbits.iter().map(of_orbit).collect::<Attempt<Vec<_>>>()?;
        let all = each.iter().fold(UniPoly::constant(1), |all, f| all.mul(f, field));
        generically(all.distinct_roots(field, ctx)?.degree() == all.degree()).map(|()| each)
    }
}

/// The form `G` of this degree with `G(z, x, y) = F(x, y, z)`.
fn rotated(form: &BiPoly, degree: usize) -> BiPoly {
    let coefficient = |i: usize, j: usize| form.rows().get(j).map_or(0, |row| row.coefficient(i));
    let row =
        |i: usize| UniPoly::new((0..=degree - i).map(|k| coefficient(i, degree - i - k)).collect());
    BiPoly::new((0..=degree).map(row).collect())
}
