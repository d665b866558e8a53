//! One tower for algebraic numbers that come from several.

use std::slice;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::{minimal_over, root_of};
use crate::base::{Context, Error, Result, limits};
use crate::modular::{Field, small_primes};
use crate::numbers::angles::{self, quadratic_power};
use crate::numbers::arithmetic::Rewriting;
use crate::numbers::enclosure::Enclosures;
use crate::poly::{Definition, Elementary, Poly, Tower, Var};

static JOINED: Memo<Vec<Var>, Rewriting> = Memo::new();

/// What to put for the algebraic numbers among `vars`, so that those that are left form one tower.
///
/// They are adjoined one at a time, the simplest first. The relation of each is factored over the
/// tower so far, and a disc picks its factor. If that is linear, the number is in the tower already.
/// Otherwise it stays a generator under its own text, with that factor as its relation.
pub fn compositum(vars: &[Var], ctx: &Context) -> Result<Rewriting> {
    let key = Tower::generated(vars).generators().to_vec();
    Ok(Rewriting::clone(&*JOINED.get(&key, || join(&key, ctx))?))
}

fn join(key: &[Var], ctx: &Context) -> Result<Rewriting> {
    let mut order: Vec<&Var> = key.iter().collect();
    order.sort_by_key(|&var| {
        let is_open = matches!(var.definition(), Some(Definition::Root { index: None, .. }));
        let degree = var.relation().map(|relation| relation.degree());
        (var.depth(), integer_square(var).is_none(), is_open, degree, var.name().len(), var)
    });
    let turns = key.iter().filter_map(turn);
    let mut joined = Compositum {
        generators: Vec::new(),
        images: FxHashMap::default(),
        denominator: turns.fold(BigInt::one(), |lcm, (_, turn)| lcm.lcm(turn.denom())),
        has_several_turns: key.iter().filter_map(turn).count() > 1,
        ctx,
    };
    let mut rewriting = Rewriting::new();
    for var in order {
        let image = joined.image(var)?;
        if image.as_var() != Some(var) {
            rewriting.insert(var.clone(), image.into());
        }
    }
    Ok(rewriting)
}

/// The square of `I`, or of the square root of an integer.
fn integer_square(var: &Var) -> Option<&BigInt> {
    match (var.definition()?, &var.relation()?.tail[..]) {
        (Definition::ImaginaryUnit | Definition::Radical { index: 2, .. }, [square, zero])
            if zero.is_zero() =>
        {
            square.as_constant().filter(|n| n.is_integer()).map(BigRational::numer)
        }
        _ => None,
    }
}

/// The function and the multiple of `Pi`, for a cosine or a sine.
fn turn(var: &Var) -> Option<(Elementary, &BigRational)> {
    match var.definition()? {
        Definition::Function(function, argument) => Some((*function, argument.content())),
        _ => None,
    }
}

struct Compositum<'a> {
    generators: Vec<Var>,
    /// Under the texts of the numbers, which determine them.
    images: FxHashMap<String, Poly>,
    /// Every angle is a multiple of `Pi` over this.
    denominator: BigInt,
    has_several_turns: bool,
    ctx: &'a Context,
}

impl Compositum<'_> {
    /// A number in the tower, which grows if it must.
    fn image(&mut self, var: &Var) -> Result<Poly> {
        if let Some(known) = self.images.get(var.name()) {
            return Ok(known.clone());
        }
        let image = match turn(var).filter(|_| self.has_several_turns) {
            Some((function, turn)) => self.multiple_angle(var, function, turn)?,
            None => self.adjoin(var, None)?,
        };
        self.images.insert(var.name().into(), image.clone());
        Ok(image)
    }

    /// Cosines and sines are Chebyshev's polynomials in those of one angle, so none is factored.
    fn multiple_angle(
        &mut self,
        var: &Var,
        function: Elementary,
        turn: &BigRational,
    ) -> Result<Poly> {
        let (ctx, unit) = (self.ctx, BigRational::new(1.into(), self.denominator.clone()));
        let of_unit =
            |function| Ok::<_, Error>(angles::of_pi(function, &unit, ctx)?.vars().remove(0));
        if function == Elementary::Cos && *turn == unit {
            return self.adjoin(var, None);
        }
        let cosine = self.image(&of_unit(Elementary::Cos)?)?;
        let square = &cosine.pow(2, ctx)? - &Poly::one();
        let multiple = |turn: BigRational| {
            quadratic_power(
                &cosine,
                &square,
                (turn / &unit).to_integer().to_u32().unwrap_or(0),
                ctx,
            )
        };
        if function == Elementary::Cos {
            Ok(multiple(turn.clone())?[0].clone())
        } else if self.denominator.is_even() {
            Ok(multiple(BigRational::new(1.into(), 2.into()) - turn)?[0].clone())
        } else if *turn == unit {
            self.adjoin(var, Some(&Poly::monomial(&[Definition::unknown()], &[2]) + &square))
        } else {
            multiple(turn.clone())?[1].mul(&self.image(&of_unit(Elementary::Sin)?)?, ctx)
        }
    }

    /// Adjoins a root of its own relation, or of another polynomial over the tower.
    fn adjoin(&mut self, var: &Var, other: Option<Poly>) -> Result<Poly> {
        let (ctx, z) = (self.ctx, Definition::unknown());
        let (Some(definition), Some(relation)) = (var.definition(), var.relation()) else {
            return Ok(var.into());
        };
        if let Some(image) = self.adjoin_square_root(var)? {
            return Ok(image);
        }
        let own = relation.polynomial(&z, ctx)?;
        let below = own.numbers().iter().map(|var| self.image(var)).collect::<Result<Vec<_>>>()?;
        let mut f = other.map_or_else(|| own.substitute(own.numbers(), &below, ctx), Ok)?;
        let (tower, root) =
            (Tower::generated(&self.generators), |bits| Enclosures::new(bits, ctx).var(var));
        if f != own || tower != Tower::of([&own]) {
            tower.degree()?;
            // The other roots of a polynomial are often there already.
            for earlier in &self.generators {
                let linear = &Poly::from(&z) - &earlier.into();
                if f.degree(&z) > 1
                    && f.substitute(slice::from_ref(&z), &[earlier.into()], ctx)?.is_zero()
                    && !(&root(128)? - &Enclosures::new(128, ctx).var(earlier)?).may_be_zero()
                {
                    f = f.exact_div(&linear, ctx)?;
                }
            }
            f = minimal_over(&f, &tower, root, ctx)?;
        }
        let image = root_of(&f, definition.clone())?;
        if f.degree(&z) > 1 {
            self.generators.extend(image.as_var().cloned());
            Tower::generated(&self.generators).degree()?;
        }
        Ok(image)
    }

    /// For a square root of an integer, over a tower of others. By Kummer's theory it lies in the
    /// tower exactly if its product with some of them is an integer.
    ///
    /// Legendre symbols are linear in such products. So if its symbols are no sum of theirs, it is
    /// new. Otherwise the sum says which product to try. `None` if that fails.
    fn adjoin_square_root(&mut self, var: &Var) -> Result<Option<Poly>> {
        let squares = self.generators.iter().chain([var]).map(integer_square);
        let Some(squares) = squares.collect::<Option<Vec<&BigInt>>>() else { return Ok(None) };
        let is_good = |field: &Field| squares.iter().all(|n| field.reduce(n) != 0);
        let fields: Vec<Field> = small_primes().filter(is_good).take(squares.len() + 40).collect();
        let symbols = |n: &BigInt| {
            let is_square = |field: &Field| field.is_quadratic_residue(field.reduce(n));
            fields.iter().fold(0, |bits, field| bits << 1 | u128::from(!is_square(field)))
        };
        // The symbols in echelon form, each with the set of roots whose product has them.
        let mut rows: Vec<[u128; 2]> = Vec::new();
        for (k, square) in squares.iter().enumerate() {
            self.ctx.check()?;
            let reduce = |row: [u128; 2], pivot: &[u128; 2]| match row[0] ^ pivot[0] < row[0] {
                true => [row[0] ^ pivot[0], row[1] ^ pivot[1]],
                false => row,
            };
            rows.push(rows.iter().fold([symbols(square), 1 << k], reduce));
        }
        let Some([0, chosen]) = rows.pop() else {
            if self.generators.len() == limits::MAX_SQUARE_ROOTS {
                let limit = limits::MAX_SQUARE_ROOTS;
                return Err(Error::Limit(format!(
                    "a value would pass the limit of {limit} square roots"
                )));
            }
            self.generators.push(var.clone());
            return Ok(Some(var.into()));
        };
        let factors = (0..self.generators.len()).filter(|k| chosen >> k & 1 == 1);
        let product: BigInt = factors.clone().map(|k| squares[k]).product();
        let whole = &product * squares[self.generators.len()];
        let root = BigInt::from(whole.magnitude().sqrt());
        let roots: Vec<Poly> = factors.map(|k| (&self.generators[k]).into()).collect();
        let image =
            Poly::product(&roots, self.ctx)?.scaled(&BigRational::new(root.clone(), product));
        Ok((&root * &root == whole).then_some(image))
    }
}
