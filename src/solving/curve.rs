//! The real points within bounds, where the complex solutions form a curve.

use std::slice;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::intervals::isolating_intervals;
use super::points::{RealPoint, real_points};
use super::system::{System, listed};
use crate::base::{Context, Result, Rng};
use crate::groebner::{self, Blocks, Order, Zeros};
use crate::numbers::square_free_part;
use crate::poly::{Poly, RatFun, Var, gcd_all, resultant};

/// The same as [`real_points`], but a curve of solutions counts as infinite only if infinitely many
/// of its points are real and within the bounds. A bound has at most two unknowns.
///
/// Between two critical values of an unknown, the number of those points over a value is
/// constant. If it is zero at a sample from each gap, for each unknown, then all the coordinates
/// of such a point are critical values.
pub fn real_points_on_curve(system: &System, ctx: &Context) -> Result<Zeros<Vec<RealPoint>>> {
    let found = real_points(system, ctx)?;
    if !matches!(found, Zeros::Infinite(1)) {
        return Ok(found);
    }
    let mut rng = ctx.rng(&system.equations[..]);
    let mut is_met = |critical: &Poly, var: &Var| {
        let roots = isolating_intervals(critical, var, &system.parameters, None, ctx)?;
        for sample in samples(&roots, &mut rng) {
            let slice = real_points(&system.and(&Poly::from(var) - &sample.into()), ctx)?;
            if !listed(slice)?.is_empty() {
                return Ok(true);
            }
        }
        Result::Ok(false)
    };
    // Most overlaps show at a random value, which is all but surely no isolated point's.
    for var in system.unknowns.iter().cycle().take(2 * system.unknowns.len()) {
        let ends = system.bounds.iter().map(RatFun::numerator);
        let ends = ends.filter(|end| system.unknowns.iter().all(|x| x == var || !end.contains(x)));
        if is_met(&Poly::product(ends, ctx)?, var)? {
            return Ok(found);
        }
    }
    let (curve, mut finite) = (system.saturated(ctx)?, system.clone());
    for var in &system.unknowns {
        let critical = critical_values(&curve, var, &system.unknowns, ctx)?;
        if is_met(&critical, var)? {
            return Ok(found);
        }
        finite = finite.and(critical);
    }
    real_points(&finite, ctx)
}

/// A random number in each gap that some disjoint intervals leave.
fn samples(intervals: &[[BigRational; 2]], rng: &mut Rng) -> Vec<BigRational> {
    let share = BigRational::new((rng.word() | 1).into(), BigInt::from(1) << 64);
    let (Some([first, _]), Some([_, last])) = (intervals.first(), intervals.last()) else {
        return vec![share];
    };
    let between =
        intervals.windows(2).map(|pair| &pair[0][1] + (&pair[1][0] - &pair[0][1]) * &share);
    between.chain([first - &share, last + &share]).collect()
}

/// A square-free polynomial in `var`, off whose roots each branch of a curve is continuous, stays
/// real or not real in the `kept` unknowns, and crosses no bound.
///
/// Where no leading coefficient of a basis over `var` vanishes, the curve is finite and flat over
/// the line, so it has no isolated point and no asymptote. A coordinate can turn real only at a
/// multiple root of its own equation over `var`.
fn critical_values(curve: &System, var: &Var, kept: &[Var], ctx: &Context) -> Result<Poly> {
    let own = slice::from_ref(var);
    let others: Vec<Var> = curve.unknowns.iter().filter(|&other| other != var).cloned().collect();
    let (all, order) = ([&others[..], own].concat(), Order::Lexdeg(Blocks::new([others.len()])?));
    let lead = |f: &Poly| groebner::leading_term(f, &others, Order::Tdeg).coefficient;
    let mut factors: Vec<Poly> =
        groebner::basis(&curve.equations, &all, order, ctx)?.iter().map(lead).collect();
    let bounds: Vec<&Poly> = curve.bounds.iter().map(RatFun::numerator).collect();
    factors.extend(bounds.iter().copied().filter(|bound| bound.degree_in(&others) == 0).cloned());
    for other in kept.iter().filter(|&other| other != var) {
        let dropped: Vec<Var> = others.iter().filter(|&x| x != other).cloned().collect();
        let plane = [other.clone(), var.clone()];
        let shadow = gcd_all(&groebner::eliminate(&curve.equations, &dropped, &plane, ctx)?, ctx)?;
        let shadow = square_free_part(&shadow.primitive_in(&plane[..1], ctx)?, ctx)?;
        let is_in_plane = |bound: &&Poly| bound.contains(other) && bound.degree_in(&dropped) == 0;
        let slope = shadow.derivative(other);
        for crossed in bounds.iter().copied().filter(is_in_plane).chain([&slope]) {
            factors.push(resultant(&shadow, crossed, other, ctx)?);
        }
    }
    factors.retain(|f| f.contains(var));
    square_free_part(&Poly::product(&factors, ctx)?.primitive_in(own, ctx)?, ctx)
}
