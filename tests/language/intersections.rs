//! `Bezier`, `Intersections` and `SelfIntersections`.

use crate::check;

#[test]
fn control_points_make_curves_and_patches() {
    check(
        "Bezier([[0, 0], [1, 2], [2, 0]], t), Bezier([[0, 0], [1, 2], [2, 0]], 1/2) => [2*t, -4*t^2+4*t], [1, 1]
        Bezier([[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 1]]], s, t) => [s, t, s*t]
        Bezier([[1, 0], [1, 1], [0, 1]], t, weights = [1, 1, 2]) => [(-t^2+1)/(t^2+1), 2*t/(t^2+1)]
        Bezier([[0, 0], [1]], t) => !a list of length 2
        Bezier([[0, 0], [1, 1]], t, weights = [1]) => !a list of length 2
        Bezier([[[0, 0], [1, 1]]], t) => !takes two parameters",
    );
}

#[test]
fn ends_tangencies_and_poles_are_exact() {
    check(
        "Intersections([t, t^2], t = 0..1, [s, 2-s], s = 1..3) => [[1, 1]]
        Intersections([t, t^2], t = 0..1-1/10^40, [s, 2-s], s = 1..3) => []
        Intersections([t, t^2], t, [t, 2*t-1], t) => They are tangent at [1, 1] | [[1, 1]]
        Intersections([t, t^2], t, [t, 2*t-1-1/10^40], t) => []
        Intersections([t^2, t^3], t, [0, s], s) => The derivatives of one of them give no tangent at [0, 0] | [[0, 0]]
        Intersections([t, 1/t], t, [s^2, 1/s], s) => [[1, 1]]
        Intersections([t, t^2, t^3], t, [s, s, s], s), Intersections([t, t^3], t = 0..Pi, [s, 2], s) => [[0, 0], [1, 1]], [[2^(1/3), 2^(1/3)]]
        Intersections(Bezier([[1, 0], [1, 1], [0, 1]], t, weights = [1, sqrt(2)/2, 1]), t = 0..1, [s, s], s = 0..1) => [[1/2, 1/2*sqrt(2)]]
        P := [t, t^3-3*t]: Q := [s^3-3*s, s]: X := Intersections(P, t, Q, s): nops(X), {seq(subs(t = p[1], P)-subs(s = p[2], Q), p in X)} => 9, {[0, 0]}
        Intersections([1/2, r, 3/4], r = 0..infinity, [s, t, s^2+t^2], s = 0..1, t = 0..1) => [[1/2*sqrt(2), 1/2, 1/2*sqrt(2)]]
        SelfIntersections([t^2-2, t^3-2*t], t), SelfIntersections([t^2, t^3], t) => [[-sqrt(2), sqrt(2)]], []",
    );
}

#[test]
fn only_infinitely_many_points_are_an_overlap() {
    check(
        "Intersections([t, t^2], t = 0..1, [t, t^2], t = 1/2..2) => !overlap
        Intersections([t, t^2], t = 0..1, [t, t^2], t = 1..2) => They are tangent at [1, 1] | [[1, 1]]
        P := [t^2-2, t^3-2*t]: Intersections(P, t = -2..-1, P, t = 1..2) => [[-sqrt(2), sqrt(2)]]
        Intersections([r, 2, 0], r, [s, t, 0], s = 0..1, t = 0..1) => []
        Intersections([r, 1/2, 0], r, [s, t, 0], s = 0..1, t = 0..1) => !overlap
        SelfIntersections([t^2, t^4], t = 0..1) => []
        SelfIntersections([t^2, t^4], t = -1..1) => !overlap",
    );
}

#[test]
fn bad_pieces_are_named() {
    check(
        "Intersections([t, t], t = 1..0, [s, 0], s) => !is empty
        Intersections([t, a*t], t, [s, 0], s) => !`a` has no value
        Intersections([t, t, t], t, [s, 0], s) => !3 and 2 components
        Intersections([cos(t), sin(t)], t, [s, 0], s) => !must be rational
        Intersections([s, t, 0], s, t, [r, r, r], r) => !the curve comes first",
    );
}
