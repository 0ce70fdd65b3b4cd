//! Halves the slopes of a quadrant, and drops from each part the candidates that doubles prove to
//! be strictly inside the hull there. Nothing else is ever dropped.

use super::quadrant::rough_height;
use crate::budget;
use crate::error::Result;
use crate::number::Interval;

/// A cell is left as it is after this many halvings that dropped nothing.
const PATIENCE: u8 = 4;
const NARROWEST: f64 = 1e-14;

/// A candidate at one slope.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    /// At least the value of a convex function of the slope that bounds the candidate's height.
    pub reach: f64,
    /// The base and rise of some point that is in the hull.
    pub witness: [Interval; 2],
}

/// A range of slopes, and the candidates that may be the highest somewhere inside it.
pub(super) struct Cell {
    pub ends: [f64; 2],
    pub members: Vec<usize>,
}

pub(super) struct Sieve<'a> {
    pub probe: &'a dyn Fn(usize, f64) -> Probe,
    /// Holds the slopes at which a candidate takes part.
    pub range: &'a dyn Fn(usize) -> [f64; 2],
    /// A cell with no more members than this is not halved.
    pub few_enough: usize,
}

/// A candidate, probed at both ends of a cell.
type Member = (usize, [Probe; 2]);

impl Sieve<'_> {
    /// Consecutive cells from 0 to 1, for candidates numbered from 0.
    pub fn cells(&self, count: usize) -> Result<Vec<Cell>> {
        let member = |index| Ok((index, [self.probe(index, 0.0)?, self.probe(index, 1.0)?]));
        let mut cells = Vec::new();
        self.refine((0..count).map(member).collect::<Result<_>>()?, [0.0, 1.0], 0, &mut cells)?;
        Ok(cells)
    }

    fn probe(&self, index: usize, slope: f64) -> Result<Probe> {
        budget::spend(2000).map(|()| (self.probe)(index, slope))
    }

    fn refine(
        &self,
        mut members: Vec<Member>,
        ends @ [from, to]: [f64; 2],
        idle: u8,
        cells: &mut Vec<Cell>,
    ) -> Result<()> {
        let (count, floor) = (members.len(), Floor::new(&members, ends));
        members.retain(|(index, probes)| {
            let [start, end] = (self.range)(*index);
            start < to && from < end && !floor.covers(probes)
        });
        let idle = if members.len() < count { 0 } else { idle + 1 };
        if members.len() <= self.few_enough || idle > PATIENCE || to - from < NARROWEST {
            let members: Vec<_> = members.iter().map(|member| member.0).collect();
            match cells.last_mut() {
                Some(last) if last.members == members => last.ends[1] = to,
                _ => cells.push(Cell { ends, members }),
            }
            return Ok(());
        }
        let middle = from.midpoint(to);
        let mut upper = members.clone();
        for (low, high) in members.iter_mut().zip(&mut upper) {
            low.1[1] = self.probe(low.0, middle)?;
            high.1[0] = low.1[1];
        }
        self.refine(members, [from, middle], idle, cells)?;
        self.refine(upper, [middle, to], idle, cells)
    }
}

/// A broken line that is nowhere above the hull's height: the heights of the best witness at each
/// end of a cell, joined about where they cross.
struct Floor {
    /// At the first end, the joint and the last end.
    heights: [f64; 3],
    /// Encloses how far along the cell the joint is.
    fraction: Interval,
}

impl Floor {
    fn new(members: &[Member], ends: [f64; 2]) -> Self {
        let [first, last] = [0, 1].map(|side| {
            let witnesses = members.iter().map(|member| member.1[side].witness);
            let scored = witnesses.map(|line| (rough_height(line, ends[side]).low(), line));
            let best = scored.reduce(|best, next| if next.0 > best.0 { next } else { best });
            best.unwrap_or((f64::NEG_INFINITY, [Interval::WHOLE; 2]))
        });
        let crossing = (first.1[0] - last.1[0]).middle() / (last.1[1] - first.1[1]).middle();
        let joint = if crossing > ends[0] { crossing.min(ends[1]) } else { ends[0] };
        let at_joint = rough_height(first.1, joint).hull(rough_height(last.1, joint)).low();
        let [from, to] = ends.map(Interval::point);
        let fraction = (Interval::point(joint) - from) / (to - from);
        Self { heights: [first.0, at_joint, last.0], fraction }
    }

    /// True only if the chord between two probes is strictly below.
    fn covers(&self, [first, last]: &[Probe; 2]) -> bool {
        let [a, b] = [first.reach, last.reach].map(Interval::point);
        first.reach < self.heights[0]
            && last.reach < self.heights[2]
            && (a + (b - a) * self.fraction).high() < self.heights[1]
    }
}
