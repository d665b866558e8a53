use num_bigint::BigInt;

use super::*;
use crate::base::{Error, Rng};
use crate::modular::Primes;
use crate::poly::testing::{poly, shapes};

fn check(a: &str, b: &str, wanted: &str) {
    let (a, b, ctx) = (poly(a), poly(b), Context::default());
    let found = cofactors(&a, &b, &ctx).unwrap();
    assert_eq!(found.gcd, poly(wanted).primitive());
    assert_eq!(found.gcd.mul(&found.left, &ctx).unwrap(), a);
    assert_eq!(found.gcd.mul(&found.right, &ctx).unwrap(), b);
}

#[test]
fn special_shapes() {
    check("0", "-2*x", "x");
    check("6", "4", "1");
    check("x^2*y*(x+1)", "x*y^3*z", "x*y");
    check("x^2*y*(x+1)*(y-x)", "x*z*(x-y)", "x*(x-y)");
    check("(1-x)*(y^2+1)", "1-x", "x-1");
    check("(y*z-x^2)*(x-z)", "(y*z-x^2)*(x*y-3*z^2)", "x^2-y*z");
    check("(y^3-x^2)*(x^2+1)", "(y^3-x^2)*(y^6+2)", "y^3-x^2");
    check("(y+1)*(y*x+1)*(x*y+x+2)", "(y+1)*(y*x+1)*(x*y+x+3)", "(y+1)*(y*x+1)");
    check("(x+1)*(y+1)*(z+1)*(x+y)", "(x+1)*(y+1)*(z+1)*(x-z)", "(x+1)*(y+1)*(z+1)");
}

#[test]
fn sparse_input_of_huge_degree() {
    check("x^900000000-1", "x^600000000-1", "x^300000000-1");
    check("x^999999999+x+1", "x^2+3", "1");
    check("x^99999*y^88888+x^77777*z+z^66666*y+1", "x^55555+y^44444*z^33333+x*y+z^22222", "1");
    let common = "a^900*b^800+c^700*d*e^600+f^500*g^400*h+i^300*j^999+3";
    let [a, b] =
        ["a*c^500*j+b^70*e^900*g+d^800*f*h^600*i+1", "a^700*d+b*c*j^900+e*f^800+g^99*h*i-2"];
    check(&format!("({common})*({a})"), &format!("({common})*({b})"), common);
    let [a, b, common] = [
        "x^5000000*y+z^7000001+2",
        "x^3*z^9000000-y^8000000*z+x",
        "x^6000001*y^5+y^4000000*z^3000000-3",
    ];
    check(&format!("({common})*({a})"), &format!("({common})*({b})"), common);
    check("x^999999999+y", "x^999999998+y+1", "1");
    let refused = gcd(&poly("x^999999999+x+1"), &poly("x^999999998+3"), &Context::default());
    assert!(matches!(refused, Err(Error::Limit(_))));
}

#[test]
fn planted_gcds_with_large_and_tiny_primes() {
    for ctx in [Context::default(), Context::default().with_prime_bits(11)] {
        for [a, b, common] in
            shapes(3).filter(|[a, ..]| a.height() < 300 && a.total_degree() < 5000)
        {
            // A polynomial is coprime to one more than any multiple of it.
            let b = &a.mul(&b.leading_coefficient(&b.vars()[0]), &ctx).unwrap() + &Poly::one();
            let [left, right] = [&a, &b].map(|p| p.mul(&common, &ctx).unwrap());
            assert_eq!(gcd(&left, &right, &ctx).unwrap(), common.primitive());
        }
    }
}

#[test]
fn multiples_of_many_primes_do_not_mislead() {
    // A third of all the primes that can be drawn divide `n`.
    let ctx = Context::default().with_prime_bits(13);
    let mut primes = Primes::new(&mut Rng::from_seed(1), &ctx);
    let n: BigInt = (0..150).map(|_| BigInt::from(primes.draw().unwrap().prime())).product();
    let with_n = |text: &str| poly(&text.replace('N', &n.to_string()));
    for ctx in (0..20).map(|seed| ctx.clone().with_seed(seed)) {
        let gcd = |a, b| gcd(&with_n(a), &with_n(b), &ctx).unwrap();
        assert!(gcd("x+N+1", "x+1").is_one());
        assert_eq!(gcd("(N*x+1)*(x+2)", "(N*x+1)*(x+3)"), with_n("N*x+1"));
        assert_eq!(gcd("(x+y+N)*(x-y)", "(x+y)*(x-y)/N"), poly("x-y"));
    }
}
