//! Seeded properties of random values: they print, save and read back unchanged.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::{run, run_in};

/// Values from a fixed seed. They are checked in batches, since each run starts the program.
fn samples(strategy: impl Strategy<Value = String>, count: usize) -> Vec<String> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn function() -> impl Strategy<Value = String> + Clone {
    let names = ["x", "y", "t[1]", "t[2, a]", "t10", "θ", "`a b`", "e"];
    let leaf = prop_oneof![
        select(names.to_vec()).prop_map(String::from),
        "-?[0-9]",
        "[0-9]{1,2}\\.[0-9]{1,2}(e-?[0-9])?",
        "[0-9]{25}",
    ];
    leaf.prop_recursive(4, 12, 2, |inner| {
        let shapes = ["A + B", "A - B", "A*B", "(A)*(B)", "(A)/((B)^2 + 1)", "-(A)^2", "(A)/x^2"];
        (select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

fn value() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        function(),
        function().prop_map(|f| format!("factor({f})")),
        function().prop_map(|f| format!("collect({f}, [x, y])")),
        r#""([a-z #;:'>é−“]|\\n|\\t|\\"|\\\\|\(\*){0,6}""#,
        select(["true", "FAIL", "-infinity", "[]", "{}"].to_vec()).prop_map(String::from),
    ];
    leaf.prop_recursive(3, 6, 2, |inner| {
        let shapes = ["[%1, %2]", "{%1, %2}", "(%1) = (%2)", "(%1) <= (%2)", "(%1) .. (%2)"];
        (select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace("%1", &a).replace("%2", &b))
    })
}

#[test]
fn printed_values_read_back() {
    assert_printed_values_read_back(&samples(value(), 400));
}

fn assert_printed_values_read_back(values: &[String]) {
    let printed = run(values.iter().map(|v| format!("lprint({v});\n")).collect::<String>());
    assert_eq!(printed.lines().count(), values.len(), "{printed}");
    let check = |(value, line)| format!("assert([{value}] = [{line}]);\n");
    assert_eq!(run(values.iter().zip(printed.lines()).map(check).collect::<String>()), "");
}

#[test]
fn saved_values_read_back() {
    assert_saved_values_read_back(&samples(value(), 150), "");
}

/// The `assignments` are made before the file is written.
fn assert_saved_values_read_back(values: &[String], assignments: &str) {
    let names: Vec<String> = (0..values.len()).map(|i| format!("v{i}")).collect();
    let assign = |(name, value)| format!("{name} := {value}:\n");
    let script =
        names.iter().zip(values).map(assign).collect::<String>() + "y := 1/7:" + assignments;
    let (names, folder) = (names.join(", "), tempfile::tempdir().unwrap());
    let save = format!("save y, {names}, \"names.mpl\"; save \"session.mpl\";");
    let state = format!("lprint({names}); y := 'y': lprint({names});");
    let before = run_in(folder.path(), &["-e", &script, "-e", &save, "-e", &state]);
    assert_eq!(before.lines().count(), 2, "{before}");
    for file in ["names.mpl", "session.mpl"] {
        assert_eq!(run_in(folder.path(), &[file, "-e", &state]), before, "{file}");
    }
}

/// A run of plain terms has a parser and an evaluator of its own. Brackets take the general route.
#[test]
fn plain_terms_mean_what_bracketed_ones_do() {
    let factor = r"([xyab]|t\[[12]\])((\^|\*\*)[0-3])?|[1-9][0-9]{0,20}|[1-9]\.[0-9]|2\^3";
    let term = format!(r"({factor})((\*| \* |/|\*-)({factor})){{0,3}}");
    let sum = proptest::string::string_regex(&format!(r"-?({term})( ?[-+] ?({term})){{0,4}}"));
    let bracketed = |sum: &str| {
        let parts = sum.replace("**", "^").replace(' ', "");
        let wrap = |part: &str| match part.trim_end_matches(['+', '-', '*', '/']) {
            "" => part.to_owned(),
            factor => format!("({factor}){}", &part[factor.len()..]),
        };
        parts.split_inclusive(['+', '-', '*', '/']).map(wrap).collect::<String>()
    };
    let check = |sum: &String| format!("assert({sum} = {});\n", bracketed(sum));
    let checks: String = samples(sum.unwrap(), 300).iter().map(check).collect();
    for values in ["", "a := x:", "a, b := 2, -3: x, y := 5, 7:", "a, b := x + 1, 1/y:"] {
        assert_eq!(run([values, &checks].concat()), "", "{values}");
    }
}

/// Generators of number fields, in the last of which next to no prime splits.
const FIELDS: [&str; 5] =
    ["sqrt(2)", "I + sqrt(3)", "2^(1/3)", "RootOf(x^3-x-1, x, index=2)", "RootOf(x^8-x-1)"];

fn irrational_function() -> impl Strategy<Value = String> {
    let leaves = "I Pi sqrt(2) sqrt(6) 2^(1/3) (-1)^(1/5) sqrt(1+sqrt(2)) RootOf(x^3-x-1,x,index=2) \
        cos(Pi/7) exp(1) cos(t) sin(2*t) tan(t/2) cosh(s) exp(-s) sqrt(1+t^2) x 3/4";
    let leaf = select(leaves.split(' ').collect::<Vec<_>>());
    let shapes = ["%1 + %2*%3", "(%1 - %2)^2*x", "%1/(%2 + 5)", "(x - %1)*(%2 + %3)"];
    (select(shapes.to_vec()), [leaf.clone(), leaf.clone(), leaf])
        .prop_map(|(shape, [a, b, c])| shape.replace("%1", a).replace("%2", b).replace("%3", c))
}

#[test]
fn printed_irrational_values_read_back() {
    assert_printed_values_read_back(&samples(irrational_function(), 120));
}

#[test]
fn saved_irrational_values_read_back_whatever_is_assigned() {
    let mut values = samples(irrational_function(), 40);
    values.push("evalf(Pi*x + I, 20)".into());
    assert_saved_values_read_back(&values, "I := 3: Pi := 22/7:");
}

#[test]
fn planted_covers_are_found_over_number_fields() {
    let script = "random := (v, d) -> randpoly(v, degree=d, dense, coeffs=rand(1..5))
            + a*randpoly(v, degree=d, dense, coeffs=rand(1..5)):
        curve := [random(t, 3), random(t, 3)]/random(t, 3):
        P := Compose(curve, random(t, 2)/random(t, 2), t):
        Q, R := CurveProperReparametrization(P, t, output=both):
        assert(Compose(Q, R, t) = P):
        assert(subs(x=curve[1], y=curve[2], Implicitize(P, [t], [x, y])) = 0):
        assert(subs(x=Q[1], y=Q[2], InverseMap(Q, [t], [x, y])) = t):
        MapDeg(P, t, deterministic), MapDeg(Q, t), nops(MuBasis(Q, t));
        surface := [s, t, random([s, t], 2)]:
        P := Compose(surface, [random([s, t], 2), random([s, t], 2)], s, t):
        Q, R := SurfaceProperReparametrization(P, s, t, output=both):
        assert(Compose(Q, R, s, t) = P):
        assert(indets(Implicitize(P, [s, t], [x, y, z])/subs(s=x, t=y, z - surface[3])) = {}):
        MapDeg(P, s, t), MapDeg(Q, s, t), degree(FiberPolynomial(P, s, t), s);";
    for generator in FIELDS {
        assert_eq!(run(format!("a := {generator}: {script}")), "2, 1, 2\n4, 1, 4\n", "{generator}");
    }
}
