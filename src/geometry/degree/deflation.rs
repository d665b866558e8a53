//! Parametrizations in powers of their variables.

use num_integer::Integer;

use crate::geometry::Parametrization;
use crate::poly::{Poly, PolyBuilder, RatFun};

/// `P = rest(t1^a, t2^b)` with `a` and `b` as large as can be, and `index = a b`.
pub struct Deflation {
    pub rest: Parametrization,
    pub index: u64,
}

impl Deflation {
    pub fn of(p: &Parametrization) -> Self {
        let names: Vec<_> = p.vars().iter().cloned().chain(p.parameters()).collect();
        let mut strides = vec![0u32; p.vars().len()];
        for part in p.components().iter().flat_map(|f| [f.numerator(), f.denominator()]) {
            if strides.iter().all(|&stride| stride == 1) {
                break;
            }
            for row in part.exponents(p.vars()).rows() {
                strides.iter_mut().zip(row).for_each(|(stride, e)| *stride = stride.gcd(e));
            }
        }
        let index = strides.iter().map(|&stride| u64::from(stride)).product();
        if index <= 1 {
            return Self { rest: p.clone(), index: 1 };
        }
        strides.resize(names.len(), 1);
        let deflate = |poly: &Poly| {
            let mut builder = PolyBuilder::new(&names);
            for (row, c) in poly.exponents(&names).rows().zip(poly.integer_coefficients()) {
                builder.push(
                    &row.iter().zip(&strides).map(|(e, stride)| e / stride).collect::<Vec<_>>(),
                    c.clone(),
                );
            }
            builder.finish_scaled(poly.content().clone())
        };
        let components = p
            .components()
            .iter()
            .map(|f| RatFun::from_coprime(deflate(f.numerator()), deflate(f.denominator())));
        Self { rest: Parametrization::unchecked(components.collect(), p.vars().to_vec()), index }
    }
}
