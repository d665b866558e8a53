//! A session as one page that needs no network, and reads well without scripts.

pub(super) mod figure;
mod flow;
mod mathml;
mod prose;

use std::borrow::Cow;

use super::layout::{Dimensions, Layout, Room};
use super::page::{Listing, Spelling};
use super::step::SHORTENED;
use super::{Expr, Picture, Step, linear};
use crate::base::{Context, Result};

pub struct Html;

impl Spelling for Html {
    fn comment(&self, text: &str) -> String {
        prose::html(text)
    }

    fn listing(&self, kind: Listing, text: &str) -> String {
        let class = match kind {
            Listing::Input => "input",
            Listing::Text => "text",
            Listing::Warning => "warning",
            Listing::Error => "error",
        };
        format!("<pre class=\"{class}\">{}</pre>\n", escaped(text.trim_end()))
    }

    fn note(&self, text: &str) -> String {
        format!("<p class=\"note\">{}</p>\n", escaped(text))
    }

    /// The whole text of a shortened result is folded away below it.
    fn result(&self, expr: &Expr, room: Room, ctx: &Context) -> Result<String> {
        let layout = Layout::new(expr, Dimensions::Two, room, ctx)?;
        let mut html = formula(&layout, ctx)?;
        if layout.is_abridged() {
            html.extend([
                "<details><summary>Shortened.<span> Show all of it</span></summary>",
                &self.listing(Listing::Text, &linear(expr, ctx)?),
                "</details>\n",
            ]);
        }
        Ok(html)
    }

    fn step(&self, step: &Step<'_>, ctx: &Context) -> Result<String> {
        let layouts = step.layouts(Dimensions::Two, ctx)?;
        let formulas =
            layouts.iter().map(|layout| formula(layout, ctx)).collect::<Result<String>>()?;
        Ok(format!(
            "<section class=\"step\"><b>{}</b><div><p>{}</p>\n{formulas}{}</div></section>\n",
            step.number,
            prose::sentence(step.text),
            if layouts.iter().any(Layout::is_abridged) {
                self.note(SHORTENED)
            } else {
                String::new()
            },
        ))
    }

    fn picture(&self, picture: &Picture, ctx: &Context) -> Result<String> {
        figure::html(picture, ctx)
    }

    fn file(&self, title: &str, body: &str) -> String {
        format!(
            include_str!("page.html"),
            title = escaped(title),
            style = include_str!("style.css"),
            // Without a font that has a table for mathematics, a browser misplaces exponents.
            font = if body.contains("<math") { include_str!("font.css") } else { "" },
            // The user's text cannot hold these tags, as it is escaped.
            script = if body.contains(figure::OPENING) { figure::script() } else { String::new() },
            body = body,
        )
    }
}

fn escaped(text: &str) -> Cow<'_, str> {
    html_escape::encode_text(text)
}

fn formula(layout: &Layout, ctx: &Context) -> Result<String> {
    Ok(format!("<div class=\"formula\">{}</div>\n", flow::flowing(layout, ctx)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::ratfun;
    use crate::render::{Formula, Markup, Page, PageBlock};

    fn page(title: &str, blocks: &[PageBlock<'_>]) -> String {
        let mut page = Page::new(Markup::Html, title);
        blocks.iter().for_each(|&block| page.push(block, &Context::default()).unwrap());
        page.text()
    }

    #[test]
    fn text_stays_text_in_every_block() {
        let text = "<u>&";
        let long = text.repeat(20);
        let kinds = [Expr::Name, Expr::String, Expr::Verbatim];
        let value = Expr::List(
            kinds.iter().flat_map(|kind| [kind(text.into()), kind(long.clone())]).collect(),
        );
        let formulas = vec![Formula { label: text, value: value.clone() }];
        let step = Step { number: 1, text, formulas };
        let kinds = [
            PageBlock::Comment,
            PageBlock::Input,
            PageBlock::Text,
            PageBlock::Note,
            PageBlock::Warning,
            PageBlock::Error,
        ];
        let blocks = [
            &kinds.map(|kind| kind(text))[..],
            &[PageBlock::Result(&value), PageBlock::Step(&step)],
        ];
        let html = page(text, &blocks.concat());
        assert!(!html.contains("<u>"));
        assert_eq!(html.matches("&lt;u&gt;&amp;").count(), 8 + 2 * 63);
    }

    #[test]
    fn a_long_formula_is_cut_at_its_operators() {
        let pieces =
            |text| page("", &[PageBlock::Result(&ratfun(text).into())]).matches("<math ").count();
        assert_eq!(pieces("(t1^2-1)/(t1+2)"), 1);
        assert_eq!(pieces("(x+1)^20"), 21);
    }

    #[test]
    fn a_page_with_formulas_brings_their_font() {
        let html = page("", &[PageBlock::Result(&ratfun("x^2").into())]);
        assert!(html.contains(r#"@font-face { font-family: "birat math"; src: url(data:"#));
        assert!(html.contains(r#"math { font-family: "birat math","#));
        assert!(!page("", &[PageBlock::Text("<math")]).contains("@font-face"));
    }

    #[test]
    fn a_huge_result_is_folded_away_whole() {
        let huge = ratfun("(x+y+1)^60");
        let html = page("", &[PageBlock::Result(&huge.clone().into())]);
        assert!(html.contains("terms…") && html.contains(&huge.to_string()));
    }
}
