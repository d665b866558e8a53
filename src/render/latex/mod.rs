//! Formulas in LaTeX that needs no package, and in [`document`] a whole session.

mod document;
mod flow;
mod glyphs;
mod lines;
mod text;
mod words;

use std::fmt::Write;

pub(super) use self::document::Latex;
use self::words::Reader;
pub use self::words::latex_prose;
pub(super) use self::words::sentence;
use super::layout::{Dimensions, Fence, Layout, Operator, Room};
use super::symbol::{Symbol, is_letter};
use super::{Expr, Relation, descend};
use crate::base::{Context, Result};

/// About how many characters of mathematics fit across a notebook on a laptop.
const SCREEN_WIDTH: usize = 76;
/// The entries of a matrix with many columns are not squeezed below this width.
const LEAST_WIDTH: usize = 24;

/// The value for LaTeX's math mode, on one line and with no `$` around it.
pub fn latex(expr: &Expr, ctx: &Context) -> Result<String> {
    formula(&Layout::new(expr, Dimensions::Two, Room::UNLIMITED, ctx)?, ctx)
}

pub(super) fn formula(layout: &Layout, ctx: &Context) -> Result<String> {
    let mut printer = Printer { out: String::new(), reader: Reader::Tex, room: None, ctx };
    printer.write(layout)?;
    Ok(printer.out)
}

/// A formula for a notebook, with `$` around it and broken into lines, and a note below it.
pub(super) fn on_screen(layout: &Layout, note: Option<&str>, ctx: &Context) -> Result<String> {
    let (reader, room) = (Reader::Browser, Some(SCREEN_WIDTH));
    let mut printer = Printer { out: String::new(), reader, room, ctx };
    printer.write(layout)?;
    let lines = [printer.out].into_iter().chain(note.map(|note| reader.text(r"\textit", note)));
    Ok(format!(r"$\displaystyle {}$", stacked(&Vec::from_iter(lines))))
}

/// Lines one below the other.
fn stacked(lines: &[String]) -> String {
    // The empty group keeps a sign that starts a line from being set as a negation.
    let joined = lines.join(r" \\ \displaystyle {}");
    if lines.len() == 1 {
        joined
    } else {
        format!(r"\begin{{array}}{{l}}\displaystyle {joined}\end{{array}}")
    }
}

struct Printer<'a> {
    out: String,
    reader: Reader,
    /// The characters in a line, if lines are broken.
    room: Option<usize>,
    ctx: &'a Context,
}

impl Printer<'_> {
    fn write(&mut self, layout: &Layout) -> Result<()> {
        self.ctx.check()?;
        let reader = self.reader;
        match layout {
            Layout::Number(number) => {
                let (digits, exponent) = number.split_once('e').unwrap_or((number, ""));
                self.text(digits, r"{\backslash}", str::to_owned);
                if !exponent.is_empty() {
                    _ = write!(self.out, r" \cdot 10^{{{exponent}}}");
                }
            }
            Layout::Builtin(name @ ("I" | "RootOf")) => _ = write!(self.out, r"\mathrm{{{name}}}"),
            Layout::Builtin(name) => _ = write!(self.out, r"\{}", name.to_lowercase()),
            Layout::Root(radicand, 2) => self.between(r"\sqrt{", radicand, "}")?,
            Layout::Root(radicand, index) => {
                self.between(&format!(r"\sqrt[{index}]{{"), radicand, "}")?
            }
            Layout::Name(text) => self.out.push_str(&reader.name(text)),
            Layout::Label(text) => self.out.push_str(&reader.label(text)),
            Layout::Verbatim(text) => self.text(text, "", |line| reader.text(r"\texttt", line)),
            Layout::Operator(operator) => self.out.push_str(spelling(*operator)),
            Layout::Omission(gap) => _ = write!(self.out, r"\cdots\textrm{{({gap})}}\cdots "),
            Layout::Row(items) => self.row(items)?,
            Layout::Fraction(above, below) => {
                self.between(r"\frac{", above, "}")?;
                self.between("{", below, "}")?;
            }
            Layout::Power(base, exponent) => self.between("", base, &format!("^{{{exponent}}}"))?,
            Layout::Fenced(Fence::Round, inner) => self.between(r"\left(", inner, r"\right)")?,
            Layout::Fenced(Fence::Square, inner) => self.between(r"\left[", inner, r"\right]")?,
            Layout::Fenced(Fence::Curly, inner) => self.between(r"\left\{", inner, r"\right\}")?,
            Layout::Matrix(rows) => self.matrix(rows)?,
        }
        Ok(())
    }

    fn row(&mut self, items: &[Layout]) -> Result<()> {
        // Words that stand side by side need a space to stay two words.
        let words = items.iter().any(starts_with_word);
        let Some(room) = self.room else { return self.line(items, words) };
        let mut written = Vec::new();
        for line in lines::of_row(items, room) {
            let start = self.out.len();
            self.line(line, words)?;
            written.push(self.out.split_off(start));
        }
        self.out.push_str(&stacked(&written));
        Ok(())
    }

    fn line(&mut self, items: &[Layout], has_words: bool) -> Result<()> {
        for (i, item) in items.iter().enumerate() {
            match item {
                Layout::Operator(Operator::Times) if i == 0 => self.out.push_str(r"\cdot "),
                Layout::Operator(Operator::Times) if has_words => self.out.push_str(r"\,"),
                _ => self.between("", item, "")?,
            }
        }
        Ok(())
    }

    /// Each line that goes on ends with `continuation`.
    fn text(&mut self, text: &str, continuation: &str, written: impl Fn(&str) -> String) {
        let Some(room) = self.room else { return self.out.push_str(&written(text)) };
        let mut lines: Vec<String> = lines::of_text(text, room).into_iter().map(written).collect();
        lines.iter_mut().rev().skip(1).for_each(|line| line.push_str(continuation));
        self.out.push_str(&stacked(&lines));
    }

    fn matrix(&mut self, rows: &[Vec<Layout>]) -> Result<()> {
        let (columns, whole) = (rows[0].len(), self.room);
        self.room = whole.map(|room| (room / columns.max(1)).max(LEAST_WIDTH));
        _ = write!(self.out, r"\left[\begin{{array}}{{{}}} ", "c".repeat(columns));
        for (i, row) in rows.iter().enumerate() {
            self.out.push_str(if i > 0 { r" \\ " } else { "" });
            for (j, entry) in row.iter().enumerate() {
                self.between(if j > 0 { " & " } else { "" }, entry, "")?;
            }
        }
        self.out.push_str(r" \end{array}\right]");
        self.room = whole;
        Ok(())
    }

    fn between(&mut self, before: &str, layout: &Layout, after: &str) -> Result<()> {
        self.out.push_str(before);
        descend(|| self.write(layout))?;
        self.out.push_str(after);
        Ok(())
    }
}

fn starts_with_word(layout: &Layout) -> bool {
    match layout {
        Layout::Name(name) => !is_letter(Symbol::new(name).stem),
        Layout::Power(base, _) => starts_with_word(base),
        _ => false,
    }
}

fn spelling(operator: Operator) -> &'static str {
    match operator {
        Operator::Plus => " + ",
        Operator::Minus => " - ",
        Operator::Negate => "-",
        Operator::Times => " ",
        Operator::Dot => r" \cdot ",
        Operator::Comma => ", ",
        Operator::Range => r" \mathbin{..} ",
        Operator::Assign => " := ",
        Operator::Relation(Relation::Equal) => " = ",
        Operator::Relation(Relation::NotEqual) => r" \neq ",
        Operator::Relation(Relation::Less) => " < ",
        Operator::Relation(Relation::LessOrEqual) => r" \leq ",
        Operator::Relation(Relation::Greater) => " > ",
        Operator::Relation(Relation::GreaterOrEqual) => r" \geq ",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::ratfun;
    use crate::render::Power;

    fn shown(expr: impl Into<Expr>) -> String {
        latex(&expr.into(), &Context::default()).unwrap()
    }

    #[test]
    fn formulas() {
        assert_eq!(shown(ratfun("(1-t1^12)/(2*alpha)")), r"\frac{-t_{1}^{12} + 1}{2 \alpha}");
        assert_eq!(shown(ratfun("ab*c/2-λ")), r"\frac{1}{2}\,\mathit{ab}\,c - \lambda");
        let product = [("3", 1), ("2", 5), ("x+1", 2)].map(|(f, e)| Power::new(ratfun(f), e));
        assert_eq!(shown(Expr::Product(product.into())), r"3 \cdot 2^{5} \left(x + 1\right)^{2}");
        let row = |a, b| vec![ratfun(a).into(), ratfun(b).into()];
        assert_eq!(
            shown(Expr::Matrix(vec![row("1", "t"), row("-t", "0")])),
            r"\left[\begin{array}{cc} 1 & t \\ -t & 0 \end{array}\right]"
        );
    }

    fn in_notebook(expr: impl Into<Expr>) -> String {
        let ctx = Context::default();
        let layout = Layout::new(&expr.into(), Dimensions::Two, Room::UNLIMITED, &ctx).unwrap();
        on_screen(&layout, None, &ctx).unwrap()
    }

    #[test]
    fn breaking_lines_leaves_the_formula_whole() {
        for (text, lines) in
            [("(x+1)^3", 1), ("(x+1)^20", 3), ("(x+1)^20/(x-2)^20", 7), ("7^200", 3)]
        {
            let broken = in_notebook(ratfun(text));
            let arrays = broken.matches(r"\begin").count().max(1);
            assert_eq!(arrays + broken.matches(r"\\").count(), lines, "{broken}");
            let marks = [
                r" \\ \displaystyle {}",
                r"\begin{array}{l}",
                r"\end{array}",
                r"\displaystyle ",
                r"{\backslash}",
                "$",
            ];
            let joined = marks.iter().fold(broken, |text, mark| text.replace(mark, ""));
            assert_eq!(joined, shown(ratfun(text)));
        }
    }

    #[test]
    fn a_browser_gets_no_command_of_text_mode() {
        assert_eq!(
            in_notebook(Expr::String(r"<b>$\href{a_b}".into())),
            r#"$\displaystyle {\texttt{"}{<}\texttt{b}{>}\${\backslash}{\backslash}\texttt{href}\{\texttt{a}\_\texttt{b}\}\texttt{"}}$"#
        );
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(shown(Expr::Name("t[1, 2]".into())), "t_{1, 2}");
        assert_eq!(shown(Expr::Name("my_name".into())), r"\textit{my\_name}");
        assert_eq!(
            shown(Expr::String(r"} 5% \bf $".into())),
            r#"\texttt{"\} 5\% \textbackslash{}\textbackslash{}bf \$"}"#
        );
        assert_eq!(Reader::Tex.label("G_1(t) %"), r"{G}_{1}({t})\ {\textit{\%}}");
    }
}
