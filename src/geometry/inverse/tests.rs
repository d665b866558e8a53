use super::*;
use crate::base::Rng;
use crate::geometry::routes::{Method, inverse_map};
use crate::geometry::testing::{composite, contexts, coordinates, curve, random, surface};
use crate::poly::testing::ratfuns;

fn inverse_of(p: &Parametrization, ctx: &Context) -> Result<Vec<RatFun>> {
    inverse_map(p, &coordinates(p), Method::Default, &ctx.proving())
}

#[test]
fn small_inverses_are_the_textbook_ones() {
    for (p, wanted) in [
        (curve("t^2-1, t^3-t"), "y/x"),
        (curve("(1-t^2)/(1+t^2), 2*t/(1+t^2)"), "y/(x+1)"),
        (curve("t^2, t^1001+t^4"), "(y-x^2)/x^500"),
        (curve("t^1000, t^1001"), "y/x"),
        (curve("1, 1/t, 1/t^2"), "1/y"),
        (curve("a*t^2, t^3/b"), "a*b*y/x"),
        (surface("1/s, 1/t"), "1/x, 1/y"),
        (surface("s*t, s, t^2"), "y, x/y"),
        (surface("s, t+s^500"), "x, y-x^500"),
        (surface("s^2, t^2, s+t, s-t"), "(z+w)/2, (z-w)/2"),
    ] {
        for ctx in contexts().take(if p.degree(&Context::default()).unwrap() < 9 { 4 } else { 1 }) {
            assert_eq!(inverse_of(&p, &ctx).unwrap(), ratfuns(wanted));
        }
    }
}

#[test]
fn an_improper_map_is_refused_with_its_degree() {
    let error = inverse_of(&surface("s^3, t, s^3*t"), &Context::default()).unwrap_err();
    assert!(error.to_string().contains("the map degree is 3"), "{error}");
}

/// The degrees of the quotients of adjoints, after checking them at a rational point.
fn adjoint_degrees(p: &Parametrization, ctx: &Context) -> Vec<u32> {
    let x = coordinates(p);
    let graph = Graph::new(p, &x, ctx).unwrap();
    let point = &ratfuns("17/5, 0-23/7")[..p.vars().len()];
    let image = composite(p, point);
    let degree = |var: usize| {
        let inverse = Inverter(&graph).by_adjoints(var, ctx).unwrap().unwrap();
        assert_eq!(inverse.compose(&x, image.components(), ctx).unwrap(), point[var]);
        inverse.numerator().degree_in(&x).max(inverse.denominator().degree_in(&x))
    };
    (0..p.vars().len()).map(degree).collect()
}

#[test]
fn adjoints_of_dense_input_have_the_expected_degree() {
    let (mut rng, ctx) = (Rng::from_seed(1), Context::default());
    assert_eq!(adjoint_degrees(&random(&mut rng, "t", 2, 20), &ctx), [18]);
    assert_eq!(adjoint_degrees(&random(&mut rng, "t", 4, 6), &ctx), [4]);
    assert_eq!(adjoint_degrees(&random(&mut rng, "s t", 3, 3), &ctx), [7, 7]);
}

#[test]
fn adjoints_allow_for_base_points() {
    let mut rng = Rng::from_seed(2);
    let quartic = random(&mut rng, "s t", 3, 2);
    for p in [
        surface("s, t, s^3+t^2"),
        surface("s^2*t, s*t^3+1, a*s-t^2"),
        surface("s-s^3/3+s*t^2, t-t^3/3+t*s^2, s^2-t^2"),
        composite(&quartic, &ratfuns("(s+1)/(t-2)+3, (t+s)/(t-2)")),
        composite(&quartic, &ratfuns("1/(s-1)+2, 1/(s+t+2)-1")),
        composite(&quartic, &ratfuns("s+1, t+(s+2)^2")),
    ] {
        for ctx in contexts().take(2) {
            assert!(adjoint_degrees(&p, &ctx).iter().all(|&degree| degree <= 9));
        }
    }
}
