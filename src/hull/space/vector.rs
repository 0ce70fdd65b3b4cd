//! Three coordinates of any kind of number: balls, dyadics or doubles.

use std::ops::{Add, Mul, Sub};

use crate::number::Ball;

/// An enclosure of a point or a direction.
pub type Vector = [Ball; 3];

/// Arithmetic on references to `T`.
pub trait Operand<T>: Sized + Add<Output = T> + Sub<Output = T> + Mul<Output = T> {}

impl<T, R: Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Operand<T> for R {}

pub fn minus<T>(a: &[T; 3], b: &[T; 3]) -> [T; 3]
where
    for<'a> &'a T: Operand<T>,
{
    [0, 1, 2].map(|i| &a[i] - &b[i])
}

pub fn dot<T>(a: &[T; 3], b: &[T; 3]) -> T
where
    for<'a> &'a T: Operand<T>,
{
    &(&(&a[0] * &b[0]) + &(&a[1] * &b[1])) + &(&a[2] * &b[2])
}

pub fn cross<T>(a: &[T; 3], b: &[T; 3]) -> [T; 3]
where
    for<'a> &'a T: Operand<T>,
{
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &(&a[i] * &b[j]) - &(&a[j] * &b[i]))
}

/// (b − a) × (c − a): it points to the side from which the triangle is counter-clockwise.
pub fn normal(a: &Vector, b: &Vector, c: &Vector) -> Vector {
    cross::<Ball>(&minus::<Ball>(b, a), &minus::<Ball>(c, a))
}

/// Positive when `point` is on the side of the triangle that its [`normal`] points to.
pub fn height([a, b, c]: [&Vector; 3], point: &Vector) -> Ball {
    dot::<Ball>(&normal(a, b, c), &minus::<Ball>(point, a))
}

/// False proves that the vector is not zero.
pub fn may_vanish(vector: &Vector) -> bool {
    !vector.iter().any(Ball::excludes_zero)
}

/// The multiple of length 1; or zero, if the vector is zero or beyond the range of doubles.
pub fn direction(vector: [f64; 3]) -> [f64; 3] {
    let largest = vector.iter().fold(0.0, |largest, c| c.abs().max(largest));
    if !largest.is_normal() {
        return [0.0; 3];
    }
    let scaled = vector.map(|c| c / largest);
    scaled.map(|c| c / dot::<f64>(&scaled, &scaled).sqrt())
}
