//! The solutions of n equations in n unknowns in a box (Pouget, semi-algorithm 2).
//!
//! A *cell* is a part of the box that is still to be searched. A *zero* is a proved solution of the
//! equations, which may yet lie outside the box or fail a condition.
//!
//! | step | files |
//! |---|---|
//! | the interval Newton operator; zeros, refined and found exactly | `newton` |
//! | exclusion, contraction and subdivision | `search` |
//! | faces, conditions, angles and repeats | this one |

mod newton;
mod search;

pub use newton::{ProvedZero, SquareSystem};
pub use search::OpenBoxes;

use std::cmp::Ordering;

use super::boxes::may_meet;
use super::domain::BoxSide;
use super::limits::{Allowance, SearchLimits, Shortage};
use super::overlap::overlapping_pairs;
use super::tape::{Decoration, PiLinear, Tape};
use super::undecided::Assumption;
use crate::error::{Error, Result};
use crate::number::{AdaptiveInterval, power_of_two};
use crate::parse::{Expr, Node, Relation, Statement};

/// A zero is refined to this many bits of the box's sides before it is suspected to be on a border.
const BORDER_BITS: i64 = 200;
/// Two zeros that this many bits cannot tell apart, nor prove equal, are undecided.
const MAX_BITS: i64 = 3200;

/// One output that must be so related to zero.
struct SignCondition {
    tape: Tape,
    relation: Relation,
    /// The unknown whose range it bounds, if it is a face of the box.
    axis: Option<usize>,
}

/// Equations and conditions in a box.
pub struct BoxProblem {
    pub system: SquareSystem,
    sides: Vec<BoxSide>,
    conditions: Vec<SignCondition>,
    /// The unknowns in which the length of the range is a period of all the statements.
    pub periodic: Vec<usize>,
    /// Whether limits of the points that meet the conditions count too, as they do on a curve.
    pub takes_limits: bool,
}

/// A zero that is in the box and meets the conditions.
pub struct BoxZero {
    pub zero: ProvedZero,
    /// Whether it is on the border of a condition, or on a face of an unknown after the second.
    pub is_at_end: bool,
}

impl BoxProblem {
    /// There must be as many equations among the `statements` as there are `ranges`.
    pub fn new(statements: &[Statement], ranges: &[[Expr; 2]]) -> Result<Self> {
        let (mut equations, mut conditions, mut sides) = (Vec::new(), Vec::new(), Vec::new());
        let mut require = |Statement { mut expr, relation }, axis| {
            if expr.is_condition() {
                // Its values are 0 and 1, and a sign must tell them apart.
                expr = expr.times(Node::integer(2).at(0)).plus(Node::integer(-1).at(0));
            }
            Tape::new([&expr]).map(|tape| conditions.push(SignCondition { tape, relation, axis }))
        };
        for (axis, [low, high]) in ranges.iter().enumerate() {
            sides.push(BoxSide::new(axis, [low, high])?);
            for (end, relation) in [(low, Relation::GreaterEqual), (high, Relation::LessEqual)] {
                require(
                    Statement::new(Node::Variable(axis).at(0), relation, end.clone()),
                    Some(axis),
                )?;
            }
        }
        for statement in statements {
            match statement.relation {
                Relation::Equal => equations.push(&statement.expr),
                _ => require(statement.clone(), None)?,
            }
        }
        let system = SquareSystem::new(Tape::new(equations)?, &sides);
        Ok(Self { system, sides, conditions, periodic: Vec::new(), takes_limits: false })
    }

    /// Every solution once, but for those in the boxes that are added to `open`.
    pub fn solve(
        &self,
        limits: SearchLimits,
        allowance: Allowance,
        open: &mut OpenBoxes,
    ) -> Result<Vec<BoxZero>> {
        let bounds = self.sides.iter().map(|side| side.bounds.clone()).collect();
        let is_barred = |cell: &[AdaptiveInterval]| self.is_barred(cell);
        let mut zeros = self.system.search(bounds, &is_barred, limits, allowance, open)?;
        zeros = self.distinct(zeros, open)?;
        for &axis in &self.periodic {
            let mut wrapped = Vec::new();
            for zero in zeros {
                wrapped.extend(self.wrapped(zero, axis, open)?);
            }
            zeros = self.distinct(wrapped, open)?;
        }
        let mut kept = Vec::new();
        for zero in zeros {
            kept.extend(self.admitted(zero, open)?);
        }
        Ok(kept)
    }

    /// Narrows a zero as far as is worth while to tell it from a border, or from another point.
    pub fn sharpen(&self, zero: &mut ProvedZero) -> Result<()> {
        self.system.tighten(zero, self.log2_side() - BORDER_BITS).map(drop)
    }

    fn log2_side(&self) -> i64 {
        self.sides.iter().map(|side| side.bounds.log2_width()).fold(0, i64::min)
    }

    /// True only if some condition fails on the whole cell.
    fn is_barred(&self, cell: &[AdaptiveInterval]) -> Result<bool> {
        for condition in self.conditions.iter().filter(|condition| condition.axis.is_none()) {
            if condition.verdict(cell)? == Some(false) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Drops repeats. Two zeros are one if the bounds of either are in the region of the other.
    fn distinct(
        &self,
        mut zeros: Vec<ProvedZero>,
        open: &mut OpenBoxes,
    ) -> Result<Vec<ProvedZero>> {
        let shadow =
            |zero: &ProvedZero| [0, self.sides.len() - 1].map(|k| zero.bounds[k].interval());
        let pairs = overlapping_pairs(&zeros.iter().map(shadow).collect::<Vec<_>>())?;
        let mut is_dropped = vec![false; zeros.len()];
        for [a, b] in pairs.ok_or_else(|| Error::limit("the box holds too many solutions"))? {
            let mut bits = 50;
            while !is_dropped[a] && !is_dropped[b] && may_meet(&zeros[a].bounds, &zeros[b].bounds) {
                if zeros[a].isolates(&zeros[b].bounds) || zeros[b].isolates(&zeros[a].bounds) {
                    is_dropped[b] = true;
                } else if bits > MAX_BITS {
                    open.add(&zeros[b].bounds, Assumption::Regular, Shortage::Depth);
                    is_dropped[b] = true;
                } else {
                    bits *= 2;
                    for index in [a, b] {
                        self.system.tighten(&mut zeros[index], self.log2_side() - bits)?;
                    }
                }
            }
        }
        Ok(zeros.into_iter().zip(is_dropped).filter(|pair| !pair.1).map(|pair| pair.0).collect())
    }

    /// Moves a zero at the high end of an angle to the low end, and drops one beyond either. The
    /// margin is far wider than a sharpened zero, so one that stays has its copy dropped.
    fn wrapped(
        &self,
        mut zero: ProvedZero,
        axis: usize,
        open: &mut OpenBoxes,
    ) -> Result<Option<ProvedZero>> {
        let faces = &self.sides[axis].faces;
        let precision = (4 * BORDER_BITS - self.log2_side()) as u32;
        let [low, high] = [faces[0].level(precision)?, faces[1].level(precision)?];
        let seam = high.widened(power_of_two(self.log2_side() - BORDER_BITS + 20));
        let is_at_seam = zero.bounds[axis].may_meet(&low) || zero.bounds[axis].may_meet(&seam);
        let is_sharp =
            !is_at_seam || self.system.tighten(&mut zero, self.log2_side() - BORDER_BITS)?;
        let side = &zero.bounds[axis];
        if is_sharp && !side.may_meet(&seam) {
            return Ok((!side.is_below(&low) && side.is_below(&high)).then_some(zero));
        }
        let mut moved = zero.bounds.clone();
        moved[axis] = side - &(&high - &low);
        let copy = if is_sharp { self.system.isolate(moved)? } else { None };
        if copy.is_none() {
            open.add(&zero.bounds, Assumption::Boundary, Shortage::Depth);
        }
        Ok(copy)
    }

    /// The zero, if it is proved to be in the box and to meet the conditions.
    fn admitted(&self, mut zero: ProvedZero, open: &mut OpenBoxes) -> Result<Option<BoxZero>> {
        let (mut is_at_end, mut is_doubtful) = (false, false);
        for condition in &self.conditions {
            if condition.axis.is_some_and(|axis| self.periodic.contains(&axis)) {
                continue;
            }
            let mut verdict = condition.verdict(&zero.bounds)?;
            if verdict.is_none() {
                self.sharpen(&mut zero)?;
                verdict = condition.verdict(&zero.bounds)?;
            }
            if verdict.is_none() && condition.tape.evaluate(&zero.bounds)?.decoration.is_defined() {
                let values = condition.tape.outputs_at(&self.system.exact_coordinates(&zero)?)?;
                if values[0].as_ref().is_some_and(PiLinear::is_zero) {
                    let holds = condition.relation.holds(Ordering::Equal);
                    verdict = (holds || !self.takes_limits).then_some(holds);
                    is_at_end |= condition.axis.is_none_or(|axis| axis > 1);
                }
            }
            if verdict == Some(false) {
                return Ok(None);
            }
            is_doubtful |= verdict.is_none();
        }
        if is_doubtful {
            open.add(&zero.bounds, Assumption::Boundary, Shortage::Depth);
        }
        Ok((!is_doubtful).then_some(BoxZero { zero, is_at_end }))
    }
}

impl SignCondition {
    /// Whether it holds, if that is proved to be the same on all of `bounds`.
    fn verdict(&self, bounds: &[AdaptiveInterval]) -> Result<Option<bool>> {
        let evaluation = self.tape.evaluate(bounds)?;
        if evaluation.decoration == Decoration::Empty {
            return Ok(Some(false));
        }
        let holds = evaluation.outputs()[0].sign().map(|sign| self.relation.holds(sign.cmp(&0)));
        Ok(holds.filter(|&holds| !holds || evaluation.decoration.is_defined()))
    }
}
