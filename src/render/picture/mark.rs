//! The marked point of a parametrization, and the parameter values that land on it.

use super::draw::{Camera, Relief, Sheet};
use super::figure::Form;
use super::point::Point;
use super::sample::{Fibre, Map, Range, Sample};
use super::window::Window;
use super::{Orientation, Subject};
use crate::base::{Context, Error, Result};

/// A caption lists at most this many parameter values.
const MAX_LISTED: usize = 8;

pub struct Mark {
    pub ranges: Vec<Range>,
    /// It is above 1 if it is present.
    map_degree: Option<u64>,
    /// Absent if none was found.
    pub fibre: Option<Fibre>,
}

impl Mark {
    /// The point that the user has chosen, or a typical one if the map is improper.
    pub fn new(
        subject: &Subject,
        form: &Form,
        window: &Window,
        orientation: Orientation,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let map_degree = subject.map_degree.filter(|&degree| degree > 1);
        if subject.at.is_none() && map_degree.is_none() {
            return Ok(None);
        }
        let (map, samples) =
            (Map::new(&subject.components, &subject.parameters, ctx)?, form.samples());
        let fibre = if let Some(values) = &subject.at {
            let target = marked(&map, values, window, ctx)?;
            Some(Fibre::through(target, &map, &samples, window, ctx)?)
        } else {
            let mut targets = Fibre::trials(&map, ctx)?;
            if let Form::Surface(mesh) = form {
                let camera = Camera::new(window, orientation, &[], Point([200.0; 3]));
                let relief = Relief::new(&[Sheet { mesh, is_two_sided: false }], camera, ctx)?;
                targets.sort_by_key(|target| !relief.shows(target.point));
            }
            Fibre::fullest(&targets, map_degree.unwrap_or(1), &map, &samples, window, ctx)?
        };
        Ok(Some(Self { ranges: map.ranges, map_degree, fibre }))
    }

    /// What the mark means.
    pub fn text(&self) -> String {
        let degree = self.map_degree.map(|degree| format!("The map degree is {degree}"));
        let Some(fibre) = &self.fibre else {
            return degree.unwrap_or_default()
                + ", but no real values in the range were found to share a point.";
        };
        let mut values = fibre.labels(&self.ranges);
        let (noun, verb) = if values.len() == 1 { ("value", "lands") } else { ("values", "land") };
        if values.len() > MAX_LISTED {
            let rest = values.split_off(MAX_LISTED - 1);
            values.push(format!("{} more", rest.len()));
        }
        let names = match &self.ranges[..] {
            [first, second] => format!("({}, {})", first.var, second.var),
            ranges => ranges[0].var.to_string(),
        };
        let opening = degree.map_or_else(|| format!("The {noun}"), |degree| degree + ":");
        format!(
            "{opening} {names} = {} {verb} on the marked point.",
            super::caption::listed(&values)
        )
    }
}

/// The sample at the parameter values that the user has chosen.
fn marked(map: &Map, values: &[f64], window: &Window, ctx: &Context) -> Result<Sample> {
    let mut place = Point::default();
    for (k, (range, &value)) in map.ranges.iter().zip(values).enumerate() {
        if !range.ends.contains(value) {
            return Err(Error::input(format!(
                "the value after `at=` is outside the range {range}"
            )));
        }
        place[k] = range.share_of(value);
    }
    Some(map.at(place, ctx)?).filter(|sample| window.contains(sample.point)).ok_or_else(|| {
        Error::input("the value after `at=` is on a pole, or its point is outside the picture")
    })
}
