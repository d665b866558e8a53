use std::collections::HashSet;

use insta::assert_snapshot;
use unicode_width::UnicodeWidthStr;

use super::figure::Form;
use super::sample::{Curve, Fineness, Map, Mesh, implicit_surface};
use super::*;
use crate::base::Interrupt;
use crate::poly::testing::{ratfun, ratfuns, vars};

const CIRCLE: &str = "(1-t^2)/(1+t^2), 2*t/(1+t^2)";
const TORUS: &str = "(3+s^2)*(1-t^2)/((1+s^2)*(1+t^2)), (3+s^2)*2*t/((1+s^2)*(1+t^2)), 2*s/(1+s^2)";

/// The components, with each of their variables in the same range.
fn subject(components: &str, range: Option<[f64; 2]>) -> Subject {
    let range = range.map(|[low, high]| Interval { low, high });
    let names = vars(if components.contains('s') { "s t" } else { "t" });
    let parameters = names.into_iter().map(|var| Parameter { var, range }).collect();
    Subject { components: ratfuns(components), parameters, ..Subject::default() }
}

fn scene(subject: &Subject) -> Scene {
    Scene::new(subject.components.len(), [Object::Parametric(subject.clone())])
}

fn drawn(subject: &Subject) -> Picture {
    Picture::new(&scene(subject), &Context::default()).unwrap()
}

fn map(components: &str, range: Option<[f64; 2]>) -> Map {
    let subject = subject(components, range);
    Map::new(&subject.components, &subject.parameters, &Context::default()).unwrap()
}

fn curve(components: &str, range: Option<[f64; 2]>) -> Curve {
    Curve::new(&map(components, range), None, &Context::default()).unwrap()
}

fn window(curve: &Curve) -> Window {
    Window::around(curve.bounds, 2).unwrap()
}

fn mesh(components: &str, range: Option<[f64; 2]>) -> Mesh {
    Mesh::new(&map(components, range), None, Fineness::STILL, &Context::default()).unwrap()
}

/// The zeros of a function in a box of side 8.
fn locus(function: &str, names: &str) -> Locus {
    let vars = vars(names);
    Locus {
        function: ratfun(function),
        sides: vec![Interval { low: -4.0, high: 4.0 }; vars.len()],
        vars,
    }
}

/// Twice the number of components, less twice the number of handles, for a closed mesh.
fn euler_characteristic(mesh: &Mesh) -> i64 {
    assert!(mesh.is_oriented && mesh.rims.is_empty() && !mesh.is_cut);
    mesh.vertices.len() as i64 - mesh.triangles.len() as i64 / 2
}

fn chords(curve: &Curve) -> impl Iterator<Item = [Point; 2]> {
    curve.arcs.iter().flat_map(|arc| arc.windows(2)).map(|pair| [pair[0].point, pair[1].point])
}

fn terminal(picture: &Picture, screen: Screen) -> String {
    picture.terminal(&screen, &Context::default()).unwrap()
}

#[test]
fn a_circle_is_whole_and_round_however_it_is_traced() {
    let changes =
        ["t", "(t-1000)", "(10^60*t)", "(t/10^60)", "(t^3-5)", "((10^400*t+1)/(10^400+t))"];
    for change in changes {
        let curve = curve(&CIRCLE.replace('t', change), None);
        let length: f64 = chords(&curve).map(|[a, b]| (b - a).length()).sum();
        assert!((length - std::f64::consts::TAU).abs() < 2e-3, "{change}: {length}");
        assert!(chords(&curve).all(|[a, b]| (a.towards(b, 0.5).length() - 1.0).abs() < 1e-3));
        assert!(curve.arcs.len() == 1 && !curve.is_cut, "{change}");
    }
}

#[test]
fn poles_break_a_curve_and_leave_its_scale() {
    let graphs = [
        ("1/t", 2),
        ("1/(t-1/3)^2", 2),
        ("1/(t^2-2)", 3),
        ("t+1/(10^6*(3*t-1))", 2),
        ("t+1/(10^12*(3*t-1)^2)", 2),
        ("1/(t+3)", 1),
    ];
    for (graph, arcs) in graphs {
        let curve = curve(&format!("t, {graph}"), Some([-3.0, 3.0]));
        assert_eq!(curve.arcs.len(), arcs, "{graph}");
        assert!(curve.is_cut && window(&curve).bounds.longest() < 40.0, "{graph}");
        assert!(
            chords(&curve).all(|[a, b]| window(&curve).drawn(b - a).length() < 0.06),
            "{graph}"
        );
    }
}

#[test]
fn a_narrow_peak_is_found_and_shown_whole() {
    let curve = curve("t, 1/(1+10^10*(3*t-1)^2)", Some([-3.0, 3.0]));
    let top = chords(&curve).map(|[a, _]| a[1]).fold(0.0, f64::max);
    assert!(top > 0.999 && curve.arcs.len() == 1 && !curve.is_cut, "{top}");
}

#[test]
fn an_unbounded_curve_is_shown_where_it_turns() {
    let window = window(&curve("t^2-1+50, t^3-t-70", None));
    assert!(
        [[49.0, -70.0], [50.2, -69.6]].iter().all(|&[x, y]| window.contains(Point::planar(x, y)))
    );
    assert!(window.bounds.longest() < 8.0);
}

#[test]
fn a_torus_is_a_closed_mesh() {
    let mesh = mesh(TORUS, None);
    assert_eq!(euler_characteristic(&mesh), 0);
    for Point([x, y, z]) in mesh.vertices.iter().map(|vertex| vertex.point) {
        assert!(((x.hypot(y) - 2.0).hypot(z) - 1.0).abs() < 1e-9);
    }
}

#[test]
fn an_implicit_surface_is_a_closed_mesh_of_the_right_genus() {
    let surfaces = [
        ("x^2+y^2+z^2-5", 2),
        ("(x^2+y^2+z^2-5)^2", 2),
        ("(x^2+y^2+z^2+3)^2-16*(x^2+y^2)", 0),
        ("x^4-5*x^2+y^4-5*y^2+z^4-5*z^2+10", -8),
        ("((x-2)^2+y^2+z^2-2)*((x+2)^2+y^2+z^2-2)", 4),
    ];
    for (function, characteristic) in surfaces {
        let locus = locus(function, "x y z");
        let mesh =
            implicit_surface(&locus, &locus.sides, Fineness::MOVING, &Context::default()).unwrap();
        assert_eq!(euler_characteristic(&mesh), characteristic, "{function}");
        let is_sphere = characteristic == 2;
        assert!(
            !is_sphere || mesh.points().all(|point| (point.length() - 5f64.sqrt()).abs() < 0.02)
        );
    }
}

#[test]
fn a_plane_on_the_grid_has_only_its_level_lines() {
    let locus = locus("z", "x y z");
    let mesh =
        implicit_surface(&locus, &locus.sides, Fineness::MOVING, &Context::default()).unwrap();
    assert_eq!((mesh.wires.len(), mesh.rims.len()), (2 * 13, 1));
}

#[test]
fn an_isolated_point_and_a_tiny_oval_are_dots_within_the_ranges() {
    let curve = "(x^2+y^2)*((x-1)^2+(y-2)^2-1/10^9)*((x-5)^2+y^2)*(x*y-9)";
    let scene = Scene::new(2, [Object::Implicit(locus(curve, "x y"))]);
    let picture = Picture::new(&scene, &Context::default()).unwrap();
    let Form::Curve(curve) = &picture.stills[0].shapes[0].figure.form else { panic!() };
    let dots: Vec<_> =
        curve.dots.iter().map(|dot| dot.0.map(|x| (x * 1e3).round() as i64)).collect();
    assert_eq!(dots, [[0, 0, 0], [1000, 2000, 0]]);
    assert!(chords(curve).all(|[a, _]| (a[0] * a[1] - 9.0).abs() < 0.01 && a.length() < 4.6));
}

#[test]
fn objects_share_a_window_in_which_each_is_whole() {
    let line = Object::Parametric(subject("t, 1", None));
    let scene = Scene::new(
        2,
        [line, Object::Points(vec![Point::planar(-90.0, 0.0), Point::planar(70.0, 50.0)])],
    );
    let picture = Picture::new(&scene, &Context::default()).unwrap();
    let xs: Vec<f64> =
        picture.stills[0].shapes[0].figure.form.samples().iter().map(|own| own.point[0]).collect();
    assert!(xs[0] < -90.0 && xs[xs.len() - 1] > 70.0);
    assert_eq!(picture.caption(), "A picture of 1 curve and 2 points, with more beyond its sides.");
}

/// A circle and a label, with a text in each place that takes one.
fn labelled(text: &str) -> Picture {
    let label = Label { point: Point::default(), text: text.into(), side: Point::default() };
    let mut scene =
        Scene::new(2, [Object::Parametric(subject(CIRCLE, None)), Object::Label(label)]);
    let (frame, text) = (&mut scene.frames[0], Some(text.to_owned()));
    (frame.title, frame.caption, frame.layers[0].style.legend) =
        (text.clone(), text.clone(), text.clone());
    scene.layout.labels = text.map(|text| vec![text; 2]);
    Picture::new(&scene, &Context::default()).unwrap()
}

#[test]
fn the_users_text_stays_text() {
    let (picture, ctx) = (labelled("<u>-\\input&\u{1b}"), Context::default());
    let svg = picture.svg(&ctx).unwrap();
    assert_eq!((svg.matches("&lt;u&gt;-\\input&amp;").count(), svg.contains("<u>")), (7, false));
    assert!(!picture.latex(&ctx).unwrap().contains("input"));
    assert!(!terminal(&picture, Screen::default()).contains('\u{1b}'));
    let wide = terminal(&labelled(&"曲線".repeat(20)), Screen { columns: 30, ..Screen::default() });
    assert!(wide.lines().all(|line| line.width() <= 30), "{wide}");
}

#[test]
fn the_roman_surface_has_one_side() {
    assert!(!mesh("s*t/(1+s^2+t^2), s/(1+s^2+t^2), t/(1+s^2+t^2)", None).is_oriented);
}

#[test]
fn no_triangle_crosses_a_pole() {
    for graph in ["1/(s^2+t^2-2)", "1/(s^2+t^2-2)^2", "s+1/(1000*(s^2+t^2-2))"] {
        let mesh = mesh(&format!("s, t, {graph}"), None);
        let is_inner = |i: usize| mesh.vertices[i].point.with(2, 0.0).length() < 2f64.sqrt();
        let sides: HashSet<[bool; 3]> = mesh.triangles.iter().map(|t| t.map(is_inner)).collect();
        assert_eq!(sides, [[false; 3], [true; 3]].into(), "{graph}");
        assert!(mesh.is_cut && mesh.bounds.unwrap().longest() < 40.0, "{graph}");
    }
}

#[test]
fn the_values_that_share_a_point_are_marked() {
    let text = |components, map_degree, at: Option<f64>| {
        let (map_degree, at) = (Some(map_degree), at.map(|at| vec![at]));
        let subject = Subject { map_degree, at, ..subject(components, Some([-2.0, 2.0])) };
        drawn(&subject).stills[0].mark.as_ref().map(Mark::text).unwrap_or_default()
    };
    assert_eq!(text("t^2-1, t^3-t", 1, None), "");
    assert_eq!(
        text("t^2-1, t^3-t", 1, Some(1.0)),
        "The values t = -1 and 1 land on the marked point."
    );
    assert_eq!(text("t^2, t^3", 1, Some(0.0)), "The value t = 0 lands on the marked point.");
    assert!(
        text("t^3-3*t, (t^3-3*t)^2", 3, Some(0.0)).contains("3: t = -1.7321, 0 and 1.7321 land")
    );
    assert!(text("t^3, t^6", 3, None).contains("no real values"));
    assert!(text("t^100, t^200", 100, None).contains("t = -0.6 and 0.6 land"));
    assert_eq!(text("s^2, t^2, s^4+t^2", 4, None).matches('(').count(), 1 + 4);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let fails = |subject: Subject, cause: &str| {
        let error = Picture::new(&scene(&subject), &Context::default()).err().unwrap().to_string();
        assert!(error.contains(cause), "{error}");
    };
    fails(subject("10^400*t, t", None), "limit");
    fails(subject("t, t^1000", Some([0.0, 10.0])), "limit");
    fails(subject("s, t, 10^400*s*t", None), "limit");
    fails(Subject { at: Some(vec![0.0]), ..subject("t, 1/t", None) }, "pole");
    fails(Subject { at: Some(vec![2.0]), ..subject("t, t^2", Some([0.0, 1.0])) }, "t = 0..1");
    let mut beside = scene(&subject(CIRCLE, None));
    beside.layout.view = [Some(Interval { low: 2.0, high: 3.0 }); 3];
    assert!(
        Picture::new(&beside, &Context::default()).err().unwrap().to_string().contains("no part")
    );
}

#[test]
fn drawing_can_be_interrupted() {
    let interrupt = Interrupt::default();
    interrupt.raise();
    let (torus, ctx) = (subject(TORUS, None), Context::default().with_interrupt(interrupt));
    assert_eq!(Picture::new(&scene(&torus), &ctx).err(), Some(Error::Interrupted));
    assert_eq!(drawn(&torus).svg(&ctx), Err(Error::Interrupted));
}

fn gallery() -> [Picture; 4] {
    let range = Some([-1.5, 1.5]);
    let node = Subject { at: Some(vec![1.0]), ..subject("t^2-1, t^3-t", range) };
    [node, subject("t, t^2, t^3", range), subject(TORUS, None), subject("s^2-t^2, s*t", range)]
        .map(|subject| drawn(&subject))
}

#[test]
fn in_the_terminal() {
    let all = |unicode| {
        let screen = Screen { columns: 60, rows: 20, unicode, ..Screen::default() };
        gallery().map(|picture| terminal(&picture, screen)).join("\n\n")
    };
    assert_snapshot!("unicode", all(true));
    assert_snapshot!("ascii", all(false));
}

#[test]
fn every_screen_is_kept_to() {
    for picture in gallery().into_iter().chain([labelled("a text that is longer than a line")]) {
        for (columns, rows) in [(0, 0), (24, 50), (41, 24), (80, 24), (5000, 5000)] {
            for (unicode, colour) in [(false, false), (false, true), (true, false), (true, true)] {
                let text =
                    terminal(&picture, Screen { columns, rows, unicode, colour, elide: true });
                let plain = console::strip_ansi_codes(&text);
                assert_eq!((plain != text, !text.is_ascii()), (colour, unicode), "{text}");
                assert!(plain.lines().all(|line| line.width() <= columns.max(24)), "{text}");
                assert!(plain.lines().count() < rows.max(24), "{text}");
            }
        }
    }
}

#[test]
fn an_svg_is_small_and_names_stay_text_in_it() {
    let name = crate::poly::Var::new("`<u>&\u{1}`");
    let mut marked = Subject { at: Some(vec![1.0, 1.0]), ..subject(TORUS, None) };
    marked
        .components
        .iter_mut()
        .for_each(|f| *f = f.renamed(&vars("t"), std::slice::from_ref(&name)));
    marked.parameters[1].var = name;
    let svg = drawn(&marked).svg(&Context::default()).unwrap();
    assert!(svg.len() < 100_000 && svg.matches("<path").count() > 30);
    assert!(!svg.contains("<u>") && !svg.contains('\u{1}') && !svg.contains("NaN"));
    assert_eq!(svg.matches("&lt;u&gt;&amp;").count(), 4);
}

#[test]
fn an_obj_file_uses_each_of_its_vertices() {
    for (components, kind) in [("t, 1/t", "l"), ("s, t, 1/(s*t)", "f")] {
        let obj = drawn(&subject(components, None)).obj().unwrap();
        let records =
            |kind: &'static str| obj.lines().filter_map(move |line| line.strip_prefix(kind));
        let numbers = |line: &str| -> Vec<f64> {
            line.split_whitespace().map(|word| word.parse().unwrap()).collect()
        };
        let used: HashSet<usize> = records(kind).flat_map(numbers).map(|n| n as usize).collect();
        assert_eq!(used, (1..=records("v").count()).collect());
        for vertex in records("v").map(numbers) {
            let product: f64 = vertex.iter().filter(|&&x| x != 0.0).product();
            assert!((product - 1.0).abs() < 1e-5, "{vertex:?}");
        }
    }
}
