//! The inner loops, for any kind of vector.
//!
//! All is inlined into a function that enables the instructions. A closure would not inherit them,
//! so none holds a vector operation.

use super::{Multiplicand, Pack, RUN, WIDTH};
use crate::modular::kernels::{Kernel, Vectors};

/// A sum of up to [`RUN`] products in each lane, which is reduced once.
struct PackSum<V: Vectors> {
    v: V,
    sums: V::PackSums,
    /// The products since the last fold.
    count: usize,
}

impl<V: Vectors> PackSum<V> {
    #[inline(always)]
    fn new(v: V) -> Self {
        Self { v, sums: v.start_pack(), count: 0 }
    }

    #[inline(always)]
    fn add_product(&mut self, a: [u64; WIDTH], b: &Pack) {
        let (v, sums) = (self.v, self.sums.as_mut());
        if V::FOLD_AFTER == Some(self.count) {
            self.count = 0;
            for sum in &mut *sums {
                *sum = v.fold(*sum);
            }
        }
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = v.accumulate(*sum, v.load(&a[k * V::WIDTH..]), v.load(&b.0[k * V::WIDTH..]));
        }
        self.count += 1;
    }

    /// Adds the sum, divided by the radix, to `target`.
    #[inline(always)]
    fn add_to(mut self, target: &mut Pack) {
        let v = self.v;
        for (k, &mut sum) in self.sums.as_mut().iter_mut().enumerate() {
            let target = &mut target.0[k * V::WIDTH..];
            v.store(target, v.finish_over_radix(sum, v.load(target)));
        }
    }
}

/// Multiplies each `target[k]` by `scale`, if there is one, and adds the products of `pairs(k)`.
pub struct Sums<'a, P> {
    pub target: &'a mut [Pack],
    pub scale: Option<&'a Pack>,
    pub pairs: P,
}

impl<'b, F, I, P> Kernel for Sums<'_, P>
where
    F: Multiplicand,
    I: ExactSizeIterator<Item = (F, &'b Pack)>,
    P: FnMut(usize) -> I,
{
    #[inline(always)]
    fn run<V: Vectors>(mut self, v: V) {
        for (k, entry) in self.target.iter_mut().enumerate() {
            let (mut sum, mut room) = (PackSum::new(v), RUN - 1);
            if let Some(scale) = self.scale {
                sum.add_product(scale.0, &std::mem::take(entry));
            }
            let pairs = (self.pairs)(k);
            let is_long = pairs.len() >= RUN;
            for (a, b) in pairs {
                sum.add_product(a.words(), b);
                room -= 1;
                if is_long && room == 0 {
                    sum.add_to(entry);
                    (sum, room) = (PackSum::new(v), RUN);
                }
            }
            sum.add_to(entry);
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

impl<F: Multiplicand, A: Fn(usize) -> F> Kernel for Correlation<'_, A> {
    /// Two sums at a time share their loads, and keep the multipliers busy.
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let Self { target, a, length, shift, b } = self;
        let clamp = |i: isize| i.clamp(0, length as isize) as usize;
        for (pair, entries) in target.chunks_mut(2).enumerate() {
            let start = shift - 2 * pair as isize;
            let end = start + b.len() as isize;
            let place = |i: usize| (i as isize - start) as usize;
            let (mut first, mut second) = (PackSum::new(v), PackSum::new(v));
            let mut rest = clamp(start)..clamp(end);
            if let [_, next] = entries {
                if clamp(start - 1) < rest.start {
                    second.add_product(a(rest.start - 1).words(), &b[0]);
                }
                let shared = rest.start..clamp(end - 1).max(rest.start);
                rest.start = shared.end;
                for i in shared {
                    let (a, b) = (a(i).words(), &b[place(i)..][..2]);
                    first.add_product(a, &b[0]);
                    second.add_product(a, &b[1]);
                }
                second.add_to(next);
            }
            for i in rest {
                first.add_product(a(i).words(), &b[place(i)]);
            }
            first.add_to(&mut entries[0]);
        }
    }
}
