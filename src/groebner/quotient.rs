//! The algebra of functions on a finite set of points, modulo a prime.

use std::collections::{BTreeMap, BTreeSet};

use super::buchberger::buchberger;
use super::polynomial::{Monomial, Order, Polynomial};
use super::{Residues, Sample};
use crate::base::{Context, Error, Result};
use crate::modular::{Field, UniPoly, kernels};
use crate::poly::{Poly, Var};

/// The most points, with multiplicity. The linear algebra stores twice its square in words.
const MAX_DIMENSION: usize = 8000;

type Element = Polynomial<u64>;

/// A quotient of finite dimension of a polynomial ring over a prime field.
pub struct Quotient {
    field: Field,
    width: usize,
    order: Order,
    basis: Vec<Element>,
    /// The exponents of the monomials that no leading monomial divides, sorted.
    staircase: Vec<Vec<u32>>,
}

/// The exponents that none of `leads` divides, sorted; `None` if there are more than `limit`.
pub(super) fn staircase(leads: &[Monomial], width: usize, limit: usize) -> Option<Vec<Vec<u32>>> {
    let (mut found, mut border) = (Vec::new(), BTreeSet::from([vec![0; width]]));
    while let Some(exponents) = border.pop_first() {
        let words = Monomial::words(exponents.iter().copied());
        if !leads.iter().any(|lead| lead.divides(Monomial(&words))) {
            border.extend((0..width).map(|k| raised(&exponents, k)));
            found.push(exponents);
            if found.len() > limit {
                return None;
            }
        }
    }
    Some(found)
}

fn raised(exponents: &[u32], k: usize) -> Vec<u32> {
    let mut raised = exponents.to_vec();
    raised[k] += 1;
    raised
}

impl Quotient {
    /// The quotient by the images of `generators`; `None` if the prime divides a denominator, or
    /// if they have infinitely many common zeros.
    pub fn new(
        generators: &[Poly],
        vars: &[Var],
        sample: &Sample,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let Some(images) = sample.images(generators, vars, Order::Tdeg) else { return Ok(None) };
        let basis = buchberger(images, &sample.field, ctx)?;
        let is_bounded =
            |k: usize| basis.iter().any(|g| g.lead().exponents()[k] == g.lead().degree());
        (0..vars.len())
            .all(is_bounded)
            .then(|| Self::with_basis(basis, vars.len(), Order::Tdeg, sample.field))
            .transpose()
    }

    /// The same for a Gröbner basis with finitely many zeros; `None` if a leading term vanishes.
    pub fn from_basis(
        basis: &[Poly],
        vars: &[Var],
        order: Order,
        sample: &Sample,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let reduce = |f: &Poly| {
            let (exponents, found) = (f.exponents(vars), sample.ordered(f, vars, order)?);
            let is_kept = |row| order.compare_exponents(row, found.lead().exponents()).is_le();
            (!found.is_zero() && exponents.rows().all(is_kept)).then_some(found)
        };
        let Some(images) = basis.iter().map(reduce).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let monic = images.into_iter().map(|f| f.normalized(&sample.field, ctx));
        Self::with_basis(monic.collect::<Result<_>>()?, vars.len(), order, sample.field).map(Some)
    }

    fn with_basis(basis: Vec<Element>, width: usize, order: Order, field: Field) -> Result<Self> {
        let leads: Vec<_> = basis.iter().map(Element::lead).collect();
        let staircase = staircase(&leads, width, MAX_DIMENSION).ok_or_else(|| {
            Error::Limit(format!("the number of solutions, with multiplicity, would pass the limit of {MAX_DIMENSION}"))
        })?;
        Ok(Self { field, width, order, basis, staircase })
    }

    /// The number of points, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// The part of the algebra on the points where none of `polys` is zero; `None` if the prime
    /// divides a denominator.
    ///
    /// A high power of their product is zero at the other points and a unit at these, so the
    /// ideal wanted is its annihilator.
    pub fn without_zeros_of(
        &self,
        polys: &[Poly],
        vars: &[Var],
        sample: &Sample,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let mut power = self.one(ctx)?;
        for poly in polys {
            let Some(factor) = sample.ordered(poly, vars, self.order) else { return Ok(None) };
            power = self.product(&self.reduce(factor, ctx)?, &power, ctx)?;
        }
        for _ in 0..self.dimension().next_power_of_two().ilog2() {
            power = self.product(&power, &power, ctx)?;
        }
        Self::with_basis(
            self.annihilator(power, self.width, ctx)?,
            self.width,
            Order::Plex,
            self.field,
        )
        .map(Some)
    }

    /// The algebra on the same points, each taken once: by Seidenberg's lemma, the quotient by a
    /// square-free polynomial in each variable.
    pub fn reduced(self, ctx: &Context) -> Result<Self> {
        let mut generators = self.basis.clone();
        for k in 0..self.width {
            let values = distinct_roots(&self.characteristic_polynomial(k, ctx)?, self.field, ctx)?;
            if values.degree() == self.dimension() {
                return Ok(self);
            }
            let terms = Residues::from(&values);
            let terms = terms.terms().map(|(e, c)| {
                ((0..self.width).map(|i| if i == k { e[0] } else { 0 }).collect(), c)
            });
            generators.push(Element::new(
                self.width,
                self.order,
                Residues::from_iter(terms).terms(),
            ));
        }
        Self::with_basis(
            buchberger(generators, &self.field, ctx)?,
            self.width,
            self.order,
            self.field,
        )
    }

    /// The reduced lexicographic basis of the ideal, by ascending leading monomials.
    pub fn lexicographic_basis(&self, ctx: &Context) -> Result<Vec<Residues>> {
        Ok(match self.order {
            Order::Plex => self.basis.iter().map(Residues::from).collect(),
            _ => self
                .annihilator(self.one(ctx)?, self.width, ctx)?
                .iter()
                .map(Residues::from)
                .collect(),
        })
    }

    /// The monic polynomial whose roots are the values of variable `k` on the points, with their
    /// multiplicities. It is the product of the relations that end its Krylov sequences.
    pub fn characteristic_polynomial(&self, k: usize, ctx: &Context) -> Result<UniPoly> {
        let form = self.monomial(&raised(&vec![0; self.width], k));
        let (mut span, mut product) = (Span::default(), UniPoly::constant(1));
        for exponents in &self.staircase {
            let start = span.rows.len();
            if start == self.dimension() {
                break;
            }
            let mut element = self.monomial(exponents);
            let relation = loop {
                match span.insert(self.coordinates(&element), self.field) {
                    Some(relation) => break relation,
                    None => element = self.product(&form, &element, ctx)?,
                }
            };
            product = product.mul(&UniPoly::new(relation[start..].to_vec()), self.field);
        }
        Ok(product)
    }

    /// The lexicographic basis of the polynomials in the first `count` variables whose product with
    /// `f` is zero, by the algorithm of Faugère, Gianni, Lazard and Mora (1993): the linear relations
    /// among `f` times the monomials, taken in ascending order. The cost is cubic in the dimension.
    fn annihilator(&self, f: Element, count: usize, ctx: &Context) -> Result<Vec<Element>> {
        let (mut basis, mut span) = (Vec::<Element>::new(), Span::default());
        let (mut monomials, mut multiples) = (Vec::<Vec<u32>>::new(), Vec::<Element>::new());
        let origin = vec![0; self.width];
        // Each monomial on the border, with an earlier one and the variable between them.
        let mut border = BTreeMap::from([(origin.clone(), None::<[usize; 2]>)]);
        while let Some((exponents, source)) = border.pop_first() {
            let words = Monomial::words(exponents.iter().copied());
            if basis.iter().any(|g| g.lead().divides(Monomial(&words))) {
                continue;
            }
            let multiple = match source {
                Some([earlier, k]) => {
                    self.product(&self.monomial(&raised(&origin, k)), &multiples[earlier], ctx)?
                }
                None => f.clone(),
            };
            if let Some(relation) = span.insert(self.coordinates(&multiple), self.field) {
                let terms = monomials.iter().chain([&exponents]).map(Vec::as_slice).zip(relation);
                basis.push(Element::new(self.width, Order::Plex, terms.filter(|&(_, c)| c != 0)));
            } else {
                border.extend(
                    (0..count).map(|k| (raised(&exponents, k), Some([monomials.len(), k]))),
                );
                monomials.push(exponents);
                multiples.push(multiple);
            }
        }
        Ok(basis)
    }

    fn monomial(&self, exponents: &[u32]) -> Element {
        Element::new(self.width, self.order, [(exponents, 1)])
    }

    fn one(&self, ctx: &Context) -> Result<Element> {
        self.reduce(self.monomial(&vec![0; self.width]), ctx)
    }

    fn reduce(&self, f: Element, ctx: &Context) -> Result<Element> {
        let divisors: Vec<_> = self.basis.iter().collect();
        Ok(f.remainder(&divisors, &self.field, ctx)?.multiple)
    }

    fn product(&self, a: &Element, b: &Element, ctx: &Context) -> Result<Element> {
        let mut sum = Element::new(self.width, self.order, []);
        for (monomial, &c) in a.terms() {
            sum = sum.minus(0, &self.field.neg(c), monomial, b, &self.field, ctx)?;
        }
        self.reduce(sum, ctx)
    }

    fn coordinates(&self, reduced: &Element) -> Vec<u64> {
        let mut vector = vec![0; self.dimension()];
        for (monomial, &c) in reduced.terms() {
            vector[self.staircase.partition_point(|step| &step[..] < monomial.exponents())] = c;
        }
        vector
    }
}

/// The lexicographic basis of the points with these coordinates at the roots of a monic `modulus`.
pub fn ideal_of_points(
    coordinates: &[UniPoly],
    modulus: &UniPoly,
    field: Field,
    ctx: &Context,
) -> Result<Vec<Residues>> {
    let (count, origin) = (coordinates.len(), vec![0; coordinates.len() + 1]);
    let element = |lead: Option<usize>, tail: &UniPoly| {
        let in_root = |(&c, power): (&u64, u32)| ([&origin[..count], &[power]].concat(), c);
        let terms = tail.coefficients().iter().zip(0..).map(in_root);
        let terms: Residues = terms.chain(lead.map(|k| (raised(&origin, k), 1))).collect();
        Element::new(count + 1, Order::Plex, terms.terms())
    };
    let graph = (0..count).map(|k| element(Some(k), &UniPoly::zero().sub(&coordinates[k], field)));
    let basis = [element(None, modulus)].into_iter().chain(graph).collect();
    let quotient = Quotient::with_basis(basis, count + 1, Order::Plex, field)?;
    let without_root =
        |f: &Element| f.terms().map(|(m, &c)| (m.exponents()[..count].to_vec(), c)).collect();
    Ok(quotient.annihilator(quotient.one(ctx)?, count, ctx)?.iter().map(without_root).collect())
}

/// The polynomial with the same roots, each taken once. The degree must be below the prime.
pub fn distinct_roots(f: &UniPoly, field: Field, ctx: &Context) -> Result<UniPoly> {
    Ok(f.quotient(&f.gcd(&f.derivative(field), field, ctx)?, field))
}

/// Independent vectors in echelon form.
#[derive(Default)]
struct Span {
    /// Each row is followed by its expression in the vectors that were inserted.
    rows: Vec<Vec<u64>>,
    pivots: Vec<usize>,
}

impl Span {
    /// Adds an independent vector. For a dependent one, returns the weights of the earlier ones
    /// and then its own, 1, in a sum that is zero.
    fn insert(&mut self, mut vector: Vec<u64>, field: Field) -> Option<Vec<u64>> {
        let length = vector.len();
        vector.resize(length + self.rows.len(), 0);
        vector.push(1);
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let factor = field.neg(vector[pivot]);
            if factor != 0 {
                kernels::add_multiple(field, &mut vector, factor, row);
            }
        }
        let Some((pivot, inverse)) = (0..length).find_map(|i| Some((i, field.inv(vector[i])?)))
        else {
            return Some(vector.split_off(length));
        };
        kernels::scale(field, &mut vector, inverse);
        self.rows.push(vector);
        self.pivots.push(pivot);
        None
    }
}
