//! Curves and surfaces that are given by an equation.

use std::slice;

use super::note_extension;
use super::request::default_coordinates;
use crate::base::{self, Context};
use crate::commands::polynomials::refuse_roots;
use crate::eval::{Argument, Call, Command, Error, Group, Result, Run, Value, has_a_value};
use crate::geometry::Parametrized;
use crate::geometry::routes::{self, Genus, Invariants, SingularPoint};
use crate::numbers::{self, Parameters, Roots};
use crate::poly::{Poly, RatFun, Var};
use crate::solving;

/// Up to so many conjugate points have 1 as their last coordinate. For the 15 nodes of a dense septic
/// that division took about 2 s in single runs, and for the 36 in degree 10 over 40 s.
const MAX_SCALED: u32 = 10;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Parametrize",
        group: Group::Geometry,
        signatures: &[
            "Parametrize(F, [x, y], [t])",
            "Parametrize(F, [x, y, z], [s, t])",
            "Parametrize(F)",
        ],
        summary: "A proper parametrization of the curve or the surface F = 0",
        help: "`F` is a polynomial, a rational function or an equation, and its other names are \
            generic parameters. The coordinates default to `x, y`, or to `x, y, z` if `F` has `z`, \
            and else to the two or three names in `F`. The variables default to `t`, or to `s, t`. \
            The result is verified exactly.\n\n\
            A plane curve has a parametrization just when it is irreducible and of genus 0, and \
            otherwise the error says which fails. The result is over the field of `F` if birat \
            finds a smooth point there. Otherwise it has one square root, and a note says why. \
            With real numbers as coefficients, that root is real if the curve has a real arc.\n\n\
            The surfaces include quadrics, cones and cylinders, those with a point of multiplicity \
            one less than the degree, ruled ones, those with a pencil of plane conics, such as \
            surfaces of revolution and cyclides, and cubics with a rational line. They may need a \
            larger field. An error says that a surface is not rational only with a proof.",
        examples: &[
            "Parametrize(x^3+y^3 = 3*a*x*y, [x, y], [t]);",
            "Parametrize((x^2+y^2)^2 = x^2-y^2);",
            "Parametrize(x^2+y^2 = 3);",
            "Parametrize(x^2*y^2+x^2*z^2+y^2*z^2 = x*y*z, [x, y, z], [s, t]);",
        ],
        options: &[],
        arity: 1..=3,
        run: Run::Values(|call| {
            let args = call.args();
            parametrize(call, args.get(1..2).unwrap_or_default(), args.get(2))
        }),
    },
    Command {
        name: "algcurves[parametrization]",
        group: Group::Geometry,
        signatures: &["algcurves[parametrization](F, x, y, t)"],
        summary: "A proper parametrization of the plane curve F = 0",
        help: "It is `Parametrize(F, [x, y], [t])`.",
        examples: &["algcurves[parametrization](y^2-x^3-x^2, x, y, t);"],
        options: &[],
        arity: 4..=4,
        run: Run::Values(|call| {
            let args = call.args();
            parametrize(call, &args[1..3], args.get(3))
        }),
    },
    Command {
        name: "algcurves[genus]",
        group: Group::Geometry,
        signatures: &["algcurves[genus](F, x, y)"],
        summary: "The genus of the plane curve F = 0",
        help: "It is 0 just when an irreducible curve has a parametrization. For a curve that is \
            reducible over the complex numbers, a warning says so, and the result is the sum of the \
            genera of the components, less their number, plus 1. `F` may have no repeated factor.",
        examples: &["algcurves[genus](y^2-x^5+1, x, y);", "genus((x^2+y^2)^2-x^2+y^2, x, y);"],
        options: &[],
        arity: 1..=3,
        run: Run::Values(genus),
    },
    Command {
        name: "algcurves[singularities]",
        group: Group::Geometry,
        signatures: &["algcurves[singularities](F, x, y)"],
        summary: "The singular points of the plane curve F = 0",
        help: "The result is a set of `[[X, Y, Z], multiplicity, delta, branches]`. The point is \
            projective, with `Z = 0` at infinity, and `delta` is what it takes from the genus. \
            Conjugate points have one entry, with a `RootOf`, and `allvalues` lists them. With \
            generic parameters the entry is one of them, in radicals. The last coordinate that is \
            not 0 is 1, unless more than ten points are conjugate.",
        examples: &[
            "algcurves[singularities](y^2-x^5, x, y);",
            "singularities((x^2+y^2)^2-x^2+y^2, x, y);",
        ],
        options: &[],
        arity: 1..=3,
        run: Run::Values(singularities),
    },
];

/// The first argument, as a polynomial in some coordinates and in independent parameters.
struct Equation {
    f: Poly,
    coordinates: Vec<Var>,
    parameters: Parameters,
    /// As the user wrote it.
    given: RatFun,
}

impl Equation {
    /// It has two coordinates, or up to the `most`.
    fn read(call: &Call, named: &[Argument], most: usize) -> Result<Self> {
        let (argument, ctx) = (&call.args()[0], &call.ctx());
        let given = argument.difference(ctx)?.function()?;
        let coordinates = match named.last() {
            None => usual_coordinates(call, &given, most)?,
            Some(last) => {
                let lists = named.iter().map(Argument::vars).collect::<Result<Vec<_>>>()?;
                let coordinates = lists.concat();
                if Var::union(&coordinates).len() < coordinates.len() {
                    return Err(last.error("a coordinate comes twice"));
                }
                if !(2..=most).contains(&coordinates.len()) {
                    let wanted =
                        if most == 2 { "two coordinates" } else { "two or three coordinates" };
                    let message = format!("it needs {wanted}, but is given {}", coordinates.len());
                    return Err(last.error(message).with_help(call.command().usage()));
                }
                coordinates
            }
        };
        let generators = numbers::generators([&given]);
        if let Some(inner) = generators.iter().find(|var| var.depends_on(&coordinates)) {
            return Err(argument.error(format!("the equation is not polynomial: it has {inner}")));
        }
        let mut functions = vec![given.clone()];
        let parameters = Parameters::change(&mut functions, &coordinates, ctx)?;
        refuse_roots(&functions)?;
        Ok(Self { f: functions[0].numerator().clone(), coordinates, parameters, given })
    }

    fn restored(&self, functions: &[RatFun], ctx: &Context) -> base::Result<Vec<RatFun>> {
        functions.iter().map(|f| self.parameters.restore(f, ctx)).collect()
    }
}

/// `x, y` or `x, y, z` if the equation has one of them, and otherwise its own names.
fn usual_coordinates(call: &Call, f: &RatFun, most: usize) -> Result<Vec<Var>> {
    let names = Var::union(f.vars().iter().flat_map(Var::names));
    let mut usual = default_coordinates(most);
    usual.truncate(if usual.get(2).is_some_and(|z| names.contains(z)) { 3 } else { 2 });
    if names.iter().all(|name| usual.contains(name)) || usual.iter().all(|var| names.contains(var))
    {
        return unassigned(call, usual, "be a coordinate");
    }
    if (2..=most).contains(&names.len()) && !names.iter().any(|name| usual.contains(name)) {
        return Ok(names);
    }
    let listed = names.iter().take(8).map(Var::name).collect::<Vec<_>>().join(", ");
    let error =
        call.args()[0].error(format!("cannot tell the coordinates from the names {listed}"));
    Err(error.with_help(format!("name them, as in {}", call.command().signatures[0])))
}

/// Names that the user left out, unless one has a value.
fn unassigned(call: &Call, vars: Vec<Var>, role: &str) -> Result<Vec<Var>> {
    match vars.iter().find_map(|var| Some((var, call.value_of(var)?))) {
        Some((var, value)) => Err(has_a_value(var.name(), &value, role)),
        None => Ok(vars),
    }
}

fn parametrize(call: &mut Call, named: &[Argument], given: Option<&Argument>) -> Result<Value> {
    let most = if call.command().name == "Parametrize" { 3 } else { 2 };
    let (equation, ctx) = (Equation::read(call, named, most)?, &call.ctx());
    let usual = &["s", "t"][3 - equation.coordinates.len()..];
    let vars = match given {
        Some(vars) => vars.vars()?,
        None => {
            unassigned(call, usual.iter().map(|name| Var::new(name)).collect(), "be a variable")?
        }
    };
    let blame = |error: Error| given.unwrap_or(&call.args()[0]).blame(error);
    if vars.len() != usual.len() {
        let wanted = ["a curve has one variable", "a surface has two variables"][usual.len() - 1];
        return Err(blame(Error::new(format!("{wanted}, but it is given {}", vars.len()))));
    }
    let is_taken = |var: &&Var| {
        equation.coordinates.contains(var) || call.args()[0].value.names().any(|name| name == *var)
    };
    if let Some(var) = vars.iter().find(is_taken) {
        let message =
            format!("`{var}` is both a variable of the result and a name in the equation");
        return Err(blame(
            Error::new(message).with_help("give the result other variables, in the last argument"),
        ));
    }
    let Parametrized { q, extension } =
        routes::parametrize(&equation.f, &equation.coordinates, &vars, ctx)?;
    let found = equation.restored(q.components(), ctx)?;
    if let Some(why) = extension {
        note_extension(call, why, &q, [slice::from_ref(&equation.given), &found]);
    }
    Value::list(found)
}

fn genus(call: &mut Call) -> Result<Value> {
    let Equation { f, coordinates, .. } = Equation::read(call, &call.args()[1..], 2)?;
    let Genus { genus, components } = routes::genus(&f, &coordinates, &call.ctx())?;
    if components > 1 {
        call.warn(&format!(
            "the curve is reducible, with {components} components over the complex numbers. This is the sum of their genera, less {}",
            components - 1
        ));
    }
    Ok(Value::Integer(genus))
}

fn singularities(call: &mut Call) -> Result<Value> {
    let (equation, ctx) = (Equation::read(call, &call.args()[1..], 2)?, &call.ctx());
    let entry = |SingularPoint { orbit, invariants }| {
        let (minimal, var) = (&orbit.minimal, &orbit.root);
        let root = match minimal.unknowns().len() {
            _ if orbit.count() == 1 => 0.into(),
            1 => Roots::of_irreducible(minimal, var, ctx)?.indexed(None, ctx)?,
            _ => match solving::distinct_roots(minimal, var, ctx) {
                Err(base::Error::Input(_)) => {
                    let message = format!(
                        "cannot write {} conjugate singular points, as a RootOf takes no parameter",
                        orbit.count()
                    );
                    return Err(
                        Error::new(message).with_help("give the parameters values, with `subs`")
                    );
                }
                roots => roots?.swap_remove(0),
            },
        };
        let coordinates: Vec<RatFun> =
            orbit.coordinates.iter().cloned().map(RatFun::from).collect();
        let point = numbers::substituted(&coordinates, slice::from_ref(var), &[root], ctx)?;
        let is_scaled =
            orbit.count() <= MAX_SCALED || !orbit.coordinates[orbit.chart()].contains(var);
        let scale = if is_scaled { point[orbit.chart()].clone() } else { 1.into() };
        let scaled = point.iter().map(|x| numbers::div(x, &scale, ctx));
        let point = equation.restored(&scaled.collect::<base::Result<Vec<_>>>()?, ctx)?;
        let Invariants { multiplicity, delta, branches } = invariants;
        let counts = [multiplicity, delta, branches].map(|n| Value::Integer(n as i64));
        Value::list([Value::list(point)?].into_iter().chain(counts))
    };
    let points = routes::singularities(&equation.f, &equation.coordinates, ctx)?;
    Value::set(points.into_iter().map(entry).collect::<Result<Vec<_>>>()?)
}
