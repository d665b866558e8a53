//! Parametrizations for unit tests.

use super::Parametrization;
use crate::base::{Context, Rng};
use crate::poly::testing::{random_dense, ratfuns, vars};
use crate::poly::{RatFun, Var};

/// A curve in `t`, from its components.
pub fn curve(text: &str) -> Parametrization {
    Parametrization::new(ratfuns(text), vars("t"), &Context::default()).unwrap()
}

/// A surface in `s` and `t`, from its components.
pub fn surface(text: &str) -> Parametrization {
    Parametrization::new(ratfuns(text), vars("s t"), &Context::default()).unwrap()
}

/// `count` dense functions of the given degree in the named variables, over one denominator.
pub fn random_map(rng: &mut Rng, names: &str, count: usize, degree: u32) -> Vec<RatFun> {
    let mut dense = || random_dense(rng, &vars(names), degree, 9);
    let denominator = dense();
    (0..count)
        .map(|_| RatFun::new(dense(), denominator.clone(), &Context::default()).unwrap())
        .collect()
}

/// `outer(inner)`.
pub fn composite(outer: &Parametrization, inner: &[RatFun]) -> Parametrization {
    let components = outer
        .components()
        .iter()
        .map(|f| f.compose(outer.vars(), inner, &Context::default()).unwrap());
    Parametrization::unchecked(components.collect(), outer.vars().to_vec())
}

/// The default context, and some whose primes are small enough to be unlucky.
pub fn contexts() -> impl Iterator<Item = Context> {
    let tiny = |seed| Context::default().with_seed(seed).with_prime_bits(16);
    std::iter::once(Context::default()).chain((0..3).map(tiny))
}

pub fn coordinates(p: &Parametrization) -> Vec<Var> {
    vars("x y z w v")[..p.components().len()].to_vec()
}

pub fn random(rng: &mut Rng, names: &str, count: usize, degree: u32) -> Parametrization {
    Parametrization::unchecked(random_map(rng, names, count, degree), vars(names))
}
