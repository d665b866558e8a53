//! One meaning for each letter of an explanation.
//!
//! An algorithm writes its steps as if it stood alone: its input is `P`, and a decomposition of that
//! is `P = Q(R)`. Whoever runs it on another map, or twice, does so inside [`about`], [`stage`] or
//! [`apart`], which rename the letters of those steps afterwards. None does any work without a reader.

use super::Parametrization;
use super::step::{Formula, Quantity, Step};
use crate::base::{Context, Result};

/// A name in a sentence or a label, such as `S`, `G_i` or `L_2'`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Letter<'a> {
    /// All of it.
    text: &'a str,
    stem: &'a str,
    index: Option<&'a str>,
    primes: usize,
}

/// Letters that get their primes together, as `G_1`, `G_2` and `G_i` do.
#[derive(PartialEq, Eq)]
struct Family {
    stem: String,
    is_indexed: bool,
    primes: usize,
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Letter<'a> {
    /// The letter at the start of `text`, which is empty if no word starts there.
    fn first(text: &'a str) -> Self {
        let word = &text[..text.find(|c| !is_in_word(c)).unwrap_or(text.len())];
        let primes = text[word.len()..].chars().take_while(|&c| c == '\'').count();
        let (stem, index) = word.split_once('_').map_or((word, None), |(a, b)| (a, Some(b)));
        Self { text: &text[..word.len() + primes], stem, index, primes }
    }

    /// The letter that a label is, unless that is an expression.
    fn of(formula: &'a Formula) -> Option<Self> {
        Some(Self::first(&formula.label)).filter(|letter| letter.text == formula.label)
    }

    /// Whether it is a label such as `map`, which in a sentence is plain English.
    fn is_word(self) -> bool {
        self.stem.len() > 2 && self.stem.bytes().all(|byte| byte.is_ascii_lowercase())
    }

    fn family(self) -> Family {
        Family { stem: self.stem.into(), is_indexed: self.index.is_some(), primes: self.primes }
    }

    /// This letter with more primes than any of its kind among `labels`.
    fn primed(self, labels: &[String]) -> String {
        let is_akin = |other: &Letter| {
            other.stem == self.stem && other.index.is_some() == self.index.is_some()
        };
        let akin = labels.iter().map(|label| Letter::first(label)).filter(is_akin);
        let primes = 1 + akin.map(|other| other.primes).max().unwrap_or(0);
        self.text.trim_end_matches('\'').to_owned() + &"'".repeat(primes)
    }
}

/// Replaces the letters that have a `new` name, all at once. An exponent is no letter.
fn renamed(mut text: &str, new: &impl Fn(Letter) -> Option<String>) -> String {
    let mut done = String::new();
    while let Some(start) = text.find(is_in_word) {
        let letter = Letter::first(&text[start..]);
        done += &text[..start];
        let name = new(letter).filter(|_| !done.ends_with('^'));
        done += name.as_deref().unwrap_or(letter.text);
        text = &text[start + letter.text.len()..];
    }
    done + text
}

fn rename_in(steps: &mut [&mut Step], new: impl Fn(Letter) -> Option<String>) {
    for step in steps {
        step.text = renamed(&step.text, &|letter| new(letter).filter(|_| !letter.is_word()));
        for formula in &mut step.formulas {
            formula.label = renamed(&formula.label, &new);
        }
    }
}

fn formulas<'a>(steps: &'a [&mut Step]) -> impl DoubleEndedIterator<Item = &'a Formula> {
    steps.iter().flat_map(|step| &step.formulas)
}

fn labels(steps: &[&mut Step]) -> Vec<String> {
    formulas(steps).map(|formula| formula.label.clone()).collect()
}

/// Runs `work`. In its steps, a letter gets its `new` name, or else primes if it is in use already.
fn scoped<T>(
    new: impl Fn(&str) -> Option<String>,
    ctx: &Context,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let Some(start) = ctx.with_steps(|steps: &mut [&mut Step]| steps.len()) else { return work() };
    let outcome = work();
    ctx.with_steps(|steps: &mut [&mut Step]| {
        let all = labels(steps);
        let (earlier, own) = steps.split_at_mut(start);
        let taken = labels(earlier);
        let clashes = formulas(own).filter(|formula| taken.contains(&formula.label));
        let clashes = Vec::from_iter(clashes.filter_map(Letter::of).map(Letter::family));
        rename_in(own, |letter| {
            let is_taken = letter.stem != "P" && clashes.contains(&letter.family());
            new(letter.text).or_else(|| is_taken.then(|| letter.primed(&all)))
        });
    });
    outcome
}

/// Runs work that may have been done before, so that its letters may need primes.
pub fn apart<T>(ctx: &Context, work: impl FnOnce() -> Result<T>) -> Result<T> {
    scoped(|_| None, ctx, work)
}

/// Records one step [`apart`].
pub fn record_apart(ctx: &Context, step: impl FnOnce() -> Step) -> Result<()> {
    apart(ctx, || {
        ctx.record(step);
        Ok(())
    })
}

/// As [`apart`], for work whose `P` the reader knows by another `name`.
pub fn about<T>(name: &str, ctx: &Context, work: impl FnOnce() -> Result<T>) -> Result<T> {
    scoped(|letter| (letter == "P").then(|| name.into()), ctx, work)
}

/// The same for work that derives a map `Q` from `p`, perhaps with an inner map `R`. They become
/// the next of `P_1`, `P_2`, ... and of `R_1`, `R_2`, ...
pub fn stage<T>(p: &Parametrization, ctx: &Context, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (name, number) = (name_of(p, ctx), numbered("P", ctx).len() + 1);
    let new = |letter: &str| match letter {
        "P" => Some(name.clone()),
        "Q" => Some(format!("P_{number}")),
        "R" => Some(format!("R_{number}")),
        _ => None,
    };
    scoped(new, ctx, work)
}

/// Records a [`stage`] of one step.
pub fn record_stage(p: &Parametrization, ctx: &Context, step: impl FnOnce() -> Step) -> Result<()> {
    stage(p, ctx, || {
        ctx.record(step);
        Ok(())
    })
}

/// The name that a [`stage`] gave to a map, or else `P`.
pub fn name_of(p: &Parametrization, ctx: &Context) -> String {
    let find = |steps: &mut [&mut Step]| {
        let value: Quantity = p.components().into();
        let is_own = |f: &&Formula| f.label.starts_with("P_") && f.value == value;
        formulas(steps).rfind(is_own).map(|formula| formula.label.clone())
    };
    ctx.with_steps(find).flatten().unwrap_or_else(|| "P".into())
}

/// The labels so far that are `stem` with a number, each once, the earliest first.
pub fn numbered(stem: &str, ctx: &Context) -> Vec<String> {
    let mut found = Vec::new();
    for label in ctx.with_steps(|steps| labels(steps)).unwrap_or_default() {
        let index = label.strip_prefix(stem).and_then(|rest| rest.strip_prefix('_'));
        if index.is_some_and(|index| index.parse::<u32>().is_ok()) && !found.contains(&label) {
            found.push(label);
        }
    }
    found
}

/// The value that a step has given to a letter.
pub fn value_of(letter: &str, ctx: &Context) -> Option<Quantity> {
    ctx.with_steps(|steps| Some(formulas(steps).find(|f| f.label == letter)?.value.clone()))?
}

/// Renames a letter in all the steps so far.
pub fn rename(old: &str, new: &str, ctx: &Context) {
    ctx.with_steps(|steps| rename_in(steps, |letter| (letter.text == old).then(|| new.into())));
}

/// Records a step with a result. That keeps its plain letters, and other values that had them get
/// primes. A formula that the step before it shows is left out.
pub fn conclude(ctx: &Context, step: impl FnOnce() -> Step) {
    if !ctx.is_recording() {
        return;
    }
    let mut step = step();
    ctx.with_steps(|steps: &mut [&mut Step]| {
        for Formula { label, value } in &step.formulas {
            if formulas(steps).any(|other| other.label == *label && other.value != *value) {
                let primed = Letter::first(label).primed(&labels(steps));
                rename_in(steps, |letter| (letter.text == label).then(|| primed.clone()));
            }
        }
        if let Some(last) = steps.last() {
            step.formulas.retain(|formula| !last.formulas.contains(formula));
        }
    });
    ctx.record(|| step);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing::curve;
    use crate::poly::testing::ratfun;

    fn written(ctx: &Context) -> Vec<String> {
        let line = |step: Step| {
            let labels = Vec::from_iter(step.formulas.into_iter().map(|formula| formula.label));
            format!("{} {}", step.text, labels.join(" "))
        };
        ctx.take_steps().into_iter().map(line).collect()
    }

    #[test]
    fn each_stage_has_its_own_letters() {
        let ctx = &Context::default().recording();
        let maps = ["t^8, t^12", "t^4, t^6", "t^2, t^3"].map(curve);
        for pair in maps.windows(2) {
            let step = Step::new("Put G_i and p^P: P = Q(R).").with("G_1", &ratfun("t"));
            record_stage(&pair[0], ctx, || step.with("Q", pair[1].components())).unwrap();
        }
        assert_eq!(maps.map(|p| name_of(&p, ctx)), ["P", "P_1", "P_2"]);
        assert_eq!(
            written(ctx),
            [
                "Put G_i and p^P: P = P_1(R_1). G_1 P_1",
                "Put G_i' and p^P: P_1 = P_2(R_2). G_1' P_2"
            ]
        );
    }

    #[test]
    fn a_word_gets_its_prime_only_as_a_label() {
        let ctx = &Context::default().recording();
        for value in ["t", "t+1"] {
            record_apart(ctx, || Step::new("Its map degree is 1.").with("map", &ratfun(value)))
                .unwrap();
        }
        assert_eq!(written(ctx), ["Its map degree is 1. map", "Its map degree is 1. map'"]);
    }

    #[test]
    fn a_result_keeps_its_plain_letter_and_is_not_repeated() {
        let ctx = &Context::default().recording();
        for value in ["t+1", "t", "t"] {
            conclude(ctx, || Step::new("So Q.").with("Q", &ratfun(value)));
        }
        assert_eq!(written(ctx), ["So Q'. Q'", "So Q. Q", "So Q. "]);
    }
}
