//! From text to a tree with spans.

mod script;
mod source;

pub use script::{Item, Script, Statement, SyntaxError, is_unfinished};
pub use source::{Location, Source};
