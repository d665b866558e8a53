//! Prime numbers.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::base::{self, Context};
use crate::eval::{Call, Command, Error, Group, Result, Run, Value};
use crate::modular::{is_probable_prime, prime_factors};

/// The highest place for `ithprime`.
const MAX_PRIME_PLACE: usize = 10_000_000;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "isprime",
        group: Group::Numbers,
        signatures: &["isprime(n)"],
        summary: "Whether an integer is prime",
        help: "Below 2^62 it is proved. Above, a composite passes with probability below 2^-80.",
        examples: &["isprime(2^61-1), isprime(91);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| {
            Ok(is_probable_prime(&call.args()[0].long_integer()?, &call.ctx())?.into())
        }),
    },
    Command {
        name: "nextprime",
        group: Group::Numbers,
        signatures: &["nextprime(n)"],
        summary: "The least prime above n",
        help: "It uses the test of `isprime`.",
        examples: &["nextprime(100);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| {
            Ok(prime_after(call.args()[0].long_integer()?.max(BigInt::one()), 1, &call.ctx())?
                .into())
        }),
    },
    Command {
        name: "prevprime",
        group: Group::Numbers,
        signatures: &["prevprime(n)"],
        summary: "The greatest prime below n",
        help: "It uses the test of `isprime`.",
        examples: &["prevprime(2^31);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| {
            let n = Some(call.args()[0].long_integer()?).filter(|n| *n > 2.into());
            Ok(prime_after(
                n.ok_or_else(|| call.args()[0].expected("an integer above 2"))?,
                -1,
                &call.ctx(),
            )?
            .into())
        }),
    },
    Command {
        name: "ithprime",
        group: Group::Numbers,
        signatures: &["ithprime(k)"],
        summary: "Prime number k",
        help: "The first is 2.",
        examples: &["seq(ithprime(k), k=1..5);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(ith_prime),
    },
    Command {
        name: "ifactors",
        group: Group::Numbers,
        signatures: &["ifactors(n)"],
        summary: "The sign and the prime factors of an integer, with their exponents",
        help: "The result has the form of that of `factors`. It is an error if a bounded search \
            cannot split some factor, as happens when two primes have over about 18 digits.",
        examples: &["ifactors(-360);"],
        options: &[],
        arity: 1..=1,
        run: Run::Values(|call| {
            let n = call.args()[0].long_integer()?;
            let primes = prime_factors(&n.abs(), &call.ctx())?;
            let powers = primes
                .chunk_by(PartialEq::eq)
                .map(|equal| Value::list([equal[0].clone().into(), Value::from(equal.len())]));
            Value::list([n.signum().into(), Value::list(powers.collect::<Result<Vec<_>>>()?)?])
        }),
    },
];

fn prime_after(mut n: BigInt, step: i32, ctx: &Context) -> Result<BigInt> {
    loop {
        ctx.check()?;
        n += step;
        if is_probable_prime(&n, ctx)? {
            return Ok(n);
        }
    }
}

/// A sieve up to Rosser's bound of `k (ln k + ln ln k)`, which holds from 6 on.
fn ith_prime(call: &mut Call) -> Result<Value> {
    let given = &call.args()[0];
    let place =
        given.count()?.checked_sub(1).ok_or_else(|| given.expected("a positive integer"))?;
    if place >= MAX_PRIME_PLACE {
        return Err(Error::limit(format!("the place passes the limit of {MAX_PRIME_PLACE}")));
    }
    let k = (place + 1).max(6) as f64;
    let (mut is_composite, mut count) = (vec![false; (k * (k.ln() + k.ln().ln())) as usize + 1], 0);
    for n in 2..is_composite.len() {
        if is_composite[n] {
            continue;
        }
        if count == place {
            return Ok(n.into());
        }
        call.ctx().check()?;
        count += 1;
        is_composite.iter_mut().skip(n * n).step_by(n).for_each(|own| *own = true);
    }
    Err(base::Error::internal("the sieve is too short").into())
}
