use num_bigint::BigInt;
use num_rational::BigRational;

use super::enclosure::Enclosures;
use super::*;
use crate::base::ball::Ball;
use crate::base::{Context, Rng};
use crate::poly::testing::{poly, random_dense, ratfun, vars};
use crate::poly::{Elementary, Poly, RatFun, Tower, Var, cofactors, factor_over, resultant};

const BITS: u64 = 300;

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn radical(number: &str, index: i64, ctx: &Context) -> RatFun {
    power(&ratfun(number), &fraction(1, index), ctx).unwrap()
}

fn root(polynomial: &str, index: u32, ctx: &Context) -> RatFun {
    Roots::of(&poly(polynomial), &Var::new("x"), ctx).unwrap().indexed(Some(index), ctx).unwrap()
}

fn function(function: Elementary, argument: &RatFun, ctx: &Context) -> RatFun {
    elementary(function, argument, ctx).unwrap()
}

/// Generators of fields: Galois or not, towers, and one in which next to no prime splits.
fn fields(ctx: &Context) -> Vec<Vec<RatFun>> {
    let nested = add(&radical("2", 2, ctx), &ratfun("1"), ctx).unwrap();
    vec![
        vec![radical("2", 2, ctx)],
        vec![imaginary_unit(), radical("3", 2, ctx)],
        vec![radical("2", 3, ctx), radical("-3", 2, ctx)],
        vec![power(&nested, &fraction(1, 2), ctx).unwrap(), radical("2", 2, ctx)],
        vec![root("x^3-x-1", 1, ctx), root("x^3-x-1", 2, ctx)],
        vec![root("x^8-x-1", 2, ctx)],
    ]
}

/// A value, and a disc around it that was computed from discs alone.
struct Enclosed {
    value: RatFun,
    ball: Ball,
}

/// The disc of a value, at a fixed value of `t`.
fn disc(value: &RatFun, ctx: &Context) -> Ball {
    let t = Ball::fraction(&fraction(7, 10), BITS);
    Enclosures::new(BITS, ctx).with(&Var::new("t"), t).function(value).unwrap()
}

fn random_value(leaves: &[RatFun], depth: u32, rng: &mut Rng, ctx: &Context) -> Enclosed {
    if depth == 0 {
        let integer = BigInt::from(rng.between(1, 9)).into();
        let value = leaves.get(rng.below(leaves.len() as u64 + 1) as usize).unwrap_or(&integer);
        return Enclosed { ball: disc(value, ctx), value: value.clone() };
    }
    let [a, b] = [(); 2].map(|()| random_value(leaves, depth - 1, rng, ctx));
    let (value, ball) = match rng.below(4) {
        0 => (sub(&a.value, &b.value, ctx), &a.ball - &b.ball),
        1 => (mul(&a.value, &b.value, ctx), &a.ball * &b.ball),
        2 if !b.value.is_zero() => (div(&a.value, &b.value, ctx), &a.ball / &b.ball),
        _ => (add(&a.value, &b.value, ctx), &a.ball + &b.ball),
    };
    Enclosed { value: value.unwrap(), ball }
}

#[test]
fn exact_arithmetic_agrees_with_enclosures() {
    let (ctx, mut rng) = (&Context::default(), Rng::from_seed(1));
    let turn = |n| div(&pi(), &BigInt::from(n).into(), ctx).unwrap();
    let of = |f, argument| function(f, &ratfun(argument), ctx);
    let mut pools = fields(ctx);
    pools.extend([
        vec![
            radical("2", 2, ctx),
            radical("6", 2, ctx),
            radical("3", 2, ctx),
            radical("2", 4, ctx),
        ],
        vec![function(Elementary::Cos, &turn(5), ctx), radical("5", 2, ctx), pi()],
        vec![of(Elementary::Cos, "t"), of(Elementary::Sin, "2*t"), of(Elementary::Sin, "t/2")],
        vec![of(Elementary::Exp, "t"), of(Elementary::Sinh, "2*t"), radical("2", 2, ctx)],
        vec![radical("1+t^2", 2, ctx), radical("t", 2, ctx), ratfun("t")],
    ]);
    for leaves in &pools {
        for _ in 0..12 {
            let Enclosed { value, ball } = random_value(leaves, 3, &mut rng, ctx);
            let gap = &disc(&value, ctx) - &ball;
            assert!(gap.may_be_zero() && gap.log_radius() < -100.0, "{value}");
            assert_eq!(value.is_zero(), ball.may_be_zero(), "{value}");
        }
    }
}

#[test]
fn a_root_of_a_power_is_the_principal_one() {
    let (ctx, mut rng) = (&Context::default(), Rng::from_seed(2));
    for leaves in &fields(ctx)[..3] {
        for _ in 0..6 {
            let value = random_value(leaves, 2, &mut rng, ctx).value;
            let root = power(&pow(&value, 2, ctx).unwrap(), &fraction(1, 2), ctx).unwrap();
            let [real, imaginary] = parts(&value, ctx).unwrap();
            let decides = if real.is_zero() { imaginary } else { real };
            let is_left = compare(&decides, &ratfun("0"), ctx).unwrap().is_lt();
            let gap = if is_left { add(&root, &value, ctx) } else { sub(&root, &value, ctx) };
            assert!(gap.unwrap().is_zero(), "{value}");
        }
    }
}

/// Dense polynomials in `x` and `y` over one tower, which is returned too.
fn polynomials(field: &[RatFun], degree: u32, rng: &mut Rng, ctx: &Context) -> ([Poly; 3], Tower) {
    let numbers = common(field, ctx).unwrap();
    let mut dense = || random_dense(rng, &vars("x y"), degree, 9);
    let polys = [(); 3].map(|()| {
        numbers.iter().fold(dense(), |sum, a| &sum + &a.numerator().mul(&dense(), ctx).unwrap())
    });
    let tower = Tower::of(&polys);
    (polys, tower)
}

#[test]
fn planted_gcds_are_found() {
    let (ctx, mut rng) = (&Context::default(), Rng::from_seed(3));
    for field in fields(ctx) {
        let ([a, b, c], _) = polynomials(&field, 2, &mut rng, ctx);
        let [ac, bc] = [&a, &b].map(|f| f.mul(&c, ctx).unwrap());
        assert_eq!(cofactors(&ac, &bc, ctx).unwrap().gcd, c.normalized(ctx).unwrap());
        assert!(resultant(&ac, &bc, &Var::new("x"), ctx).unwrap().is_zero());
        assert_eq!(RatFun::new(ac, bc, ctx).unwrap(), RatFun::new(a, b, ctx).unwrap());
    }
}

#[test]
fn planted_factors_are_found() {
    let (ctx, mut rng) = (&Context::default(), Rng::from_seed(4));
    for field in fields(ctx) {
        let ([a, b, c], tower) = polynomials(&field, 1, &mut rng, ctx);
        let product = [&b, &c, &c].iter().fold(a.clone(), |f, g| f.mul(g, ctx).unwrap());
        let found = factor_over(&product, &tower, ctx).unwrap().factors;
        assert_eq!(found.len(), 3, "{product}");
        for (planted, multiplicity) in [(a, 1), (b, 1), (c, 2)] {
            let planted = planted.normalized(ctx).unwrap();
            assert!(found.iter().any(|f| f.base == planted && f.multiplicity == multiplicity));
        }
    }
}
