use insta::assert_snapshot;
use unicode_width::UnicodeWidthStr;

use super::*;
use crate::poly::testing::{ratfun, ratfuns};
use crate::render::Power;

fn shown(expr: &Expr, columns: usize, unicode: bool) -> String {
    pretty(expr, &Screen { columns, unicode, ..Screen::default() }, &Context::default()).unwrap()
}

fn items(text: &str) -> Vec<Expr> {
    ratfuns(text).into_iter().map(Expr::from).collect()
}

fn named(value: impl Into<Expr>) -> Expr {
    Expr::Assignment(Box::new(Expr::Sequence(vec![Expr::Name("P".into())])), Box::new(value.into()))
}

fn samples() -> Vec<Expr> {
    let product = |powers: &[(&str, i64)]| {
        Expr::Product(powers.iter().map(|&(f, e)| Power::new(ratfun(f), e)).collect())
    };
    vec![
        named(Expr::List(items("(1-t^2)/(1+t^2), -2*t/(1+t^2)"))),
        ratfun("-x^10/2+3*x*y^2-2/3").into(),
        product(&[("-2", 1), ("x/2+1", 3), ("x^2+1", 2), ("y", -1)]),
        Expr::Set(items("1/2, x")),
        Expr::Matrix(vec![items("t, -1, 0"), items("1, t, -t^2-1")]),
        named(ratfun("(x+y+1)^5")),
        named(Expr::List(items("(s+t+1)^4/(s-t)^3, (s+t)^6, 1/s"))),
        product(&[("3", 1), ("(x+y+1)^4", 2), ("(x-y)^5+1", 1)]),
        Expr::Matrix(vec![items("(s+t+1)^3, 1, s"), items("0, (s-t)^4, t")]),
        named(ratfun("7^100*x+1")),
        Expr::List((1..30).map(|n| ratfun(&n.to_string()).into()).collect()),
        named(Expr::Verbatim("proc(x)\n    x + 1\nend proc".into())),
        Expr::Call("f".into(), items("(x+y)^7, 1")),
    ]
}

#[test]
fn in_unicode_and_in_ascii() {
    let all =
        |unicode| samples().iter().map(|e| shown(e, 56, unicode) + "\n\n").collect::<String>();
    assert_snapshot!("unicode", all(true));
    assert_snapshot!("ascii", all(false));
    assert!(all(false).is_ascii());
}

#[test]
fn every_width_is_kept_and_no_symbol_is_lost() {
    let symbols = |text: &str| {
        let mut symbols: Vec<char> = text.chars().filter(char::is_ascii_alphanumeric).collect();
        symbols.sort_unstable();
        symbols
    };
    for expr in samples() {
        for columns in 0..100 {
            let text = shown(&expr, columns, false);
            assert!(
                columns < 30 || text.lines().all(|line| line.width() <= columns),
                "{columns}\n{text}"
            );
            assert_eq!(symbols(&text), symbols(&shown(&expr, 10_000, false)), "{text}");
        }
    }
}

#[test]
fn a_huge_result_is_shortened_only_on_request() {
    let (huge, ctx) = (named(ratfun("(x+y+1)^40")), Context::default());
    let text = pretty(&huge, &Screen { elide: true, ..Screen::default() }, &ctx).unwrap();
    assert!(text.lines().count() < 20, "{text}");
    assert!(text.ends_with("Shortened from 861 terms. To see all of it: lprint(P);"), "{text}");
    assert_eq!(shown(&huge, 80, true).matches('+').count(), 860);
}

#[test]
fn a_result_that_is_tall_rather_than_long_is_shortened_too() {
    let screen = Screen { elide: true, ..Screen::default() };
    let entry = |_| Expr::from(ratfun("7^45*(t+2)^8"));
    let basis = Expr::Matrix(vec![Vec::from_iter((0..3).map(entry)); 2]);
    assert!(shown(&basis, 80, true).lines().count() > 2 * screen.rows);
    let text = pretty_in_passing(&basis, &screen, &Context::default()).unwrap();
    assert!(text.lines().count() < screen.rows && text.ends_with("use lprint."), "{text}");
}

#[test]
fn numbered_names_get_subscripts() {
    let names = Expr::List(vec![ratfun("t1^2").into(), Expr::Name("t[1]".into())]);
    assert_eq!(shown(&names, 80, true), "[t₁², t₁]");
    assert!(shown(&names, 80, false).contains("t1 , t[1]"));
}
