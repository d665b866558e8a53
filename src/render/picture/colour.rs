//! Colours, and their shades.

use std::fmt;

use super::point::Point;

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Colour(pub [u8; 3]);

/// Colours from dark to light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ramp(pub [Colour; 4]);

impl Colour {
    pub(super) const INK: Self = Self([29, 36, 51]);
    pub(super) const BLUE: Self = Self([36, 92, 170]);
    const WHITE: Self = Self([255; 3]);
    /// For the curves and surfaces that are given no colour, in turn.
    pub(super) const PALETTE: [Self; 7] = [
        Self::BLUE,
        Self([214, 80, 36]),
        Self([34, 148, 92]),
        Self([142, 76, 176]),
        Self([204, 152, 16]),
        Self([20, 156, 176]),
        Self([196, 64, 132]),
    ];

    /// A name of CSS, in any case, or `#rrggbb`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.replace(' ', "").to_ascii_lowercase();
        let is_plain =
            name.trim_start_matches('#').bytes().all(|byte| byte.is_ascii_alphanumeric());
        let found =
            name.parse::<svgtypes::Color>().ok().filter(|own| is_plain && own.alpha == 255)?;
        Some(Self([found.red, found.green, found.blue]))
    }

    fn point(self) -> Point {
        Point(self.0.map(f64::from))
    }

    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        Self(self.point().towards(other.point(), share).0.map(|channel| channel.round() as u8))
    }

    pub(super) fn darker(self, share: f64) -> Self {
        self.towards(Self([0; 3]), share)
    }

    pub(super) fn paler(self, share: f64) -> Self {
        self.towards(Self::WHITE, share)
    }

    /// Whether it is near black or white, so that one of the two backgrounds of a terminal would hide it.
    pub(super) fn is_extreme(self) -> bool {
        self.0.iter().all(|&channel| channel < 64) || self.0.iter().all(|&channel| channel > 224)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", hex::encode(self.0))
    }
}

impl Ramp {
    pub const BLUE: Self = Self([
        Colour([16, 42, 98]),
        Colour([38, 98, 178]),
        Colour([104, 168, 228]),
        Colour([226, 242, 255]),
    ]);
    pub const GOLD: Self = Self([
        Colour([134, 66, 16]),
        Colour([214, 134, 36]),
        Colour([246, 192, 88]),
        Colour([255, 246, 214]),
    ]);

    pub fn of(colour: Colour) -> Self {
        match colour {
            Colour::BLUE => Self::BLUE,
            _ => Self([
                colour.darker(0.62),
                colour.darker(0.14),
                colour.paler(0.3),
                colour.paler(0.86),
            ]),
        }
    }

    /// The colour in a light from 0 to 1.
    pub fn at(&self, light: f64) -> Colour {
        let position = 3.0 * light.clamp(0.0, 1.0);
        let i = (position as usize).min(2);
        self.0[i].towards(self.0[i + 1], position - i as f64)
    }
}
