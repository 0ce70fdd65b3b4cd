//! A viewport as the plotters use it: values to pixels and back, at any precision.

use crate::graph::{PixelAxis, PixelMap};
use crate::interval::raised;
use crate::number::{AdaptiveInterval, Interval};

/// How far a chord of a curve in one variable may be from its arc.
pub const CHORD_PX: f64 = 0.25;

/// The same in two variables. With the errors of its ends and of the joins, that is a trace's tolerance.
pub const ARC_PX: f64 = 0.33;

/// A point is known once it is enclosed in a box with sides below this.
pub const SHARP_PX: f64 = 0.02;

/// The side of a box within which any two points are closer than a trace's tolerance.
pub const TINY_PX: f64 = 0.25;

/// Subdivision starts this far before the window. The number is not a simple one, so cuts miss
/// the places where typed formulas have their special points. It is near 7/12, so that a whole
/// pixel lies well inside each of the first spans that hold it.
pub const LEAD_PX: f64 = 0.583_391_718_296_551;

/// Two or three axes.
pub struct Canvas {
    pub maps: Vec<PixelMap>,
    /// What resolves a pixel of the window; 0 for doubles.
    pub precision: u32,
    /// The size of the binary exponent of a pixel's length.
    pub zoom_bits: u32,
}

impl Canvas {
    pub fn new(axes: &[&PixelAxis]) -> Self {
        let maps: Vec<_> = axes.iter().map(|axis| PixelMap::new(axis)).collect();
        let precision = maps.iter().map(PixelMap::precision).max().unwrap_or(0);
        let depth = axes.iter().map(|axis| axis.pixel_exponent().unsigned_abs()).max();
        Self { maps, precision, zoom_bits: depth.unwrap_or(0) as u32 }
    }

    /// The next precision to try, unless more bits are not expected to help.
    pub fn raised(&self, precision: u32) -> Option<u32> {
        (precision < 256 + self.precision + 4 * self.zoom_bits).then(|| raised(precision))
    }

    /// The pixels of a box. An axis that the canvas lacks gets zero.
    pub fn pixels(&self, bounds: &[AdaptiveInterval]) -> [Interval; 3] {
        let mut pixels = [Interval::ZERO; 3];
        for ((pixel, map), side) in pixels.iter_mut().zip(&self.maps).zip(bounds) {
            *pixel = map.of_adaptive(side);
        }
        pixels
    }

    /// The part of a box of pixels that is in the window or within half a pixel of it.
    pub fn visible(&self, mut pixels: [Interval; 3]) -> Option<[Interval; 3]> {
        for (side, map) in pixels.iter_mut().zip(&self.maps) {
            *side = side.intersection(Interval::new(-0.5, map.side + 0.5))?;
        }
        Some(pixels)
    }

    /// The length of the interval of pixels that subdivision starts from: a power of two.
    pub fn root_side(&self, axis: usize) -> f64 {
        f64::from((self.maps[axis].side as u32 + 2).next_power_of_two())
    }
}

/// An arc whose tangents all lie in the box `tangent` is within this share of its chord's length
/// from that chord, both ways.
///
/// Over the box's central direction, the arc and its chord are graphs that agree at both ends,
/// with slopes in one interval of width w. They differ by at most w/4 of the length.
pub fn bend(tangent: [Interval; 2]) -> f64 {
    let [a, b] = tangent.map(|side| Interval::point(side.middle()));
    let slope = (tangent[1] * a - tangent[0] * b) / (tangent[0] * a + tangent[1] * b);
    slope.width() / 4.0
}

/// Whether a chord can stand for a continuous arc between these `ends` because the arc's `image` is
/// tiny along all axes but one, and its `visible` part hardly goes beyond the ends along that one.
pub fn is_thin_run(image: [Interval; 3], visible: [Interval; 3], ends: [[Interval; 3]; 2]) -> bool {
    // A column's width is TINY_PX, but for rounding.
    let mut long = (0..3).filter(|&axis| image[axis].width() > 1.001 * TINY_PX);
    long.next().is_none_or(|axis| {
        let reach = ends[0][axis].hull(ends[1][axis]) + Interval::new(-0.1, 0.1);
        long.next().is_none() && reach.intersection(visible[axis]) == Some(visible[axis])
    })
}
