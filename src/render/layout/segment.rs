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

/// Roughly the width in characters when it is typeset, if it is at most `limit`.
pub fn width(layout: &Layout, limit: usize) -> Option<usize> {
    let side_by_side = |items: &[Layout]| {
        items.iter().try_fold(0, |used, item| Some(used + width(item, limit - used)?))
    };
    let width = match layout {
        Layout::Number(text) | Layout::Name(text) | Layout::Label(text) => text.len(),
        Layout::Verbatim(text) => Some(text.len()).filter(|_| !text.contains('\n'))?,
        Layout::Builtin(name) => name.len(),
        Layout::Root(radicand, _) => width(radicand, limit.checked_sub(2)?)? + 2,
        Layout::Operator(Operator::Times) => 0,
        Layout::Operator(_) => 2,
        Layout::Omission(_) => 16,
        Layout::Row(items) => side_by_side(items)?,
        Layout::Fraction(above, below) => width(above, limit)?.max(width(below, limit)?),
        Layout::Power(base, _) => width(base, limit)? + 1,
        Layout::Fenced(_, inner) => width(inner, limit.checked_sub(1)?)? + 1,
        Layout::Matrix(rows) => rows
            .iter()
            .try_fold(0, |widest, row| Some(widest.max(side_by_side(row)? + 2 * row.len())))?,
    };
    (width <= limit).then_some(width)
}
