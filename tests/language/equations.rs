//! `solve`, `fsolve`, `realroot`, `Isolate` and `eliminate`.

use crate::check;

#[test]
fn solutions_have_maples_shapes() {
    check(
        "solve(x^2 = 4), solve(x = 3, {x}), solve({x = 3}, x) => 2, -2, {x = 3}, {x = 3}
        solve([x+y = 3, x-y = 1], [y, x]), solve([x, x+1], [x]) => [[y = 1, x = 2]], []
        [solve(1 = 0, x)], solve(0 = 0, x), [solve((x-1)^2*x^2)] => [], x, [0, 0, 1, 1]
        solve(x^2 = evalf(2)), solve(x^2 = 0.25) => 1.414213562, -1.414213562, 1/2, -1/2",
    );
}

#[test]
fn quadratics_and_binomials_come_as_radicals() {
    check(
        "solve(x^3 = -8) => -2, 1-I*sqrt(3), 1+I*sqrt(3)
        solve(x^2-2*a*x+a^2-4*b^2*c, x), solve(b*x^2 = a, x)[1] => -2*b*sqrt(c)+a, 2*b*sqrt(c)+a, sqrt(a*b)/b
        solve(x^3 = a, x)[1], {op(map(r -> r^6, [solve(x^6 = a/b, x)]))} => a^(1/3), {a/b}
        solve(x^2-2*cos(a)*x+1, x) => cos(a)+I*sin(a), cos(a)-I*sin(a)
        solve({x^2 = 2, y^2 = a}, {x, y})[1] => {x = sqrt(2), y = sqrt(a)}
        r := sqrt(a^3+1): solve({r*x+y = 1, x-y = r}, {x, y}), [solve({r*x+y = 1, (a^3+1)*x+r*y = 0}, {x, y})] => {x = 1, y = -sqrt(a^3+1)+1}, []
        solve(a*(x^3-x-1), x)[2] => RootOf(_Z^3-_Z-1, index = 2)
        F := [x^3+y^2-1, x*y-2]: S := [solve(F)]: nops(S), {seq(subs(p, F), p in S)} => 5, {[0, 0]}",
    );
}

#[test]
fn no_pole_is_a_solution() {
    check(
        "solve(x^2/(x-1) = 1/(x-1)), solve({x^2 = 1, x <> 1}) => -1, {x = -1}
        solve({x*(x-1), y/x = 1}), fsolve({x*(x-1), y/x = 1}) => {x = 1, y = 1}, {x = 1., y = 1.}
        solve({x*y/(x+y), x*(x-1)/(x+y), y*(y-1)/(x+y)}) => {x = 1, y = 0}, {x = 0, y = 1}
        fsolve({x*(y-1)/(x+y*x^2), x*(x-2) = 0, x <> 0}) => {x = 2., y = 1.}
        [solve({x^2 = x, y/x = z}, {x, y, z})] => [{x = 1, y = z, z = z}]
        [solve({x^2 = x, y = z, x <> 0}, {x, y, z})] => [{x = 1, y = z, z = z}]",
    );
}

#[test]
fn free_unknowns_equal_themselves() {
    check(
        "solve({x+y+z = 1, x = y}) => {x = -1/2*z+1/2, y = -1/2*z+1/2, z = z}
        solve({x = t^2, y = t^3}), solve({x = 1}, {x, y}) => {t = t, x = t^2, y = t^3}, {x = 1, y = y}",
    );
}

#[test]
fn what_cannot_be_solved_names_its_cause() {
    check(
        "solve(x^2+y^2 = 1, {x, y}) => !a set of dimension 1
        fsolve({x-y-z}) => !a set of dimension 2
        solve(x^2 < 1) => !is an inequality
        solve(cos(x) = x) => !transcendental
        fsolve(exp(x) = 2) => !transcendental
        solve(sqrt(x) = 2) => !not polynomial or rational
        solve(x^3+a*x+1, x) => !RootOf takes only algebraic numbers
        solve(x^300-x-1) => !fsolve gives decimals
        fsolve(x^2-a, x) => !`a` has no value
        fsolve(x^2-2, x = 3..1) => !is empty
        fsolve(x^2-2, x, compex) => !did you mean `complex`
        fsolve(x^(10^8)-2) => !size limit
        realroot(x*y) => !a polynomial in one variable",
    );
}

#[test]
fn real_roots_are_certified() {
    check(
        "fsolve((x-1)^2*(3*x+1)), [fsolve(x^2+1)] => -0.3333333333, 1., 1., []
        fsolve(x^2-2, x = sqrt(2)..5), fsolve(x^3-x, x, -infinity..0) => 1.414213562, -1., 0.
        [fsolve(x^2-2, x = sqrt(2)+1/10^50..5)], fsolve(x^3-x, maxsols = 1) => [], -1.
        fsolve(x^3-x-Pi), fsolve(x^2 = cos(1), x = 0..1), fsolve((x-1)*(x-I)) => 1.690631797, 0.7350525871, 1.
        Digits := 30: fsolve(x^7-2*(1000*x-1)^2, x = 0..1) => 0.000999999999977639320226752103036, 0.00100000000002236067977674789696
        nops(realroot(x^60-2*(10^20*x-1)^2)), realroot(x^3-x), realroot(5) => 4, [[-1, -1], [0, 0], [1, 1]], []
        realroot(x^2-2, 1/1000)[2] => [181/128, 1449/1024]
        fsolve({x^2+y^2 = 4, x*y = 1}, {x = 2, y = 0}) => {x = 1.931851653, y = 0.5176380902}
        Isolate([(x^2-2)^2, y^2], [x, y], digits = 3) => [[x = -1.41, y = 0.], [x = 1.41, y = 0.]]
        nops(Isolate([seq(x[i]^2-1, i = 1..5)])) => 32
        r := rhs(Isolate(x^2-2, output = interval)[2]): evalb(r[1]^2 < 2 and 2 < r[2]^2 and r[2]-r[1] < 10^(-10)) => true",
    );
}

#[test]
fn complex_roots_have_exact_zero_parts() {
    check(
        "fsolve(x^4-16, complex) => -2., -2.*I, 2.*I, 2.
        fsolve(x^3-I, x, complex)[3], fsolve(x^4-1, x, 0..1+I, complex) => 0.8660254038+0.5000000000*I, I, 1.
        fsolve(x^2-2*x+3, x, 1..2+2*I, complex) => 1.+1.414213562*I
        fsolve({x^2+y^2 = 1, x = 2}, complex)[1] => {x = 2., y = -1.732050808*I}",
    );
}

#[test]
fn eliminate_solves_what_it_can() {
    check(
        "eliminate({x = t^2-1, y = t^3-t}, t) => [{t = y/x}, {x^3+x^2-y^2}]
        eliminate({x = (1-t^2)/(1+t^2), y = 2*t/(1+t^2)}, t)[2] => {x^2+y^2-1}
        eliminate({x = t^2, y = t^4}, t), eliminate({x = 1, x = 2}, x) => [{t^2-x = 0}, {x^2-y}], [{}, {1}]
        eliminate({x = t*cos(a), y = t*sin(a)}, t)[2] => {x*sin(a)-y*cos(a)}
        has(a[1]+cos(t), a), has([x^2+y], x^2), has(x*y, {z, t}), has(cos(t), cos) => true, true, false, true",
    );
}

#[test]
fn odd_roots_of_names_are_exact() {
    check(
        "(t^(1/3)+1)^3-3*t^(2/3)-3*t^(1/3), subs(t = 8, t^(2/3)), (t^(1/6))^6 => t+1, 4, t
        evalb((t+1)/(t^(1/3)+1) = t^(2/3)-t^(1/3)+1), evalb(diff(t^(2/3), t) = 2/3*t^(-1/3)) => true, true
        Implicitize([t, t^(1/3)]), evalf(Pi^(1/3)) => y^3-x, 1.464591888
        (t^3)^(1/3) => !branch
        t^(1/3)*(t^2)^(1/3) => !share a factor
        sqrt(1+t^(1/3)) => !no root is taken",
    );
}

#[test]
fn the_new_names_reserve_nothing() {
    check(
        "solve := 3: complex := 2: Add := x -> x+1: has := [1]: Add(solve+complex), has => 6, [1]
        projective := [s, t]: MapDeg([s^2, t, s^4], projective) => 2
        MapDeg([projective^2, projective^4], projective) => 2
        solve(complex^2 = 1, complex), fsolve(complex^2 = 1, complex) => 1, -1, -1., 1.",
    );
}
