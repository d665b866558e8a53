use super::residues::Residues;
use super::*;
use crate::base::Rng;
use crate::geometry::Extension;
use crate::geometry::quadratic::zero;
use crate::poly::testing::{poly, random_dense, ratfun, vars};

fn pencil(form: &Poly) -> ConicPencil {
    ConicPencil::new(form, &vars("x y z"), &Var::new("u"), &Tower::default(), &Context::default())
        .unwrap()
        .unwrap()
}

/// The same conic over Q(u), with more singular members.
fn disguised(form: &str, rng: &mut Rng) -> Poly {
    let (ctx, names) = (Context::default(), vars("x y z"));
    let terms: Vec<Poly> = names.iter().map(Poly::from).collect();
    let mut linear = || {
        let weights = [(); 3].map(|()| random_dense(rng, &vars("u"), 1, 3));
        Poly::dot(weights.iter().zip(&terms), &ctx).unwrap()
    };
    poly(form).substitute(&names, &[linear(), linear(), linear()], &ctx).unwrap()
}

#[test]
fn square_roots_of_residues_are_found_exactly_if_they_exist() {
    let (modulus, u, field) = (poly("u^4-2*u+5"), Var::new("u"), Tower::default());
    let residues = Residues { modulus: &modulus, u: &u, field: &field, ctx: &Context::default() };
    for text in ["3", "u^2", "u^3-7*u/2+1", "a*u+1"] {
        let square = residues.mul(&ratfun(text), &ratfun(text)).unwrap();
        let root = residues.square_root(&square).unwrap().unwrap();
        assert!(root == ratfun(text) || -&root == ratfun(text), "{root}");
        assert_eq!(
            residues.square_root(&residues.mul(&square, &ratfun("u")).unwrap()).unwrap(),
            None
        );
    }
}

#[test]
fn the_members_with_conjugate_lines_do_not_depend_on_the_model() {
    let mut rng = Rng::from_seed(1);
    let planted = [
        ("x^2+y^2-(u^3-u)*z^2", 4),
        ("x^2+y^2-u*z^2", 2),
        ("x^2+y^2-(u^2+1)*z^2", 0),
        ("x^2-u*y^2-(u^2+u+2)*z^2", 3),
    ];
    for (form, count) in planted {
        for model in [poly(form), disguised(form, &mut rng)] {
            let mut found = pencil(&model);
            assert_eq!(
                found.irreducible.iter().map(|fiber| fiber.count).sum::<u32>(),
                count,
                "{model}"
            );
            found.contract_until(&[], &Context::default()).unwrap();
            assert!(found.section().is_some() || found.singular_members() == count, "{model}");
        }
    }
}

#[test]
fn a_conic_with_parameters_has_a_point_exactly_if_it_has_a_section() {
    let (ctx, mut rng) = (Context::default(), Rng::from_seed(2));
    let reason =
        |form: &Poly| zero(form, &vars("x y z"), &Tower::default(), &ctx).unwrap().extension;
    for form in ["x*y-u*z^2", "x^2+y^2-13*(u^4+9)*z^2", "x^2+a*y^2-(u^2+a)*(a+4)*z^2"] {
        assert_eq!(reason(&disguised(form, &mut rng)), None, "{form}");
    }
    for form in ["x^2+y^2-u*z^2", "x^2+y^2-3*(u^2+1)*z^2"] {
        assert_eq!(reason(&disguised(form, &mut rng)), Some(Extension::NoPoint), "{form}");
    }
}
