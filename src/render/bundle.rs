//! What a notebook shows: plain text, and richer forms for the readers that can show one.

use super::html::figure;
use super::latex::on_screen;
use super::layout::{Dimensions, Layout, Room, shortening};
use super::linear::line;
use super::markdown::{markdown, paragraph};
use super::step::SHORTENED;
use super::{Expr, Notation, Picture, Screen, Step};
use crate::base::{Context, Result};

/// A longer result is shortened. This is an estimate of two screens.
const WHOLE: Room = Room::new(4_000);
const SHORT: Room = Room::new(800);

/// One output of a cell.
#[derive(Debug)]
pub struct Bundle {
    pub plain: String,
    pub rich: Vec<Rich>,
}

#[derive(Debug)]
pub enum Rich {
    Latex(String),
    Markdown(String),
    Svg(String),
    Html(String),
}

impl Bundle {
    /// A value, shortened if it is huge. Its plain text is the linear form.
    pub fn result(expr: &Expr, ctx: &Context) -> Result<Self> {
        let room = if WHOLE.holds(expr) { Room::UNLIMITED } else { SHORT };
        let linear = Layout::new(expr, Dimensions::One, room, ctx)?;
        let typeset = Layout::new(expr, Dimensions::Two, room, ctx)?;
        let note = (linear.is_abridged() || typeset.is_abridged())
            .then(|| format!("{} To see all of it, use lprint.", shortening(expr)));
        let latex = on_screen(&typeset, note.as_deref(), ctx)?;
        let plain = line(linear) + &note.map(|note| format!("\n{note}")).unwrap_or_default();
        Ok(Self { plain, rich: vec![Rich::Latex(latex)] })
    }

    pub fn note(text: &str) -> Self {
        let slanted = format!("<em>{}</em>", paragraph(&text.replace('\n', " ")));
        Self::marked(text.into(), slanted)
    }

    pub fn help(page: &str) -> Self {
        Self::marked(page.into(), markdown(page))
    }

    /// An item of a numbered list.
    pub fn step(step: &Step<'_>, ctx: &Context) -> Result<Self> {
        let layouts = step.layouts(Dimensions::Two, ctx)?;
        let mut paragraphs = vec![paragraph(step.text)];
        for layout in &layouts {
            paragraphs.push(on_screen(layout, None, ctx)?);
        }
        paragraphs.extend(layouts.iter().any(Layout::is_abridged).then(|| SHORTENED.into()));
        let number = format!("{}. ", step.number);
        let body = textwrap::indent(&paragraphs.join("\n\n"), &" ".repeat(number.len()));
        Ok(Self::marked(step.written(&Notation::Linear, ctx)?, number + body.trim_start()))
    }

    /// An animation also comes as HTML, with its slider.
    pub fn picture(picture: &Picture, ctx: &Context) -> Result<Self> {
        let mut rich = vec![Rich::Svg(picture.captioned_svg(ctx)?)];
        if picture.is_animated() {
            rich.push(Rich::Html(figure::html(picture, ctx)? + &figure::script()));
        }
        Ok(Self { plain: picture.terminal(&Screen::default(), ctx)?, rich })
    }

    fn marked(plain: String, markdown: String) -> Self {
        Self { plain, rich: vec![Rich::Markdown(markdown)] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::ratfun;
    use crate::render::Formula;

    #[test]
    fn a_huge_result_is_shortened_in_both_forms() {
        let bundle = Bundle::result(&ratfun("(x+y+1)^60").into(), &Context::default()).unwrap();
        let [Rich::Latex(latex)] = &bundle.rich[..] else { panic!("{bundle:?}") };
        for text in [latex, &bundle.plain] {
            assert!(text.len() < 2000 && text.contains("Shortened from 1891 terms."), "{text}");
        }
    }

    #[test]
    fn a_step_is_an_item_with_its_number() {
        let formulas = vec![Formula { label: "G_1", value: ratfun("t^2-h").into() }];
        let step = Step { number: 12, text: "Form G_i <b>.", formulas };
        let bundle = Bundle::step(&step, &Context::default()).unwrap();
        let [Rich::Markdown(text)] = &bundle.rich[..] else { panic!("{bundle:?}") };
        assert_eq!(text, "12. Form Gᵢ &lt;b&gt;.\n\n    $\\displaystyle {G}_{1} = t^{2} - h$");
    }
}
