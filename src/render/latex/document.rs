//! A session as a document that pdfLaTeX compiles, whatever the session holds.

use super::flow::flowing;
use super::{glyphs, text};
use crate::base::{Context, Result};
use crate::render::layout::{Dimensions, Layout, Room, shortening};
use crate::render::page::{Listing, Spelling};
use crate::render::step::SHORTENED;
use crate::render::{Expr, Picture, Step};

pub struct Latex;

impl Spelling for Latex {
    fn comment(&self, text: &str) -> String {
        text::comment(text)
    }

    fn listing(&self, kind: Listing, text: &str) -> String {
        let environment = match kind {
            Listing::Input => "typed",
            Listing::Text => "printed",
            Listing::Warning => "warning",
            Listing::Error => "failure",
        };
        text::listing(environment, text)
    }

    fn note(&self, text: &str) -> String {
        format!("\\note{{{}}}\n\n", text::plain(text))
    }

    fn result(&self, expr: &Expr, room: Room, ctx: &Context) -> Result<String> {
        let layout = Layout::new(expr, Dimensions::Two, room, ctx)?;
        let note = layout.is_abridged().then(|| self.note(&shortening(expr)));
        Ok(formula(&layout, ctx)? + &note.unwrap_or_else(|| "\n".into()))
    }

    fn step(&self, step: &Step<'_>, ctx: &Context) -> Result<String> {
        let layouts = step.layouts(Dimensions::Two, ctx)?;
        let formulas: String =
            layouts.iter().map(|layout| formula(layout, ctx)).collect::<Result<_>>()?;
        let note = layouts.iter().any(Layout::is_abridged).then(|| self.note(SHORTENED));
        Ok(format!(
            "\\begin{{step}}{{{}}}\n{}\n{formulas}{}\\end{{step}}\n\n",
            step.number,
            text::prose(step.text),
            note.unwrap_or_default(),
        ))
    }

    fn picture(&self, picture: &Picture, ctx: &Context) -> Result<String> {
        let (drawing, caption) = (picture.latex(ctx)?, text::plain(&picture.subtitle()));
        Ok(format!("\\begin{{illustration}}{{{caption}}}\n{drawing}\n\\end{{illustration}}\n\n"))
    }

    fn file(&self, _: &str, body: &str) -> String {
        // With nothing on it, there would be no page and so no PDF.
        let body = if body.is_empty() { "\\null\n" } else { body };
        format!(
            "{}{}\n\\begin{{document}}\n\\raggedright\n\n{body}\\end{{document}}\n",
            include_str!("preamble.tex"),
            glyphs::declarations(body),
        )
    }
}

fn formula(layout: &Layout, ctx: &Context) -> Result<String> {
    Ok(format!("\\formula{{{}}}\n", flowing(layout, ctx)?))
}
