//! Leading terms, and what is made of them.

use super::OrderedRing;
use super::bases::for_each;
use crate::base::Context;
use crate::eval::{Argument, Call, Command, Group, Result, Run, Value};
use crate::groebner::{self, Term};
use crate::numbers;
use crate::poly::{Poly, RatFun};

pub static COMMANDS: &[Command] = &[
    Command {
        name: "Groebner[LeadingTerm]",
        group: Group::Ideals,
        signatures: &["Groebner[LeadingTerm](f, order)"],
        summary: "The leading coefficient and the leading monomial",
        help: "They come as a sequence. For a list or a set of polynomials, each pair is a list.",
        examples: &["Groebner[LeadingTerm](4*x*y^2*z-5*x^3+7*x^2*z^2, tdeg(x, y, z));"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| match call.args()[0].value.as_collection() {
            Some(_) => leading(call, Value::list),
            None => leading(call, Value::sequence),
        }),
    },
    Command {
        name: "Groebner[LeadingMonomial]",
        group: Group::Ideals,
        signatures: &["Groebner[LeadingMonomial](f, order)"],
        summary: "The greatest monomial of a polynomial",
        help: "`f` may be a list or a set of polynomials. That of 0 is 1.",
        examples: &["Groebner[LeadingMonomial]([x+y^2, x*y-y^3], plex(x, y));"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| leading(call, |[_, monomial]| Ok(monomial))),
    },
    Command {
        name: "Groebner[LeadingCoefficient]",
        group: Group::Ideals,
        signatures: &["Groebner[LeadingCoefficient](f, order)"],
        summary: "The coefficient of the greatest monomial",
        help: "`f` may be a list or a set of polynomials. Names outside the order are part of it.",
        examples: &["Groebner[LeadingCoefficient](2*x+a*y^2-y^2, tdeg(x, y));"],
        options: &[],
        arity: 2..=2,
        run: Run::Values(|call| leading(call, |[coefficient, _]| Ok(coefficient))),
    },
    Command {
        name: "Groebner[TestOrder]",
        group: Group::Ideals,
        signatures: &["Groebner[TestOrder](a, b, order)"],
        summary: "Whether one monomial is at most another",
        help: "Of polynomials, the leading monomials are compared.",
        examples: &[
            "Groebner[TestOrder](x, y^2, plex(x, y)), Groebner[TestOrder](x, y^2, tdeg(x, y));",
        ],
        options: &[],
        arity: 3..=3,
        run: Run::Values(|call| {
            let ring = OrderedRing::read(&call.args()[2])?;
            let [a, b] = [0, 1].map(|k| term(&ring, &call.args()[k], &call.ctx()));
            Ok(ring.order.compare_exponents(&a?.exponents, &b?.exponents).is_le().into())
        }),
    },
    Command {
        name: "Groebner[SPolynomial]",
        group: Group::Ideals,
        signatures: &["Groebner[SPolynomial](f, g, order)"],
        summary: "The combination of f and g in which their leading terms cancel",
        help: "It is `a*f - b*g`, where `a` and `b` are the leading terms of `g` and `f` over their \
            gcd. So it has no new fractions.",
        examples: &["Groebner[SPolynomial](x^3*y^2-x^2*y^3+x, 3*x^4*y+y^2, grlex(x, y));"],
        options: &[],
        arity: 3..=3,
        run: Run::Values(s_polynomial),
    },
];

/// The leading term of the numerator.
fn term(ring: &OrderedRing, f: &Argument, ctx: &Context) -> Result<Term> {
    Ok(groebner::leading_term(ring.generator(f, ctx)?.numerator(), &ring.vars, ring.order))
}

/// What `pick` makes of the leading coefficient and the leading monomial of each polynomial.
fn leading(call: &Call, pick: impl Fn([Value; 2]) -> Result<Value>) -> Result<Value> {
    let (ring, ctx) = (OrderedRing::read(&call.args()[1])?, &call.ctx());
    for_each(&call.args()[0], |f| {
        let f = ring.generator(f, ctx)?;
        let Term { exponents, coefficient } =
            groebner::leading_term(f.numerator(), &ring.vars, ring.order);
        let denominator = RatFun::from(f.denominator().clone());
        let coefficient = numbers::div(&coefficient.into(), &denominator, ctx)?;
        pick([coefficient.into(), Poly::monomial(&ring.vars, &exponents).into()])
    })
}

fn s_polynomial(call: &mut Call) -> Result<Value> {
    let (ring, ctx) = (OrderedRing::read(&call.args()[2])?, &call.ctx());
    let mut pair =
        vec![ring.generator(&call.args()[0], ctx)?, ring.generator(&call.args()[1], ctx)?];
    if let Some(k) = pair.iter().position(RatFun::is_zero) {
        return Err(call.args()[k].error("0 has no leading term, and so no S-polynomial"));
    }
    let parameters = ring.prepare(&mut pair, ctx)?;
    let found =
        groebner::s_polynomial([0, 1].map(|k| pair[k].numerator()), &ring.vars, ring.order, ctx)?;
    ring.restored(&found, &parameters, ctx)
}
