use crate::base::{Context, Result, Rng};
use crate::geometry::map::{MinimalModel, affine};
use crate::geometry::routes::{self, Method, Obstacle, Reduction, Scalars};
use crate::geometry::testing::{self, composite};
use crate::geometry::{Extension, Parametrization, Parametrized};
use crate::groebner::{self, Order};
use crate::poly::testing::{poly, random_dense, ratfuns, vars};
use crate::poly::{Poly, RatFun};
use crate::{linear, numbers};

/// The answer, which is checked apart from the code that found it.
fn parametrize(f: &Poly) -> Result<Parametrized> {
    let (ctx, coordinates) = (Context::default(), vars("x y z"));
    let found = routes::parametrize(f, &coordinates, &vars("s t"), &ctx)?;
    assert!(f.compose(&coordinates, found.q.components(), &ctx)?.is_zero(), "{f}");
    assert_eq!(routes::map_degree(&found.q, Method::Default, &ctx)?, 1, "{f}");
    Ok(found)
}

/// The degree of an answer over Q.
fn rational_degree(f: &Poly) -> u32 {
    let Parametrized { q, extension } = parametrize(f).unwrap();
    assert!(extension.is_none() && q.tower().is_rational(), "{f}");
    q.degree(&Context::default()).unwrap()
}

fn equation(p: &Parametrization) -> Poly {
    routes::implicitize(p, &vars("x y z"), Method::Default, &Context::default()).unwrap().remove(0)
}

/// The same surface after a random projective change of coordinates.
fn moved(text: &str, rng: &mut Rng) -> Poly {
    let (f, names) = (poly(text), vars("x y z"));
    let [x, y, z, w] =
        ["9*x", "9*y", "9*z", "9"].map(|own| &poly(own) + &random_dense(rng, &names, 1, 2));
    f.substitute_homogeneous(&names, &[x, y, z], &w, f.degree_in(&names), &Context::default())
        .unwrap()
}

/// The image of the plane under the cubics through the points `(s, s^4 + s^2)` at the roots of a
/// sextic.
fn blown_up(sextic: &str) -> Parametrization {
    let (ctx, plane) = (Context::default(), vars("s t"));
    let (cubics, ideal) = (
        crate::geometry::reparametrize::forms::basis(3, &plane),
        [poly(sextic), poly("t-s^4-s^2")],
    );
    let rest = |f: &Poly| groebner::normal_form(f, &ideal, &vars("t s"), Order::Plex, &ctx);
    let members = linear::members_with(&cubics, &plane, &ctx, rest).unwrap();
    Parametrization::unchecked(affine(&members, &ctx).unwrap(), plane)
}

/// The third points on the lines that touch a cubic along a curve in `s`.
fn tangent_cover(f: &Poly, curve: &[RatFun]) -> Parametrization {
    let (ctx, names) = (&Context::default(), vars("x y z"));
    let normal = Vec::from_iter(
        names.iter().map(|var| f.derivative(var).compose(&names, curve, ctx).unwrap()),
    );
    let direction =
        ratfuns("y+t*z, -x, -t*x").into_iter().map(|g| g.compose(&names, &normal, ctx).unwrap());
    let k = &vars("k")[0];
    let line = Vec::from_iter(
        curve
            .iter()
            .zip(direction)
            .map(|(p, v)| p.add(&v.mul(&k.into(), ctx).unwrap(), ctx).unwrap()),
    );
    let on_line =
        f.compose(&names, &line, ctx).unwrap().numerator().exact_div(&poly("k^2"), ctx).unwrap();
    let third = [RatFun::root(&on_line, k, ctx).unwrap()];
    Parametrization::unchecked(
        line.iter().map(|x| x.compose(&vars("k"), &third, ctx).unwrap()).collect(),
        vars("s t"),
    )
}

fn reduce(p: &Parametrization, field: Scalars) -> Reduction {
    routes::reparametrize(p, Method::Default, field, &Context::default()).unwrap()
}

#[test]
fn random_parametrizations_come_back() {
    let mut rng = Rng::from_seed(1);
    // A Steiner surface, a quadric, two ruled surfaces, one with conics and one with double lines.
    let supports = [
        "1 s t s^2 s*t t^2",
        "1 s t s*t",
        "1 s s^2 t s*t",
        "1 s s^2 t s*t s^2*t",
        "1 s t t^2 s*t s*t^2",
        "s t s*t s^2*t s*t^2",
    ];
    for support in supports {
        let terms: Vec<Poly> = support.split(' ').map(poly).collect();
        for _ in 0..2 {
            let form = [(); 4]
                .map(|()| Poly::combination(&terms, terms.iter().map(|_| rng.between(-3, 3))));
            let p = Parametrization::unchecked(
                affine(&form, &Context::default()).unwrap(),
                vars("s t"),
            );
            let Parametrized { q, extension } = parametrize(&equation(&p)).unwrap();
            assert!(extension.is_none() || support.starts_with('s'), "{p:?} gave {q:?}");
        }
    }
}

#[test]
fn each_class_is_found_in_any_coordinates() {
    let mut rng = Rng::from_seed(2);
    let classes = [
        "x^2+y^2+z^2-6",
        "x^2*y^2+x^2*z^2+y^2*z^2-x*y*z",
        "(x^2+y^2)^2-x^2+y^2",
        "x^3+y^3+z^3-1",
        "(x^2+y^2+z^2+3)^2-16*(x^2+y^2)",
        "(x^2+y^2+z^2+12)^2-4*(5*x-6)^2-64*y^2",
        "x^2+y^2-z^3*(z^2+1)",
    ];
    for text in classes {
        for f in [poly(text), moved(text, &mut rng)] {
            assert!(rational_degree(&f) <= 10, "{f}");
        }
    }
}

#[test]
fn answers_have_the_classical_degree() {
    assert_eq!(rational_degree(&poly("x^2*y^2+x^2*z^2+y^2*z^2-5*x*y*z")), 2);
    assert_eq!(rational_degree(&poly("x^3+y^3+z^3+1-(x+y+z+1)^3")), 3);
    assert_eq!(parametrize(&poly("x^2+y^2-1")).unwrap().q.components()[2], ratfuns("t")[0]);
    assert_eq!(rational_degree(&poly("(x^2+y^2+z^2+a^2-b^2)^2-4*a^2*(x^2+y^2)")), 4);
}

#[test]
fn adjunction_is_repeated() {
    for text in
        ["3*s-s^3+3*s*t^2, 3*t-t^3+3*t*s^2, s^2-t^2", "s*t+s^2*t^2+1, s^2+t^2*s, t^2+s*t+s+t"]
    {
        assert!(rational_degree(&equation(&testing::surface(text))) <= 4);
    }
}

#[test]
fn conjugate_skew_lines_are_contracted() {
    for sextic in ["s^6-s-1", "(s^3-2)*(s^3+s+1)", "(s^2+2)*(s^4+s+1)"] {
        assert!(rational_degree(&equation(&blown_up(sextic))) <= 5, "{sextic}");
    }
}

#[test]
fn the_field_grows_as_little_as_it_must() {
    let conics = |singular| Extension::Minimal(MinimalModel::Conics { singular });
    let planted = [
        ("x^2+y^2+z^2-7", Extension::NoPoint, 2, true),
        ("x^2+y^2-3", Extension::NoPoint, 2, true),
        ("y^2+z^2-x^3+x", conics(4), 2, false),
        ("y^2+z^2-x^5+x+1", conics(6), 2, false),
        ("y^2+x*z^2-x^3-2*x-5", conics(4), 2, true),
        ("x^3+y^3+z^3-2", Extension::Minimal(MinimalModel::Cubic), 3, true),
    ];
    for (text, reason, degree, is_real) in planted {
        let Parametrized { q, extension } = parametrize(&poly(text)).unwrap();
        assert_eq!((extension, q.tower().degree().unwrap()), (Some(reason), degree), "{text}");
        let generator = RatFun::from(&q.tower().generators()[0]);
        assert_eq!(numbers::is_real(&generator, &Context::default()).unwrap(), is_real, "{text}");
    }
}

#[test]
fn not_rational_is_said_only_with_a_proof() {
    let planted = [
        ("x^3+y^3+z^3", "not rational: it maps onto a curve of genus 1"),
        ("(x^2+y^2)^2-z^3+z", "not rational: it maps onto a curve of genus 1"),
        ("x^5+y^5+z^5-1", "not rational: it has degree 5 and no singular point,"),
        ("2*(x^4+y^4+z^4-x^2-y^2-z^2)+1", "no singular points but nodes"),
        ("x^2+y^2+z^3+x^4+y^4+z^4", "no method"),
        ("x^3+y^3+z^3+x*y*z+x+2*y-7*z^2+1", "no set of conjugate skew lines"),
        ("x*y*z", "reducible"),
        ("(x^2+z)^2-2*y^2", "reducible"),
        ("(x+y*z)^2", "not reduced"),
        ("a", "constant in x, y and z"),
    ];
    for (text, words) in planted {
        let error = parametrize(&poly(text)).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn a_cover_of_a_rational_cubic_is_made_proper_over_q() {
    let p = tangent_cover(&poly("x^3+y^3+z^3-1"), &ratfuns("s, -s, 1"));
    let outer = |text| {
        composite(&Parametrization::unchecked(ratfuns(text), vars("x y z")), p.components())
            .components()
            .to_vec()
    };
    for components in ["x, y, z", "x, y, z, x*y", "a*x, y, z+a"].map(outer) {
        let Reduction { found, shortfall, extension } =
            reduce(&p.with_components(components), Scalars::Given);
        assert!(shortfall.is_none() && extension.is_none() && found.q.tower().is_rational());
    }
}

#[test]
fn a_general_cubic_with_a_line_needs_a_field_of_degree_16() {
    let f = poly("x^3+2*x^2*y-y^3+x*y*z+y^2*z+x*z^2+x^2-x*y+x*z+2*y*z+x+y-y*z^2+3*y^2");
    let p = tangent_cover(&f, &ratfuns("0, 0, s"));
    let reason = Extension::Minimal(MinimalModel::Conics { singular: 5 });
    assert_eq!(
        reduce(&p, Scalars::Given).shortfall.unwrap().obstacle,
        Obstacle::NeedsNumbers(reason)
    );
    let Reduction { found, shortfall, extension } = reduce(&p, Scalars::Extended);
    assert_eq!((shortfall, extension, found.q.tower().degree().unwrap()), (None, Some(reason), 16));
}
