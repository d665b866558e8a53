//! Interrupting arithmetic on very long integers, where one product or gcd takes seconds.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use crate::base::{Context, Error, Interrupt, Result};
use crate::poly::{Poly, RatFun};

/// A product or a gcd of integers takes only milliseconds if their lengths in bits multiply to less.
const LONG_WORK: u64 = 1 << 33;
const POLL: Duration = Duration::from_millis(10);
const STACK_BYTES: usize = 16 << 20;

/// The binary logarithm of the longest integer in a function, roughly. It is 0 for a monomial.
fn height(f: &RatFun) -> u64 {
    let of = |p: &Poly| p.height() + p.content().numer().bits() + p.content().denom().bits();
    (of(f.numerator()) + of(f.denominator())).saturating_sub(6)
}

fn is_long(operands: &[&RatFun], growth: u64) -> bool {
    let (mut longest, mut second) = (0, 0);
    for f in operands {
        let bits = height(f).saturating_mul(growth);
        // A number that is only added or multiplied meets the other operands, and never itself.
        let is_alone = growth <= 1 && f.as_constant().is_some();
        second = second.max(if is_alone { bits.min(longest) } else { bits });
        longest = longest.max(bits);
    }
    longest.saturating_mul(second) >= LONG_WORK
}

/// Runs `work` on some functions, whose integers it may lengthen by the factor `growth`.
///
/// If they are long, it runs on a thread of its own. An interrupt then abandons that thread, which
/// ends by itself at its next check.
pub fn watched<T: Send + 'static>(
    operands: &[&RatFun],
    growth: u64,
    ctx: &Context,
    work: impl FnOnce(&[&RatFun], &Context) -> Result<T> + Send + 'static,
) -> Result<T> {
    if !is_long(operands, growth) {
        return work(operands, ctx);
    }
    let operands: Vec<RatFun> = operands.iter().map(|&f| f.clone()).collect();
    // The session's flag is cleared for the next statement, so the worker needs one of its own.
    let abandoned = Interrupt::default();
    let own = ctx.clone().with_interrupt(abandoned.clone());
    let (alive, ended) = mpsc::channel::<()>();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let _alive = alive;
        work(&operands.iter().collect::<Vec<_>>(), &own)
    });
    let worker = worker.map_err(|cause| Error::Limit(format!("cannot start a thread: {cause}")))?;
    while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
        ctx.check().inspect_err(|_| abandoned.raise())?;
    }
    worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn an_interrupt_does_not_wait_for_the_work_and_later_stops_it() {
        let long = RatFun::from(BigInt::from(1) << (1 << 20));
        let interrupt = Interrupt::default();
        let ctx = Context::default().with_interrupt(interrupt.clone());
        let ((release, released), (report, reported)) = (mpsc::channel(), mpsc::channel());
        interrupt.raise();
        let result = watched(&[&long], 2, &ctx, move |_, ctx| {
            released.recv().unwrap();
            report.send(ctx.check()).unwrap();
            Ok(())
        });
        assert_eq!(result, Err(Error::Interrupted));
        interrupt.clear();
        release.send(()).unwrap();
        assert_eq!(reported.recv().unwrap(), Err(Error::Interrupted));
    }
}
