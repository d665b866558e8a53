//! Where a curve meets a curve, a surface or itself, as exact real values of the variables.

use super::map::{Parametrization, Quantity, Step};
use crate::base::{Context, Error, Result};
use crate::geometry::listed;
use crate::groebner::Zeros;
use crate::numbers;
use crate::poly::{Poly, RatFun, Var};
use crate::solving::{Problem, RealPoint, System, real_points_on_curve};

/// The closed range of a variable. An end that is missing is infinite.
pub type Range = [Option<RatFun>; 2];

/// A part of a curve or a surface.
pub struct Piece {
    pub p: Parametrization,
    /// One for each variable.
    pub ranges: Vec<Range>,
}

/// How two pieces meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    Transversal,
    Tangent,
    /// The derivatives of one piece span no tangent there, as at a cusp or a repeated control point.
    Singular,
}

pub struct Intersection {
    /// Those of the first piece's variable, and then of the second's.
    pub values: Vec<RatFun>,
    pub contact: Contact,
}

impl Piece {
    /// The same in variables that are none of `taken`.
    fn apart_from(&self, taken: &[Var]) -> Self {
        let mut vars = self.p.vars().to_vec();
        for k in 0..vars.len() {
            if taken.contains(&vars[k]) {
                vars[k] = Var::fresh(vars[k].name(), &[taken, &vars].concat());
            }
        }
        self.renamed(vars)
    }

    fn renamed(&self, vars: Vec<Var>) -> Self {
        let components =
            self.p.components().iter().map(|f| f.renamed(self.p.vars(), &vars)).collect();
        Self { p: Parametrization::unchecked(components, vars), ranges: self.ranges.clone() }
    }
}

/// That two pieces in different variables take the same value, within their ranges.
fn meeting(pieces: [&Piece; 2], ctx: &Context) -> Result<Problem> {
    let mut problem = Problem::default();
    for Piece { p, ranges } in pieces {
        problem.unknowns.extend_from_slice(p.vars());
        p.vars()
            .iter()
            .zip(ranges)
            .try_for_each(|(var, range)| problem.confine(var, range, ctx))?;
    }
    let mut sides = pieces[0].p.components().iter().zip(pieces[1].p.components());
    sides.try_for_each(|(left, right)| problem.equate(left, right, ctx)).map(|()| problem)
}

/// The common points of a curve and another piece in the same space, ascending.
pub fn intersections(curve: &Piece, other: &Piece, ctx: &Context) -> Result<Vec<Intersection>> {
    let problem = meeting([curve, &other.apart_from(curve.p.vars())], ctx)?;
    let text =
        "A common point is a solution of P = Q. Clearing denominators gives these equations.";
    let overlap = match other.p.is_curve() {
        true => {
            "the curves overlap: infinitely many pairs of values in the ranges give common points"
        }
        false => {
            "the curve and the surface overlap: infinitely many values in the ranges give common points"
        }
    };
    solutions(&problem, text, overlap, ctx)
}

/// The pairs of different values that give one point of a curve, the lower first, ascending.
pub fn self_intersections(curve: &Piece, ctx: &Context) -> Result<Vec<Intersection>> {
    let names =
        [1, 2].map(|k| Var::new(&format!("{}{k}", curve.p.vars()[0].name().trim_matches('`'))));
    let [first, second] = names.each_ref().map(|var| curve.renamed(vec![var.clone()]));
    let mut problem = meeting([&first, &second], ctx)?;
    let gap = RatFun::from(&Poly::from(&names[1]) - &(&names[0]).into());
    problem.zero =
        problem.zero.iter().map(|f| numbers::div(f, &gap, ctx)).collect::<Result<_>>()?;
    problem.nonzero.push(gap.clone());
    problem.bounds.push(gap);
    let text = "Two values give one point if P takes the same value at both. Clearing denominators, and dividing by their difference, gives these equations.";
    let overlap =
        "the curve overlaps itself: it passes twice through infinitely many points in the range";
    solutions(&problem, text, overlap, ctx)
}

fn solutions(
    problem: &Problem,
    text: &str,
    overlap: &str,
    ctx: &Context,
) -> Result<Vec<Intersection>> {
    let system = System::new(&problem.real(ctx)?, ctx)?;
    ctx.record(|| Step::new(text).with_each("G", &system.equations));
    let Zeros::Finite(points) = real_points_on_curve(&system, &ctx.silent())? else {
        return Err(Error::input(overlap));
    };
    if let Some(point) = points.first().filter(|_| ctx.is_recording()) {
        let mut step = Step::new(
            "Eliminating the other variables leaves a polynomial in each. Descartes' rule of signs isolates the real solutions, and exact signs tell which lie in the ranges.",
        );
        for (k, var) in system.unknowns.iter().enumerate() {
            let factors = point.factors(k, ctx)?.iter().map(|f| (f.clone(), 1)).collect();
            step = step.with(format!("E_{var}"), Quantity::Product(factors));
        }
        ctx.record(|| step);
    }
    let column = |var| system.equations.iter().map(|f| f.derivative(var)).collect();
    let jacobian: Vec<Vec<Poly>> = system.unknowns.iter().map(column).collect();
    let found = |point: &RealPoint| {
        Ok(Intersection { values: point.exact(ctx)?, contact: contact(point, &jacobian, ctx)? })
    };
    let mut all = points.iter().map(found).collect::<Result<Vec<_>>>()?;
    all.sort_by(|a, b| {
        let mut orders = a.values.iter().zip(&b.values).map(|(a, b)| numbers::order(a, b));
        orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
    });
    ctx.record(|| {
        let solutions = Quantity::List(all.iter().map(|own| own.values[..].into()).collect());
        let text =
            format!("These are the real solutions {} in the ranges.", listed(&system.unknowns));
        Step::new(text).with("solutions", solutions)
    });
    Ok(all)
}

/// At a solution, the columns of the equations' Jacobian matrix are the derivatives of the pieces,
/// with each row times a number that is not zero.
fn contact(point: &RealPoint, jacobian: &[Vec<Poly>], ctx: &Context) -> Result<Contact> {
    Ok(if !point.are_dependent(jacobian, ctx)? {
        Contact::Transversal
    } else if point.are_dependent(&jacobian[..1], ctx)?
        || point.are_dependent(&jacobian[1..], ctx)?
    {
        Contact::Singular
    } else {
        Contact::Tangent
    })
}
