//! Multiplicities at base points, read off modulo a prime in random projective coordinates.

use super::Orbit;
use crate::base::{Context, Error, Result, Rng};
use crate::geometry::fiber::bivariate;
use crate::geometry::reduction::{BiPoly, resultant};
use crate::groebner::{self, Sample};
use crate::modular::{Field, Primes, UniPoly};
use crate::poly::{Poly, Var};

/// An unlucky frame can only raise a multiplicity, so the least of this many is taken.
const TRIALS: usize = 2;
/// So many unlucky frames point to a bug.
const PATIENCE: usize = 200;
/// So many shears, each followed by a rotation of the coordinates, make the line at infinity and
/// the centre `(0 : 1 : 0)` generic.
const SHEARS: usize = 5;

/// Curves and their common zeros, in coordinates where those are affine, and on distinct vertical
/// lines that are tangent to nothing.
pub struct Frame {
    field: Field,
    curves: Vec<BiPoly>,
    orbits: Vec<Points>,
}

/// The points `(x(a), y(a))` at the roots `a` of `modulus`.
struct Points {
    modulus: UniPoly,
    x: UniPoly,
    y: UniPoly,
}

/// For each orbit, the least value of `measure` in some random frames.
pub fn least(
    forms: &[Poly],
    vars: &[Var],
    orbits: &[Orbit],
    ctx: &Context,
    measure: impl Fn(&Frame, &mut Rng) -> Result<Option<Vec<u32>>>,
) -> Result<Vec<u32>> {
    let (parameters, mut rng) = (groebner::parameters(forms, vars), ctx.rng(forms));
    let mut primes = Primes::new(&mut rng, ctx);
    let (mut least, mut trials) = (vec![u32::MAX; orbits.len()], 0);
    for _ in 0..PATIENCE {
        if trials == TRIALS || orbits.is_empty() {
            return Ok(least);
        }
        let sample = Sample::random(primes.draw()?, &parameters, &mut rng);
        if let Some(frame) = Frame::random(forms, vars, orbits, &sample, &mut rng, ctx)?
            && let Some(values) = measure(&frame, &mut rng)?
        {
            least.iter_mut().zip(values).for_each(|(least, value)| *least = value.min(*least));
            trials += 1;
        }
    }
    Err(Error::internal("no coordinates suit the base points"))
}

impl Frame {
    fn random(
        forms: &[Poly],
        vars: &[Var],
        orbits: &[Orbit],
        sample: &Sample,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let field = sample.field;
        let degree = forms.iter().map(|f| f.degree_in(vars)).max().unwrap_or(0) as usize;
        let shears = [(); SHEARS].map(|()| field.random_nonzero(rng));
        let moved = |f: &Poly| {
            let start = bivariate(f, vars, sample)?;
            shears
                .iter()
                .try_fold(start, |curve, &c| Ok(rotated(&curve.sheared(c, field, ctx)?, degree)))
        };
        let mut frame = Self {
            field,
            curves: forms.iter().map(moved).collect::<Result<_>>()?,
            orbits: Vec::new(),
        };
        for orbit in orbits {
            let Some((modulus, start)) = orbit.reduced(sample)? else { return Ok(None) };
            let [x, y, z] = shears
                .iter()
                .fold(start, |[x, y, z], &c| [z, x.add_multiple(field.neg(c), &y, field), y]);
            let inverse = z.inverse_mod(&modulus, field, ctx)?;
            let Some(inverse) = inverse else { return Ok(None) };
            let [x, y] = [x, y].map(|c| c.mul(&inverse, field).rem(&modulus, field));
            frame.orbits.push(Points { modulus, x, y });
        }
        Ok(Some(frame))
    }

    /// The order to which a random curve vanishes along the vertical line, by synthetic division.
    pub fn curve_multiplicities(&self, rng: &mut Rng, ctx: &Context) -> Result<Option<Vec<u32>>> {
        let field = self.field;
        let curve = BiPoly::random_member(&self.curves, field, rng);
        let order = |points: &Points| {
            let horner = |value: &UniPoly, at: &UniPoly, c: &UniPoly| {
                value.mul(at, field).add(c, field).rem(&points.modulus, field)
            };
            let on_line = |row: &UniPoly| {
                ctx.check()?;
                Ok(row.coefficients().iter().rfold(UniPoly::zero(), |value, &c| {
                    horner(&value, &points.x, &UniPoly::constant(c))
                }))
            };
            let mut taylor = curve.rows().iter().map(on_line).collect::<Result<Vec<_>>>()?;
            for order in 0..taylor.len() {
                ctx.check()?;
                for j in (order + 1..taylor.len()).rev() {
                    taylor[j - 1] = horner(&taylor[j], &points.y, &taylor[j - 1]);
                }
                if !taylor[order].is_zero() {
                    return Ok(Some(order as u32));
                }
            }
            Ok(None)
        };
        self.orbits.iter().map(order).collect()
    }

    /// The order to which the resultant of two random curves vanishes at the points' abscissas.
    pub fn intersection_multiplicities(
        &self,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<Vec<u32>>> {
        let field = self.field;
        let [a, b] = [(); 2].map(|()| BiPoly::random_member(&self.curves, field, rng));
        let Some(whole) = resultant(&a, &b, field, rng, ctx)?.filter(|r| !r.is_zero()) else {
            return Ok(None);
        };
        let order = |points: &Points| {
            let in_second = |f: &UniPoly| BiPoly::new(vec![f.clone()]).transposed();
            let mut graph = BiPoly::new(vec![UniPoly::new(vec![0, 1])]);
            graph.add_multiple(field.neg(1), 0, &in_second(&points.x), field);
            let Some(abscissas) = resultant(&in_second(&points.modulus), &graph, field, rng, ctx)?
            else {
                return Ok(None);
            };
            if abscissas.gcd(&abscissas.derivative(field), field, ctx)?.degree() > 0 {
                return Ok(None);
            }
            let (mut rest, mut order) = (whole.clone(), 0);
            loop {
                ctx.check()?;
                let (quotient, remainder) = rest.div_rem(&abscissas, field);
                if !remainder.is_zero() {
                    return Ok(Some(order));
                }
                (rest, order) = (quotient, order + 1);
            }
        };
        self.orbits.iter().map(order).collect()
    }
}

/// The form `G` of this degree with `G(z, x, y) = F(x, y, z)`.
fn rotated(form: &BiPoly, degree: usize) -> BiPoly {
    let coefficient = |i: usize, j: usize| form.rows().get(j).map_or(0, |row| row.coefficient(i));
    let row =
        |i: usize| UniPoly::new((0..=degree - i).map(|k| coefficient(i, degree - i - k)).collect());
    BiPoly::new((0..=degree).map(row).collect())
}
