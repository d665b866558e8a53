//! A parametrization as a function on the unit interval or the unit square.

use super::float::Wide;
use super::formula::{Formula, real_form};
use super::polynomial::Polynomial;
use super::range::{Behaviour, Range};
use crate::base::{Context, Result, parallel};
use crate::poly::{Poly, RatFun, Var};
use crate::render::picture::Parameter;
use crate::render::picture::point::Point;
use crate::render::picture::window::Window;

const BISECTIONS: usize = 16;

pub struct Map {
    components: Vec<FloatFunction>,
    pub ranges: Vec<Range>,
    /// Whether a range reaches a pole at infinity.
    pub escapes: bool,
    pub is_polynomial: bool,
    /// Whether it has no angle and no root. Each zero of a denominator is then a pole.
    pub is_rational: bool,
}

struct FloatFunction {
    numerator: Part,
    denominator: Part,
}

/// A polynomial with real values, prepared for evaluation.
pub enum Part {
    Polynomial(Polynomial),
    Formula(Formula),
}

impl Part {
    pub fn new(poly: &Poly, vars: &[Var], ctx: &Context) -> Result<Self> {
        Ok(if poly.is_plain() {
            Self::Polynomial(Polynomial::new(poly, vars))
        } else {
            Self::Formula(Formula::new(poly, vars, ctx)?)
        })
    }

    pub fn at(&self, t: [f64; 3], ctx: &Context) -> Result<Wide> {
        match self {
            Self::Polynomial(polynomial) => polynomial.at(t, ctx),
            Self::Formula(formula) => formula.at(t, ctx).map(|x| {
                if x.is_finite() {
                    Wide::new(x.clamp(-1e300, 1e300), 0)
                } else {
                    Wide { mantissa: x, exponent: 0 }
                }
            }),
        }
    }

    fn root_sizes(&self, k: usize) -> Vec<f64> {
        if let Self::Polynomial(polynomial) = self { polynomial.root_sizes(k) } else { Vec::new() }
    }
}

/// A point of the image.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// How far along each range its parameters lie, from 0 to 1.
    pub place: Point,
    /// It is infinite on a pole, and not a number where the map is not real.
    pub point: Point,
    /// A bit for the sign of each denominator. Where two samples differ, a pole lies between them.
    pub signs: u8,
}

impl From<Point> for Sample {
    /// A point that has no parameters.
    fn from(point: Point) -> Self {
        Self { place: Point::default(), point, signs: 0 }
    }
}

impl Map {
    pub fn new(functions: &[RatFun], parameters: &[Parameter], ctx: &Context) -> Result<Self> {
        let functions = &functions.iter().map(|f| real_form(f, ctx)).collect::<Result<Vec<_>>>()?;
        let vars: Vec<Var> = parameters.iter().map(|parameter| parameter.var.clone()).collect();
        let quotient = |f: &RatFun| {
            Ok(FloatFunction {
                numerator: Part::new(f.numerator(), &vars, ctx)?,
                denominator: Part::new(f.denominator(), &vars, ctx)?,
            })
        };
        let components = functions.iter().map(quotient).collect::<Result<Vec<_>>>()?;
        // A variable within an angle or a root is stepped through evenly, as one that grows is.
        let grows = |var: &Var| {
            functions.iter().any(|f| {
                f.numerator().degree(var) > f.denominator().degree(var)
                    || f.vars().iter().any(|own| own != var && own.names().contains(var))
            })
        };
        let range = |(k, parameter): (usize, &Parameter)| {
            let behaviour = Behaviour { scale: scale(&components, k), grows: grows(&vars[k]) };
            Range::new(parameter, behaviour, vars.len() == 1)
        };
        let ranges: Vec<Range> = parameters.iter().enumerate().map(range).collect();
        Ok(Self {
            escapes: ranges.iter().any(|range| !range.is_finite() && grows(&range.var)),
            is_polynomial: functions.iter().all(|f| f.as_poly().is_some()),
            is_rational: functions.iter().all(RatFun::is_plain),
            components,
            ranges,
        })
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.components.len()
    }

    fn parameters(&self, place: Point) -> [f64; 3] {
        [0, 1, 2].map(|k| self.ranges.get(k).map_or(1.0, |range| range.at(place[k])))
    }

    pub fn at(&self, place: Point, ctx: &Context) -> Result<Sample> {
        ctx.check()?;
        let t = self.parameters(place);
        let mut sample = Sample { place, point: Point::default(), signs: 0 };
        for (i, FloatFunction { numerator, denominator }) in self.components.iter().enumerate() {
            let divisor = denominator.at(t, ctx)?;
            sample.point[i] = numerator.at(t, ctx)?.over(divisor);
            sample.signs |= u8::from(divisor.mantissa < 0.0) << i;
        }
        Ok(sample)
    }

    pub fn at_each(&self, places: &[Point], ctx: &Context) -> Result<Vec<Sample>> {
        parallel::map(true, places.len(), |k| self.at(places[k], ctx)).into_iter().collect()
    }

    pub fn between(&self, a: &Sample, b: &Sample, ctx: &Context) -> Result<Sample> {
        self.at(a.place.towards(b.place, 0.5), ctx)
    }

    /// Where the image leaves the window on the way from a sample inside to one outside.
    pub fn last_within(
        &self,
        window: &Window,
        inside: &Sample,
        outside: &Sample,
        ctx: &Context,
    ) -> Result<Sample> {
        let (mut inside, mut outside) = (*inside, *outside);
        for _ in 0..BISECTIONS {
            let middle = self.between(&inside, &outside, ctx)?;
            let stays = window.contains(middle.point) && middle.signs == inside.signs;
            *if stays { &mut inside } else { &mut outside } = middle;
        }
        Ok(inside)
    }

    /// The binary logarithm of the product of the denominators' absolute values.
    pub fn denominator_size(&self, place: Point, ctx: &Context) -> Result<f64> {
        ctx.check()?;
        let t = self.parameters(place);
        self.components.iter().map(|f| Ok(f.denominator.at(t, ctx)?.log2())).sum()
    }
}

/// The typical size of the zeros and poles in variable `k`: 1, unless none is near that.
fn scale(components: &[FloatFunction], k: usize) -> f64 {
    let parts = components.iter().flat_map(|f| [&f.numerator, &f.denominator]);
    let mut sizes: Vec<f64> = parts.flat_map(|part| part.root_sizes(k)).collect();
    sizes.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    match sizes.first() {
        Some(nearest) if nearest.abs() > 2.0 => {
            sizes[(sizes.len() - 1) / 2].clamp(-400.0, 400.0).exp2()
        }
        _ => 1.0,
    }
}
