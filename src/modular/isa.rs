//! The vector instructions of the processor, and the choice among them.

use std::env;
use std::ffi::OsStr;
use std::sync::LazyLock;

use crate::base::{Error, Result};

/// The environment variable that names a set.
const VARIABLE: &str = "BIRAT_ISA";

/// A set of instructions. A field gets one only from [`Isa::available`], so the processor has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Isa {
    Portable,
    Avx2,
    Ifma,
    /// The code for IFMA, on instructions that are modelled in software.
    #[cfg(test)]
    Model,
}

impl Isa {
    /// The fastest comes last.
    const NAMED: &[(&str, Self)] = &[
        #[cfg(test)]
        ("model", Self::Model),
        ("portable", Self::Portable),
        ("avx2", Self::Avx2),
        ("ifma", Self::Ifma),
    ];

    fn is_present(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            #[cfg(target_arch = "x86_64")]
            Self::Ifma => {
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
            }
            _ => !matches!(self, Self::Avx2 | Self::Ifma),
        }
    }

    /// Those that this processor has, the fastest last.
    pub fn available() -> Vec<Self> {
        Self::NAMED.iter().map(|&(_, isa)| isa).filter(|isa| isa.is_present()).collect()
    }

    /// The set that the environment names, or else the fastest. A library has nobody to complain
    /// to, so a bad name counts as none.
    pub fn chosen() -> Self {
        static CHOSEN: LazyLock<Isa> = LazyLock::new(|| {
            let requested = Isa::requested().ok().flatten();
            requested.or_else(|| Isa::available().pop()).unwrap_or(Isa::Portable)
        });
        *CHOSEN
    }

    fn requested() -> Result<Option<Self>> {
        let name = env::var_os(VARIABLE).filter(|name| !name.is_empty());
        name.map(|name| Self::named(&name, &Self::available())).transpose()
    }

    fn named(name: &OsStr, available: &[Self]) -> Result<Self> {
        let reason = match Self::NAMED.iter().find(|&&(own, _)| own == name) {
            Some((_, isa)) if available.contains(isa) => return Ok(*isa),
            Some(_) => "this processor lacks those instructions",
            None => "there are no such kernels",
        };
        let possible = Self::NAMED.iter().filter(|(_, isa)| available.contains(isa));
        Err(Error::input(format!(
            "invalid value '{}' for {VARIABLE}: {reason}\n  [possible values here: {}]",
            name.display(),
            possible.map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
        )))
    }
}

/// Fails if the environment names a set of instructions that is unknown or that the processor lacks.
pub fn check_isa() -> Result<()> {
    Isa::requested().map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_its_set_only_if_the_processor_has_it() {
        let named = |name: &str| Isa::named(name.as_ref(), &[Isa::Portable, Isa::Avx2]);
        assert_eq!([named("portable"), named("avx2")], [Ok(Isa::Portable), Ok(Isa::Avx2)]);
        let message = named("ifma").unwrap_err().to_string();
        assert!(message.contains("lacks") && message.ends_with(": portable, avx2]"), "{message}");
    }
}
