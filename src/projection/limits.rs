//! Where the semi-algorithms give up.

use super::evaluate::work_done;
use super::tube::noise;
use crate::number::{AdaptiveInterval, power_of_two};

/// Limits on one search. Work is counted rather than timed, so answers do not depend on the machine.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The work that each stage may do, in rough nanoseconds.
    work: f64,
    /// How many times an arc may be halved.
    pub depth: u32,
    /// A cell is left undecided once all its sides are below this share of the box's.
    pub coarse: f64,
    /// No side of a cell is cut below this share of the box's.
    pub fine: f64,
}

impl Limits {
    /// For a proof of the topology. An `effort` of 1 gives up within a few seconds.
    pub fn for_proof(effort: f64) -> Self {
        let depth = (64.0 * effort.sqrt().sqrt()).clamp(8.0, 300.0) as u32;
        let floor = power_of_two(-i64::from(depth + depth / 2));
        Self { work: 2e9 * effort, depth, coarse: floor, fine: floor }
    }

    /// For a picture that has this many pixels on its longer side.
    pub fn for_picture(effort: f64, pixels: f64) -> Self {
        Self {
            coarse: 1.0 / (8.0 * pixels),
            fine: 1.0 / (256.0 * pixels),
            ..Self::for_proof(effort)
        }
    }

    /// Starts a stage that may do this `share` of the work.
    pub fn start(&self, share: f64) -> Allowance {
        Allowance { first: work_done(), length: (self.work * share) as u64 }
    }
}

/// The work that one stage may do.
#[derive(Clone, Copy)]
pub struct Allowance {
    first: u64,
    length: u64,
}

impl Allowance {
    pub fn is_spent(self) -> bool {
        work_done() - self.first >= self.length
    }
}

/// The precision to try when `precision` does not decide.
pub fn raised(precision: u32) -> u32 {
    (2 * precision).max(128)
}

/// `precision`, or a higher one if it leaves too few numbers in `span` to subdivide it.
pub fn resolving(span: &AdaptiveInterval, mut precision: u32) -> u32 {
    while precision < 1 << 12 && span.width() < 1e6 * noise(&span.middle().at(precision)) {
        precision = raised(precision);
    }
    precision
}

/// A number near the middle of `span`, but off it, so that cuts miss the simple numbers at which
/// typed curves have their special points.
pub fn off_centre(span: &AdaptiveInterval) -> AdaptiveInterval {
    let middle = span.middle();
    (&middle + &(&span.end(1) - &middle).times(0.034_718_296_551_274_3)).middle()
}
