//! LaTeX that needs no package.

use std::fmt::Write;

use super::layout::{Dimensions, Fence, Layout, Operator, Room};
use super::symbol::{Greek, Stretch, Symbol, is_letter, stretches, tokens};
use super::{Expr, Relation, descend};
use crate::base::{Context, Result};

/// The value for LaTeX's math mode, on one line and with no `$` around it.
pub fn latex(expr: &Expr, ctx: &Context) -> Result<String> {
    formula(&Layout::new(expr, Dimensions::Two, Room::UNLIMITED, ctx)?, ctx)
}

/// Text for LaTeX's text mode, in which no character is a command.
pub fn latex_prose(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '{' | '}' | '$' | '&' | '#' | '%' | '_' => out.extend(['\\', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            '<' => out.push_str(r"\textless{}"),
            '>' => out.push_str(r"\textgreater{}"),
            '|' => out.push_str(r"\textbar{}"),
            _ if c.is_control() => out.push(' '),
            _ => match Greek::find(c.encode_utf8(&mut [0; 4])) {
                Some(greek) => _ = write!(out, r"\(\{}\)", greek.name),
                None => out.push(c),
            },
        }
    }
    out
}

pub(super) fn formula(layout: &Layout, ctx: &Context) -> Result<String> {
    let mut printer = Printer { out: String::new(), ctx };
    printer.write(layout)?;
    Ok(printer.out)
}

/// A sentence of a step, in text mode.
pub(super) fn sentence(text: &str) -> String {
    let written = |stretch| match stretch {
        Stretch::Plain(text) => latex_prose(text),
        Stretch::Below(index) => format!(r"\({{}}_{{{}}}\)", name(index)),
        Stretch::Above(index) => format!(r"\({{}}^{{{}}}\)", name(index)),
    };
    stretches(text).into_iter().map(written).collect()
}

struct Printer<'a> {
    out: String,
    ctx: &'a Context,
}

impl Printer<'_> {
    fn write(&mut self, layout: &Layout) -> Result<()> {
        self.ctx.check()?;
        match layout {
            Layout::Number(digits) => match digits.split_once('e') {
                Some((mantissa, exponent)) => {
                    _ = write!(self.out, r"{mantissa} \cdot 10^{{{exponent}}}")
                }
                None => self.out.push_str(digits),
            },
            Layout::Builtin(name @ ("I" | "RootOf")) => _ = write!(self.out, r"\mathrm{{{name}}}"),
            Layout::Builtin(name) => _ = write!(self.out, r"\{}", name.to_lowercase()),
            Layout::Root(radicand, 2) => self.between(r"\sqrt{", radicand, "}")?,
            Layout::Root(radicand, index) => {
                self.between(&format!(r"\sqrt[{index}]{{"), radicand, "}")?
            }
            Layout::Name(text) => self.out.push_str(&name(text)),
            Layout::Label(text) => self.out.push_str(&label(text)),
            Layout::Verbatim(text) => _ = write!(self.out, r"\texttt{{{}}}", latex_prose(text)),
            Layout::Operator(operator) => self.out.push_str(spelling(*operator)),
            Layout::Omission(gap) => _ = write!(self.out, r"\cdots\textrm{{({gap})}}\cdots "),
            Layout::Row(items) => {
                // Words that stand side by side need a space to stay two words.
                let words = items.iter().any(starts_with_word);
                for item in items {
                    match item {
                        Layout::Operator(Operator::Times) if words => self.out.push_str(r"\,"),
                        _ => self.between("", item, "")?,
                    }
                }
            }
            Layout::Fraction(above, below) => {
                self.between(r"\frac{", above, "}")?;
                self.between("{", below, "}")?;
            }
            Layout::Power(base, exponent) => self.between("", base, &format!("^{{{exponent}}}"))?,
            Layout::Fenced(Fence::Round, inner) => self.between(r"\left(", inner, r"\right)")?,
            Layout::Fenced(Fence::Square, inner) => self.between(r"\left[", inner, r"\right]")?,
            Layout::Fenced(Fence::Curly, inner) => self.between(r"\left\{", inner, r"\right\}")?,
            Layout::Matrix(rows) => {
                _ = write!(self.out, r"\left[\begin{{array}}{{{}}} ", "c".repeat(rows[0].len()));
                for (i, row) in rows.iter().enumerate() {
                    self.out.push_str(if i > 0 { r" \\ " } else { "" });
                    for (j, entry) in row.iter().enumerate() {
                        self.between(if j > 0 { " & " } else { "" }, entry, "")?;
                    }
                }
                self.out.push_str(r" \end{array}\right]");
            }
        }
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

fn name(text: &str) -> String {
    let Symbol { stem, subscript } = Symbol::new(text);
    match subscript {
        Some(index) => format!("{}_{{{}}}", word(stem), word(index)),
        None => word(stem),
    }
}

fn word(text: &str) -> String {
    let numeric = text.chars().all(|c| c.is_ascii_digit() || matches!(c, ',' | ' ' | '-'));
    match Greek::find(text) {
        Some(greek) => format!(r"\{}", greek.name),
        None if text == "infinity" => r"\infty".into(),
        None if numeric => text.into(),
        None if !text.chars().all(|c| c.is_ascii_alphanumeric()) => {
            format!(r"\textit{{{}}}", latex_prose(text))
        }
        None if text.len() == 1 => text.into(),
        None => format!(r"\mathit{{{text}}}"),
    }
}

/// A label such as `G_1`, `A(P)` or `map degree`, in math mode.
fn label(text: &str) -> String {
    let token = |token: &str| match token {
        " " => r"\ ".into(),
        "(" | ")" | "[" | "]" | "+" | "-" | "/" | "=" | ":" | "'" => token.into(),
        _ if is_letter(Symbol::new(token).stem) => format!("{{{}}}", name(token)),
        _ => format!(r"\textrm{{{}}}", latex_prose(token)),
    };
    let written = |stretch| match stretch {
        Stretch::Plain(text) => tokens(text).map(token).collect(),
        Stretch::Below(index) => format!("_{{{}}}", name(index)),
        Stretch::Above(index) => format!("^{{{}}}", name(index)),
    };
    stretches(text).into_iter().map(written).collect()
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

    #[test]
    fn text_stays_text() {
        assert_eq!(shown(Expr::Name("t[1, 2]".into())), "t_{1, 2}");
        assert_eq!(shown(Expr::Name("my_name".into())), r"\textit{my\_name}");
        assert_eq!(
            shown(Expr::String(r"} 5% \bf $".into())),
            r#"\texttt{"\} 5\% \textbackslash{}\textbackslash{}bf \$"}"#
        );
        assert_eq!(label("G_1(t) %"), r"{G}_{1}({t})\ {\textit{\%}}");
    }
}
