use super::algorithm_2_surfaces::reparametrize;
use super::theorem_7_implicit::implicitize;
use crate::base::{Certainty, Context, Error, Rng};
use crate::geometry::degree::likely_degree;
use crate::geometry::implicit::Graph;
use crate::geometry::routes::{self, Method, inverse_map, map_degree};
use crate::geometry::testing::{composite, coordinates, curve, random_map, surface};
use crate::geometry::{Parametrization, Reparametrization};
use crate::poly::RatFun;
use crate::poly::testing::{ratfuns, vars};

/// Example 5 of the paper.
const QUINTIC: &str =
    "(t^2*s-s^2)/(t^2*s+s^2-s), (t^3-t+t*s^2)/(t^2*s+s^2-s), (t*s-s+t^2*s-s^2)/(t^2*s+s^2-s)";

fn proper_examples() -> Vec<Parametrization> {
    let mut rng = Rng::from_seed(1);
    vec![
        curve("t, 3"),
        curve("t^2-1, t^3-t"),
        curve("a*(1-t^2)/(1+t^2), 2*b*t/(1+t^2)"),
        curve("t^3, t^4, t^5"),
        Parametrization::unchecked(random_map(&mut rng, "t", 2, 7), vars("t")),
        surface("s*t/(s^2+t^2+2), (s+t)/(s^2+t^2+2), (t-s)/(s^2+t^2+2)"),
        surface(QUINTIC),
        surface("s, s^2, t"),
        surface("s+t, 1, s/t"),
        surface("s*t, s*t^2, s^2"),
        surface("s, t, a*s^2+t^2"),
        surface("1/s, s/t"),
        surface("s^2, s*t, t^2, s+t"),
        Parametrization::unchecked(random_map(&mut rng, "s t", 3, 2), vars("s t")),
    ]
}

/// `p` after a map of degree 2 in its first variable, and of degree 3 in its second.
fn covered(p: &Parametrization) -> Parametrization {
    composite(p, &ratfuns(if p.is_curve() { "(t^2+1)/(t-2)" } else { "s^2+s, t^3" }))
}

#[test]
fn map_degrees_multiply() {
    let ctx = Context::default();
    for p in &proper_examples()[..13] {
        for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
            assert_eq!(
                map_degree(p, Method::MuBasis, &ctx.with_certainty(certainty)),
                Ok(1),
                "{p:?}"
            );
        }
        let wanted = if p.is_curve() { 2 } else { 6 };
        assert_eq!(map_degree(&covered(p), Method::MuBasis, &ctx), Ok(wanted), "{p:?}");
    }
}

#[test]
fn inverses_undo_the_parametrization() {
    let ctx = Context::default();
    for p in proper_examples() {
        let names = coordinates(&p);
        let found =
            inverse_map(&p, &names, Method::MuBasis, &ctx).unwrap_or_else(|e| panic!("{e}: {p:?}"));
        for (f, var) in found.iter().zip(p.vars()) {
            assert_eq!(f.compose(&names, p.components(), &ctx), Ok(RatFun::from(var)));
        }
    }
    let refusal = inverse_map(&curve("t^2, t^4"), &vars("x y"), Method::MuBasis, &ctx);
    assert!(refusal.unwrap_err().to_string().contains("map degree is 2"));
}

#[test]
fn equations_agree_with_the_default_route() {
    let ctx = Context::default();
    let by_theorem = |p: &_, names: &[_]| implicitize(&Graph::new(p, names, &ctx)?, &ctx);
    for p in proper_examples().iter().filter(|p| p.components().len() == p.vars().len() + 1) {
        let names = coordinates(p);
        let wanted = routes::implicitize(p, &names, Method::Default, &ctx).unwrap();
        assert_eq!(by_theorem(p, &names).as_ref(), Ok(&wanted[0]), "{p:?}");
        let twice = composite(p, &ratfuns(if p.is_curve() { "t^2" } else { "s^2, t" }));
        assert_eq!(by_theorem(&twice, &names).as_ref(), Ok(&wanted[0]), "{p:?}");
    }
    let refusal = by_theorem(&curve("t, t^2, t^3"), &vars("x y z"));
    assert!(matches!(refusal, Err(Error::Input(_))));
}

#[test]
fn covers_in_each_variable_are_removed() {
    let ctx = Context::default();
    for p in &proper_examples()[..13] {
        let found = reparametrize(&covered(p), &ctx).unwrap();
        assert_eq!(composite(&found.q, &found.r), covered(p));
        assert_eq!(likely_degree(&found.q, &ctx), Ok(1), "{p:?}");
    }
}

#[test]
fn a_cover_that_mixes_the_variables_remains() {
    let p = surface("s+t, s*t, s^2+t^2");
    assert_eq!(reparametrize(&p, &Context::default()), Ok(Reparametrization::identity(&p)));
}
