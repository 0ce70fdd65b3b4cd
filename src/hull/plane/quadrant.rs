//! Quarter turns of outward normals.

use std::ops::{Neg, Sub};

use crate::number::{Ball, Interval};

/// The normals (1 − m)·e + m·e′ for m from 0 to 1, where e is (1, 0) turned by this many
/// right angles and e′ by one more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Quadrant(u8);

impl Quadrant {
    pub const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    /// The one that holds a normal whose coordinates have these signs, neither of them zero.
    pub fn of_normal([x, y]: [i8; 2]) -> Self {
        Self(2 * u8::from(y < 0) + u8::from(x != y))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    /// This one or its opposite, whichever comes first.
    pub fn upper(self) -> Self {
        Self(self.0 % 2)
    }

    /// The axis of the normal at m = 0 (`end` 0) or at m = 1 (`end` 1).
    pub fn axis(self, end: usize) -> usize {
        (self.index() + end) % 2
    }

    /// The *base* and *rise* of a vector: its height at m is base + m·rise.
    pub fn line<T: Clone>(self, [x, y]: [&T; 2]) -> [T; 2]
    where
        for<'a> &'a T: Neg<Output = T> + Sub<Output = T>,
    {
        let (first, second) = match self.0 {
            0 => (x.clone(), y.clone()),
            1 => (y.clone(), -x),
            2 => (-x, -y),
            _ => (-y, x.clone()),
        };
        let rise = &second - &first;
        [first, rise]
    }

    /// As [`line`](Self::line), in doubles.
    pub fn rough_line(self, [x, y]: [Interval; 2]) -> [Interval; 2] {
        let [first, second] = [[x, y], [y, -x], [-x, -y], [-y, x]][self.index()];
        [first, second - first]
    }

    /// The normal that m names.
    pub fn vector(self, normal: &Ball) -> [Ball; 2] {
        let (one, zero) = (Ball::integer(1), Ball::zero());
        [self.height([&one, &zero], normal), self.height([&zero, &one], normal)]
    }

    /// The height of a vector.
    pub fn height(self, [x, y]: [&Ball; 2], normal: &Ball) -> Ball {
        let [base, rise] = self.line::<Ball>([x, y]);
        base.plus_product(normal, &rise)
    }
}

/// The height of a line in doubles.
pub(super) fn rough_height([base, rise]: [Interval; 2], normal: f64) -> Interval {
    base + Interval::point(normal) * rise
}
