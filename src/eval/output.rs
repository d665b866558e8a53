//! What a running statement has to say.

use super::Value;
use crate::geometry::Step;

/// Receives events as they happen.
pub trait Output {
    fn emit(&mut self, event: Event<'_>);
}

/// Something to show. Errors are not events: [`Session::execute`](super::Session::execute)
/// returns them.
pub enum Event<'a> {
    /// The value of a statement that ends in `;`.
    Result(&'a Value),
    /// An assignment that ends in `;`. With several names, the value is a sequence.
    Assignment {
        names: &'a [String],
        value: &'a Value,
    },
    /// From `print`: shown as a result is.
    Print(&'a Value),
    /// From `lprint`, `printf` and `latex`: written as it is, with its own line ends.
    Text(&'a str),
    Note(&'a str),
    Warning {
        message: &'a str,
        command: Option<&'a str>,
    },
    /// From `Explain`.
    Steps(&'a [Step]),
    /// From `Plot`, or a picture that is the value of a statement.
    Picture(&'a crate::render::Picture),
    /// A page of help. Its indented lines are code, and the others are paragraphs to be wrapped.
    Help(&'a str),
    /// From `read`, which has opened this script. Nothing is shown.
    Reading(&'a std::path::Path),
    /// From `interface`.
    Setting(Setting),
}

/// A choice of how results are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// Two-dimensional output, or linear.
    PrettyPrint(bool),
    ScreenWidth(usize),
}
