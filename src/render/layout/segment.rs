//! Where a row may be broken into lines.

use super::{Layout, Operator};

/// A stretch of a row within which a line is not broken.
pub struct Segment<'a> {
    /// The sign or the multiplication that comes first.
    pub lead: Option<Operator>,
    pub body: &'a [Layout],
    /// The comma or relation that comes last.
    pub trail: Option<Operator>,
}

impl Segment<'_> {
    pub fn starts_with_fraction(&self) -> bool {
        match self.body {
            [Layout::Row(factors), ..] => matches!(factors[..], [Layout::Fraction(..), ..]),
            body => matches!(body, [Layout::Fraction(..), ..]),
        }
    }
}

/// Cuts a row where a line may be broken: before arithmetic, and after any other operator.
pub fn segments(mut row: &[Layout]) -> impl Iterator<Item = Segment<'_>> {
    use Operator::{Dot, Minus, Negate, Plus, Times};
    fn take(row: &mut &[Layout], arithmetic: bool) -> Option<Operator> {
        let [Layout::Operator(operator), rest @ ..] = *row else { return None };
        (matches!(operator, Plus | Minus | Negate | Times | Dot) == arithmetic).then(|| {
            *row = rest;
            *operator
        })
    }
    std::iter::from_fn(move || {
        row.first()?;
        let lead = take(&mut row, true);
        let length = row.iter().take_while(|item| !matches!(item, Layout::Operator(_))).count();
        let body = row.split_off(..length)?;
        Some(Segment { lead, body, trail: take(&mut row, false) })
    })
}
