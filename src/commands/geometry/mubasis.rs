//! Moving lines and planes.

use super::{Accepts, CERTAINTIES, Request};
use crate::eval::{Call, Command, Group, Result, Run, Value};
use crate::geometry::routes::mu_basis;

pub static COMMANDS: &[Command] = &[Command {
    name: "MuBasis",
    group: Group::Geometry,
    signatures: &["MuBasis(P, t)", "MuBasis(P, t1, t2)"],
    summary: "Moving lines or planes whose common point traces P",
    help: "Each row is a list of polynomials whose scalar product with `Projective(P)` is zero, and \
        the outer product of the rows is a non-zero constant times `Projective(P)`. This is always \
        verified exactly. `P` need not be proper. For a curve the degrees are the lowest possible, \
        and for a surface they are the lowest that a bounded search finds. With generic parameters, \
        the constant may depend on them.",
    examples: &[
        "MuBasis([(1-t^2)/(1+t^2), 2*t/(1+t^2)], t);",
        "MuBasis([s/(1+s^2+t^2), t/(1+s^2+t^2), s*t/(1+s^2+t^2)], s, t);",
    ],
    options: CERTAINTIES,
    arity: 1..=4,
    run: Run::Values(run),
}];

fn run(call: &mut Call) -> Result<Value> {
    let request = Request::read(call, Accepts::Either)?;
    // The basis is verified exactly, so no doubt attaches to it.
    let (found, ctx) = (
        request.run(call, |p, ctx| {
            mu_basis(p, &ctx.without_doubt().with_certainty(Default::default()))
        })?,
        &call.ctx(),
    );
    let restore = |row: &Vec<_>| request.parameters.restore_multiple(row, request.p.vars(), ctx);
    Value::matrix(found.rows.iter().map(restore).collect::<crate::base::Result<Vec<_>>>()?)
}
