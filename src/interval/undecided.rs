//! What could not be decided, and where.

use serde::Serialize;

use super::boxes::ranges_of;
use super::limits::Shortage;
use super::overlap::{Rectangle, overlapping_pairs};
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::UnionFind;
use crate::number::AdaptiveInterval;

/// Which assumption could not be proved. Where there are several, the first in this order is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Assumption {
    /// The equations are defined and smooth.
    Smooth,
    /// The Jacobian has full rank on the curve.
    Regular,
    /// The curve meets the faces of the box cleanly.
    Boundary,
    /// The shadow has a tangent, or a certified cusp, at every point of each branch.
    Immersed,
    /// No branch ends on another.
    FreeEnds,
    /// At most two branches pass through a point.
    DoublePoints,
    /// Branches meet at an angle.
    Transversal,
}

impl Assumption {
    fn possible_failure(self) -> &'static str {
        match self {
            Self::Smooth => "an equation may be undefined or not smooth",
            Self::Regular => "the curve may be singular in its space (the Jacobian may lose rank)",
            Self::Boundary => "the curve may touch the border of the box without crossing it",
            Self::Immersed => "the tangent may project to a point, as at a cusp or a tiny loop",
            Self::FreeEnds => "a branch may end on another branch, or at another end",
            Self::DoublePoints => "three or more branches may pass through one point",
            Self::Transversal => "two branches may be tangent, or may overlap",
        }
    }
}

/// A box of the plane in which nothing is claimed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Undecided {
    /// The ranges of the first two variables.
    #[serde(rename = "box")]
    pub enclosure: Enclosure,
    /// What may go wrong there, in words.
    pub reason: String,
    /// The assumption that could not be proved.
    pub assumption: Assumption,
}

/// A box of the plane that a stage gave up on.
#[derive(Clone)]
pub struct UndecidedBox {
    pub bounds: [AdaptiveInterval; 2],
    /// Holds the third coordinate of what lies above it.
    height: AdaptiveInterval,
    pub assumption: Assumption,
    pub shortage: Shortage,
}

impl UndecidedBox {
    /// The projection of `bounds` on its first two coordinates.
    pub fn new(bounds: &[AdaptiveInterval], assumption: Assumption, shortage: Shortage) -> Self {
        let height = bounds.get(2).map_or(AdaptiveInterval::WHOLE, Clone::clone);
        Self { bounds: [bounds[0].clone(), bounds[1].clone()], height, assumption, shortage }
    }

    pub fn in_space(&self) -> [AdaptiveInterval; 3] {
        [&self.bounds[0], &self.bounds[1], &self.height].map(Clone::clone)
    }

    pub fn reason(&self) -> String {
        format!("{}{}", self.assumption.possible_failure(), self.shortage.advice())
    }

    pub fn describe(&self) -> Result<Undecided> {
        let enclosure = Enclosure(ranges_of(&self.bounds)?);
        Ok(Undecided { enclosure, reason: self.reason(), assumption: self.assumption })
    }

    pub fn absorb(&mut self, other: &Self) {
        self.bounds = [0, 1].map(|axis| self.bounds[axis].hull(&other.bounds[axis]));
        self.height = self.height.hull(&other.height);
        self.assumption = self.assumption.min(other.assumption);
        self.shortage = self.shortage.max(other.shortage);
    }
}

/// At most `limit` boxes that together hold all of `undecided`. Those in one square of a grid over
/// `frame`, with up to `side` squares a side, become one, and so do small ones that meet.
pub fn merged(
    undecided: &[UndecidedBox],
    frame: &[AdaptiveInterval],
    side: usize,
    limit: usize,
) -> Result<Vec<UndecidedBox>> {
    let fewer = merged_on_grid(undecided, frame, side)?;
    if fewer.len() <= limit { Ok(fewer) } else { merged(&fewer, frame, side / 2, limit) }
}

fn merged_on_grid(
    undecided: &[UndecidedBox],
    frame: &[AdaptiveInterval],
    side: usize,
) -> Result<Vec<UndecidedBox>> {
    if undecided.is_empty() {
        return Ok(Vec::new());
    }
    let share = |span: &AdaptiveInterval, axis: usize| {
        let scale = side as f64 / frame[axis].width().max(1e-300);
        (span - &frame[axis].end(0)).times(scale.min(f64::MAX)).interval()
    };
    let place = |unproved: &UndecidedBox| -> Rectangle {
        [0, 1].map(|axis| share(&unproved.bounds[axis], axis))
    };
    let mut squares: Vec<Option<usize>> = vec![None; (side + 1) * (side + 1)];
    let mut kept: Vec<UndecidedBox> = Vec::new();
    for unproved in undecided {
        crate::budget::spend(500)?;
        // The shift keeps the lines of the grid off the centre of the frame.
        let [column, row] =
            place(unproved).map(|range| ((range.middle() + 0.37) as usize).min(side));
        match &mut squares[column * (side + 1) + row] {
            Some(index) => kept[*index].absorb(unproved),
            square => {
                *square = Some(kept.len());
                kept.push(unproved.clone());
            }
        }
    }
    let places: Vec<Rectangle> = kept.iter().map(place).collect();
    let is_small = |index: usize| places[index].iter().all(|range| range.width() < 0.25);
    let mut clusters = UnionFind::new(kept.len());
    // Merging only shortens the list, so it is skipped if there are too many pairs.
    for [a, b] in overlapping_pairs(&places)?.unwrap_or_default() {
        if is_small(a) && is_small(b) {
            clusters.union(a, b);
        }
    }
    let mut merged: Vec<UndecidedBox> = Vec::new();
    for (unproved, label) in kept.into_iter().zip(clusters.labels()) {
        match merged.get_mut(label) {
            Some(first) => first.absorb(&unproved),
            None => merged.push(unproved),
        }
    }
    Ok(merged)
}
