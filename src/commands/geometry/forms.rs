//! Other forms of a parametrization, and the commands that wrap the rest.

use super::request::variables;
use crate::commands::MANY;
use crate::eval::{Call, Command, Group, Result, Run, Value, arithmetic};
use crate::geometry;
use crate::numbers;
use crate::poly::{Poly, Var};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Projective",
        group: Group::Geometry,
        signatures: &["Projective(P)"],
        summary: "The numerators of P, followed by their common denominator",
        help: "The polynomials have integer coefficients and no common factor. `Affine` goes back.",
        examples: &["Projective([(1-t^2)/(1+t^2), 2*t/(1+t^2)]);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(projective),
    },
    Command {
        name: "Affine",
        group: Group::Geometry,
        signatures: &["Affine(L)"],
        summary: "The items of L divided by the last one",
        help: "It undoes `Projective`.",
        examples: &["Affine([t, t^2, t^3+1]);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(affine),
    },
    Command {
        name: "Compose",
        group: Group::Geometry,
        signatures: &["Compose(Q, R, t)", "Compose(Q, [R1, R2], t1, t2)"],
        summary: "The composite Q(R)",
        help: "It puts the functions `R` for the variables of `Q`, all at once. The variables may \
            be in a list, and may be left out if `Q` has no other names.",
        examples: &["Compose([t, t^2], t^2+1, t);", "Compose([s, t, s*t], [s+t, s*t], s, t);"],
        options: &[],
        arity: 2..=MANY,
        run: Run::Values(compose),
    },
    Command {
        name: "RationalForm",
        group: Group::Geometry,
        signatures: &["RationalForm(P, t)", "RationalForm(P, t1, t2)"],
        summary: "P as a rational parametrization, where its variables enter through angles",
        help: "A variable `t` in circular functions comes to stand for `tan(t/(2*k))`, and one in hyperbolic \
            functions or `exp` for `exp(t/k)`, with the least integer `k` that serves. A note says which.\n\n\
            The other geometry commands do this themselves, and answer in the new variables. Only the `R` \
            of a reparametrization, and `at=`, are in the angles. It is an error if a variable enters in \
            two ways, as in a helix, since that is not algebraic.",
        examples: &["RationalForm([cos(t), sin(t)], t);", "RationalForm([cosh(t/2), sinh(t/2)]);"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(rational_form),
    },
    Command {
        name: "Explain",
        group: Group::Geometry,
        signatures: &["Explain(call)"],
        summary: "The value of a geometry call, after the steps that led to it",
        help: "The steps are those really taken. For small input they follow the published \
            algorithm exactly, so that they can be checked by hand. A huge intermediate value is \
            shortened, and the step says by how much.\n\n\
            A letter keeps one meaning. `P` is the input, maps that are derived from it are `P_1`, \
            `P_2` and so on, and a letter that is needed again gets a prime. Attempts that led \
            nowhere are left out.",
        examples: &["Explain(MapDeg([t^2, t^4+1], t));"],
        options: &[],
        arity: 1..=1,
        run: Run::Syntax(explain),
    },
];

fn projective(call: &mut Call) -> Result<Value> {
    let (functions, ctx) = (call.args()[0].functions()?, &call.ctx());
    let functions = numbers::common(&functions, ctx)?;
    let tidied = |f: Poly| numbers::tidy(f.into(), ctx);
    let form = geometry::projective(&functions, ctx)?
        .into_iter()
        .map(tidied)
        .collect::<crate::base::Result<Vec<_>>>()?;
    ctx.record(|| {
        let text = "Put the components over their least common denominator, which comes last.";
        geometry::Step::new(text).with_each("p", &form)
    });
    Value::list(form)
}

fn affine(call: &mut Call) -> Result<Value> {
    let (list, ctx) = (&call.args()[0], &call.ctx());
    let mut numerators = list.functions()?;
    let Some(last) = numerators.pop().filter(|_| !numerators.is_empty()) else {
        return Err(list.expected("a list of numerators followed by a denominator"));
    };
    if last.is_zero() {
        return Err(list.error("division by zero: the last item, which is the denominator, is 0"));
    }
    ctx.record(|| {
        geometry::Step::new("Divide by the last item, and cancel common factors.").with("q", &last)
    });
    let quotient = |f| arithmetic::divide(&Value::from(f), &Value::from(&last), ctx);
    Value::list(numerators.into_iter().map(quotient).collect::<Result<Vec<_>>>()?)
}

fn compose(call: &mut Call) -> Result<Value> {
    let (q, r, ctx) = (&call.args()[0], &call.args()[1], &call.ctx());
    if q.value.as_function().is_none()
        || q.word().is_some_and(|name| name.starts_with(char::is_uppercase))
    {
        q.functions()?;
    }
    let values = match r.value.as_function() {
        Some(only) => vec![only.into_owned()],
        None => r.functions()?,
    };
    let vars = variables(call.command(), q, &call.args()[2..].iter().collect::<Vec<_>>(), MANY)?;
    if vars.len() != values.len() || Var::union(&vars).len() != vars.len() {
        let names = vars.iter().map(Var::name).collect::<Vec<_>>().join(", ");
        return Err(r
            .expected(&format!("one function for each of the distinct variables {names}"))
            .with_help(call.command().usage()));
    }
    ctx.record(|| {
        let step = geometry::Step::new(
            "Put these functions for the variables, all at once, and cancel common factors.",
        );
        vars.iter().zip(&values).fold(step, |step, (var, value)| step.with(var.name(), value))
    });
    q.value.substitute(&vars.into_iter().zip(values.into_iter().map(Value::from)).collect(), ctx)
}

fn rational_form(call: &mut Call) -> Result<Value> {
    let (p, ctx) = (&call.args()[0], &call.ctx());
    let vars = variables(call.command(), p, &call.args()[1..].iter().collect::<Vec<_>>(), MANY)?;
    let form =
        numbers::RationalForm::of(&p.functions()?, &vars, ctx).map_err(|error| p.blame(error))?;
    super::note_angles(call, &form.angles)?;
    Value::list(form.functions)
}

fn explain(call: &mut Call) -> Result<Value> {
    let (value, has_steps) = call.evaluate_with_steps(&call.syntax()[0])?;
    if !has_steps {
        call.note("There are no steps to show: Explain takes a call such as MapDeg(P, t)");
    }
    Ok(value)
}
