//! What the steps about a μ-basis share.

use crate::base::{Context, Result};
use crate::geometry::letters::record_apart;
use crate::geometry::map::{Parametrization, Step, unknowns};
use crate::poly::{Poly, degree_of};

/// A linear system is written out if it has at most so many unknowns.
const UNKNOWNS_TO_SHOW: usize = 16;

/// The paper's names for up to three rows. There are others for more, or if `p` has those.
pub fn row_names(p: &Parametrization) -> Vec<String> {
    let (count, taken) = (p.components().len(), p.names());
    let is_free = |name: &&str| taken.iter().all(|var| var.name() != *name);
    match ["p", "q", "r"].get(..count).filter(|names| names.iter().all(is_free)) {
        Some(names) => names.iter().map(ToString::to_string).collect(),
        None => (1..=count).map(|i| format!("m_{i}")).collect(),
    }
}

/// Adds a formula for each row.
pub fn with_rows(step: Step, p: &Parametrization, rows: &[Vec<Poly>]) -> Step {
    step.with_named(row_names(p), rows.iter().map(|row| &row[..]))
}

/// What a row stands for: a line in the plane, or a plane or hyperplane in space.
pub fn kind(p: &Parametrization) -> &'static str {
    match p.components().len() {
        2 => "line",
        3 => "plane",
        _ => "hyperplane",
    }
}

/// Records the linear systems that the rows of a curve's basis solve, one for each degree.
pub fn curve_systems(
    p: &Parametrization,
    form: &[Poly],
    rows: &[Vec<Poly>],
    ctx: &Context,
) -> Result<()> {
    let (t, degree) = (p.vars(), |row: &Vec<Poly>| degree_of(row, p.vars()));
    let mut known = 0;
    for (round, equal) in rows.chunk_by(|a, b| degree(a) == degree(b)).enumerate() {
        let mu = degree(&equal[0]);
        let multiples: u32 = rows[..known].iter().map(|row| mu - degree(row) + 1).sum();
        let (unknowns, equations) = (form.len() * (mu as usize + 1), degree_of(form, t) + mu + 1);
        let found = match known {
            0 => format!(
                "No lower degree has a solution. Here the solutions have dimension {}",
                equal.len()
            ),
            _ => format!(
                "The solutions have dimension {}, and the multiples of the earlier rows account for {multiples}",
                multiples as usize + equal.len()
            ),
        };
        let mut step = Step::new(format!(
            "For a vector V of degree {mu}, the coefficients of V . P give {equations} linear equations in {unknowns} unknowns, which are solved one power of {} at a time. {found}.",
            t[0]
        ));
        if unknowns <= UNKNOWNS_TO_SHOW {
            let general = general_row(p, mu, round, ctx)?;
            let product = Poly::dot(general.iter().zip(form), ctx)?;
            step = step.with("V", &general[..]);
            for (power, equation) in product.coefficients(&t[0]) {
                step = step.with(format!("E_{power}"), &equation);
            }
        }
        for solution in equal {
            known += 1;
            step = step.with(format!("L_{known}"), &solution[..]);
        }
        record_apart(ctx, || step)?;
    }
    Ok(())
}

/// A row with the unknown coefficients `a0, a1, ...` at its first place, `b0, ...` at the next. A
/// later round goes on in the alphabet.
fn general_row(p: &Parametrization, degree: u32, round: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let length = p.components().len() + 1;
    let entry = |place: usize| {
        let names = unknowns(round * length + place, degree as usize + 1, &p.names());
        let coefficients = Vec::from_iter(names.iter().map(Poly::from));
        Poly::with_coefficients(&p.vars()[0], (0..).zip(&coefficients), ctx)
    };
    (0..length).map(entry).collect()
}
