//! The geometry commands as a user meets them: a whole process that reads a script and prints the
//! answer. The inputs come from a fixed seed, and grow in degree and in coefficient size.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// The monomials of an input.
#[derive(Clone, Copy)]
enum Shape {
    /// In `t`, up to this degree.
    Curve(u32),
    /// In `s` and `t`, up to this total degree.
    Triangle(u32),
    /// Up to this degree in each of `s` and `t`.
    Square(u32),
}

impl Shape {
    fn exponents(self) -> Vec<[u32; 2]> {
        let (Self::Curve(n) | Self::Triangle(n) | Self::Square(n)) = self;
        let fits = |&[i, j]: &[u32; 2]| match self {
            Self::Curve(_) => i == 0,
            Self::Triangle(_) => i + j <= n,
            Self::Square(_) => true,
        };
        (0..=n).flat_map(|i| (0..=n).map(move |j| [i, j])).filter(fits).collect()
    }

    fn dimension(self) -> usize {
        if matches!(self, Self::Curve(_)) { 1 } else { 2 }
    }
}

/// Writes random inputs whose coefficients have so many decimal digits.
struct Writer {
    rng: Xoshiro256PlusPlus,
    digits: u32,
    /// A basis of the field, each member as a factor to be appended.
    basis: Vec<String>,
}

impl Writer {
    fn new(digits: u32) -> Self {
        Self { rng: Xoshiro256PlusPlus::seed_from_u64(1), digits, basis: vec![String::new()] }
    }

    /// One digit in each coordinate, over the field of this degree that a root of 2 generates.
    fn over_field(degree: u32) -> Self {
        let mut writer = Self::new(1);
        writer.basis.extend((1..degree).map(|k| format!("*2^({k}/{degree})")));
        writer
    }

    /// A dense polynomial in the given expressions.
    fn polynomial(&mut self, shape: Shape, [s, t]: [&str; 2]) -> String {
        let term = |([i, j], number): ([u32; 2], &String)| {
            let sign = if self.rng.next_u64().is_multiple_of(2) { '+' } else { '-' };
            let digit = |_| char::from(b'1' + (self.rng.next_u64() % 9) as u8);
            let digits: String = (0..self.digits).map(digit).collect();
            format!("{sign}{digits}{number}*{s}^{i}*{t}^{j}")
        };
        let terms =
            shape.exponents().into_iter().flat_map(|e| self.basis.iter().map(move |b| (e, b)));
        format!("({})", terms.map(term).collect::<String>())
    }

    /// A plane curve or a surface in space, over one denominator.
    fn map(&mut self, shape: Shape, arguments: [&str; 2]) -> String {
        self.components(shape.dimension() + 1, shape, arguments)
    }

    /// The call that makes a [`composite`], whose text would grow with the square of the field's degree.
    fn composition(&mut self, outer: Shape, inner: Shape) -> String {
        let vars = &["s", "t"][2 - outer.dimension()..];
        let inner: Vec<_> = vars.iter().map(|_| self.polynomial(inner, ["s", "t"])).collect();
        let outer = self.map(outer, ["s", "t"]);
        format!("Compose({outer}, [{}], {})", inner.join(", "), vars.join(", "))
    }

    fn components(&mut self, count: usize, shape: Shape, arguments: [&str; 2]) -> String {
        let denominator = self.polynomial(shape, arguments);
        let component = |_| format!("{}/{denominator}", self.polynomial(shape, arguments));
        format!("[{}]", (0..count).map(component).collect::<Vec<_>>().join(", "))
    }
}

fn proper(shape: Shape, digits: u32) -> String {
    Writer::new(digits).map(shape, ["s", "t"])
}

/// A map of the shape `outer` after a polynomial one of the shape `inner`.
fn composite(outer: Shape, inner: Shape) -> String {
    let mut writer = Writer::new(1);
    let [s, t] = [(); 2].map(|()| writer.polynomial(inner, ["s", "t"]));
    writer.map(outer, [&s, &t])
}

fn run(script: &str) {
    let mut birat = Command::new(env!("CARGO_BIN_EXE_birat"));
    let mut child =
        birat.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().expect("birat starts");
    child.stdin.take().expect("a pipe").write_all(script.as_bytes()).expect("birat reads");
    assert!(child.wait().expect("birat ends").success());
}

/// Times `command` on `input(size)` for each size.
fn series(
    c: &mut Criterion,
    command: &str,
    what: &str,
    sizes: &[u32],
    input: impl Fn(u32) -> String,
) {
    let mut group = c.benchmark_group(command);
    group.sampling_mode(SamplingMode::Flat);
    for &size in sizes {
        let script = format!("{command}({});", input(size));
        group.bench_function(BenchmarkId::new(what, size), |b| b.iter(|| run(&script)));
    }
    group.finish();
}

fn start_up(c: &mut Criterion) {
    c.bench_function("start-up", |b| b.iter(|| run("1;")));
}

fn equations_and_inverses(c: &mut Criterion) {
    for command in ["Implicitize", "InverseMap"] {
        series(c, command, "curve by degree", &[10, 30, 60, 100], |n| proper(Shape::Curve(n), 2));
        series(c, command, "surface by degree", &[2, 3, 4, 5], |n| proper(Shape::Triangle(n), 2));
        series(c, command, "patch by bidegree", &[2, 3, 4], |n| proper(Shape::Square(n), 2));
        series(c, command, "bicubic by digits", &[1, 4, 16], |n| proper(Shape::Square(3), n));
    }
}

fn other_equations(c: &mut Criterion) {
    let in_space = |n| Writer::new(2).components(3, Shape::Curve(n), ["s", "t"]);
    series(c, "Implicitize", "space curve by degree", &[5, 10, 15], in_space);
    let proved = |n| format!("{}, deterministic", proper(Shape::Square(n), 2));
    series(c, "Implicitize", "proved patch by bidegree", &[2, 3], proved);
    let sparse = |n| format!("[s^{n}-s*t^2+t, s*t^3+s^2, s^{}-t^2]", 2 * n - 1);
    series(c, "Implicitize", "sparse surface by exponent", &[3, 5, 7], sparse);
    let generic = |n| format!("[add(a[i]*t^i, i=0..{n}), add(b[i]*t^i, i=0..{n})], [t]");
    series(c, "Implicitize", "generic curve by degree", &[2, 3, 4], generic);
    for command in ["ImageDegree", "PartialDegrees"] {
        series(c, command, "patch by bidegree", &[3, 6, 12], |n| proper(Shape::Square(n), 2));
    }
}

fn fibres(c: &mut Criterion) {
    let cover = |n| composite(Shape::Triangle(2), Shape::Triangle(n));
    for command in ["Fiber", "FiberPolynomial"] {
        let through_a_point = |n| format!("{}, at=[3, 2]", cover(n));
        series(c, command, "by degree of the cover", &[2, 3, 4], through_a_point);
    }
    for command in ["BasePoints", "IsTransversal"] {
        series(c, command, "patch by bidegree", &[2, 3, 4], |n| proper(Shape::Square(n), 2));
    }
}

fn map_degrees(c: &mut Criterion) {
    let curve = |n| composite(Shape::Curve(n), Shape::Curve(n));
    let surface = |n| composite(Shape::Triangle(n), Shape::Triangle(n));
    series(c, "MapDeg", "curve by degree of each factor", &[5, 10, 30], curve);
    series(c, "MapDeg", "surface by degree of each factor", &[2, 3, 4, 6], surface);
    series(c, "MapDeg", "bicubic by digits", &[1, 16, 256], |n| proper(Shape::Square(3), n));
    series(c, "CurveProperReparametrization", "by degree of each factor", &[5, 10, 30], curve);
    series(c, "SurfaceProperReparametrization", "by degree of each factor", &[2, 3, 4], surface);
}

fn mu_bases(c: &mut Criterion) {
    series(c, "MuBasis", "curve by degree", &[10, 30, 100], |n| proper(Shape::Curve(n), 2));
    series(c, "MuBasis", "surface by degree", &[2, 3], |n| proper(Shape::Triangle(n), 2));
}

/// The same work over fields of growing degree. The first is Q, so each time over it is a ratio.
fn number_fields(c: &mut Criterion) {
    let mut over_fields = |command: &str, what: &str, input: &dyn Fn(Writer) -> String| {
        let what = format!("{what} by degree of the field");
        series(c, command, &what, &[1, 2, 3, 4, 8], |d| input(Writer::over_field(d)));
    };
    over_fields("Implicitize", "bicubic", &|mut w| w.map(Shape::Square(3), ["s", "t"]));
    over_fields("InverseMap", "cubic", &|mut w| w.map(Shape::Triangle(3), ["s", "t"]));
    over_fields("MuBasis", "quadratic", &|mut w| w.map(Shape::Triangle(2), ["s", "t"]));
    for command in ["MapDeg", "SurfaceProperReparametrization"] {
        over_fields(command, "cover", &|mut w| {
            w.composition(Shape::Triangle(3), Shape::Triangle(2))
        });
    }
    over_fields("CurveProperReparametrization", "cover", &|mut w| {
        w.composition(Shape::Curve(8), Shape::Curve(5))
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = start_up, equations_and_inverses, other_equations, fibres, map_degrees, mu_bases,
        number_fields
}
criterion_main!(benches);
