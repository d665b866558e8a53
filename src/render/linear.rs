//! One line in Maple's syntax.

use std::fmt::Write;

use super::layout::{Dimensions, Layout, Operator, Room, nested_lists};
use super::{Expr, descend};
use crate::base::{Context, Result};

/// The room for a value in a step or a message.
pub(super) const ABRIDGED: Room = Room::new(600);

/// One line that reads back as the same value, in birat and in Maple.
pub fn linear(expr: &Expr, ctx: &Context) -> Result<String> {
    Ok(line(Layout::new(expr, Dimensions::One, Room::UNLIMITED, ctx)?))
}

/// The same for a reader: of a long value, only the ends and a count of what lies between.
pub fn linear_abridged(expr: &Expr, ctx: &Context) -> Result<String> {
    Ok(line(Layout::new(expr, Dimensions::One, ABRIDGED, ctx)?))
}

pub(super) fn line(layout: Layout) -> String {
    let mut out = String::new();
    write(layout, &mut out);
    out
}

fn write(layout: Layout, out: &mut String) {
    descend(|| match layout {
        Layout::Verbatim(text) if out.is_empty() => *out = text,
        Layout::Number(text) | Layout::Name(text) | Layout::Verbatim(text) => out.push_str(&text),
        Layout::Label(text) => out.push_str(&text),
        Layout::Builtin(name) => out.push_str(name),
        Layout::Root(radicand, index) => write(Layout::root_as_text(&radicand, index, false), out),
        Layout::Operator(Operator::Comma) => out.push_str(", "),
        Layout::Operator(spaced @ (Operator::Range | Operator::Assign | Operator::Relation(_))) => {
            out.extend([" ", spaced.ascii(), " "]);
        }
        Layout::Operator(operator) => out.push_str(operator.ascii()),
        Layout::Omission(omission) => _ = write!(out, "[...{omission}...]"),
        Layout::Row(items) => items.into_iter().for_each(|item| write(item, out)),
        Layout::Fraction(above, below) => {
            write(*above, out);
            out.push('/');
            write(*below, out);
        }
        Layout::Power(base, exponent) => {
            write(*base, out);
            _ = write!(out, "^{exponent}");
        }
        Layout::Fenced(fence, inner) => {
            let [open, close] = fence.ascii();
            out.push(open);
            write(*inner, out);
            out.push(close);
        }
        Layout::Matrix(rows) => write(nested_lists(rows), out),
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;
    use crate::poly::RatFun;
    use crate::poly::testing::{poly, random_sparse, ratfun, vars};
    use crate::render::{Power, Relation};

    fn shown(expr: impl Into<Expr>) -> String {
        linear(&expr.into(), &Context::default()).unwrap()
    }

    fn product(powers: &[(&str, i64)]) -> Expr {
        Expr::Product(powers.iter().map(|&(base, e)| Power::new(ratfun(base), e)).collect())
    }

    #[test]
    fn functions_have_no_needless_brackets() {
        let texts = "0 -1 -3/4 x -x^2 1/2*x -2/3*x^2*y+x-1/2 1/t -1/t^2 3*x/(2*y) 1/(x*y) \
                     (-t^2+1)/(t^2+1) -2*t/(t^2+1) (x+1)/(2*y+2) (x-1)/y 6*x+4";
        for text in texts.split_whitespace() {
            assert_eq!(shown(ratfun(text)), text);
        }
    }

    #[test]
    fn products_and_sums_keep_their_shape() {
        assert_eq!(shown(product(&[("-1", 1), ("x", 2), ("x+1", 3)])), "-x^2*(x+1)^3");
        assert_eq!(shown(product(&[("-1", 1), ("x+1", 1)])), "-(x+1)");
        assert_eq!(shown(product(&[("1/2", 1), ("x+1", -1), ("y", -2)])), "1/(2*(x+1)*y^2)");
        assert_eq!(shown(product(&[("-x", 2), ("2/3", 2), ("x^2", 3)])), "(-x)^2*(2/3)^2*(x^2)^3");
        assert_eq!(shown(product(&[])), "1");
        let terms = [product(&[("a+1", 1), ("x", 2)]), product(&[("-a", 1), ("x", 1)])];
        let sum = Expr::Sum(terms.into_iter().chain([poly("-a+2").into()]).collect());
        assert_eq!(shown(sum), "(a+1)*x^2-a*x-a+2");
    }

    #[test]
    fn structures_nest() {
        let number = |n| Box::new(Expr::from(poly(n)));
        let range = Box::new(Expr::Range(number("-1"), number("2")));
        let items = vec![
            Expr::Relation(number("t"), Relation::Equal, range),
            Expr::Set(vec![]),
            Expr::String("a\"\\\n".into()),
            Expr::Matrix(vec![vec![*number("1"), *number("t")]]),
        ];
        assert_eq!(
            shown(Expr::Assignment(number("L"), Box::new(Expr::List(items)))),
            r#"L := [t = -1 .. 2, {}, "a\"\\\n", [[1, t]]]"#
        );
    }

    #[test]
    fn random_functions_read_back() {
        let (mut rng, ctx) = (Rng::from_seed(1), Context::default());
        for round in 0..100 {
            let mut part = |terms| random_sparse(&mut rng, &vars("x y"), terms, 2, 6);
            if let Ok(f) = RatFun::new(part(1 + round % 4), part(1 + round % 3), &ctx) {
                assert_eq!(ratfun(&shown(f.clone())), f);
            }
        }
    }

    #[test]
    fn batches_join_into_the_plain_text() {
        let large = poly("(2*x/3-5*y+z/7-1)^30");
        assert_eq!(shown(large.clone()), large.to_string());
    }

    #[test]
    fn a_long_value_is_abridged() {
        let short = |text| linear_abridged(&poly(text).into(), &Context::default()).unwrap();
        assert_eq!(short("(x+1)^2"), "x^2+2*x+1");
        assert_eq!(short("10^3000"), "100000000000[...2977 digits...]000000000000");
        let text = short("(x+y+1)^40");
        assert!(text.starts_with("x^40+40*x^39*y+") && text.ends_with(" terms...]+1"), "{text}");
    }
}
