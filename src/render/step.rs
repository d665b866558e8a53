//! The steps that `Explain` shows.

use super::layout::{Dimensions, Layout};
use super::linear::{ABRIDGED, line};
use super::symbol::unicode_scripts;
use super::{Expr, Notation, Screen, latex, pretty};
use crate::base::{Context, Result};

const INDENT: &str = "      ";

/// Follows the formulas of a step if any was too long to show.
pub(super) const SHORTENED: &str = "(Long values are shortened.)";

/// A sentence or two, and the formulas that they arrive at.
#[derive(Clone, Debug)]
pub struct Step<'a> {
    pub number: usize,
    pub text: &'a str,
    pub formulas: Vec<Formula<'a>>,
}

/// `label = value`. In the label, `G_1` has a subscript and `G^2` a superscript.
#[derive(Clone, Debug)]
pub struct Formula<'a> {
    pub label: &'a str,
    pub value: Expr,
}

impl Step<'_> {
    /// The step as text, with no line end after it. Huge values are shortened, and it says so.
    pub fn written(&self, notation: &Notation, ctx: &Context) -> Result<String> {
        let dimensions =
            if *notation == Notation::Linear { Dimensions::One } else { Dimensions::Two };
        let formulas = self.layouts(dimensions, ctx)?;
        let note = formulas.iter().any(Layout::is_abridged).then_some(SHORTENED);
        let number = format!("{}. ", self.number);
        let mut lines = Vec::new();
        match notation {
            Notation::Linear => {
                lines.push(number + self.text);
                lines
                    .extend(formulas.into_iter().map(|formula| INDENT.to_owned() + &line(formula)));
                lines.extend(note.map(|note| INDENT.to_owned() + note));
            }
            Notation::Latex => {
                lines.push(format!(r"\par {number}{}", latex::sentence(self.text)));
                for formula in &formulas {
                    lines.push(format!(r"\[ {} \]", latex::formula(formula, ctx)?));
                }
                lines.extend(note.map(String::from));
            }
            Notation::Pretty(screen) => {
                let text =
                    if screen.unicode { unicode_scripts(self.text) } else { self.text.into() };
                let margin = " ".repeat(number.len());
                let options = textwrap::Options::new(screen.columns.min(100));
                lines.push(textwrap::fill(
                    &text,
                    options.initial_indent(&number).subsequent_indent(&margin),
                ));
                let inner =
                    Screen { columns: screen.columns.saturating_sub(INDENT.len()), ..*screen };
                let typeset = formulas.iter().map(|formula| pretty::typeset(formula, &inner, ctx));
                let typeset = typeset.collect::<Result<Vec<_>>>()?;
                let tall = typeset.iter().any(|formula| formula.contains('\n'));
                for formula in typeset.iter().map(String::as_str).chain(note) {
                    lines.extend(tall.then(String::new));
                    lines.push(textwrap::indent(formula, INDENT));
                }
            }
        }
        Ok(lines.join("\n"))
    }

    pub(super) fn layouts(&self, dimensions: Dimensions, ctx: &Context) -> Result<Vec<Layout>> {
        let layout = |formula: &Formula<'_>| {
            Ok(Layout::new(&formula.value, dimensions, ABRIDGED, ctx)?.labelled(formula.label))
        };
        self.formulas.iter().map(layout).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::ratfun;

    fn written(value: &str, notation: Notation) -> String {
        let formulas = vec![Formula { label: "G_1", value: ratfun(value).into() }];
        let step = Step { number: 2, text: "Form G_i & more.", formulas };
        step.written(&notation, &Context::default()).unwrap()
    }

    #[test]
    fn in_each_notation() {
        assert_eq!(written("t^2-h", Notation::Linear), "2. Form G_i & more.\n      G_1 = t^2-h");
        assert_eq!(
            written("t^2-h", Notation::Pretty(Screen::default())),
            "2. Form Gᵢ & more.\n      G₁ = t² - h"
        );
        assert_eq!(
            written("t^2-h", Notation::Latex),
            "\\par 2. Form G\\({}_{i}\\) \\& more.\n\\[ {G}_{1} = t^{2} - h \\]"
        );
    }

    #[test]
    fn a_huge_value_is_shortened_and_that_is_said() {
        for notation in [Notation::Linear, Notation::Latex, Notation::Pretty(Screen::default())] {
            let text = written("(x+y+1)^40", notation);
            assert!(
                text.len() < 2000 && text.contains(" terms") && text.contains(SHORTENED),
                "{text}"
            );
        }
    }
}
