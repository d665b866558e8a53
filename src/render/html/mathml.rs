//! A short layout in MathML Core.

use super::escaped;
use crate::render::layout::{Fence, Layout, Operator};
use crate::render::symbol::{Greek, Stretch, Symbol, is_letter, stretches, tokens};
use crate::render::{Relation, descend};

/// Brackets only stretch where a font for mathematics is installed, so the style sheet does it.
pub fn brackets(fence: Fence, inner: &Layout) -> [String; 2] {
    let class = if is_tall(inner) { " class=\"tall\"" } else { "" };
    fence.ascii().map(|sign| format!("<mo stretchy=\"false\"{class}>{sign}</mo>"))
}

/// Whether a fraction stands in the line.
fn is_tall(layout: &Layout) -> bool {
    descend(|| match layout {
        Layout::Row(items) => items.iter().any(is_tall),
        Layout::Power(inner, _) | Layout::Fenced(_, inner) => is_tall(inner),
        _ => matches!(layout, Layout::Fraction(..)),
    })
}

/// A short layout as one element.
pub fn element(layout: &Layout) -> String {
    let all = |items: &[Layout]| items.iter().map(element).collect::<String>();
    match layout {
        Layout::Number(digits) => match digits.split_once('e') {
            Some((mantissa, exponent)) => format!(
                "<mrow><mn>{mantissa}</mn><mo>⋅</mo><msup><mn>10</mn><mn>{}</mn></msup></mrow>",
                exponent.replace('-', "−")
            ),
            None => format!("<mn>{digits}</mn>"),
        },
        Layout::Builtin("Pi") => "<mi>π</mi>".into(),
        Layout::Builtin(name) => format!("<mi mathvariant=\"normal\">{name}</mi>"),
        Layout::Root(radicand, 2) => format!("<msqrt>{}</msqrt>", element(radicand)),
        Layout::Root(radicand, index) => {
            format!("<mroot>{}<mn>{index}</mn></mroot>", element(radicand))
        }
        Layout::Name(text) => name(text),
        Layout::Label(text) => label(text),
        Layout::Verbatim(text) => format!("<mtext class=\"code\">{}</mtext>", escaped(text)),
        Layout::Operator(sign) => operator(*sign).into(),
        Layout::Omission(omission) => format!("<mtext class=\"omitted\">…{omission}…</mtext>"),
        Layout::Row(items) => format!("<mrow>{}</mrow>", all(items)),
        Layout::Fraction(above, below) => {
            format!("<mfrac>{}{}</mfrac>", element(above), element(below))
        }
        Layout::Power(base, exponent) => {
            if let Layout::Name(text) = &**base
                && let Symbol { stem, subscript: Some(index) } = Symbol::new(text)
            {
                return format!(
                    "<msubsup>{}{}<mn>{exponent}</mn></msubsup>",
                    word(stem),
                    word(index)
                );
            }
            format!("<msup>{}<mn>{exponent}</mn></msup>", element(base))
        }
        Layout::Fenced(fence, inner) => {
            let [open, close] = brackets(*fence, inner);
            format!("<mrow>{open}{}{close}</mrow>", element(inner))
        }
        Layout::Matrix(rows) => {
            let row = |row: &Vec<Layout>| {
                let cells: String =
                    row.iter().map(|entry| format!("<mtd>{}</mtd>", element(entry))).collect();
                format!("<mtr>{cells}</mtr>")
            };
            format!("<mtable>{}</mtable>", rows.iter().map(row).collect::<String>())
        }
    }
}

/// The form is given, since an operator may stand at the edge of its piece.
pub fn operator(operator: Operator) -> &'static str {
    match operator {
        Operator::Plus => "<mo form=\"infix\">+</mo>",
        Operator::Minus => "<mo form=\"infix\">−</mo>",
        Operator::Negate => "<mo form=\"prefix\">−</mo>",
        Operator::Times => "<mo rspace=\".12em\" lspace=\"0\">&#x2062;</mo>",
        Operator::Dot => "<mo form=\"infix\">⋅</mo>",
        Operator::Comma => "<mo lspace=\"0\" rspace=\".45em\">,</mo>",
        Operator::Range => "<mo lspace=\".2em\" rspace=\".2em\">..</mo>",
        Operator::Assign => "<mo form=\"infix\">:=</mo>",
        Operator::Relation(Relation::Equal) => "<mo form=\"infix\">=</mo>",
        Operator::Relation(Relation::NotEqual) => "<mo form=\"infix\">≠</mo>",
        Operator::Relation(Relation::Less) => "<mo form=\"infix\">&lt;</mo>",
        Operator::Relation(Relation::LessOrEqual) => "<mo form=\"infix\">≤</mo>",
        Operator::Relation(Relation::Greater) => "<mo form=\"infix\">&gt;</mo>",
        Operator::Relation(Relation::GreaterOrEqual) => "<mo form=\"infix\">≥</mo>",
    }
}

fn name(text: &str) -> String {
    match Symbol::new(text) {
        Symbol { stem, subscript: None } => word(stem),
        Symbol { stem, subscript: Some(index) } => {
            format!("<msub>{}{}</msub>", word(stem), word(index))
        }
    }
}

fn word(text: &str) -> String {
    match Greek::find(text) {
        Some(greek) => format!("<mi>{}</mi>", greek.letter),
        None if text == "infinity" => "<mn>∞</mn>".into(),
        None if text.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("<mn>{}</mn>", escaped(text))
        }
        None => format!("<mi>{}</mi>", escaped(text)),
    }
}

fn label(text: &str) -> String {
    let token = |token: &str| match token {
        " " => "<mspace width=\".3em\"/>".into(),
        _ if token.starts_with(char::is_alphanumeric) && is_letter(Symbol::new(token).stem) => {
            name(token)
        }
        _ => format!("<mtext>{}</mtext>", escaped(token)),
    };
    let mut elements: Vec<String> = Vec::new();
    for stretch in stretches(text) {
        let (tag, index) = match stretch {
            Stretch::Plain(text) => {
                elements.extend(tokens(text).map(token));
                continue;
            }
            Stretch::Below(index) => ("msub", index),
            Stretch::Above(index) => ("msup", index),
        };
        let base = elements.pop().unwrap_or_default();
        elements.push(format!("<{tag}>{base}{}</{tag}>", name(index)));
    }
    format!("<mrow>{}</mrow>", elements.concat())
}
