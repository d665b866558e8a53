use num_rational::BigRational;

use super::division::PolyRing;
use super::ring::{Exact, Integers, Polynomials};
use super::*;
use crate::base::{Certainty, Context, Rng};
use crate::modular::Field;
use crate::poly::testing::{poly, random_dense, random_sparse, ratfun, vars};
use crate::poly::{Poly, Specialization, Trials, Var};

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
    let basis = polys.buchberger(polys.import(generators, vars), &mut |_| Ok(true));
    polys.export(&basis.unwrap().unwrap(), vars).unwrap()
}

fn orders(count: usize) -> [Order; 5] {
    let blocks = |lengths: &[usize]| Order::Lexdeg(Blocks::new(lengths.to_vec()).unwrap());
    [Order::Plex, Order::Tdeg, Order::Grlex(count), blocks(&[1]), blocks(&[1, 1])]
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
        let main = &names[..if seed % 3 == 1 { 2 } else { 3 }];
        for order in orders(main.len()) {
            let wanted = match main.len() {
                2 => plain(Polynomials, &generators, main, order),
                _ => plain(Integers, &generators, main, order),
            };
            assert!(is_basis_for(&wanted, &generators, main, order, &ctx).unwrap());
            for found in [
                basis(&generators, main, order, &ctx),
                basis(&generators, main, order, &ctx.proving()),
                likely_basis(&generators, main, order, 0, &ctx),
                lifted::proved_basis(&generators, main, order, &ctx),
            ] {
                assert_eq!(found.unwrap(), wanted, "seed {seed}, {order:?}");
            }
        }
    }
}

/// With tiny primes most replays meet other terms or another rank, and must notice.
#[test]
fn f4_agrees_with_buchberger_modulo_each_prime_with_one_trace() {
    let (names, ctx) = (vars("x y z w"), &Context::default());
    for seed in 0..40 {
        let mut rng = Rng::from_seed(seed);
        let random = |_| match seed % 2 {
            0 => random_sparse(&mut rng, &names, 4, 1, 30),
            _ => random_dense(&mut rng, &names, 2, 30),
        };
        let (generators, trace): (Vec<Poly>, _) =
            ((0..3 + seed % 3).map(random).collect(), Trace::default());
        for prime in [(1 << 50) - 27, 65537, 3, 5, 7, 7, 11, 31, 257, 65537] {
            let at = Specialization::modulo(Field::new(prime));
            let polys = PolyRing::at(&at, Order::Tdeg, ctx);
            let images = polys.images(&generators, &names, &at).unwrap();
            let wanted = polys.buchberger(images.clone(), &mut |_| Ok(true)).unwrap();
            assert_eq!(polys.f4(&images, &trace).ok(), wanted, "seed {seed} modulo {prime}");
        }
    }
}

#[test]
fn a_pruned_trace_gives_the_same_bases() {
    let (names, ctx) = (vars("x y z w"), &Context::default());
    for seed in 0..6 {
        let mut rng = Rng::from_seed(seed);
        let generators =
            Vec::from_iter((0..4).map(|k| random_dense(&mut rng, &names, 2 + k / 3, 30)));
        let (trace, mut trials) = (Trace::for_lifting(), Trials::over(&generators, &names, ctx));
        for _ in 0..8 {
            let at = trials.draw().unwrap().0;
            let polys = PolyRing::at(&at, Order::Tdeg, ctx);
            let images = polys.images(&generators, &names, &at).unwrap();
            assert_eq!(polys.f4(&images, &trace), polys.f4(&images, &Trace::default()));
        }
    }
}

#[test]
fn f4_serves_algebraic_numbers() {
    let root = crate::numbers::power(
        &2.into(),
        &BigRational::new(1.into(), 3.into()),
        &Context::default(),
    );
    let (names, ctx) = (vars("x y"), &Context::default());
    let with_root = |f: &Poly| {
        f.compose(&vars("r"), &[root.clone().unwrap()], ctx).unwrap().numerator().clone()
    };
    let generators: Vec<Poly> = polys("x^2+r*y^2-a, r*x*y-y+1").iter().map(with_root).collect();
    for order in orders(2) {
        let found = likely_basis(&generators, &names, order, 0, ctx);
        assert_eq!(found.unwrap(), plain(Polynomials, &generators, &names, order));
    }
}

#[test]
fn the_leading_monomials_give_the_extent() {
    let extent = |text| extent(&polys(text), &vars("x y z"), &Context::default()).unwrap();
    assert_eq!(extent("x^3, y^2, z^5, x*y*z^2"), Extent::Finite(24));
    assert_eq!(extent("x^1000-y, y^1000-z, z^1000-x"), Extent::Finite(1_000_000_000));
    assert_eq!(extent("x*y-1, x"), Extent::Finite(0));
    assert_eq!(extent("x*y, x*z"), Extent::Infinite(2));
    assert_eq!(extent("x*y, y*z, z*x"), Extent::Infinite(1));
    assert_eq!(extent("0"), Extent::Infinite(3));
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
        let proved = lifted::proved_basis(&generators, &names, Order::Tdeg, &ctx);
        assert_eq!(proved.unwrap(), polys("y, x-1"));
        fooled += usize::from(
            likely_basis(&generators, &names, Order::Tdeg, 0, &ctx).unwrap() != polys("y, x-1"),
        );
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
