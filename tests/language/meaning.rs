//! What statements and expressions mean. The expected values are worked out from Maple's rules.

use crate::{check, run};

#[test]
fn numbers_are_exact() {
    check(
        "0.784, .5, 5., 1e3, 1.5e-2, 007 => 98/125, 1/2, 5, 1000, 3/200, 7
        1/3 + 1/6, 2^-2, (-2)^3, 0^0, (2/3)^(-2) => 1/2, 1/4, -8, 1, 9/4
        2^63 - 1 + 1, -2^63 - 1, 2^32*2^32 => 9223372036854775808, -9223372036854775809, 18446744073709551616
        1/6 + 1/10 - 4/15, 5/6 + 1/6, add(1/(i*(i+1)), i=1..99) => 0, 1, 99/100
        7 mod 3, -7 mod 3, 1/2 mod 7, 10^30 mod 7 => 1, 2, 4, 1
        (-1)^(10^30+1), 1^(10^30), 0^(10^30) => -1, 1, 0
        1..2, 1.5..2.5 => 1 .. 2, 3/2 .. 5/2",
    );
}

#[test]
fn operators_bind_as_in_maple() {
    check(
        "(-a^2), -2^2, a^-1, a*-b, a**2, a- -b => -a^2, -4, 1/a, -a*b, a^2, a+b
        a/b/c, a/b*c, 1/2*x, x/2^3, 2^3*x, 12/2/3 => a/(b*c), a*c/b, 1/2*x, 1/8*x, 8*x, 2
        2^-1*4, 1-2-3, -(1-x) => 2, -4, x-1
        evalb(not 1 > 2 and 2 > 3 or true), not (true or false) => true, false
        false and 1/0 = 1, true or 1/0 = 1 => false, true
        x$3, [0$0], a = 1..2+3 => x, x, x, [], a = 1 .. 5
        (x^2-1)/(x-1), 1/x + 1/y, (2*x+2)/(4*x-4) => x+1, (x+y)/(x*y), (x+1)/(2*x-2)",
    );
}

#[test]
fn names_evaluate_fully() {
    check(
        "p := x^2: x := 3: p; x := 'x': p; => 9 | x^2
        a := b: b := c: c := 5: a; => 5
        a, b := 1, 2; a, b := b, a: [a, b]; => a, b := 1, 2 | [2, 1]
        p := t[1] + t[2]: t[1] := 5: p; t := [7, 8]: p; => t[2]+5 | 15
        i := 2: t[i+1], t[1, i], t[1][2] => t[3], t[1,2], t[1][2]
        θ := α^2: θ + é => α^2+é
        `a b` := 2: `a b` + `x` => x+2
        1: 2: 3: %, %%, %%% => 3, 2, 1
        x^2: x := 2: %% => 4
        a := 1: restart; a => a
        I := [x]: I => [x]",
    );
}

#[test]
fn lists_sets_and_strings() {
    check(
        r#"L := [a, b, c]: L[1], L[-1], L[2..3], L[2..-1], L[2..1] => a, c, [b, c], [b, c], []
        L := [a, b]: [L[], c], [seq(c, c in "hé")] => [a, b, c], ["h", "é"]
        s := 1, 2: [s, NULL, [s]], s[2] => [1, 2, [1, 2]], 2
        M := [[1, 2], [3, 4]]: M[2][1], M[1, 2] => 3, 2
        L := [1, [2]]: M := L: L[2][1] := 5: L, M => [1, [5]], [1, [2]]
        evalb([op({seq(7*i mod 3001, i=1..9000)})] = [seq(0..3000)]) => true
        {y, 2, x, 1/2, x} => {1/2, 2, x, y}
        {1, 2} union {3}, {1, 2} minus {2}, {1, 2} intersect {2}, 2 in [1, 2] => {1, 2, 3}, {1}, {2}, true
        [1, 2] + [x, y], 2*[x, y], [2, 4]/2, -[x] => [x+1, y+2], [2*x, 2*y], [1, 2], [-x]
        "a\"b", "héllo"[2..3] => "a\"b", "él""#,
    );
}

#[test]
fn procedures() {
    check(
        "f := x -> x^2: g := (x, y) -> x - y: f(t+1), g(1, 3), (x -> 2*x)(4) => t^2+2*t+1, -2, 8
        f := proc(n) if n = 0 then return 1 fi; n*f(n-1) end proc: f(20) => 2432902008176640000
        a := 1: f := proc() local a; a := 2 end: f(), a => 2, 1
        a := 1: f := proc() a := 2 end: f(), a => 2, 1
        f := proc() global a; a := 2 end: f(): a => 2
        adder := n -> x -> x + n: adder(3)(4) => 7
        make := proc() local n; n := 0; proc() n := n + 1 end end: c := make(): c(), c(), make()() => 1, 2, 1
        f := proc() nargs, [args] end: f(a, b) => 2, [a, b]
        t := 5: f := proc() local t; degree(t^3, t) end: f() => 3
        f := proc(L) local e; for e in L do if e > 1 then return e fi od; FAIL end: f([1, 5]), f([]) => 5, FAIL
        map(n -> if n > 0 then n else -n fi, [1, -2]) => [1, 2]
        f := x -> x + 1; => f := x -> x + 1
        g := degree: g(x^2), map(`+`, [1], 2) => 2, [3]",
    );
}

#[test]
fn control_flow() {
    check(
        "if 1 > 2 then a elif 2 > 1 then b else c end if => b
        for i from 1 to 5 by 2 do i od; i; => 1 | 3 | 5 | 7
        for i from 3 by -1 to 2 do i end do: i => 1
        for i from 0 to 1 by 1/2 do print(i) od: => 0 | 1/2 | 1
        for e in [a, b] do e od; for e in x+1 do e od; => a | b | x | 1
        n := 0: while n < 3 do n := n + 1 od: n => 3
        for i do if i = 2 then next elif i = 4 then break fi; print(i) od: => 1 | 3
        for i to 2 do for j to 2 do j od; 10*i od; => 10 | 20
        n := 1: to 3 do n := 2*n od: n => 8",
    );
}

#[test]
fn space_and_comments_may_stand_between_any_tokens() {
    let tokens = "f := proc ( x ) local y ; y := t [ 1 ] ^ 2 * 3 / 4 - x ** 2 ; \
                  if y <> 0 then [ y , 1 .. 2 ] end if end proc : f ( 2 ) [ - 2 ] ;";
    for gap in [" ", "\n", "\t", " # c; \"\n", " (* a (* ; *) *) "] {
        assert_eq!(run(tokens.replace(' ', gap)), "3/4*t[1]^2-4\n", "{gap:?}");
    }
}

#[test]
fn quit_ends_the_script() {
    assert_eq!(run("1;\nquit\n2;"), "1\n");
}

#[test]
fn a_failed_statement_changes_nothing() {
    let setup = "make := proc() local n; n := 0; proc() n := n + 1 end end: count := make():
        a := 1: L := [1, 2]: T[1] := 3: 42:";
    let state = "%, a, b, i, r, L, T[1], T[2], count(), randpoly(x);";
    let untouched = run([setup, state].concat());
    for failing in [
        "a, b, degree := 5, 6, 7;",
        "for i to 3 do a := i; b := i; L[1] := 0; T[i] := 0; count(); 1/(i-2) od:",
        "seq(1/(i-2), i=1..3);",
        "[quo(x^2, x+1, x, 'r'), randpoly(x), 1/0];",
        "proc() global a, T; a := 2; T := 0; error \"no\" end();",
        "if true then restart; a := 9; 1/0 fi:",
    ] {
        let output = run([setup, failing, state].join("\n"));
        assert!(output.starts_with("Error, ") && output.ends_with(&untouched), "{output}");
    }
}
