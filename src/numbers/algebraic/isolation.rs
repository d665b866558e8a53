//! Discs that isolate the complex roots of a polynomial over Z.

use std::cmp::Ordering;
use std::f64::consts::TAU;
use std::sync::Arc;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{ToPrimitive, Zero};

use crate::base::ball::{Ball, refined};
use crate::base::{Context, Result, integer};
use crate::poly::IsolatedRoot;

/// Coefficients are cut to so many bits, which leaves a double room for their sums.
const FLOAT_BITS: u64 = 960;

/// The value and the derivative.
fn value_and_slope(coefficients: &[BigInt], z: &Ball, ctx: &Context) -> Result<[Ball; 2]> {
    let slopes: Vec<BigInt> = coefficients.iter().zip(0u32..).skip(1).map(|(c, k)| c * k).collect();
    Ok([z.polynomial(coefficients, z.bits(), ctx)?, z.polynomial(&slopes, z.bits(), ctx)?])
}

/// A disc around `z` that holds a root: for degree `n`, one is within `n` Newton steps.
fn inclusion(z: &Ball, step: &Ball, degree: usize) -> Ball {
    z.widened(&(step * &Ball::integer(degree, 64)))
}

/// The roots of a square-free polynomial with a constant term.
///
/// Aberth's iteration moves all the points at once, in `n^2` operations. Its result is proved when
/// the `n` discs that hold a root each are far apart. Until then the precision doubles.
pub fn isolate(coefficients: Arc<[BigInt]>, ctx: &Context) -> Result<Vec<IsolatedRoot>> {
    let (mut points, degree) = (first_points(&coefficients, ctx)?, coefficients.len() - 1);
    if let Some(roots) = proved(&coefficients, &points, ctx)? {
        return Ok(roots);
    }
    refined("where the roots are", 64, ctx, |bits| {
        points.iter_mut().for_each(|z| *z = z.centre(bits));
        let mut moving: Vec<usize> = (0..degree).collect();
        for _ in 0..100 + bits {
            for k in std::mem::take(&mut moving) {
                let [value, slope] = value_and_slope(&coefficients, &points[k], ctx)?;
                let others = points.iter().map(|z| (&points[k] - z).centre(64));
                let pulls = others.filter(|gap| !gap.may_be_zero()).map(|gap| gap.inverse());
                let pull = pulls.fold(Ball::integer(0, 64), |sum, pull| &sum + &pull);
                let step = &value.centre(bits) / &(&slope - &(&value * &pull)).centre(bits);
                if !value.may_be_zero() && step.log_above().is_finite() {
                    points[k] = (&points[k] - &step).centre(bits);
                    moving.extend(
                        (step.log_above() > points[k].log_above() + 8.0 - bits as f64).then_some(k),
                    );
                }
            }
        }
        proved(&coefficients, &points, ctx)
    })
}

/// The discs around some points, if they are far apart.
fn proved(
    coefficients: &Arc<[BigInt]>,
    points: &[Ball],
    ctx: &Context,
) -> Result<Option<Vec<IsolatedRoot>>> {
    let mut roots = Vec::new();
    for (k, z) in points.iter().enumerate() {
        ctx.check()?;
        let [value, slope] = value_and_slope(coefficients, z, ctx)?;
        let disc = inclusion(z, &(&value / &slope), points.len());
        let others = points[..k].iter().chain(&points[k + 1..]);
        let distance = others.map(|other| (z - other).log_below()).fold(z.log_below(), f64::min);
        if disc.log_radius() + (points.len() as f64).log2() + 6.0 >= distance {
            return Ok(None);
        }
        let coefficients = coefficients.clone();
        roots.push(IsolatedRoot { coefficients, disc, clearance: distance - 1.0 });
    }
    Ok(Some(roots))
}

/// Where Aberth's iteration leads in floating point, if the coefficients fit that. A point rests
/// once its value drowns in the rounding errors.
fn first_points(coefficients: &[BigInt], ctx: &Context) -> Result<Vec<Ball>> {
    let (circles, degree) = (starting_points(coefficients), coefficients.len() - 1);
    let ball = |z: &Polar| Ball::polar(z.log_modulus, z.argument, 64);
    let height = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
    let dropped = height.saturating_sub(FLOAT_BITS);
    if [0, degree].iter().any(|&k| dropped > 0 && coefficients[k].bits() < dropped + 64) {
        return Ok(circles.iter().map(ball).collect());
    }
    let floats: Vec<f64> = coefficients.iter().flat_map(|c| (c >> dropped).to_f64()).collect();
    // Outside the unit circle the reversed polynomial is evaluated, so that no power overflows.
    let newton_step = |z: Complex64| {
        let is_inside = z.norm() <= 1.0;
        let (x, zero) = (if is_inside { z } else { z.finv() }, Complex64::ZERO);
        let (mut value, mut slope, mut noise, modulus) = (zero, zero, 0.0, x.norm());
        for k in 0..=degree {
            let c = floats[if is_inside { degree - k } else { k }];
            (value, slope, noise) = (value * x + c, slope * x + value, noise * modulus + c.abs());
        }
        let ratio = slope.fdiv(value);
        let step = if is_inside { ratio.finv() } else { z.fdiv(degree as f64 - x * ratio) };
        (value.norm() > 4.0 * f64::EPSILON * noise).then_some(step)
    };
    let mut points: Vec<Complex64> =
        circles.iter().map(|z| Complex64::from_polar(z.log_modulus.exp2(), z.argument)).collect();
    let mut moving: Vec<usize> = (0..degree).collect();
    for _ in 0..100 {
        for k in std::mem::take(&mut moving) {
            ctx.check()?;
            let Some(step) = newton_step(points[k]) else { continue };
            let gaps = points.iter().map(|z| points[k] - z).filter(|gap| !gap.is_zero());
            let next =
                points[k] - step / (1.0 - step * gaps.map(|gap| gap.inv()).sum::<Complex64>());
            if next.is_finite() && !next.is_zero() && !points.contains(&next) {
                points[k] = next;
                moving.push(k);
            }
        }
    }
    Ok(points.iter().map(|z| Ball::polar(z.norm().log2(), z.arg(), 64)).collect())
}

struct Polar {
    log_modulus: f64,
    argument: f64,
}

/// Points on circles whose radii are the slopes of the Newton polygon (Bini, 1996).
fn starting_points(coefficients: &[BigInt]) -> Vec<Polar> {
    let height = |k: usize| integer::log2(coefficients[k].magnitude());
    let (mut points, mut low) = (Vec::new(), 0);
    let radius = |low: usize, high: usize| (height(low) - height(high)) / (high - low) as f64;
    while let Some(high) = (low + 1..coefficients.len())
        .rev()
        .filter(|&k| !coefficients[k].is_zero())
        .min_by(|&a, &b| radius(low, a).total_cmp(&radius(low, b)))
    {
        // The offset keeps the points off the real axis, and off those of other circles.
        let argument = |k: usize| TAU * k as f64 / (high - low) as f64 + 0.4 + low as f64;
        points.extend(
            (0..high - low)
                .map(|k| Polar { log_modulus: radius(low, high), argument: argument(k) }),
        );
        low = high;
    }
    points
}

/// A simple root that lies in ever smaller discs, with no regard to where the others are.
///
/// If `M` bounds the second derivative within `|z|` of `z`, the first stays off zero within
/// `|f'(z)| / M`. So there is no second root that near.
pub fn isolate_one(
    coefficients: Arc<[BigInt]>,
    enclose: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<IsolatedRoot> {
    let log_degree = (coefficients.len() as f64).log2();
    refined("where a root is", 64, ctx, |bits| {
        let disc = enclose(bits)?;
        let (z, reach) = (disc.centre(disc.bits().max(bits)), disc.log_above() + 1.0);
        let term = |(k, c): (usize, &BigInt)| c.bits() as f64 + (k as f64 - 2.0) * reach;
        let largest = coefficients.iter().enumerate().skip(2).map(term).fold(f64::MIN, f64::max);
        let [_, slope] = value_and_slope(&coefficients, &z, ctx)?;
        let distance = (slope.log_below() - largest - 3.0 * log_degree).min(disc.log_below()) - 1.0;
        let is_close = disc.log_radius() + log_degree + 6.0 < distance;
        let coefficients = coefficients.clone();
        Ok(is_close.then_some(IsolatedRoot { coefficients, disc, clearance: distance - 1.0 }))
    })
}

/// A disc around the root with about so many bits right, by Newton's method. It holds that root, as
/// it holds one and reaches no other.
pub fn enclose_root(root: &IsolatedRoot, bits: u64, ctx: &Context) -> Result<Ball> {
    let is_enough = |disc: &Ball| disc.log_radius() <= disc.log_above() - bits as f64;
    let (mut z, mut working) = (root.disc.clone(), root.disc.bits());
    if is_enough(&z) {
        return Ok(z);
    }
    loop {
        // Beyond the bits that are wanted, the rest is lost to cancellation among close roots.
        working = (2 * working).min(bits.max(working + working / 2) + 32);
        let centre = z.centre(working);
        let [value, slope] = value_and_slope(&root.coefficients, &centre, ctx)?;
        let step = &value / &slope;
        let disc = inclusion(&centre, &step, root.coefficients.len() - 1);
        if is_enough(&disc) && (&disc - &root.disc).log_above() < root.clearance {
            return Ok(disc);
        }
        z = if step.log_above().is_finite() { &centre - &step } else { centre };
    }
}

/// For each root, a number that rises with its argument. It is 0 on the positive axis, and opposite
/// for conjugates.
///
/// A disc that meets the real axis holds a real root, or it would be too near the conjugate.
pub fn directions(roots: &[IsolatedRoot], ctx: &Context) -> Result<Vec<i64>> {
    let half = |root: &IsolatedRoot| root.disc.imaginary_part().sign();
    let mut rays: Vec<Vec<&IsolatedRoot>> = Vec::new();
    'roots: for root in roots.iter().filter(|root| half(root) == Some(Ordering::Greater)) {
        let (mut low, mut high) = (0, rays.len());
        while low < high {
            let middle = low.midpoint(high);
            match compare_arguments(root, rays[middle][0], ctx)? {
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => {
                    rays[middle].push(root);
                    continue 'roots;
                }
            }
        }
        rays.insert(low, vec![root]);
    }
    let ray = |disc: Ball| {
        let holds =
            |ray: &Vec<&IsolatedRoot>| ray.iter().any(|root| (&root.disc - &disc).may_be_zero());
        1 + rays.iter().position(holds).unwrap_or(0) as i64
    };
    let direction = |root: &IsolatedRoot| match half(root) {
        Some(Ordering::Greater) => ray(root.disc.clone()),
        Some(_) => -ray(root.disc.conjugate()),
        None if root.disc.sign() == Some(Ordering::Less) => 1 + rays.len() as i64,
        None => 0,
    };
    Ok(roots.iter().map(direction).collect())
}

/// The order of the arguments of two roots in the upper half plane: the sign of `Im(a / b)`.
///
/// That is `Im(a conj(b)) / |b|^2`. For degree `n` and measure `M`, the products of two roots are those
/// of an integer polynomial of degree `n (n - 1) / 2` and measure at most `M^(n - 1)`. If one is not
/// real, Mahler's bound keeps it away from its conjugate.
fn compare_arguments(a: &IsolatedRoot, b: &IsolatedRoot, ctx: &Context) -> Result<Ordering> {
    let is_even = a.coefficients.iter().skip(1).step_by(2).all(Zero::is_zero);
    if is_even && a.disc.sign().is_none() && b.disc.sign().is_none() {
        return Ok(Ordering::Equal);
    }
    let n = a.coefficients.len() as f64 - 1.0;
    let measure = integer::log2(&a.coefficients.iter().map(BigInt::magnitude).sum());
    let pairs = n * (n - 1.0) / 2.0;
    let separation = pairs * (pairs.log2() + (n - 1.0) * measure) + 2.0 * measure + 4.0;
    refined("the order of two roots", 32, ctx, |bits| {
        let slant = (&enclose_root(a, bits, ctx)? / &enclose_root(b, bits, ctx)?).imaginary_part();
        Ok(slant.sign().or((slant.log_above() < -separation).then_some(Ordering::Equal)))
    })
}
