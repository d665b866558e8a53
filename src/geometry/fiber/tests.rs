use super::*;
use crate::base::{Certainty, Context, Result, Rng};
use crate::geometry::map::{Parametrization, Step, factored};
use crate::geometry::papers::degree_2004::Equations;
use crate::geometry::routes::{self, Method, between_bounds, map_degree};
use crate::geometry::testing::{composite, curve, random_map, surface};
use crate::groebner::{self, Order};
use crate::poly::Poly;
use crate::poly::testing::{poly, ratfuns, vars};

const FIRST_EXAMPLE: &str =
    "(s^2-1+t^2)/(t+t^2-s^2), s^4-3*s^2+2*s^2*t^2+1-t^2+t^4+t, t+s^4-2*s^2+2*s^2*t^2+t^4";
const FIFTH_EXAMPLE: &str =
    "(t^3+s^2+3)/(s^2+3), (s^2+3)^3/(t^3+s^2+3), (t^3+2*s^2+6)/(t^3+s^2+3)^2";

/// The outcome, which must be the same with a proof.
fn agreed<T: PartialEq + std::fmt::Debug>(
    ctx: &Context,
    work: impl Fn(&Context) -> Result<T>,
) -> Result<T> {
    let likely = work(ctx);
    assert_eq!(work(&ctx.silent().proving()), likely);
    likely
}

fn fiber(p: &Parametrization, place: &FiberPlace, ctx: &Context) -> Result<Fiber> {
    agreed(ctx, |ctx| routes::fiber(p, place, ctx))
}

fn fiber_polynomial(p: &Parametrization, place: &FiberPlace, ctx: &Context) -> Result<Poly> {
    agreed(ctx, |ctx| routes::fiber_polynomial(p, place, ctx))
}

fn assert_degree(p: &Parametrization, wanted: u64, ctx: &Context) {
    for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
        assert_eq!(
            map_degree(p, Method::Resultants, &ctx.with_certainty(certainty)).unwrap(),
            wanted,
            "{p:?}"
        );
    }
    if !p.is_curve() {
        assert_eq!(between_bounds(p, ctx).unwrap(), wanted, "{p:?}");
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
    map_degree(&surface("(s*t+1)/(t+1), (s*t+2)/(t+3)"), Method::Resultants, &ctx.proving())
        .unwrap();
    assert!(ctx.take_steps::<Step>().iter().any(|step| step.text.contains("A linear change")));
}

#[test]
fn the_fiber_polynomials_of_the_2004_paper() {
    let found = |p, place| fiber_polynomial(&surface(p), &place, &Context::default()).unwrap();
    assert_eq!(found(FIRST_EXAMPLE, FiberPlace::At(ratfuns("3, 2"))), poly("(s^2-9)*(4*s^2-27)"));
    assert_eq!(found(FIFTH_EXAMPLE, FiberPlace::Generic), poly("(s^2-h1^2)^3"));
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
        let mut wanted =
            groebner::basis(&generators, &vars("z s t"), Order::Plex, &ctx.proving()).unwrap();
        wanted.pop();
        assert_eq!(fiber(&p, &FiberPlace::Generic, &ctx).unwrap().basis, wanted);
    }
}

#[test]
fn a_large_composite_has_the_generic_fiber_of_its_inner_map() {
    let (inner, ctx) = (surface("s^2+t, s*t+t^2+1"), Context::default());
    let p = composite(&surface("s^5+t, t^2-s, s*t"), inner.components());
    assert!(!p.is_small());
    let basis = |p| fiber(p, &FiberPlace::Generic, &ctx).unwrap().basis;
    assert_eq!(basis(&p), basis(&inner));
}

#[test]
fn points_are_counted_and_listed() {
    let found = |p, place| fiber(&p, &place, &Context::default()).unwrap();
    let generic = found(surface("s+t, s*t"), FiberPlace::Generic);
    assert_eq!(generic.rational_points, [ratfuns("h1, h2"), ratfuns("h2, h1")]);
    let branched = found(surface("s^2, t^3"), FiberPlace::Point(ratfuns("0, 8")));
    assert_eq!(
        (branched.length, branched.count, branched.rational_points),
        (6, 3, vec![ratfuns("0, 2")])
    );
    let node = found(curve("t^2-1, t^3-t"), FiberPlace::At(ratfuns("1")));
    assert_eq!(node.rational_points, [ratfuns("-1"), ratfuns("1")]);
}

#[test]
fn fibers_that_are_empty_or_infinite() {
    let error = |p, place| fiber(&p, &place, &Context::default()).unwrap_err().to_string();
    let sphere = || surface("2*s/(s^2+t^2+1), 2*t/(s^2+t^2+1), (s^2+t^2-1)/(s^2+t^2+1)");
    assert!(error(sphere(), FiberPlace::Point(ratfuns("1, 1, 1"))).contains("not on the surface"));
    assert!(error(sphere(), FiberPlace::Point(ratfuns("0, 0, 1"))).contains("only as a limit"));
    assert!(
        error(curve("1/t, 1/t^2"), FiberPlace::Point(ratfuns("0, 0"))).contains("only as a limit")
    );
    assert!(error(curve("t, 1"), FiberPlace::Point(ratfuns("0, 0"))).contains("not on the curve"));
    assert!(
        error(surface("s, s*t, s*t^2"), FiberPlace::At(ratfuns("0, 5"))).contains("is a curve")
    );
    assert!(error(surface("1/s, t"), FiberPlace::At(ratfuns("0, 5"))).contains("is a pole"));
}

#[test]
fn the_steps_arrive_at_the_polynomials_of_the_paper() {
    let ctx = Context::default().recording();
    fiber_polynomial(&surface(FIFTH_EXAMPLE), &FiberPlace::At(ratfuns("2, 1")), &ctx).unwrap();
    let formulas: Vec<_> =
        ctx.take_steps::<Step>().into_iter().flat_map(|step| step.formulas).collect();
    for (label, wanted) in [("S_1", "(s^2-4)^3*(s^2+3)^3"), ("T", "(s^2+3)^3"), ("S", "(s^2-4)^3")]
    {
        let found = formulas.iter().find(|formula| formula.label == label).unwrap();
        assert_eq!(found.value, factored(&poly(wanted), &ctx).unwrap());
    }
}

#[test]
fn a_point_cannot_be_built_from_the_primes_of_its_surface() {
    let (p, ctx) = (surface("s, s*t, s*t^2"), Context::default());
    let mut trials = p.trials(&ctx);
    let drawn: Vec<String> =
        (0..8).map(|_| trials.draw().unwrap().0.field.prime().to_string()).collect();
    for y in [drawn.join("*"), "638694938916989*751186423256327".into()] {
        let error =
            fiber(&p, &FiberPlace::Point(ratfuns(&format!("0, {y}, 1"))), &ctx).unwrap_err();
        assert!(error.to_string().contains("is not on the surface"), "{error}");
    }
    let error = fiber(&p, &FiberPlace::Point(ratfuns("0, 0, 1")), &ctx).unwrap_err();
    assert!(error.to_string().contains("only as a limit"), "{error}");
}

#[test]
fn a_false_basis_has_no_proof() {
    // The equations also vanish at the pole s = t = 0, and the fibre is a double point.
    let (p, ctx) = (surface("t/s, (s^3-2*s^2+t)/s^2"), Context::default());
    let system = FiberSystem::new(&p, &FiberPlace::Point(ratfuns("1, 0")), &ctx).unwrap();
    let check = |basis: [&str; 2]| {
        let basis = basis.map(poly);
        [system.holds_zeros_of(&basis, p.vars(), &ctx), system.is_annihilated_by(&basis, &ctx)]
            .map(Result::unwrap)
    };
    assert_eq!(check(["(t-1)^2", "s-t"]), [true, true]);
    assert_eq!(check(["t-1", "s-t"]), [true, false]);
    assert_eq!(check(["t*(t-1)^2", "s-t"]), [false, true]);
    assert_eq!(check(["(t-1)^3", "s-t"]), [false, true]);
}

#[test]
fn a_polynomial_counts_the_points_on_one_line() {
    let p = surface("s^2, t^2*(t-s)^2/(s+3)");
    let found = fiber_polynomial(&p, &FiberPlace::Point(ratfuns("1, 0")), &Context::default());
    assert_eq!(found, Ok(poly("(s^2-1)^4")));
}
