//! The engine, from the loops on residues up to factoring over Q. All inputs come from a fixed seed.

use std::hint::black_box;
use std::time::Duration;

use birat::internals::{Context, Rng};
use birat::internals::{Field, Matrix, Nodes, UniPoly, kernels};
use birat::internals::{Poly, PolyBuilder, Var, factor, gcd, resultant};
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use num_bigint::BigInt;

/// Seeded inputs.
struct Source {
    rng: Rng,
    field: Field,
}

/// The monomials of a polynomial over Z.
#[derive(Clone, Copy)]
enum Shape {
    /// All up to a total degree.
    Dense { vars: usize, degree: u32 },
    /// Some, with each exponent up to a degree, and a constant.
    Sparse { vars: usize, terms: usize, degree: u64 },
}

impl Source {
    fn new() -> Self {
        Self { rng: Rng::from_seed(1), field: Field::new((1 << 50) - 27) }
    }

    fn residues(&mut self, length: usize) -> Vec<u64> {
        (0..length).map(|_| self.field.random(&mut self.rng)).collect()
    }

    fn poly(&mut self, shape: Shape, bits: u64) -> Poly {
        let (Shape::Dense { vars, .. } | Shape::Sparse { vars, .. }) = shape;
        let names: Vec<Var> = (0..vars).map(|i| Var::new(&format!("x{i}"))).collect();
        let rows: Vec<Vec<u32>> = match shape {
            Shape::Dense { degree, .. } => (0..vars).fold(vec![Vec::new()], |rows, _| {
                let longer = |row: Vec<u32>| {
                    (0..=degree - row.iter().sum::<u32>()).map(move |e| [&row[..], &[e]].concat())
                };
                rows.into_iter().flat_map(longer).collect()
            }),
            Shape::Sparse { terms, degree, .. } => {
                let row = |_| (0..vars).map(|_| self.rng.below(degree + 1) as u32).collect();
                (0..terms).map(row).chain([vec![0; vars]]).collect()
            }
        };
        let mut builder = PolyBuilder::new(&names);
        for row in rows {
            let words = bits.div_ceil(64);
            let long = (0..words).fold(BigInt::ZERO, |n, _| (n << 64) + self.rng.word());
            let sign = 2 * self.rng.between(0, 1) - 1;
            builder.push(&row, ((long >> (64 * words - bits)) + 1) * sign);
        }
        builder.finish()
    }
}

fn vectors(criterion: &mut Criterion) {
    let (mut source, mut group) = (Source::new(), criterion.benchmark_group("vectors"));
    let (field, rows) = (source.field, source.residues(64 * 1024));
    let [mut target, a, b] = [(); 3].map(|()| source.residues(1024));
    group.throughput(Throughput::Elements(1024));
    group.bench_function("add_multiple", |bench| {
        bench.iter(|| kernels::add_multiple(field, black_box(&mut target), b[0], &a));
    });
    group.bench_function("multiply", |bench| {
        bench.iter(|| kernels::multiply(field, black_box(&mut target), &a));
    });
    group.bench_function("dot", |bench| bench.iter(|| kernels::dot(field, black_box(&a), &b)));
    group.throughput(Throughput::Elements(64 * 1024));
    group.bench_function("combine", |bench| {
        bench.iter(|| kernels::combine(field, black_box(&mut target), &a[..64], &rows, 1024));
    });
}

fn modular(criterion: &mut Criterion) {
    let (mut source, mut group) = (Source::new(), criterion.benchmark_group("modular"));
    let (field, ctx) = (source.field, Context::default());
    for length in [16, 256, 4096, 16384] {
        let [a, b] = [(); 2].map(|()| UniPoly::new(source.residues(length)));
        let id = |name| BenchmarkId::new(name, length);
        group.bench_function(id("product"), |bench| bench.iter(|| a.mul(&b, field)));
        group.bench_function(id("gcd"), |bench| bench.iter(|| a.gcd(&b, field, &ctx).unwrap()));
        group.bench_function(id("interpolate"), |bench| {
            bench.iter(|| {
                Nodes::new(a.coefficients(), field, &ctx)
                    .unwrap()
                    .interpolate(b.coefficients(), &ctx)
            });
        });
    }
    for size in [30, 300, 1000] {
        let matrix = Matrix::from_rows(size + 1, (0..size).map(|_| source.residues(size + 1)));
        group.bench_function(BenchmarkId::new("kernel", size), |bench| {
            bench.iter(|| matrix.clone().kernel(field, &ctx).unwrap());
        });
    }
}

fn polynomials(criterion: &mut Criterion) {
    let (mut source, ctx) = (Source::new(), Context::default());
    for (name, shape, bits) in [
        ("univariate", Shape::Dense { vars: 1, degree: 300 }, 7),
        ("small", Shape::Dense { vars: 2, degree: 4 }, 7),
        ("bivariate", Shape::Dense { vars: 2, degree: 30 }, 7),
        ("long", Shape::Dense { vars: 2, degree: 12 }, 400),
        ("trivariate", Shape::Dense { vars: 3, degree: 8 }, 7),
        ("sparse", Shape::Sparse { vars: 5, terms: 100, degree: 10 }, 7),
        ("scattered", Shape::Sparse { vars: 12, terms: 20, degree: 1000 }, 7),
    ] {
        let [a, b, c] = [(); 3].map(|()| source.poly(shape, bits));
        let [ab, ac] = [&b, &c].map(|p| a.mul(p, &ctx).unwrap());
        let mut group = criterion.benchmark_group(name);
        group.bench_function("product", |bench| bench.iter(|| a.mul(&b, &ctx).unwrap()));
        group.bench_function("quotient", |bench| bench.iter(|| ab.exact_div(&a, &ctx).unwrap()));
        group.bench_function("gcd", |bench| bench.iter(|| gcd(&ab, &ac, &ctx).unwrap()));
        group.bench_function("factor", |bench| bench.iter(|| factor(&ab, &ctx).unwrap()));
        if matches!(shape, Shape::Dense { .. }) {
            group.bench_function("resultant", |bench| {
                bench.iter(|| resultant(&a, &b, &a.vars()[0], &ctx).unwrap());
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = vectors, modular, polynomials
}
criterion_main!(benches);
