use crate::base::{Context, Result, Rng};
use crate::geometry::reparametrize::descent::SystemTried;
use crate::geometry::routes::{Method, Obstacle, Reduction, Scalars, Shortfall, reparametrize};
use crate::geometry::testing::{self, composite, random_map};
use crate::geometry::{Parametrization, Reparametrization};
use crate::poly::RatFun;
use crate::poly::testing::{random_dense, ratfuns, vars};

fn reduce(p: &Parametrization, method: Method) -> Result<Reduction> {
    reparametrize(p, method, Scalars::Given, &Context::default())
}

/// Checks `P = Q(R)` by plain composition, and returns the degree of the proper `Q`.
fn proper_degree(p: &Parametrization, method: Method) -> u32 {
    let Reduction { found, shortfall, .. } = reduce(p, method).unwrap();
    assert_eq!(shortfall, None, "{p:?}");
    assert_eq!(composite(&found.q, &found.r), *p);
    found.q.degree(&Context::default()).unwrap()
}

fn height(functions: &[RatFun]) -> u64 {
    functions
        .iter()
        .flat_map(|f| [f.numerator(), f.denominator()])
        .map(|part| part.height())
        .max()
        .unwrap()
}

#[test]
fn planted_curves_come_back_small() {
    let mut rng = Rng::from_seed(1);
    for round in 0..12 {
        let ctx = Context::default().with_prime_bits(if round % 2 == 0 { 50 } else { 16 });
        let q = Parametrization::unchecked(
            random_map(&mut rng, "t", 2 + round % 2, 2 + round as u32 % 3),
            vars("t"),
        );
        let p = composite(&q, &random_map(&mut rng, "t", 1, 2 + round as u32 % 4));
        let found =
            reparametrize(&p, Method::Default, Scalars::Given, &ctx.proving()).unwrap().found;
        assert_eq!(composite(&found.q, &found.r), p);
        assert_eq!(found.q.degree(&ctx), q.degree(&ctx));
        assert!(height(found.q.components()) <= 8, "{found:?}");
    }
}

#[test]
fn the_published_route_for_curves_agrees_with_the_fast_one() {
    for text in
        ["t^4+t^2, 1/(t^2+1)", "a*(t^2+a*t)^2, 1, (t^2+a*t)/(t^2+a*t+1)", "t+1/t, t^2+1/t^2"]
    {
        let [fast, published] = [Context::default(), Context::default().recording()]
            .map(|ctx| reparametrize(&testing::curve(text), Method::Default, Scalars::Given, &ctx));
        assert_eq!(fast.unwrap().found, published.unwrap().found);
    }
}

/// Maps of the plane of many shapes, each with map degree above 1.
fn covers(rng: &mut Rng) -> Vec<Vec<RatFun>> {
    let polynomials =
        [2, 3].map(|degree| RatFun::from(random_dense(rng, &vars("s t"), degree, 5))).to_vec();
    let pencils = [random_map(rng, "s t", 1, 1), random_map(rng, "s t", 1, 2)].concat();
    let moved = |rng: &mut Rng, text| {
        composite(&testing::surface(text), &random_map(rng, "s t", 2, 1)).components().to_vec()
    };
    let special =
        ["s+t, s*t", "s^2+t^2, s^3-3*s*t^2", "s^2*t, t^2/s", "(s^2+t)/(s+t), (t^2+s)/(s+t)"]
            .map(ratfuns);
    [
        random_map(rng, "s t", 2, 2),
        polynomials,
        pencils,
        moved(rng, "s+t, s*t"),
        moved(rng, "s^2, t"),
    ]
    .into_iter()
    .chain(special)
    .collect()
}

/// Proper surfaces of many shapes.
fn surfaces(rng: &mut Rng) -> Vec<Parametrization> {
    let special = [
        "(s^2+3)*(1-t^2)/((s^2+1)*(t^2+1)), 2*t*(s^2+3)/((s^2+1)*(t^2+1)), 2*s/(s^2+1)",
        "s^2+t*(s+2), (s+1)*t-3, s^2*t+s",
        "s, t, s^3+2*t^2+s*t",
        "s/(s^2+t^2+1), t/(s^2+t^2+1), 1/(s^2+t^2+1)",
        "s, t",
    ];
    let dense = [(3, 2), (4, 2), (3, 3)].map(|(count, degree)| {
        Parametrization::unchecked(random_map(rng, "s t", count, degree), vars("s t"))
    });
    dense.into_iter().chain(special.map(testing::surface)).collect()
}

#[test]
fn random_composites_come_back_proper_and_no_higher() {
    let mut rng = Rng::from_seed(2);
    let (surfaces, covers) = (surfaces(&mut rng), covers(&mut rng));
    for (i, q) in surfaces.iter().enumerate() {
        for cover in covers.iter().skip(i % 2).step_by(2) {
            let degree = proper_degree(&composite(q, cover), Method::Default);
            assert!(
                degree <= q.degree(&Context::default()).unwrap(),
                "degree {degree} for {q:?} at {cover:?}"
            );
        }
    }
}

#[test]
fn small_integers_come_back_small() {
    let mut rng = Rng::from_seed(3);
    let q = Parametrization::unchecked(random_map(&mut rng, "s t", 3, 3), vars("s t"));
    let found =
        reduce(&composite(&q, &random_map(&mut rng, "s t", 2, 2)), Method::Default).unwrap().found;
    assert!(height(found.q.components()) <= 5 && height(&found.r) <= 5, "{found:?}");
}

#[test]
fn tiny_primes_give_an_answer_too() {
    let mut rng = Rng::from_seed(4);
    for seed in 0..6 {
        let ctx = Context::default().with_seed(seed).with_prime_bits(17);
        let q = Parametrization::unchecked(random_map(&mut rng, "s t", 3, 2), vars("s t"));
        let p = composite(&q, &covers(&mut rng)[seed as usize]);
        assert_eq!(
            reparametrize(&p, Method::Default, Scalars::Given, &ctx.proving()).unwrap().shortfall,
            None
        );
    }
}

#[test]
fn quotients_are_projected_from_a_singular_point() {
    assert_eq!(proper_degree(&testing::surface("s+1/s, t+1/t, s*t+1/(s*t)"), Method::Default), 3);
    assert_eq!(
        proper_degree(
            &testing::surface("(s*t+s+t)/(s+t+1)^2, s*t/(s+t+1)^3, (s^2*t+t^2+s)/(s+t+1)^3"),
            Method::Default
        ),
        3
    );
}

#[test]
fn quotients_are_projected_from_conjugate_points_and_from_several() {
    // The sums of some monomials over the orbits of a map of finite order.
    let invariants = |map: &str, order: usize, seeds: &str| {
        let (ctx, map) = (Context::default(), ratfuns(map));
        let orbit_sum = |seed: RatFun| {
            let next = |f: &RatFun| f.compose(&vars("s t"), &map, &ctx).ok();
            let orbit = std::iter::successors(Some(seed), next).take(order);
            orbit.fold(RatFun::from(0), |sum, f| sum.add(&f, &ctx).unwrap())
        };
        Parametrization::unchecked(ratfuns(seeds).into_iter().map(orbit_sum).collect(), vars("s t"))
    };
    assert!(proper_degree(&invariants("t, (1+t)/s", 5, "s, s^2, s^2*t"), Method::Default) <= 15);
    assert!(proper_degree(&invariants("t, t/s", 6, "s, s*t, s^2*t"), Method::Default) <= 18);
}

#[test]
fn a_cusp_whose_fibre_reaches_infinity_is_passed_over() {
    let p = composite(&testing::curve("t^3, t^2"), &ratfuns("(t^2-1)/t"));
    assert_eq!(proper_degree(&p, Method::Default), 3);
}

#[test]
fn a_tensor_product_patch_comes_back_as_one() {
    let q = testing::surface("(s^2*t+3*s-t)/(2*s^2+t+1), (s*t-2)/(2*s^2+t+1), s^2*t/(2*s^2+t+1)");
    let p = composite(&q, &random_map(&mut Rng::from_seed(6), "s t", 2, 2));
    let found = reduce(&p, Method::Default).unwrap().found.q;
    let degree = |var| found.components().iter().map(|f| f.degree_in(&vars(var))).max().unwrap();
    assert_eq!(degree("s") * degree("t"), 2, "{found:?}");
}

#[test]
fn generic_parameters() {
    assert_eq!(
        proper_degree(&testing::surface("a*(s^2+b*s), t^2+a, (s^2+b*s)*t^2"), Method::Partial),
        2
    );
    assert_eq!(
        proper_degree(&testing::surface("a*(s+t), s*t+b, (s+t)^2/(s*t+a)"), Method::Default),
        2
    );
}

fn written(text: &str) -> [Vec<RatFun>; 2] {
    let found = reduce(&testing::surface(text), Method::Default).unwrap().found;
    [found.q.components().to_vec(), found.r]
}

#[test]
fn parameters_in_r_come_back_as_they_were_planted() {
    let q =
        Parametrization::unchecked(random_map(&mut Rng::from_seed(7), "s t", 3, 2), vars("s t"));
    for r in ["a*s+t, s*t", "(a*s^2+t+1)/(s*t+w), (t^2+b*s+s^2)/(s*t+w)"] {
        let p = composite(&q, &ratfuns(r));
        let Reduction { found, shortfall, .. } = reduce(&p, Method::Default).unwrap();
        assert_eq!((shortfall, composite(&found.q, &found.r)), (None, p));
        assert_eq!(found.q.parameters(), [], "{found:?}");
    }
    let moving_base_points = ratfuns("(s+a)/t+(t+1)/(s-b), (s+a)*(t+1)/(t*(s-b))");
    assert_eq!(proper_degree(&composite(&q, &moving_base_points), Method::Default), 2);
    // Its R comes from a projection.
    let cyclic = "(a*s*t+s+a*t)/(s+a*t+1)^2, a*s*t/(s+a*t+1)^3, (a*s^2*t+a^2*t^2+s)/(s+a*t+1)^3";
    assert_eq!(proper_degree(&testing::surface(cyclic), Method::Default), 3);
}

#[test]
fn symmetric_functions_come_back_in_the_elementary_ones() {
    for (p, q) in [
        ("s+t, s^2+t^2, s^3+t^3", "s, s^2-2*t, s^3-3*s*t"),
        ("s*t, s^2+t^2, s^3+t^3", "t, s^2-2*t, s^3-3*s*t"),
        ("s+t, 1/s+1/t, s^2+t^2", "s, s/t, s^2-2*t"),
    ] {
        assert_eq!(written(p), [ratfuns(q), ratfuns("s+t, s*t")]);
    }
}

#[test]
fn high_covers_need_no_large_system() {
    let mut rng = Rng::from_seed(8);
    let q = Parametrization::unchecked(random_map(&mut rng, "s t", 3, 5), vars("s t"));
    let dense = composite(&q, &random_map(&mut rng, "s t", 2, 5));
    let cremona = ratfuns("(s+2*t+1)/(s-t+3), (s+2*t+1)/(2*s+t-5)");
    let twisted = composite(&composite(&q, &ratfuns("s+t, s*t")), &cremona);
    for p in [dense, composite(&twisted, &ratfuns("1/(s+1), 1/(t-2)"))] {
        let ctx = Context::default().recording();
        let found = reparametrize(&p, Method::Default, Scalars::Given, &ctx).unwrap().found;
        assert_eq!(found.q.degree(&ctx), Ok(5));
        let highest = ctx.take_steps::<SystemTried>().iter().map(|system| system.degree).max();
        assert!(highest.unwrap() < p.degree(&ctx).unwrap() as usize);
    }
}

#[test]
fn a_proper_surface_comes_back_unchanged() {
    let p = testing::surface("s+t^5, t, 7*s^2");
    assert_eq!(reduce(&p, Method::Default).unwrap().found, Reparametrization::identity(&p));
}

#[test]
fn a_surface_with_two_real_components_is_proper_only_with_i() {
    // y^2 + z^2 = x^3 - x, which is rational over Q(i) but not over Q.
    let x = "((s^4+6*s^2+1)/(s^2-1)^2)";
    let (u, v) = ("(4*s*(s^2+1)^2/(s^2-1)^3)", "(8*s^2*(s^2+1)/(s^2-1)^3)");
    let p = testing::surface(&format!(
        "{x}, ({u}*(t^2-1)+2*t*{v})/(t^2+1), ({v}*(t^2-1)-2*t*{u})/(t^2+1)"
    ));
    let shortfall = reduce(&p, Method::Default).unwrap().shortfall.unwrap();
    assert!(shortfall.to_string().contains("No proper parametrization exists"), "{shortfall}");
    let extended =
        reparametrize(&p, Method::Default, Scalars::Extended, &Context::default()).unwrap();
    assert_eq!((extended.shortfall, extended.found.q.tower().degree().unwrap()), (None, 2));
}

#[test]
fn the_published_methods_agree_with_the_default() {
    let mut rng = Rng::from_seed(5);
    let q = Parametrization::unchecked(random_map(&mut rng, "s t", 3, 2), vars("s t"));
    for cover in [random_map(&mut rng, "s t", 2, 2), ratfuns("(s^2+t)/(s*t+s), (t^2+s)/(s*t+s)")] {
        for method in [Method::Default, Method::General, Method::BasePoints] {
            assert_eq!(proper_degree(&composite(&q, &cover), method), 2);
        }
    }
    assert_eq!(proper_degree(&testing::surface("s^3+t, s^3, t"), Method::General), 1);
    let shortfall = reduce(&testing::surface("s+t, s*t, 1"), Method::Partial).unwrap().shortfall;
    assert_eq!(
        shortfall,
        Some(Shortfall {
            map_degree: 2,
            obstacle: Obstacle::ProperInEachVariable,
            field: Scalars::Given
        })
    );
}

#[test]
fn a_failed_hypothesis_is_named() {
    let error = |text| reduce(&testing::surface(text), Method::BasePoints).unwrap_err().to_string();
    assert!(error("s^3, t, 1").contains("transversal"));
    assert!(error("s^2, s*t, t^2").contains("its degree, 2, is not a square"));
}
