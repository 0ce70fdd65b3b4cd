//! The exact map between a window of the plane and pixels.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::Pixel;
use crate::error::{Error, Result};
use crate::exact::{self, Enclosure, Range};

/// The tracers count on this: a pixel beyond 2^16 is outside every window.
const MAX_SIDE_PX: u32 = 32_768;

/// A window of positive area, and the pixels that show it. Pixel (0, 0) is its top left corner.
#[derive(Clone, Debug)]
pub struct Viewport {
    /// Pixels grow to the right.
    pub x: PixelAxis,
    /// Pixels grow downward, so its step is negative.
    pub y: PixelAxis,
}

/// One coordinate of a [`Viewport`].
#[derive(Clone, Debug)]
pub struct PixelAxis {
    range: Range,
    pixels: u32,
    origin: BigInt,
    step: BigInt,
    denominator: BigInt,
}

impl Viewport {
    /// Fails unless both ranges increase and both sides have from 1 to 32,768 pixels.
    pub fn new([x, y]: [Range; 2], size: [u32; 2]) -> Result<Self> {
        Self::check_size(size)?;
        if x[0] >= x[1] || y[0] >= y[1] {
            return Err(Error::invalid("each range of the window must go from low to high"));
        }
        Ok(Self { x: PixelAxis::new(x, size[0], false), y: PixelAxis::new(y, size[1], true) })
    }

    pub(crate) fn check_size(size: [u32; 2]) -> Result<()> {
        if size.iter().all(|side| (1..=MAX_SIDE_PX).contains(side)) {
            return Ok(());
        }
        Err(Error::invalid(format!("each side of the size must be from 1 to {MAX_SIDE_PX} pixels")))
    }

    /// The part of the plane that is shown.
    pub fn window(&self) -> Enclosure {
        Enclosure(vec![self.x.range.clone(), self.y.range.clone()])
    }

    /// Width and height in pixels.
    pub fn size(&self) -> [f64; 2] {
        [self.x.pixels(), self.y.pixels()]
    }

    /// Where a point is shown. See [`PixelAxis::to_pixel`].
    pub fn to_pixel(&self, x: &BigRational, y: &BigRational) -> Pixel {
        [self.x.to_pixel(x), self.y.to_pixel(y)]
    }

    /// Whether `pixel` is in the window, enlarged by `margin` pixels on every side.
    pub fn shows(&self, pixel: Pixel, margin: f64) -> bool {
        pixel.iter().zip(self.size()).all(|(at, side)| (-margin..=side + margin).contains(at))
    }
}

impl PixelAxis {
    fn new(range: Range, pixels: u32, is_flipped: bool) -> Self {
        let common = range[0].denom().lcm(range[1].denom());
        let scaled = |end: &BigRational| end.numer() * (&common / end.denom());
        let first = scaled(&range[usize::from(is_flipped)]);
        let step = scaled(&range[usize::from(!is_flipped)]) - &first;
        Self { range, pixels, origin: first * pixels, step, denominator: common * pixels }
    }

    /// The values shown, low end first.
    pub fn range(&self) -> &Range {
        &self.range
    }

    /// The length in pixels.
    pub fn pixels(&self) -> f64 {
        f64::from(self.pixels)
    }

    /// `(origin, step, denominator)`: pixel p shows (origin + step·p) / denominator.
    /// The denominator is positive, and the step is not zero.
    pub fn affine(&self) -> (&BigInt, &BigInt, &BigInt) {
        (&self.origin, &self.step, &self.denominator)
    }

    /// The length of one pixel.
    pub fn pixel_size(&self) -> BigRational {
        BigRational::new(self.step.abs(), self.denominator.clone())
    }

    /// An exponent e with 2^e < the length of one pixel < 2^(e + 2).
    pub fn pixel_exponent(&self) -> i64 {
        self.step.bits() as i64 - self.denominator.bits() as i64 - 1
    }

    /// The pixel coordinate of `value`, correctly rounded at any zoom and saturating far outside.
    /// It takes no gcd, and `value` need not be reduced.
    pub fn to_pixel(&self, value: &BigRational) -> f64 {
        let offset = value.numer() * &self.denominator - value.denom() * &self.origin;
        // Adding zero turns -0 into 0.
        exact::to_f64(&BigRational::new_raw(offset, value.denom() * &self.step)) + 0.0
    }

    /// The exact value shown at a pixel coordinate. Panics unless that is finite.
    pub fn value_at(&self, pixel: f64) -> BigRational {
        let pixel = BigRational::from_float(pixel).expect("a pixel coordinate is finite");
        let numerator = &self.origin * pixel.denom() + &self.step * pixel.numer();
        BigRational::new(numerator, &self.denominator * pixel.denom())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::parse;

    fn range(low: &str, high: &str) -> Range {
        [parse(low).unwrap(), parse(high).unwrap()]
    }

    #[test]
    fn pixels_are_exact_at_any_zoom() {
        let third = parse("1/3").unwrap();
        for width in ["1e-40", "7", "1e400", "1e-400"] {
            let side = [third.clone(), &third + parse(width).unwrap()];
            let viewport = Viewport::new([side.clone(), side.clone()], [800, 600]).unwrap();
            assert_eq!(viewport.to_pixel(&side[0], &side[0]), [0.0, 600.0]);
            assert_eq!(viewport.to_pixel(&side[1], &side[1]), [800.0, 0.0]);
            for axis in [&viewport.x, &viewport.y] {
                assert_eq!(axis.to_pixel(&axis.value_at(-12.375)), -12.375);
                let below = BigRational::from(BigInt::from(2)).pow(axis.pixel_exponent() as i32);
                assert!(below < axis.pixel_size() && axis.pixel_size() < below * BigInt::from(4));
            }
        }
    }

    #[test]
    fn empty_windows_and_sizes_are_refused() {
        assert!(Viewport::new([range("1", "1"), range("0", "1")], [8, 8]).is_err());
        assert!(Viewport::new([range("0", "1"), range("1", "0")], [8, 8]).is_err());
        assert!(Viewport::new([range("0", "1"), range("0", "1")], [0, 8]).is_err());
    }
}
