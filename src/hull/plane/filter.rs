//! The interval filter. It bisects the normals of a quadrant, and drops from each part the
//! candidates that interval arithmetic proves to be strictly inside the hull there.
//!
//! A candidate's support function is convex, so it lies below its chord; the hull's lies above the
//! height of any point of the curves. Where the chord is below such heights, the candidate can go.
//! Nothing else is ever dropped, so the constants here affect only the time.

use super::quadrant::rough_height;
use crate::budget;
use crate::error::Result;
use crate::number::Interval;

/// A cell is left as it is after this many halvings that dropped nothing.
const PATIENCE: u8 = 4;
/// Doubles near 1 can hardly halve a cell narrower than this.
const NARROWEST: f64 = 1e-14;
/// The cells may have this many members in all for each candidate, and a few more. It keeps the
/// work near linear when many candidates stay undecided together.
const MEMBERS_PER_CANDIDATE: f64 = 8.0;
const SPARE_MEMBERS: f64 = 512.0;

/// Bounds at one normal: from above on a candidate, and from below on the hull.
#[derive(Clone, Copy)]
pub(super) struct SupportBound {
    /// At least the value of a convex function of the normal that bounds the candidate's height.
    pub reach: f64,
    /// The base and rise of some point that is in the hull.
    pub witness: [Interval; 2],
}

/// A range of normals, and the candidates that may be the highest somewhere inside it.
pub(super) struct FilterCell {
    pub ends: [f64; 2],
    pub members: Vec<usize>,
}

pub(super) struct IntervalFilter<'a> {
    pub probe: &'a dyn Fn(usize, f64) -> SupportBound,
    /// Holds the normals at which a candidate takes part.
    pub range: &'a dyn Fn(usize) -> [f64; 2],
    /// A cell with no more members than this is not halved.
    pub few_enough: usize,
}

/// A candidate, probed at both ends of a cell.
type Member = (usize, [SupportBound; 2]);

/// A cell that may be halved further.
struct PendingCell {
    ends: [f64; 2],
    members: Vec<Member>,
    /// The halvings since one dropped something.
    idle: u8,
}

impl IntervalFilter<'_> {
    /// Consecutive cells from 0 to 1, for candidates numbered from 0.
    pub fn cells(&self, count: usize) -> Result<Vec<FilterCell>> {
        let member = |index| Ok((index, [self.probe(index, 0.0)?, self.probe(index, 1.0)?]));
        let whole = self.filtered((0..count).map(member).collect::<Result<_>>()?, [0.0, 1.0], 0);
        let mut cells = Vec::new();
        self.refine(whole, MEMBERS_PER_CANDIDATE * count as f64 + SPARE_MEMBERS, &mut cells)?;
        Ok(cells)
    }

    fn probe(&self, index: usize, normal: f64) -> Result<SupportBound> {
        budget::spend(2000).map(|()| (self.probe)(index, normal))
    }

    fn filtered(&self, mut members: Vec<Member>, ends: [f64; 2], idle: u8) -> PendingCell {
        let (count, floor) = (members.len(), SupportLowerBound::new(&members, ends));
        members.retain(|(index, probes)| {
            let [start, end] = (self.range)(*index);
            start < ends[1] && ends[0] < end && !floor.covers(probes)
        });
        PendingCell { ends, idle: if members.len() < count { 0 } else { idle + 1 }, members }
    }

    /// How many members a cell has, or zero if it is not to be halved.
    fn load(&self, PendingCell { ends, members, idle }: &PendingCell) -> f64 {
        let is_final =
            members.len() <= self.few_enough || *idle > PATIENCE || ends[1] - ends[0] < NARROWEST;
        if is_final { 0.0 } else { members.len() as f64 }
    }

    /// Appends the parts of a cell. Those that keep too many candidates have at most `allowance`
    /// members in all.
    fn refine(
        &self,
        pending: PendingCell,
        allowance: f64,
        cells: &mut Vec<FilterCell>,
    ) -> Result<()> {
        let load = self.load(&pending);
        let PendingCell { ends: [from, to], members: mut lower, idle } = pending;
        if load == 0.0 || 2.0 * load > allowance {
            let members: Vec<_> = lower.iter().map(|member| member.0).collect();
            match cells.last_mut() {
                Some(last) if last.members == members => last.ends[1] = to,
                _ => cells.push(FilterCell { ends: [from, to], members }),
            }
            return Ok(());
        }
        let (middle, mut upper) = (from.midpoint(to), lower.clone());
        for (low, high) in lower.iter_mut().zip(&mut upper) {
            low.1[1] = self.probe(low.0, middle)?;
            high.1[0] = low.1[1];
        }
        let halves =
            [self.filtered(lower, [from, middle], idle), self.filtered(upper, [middle, to], idle)];
        let total = (self.load(&halves[0]) + self.load(&halves[1])).max(1.0);
        for half in halves {
            let share = allowance * self.load(&half) / total;
            self.refine(half, share, cells)?;
        }
        Ok(())
    }
}

/// A broken line that is nowhere above the hull's height: the heights of the best witness at each
/// end of a cell, joined about where they cross.
struct SupportLowerBound {
    /// At the first end, the joint and the last end.
    heights: [f64; 3],
    /// Encloses how far along the cell the joint is.
    fraction: Interval,
}

impl SupportLowerBound {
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
    fn covers(&self, [first, last]: &[SupportBound; 2]) -> bool {
        let [a, b] = [first.reach, last.reach].map(Interval::point);
        first.reach < self.heights[0]
            && last.reach < self.heights[2]
            && (a + (b - a) * self.fraction).high() < self.heights[1]
    }
}
