//! What a parametrization modulo a prime shows that does not depend on the choice of its parameter.
//! All such things are images of things over the field of the curve's equation.

use crate::base::Context;
use crate::geometry::reparametrize::forms;
use crate::modular::{Attempt, Failure, Field, Matrix, UniPoly, kernels};

/// A form of degree 2 in the parameter, from its constant term up. It is a vector field on the line.
pub type Quadratic = [u64; 3];

/// A form in `s` and `t`, whose coefficients ascend with the powers of `t`.
#[derive(Clone)]
struct Binary(Vec<u64>);

impl Binary {
    fn new(f: &UniPoly, degree: usize) -> Self {
        Self((0..=degree).map(|k| f.coefficient(k)).collect())
    }

    /// The derivatives in `s` and in `t`.
    fn gradient(&self, field: Field) -> [Self; 2] {
        let degree = self.0.len() - 1;
        let times = |place: usize, factor: usize| field.mul(self.0[place], factor as u64);
        [
            Self((0..degree).map(|k| times(k, degree - k)).collect()),
            Self((1..=degree).map(|k| times(k, k)).collect()),
        ]
    }

    /// The linear form that pairs another form of the same degree with this one, by apolarity.
    fn apolar(&self, factorials: &[u64], field: Field) -> Vec<u64> {
        let degree = self.0.len() - 1;
        let weight = |(k, &c): (usize, &u64)| {
            let weight = field.mul(c, field.mul(factorials[k], factorials[degree - k]));
            if k % 2 == 0 { weight } else { field.neg(weight) }
        };
        self.0.iter().rev().enumerate().map(weight).collect()
    }
}

/// The pairing whose value on one quadratic is `4 a c - b^2`: the Killing form, up to a constant.
pub fn pairing(p: &Quadratic, q: &Quadratic, field: Field) -> u64 {
    let outer = field.mul_add(p[0], q[2], field.mul(p[2], q[0]));
    field.sub(field.add(outer, outer), field.mul(p[1], q[1]))
}

/// A basis of the vector fields on a curve, from the coordinates of a proper parametrization.
///
/// For two forms of degree `n`, the transvectant of order `n - 1` is a quadratic, and that of order
/// `n` a number. Their quotient is a vector field that no change of the parameter or of the scale
/// alters. The forms are the monomials of one degree `k` in the coordinates, and `k = 1` does unless
/// the curve is special. Some `k` below the curve's degree does, since no nonzero field takes more
/// than half of all forms to forms that are apolar to those.
pub fn vector_fields(point: &[UniPoly; 3], field: Field, ctx: &Context) -> Attempt<[Quadratic; 3]> {
    let (degree, mut found) = (point[2].degree(), Vec::new());
    let (mut monomials, mut factorials) = (vec![UniPoly::constant(1)], vec![1]);
    for level in 1..=degree {
        let times =
            |place: [usize; 2], k: usize| monomials[forms::place(place)].mul(&point[k], field);
        let next = |[i, j]: [usize; 2]| match [i, j] {
            _ if i + j < level => times([i, j], 2),
            [0, _] => times([0, j - 1], 1),
            _ => times([i - 1, j], 0),
        };
        monomials = forms::monomials().take(forms::count(level)).map(next).collect();
        for k in factorials.len()..=level * degree {
            factorials.push(field.mul(factorials[k - 1], k as u64));
        }
        let binaries: Vec<Binary> =
            monomials.iter().map(|f| Binary::new(f, level * degree)).collect();
        let dot = |a: &Binary, b: &[u64]| kernels::dot(field, &a.0, b);
        let invariant = |(k, a): (usize, &Binary)| {
            let apolar = a.apolar(&factorials, field);
            binaries[..=k].iter().find_map(|b| field.inv(dot(b, &apolar)))
        };
        let Some(scale) = binaries.iter().enumerate().find_map(invariant) else { continue };
        let gradients: Vec<[Binary; 2]> = binaries.iter().map(|f| f.gradient(field)).collect();
        for (k, gradient) in gradients.iter().enumerate() {
            ctx.check()?;
            let [by_s, by_t] = gradient.each_ref().map(|f| f.apolar(&factorials, field));
            for [s, t] in &gradients[..=k] {
                let mixed = field.add(dot(s, &by_t), dot(t, &by_s));
                let candidate = [dot(s, &by_s), mixed, dot(t, &by_t)].map(|c| field.mul(c, scale));
                let mut all = Matrix::from_rows(3, found.iter().chain([&candidate]));
                if all.echelonize(field, ctx)?.len() > found.len() {
                    found.push(candidate);
                }
                if let [a, b, c] = found[..] {
                    return Ok([a, b, c]);
                }
            }
        }
    }
    Err(Failure::Unlucky)
}

/// The values of a basis of quadratics at one place, which comes from a divisor of odd degree.
///
/// The second transvectant with a quadratic lowers the degree by 2, and is not zero for all three.
pub fn place_from(divisor: &UniPoly, basis: &[Quadratic; 3], field: Field) -> Attempt<[u64; 3]> {
    let mut form = Binary::new(divisor, divisor.degree());
    while form.0.len() > 2 {
        let [[ss, st], [_, tt]] = form.gradient(field).map(|f| f.gradient(field));
        let second = Matrix::from_rows(ss.0.len(), [tt.0, st.0, ss.0]);
        let lowered = basis.iter().map(|&[a, b, c]| second.combine(&[a, field.neg(b), c], field));
        form = Binary(
            lowered.into_iter().find(|f| f.iter().any(|&c| c != 0)).ok_or(Failure::Unlucky)?,
        );
    }
    let (s, t) = (form.0[1], field.neg(form.0[0]));
    let monomials = [field.mul(s, s), field.mul(s, t), field.mul(t, t)];
    Ok(basis.map(|q| kernels::dot(field, &q, &monomials)))
}
