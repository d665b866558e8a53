//! The algebra of functions on a finite set of points, modulo a prime.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::division::PolyRing;
use super::f4::Trace;
use super::multiplication::{Multiplication, Product};
use super::staircase::{Extent, standard_monomials};
use crate::base::{Context, Result};
use crate::modular::{
    Attempt, Field, Matrix, Monomial, Order, Sparse, UniPoly, generically, kernels,
};
use crate::poly::{Poly, Specialization, Var};

/// A quotient of finite dimension of a polynomial ring over a prime field.
pub struct FiniteAlgebra<'a> {
    polys: PolyRing<'a, Field>,
    width: usize,
    basis: Vec<Sparse>,
    /// The exponents of the monomials that no leading monomial divides, sorted.
    staircase: Vec<Vec<u32>>,
}

impl<'a> PolyRing<'a, Field> {
    pub fn at(at: &Specialization, order: Order, ctx: &'a Context) -> Self {
        Self { ring: at.field, order, ctx }
    }

    /// The images that are not zero.
    pub fn images(self, polys: &[Poly], vars: &[Var], at: &Specialization) -> Attempt<Vec<Sparse>> {
        let images = polys.iter().map(|f| Ok(at.sparse(f, vars)?.sorted(self.order)));
        images.filter(|f| !f.as_ref().is_ok_and(Sparse::is_zero)).collect()
    }
}

fn raised(exponents: &[u32], k: usize) -> Vec<u32> {
    let mut raised = exponents.to_vec();
    raised[k] += 1;
    raised
}

impl<'a> FiniteAlgebra<'a> {
    /// The quotient by the images of `generators`. It is unlucky if they have infinitely many
    /// common zeros.
    pub fn new(
        generators: &[Poly],
        vars: &[Var],
        at: &Specialization,
        trace: &Trace,
        ctx: &'a Context,
    ) -> Attempt<Self> {
        let polys = PolyRing::at(at, Order::Tdeg, ctx);
        let basis = polys.f4(&polys.images(generators, vars, at)?, trace)?;
        generically(matches!(Extent::of(&basis, vars.len(), ctx)?, Extent::Finite(_)))?;
        Ok(Self::with_basis(basis, vars.len(), polys)?)
    }

    /// The same for a Gröbner basis with finitely many zeros. It is unlucky if a leading term
    /// vanishes, and otherwise has the dimension of the exact quotient.
    pub fn from_basis(
        basis: &[Poly],
        vars: &[Var],
        order: Order,
        at: &Specialization,
        ctx: &'a Context,
    ) -> Attempt<Self> {
        let polys = PolyRing::at(at, order, ctx);
        let images = polys.images(basis, vars, at)?;
        let keeps_lead = |(f, image): (&Poly, &Sparse)| {
            f.exponents(vars).rows().all(|row| order.compare_exponents(row, &image.lead()).is_le())
        };
        generically(images.len() == basis.len() && basis.iter().zip(&images).all(keeps_lead))?;
        let monic = images.into_iter().map(|f| polys.normalized(f)).collect::<Result<_>>()?;
        Ok(Self::with_basis(monic, vars.len(), polys)?)
    }

    /// For a reduced, monic basis with finitely many zeros.
    pub(super) fn with_basis(
        basis: Vec<Sparse>,
        width: usize,
        polys: PolyRing<'a, Field>,
    ) -> Result<Self> {
        Ok(Self { polys, width, staircase: standard_monomials(&basis, width)?, basis })
    }

    /// The number of points, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// The part of the algebra on the points where none of `polys` is zero.
    ///
    /// A high power of their product is zero at the other points and a unit at these, so the
    /// ideal wanted is its annihilator.
    pub fn without_zeros_of(
        &self,
        polys: &[Poly],
        vars: &[Var],
        at: &Specialization,
    ) -> Attempt<Self> {
        let mut power = self.one()?;
        for poly in polys {
            power = self
                .product(&self.reduce(at.sparse(poly, vars)?.sorted(self.polys.order))?, &power)?;
        }
        for _ in 0..self.dimension().next_power_of_two().ilog2() {
            power = self.product(&power, &power)?;
        }
        let polys = PolyRing { order: Order::Plex, ..self.polys };
        Ok(Self::with_basis(self.annihilator(power, self.width)?, self.width, polys)?)
    }

    /// The algebra on the same points, each taken once: by Seidenberg's lemma, the quotient by a
    /// square-free polynomial in each variable.
    pub fn reduced(self) -> Result<Self> {
        let PolyRing { ring, order, ctx } = self.polys;
        let mut nilpotents = Vec::new();
        for k in (0..self.width).rev().filter(|_| self.dimension() > 1) {
            let by_variable = self.multiplication(k, &Trace::default())?;
            let minimal = by_variable.minimal_polynomial(ctx)?;
            let values = minimal.distinct_roots(ring, ctx)?;
            if values.degree() == self.dimension() {
                return Ok(self);
            }
            if values.degree() < minimal.degree() {
                let terms = self.staircase.iter().zip(by_variable.value(&values, ctx)?);
                nilpotents.push(Sparse::new(self.width, terms).sorted(order));
            }
        }
        if nilpotents.is_empty() {
            return Ok(self);
        }
        let polys = PolyRing { order: Order::Tdeg, ..self.polys };
        let generators = self.basis.iter().chain(&nilpotents).map(|f| f.sorted(Order::Tdeg));
        Self::with_basis(
            polys.f4(&Vec::from_iter(generators), &Trace::default())?,
            self.width,
            polys,
        )
    }

    /// Multiplication by variable `k`. The trace must be one that is kept for that variable.
    pub(super) fn multiplication(&self, k: usize, trace: &Trace) -> Result<Multiplication> {
        let field = self.polys.ring;
        let places: FxHashMap<&[u32], usize> =
            self.staircase.iter().map(Vec::as_slice).zip(0..).collect();
        let (mut products, mut border) = (Vec::new(), Vec::new());
        for exponents in &self.staircase {
            let product = raised(exponents, k);
            let place = places.get(&product[..]);
            border.extend(place.is_none().then(|| Monomial::words(product)));
            products.push(place.map_or(Product::Dense, |&place| Product::Standard(place)));
        }
        let mut dense = Matrix::zero(border.len(), self.dimension())?;
        let border: Vec<Monomial> = border.iter().map(|words| Monomial(words)).collect();
        let member = |m: Monomial| self.basis.iter().find(|f| f.lead() == m);
        let others: Vec<Monomial> =
            border.iter().copied().filter(|&m| member(m).is_none()).collect();
        let others = self.polys.rewritings(&others, &self.basis, trace)?;
        let mut others = others.iter();
        for (i, rule) in
            border.iter().filter_map(|&m| member(m).or_else(|| others.next())).enumerate()
        {
            self.polys.ctx.check()?;
            for (monomial, &c) in rule.terms().skip(1) {
                dense.row_mut(i)[places[monomial.exponents()]] = field.neg(c);
            }
        }
        Ok(Multiplication { products, dense, field })
    }

    /// The coordinates of variable `k`.
    pub(super) fn variable(&self, k: usize) -> Result<Vec<u64>> {
        Ok(self.coordinates(&self.reduce(self.monomial(&raised(&vec![0; self.width], k)))?))
    }

    /// The reduced lexicographic basis of the ideal, by ascending leading monomials.
    pub fn lexicographic_basis(self) -> Result<Vec<Sparse>> {
        match self.polys.order {
            Order::Plex => Ok(self.basis),
            _ => self.annihilator(self.one()?, self.width),
        }
    }

    /// The monic polynomial whose roots are the values of variable `k` on the points, with their
    /// multiplicities. It is the product of the relations that end its Krylov sequences.
    pub fn characteristic_polynomial(&self, k: usize) -> Result<UniPoly> {
        let by_variable = self.multiplication(k, &Trace::default())?;
        let (mut echelon, mut product) = (Echelon::default(), UniPoly::constant(1));
        for exponents in &self.staircase {
            let start = echelon.rows.len();
            if start == self.dimension() {
                break;
            }
            let mut element = self.coordinates(&self.monomial(exponents));
            let relation = loop {
                self.polys.ctx.check()?;
                match echelon.insert(element.clone(), self.polys.ring) {
                    Some(relation) => break relation,
                    None => element = by_variable.times(&element),
                }
            };
            product = product.mul(&UniPoly::new(relation[start..].to_vec()), self.polys.ring);
        }
        Ok(product)
    }

    /// The lexicographic basis of the polynomials in the first `count` variables whose product with
    /// `f` is zero, by the algorithm of Faugère, Gianni, Lazard and Mora (1993): the linear relations
    /// among `f` times the monomials, taken in ascending order. The cost is cubic in the dimension.
    fn annihilator(&self, f: Sparse, count: usize) -> Result<Vec<Sparse>> {
        let (mut basis, mut echelon) = (Vec::<Sparse>::new(), Echelon::default());
        let (mut monomials, mut multiples) = (Vec::<Vec<u32>>::new(), Vec::<Vec<u64>>::new());
        let mut by_variables: Vec<Option<Multiplication>> = (0..count).map(|_| None).collect();
        let origin = vec![0; self.width];
        // Each monomial on the border, with an earlier one and the variable between them.
        let mut border = BTreeMap::from([(origin, None::<[usize; 2]>)]);
        while let Some((exponents, source)) = border.pop_first() {
            if Sparse::any_lead_divides(&basis, &exponents) {
                continue;
            }
            self.polys.ctx.check()?;
            let multiple = match source {
                Some([0, k]) if f.degree() == 0 => {
                    let mut multiple = self.variable(k)?;
                    kernels::scale(self.polys.ring, &mut multiple, f.coefficients()[0]);
                    multiple
                }
                Some([earlier, k]) => match &mut by_variables[k] {
                    Some(known) => known,
                    slot => slot.insert(self.multiplication(k, &Trace::default())?),
                }
                .times(&multiples[earlier]),
                None => self.coordinates(&f),
            };
            if let Some(relation) = echelon.insert(multiple.clone(), self.polys.ring) {
                let ascending = monomials.iter().chain([&exponents]).map(|m| &m[..count]);
                basis.push(Sparse::new(count, ascending.rev().zip(relation.into_iter().rev())));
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

    fn monomial(&self, exponents: &[u32]) -> Sparse {
        Sparse::new(self.width, [(exponents, 1)])
    }

    fn one(&self) -> Result<Sparse> {
        self.reduce(self.monomial(&vec![0; self.width]))
    }

    fn reduce(&self, f: Sparse) -> Result<Sparse> {
        Ok(self.polys.remainder(f, &self.basis)?.multiple)
    }

    fn product(&self, a: &Sparse, b: &Sparse) -> Result<Sparse> {
        let mut sum = Sparse::zero(self.width);
        for (monomial, &c) in a.terms() {
            sum = self.polys.minus(sum, 0, &self.polys.ring.neg(c), monomial, b)?;
        }
        self.reduce(sum)
    }

    fn coordinates(&self, reduced: &Sparse) -> Vec<u64> {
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
) -> Result<Vec<Sparse>> {
    let count = coordinates.len();
    let mut basis = vec![Sparse::in_one_variable(count + 1, count, modulus)];
    for (k, coordinate) in coordinates.iter().enumerate() {
        let mut graph = Sparse::new(count + 1, [(raised(&vec![0; count + 1], k), 1)]);
        let value = Sparse::in_one_variable(count + 1, count, coordinate);
        value.terms().for_each(|(m, &c)| graph.push(m, field.neg(c)));
        basis.push(graph);
    }
    let polys = PolyRing { ring: field, order: Order::Plex, ctx };
    let algebra = FiniteAlgebra::with_basis(basis, count + 1, polys)?;
    algebra.annihilator(algebra.one()?, count)
}

/// Independent vectors in echelon form.
#[derive(Default)]
struct Echelon {
    /// Each row is followed by its expression in the vectors that were inserted.
    rows: Vec<Vec<u64>>,
    pivots: Vec<usize>,
}

impl Echelon {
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
