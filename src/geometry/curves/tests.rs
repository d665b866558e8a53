use super::conic::Conic;
use super::position::GeneralCurve;
use super::*;
use crate::base::{Context, Rng};
use crate::geometry::routes::{Method, implicitize, map_degree};
use crate::geometry::testing::{contexts, curve, random};
use crate::geometry::{Extension, Parametrization, Parametrized};
use crate::poly::testing::{poly, random_sparse, ratfuns, vars};
use crate::poly::{Poly, Tower, Trials, Var};

/// Equations, with the genus and the number of components.
const KNOWN: [(&str, i64, u32); 14] = [
    ("x+y", 0, 1),
    ("x^2+2*y^2", -1, 2),
    ("y^2-x^3+x", 1, 1),
    ("y^2-x^3", 0, 1),
    ("x^5+y^5-1", 6, 1),
    ("y^2-x^9+1", 4, 1),
    ("y^5-x^8", 0, 1),
    ("y^3-x^7-a", 6, 1),
    ("(y^2-x^3)^2-4*x^5*y-x^7", 0, 1),
    ("(x^2+y^2)^3-4*x^2*y^2", 0, 1),
    ("y^2-(x^3-2)^4*(x^3+x+1)", 1, 1),
    ("(y^2-3*(x^2-2)^2)^2-(x^2-2)^6*2", -1, 2),
    ("(x^3+y^3-1)*(x^3+y^3-2)*x", 0, 3),
    ("x^6-2", -5, 6),
];

#[test]
fn genera_and_components_of_known_curves() {
    for ctx in contexts() {
        for (text, wanted, components) in KNOWN {
            let found = genus(&poly(text), &vars("x y"), &ctx).unwrap();
            assert_eq!(found, Genus { genus: wanted, components }, "{text}");
        }
    }
}

#[test]
fn adjoints_are_as_many_as_riemann_and_roch_say() {
    let (ctx, xy) = (Context::default(), vars("x y"));
    for (text, genus, components) in KNOWN {
        let f = poly(text);
        let degree = f.degree_in(&xy) as usize;
        let count = |n: usize| {
            Trials::over([&f], &xy, &ctx).until_lucky("test", |at, rng| {
                let curve = GeneralCurve::new(&f, &xy, at, rng, &ctx)?;
                Ok(adjoints(&curve.equation, n, at.field, rng, &ctx)?.height() as i64)
            })
        };
        if degree >= 3 {
            assert_eq!(count(degree - 3), Ok(genus + i64::from(components) - 1), "{text}");
            assert_eq!(count(degree - 2), Ok(genus + degree as i64 - 1), "{text}");
        }
    }
}

fn equation(p: &Parametrization) -> Poly {
    implicitize(p, &vars("x y"), Method::Default, &Context::default()).unwrap().remove(0)
}

fn parametrized(f: &Poly, ctx: &Context) -> Parametrized {
    parametrize(f, &vars("x y"), &Var::new("t"), &Tower::of([f]), ctx).unwrap()
}

/// The equation of `p` gives back a proper parametrization of the same curve, over the same field
/// and with at most twice the text.
fn comes_back(p: &Parametrization, ctx: &Context) {
    let (f, shown) = (equation(p), crate::geometry::listed(p.components()));
    let Parametrized { q, extension } = parametrized(&f, ctx);
    assert_eq!((extension, equation(&q)), (None, f), "{shown}");
    assert_eq!(map_degree(&q, Method::Default, &Context::default()), Ok(1), "{shown}");
    assert!(text_length(q.components()) <= 2 * text_length(p.components()), "{shown}");
}

#[test]
fn random_dense_curves_come_back() {
    let mut rng = Rng::from_seed(1);
    for ctx in contexts() {
        for degree in 1..=7 {
            comes_back(&random(&mut rng, "t", 2, degree), &ctx);
        }
    }
}

/// These have points of high multiplicity, many that are infinitely near, and symmetries.
#[test]
fn random_sparse_curves_come_back() {
    let (mut rng, t, ctx) = (Rng::from_seed(2), vars("t"), Context::default());
    for _ in 0..40 {
        let form = [0; 3].map(|_| random_sparse(&mut rng, &t, 3, 8, 3));
        let components = crate::geometry::map::affine(&form, &ctx);
        if let Ok(p) = components.and_then(|all| Parametrization::new(all, t.clone(), &ctx)) {
            comes_back(&p, &ctx);
        }
    }
}

#[test]
fn curves_with_parameters_come_back() {
    for text in [
        "(t^2+a)/(t^4+b*t+1), (t^3+2*t-1)/(t^4+b*t+1)",
        "(t^5+a)/(t^5+t^4+a*t+1), (t^3+2*t)/(t^5+t^4+a*t+1)",
        "(2*t^3+a*t+1)/(3*a*t^3+t^2+3), (a*t^2+b*t-2)/(3*a*t^3+t^2+3)",
        "8*a*t^3/(t^2+1)^3, b*(t^2-1)^3/(t^2+1)^3",
    ] {
        comes_back(&curve(text), &Context::default());
    }
}

#[test]
fn a_curve_over_a_pointless_conic_takes_a_root() {
    // The image of `u^2 + v^2 = 3` under `(1/u, 1/v)`.
    let found = parametrized(&poly("x^2+y^2-3*x^2*y^2"), &Context::default());
    assert_eq!((found.extension, found.q.tower().degree()), (Some(Extension::NoPoint), Ok(2)));
}

#[test]
fn a_divisor_of_odd_degree_gives_a_point_of_the_conic() {
    let (mut rng, xy, ctx) = (Rng::from_seed(3), vars("x y"), Context::default());
    let cardioid = poly("(x^2+y^2-a*x)^2-a^2*(x^2+y^2)");
    for f in [5, 7].map(|d| equation(&random(&mut rng, "t", 2, d))).iter().chain([&cardioid]) {
        let conic = Conic::of(f, &xy, &[], &ctx).unwrap();
        let point = conic.visible_point(&ctx).unwrap().unwrap();
        assert_eq!(conic.form.substitute(&conic.vars, &point, &ctx), Ok(Poly::zero()));
    }
}

#[test]
fn delta_invariants_add_up_and_branches_are_counted() {
    let (xy, ctx) = (vars("x y"), Context::default());
    for (text, genus, _) in KNOWN {
        let (f, points) = (poly(text), singularities(&poly(text), &xy, &ctx).unwrap());
        let delta =
            |point: &SingularPoint| point.invariants.delta as i64 * i64::from(point.orbit.count());
        let degree = i64::from(f.degree_in(&xy));
        assert_eq!(points.iter().map(delta).sum::<i64>(), (degree - 1) * (degree - 2) / 2 - genus);
    }
    // At the origin, `y^m = x^n` has `gcd(m, n)` branches.
    for [m, n, branches] in [[2, 4, 2], [3, 7, 1], [4, 6, 2], [6, 9, 3], [5, 5, 5]] {
        let points = singularities(&poly(&format!("y^{m}-2*x^{n}")), &xy, &ctx).unwrap();
        let delta = ((m - 1) * (n - 1) + branches - 1) / 2;
        assert_eq!(points[0].invariants, Invariants { multiplicity: m, delta, branches });
    }
}

#[test]
fn the_highest_point_of_a_surface_gives_its_lines() {
    let (xyz, ctx) = (vars("x y z"), Context::default());
    let f = poly("(x-1)^2*(y-a)^2+(x-1)^2*z^2+(y-a)^2*z^2-(x-1)*(y-a)*z");
    let point = highest_point(&f, &xyz, &Tower::default(), &ctx).unwrap().unwrap();
    assert_eq!(point, ratfuns("1, a, 0, 1"));
    let q = by_lines(&f, &xyz, &point, &vars("s t"), &ctx).unwrap();
    assert!(f.compose(&xyz, q.components(), &ctx).unwrap().is_zero());
    assert_eq!(highest_point(&poly("x^3+y^3+z^3"), &xyz, &Tower::default(), &ctx), Ok(None));
}
