use super::division::PolyRing;
use super::ring::{Exact, Integers, Polynomials};
use super::*;
use crate::base::{Certainty, Context, Rng};
use crate::poly::testing::{poly, random_sparse, ratfun, vars};
use crate::poly::{Poly, Var};

fn polys(text: &str) -> Vec<Poly> {
    text.split(',').map(|f| poly(f.trim())).collect()
}

fn basis_of(generators: &str, names: &str, order: Order) -> Vec<Poly> {
    let [likely, proved] = [Certainty::Probabilistic, Certainty::Deterministic].map(|certainty| {
        basis(
            &polys(generators),
            &vars(names),
            order,
            &Context::default().with_certainty(certainty),
        )
        .unwrap()
    });
    assert_eq!(likely, proved);
    proved
}

#[test]
fn known_bases() {
    let cyclic = "x+y+z, x*y+y*z+z*x, x*y*z-1";
    assert_eq!(basis_of(cyclic, "x y z", Order::Plex), polys("z^3-1, y^2+y*z+z^2, x+y+z"));
    assert_eq!(basis_of(cyclic, "z y x", Order::Tdeg), polys("x+y+z, y^2+x*y+x^2, x^3-1"));
    assert_eq!(
        basis_of("x-t^2, y-t^3", "t x y", Order::Plex),
        polys("x^3-y^2, t*y-x^2, t*x-y, t^2-x")
    );
    assert_eq!(basis_of("x*y-1, x, 0", "x y", Order::Plex), polys("1"));
    assert_eq!(basis_of("0", "x", Order::Tdeg), []);
}

#[test]
fn a_small_basis_behind_huge_intermediate_coefficients() {
    let generators = "8*x^2*y^2+5*x*y^3+3*x^3*z+x^2*y*z, x^5+2*y^3*z^2+13*y^2*z^3+5*y*z^4, \
        8*x^3+12*y^3+x*z^2+3, 7*x^2*y^4+18*x*y^3*z^2+y^3*z^3";
    assert_eq!(basis_of(generators, "x y z", Order::Tdeg), polys("x, z^2, 4*y^3+1"));
}

#[test]
fn other_names_are_in_the_field() {
    assert_eq!(basis_of("a*x-a, a*y^2-x", "x y", Order::Plex), polys("a*y^2-1, x-1"));
    assert_eq!(
        basis_of("x^2+y^2-r^2, x*y-a", "x y", Order::Plex),
        polys("y^4-r^2*y^2+a^2, a*x+y^3-r^2*y")
    );
    let remainder = normal_form(
        &poly("x^3/2+1"),
        &polys("3*a*x^2-1"),
        &vars("x"),
        Order::Plex,
        &Context::default(),
    );
    assert_eq!(remainder.unwrap(), ratfun("x/(6*a)+1"));
}

fn plain<R: Exact>(ring: R, generators: &[Poly], vars: &[Var], order: Order) -> Vec<Poly> {
    let polys = PolyRing { ring, order, ctx: &Context::default() };
    polys
        .export(&polys.buchberger(polys.import(generators, vars), u64::MAX).unwrap().unwrap(), vars)
        .unwrap()
}

#[test]
fn every_route_agrees_with_plain_buchberger() {
    for seed in 0..48 {
        let ctx =
            Context::default().with_seed(seed).with_prime_bits(if seed % 2 == 0 { 16 } else { 50 });
        let (names, mut rng) = (vars("x y z"), Rng::from_seed(seed));
        let mut random = || {
            &random_sparse(&mut rng, &names, 3, 1, 5)
                + &random_sparse(&mut rng, &names[..1], 1, 2, 5)
        };
        let generators: Vec<_> = (0..2 + usize::from(seed % 3 == 0)).map(|_| random()).collect();
        for order in [Order::Plex, Order::Lexdeg(1), Order::Tdeg] {
            let (main, wanted) = match seed % 3 {
                1 => (&names[..2], plain(Polynomials, &generators, &names[..2], order)),
                _ => (&names[..], plain(Integers, &generators, &names, order)),
            };
            assert!(is_basis_for(&wanted, &generators, main, order, &ctx).unwrap());
            for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
                assert_eq!(
                    basis(&generators, main, order, &ctx.with_certainty(certainty)).unwrap(),
                    wanted,
                    "seed {seed}"
                );
                if main == names {
                    assert_eq!(
                        lifted::basis(&generators, main, order, &ctx.with_certainty(certainty))
                            .unwrap(),
                        wanted
                    );
                }
            }
        }
    }
}

#[test]
fn eliminating_the_parameter_of_the_twisted_cubic() {
    let found = eliminate(
        &polys("x-t, y-t^2, z-t^3"),
        &vars("t"),
        &vars("x y z"),
        &Context::default().proving(),
    );
    assert_eq!(found.unwrap(), polys("y^2-x*z, x*y-z, x^2-y"));
}

#[test]
fn a_proof_sees_through_primes_that_all_agree() {
    // Modulo over half the primes of 9 bits the generators coincide, and over Q they meet in one
    // point.
    let is_prime = |n: &u64| (2..23).all(|d| !n.is_multiple_of(d));
    let product = |range: std::ops::Range<u64>| {
        range.filter(is_prime).map(|p| p.to_string()).collect::<Vec<_>>().join("*")
    };
    let (names, mut fooled) = (vars("x y"), 0);
    let generators = polys(&format!("x+y-1, x+y-1+{}*y", product(256..400)));
    for seed in 0..20 {
        let ctx = Context::default().with_seed(seed).with_prime_bits(9);
        let basis = |certainty| {
            lifted::basis(&generators, &names, Order::Tdeg, &ctx.with_certainty(certainty)).unwrap()
        };
        assert_eq!(basis(Certainty::Deterministic), polys("y, x-1"));
        fooled += usize::from(basis(Certainty::Probabilistic) != polys("y, x-1"));
    }
    assert!(fooled > 0);
}

#[test]
fn the_tests_of_a_proof_refuse() {
    let (names, ctx) = (vars("x y"), Context::default());
    let check = |basis, members| {
        is_basis_for(&polys(basis), &polys(members), &names, Order::Plex, &ctx).unwrap()
    };
    assert!(check("y^3-1, x-y^2", "x*y-1"));
    assert!(!check("y^3-1, x-y^2", "x*y+1"));
    assert!(!check("x*y-1, x^2-y", "x*y-1"));
}

#[test]
fn zeros_are_counted_once_each() {
    let count =
        |text| count_distinct_zeros(&polys(text), &vars("x y"), &Context::default()).unwrap();
    assert_eq!(count("x^2, x*y, y^2"), 1);
    assert_eq!(count("(x^2-a)^2, (y^2-x)^3"), 4);
    assert_eq!(count("x^2+y^2-1, x^2+y^2-2"), 0);
}
