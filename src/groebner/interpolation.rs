//! Recovering polynomials over Q(parameters) from their images modulo primes, at sample values.

use super::sample::{Residues, Sample, Support};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::modular::{self, Field, Image, Lifted, Matrix, Primes, Target, UniPoly};
use crate::poly::{Poly, PolyBuilder, Var};

/// So many samples with no two alike point to a bug.
const PATIENCE: usize = 200;

fn have_supports(polys: &[Residues], supports: &[Support]) -> bool {
    polys.iter().map(|f| &f.support).eq(supports)
}

/// Finds polynomials in `vars` over Q(`parameters`) from their images, each up to a factor. They
/// come back primitive, over Z.
///
/// `image` must be the image of one computation over Q(`parameters`) for almost all samples, so it
/// may use its random numbers only in ways that do not show in its result. The result agrees with
/// one more image, at a new prime and a new point.
///
/// The interpolation is dense: a prime takes about the product of twice the partial degrees in the
/// parameters in images.
pub fn lift_polys(
    task: &str,
    vars: &[Var],
    parameters: &[Var],
    rng: &mut Rng,
    ctx: &Context,
    image: impl Fn(&Sample, &mut Rng) -> Result<Option<Vec<Residues>>> + Sync,
) -> Result<Vec<Poly>> {
    let mut probes = rng.fork();
    let mut primes = Primes::new(&mut probes, ctx);
    let mut probe = || {
        let sample = Sample::random(primes.draw()?, parameters, &mut probes);
        Ok(image(&sample, &mut probes)?.map(|polys| Probe { sample, polys }))
    };
    let [mut witness, second] = two_alike(task, &mut probe)?;
    let supports: Vec<Support> = second.polys.into_iter().map(|f| f.support).collect();
    let names: Vec<Var> = vars.iter().chain(parameters.iter().rev()).cloned().collect();
    let whole_image = |field: Field, rng: &mut Rng| {
        let mut sample = Sample { field, names: parameters, values: Vec::new() };
        let usual = |sample: &Sample, rng: &mut Rng| {
            Ok(image(sample, rng)?.filter(|polys| have_supports(polys, &supports)))
        };
        Ok(interpolate(task, &mut sample, &usual, rng, ctx)?.map(|polys| {
            let residues: Vec<u64> = polys.iter().flat_map(|f| &f.coefficients).copied().collect();
            Image {
                shape: (residues.len(), polys.into_iter().map(|f| f.support).collect()),
                residues,
            }
        }))
    };
    let accept = |lifted: Lifted<(usize, Vec<Support>)>| {
        let (mut numerators, mut polys) = (lifted.numerators.into_iter(), Vec::new());
        for support in &lifted.shape.1 {
            ctx.check()?;
            let mut builder = PolyBuilder::new(&names);
            support
                .iter()
                .zip(&mut numerators)
                .for_each(|(exponents, c)| builder.push(exponents, c));
            let poly = builder.finish();
            polys.push(poly.primitive().scaled(&num_traits::signum(poly.content().clone())));
        }
        if witness.agrees_with(&polys, vars) {
            return Ok(Some(polys));
        }
        [witness, _] = two_alike(task, &mut probe)?;
        Ok(None)
    };
    modular::lift(task, Target::Fractions, rng, ctx, whole_image, accept)
}

/// A sample with its image.
struct Probe<'a> {
    sample: Sample<'a>,
    polys: Vec<Residues>,
}

impl Probe<'_> {
    fn agrees_with(&self, polys: &[Poly], vars: &[Var]) -> bool {
        polys.iter().zip(&self.polys).all(|(f, wanted)| {
            self.sample
                .image(f, vars)
                .is_some_and(|found| found.is_proportional_to(wanted, self.sample.field))
        })
    }
}

/// Two images in a row with the same supports, which are then taken for the generic ones.
fn two_alike<'a>(
    task: &str,
    mut probe: impl FnMut() -> Result<Option<Probe<'a>>>,
) -> Result<[Probe<'a>; 2]> {
    let mut previous: Option<Probe> = None;
    for _ in 0..PATIENCE {
        let Some(next) = probe()? else { continue };
        match previous {
            Some(first)
                if first
                    .polys
                    .iter()
                    .map(|f| &f.support)
                    .eq(next.polys.iter().map(|f| &f.support)) =>
            {
                return Ok([first, next]);
            }
            _ => previous = Some(next),
        }
    }
    Err(Error::internal(format!("{task}: no two primes gave results of the same shape")))
}

/// The polynomials modulo a prime in the parameters that `sample` has no values for, whose
/// exponents are appended last parameter first; `None` after an unlucky value.
fn interpolate(
    task: &str,
    sample: &mut Sample,
    image: &impl Fn(&Sample, &mut Rng) -> Result<Option<Vec<Residues>>>,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Vec<Residues>>> {
    let field = sample.field;
    if sample.values.len() == sample.names.len() {
        return Ok(
            image(sample, rng)?.map(|polys| polys.into_iter().map(|f| f.monic(field)).collect())
        );
    }
    let (mut points, mut fits) = (Vec::new(), Vec::<Fit>::new());
    while points.is_empty() || fits.iter().any(|fit| fit.found.is_none()) {
        ctx.check()?;
        if sample.values.is_empty() {
            ctx.progress(task, points.len() as u64, None);
        }
        let x = field.random(rng);
        sample.values.push(x);
        let polys = interpolate(task, sample, image, rng, ctx)?;
        sample.values.pop();
        let Some(polys) = polys.filter(|_| !points.contains(&x)) else { return Ok(None) };
        if points.is_empty() {
            fits = polys.iter().map(|f| Fit::new(f, field, rng)).collect();
        }
        points.push(x);
        for (fit, f) in fits.iter_mut().zip(&polys) {
            if fit.support != f.support {
                return Ok(None);
            }
            fit.add(x, &f.coefficients, field)?;
        }
    }
    fits.into_iter().map(|fit| fit.finish(&points, field, ctx)).collect()
}

/// The coefficients of one polynomial, as rational functions of one parameter.
struct Fit {
    support: Support,
    /// A row of coefficients for each point.
    values: Matrix,
    /// A random combination of the coefficients has their common denominator.
    weights: Vec<u64>,
    /// A basis of the pairs (numerator, denominator) that fit that combination so far.
    pairs: [[UniPoly; 2]; 2],
    /// The pair that has predicted a value.
    found: Option<usize>,
}

impl Fit {
    fn new(f: &Residues, field: Field, rng: &mut Rng) -> Self {
        let (zero, one) = (UniPoly::zero, || UniPoly::constant(1));
        Self {
            support: f.support.clone(),
            values: Matrix::new(f.support.len()),
            weights: f.support.iter().map(|_| field.random_nonzero(rng)).collect(),
            pairs: [[one(), zero()], [zero(), one()]],
            found: None,
        }
    }

    /// The lower pair cancels the error of the higher one, and is then made to vanish at `x`.
    fn add(&mut self, x: u64, coefficients: &[u64], field: Field) -> Result<()> {
        if self.found.is_some() {
            return Ok(());
        }
        self.values.push_row(coefficients);
        limits::check_bytes(
            "the result",
            64.0 * (self.values.height() * self.values.width()) as f64,
        )?;
        let y = modular::kernels::dot(field, &self.weights, coefficients);
        let errors = self
            .pairs
            .each_ref()
            .map(|[a, b]| field.sub(a.evaluate(x, field), field.mul(y, b.evaluate(x, field))));
        self.found = errors.iter().position(|&error| error == 0);
        if self.found.is_none() {
            let low = (self.values.height() + 1) % 2;
            let factor = field.neg(field.div(errors[1 - low], errors[low]).unwrap_or(0));
            let root = UniPoly::new(vec![field.neg(x), 1]);
            for k in 0..2 {
                self.pairs[1 - low][k] =
                    self.pairs[1 - low][k].add_multiple(factor, &self.pairs[low][k], field);
                self.pairs[low][k] = self.pairs[low][k].mul(&root, field);
            }
        }
        Ok(())
    }

    /// The polynomial times the common denominator, by Lagrange's formula.
    fn finish(self, points: &[u64], field: Field, ctx: &Context) -> Result<Option<Residues>> {
        let [numerator, denominator] = &self.pairs[self.found.unwrap_or(0)];
        let count = numerator.degree().max(denominator.degree()) + 1;
        let root = |&x: &u64| UniPoly::new(vec![field.neg(x), 1]);
        let all =
            points[..count].iter().fold(UniPoly::constant(1), |all, x| all.mul(&root(x), field));
        let mut lagrange = Matrix::new(count);
        for x in &points[..count] {
            let others = all.quotient(&root(x), field);
            let Some(weight) =
                field.div(denominator.evaluate(*x, field), others.evaluate(*x, field))
            else {
                return Ok(None);
            };
            lagrange.push_row(others.scaled(weight, field).coefficients());
        }
        let mut terms = Vec::new();
        for (exponents, values) in self.support.iter().zip(self.values.transposed().rows()) {
            ctx.check()?;
            let coefficients = lagrange.combine(values, field).into_iter().enumerate().rev();
            terms.extend(coefficients.map(|(i, c)| ([&exponents[..], &[i as u32]].concat(), c)));
        }
        Ok(Some(Residues::from_iter(terms).monic(field)))
    }
}
