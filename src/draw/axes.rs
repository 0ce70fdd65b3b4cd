//! Ticks at round values, with labels that stay short at any zoom.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde::Serialize;

use super::numeral::{RoundNumber, numeral};
use crate::graph::{PixelAxis, Viewport};

/// The most pixels between ticks, for short labels and for long ones. The least is 2/5 of it.
const SPACING_PX: [u32; 2] = [125, 230];
/// The width of a digit in the figure's font, rounded up.
const CHARACTER_PX: f64 = 7.3;
/// Labels with more digits are shown as differences from a round value.
const MAX_LABEL_DIGITS: usize = 6;

/// The ticks of a viewport.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Axes {
    /// Along the width.
    pub x: Axis,
    /// Along the height.
    pub y: Axis,
}

/// The ticks of one coordinate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Axis {
    /// The pixel where the coordinate is zero. It may be far outside the window.
    pub zero: f64,
    /// The ticks inside the window, by increasing value.
    pub ticks: Vec<Tick>,
    /// Where whole labels would be too long, such as "− 1.41421": they then show x − 1.41421.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<String>,
}

/// One round value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Tick {
    /// Where it is shown.
    pub pixel: f64,
    /// Such as "−0.5" or "2×10⁻⁴⁰".
    pub label: String,
}

/// In pixels, or a little more.
pub(super) fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER_PX
}

impl Tick {
    pub(super) fn half_width(&self) -> f64 {
        text_width(&self.label) / 2.0
    }
}

impl Axes {
    /// Equal scales get equal steps.
    pub(crate) fn new(viewport: &Viewport) -> Self {
        let spaced =
            |pixels| Self { x: Axis::new(&viewport.x, pixels), y: Axis::new(&viewport.y, pixels) };
        // A small figure needs a few ticks too.
        let side = viewport.x.pixels().min(viewport.y.pixels()) as u32;
        let close = spaced((side / 3).clamp(80, SPACING_PX[0]));
        let have_room = |pair: &[Tick]| {
            pair[1].pixel - pair[0].pixel >= pair[0].half_width() + pair[1].half_width() + 24.0
        };
        if close.x.ticks.windows(2).all(have_room) {
            close
        } else {
            spaced((side * 2 / 5).clamp(80, SPACING_PX[1]))
        }
    }
}

impl Axis {
    fn new(axis: &PixelAxis, spacing_px: u32) -> Self {
        let step = RoundNumber::at_most(&(axis.pixel_size() * BigInt::from(spacing_px)));
        let length = step.value();
        let [low, high] = axis.range().each_ref().map(|end| end / &length);
        let (mut multiple, last) = (low.ceil().to_integer(), high.floor().to_integer());
        // Each tick, and its value in units of 10^exponent.
        let mut places = Vec::new();
        while multiple <= last {
            let value = BigRational::new_raw(&multiple * length.numer(), length.denom().clone());
            places.push((axis.to_pixel(&value), &multiple * step.digit));
            multiple += 1;
        }
        let base = common_part(places.iter().map(|place| &place.1));
        let longest =
            places.iter().map(|place| digit_count(&(&place.1 - &base))).max().unwrap_or(1);
        let is_scientific = step.exponent < -5 || step.exponent + longest as i64 > 6;
        let tick = |(pixel, value): &(f64, BigInt)| Tick {
            pixel: *pixel,
            label: numeral(&(value - &base), step.exponent, is_scientific),
        };
        Self {
            zero: axis.to_pixel(&BigRational::zero()),
            ticks: places.iter().map(tick).collect(),
            shift: (!base.is_zero()).then(|| shift_text(&base, step.exponent)),
        }
    }
}

/// Zero if the values are short, and otherwise the roundest of them.
fn common_part<'a>(values: impl Iterator<Item = &'a BigInt> + Clone) -> BigInt {
    if values.clone().all(|value| digit_count(value) <= MAX_LABEL_DIGITS) {
        return BigInt::zero();
    }
    let significant = |value: &&BigInt| value.to_string().trim_end_matches('0').len();
    values.min_by_key(significant).cloned().unwrap_or_default()
}

fn shift_text(base: &BigInt, exponent: i64) -> String {
    let is_scientific = !(-5..=12).contains(&(digit_count(base) as i64 + exponent));
    let sign = if base.is_negative() { '+' } else { '−' };
    format!("{sign} {}", numeral(&base.abs(), exponent, is_scientific))
}

fn digit_count(value: &BigInt) -> usize {
    value.magnitude().to_string().len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::parse;

    fn x_axis(centre: &str, radius: &str) -> (String, Option<String>) {
        let (centre, radius) = (parse(centre).unwrap(), parse(radius).unwrap());
        let side = [&centre - &radius, centre + radius];
        let axis = Axes::new(&Viewport::new([side.clone(), side], [400, 400]).unwrap()).x;
        (axis.ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" "), axis.shift)
    }

    #[test]
    fn labels_are_short_at_any_zoom() {
        assert_eq!(x_axis("0", "1"), ("−1 −0.5 0 0.5 1".into(), None));
        assert_eq!(x_axis("0", "2e400"), ("−2×10⁴⁰⁰ −10⁴⁰⁰ 0 10⁴⁰⁰ 2×10⁴⁰⁰".into(), None));
        assert_eq!(x_axis("-1.5", "1.5e-40"), ("−10⁻⁴⁰ 0 10⁻⁴⁰".into(), Some("+ 1.5".into())));
        assert_eq!(x_axis("0", "5e-20").0, "−4×10⁻²⁰ −2×10⁻²⁰ 0 2×10⁻²⁰ 4×10⁻²⁰");
        assert_eq!(x_axis("1e30", "2"), ("−2 −1 0 1 2".into(), Some("− 10³⁰".into())));
    }
}
