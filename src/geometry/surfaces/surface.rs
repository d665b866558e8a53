//! A surface in space over a field, and its exact points.

use std::slice;

use super::verdict::MAX_EXTENSION;
use crate::base::{Context, Error, Result};
use crate::geometry::curves::Form;
use crate::linear;
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower, Var, irreducible_factors};

/// So many points are enough for any projection, with some to spare.
pub const POINTS_WANTED: usize = 16;
/// Points are sought on the parallels to the axes whose coordinates have up to this height.
const SEARCH_HEIGHT: i64 = 5;
/// Over a number field or with parameters each line costs far more.
const SLOW_SEARCH_HEIGHT: i64 = 2;

/// The affine coordinates of a point.
pub type Point = Vec<RatFun>;

/// A surface that is irreducible over the complex numbers.
#[derive(Clone, Debug)]
pub struct Surface {
    pub equation: Poly,
    pub vars: Vec<Var>,
    /// It holds the coefficients. Other names in them are generic parameters.
    pub field: Tower,
    /// Some points over the field.
    pub known: Vec<Point>,
    /// Whether numbers may be adjoined.
    pub may_extend: bool,
    /// The names in the result. An explanation must not give them another meaning.
    pub reserved: Vec<Var>,
}

impl Surface {
    pub fn degree(&self) -> u32 {
        self.equation.degree_in(&self.vars)
    }

    fn names(&self) -> Vec<Var> {
        let mut names = [self.equation.vars(), &self.vars, &self.reserved].concat();
        names.extend(self.known.iter().flatten().flat_map(RatFun::vars));
        names
    }

    /// So many new names.
    pub fn fresh(&self, stem: &str, count: usize) -> Vec<Var> {
        let taken = self.names();
        let name = |k: usize| if count == 1 { stem.into() } else { format!("{stem}{k}") };
        (1..=count).map(|k| Var::fresh(&name(k), &taken)).collect()
    }

    pub fn form(&self) -> Form {
        Form::new(&self.equation, &self.vars, &self.names())
    }

    /// The coordinates and 1.
    pub fn hyperplanes(&self) -> Vec<Poly> {
        self.vars.iter().map(Poly::from).chain([Poly::one()]).collect()
    }

    pub fn gradient(&self, f: &Poly) -> Vec<Poly> {
        self.vars.iter().map(|var| f.derivative(var)).collect()
    }

    /// Whether the field may grow by the numbers in some values. A root of a parameter is none.
    pub fn can_adjoin(&self, values: &[RatFun]) -> bool {
        self.may_extend && numbers::roots_in(values).is_empty()
    }

    /// Whether it may grow by so much.
    pub fn has_room(&self, degree: u32) -> bool {
        self.may_extend
            && self
                .field
                .degree()
                .is_ok_and(|own| own.saturating_mul(degree as usize) <= MAX_EXTENSION)
    }

    /// The same surface over the field that holds `values` too, which are rewritten in it.
    pub fn joined(&self, values: &mut Vec<RatFun>, ctx: &Context) -> Result<Self> {
        let own = self.field.generators().iter().map(RatFun::from);
        let own: Vec<RatFun> = [self.equation.clone().into()]
            .into_iter()
            .chain(self.known.concat())
            .chain(own)
            .collect();
        let mut all = numbers::common(own.iter().chain(&*values), ctx)?;
        let field = Tower::of(all.iter().flat_map(RatFun::parts));
        *values = all.split_off(own.len());
        let known = all[1..].chunks(3).take(self.known.len()).map(<[_]>::to_vec).collect();
        Ok(Self { equation: all[0].numerator().clone(), field, known, ..self.clone() })
    }

    /// Smooth points over the field: those that are known, or else some of small height.
    pub fn points(&self, ctx: &Context) -> Result<Vec<Point>> {
        let mut points = Vec::new();
        for point in &self.known {
            self.keep_if_smooth(point.clone(), &mut points, ctx)?;
        }
        let is_plain = self.field.is_rational() && self.equation.vars().len() <= 3;
        let height = if is_plain { SEARCH_HEIGHT } else { SLOW_SEARCH_HEIGHT };
        for pair in small_pairs(height).take_while(|_| self.known.is_empty()) {
            for (k, free) in self.vars.iter().enumerate() {
                let fixed = [&self.vars[..k], &self.vars[k + 1..]].concat();
                let on_line = self.equation.substitute(&fixed, &pair, ctx)?;
                if on_line.is_zero() {
                    continue;
                }
                for factor in irreducible_factors(&on_line, &self.field, ctx)? {
                    if factor.degree(free) == 1 {
                        let mut point = Vec::from(pair.clone().map(RatFun::from));
                        point.insert(k, RatFun::root(&factor, free, ctx)?);
                        self.keep_if_smooth(point, &mut points, ctx)?;
                    }
                }
            }
            if points.len() >= POINTS_WANTED {
                break;
            }
        }
        Ok(points)
    }

    fn keep_if_smooth(&self, point: Point, points: &mut Vec<Point>, ctx: &Context) -> Result<()> {
        for slope in self.gradient(&self.equation) {
            if !points.contains(&point) && !slope.compose(&self.vars, &point, ctx)?.is_zero() {
                points.push(point);
                break;
            }
        }
        Ok(())
    }

    /// The members that are singular at a smooth point, as curves on the surface: they vanish there,
    /// and their gradient is parallel to that of the equation.
    pub fn members_singular_at(
        &self,
        members: &[Poly],
        point: &[RatFun],
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let (normal, tags) = (self.gradient(&self.equation), self.fresh("k", 3));
        let terms: Vec<Poly> = tags.iter().map(Poly::from).collect();
        linear::members_with(members, &tags, ctx, |f| {
            let across = cross_product(&self.gradient(f), &normal, ctx)?;
            (f + &Poly::dot(across.iter().zip(&terms), ctx)?).compose(&self.vars, point, ctx)
        })
    }
}

pub fn cross_product(a: &[Poly], b: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
    [[1, 2], [2, 0], [0, 1]]
        .iter()
        .map(|&[i, j]| Poly::cross([&a[i], &a[j]], [&b[i], &b[j]], ctx))
        .collect()
}

/// Pairs of fractions with one denominator, by ascending height.
pub fn small_pairs(most: i64) -> impl Iterator<Item = [Poly; 2]> {
    (1..=most).flat_map(|height| {
        let tops = move || (0..=2 * height).map(|k| if k % 2 == 0 { -k / 2 } else { k / 2 + 1 });
        let triples = (1..=height)
            .flat_map(move |w| tops().flat_map(move |a| tops().map(move |b| [a, b, w])));
        triples
            .filter(move |&[a, b, w]| {
                a.abs().max(b.abs()).max(w) == height
                    && num_integer::gcd(num_integer::gcd(a, b), w) == 1
            })
            .map(|[a, b, w]| {
                [a, b].map(|top| crate::base::integer::fraction(top.into(), w.into()).into())
            })
    })
}

/// The values of functions at those points where all are defined.
pub fn images(
    functions: &[RatFun],
    vars: &[Var],
    points: &[Point],
    ctx: &Context,
) -> impl Iterator<Item = Result<Point>> {
    let image =
        move |point: &Point| functions.iter().map(|f| f.compose(vars, point, ctx)).collect();
    points.iter().map(image).filter(|image| !matches!(image, Err(Error::DivisionByZero)))
}

/// The members that pass through a point.
pub fn members_through(
    members: &[Poly],
    vars: &[Var],
    point: &[RatFun],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    linear::members_with(members, slice::from_ref(&vars[0]), ctx, |f| f.compose(vars, point, ctx))
}

/// Four members that map a surface to space as all do: those through the first points, and if those
/// run out, small combinations. Each point lowers the degree of the image by one.
pub fn into_space(
    members: &[Poly],
    vars: &[Var],
    points: &[Point],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let (mut members, mut points) = (members.to_vec(), points.iter());
    while members.len() > 4
        && let Some(point) = points.next()
    {
        members = members_through(&members, vars, point, ctx)?;
    }
    let (mut rng, rest) = (ctx.rng(&members[..]), members.split_off(members.len().min(4)));
    let mixed = |f: &Poly| f + &Poly::combination(&rest, rest.iter().map(|_| rng.between(-3, 3)));
    Ok(members.iter().map(mixed).collect())
}
