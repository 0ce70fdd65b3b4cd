//! The part of the plane in which a graph is best seen.

use super::survey::{GraphLandmark, GraphSample, LandmarkKind, MANY, Survey};
use crate::error::Result;
use crate::exact::Enclosure;
use crate::interval::{Operation, Tape, Unary, sorted_indices};
use crate::number::Interval;
use crate::parse::Expr;

/// Of landmarks that have no end, a window shows this many of a kind: about three periods.
const FEW: usize = 6;
/// The width of the window of a graph that has no scale of its own.
const PLAIN_WIDTH: f64 = 8.0;
/// The heights of a graph are judged from this many samples.
const HEIGHT_SAMPLES: u32 = 256;

/// A window whose scales need not be equal.
#[derive(Clone, Copy, Debug)]
pub struct Framing {
    /// The ranges of x and y, margins included.
    pub ranges: [Interval; 2],
    /// If the curve has no scale of its own, a point of it. Beside other curves it asks only for that.
    pub anchor: Option<[f64; 2]>,
}

impl Framing {
    /// For a curve of which nothing is known.
    pub const PLAIN: Self =
        Self { ranges: [Interval::about_zero(10.0); 2], anchor: Some([0.0; 2]) };
}

/// The ranges that a plotting command names, in doubles. One that is empty or huge is left out.
pub fn typed_window(ranges: &[Option<[Expr; 2]>; 2]) -> Result<[Option<Interval>; 2]> {
    let mut window = [None; 2];
    for (side, ends) in window.iter_mut().zip(ranges) {
        let Some(ends) = ends else { continue };
        let tape = Tape::new(ends)?;
        let ends = tape.evaluate_constants(0)?.outputs();
        let range = Interval::point(ends[0].to_f64()).hull(Interval::point(ends[1].to_f64()));
        *side = Some(range).filter(|range| range.width() > 1e-200 && range.abs_upper() < 1e200);
    }
    Ok(window)
}

/// What a curve asks of the default window.
#[derive(Clone, Default)]
pub struct Outlook {
    /// Boxes to show at equal scales, as [`CurveGraph::landmarks`](crate::graph::CurveGraph) gives.
    pub landmarks: Vec<Enclosure>,
    pub is_bounded: bool,
    pub framing: Option<Framing>,
    /// The ranges of x and y that a plotting command names.
    pub typed: [Option<Interval>; 2],
}

/// What a window must show.
#[derive(Default)]
struct Essentials {
    abscissas: Vec<f64>,
    heights: Vec<f64>,
    has_pole: bool,
    /// If there are many landmarks, the width of the window over the spread of those that are kept.
    room: Option<f64>,
}

pub fn hull_of(values: &[f64]) -> Option<Interval> {
    values.iter().map(|&value| Interval::point(value)).reduce(Interval::hull)
}

/// The range of some values without this share of them at each end.
pub fn bulk_of(values: &[f64], share: f64) -> Option<Interval> {
    let order = sorted_indices(values.len(), &|a, b| values[a] < values[b]);
    let skipped = (share * values.len() as f64) as usize;
    Some(Interval::new(values[*order.get(skipped)?], values[order[order.len() - 1 - skipped]]))
}

fn widened(range: Interval, [below, above]: [f64; 2]) -> Interval {
    Interval::new(range.low() - below, range.high() + above)
}

impl Survey<'_> {
    /// The framing of the graph, over `typed` if that is given. `None` if no sample is defined.
    pub fn framing(&self, typed: Option<Interval>) -> Result<Option<Framing>> {
        let samples = match typed {
            Some(range) => self.across(range, HEIGHT_SAMPLES)?,
            None => self.everywhere()?,
        };
        let mut landmarks = self.landmarks(&samples, typed.map_or(0.0, Interval::middle))?;
        let room = if typed.is_none() { keep_few(&mut landmarks) } else { None };
        let mut shown = Essentials { room, ..Essentials::default() };
        for landmark in landmarks {
            self.add_landmark(landmark, &mut shown)?;
        }
        let ends = typed.map_or([0.0; 2], |range| [range.low(), range.high()]);
        for x in ends {
            let height = self.value(x)?;
            shown.abscissas.extend(height.map(|_| x));
            shown.heights.extend(height);
        }
        let Some(mut core) = hull_of(&shown.abscissas).or(typed) else { return Ok(None) };
        if typed.is_none() && !shown.has_pole && room.is_none() {
            core = with_tails(core, &samples, &mut shown.heights);
        }
        let is_plain = typed.is_none() && core.width() <= 1e-9 * core.abs_upper() + 1e-11;
        let across = match typed {
            Some(range) => range,
            None => self.with_margins(core, is_plain, &shown)?,
        };
        let samples = self.across(across, HEIGHT_SAMPLES)?;
        let heights: Vec<f64> = samples.iter().filter_map(|at| Some(at.1?.middle())).collect();
        let Some(up) = height_range(&heights, &shown, typed.is_some()) else { return Ok(None) };
        let up = if typed.is_none() { grown(up, across.width(), &heights) } else { up };
        let anchor = [core.middle(), shown.heights.first().copied().unwrap_or(up.middle())];
        Ok(Some(Framing { ranges: [across, up], anchor: is_plain.then_some(anchor) }))
    }

    fn add_landmark(&self, landmark: GraphLandmark, shown: &mut Essentials) -> Result<()> {
        let x = self.place(landmark)?;
        shown.abscissas.push(x);
        match landmark.kind {
            LandmarkKind::Root => shown.heights.push(0.0),
            LandmarkKind::Turn => shown.heights.extend(self.value(x)?),
            // A side has a limit if the steps towards the break shrink.
            LandmarkKind::Break => {
                for side in [-1.0, 1.0] {
                    let step = side * landmark.bracket.width().max(1e-9);
                    let [near, middle, far] = [4.0, 4e2, 4e4].map(|k| self.value(x + k * step));
                    match (near?, middle?, far?) {
                        (Some(near), Some(middle), Some(far))
                            if (near - middle).abs()
                                <= 0.9 * (middle - far).abs() + 1e-6 * near.abs() =>
                        {
                            shown.heights.push(near)
                        }
                        (near, _, far) => shown.has_pole |= near.is_some() && far.is_some(),
                    }
                }
            }
        }
        Ok(())
    }

    /// The margin goes to the sides on which the graph goes on.
    fn with_margins(&self, core: Interval, is_plain: bool, shown: &Essentials) -> Result<Interval> {
        let waves =
            self.tape.steps.iter().any(|step| matches!(step, Operation::Apply(Unary::Sin, _)));
        let spread = core.width();
        let width = match shown.has_pole {
            _ if is_plain => {
                PLAIN_WIDTH.max(1e-3 * core.abs_upper()) * if waves { 2.5 } else { 1.0 }
            }
            _ if shown.room.is_some() => shown.room.unwrap_or(1.0) * spread,
            true => (2.2 * spread).max(PLAIN_WIDTH.min(8.0 * spread)),
            false => (1.5 * spread).max(PLAIN_WIDTH.min(4.0 * spread)),
        };
        let room = width - spread;
        let beyond = [core.low() - room / 8.0, core.high() + room / 8.0].map(|x| self.value(x));
        let [left, right] = beyond;
        Ok(widened(
            core,
            match (left?.is_some(), right?.is_some()) {
                (false, false) if !is_plain => [0.15 * spread; 2],
                (false, true) => [0.2 * room, 0.8 * room],
                (true, false) => [0.8 * room, 0.2 * room],
                _ => [room / 2.0; 2],
            },
        ))
    }
}

/// Keeps the landmarks near zero if they seem to have no end, and gives the room that they need.
/// Those that crowd towards zero, as for sin(1/x), do have an end, and need more.
fn keep_few(landmarks: &mut Vec<GraphLandmark>) -> Option<f64> {
    let distance = |landmark: &GraphLandmark| landmark.bracket.middle().abs();
    let (mut reaches, mut crowds) = (Vec::new(), false);
    for kind in [LandmarkKind::Root, LandmarkKind::Turn, LandmarkKind::Break] {
        let all: Vec<f64> =
            landmarks.iter().filter(|mark| mark.kind == kind).map(distance).collect();
        let order = sorted_indices(all.len(), &|a, b| all[a] < all[b]);
        if all.len() > MANY {
            let [near, far, farthest] =
                [FEW - 1, all.len() - 5, all.len() - 1].map(|k| all[order[k]]);
            let is_crowd = near < 1e-2 * farthest && far < 0.6 * farthest && farthest < 100.0;
            // Breaks are found only near zero, so where they crowd their extent is unknown.
            // Beyond the breaks that were found, the others pass for roots and turning points.
            if kind == LandmarkKind::Break && !is_crowd && !crowds {
                reaches.clear();
            }
            reaches.push(if is_crowd {
                farthest
            } else if near < 1e-9 {
                1.0
            } else {
                near
            });
            crowds |= is_crowd;
        }
    }
    let reaches = hull_of(&reaches)?;
    let reach = 1.05 * reaches.high().min(2.5 * reaches.low());
    // A last root or two beyond are worth the room. Of a crowd, only the outermost are worth placing.
    let roots = landmarks.iter().filter(|mark| mark.kind == LandmarkKind::Root).count();
    landmarks.retain(|mark| {
        let is_rare = mark.kind == LandmarkKind::Root && roots <= FEW;
        distance(mark) <= reach * if is_rare { 5.0 } else { 1.0 }
            && (!crowds || distance(mark) > reach / 20.0 || mark.kind == LandmarkKind::Break)
    });
    Some(if crowds { 3.0 } else { 1.2 })
}

/// Extends `core` on each side where the graph levels off, until it nearly has.
fn with_tails(core: Interval, samples: &[GraphSample], heights: &mut Vec<f64>) -> Interval {
    let defined: Vec<_> = samples.iter().filter_map(|&(x, y)| Some((x, y?.middle()))).collect();
    let mut reaches = [None; 2];
    for (side, edge) in [core.low(), core.high()].into_iter().enumerate() {
        let outward = [-1.0, 1.0][side];
        let mut tail: Vec<_> = defined.iter().map(|(x, y)| ((x - edge) * outward, *y)).collect();
        tail.retain(|at| at.0 > 0.0);
        if side == 1 {
            tail.reverse();
        }
        let ([(_, limit), _, _, _, (_, nearer), ..], Some(known)) = (&tail[..], hull_of(heights))
        else {
            continue;
        };
        let variation = (known - Interval::point(*limit)).abs_upper();
        if variation > 1e-9 * limit.abs() && (limit - nearer).abs() < 1e-4 * variation {
            let reach = |share: f64| {
                tail.iter().find(|at| (at.1 - limit).abs() > share * variation).map(|at| at.0)
            };
            reaches[side] = reach(0.1).map(|far| far.min(3.0 * reach(0.5).unwrap_or(far)));
            heights.push(*limit);
        }
    }
    // With one tail and one landmark, as for e^x, the other side gets the same room.
    let other = reaches[0].or(reaches[1]).filter(|&reach| core.width() < 1e-6 * reach);
    widened(core, reaches.map(|reach| reach.or(other).unwrap_or(0.0)))
}

/// Follows a growing branch further, if that makes the range as long as `width` at little cost.
fn grown(range: Interval, width: f64, heights: &[f64]) -> Interval {
    let all = hull_of(heights).unwrap_or(range);
    let beyond = [range.low() - all.low(), all.high() - range.high()].map(|room| room.max(0.0));
    let wanted =
        Some(width - range.width()).filter(|room| (0.0..4.0 * range.width()).contains(room));
    let share = wanted.map_or(0.0, |room| (room / (beyond[0] + beyond[1] + 1e-300)).min(1.0));
    widened(range, beyond.map(|room| room * share))
}

/// The range of y, from the heights of even samples.
fn height_range(heights: &[f64], shown: &Essentials, is_typed: bool) -> Option<Interval> {
    let (all, core) = (hull_of(heights)?, hull_of(&shown.heights));
    let mut range = match core {
        _ if shown.has_pole => bulk_of(heights, 0.15)?,
        _ if is_typed => all,
        // Branches that grow are cut off before they flatten the landmarks.
        Some(core) if core.width() > 1e-6 * all.width().min(1.0) => {
            let excess: Vec<_> =
                heights.iter().map(|y| (core.low() - y).max(y - core.high())).collect();
            let room = bulk_of(&excess, 0.3)?.low().max(0.6 * core.width());
            widened(core, [room; 2]).intersection(all).unwrap_or(core)
        }
        _ => bulk_of(heights, 0.15)?,
    };
    range = range.hull(core.unwrap_or(range));
    let with_axis = range.hull(Interval::ZERO);
    if with_axis.width() <= 3.0 * range.width() || range.width() <= 1e-9 * range.abs_upper() {
        range = with_axis;
    }
    let margin = range.width() * if shown.has_pole { 0.4 } else { 0.12 };
    Some(widened(range, [if range.width() < 1e-100 { 2.0 } else { margin }; 2]))
}
