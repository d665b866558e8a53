//! Buchberger's algorithm.

use super::polynomial::{Monomial, Polynomial};
use super::ring::Ring;
use crate::base::{Context, Result};

struct Member<C> {
    poly: Polynomial<C>,
    /// The degree that it would have if the input were homogeneous.
    sugar: u64,
    /// Whether a later leading monomial divides its own.
    is_redundant: bool,
}

struct Pair {
    members: [usize; 2],
    lcm: Vec<u32>,
    sugar: u64,
}

/// The reduced Gröbner basis of non-zero generators, by ascending leading monomials.
///
/// Pairs are taken by least sugar (Giovini, Mora, Niesi, Robbiano and Traverso, 1991), and pruned by
/// the criteria of Gebauer and Möller (1988). The cost is doubly exponential at worst.
pub fn buchberger<R: Ring>(
    generators: Vec<Polynomial<R::Element>>,
    ring: &R,
    ctx: &Context,
) -> Result<Vec<Polynomial<R::Element>>> {
    Ok(bounded_buchberger(generators, ring, u64::MAX, ctx)?.unwrap_or_default())
}

/// The same, or `None` as soon as an integer coefficient has more than `max_bits` bits.
pub fn bounded_buchberger<R: Ring>(
    mut generators: Vec<Polynomial<R::Element>>,
    ring: &R,
    max_bits: u64,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial<R::Element>>>> {
    let Some(order) = generators.first().map(Polynomial::order) else {
        return Ok(Some(generators));
    };
    generators.sort_by(|f, g| {
        g.degree().cmp(&f.degree()).then_with(|| order.compare(g.lead(), f.lead()))
    });
    let (mut members, mut pairs) = (Vec::<Member<R::Element>>::new(), Vec::<Pair>::new());
    for done in 0.. {
        ctx.progress("computing a Gröbner basis", done, None);
        let is_due = |f: &mut Polynomial<_>| {
            pairs.last().is_none_or(|pair| u64::from(f.degree()) <= pair.sugar)
        };
        let (candidate, sugar) = if let Some(f) = generators.pop_if(is_due) {
            let degree = f.degree().into();
            (f, degree)
        } else if let Some(Pair { members: [i, j], sugar, .. }) = pairs.pop() {
            (members[i].poly.s_polynomial(&members[j].poly, ring, ctx)?, sugar)
        } else {
            break;
        };
        let mut divisors: Vec<_> =
            members.iter().filter(|m| !m.is_redundant).map(|m| &m.poly).collect();
        divisors.sort_by_key(|g| g.term_count());
        let poly = candidate.remainder(&divisors, ring, ctx)?.multiple.normalized(ring, ctx)?;
        if poly.is_zero() {
            continue;
        }
        if poly.degree() == 0 {
            return Ok(Some(vec![poly]));
        }
        if poly.terms().any(|(_, c)| ring.bits(c) > max_bits) {
            return Ok(None);
        }
        let sugar = sugar.max(poly.degree().into());
        insert(Member { poly, sugar, is_redundant: false }, &mut members, &mut pairs);
        pairs.sort_by(|a, b| {
            b.sugar.cmp(&a.sugar).then_with(|| order.compare(Monomial(&b.lcm), Monomial(&a.lcm)))
        });
    }
    interreduce(
        members.into_iter().filter(|m| !m.is_redundant).map(|m| m.poly).collect(),
        ring,
        ctx,
    )
    .map(Some)
}

/// Adds a member with the pairs that it needs, and drops those that it makes needless.
fn insert<C: Clone + PartialEq>(
    new: Member<C>,
    members: &mut Vec<Member<C>>,
    pairs: &mut Vec<Pair>,
) {
    let lead = new.poly.lead();
    pairs.retain(|pair| {
        !lead.divides(Monomial(&pair.lcm))
            || pair.members.iter().any(|&i| members[i].poly.lead().lcm(lead) == pair.lcm)
    });
    let is_coprime = |pair: &Pair| members[pair.members[0]].poly.lead().is_coprime_to(lead);
    let with = |(i, old): (usize, &Member<C>)| {
        let lcm = old.poly.lead().lcm(lead);
        let sugar = |m: &Member<C>| m.sugar + u64::from(lcm[0] - m.poly.lead().degree());
        Pair { members: [i, members.len()], sugar: sugar(old).max(sugar(&new)), lcm }
    };
    let mut candidates: Vec<Pair> =
        members.iter().enumerate().filter(|(_, m)| !m.is_redundant).map(with).collect();
    candidates.sort_by_key(|pair| (pair.lcm[0], !is_coprime(pair), pair.sugar));
    let mut minimal: Vec<Pair> = Vec::new();
    for pair in candidates {
        if !minimal.iter().any(|other| Monomial(&other.lcm).divides(Monomial(&pair.lcm))) {
            minimal.push(pair);
        }
    }
    pairs.extend(minimal.into_iter().filter(|pair| !is_coprime(pair)));
    members.iter_mut().for_each(|m| m.is_redundant |= lead.divides(m.poly.lead()));
    members.push(new);
}

/// The reduced basis from any Gröbner basis.
pub fn interreduce<R: Ring>(
    mut basis: Vec<Polynomial<R::Element>>,
    ring: &R,
    ctx: &Context,
) -> Result<Vec<Polynomial<R::Element>>> {
    basis.sort_by(|f, g| f.order().compare(f.lead(), g.lead()));
    let mut reduced: Vec<Polynomial<R::Element>> = Vec::new();
    for f in basis {
        if !reduced.iter().any(|g| g.lead().divides(f.lead())) {
            let divisors: Vec<_> = reduced.iter().collect();
            reduced.push(f.remainder(&divisors, ring, ctx)?.multiple.normalized(ring, ctx)?);
        }
    }
    Ok(reduced)
}
