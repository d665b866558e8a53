//! Gröbner bases, and division by them.

use super::{OrderedRing, numerators};
use crate::base::{Certainty, Context};
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value};
use crate::geometry::Step;
use crate::groebner::{self, Derivation, ShownDivision};
use crate::poly::{Poly, RatFun};

/// `Explain` follows Buchberger's algorithm through so many divisions, with so many words in each.
const MAX_SHOWN: usize = 40;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Groebner[Basis]",
        group: Group::Ideals,
        signatures: &[
            "Groebner[Basis](F, plex(x, y, ...))",
            "Groebner[Basis](F, tdeg(x, y, ...))",
            "Groebner[gbasis](F, order)",
        ],
        summary: "The reduced Gröbner basis of the ideal that F generates",
        help: "`F` is a list or a set of polynomials or equations, or an ideal. Names that are not in the order \
            are generic parameters, and may stand in denominators.\n\n\
            The basis is sorted by ascending leading monomials. Each member has coprime integer \
            coefficients, and a positive leading one in the given order. The basis is `[1]` if the \
            polynomials have no common zero. With `plex` or `lexdeg`, the members that are free of the first \
            variables eliminate those.\n\n\
            Unless it is small, the basis is found by the algorithm F4 modulo random primes, and \
            agrees with one more. `deterministic` proves it. `Explain` shows Buchberger's algorithm. Maple's \
            `method=` has no effect.",
        examples: &[
            "Groebner[Basis]([x^2+y^2-1, x-y], plex(x, y));",
            "Groebner[Basis]([x = t^2, y = t^3], plex(t, x, y));",
            "Groebner[Basis]([x^2-a*y, x*y-1], tdeg(x, y), deterministic);",
        ],
        options: &["probabilistic", "deterministic", "method=", "characteristic="],
        arity: 2..=5,
        run: Run::Values(basis),
    },
    Command {
        name: "Groebner[NormalForm]",
        group: Group::Ideals,
        signatures: &[
            "Groebner[NormalForm](f, G, order)",
            "Groebner[NormalForm](f, G, order, 'Q')",
            "Groebner[normalf](f, G, order)",
        ],
        summary: "The remainder of f on division by the polynomials G",
        help: "If `G` is a Gröbner basis for the order, the remainder is unique, and it is 0 exactly \
            when `f` is in the ideal. Otherwise it depends on the order of `G`: each step divides \
            by the first member that fits. `f` may be a list or a set of polynomials. The name `Q` is \
            assigned the list of the quotients.",
        examples: &[
            "G := Groebner[Basis]([x^2+y^2-1, x-y], plex(x, y));",
            "Groebner[NormalForm]([x^3, x^4-1/4], G, plex(x, y));",
            "Groebner[NormalForm](x^2*y+x*y^2+y^2, [x*y-1, y^2-1], plex(x, y), 'Q'), Q;",
        ],
        options: &[],
        arity: 3..=4,
        run: Run::Values(normal_form),
    },
    Command {
        name: "Groebner[Reduce]",
        group: Group::Ideals,
        signatures: &["Groebner[Reduce](f, G, order)", "Groebner[Reduce](f, G, order, 's')"],
        summary: "The remainder of f on division by G, without fractions",
        help: "It is the primitive part of `Groebner[NormalForm]`. The name `s` is assigned the factor \
            by which it exceeds that.",
        examples: &["Groebner[Reduce](x^3, [2*x^2-1], plex(x), 's'), s;"],
        options: &[],
        arity: 3..=4,
        run: Run::Values(reduce),
    },
    Command {
        name: "Groebner[InterReduce]",
        group: Group::Ideals,
        signatures: &["Groebner[InterReduce](F, order)"],
        summary: "Generators of the same ideal that are reduced by each other",
        help: "No leading monomial divides a term of another member. From a Gröbner basis, this gives \
            the reduced one.",
        examples: &["Groebner[InterReduce]([x^2+x*y, x+y^2, x^2], plex(x, y));"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| {
            let (ring, ctx) = (OrderedRing::read(&call.args()[1])?, &call.ctx());
            let (polys, parameters) = ring.prepared(&call.args()[0], ctx)?;
            ring.list(
                &groebner::interreduced(&polys, &ring.vars, ring.order, ctx)?,
                &parameters,
                ctx,
            )
        }),
    },
    Command {
        name: "Groebner[IsBasis]",
        group: Group::Ideals,
        signatures: &["Groebner[IsBasis](G, order)"],
        summary: "Whether G is a Gröbner basis",
        help: "It is if each S-polynomial has the remainder 0, which is checked exactly.",
        examples: &[
            "Groebner[IsBasis]([y-x^2, z-x^3], plex(y, z, x)), Groebner[IsBasis]([y-x^2, z-x^3], plex(x, y, z));",
        ],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| {
            let (ring, ctx) = (OrderedRing::read(&call.args()[1])?, &call.ctx());
            let (polys, _) = ring.prepared(&call.args()[0], ctx)?;
            Ok(groebner::is_basis(&polys, &ring.vars, ring.order, ctx)?.into())
        }),
    },
];

fn basis(call: &mut Call) -> Result<Value> {
    let ring = OrderedRing::read(&call.args()[1])?;
    let (generators, parameters) = ring.prepared(&call.args()[0], &call.ctx())?;
    let [proof, characteristic] = call.options(2, ["deterministic", "characteristic"])?;
    if let Some(other) = characteristic.filter(|own| own.value.as_integer() != Some(0)) {
        return Err(other.error("birat computes bases only in characteristic 0"));
    }
    let certainty =
        if proof.is_some() { Certainty::Deterministic } else { Certainty::Probabilistic };
    let ctx = &call.ctx().with_certainty(certainty);
    let basis = match explained(&generators, &ring, ctx)? {
        Some(basis) => basis,
        None => groebner::basis(&generators, &ring.vars, ring.order, ctx)?,
    };
    ring.list(&basis, &parameters, ctx)
}

/// The basis by Buchberger's algorithm, if someone is reading and can follow it.
fn explained(generators: &[Poly], ring: &OrderedRing, ctx: &Context) -> Result<Option<Vec<Poly>>> {
    if !ctx.is_recording() {
        return Ok(None);
    }
    let Some(Derivation { divisions, basis }) =
        groebner::derivation(generators, &ring.vars, ring.order, MAX_SHOWN, ctx)?
    else {
        ctx.record(|| Step::new("Buchberger's algorithm is too long here to follow by hand."));
        return Ok(None);
    };
    ctx.record(|| {
        Step::new("Buchberger's algorithm divides each generator, and the S-polynomial of each pair, by the members g_i so far. A remainder that is not 0 is the next member. All are written up to a factor, and a pair is left out if a criterion shows that it gives 0.")
    });
    let (mut count, mut generators) = (0, 0);
    for ShownDivision { pair, dividend, remainder } in &divisions {
        generators += usize::from(pair.is_none());
        let (what, label) = match pair.map(|pair| pair.map(|i| format!("g_{}", i + 1))) {
            Some([a, b]) => (format!("The S-polynomial of {a} and {b}"), format!("S({a}, {b})")),
            None => (format!("The generator f_{generators}"), format!("f_{generators}")),
        };
        count += usize::from(!remainder.is_zero());
        ctx.record(|| match remainder.is_zero() {
            true => Step::new(format!("{what} has the remainder 0.")).with(label, dividend),
            false => Step::new(format!("{what} leaves a new member."))
                .with(label, dividend)
                .with(format!("g_{count}"), remainder),
        });
    }
    ctx.record(|| {
        Step::new("These are a Gröbner basis. Dropping each whose leading monomial is a multiple of another, and dividing the rest by each other, gives the reduced one, B.")
            .with("B", &basis[..])
    });
    Ok(Some(basis))
}

/// Applies `work` to a polynomial, or to each in a list or a set.
pub(super) fn for_each(
    e: &Argument,
    mut work: impl FnMut(&Argument) -> Result<Value>,
) -> Result<Value> {
    match e.value.as_compound().filter(|_| e.value.as_collection().is_some()) {
        Some(collection) => collection.map(|item| work(&e.part(item))),
        None => work(e),
    }
}

/// The remainder of `f` by the second argument, after the quotients if those are wanted.
fn divided(call: &Call, f: &Argument, wants_quotients: bool) -> Result<Vec<RatFun>> {
    let (ring, ctx) = (OrderedRing::read(&call.args()[2])?, &call.ctx());
    let mut all = [vec![ring.member(f)?], ring.generators(&call.args()[1], ctx)?].concat();
    let (parameters, f) = (ring.prepare(&mut all, ctx)?, &all[0]);
    let parts = if wants_quotients {
        groebner::division(f, &all[1..], &ring.vars, ring.order, ctx)?
    } else {
        let divisors = numerators(&all[1..]);
        let rest = groebner::normal_form(f.numerator(), &divisors, &ring.vars, ring.order, ctx)?;
        vec![rest.div(&f.denominator().clone().into(), ctx)?]
    };
    parts.iter().map(|part| Ok(parameters.restore(part, ctx)?)).collect()
}

/// The results for the first argument. `work` gives each with a second one, which goes to the name
/// in the fourth argument.
fn with_second_result(
    call: &mut Call,
    work: impl Fn(&Call, &Argument) -> Result<[Value; 2]>,
) -> Result<Value> {
    let (args, mut seconds) = (call.args(), Vec::new());
    let first = for_each(&args[0], |f| {
        let [first, second] = work(call, f)?;
        seconds.push(second);
        Ok(first)
    })?;
    if let Some(name) = args.get(3) {
        let is_alone = args[0].value.as_collection().is_none();
        call.assign(name, if is_alone { seconds.remove(0) } else { Value::list(seconds)? })?;
    }
    Ok(first)
}

fn normal_form(call: &mut Call) -> Result<Value> {
    with_second_result(call, |call, f| {
        let mut parts = divided(call, f, call.args().len() > 3)?;
        Ok([Value::sequence(parts.pop())?, Value::list(parts)?])
    })
}

fn reduce(call: &mut Call) -> Result<Value> {
    with_second_result(call, |call, f| {
        let (ring, ctx) = (OrderedRing::read(&call.args()[2])?, &call.ctx());
        let rest = divided(call, f, false)?.remove(0);
        if rest.is_zero() {
            return Ok([Value::Integer(0), Value::Integer(1)]);
        }
        let primitive = rest.numerator().primitive_in(&ring.vars, ctx)?;
        let lead = groebner::leading_term(&primitive, &ring.vars, ring.order).coefficient;
        let primitive = primitive.scaled(&num_traits::signum(lead.content().clone()));
        let scale = crate::numbers::div(&primitive.clone().into(), &rest, ctx)?;
        Ok([ring.sorted(&primitive, ctx)?, scale.into()])
    })
}
