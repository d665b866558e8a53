//! Points and vectors in space. The plane is `z = 0`.

use std::ops::{Add, Index, IndexMut, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point(pub [f64; 3]);

impl Point {
    pub fn from_fn(coordinate: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(coordinate))
    }

    pub fn planar(x: f64, y: f64) -> Self {
        Self([x, y, 0.0])
    }

    /// The same point with one coordinate changed.
    pub fn with(mut self, axis: usize, value: f64) -> Self {
        self[axis] = value;
        self
    }

    pub fn is_finite(self) -> bool {
        self.0.iter().all(|x| x.is_finite())
    }

    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self[0] * other[0] + self[1] * other[1] + self[2] * other[2]
    }

    #[inline]
    pub fn cross(self, other: Self) -> Self {
        let minor = |i: usize, j: usize| self[i] * other[j] - self[j] * other[i];
        Self([minor(1, 2), minor(2, 0), minor(0, 1)])
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The vector of length 1 in this direction. Zero stays zero.
    pub fn direction(self) -> Self {
        self * self.length().max(f64::MIN_POSITIVE).recip()
    }

    /// The point at `share` of the way to `end`.
    pub fn towards(self, end: Self, share: f64) -> Self {
        self + (end - self) * share
    }

    pub fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        let share = (self - a).dot(b - a) / (b - a).dot(b - a).max(f64::MIN_POSITIVE);
        (self - a.towards(b, share.clamp(0.0, 1.0))).length()
    }
}

impl Add for Point {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self([self[0] + other[0], self[1] + other[1], self[2] + other[2]])
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self([self[0] - other[0], self[1] - other[1], self[2] - other[2]])
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self([self[0] * factor, self[1] * factor, self[2] * factor])
    }
}

impl Index<usize> for Point {
    type Output = f64;

    #[inline]
    fn index(&self, axis: usize) -> &f64 {
        &self.0[axis]
    }
}

impl IndexMut<usize> for Point {
    fn index_mut(&mut self, axis: usize) -> &mut f64 {
        &mut self.0[axis]
    }
}
