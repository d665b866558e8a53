//! Each kind of error, with its place and its advice.

use crate::{lines, run, run_each};

/// Each line with what it prints.
fn transcript(inputs: &str) -> String {
    let exchange = |(input, output): (&str, String)| {
        assert!(output.contains("Error, "), "{input} gives {output}");
        format!("> {input}\n{output}\n")
    };
    lines(inputs).zip(run_each(lines(inputs))).map(exchange).collect()
}

#[test]
fn common_mistakes() {
    snapshot!(transcript(
        "2t
        t(t-2)
        (a+b)(a-b)
        2(x+1)
        p := x^2: p(3)
        P := [t, t^2]: P(1)
        mapdeg(P)
        ProperSurfaceReparametrization(P, s, t)
        Discrim(x^2-1, x)
        frobnicate(1, 2)
        ln(t)
        sin(t^2)
        sqrt(x^2)
        (t^3)^(1/3)
        t^n
        P = [t, t^2]: Projective(P);
        t := 3: diff(t^2, t)
        t := 3: t[1]
        1/(t-t)
        subs(t=0, 1/t)
        x := x+1
        degree := 3"
    ));
}

#[test]
fn syntax() {
    snapshot!(transcript(
        r#"a^b^c
        (1 + 2
        [1, 2)
        1 + 2)
        1 + ;
        1 + * 2
        [1,, 2]
        a == b
        1 < x < 2
        "abc
        1 (* abc
        n != 1
        a & b
        <1, 2 | 3>
        <1, 2
        x + 1 -> x
        f(a := 1)
        from := 1
        if x > 0 print(x) fi
        if true then 1;
        for i to 3 print(i) od
        for i to 2 to 3 do od
        break
        return 1
        proc(x, x) end
        proc($, n) end
        export a
        option remember
        try 1 catch: 2
        use Groebner in 1 end use"#
    ));
}

#[test]
fn evaluation() {
    snapshot!(transcript(
        r#"%
        [1, 2][3]
        [1, 2][x]
        a, b := 1, 2, 3
        [1, 2] + [1]
        [1, 2] + 1
        "a"*2
        if x > 0 then 1 fi
        while 1 do od
        for i in 1..3 do od
        for i by 0 to 3 do od
        1/2 mod 4
        {1} union [2]
        f := (x, y) -> y: f(1)
        f(x) := x^2
        f := proc(n) error "%1 is too large", n end: f(7)
        gcd(x)
        gcd(1/x, x)
        quo(x, 0, x)
        resultant(1/x, x, x)
        subs(x, x^2)
        map(3, [1])
        printf("%d", x)
        assert(x^2 = x)
        with(geometry): frobnicate(1, 2)
        read "absent.mpl"
        save a, "a.mpl"
        a := 1: save a, "absent/a.mpl""#
    ));
}

#[test]
fn places_in_a_script() {
    snapshot!(run("a := 1\nb := 2;\nf := proc(x)\n  1/x\nend:\nf(0);\nθ² − 2θ;\n3;"));
}
