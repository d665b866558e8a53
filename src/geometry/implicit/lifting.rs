//! Relations over Q: learn their terms on one prime, replay on others, lift and verify.

use super::graph::{Graph, ModularGraph};
use super::verify;
use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, Evaluation, Failure, Sparse, generically};
use crate::poly::{Lifting, Poly, Specialization, Trials};

/// What the first prime showed: some relations, and how to find them again.
pub trait Plan: Sync {
    fn relations(&self) -> &[Sparse];

    /// The relations' coefficients for another prime or other parameters, each up to a factor.
    fn replay(&self, at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        super::relation::replay(self.relations(), at, rng, ctx)
    }
}

/// The work on the first prime.
pub type Survey<'a, P> = Evaluation<'a, ModularGraph, P>;

/// Verified relations, with the plan that led to them.
pub struct Found<P> {
    /// Primitive, also in the generic parameters.
    pub polys: Vec<Poly>,
    pub plan: P,
    pub check: verify::Check,
}

/// Finds polynomials that vanish on the graph: in the coordinates, and in the variables too if the
/// relations of the survey are.
pub fn find<P: Plan>(
    task: &str,
    graph: &Graph,
    ctx: &Context,
    survey: &Survey<P>,
) -> Result<Found<P>> {
    let (parameters, names) = (&graph.p.parameters(), graph.names());
    let tower = &graph.p.tower();
    let mut trials =
        Trials::new(&[parameters, tower.generators()].concat(), &(graph.p, graph.coordinates), ctx);
    trials.until_lucky(task, |first, rng| {
        let plan = survey(&graph.at(first)?, rng)?;
        let names = &names[..plan.relations().first().ok_or(Failure::Unlucky)?.width()];
        let replay = |at: &Specialization, rng: &mut Rng| plan.replay(&graph.at(at)?, rng, ctx);
        let lifting =
            Lifting { task, vars: names, parameters, tower, surveyed: plan.relations(), ctx };
        let (polys, check) = lifting.run(first.field, rng, &replay, &mut |polys| {
            let polys = polys.iter().map(|f| f.normalized(ctx)).collect::<Result<Vec<_>>>()?;
            generically(!polys.iter().any(Poly::is_zero))?;
            let check = verify::vanish(&polys, graph, ctx)?.ok_or(Failure::Unlucky)?;
            // That several generate the ideal was shown for the survey's relations, and no others.
            if polys.len() > 1 {
                first.confirm(&polys, names, plan.relations())?;
            }
            Ok((polys, check))
        })?;
        Ok(Found { polys, plan, check })
    })
}
