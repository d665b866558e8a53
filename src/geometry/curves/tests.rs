use super::position::GeneralCurve;
use super::*;
use crate::base::Context;
use crate::geometry::testing::contexts;
use crate::poly::Trials;
use crate::poly::testing::{poly, vars};

/// Equations, with the genus and the number of components.
const KNOWN: [(&str, i64, u32); 14] = [
    ("x+y", 0, 1),
    ("x^2+2*y^2", -1, 2),
    ("y^2-x^3+x", 1, 1),
    ("y^2-x^3", 0, 1),
    ("x^5+y^5-1", 6, 1),
    ("y^2-x^9+1", 4, 1),
    ("y^5-x^8", 0, 1),
    ("y^3-x^7-a", 6, 1),
    ("(y^2-x^3)^2-4*x^5*y+x^6*x*(-1)", 0, 1),
    ("(x^2+y^2)^3-4*x^2*y^2", 0, 1),
    ("y^2-(x^3-2)^4*(x^3+x+1)", 1, 1),
    ("(y^2-3*(x^2-2)^2)^2-(x^2-2)^6*2", -1, 2),
    ("(x^3+y^3-1)*(x^3+y^3-2)*x", 0, 3),
    ("x^6-2", -5, 6),
];

#[test]
fn genera_and_components_of_known_curves() {
    for ctx in contexts() {
        for (text, wanted, components) in KNOWN {
            let found = genus(&poly(text), &vars("x y"), &ctx).unwrap();
            assert_eq!(found, Genus { genus: wanted, components }, "{text}");
        }
    }
}

#[test]
fn adjoints_are_as_many_as_riemann_and_roch_say() {
    let (ctx, xy) = (Context::default(), vars("x y"));
    for (text, genus, components) in KNOWN {
        let f = poly(text);
        let degree = f.degree_in(&xy) as usize;
        let count = |n: usize| {
            Trials::over([&f], &xy, &ctx).until_lucky("test", |at, rng| {
                let curve = GeneralCurve::new(&f, &xy, at, rng, &ctx)?;
                Ok(adjoints(&curve.equation, n, at.field, rng, &ctx)?.height() as i64)
            })
        };
        if degree >= 3 {
            assert_eq!(count(degree - 3), Ok(genus + i64::from(components) - 1), "{text}");
            assert_eq!(count(degree - 2), Ok(genus + degree as i64 - 1), "{text}");
        }
    }
}
