//! Sums of products in plain 128-bit arithmetic, with the radix 2^64.

use super::tasks::{Kernel, Task};
use super::{Pack, WIDTH};

#[derive(Clone, Copy)]
struct Portable {
    p: u64,
    inverse: u64,
}

#[inline(never)]
pub fn run(p: u64, inverse: u64, task: impl Task) {
    task.run(Portable { p, inverse });
}

impl Kernel for Portable {
    type Sum = [u128; WIDTH];

    #[inline]
    fn zero(self) -> Self::Sum {
        [0; WIDTH]
    }

    #[inline]
    fn add_product(self, mut sums: Self::Sum, a: [u64; WIDTH], b: &Pack) -> Self::Sum {
        for ((sum, a), &b) in sums.iter_mut().zip(a).zip(&b.0) {
            *sum += u128::from(a) * u128::from(b);
        }
        sums
    }

    fn finish(self, sums: Self::Sum, addend: &Pack) -> Pack {
        let Self { p, inverse } = self;
        let correct = |x: u64| x.min(x.wrapping_sub(p));
        Pack(std::array::from_fn(|lane| {
            let multiple = u128::from((sums[lane] as u64).wrapping_mul(inverse)) * u128::from(p);
            let reduced = correct((sums[lane] >> 64) as u64 + p - (multiple >> 64) as u64);
            correct(reduced + addend.0[lane])
        }))
    }
}
