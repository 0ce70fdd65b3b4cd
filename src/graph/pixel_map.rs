//! From enclosures of a coordinate to enclosures of its pixel, at any zoom.

use num_rational::BigRational;

use super::viewport::PixelAxis;
use crate::number::{AdaptiveInterval, Ball, Interval};

/// Doubles serve while the window is under 2^this pixels from zero, which leaves 23 bits for a
/// fraction of a pixel and for the errors of the caller's own arithmetic.
const DOUBLE_REACH_BITS: i64 = 30;
/// They also need the length of a pixel within 2^±this, clear of overflow and underflow.
const DOUBLE_EXPONENT: i64 = 700;
/// Beyond doubles, the bits that are kept below the pixel.
const SPARE_BITS: i64 = 96;

/// The map of a [`PixelAxis`] on enclosures: v is at pixel (v·denominator − origin) / step.
pub struct PixelMap {
    origin: Ball,
    denominator: Ball,
    step: Ball,
    /// To 64 bits.
    inverse_step: Ball,
    /// The value at pixel 0, the pixels to a unit, and the inverse of that, in doubles.
    rough: [Interval; 3],
    /// The pixels to a unit, at the precision that resolves a pixel.
    scale: AdaptiveInterval,
    /// Its inverse.
    unit: AdaptiveInterval,
    /// The length of the window in pixels.
    pub side: f64,
}

impl PixelMap {
    pub fn new(axis: &PixelAxis) -> Self {
        let (origin, step, denominator) = axis.affine();
        let inverse_step = Ball::from_integer(step, 64).inverse().expect("the step is not zero");
        let [origin, step, denominator] =
            [origin, step, denominator].map(|n| Ball::exact(n.into(), 0));
        let (start, scale) =
            (origin.checked_div(&denominator.with_precision(64)), &denominator * &inverse_step);
        let start = start.map_or(Interval::WHOLE, |ball| ball.to_interval());
        let rough = [start, scale.to_interval(), Interval::point(1.0) / scale.to_interval()];
        let scale = AdaptiveInterval::from(scale).at(resolving_precision(axis));
        let unit = scale.inverse();
        Self { origin, denominator, step, inverse_step, rough, scale, unit, side: axis.pixels() }
    }

    /// The precision at which values in the window are known to far less than a pixel; 0 for doubles.
    pub fn precision(&self) -> u32 {
        self.scale.precision()
    }

    /// 1 if pixels grow with the value, or else −1.
    pub fn direction(&self) -> i8 {
        self.step.middle().sign()
    }

    /// In doubles, so it is wide at a deep zoom.
    #[inline]
    pub fn of_interval(&self, value: Interval) -> Interval {
        (value - self.rough[0]) * self.rough[1]
    }

    /// With at most 64 significant bits, which is ample in and around the window.
    pub fn of_ball(&self, value: &Ball) -> Ball {
        &self.offset(value) * &self.inverse_step
    }

    /// With all the precision of `value`, for a pixel that must be right however far away it is.
    pub fn of_far_ball(&self, value: &Ball) -> Option<Ball> {
        self.offset(value).checked_div(&self.step.with_precision(value.precision()))
    }

    /// In doubles if both the value and the window allow it, and otherwise in balls.
    pub fn of_adaptive(&self, value: &AdaptiveInterval) -> Interval {
        match value.at(value.precision().max(self.precision())) {
            AdaptiveInterval::Double(value) => self.of_interval(value),
            AdaptiveInterval::Precise(value) => self.of_ball(&value).to_interval(),
        }
    }

    /// How far the pixel moves when the value changes by `change`.
    pub fn of_change(&self, change: &AdaptiveInterval) -> Interval {
        (change * &self.scale).interval()
    }

    /// The values that these pixels show.
    #[inline(always)]
    pub fn values(&self, pixels: Interval, precision: u32) -> AdaptiveInterval {
        if precision == 0 {
            return AdaptiveInterval::Double(self.rough[0] + pixels * self.rough[2]);
        }
        self.precise_values(pixels, precision)
    }

    #[inline(never)]
    fn precise_values(&self, pixels: Interval, precision: u32) -> AdaptiveInterval {
        let [origin, step, denominator] = [&self.origin, &self.step, &self.denominator]
            .map(|exact| AdaptiveInterval::from(exact.with_precision(precision)));
        &(&origin + &(&step * &AdaptiveInterval::Double(pixels))) * &denominator.inverse()
    }

    /// How much the value changes from one pixel to the next.
    #[inline]
    pub fn unit(&self) -> &AdaptiveInterval {
        &self.unit
    }

    fn offset(&self, value: &Ball) -> Ball {
        &(value * &self.denominator) - &self.origin
    }
}

fn resolving_precision(axis: &PixelAxis) -> u32 {
    let size = |end: &BigRational| end.numer().bits() as i64 - end.denom().bits() as i64;
    let [low, high] = axis.range().each_ref().map(size);
    let reach = low.max(high) - axis.pixel_exponent();
    let doubles_serve = reach < DOUBLE_REACH_BITS && axis.pixel_exponent().abs() < DOUBLE_EXPONENT;
    if doubles_serve { 0 } else { (reach.max(0) + SPARE_BITS) as u32 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::parse;
    use crate::graph::Viewport;

    #[test]
    fn every_form_encloses_the_exact_pixel_and_is_sharp_at_the_advised_precision() {
        for (start, width) in [("1/3", "7"), ("1/3", "1e-40"), ("-1e400", "3e400"), ("0", "1e-400")]
        {
            let start = parse(start).unwrap();
            let range = [start.clone(), start + parse(width).unwrap()];
            let viewport = Viewport::new([range.clone(), range], [800, 600]).unwrap();
            for (axis, direction) in [(&viewport.x, 1), (&viewport.y, -1)] {
                let (map, value) = (PixelMap::new(axis), axis.value_at(12.375));
                let ball = Ball::from_rational(&value, map.precision().max(64));
                let sharp = [
                    map.of_adaptive(&AdaptiveInterval::from_rational(&value, map.precision())),
                    map.of_ball(&ball).to_interval(),
                    map.of_far_ball(&ball).unwrap().to_interval(),
                ];
                assert!(sharp.iter().all(|pixel| pixel.contains(12.375) && pixel.width() < 1e-6));
                assert!(map.of_interval(ball.to_interval()).contains(12.375));
                let step = AdaptiveInterval::from_rational(&axis.pixel_size(), map.precision());
                assert!(
                    map.of_change(&step).contains(direction.into()) && map.direction() == direction
                );
            }
        }
    }
}
