//! The printers that still write the linear form.

use super::{Expr, Notation, Screen, linear};
use crate::base::{Context, Result};
use crate::geometry::Step;

pub fn pretty(expr: &Expr, _screen: &Screen, ctx: &Context) -> Result<String> {
    linear(expr, ctx)
}

pub fn latex(expr: &Expr, ctx: &Context) -> Result<String> {
    linear(expr, ctx)
}

pub fn steps(steps: &[Step], _notation: &Notation, _ctx: &Context) -> Result<String> {
    Ok(steps.iter().map(|step| step.text.as_str()).collect::<Vec<_>>().join("\n"))
}

pub struct Picture {
    caption: String,
}

impl Picture {
    pub fn caption(&self) -> &str {
        &self.caption
    }

    pub fn terminal(&self, _screen: &Screen, _ctx: &Context) -> Result<String> {
        Ok(self.caption.clone())
    }

    pub fn svg(&self, _ctx: &Context) -> Result<String> {
        Ok(String::new())
    }
}

#[derive(Clone, Copy)]
pub enum Block<'a> {
    Comment(&'a str),
    Input(&'a str),
    Result(&'a Expr),
    Text(&'a str),
    Note(&'a str),
    Warning(&'a str),
    Error(&'a str),
    Steps(&'a [Step]),
    Picture(&'a Picture),
}

pub struct Page(String);

impl Page {
    pub fn new(title: &str) -> Self {
        Self(title.into())
    }

    pub fn push(&mut self, _block: Block<'_>, _ctx: &Context) -> Result<()> {
        Ok(())
    }

    pub fn html(&self) -> String {
        self.0.clone()
    }
}
