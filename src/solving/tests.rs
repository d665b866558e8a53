use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;
use crate::base::{Context, Rng, decimal, integer};
use crate::groebner::Zeros;
use crate::numbers::{Parameters, Roots};
use crate::poly::testing::{poly, random_dense, vars};
use crate::poly::{Poly, RatFun, Var};

fn problem(equations: &[Poly], unknowns: &[Var]) -> Problem {
    let zero = equations.iter().cloned().map(RatFun::from).collect();
    Problem { unknowns: unknowns.to_vec(), zero, ..Problem::default() }
}

fn real_points(problem: &Problem, ctx: &Context) -> Vec<RealPoint> {
    listed(super::real_points(&System::new(problem, ctx).unwrap(), ctx).unwrap()).unwrap()
}

fn fraction(rng: &mut Rng, bound: i64) -> BigRational {
    BigRational::new(rng.between(-bound, bound).into(), rng.between(1, bound).into())
}

/// Roots that are dyadic, multiple, huge or very close, among complex ones that are close to them.
#[test]
fn each_planted_root_gets_its_own_interval() {
    let (x, ctx) = (&Var::new("x"), &Context::default());
    for seed in 0..60 {
        let (mut rng, mut roots, mut factors) = (Rng::from_seed(seed), BTreeSet::new(), Vec::new());
        for _ in 0..1 + seed % 9 {
            let centre = fraction(&mut rng, [4, 1 << 40][seed as usize % 2]);
            let gap = BigRational::new(1.into(), BigInt::from(3) << rng.below(400));
            let line = |root: &BigRational| &Poly::from(x) - &root.clone().into();
            factors.push(&line(&centre).pow(2, ctx).unwrap() + &(&gap * &gap).into());
            for root in [&centre + &gap, centre].into_iter().skip(rng.below(3) as usize) {
                factors.push(line(&root).pow(1 + rng.below(2) as u32, ctx).unwrap());
                roots.insert(root);
            }
        }
        let f = Poly::product(&factors, ctx).unwrap();
        let found = isolating_intervals(&f, x, &Parameters::default(), None, ctx).unwrap();
        assert_eq!(found.len(), roots.len(), "seed {seed}");
        assert!(
            found.iter().zip(&roots).all(|([a, b], root)| a <= root && root <= b),
            "seed {seed}"
        );
        assert!(found.windows(2).all(|pair| pair[0][1] < pair[1][0]), "seed {seed}");
    }
}

#[test]
fn de_casteljau_is_within_its_error_of_the_exact_means() {
    let mut rng = Rng::from_seed(1);
    for n in [1, 2, 31, 32, 33, 100] {
        let mut row: Vec<BigInt> =
            (0..=n).map(|_| BigInt::from(rng.word() as i64) << rng.below(90)).collect();
        let [left, right] = casteljau::halves(&row, &Context::default()).unwrap();
        for level in 0..=n {
            for (exact, found) in [(&row[0], &left[level]), (&row[n - level], &right[n - level])] {
                let lost = integer::shifted(exact, -(level as i64)) - found;
                assert!((BigInt::ZERO..casteljau::error(n).into()).contains(&lost), "{n}, {level}");
            }
            row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
        }
    }
}

/// A grid of points, some multiple, after a triangular change of coordinates that keeps them apart
/// and a mixing of the equations that keeps their ideal.
#[test]
fn planted_points_come_back_exactly_and_as_decimals() {
    let names = vars("x y z");
    for seed in 0..24 {
        let bits = if seed % 2 == 0 { 20 } else { 50 };
        let (mut rng, ctx) = (Rng::from_seed(seed), &Context::default().with_prime_bits(bits));
        let (mut points, mut equations) = (vec![Vec::<Poly>::new()], Vec::<Poly>::new());
        for k in 0..3 {
            let shift = random_dense(&mut rng, &names[..k], seed as u32 % 3, 2);
            let values = BTreeSet::from_iter((0..2).map(|_| Poly::from(fraction(&mut rng, 3))));
            let factor = |value| {
                (&(&Poly::from(&names[k]) - &shift) - value)
                    .pow(1 + rng.below(3) as u32 / 2, ctx)
                    .unwrap()
            };
            let own = Poly::product(&Vec::from_iter(values.iter().map(factor)), ctx).unwrap();
            equations.push(equations.iter().fold(own, |sum, earlier| &sum + earlier));
            let longer = |start: &Vec<Poly>| {
                let base = shift.substitute(&names[..k], start, ctx).unwrap();
                Vec::from_iter(values.iter().map(|value| [&start[..], &[&base + value]].concat()))
            };
            points = points.iter().flat_map(longer).collect();
        }
        let problem = problem(&equations, &names);
        let sorted = |mut points: Vec<Vec<RatFun>>| {
            points.sort();
            points
        };
        let wanted = sorted(
            points.into_iter().map(|point| point.into_iter().map(RatFun::from).collect()).collect(),
        );
        assert_eq!(sorted(solve(&problem, ctx).unwrap()), wanted, "seed {seed}");
        let real = real_points(&problem, ctx);
        assert_eq!(sorted(real.iter().map(|point| point.exact(ctx).unwrap()).collect()), wanted);
        for point in &real {
            let rounded = |x: &RatFun| decimal::significant(x.as_constant().unwrap(), 30);
            let exact = Vec::from_iter(point.exact(ctx).unwrap().iter().map(rounded));
            assert_eq!(point.decimals(30, ctx).unwrap(), exact, "seed {seed}");
        }
        let system = System::new(&problem, ctx).unwrap();
        assert_eq!(complex_points(&system, &[], 10, ctx).unwrap().len(), wanted.len());
    }
}

/// A real root gets its index without the complex ones, and must get the same.
#[test]
fn real_roots_are_named_as_among_all_roots() {
    let (names, ctx) = (vars("x"), &Context::default());
    for seed in 0..40 {
        let f = random_dense(&mut Rng::from_seed(seed), &names, 3 + seed as u32 % 6, 20);
        let all = Roots::of(&f, &names[0], ctx).unwrap().all(ctx).unwrap();
        let real = all.iter().filter(|root| crate::numbers::is_real(root, ctx).unwrap());
        let found = real_points(&problem(&[f], &names), ctx);
        let found =
            BTreeSet::from_iter(found.iter().map(|point| point.exact(ctx).unwrap().remove(0)));
        assert_eq!(found, real.cloned().collect(), "seed {seed}");
    }
}

#[test]
fn a_curve_counts_by_its_real_points_within_the_bounds() {
    let (names, ctx) = (vars("x y"), &Context::default());
    let count = |curve: &str, [low, high]: [i64; 2]| {
        let mut problem = problem(&[poly(curve)], &names);
        for var in &names {
            problem.confine(var, &[Some(low.into()), Some(high.into())], ctx).unwrap();
        }
        match real_points_on_curve(&System::new(&problem, ctx).unwrap(), ctx).unwrap() {
            Zeros::Finite(points) => Some(points.len()),
            Zeros::Infinite(_) => None,
        }
    };
    assert_eq!(count("x^2+y^2", [-1, 1]), Some(1));
    assert_eq!(count("x^2+y^2-2", [-1, 1]), Some(4));
    assert_eq!(count("x^2+y^2-3", [-1, 1]), Some(0));
    assert_eq!(count("y^2-x^2*(x-1)", [-1, 1]), Some(2));
    assert_eq!(count("x-1", [-1, 1]), None);
    // So small an oval escapes the random samples.
    assert_eq!(count("10^12*((3*x-1)^2+(3*y-1)^2)-1", [0, 1]), None);
}
