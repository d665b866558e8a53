//! Lüroth's theorem made effective, with gcds in one variable and no resultant.
//!
//! Everything here works in one variable `t`. All other names are constants of the ground field,
//! so the same code serves a curve and one variable of a surface.

use std::slice;

use crate::base::{Context, Error, Result};
use crate::geometry::{Parametrization, Reparametrization};
use crate::poly::{Poly, RatFun, Var, gcd_all};

/// `P = Q(R)`, where `R` puts `r` for `t` and keeps any other variable.
pub fn in_one_variable(
    p: &Parametrization,
    t: &Var,
    r: RatFun,
    q: Vec<RatFun>,
) -> Reparametrization {
    let inner = p.vars().iter().map(|var| if var == t { r.clone() } else { var.into() });
    Reparametrization { q: p.with_components(q), r: inner.collect() }
}

/// Writes `p` as `Q(R)`, where `R` has the given degree in `t`, which is the map degree of `p` as a
/// curve in `t`. Then `Q` is proper in `t`. The caller verifies the result.
pub fn decompose(
    p: &Parametrization,
    t: &Var,
    degree: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    let r = simplest_quotient(members_from_fibers(p, t, degree, ctx)?, t, ctx)?;
    let q = outer(p.components(), t, &r, ctx)?;
    let found = in_one_variable(p, t, r, q);
    ctx.record(|| {
        found.step(format!("As a curve in {t}, P has map degree {degree}. The gcds of the fibre's equations at two values span a pencil. R puts the quotient of its two simplest members for {t}, and expanding P in powers of that gives P = Q(R)."))
    });
    Ok(found)
}

/// `p_i(t) q_i(value) - q_i(t) p_i(value)` for each component.
pub fn fiber_equations(
    p: &Parametrization,
    t: &Var,
    value: &Poly,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let at = |part: &Poly| part.substitute(slice::from_ref(t), slice::from_ref(value), ctx);
    let equation = |f: &RatFun| {
        let (a, b) = (f.integer_numerator(), f.integer_denominator());
        Poly::cross([&a, &b], [&at(&a)?, &at(&b)?], ctx)
    };
    p.components().iter().map(equation).collect()
}

/// The coefficients of `S(t, s)`, up to constant factors, without computing it.
///
/// For `R = a/b`, `S` is `a(t) b(s) - b(t) a(s)`. Its values at two numbers `s` are another basis
/// of the pencil of `a` and `b`, and any basis gives the same `S`.
fn members_from_fibers(
    p: &Parametrization,
    t: &Var,
    degree: u64,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let mut first: Option<Poly> = None;
    // At most about deg(P)^2 values lie on a singular point or share a fibre with infinity.
    let enough = 4 * i64::from(p.degree(ctx)?).pow(2) + 8;
    for value in (1..enough).map(|k| if k % 2 == 0 { k / 2 } else { -(k / 2) }) {
        let equations = fiber_equations(p, t, &value.into(), ctx)?;
        let keeps_degree = |(f, equation): (&RatFun, &Poly)| {
            f.contains(t) && equation.degree(t) == f.degree_in(slice::from_ref(t))
        };
        // With a point at infinity, a larger fibre could pass for one of the right size.
        if !p.components().iter().zip(&equations).any(keeps_degree) {
            continue;
        }
        let fiber = gcd_all(&equations, ctx)?.primitive_in(slice::from_ref(t), ctx)?;
        if u64::from(fiber.degree(t)) != degree {
            continue;
        }
        match &first {
            Some(first) if *first != fiber => {
                let mut powers = first.coefficients(t);
                powers.append(&mut fiber.coefficients(t));
                let member = |j| {
                    let [a, b] = [first, &fiber].map(|f| f.coefficient(t, j));
                    Poly::cross([first, &fiber], [&a, &b], ctx)
                };
                return powers.into_keys().map(member).collect();
            }
            _ => first = Some(fiber),
        }
    }
    Err(Error::internal("no fibre had the expected size"))
}

/// The quotient of the two simplest members of a pencil, the one of higher degree on top.
pub fn simplest_quotient(members: Vec<Poly>, t: &Var, ctx: &Context) -> Result<RatFun> {
    let primitive = |member: &Poly| member.primitive_in(slice::from_ref(t), ctx);
    let mut members = members.iter().map(primitive).collect::<Result<Vec<_>>>()?;
    members.retain(|member| !member.is_zero());
    members.sort_by_cached_key(|member| {
        (member.term_count(), member.degree_in_unknowns(), member.height(), member.clone())
    });
    members.dedup();
    let [a, b, ..] = &members[..] else { return Err(Error::internal("a pencil has one member")) };
    let (top, bottom) = if a.degree(t) > b.degree(t) { (a, b) } else { (b, a) };
    RatFun::from_coprime(top.clone(), bottom.clone()).normalized(ctx)
}

/// The `Q` with `Q(r) = components`, which must exist.
///
/// Take a basis `a, b` of the pencil of `r` with `deg a > deg b`. The two parts of a component are
/// forms in `a` and `b`, and the products `a^j b^(m-j)` have distinct degrees, so the coefficients
/// follow from a triangular system.
fn outer(components: &[RatFun], t: &Var, r: &RatFun, ctx: &Context) -> Result<Vec<RatFun>> {
    let (top, bottom, new) = (r.numerator(), r.denominator(), Poly::from(t));
    // Each member of the basis comes with what it becomes when t stands for r.
    let [a, a_image, b, b_image] = match top.degree(t).cmp(&bottom.degree(t)) {
        std::cmp::Ordering::Greater => [top.clone(), new, bottom.clone(), Poly::one()],
        std::cmp::Ordering::Less => [bottom.clone(), Poly::one(), top.clone(), new],
        std::cmp::Ordering::Equal => {
            let (u, v) = (top.leading_coefficient(t), bottom.leading_coefficient(t));
            let (lower, image) =
                (&bottom.mul(&u, ctx)? - &top.mul(&v, ctx)?, &u - &new.mul(&v, ctx)?);
            [top.clone(), new, lower, image]
        }
    };
    let degree_over_r = |f: &RatFun| f.degree_in(slice::from_ref(t)) / a.degree(t);
    let mut products = Products::default();
    let mut result = Vec::new();
    for f in components {
        let m = degree_over_r(f);
        if products.degrees.len() != m as usize + 1 {
            products = Products::new(&a, &b, m, t, ctx)?;
        }
        let form = |part: &Poly| {
            let mut sum = RatFun::from(0);
            for (j, weight) in (0..=m).zip(products.expand(part, t, ctx)?) {
                if !weight.is_zero() {
                    let image = a_image.pow(j, ctx)?.mul(&b_image.pow(m - j, ctx)?, ctx)?;
                    sum = sum.add(&weight.mul(&image.into(), ctx)?, ctx)?;
                }
            }
            Ok(sum)
        };
        result.push(RatFun::div(&form(f.numerator())?, &form(f.denominator())?, ctx)?);
    }
    Ok(result)
}

/// The products `a^j b^(m-j)`, whose degrees in `t` increase with `j`.
#[derive(Default)]
struct Products {
    degrees: Vec<u32>,
    /// For each product, its coefficients at those degrees, up to its own.
    columns: Vec<Vec<RatFun>>,
}

impl Products {
    fn new(a: &Poly, b: &Poly, m: u32, t: &Var, ctx: &Context) -> Result<Self> {
        let mut powers = vec![Poly::one()];
        for j in 0..m as usize {
            powers.push(powers[j].mul(b, ctx)?);
        }
        let (mut products, mut left) = (Self::default(), Poly::one());
        while let Some(right) = powers.pop() {
            let product = left.mul(&right, ctx)?;
            products.degrees.push(product.degree(t));
            products.columns.push(products.column(&product, t));
            if !powers.is_empty() {
                left = left.mul(a, ctx)?;
            }
        }
        Ok(products)
    }

    fn column(&self, poly: &Poly, t: &Var) -> Vec<RatFun> {
        self.degrees.iter().map(|&degree| poly.coefficient(t, degree).into()).collect()
    }

    /// The weights of the products in a polynomial of their span.
    fn expand(&self, poly: &Poly, t: &Var, ctx: &Context) -> Result<Vec<RatFun>> {
        let mut weights = self.column(poly, t);
        for (j, column) in self.columns.iter().enumerate().rev() {
            weights[j] = weights[j].div(&column[j], ctx)?;
            for i in (0..j).filter(|&i| !column[i].is_zero()) {
                weights[i] = weights[i].sub(&weights[j].mul(&column[i], ctx)?, ctx)?;
            }
        }
        Ok(weights)
    }
}
