//! Past a limit there is an ordinary error that names it; below, large input works.

use crate::{check, run, run_in};

#[test]
fn huge_values_are_refused() {
    check(
        "2^(10^12) => !limit of 16777216 bits
        1e999999999999 => !limit of 16777216 bits
        (2/3)^(10^6) => !limit of 524288 bits
        subs(x=10, x^(10^9)) => !limit of 16777216 bits
        gcd(2^(2*10^6), 2^(2*10^6)+1) => !limit of 1048576 bits
        x^(10^30) => !limit of 1000000000
        x^999999999*x^2 => !limit of 1000000000
        (x^100000)^100000 => !limit of 1000000000
        (x+y+z+1)^100000 => !limit of 1 GiB
        (x+1)^(10^6) => !limit of 1 GiB
        seq(i, i=1..10^12) => !limit of 10000000 items
        seq(i, i=1..infinity) => !limit of 10000000 items
        x$10^12 => !limit of 10000000 items
        add(i, i=1..10^12) => !limit of 100000000 values
        randpoly(x, degree=10^6, dense) => !limit of 1000000 random terms
        randpoly([x, y, z], degree=10^6, dense) => !limit of 1000000 random terms",
    );
}

#[test]
fn endless_growth_and_recursion_are_stopped() {
    check(
        "n := 2: do n := n^2 od: => !limit of 16777216 bits
        n := 2^(10^7): do n := 2*n od: => !seems to have no end
        p := x: do p := p^2 od: => !limit of 1000000000
        L := [1]: do L := [L, L] od: => !limit of 1 GiB
        L := []: do L := [L] od: => !limit of 1000
        f := n -> f(n+1): f(0) => !too many levels of recursion
        f := n -> map(f, [n]): f(0) => !too many levels of recursion
        n := 2^(10^7): f := () -> [n + 1, f()]: f() => !the values of this recursion
        a := b: b := a + 1: => !recursive assignment
        a := 'b': b := 'a+1': a => !recursive assignment",
    );
}

#[test]
fn endless_squaring_is_stopped_before_it_takes_long() {
    check(
        "p := x+1: do p := p*p od: => !its next power would pass the limit
        p := a+b+c+d+e+f+1: do p := p^2 od: => !its next power would pass the limit
        P := [0, 1/(x+y+1)]: while true do P := map(p -> p^5, P) od: => !its next power
        p := a+b+c+d+e+f+1: while degree(p) < 16 do p := p^2 od: nops(p) => 74613
        p := 1: for n while n < 5 do p := (x+1)^(4000*n) od: degree(p) => 16000
        p := 1: for i do p := p*(1+x[i]): if i = 17 then break fi od: nops(p) => 131072",
    );
}

#[test]
fn a_loop_in_which_nothing_grows_runs_until_its_time_is_up() {
    for endless in
        ["do od:", "for i do a := -i mod 2 od:", "3^(10^7)*(3^(10^7) mod 7^(10^5)): do od:"]
    {
        let arguments = ["--timeout", "0.05", "-e", endless, "-e", "a"];
        let output = run_in(&std::env::temp_dir(), &arguments);
        assert!(output.contains("time limit") && output.ends_with("\na\n"), "{output}");
    }
}

#[test]
fn deep_nesting_is_refused() {
    let n = 100_000;
    for [before, after] in [
        ["(", ")"],
        ["[", "]"],
        ["(", ""],
        ["-", ""],
        ["not ", ""],
        ["f(", ")"],
        ["x -> ", ""],
        ["'", "'"],
        ["if true then ", " fi"],
        ["proc() ", " end"],
        ["", "[1]"],
    ] {
        let output = run([&before.repeat(n), "x", &after.repeat(n), "; 7;"].concat());
        assert!(output.contains("the limit of") && output.ends_with("\n7\n"), "{output}");
        assert!(output.len() < 1000, "{before}");
    }
}

#[test]
fn what_users_bring_is_within_the_limits() {
    let horner = ["p := ", &"(".repeat(1000), "1", &"*x+1)".repeat(1000), ":"].concat();
    assert_eq!(run(horner + "degree(p), eval(p, x=1);"), "1000, 1001\n");
    let terms: Vec<_> = (0..1_000_000).map(|i| format!("x^{}*y^{}", i % 1000, i / 1000)).collect();
    assert_eq!(run(format!("nops({});", terms.join("+"))), "1000000\n");
    check("f := proc(n) if n = 0 then 0 else n + f(n-1) fi end: f(10000) => 50005000");
}

#[test]
fn long_fractions_that_nearly_agree_are_compared() {
    check(
        "a, b := 1, 1: to 17 do a, b := a*(2*b-a), a^2+b^2 od: p, q := b/a, (a+b)/b: \
         evalb(p > q), nops({p, q}), nops({p*x, q*x}) => true, 2, 2",
    );
}
