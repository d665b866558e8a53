//! Solutions as decimals, and as intervals.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{all_names, point, read_problem, read_range, refuse_parameters};
use crate::base::Context;
use crate::commands::MANY;
use crate::eval::{Argument, Call, Command, Form, Group, Result, Run, Value, current_digits};
use crate::numbers;
use crate::poly::{Poly, RatFun, Var};
use crate::solving::{self, Problem, RealPoint, Rectangle, System};
use crate::syntax::tree::Operator;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "fsolve",
        group: Group::Equations,
        signatures: &[
            "fsolve(eq, x)",
            "fsolve(eq, x=a..b)",
            "fsolve({eqs}, {x, y=c..d, ...})",
            "fsolve(eq, x, complex)",
        ],
        summary: "All the real solutions of polynomial or rational equations, as floats",
        help: "They ascend, and each has `Digits` digits that are all right. A root of one equation \
            comes as often as its multiplicity. A solution of a system is a set of equations. A \
            range includes its ends, and no pole is a solution.\n\n\
            `complex` gives all the solutions, and a range then names two corners of a \
            rectangle. `maxsols=n` keeps the first `n`. With starting values, as in `{x=1, \
            y=2}`, a system gives only the nearest solution.",
        examples: &[
            "fsolve(x^3-3*x+1);",
            "fsolve(x^3-3*x+1, x=0..1);",
            "fsolve({x^2+y^2 = 4, x*y = 1}, {x=0..1, y});",
            "fsolve(x^2+2*x+3, x, complex);",
        ],
        options: &["complex", "maxsols="],
        arity: 1..=MANY,
        run: Run::Values(fsolve),
    },
    Command {
        name: "realroot",
        group: Group::Equations,
        signatures: &["realroot(p)", "realroot(p, width)"],
        summary: "An interval around each real root of a polynomial",
        help: "The intervals `[a, b]` ascend and are disjoint, and each holds one root, whatever \
            its multiplicity. Their denominators are powers of 2. A root that is met exactly has \
            `a = b`.",
        examples: &["realroot(x^3-3*x+1);", "realroot(x^2-2, 1/1000);"],
        options: &[],
        arity: 1..=2,
        run: Run::Values(realroot),
    },
    Command {
        name: "RootFinding[Isolate]",
        group: Group::Equations,
        signatures: &["RootFinding[Isolate](p, x)", "RootFinding[Isolate]([eqs], [x, y, ...])"],
        summary: "The list of the real solutions of a polynomial system",
        help: "There must be finitely many complex ones. Each real one comes once, and they ascend. \
            `digits=n` stands in for `Digits`. With `output=interval`, each value is an interval \
            `[a, b]` of fractions that holds it, and is no longer than 10^-n.",
        examples: &[
            "RootFinding[Isolate]([x^2+y^2-4, x*y-1], [x, y]);",
            "RootFinding[Isolate](x^2-2, x, digits=3, output=interval);",
        ],
        options: &["digits=", "output=numeric", "output=interval"],
        arity: 1..=4,
        run: Run::Values(isolate),
    },
];

/// The arguments of `fsolve` after the equations.
#[derive(Default)]
struct Request<'a> {
    unknowns: Vec<Var>,
    /// One with no unknown is for the only one.
    ranges: Vec<(Option<Var>, Argument<'a>)>,
    guesses: Vec<(Var, RatFun)>,
    is_complex: bool,
    most: Option<usize>,
}

impl<'a> Request<'a> {
    fn read(call: &Call<'a, '_>) -> Result<Self> {
        let (mut request, names) = (Self::default(), Var::union(call.args()[0].value.names()));
        let is_word =
            |item: &Argument, word| item.word() == Some(word) && !names.contains(&Var::new(word));
        for item in call.args()[1..].iter().flat_map(Argument::items) {
            let var = match item.equation() {
                None if is_word(&item, "complex") => {
                    request.is_complex = true;
                    continue;
                }
                None if item.sides(Operator::Range).is_some() => {
                    request.ranges.push((None, item));
                    continue;
                }
                None => item.var()?,
                Some([key, count]) if is_word(&key, "maxsols") => {
                    let most = usize::try_from(count.integer()?).ok().filter(|&most| most > 0);
                    request.most = Some(most.ok_or_else(|| count.expected("a positive integer"))?);
                    continue;
                }
                Some([key, value]) => {
                    match value.sides(Operator::Range) {
                        Some(_) => request.ranges.push((Some(key.var()?), value)),
                        None => request.guesses.push((key.var()?, value.constant()?)),
                    }
                    key.var()?
                }
            };
            let is_bare = call.args()[1..].iter().any(|argument| argument.value == item.value);
            if is_bare && !names.contains(&var) && !request.unknowns.is_empty() {
                return Err(item.blame(call.command().unknown_option(var.name())));
            }
            if !request.unknowns.contains(&var) {
                request.unknowns.push(var);
            }
        }
        if request.unknowns.is_empty() {
            request.unknowns = all_names(&call.args()[0])?;
        }
        request.unknowns.sort();
        Ok(request)
    }

    /// Each range with its unknown.
    fn ranges(&self) -> impl Iterator<Item = Result<(&Var, &Argument<'a>)>> {
        self.ranges.iter().map(|(var, range)| match (var, &self.unknowns[..]) {
            (Some(var), _) | (None, [var]) => Ok((var, range)),
            _ => Err(range.error("a range for a system names its unknown, as in x=0..1")),
        })
    }
}

fn real_points(problem: &Problem, ctx: &Context) -> Result<Vec<RealPoint>> {
    Ok(solving::listed(solving::real_points(&System::new(&problem.real(ctx)?, ctx)?, ctx)?)?)
}

fn rectangle(unknown: &Var, range: &Argument, ctx: &Context) -> Result<Rectangle> {
    let [low, high] = range.range()?.map(|end| Result::Ok(numbers::parts(&end.constant()?, ctx)?));
    let corners = [low?, high?];
    for (low, high) in corners[0].iter().zip(&corners[1]) {
        if numbers::compare(low, high, ctx)?.is_gt() {
            let message = "is empty: its first end must be the lower left corner";
            return Err(range.error(format!("the range {} {message}", range.value.brief())));
        }
    }
    Ok(Rectangle { unknown: unknown.clone(), corners })
}

/// The real and the imaginary part of each coordinate of each solution, ascending.
fn decimals(
    request: &Request,
    mut problem: Problem,
    digits: usize,
    ctx: &Context,
) -> Result<Vec<Vec<[BigRational; 2]>>> {
    if request.is_complex {
        let rectangles =
            request.ranges().map(|pair| pair.and_then(|(var, range)| rectangle(var, range, ctx)));
        let rectangles = rectangles.collect::<Result<Vec<_>>>()?;
        return Ok(solving::complex_points(
            &System::new(&problem, ctx)?,
            &rectangles,
            digits,
            ctx,
        )?);
    }
    for pair in request.ranges() {
        let (var, range) = pair?;
        problem.confine(var, &read_range(range, ctx)?, ctx)?;
    }
    let mut all = Vec::new();
    for point in real_points(&problem, ctx)? {
        let parts: Vec<_> =
            point.decimals(digits, ctx)?.into_iter().map(|x| [x, BigRational::zero()]).collect();
        all.extend(std::iter::repeat_n(parts, point.multiplicity() as usize));
    }
    all.sort();
    Ok(all)
}

fn fsolve(call: &mut Call) -> Result<Value> {
    let (equations, request, ctx) = (&call.args()[0], Request::read(call)?, &call.ctx());
    let (unknowns, digits) = (&request.unknowns, current_digits(ctx)?);
    let problem = read_problem(equations, unknowns.clone(), ctx)?;
    refuse_parameters(equations, unknowns)?;
    let mut all = decimals(&request, problem, digits, ctx)?;
    if unknowns.len() > 1 && !request.guesses.is_empty() {
        let mut guesses = Vec::new();
        for (var, guess) in &request.guesses {
            let parts = numbers::parts(&numbers::rounded(guess, digits, ctx)?, ctx)?;
            guesses.push((unknowns.iter().position(|own| own == var).unwrap_or(0), parts));
        }
        let distance = |point: &Vec<[BigRational; 2]>| -> BigRational {
            let pairs = guesses.iter().flat_map(|(k, parts)| point[*k].iter().zip(parts));
            pairs.flat_map(|(x, guess)| Some((x - guess.as_constant()?).pow(2))).sum()
        };
        all = Vec::from_iter(all.into_iter().min_by_key(distance));
    }
    all.truncate(request.most.unwrap_or(usize::MAX));
    let float = |[re, im]: [BigRational; 2]| {
        let sum = &Poly::from(re) + &numbers::imaginary_unit().numerator().scaled(&im);
        Value::float(&sum.into(), digits, ctx)
    };
    let is_alone = unknowns.len() == 1
        && call.args().iter().take(2).all(|a| a.value.as_collection().is_none());
    let shaped = |parts: Vec<[BigRational; 2]>| {
        let values = parts.into_iter().map(float).collect::<Result<Vec<_>>>()?;
        if is_alone { Value::sequence(values) } else { point(Form::Set, unknowns, values) }
    };
    Value::sequence(all.into_iter().map(shaped).collect::<Result<Vec<_>>>()?)
}

fn interval(ends: [BigRational; 2]) -> Result<Value> {
    Value::list(ends.map(Poly::from))
}

fn realroot(call: &mut Call) -> Result<Value> {
    let (p, ctx) = (&call.args()[0], &call.ctx());
    let names = Var::union(p.value.names());
    let var = names.first().cloned().unwrap_or_else(|| Var::new("x"));
    if p.poly()?.is_zero() || names.len() > 1 {
        return Err(p.expected("a polynomial in one variable that is not 0"));
    }
    let exponent =
        |width: &Argument| match width.value.as_number().filter(|width| width.is_positive()) {
            Some(width) => Ok(width.numer().bits() as i64 - width.denom().bits() as i64 - 1),
            None => Err(width.expected("a positive rational number")),
        };
    let exponent = call.args().get(1).map(exponent).transpose()?;
    let system = System::new(&read_problem(p, vec![var.clone()], ctx)?.real(ctx)?, ctx)?;
    let f = system.polynomial(ctx)?.unwrap_or_else(Poly::one);
    let found = solving::isolating_intervals(&f, &var, &system.parameters, exponent, ctx)?;
    Value::list(found.into_iter().map(interval).collect::<Result<Vec<_>>>()?)
}

fn isolate(call: &mut Call) -> Result<Value> {
    let (equations, ctx) = (&call.args()[0], &call.ctx());
    let (mut unknowns, mut digits, mut wants_intervals) = (None, None, false);
    for argument in &call.args()[1..] {
        match argument.equation().as_ref().map(|[key, value]| (key.word(), value)) {
            None if unknowns.is_none() => unknowns = Some(argument.vars()?),
            Some((Some("digits"), value)) => digits = Some(value.digits(ctx)?),
            Some((Some("output"), value))
                if let Some(word @ ("numeric" | "interval")) = value.word() =>
            {
                wants_intervals = word == "interval";
            }
            _ => return Err(call.command().refuse_option(argument)),
        }
    }
    let unknowns =
        unknowns.filter(|vars| !vars.is_empty()).map_or_else(|| all_names(equations), Ok)?;
    let (problem, digits) = (
        read_problem(equations, unknowns.clone(), ctx)?,
        digits.map_or_else(|| current_digits(ctx), Ok)?,
    );
    refuse_parameters(equations, &unknowns)?;
    let located = |point: RealPoint| Ok((point.decimals(digits, ctx)?, point));
    let mut points =
        real_points(&problem, ctx)?.into_iter().map(located).collect::<Result<Vec<_>>>()?;
    points.sort_by(|a, b| a.0.cmp(&b.0));
    let shaped = |(decimals, located): (Vec<BigRational>, RealPoint)| {
        let values: Result<Vec<Value>> = match wants_intervals {
            true => located
                .intervals(-(digits as i64 * 10 / 3 + 1), ctx)?
                .into_iter()
                .map(interval)
                .collect(),
            false => decimals.into_iter().map(|x| Value::float(&x.into(), digits, ctx)).collect(),
        };
        let is_alone = unknowns.len() == 1 && equations.value.as_collection().is_none();
        point(if is_alone { Form::Sequence } else { Form::List }, &unknowns, values?)
    };
    Value::list(points.into_iter().map(shaped).collect::<Result<Vec<_>>>()?)
}
