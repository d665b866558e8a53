//! Plane curves from their equations.

use crate::{check, run};

#[test]
fn small_curves_get_the_parameters_of_a_textbook() {
    check(
        "Parametrize(x^3+y^3 = 3*a*x*y) => [3*a*t/(t^3+1), 3*a*t^2/(t^3+1)]
        Parametrize(y = x^2), Parametrize(x*y = 1), Parametrize(x = 3) => [t, t^2], [t, 1/t], [3, t]
        Parametrize(v^2 = u^3, [u, v], r), Parametrize(v^2 = u^3) => [r^2, r^3], [t^2, t^3]
        Parametrize(y^101 = x^1000) => [t^101, t^1000]
        Parametrize(1/x+1/y = 1, [x, y]) => [t, t/(t-1)]
        with(algcurves): parametrization(y^2-x^3-x^2, x, y, t) => [t^2-1, t^3-t]",
    );
}

#[test]
fn a_curve_with_no_parametrization_is_told_why() {
    check(
        "Parametrize(y^2-x^5+1) => !the curve has genus 2, so it is not rational
        Parametrize(x^2-2*y^2) => !reducible: it has 2 components
        Parametrize(x*(y-x^2)) => !reducible: it has 2 components
        Parametrize(x^6-y^9) => !reducible: it has 3 components
        Parametrize((y-x^2)^2) => !it has a repeated factor
        Parametrize(a, [x, y], [t]) => !constant in x and y
        genus(0, x, y) => !constant in x and y
        Parametrize(y = sin(x)) => !not polynomial: it has sin(x)
        Parametrize(y = t*x) => !`t` is both a variable of the result and a name in the equation
        Parametrize(y = x, [x, y], [s, t]) => !a curve has one variable
        Parametrize(x+a+b+c) => !cannot tell the coordinates
        genus(x*y, x, x) => !a coordinate comes twice
        t := 1: Parametrize(y = x) => !`t`",
    );
}

#[test]
fn a_new_root_is_named_with_its_reason() {
    let note = |equation: &str| run(format!("Parametrize({equation}):"));
    assert!(
        note("x^2+y^2 = 3")
            .contains("uses sqrt(3), since the curve has no smooth point over the rational")
    );
    assert_eq!(note("x^2+y^2 = 3*(1+sqrt(3))^2"), "");
    assert!(note("(x^2+y^2)^2 = a*x^2+b*y^2").contains("uses sqrt("));
}

#[test]
fn singular_points_come_with_their_invariants() {
    check(
        "singularities(y^2-x^5, x, y) => {[[0, 0, 1], 2, 2, 1], [[0, 1, 0], 3, 4, 1]}
        singularities(x*y*(x+y), x, y), singularities(x-y, x, y) => {[[0, 0, 1], 3, 3, 3]}, {}
        singularities((x^2+y^2)^3-4*x^2*y^2, x, y) => {[[0, 0, 1], 4, 8, 4], [[RootOf(_Z^2+1), 1, 0], 2, 1, 1]}
        singularities((y-a)^2-(x-cos(b))^3, x, y) => {[[cos(b), a, 1], 2, 1, 1]}
        singularities(y^2-(x^3+a*x+1)^2*x, x, y) => !cannot write 3 conjugate singular points",
    );
    let output = run("genus(x^4+y^4, x, y);");
    assert!(output.contains("reducible, with 4 components") && output.ends_with("\n-3\n"));
}
