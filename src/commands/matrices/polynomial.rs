//! Matrices that are made of polynomials: of their coefficients, or of their derivatives.

use super::{array_at, vector_at};
use crate::commands::polynomials::{Expansion, dense_coefficients};
use crate::eval::{
    Argument, Array, ArrayKind, Call, Command, Group, Result, Run, Value, arithmetic, matrices,
};
use crate::poly::Var;
use crate::syntax::tree::Operator;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "LinearAlgebra[SylvesterMatrix]",
        group: Group::Matrices,
        signatures: &["LinearAlgebra[SylvesterMatrix](p, q, x)", "linalg[sylvester](p, q, x)"],
        summary: "Sylvester's matrix, whose determinant is the resultant",
        help: "Its rows are the coefficients of the shifts of `p`, and then of `q`, from the \
            highest power down. `x` may be left out if it is the only name.",
        examples: &["SylvesterMatrix(x-t^2, y-t^3, t);"],
        options: &[],
        arity: 2..=3,
        run: Run::Values(sylvester),
    },
    Command {
        name: "LinearAlgebra[BezoutMatrix]",
        group: Group::Matrices,
        signatures: &[
            "LinearAlgebra[BezoutMatrix](p, q, x)",
            "LinearAlgebra[BezoutMatrix](p, q, x, method=symmetric)",
            "linalg[bezout](p, q, x)",
        ],
        summary: "Bézout's matrix, whose order is the higher degree",
        help: "Its determinant is the resultant, with the polynomial of the higher degree first. \
            With `method=symmetric` its entries are the coefficients of \
            `(p(x)*q(y)-p(y)*q(x))/(x-y)`, from the highest powers down, or up with \
            `methodoptions=increasing_degree`.",
        examples: &["BezoutMatrix(x-t^2, y-t^3, t); Determinant(%);"],
        options: &["method=symmetric", "methodoptions=increasing_degree"],
        arity: 2..=5,
        run: Run::Values(bezout),
    },
    Command {
        name: "LinearAlgebra[CompanionMatrix]",
        group: Group::Matrices,
        signatures: &["LinearAlgebra[CompanionMatrix](p, x)", "linalg[companion](p, x)"],
        summary: "The matrix of multiplication by x modulo p",
        help: "Its characteristic polynomial is `p`, made monic.",
        examples: &["CompanionMatrix(x^3-a*x-b, x);"],
        options: &[],
        arity: 1..=2,
        run: Run::Values(|call| {
            let (x, ctx) = (variable(call, 1)?, &call.ctx());
            let own = dense_coefficients(&call.args()[0], &x, ctx)?;
            let (leading, own) = own
                .split_last()
                .ok_or_else(|| call.args()[0].expected("a polynomial that is not 0"))?;
            let entry = |i: usize, j: usize| match j + 1 == own.len() {
                true => arithmetic::divide(&arithmetic::negate(&own[i])?, leading, ctx),
                false => Ok(i64::from(i == j + 1).into()),
            };
            Array::matrix(own.len(), own.len(), entry)?.into_value()
        }),
    },
    Command {
        name: "LinearAlgebra[GenerateMatrix]",
        group: Group::Matrices,
        signatures: &[
            "LinearAlgebra[GenerateMatrix](equations, unknowns)",
            "LinearAlgebra[GenerateMatrix](equations, unknowns, augmented)",
        ],
        summary: "The matrix and the right side of some linear equations",
        help: "With `augmented` the right side is the last column of the matrix.",
        examples: &["GenerateMatrix([x+t*y = 1, x = y], [x, y]);"],
        options: &["augmented="],
        arity: 2..=3,
        run: Run::Values(generate_matrix),
    },
    Command {
        name: "LinearAlgebra[GenerateEquations]",
        group: Group::Matrices,
        signatures: &["LinearAlgebra[GenerateEquations](A, unknowns, b)"],
        summary: "The list of the linear equations A . x = b",
        help: "If `b` is left out, it is a further column of `A`, or else zero.",
        examples: &["GenerateEquations(<1, t; 1, -1>, [x, y], <1, 0>);"],
        options: &[],
        arity: 2..=3,
        run: Run::Values(generate_equations),
    },
    Command {
        name: "VectorCalculus[Jacobian]",
        group: Group::Matrices,
        signatures: &["VectorCalculus[Jacobian](P, [s, t])", "linalg[jacobian](P, [s, t])"],
        summary: "The matrix of the partial derivatives of P",
        help: "It has a row for each component. `[s, t] = [a, b]` gives its value at a point. With \
            `determinant`, that follows the matrix.",
        examples: &["Jacobian([s+t, s*t], [s, t]);"],
        options: &["determinant="],
        arity: 2..=3,
        run: Run::Values(|call| {
            let components = vector_at(call, 0)?;
            derivatives(call, components.items())
        }),
    },
    Command {
        name: "VectorCalculus[Hessian]",
        group: Group::Matrices,
        signatures: &["VectorCalculus[Hessian](f, [x, y])", "linalg[hessian](f, [x, y])"],
        summary: "The matrix of the second derivatives of f",
        help: "It takes the options of `Jacobian`.",
        examples: &["Hessian(x^3+y^3+z^3, [x, y, z], determinant);"],
        options: &["determinant="],
        arity: 2..=3,
        run: Run::Values(|call| {
            let gradient = gradient(call)?;
            derivatives(call, &gradient)
        }),
    },
    Command {
        name: "VectorCalculus[Gradient]",
        group: Group::Matrices,
        signatures: &["VectorCalculus[Gradient](f, [x, y])", "linalg[grad](f, [x, y])"],
        summary: "The column of the partial derivatives of f",
        help: "The coordinates are Cartesian.",
        examples: &["Gradient(x^2+y^2-1, [x, y]);"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| {
            call.args()[1].list()?;
            Array::vector(ArrayKind::Column, &gradient(call)?)?.into_value()
        }),
    },
];

/// The variable at a place, or else the only name in the arguments before it.
fn variable(call: &Call, place: usize) -> Result<Var> {
    if let Some(given) = call.args().get(place).filter(|own| own.equation().is_none()) {
        return given.var();
    }
    match &Var::union(call.args()[..place].iter().flat_map(|own| own.value.names()))[..] {
        [only] => Ok(only.clone()),
        _ => Err(call.args()[0]
            .error("the variable must be given")
            .with_help(call.command().usage())),
    }
}

/// The coefficients of the first two arguments, from the highest power down.
fn pair(call: &Call) -> Result<[Vec<Value>; 2]> {
    let x = variable(call, 2)?;
    let descending = |p: &Argument| {
        let own = dense_coefficients(p, &x, &call.ctx())?;
        if own.is_empty() {
            Err(p.expected("a polynomial that is not 0"))
        } else {
            Ok(own.into_iter().rev().collect())
        }
    };
    Ok([descending(&call.args()[0])?, descending(&call.args()[1])?])
}

/// The entry in a column of a row that has some coefficients after `shift` zeros.
fn shifted(coefficients: &[Value], shift: usize, column: usize) -> &Value {
    coefficients.get(column.wrapping_sub(shift)).unwrap_or(&Value::Integer(0))
}

fn sylvester(call: &mut Call) -> Result<Value> {
    let [p, q] = pair(call)?;
    let (m, n) = (p.len() - 1, q.len() - 1);
    let entry = |i, j| Ok(if i < n { shifted(&p, i, j) } else { shifted(&q, i - n, j) }.clone());
    Array::matrix(m + n, m + n, entry)?.into_value()
}

/// Row `k` of the symmetric form is the combination of `p` and `q` with each other's first `k + 1`
/// terms, in which the top cancels. The other form has as many of those as the lower degree, with
/// `q` raised to the degree of `p`, and then the shifts of `q`.
fn bezout(call: &mut Call) -> Result<Value> {
    let ([mut p, mut q], ctx) = (pair(call)?, &call.ctx());
    let first = 2 + usize::from(call.args().get(2).is_some_and(|own| own.equation().is_none()));
    let [method, direction] = call.options(first, ["method", "methodoptions"])?;
    let is_symmetric = method.is_some_and(|own| own.word() == Some("symmetric"));
    let order = p.len().max(q.len()) - 1;
    if is_symmetric {
        [&mut p, &mut q]
            .into_iter()
            .for_each(|own| drop(own.splice(..0, vec![Value::Integer(0); order + 1 - own.len()])));
    } else if q.len() > p.len() {
        std::mem::swap(&mut p, &mut q);
    }
    let lower = q.len() - 1;
    let combination = |k: usize, j: usize| {
        ctx.check()?;
        let mut terms = Vec::new();
        for i in 0..=k {
            let other = k + j + 1 - i;
            terms.push(arithmetic::multiply(&p[i], shifted(&q, 0, other), ctx)?);
            terms.push(arithmetic::negate(&arithmetic::multiply(
                &q[i],
                shifted(&p, 0, other),
                ctx,
            )?)?);
        }
        arithmetic::sum(&terms, ctx)
    };
    let is_ascending = direction
        .is_some_and(|own| own.items().iter().any(|own| own.word() == Some("increasing_degree")));
    let entry = |i: usize, j: usize| match is_symmetric {
        true if is_ascending => combination(order - 1 - i, order - 1 - j),
        true => combination(i, j),
        false if i < lower => combination(lower - 1 - i, j),
        false => Ok(shifted(&q, i - lower, j).clone()),
    };
    Array::matrix(order, order, entry)?.into_value()
}

fn generate_matrix(call: &mut Call) -> Result<Value> {
    let ([augmented], unknowns, ctx) =
        (call.options(2, ["augmented"])?, call.args()[1].indeterminates()?, &call.ctx());
    let (mut rows, width) = (Vec::new(), unknowns.len());
    for equation in call.args()[0].items() {
        let difference = equation.difference(ctx)?;
        let mut row = vec![Value::Integer(0); width + 1];
        for (exponents, c) in Expansion::read_polynomial(&difference, &unknowns)?.terms(ctx)? {
            match (exponents.iter().sum(), exponents.iter().position(|&e| e > 0)) {
                (1_i64, Some(place)) => row[place] = c.into(),
                (_, None) => row[width] = (-&c).into(),
                _ => return Err(equation.expected("an equation that is linear in the unknowns")),
            }
        }
        rows.push(row);
    }
    let matrix =
        |width| Array::matrix(rows.len(), width, |i, j| Ok(rows[i][j].clone()))?.into_value();
    let right =
        Array::vector(ArrayKind::Column, &rows.iter().map(|row| &row[width]).collect::<Vec<_>>())?;
    let is_augmented = augmented.is_some_and(|own| own.value == true.into());
    call.like_arguments(if is_augmented {
        matrix(width + 1)?
    } else {
        Value::sequence([matrix(width)?, right.into_value()?])?
    })
}

fn generate_equations(call: &mut Call) -> Result<Value> {
    let (own, mut unknowns) = (array_at(call, 0)?, vector_at(call, 1)?.items().to_vec());
    let [height, width] = own.size()?;
    let mut right = vec![Value::Integer(0); height];
    if call.args().len() == 3 {
        right = vector_at(call, 2)?.items().to_vec();
    } else if width == unknowns.len() + 1 {
        right = own.items().iter().skip(width - 1).step_by(width).cloned().collect();
        unknowns.push(Value::Integer(0));
    }
    if right.len() != height {
        return Err(call.args()[2].expected(&format!("a vector of length {height}")));
    }
    let left = matrices::dot(&own.into_value()?, &Value::list(unknowns)?, &call.ctx())?
        .members(&call.ctx())?;
    Value::list(
        left.into_iter()
            .zip(right)
            .map(|(a, b)| Value::binary(Operator::Equal, a, b))
            .collect::<Result<Vec<_>>>()?,
    )
}

/// The variables of the second argument, which may be `[x, y] = [a, b]`.
fn variables(call: &Call) -> Result<Vec<Var>> {
    let given = &call.args()[1];
    let names = given.equation().map_or(given.clone(), |[names, _]| names);
    names
        .value
        .as_array()
        .map_or(Ok(names.clone()), |own| own.nested().map(|list| names.part(&list)))?
        .vars()
}

fn gradient(call: &mut Call) -> Result<Vec<Value>> {
    let f = call.args()[0].function().map(|_| &call.args()[0].value)?;
    variables(call)?.iter().map(|x| call.run("diff", vec![f.clone(), x.into()])).collect()
}

fn derivatives(call: &mut Call, components: &[Value]) -> Result<Value> {
    let ([determinant], vars) = (call.options(2, ["determinant"])?, variables(call)?);
    let entry =
        |i: usize, j: usize| call.run("diff", vec![components[i].clone(), (&vars[j]).into()]);
    let mut matrix = Array::matrix(components.len(), vars.len(), entry)?.into_value()?;
    if let Some([_, point]) = call.args()[1].equation() {
        let values = Some(point.items()).filter(|own| own.len() == vars.len());
        let values = values.ok_or_else(|| point.expected("a value for each variable"))?;
        matrix = call.machine().substitute(
            &matrix,
            &vars.into_iter().zip(values.into_iter().map(|own| own.value)).collect(),
        )?;
    }
    if determinant.is_some_and(|own| own.value == true.into()) {
        return Value::sequence([
            matrix.clone(),
            call.run("LinearAlgebra[Determinant]", vec![matrix])?,
        ]);
    }
    Ok(matrix)
}
