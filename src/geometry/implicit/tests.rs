use super::*;
use crate::poly::testing::{poly, ratfuns, vars};

pub fn parametrization(components: &str, names: &str) -> Parametrization {
    Parametrization::new(ratfuns(components), vars(names), &Context::default()).unwrap()
}

/// The default context, and some whose primes are small enough to be unlucky.
pub fn contexts() -> impl Iterator<Item = Context> {
    let tiny = |seed| Context::default().with_seed(seed).with_prime_bits(16);
    std::iter::once(Context::default()).chain((0..3).map(tiny))
}

fn assert_equation(components: &str, names: &str, wanted: &str) {
    let p = parametrization(components, names);
    let coordinates = &vars("x y z")[..p.components().len()];
    for ctx in contexts() {
        let found = implicitize(&p, coordinates, Certainty::Probabilistic, &ctx).unwrap();
        assert_eq!(found, [poly(wanted).primitive()], "{components}");
    }
}

#[test]
fn classical_equations() {
    assert_equation("(1-t^2)/(1+t^2), 2*t/(1+t^2)", "t", "x^2+y^2-1");
    assert_equation("t^4, t^6", "t", "x^3-y^2");
    assert_equation("3/2, t^2", "t", "2*x-3");
    assert_equation("s*t, s, t^2", "s t", "x^2-y^2*z");
    assert_equation("(s+t)^2, (s+t)^3, s", "s t", "x^3-y^2");
}

#[test]
fn generic_parameters() {
    assert_equation(
        "(a+b*(1-s^2)/(1+s^2))*(1-t^2)/(1+t^2), (a+b*(1-s^2)/(1+s^2))*2*t/(1+t^2), 2*b*s/(1+s^2)",
        "s t",
        "(x^2+y^2+z^2+a^2-b^2)^2-4*a^2*(x^2+y^2)",
    );
    assert_equation("a*(1-t^2)/(1+t^2), 2*b*t/(1+t^2)", "t", "b^2*x^2+a^2*y^2-a^2*b^2");
}
