//! Proper reparametrization of curves and surfaces.

use std::slice;

use super::extension::note_extension;
use super::request::EXTENSION;
use super::{Accepts, Request};
use crate::eval::{Call, Command, Error, Group, Result, Run, Value};
use crate::geometry::routes::{self, Reduction, Scalars};
use crate::geometry::{Quantity, Step};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "CurveProperReparametrization",
        group: Group::Geometry,
        signatures: &[
            "CurveProperReparametrization(P, t)",
            "CurveProperReparametrization(P, t, output=both)",
        ],
        summary: "A parametrization of the same curve that traces it once",
        help: "The result `Q` is in the same variable. With `output=both` it is the sequence \
            `Q, R`, where `P = Q(R)`. That identity is verified exactly. A proper `P` comes back \
            unchanged.\n\n\
            The method is Algorithm PRSC of Pérez-Díaz (2013), which always succeeds. \
            `method=mubasis` starts from a μ-basis, as Pérez-Díaz and Shen (2021) do.",
        examples: &[
            "CurveProperReparametrization([t^2+1, t^4], t);",
            "Q, R := CurveProperReparametrization([t+1/t, t^2+1/t^2], t, output=both);",
        ],
        options: &["output=both", "probabilistic", "deterministic", "method=mubasis"],
        arity: 1..=6,
        run: Run::Values(|call| run(call, Accepts::Curve)),
    },
    Command {
        name: "SurfaceProperReparametrization",
        group: Group::Geometry,
        signatures: &[
            "SurfaceProperReparametrization(P, t1, t2)",
            "SurfaceProperReparametrization(P, t1, t2, output=both)",
        ],
        summary: "A parametrization of the same surface that covers it once",
        help: "The result `Q` is in the same variables. With `output=both` it is the sequence \
            `Q, R`, where `R` is a list of two and `P = Q(R)`. That identity is verified exactly. \
            A proper `P` comes back unchanged.\n\n\
            A proper parametrization may need numbers outside the field of `P`. The option \
            `extension` allows them, and a note says why they were needed. If `Q` is still \
            improper, it is the best found. A warning then gives its map degree, and either a \
            proof that the field allows no better or why the search ended.\n\n\
            The default route descends through linear systems, and then makes `Q` small. \
            `method=` runs a published algorithm in its place. `partial` works in one variable at \
            a time (Pérez-Díaz, 2013), and `mubasis` does so from a μ-basis (Pérez-Díaz and Shen, \
            2021). `general` looks for `R` degree by degree, and `basepoints` reads its degree and \
            base points off a transversal `P` (Caravantes, Pérez-Díaz and Sendra).",
        examples: &[
            "SurfaceProperReparametrization([s+t, s*t, s^2+t^2], s, t, output=both);",
            "SurfaceProperReparametrization([s^2, s*t, t^2], s, t, method=partial);",
            "SurfaceProperReparametrization([s^3+t, s^3, t], s, t, method=general, output=both);",
        ],
        options: &[
            "output=both",
            EXTENSION,
            "probabilistic",
            "deterministic",
            "method=partial",
            "method=general",
            "method=basepoints",
            "method=mubasis",
        ],
        arity: 1..=7,
        run: Run::Values(|call| run(call, Accepts::Surface)),
    },
];

fn run(call: &mut Call, accepts: Accepts) -> Result<Value> {
    let request = Request::read(call, accepts)?;
    let field = if request.has(EXTENSION) { Scalars::Extended } else { Scalars::Given };
    if field == Scalars::Extended && request.has("method") {
        return Err(
            Error::new("`extension` belongs to the default route").with_help("leave out method=")
        );
    }
    let Reduction { found, shortfall, extension } =
        request.run(call, |p, ctx| routes::reparametrize(p, request.method(), field, ctx))?;
    if let Some(shortfall) = shortfall {
        call.warn(&shortfall.to_string());
    }
    let ctx = &call.ctx();
    let components = request.restored(found.q.components(), ctx)?;
    if let Some(why) = extension {
        note_extension(call, why, &found.q, [&call.args()[0].functions()?, &components]);
    }
    let q = Value::list(components)?;
    let mut r = request.restored(&found.r, ctx)?;
    for angle in request.angles.iter().filter(|_| request.has("output")) {
        r = crate::numbers::substituted(
            &r,
            slice::from_ref(&angle.var),
            &[angle.meaning(ctx)?],
            ctx,
        )?;
    }
    if request.has("output") && !request.angles.is_empty() {
        ctx.record(|| {
            Step::new("Q stays as it is, and the inner map is written back in the angles.")
                .with("inner map", Quantity::of_map(&r))
        });
    }
    match (request.choice("output"), &r[..]) {
        (None, _) => Ok(q),
        (Some(_), [r]) => Value::sequence([q, r.into()]),
        (Some(_), r) => Value::sequence([q, Value::list(r)?]),
    }
}
