//! Ticks at round values, with labels that stay short at any zoom.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde::Serialize;

use super::numeral::{RoundNumber, numeral};
use crate::exact;
use crate::graph::{PixelAxis, Viewport};

/// The most pixels between ticks, for short labels and for long ones. The least is 2/5 of it.
const SPACING_PX: [u32; 2] = [125, 230];
/// The width of a digit in the figure's font, rounded up.
const CHARACTER_PX: f64 = 7.3;
/// Labels with more digits are shown as differences from a round value.
const MAX_LABEL_DIGITS: usize = 6;
/// What π may be divided by. With the next bound, doubles place every tick well within a pixel.
const PARTS_OF_PI: [i64; 6] = [2, 4, 6, 12, 24, 48];
const MAX_MULTIPLE_OF_PI: f64 = 10_000.0;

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
fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER_PX
}

impl Tick {
    pub(super) fn half_width(&self) -> f64 {
        text_width(&self.label) / 2.0
    }
}

impl Axes {
    /// Equal scales get equal steps, but for an axis whose ticks are to be multiples of π.
    pub(crate) fn new(viewport: &Viewport, pi_ticks: [bool; 2]) -> Self {
        let ticks = |axis, is_in_pi: bool, pixels| {
            let in_pi = is_in_pi.then(|| Axis::in_pi(axis, pixels)).flatten();
            in_pi.unwrap_or_else(|| Axis::new(axis, pixels))
        };
        let spaced = |pixels| Self {
            x: ticks(&viewport.x, pi_ticks[0], pixels),
            y: ticks(&viewport.y, pi_ticks[1], pixels),
        };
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
    /// `None` where such labels would be long: very close up, or far from zero.
    fn in_pi(axis: &PixelAxis, spacing_px: u32) -> Option<Self> {
        let [low, high] = axis.range().each_ref().map(|end| exact::to_f64(end) / PI);
        let bound = (high - low) / axis.pixels() * f64::from(spacing_px);
        if low.abs().max(high.abs()) > MAX_MULTIPLE_OF_PI {
            return None;
        }
        // The step is π·top/bottom.
        let (top, bottom) = if bound >= 1.0 {
            (exact::to_f64(&RoundNumber::at_most(&exact::from_f64(bound).ok()?).value()) as i64, 1)
        } else {
            (1, PARTS_OF_PI.into_iter().find(|&parts| parts as f64 * bound >= 1.0)?)
        };
        let step = top as f64 / bottom as f64;
        let mut ticks = Vec::new();
        for multiple in (low / step).ceil() as i64..=(high / step).floor() as i64 {
            let value = exact::from_f64(multiple as f64 * step * PI).ok()?;
            let label = multiple_of_pi(multiple * top, bottom);
            ticks.push(Tick { pixel: axis.to_pixel(&value), label });
        }
        Some(Self { zero: axis.to_pixel(&BigRational::zero()), ticks, shift: None })
    }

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

/// Such as "−3π/2".
fn multiple_of_pi(top: i64, bottom: i64) -> String {
    let common = (1..=bottom).rfind(|part| top % part == 0 && bottom % part == 0).unwrap_or(1);
    let sign = if top < 0 { "−" } else { "" };
    let whole = match top.abs() / common {
        0 => return "0".into(),
        1 => format!("{sign}π"),
        factor => format!("{sign}{factor}π"),
    };
    if bottom == common { whole } else { format!("{whole}/{}", bottom / common) }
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
        labels(centre, radius, false)
    }

    fn labels(centre: &str, radius: &str, is_in_pi: bool) -> (String, Option<String>) {
        let (centre, radius) = (parse(centre).unwrap(), parse(radius).unwrap());
        let side = [&centre - &radius, centre + radius];
        let viewport = Viewport::new([side.clone(), side], [400, 400]).unwrap();
        let axis = Axes::new(&viewport, [is_in_pi; 2]).x;
        (axis.ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" "), axis.shift)
    }

    #[test]
    fn multiples_of_pi_are_in_lowest_terms_and_give_way_to_decimals() {
        assert_eq!(labels("1", "4.5", true).0, "−π −π/2 0 π/2 π 3π/2");
        assert_eq!(labels("1", "1", true).0, "0 π/6 π/3 π/2");
        assert_eq!(labels("0", "40", true).0, "−10π −5π 0 5π 10π");
        for (centre, radius) in [("1", "1e-9"), ("1e30", "2"), ("0", "1e400")] {
            assert_eq!(labels(centre, radius, true), x_axis(centre, radius));
        }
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
