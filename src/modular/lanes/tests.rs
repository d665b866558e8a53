use super::*;
use crate::base::{Context, Rng};
use crate::modular::UniPoly;

const LARGEST: u64 = (1 << 50) - 27;

fn kernels(primes: &[u64]) -> impl Iterator<Item = Lanes> {
    primes.iter().flat_map(|&p| Field::with_each_isa(p)).map(Lanes::new)
}

fn random(lanes: &Lanes, length: usize, rng: &mut Rng) -> Vec<Pack> {
    let mut pack = |_| lanes.pack(std::array::from_fn(|_| lanes.field.random(rng)));
    (0..length).map(&mut pack).collect()
}

#[test]
fn every_kernel_agrees_with_scalar_arithmetic() {
    let mut rng = Rng::from_seed(1);
    for lanes in kernels(&[3, 257, 65537, (1 << 31) - 1, (1 << 49) + 69, LARGEST]) {
        let field = lanes.field;
        for length in [0, 1, 2, 7, 8, 50, RUN, 2 * RUN + 1] {
            let [mut a, mut b] = [(); 2].map(|()| random(&lanes, length + 1, &mut rng));
            // The first lane fills the accumulators as far as they go.
            a.iter_mut().chain(&mut b).for_each(|pack| pack.0[0] = field.prime() - 1);
            let sum = lanes.sum(&a[length], a[..length].iter().zip(&b));
            assert!(sum.0.iter().all(|&word| word < field.prime()));
            for (lane, found) in lanes.unpack(&sum).into_iter().enumerate() {
                let get = |pack| lanes.get(pack, lane);
                let add = |sum, (a, b)| field.mul_add(get(a), get(b), sum);
                assert_eq!(found, a[..length].iter().zip(&b).fold(get(&a[length]), add));
            }
        }
    }
}

#[test]
fn products_and_remainders_agree_with_scalar_ones() {
    let mut rng = Rng::from_seed(4);
    for lanes in kernels(&[LARGEST]) {
        let (field, scalar) = (lanes.field, |packs: &[Pack]| lanes.polynomial(packs, 9));
        for (m, n) in (1..7).flat_map(|m| (1..7).map(move |n| (m, n))).chain([(RUN + 3, 4)]) {
            let [a, b, u] = [m, n, n + 1].map(|length| random(&lanes, length, &mut rng));
            let mut product = Vec::new();
            lanes.add_product(&mut product, &a, &b);
            let wanted = scalar(&a).mul(&scalar(&b), field);
            assert_eq!(scalar(&product), wanted);
            let rest = Quotient::new(&lanes, &u).unwrap().element(product);
            assert_eq!(scalar(&rest), wanted.rem(&scalar(&u), field));
            let shifted: Vec<Pack> = (0..=n).map(|k| lanes.dot(&a, &b[k..])).collect();
            assert_eq!(lanes.correlation(n + 1, &a, &b), shifted);
            assert_eq!(lanes.products(&a, &lanes.inv_all(&a).unwrap()), vec![lanes.one(); m]);
        }
    }
}

#[test]
fn inverses_in_a_quotient() {
    let (mut rng, ctx) = (Rng::from_seed(2), Context::default());
    for lanes in kernels(&[LARGEST]) {
        for (n, length) in [(1, 1), (2, 2), (9, 9), (9, 1), (9, 4), (10, 4)] {
            let u = random(&lanes, n + 1, &mut rng);
            let algebra = Quotient::new(&lanes, &u).unwrap();
            let a = algebra.element(random(&lanes, length, &mut rng));
            let inverse = algebra.inverse(&a, &ctx).unwrap();
            let scalar = |packs| lanes.polynomial(packs, 5);
            let wanted = scalar(&a).inverse_mod(&scalar(&u), lanes.field, &ctx).unwrap();
            assert_eq!(scalar(&inverse), wanted);
            assert_eq!(scalar(&algebra.mul(&a, &inverse)), UniPoly::constant(1));
        }
    }
}

#[test]
fn a_characteristic_polynomial_annihilates_its_element() {
    let (mut rng, ctx) = (Rng::from_seed(3), Context::default());
    for lanes in kernels(&[LARGEST]) {
        for n in 1..18 {
            let algebra = Quotient::new(&lanes, &random(&lanes, n + 1, &mut rng)).unwrap();
            let a = random(&lanes, n, &mut rng);
            let powers = algebra.powers(&a, n + 1, &ctx).unwrap();
            let sums = algebra.project(algebra.trace(), &powers, n + 1, &ctx).unwrap();
            let horner = |value: Vec<Pack>, c| {
                let mut next = vec![c];
                lanes.add_product(&mut next, &value, &a);
                algebra.element(next)
            };
            let value = lanes.with_power_sums(&sums, 1).unwrap().into_iter().fold(vec![], horner);
            assert_eq!(value, vec![Pack::ZERO; n]);
        }
    }
}
