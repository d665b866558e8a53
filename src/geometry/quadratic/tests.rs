use super::*;
use crate::poly::testing::vars;

/// A polynomial in which `r` stands for a square root, and `c` for the cube root of 2.
fn with_roots(text: &str, radicand: i64) -> Poly {
    let ctx = Context::default();
    let root = |n: i64, index: i64| {
        let exponent = num_rational::BigRational::new(1.into(), index.into());
        numbers::power(&Poly::from(num_bigint::BigInt::from(n)).into(), &exponent, &ctx).unwrap()
    };
    let f = crate::poly::testing::ratfun(text);
    let roots = [root(radicand, 2), root(2, 3)];
    numbers::substitute(&f, &vars("r c"), &roots, &ctx).unwrap().numerator().clone()
}

/// The zero of a form, over the field of its coefficients and of some `numbers`.
fn zero_of(text: &str, numbers: &str, radicand: i64) -> Zero {
    let (form, field) = (with_roots(text, radicand), with_roots(numbers, radicand));
    let vars = vars(if text.contains('w') { "x y z w" } else { "x y z" });
    zero(&form, &vars, &Tower::of([&field]), &Context::default()).unwrap()
}

fn written(zero: &Zero) -> String {
    Vec::from_iter(zero.coordinates.iter().map(|c| c.numerator().to_string())).join(", ")
}

#[test]
fn rational_forms_get_the_points_that_a_person_would_take() {
    for (form, expected, extension) in [
        ("x^2+y^2-z^2", "-1, 0, 1", None),
        ("x*y-z^2", "0, 1, 0", None),
        ("x^2+y^2+z^2-6*w^2", "-2, -1, -1, 1", None),
        ("x^2+y^2-3*z^2", "sqrt(3), 0, 1", Some(Extension::NoPoint)),
        ("x^2+y^2+z^2", "I, 0, 1", Some(Extension::NoPoint)),
        ("x^2+y^2+z^2-7*w^2", "sqrt(7), 0, 0, 1", Some(Extension::NoPoint)),
        ("x^2+y^2-a^2*z^2", "-a, 0, 1", None),
        ("x^2+y^2-a*z^2", "-sqrt(a), 0, 1", Some(Extension::NoPoint)),
    ] {
        let zero = zero_of(form, "1", 2);
        assert_eq!((&written(&zero)[..], zero.extension), (expected, extension), "{form}");
    }
}

#[test]
fn fields_and_parameters_give_zeros_or_reasons() {
    for (form, numbers, radicand, extension) in [
        ("x^2+y^2-1000000000061*7000000000009*z^2", "1", 2, None),
        ("x^2+y^2-3*z^2", "r", 2, None),
        ("x^2+y^2-1000003*z^2", "r", 2, None),
        ("x^2+y^2-7*z^2", "r", 2, Some(Extension::NoPoint)),
        ("x^2+y^2-3*z^2", "c", 2, Some(Extension::NoPoint)),
        ("x^2+y^2+z^2-1000000007*w^2", "r", 5, None),
        ("x^2+y^2-1000003*z^2", "r+c", 2, None),
        ("r*x^2+r*y^2-13*r*z^2", "r", 2, None),
        ("x^2+r*y^2-(9+4*r)*z^2", "r", 2, None),
        ("x^2+y^2+(3-r)*z^2", "r", 2, Some(Extension::NoPoint)),
        ("x^2+y^2+z^2-(1+r)*w^2", "r", 2, Some(Extension::NoPoint)),
        ("x^2+y^2-(3+r)*z^2", "r", 2, Some(Extension::NoPoint)),
        ("x^2+y^2-(a^2+b^2)*z^2", "1", 2, None),
        ("a*x^2+b*y^2-(4*a+9*b)*z^2", "1", 2, None),
        ("a*x^2+b*y^2+x*z-z^2", "1", 2, Some(Extension::NoPoint)),
    ] {
        assert_eq!(zero_of(form, numbers, radicand).extension, extension, "{form}");
    }
}

#[test]
fn planted_zeros_over_number_fields_are_found() {
    let (ctx, mut rng) = (Context::default(), crate::base::Rng::from_seed(1));
    for (numbers, radicand, order) in [("r", 2, 3), ("r", -1, 4), ("r", 1009, 3), ("c", 2, 3)] {
        let tower = Tower::of([&with_roots(numbers, radicand)]);
        let (basis, vars) = (Vec::from_iter(tower.basis_numbers()), &vars("x y z w")[..order]);
        let mut number = || Poly::combination(&basis, basis.iter().map(|_| rng.between(-30, 30)));
        let mut form = Poly::zero();
        for [i, j] in (0..order).flat_map(|i| (0..=i).map(move |j| [i, j])) {
            let factors = [(&vars[i]).into(), (&vars[j]).into(), number()];
            form = &form + &Poly::product(&factors, &ctx).unwrap();
        }
        let point: Vec<Poly> = (0..order).map(|_| number()).collect();
        let square = Poly::monomial(&vars[order - 1..], &[2]);
        let [value, last] = [&form, &square].map(|f| f.substitute(vars, &point, &ctx).unwrap());
        let form = Poly::cross([&form, &value], [&square, &last], &ctx).unwrap();
        assert_eq!(zero(&form, vars, &tower, &ctx).unwrap().extension, None, "{form}");
    }
}
