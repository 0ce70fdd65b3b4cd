//! Where the semi-algorithms give up.

use std::cell::Cell;

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, power_of_two};

thread_local!(static WORK: Cell<u64> = const { Cell::new(0) });

/// All the work charged on this thread, in rough nanoseconds. Unlike a clock it is reproducible.
fn work_done() -> u64 {
    WORK.get()
}

/// Accounts for `operations` on enclosures of this precision.
pub fn charge(operations: usize, precision: u32) -> Result<()> {
    // Rough nanoseconds: a ball costs an allocation besides its arithmetic.
    let each = if precision == 0 { 20 } else { 250 + Ball::cost(precision) };
    let work = operations.saturating_mul(each);
    WORK.set(WORK.get() + work as u64);
    budget::spend(work)
}

/// Limits on one search. Work is counted rather than timed, so answers do not depend on the machine.
#[derive(Clone, Copy)]
pub struct SearchLimits {
    /// The work that each stage may do, in rough nanoseconds.
    work: f64,
    /// How many times an arc may be halved.
    pub depth: u32,
    /// A cell is left undecided once all its sides are below this share of the box's.
    pub floor: f64,
}

impl SearchLimits {
    /// For a proof of the topology. An `effort` of 1 gives up within a few seconds. The depth grows
    /// as its fourth root, since deeper arcs are both more numerous and dearer.
    pub fn for_proof(effort: f64) -> Self {
        let depth = (64.0 * effort.sqrt().sqrt()).clamp(8.0, 300.0) as u32;
        let floor = power_of_two(-i64::from(depth + depth / 2));
        Self { work: 2e9 * effort, depth, floor }
    }

    /// The same depth, with this `share` of the work.
    pub fn scaled(self, share: f64) -> Self {
        Self { work: self.work * share, ..self }
    }

    /// Starts a stage that may do this `share` of the work.
    pub fn start(&self, share: f64) -> Allowance {
        Allowance { first: work_done(), length: (self.work * share) as u64 }
    }
}

/// What a stage ran out of when it gave up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shortage {
    /// The box or the arc may not be cut any finer.
    Depth,
    /// The allowance is spent, or a list is full.
    Work,
}

impl Shortage {
    /// What to add to the reason why something is undecided.
    pub fn advice(self) -> &'static str {
        if self == Self::Work { "; the work allowed by `effort` ran out" } else { "" }
    }
}

/// The work that one stage may do.
#[derive(Clone, Copy)]
pub struct Allowance {
    first: u64,
    length: u64,
}

impl Allowance {
    /// Why a stage that gives up now does so.
    pub fn shortage(self) -> Shortage {
        if self.is_spent() { Shortage::Work } else { Shortage::Depth }
    }

    pub fn is_half_spent(self) -> bool {
        work_done() - self.first >= self.length / 2
    }

    pub fn is_spent(self) -> bool {
        work_done() - self.first >= self.length
    }
}
