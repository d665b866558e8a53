//! A session as one page that needs no network, and reads well without scripts.

pub(super) mod figure;
mod flow;
mod mathml;
mod prose;

use std::borrow::Cow;

use super::layout::{Dimensions, Layout, Room};
use super::step::SHORTENED;
use super::{Expr, Picture, Step, linear};
use crate::base::{Context, Result};

/// A result longer than this is shortened, and its whole text is folded away below it.
const WHOLE: Room = Room::new(12_000);
const SHORT: Room = Room::new(1_500);

/// A part of a page.
#[derive(Clone, Copy)]
pub enum PageBlock<'a> {
    /// The text of a comment, without its marks. Adjacent comments are one text.
    Comment(&'a str),
    Input(&'a str),
    Result(&'a Expr),
    /// Printed text, which keeps its spaces and line ends.
    Text(&'a str),
    Note(&'a str),
    Warning(&'a str),
    Error(&'a str),
    Step(&'a Step<'a>),
    Picture(&'a Picture),
}

/// A page being written.
pub struct Page {
    title: String,
    parts: Vec<Part>,
}

/// Comments and printed text come in pieces, and are only marked up when they are complete.
enum Part {
    Comment(String),
    Text(String),
    Html(String),
}

impl Page {
    /// The title is used unless a comment has a heading.
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), parts: Vec::new() }
    }

    /// Adds a block. If that is interrupted, the page is as it was.
    pub fn push(&mut self, block: PageBlock<'_>, ctx: &Context) -> Result<()> {
        let part = match (block, self.parts.last_mut()) {
            (PageBlock::Comment(more), Some(Part::Comment(text))) => {
                text.extend(["\n", more]);
                return Ok(());
            }
            (PageBlock::Text(more), Some(Part::Text(text))) => {
                text.push_str(more);
                return Ok(());
            }
            (PageBlock::Comment(text), _) => Part::Comment(text.into()),
            (PageBlock::Text(text), _) => Part::Text(text.into()),
            (PageBlock::Input(text), _) => Part::Html(preformatted("input", text)),
            (PageBlock::Warning(text), _) => Part::Html(preformatted("warning", text)),
            (PageBlock::Error(text), _) => Part::Html(preformatted("error", text)),
            (PageBlock::Note(text), _) => Part::Html(note(text)),
            (PageBlock::Result(expr), _) => Part::Html(result(expr, ctx)?),
            (PageBlock::Step(step), _) => Part::Html(explanation(step, ctx)?),
            (PageBlock::Picture(picture), _) => Part::Html(figure::html(picture, ctx)?),
        };
        self.parts.push(part);
        Ok(())
    }

    /// The whole document.
    pub fn html(&self) -> String {
        let heading = self.parts.iter().find_map(|part| match part {
            Part::Comment(text) => prose::title(text),
            _ => None,
        });
        let body = self.parts.iter().map(|part| match part {
            Part::Comment(text) => Cow::Owned(prose::html(text)),
            Part::Text(text) => Cow::Owned(preformatted("text", text)),
            Part::Html(html) => Cow::Borrowed(html.as_str()),
        });
        format!(
            include_str!("page.html"),
            title = escaped(heading.as_ref().unwrap_or(&self.title)),
            style = include_str!("style.css"),
            body = with_script(body.collect()),
        )
    }
}

/// The user's text cannot hold the tag that is looked for, as it is escaped.
fn with_script(body: String) -> String {
    if body.contains(figure::OPENING) { body + &figure::script() } else { body }
}

fn escaped(text: &str) -> Cow<'_, str> {
    html_escape::encode_text(text)
}

fn preformatted(class: &str, text: &str) -> String {
    format!("<pre class=\"{class}\">{}</pre>\n", escaped(text.trim_end()))
}

fn note(text: &str) -> String {
    format!("<p class=\"note\">{}</p>\n", escaped(text))
}

fn formula(layout: &Layout, ctx: &Context) -> Result<String> {
    Ok(format!("<div class=\"formula\">{}</div>\n", flow::flowing(layout, ctx)?))
}

fn result(expr: &Expr, ctx: &Context) -> Result<String> {
    let room = if WHOLE.holds(expr) { Room::UNLIMITED } else { SHORT };
    let layout = Layout::new(expr, Dimensions::Two, room, ctx)?;
    let mut html = formula(&layout, ctx)?;
    if layout.is_abridged() {
        let whole = preformatted("text", &linear(expr, ctx)?);
        html.extend([
            "<details><summary>Shortened.<span> Show all of it</span></summary>",
            &whole,
            "</details>\n",
        ]);
    }
    Ok(html)
}

fn explanation(step: &Step<'_>, ctx: &Context) -> Result<String> {
    let layouts = step.layouts(Dimensions::Two, ctx)?;
    let formulas = layouts.iter().map(|layout| formula(layout, ctx)).collect::<Result<String>>()?;
    Ok(format!(
        "<section class=\"step\"><b>{}</b><div><p>{}</p>\n{formulas}{}</div></section>\n",
        step.number,
        prose::sentence(step.text),
        if layouts.iter().any(Layout::is_abridged) { note(SHORTENED) } else { String::new() },
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::ratfun;
    use crate::render::Formula;

    fn page(title: &str, blocks: &[PageBlock<'_>]) -> String {
        let mut page = Page::new(title);
        blocks.iter().for_each(|&block| page.push(block, &Context::default()).unwrap());
        page.html()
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
    fn a_huge_result_is_folded_away_whole() {
        let huge = ratfun("(x+y+1)^60");
        let html = page("", &[PageBlock::Result(&huge.clone().into())]);
        assert!(html.contains("terms…") && html.contains(&huge.to_string()));
    }
}
