use super::*;
use crate::base::Rng;
use crate::poly::testing::{poly, random_sparse, ratfun, vars};

fn polys(text: &str) -> Vec<Poly> {
    text.split(',').map(|f| poly(f.trim())).collect()
}

fn basis_of(generators: &str, names: &str, order: Order) -> Vec<Poly> {
    basis(&polys(generators), &vars(names), order, &Context::default()).unwrap()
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

fn plain<R: Exact>(ring: &R, generators: &[Poly], vars: &[Var], order: Order) -> Vec<Poly> {
    let ctx = Context::default();
    let found = buchberger(import_all(ring, generators, vars, order), ring, &ctx).unwrap();
    found.iter().map(|f| ring.export(f, vars, &ctx).unwrap()).collect()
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
        for order in [Order::Plex, Order::Lexdeg(1)] {
            let (main, wanted) = match seed % 3 {
                1 => (&names[..2], plain(&Polynomials, &generators, &names[..2], order)),
                _ => (&names[..], plain(&Integers, &generators, &names, order)),
            };
            assert_eq!(basis(&generators, main, order, &ctx).unwrap(), wanted, "seed {seed}");
            assert!(contains_all(&wanted, &generators, main, order, &ctx).unwrap());
            if main == names {
                assert_eq!(modular_basis(&generators, main, order, &ctx).unwrap(), wanted);
            }
        }
    }
}

#[test]
fn eliminating_the_parameter_of_the_twisted_cubic() {
    let found =
        eliminate(&polys("x-t, y-t^2, z-t^3"), &vars("t"), &vars("x y z"), &Context::default());
    assert_eq!(found.unwrap(), polys("y^2-x*z, x*y-z, x^2-y"));
}

#[test]
fn planted_polynomials_are_recovered_from_their_images() {
    let (main, parameters) = (vars("x"), vars("a b"));
    let planted = polys("(a^3*b+7)*x^2+(123456789123456789*b^2-a)*x+1, x-a^5*b, 1");
    for bits in [16, 50] {
        let ctx = Context::default().with_prime_bits(bits);
        let image = |sample: &Sample, _: &mut Rng| {
            Ok(planted.iter().map(|f| sample.image(f, &main)).collect())
        };
        assert_eq!(
            lift_polys("test", &main, &parameters, &mut ctx.rng(&planted[..]), &ctx, image)
                .unwrap(),
            planted
        );
    }
}
