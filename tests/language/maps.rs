//! Maps in three or more variables, of projective spaces, and of high degree.

use crate::check;

#[test]
fn maps_take_any_number_of_variables() {
    check(
        "P := [u+v+w, u*v+v*w+w*u, u*v*w]: MapDeg(P, u, v, w), MapDeg(P, [u, v, w], deterministic) => 6, 6
        P := [u/w, v^2/w, w+1, u*v^2]: MapDeg(P, [u, v, w]), MapDeg(P, [u, v, w], deterministic) => 2, 2
        InverseMap([u, u*v, u*v*w+v], [u, v, w], [x, y, z]) => [x, y/x, (x*z-y)/(x*y)]
        P := [u+v^40, v+w^3, w]: Compose(InverseMap(P, [u, v, w], [x, y, z]), P, [x, y, z]) => [u, v, w]
        Implicitize([a, b, c, a*b/c], [a, b, c]), Implicitize([a+b, (a+b)^2+c-c, c], [a, b, c]) => w*z-x*y, x^2-y
        Implicitize([a, b, c, a^90*b+c], [a, b, c]) => x^90*y-w+z
        Fiber([u^2, v+1, w/u], [u, v, w], at = [1, 2, 3]) => The fibre has 2 points: [-1, 2, -3], [1, 2, 3] | [w^2-9, v-2, 3*u-w]
        MapDeg([u+v, u+v+1, w], [u, v, w]) => !the fibres are infinite
        MapDeg([u^(10^9), v^(10^9), w^(10^9)+1], [u, v, w]) => !limit of 2^64
        InverseMap([u^2, v, w+1], [u, v, w], [x, y, z]) => !the map degree is 2
        Implicitize([u, v, w+1], [u, v, w], [x, y, z]) => !no equation
        Fiber([u, u*v, w], [u, v, w], point = [0, 0, 0]) => !it has dimension 1
        Fiber([u, u*v, w], [u, v, w], point = [0, 1, 0]) => !has no preimage
        ImageDegree([u, v, w, u*v], [u, v, w]) => !a surface has two",
    );
}

#[test]
fn forms_map_projective_spaces() {
    check(
        "MapDeg([u^2, v^2, w^2], projective), MapDeg([u^3, v^3], projective), MapDeg([u*w, v*w, w^2], projective) => 4, 3, 1
        InverseMap([v*w, u*w, u*v], [u, v, w], [x, y, z], projective) => [y*z, x*z, x*y]
        Implicitize([u^2, u*v, v^2], projective), nops(Implicitize([u^3, u^2*v, u*v^2, v^3], projective)) => x*z-y^2, 3
        Implicitize([u^2, u*v, v^2], [u, v, w], [x, y, z], projective), Implicitize([u, v, 0], projective) => x*z-y^2, z
        Fiber([u^2, v^2, w^2], projective, at = [1, 1, 0]) => The fibre has 2 points: [-1, 1, 0], [1, 1, 0] | [w^2, u^2-v^2]
        Fiber([v*w, u*w, u*v], projective, at = [1, 0, 0]) => !all the forms vanish
        MapDeg([u^2, v, w], projective) => !forms of one degree
        MapDeg([u^2, v^2, w^2]) => !add `projective`
        MapDeg([u^2, v^2, w^2], [u, v, w]) => The components are forms of one degree, and are taken as a map of affine spaces. For a map of projective spaces, add the option `projective` | 8",
    );
}

#[test]
fn sparse_maps_of_high_degree_are_counted() {
    check("MapDeg([s^200+t, t^199+s, s*t]), MapDeg([s^60+t^60, s*t, s^59+t^59]) => 1, 2");
}
