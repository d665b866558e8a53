use super::*;
use crate::base::Rng;

const PRIMES: [u64; 7] =
    [3, 257, 65537, (1 << 31) - 1, (1 << 49) + 69, (1 << 50) - 27, (1 << 62) - 57];

/// The results of every kernel on the same input. With `extreme`, sums grow as far as they can.
fn results(field: Field, length: usize, extreme: bool) -> Vec<Vec<u64>> {
    let mut rng = Rng::from_seed(length as u64);
    let mut random = |length: usize| -> Vec<u64> {
        let mut one = |_| if extreme { field.prime() - 1 } else { field.random(&mut rng) };
        (0..length).map(&mut one).collect()
    };
    let (target, a, b, c) = (random(length), random(length), random(length + 3), random(1)[0]);
    let height = if length < 10 { 4200 } else { 19 };
    let (weights, left, right) = (random(height), random(height * length), random(height * length));
    let unreduced: Vec<u64> = (0..length as u64).map(|i| (1 << 50) - 1 - i * 987_654_321).collect();
    let changed = |change: &dyn Fn(&mut [u64])| {
        let mut target = target.clone();
        change(&mut target);
        target
    };
    vec![
        changed(&|t| add_multiple(field, t, c, &b)),
        changed(&|t| add_multiple(field, t, c, &unreduced)),
        changed(&|t| scale(field, t, c)),
        changed(&|t| multiply(field, t, &b[5.min(length)..])),
        changed(&|t| add_products(field, t, &a, &b)),
        changed(&|t| horner_step(field, t, &a, c)),
        changed(&|t| t[0] = sum_and_advance(field, t, &a)),
        changed(&|t| combine(field, t, &weights, &left, length)),
        changed(&|t| convolve_rows(field, t, &left, &right)),
        vec![dot(field, &a, &b), dot(field, &left, &right)],
    ]
}

#[test]
fn all_sets_of_instructions_agree() {
    for (p, extreme) in PRIMES.into_iter().flat_map(|p| [(p, false), (p, true)]) {
        for length in [1, 3, 4, 8, 9, 15, 20, 31, 32, 33, 77, 500] {
            let all: Vec<_> =
                Field::with_each_isa(p).map(|f| results(f, length, extreme)).collect();
            assert!(all.iter().all(|found| *found == all[0]), "{p}, {length}");
        }
    }
}

#[test]
fn substitution_agrees_with_scalar_arithmetic() {
    let mut rng = Rng::from_seed(1);
    let fields = PRIMES.into_iter().flat_map(Field::with_each_isa);
    for (field, lanes) in fields.flat_map(|field| [4, 8, 12, 16].map(|lanes| (field, lanes))) {
        let (weights, mut wanted) =
            (field.random_vector(9, &mut rng), field.random_vector(3 * lanes, &mut rng));
        let (mut table, mut bounds, mut links) = (wanted.clone(), vec![0], Vec::new());
        for row in 3..30 {
            let link = |_| Link { row: rng.below(row) as u32, weight: rng.below(9) as u32 };
            let own: Vec<Link> = (3..row).map(link).collect();
            for lane in 0..lanes {
                let pair = |link: &Link| {
                    (weights[link.weight as usize], wanted[link.row as usize * lanes + lane])
                };
                wanted.push(field.sum_of_products(own.iter().map(pair)));
            }
            links.extend(own);
            bounds.push(links.len() as u32);
        }
        table.resize(wanted.len(), 1);
        substitute(
            field,
            &mut table,
            lanes,
            Triangular { first: 3, bounds: &bounds, links: &links, weights: &weights },
        );
        assert_eq!(table, wanted);
    }
}

#[test]
fn long_sums_agree_with_scalar_arithmetic() {
    let mut rng = Rng::from_seed(1);
    for field in PRIMES.into_iter().flat_map(Field::with_each_isa) {
        let [a, b] = [(); 2].map(|()| (0..999).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
        let wanted = a.iter().zip(&b).fold(0, |sum, (&a, &b)| field.mul_add(a, b, sum));
        let reversed: Vec<u64> = b.iter().rev().copied().collect();
        let (mut combined, mut convolved) = ([0], [0]);
        combine(field, &mut combined, &a, &b, 1);
        convolve_rows(field, &mut convolved, &a, &reversed);
        assert_eq!([dot(field, &a, &b), combined[0], convolved[0]], [wanted; 3]);
    }
}
