//! What is seen of some surfaces at each pixel: a depth buffer with smooth shading.

use super::Camera;
use crate::base::{Context, Result};
use crate::render::picture::point::Point;
use crate::render::picture::sample::Mesh;

/// From the upper left, over the viewer's shoulder.
const LIGHT: Point = Point([-0.38, -0.56, 0.736]);
/// A line this far behind the surface, as a share of the window, still counts as lying on it.
const DEPTH_SLACK: f64 = 0.004;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shade {
    /// From 0 to 1.
    pub light: f32,
    /// Whether this is the side of the surface of which less is seen.
    pub is_back: bool,
    /// The place of the surface among those that were drawn.
    pub sheet: u32,
}

pub struct Sheet<'a> {
    pub mesh: &'a Mesh,
    /// Whether its front and its back are told apart.
    pub is_two_sided: bool,
}

pub struct Relief {
    camera: Camera,
    pub width: usize,
    pub height: usize,
    /// Whether the side that is seen most is the one on which the triangles have a negative area.
    pub is_reversed: bool,
    depths: Vec<f32>,
    shades: Vec<Option<Shade>>,
}

impl Relief {
    /// Draws the surfaces on pixels of the camera's unit.
    pub fn new(sheets: &[Sheet], camera: Camera, ctx: &Context) -> Result<Self> {
        let [width, height] = [0, 1].map(|axis| camera.size[axis] as usize + 1);
        let (depths, shades) = (vec![f32::MIN; width * height], vec![None; width * height]);
        let mut relief = Self { camera, width, height, is_reversed: false, depths, shades };
        for (sheet, number) in sheets.iter().zip(0..) {
            relief.draw(sheet, number, ctx)?;
        }
        let balance: i64 =
            relief.shades.iter().flatten().map(|s| if s.is_back { 1 } else { -1 }).sum();
        relief.is_reversed = balance > 0;
        relief.shades.iter_mut().flatten().for_each(|shade| shade.is_back ^= balance > 0);
        Ok(relief)
    }

    fn draw(
        &mut self,
        &Sheet { mesh, is_two_sided }: &Sheet,
        sheet: u32,
        ctx: &Context,
    ) -> Result<()> {
        let points: Vec<Point> = mesh.points().map(|point| self.camera.project(point)).collect();
        let facing = |[a, b, c]: [usize; 3]| (points[b] - points[a]).cross(points[c] - points[a]);
        // Where the parametrization folds back, the normals of neighbours are opposite.
        let aligned = |normal: Point, with: Point| normal * normal.dot(with).signum();
        let mut normals = vec![Point::default(); points.len()];
        for &triangle in &mesh.triangles {
            for (i, &vertex) in triangle.iter().enumerate() {
                let [a, b] =
                    [1, 2].map(|k| (points[triangle[(i + k) % 3]] - points[vertex]).direction());
                let weighted = facing(triangle).direction() * a.dot(b).clamp(-1.0, 1.0).acos();
                normals[vertex] = normals[vertex] + aligned(weighted, normals[vertex]);
            }
        }
        for &triangle in &mesh.triangles {
            ctx.check()?;
            let normal = facing(triangle);
            let towards_viewer = normal * normal[2].signum();
            let normals = triangle.map(|i| aligned(normals[i].direction(), towards_viewer));
            let is_back = is_two_sided && mesh.is_oriented && normal[2] < 0.0;
            self.fill(triangle.map(|i| points[i]), normals, Shade { light: 0.0, is_back, sheet });
        }
        Ok(())
    }

    fn fill(&mut self, corners: [Point; 3], normals: [Point; 3], shade: Shade) {
        let area = |a: Point, b: Point, c: Point| (b - a).cross(c - a)[2];
        let [a, b, c] = corners;
        let whole = area(a, b, c);
        let pixels = |axis: usize, count: usize| {
            let (low, high) =
                (a[axis].min(b[axis]).min(c[axis]), a[axis].max(b[axis]).max(c[axis]));
            (low - 0.5).ceil() as usize..((high + 0.5) as usize).min(count)
        };
        for y in pixels(1, self.height) {
            for x in pixels(0, self.width) {
                let p = Point::planar(x as f64 + 0.5, y as f64 + 0.5);
                let weights =
                    [area(p, b, c), area(a, p, c), area(a, b, p)].map(|part| part / whole);
                if !weights.iter().all(|weight| (-1e-9..=1.0 + 1e-9).contains(weight)) {
                    continue;
                }
                let blend =
                    |v: [Point; 3]| v[0] * weights[0] + v[1] * weights[1] + v[2] * weights[2];
                let (depth, i) = (blend(corners)[2] as f32, y * self.width + x);
                if depth > self.depths[i] {
                    self.depths[i] = depth;
                    self.shades[i] =
                        Some(Shade { light: light(blend(normals).direction()), ..shade });
                }
            }
        }
    }

    pub fn shade(&self, x: usize, y: usize) -> Option<Shade> {
        (x < self.width && y < self.height).then(|| self.shades[y * self.width + x])?
    }

    /// Whether a point of the surface is in sight. It is compared with the deepest pixel around it,
    /// since a steep surface passes through many depths within one pixel.
    pub fn shows(&self, point: Point) -> bool {
        let point = self.camera.project(point);
        let around = |axis: usize| [-0.5, 0.5].map(|step| (point[axis] + step).floor() as isize);
        let depth = |x: isize, y: isize| {
            let is_within =
                (0..self.width as isize).contains(&x) && (0..self.height as isize).contains(&y);
            if is_within { self.depths[y as usize * self.width + x as usize] } else { f32::MIN }
        };
        let limit = (point[2] + DEPTH_SLACK * self.camera.zoom) as f32;
        around(0).iter().any(|&x| around(1).iter().any(|&y| depth(x, y) <= limit))
    }

    /// The stretches of a line that are in sight.
    pub fn visible(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let steps = |pair: &[Point]| {
            let (a, b) = (pair[0], pair[1]);
            let count = (self.camera.project(b) - self.camera.project(a)).length().ceil().max(1.0);
            (0..count as usize).map(move |i| a.towards(b, i as f64 / count))
        };
        let points: Vec<Point> =
            line.windows(2).flat_map(steps).chain(line.last().copied()).collect();
        let stretches = points.split(|&point| !self.shows(point));
        stretches.filter(|stretch| stretch.len() > 2).map(<[Point]>::to_vec).collect()
    }
}

/// Light that wraps round the surface, a little more where it faces the viewer, and a soft gleam.
fn light(normal: Point) -> f32 {
    let diffuse = (0.5 + 0.5 * normal.dot(LIGHT)).powi(2);
    let gleam = normal.dot((LIGHT + Point([0.0, 0.0, 1.0])).direction()).max(0.0).powi(40);
    (0.68 * diffuse + 0.18 * normal[2].abs() + 0.14 * gleam) as f32
}
