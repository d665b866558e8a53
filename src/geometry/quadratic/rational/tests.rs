use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::*;
use crate::base::Rng;

fn random_form(order: usize, bound: i64, rng: &mut Rng) -> Gram {
    loop {
        let entries = Gram::from_fn(order, |_, _| rng.between(-bound, bound).into());
        let form = Gram::from_fn(order, |i, j| entries.rows()[i.min(j)][i.max(j)].clone());
        if !form.determinant().is_zero() {
            return form;
        }
    }
}

fn diagonal(entries: &[BigInt]) -> Gram {
    Gram::from_fn(entries.len(), |i, j| if i == j { entries[i].clone() } else { BigInt::zero() })
}

fn zero_of(form: &Gram) -> Option<Vector> {
    match isotropy(form, &Context::default()).unwrap() {
        Isotropy::Zero(zero) => {
            assert!(form.value(&zero).is_zero() && !zero.iter().all(Zero::is_zero), "{form:?}");
            Some(zero)
        }
        Isotropy::Anisotropic(_) => None,
        Isotropy::Unfactored(_) => panic!("{form:?}"),
    }
}

fn check_surd(form: &Gram, zero: &Surd) {
    let Surd { rational, irrational, radicand } = zero;
    assert!(form.product(rational, irrational).is_zero(), "{form:?}");
    assert!((form.value(rational) + form.value(irrational) * radicand).is_zero(), "{form:?}");
    assert!(!rational.iter().all(Zero::is_zero));
}

#[test]
fn small_forms_with_no_zero_have_none_in_a_search_and_one_over_a_quadratic_field() {
    let (ctx, mut rng) = (Context::default(), Rng::from_seed(1));
    for k in 0..120 {
        let form = match k % 4 {
            0 => diagonal(&[(); 4].map(|()| (rng.between(-6, 6) * 2 + 1).into())),
            1 => random_form(4, 3, &mut rng),
            _ => random_form(3, 9, &mut rng),
        };
        if let Isotropy::Anisotropic(model) = isotropy(&form, &ctx).unwrap() {
            assert!(small::search(&form, &units(form.order()), &ctx).unwrap().is_empty());
            let zero = Surd::shortest(&form, &model, &ctx).unwrap();
            check_surd(&form, &zero);
            assert_eq!(zero.radicand.is_negative(), form.is_definite());
        } else {
            zero_of(&form).unwrap();
        }
    }
}

#[test]
fn three_squares_follow_legendre() {
    for n in (1..32).chain([60, 112, 1_000_000_007, 1_000_000_009, 999_999_999_999_999_995_u64]) {
        let form = diagonal(&[1.into(), 1.into(), 1.into(), -BigInt::from(n)]);
        let is_excluded = (n >> (n.trailing_zeros() & !1)) % 8 == 7;
        let zero = zero_of(&form);
        assert_eq!(zero.is_none(), is_excluded, "{n}");
        assert!(zero.is_none_or(|zero| zero[3] < 4.into()), "{n}");
    }
}

#[test]
fn planted_zeros_are_found_and_come_back_within_the_bound_of_cassels() {
    let mut rng = Rng::from_seed(2);
    for k in 0..24 {
        let order = 3 + k % 2;
        let form = random_form(order, 999, &mut rng);
        let mut planted = Vector::from_iter((1..order).map(|_| rng.between(-999, 999).into()));
        planted.insert(0, 1.into());
        let excess = |i, j| if i + j == 0 { form.value(&planted) } else { BigInt::zero() };
        let form = Gram::from_fn(order, |i, j| &form.rows()[i][j] - excess(i, j));
        let sum: BigInt = form.rows().iter().flatten().map(BigInt::abs).sum();
        let bound = (sum * 3u32).pow(order as u32 - 1);
        assert!(zero_of(&form).unwrap().iter().all(|c| c * c <= bound));
    }
}

#[test]
fn a_change_of_basis_needs_no_factoring() {
    let mut rng = Rng::from_seed(3);
    for entries in [&[1, 1, -13][..], &[1, 1, -21], &[1, 1, 1, -7], &[2, 3, -5, 11]] {
        let form = diagonal(&Vec::from_iter(entries.iter().map(|&c| BigInt::from(c))));
        let basis = random_form(entries.len(), 1 << 60, &mut rng);
        assert_eq!(zero_of(&form.on(basis.rows())).is_some(), zero_of(&form).is_some());
    }
}

#[test]
fn a_quadratic_field_gives_a_zero_just_if_it_removes_the_obstructions() {
    let ctx = Context::default();
    for entries in [&[1, 1, -21][..], &[1, 1, 1], &[1, 1, 1, -7], &[1, 1, -33, -33], &[1, 2, 5, 3]]
    {
        let form = diagonal(&Vec::from_iter(entries.iter().map(|&c| BigInt::from(c))));
        let model = Model::new(&form, &ctx).unwrap();
        for radicand in [-7, -2, -1, 2, 5, 17, 21].map(BigInt::from) {
            let zero = Surd::with_radicand(&form, &model, &radicand, &ctx).unwrap();
            assert_eq!(zero.is_some(), model.is_split_by(&radicand), "{entries:?} {radicand}");
            zero.inspect(|zero| check_surd(&form, zero));
        }
    }
}
