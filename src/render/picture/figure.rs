//! The objects of a scene, sampled within one window.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::point::Point;
use super::sample::{Curve, Fineness, Map, Mesh, Range, Sample, implicit_curve, implicit_surface};
use super::window::{Bounds, Window};
use super::{Interval, Label, Locus, Object, Scaling, Scene};
use crate::base::{Context, Error, Result, Unit};

pub enum Form {
    Curve(Curve),
    Surface(Mesh),
    /// It is absent if its point is outside the window.
    Label(Option<Label>),
}

pub struct Figure {
    pub object: Rc<Object>,
    pub form: Form,
    /// The ranges of its parameters, or of its coordinates if it is implicit.
    pub ranges: Vec<Range>,
}

/// The figure of each object in a scene.
pub struct Figures {
    pub window: Window,
    figures: FxHashMap<*const Object, Rc<Figure>>,
}

impl Figures {
    /// Samples each object in a window of its own, and again if the common one shows another part.
    pub fn new(scene: &Scene, ctx: &Context) -> Result<Self> {
        let (mut objects, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        objects.extend(
            scene.layers().map(|layer| &layer.object).filter(|own| seen.insert(Rc::as_ptr(own))),
        );
        let fineness = if scene.frames.len() > 1 { Fineness::MOVING } else { Fineness::STILL };
        let sampler =
            Sampler { view: scene.layout.view, dimension: scene.dimension, fineness, ctx };
        let progress = ctx.task("sampling a picture", Unit::Object);
        let survey = |(done, object): (usize, &&Rc<Object>)| {
            progress.report(done as u64, Some(objects.len() as u64));
            sampler.survey(object)
        };
        let surveys = objects.iter().enumerate().map(survey).collect::<Result<Vec<_>>>()?;
        let window = common_window(scene, &objects, &surveys)?;
        let figure = |(object, survey): (&&Rc<Object>, Survey)| {
            Ok((Rc::as_ptr(object), Rc::new(sampler.figure(object, survey, &window)?)))
        };
        Ok(Self {
            figures: objects.iter().zip(surveys).map(figure).collect::<Result<_>>()?,
            window,
        })
    }

    pub fn of(&self, object: &Rc<Object>) -> Rc<Figure> {
        self.figures[&Rc::as_ptr(object)].clone()
    }
}

/// An object by itself.
#[derive(Default)]
struct Survey {
    /// The box that it asks for.
    bounds: Option<Bounds>,
    form: Option<Form>,
    map: Option<Map>,
}

/// The window around what the objects ask for. A plane implicit curve and a graph end at the ends of
/// their ranges, so no margin is left there: they would seem to stop.
fn common_window(scene: &Scene, objects: &[&Rc<Object>], surveys: &[Survey]) -> Result<Window> {
    let is_implicit = objects.iter().any(|object| matches!(***object, Object::Implicit(_)));
    let is_graph =
        |object: &&Rc<Object>| matches!(&***object, Object::Parametric(own) if own.is_graph);
    // What goes on without end yields to given ranges.
    let counts =
        |survey: &&Survey| !(is_implicit && survey.form.as_ref().is_some_and(Form::is_cut));
    let bounds = surveys.iter().filter(counts).filter_map(|own| own.bounds).reduce(Bounds::union);
    let bounds =
        bounds.unwrap_or(Bounds::of(&[Interval { low: -1.0, high: 1.0 }; 3][..scene.dimension]));
    let are_graphs = !objects.is_empty() && objects.iter().all(is_graph);
    let mut sides = scene.layout.view;
    if scene.dimension == 2 {
        let exact = if is_implicit { 2 } else { usize::from(are_graphs) };
        (0..exact).for_each(|axis| _ = sides[axis].get_or_insert(bounds.0[axis]));
    }
    let is_free = scene.dimension == 2 && are_graphs;
    let scaling = scene.layout.scaling.or(is_free.then_some(Scaling::Unconstrained));
    Window::new(Some(bounds), &sides, scene.dimension, scaling)
}

struct Sampler<'a> {
    view: [Option<Interval>; 3],
    dimension: usize,
    fineness: Fineness,
    ctx: &'a Context,
}

impl Sampler<'_> {
    fn parametric(&self, map: &Map, window: Option<Window>) -> Result<Form> {
        Ok(match map.ranges.len() {
            1 => Form::Curve(Curve::new(map, window, self.ctx)?),
            _ => Form::Surface(Mesh::new(map, window, self.fineness, self.ctx)?),
        })
    }

    /// The part of a locus's box that is in view.
    fn sides(&self, locus: &Locus) -> Result<Vec<Interval>> {
        let side =
            |(side, view): (&Interval, &Option<Interval>)| side.intersection(view.unwrap_or(*side));
        let sides: Vec<Interval> = locus.sides.iter().zip(&self.view).map(side).collect();
        match sides.iter().position(|side| side.is_point()) {
            Some(k) => {
                Err(Error::input(format!("the range of {} lies outside the view", locus.vars[k])))
            }
            None => Ok(sides),
        }
    }

    fn survey(&self, object: &Object) -> Result<Survey> {
        let around = |points: &[Point]| Survey {
            bounds: Bounds::around(points.to_vec()),
            ..Survey::default()
        };
        Ok(match object {
            Object::Parametric(subject) => {
                let map = Map::new(&subject.components, &subject.parameters, self.ctx)?;
                let mut known = self.view;
                for (side, range) in known.iter_mut().zip(&map.ranges).filter(|_| subject.is_graph)
                {
                    side.get_or_insert(range.ends);
                }
                let is_known = known[..self.dimension].iter().all(Option::is_some);
                let form = (!is_known).then(|| self.parametric(&map, None)).transpose()?;
                let bounds = form.as_ref().map_or(Some(Bounds::of(&[])), Form::bounds);
                Survey { bounds: bounds.map(|own| own.with(&known)), form, map: Some(map) }
            }
            Object::Implicit(locus) => {
                let sides = self.sides(locus)?;
                let form = match self.dimension {
                    2 => Form::Curve(implicit_curve(locus, &sides, self.ctx)?),
                    _ => Form::Surface(implicit_surface(locus, &sides, self.fineness, self.ctx)?),
                };
                Survey { bounds: form.bounds(), form: Some(form), map: None }
            }
            Object::Points(points) | Object::Polyline(points) => around(points),
            Object::Label(label) => around(&[label.point]),
        })
    }

    fn figure(&self, object: &Rc<Object>, survey: Survey, window: &Window) -> Result<Figure> {
        let (mut ranges, own) = (Vec::new(), survey.form);
        let form = match (&**object, survey.map, own) {
            (_, Some(map), own) => {
                let is_same = |form: &Form| match form.is_cut() {
                    true => Window::around(form.bounds(), self.dimension)
                        .is_ok_and(|own| own == *window),
                    false => self.view.iter().all(Option::is_none),
                };
                let form =
                    own.filter(is_same).map_or_else(|| self.parametric(&map, Some(*window)), Ok)?;
                ranges = map.ranges;
                form
            }
            (Object::Implicit(locus), _, Some(form)) => {
                let sides = locus.vars.iter().zip(self.sides(locus)?);
                ranges = sides.map(|(var, side)| Range::even(var, side)).collect();
                form
            }
            (Object::Points(points), ..) => Form::Curve(Curve::through(&[], points, window)),
            (Object::Polyline(points), ..) => {
                Form::Curve(Curve::through(std::slice::from_ref(points), &[], window))
            }
            (Object::Label(label), ..) => {
                Form::Label(window.contains(label.point).then(|| label.clone()))
            }
            _ => return Err(Error::internal("an object was not sampled")),
        };
        Ok(Figure { object: object.clone(), form, ranges })
    }
}

impl Form {
    fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Curve(curve) => curve.bounds,
            Self::Surface(mesh) => mesh.bounds,
            Self::Label(_) => None,
        }
    }

    /// Whether some of it lies beyond the window.
    pub fn is_cut(&self) -> bool {
        match self {
            Self::Curve(curve) => curve.is_cut,
            Self::Surface(mesh) => mesh.is_cut,
            Self::Label(label) => label.is_none(),
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::Curve(curve) => curve.arcs.is_empty() && curve.dots.is_empty(),
            Self::Surface(mesh) => mesh.vertices.is_empty(),
            Self::Label(label) => label.is_none(),
        }
    }

    pub fn samples(&self) -> Vec<Sample> {
        match self {
            Self::Curve(curve) => curve
                .arcs
                .concat()
                .into_iter()
                .chain(curve.dots.iter().map(|&dot| dot.into()))
                .collect(),
            Self::Surface(mesh) => mesh.vertices.clone(),
            Self::Label(label) => label.iter().map(|label| label.point.into()).collect(),
        }
    }
}
