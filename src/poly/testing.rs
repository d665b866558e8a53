//! Polynomials for unit tests, which lie below the parser: from text, and at random.

use num_bigint::BigInt;

use super::{Poly, PolyBuilder, RatFun, Var};
use crate::base::{Context, Rng};

/// The variables in a text such as `"x y z"`.
pub fn vars(names: &str) -> Vec<Var> {
    names.split_whitespace().map(Var::new).collect()
}

pub fn poly(text: &str) -> Poly {
    ratfun(text).as_poly().expect("a polynomial").clone()
}

/// The functions in a text such as `"t^2, 1/t"`.
pub fn ratfuns(text: &str) -> Vec<RatFun> {
    text.split(',').map(ratfun).collect()
}

pub fn ratfun(text: &str) -> RatFun {
    let mut reader = Reader { rest: text, ctx: Context::default() };
    let value = reader.sum();
    assert_eq!(reader.rest.trim(), "", "in {text}");
    value
}

/// A polynomial with every monomial up to `degree`, and coefficients up to `bound` in size.
pub fn random_dense(rng: &mut Rng, vars: &[Var], degree: u32, bound: i64) -> Poly {
    let linear: Vec<Poly> = vars.iter().map(Poly::from).chain([Poly::one()]).collect();
    let support = Poly::sum(&linear).pow(degree, &Context::default()).unwrap();
    let mut builder = PolyBuilder::new(vars);
    for row in support.exponents(vars).rows() {
        builder.push(row, nonzero(rng, bound));
    }
    builder.finish()
}

/// A polynomial with up to `terms` terms, and partial degrees up to `degree`.
pub fn random_sparse(rng: &mut Rng, vars: &[Var], terms: usize, degree: u32, bound: i64) -> Poly {
    let mut builder = PolyBuilder::new(vars);
    for _ in 0..terms {
        let row: Vec<u32> = vars.iter().map(|_| rng.below(u64::from(degree) + 1) as u32).collect();
        builder.push(&row, nonzero(rng, bound));
    }
    builder.finish()
}

/// Triples of polynomials of many shapes: dense and sparse, in few and many variables, with
/// coefficients on both sides of each word size.
pub fn shapes(seed: u64) -> impl Iterator<Item = [Poly; 3]> {
    let mut rng = Rng::from_seed(seed);
    let names: Vec<Var> = (0..70).map(|i| Var::new(&format!("x{i}"))).collect();
    // Variables, terms, partial degree.
    let supports = [
        (1, 3, 4),
        (1, 60, 40),
        (1, 8, 3000),
        (2, 4, 3),
        (2, 40, 6),
        (3, 40, 3),
        (3, 9, 9),
        (5, 12, 4),
        (9, 7, 2),
        (70, 6, 3),
    ];
    let cases = supports
        .into_iter()
        .flat_map(|support| [3, 29, 31, 60, 63, 64, 130, 1500].map(|bits| (support, bits)));
    cases.map(move |((count, terms, degree), bits)| {
        [0; 3].map(|_| {
            let support = random_sparse(&mut rng, &names[..count], terms, degree, 1);
            let mut builder = PolyBuilder::new(&names[..count]);
            for row in support.exponents(&names[..count]).rows() {
                let c = (0..24).fold(BigInt::from(0), |c, _| (c << 64) + rng.word());
                builder.push(row, (c >> (24 * 64 - bits)) * nonzero(&mut rng, 1));
            }
            &builder.finish() + &Poly::from(&names[0]).pow(degree + 1, &Context::default()).unwrap()
        })
    })
}

fn nonzero(rng: &mut Rng, bound: i64) -> BigInt {
    (rng.between(1, bound) * (2 * rng.between(0, 1) - 1)).into()
}

struct Reader<'a> {
    rest: &'a str,
    ctx: Context,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
        self.rest = rest;
        word
    }

    fn sum(&mut self) -> RatFun {
        let mut sum = self.product();
        while self.eat('+') || self.rest.trim_start().starts_with('-') {
            sum = sum.add(&self.product(), &self.ctx).unwrap();
        }
        sum
    }

    fn product(&mut self) -> RatFun {
        let mut product = if self.eat('-') { -&self.power() } else { self.power() };
        loop {
            let factor = match () {
                () if self.eat('*') => self.power(),
                () if self.eat('/') => self.power().inverse(&self.ctx).unwrap(),
                () => return product,
            };
            product = product.mul(&factor, &self.ctx).unwrap();
        }
    }

    fn power(&mut self) -> RatFun {
        let base = if self.eat('(') {
            let inner = self.sum();
            assert!(self.eat(')'));
            inner
        } else {
            let word = self.word();
            assert!(!word.is_empty(), "at {}", self.rest);
            word.parse::<BigInt>().map_or_else(|_| (&Var::new(word)).into(), RatFun::from)
        };
        if self.eat('^') {
            base.pow(self.word().parse().unwrap(), &self.ctx).unwrap()
        } else {
            base
        }
    }
}

#[test]
fn equal_values_have_one_form() {
    assert_eq!(ratfun("(x^2/4-y^2)/(x/2-y)+z-z"), ratfun("x/2+y"));
    assert_eq!(poly("(x+y)^2-x^2-2*x*y+t^70000-t^70000"), poly("y^2"));
    assert_eq!(ratfun("1/(x*(x+1))+1/(x+1)"), ratfun("1/x"));
    let swapped = ratfun("x/(y+1)").compose(&vars("x y"), &ratfuns("1/y, x"), &Context::default());
    assert_eq!(swapped.unwrap().to_string(), "(1)/(x*y+y)");
}
