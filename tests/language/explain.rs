//! `Explain` on every route: its letters, its claims about maps, and its last step.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{lines, run, run_in};

/// A line `vars | P | call | words`. The call has `P` for the map, and the words show that its
/// explanation took the route that is meant.
struct Case<'a> {
    vars: &'a str,
    p: &'a str,
    call: &'a str,
    words: &'a str,
}

struct Step {
    text: String,
    formulas: Vec<Formula>,
}

impl Step {
    /// Whether its first formula is a known map again, in homogeneous coordinates.
    fn shows_form(&self) -> bool {
        self.text.contains("over a common denominator")
            && self.formulas.first().is_some_and(|first| first.label.starts_with('P'))
    }

    /// The formulas that give a letter its meaning.
    fn definitions(&self) -> &[Formula] {
        &self.formulas[usize::from(self.shows_form())..]
    }
}

#[derive(PartialEq)]
struct Formula {
    label: String,
    value: String,
}

/// An explanation, and the value of each of its letters.
struct Explanation<'a> {
    case: &'a Case<'a>,
    steps: Vec<Step>,
    result: String,
    values: BTreeMap<String, String>,
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("{value} is no text")).to_owned()
}

/// The names and numbers in a text.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).filter(|word| !word.is_empty())
}

fn is_shortened(value: &str) -> bool {
    value.contains("...")
}

/// All the entries of nested lists, in one.
fn flat(value: &str) -> String {
    format!("[{}]", value.replace(['[', ']'], ""))
}

impl<'a> Explanation<'a> {
    /// Runs a case with and without `Explain`, which must agree.
    fn of(case: &'a Case) -> Self {
        let script = format!("P := {}; {call}; Explain({call});", case.p, call = case.call);
        let folder = tempfile::tempdir().unwrap();
        let output = run_in(folder.path(), &["--format", "json", "-e", &script]);
        let objects = output.lines().filter(|line| line.starts_with('{'));
        let objects =
            Vec::from_iter(objects.map(|line| serde_json::from_str::<Value>(line).unwrap()));
        let [input, plain, explained] = &objects[..] else { panic!("{output}") };
        assert_eq!(explained["ok"], true, "{output}");
        for field in ["result", "notes", "warnings"] {
            assert_eq!(plain[field], explained[field], "{script}");
        }
        let formula =
            |own: &Value| Formula { label: text(&own["label"]), value: text(&own["value"]) };
        let step = |own: &Value| Step {
            text: text(&own["text"]),
            formulas: own["formulas"].as_array().unwrap().iter().map(formula).collect(),
        };
        let steps = Vec::from_iter(explained["output"].as_array().unwrap().iter().map(step));
        let mut values = BTreeMap::new();
        for step in steps.iter().filter(|step| !step.shows_form()) {
            for Formula { label, value } in &step.formulas {
                values.entry(label.clone()).or_insert(value.clone());
            }
        }
        values.entry("P".into()).or_insert(text(&input["result"]));
        for Formula { label, value } in steps.iter().flat_map(|step| &step.formulas) {
            values.entry(label.clone()).or_insert(value.clone());
        }
        Self { case, steps, result: text(&explained["result"]), values }
    }

    /// The faults that can be read off the steps.
    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        if !self.steps.iter().any(|step| step.text.contains(self.case.words)) {
            faults.push(format!("no step says `{}`", self.case.words));
        }
        for (k, step) in self.steps.iter().enumerate() {
            let is_repeated = |before: &Step| {
                before.text == step.text
                    || step.formulas.iter().any(|f| before.formulas.contains(f))
            };
            if self.steps[..k].last().is_some_and(is_repeated) {
                faults.push(format!("step {} repeats the last", k + 1));
            }
            for Formula { label, value } in step.definitions() {
                if self.values[label] != *value {
                    faults.push(format!("{label} has two values"));
                }
                let is_used = |later: &Step| words(&later.text).any(|word| word == label);
                let is_stage = label.starts_with("P_") && !self.case.call.starts_with("Partial");
                if is_stage && !self.steps[k + 1..].iter().any(is_used) {
                    faults.push(format!("{label} leads nowhere"));
                }
            }
            let is_map =
                |word: &&str| word.starts_with("P_") || word.starts_with("R_") || *word == "Q";
            let unknown =
                words(&step.text).filter(is_map).filter(|word| !self.values.contains_key(*word));
            faults.extend(unknown.map(|word| format!("{word} is never shown")));
        }
        faults
    }

    /// A map such as `P_2(R_1)` as an expression, if all its letters are shown in full.
    fn map(&self, name: &str) -> Option<String> {
        let Some((outer, inner)) = name.strip_suffix(')').and_then(|rest| rest.split_once('('))
        else {
            return self
                .values
                .get(name)
                .filter(|value| !is_shortened(value))
                .map(|value| flat(value));
        };
        Some(format!("Compose({}, {}, [{}])", self.map(outer)?, self.map(inner)?, self.case.vars))
    }

    /// The map degree of a named map in those of `vars` that it has, as an expression.
    fn degree(&self, name: &str, vars: &str) -> Option<String> {
        assert!(self.values.contains_key(name), "{}: {name} is never shown", self.case.call);
        let map = self.map(name)?;
        let vars = Vec::from_iter(words(vars).filter(|var| words(&map).any(|word| word == *var)));
        let option =
            if name == "P" && self.case.call.contains("projective") { ", projective" } else { "" };
        Some(format!("MapDeg([op({map}), op({map})], [{}]{option})", vars.join(", ")))
    }

    /// What the steps say of maps, as conditions: identities, map degrees and forms.
    fn claims(&self) -> Vec<String> {
        let mut claims = Vec::new();
        for step in &self.steps {
            let text = Vec::from_iter(
                step.text.split(' ').map(|word| word.trim_end_matches(['.', ',', ':'])),
            );
            for k in 0..text.len() {
                claims.extend(match text[k..] {
                    [left, "=", right, ..] => {
                        self.map(left).zip(self.map(right)).map(|(a, b)| format!("{a} = {b}"))
                    }
                    [name, "has", "map", "degree", count, ..] => {
                        let vars = match text[..k] {
                            [.., "curve", "in", var] => var,
                            _ => self.case.vars,
                        };
                        self.degree(name, vars).map(|degree| format!("{degree} = {count}"))
                    }
                    ["degree", count, "as", name, "has", ..] => self
                        .degree(name, self.case.vars)
                        .map(|degree| format!("{degree} = {count}")),
                    [
                        a,
                        "alone",
                        "and",
                        "as",
                        "one",
                        "in",
                        b,
                        "alone",
                        name,
                        "is",
                        "proper",
                        ..,
                    ] => self
                        .degree(name, a)
                        .zip(self.degree(name, b))
                        .map(|(a, b)| format!("{a}*{b} = 1")),
                    _ => None,
                });
            }
            if let Some(Formula { label, value }) =
                step.formulas.first().filter(|_| step.shows_form())
            {
                claims.extend(self.map(label).map(|map| format!("Affine({value}) = {map}")));
            }
        }
        claims
    }

    /// The condition that the last step states the result: each of its entries is among the values
    /// that the step shows or names. A polynomial whose zeros matter may have another constant factor.
    fn conclusion(&self) -> String {
        let (last, command) =
            (&self.steps[self.steps.len() - 1], words(self.case.call).next().unwrap());
        let is_named = |label: &str| {
            let stem = label.split('_').next().unwrap();
            last.formulas.iter().any(|formula| formula.label == label)
                || words(&last.text)
                    .any(|word| word == label || word == stem || word == format!("{stem}_i"))
        };
        let named =
            self.values.iter().filter(|(label, value)| is_named(label) && !is_shortened(value));
        let stated = flat(&Vec::from_iter(named.map(|(_, value)| value.as_str())).join(", "));
        match command {
            "MapDeg" => {
                last.text.contains(&format!("P has map degree {}", self.result)).to_string()
            }
            "ImageDegree" | "PartialDegrees" | "genus" => {
                last.text.ends_with(&format!(" {}.", self.result)).to_string()
            }
            // Each point has a step of its own.
            "BasePoints" | "singularities" => "true".into(),
            // A result that is too long for a step does not read back.
            _ if last.formulas.iter().any(|formula| is_shortened(&formula.value)) => "true".into(),
            "Implicitize" | "Fiber" | "FiberPolynomial" | "Basis" => {
                format!("among(map(scaled, {}), map(scaled, {stated}))", flat(&self.result))
            }
            _ => format!("among({}, {stated})", flat(&self.result)),
        }
    }
}

const PROCEDURES: &str = "
    among := (some, all) -> evalb({op(expand(some))} minus {op(expand(all))} = {}):
    scaled := proc(f) if f = 0 then 0 else f/lcoeff(expand(numer(f))) end if end proc:";

#[track_caller]
fn check(table: &str) {
    let mut complaints = String::new();
    for line in lines(table) {
        let [vars, p, call, words] = Vec::from_iter(line.split(" | "))[..] else {
            panic!("{line}")
        };
        let case = Case { vars, p, call, words };
        let explanation = Explanation::of(&case);
        let (mut faults, mut claims) = (explanation.faults(), explanation.claims());
        claims.push(explanation.conclusion());
        let checks = claims.iter().map(|claim| format!("printf(\"<%a>\\n\", evalb({claim})):"));
        let output = run(PROCEDURES.to_owned() + &checks.collect::<String>());
        let verdicts = Vec::from_iter(output.lines().filter(|line| line.starts_with('<')));
        assert_eq!(verdicts.len(), claims.len(), "{line}\n{output}");
        let refuted = claims.into_iter().zip(verdicts).filter(|(_, verdict)| *verdict != "<true>");
        faults.extend(refuted.map(|(claim, _)| format!("it is false that {claim}")));
        if !faults.is_empty() {
            complaints += &format!("\n{line}\n  {}", faults.join("\n  "));
        }
    }
    assert!(complaints.is_empty(), "{complaints}");
}

#[test]
fn map_degrees() {
    check(
        "t | [t^2, t^4+1] | MapDeg(P) | gcd S
        s, t | Compose([(2*s^6-s^4*t^2+2*s^3*t^2+2*s*t^3)/(2*s^2-s^2*t^3-t), (s^5-s^4*t+2*s^3*t-s*t^3)/(2*s^2*t^2+t^2-s^2), s^2*t+s^2+2*s^4*t^2], [s+t, s*t], s, t) | MapDeg(P, deterministic) | two exact bounds
        s, t | [s^2, t^2, s*t] | MapDeg(P) | Choose a point
        s, t | [s^2/(t+1), t^2/(s^2+t), s^2*t] | MapDeg(P) | common denominator
        s, t | [s*t, s^2*t, s^2*t^2+s] | MapDeg(P) | only at infinity
        s, t | [(s*t+1)/(t+1), (s*t+2)/(t+3)] | MapDeg(P) | A linear change
        s, t | [(s*t+1)/(t+1), (s*t+2)/(t+3)] | MapDeg(P, method=mubasis, deterministic) | Each row
        s, t | [s^20, t^20, s^20*t^20] | MapDeg(P, deterministic) | only on the powers
        t | [t^40+t^2, t^38] | MapDeg(P) | too large
        t | [(t^2+t)^9, (t^2+t)^2] | MapDeg(P, deterministic) | For a proof
        t | [t^17+t, t^2] | MapDeg(P, deterministic) | single preimage
        s, t | [(s+t)^9, s*t, s+t] | MapDeg(P, deterministic) | For a proof
        s, t | [s^9+t, t^2+s, s*t] | MapDeg(P, deterministic) | the map M
        s, t | [s^9+t, s*t] | MapDeg(P, deterministic) | P has map degree
        s, t | [s^9+t, t^2+s, s*t] | MapDeg(P, method=resultants) | too large
        u, v, w | [u+v, u*v, w^2] | MapDeg(P, [u, v, w]) | Gröbner
        u, v, w | [v^2*w^2, u^2*w^2, u^2*v^2] | MapDeg(P, [u, v, w], projective) | chart
        t | [cos(2*t), sin(2*t)] | MapDeg(P) | is rational
        t | [sqrt(2)*t^2, t^4+h] | MapDeg(P, t) | h_
        t | [sqrt(a^3+1)*t^2, t^4] | MapDeg(P, t) | Random values
        s, t | [s^2, t^2, s*t] | ImageDegree(P) | hyperplanes
        t | [t^4, t^6] | ImageDegree(P) | hyperplane
        s, t | [s^2, t^2, s*t] | PartialDegrees(P) | without component",
    );
}

#[test]
fn fibres_and_base_points() {
    check(
        "s, t | [s+t, s*t, s^2+t^2] | Fiber(P) | resultant
        s, t | [s^2/t, t^3, s^2+t] | Fiber(P, at=[3, 2]) | common denominator
        t | [t^2, t^4+1] | Fiber(P) | gcd S
        t | [t^18, t^20] | Fiber(P) | modulo primes
        s, t | [s+t, s*t, s^2+t^2] | FiberPolynomial(P, at=[3, 2]) | resultant
        u, v, w | [u+v, u*v, w] | Fiber(P, [u, v, w]) | Gröbner
        u, v, w | [u^2, v^2, w^2] | Fiber(P, [u, v, w], at=[1, 2, 3], projective) | proportional
        s, t | [1/s, 1/t, s/t^2] | BasePoints(P, deterministic) | A_2
        x, y | (x^2+y^2)^2-x^2+y^2 | singularities(P, x, y) | S_2
        x, y | (x^2+y^2)^2-x^2+y^2 | genus(P, x, y) | delta
        t | [t^2-1, t^3-t] | SelfIntersections(P, t=-2..2) | real solutions
        x, y | [x^2+y^2-1, x*y-2] | Basis(P, plex(x, y)) | S-polynomial",
    );
}

#[test]
fn reparametrizations_in_one_variable() {
    check(
        "t | [t^2, t^3] | CurveProperReparametrization(P, output=both) | P itself
        t | [t+1/t, t^2+1/t^2] | CurveProperReparametrization(P, output=both) | C_i
        t | [(3*t^2+7)^2, (3*t^2+7)^3] | CurveProperReparametrization(P, output=both) | birational change
        t | [(t^2+t)^9, (t^2+t)^2] | CurveProperReparametrization(P, output=both) | pencil
        t | [t^2+1, t^4] | CurveProperReparametrization(P, method=mubasis) | Multiply each row
        t | [cos(2*t), sin(2*t)] | CurveProperReparametrization(P) | is rational
        t | [(t^2+sqrt(2)*t)^2, t^2+sqrt(2)*t] | CurveProperReparametrization(P, output=both) | C_i
        s, t | [s^2*t^2+s*t^2, s^2+s, t^4] | SurfaceProperReparametrization(P, method=partial, output=both) | R_2(R_1)
        s, t | [s^2*t^2, s^2+1, t^4+t^2] | SurfaceProperReparametrization(P, method=mubasis, output=both) | R_2(R_1)
        s, t | [s+t, s*t, s^2+t^2] | SurfaceProperReparametrization(P, method=partial, output=both) | P itself",
    );
}

#[test]
fn reparametrizations_of_surfaces() {
    check(
        "s, t | [s^2+t^2, s^2*t^2, s^4+t^4] | SurfaceProperReparametrization(P, output=both) | R_3(R_2(R_1))
        s, t | [s+1/s, t+1/t, s*t+1/(s*t)] | SurfaceProperReparametrization(P, output=both) | Projecting from them
        s, t | [s^3+t^3, s*t, s+t] | SurfaceProperReparametrization(P, output=both) | with the basis
        s, t | [s^3, t^3, s*t] | SurfaceProperReparametrization(P, output=both) | with the basis
        s, t | [s/(s^2-t), t^2/(2*s^2-t), s*t^2/(s^2-t)/(2*s^2-t)] | SurfaceProperReparametrization(P, output=both) | linear system
        s, t | [1/(s+t), 1/(s*t), 1/(s^2*t+s*t^2)] | SurfaceProperReparametrization(P, output=both) | birational change
        s, t | subs([u = 1/s+1/t+3, v = (1/s+1)*(1/t+2)], [u^7+v, v^3+u, u*v]) | SurfaceProperReparametrization(P, output=both) | P has degree 14
        s, t | [a*(s+t), s*t, s^2+t^2+a] | SurfaceProperReparametrization(P, s, t, output=both) | the map W
        s, t | [s+a*t, s*t, s^2+a^2*t^2] | SurfaceProperReparametrization(P, s, t, output=both) | linear system
        s, t | [s+sqrt(2)*t, s*t, s^2+2*t^2] | SurfaceProperReparametrization(P, output=both) | with the basis
        s, t | [1/(s+t)^4, 1/(s*t)^3, 1/(s+t)^3/(s*t)^4] | SurfaceProperReparametrization(P, output=both) | base points
        s, t | [s^3+t, s^3, t] | SurfaceProperReparametrization(P, method=general, output=both) | degree 2 fails
        s, t | [s^2+t^2, s*t, (s^2+t^2)^2+s^2*t^2] | SurfaceProperReparametrization(P, method=general, output=both) | E_1/E_3
        s, t | [s^2, t^2, s^2+t^2+1] | SurfaceProperReparametrization(P, method=basepoints, output=both) | transversal",
    );
}

/// It covers `y^2 + z^2 = x^3 - x`, which has no proper parametrization with real coefficients.
#[test]
fn a_cover_that_needs_new_numbers() {
    let (a, b) = ("4*s*(s^2+1)^2/(s^2-1)^3", "8*s^2*(s^2+1)/(s^2-1)^3");
    let p = format!(
        "[(s^4+6*s^2+1)/(s^2-1)^2, ({a}*(t^2-1)+2*t*{b})/(t^2+1), ({b}*(t^2-1)-2*t*{a})/(t^2+1)]"
    );
    check(&format!(
        "s, t | {p} | SurfaceProperReparametrization(P, output=both) | Iskovskikh
        s, t | {p} | SurfaceProperReparametrization(P, extension, output=both) | Composed with X"
    ));
}

#[test]
fn equations() {
    check(
        "t | [t^2, t^3] | Implicitize(P) | resultant
        t | [t^2, t^4] | Implicitize(P) | Factor
        t | [t, 3] | Implicitize(P, [t], [x, y]) | free of the variables
        s, t | [s*t, s, t^2] | Implicitize(P) | resultant
        s, t | [s/(s+t), t/(s^2+1), s*t] | Implicitize(P) | each line of a grid
        s, t | [s/(t+1), t/s, s+t] | Implicitize(P) | drop its factors
        s, t | [s, s^2, s*t] | Implicitize(P) | resultant
        t | [t^9+t, t^2] | Implicitize(P) | Modulo a large prime
        t | subs(u = t^3+t, [u^53+u, u^2]) | Implicitize(P) | smaller
        t | [t^3, t^4, t^5] | Implicitize(P) | linear system
        t | [t^31, t^2, 1/t] | Implicitize(P) | Gröbner
        t | [t^2, t^3+t] | Implicitize(P, method=mubasis) | resultant
        s, t | [s^2+t, t^2+s, s*t+s] | Implicitize(P, method=mubasis) | T_12
        u, v | [u^2, u*v, v^2] | Implicitize(P, [u, v], [x, y, z], projective) | homogeneous
        u, v, w | [u, v, w, u*v*w] | Implicitize(P, [u, v, w], [a, b, c, d]) | Modulo
        t | [t, sqrt(t^3+1)] | Implicitize(P) | either sign
        t | [sqrt(a)*t, t^2] | Implicitize(P, [t], [x, y]) | Simplified
        t | [sqrt(a^3+1)*t, t^2] | Implicitize(P, [t], [x, y]) | relations of the roots
        t | [cos(t), 2*sin(t)] | Implicitize(P) | is rational",
    );
}

#[test]
fn inverses_and_moving_lines() {
    check(
        "t | [t^2-1, t^3-t] | InverseMap(P) | linear equations E
        s, t | [s*t, s, t^2] | InverseMap(P) | linear equations E_2
        t | [t^9+t, t^2] | InverseMap(P) | lowest degree
        s, t | [s, t^11+s*t^2+t, t^13+s^2*t^3] | InverseMap(P) | two adjoints
        u, v, w | [u, v+u^7, w+v^7] | InverseMap(P, [u, v, w], [x, y, z]) | basis of the graph
        t | [t^61, t^97] | InverseMap(P) | Euclid
        t | [t^2-1, t^3-t] | InverseMap(P, method=mubasis) | gcd
        s, t | [s*t/(s^2+t^2+2), (s+t)/(s^2+t^2+2), (t-s)/(s^2+t^2+2)] | InverseMap(P, method=mubasis) | resultant
        s, t | [(s*t^2+s^2)/(t^2+s*t), (s^2+s)/(t+s), (1+t^2)/(t^2+s*t)] | InverseMap(P, method=mubasis) | general position
        u, v, w | [u, v+u^2, w+v^2] | InverseMap(P, [u, v, w], [x, y, z]) | invert P
        u, v, w | [v*w, u*w, u*v] | InverseMap(P, [u, v, w], [x, y, z], projective) | homogeneous
        t | [(1-t^2)/(1+t^2), 2*t/(1+t^2)] | MuBasis(P) | outer product
        t | [r*t^2, t^3+k] | MuBasis(P, t) | earlier rows
        s, t | [(s^2*t+1)/(s+s*t^2), (s+t^2)/(s+s*t^2), (1+s*t^2)/(s+s*t^2)] | MuBasis(P) | No basis is found
        t | [t^14, t^21+t^7] | MuBasis(P) | only on the powers
        s, t | [s/(1+s^2+t^2), t/(1+s^2+t^2), s*t/(1+s^2+t^2)] | MuBasis(P) | outer product",
    );
}

#[test]
fn parametrizations() {
    check(
        "t | x^3+y^3-3*x*y | Parametrize(P) | each line L
        t | x^2+y^2-1009 | Parametrize(P) | each line L
        t | y^5-x^3 | Parametrize(P) | monomials
        t | (x^2+y^2)^2-x^2+y^2 | Parametrize(P) | adjoint
        s, t | x*z-y^2-x^3 | Parametrize(P) | linear in z
        s, t | x^2+y^2+z^2-1 | Parametrize(P) | each line L
        s, t | x^2+y^2-z^2 | Parametrize(P) | a cone
        s, t | (x^2+y^2+z^2+3)^2-16*(x^2+y^2) | Parametrize(P) | revolution
        v, u | (x^2+y^2+z^2+3)^2-16*(x^2+y^2) | Parametrize(P, [x, y, z], [v, u]) | curves of u_ are
        s, t | Implicitize([s-s^3/3+s*t^2, t-t^3/3+s^2*t, s^2-t^2], [s, t], [x, y, z]) | Parametrize(P) | singular at the point O
        s, t | Implicitize([t+s^2*t, s^3+2*s*t^2, s*t-s*t^2]/(2*t-s^3), [s, t], [x, y, z]) | Parametrize(P) | pencil of planes
        s, t | (x^2+y^2+z^2+3)^2-4*(2*x-1)^2-11*y^2-z^2 | Parametrize(P) | two quadrics
        s, t | x^3+y^3+z^3-1 | Parametrize(P) | Lines on the cubic
        s, t | y^2+z^2-x^3+x | Parametrize(P) | adjoined",
    );
}
