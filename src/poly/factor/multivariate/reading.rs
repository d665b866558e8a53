//! Reading the terms of a factor from its derivatives along a curve.

use super::split::{LiftedBranch, Split};
use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, Failure, Field, Luck, Primes};
use crate::poly::Poly;
use crate::poly::images::{Code, ExponentialSums, Recurrences, Skeleton, with_room_for};

/// The factors that `limit` terms reveal, and what they leave. One is always left.
pub fn read_factors(
    split: &Split,
    poly: &Poly,
    limit: usize,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<(Vec<Poly>, Poly)> {
    let (mut found, mut rest) = (Vec::new(), poly.clone());
    let risks = (limit as f64).powi(2) * f64::from(poly.total_degree());
    let ctx = &*with_room_for(risks, ctx);
    let field = Primes::new(rng, ctx).draw()?;
    let mut codes = Code::cover(split.graded, field.prime() / 2);
    let whole = codes.pop().filter(|_| codes.is_empty());
    let speeds =
        whole.as_ref().map_or_else(|| split.random_speeds(field, rng), |c| c.weights.clone());
    let limit = whole.as_ref().map_or(limit, |code| limit.min(2 * code.range as usize + 2));
    let Some(mut branch) = split.branch(&speeds, 1, field, ctx).if_lucky()? else {
        return Ok((found, rest));
    };
    let mut open: Vec<_> =
        (0..split.parts.len()).map(|part| (part, Recurrences::default())).collect();
    while branch.length() < limit && !open.is_empty() {
        if branch.extend(limit.min(branch.length() * 5 / 4 + 5), ctx).if_lucky()?.is_none() {
            break;
        }
        for (part, mut recurrences) in std::mem::take(&mut open) {
            let degree = split.parts[part].len() - 1;
            if !recurrences.settle(degree, |power| branch.sequence(part, power), field, ctx)? {
                open.push((part, recurrences));
                continue;
            }
            let reading = Reading { split, branch: &branch, speeds: &speeds, part, recurrences };
            if let Some([factor, quotient]) =
                reading.divide(&rest, whole.as_ref(), rng, ctx).if_lucky()?
            {
                found.push(factor);
                rest = quotient;
            }
            if found.len() + 1 == split.parts.len() {
                return Ok((found, rest));
            }
        }
    }
    Ok((found, rest))
}

/// A factor whose coefficients all follow recurrences.
struct Reading<'a> {
    split: &'a Split<'a>,
    branch: &'a LiftedBranch<'a>,
    speeds: &'a [u64],
    part: usize,
    recurrences: Recurrences,
}

impl<'a> Reading<'a> {
    /// The factor and the quotient of `multiple` by it. `code` is given if the speeds are its
    /// weights.
    fn divide(
        &self,
        multiple: &Poly,
        code: Option<&Code>,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<[Poly; 2]> {
        let skeleton = match code {
            Some(code) => self.read_directly(code, rng, ctx)?,
            None => self.read_by_differences(rng, ctx)?,
        };
        let (split, powers) = (self.split, 0..self.recurrences.0.len());
        let sums_of = |branch: &LiftedBranch, speeds: &[u64]| ExponentialSums {
            field: branch.field,
            point: split.residues(branch.field),
            bases: skeleton.monomials.relative_grades(speeds, branch.field),
            sequences: powers.clone().map(|power| branch.sequence(self.part, power)).collect(),
        };
        let sums = |field: Field, rng: &mut Rng| {
            let speeds = split.random_speeds(field, rng);
            Ok(sums_of(&split.branch(&speeds, skeleton.length(), field, ctx)?, &speeds))
        };
        let verify =
            |factor: Poly| Ok(multiple.checked_div(&factor, ctx)?.map(|rest| [factor, rest]));
        skeleton.complete(&sums_of(self.branch, self.speeds), sums, verify, rng, ctx)
    }

    /// The ratios are the numbers of the monomials, less that of the leading one.
    fn read_directly(&self, code: &Code, rng: &mut Rng, ctx: &Context) -> Attempt<Skeleton<'a>> {
        let (field, mut numbers) = (self.branch.field, Vec::new());
        for recurrence in &self.recurrences.0 {
            // An estimate: finding roots takes several powers of 50 bits, so some hundreds of
            // products for each, where trying a number takes one evaluation.
            let ratios = if code.range < 400 * recurrence.degree() as u64 {
                let all: Vec<u64> = (0..code.range).map(|k| field.sub(k, code.leading)).collect();
                let values = recurrence.values(&all, field, ctx)?;
                all.into_iter().zip(values).filter_map(|(x, y)| (y == 0).then_some(x)).collect()
            } else {
                recurrence.roots(field, rng, ctx)?
            };
            numbers.extend(ratios.into_iter().map(|ratio| field.add(ratio, code.leading)));
        }
        let codes = std::slice::from_ref(code);
        Skeleton::decode(self.split.graded, &self.recurrences, codes, &[numbers])
            .ok_or(Failure::Unlucky)
    }

    /// The monomials are too many to number. With random speeds the ratios lie far apart, so adding
    /// a code's weights to the speeds moves each by its number, and not past the next.
    fn read_by_differences(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Skeleton<'a>> {
        let (field, degree) = (self.branch.field, self.recurrences.0.len());
        let roots = self.recurrences.0.iter().map(|recurrence| recurrence.roots(field, rng, ctx));
        let ratios = roots.collect::<Result<Vec<_>>>()?;
        let gaps = ratios.iter().flat_map(|level| {
            let neighbours = level.iter().zip(level.iter().cycle().skip(1));
            neighbours.map(|(&a, &b)| field.sub(field.sub(b, a), 1))
        });
        let codes = Code::cover(self.split.graded, gaps.min().unwrap_or(0));
        let length = 2 * ratios.iter().map(Vec::len).max().unwrap_or(0) + 2;
        let mut numbers = Vec::new();
        for code in &codes {
            let add = |(&speed, &weight): (&u64, &u64)| field.add(speed, weight);
            let speeds: Vec<u64> = self.speeds.iter().zip(&code.weights).map(add).collect();
            let branch = self.split.branch(&speeds, length, field, ctx)?;
            let mut moved = Recurrences::default();
            moved.settle(degree, |power| branch.sequence(self.part, power), field, ctx)?;
            let mut own = Vec::new();
            for (ratios, recurrence) in ratios.iter().zip(&moved.0) {
                let mut others = recurrence.roots(field, rng, ctx)?;
                others.iter_mut().for_each(|other| *other = field.add(*other, code.leading));
                others.sort_unstable();
                own.extend(ratios.iter().filter_map(|&ratio| {
                    let next = others.get(others.partition_point(|&other| other < ratio));
                    Some(field.sub(*next.or(others.first())?, ratio))
                }));
            }
            numbers.push(own);
        }
        Skeleton::decode(self.split.graded, &self.recurrences, &codes, &numbers)
            .ok_or(Failure::Unlucky)
    }
}
