//! A whole session, collected to be written as one file.

use std::borrow::Cow;

use super::html::Html;
use super::latex::Latex;
use super::layout::Room;
use super::{Expr, Picture, Step, prose};
use crate::base::{Context, Result};

/// A result longer than this is shortened.
const WHOLE: Room = Room::new(12_000);
const SHORT: Room = Room::new(1_500);

/// A part of a page.
#[derive(Clone, Copy)]
pub enum PageBlock<'a> {
    /// The text of a comment, without its marks. Adjacent comments are one text.
    Comment(&'a str),
    Input(&'a str),
    Result(&'a Expr),
    /// A value from `print`, which unlike a result does not become `%`.
    Printed(&'a Expr),
    /// Printed text, which keeps its spaces and line ends.
    Text(&'a str),
    Note(&'a str),
    Warning(&'a str),
    Error(&'a str),
    Step(&'a Step<'a>),
    Picture(&'a Picture),
}

/// The language that a page is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Html,
    Latex,
}

/// A kind of text that keeps its spaces and line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Listing {
    Input,
    Text,
    Warning,
    Error,
}

/// How a markup spells each part of a page.
pub(super) trait Spelling {
    fn comment(&self, text: &str) -> String;
    fn listing(&self, kind: Listing, text: &str) -> String;
    fn note(&self, text: &str) -> String;
    fn result(&self, expr: &Expr, room: Room, ctx: &Context) -> Result<String>;
    fn step(&self, step: &Step<'_>, ctx: &Context) -> Result<String>;
    fn picture(&self, picture: &Picture, ctx: &Context) -> Result<String>;
    /// The file, from what the other methods have given.
    fn file(&self, title: &str, body: &str) -> String;
}

/// A page being written.
pub struct Page {
    markup: Markup,
    title: String,
    parts: Vec<Part>,
}

/// Comments and printed text come in pieces, and are only marked up when they are complete.
enum Part {
    Comment(String),
    Text(String),
    MarkedUp(String),
}

impl Markup {
    fn spelling(self) -> &'static dyn Spelling {
        match self {
            Self::Html => &Html,
            Self::Latex => &Latex,
        }
    }
}

impl Page {
    /// The title is used unless a comment has a heading.
    pub fn new(markup: Markup, title: &str) -> Self {
        Self { markup, title: title.into(), parts: Vec::new() }
    }

    /// Adds a block. If that is interrupted, the page is as it was.
    pub fn push(&mut self, block: PageBlock<'_>, ctx: &Context) -> Result<()> {
        let spelling = self.markup.spelling();
        let listing = |kind, text| Part::MarkedUp(spelling.listing(kind, text));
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
            (PageBlock::Input(text), _) => listing(Listing::Input, text),
            (PageBlock::Warning(text), _) => listing(Listing::Warning, text),
            (PageBlock::Error(text), _) => listing(Listing::Error, text),
            (PageBlock::Note(text), _) => Part::MarkedUp(spelling.note(text)),
            (PageBlock::Result(expr) | PageBlock::Printed(expr), _) => {
                let room = if WHOLE.holds(expr) { Room::UNLIMITED } else { SHORT };
                Part::MarkedUp(spelling.result(expr, room, ctx)?)
            }
            (PageBlock::Step(step), _) => Part::MarkedUp(spelling.step(step, ctx)?),
            (PageBlock::Picture(picture), _) => Part::MarkedUp(spelling.picture(picture, ctx)?),
        };
        self.parts.push(part);
        Ok(())
    }

    /// The whole file.
    pub fn text(&self) -> String {
        let spelling = self.markup.spelling();
        let heading = self.parts.iter().find_map(|part| match part {
            Part::Comment(text) => prose::title(text),
            _ => None,
        });
        let body = self.parts.iter().map(|part| match part {
            Part::Comment(text) => Cow::Owned(spelling.comment(text)),
            Part::Text(text) => Cow::Owned(spelling.listing(Listing::Text, text)),
            Part::MarkedUp(text) => Cow::Borrowed(text.as_str()),
        });
        spelling.file(heading.as_ref().unwrap_or(&self.title), &body.collect::<String>())
    }
}
