//! What a curve does at a break: its limit on each side, and its point at the break itself.

use super::canvas::{Canvas, TINY_PX, is_thin_run};
use crate::error::Result;
use crate::interval::{BreakSite, Decoration, Tape};
use crate::number::{AdaptiveInterval, Interval};

/// A limit is placed to within this.
const LIMIT_PX: f64 = 0.1;

/// The curve at one value of the parameter.
pub struct CurveSample {
    pub parameter: AdaptiveInterval,
    pub precision: u32,
    pub pixels: [Interval; 3],
    /// Whether the curve is defined there, and `pixels` is small.
    pub is_sharp: bool,
}

/// The ink of a span with a break. All of it is optional, since it may be undefined or out of sight.
pub struct BreakInk {
    /// For each end of the span, the point that a chord from it goes to.
    pub limits: [Option<[f64; 3]>; 2],
    /// The point at the break.
    pub value: Option<[f64; 3]>,
    /// Whether it is known which of the three belong to the curve, so that they get dots.
    pub has_dots: bool,
}

impl BreakInk {
    /// For a span that was not analysed, if each of its visible `parts` is beside one of its ends.
    pub fn at_ends(ends: [&CurveSample; 2], parts: &[[Interval; 3]]) -> Option<Self> {
        let is_beside = |part: &[Interval; 3], end: &CurveSample| {
            end.is_sharp && (0..3).all(|axis| part[axis].hull(end.pixels[axis]).width() < TINY_PX)
        };
        let limits = ends.map(|end| end.is_sharp.then(|| end.pixels.map(Interval::middle)));
        let is_covered = parts.iter().all(|part| ends.iter().any(|end| is_beside(part, end)));
        is_covered.then_some(Self { limits, value: None, has_dots: false })
    }
}

/// `None` unless `span` is proved to have at most one break, with a chord or nothing on each side.
pub fn analyse_break(
    tape: &Tape,
    canvas: &Canvas,
    span: &AdaptiveInterval,
    ends: [&CurveSample; 2],
) -> Result<Option<BreakInk>> {
    for site in tape.break_sites(span)? {
        let side = |side, end| ink_of_side(tape, canvas, &site, side, end);
        if let SideInk::Point(before) = side(-1, ends[0])?
            && let SideInk::Point(after) = side(1, ends[1])?
            && let SideInk::Point(value) = side(0, ends[0])?
        {
            return Ok(Some(BreakInk { limits: [before, after], value, has_dots: true }));
        }
    }
    Ok(None)
}

enum SideInk {
    /// The limit, or the value at the break. `None` if nothing shows on that side.
    Point(Option<[f64; 3]>),
    Unknown,
}

fn ink_of_side(
    tape: &Tape,
    canvas: &Canvas,
    site: &BreakSite,
    side: i8,
    end: &CurveSample,
) -> Result<SideInk> {
    let (decoration, outputs) = tape.evaluate_side(site, side, false)?;
    let image = canvas.pixels(&outputs);
    let Some(visible) = canvas.visible(image).filter(|_| decoration != Decoration::Empty) else {
        return Ok(SideInk::Point(None));
    };
    if decoration > Decoration::Continuous || side != 0 && !end.is_sharp {
        return Ok(SideInk::Unknown);
    }
    let is_placed = |pixels: [Interval; 3]| pixels.iter().all(|side| side.width() < LIMIT_PX);
    let mut limit = image;
    if side != 0 && !is_placed(image) {
        limit = canvas.pixels(&tape.evaluate_side(site, side, true)?.1);
        // On its way to a limit that is out of sight, the curve passes the margin of the window.
        for (side, map) in limit.iter_mut().zip(&canvas.maps) {
            let [low, high] = [side.low(), side.high()].map(|at| at.clamp(-8.0, map.side + 8.0));
            *side = Interval::new(low, high);
        }
    }
    Ok(match is_placed(limit) && (side == 0 || is_thin_run(image, visible, [end.pixels, limit])) {
        true => SideInk::Point(Some(limit.map(Interval::middle))),
        false => SideInk::Unknown,
    })
}
