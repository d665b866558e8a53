//! The inner loops, for any kernel.
//!
//! All is inlined into a function that enables the kernel's instructions. A closure would not
//! inherit them, so none holds a vector operation.

use super::{Factor, Pack, RUN, WIDTH};

/// Sums of up to [`RUN`] products in each lane, which are reduced once.
pub trait Kernel: Copy {
    type Sum: Copy;

    fn zero(self) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, a: [u64; WIDTH], b: &Pack) -> Self::Sum;
    /// `addend` plus the sum divided by the kernel's radix.
    fn finish(self, sum: Self::Sum, addend: &Pack) -> Pack;
}

/// A loop that is compiled once for each kernel.
pub trait Task {
    fn run(self, kernel: impl Kernel);
}

/// Multiplies each `target[k]` by `scale`, if there is one, and adds the products of `pairs(k)`.
pub struct Sums<'a, P> {
    pub target: &'a mut [Pack],
    pub scale: Option<&'a Pack>,
    pub pairs: P,
}

impl<'b, F, I, P> Task for Sums<'_, P>
where
    F: Factor,
    I: ExactSizeIterator<Item = (F, &'b Pack)>,
    P: FnMut(usize) -> I,
{
    #[inline(always)]
    fn run(mut self, kernel: impl Kernel) {
        for (k, entry) in self.target.iter_mut().enumerate() {
            let (mut sum, mut room) = (kernel.zero(), RUN - 1);
            if let Some(scale) = self.scale {
                sum = kernel.add_product(sum, scale.0, &std::mem::take(entry));
            }
            let pairs = (self.pairs)(k);
            let is_long = pairs.len() >= RUN;
            for (a, b) in pairs {
                sum = kernel.add_product(sum, a.words(), b);
                room -= 1;
                if is_long && room == 0 {
                    *entry = kernel.finish(sum, entry);
                    (sum, room) = (kernel.zero(), RUN);
                }
            }
            *entry = kernel.finish(sum, entry);
        }
    }
}

/// Adds `a(i) b[k + i - shift]` to `target[k]`, for each `i < length` that falls within `b`. The
/// length is at most [`RUN`].
pub struct Correlation<'a, A> {
    pub target: &'a mut [Pack],
    pub a: A,
    pub length: usize,
    pub shift: isize,
    pub b: &'a [Pack],
}

impl<F: Factor, A: Fn(usize) -> F> Task for Correlation<'_, A> {
    /// Two sums at a time share their loads, and keep the multipliers busy.
    #[inline(always)]
    fn run(self, kernel: impl Kernel) {
        let Self { target, a, length, shift, b } = self;
        let clamp = |i: isize| i.clamp(0, length as isize) as usize;
        for (pair, entries) in target.chunks_mut(2).enumerate() {
            let start = shift - 2 * pair as isize;
            let end = start + b.len() as isize;
            let place = |i: usize| (i as isize - start) as usize;
            let (mut first, mut second) = (kernel.zero(), kernel.zero());
            let mut rest = clamp(start)..clamp(end);
            if let [_, next] = entries {
                if clamp(start - 1) < rest.start {
                    second = kernel.add_product(second, a(rest.start - 1).words(), &b[0]);
                }
                let shared = rest.start..clamp(end - 1).max(rest.start);
                rest.start = shared.end;
                for i in shared {
                    let (a, b) = (a(i).words(), &b[place(i)..][..2]);
                    first = kernel.add_product(first, a, &b[0]);
                    second = kernel.add_product(second, a, &b[1]);
                }
                *next = kernel.finish(second, next);
            }
            for i in rest {
                first = kernel.add_product(first, a(i).words(), &b[place(i)]);
            }
            entries[0] = kernel.finish(first, &entries[0]);
        }
    }
}
