use std::sync::Arc;

use super::generators::Generators;
use super::hypersurface::Hypersurface;
use super::slicing::Slicer;
use super::*;
use crate::base::{Certainty, Context, Interrupt, Progress, Rng, Tally};
use crate::geometry::Step;
use crate::geometry::routes::{self, Method, image_degree, partial_degrees};
use crate::geometry::testing::{
    composite, contexts, coordinates, curve, random, random_map, surface,
};
use crate::poly::Poly;
use crate::poly::testing::{poly, vars};

const TORUS: &str =
    "(a+b*(1-s^2)/(1+s^2))*(1-t^2)/(1+t^2), (a+b*(1-s^2)/(1+s^2))*2*t/(1+t^2), 2*b*s/(1+s^2)";

fn implicitize(p: &Parametrization, x: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    routes::implicitize(p, x, Method::Default, ctx)
}

fn ideal_of(p: &Parametrization, ctx: &Context) -> Vec<Poly> {
    implicitize(p, &coordinates(p), &ctx.proving()).unwrap()
}

fn by_slicing(p: &Parametrization, ctx: &Context) -> Vec<Poly> {
    let x = coordinates(p);
    let graph = Graph::new(p, &x, ctx).unwrap();
    let survey = |at: &_, rng: &mut _| {
        let (slicer, slicing) = Slicer::survey(at, rng, ctx)?;
        Hypersurface::slice(&slicer, slicing, at, rng, ctx)
    };
    lifting::find("test", &graph, &ctx.proving(), &survey).unwrap().polys
}

/// Every route must give `wanted`, and the degrees must be its degrees.
fn assert_equation(p: &Parametrization, wanted: &str) {
    let (wanted, x) = (poly(wanted).primitive(), coordinates(p));
    for ctx in contexts() {
        let graph = Graph::new(p, &x, &ctx).unwrap();
        assert_eq!(resultants::equation(&graph, f64::INFINITY, &ctx).unwrap(), wanted);
        assert_eq!(ideal_of(p, &ctx), std::slice::from_ref(&wanted));
        assert_eq!(by_slicing(p, &ctx), std::slice::from_ref(&wanted));
    }
    assert_degrees(p, &wanted);
}

fn assert_degrees(p: &Parametrization, equation: &Poly) {
    let (x, ctx) = (coordinates(p), Context::default());
    for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
        assert_eq!(
            image_degree(p, &ctx.with_certainty(certainty)).unwrap(),
            u64::from(equation.degree_in(&x))
        );
        let wanted: Vec<u64> = x.iter().map(|x| equation.degree(x).into()).collect();
        assert_eq!(partial_degrees(p, &ctx.with_certainty(certainty)).unwrap(), wanted);
    }
}

#[test]
fn plane_curves() {
    assert_equation(&curve("(1-t^2)/(1+t^2), 2*t/(1+t^2)"), "x^2+y^2-1");
    assert_equation(&curve("t^4, t^6"), "x^3-y^2");
    assert_equation(&curve("3/2, t^2"), "2*x-3");
    assert_equation(&curve("t^3, 0"), "y");
    assert_equation(&curve("1/t, t^2/7"), "7*x^2*y-1");
}

#[test]
fn surfaces_in_special_position() {
    assert_equation(&surface("s*t, s, t^2"), "x^2-y^2*z");
    assert_equation(&surface("(s+t)^2, (s+t)^3, s"), "x^3-y^2");
    assert_equation(&surface("s, t^2, t^3"), "y^3-z^2");
    assert_equation(&surface("s^2, t^2, 5"), "z-5");
    assert_equation(&surface("s^2, t^2, s^2*t^2"), "x*y-z");
    assert_equation(&surface("s^2, s*t, t^2"), "x*z-y^2");
    assert_equation(
        &surface("s/(1+s^2+t^2), t/(1+s^2+t^2), s*t/(1+s^2+t^2)"),
        "x^2*y^2+x^2*z^2+y^2*z^2-x*y*z",
    );
}

#[test]
fn generic_parameters() {
    assert_equation(&surface(TORUS), "(x^2+y^2+z^2+a^2-b^2)^2-4*a^2*(x^2+y^2)");
    assert_equation(&curve("a*(1-t^2)/(1+t^2), 2*b*t/(1+t^2)"), "b^2*x^2+a^2*y^2-a^2*b^2");
    assert_equation(&curve("a/c, t"), "c*x-a");
}

#[test]
fn slicing_agrees_with_the_null_space_and_ignores_the_map_degree() {
    let (mut rng, ctx) = (Rng::from_seed(1), Context::default());
    for (names, degree) in [("t", 5), ("t", 17), ("s t", 2), ("s t", 3)] {
        let p = random(&mut rng, names, vars(names).len() + 1, degree);
        let x = coordinates(&p);
        let graph = Graph::new(&p, &x, &ctx).unwrap();
        let survey = |at: &_, rng: &mut _| Hypersurface::of_low_degree(at, 1000, rng, &ctx);
        let wanted = lifting::find("test", &graph, &ctx.proving(), &survey).unwrap().polys;
        assert_eq!(by_slicing(&p, &ctx), wanted);
        assert_degrees(&p, &wanted[0]);
        let cover = composite(&p, &random_map(&mut rng, names, p.vars().len(), 2));
        assert_eq!(implicitize(&cover, &x, &ctx).unwrap(), wanted);
    }
}

#[test]
fn coefficients_that_are_multiples_of_many_primes() {
    // A quarter of all primes of 13 bits.
    let is_prime = |n: &u64| (2..91).all(|d| !n.is_multiple_of(d));
    let n = (4096..5100).filter(is_prime).map(|p| p.to_string()).collect::<Vec<_>>().join("*");
    for seed in 0..10 {
        let ctx = Context::default().with_seed(seed).with_prime_bits(13);
        for (components, wanted) in [("N*t^3+t^2, t", "N*y^3+y^2-x"), ("t^3+N*t, t", "y^3+N*y-x")] {
            let (p, wanted) =
                (curve(&components.replace('N', &n)), [poly(&wanted.replace('N', &n))]);
            assert_eq!(by_slicing(&p, &ctx), wanted);
        }
    }
}

#[test]
fn sparse_input_of_high_degree() {
    let ctx = Context::default();
    assert_eq!(ideal_of(&surface("s, t, s^1000+t^999"), &ctx), [poly("x^1000+y^999-z")]);
    assert_eq!(ideal_of(&curve("t^2, t^1001"), &ctx), [poly("x^1001-y^2")]);
}

#[test]
fn a_cover_of_high_degree_is_undone_first() {
    let (mut rng, ctx) = (Rng::from_seed(3), Context::default().recording());
    let p = random(&mut rng, "t", 2, 40);
    let cover = composite(&p, &random_map(&mut rng, "t", 1, 3));
    let found = implicitize(&cover, &coordinates(&p), &ctx).unwrap();
    let steps = ctx.take_steps::<Step>();
    assert!(steps[0].text.starts_with("P has map degree 3, and a search finds P = P_1(R_1)"));
    assert!(steps[steps.len() - 2].text.contains("F(P_1) = 0"));
    assert!(steps[steps.len() - 1].text.ends_with("F is the equation of P."));
    assert_eq!(found, implicitize(&p, &coordinates(&p), &ctx).unwrap());
}

#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let p = random(&mut Rng::from_seed(4), "s t", 3, 4);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| ideal_of(&p, &Context::default()))
    };
    let found = on(1);
    assert_eq!(found[0].total_degree(), 16);
    assert_eq!(on(3), found);
}

#[test]
fn a_raised_interrupt_stops_the_work() {
    let (p, interrupt) = (random(&mut Rng::from_seed(5), "s t", 3, 5), Interrupt::default());
    let ctx = Context::default()
        .with_interrupt(interrupt.clone())
        .with_progress(Arc::new(Stop(interrupt)));
    let outcome = implicitize(&p, &coordinates(&p), &ctx);
    assert_eq!(outcome, Err(Error::Interrupted));
}

/// Interrupts when the first task begins.
struct Stop(Interrupt);

impl Progress for Stop {
    fn watch(&self, _: std::sync::Weak<Tally>) {
        self.0.raise();
    }
}

#[test]
fn ideals_have_few_generators() {
    let assert_ideal = |p: Parametrization, wanted: &[&str]| {
        let mut wanted: Vec<Poly> = wanted.iter().map(|f| poly(f).primitive()).collect();
        wanted.sort();
        for ctx in contexts() {
            let mut found = ideal_of(&p, &ctx);
            found.sort();
            assert_eq!(found, wanted);
        }
    };
    assert_ideal(curve("t, t^2, t^3"), &["x^2-y", "x*y-z"]);
    assert_ideal(curve("t^6, t^8, t^10"), &["y^2-x*z", "x^2*y-z^2", "x^3-y*z"]);
    assert_ideal(curve("1, 1/t, 1/t^2"), &["x-1", "y^2-z"]);
    assert_ideal(curve("t^2, 2*t^2, 3"), &["2*x-y", "z-3"]);
    assert_ideal(curve("t, a*t^2, t^3/b"), &["a*x^2-y", "x*y-a*b*z"]);
    assert_ideal(surface("s, t, s^2, s*t"), &["x^2-z", "x*y-w"]);
}

#[test]
fn generators_of_random_space_curves_have_the_known_degrees() {
    let (mut rng, ctx) = (Rng::from_seed(2), Context::default());
    for (degree, wanted) in [(3, &[2, 2, 2][..]), (4, &[2, 3, 3, 3]), (5, &[3, 3, 3, 3, 4])] {
        let p = random(&mut rng, "t", 3, degree);
        let x = coordinates(&p);
        let graph = Graph::new(&p, &x, &ctx).unwrap();
        let survey = |at: &_, rng: &mut _| Generators::survey(at, degree as usize, rng, &ctx);
        let found = lifting::find("test", &graph, &ctx.proving(), &survey);
        let found = found.unwrap().polys;
        assert_eq!(found.iter().map(Poly::total_degree).collect::<Vec<_>>(), wanted);
    }
}

#[test]
fn degrees_in_higher_dimensions() {
    let ctx = Context::default();
    for certainty in [Certainty::Probabilistic, Certainty::Deterministic] {
        let degree = |p| image_degree(&p, &ctx.with_certainty(certainty)).unwrap();
        assert_eq!(degree(surface("s, t, s^2, s*t, t^2")), 4);
        assert_eq!(degree(surface("s+t, s*t, s^2+t^2, s^3+t^3")), 3);
        assert_eq!(degree(curve("t^2, t^4, t^10")), 5);
        assert_eq!(degree(surface("s^2, t")), 1);
    }
}

#[test]
fn a_reader_is_shown_the_resultants_of_small_input() {
    let (p, ctx) = (surface("s*t, s, t^2"), Context::default().recording());
    assert_eq!(ideal_of(&p, &ctx), [poly("y^2*z-x^2")]);
    let steps = ctx.take_steps::<Step>();
    let labels: Vec<&str> =
        steps.iter().flat_map(|step| &step.formulas).map(|f| &*f.label).collect();
    assert!(labels.starts_with(&["G_1", "G_2", "G_3"]) && labels.ends_with(&["F"]), "{labels:?}");
}
