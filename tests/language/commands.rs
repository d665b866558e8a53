//! The commands have Maple's meaning. The expected values are worked out from its rules.

use crate::{check, run, run_in};

#[test]
fn forms() {
    check(
        "expand((x+1)*(x-1)), normal((x^2-y^2)/(x-y)^3), simplify([x/x]) => x^2-1, (x+y)/(x^2-2*x*y+y^2), [1]
        f := x/2 + 1/(3*x): numer(f), denom(f), numer(2/3), denom(x/2), denom(0) => 3*x^2+2, 6*x, 2, 2, 1
        collect(a*x + b*x + x^2 - a, x) => x^2+(a+b)*x-a
        collect(x*y + a*x*y + x + y, [x, y]) => ((a+1)*y+1)*x+y
        collect(x*y + a*x*y + x, [x, y], distributed) => (a+1)*x*y+x
        collect((a^2-1)*x, x, factor) => (a-1)*(a+1)*x
        p := collect((x+a)*(x+1), x): nops(p), p - x^2, expand(p) => 3, a*x+a+x, a*x+x^2+a+x",
    );
}

#[test]
fn factors() {
    check(
        "factor(x^3-x), factor(6), factor(0), factor(x^2+1) => x*(x-1)*(x+1), 6, 0, x^2+1
        factor(1-x^2), factor(x^2/2-2), factor(2*x^2+4*x+2) => -(x-1)*(x+1), 1/2*(x-2)*(x+2), 2*(x+1)^2
        factor((x^2-1)/(2*x^2+8*x+8)), factor(1/(x^2+x)) => (x-1)*(x+1)/(2*(x+2)^2), 1/(x*(x+1))
        factor([x^2-y^2, y = x^2+x]) => [(x-y)*(x+y), y = x*(x+1)]
        f := factor(x^2-1): f + 1, nops(f), op(1, f), evalb(f = x^2-1), degree(f) => x^2, 2, x-1, true, 2
        f := factor((x^2-1)/(2*x^2+8*x+8)): numer(f), denom(f) => (x-1)*(x+1), 2*(x+2)^2
        factors(3*x^2+6*x+3), factors(-5), factors(0) => [3, [[x+1, 2]]], [-5, []], [0, []]
        factors((x^2-1/4)/y) => [1/4, [[2*x-1, 1], [2*x+1, 1], [y, -1]]]
        sqrfree(2*(x^2-1)*(x+2)^3) => [2, [[x^2-1, 1], [x+2, 3]]]
        sqrfree(y^2*(x+y)^2*(x+1), x) => [y^2, [[x+1, 1], [x+y, 2]]]",
    );
}

#[test]
fn degrees_and_coefficients() {
    check(
        "p := x^2*y + x*y^3: degree(p), degree(p, x), degree(p, {x, y}), degree(p, [x, y]) => 4, 2, 4, 3
        degree(0), ldegree(0), degree(5, x), degree(1/(x+1), x), degree(1/x, x) => -infinity, infinity, 0, FAIL, -1
        ldegree(x^3 + x^2*y^2), ldegree(x + 1/x^2, x), degree(x/(y+1), x) => 3, -2, 1
        p := 2*x^2 + a*x/3 - 5: coeff(p, x, 2), coeff(p, x), coeff(p, x^2), coeff(p, x, 0), coeff(p, x, 7) => 2, 1/3*a, 2, -5, 0
        coeffs(3*x^2*y + a*x - 1, [x, y], 'm'); m; coeffs(0, x); => 3, a, -1 | x^2*y, x, 1 | 0
        p := 3*x^2*y + 5*y^4: lcoeff(p), lcoeff(p, x), lcoeff(p, [y, x], 'm'), m => 3, 3*y, 5, y^4
        content(3*x*y + 6*y^2, x), content(-4*x + 6), content(x/2 + 1/3) => 3*y, 2, 1/6
        primpart(3*x*y + 6*y^2, x), primpart(-4*x + 6), primpart(x/a - 1/2, x) => x+2*y, -2*x+3, -a+2*x
        indets([a*t[1], 1/t[2]]), indets(3) => {a, t[1], t[2]}, {}",
    );
}

#[test]
fn division() {
    check(
        "gcd(x^2-y^2, x^3-y^3), gcd(2*x+2, 4*x+4), gcd(12, -18), gcd(0, -2*x), gcd(0, 0) => x-y, 2*x+2, 6, 2*x, 0
        gcd(x/2 + 1/3, 9*x^2 - 4), gcd(x^2-1, 2*x+2, 'a', 'b'), a, b => x+2/3, x+1, x-1, 2
        lcm(2*x+2, x^2-1), lcm(4, 6, 10), lcm(), lcm(x, 0), lcm(-x) => 2*x^2-2, 60, 1, 0, x
        quo(x^3+x+1, x^2+x+1, x, 'r'), r, rem(x^3+x+1, x^2+x+1, x, 'q'), q => x-1, x+2, x+2, x-1
        rem(x^2+1, a*x+1, x), quo(x, 2, x), rem(x, x^2, x) => (a^2+1)/a^2, 1/2*x, x
        divide(x^3-y^3, x-y, 'q'), q, divide(x, y), divide(x, 2) => true, x^2+x*y+y^2, false, true
        resultant(x+2, x^3, x), resultant(11, x+b, x), resultant(a*x+b, c*x+d, x) => -8, 11, a*d-b*c
        resultant(x/a - 1, x^2/2 + 1/b, x), resultant(0, x, x) => (a^2*b+2)/(2*a^2*b), 0
        discrim(a*x^2+b*x+c, x), discrim(x^3+p*x+q, x) => -4*a*c+b^2, -4*p^3-27*q^2
        discrim(x^4+1, x), discrim(x^5+1, x), discrim(2*x+1, x), discrim(x^2/a-1, x) => 256, 3125, 1, 4/a",
    );
}

#[test]
fn derivatives_and_substitutions() {
    check(
        "diff(x^3*y, x), diff(x^4*y, x$2, y), diff([1/t, 2], t) => 3*x^2*y, 12*x^2, [-1/t^2, 0]
        subs(x=y, y=1, x+2*y), subs([x=y, y=x], x+2*y), subs({t=1/2}, [t, a = t]) => 3, 2*x+y, [1/2, a = 1/2]
        eval((1-t^2)/(1+t^2), t=1/s), eval(x*y, [x=2, y=x]), subs(t[1]=2, t[1]*t[2]) => (s^2-1)/(s^2+1), 2*x, 2*t[2]",
    );
}

#[test]
fn random_polynomials() {
    check(
        "p := randpoly([x, y], degree=3, dense): nops(p), degree(p) => 10, 3
        p := randpoly([x, y, z], degree=9, terms=7, homogeneous): nops(p), ldegree(p), degree(p) => 7, 9, 9
        randpoly(x, degree=2, dense, coeffs=rand(1..1)), evalb(randpoly(x) = randpoly(x)) => x^2+x+1, false
        die := rand(1..6): {seq(die(), 200)} => {1, 2, 3, 4, 5, 6}",
    );
    let seeded = |seed| run_in(&std::env::temp_dir(), &["--seed", seed, "-e", "randpoly(x)"]);
    assert_eq!(seeded("5"), seeded("5"));
    assert_ne!(seeded("5"), seeded("6"));
}

#[test]
fn data() {
    check(
        r#"nops([a, [b, c]]), nops((x+1)^4), nops(2*x*y), nops(x), nops(1/2), nops(a = b) => 2, 5, 3, 1, 2, 2
        numelems({x, y, x}), numelems("é!") => 2, 2
        op([a, b]), op(-1, [a, b]), op(2..3, [a, b, c]), op([2, 1], [a, [b]]) => a, b, b, b, c, b
        [op(x^2+3*x)], [op(x^3)], [op(2*x/y)], op(0, x+1) => [x^2, 3*x], [x, 3], [2, x, 1/y], `+`
        [op(2..3, (x+1)^3)], op(-1, x-2) => [3*x^2, 3*x], -2
        i := 9: seq(i^2, i=1..3), seq(i, i in [a]), seq(i, i=5..1, -2), seq(1..2), [seq(i, i=1..0)], i => 1, 4, 9, a, 5, 3, 1, 1, 2, [], 9
        add(i, i=1..100), add([x, y]), add(i, i=1..0), mul(i, i=1..5), mul(x-r, r in {1, -1}) => 5050, x+y, 0, 120, x^2-1
        map(p -> p^2, [1, 2]), map(abs, {-1, 1}), map(diff, [t^2], t), map(u -> 2*u, x = 1) => [1, 4], {1}, [2*t], 2*x = 2
        zip(`*`, [1, 2], [x, y, z]), zip((a, b) -> a + b, [1], [x, y], 0) => [x, 2*y], [x+1, y]
        select(n -> n > 1, [1, 2, 3]), remove((n, m) -> n > m, {1, 2, 3}, 1), select(u -> degree(u) < 2, (1+t)^3) => [2, 3], {1}, 3*t+1
        lhs(y = x^2), rhs(y = x^2), rhs(1..5), lhs(a < b) => y, x^2, 5, a
        evalb(x = x), evalb(x <> y), evalb(1/2 >= 2/3), evalb([1] = [1]), evalb(x < 1) => true, true, false, true, x < 1
        min(3, 1/2, [2]), max(-1, {-2}), max(), max(degree(0), 1), abs(-3/4) => 1/2, -1, -infinity, 1, 3/4"#,
    );
}

#[test]
fn output() {
    check(
        r#"print(1, x): lprint([1/(t+1), "s"]): => 1, x | [1/(t+1), "s"]
        printf("%a|%5d|%-3s|%03d|%%|%q\n", x^2, 42, "a", -7, 1, 2) => x^2|   42|a  |-07|%|1, 2
        printf("%.3f %.0f %e %g %g %x\n", 2/3, 19/2, 12345, 1/8, 10^7, 255) => 0.667 10 1.234500e+04 0.125 1e+07 ff
        latex(1/x); latex(t, output=string); => \frac{1}{x} | "t"
        evalb(time() >= 0), evalb(time(2^10) >= 0) => true, true
        assert(1 < 2); assert(x = x, "same"); 1; => 1
        interface(screenwidth=60): interface(screenwidth) => 60
        gcd in with(Luroth), Compose in with(Luroth) => false, true
        Luroth:-Affine([t, 2]), Luroth[Affine]([t, 2]) => [1/2*t], [1/2*t]"#,
    );
}

#[test]
fn help() {
    snapshot!(run("?quo\n??quo\n???quo\n?for\n?resultnt\n?remainder\n?zzz"));
}
