//! The roots of a polynomial with numbers as coefficients, as exact numbers.

use std::cmp::Ordering;
use std::slice;
use std::sync::Arc;

use num_bigint::BigInt;

use super::isolation::{directions, enclose_root, isolate, isolate_one};
use super::memo::Memo;
use super::{root_of, square_free_part, vanishing_factor};
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Error, Result, limits};
use crate::numbers::enclosure::{Enclosures, vanishing};
use crate::numbers::power::square_root;
use crate::numbers::{add, compare, div};
use crate::poly::{Definition, IsolatedRoot, Poly, RatFun, Tower, Var, irreducible_factors};

/// The distinct roots of a polynomial, in the order of their indices: counter-clockwise from the
/// smallest absolute argument, the positive one first, and outwards on one ray.
pub struct Roots {
    /// Square-free, in `_Z`.
    polynomial: Poly,
    factors: Vec<Poly>,
    located: Vec<Located>,
}

#[derive(Clone)]
struct Located {
    place: IsolatedRoot,
    direction: i64,
}

impl Roots {
    pub fn of(f: &Poly, var: &Var, ctx: &Context) -> Result<Arc<Self>> {
        Self::remembered(f, var, false, ctx)
    }

    /// The same for a polynomial that is irreducible over the field of its coefficients.
    pub fn of_irreducible(f: &Poly, var: &Var, ctx: &Context) -> Result<Arc<Self>> {
        Self::remembered(&f.normalized(ctx)?, var, true, ctx)
    }

    fn remembered(f: &Poly, var: &Var, is_irreducible: bool, ctx: &Context) -> Result<Arc<Self>> {
        static KNOWN: Memo<Poly, Roots> = Memo::new();
        // Repeated factors may bring the degree down to the limit, but they are not looked for far.
        limits::check_field_degree(f64::from(f.degree(var)) / 4.0)?;
        let f = f.renamed(slice::from_ref(var), &[Definition::unknown()]);
        KNOWN.get(&f, || Self::isolated(&f, is_irreducible, ctx))
    }

    fn isolated(f: &Poly, is_irreducible: bool, ctx: &Context) -> Result<Self> {
        let z = Definition::unknown();
        let polynomial = if is_irreducible { f.clone() } else { square_free_part(f, ctx)? };
        let tower = Tower::of([&polynomial]);
        limits::check_field_degree(f64::from(polynomial.degree(&z)) * tower.degree()? as f64)?;
        let (zero, places) = roots_of_norm(&polynomial, ctx)?;
        let mut located = Vec::from_iter(zero.map(|place| Located { place, direction: 0 }));
        let with = |(direction, place)| Located { place, direction };
        located.extend(directions(&places, ctx)?.into_iter().zip(places).map(with));
        let factors = match is_irreducible {
            true => vec![polynomial.clone()],
            false => irreducible_factors(&polynomial, &tower, ctx)?.collect(),
        };
        Ok(Self { located: roots_among(located, &polynomial, ctx)?, polynomial, factors })
    }

    /// The root with an index, from 1. With none it is the first, and is written so.
    pub fn indexed(&self, index: Option<u32>, ctx: &Context) -> Result<RatFun> {
        let (wanted, count) = (index.unwrap_or(1) as usize, self.located.len());
        let root = self.located.get(wanted.wrapping_sub(1)).ok_or_else(|| {
            let roots = if count == 1 {
                "1 distinct root".into()
            } else {
                format!("{count} distinct roots")
            };
            Error::input(format!("the index {wanted} is out of range: the polynomial has {roots}"))
        })?;
        if index.is_some() {
            return self.exact(root, ctx);
        }
        let (polynomial, place) = (self.polynomial.clone(), root.place.clone());
        Ok(root_of(&self.factor(root, ctx)?, Definition::Root { polynomial, index, place })?.into())
    }

    /// Whether there are several, and the first is not a generator.
    pub fn is_first_plain(&self, ctx: &Context) -> Result<bool> {
        Ok(self.located.len() > 1
            && self.factor(&self.located[0], ctx)?.degree(&Definition::unknown()) == 1)
    }

    /// All of them, as they are [`written`](Self::written).
    pub fn all(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        (1..=self.located.len() as u32).map(|index| self.written(index, ctx)).collect()
    }

    /// The root with an index in range. That of a quadratic factor is written with a square root.
    pub fn written(&self, index: u32, ctx: &Context) -> Result<RatFun> {
        let root = &self.located[index as usize - 1];
        let (factor, z) = (self.factor(root, ctx)?, Definition::unknown());
        if factor.degree(&z) != 2 {
            return self.exact(root, ctx);
        }
        let [c, b, a] = [0, 1, 2].map(|k| factor.coefficient(&z, k));
        let twice = |f: &Poly| f + f;
        let radical =
            square_root(&Poly::cross([&b, &twice(&a)], [&twice(&c), &b], ctx)?.into(), ctx)?;
        let value = |r: RatFun| div(&add(&r, &(-&b).into(), ctx)?, &twice(&a).into(), ctx);
        let gap = |f: &RatFun, bits| {
            Ok(&Enclosures::new(bits, ctx).function(f)? - &enclose_root(&root.place, bits, ctx)?)
        };
        Ok(vanishing(vec![value(-&radical)?, value(radical)?], 1, ctx, gap)?.remove(0))
    }

    /// The first that lies on the real axis, or else the first.
    pub fn preferably_real(&self, ctx: &Context) -> Result<RatFun> {
        let is_real = |root: &Located| root.place.disc.imaginary_part().sign().is_none();
        self.written(self.located.iter().position(is_real).unwrap_or(0) as u32 + 1, ctx)
    }

    /// The real ones between two real numbers, the ends included.
    pub fn between(&self, [low, high]: [&RatFun; 2], ctx: &Context) -> Result<Vec<RatFun>> {
        let mut found = Vec::new();
        for root in
            self.located.iter().filter(|root| root.place.disc.imaginary_part().sign().is_none())
        {
            let value = self.exact(root, ctx)?;
            if compare(low, &value, ctx)?.is_le() && compare(&value, high, ctx)?.is_le() {
                found.push(value);
            }
        }
        Ok(found)
    }

    /// The index of the nearest to a number; `None` if two are as near, to a thousand bits.
    pub fn nearest(&self, target: &RatFun, ctx: &Context) -> Result<Option<u32>> {
        let place = refined("which root is nearest", 64, ctx, |bits| {
            let centre = Enclosures::new(bits, ctx).function(target)?;
            let square = |root: &Located| {
                let gap = &enclose_root(&root.place, bits, ctx)? - &centre;
                Ok(&gap * &gap.conjugate())
            };
            let squares = self.located.iter().map(square).collect::<Result<Vec<_>>>()?;
            let is_nearer = |k: usize, j: usize| {
                k == j || (&squares[k] - &squares[j]).sign() == Some(Ordering::Less)
            };
            let best = (0..squares.len()).find(|&k| (0..squares.len()).all(|j| is_nearer(k, j)));
            Ok((best.is_some() || bits > 1000).then_some(best))
        })?;
        Ok(place.map(|k| k as u32 + 1))
    }

    /// The one that lies in ever smaller discs, as it is [`written`](Self::written).
    pub fn within(&self, disc: impl Fn(u64) -> Result<Ball>, ctx: &Context) -> Result<RatFun> {
        let places = self.located.iter().map(|root| &root.place);
        self.written(which_root(places.collect(), disc, ctx)? as u32 + 1, ctx)
    }

    /// The conjugate of a root of the conjugate polynomial.
    pub fn conjugate_of(&self, other: &IsolatedRoot, ctx: &Context) -> Result<RatFun> {
        let places = self.located.iter().map(|root| &root.place).collect();
        let mirrored = |bits| Ok(enclose_root(other, bits, ctx)?.conjugate());
        self.exact(&self.located[which_root(places, mirrored, ctx)?], ctx)
    }

    fn factor(&self, root: &Located, ctx: &Context) -> Result<Poly> {
        vanishing_factor(self.factors.clone(), |bits| enclose_root(&root.place, bits, ctx), ctx)
    }

    /// A root as one of its irreducible factor, with its index there.
    fn exact(&self, root: &Located, ctx: &Context) -> Result<RatFun> {
        let (polynomial, place) = (self.factor(root, ctx)?, root.place.clone());
        let among =
            (self.factors.len() > 1).then(|| roots_among(self.located.clone(), &polynomial, ctx));
        let among = among.transpose()?;
        let own = among.as_ref().unwrap_or(&self.located);
        let index = own.iter().position(|other| (&other.place.disc - &place.disc).may_be_zero());
        let index = index.map(|k| k as u32 + 1);
        Ok(root_of(&polynomial.clone(), Definition::Root { polynomial, index, place })?.into())
    }
}

/// A real root of an irreducible polynomial over Q, which lies in ever smaller discs. Of the real
/// roots, so many are `[negative, positive]`, and it comes at this `place` in their ascending order.
///
/// Its index follows from that: the positive roots come first, then those above the real axis, and
/// then the negative ones outwards.
pub fn real_root(
    f: &Poly,
    [negative, positive]: [usize; 2],
    place: usize,
    enclose: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<RatFun> {
    let degree = f.total_degree() as usize;
    limits::check_field_degree(degree as f64)?;
    let index = match place.checked_sub(negative) {
        Some(rank) => rank + 1,
        None => positive + (degree - positive - negative) / 2 + negative - place,
    };
    let polynomial = f.primitive().renamed(f.vars(), &[Definition::unknown()]);
    let (index, place) =
        (Some(index as u32), isolate_one(polynomial.to_dense().into(), enclose, ctx)?);
    Ok(root_of(&polynomial.clone(), Definition::Root { polynomial, index, place })?.into())
}

/// The place among some roots of the one that lies in ever smaller discs.
pub(super) fn which_root(
    roots: Vec<&IsolatedRoot>,
    disc: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<usize> {
    refined("which root is meant", 64, ctx, |bits| {
        let disc = disc(bits)?;
        let mut near = (0..roots.len()).filter(|&k| (&roots[k].disc - &disc).may_be_zero());
        Ok(near.next().filter(|_| near.next().is_none()))
    })
}

/// The roots of the norm of a square-free polynomial, which is over Z: zero if it is one, and the
/// others.
pub(super) fn roots_of_norm(
    f: &Poly,
    ctx: &Context,
) -> Result<(Option<IsolatedRoot>, Vec<IsolatedRoot>)> {
    let mut dense = match f.is_algebraic() {
        true => square_free_part(&Tower::of([f]).norm(f, ctx)?, ctx)?.to_dense(),
        false => f.to_dense(),
    };
    let zero = (dense[0] == BigInt::ZERO).then(|| IsolatedRoot {
        coefficients: Arc::from([dense.remove(0), 1.into()]),
        disc: Ball::integer(0, 64),
        clearance: f64::INFINITY,
    });
    Ok((zero, isolate(dense.into(), ctx)?))
}

/// The roots of a square-free `f`, in order, from a list that holds them.
fn roots_among(located: Vec<Located>, f: &Poly, ctx: &Context) -> Result<Vec<Located>> {
    let z = Definition::unknown();
    let value = |root: &Located, bits| {
        Enclosures::new(bits, ctx).with(&z, enclose_root(&root.place, bits, ctx)?).poly(f)
    };
    let mut roots = vanishing(located, f.degree(&z) as usize, ctx, value)?;
    let first = roots.iter().map(|root| root.direction).min_by_key(|&d| (d.abs(), -d)).unwrap_or(0);
    let turn = |root: &Located| (root.direction < first, root.direction);
    // On one ray the discs are far apart, so their centres tell which root is nearer.
    let square = |root: &Located| {
        let centre = root.place.disc.centre(2 * root.place.disc.bits() + 8);
        &centre * &centre.conjugate()
    };
    roots.sort_by(|a, b| {
        turn(a)
            .cmp(&turn(b))
            .then_with(|| (&square(a) - &square(b)).sign().unwrap_or(Ordering::Equal))
    });
    Ok(roots)
}
