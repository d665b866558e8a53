use super::*;
use crate::base::Rng;
use crate::geometry::testing::{curve, random_map, surface};
use crate::poly::RatFun;
use crate::poly::testing::{poly, random_dense, random_sparse, vars};

/// The determinant by expansion along the first row.
fn laplace(matrix: &[Vec<Poly>]) -> Poly {
    let Some((first, rest)) = matrix.split_first() else { return Poly::one() };
    let terms = first.iter().zip(outer_product(rest, first.len()));
    Poly::sum(&terms.map(|(a, b)| a.mul(&b, &Context::default()).unwrap()).collect::<Vec<_>>())
}

fn outer_product(rows: &[Vec<Poly>], width: usize) -> Vec<Poly> {
    let entry = |j: usize| {
        let minor: Vec<_> = rows.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        if j.is_multiple_of(2) { laplace(&minor) } else { -&laplace(&minor) }
    };
    (0..width).map(entry).collect()
}

/// The degrees of a basis, which is checked against the definition.
fn degrees_with(p: &Parametrization, ctx: &Context) -> Vec<u32> {
    let rows = mu_basis(p, ctx).unwrap_or_else(|error| panic!("{error}: {p:?}")).rows;
    let form = p.projective(ctx).unwrap();
    let outer = outer_product(&rows, form.len());
    let k = outer[rows.len()].exact_div(&form[rows.len()], ctx).unwrap();
    assert!(!k.is_zero() && k.degree_in(p.vars()) == 0, "{p:?}");
    assert_eq!(outer, form.iter().map(|f| f.mul(&k, ctx).unwrap()).collect::<Vec<_>>());
    rows.iter().map(|row| degree_of(row, p.vars())).collect()
}

fn degrees(p: &Parametrization) -> Vec<u32> {
    degrees_with(p, &Context::default())
}

fn size(rows: &[Vec<Poly>]) -> u64 {
    rows.iter().map(|row| shrink::size(row)).sum()
}

fn list(text: &str) -> Vec<Poly> {
    text.split(',').map(poly).collect()
}

fn from_form(form: &[Poly], names: &str) -> Option<Parametrization> {
    let (ctx, (last, numerators)) = (Context::default(), form.split_last()?);
    let components = numerators.iter().map(|f| RatFun::new(f.clone(), last.clone(), &ctx).ok());
    Parametrization::new(components.collect::<Option<_>>()?, vars(names), &ctx).ok()
}

#[test]
fn the_check_refuses_what_is_not_a_basis() {
    let check = |names: &str, form: &str, rows: [&str; 2]| {
        outer_factor(&rows.map(list), &list(form), &vars(names), &Context::default()).unwrap()
    };
    assert_eq!(check("t", "t,t^2,1", ["1,0,-t", "t,-1,0"]), Some(poly("-1")));
    assert_eq!(check("t", "t,t^2,1", ["1,0,-t", "t,1,0"]), None);
    assert_eq!(check("t", "t,t^2,1", ["1,0,-t", "2,0,-2*t"]), None);
    assert_eq!(check("t", "t,t^2,1", ["1,0,-t", "0,1,-t^2"]), None);
    assert_eq!(check("s t", "s,t,1", ["1,0,-s", "0,1,-t"]), Some(poly("1")));
    assert_eq!(check("s t", "s,t,1", ["1,0,-s", "t,-s,0"]), None);
}

#[test]
fn curves_have_their_planted_degrees() {
    let mut rng = Rng::from_seed(2);
    for planted in [&[1, 1][..], &[0, 4], &[1, 6], &[5, 5], &[0, 0, 3], &[1, 2, 7], &[2, 2, 3, 3]] {
        let width = planted.len() + 1;
        let row =
            |&mu: &u32| (0..width).map(|_| random_dense(&mut rng, &vars("t"), mu, 9)).collect();
        let rows: Vec<Vec<Poly>> = planted.iter().map(row).collect();
        let p = from_form(&outer_product(&rows, width), "t").unwrap();
        assert_eq!(degrees(&p), planted);
        assert_eq!(degrees_with(&p, &Context::default().with_prime_bits(11)), planted);
        let found = mu_basis(&p, &Context::default()).unwrap().rows;
        assert!(10 * size(&found) <= 11 * size(&rows), "{planted:?}");
    }
}

#[test]
fn special_curves() {
    assert_eq!(degrees(&curve("t, 0")), [0, 1]);
    assert_eq!(degrees(&curve("1, 1/t, 1/t^2")), [0, 1, 1]);
    assert_eq!(degrees(&curve("t^4, t^2")), [2, 2]);
    assert_eq!(degrees(&curve("t^3000000, t^2000000")), [1_000_000, 2_000_000]);
    assert_eq!(degrees(&curve("a*(1-t^2)/(1+t^2), 2*b*t/(1+t^2)")), [1, 1]);
}

/// Compares the basis of `form` with one that Pérez-Díaz and Shen print, after a substitution.
fn is_no_larger(form: &str, printed: [&str; 3], values: &str) -> bool {
    let (ctx, names) = (Context::default(), vars("s t"));
    let read = |text: &str| -> Vec<Poly> {
        list(text).iter().map(|f| f.substitute(&names, &list(values), &ctx).unwrap()).collect()
    };
    let (p, mut printed) = (from_form(&read(form), "s t").unwrap(), printed.map(read));
    printed.sort_by_key(|row| degree_of(row, &names));
    degrees(&p).iter().zip(&printed).all(|(&found, row)| found <= degree_of(row, &names))
        && size(&mu_basis(&p, &ctx).unwrap().rows) <= size(&printed)
}

#[test]
fn the_examples_of_the_paper_are_no_larger_than_printed() {
    let first = ["-2, s, s, 0", "-2*s, s^2+1+s*t, -1, -s", "2*s-2*t, t^2-s^2, 2, s-t"];
    assert!(is_no_larger("s*t, s+t, t-s, s^2+t^2+2", first, "s, t"));
    let fifth = [
        "s*t+2*s+4*t^4+6*t^3-4*t-4, -2*s, -2*s*t-s-4*t^4-4*t^3+4*t+2, s*t+s+2*t^3-2",
        "-2*s*t-3*s+t+1, 0, 2*s*t+2*s-t-1, 1-s",
        "2-t-2*t^2, 0, 2*t^2-1, 1-t",
    ];
    for values in ["s, t", "s^2, t", "s^2, t^2"] {
        let form = "t^2*s-s^2, -t+t^3+t*s^2, -s+t*s+t^2*s-s^2, -s+t^2*s+s^2";
        assert!(is_no_larger(form, fifth, values), "{values}");
    }
}

/// Example 6 of the paper, whose moving planes all coincide at the origin.
#[test]
fn a_base_point_whose_ideal_needs_three_generators() {
    let form = "s^2+t*s+2*t^2-2*t^2*s, s^2+2*t*s+t*s^2+2*t^2-t^2*s+2*t^2*s^2, \
        -s^2+t*s+2*t*s^2+2*t^2-t^2*s-2*t^2*s^2, 2*t*s-2*t*s^2-2*t^2*s-t^2*s^2";
    assert!(degrees(&from_form(&list(form), "s t").unwrap()) <= vec![2, 3, 3]);
}

#[test]
fn special_surfaces() {
    assert_eq!(degrees(&surface("s, t, 0")), [0, 1, 1]);
    assert_eq!(degrees(&surface("s/t, 5, 1/t")), [0, 1, 1]);
    assert_eq!(degrees(&surface("1/s, 1/t")), [1, 1]);
    assert_eq!(degrees(&surface("s, t, s^2, s*t, t^2")), [1; 5]);
    assert_eq!(degrees(&surface("s^400, t^400, s^400*t^400")), [400; 3]);
    let torus =
        "(a+b*(1-s^2)/(1+s^2))*(1-t^2)/(1+t^2), (a+b*(1-s^2)/(1+s^2))*2*t/(1+t^2), 2*b*s/(1+s^2)";
    assert!(degrees(&surface(torus)).iter().sum::<u32>() <= 6);
}

#[test]
fn dense_surfaces_in_any_dimension() {
    let mut rng = Rng::from_seed(3);
    for (count, degree) in [(2, 2), (2, 3), (3, 1), (3, 2), (3, 3), (4, 2), (4, 3), (6, 3)] {
        let p = Parametrization::unchecked(random_map(&mut rng, "s t", count, degree), vars("s t"));
        assert_eq!(degrees(&p).len(), count);
    }
}

#[test]
fn sparse_surfaces_with_base_points() {
    let mut rng = Rng::from_seed(4);
    for case in 0..40 {
        let width = [4, 4, 3, 5][case % 4];
        let form: Vec<Poly> =
            (0..width).map(|_| random_sparse(&mut rng, &vars("s t"), 3, 2, 3)).collect();
        let Some(p) = from_form(&form, "s t") else { continue };
        let ctx = Context::default().with_prime_bits(if case % 3 == 0 { 13 } else { 50 });
        assert_eq!(degrees_with(&p, &ctx).len(), width - 1);
    }
}

#[test]
fn ruled_surfaces_have_two_planes_in_one_variable() {
    let mut rng = Rng::from_seed(5);
    for degree in 1..=4 {
        let mut part = || random_dense(&mut rng, &vars("s"), degree, 9);
        let line = |_| &part() + &part().mul(&poly("t"), &Context::default()).unwrap();
        let p = from_form(&(0..4).map(line).collect::<Vec<_>>(), "s t").unwrap();
        assert!(degrees(&p).iter().sum::<u32>() <= 3 * degree);
    }
}

#[test]
fn recording_does_not_change_the_basis() {
    for p in
        [curve("t^2/(1+t^3), t/(1+t^3)"), surface("s/(1+s^2+t^2), t/(1+s^2+t^2), s*t/(1+s^2+t^2)")]
    {
        let ctx = Context::default().recording();
        assert_eq!(mu_basis(&p, &ctx), mu_basis(&p, &Context::default()));
        assert!(ctx.take_steps::<Step>().last().unwrap().text.contains("outer product"));
    }
}
