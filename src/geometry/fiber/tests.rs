use super::*;
use crate::base::{Context, Rng};
use crate::geometry::testing::{composite, curve, random_map, surface};
use crate::geometry::{Certainty, Parametrization, Step};
use crate::groebner::{self, Order};
use crate::poly::testing::{poly, ratfuns, vars};

const FIRST_EXAMPLE: &str =
    "(s^2-1+t^2)/(t+t^2-s^2), s^4-3*s^2+2*s^2*t^2+1-t^2+t^4+t, t+s^4-2*s^2+2*s^2*t^2+t^4";
const FIFTH_EXAMPLE: &str =
    "(t^3+s^2+3)/(s^2+3), (s^2+3)^3/(t^3+s^2+3), (t^3+2*s^2+6)/(t^3+s^2+3)^2";

fn assert_degree(p: &Parametrization, wanted: u64, ctx: &Context) {
    for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
        assert_eq!(degree_by_resultants(p, certainty, ctx).unwrap(), wanted, "{p:?}");
    }
    if !p.is_curve() {
        assert_eq!(proof::degree_between_bounds(p, ctx).unwrap(), wanted, "{p:?}");
    }
}

#[test]
fn resultants_need_no_general_position() {
    let cases = [
        (FIRST_EXAMPLE, 4),
        (FIFTH_EXAMPLE, 6),
        ("s, t^2, 7", 2),
        ("s^3, t^2", 6),
        ("(s*t+1)/(t+1), (s*t+2)/(t+3)", 1),
        ("(s*t^2+1)/(t^2+1), (s*t+2)/(t+3), s", 1),
        ("s^2/t^3, t^2/s, s*t, s^3", 1),
        ("(s^2*t^2-1)/s, 1/(s*(s^2*t^2-1)), (s^2*t^2-1+s)*s^2/(s^2*t^2-1)^2", 2),
        ("a*s^2+t, t^2+b*t, t", 2),
    ];
    for ctx in
        [Context::default(), Context::default().recording(), Context::default().with_prime_bits(20)]
    {
        cases.iter().for_each(|&(p, degree)| assert_degree(&surface(p), degree, &ctx));
        assert_degree(&curve("t^2+a*t, 1/(t^2+a*t)^2, 3"), 2, &ctx);
    }
}

#[test]
fn resultants_find_planted_degrees() {
    for seed in 0..3 {
        let inner = random_map(&mut Rng::from_seed(seed), "s t", 2, 2);
        assert_degree(&composite(&surface("s, t, s*t"), &inner), 4, &Context::default());
    }
}

#[test]
fn the_change_of_coordinates_is_explained() {
    let ctx = Context::default().recording();
    degree_by_resultants(&surface("(s*t+1)/(t+1), (s*t+2)/(t+3)"), Certainty::Deterministic, &ctx)
        .unwrap();
    assert!(ctx.take_steps::<Step>().iter().any(|step| step.text.contains("A linear change")));
}

#[test]
fn the_fiber_polynomials_of_the_2004_paper() {
    let found = |p, place| fiber_polynomial(&surface(p), &place, &Context::default()).unwrap();
    assert_eq!(found(FIRST_EXAMPLE, Place::At(ratfuns("3, 2"))), poly("(s^2-9)*(4*s^2-27)"));
    assert_eq!(found(FIFTH_EXAMPLE, Place::Generic), poly("(s^2-h1^2)^3"));
}

#[test]
fn generic_fibers_agree_with_buchberger() {
    for components in
        [FIFTH_EXAMPLE, "s+t, s*t", "s^2/t, t^2/s, a*s*t", "s, t, s*t", "(s^2+t)/(t+1), t^2/s, 5"]
    {
        let (p, ctx) = (surface(components), Context::default().with_prime_bits(24));
        let equations = Equations::of(&p, &ctx).unwrap();
        let mut generators = equations.expanded(&ctx).unwrap();
        generators.push(&equations.poles.mul(&poly("z"), &ctx).unwrap() - &Poly::one());
        let mut wanted = groebner::basis(&generators, &vars("z s t"), Order::Plex, &ctx).unwrap();
        wanted.pop();
        assert_eq!(fiber(&p, &Place::Generic, &ctx).unwrap().basis, wanted);
    }
}

#[test]
fn a_large_composite_has_the_generic_fiber_of_its_inner_map() {
    let (inner, ctx) = (surface("s^2+t, s*t+t^2+1"), Context::default());
    let p = composite(&surface("s^5+t, t^2-s, s*t"), inner.components());
    assert!(!p.is_small());
    let basis = |p| fiber(p, &Place::Generic, &ctx).unwrap().basis;
    assert_eq!(basis(&p), basis(&inner));
}

#[test]
fn points_are_counted_and_listed() {
    let found = |p, place| fiber(&p, &place, &Context::default()).unwrap();
    let generic = found(surface("s+t, s*t"), Place::Generic);
    assert_eq!(generic.rational_points, [ratfuns("h1, h2"), ratfuns("h2, h1")]);
    let branched = found(surface("s^2, t^3"), Place::Point(ratfuns("0, 8")));
    assert_eq!(
        (branched.length, branched.count, branched.rational_points),
        (6, 3, vec![ratfuns("0, 2")])
    );
    let node = found(curve("t^2-1, t^3-t"), Place::At(ratfuns("1")));
    assert_eq!(node.rational_points, [ratfuns("-1"), ratfuns("1")]);
}

#[test]
fn fibers_that_are_empty_or_infinite() {
    let error = |p, place| fiber(&p, &place, &Context::default()).unwrap_err().to_string();
    let sphere = || surface("2*s/(s^2+t^2+1), 2*t/(s^2+t^2+1), (s^2+t^2-1)/(s^2+t^2+1)");
    assert!(error(sphere(), Place::Point(ratfuns("1, 1, 1"))).contains("not on the surface"));
    assert!(error(sphere(), Place::Point(ratfuns("0, 0, 1"))).contains("only as a limit"));
    assert!(error(curve("1/t, 1/t^2"), Place::Point(ratfuns("0, 0"))).contains("only as a limit"));
    assert!(error(curve("t, 1"), Place::Point(ratfuns("0, 0"))).contains("not on the curve"));
    assert!(error(surface("s, s*t, s*t^2"), Place::At(ratfuns("0, 5"))).contains("is a curve"));
    assert!(error(surface("1/s, t"), Place::At(ratfuns("0, 5"))).contains("is a pole"));
}

#[test]
fn the_steps_arrive_at_the_polynomials_of_the_paper() {
    let ctx = Context::default().recording();
    fiber_polynomial(&surface(FIFTH_EXAMPLE), &Place::At(ratfuns("2, 1")), &ctx).unwrap();
    let formulas: Vec<_> =
        ctx.take_steps::<Step>().into_iter().flat_map(|step| step.formulas).collect();
    for (label, wanted) in [("S_1", "(s^2-4)^3*(s^2+3)^3"), ("T", "(s^2+3)^3"), ("S", "(s^2-4)^3")]
    {
        let found = formulas.iter().find(|formula| formula.label == label).unwrap();
        assert_eq!(found.value, factored(&poly(wanted), &ctx).unwrap());
    }
}
