//! Maple's ways to write a program. The expected values are worked out from its rules.

use crate::{check, run, run_in};

#[test]
fn each_procedure_has_its_own_ditto() {
    check(
        "f := proc(p) diff(p, x); %^2 end: q := x^3: f(q) => 9*x^4
        f := proc() 1; 2; 3; [%, %%, %%%] end: 7: [f(), %] => [[3, 2, 1], 7]
        g := proc() 5; 6 end: f := proc() 1; g() + % end: f() => 7
        f := () -> % + 1: 41: f() => 42",
    );
}

#[test]
fn a_parameter_that_was_passed_a_name_hands_a_result_back() {
    check(
        "split := proc(a, b, r) r := rem(a, b, x); quo(a, b, x) end: split(x^2+1, x-1, 'R'), R => x+1, 2
        f := proc(r) r := 1; r := r + 1 end: f(R): R => 2
        f := proc(r) if type(r, name) then r := 3 fi end: R := 1: f('R'): R => 3
        f := proc(r) r := t^2 end: g := proc() local u; f('u'); u + 1 end: g(), u => t^2+1, u
        f := proc(r) r := 5 end: f('T[1]'): T[1] => 5
        f := proc(r::evaln) r := 5 end: R := 1: f(R): R => 5
        f := proc(p) p := diff(p, x); p end: f(x), x => 1, x
        f := proc(i) for i to 2 do od; i end: f(k), k => 3, k
        f := proc(p) p := p + 1 end: f('x'), f(1), x => x+1, 2, x
        f := proc(a, b) while b <> 0 do a, b := b, rem(a, b, x) od; a end: f(x^2+x, x), x => x, x",
    );
}

#[test]
fn indexed_names_have_parts() {
    check(
        "subs(i=1, a[i]+i), eval(a[i+1, j]*t, i=2), subs(a=b, a[1]), eval(a[1]*t, a=[3, 4]) => a[1]+1, a[3,j]*t, b[1], 3*t
        subs([i=j, j=i], a[i][j]), subs(i=1, cos(a[i])), subs(t=1, t[1]+t), subs(a[1]=5, a[1][2]+a[1]) => a[j][i], cos(a[1]), t[1]+1, a[1][2]+5
        op(0, x[1, 2]), [op(x[1, 2])], nops(x[1, 2]), op(-1, x[1][y]), op(0, x[1][y]) => x, [1, 2], 2, y, x[1]
        has(a[i], i), has(a[i], j), op([1, 1], [x[7]]) => true, false, 7
        f := proc() local i; op(1, a[i]) - i end: f() => 0",
    );
}

#[test]
fn subscripts_pick_parts_of_lists() {
    check(
        "P := [[1, 2], [3, 4], [5, 6]]: P[1..3, 1], P[.., 2], P[2.., ..1], P[[3, 1]] => [1, 3, 5], [2, 4, 6], [[3], [5]], [[5, 6], [1, 2]]
        [a, b, c][2..], [a, b, c][..-2], \"curve\"[3..], [a][2..] => [b, c], [a, b], \"rve\", []
        [[1], 2][.., 1] => !2 has no items",
    );
}

#[test]
fn there_are_three_truth_values() {
    check(
        "not FAIL, true and FAIL, false and FAIL, true or FAIL, false or FAIL, FAIL and false => FAIL, FAIL, false, true, FAIL, false
        true xor true, true xor false, FAIL xor true, false implies 1/0, true implies FAIL, FAIL implies true => false, true, FAIL, true, FAIL, true
        if not FAIL then 1 else 2 fi => 2",
    );
}

#[test]
fn parameters_have_types_defaults_and_keywords() {
    let f = "f := proc(p::polynom, n::posint := 2, {scale := 1, loud::truefalse := false}, $)::polynom; \
        description \"a \" \"power\"; local r := p^n; if loud then r := [r] fi; scale*r end:";
    check(&format!(
        "{f} f(x), f(x, 3), f(scale=5, x), f(x, loud), f(x, 1, ':-scale'=2, scale=3) => x^2, x^3, 5*x^2, [x^2], 3*x
        {f} f(1/x) => !the argument `p` must be of type polynom, but is 1/x
        {f} f(x, -1) => !no parameter takes the argument -1
        {f} f(x, loud=3) => !`loud` must be of type truefalse
        f := proc(n::integer := 0, s::string := \"\") [n, s, _rest, _nrest] end: f(\"a\", z) => [0, \"a\", z, 1]
        f := proc(a, b := a+1) a*b end: f(t) => t^2+t
        f := proc(ns::seq(integer), v) [ns], v end: f(1, 2, x), f(y) => [1, 2], x, [], y
        f := proc(S::~set) S end: f([2, 1, 2]) => {{1, 2}}
        f := (n::even) -> n/2: f(4) => 2
        f := proc(a, b) if nargs = 1 then a else b fi end: f(1) => 1
        f := proc(a, b) b end: f(1) => !the argument `b` is missing
        f := proc() args[1], [args[2..]], _passed[-1], _rest[1] end: f([7, 8]), f(x) => [7, 8], [], [7, 8], [7, 8], x, [], x, x
        f := proc() _npassed, [_passed[2..]] end: f(a, b, c) => 3, [b, c]"
    ));
}

#[test]
fn procedures_remember_return_and_name_themselves() {
    check(
        "fib := proc(n) option remember; if n < 2 then n else procname(n-1)+thisproc(n-2) fi end: fib(90) => 2880067194370816120
        T := proc(n) 2*x*T(n-1)-T(n-2) end: T(0) := 1: T(1) := x: T(3) => 4*x^3-3*x
        k := 0: f := proc() option remember; global k; k := k+1 end: f(), f(); forget(f); f() => 1, 1 | 2
        f := proc() procname end: f() => f
        f := proc(L) seq(`if`(e > 1, RETURN(e, 0), e), e in L) end: [f([1, 5])], [f([1])] => [5, 0], [1]
        RETURN(1) => !only stand inside a procedure
        f := proc() ERROR(\"%-1 of %0\", 2, x) end: f() => !(in f) 2nd of 2, x
        f(x) := x^2 => !define a function with an arrow",
    );
}

#[test]
fn declarations_stand_anywhere() {
    check(
        "x := 2: f := proc() local x := 1; :-x + x end: f() => 3
        f := proc() local x; :-x := 4; x := 1 end: f(): x => 4
        f := proc() a := 1; local b := 2, c::integer := 3; for local i to 2 do c += i od; a+b+c end: f(), i => 9, i
        local I; global g; expand((I+1)^2) => I^2+2*I+1
        local degree := 3: degree => 3
        n := 1: do n *= 2 until n > 9: n => 16
        for k, e in [a, b] do print(k = e) od: => 1 = a | 2 = b
        seq(x, x in [x+1, x^2]), add(x, x = [x, y]) => x+1, x^2, x+y",
    );
}

#[test]
fn errors_are_caught() {
    check(
        r#"f := proc(u) try 1/u catch: infinity end try end: f(2), f(0) => 1/2, infinity
        try 1/0 catch "other": 1 catch "x", "numeric exception": 2 end try; => 2
        try error "bad %1", 7 catch "bad %1": lastexception[2..] end; => "bad %1", 7
        try a := 1; error "x" catch: finally b := 2 end try: a, b => 1, 2
        try try error "in" finally print(1) end try catch: lasterror end try; => 1 | "in"
        try error "a" catch "b": 1 end try => !Error, a
        try error "a" catch: error end try => !Error, a
        f := proc() try return 1 finally print(2) end try; 3 end: f() => 2 | 1
        f := proc() try RETURN(1) catch: 2 finally 4 end try; 3 end: f() => 1
        f := n -> f(n): try f(1) catch "too many levels": "deep" end try; => "deep"
        i := 7: try seq(1/(i-2), i=1..3) catch: end try: i => 7
        try [1][2] catch "the index": 3 end; => 3
        try (a, b) := 1, 2; catch: end try: a + b => 3"#,
    );
    let output = run_in(
        &std::env::temp_dir(),
        &["--timeout", "0.05", "-e", "do try do od catch: end try od:"],
    );
    assert!(output.contains("time limit"), "{output}");
}

#[test]
fn modules_keep_their_names() {
    let m = "M := module() export next_one, count; local step; option package; description \"counts\"; \
        step := 2; count := 0; next_one := proc() count := count + step end end module:";
    check(&format!(
        "{m} M:-next_one(), M[next_one](), M:-count, exports(M) => 2, 4, 4, next_one, count
        {m} M:-count := 10: with(M); next_one(), M[next_one]() => [count, next_one] | 12, 14
        {m} f := proc() uses M; next_one() + count end: f(), count => 4, count
        {m} M:-step => !does not export `step`
        {m} M:-cuont => !did you mean `count`
        {m} M => module() export next_one, count; end module
        module N() local ModuleApply := u -> u + 1; end module: map(N, [1]) => [2]
        f := proc(A) uses LA = LinearAlgebra; LA:-Determinant(A) end: f(<a, b; c, d>) => a*d-b*c
        P[double] := u -> 2*u: with(P): double(t) => 2*t
        r := Record(a = 1, b): s := r: s:-b := 2: c := copy(r): c:-a := 9: r:-a + r:-b => 3"
    ));
}

#[test]
fn a_package_settles_short_names_or_gives_a_warning() {
    check(
        "with(LinearAlgebra): Basis([<1, 0>, <2, 0>]); with(Groebner): Basis([x, x^2], tdeg(x)) => [Vector([1, 0])] | [x]
        f := proc(L) uses ListTools; Transpose(L) end: f([[1, 2]]), Transpose([[1, 2]]) => [[1], [2]], Matrix([[1], [2]])
        with(geometry): 1 => Warning, (in with) birat has no package `geometry` | 1
        with(Grobner): => Warning, (in with) birat has no package `Grobner`; did you mean `Groebner`?
        with(PolynomialIdeals): <x^2, y>, IdealInfo:-Variables(<x-a, variables={x}>) => PolynomialIdeal(x^2, y), {x}
        plots[polarplot](1) => !coords=polar
        geometry:-point(A, 0, 0) => !it lacks the package `geometry`
        LinearAlgebra[Permanent](<1>) => !`?LinearAlgebra` lists those
        Luroth:-FindR(1) => !undocumented helper of Luroth
        kernelopts(printbytes=false): infolevel[all] := 0: printlevel := 1: 5 => 5",
    );
}

#[test]
fn operators_on_items_and_procedures() {
    check(
        "[1/(1+s^2), s] *~ (1+s^2), numer~([1/x, y/2]), [x, y] =~ [1, 2], [1, 2] -~ a + [b, c] => [1, s^3+s], [1, y], [x = 1, y = 2], [-a+b+1, -a+c+2]
        2 ^~ {1, 2}, diff~([x^2, y^2], [x, y]), <1, 2> /~ [2, 4], [5, 7] mod~ 3 => {2, 4}, [2*x, 2*y], Vector([1/2, 1/2]), [2, 1]
        [1, 2] +~ [1] => !operands of one size
        f, g := u -> 2*u, u -> u+1: (g@f)(3), (f@@3)(1), (f@@0)(t), (f+g)(t), (2*f-g^2)(t), (f/g)(t), [f, g](1) => 7, 8, t, 3*t+1, -t^2+2*t-1, 2*t/(t+1), [2, 2]
        (lhs-rhs)(y = x^2), map(lhs-rhs, [a = b]), (numer@normal)(1/x+1), (sin^2+cos^2)(t) => -x^2+y, [a-b], x+1, 1
        (a+b)(c) => !a `*` is missing
        i := 2: a := 5: a||1, a||i||b, c||(1..3), \"n\"||i, ``||i => a1, a2b, c1, c2, c3, \"n2\", `2`
        a||(1..2) := x, y: cat(b, 1) := 7: a||2, b1 => y, 7
        5!, 3!^2, 2*3!, -0!, 3!! => 120, 36, 12, -1, 720
        [k^2 $ k=1..3], [$2..4], [x $ 1..2], ['a[i]' $ 'i'=1..2], [0$0], [`$`(1..2)] => [1, 4, 9], [2, 3, 4], [x, x], [a[1], a[2]], [], [1, 2]
        f := proc(e, k) [e $ k=1..2] end: f(j^2, j) => [1, 4]
        {x} subset {x, y}, {z} subset {x}, `union`({1}, {2}, {3}), `>`(1, 2), `and`(true, FAIL) => true, false, {1, 2, 3}, 1 > 2, FAIL
        (x = 1) + (y = 2), 2*(x = t) - 1, (x = t)^2, (x = 1)/y => x+y = 3, 2*x-1 = 2*t-1, x^2 = t^2, x/y = 1/y
        degree(0) + 1, -2*infinity => -infinity, -infinity
        infinity - infinity => !cannot be added
        unapply(x^2+y, x, y)(2, 3), unapply([t[1], a*t[2]], [t[1], t[2]]), subs(a=2, u -> a*u)(t) => 7, (t_1, t_2) -> [t_1, a*t_2], 2*t
        f := proc(e) local t; unapply(e*t, t) end: f(t)(2) => 2*t
        f := unapply(a*x, x): a, x := 2, 7: f(t) => 2*t
        g := x: D(x -> g*x^2)(t), D[1, 2]((s, t) -> s^2*t^2)(1, u), D(cos)(t) => 2*t*x, 4*u, -sin(t)",
    );
}

#[test]
fn types_are_tested() {
    check(
        "type(1/2, rational), type(x^2+1, polynom(integer, x)), type(x/2, polynom(integer)), type(x/y, polynom(anything, x)), type(x/y, polynom) => true, true, false, true, false
        type([1, x], list(integer)), type([[1], [2]], listlist(posint)), type({x = 1}, set(name = integer)), type([1, x], [integer, name]) => false, true, true, true
        x[1]::indexed, x[1]::symbol, (x+1)::`+`, (2*x)::`*`, (x^2)::`^`, 3::{string, posint}, 3::And(odd, Not(prime)) => true, false, true, true, true, true, false
        type(cos(x), polynom(anything, x)), type(cos(x), specfunc(cos)), type(sqrt(2), algnum), type(Pi, realcons), type(evalf(1/3), float), type(I, complex(integer)) => false, true, true, true, true, true
        type(a*x+1, linear(x)), type(a, freeof(x)), type(1..2, integer..integer), type(x, identical(x, y)), type(4, satisfies(n -> n > 3)) => true, true, true, true, true
        A := <1, 2; 3, t>: A::Matrix, A::'Matrix'(polynom), A::Matrix(2, 2, integer), A::Matrix(square), A[1]::Vector[row] => true, true, false, true, true
        list := [1]: select(type, [1, [2], x], 'list(integer)'), type(list, list) => [[2]], true
        `type/pair` := L -> L::list and nops(L) = 2: type([[1, 2]], list(pair)) => true
        indets(x[1]*y+cos(z), indexed), indets([2, x^3], posint), indets(cos(t)+u, function), hastype(x+1/2, fraction) => {x[1]}, {2, 3}, {cos(t)}, true
        type(1, integr) => !did you mean `integer`",
    );
}

#[test]
fn the_new_words_are_still_names() {
    let words = "try catch finally module export uses option options description subset xor implies until \
        assuming procname _passed _rest lastexception type Matrix table sum D O RETURN list cat include";
    for word in words.split(' ') {
        let script = "W := 2: W; W + 1; W - 1; (W)*W, [W][1], -W; W < 3; W $ 2; 'W';
            for i to W do W od: if W = 2 then W else W fi; proc() W end(); proc(W) W; W - 1 end(5);
            proc() local W; W := 3; W end(); for W in [7] do W: od: W; n := 0: do n := n + 1; W; break od:
            W := u -> u + 1: W(1); W (2); map(W, [3]); proc() W(4) end();
            W := () -> 6: W(); W() + 1; W := 'W': W[1] := 8: W[1]; W [1] + 1; W:-a;";
        assert_eq!(run(script.replace('W', word)), run(script).replace('W', word), "{word}");
    }
}

#[test]
fn a_file_is_included_where_it_stands() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("part.mm", "twice := u -> k*u:"),
        (
            "main.mpl",
            "$include \"part.mm\"\nM := module() export twice; local k := 2;\n$include <part.mm>\nend module:\nM:-twice(t), twice(t);\n$define N 3\n7;",
        ),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let output = run_in(folder.path(), &["main.mpl"]);
    assert!(
        output.starts_with("2*t, k*t\nError, of Maple's directives") && output.ends_with("\n7\n"),
        "{output}"
    );
}
