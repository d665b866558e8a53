//! The resultant of two plane curves modulo a prime.

use super::lanes::{Lanes, Pack, Scalar, WIDTH};
use super::{Attempt, BiPoly, Field, Nodes, UniPoly};
use crate::base::{Context, Rng, Unit, limits};

/// So many points go through Euclid's algorithm together. The map degree of a dense surface of
/// degree 45 took 73, 57, 54 and 55 ms with 64, 128, 256 and 512.
const BATCH: usize = 16 * WIDTH;

impl BiPoly {
    /// The resultant in `t2`. It is exact, unless a random point is seen to be unlucky.
    ///
    /// It is interpolated from its values at consecutive points, as many as Bézout's bound on the
    /// plane or on two lines asks for. For curves of degree `d` that is `d^2` univariate
    /// resultants, so `d^4` operations.
    pub fn resultant(
        &self,
        other: &Self,
        field: Field,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<UniPoly> {
        let (a, b) = (self, other);
        if a.is_zero() || b.is_zero() {
            return Ok(UniPoly::zero());
        }
        let on_lines = a.first_degree() * b.second_degree() + a.second_degree() * b.first_degree();
        let count = on_lines.min(a.total_degree() * b.total_degree()) + 1;
        let width = a.first_degree().max(b.first_degree()) + 1;
        limits::check_bytes("a resultant", 256.0 * count as f64 + (8 * BATCH * width) as f64)?;
        let (lanes, start) = (Lanes::new(field), field.random(rng));
        let rows =
            |f: &Self| f.rows().iter().map(|row| lanes.scalars(row.coefficients())).collect();
        let (rows, mut values): ([Vec<_>; 2], _) = ([rows(a), rows(b)], Vec::new());
        let progress = ctx.task("eliminating a variable", Unit::Point);
        for first in (0..count).step_by(BATCH) {
            let pack = |i: usize| {
                lanes.pack(std::array::from_fn(|k| field.reduce_word(start + (i + k) as u64)))
            };
            let points: Vec<Pack> =
                (first..count.min(first + BATCH)).step_by(WIDTH).map(pack).collect();
            let mut powers = vec![vec![lanes.one(); points.len()]];
            for i in 1..width {
                powers.push(lanes.products(&powers[i - 1], &points));
            }
            let at_points = |row: &Vec<Scalar>| {
                ctx.check()?;
                Ok(lanes.sums(points.len(), |k| {
                    row.iter().zip(&powers).map(move |(c, power)| (c, &power[k]))
                }))
            };
            let curve = |k: usize| rows[k].iter().map(at_points).collect::<Attempt<_>>();
            let found = lanes.subresultants(curve(0)?, curve(1)?, ctx)?;
            values.extend(found.resultant.iter().flat_map(|pack| lanes.unpack(pack)));
            values.truncate(count);
            progress.report(values.len() as u64, Some(count as u64));
        }
        Ok(Nodes::consecutive(start, count, field, ctx)?.interpolate(&values, ctx)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_univariate_resultant() {
        let (field, ctx, mut rng) =
            (Field::new((1 << 50) - 27), Context::default(), Rng::from_seed(1));
        for round in 0..40 {
            // In odd rounds only even powers of t2 occur, so degrees drop by more than one.
            let mut random = || {
                let (width, height) = (1 + rng.below(29), (1 + rng.below(13)) | round & 1);
                let mut row = |j| {
                    UniPoly::new(
                        (0..width)
                            .map(|_| field.random(&mut rng) * (1 - (j & round & 1)))
                            .collect(),
                    )
                };
                BiPoly::new((0..height).map(&mut row).collect())
            };
            let (a, b) = (random(), random());
            let found = a.resultant(&b, field, &mut rng, &ctx).unwrap().evaluate(7, field);
            let at = |p: &BiPoly| {
                UniPoly::new(p.rows().iter().map(|row| row.evaluate(7, field)).collect())
            };
            let wanted = at(&a).resultant(&at(&b), field, &ctx).unwrap();
            assert_eq!(found, wanted);
        }
    }
}
