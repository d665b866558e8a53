//! Gröbner bases and normal forms.

use super::MANY;
use super::geometry::CERTAINTIES;
use crate::base::{Certainty, Context};
use crate::eval::{Argument, Call, Command, Factor, Form, Group, Result, Run, Shape, Value};
use crate::groebner::{self, Order};
use crate::numbers::{self, Parameters};
use crate::poly::{Poly, RatFun, Var};

/// A longer polynomial is not read term by term, so it keeps the usual order.
const MAX_SORTED_TERMS: usize = 1000;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Groebner[Basis]",
        group: Group::Ideals,
        signatures: &["Groebner[Basis](F, plex(x, y, ...))", "Groebner[Basis](F, tdeg(x, y, ...))"],
        summary: "The reduced Gröbner basis of the ideal that F generates",
        help: "`F` is a list or a set of polynomials or equations. Names that are not in the order \
            are generic parameters, and may stand in denominators.\n\n\
            The basis is sorted by ascending leading monomials. Each member has coprime integer \
            coefficients, and a positive leading one in the given order. The basis is `[1]` if the \
            polynomials have no common zero. With `plex`, the members that are free of the first \
            variables eliminate those.\n\n\
            Where coefficients swell, the basis is lifted from random primes, and agrees with one \
            more. `deterministic` proves it.",
        examples: &[
            "Groebner[Basis]([x^2+y^2-1, x-y], plex(x, y));",
            "Groebner[Basis]([x = t^2, y = t^3], plex(t, x, y));",
            "Groebner[Basis]([x^2-a*y, x*y-1], tdeg(x, y), deterministic);",
        ],
        options: CERTAINTIES,
        arity: 2..=3,
        run: Run::Values(basis),
    },
    Command {
        name: "Groebner[NormalForm]",
        group: Group::Ideals,
        signatures: &["Groebner[NormalForm](f, G, order)"],
        summary: "The remainder of f on division by the polynomials G",
        help: "If `G` is a Gröbner basis for the order, the remainder is unique, and it is 0 exactly \
            when `f` is in the ideal. Otherwise it depends on the order of `G`: each step divides \
            by the first member that fits. `f` may be a list or a set of polynomials.",
        examples: &[
            "G := Groebner[Basis]([x^2+y^2-1, x-y], plex(x, y));",
            "Groebner[NormalForm]([x^3, x^4-1/4], G, plex(x, y));",
        ],
        options: &[],
        arity: 3..=3,
        run: Run::Values(normal_form),
    },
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
];

fn inert_order(call: &mut Call) -> Result<Value> {
    Value::compound(Form::Inert(call.command().name), &distinct_vars(call.args())?)
}

fn distinct_vars(items: &[Argument]) -> Result<Vec<Var>> {
    let mut vars = Vec::new();
    for item in items {
        let var = item.var().map_err(|error| match item.value.as_collection() {
            Some(_) => error.with_help("write the variables out, or spread a list with op(L)"),
            None => error,
        })?;
        if vars.contains(&var) {
            return Err(item.error(format!("the variable {var} comes twice")));
        }
        vars.push(var);
    }
    Ok(vars)
}

/// The polynomials in some variables, with an order of their monomials.
pub struct OrderedRing {
    vars: Vec<Var>,
    order: Order,
}

impl OrderedRing {
    pub fn lexicographic(vars: &[Var]) -> Self {
        Self { vars: vars.to_vec(), order: Order::Plex }
    }

    /// A polynomial that is shown from its leading term down, with the parameters collected.
    pub fn sorted(&self, f: &Poly, ctx: &Context) -> Result<Value> {
        if f.term_count() > MAX_SORTED_TERMS {
            return Ok(f.into());
        }
        let mut rows: Vec<_> = f.coefficients_in(&self.vars).into_iter().collect();
        rows.sort_by(|a, b| self.order.compare_exponents(&b.0, &a.0));
        let mut terms = Vec::new();
        for (exponents, c) in rows {
            let monomial = Poly::monomial(&self.vars, &exponents);
            let term = Value::from(c.mul(&monomial, ctx)?);
            match term.structure() {
                Some(Shape::Sum(parts)) if monomial.is_one() => terms.extend(parts),
                Some(Shape::Sum(_)) => {
                    let factors = vec![Factor::new(c, 1), Factor::new(monomial, 1)];
                    terms.push(term.with_shape(Shape::Product(factors)));
                }
                _ => terms.push(term),
            }
        }
        Ok(Value::shaped(f.clone().into(), Shape::Sum(terms)))
    }

    /// The same for one that was found in other `parameters`, and matters only up to a factor.
    pub fn restored(&self, f: &Poly, parameters: &Parameters, ctx: &Context) -> Result<Value> {
        self.sorted(&parameters.restore_multiple(std::slice::from_ref(f), &self.vars, ctx)?[0], ctx)
    }

    pub fn list(&self, polys: &[Poly], parameters: &Parameters, ctx: &Context) -> Result<Value> {
        Value::list(
            polys.iter().map(|f| self.restored(f, parameters, ctx)).collect::<Result<Vec<_>>>()?,
        )
    }

    fn read(argument: &Argument) -> Result<Self> {
        for (name, order) in [("plex", Order::Plex), ("tdeg", Order::Tdeg)] {
            if let Some(items) = argument.value.items_of(Form::Inert(name)) {
                let items: Vec<_> = items.iter().map(|item| argument.part(item)).collect();
                return Ok(Self { vars: distinct_vars(&items)?, order });
            }
        }
        Err(argument
            .expected("an order of monomials")
            .with_help("write plex(x, y, ...) or tdeg(x, y, ...), the greatest variable first"))
    }

    /// A member of the ring. Only parameters may stand in its denominator.
    fn member(&self, item: &Argument) -> Result<RatFun> {
        let f = item.function()?;
        let hidden = Var::union(numbers::generators([&f]).iter().flat_map(Var::names));
        match self.vars.iter().find(|var| f.denominator().contains(var) || hidden.contains(var)) {
            Some(var) => Err(item
                .expected(&format!("a polynomial in {var}"))
                .with_help("`numer` clears a denominator")),
            None => Ok(f),
        }
    }

    /// Writes members in independent parameters, and returns the way back.
    fn prepare(&self, members: &mut Vec<RatFun>, ctx: &Context) -> Result<Parameters> {
        let parameters = Parameters::change(members, &self.vars, ctx)?;
        super::polynomials::refuse_roots(members).map(|()| parameters)
    }

    /// The members in a list or a set, which may be written as equations.
    fn generators(&self, list: &Argument, call: &Call) -> Result<Vec<RatFun>> {
        let generator = |item: &Argument| match item.equation() {
            Some([left, right]) => {
                Ok(numbers::sub(&self.member(&left)?, &self.member(&right)?, &call.ctx())?)
            }
            None => self.member(item),
        };
        let items =
            list.collection().ok_or_else(|| list.expected("a list or a set of polynomials"))?;
        items.iter().map(generator).collect()
    }
}

fn basis(call: &mut Call) -> Result<Value> {
    let ring = OrderedRing::read(&call.args()[1])?;
    let mut generators = ring.generators(&call.args()[0], call)?;
    let certainty = match call.args().get(2).map(|option| (option, option.word())) {
        None | Some((_, Some("probabilistic"))) => Certainty::Probabilistic,
        Some((_, Some("deterministic"))) => Certainty::Deterministic,
        Some((option, _)) => return Err(option.expected("`probabilistic` or `deterministic`")),
    };
    let ctx = &call.ctx().with_certainty(certainty);
    let parameters = ring.prepare(&mut generators, ctx)?;
    ring.list(
        &groebner::basis(&numerators(&generators), &ring.vars, ring.order, ctx)?,
        &parameters,
        ctx,
    )
}

fn numerators(members: &[RatFun]) -> Vec<Poly> {
    members.iter().map(|f| f.numerator().clone()).collect()
}

fn normal_form(call: &mut Call) -> Result<Value> {
    let (args, ctx) = (call.args(), &call.ctx());
    let ring = OrderedRing::read(&args[2])?;
    let divisors = ring.generators(&args[1], call)?;
    let reduce = |value: &Value| {
        let mut all = [&[ring.member(&args[0].part(value))?], &divisors[..]].concat();
        let (parameters, f) = (ring.prepare(&mut all, ctx)?, &all[0]);
        let rest = groebner::normal_form(
            f.numerator(),
            &numerators(&all[1..]),
            &ring.vars,
            ring.order,
            ctx,
        )?;
        Ok(parameters.restore(&rest.div(&f.denominator().clone().into(), ctx)?, ctx)?.into())
    };
    match args[0].value.as_compound().filter(|_| args[0].value.as_collection().is_some()) {
        Some(collection) => collection.map(reduce),
        None => reduce(&args[0].value),
    }
}
