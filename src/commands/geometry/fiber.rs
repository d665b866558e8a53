//! Fibres and base points.

use num_rational::BigRational;

use std::slice;

use super::{Accepts, CERTAINTIES, Request, points};
use crate::base::{self, Context};
use crate::commands::MANY;
use crate::commands::groebner::OrderedRing;
use crate::eval::{Call, Command, Error, Group, Result, Run, Value, has_a_value};
use crate::geometry::Parametrization;
use crate::geometry::routes::{self, BasePoint, Fiber, FiberPlace, Forms};
use crate::poly::{Poly, RatFun};
use crate::syntax::tree::Operator;

const OPTIONS: &[&str] = &["at=", "point=", "probabilistic", "deterministic"];
/// A note lists at most so many points.
const MAX_LISTED: usize = 32;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Fiber",
        group: Group::Geometry,
        signatures: &[
            "Fiber(P, t1, t2)",
            "Fiber(P, t)",
            "Fiber(P, t1, t2, at=[a, b])",
            "Fiber(P, t1, t2, point=[x, y, z])",
        ],
        summary: "The values of the variables that land on one point",
        help: "The result is the Gröbner basis of the fibre for `plex(t1, t2)`. Values at which a \
            denominator of `P` vanishes are left out. A note counts the points, complex ones \
            included. It lists the rational ones, and up to 16 irrational ones with their decimals.\n\n\
            With no option it is the generic fibre, through `h` or `[h1, h2]`. `at=` takes the \
            fibre through the given values of the variables, and `point=` the preimages of a \
            point. Both may contain other names.\n\n\
            There may be any number of variables. With `projective`, `P` is a list of forms, the points \
            have homogeneous coordinates, and the result is the homogeneous ideal of the fibre.\n\n\
            It is an error if `at=` is a pole, if the point has no preimage, or if a whole curve \
            lands on it.\n\n\
            The result is lifted from random primes, and agrees with one more. `deterministic` \
            proves it.",
        examples: &[
            "Fiber([s+t, s*t, s^2+t^2], s, t);",
            "Fiber([s^2, t^3, s^2*t^3], s, t, at=[3, 2]);",
            "Fiber([t^2-1, t^3-t], t, point=[0, 0], deterministic);",
        ],
        options: &["at=", "point=", "probabilistic", "deterministic", "projective"],
        arity: 1..=MANY,
        run: Run::Values(fiber),
    },
    Command {
        name: "FiberPolynomial",
        group: Group::Geometry,
        signatures: &["FiberPolynomial(P, t1, t2)", "FiberPolynomial(P, t1, t2, at=[a, b])"],
        summary: "The polynomial whose roots are the values of t1 on a fibre",
        help: "This is the polynomial `S` of Pérez-Díaz and Sendra (2004). A value of `t1` is a root \
            once for each point that has it, with multiplicity, so for the generic fibre the degree \
            is the map degree. Exchange the variables for the values of `t2`.\n\n\
            It takes curves too, and the options of `Fiber` but for `projective`.",
        examples: &[
            "factor(FiberPolynomial([s^2, t^3, s^2*t^3], s, t));",
            "FiberPolynomial([s+t, s*t, s^2+t^2], s, t, at=[3, 2]);",
        ],
        options: OPTIONS,
        arity: 1..=6,
        run: Run::Values(fiber_polynomial),
    },
    Command {
        name: "BasePoints",
        group: Group::Geometry,
        signatures: &["BasePoints(P, t1, t2)"],
        summary: "The points where all the projective forms of a surface vanish",
        help: "A rational point is an entry `[[a, b, c], m]`. It stands for `t1 = a/c`, `t2 = b/c`, \
            and is at infinity if `c` is 0. Conjugate points share an entry \
            `[[t1, t2, 1], m, equations]`, or `[[t1, 1, 0], m, equations]` at infinity. A note \
            names up to 16 irrational points, exactly and as decimals.\n\n\
            The multiplicity `m` is that with which two generic combinations of the forms meet at \
            each point. The square of the degree of `P`, less all the multiplicities, is the map \
            degree times the degree of the image.\n\n\
            The points and multiplicities come from random primes. `deterministic` proves them.",
        examples: &[
            "BasePoints([1/s, 1/t], s, t);",
            "BasePoints(Affine([2*s, 2*t, s^2+t^2-1, s^2+t^2+1]), s, t);",
        ],
        options: CERTAINTIES,
        arity: 1..=5,
        run: Run::Values(base_points),
    },
    Command {
        name: "IsTransversal",
        group: Group::Geometry,
        signatures: &["IsTransversal(P, t1, t2)"],
        summary: "Whether generic curves of P share no tangent at any base point",
        help: "The curves are the combinations of the projective forms of `P`. It holds when each \
            base point's multiplicity is the square of a generic curve's multiplicity there. With \
            `false`, a note names a point where it fails. `method=basepoints` of \
            `SurfaceProperReparametrization` needs a transversal `P`. The options are those of \
            `BasePoints`.",
        examples: &["IsTransversal([1/s, 1/t], s, t);", "IsTransversal([s, t+s^2], s, t);"],
        options: CERTAINTIES,
        arity: 1..=5,
        run: Run::Values(is_transversal),
    },
];

/// Runs a computation on the fibre that the options choose.
fn on_fiber<T>(
    request: &Request,
    call: &mut Call,
    work: impl FnOnce(&Parametrization, &FiberPlace, &Context) -> base::Result<T>,
) -> Result<T> {
    let place = place(request, call)?;
    let found = request.run(call, |p, ctx| work(p, &place, ctx));
    for angle in
        request.angles.iter().filter(|angle| angle.is_circular() && !request.point.is_empty())
    {
        let half = angle.period(&call.ctx())?.scaled(&BigRational::new(1.into(), 2.into()));
        call.note(&format!(
            "The angle {} = {half} is left out, as {} is infinite there",
            angle.var,
            angle.text()
        ));
    }
    found
}

fn place(request: &Request, call: &Call) -> Result<FiberPlace> {
    let p = &request.p;
    match (request.has("at"), request.has("point")) {
        (true, true) => Err(Error::new("give at= or point=, not both")
            .with_help("at= takes values of the variables, and point= a point of the image")),
        (true, false) => Ok(FiberPlace::At(request.point.clone())),
        (false, true) => Ok(FiberPlace::Point(request.point.clone())),
        (false, false) => {
            for name in
                if request.is_projective() { Forms::generic_point(p) } else { p.generic_point() }
            {
                if let Some(value) = call.value_of(&name) {
                    return Err(has_a_value(name.name(), &value, "name the generic point"));
                }
            }
            Ok(FiberPlace::Generic)
        }
    }
}

fn fiber(call: &mut Call) -> Result<Value> {
    let request = Request::read_names_first(call, Accepts::Any)?;
    let found = on_fiber(&request, call, |p, place, ctx| match request.is_projective() {
        true => Forms::new(p, ctx)?.fiber(place, ctx),
        false => routes::fiber(p, place, ctx),
    })?;
    call.note(&described(&found, &request, &call.ctx())?);
    OrderedRing::lexicographic(request.p.vars()).list(
        &found.basis,
        &request.parameters,
        &call.ctx(),
    )
}

fn described(fiber: &Fiber, request: &Request, ctx: &Context) -> Result<String> {
    let mut note = format!("The fibre has {}", counted(fiber.count as u64, "point"));
    if fiber.length > fiber.count {
        note += &format!(" ({} with multiplicity)", fiber.length);
    }
    let vars = request.p.vars();
    let known = fiber.rational_points.iter().map(|point| request.restored(point, ctx));
    let (plain, mut others): (Vec<_>, Vec<_>) = known
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .partition(|point| point.iter().all(RatFun::is_plain));
    let is_found = fiber.rational_points.len() == fiber.count;
    if !is_found
        && !request.is_projective()
        && fiber.count - plain.len() <= points::MAX_NAMED
        && Poly::parameters(&fiber.basis, vars).is_empty()
    {
        let mut all = points::within_limits(|| points::zeros(&fiber.basis, vars, ctx))?;
        all.retain(|point| !point.iter().all(RatFun::is_plain));
        others = std::cmp::max_by_key(others, all, Vec::len);
    }
    let is_whole = plain.len() + others.len() == fiber.count;
    note += &match plain.len() {
        0 if is_whole => String::new(),
        0 => ", and none is rational".to_owned(),
        count if count == fiber.count => ": ".to_owned(),
        1 => ". The rational one is ".to_owned(),
        count => format!(". The {count} rational ones are "),
    };
    let shown = plain
        .iter()
        .take(MAX_LISTED)
        .map(|point| points::written(point.iter().map(|x| Value::from(x).brief())));
    note += &shown
        .chain((plain.len() > MAX_LISTED).then(|| "...".into()))
        .collect::<Vec<_>>()
        .join(", ");
    let opening = match others.len() {
        0 => return Ok(note),
        _ if plain.is_empty() && is_whole && others.len() <= MAX_LISTED => ":",
        1 if is_whole => ". The other is",
        count if is_whole && count <= MAX_LISTED => ". The others are",
        _ => ". Among the irrational ones:",
    };
    Ok(format!("{note}{opening} {}", points::named(&others[..others.len().min(MAX_LISTED)], ctx)?))
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn fiber_polynomial(call: &mut Call) -> Result<Value> {
    let request = Request::read_names_first(call, Accepts::Either)?;
    let found = on_fiber(&request, call, routes::fiber_polynomial)?;
    OrderedRing::lexicographic(request.p.vars()).restored(&found, &request.parameters, &call.ctx())
}

fn base_points(call: &mut Call) -> Result<Value> {
    let request = Request::read_names_first(call, Accepts::Surface)?;
    let (p, points) = (&request.p, request.run(call, routes::base_points)?);
    let (ring, ctx) =
        (OrderedRing::lexicographic(p.vars()), &call.ctx().with_certainty(request.certainty));
    let entry = |point: &BasePoint| {
        let mut items = vec![coordinates(point, &request, ctx)?, point.multiplicity.into()];
        if point.orbit.count() > 1 {
            let is_zero = |f: Poly| {
                Value::binary(
                    Operator::Equal,
                    ring.restored(&f, &request.parameters, ctx)?,
                    Value::Integer(0),
                )
            };
            let equations = point.orbit.equations(p.vars(), ctx)?;
            items.push(Value::list(
                equations.into_iter().map(is_zero).collect::<Result<Vec<_>>>()?,
            )?);
        }
        Value::list(items)
    };
    let entries = points.iter().map(entry).collect::<Result<Vec<_>>>()?;
    call.note(&match points.iter().map(|point| u64::from(point.orbit.count())).sum() {
        0 => "P has no base points".to_owned(),
        count => format!(
            "P has {}, of total multiplicity {}{}",
            counted(count, "base point"),
            routes::total_multiplicity(&points),
            irrational(&points, ctx)?
        ),
    });
    Value::list(entries)
}

/// A sentence that names the base points with irrational numbers as coordinates, if they are few.
fn irrational(all: &[BasePoint], ctx: &Context) -> Result<String> {
    let is_irrational = |point: &&BasePoint| {
        point.orbit.count() > 1 || point.orbit.coordinates.iter().any(Poly::is_algebraic)
    };
    let orbits: Vec<_> = all.iter().filter(is_irrational).map(|point| &point.orbit).collect();
    let count: u32 = orbits.iter().map(|orbit| orbit.count()).sum();
    let mut found = Vec::new();
    for orbit in orbits.into_iter().filter(|_| count as usize <= points::MAX_NAMED) {
        let (root, form) = (slice::from_ref(&orbit.root), &orbit.coordinates);
        if !Poly::parameters(form.iter().chain([&orbit.minimal]), root).is_empty() {
            return Ok(String::new());
        }
        let chart = |f: &Poly| RatFun::new(f.clone(), form[orbit.chart()].clone(), ctx);
        found.extend(points::within_limits(|| {
            let point = form.iter().map(chart).collect::<crate::base::Result<Vec<_>>>()?;
            let roots = points::roots(&orbit.minimal, &orbit.root, ctx)?;
            roots
                .chunks(1)
                .map(|value| crate::numbers::substituted(&point, root, value, ctx))
                .collect()
        })?);
    }
    let opening = match found.len() {
        0 => return Ok(String::new()),
        length if length < count as usize => "Among the irrational ones:",
        1 => "The irrational one is",
        _ => "The irrational ones are",
    };
    Ok(format!(". {opening} {}", points::named(&found, ctx)?))
}

/// The coordinates of a point with no conjugates, or the form that conjugate ones have.
fn coordinates(point: &BasePoint, request: &Request, ctx: &Context) -> Result<Value> {
    let vars = request.p.vars();
    match point.orbit.count() {
        1 => {
            Value::list(request.parameters.restore_multiple(&point.orbit.coordinates, &[], ctx)?)
        }
        _ if point.orbit.is_at_infinity() => {
            Value::list([(&vars[0]).into(), Poly::one(), Poly::zero()])
        }
        _ => Value::list([(&vars[0]).into(), (&vars[1]).into(), Poly::one()]),
    }
}

fn is_transversal(call: &mut Call) -> Result<Value> {
    let request = Request::read_names_first(call, Accepts::Surface)?;
    let points = request.run(call, routes::base_points)?;
    let Some(point) = points.iter().find(|point| !point.is_transversal()) else {
        return Ok(true.into());
    };
    let place = match point.orbit.count() {
        1 => format!("the base point {}", coordinates(point, &request, &call.ctx())?.brief()),
        count => format!("each of {count} conjugate base points"),
    };
    call.note(&format!(
        "At {place}, two generic curves meet with multiplicity {}, which is more than {}^2",
        point.multiplicity, point.orbit.curve_multiplicity
    ));
    Ok(false.into())
}
