use super::*;
use crate::base::{Error, Interrupt};
use crate::poly::testing::{poly, shapes};

fn plain_product(a: &Poly, b: &Poly) -> Poly {
    let vars = a.terms.vars_with(&b.terms);
    let packing = Packing::new(vars.len(), a.total_degree() + b.total_degree());
    let (left, right) = (a.terms.packed_for(&vars, packing), b.terms.packed_for(&vars, packing));
    let x = Packed { monomials: &left, coefficients: a.integer_coefficients() };
    let y = Packed { monomials: &right, coefficients: b.integer_coefficients() };
    let terms = multiply_plainly(x, y, Terms::new(vars, packing), &Context::default()).unwrap();
    terms.into_poly(a.content() * b.content())
}

#[test]
fn products_agree_with_the_plain_one_and_obey_the_ring_laws() {
    let mul = |a: &Poly, b: &Poly| a.mul(b, &Context::default()).unwrap();
    for [a, b, c] in shapes(2) {
        let ab = mul(&a, &b);
        assert_eq!(ab, plain_product(&b, &a));
        assert_eq!(mul(&a, &(&b - &c)), &ab - &mul(&a, &c));
        assert_eq!(mul(&ab, &c), mul(&a, &mul(&b, &c)));
    }
}

#[test]
fn transforms_agree_with_the_plain_product() {
    let ctx = Context::default();
    for [a, b, _] in shapes(4).filter(|[a, ..]| a.vars().len() < 4 && a.total_degree() < 50) {
        let packing = Packing::new(a.vars().len(), a.total_degree() + b.total_degree());
        let monomials = [&a, &b].map(|p| p.terms.packed_for(a.vars(), packing));
        let fields = monomials.each_ref().map(|monomials| Fields::new(monomials, packing));
        let plan = Kronecker::plan(&fields, [a.height(), b.height()], f64::INFINITY).unwrap();
        let mut terms = Terms::new(a.terms.vars.clone(), packing);
        plan.run([&a, &b].map(Poly::integer_coefficients), &mut terms, &ctx).unwrap();
        assert_eq!(terms.into_poly(a.content() * b.content()), plain_product(&a, &b));
    }
    assert!(poly("(x-3)^900*(x+3)^900") == poly("(x^2-9)^900"));
}

#[test]
fn a_large_product_is_the_same_on_any_number_of_threads() {
    let (a, b) = (poly("(1+x+y^2+z^3+2*t^5)^9"), poly("(1-t+z^2+y^3+3*x^5)^12"));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| a.mul(&b, &Context::default()).unwrap())
    };
    assert!(on(1) == on(3));
}

#[test]
fn powers_are_repeated_products() {
    let ctx = Context::default();
    for base in
        ["-2/3*x*y^2", "3*x^2-5*y", "x^2-x+7", "1+x+y+z", "3*x^2-5*x*y+2*y^2-7", "x*y-z^3/2+t^9"]
            .map(poly)
    {
        let mut product = Poly::one();
        for exponent in 0..14 {
            assert_eq!(base.pow(exponent, &ctx).unwrap(), product);
            product = plain_product(&product, &base);
        }
    }
}

#[test]
fn huge_results_are_refused() {
    let ctx = Context::default();
    assert!(matches!(poly("x+y+z+1").pow(100_000, &ctx), Err(Error::Limit(_))));
    assert!(matches!(poly("x+1").pow(10_000_000, &ctx), Err(Error::Limit(_))));
    let product = poly("(1+x+y+z)^40").mul(&poly("(1+u+v+w)^40"), &ctx);
    assert!(matches!(product, Err(Error::Limit(_))));
}

#[test]
fn a_product_hears_an_interrupt() {
    let (interrupt, a) = (Interrupt::default(), poly("(1+x+y+z)^20"));
    interrupt.raise();
    assert_eq!(a.mul(&a, &Context::default().with_interrupt(interrupt)), Err(Error::Interrupted));
}
