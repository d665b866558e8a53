//! What the steps about a μ-basis share.

use crate::base::{Context, Result};
use crate::geometry::{Parametrization, Step};
use crate::poly::{Poly, Var, degree_of};

/// A linear system is written out if it has at most so many unknowns.
const UNKNOWNS_TO_SHOW: usize = 16;

/// The paper's names for up to three rows, and numbered ones for more.
pub fn row_name(i: usize, count: usize) -> String {
    if count <= 3 { ["p", "q", "r"][i].to_owned() } else { format!("p_{}", i + 1) }
}

/// Adds a formula for each row.
pub fn with_rows(step: Step, rows: &[Vec<Poly>]) -> Step {
    rows.iter()
        .enumerate()
        .fold(step, |step, (i, row)| step.with(row_name(i, rows.len()), &row[..]))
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
    for equal in rows.chunk_by(|a, b| degree(a) == degree(b)) {
        let mu = degree(&equal[0]);
        let multiples: u32 = rows[..known].iter().map(|row| mu - degree(row) + 1).sum();
        let (unknowns, equations) = (form.len() * (mu as usize + 1), degree_of(form, t) + mu + 1);
        let found = match known {
            0 => format!(
                "No lower degree has a solution. Here the solutions have dimension {}",
                equal.len()
            ),
            _ => format!(
                "The multiples of the earlier rows account for dimension {multiples} among the solutions, and {} is new",
                equal.len()
            ),
        };
        let mut step = Step::new(format!(
            "For L of degree {mu}, the coefficients of L . P give {equations} linear equations in {unknowns} unknowns, which are solved one power of {} at a time. {found}.",
            t[0]
        ));
        if unknowns <= UNKNOWNS_TO_SHOW {
            let general = general_row(p, mu, ctx)?;
            let product = Poly::dot(general.iter().zip(form), ctx)?;
            step = step.with("L", &general[..]);
            for (power, equation) in product.coefficients(&t[0]) {
                step = step.with(format!("E_{power}"), &equation);
            }
        }
        for solution in equal {
            known += 1;
            step = step.with(format!("L_{known}"), &solution[..]);
        }
        ctx.record(|| step);
    }
    Ok(())
}

/// A row with the unknown coefficients `a0, a1, ...` at its first place, `b0, ...` at the next.
fn general_row(p: &Parametrization, degree: u32, ctx: &Context) -> Result<Vec<Poly>> {
    let entry = |letter: char| {
        let unknown = |i| Poly::from(&Var::fresh(&format!("{letter}{i}"), &p.names()));
        let unknowns: Vec<Poly> = (0..=degree).map(unknown).collect();
        Poly::with_coefficients(&p.vars()[0], (0..).zip(&unknowns), ctx)
    };
    ('a'..).take(p.components().len() + 1).map(entry).collect()
}
