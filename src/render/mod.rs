//! Values, steps and pictures as people read them.
//!
//! A value is handed over as an [`Expr`]. It is laid out once, which settles signs, brackets and
//! what to leave out, and that layout is printed as a line of Maple, as two-dimensional text, as
//! LaTeX or as MathML. Nothing here touches the terminal or a file.

mod bundle;
mod decimal;
mod expr;
mod html;
mod latex;
mod layout;
mod linear;
mod markdown;
mod page;
pub mod picture;
mod polynomial;
mod pretty;
mod prose;
mod step;
mod symbol;

pub use bundle::{Bundle, Rich};
pub use expr::{Constructor, Digits, Expr, Power, Relation};
pub use latex::{latex, latex_prose};
pub use linear::{linear, linear_abridged};
pub use markdown::{markdown, prose_of_markdown};
pub use page::{Markup, Page, PageBlock};
pub use picture::Picture;
pub use pretty::{pretty, pretty_in_passing};
pub use step::{Formula, Step};

/// What the reader's terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Screen {
    pub columns: usize,
    pub rows: usize,
    /// Otherwise only ASCII is added to the user's own text.
    pub unicode: bool,
    pub colour: bool,
    /// Whether a huge result is shortened.
    pub elide: bool,
}

impl Default for Screen {
    fn default() -> Self {
        Self { columns: 80, rows: 24, unicode: true, colour: false, elide: false }
    }
}

/// A way to write mathematics as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Linear,
    Pretty(Screen),
    Latex,
}

/// Runs one level of a recursion over a value, which may be nested very deeply.
fn descend<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, level)
}
