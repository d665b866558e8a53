use super::*;
use crate::base::Rng;
use crate::geometry::testing::{composite, random_map, surface};
use crate::geometry::{degree, routes};
use crate::groebner::{self, Order};
use crate::poly::testing::{poly, random_dense, random_sparse, ratfuns, vars};
use crate::poly::{Poly, RatFun};

/// Each orbit as its coordinates or its equations, and then its two multiplicities.
fn described(components: &str) -> Vec<String> {
    let (p, ctx) = (surface(components), Context::default());
    let describe = |BasePoint { orbit, multiplicity }: BasePoint| {
        let polys = if orbit.count() == 1 {
            orbit.coordinates.clone()
        } else {
            orbit.equations(p.vars(), &ctx.proving()).unwrap()
        };
        let polys: Vec<_> = polys.iter().map(Poly::to_string).collect();
        format!("{} | {multiplicity} {}", polys.join(", "), orbit.curve_multiplicity)
    };
    routes::base_points(&p, &ctx.proving()).unwrap().into_iter().map(describe).collect()
}

#[test]
fn the_second_example_of_the_birational_paper() {
    let w = "(s^2*(s^2+s*t-s-t^2)^2)";
    let middle = "s^6-2*s^5+s^4*t^2-4*s^4*t+s^4-s^3*t^3+4*s^3*t+s^2*t^3+6*s^2*t^2+4*s*t^3+t^4";
    let found =
        described(&format!("(-s^2*(s^3-s^2-2*s*t-t^2)*t)/{w}, ({middle})/{w}, s^4*t^2/{w}"));
    assert_eq!(found, ["0, 0, 1 | 16 4", "1, 0, 1 | 4 2", "0, 1, 0 | 4 2"]);
}

#[test]
fn conjugate_points_tangencies_and_parameters() {
    assert_eq!(described("s/(s^2+t^2+1), t/(s^2+t^2+1), 1/(s^2+t^2+1)"), ["s^2+1 | 1 1"]);
    assert_eq!(described("s, t+s^2"), ["0, 1, 0 | 3 1"]);
    assert_eq!(described("s, t, s^2+t^2+s*t, s^2"), [""; 0]);
    let grid = described("(s^2-2)/(t^2-3), s*(s^2-2)/(t^2-3), t");
    assert_eq!(grid, ["t^2-3, s^2-2 | 1 1"]);
    assert_eq!(described("(s-a)/(t-a*b), (s-a)^2/(t-a*b), t")[0], "a, a*b, 1 | 1 1");
}

#[test]
fn the_equations_of_many_conjugate_points_give_their_ideal() {
    let (ctx, names, mut rng) = (Context::default(), vars("s t"), Rng::from_seed(1));
    let basis =
        |polys: &[Poly]| groebner::basis(polys, &names, Order::Tdeg, &ctx.proving()).unwrap();
    let dense = [(); 2].map(|()| random_dense(&mut rng, &names, 4, 9));
    // In the second pair, neither variable tells the points apart.
    for curves in [dense, [poly("s^4+t^2-3"), poly("t^4+s^2*t^2-5")]] {
        let zeros = common_zeros(&curves, &names, &ctx).unwrap();
        assert_eq!(
            zeros.iter().map(|orbit| (orbit.count(), orbit.curve_multiplicity)).collect::<Vec<_>>(),
            [(16, 1)]
        );
        assert_eq!(basis(&zeros[0].equations(&names, &ctx.proving()).unwrap()), basis(&curves));
    }
}

#[test]
fn bezout_holds_for_sparse_surfaces_with_their_computed_degrees() {
    let (ctx, names) = (Context::default(), vars("s t"));
    let mut surfaces = 0;
    for seed in 0..30 {
        let mut rng = Rng::from_seed(seed);
        let mut sparse = || random_sparse(&mut rng, &names, 2, 2, 3);
        let components: Result<Vec<_>> =
            (0..3).map(|_| RatFun::new(sparse(), sparse(), &ctx)).collect();
        let Ok(p) = components.and_then(|list| Parametrization::new(list, names.clone(), &ctx))
        else {
            continue;
        };
        let points = base_points(&p, &ctx).unwrap();
        assert_eq!(routes::base_points(&p, &ctx.proving()).as_ref(), Ok(&points));
        let taken = total_multiplicity(&points);
        let free =
            degree::likely_degree(&p, &ctx).unwrap() * routes::image_degree(&p, &ctx).unwrap();
        assert_eq!(u64::from(p.degree(&ctx).unwrap()).pow(2), taken + free, "seed {seed}");
        surfaces += 1;
    }
    assert!(surfaces > 20);
}

#[test]
fn points_on_one_vertical_line_are_told_apart() {
    let zeros =
        common_zeros(&[poly("s^2-2"), poly("t^2-2")], &vars("s t"), &Context::default()).unwrap();
    assert_eq!(zeros.iter().map(Orbit::count).collect::<Vec<_>>(), [2, 2]);
}

#[test]
fn the_free_intersections_are_the_map_degree_times_the_image_degree() {
    let images =
        [("s, t, s*t", 2), ("s*t, s*t^2, s^2", 4), ("1/s, 1/t", 1), ("s, t, (s^3+t)/(s*t+1)", 3)];
    for seed in 0..24 {
        let ctx =
            Context::default().with_seed(seed).with_prime_bits(if seed % 3 == 0 { 20 } else { 50 });
        let (outer, image_degree) = images[seed as usize % 4];
        let inner = match seed / 4 {
            0 => ratfuns("s^2+t, t^3"),
            1 => ratfuns("(s^2+1)/t, (t^2-s)/(s-1)"),
            k => random_map(&mut Rng::from_seed(seed), "s t", 2, 1 + k as u32 % 2),
        };
        let p = composite(&surface(outer), &inner);
        let free = u64::from(p.degree(&ctx).unwrap()).pow(2)
            - total_multiplicity(&base_points(&p, &ctx).unwrap());
        let map_degree = degree::likely_degree(&p, &ctx).unwrap();
        assert_eq!(free, map_degree * image_degree, "seed {seed}");
    }
}

#[test]
fn a_false_list_has_no_proof() {
    let ctx = Context::default();
    for (components, free) in [("1/s, 1/t", 1), ("s^2/t, t^2/s", 3), ("s/(t+s^2), 1/(t+s^2)", 1)] {
        let p = surface(components);
        let is_proved = |points: &[BasePoint]| are_proved(points, &p, || Ok(free), &ctx).unwrap();
        let points = base_points(&p, &ctx).unwrap();
        assert!(is_proved(&points), "{components}");
        // One point is missing, and another takes its multiplicity.
        let mut merged = points.clone();
        let lost = merged.remove(0).multiplicity;
        assert!(!is_proved(&merged));
        merged.iter_mut().take(1).for_each(|point| point.multiplicity += lost);
        assert!(!is_proved(&merged));
        let mut moved = points.clone();
        moved[0].orbit.coordinates[0] = poly("5");
        assert!(!is_proved(&moved));
    }
}
