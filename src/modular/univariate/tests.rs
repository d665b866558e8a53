use super::*;
use crate::base::Rng;
use crate::modular::{Failure, Nodes, Primes};

const LARGE: u64 = (1 << 50) - 27;

fn random(degree: usize, field: Field, rng: &mut Rng) -> UniPoly {
    UniPoly((0..degree).map(|_| field.random(rng)).chain([field.prime() - 1]).collect())
}

#[test]
fn both_products_agree_with_the_definition_on_any_window() {
    let mut rng = Rng::from_seed(1);
    // The last four pass a power of two by a little.
    let sizes = [(0, 0), (1, 9), (2, 2), (7, 8), (40, 300), (90, 9000)];
    let sizes = [&sizes[..], &[(8, 8), (31, 33), (32, 127), (140, 150)]].concat();
    for field in [3, 65537, LARGE].into_iter().flat_map(Field::with_each_isa) {
        for &(m, n) in &sizes {
            let (a, b) = (random(m, field, &mut rng).0, random(n, field, &mut rng).0);
            let mut wanted = vec![1; m + n + 9];
            for (i, &c) in a.iter().enumerate() {
                kernels::add_multiple(field, &mut wanted[i..], c, &b);
            }
            for window in [
                0..m + n + 9,
                0..m + 1,
                m.min(1)..m + n,
                m..n + 1,
                n..m + n + 1,
                m + n + 2..m + n + 5,
            ] {
                for method in [add_product, product::add_product_plainly, transform::add_product] {
                    let mut found = vec![1; window.len()];
                    method(field, &mut found, window.start, &a, &b);
                    assert_eq!(found, wanted[window.clone()], "{m}, {n}, {window:?}");
                }
            }
        }
    }
}

#[test]
fn a_transform_takes_enough_primes_for_the_largest_sums() {
    for bits in 16..=50 {
        let ctx = Context::default().with_prime_bits(bits);
        let field = Primes::new(&mut Rng::from_seed(7), &ctx).draw().unwrap();
        for length in [127, 255] {
            let (minus_ones, mut middle) = (vec![field.neg(1); length], [0]);
            transform::add_product(field, &mut middle, length - 1, &minus_ones, &minus_ones);
            assert_eq!(middle, [length as u64], "{bits} bits");
        }
    }
}

#[test]
fn planted_quotients_and_remainders() {
    let mut rng = Rng::from_seed(2);
    for field in [5, LARGE].map(Field::new) {
        for (m, n) in
            [(0, 1), (3, 5), (63, 9), (64, 1), (65, 200), (500, 70), (3000, 2500), (70_000, 9)]
        {
            let [q, b, r] = [m, n, n - 1].map(|degree| random(degree, field, &mut rng));
            let a = q.mul(&b, field).add(&r, field);
            assert_eq!(Modulus::new(&b, field).rem(a.clone()), r);
            assert_eq!(a.long_div_rem(&b, field, &Context::default()), Ok((q, r)));
        }
    }
}

#[test]
fn gcds_agree_with_plain_remainders() {
    let (mut rng, ctx) = (Rng::from_seed(3), Context::default());
    for field in [3, LARGE].map(Field::new) {
        for degrees in [[0, 0, 0], [5, 9, 3], [300, 190, 40], [4500, 4400, 1], [3000, 2000, 2500]] {
            let [a, b, common] = degrees.map(|degree| random(degree, field, &mut rng));
            let [mut a, mut b] = [a, b].map(|p| p.mul(&common, field));
            let found = a.gcd(&b, field, &ctx).unwrap();
            while !b.is_zero() {
                (b, a) = (a.rem(&b, field), b);
            }
            assert_eq!(found, a.monic(field));
        }
    }
}

#[test]
fn a_resultant_is_the_product_of_the_values_at_the_roots() {
    let (mut rng, ctx) = (Rng::from_seed(4), Context::default());
    for field in [7, 101, LARGE].map(Field::new) {
        for (m, n) in [(1, 0), (1, 1), (3, 5), (5, 3), (12, 3), (2, 9), (7, 7), (250, 231)] {
            let roots: Vec<u64> = (0..m).map(|_| field.random(&mut rng)).collect();
            let b = random(n, field, &mut rng);
            let values = b.values(&roots, field, &ctx).unwrap();
            let wanted = values.into_iter().fold(1, |product, value| field.mul(product, value));
            assert_eq!(UniPoly::with_roots(&roots, field).resultant(&b, field, &ctx), Ok(wanted));
        }
    }
}

#[test]
fn interpolation_inverts_evaluation() {
    let (mut rng, ctx, field) = (Rng::from_seed(5), Context::default(), Field::new(LARGE));
    for degree in [0, 1, 20, 127, 128, 700] {
        let (p, points) = (random(degree, field, &mut rng), random(degree, field, &mut rng).0);
        let values: Vec<u64> = points.iter().map(|&x| p.evaluate(x, field)).collect();
        let nodes = Nodes::new(&points, field, &ctx).unwrap();
        assert_eq!(nodes.evaluate(&p, &ctx).unwrap(), values);
        assert_eq!(nodes.interpolate(&values, &ctx).unwrap(), p);
    }
    assert!(matches!(Nodes::new(&[1, 2, 1], field, &ctx), Err(Failure::Unlucky)));
    assert_eq!(Nodes::new(&[], field, &ctx).unwrap().interpolate(&[], &ctx), Ok(UniPoly::zero()));
}

#[test]
fn all_irreducible_polynomials_of_a_degree_are_counted() {
    // `x^(3^6) - x` is the product of all those whose degree divides 6.
    let (mut rng, ctx, field) = (Rng::from_seed(6), Context::default(), Field::new(3));
    let mut coefficients = vec![0; 730];
    (coefficients[1], coefficients[729]) = (2, 1);
    let (whole, mut product, mut counts) = (UniPoly(coefficients), UniPoly::constant(1), vec![]);
    for class in whole.degree_classes(field, &ctx).unwrap() {
        let factors = class.factors(field, &mut rng, &ctx).unwrap();
        counts.push((class.degree, factors.len()));
        product = factors.iter().fold(product, |a, b| a.mul(b, field));
    }
    assert_eq!((counts, product), (vec![(1, 3), (2, 3), (3, 8), (6, 116)], whole));
}

#[test]
fn planted_roots() {
    // -1 is no square modulo these primes.
    let (mut rng, ctx) = (Rng::from_seed(7), Context::default());
    for field in [7, (1 << 31) - 1].map(Field::new) {
        for count in [0, 1, 2, 9, 120] {
            let mut roots: Vec<u64> = (0..count).map(|_| field.random(&mut rng)).collect();
            let p = UniPoly::with_roots(&roots, field).mul(&UniPoly(vec![1, 0, 1]), field);
            roots.sort_unstable();
            roots.dedup();
            assert_eq!(p.roots(field, &mut rng, &ctx).unwrap(), roots);
        }
    }
}
