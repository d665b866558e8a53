//! Short bases of the span of some polynomials over a number field.

use crate::base::{Context, Result};
use crate::poly::lattice::{self, CoefficientMatrix};
use crate::poly::{Poly, Tower, Var};

/// A lattice is reduced only if the fourth power of its rank, times the square of its entries'
/// length in words, is below this. It is an estimate of a second's work.
const MAX_WORK: f64 = 1e8;

/// A new basis, with the old one in terms of it.
pub struct ShortBasis {
    pub polys: Vec<Poly>,
    /// Linear forms, in which a variable stands for each of `polys`.
    pub old: Vec<Poly>,
}

/// A short basis of the span of independent `polys`, the shortest last; `None` if it is too dear.
///
/// The integer polynomials in the span are a lattice whose rank is their number times the degree of
/// the field. Its short vectors are taken in turn, if they are independent over the field.
pub fn short_basis(polys: &[Poly], vars: &[Var], ctx: &Context) -> Result<Option<ShortBasis>> {
    let tower = Tower::of(polys);
    let words = polys.iter().map(Poly::height).max().unwrap_or(0) as f64 / 64.0 + 1.0;
    if ((polys.len() * tower.degree()?) as f64).powi(4) * words * words > MAX_WORK {
        return Ok(None);
    }
    let mut multiples = Vec::new();
    for number in tower.basis_numbers() {
        for f in polys {
            multiples.push([f.mul(&number, ctx)?.primitive()]);
        }
    }
    let matrix = CoefficientMatrix::of(&multiples, &[]);
    let Some(mut rows) = lattice::saturation(&matrix.columns(), ctx)? else { return Ok(None) };
    lattice::reduce(&mut rows, ctx)?;
    // A marker rides along with each member of the basis through the elimination.
    let names = Poly::parameters(polys, &[]);
    let markers: Vec<Var> =
        (0..polys.len()).map(|k| Var::fresh(&format!("m{k}"), &names)).collect();
    let (mut echelon, mut short) =
        (Echelon { names: &names, markers: &markers, rows: Vec::new() }, Vec::new());
    for f in rows.into_iter().flat_map(|row| matrix.polys(row)) {
        if let Some(marker) = markers.iter().nth_back(short.len())
            && echelon.insert(&f + &marker.into(), ctx)?
        {
            short.insert(0, f);
        }
    }
    let old = polys.iter().map(|f| Ok((-&echelon.reduce(f.clone(), ctx)?).renamed(&markers, vars)));
    Ok(Some(ShortBasis { old: old.collect::<Result<_>>()?, polys: short }))
}

struct Echelon<'a> {
    names: &'a [Var],
    markers: &'a [Var],
    /// Each has the coefficient 1 at a monomial in the names, which the later ones lack.
    rows: Vec<(Vec<u32>, Poly)>,
}

impl Echelon<'_> {
    /// The coefficients of the terms that have no marker.
    fn numbers(&self, f: &Poly) -> impl Iterator<Item = (Vec<u32>, Poly)> + use<> {
        let count = self.markers.len();
        let terms = f.coefficients_in(&[self.markers, self.names].concat()).into_iter();
        terms.filter(move |(row, _)| row[..count].iter().all(|&e| e == 0))
    }

    fn reduce(&self, f: Poly, ctx: &Context) -> Result<Poly> {
        self.rows.iter().try_fold(f, |f, (pivot, row)| {
            let Some((_, c)) = self.numbers(&f).find(|(monomial, _)| monomial == pivot) else {
                return Ok(f);
            };
            Ok(&f - &row.mul(&c, ctx)?)
        })
    }

    /// Returns whether `f` is independent of the rows, markers aside.
    fn insert(&mut self, f: Poly, ctx: &Context) -> Result<bool> {
        let rest = self.reduce(f, ctx)?;
        let Some((pivot, c)) = self.numbers(&rest).next() else { return Ok(false) };
        self.rows.push((pivot, rest.exact_div(&c, ctx)?));
        Ok(true)
    }
}
