//! Moving planes with given terms, as the solutions of a linear system.

use rustc_hash::FxHashMap;

use crate::base::{Context, Result, Rng, Task, Unit};
use crate::geometry::mubasis::vector::{Term, Vector};
use crate::modular::{Field, Matrix};

/// A bound on the degree in one variable.
#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub var: usize,
    pub degree: u32,
}

/// The terms up to a total degree, and within `cap`, in ascending order.
pub fn terms_up_to(degree: u32, cap: Option<Cap>, width: usize) -> Vec<Term> {
    let monomials = (0..=degree).flat_map(|total| (0..=total).map(move |j| [total - j, j]));
    monomials
        .filter(|exponents| cap.is_none_or(|cap| exponents[cap.var] <= cap.degree))
        .flat_map(|exponents| (0..width).rev().map(move |place| Term { exponents, place }))
        .collect()
}

/// Conditions where the variable `t` of `cap` is infinite: as many of the highest coefficients of
/// `L . (u_0 + u_1/t + u_2/t^2 + ...)` vanish as there are vectors `u_i`.
#[derive(Clone, Debug)]
pub struct Jet {
    pub cap: Cap,
    pub series: Vec<Vec<i64>>,
}

impl Jet {
    /// Lowers the degree at one place.
    pub fn at_place(cap: Cap, length: usize, place: usize, width: usize) -> Self {
        let vector = |i| (0..width).map(|j| i64::from(i == 0 && j == place)).collect();
        Self { cap, series: (0..length).map(vector).collect() }
    }

    pub fn random(cap: Cap, length: usize, bound: i64, width: usize, rng: &mut Rng) -> Self {
        let vector = |_| (0..width).map(|_| rng.between(-bound, bound)).collect();
        Self { cap, series: (0..length).map(vector).collect() }
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Constraint {
    /// The coefficient of this monomial in `L . P`.
    Monomial([u32; 2]),
    /// The coefficient of a power of the other variable in a condition of the jet.
    AtInfinity { order: usize, power: u32 },
}

/// The coefficients of the vectors `L` on `unknowns` with `L . form = 0` that satisfy `jet`: a basis
/// in echelon form, by ascending leading terms.
pub fn solutions(
    form: &Vector,
    unknowns: &[Term],
    jet: Option<&Jet>,
    field: Field,
    ctx: &Context,
) -> Result<Matrix> {
    let _solving = task(unknowns, ctx);
    let (mut rows, mut matrix) = (FxHashMap::default(), Matrix::new(unknowns.len()));
    let mut set = |equation: Constraint, column: usize, value: u64| {
        let next = rows.len();
        let row = *rows.entry(equation).or_insert(next);
        if row == next {
            matrix.push_row(&[]);
        }
        matrix.row_mut(row)[column] = value;
    };
    for (column, &Term { exponents, place }) in unknowns.iter().enumerate() {
        ctx.check()?;
        for (term, c) in form.entries().filter(|(term, _)| term.place == place) {
            set(Constraint::Monomial([0, 1].map(|k| exponents[k] + term.exponents[k])), column, c);
        }
        let Some(Jet { cap, series }) = jet else { continue };
        let depth = (cap.degree - exponents[cap.var]) as usize;
        for (order, u) in (depth..series.len()).zip(series) {
            let equation = Constraint::AtInfinity { order, power: exponents[1 - cap.var] };
            set(equation, column, field.reduce(&u[place].into()));
        }
    }
    matrix.kernel(field, ctx)
}

/// Shows the size of a system while it is being solved.
pub fn task(unknowns: &[Term], ctx: &Context) -> Task {
    let task = ctx.task("mu-basis", Unit::Unknown);
    task.report(unknowns.len() as u64, None);
    task
}

/// The vector with these coefficients.
pub fn vector(width: usize, unknowns: &[Term], coefficients: &[u64], field: Field) -> Vector {
    Vector::new(width, unknowns.iter().copied().zip(coefficients.iter().copied()), field)
}
