use super::*;
use crate::base::{Certainty, Rng};
use crate::geometry::routes::{Method, map_degree};
use crate::geometry::testing::{composite, curve, random_map, surface};
use crate::poly::testing::{ratfuns, vars};

fn assert_degree(p: &Parametrization, wanted: u64) {
    for ctx in [Context::default(), Context::default().with_prime_bits(16)] {
        for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
            assert_eq!(
                map_degree(p, Method::Default, &ctx.with_certainty(certainty)),
                Ok(wanted),
                "{p:?} {certainty:?}"
            );
        }
    }
}

#[test]
fn curves() {
    assert_degree(&curve("t^2, t^3"), 1);
    assert_degree(&curve("1, t^2+1/t^2, 5"), 4);
    assert_degree(&curve("a*(t^3+t), (t^3+t)^2/b"), 3);
    assert_degree(&curve("t^2+a*t, t^4"), 1);
}

#[test]
fn surfaces_in_special_position() {
    assert_degree(&surface("s, t, 0"), 1);
    assert_degree(&surface("s^2+s, t^3+t, 7"), 6);
    assert_degree(&surface("s^2, s*t, t^2"), 2);
    assert_degree(&surface("s^2+s, s^4+2*s^3+s^2, t"), 2);
    assert_degree(&surface("s*t/(t+1), s^2, s^3"), 1);
    assert_degree(&surface("t^2*s/(t^2+t+s), s^2+s, s^3, 1/s"), 2);
    assert_degree(&surface("s^3/t, t^2/s"), 5);
    assert_degree(&surface("a*(s+t), s*t+b, (s+t)^2*c"), 2);
}

#[test]
fn degrees_multiply_under_composition() {
    let mut rng = Rng::from_seed(1);
    for degree in 2..5 {
        let outer = Parametrization::unchecked(random_map(&mut rng, "t", 3, degree), vars("t"));
        assert_degree(
            &composite(&outer, &random_map(&mut rng, "t", 1, degree + 1)),
            u64::from(degree) + 1,
        );
    }
    for (inner, wanted) in [
        (random_map(&mut rng, "s t", 2, 2), 4),
        (ratfuns("s+t^2, s*t"), 3),
        (ratfuns("1/s, s/t"), 1),
    ] {
        let outer = Parametrization::unchecked(random_map(&mut rng, "s t", 3, 2), vars("s t"));
        assert_degree(&composite(&outer, &inner), wanted);
    }
}

#[test]
fn multiples_of_the_primes_drawn_for_a_neighbour_do_not_fool_it() {
    let ctx = Context::default();
    let mut trials = curve("t^2+t, t^4").trials(&ctx);
    let n = (0..100)
        .fold(num_bigint::BigInt::from(1), |n, _| n * trials.draw().unwrap().0.field.prime());
    assert_degree(&curve(&format!("t^2+{n}*t, t^4")), 1);
    assert_degree(&surface(&format!("s^2+{n}*s, s^4/{n}, {n}*t^2+t")), 2);
}

#[test]
fn an_upper_bound_below_the_degree_has_no_proof() {
    let (p, ctx) = (surface("s+t, s*t, s^3+t^3"), Context::default());
    assert_eq!([1, 2].map(|bound| is_upper_bound(&p, bound, &ctx)), [Ok(false), Ok(true)]);
}
