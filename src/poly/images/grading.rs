//! Weights that single out one term of a polynomial.

use super::Monomials;
use crate::base::{Context, Result, Rng};

/// So many random weights are tried for each size.
const TRIALS: usize = 3;

/// Integer weights `v` of the variables, for the substitution `y_j -> y_j x^(v_j)`.
///
/// If a single term of a polynomial has the highest weight, the same holds for each factor. Every
/// factor but a monomial then has a positive degree in `x`, and a monomial as its leading
/// coefficient. So there is no content to remove, and no leading coefficient to find.
#[derive(Clone, Debug)]
pub(in crate::poly) struct Grading {
    pub weights: Vec<i32>,
    /// A variable of weight 1 or -1. Its exponent follows from the others and the degree in `x`,
    /// so it is set to 1.
    pub pivot: usize,
    /// The highest degree in `x` of the polynomials, once powers of `x` are divided out.
    pub degree: u64,
}

impl Grading {
    /// The grading by one variable, which need not single out a term.
    pub fn by_variable(monomials: &Monomials, place: usize) -> Self {
        let weights = (0..monomials.highs.len()).map(|j| i32::from(j == place)).collect();
        Self { weights, pivot: place, degree: monomials.highs[place].into() }
    }

    /// A grading of low degree in which one term of the first polynomial is the highest. No variable
    /// divides the polynomials.
    ///
    /// Single variables are tried first, then the total degree, then ever larger random weights.
    /// These succeed in the end, as they seldom lie across an edge of the Newton polytope.
    pub fn isolating(polys: &[&Monomials], rng: &mut Rng, ctx: &Context) -> Result<Self> {
        let (first, count) = (polys[0], polys[0].highs.len());
        let high =
            |place: usize| polys.iter().map(|p| u64::from(p.highs[place])).max().unwrap_or(0);
        let mut places: Vec<usize> = (0..count).filter(|&place| first.highs[place] > 0).collect();
        places.sort_by_key(|&place| high(place));
        let mut best = places.iter().find_map(|&place| {
            let is_single =
                |e: u32| first.column(place).iter().filter(|&&own| own == e).count() == 1;
            let sign =
                if is_single(first.highs[place]) { 1 } else { is_single(0).then_some(-1)? };
            let weights = (0..count).map(|j| if j == place { sign } else { 0 }).collect();
            Some(Self { weights, pivot: place, degree: high(place) })
        });
        let (lowest, mut round) = (places[0], 0);
        let mut budget = high(lowest) as f64;
        loop {
            if let Some(found) = best.take_if(|best| best.degree as f64 <= 2.0 * budget) {
                return Ok(found);
            }
            let total = (round == 0).then(|| vec![1; count]);
            let mut random = |_| {
                let mut weight = |place: usize| {
                    let most = ((budget / high(place).max(1) as f64) as i64).min(1 + round * round);
                    rng.between(-most, most) as i32
                };
                (0..count).map(|place| if place == lowest { 1 } else { weight(place) }).collect()
            };
            for weights in total.into_iter().chain((0..TRIALS).map(&mut random)) {
                ctx.check()?;
                let found = Self::with_weights(weights, polys);
                best = best.into_iter().chain(found).min_by_key(|grading| grading.degree);
            }
            (budget, round) = (budget * 1.3, round + 1);
        }
    }

    /// The grading with these weights or their negatives, if either singles out a term.
    fn with_weights(mut weights: Vec<i32>, polys: &[&Monomials]) -> Option<Self> {
        let ends = |grades: &[i64]| {
            grades.iter().fold([i64::MAX, i64::MIN], |[low, high], &g| [low.min(g), high.max(g)])
        };
        let grades = polys[0].grades(&weights);
        let [low, high] = ends(&grades);
        let is_single = |end: i64| grades.iter().filter(|&&grade| grade == end).count() == 1;
        if !is_single(high) {
            is_single(low).then_some(())?;
            weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        let others = polys[1..].iter().map(|p| ends(&p.grades(&weights)));
        let degree = others.chain([[low, high]]).map(|[low, high]| high.abs_diff(low)).max()?;
        let units = (0..weights.len()).filter(|&place| weights[place].abs() == 1);
        let pivot = units.max_by_key(|&place| polys[0].highs[place])?;
        Some(Self { weights, pivot, degree })
    }

    /// The weighted degree of a monomial.
    pub fn grade(&self, exponents: &[u32]) -> i64 {
        exponents.iter().zip(&self.weights).map(|(&e, &w)| i64::from(e) * i64::from(w)).sum()
    }

    /// Values for the variables: `fixed` for the pivot, and a fresh one for each other.
    pub fn point<T: Copy>(&self, fixed: T, mut draw: impl FnMut() -> T) -> Vec<T> {
        (0..self.weights.len()).map(|j| if j == self.pivot { fixed } else { draw() }).collect()
    }
}
