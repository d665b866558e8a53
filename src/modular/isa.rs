//! The vector instructions of the processor.

use std::sync::LazyLock;

/// A set of instructions. Only [`Isa::available`] makes one other than `Portable`, so holding it
/// shows that the processor has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Ifma,
}

impl Isa {
    /// Those that this processor has, the best last.
    pub fn available() -> Vec<Self> {
        let sets = [
            (Self::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
            #[cfg(target_arch = "x86_64")]
            (
                Self::Ifma,
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"),
            ),
        ];
        sets.into_iter().filter_map(|(isa, present)| present.then_some(isa)).collect()
    }

    pub fn best() -> Self {
        static BEST: LazyLock<Isa> =
            LazyLock::new(|| Isa::available().pop().unwrap_or(Isa::Portable));
        *BEST
    }
}
