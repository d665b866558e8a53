//! Implicit equations, their degrees, and inverse maps.

use super::{Accepts, CERTAINTIES, Request};
use crate::commands::MANY;
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value};
use crate::geometry::routes;
use crate::geometry::{Step, letters};

const OPTIONS: &[&str] = &["probabilistic", "deterministic", "method=mubasis", "projective"];

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Implicitize",
        group: Group::Geometry,
        signatures: &[
            "Implicitize(P, [t1, t2], [x, y, z])",
            "Implicitize(P, [t], [x, y])",
            "Implicitize(P)",
            "Implicitize([x = p, y = q], t)",
        ],
        summary: "The equation of the curve or surface that P traces",
        help: "For a plane curve or a surface in space this is one irreducible polynomial, with \
            coprime integer coefficients of which the leading one is positive. In more dimensions \
            it is a list of generators of the image's ideal. `P` may be improper and may have base \
            points. Any name in it besides the variables is a generic parameter. It may have angles, and \
            square roots of the variables, as an offset curve has.\n\n\
            With three or more variables, the image may have fewer dimensions than that. A hypersurface \
            still has one polynomial. With `projective`, `P` is a list of forms of one degree, and \
            the result is homogeneous.\n\n\
            The coordinates default to `x, y, z, w`, or to `x1, x2, ...` if there are more than \
            four.\n\n\
            A large result is checked at random points, or with `deterministic` by a proof. \
            `method=mubasis` takes resultants of a μ-basis, as Pérez-Díaz and Shen (2021) do.",
        examples: &[
            "Implicitize([(1-t^2)/(1+t^2), 2*t/(1+t^2)]);",
            "Implicitize([s*t, a*s, t^2], [s, t], [x, y, z]);",
            "Implicitize([t^3, t^4, t^5]);",
            "Implicitize([u^2, u*v, v^2], [u, v], [x, y, z], projective);",
        ],
        options: OPTIONS,
        arity: 1..=MANY,
        run: Run::Values(implicitize),
    },
    Command {
        name: "InverseMap",
        group: Group::Geometry,
        signatures: &[
            "InverseMap(P, [t1, t2], [x, y, z])",
            "InverseMap(P, [t], [x, y])",
            "InverseMap(P)",
            "InverseMap([x = p, y = q], t)",
        ],
        summary: "The parameters of a point, as functions of its coordinates",
        help: "The result is one rational function for a curve, and otherwise a list with one for each \
            variable. With `projective` they are forms. It holds at all points of the image where it is not 0/0. Other \
            functions may agree with it on the image; a small result has the lowest degree of \
            them all. An improper `P` has no inverse, and the error gives its map degree.\n\n\
            The coordinates and the options are those of `Implicitize`.",
        examples: &[
            "InverseMap([t^2-1, t^3-t]);",
            "InverseMap([s*t, s, t^2], [s, t], [x, y, z]);",
            "InverseMap([v*w, u*w, u*v], [u, v, w], [x, y, z], projective);",
        ],
        options: OPTIONS,
        arity: 1..=MANY,
        run: Run::Values(inverse_map),
    },
    Command {
        name: "ImageDegree",
        group: Group::Geometry,
        signatures: &["ImageDegree(P, t1, t2)", "ImageDegree(P, t)"],
        summary: "The degree of the curve or surface that P traces",
        help: "For a plane curve or a surface in space this is the total degree of the implicit \
            equation, which is not computed. In any dimension it is the number of points in which \
            a generic hyperplane meets the curve, or two meet the surface.",
        examples: &["ImageDegree([t^4, t^6], t);", "ImageDegree([s*t, s, t^2], s, t);"],
        options: CERTAINTIES,
        arity: 1..=4,
        run: Run::Values(image_degree),
    },
    Command {
        name: "PartialDegrees",
        group: Group::Geometry,
        signatures: &["PartialDegrees(P, t1, t2)", "PartialDegrees(P, t)"],
        summary: "The degree of the implicit equation in each coordinate",
        help: "`P` is a plane curve or a surface in space. The equation is not computed.",
        examples: &["PartialDegrees([t^2, t^3], t);", "PartialDegrees([s*t, s, t^2], s, t);"],
        options: CERTAINTIES,
        arity: 1..=4,
        run: Run::Values(partial_degrees),
    },
    Command {
        name: "algcurves[implicitize]",
        group: Group::Geometry,
        signatures: &["algcurves[implicitize]([x = p, y = q], [t = a..b], d)"],
        summary: "The set of the equations of degree at most d that `Implicitize` finds",
        help: "The ranges only name the variables, and the result is exact. It is empty if the \
            degree is too low. Unlike Maple, it leaves out the multiples of equations of lower \
            degree.",
        examples: &["algcurves[implicitize]([x = t^2, y = t^3], [t = 0..1], 3);"],
        options: &["symbolic=", "useFNV="],
        arity: 3..=MANY,
        run: Run::Values(up_to_degree),
    },
];

fn implicitize(call: &mut Call) -> Result<Value> {
    let (request, names) = Request::with_coordinates(call, Accepts::Any)?;
    let found = if request.has_roots() && request.method() == routes::Method::Default {
        request.run_with_roots(call, |p, ctx| routes::implicitize_with_roots(p, &names, ctx))?
    } else {
        let method = request.method();
        request.run_either(
            call,
            |p, ctx| routes::implicitize(p, &names, method, ctx),
            |forms, ctx| forms.implicitize(&names, method, ctx),
        )?
    };
    let ctx = &call.ctx();
    let restore = |f| request.parameters.restore_multiple(f, &names, ctx)?[0].normalized(ctx);
    let mut generators = found.chunks(1).map(restore).collect::<crate::base::Result<Vec<_>>>()?;
    if ctx.is_recording() && generators != found {
        letters::conclude(ctx, || {
            let step = Step::new("Simplified, and up to a constant factor, that is the result F.");
            match &generators[..] {
                [only] => step.with("F", only),
                all => step.with("F", all),
            }
        });
    }
    if generators.len() == 1 {
        return Ok(generators.swap_remove(0).into());
    }
    Value::list(generators)
}

fn inverse_map(call: &mut Call) -> Result<Value> {
    let (request, names) = Request::with_coordinates(call, Accepts::Any)?;
    let method = request.method();
    let found = request.run_either(
        call,
        |p, ctx| routes::inverse_map(p, &names, method, ctx),
        |forms, ctx| forms.inverse_map(&names, method, ctx),
    )?;
    let mut functions = request.restored(&found, &call.ctx())?;
    if request.p.is_curve() { Ok(functions.swap_remove(0).into()) } else { Value::list(functions) }
}

fn image_degree(call: &mut Call) -> Result<Value> {
    let request = Request::read(call, Accepts::Either)?;
    Ok(request.run(call, routes::image_degree)?.into())
}

fn partial_degrees(call: &mut Call) -> Result<Value> {
    let request = Request::read(call, Accepts::Either)?;
    Value::list(request.run(call, routes::partial_degrees)?)
}

fn up_to_degree(call: &mut Call) -> Result<Value> {
    let (args, most) = (call.args(), call.args()[2].count()?);
    call.options(3, [])?;
    let left_sides = |own: &Argument| {
        own.items()
            .iter()
            .map(|item| item.equation().map_or(item.var(), |[name, _]| name.var()))
            .collect::<Result<Vec<_>>>()
    };
    let (names, vars) = (left_sides(&args[0])?, left_sides(&args[1])?);
    let found = call.run("Implicitize", vec![args[0].value.clone(), Value::list(&vars)?])?;
    let is_low = |own: &Argument| own.poly().is_ok_and(|p| p.degree_in(&names) as usize <= most);
    Value::set(args[0].part(&found).items().into_iter().filter(is_low).map(|own| own.value))
}
