//! Where each denominator of the search came from. It is kept only for a reader.

use rustc_hash::FxHashMap;

use super::divisor::Divisor;

/// How a divisor was reached from the surface, or from its parent.
#[derive(Clone, Copy)]
pub enum Move {
    /// Of the component at this place.
    Numerator(usize),
    Denominator(usize),
    CommonDenominator,
    /// A curve through a fibre, of a lower degree than so many points allow in general.
    Unexpected,
    /// The same polynomial, as a form of higher degree.
    Raised,
    Factor,
    Cofactor,
    SpecialMember,
    MovingPart,
    FixedPart,
    Adjoint,
    Unramified,
}

impl Move {
    /// What the divisor is, where its parent has this name.
    pub fn described(self, parent: &str) -> String {
        match self {
            Self::Numerator(place) => format!("the numerator of component {} of P", place + 1),
            Self::Denominator(place) => format!("the denominator of component {} of P", place + 1),
            Self::CommonDenominator => "the common denominator of P".into(),
            Self::Unexpected => "a curve of unexpectedly low degree through a fibre of P".into(),
            Self::Raised => format!("{parent} as a form of higher degree"),
            Self::Factor => format!("a factor of {parent}"),
            Self::Cofactor => format!("{parent} without one of its factors"),
            Self::SpecialMember => format!(
                "the numerator over {parent} that vanishes most at a chosen point, or has the lowest degree"
            ),
            Self::MovingPart => {
                format!("{parent} without the factors that all numerators over it share")
            }
            Self::FixedPart => format!(
                "made of the factors that all numerators over {parent} share, and of any that was just taken from it"
            ),
            Self::Adjoint => {
                format!("a member of the adjoint system of the numerators over {parent}")
            }
            Self::Unramified => format!(
                "{parent} divided by a curve along which the numerators over it give no immersion"
            ),
        }
    }
}

/// The first way in which a divisor was reached.
pub struct Origin {
    pub by: Move,
    pub parent: Option<Divisor>,
}

#[derive(Default)]
pub struct Origins(FxHashMap<Divisor, Origin>);

impl Origins {
    /// A parent must have been noted before, so that no divisor descends from itself.
    pub fn note(&mut self, divisor: &Divisor, by: Move, parent: Option<&Divisor>) {
        let parent = parent.filter(|parent| self.0.contains_key(parent)).cloned();
        self.0.entry(divisor.clone()).or_insert(Origin { by, parent });
    }

    pub fn of(&self, divisor: &Divisor) -> Option<&Origin> {
        self.0.get(divisor)
    }
}
