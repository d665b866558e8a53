//! Counts that are taken modulo random primes until enough of them agree.

use crate::base::{Context, Error, Result, parallel};
use crate::modular::{Evaluation, Luck, MAX_UNLUCKY};
use crate::poly::{Poly, Specialization, Tower, Trials, Var, degree_of};

/// The most equal trials that are asked for. Input that would need more raises a doubt.
const MAX_VOTES: usize = 11;
/// So many must agree then.
const DOUBTFUL_VOTES: usize = 5;
/// In three or more variables no bound is derived, and so many trials must agree.
const UNBOUNDED_VOTES: usize = 3;
/// Trials run on several threads from this degree on, for a curve and for a surface. On two cores,
/// dense surfaces of degree 8, 14 and 30 took 5.5, 7.8 and 27 ms with threads, and 4.6, 7.7 and 34
/// ms without. For curves, threads began to pay between degrees 400 and 800.
const PARALLEL_DEGREE: [f64; 2] = [600.0, 14.0];

/// Repeats a count with independent primes and points, until one value has come up so often that
/// it is wrong with probability below 2^-42. Where that cannot be had, it raises a doubt.
///
/// The trial combines `polys`, which have integer coefficients, into curves in `vars`. It takes the
/// degree of their gcd, or for two `vars` of up to three gcds of their resultants in the second.
/// `docs/certainty.md` derives the bound for such trials.
pub fn vote(
    polys: &[Poly],
    vars: &[Var],
    ctx: &Context,
    trial: &Evaluation<Specialization, usize>,
) -> Result<u64> {
    let sides: Vec<f64> =
        vars.chunks(1).map(|var| f64::from(degree_of(polys, var)) + 1.0).collect();
    let needed = match vars.len() {
        3.. => UNBOUNDED_VOTES,
        _ => votes_needed(polys, vars, &sides, ctx.prime_bits()).unwrap_or_else(|| {
            ctx.raise_doubt();
            DOUBTFUL_VOTES
        }),
    };
    let least = PARALLEL_DEGREE.get(vars.len() - 1).unwrap_or(&f64::INFINITY);
    let is_long = sides.iter().any(|side| side > least);
    let (mut trials, mut votes, mut best) = (Trials::over(polys, vars, ctx), Vec::new(), 0);
    for _ in 0..MAX_UNLUCKY {
        let jobs = (best..needed).map(|_| trials.draw()).collect::<Result<Vec<_>>>()?;
        let run = |k: usize| trial(&jobs[k].0, &mut jobs[k].1.clone()).if_lucky();
        for count in parallel::map(is_long, jobs.len(), run) {
            let Some(count) = count? else { continue };
            votes.push(count);
            best = best.max(votes.iter().filter(|&&vote| vote == count).count());
            if best == needed {
                return Ok(count as u64);
            }
        }
    }
    Err(Error::internal("the trials for a degree did not agree"))
}

/// The least `k` with `(4 e)^k < 2^-40`, where `e` bounds the chance that a trial is wrong; `None`
/// if there is none up to the limit. `sides` are one more than the degrees in `vars`.
fn votes_needed(polys: &[Poly], vars: &[Var], sides: &[f64], prime_bits: u32) -> Option<usize> {
    let highest =
        |measure: &dyn Fn(&Poly) -> u64| polys.iter().map(measure).max().unwrap_or(0) as f64;
    let (count, parameters) = (polys.len() as f64, Poly::parameters(polys, vars));
    // A trial is right unless a product of minors vanishes. `order` bounds its degree in the
    // curves' coefficients, and `stalls` the points at which Euclid's algorithm gives up.
    let (order, stalls) = match *sides {
        [width, height] => {
            let resultant = 2.0 * width * height;
            (16.0 * resultant * height + count, 2.0 * (resultant + 16.0) * resultant * height)
        }
        _ => (4.0 * sides[0] + count, 0.0),
    };
    // The degree of those coefficients in the random numbers, and their length.
    let degree =
        1.0 + highest(&|f| u64::from(f.total_degree()) + u64::from(f.degree_in(&parameters)));
    let terms = polys.iter().map(Poly::term_count).sum::<usize>() as f64;
    let bits = 2.0 * (highest(&|f| f.height() + f.content().numer().bits()) + terms.log2() + 1.0);
    // A bad prime divides the norm, which is `d` times as long, and one prime in `d` is drawn from.
    let tower = Tower::of(polys);
    let bits = (bits + 2.0 * tower.height()) * (tower.degree().ok()? as f64).powi(2);
    let size = f64::from(prime_bits - 1);
    // More than 2^(b-1) / b primes have b bits.
    let wrong = order * (degree + bits / size * f64::from(prime_bits)) / size.exp2();
    let margin = -(8.0 * wrong).log2();
    let is_bounded = margin * MAX_VOTES as f64 > 40.0 && stalls < size.exp2() / 3.0;
    is_bounded.then(|| (40.0 / margin) as usize + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, vars};

    #[test]
    fn larger_input_takes_more_votes_until_the_bound_fails() {
        let votes = |degree: u32, other: u32| {
            let polys = [poly(&format!("s^{degree}+t^{other}+1")), poly("s*t")];
            let sides = [degree, other].map(|d| f64::from(d + 1));
            votes_needed(&polys, &vars("s t"), &sides, 50)
        };
        assert_eq!([votes(8, 8), votes(64, 64), votes(2000, 2)], [Some(2), Some(3), Some(3)]);
        assert!(votes(350, 350).is_some_and(|k| k > 3));
        assert_eq!(votes(1000, 1000), None);
    }
}
