//! The orders of monomials, which stand for themselves.

use super::OrderedRing;
use crate::commands::MANY;
use crate::eval::{Call, Command, Form, Group, Result, Run, Value};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "plex",
        group: Group::Ideals,
        signatures: &["plex(x, y, ...)"],
        summary: "The lexicographic order of monomials",
        help: "The first variable is the greatest: in `plex(x, y)`, `x` is above every power of `y`.",
        examples: &["Groebner[Basis]([x^2-y, x*y-1], plex(x, y));"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(inert_order),
    },
    Command {
        name: "tdeg",
        group: Group::Ideals,
        signatures: &["tdeg(x, y, ...)"],
        summary: "The graded reverse lexicographic order of monomials",
        help: "Monomials are compared by total degree. Of two with one degree, the greater has less \
            of the last variable in which they differ. Bases are usually smallest in this order.",
        examples: &["Groebner[Basis]([x^2-y, x*y-1], tdeg(x, y));"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(inert_order),
    },
    Command {
        name: "grlex",
        group: Group::Ideals,
        signatures: &["grlex(x, y, ...)"],
        summary: "The graded lexicographic order of monomials",
        help: "Monomials are compared by total degree, and then as in `plex`.",
        examples: &["Groebner[Basis]([x^3-2*x*y, x^2*y-2*y^2+x], grlex(x, y));"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(inert_order),
    },
    Command {
        name: "lexdeg",
        group: Group::Ideals,
        signatures: &["lexdeg([s, t, ...], [x, y, ...], ...)"],
        summary: "An order of monomials that eliminates the first variables",
        help: "Monomials are compared by `tdeg` in the first list of variables, and then in each \
            later one. The members of a basis that are free of the first lists generate all such \
            members of the ideal. It is usually much faster than `plex`.",
        examples: &["remove(has, Groebner[Basis]([x-t^2, y-t^3], lexdeg([t], [x, y])), t);"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(inert_order),
    },
];

fn inert_order(call: &mut Call) -> Result<Value> {
    let name = call.command().name;
    OrderedRing::named(name, call.args())?;
    Value::compound(Form::Inert(name), call.args().iter().map(|argument| &argument.value))
}
