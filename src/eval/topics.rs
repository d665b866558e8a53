//! Help on the parts of the language that are not commands.

#[derive(Clone, Copy)]
pub struct Topic {
    /// The first is the one that the index shows.
    pub names: &'static [&'static str],
    pub summary: &'static str,
    pub usage: &'static [&'static str],
    pub help: &'static str,
    pub examples: &'static [&'static str],
}

pub static TOPICS: &[Topic] = &[
    Topic {
        names: &["assignment", ":=", "names", "assign", "unassign"],
        summary: "Gives a name a value",
        usage: &["a := e", "a, b := e1, e2", "a := 'a'"],
        help: "A name with no value is a variable, and so is an indexed name such as `t[1]`. \
            Names evaluate fully: after `p := x^2` and `x := 3`, `p` is 9. `a := 'a'` clears a name.\n\n\
            A statement that ends in `;` shows its result, and one that ends in `:` does not.",
        examples: &["p := x^2: x := 3: p;", "x := 'x': p;"],
    },
    Topic {
        names: &["ditto", "%", "%%", "%%%"],
        summary: "The last three results",
        usage: &["%", "%%", "%%%"],
        help: "`%` is the last result, shown or not, and `%%` is the one before it.",
        examples: &["(x+1)^2;", "factor(% - 1);"],
    },
    Topic {
        names: &["operators", "arithmetic", "and", "or", "not", "mod", "^", "$"],
        summary: "Arithmetic, comparisons and logic",
        usage: &["+ - * / ^ ** mod", "= <> < <= > >= in", "and or not", "x$n"],
        help: "Numbers are exact, decimals too: `0.784` is `98/125`. A product needs its `*`, and an \
            exponent is rational. A comparison stays as it is written until `evalb`, `if` or \
            `while` asks for its truth. `x$3` is the sequence `x, x, x`.",
        examples: &["(t^2-1)/(t-1) + 0.5;", "evalb(1/3 < 0.34 and 7 mod 2 = 1);"],
    },
    Topic {
        names: &["constants", "I", "Pi"],
        summary: "The imaginary unit, and the number π",
        usage: &["I", "Pi"],
        help: "Both are exact. Either name may be assigned, and then means what it was given. `?numbers` lists the \
            commands for numbers and angles.",
        examples: &["(1+I)^8, cos(Pi/3), evalb(Pi < 355/113);"],
    },
    Topic {
        names: &["Digits", "float"],
        summary: "The significant digits of a float",
        usage: &["Digits := n"],
        help: "`evalf` and arithmetic with floats round to so many digits, or to 10 while `Digits` is \
            unassigned. Within a procedure, an assignment holds until that returns.",
        examples: &["Digits := 20: evalf(sqrt(2))*3;"],
    },
    Topic {
        names: &[
            "lists",
            "list",
            "set",
            "sets",
            "sequence",
            "range",
            "union",
            "minus",
            "intersect",
            "in",
        ],
        summary: "Sequences, lists and sets",
        usage: &["a, b, c", "[a, b, c]", "{a, b, c}", "L[i]", "L[i..j]"],
        help: "Items are counted from 1, and from -1 at the end. A sequence within a list is spread \
            out, so `[op(L), e]` appends. Lists of one length can be added, and a list can be \
            multiplied by a function. Sets have `union`, `minus` and `intersect`.",
        examples: &["L := [t, t^2, t^3]: L[-1], L[1..2];", "2*L + [1, 0, 0];"],
    },
    Topic {
        names: &["proc", "->", "procedure", "function", "local", "global", "return", "error"],
        summary: "Defines a procedure",
        usage: &["x -> e", "(x, y) -> e", "proc(x, y) local a; global g; ... end proc"],
        help: "A procedure returns the value of its last statement, or that of `return e`. A name \
            that it assigns is local unless it is declared `global`. `args` is the sequence of its \
            arguments and `nargs` their number. `error \"text\"` stops it with a message.",
        examples: &[
            "f := (x, y) -> x^2 + y^2: f(t, 1);",
            "fact := proc(n) if n = 0 then return 1 end if; n*fact(n-1) end proc: fact(20);",
        ],
    },
    Topic {
        names: &["if", "then", "elif", "else", "fi"],
        summary: "Chooses among statements",
        usage: &["if c then ... elif d then ... else ... end if"],
        help: "`elif` and `else` may be left out, and `fi` may stand for `end if`.",
        examples: &["if degree(x^3) > 2 then \"high\" else \"low\" end if;"],
    },
    Topic {
        names: &["for", "while", "do", "od", "loop", "break", "next"],
        summary: "Repeats statements",
        usage: &["for i from a to b by s while c do ... end do", "for e in L do ... end do"],
        help: "Each clause may be left out: `from` and `by` default to 1. `od` may stand for \
            `end do`. `break` leaves the loop and `next` starts its next pass. A loop that ends in \
            `;` shows the results of its statements.",
        examples: &["for i to 3 do factor(x^i - 1) end do;"],
    },
    Topic {
        names: &["save", "read"],
        summary: "Writes a script, and runs one",
        usage: &["save a, b, \"file\"", "save \"file\"", "read \"file\""],
        help: "With names, `save` writes their assignments. Without, it writes the statements that \
            have succeeded so far, which replay to the same state. `read` runs a script; if one of \
            its statements fails, none has any effect. A file name is relative to the script that \
            says it.",
        examples: &["P := [t^2, t^3]: save P, \"cusp.mpl\";", "restart; read \"cusp.mpl\"; P;"],
    },
    Topic {
        names: &["restart", "quit", "done", "stop", "exit"],
        summary: "Clears the session, or ends it",
        usage: &["restart", "quit"],
        help: "`restart` clears every name and the last results. `quit`, or Ctrl-D, ends birat.",
        examples: &["a := 1: restart; a;"],
    },
];
