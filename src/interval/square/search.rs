//! Subdivision of a box, until each cell has no zero, has one that is known, or is given up.

use std::collections::VecDeque;

use super::newton::{ProvedZero, SquareSystem};
use crate::error::Result;
use crate::interval::boxes::{
    at_precision, difference, dot, off_centre, precision_of, raised, resolving,
};
use crate::interval::limits::{Allowance, SearchLimits, Shortage, charge};
use crate::interval::linear::Preconditioned;
use crate::interval::tape::Decoration;
use crate::interval::undecided::Assumption;
use crate::number::{AdaptiveInterval, power_of_two};

/// Wide cells go first, so that one hard place cannot take all the work. Once the waiting cells have
/// this many sides the newest go first, which bounds the memory.
const MAX_SIDES: usize = 200_000;
/// The search gives up once its zeros have this many coordinates.
const MAX_COORDINATES: usize = 100_000;
/// Rounding errors raise the precision of a cell no further.
const MAX_PRECISION: u32 = 512;
/// The most undecided boxes that are listed apart.
const MAX_OPEN: usize = 64;

type UnsettledCell = Vec<AdaptiveInterval>;

/// A box that may hold solutions that are not listed.
pub struct OpenBox {
    pub bounds: Vec<AdaptiveInterval>,
    assumption: Assumption,
    shortage: Shortage,
}

impl OpenBox {
    pub fn reason(&self) -> String {
        let doubt = match self.assumption {
            Assumption::Smooth => "an equation may be undefined or not smooth",
            Assumption::Boundary => "a solution may be on the border of the box or of a condition",
            _ => "a solution may be multiple or not isolated (the Jacobian may be singular)",
        };
        format!("{doubt}{}", self.shortage.advice())
    }
}

/// A short list of boxes that hold all that is undecided.
#[derive(Default)]
pub struct OpenBoxes(pub Vec<OpenBox>);

impl OpenBoxes {
    /// Joins `bounds` to the nearest box, if that is near for their sizes or the list is full.
    pub fn add(&mut self, bounds: &[AdaptiveInterval], assumption: Assumption, shortage: Shortage) {
        let mut nearest = (f64::INFINITY, 0);
        for (index, known) in self.0.iter().enumerate() {
            let (mut distance, mut size) = (0.0_f64, f64::MIN_POSITIVE);
            for (a, b) in known.bounds.iter().zip(bounds) {
                let [a, b] = [a.interval(), b.interval()];
                distance = distance.max((a.middle() - b.middle()).abs());
                size = size.max(a.width() + b.width());
            }
            if distance / size < nearest.0 {
                nearest = (distance / size, index);
            }
        }
        if nearest.0 > 2.0 && self.0.len() < MAX_OPEN {
            return self.0.push(OpenBox { bounds: bounds.to_vec(), assumption, shortage });
        }
        let known = &mut self.0[nearest.1];
        known.bounds.iter_mut().zip(bounds).for_each(|(side, other)| *side = side.hull(other));
        known.assumption = known.assumption.min(assumption);
        known.shortage = known.shortage.max(shortage);
    }
}

/// What one look at a cell shows.
enum CellFinding {
    Empty,
    /// It holds no other zero.
    Zero(ProvedZero),
    /// For each side, how much cutting it promises. None if the equations may not be smooth.
    Open(Option<Vec<f64>>),
}

impl SquareSystem {
    /// Every zero in `bounds`, but for those in barred cells and in boxes that are added to `open`.
    /// Some may be repeated, or lie just outside.
    pub(super) fn search(
        &self,
        bounds: UnsettledCell,
        is_barred: &dyn Fn(&[AdaptiveInterval]) -> Result<bool>,
        limits: SearchLimits,
        allowance: Allowance,
        open: &mut OpenBoxes,
    ) -> Result<Vec<ProvedZero>> {
        let (count, mut zeros) = (bounds.len(), Vec::new());
        let mut cells =
            VecDeque::from([(at_precision(&bounds, precision_of(&bounds)), Assumption::Regular)]);
        while let Some((mut cell, doubt)) =
            if cells.len() * count < MAX_SIDES { cells.pop_front() } else { cells.pop_back() }
        {
            if allowance.is_spent() || zeros.len() * count >= MAX_COORDINATES {
                charge(count * open.0.len(), 0)?;
                open.add(&cell, doubt, Shortage::Work);
                continue;
            }
            let before = self.shares(&cell);
            let finding =
                if is_barred(&cell)? { CellFinding::Empty } else { self.examine(&mut cell)? };
            let promise = match finding {
                CellFinding::Empty => continue,
                CellFinding::Zero(mut zero) => {
                    // The refinement that every zero needs counts as work of the search.
                    let size =
                        zero.bounds.iter().map(AdaptiveInterval::abs_upper).fold(1e-9, f64::max);
                    self.tighten(&mut zero, (size.log2() as i64).min(0) - 64)?;
                    zeros.push(zero);
                    continue;
                }
                CellFinding::Open(promise) => promise,
            };
            let doubt = if promise.is_some() { Assumption::Regular } else { Assumption::Smooth };
            let shares = self.shares(&cell);
            let promise = promise.filter(|each| each.iter().all(|value| value.is_finite()));
            let promise = promise.as_ref().unwrap_or(&shares);
            let wide = (0..count).filter(|&axis| shares[axis] > limits.floor);
            let Some(axis) = wide.max_by(|&a, &b| promise[a].total_cmp(&promise[b])) else {
                open.add(&cell, doubt, Shortage::Depth);
                continue;
            };
            if shares[axis] < before[axis] / 2.0 {
                cells.push_front((cell, doubt));
                continue;
            }
            let cell = at_precision(&cell, resolving(&cell[axis], precision_of(&cell)));
            let cut = off_centre(&cell[axis]);
            for end in [0, 1] {
                let mut half = cell.clone();
                half[axis] = cell[axis].end(end).hull(&cut);
                cells.push_back((half, doubt));
            }
        }
        Ok(zeros)
    }

    /// The sides of a cell, as shares of the box's.
    fn shares(&self, cell: &[AdaptiveInterval]) -> Vec<f64> {
        cell.iter().zip(&self.lines.scales).map(|(side, scale)| side.width() / scale).collect()
    }

    /// Narrows the cell, and keeps all its zeros.
    fn examine(&self, cell: &mut UnsettledCell) -> Result<CellFinding> {
        let (tape, count, precision) = (&self.lines.tape, cell.len(), precision_of(cell));
        let (whole, evaluation) = (cell.clone(), tape.evaluate(cell)?);
        let is_missed = |values: &Vec<AdaptiveInterval>| values.iter().any(|v| v.sign().is_some());
        if self.lines.is_empty(cell, &evaluation)?
            || (evaluation.decoration == Decoration::Defined
                && tape.images(cell)?.iter().all(is_missed))
            || !tape.contract(cell, &evaluation)?
        {
            return Ok(CellFinding::Empty);
        }
        if evaluation.decoration != Decoration::Smooth {
            return Ok(CellFinding::Open(None));
        }
        // The Jacobian is that on the whole cell, so the centre must be in it.
        let inner = |(side, outer): (&AdaptiveInterval, &AdaptiveInterval)| {
            Some(off_centre(side))
                .filter(|at| at.is_inside(outer))
                .unwrap_or_else(|| outer.middle())
        };
        let centre: Vec<_> = cell.iter().zip(&whole).map(inner).collect();
        let (jacobian, residual) =
            (evaluation.jacobian(count + 1)?, tape.evaluate(&centre)?.outputs());
        if !contract_by_rows(cell, &centre, &jacobian, &residual)? {
            return Ok(CellFinding::Empty);
        }
        if let Some(scaled) = Preconditioned::new(&jacobian, &self.lines.scales, Some(count))? {
            let values: Vec<_> = scaled.inverse.iter().map(|row| dot(row, &residual)).collect();
            if !contract_by_rows(cell, &centre, &scaled.product, &values)? {
                return Ok(CellFinding::Empty);
            }
            if scaled.into_solver().is_some()
                && let Some(zero) = self.isolate(cell.clone())?
            {
                return Ok(CellFinding::Zero(zero));
            }
        }
        // Rounding hides a double zero within the square root of its relative error.
        let greatest =
            |size: fn(&AdaptiveInterval) -> f64| cell.iter().map(size).fold(0.0, f64::max);
        let blur = power_of_two(3 - i64::from(precision.max(53) / 2));
        let is_blurred =
            greatest(AdaptiveInterval::width) < blur * greatest(AdaptiveInterval::abs_upper);
        if precision < MAX_PRECISION && (is_blurred || !is_missed(&residual)) {
            *cell = at_precision(cell, raised(precision));
        }
        // Each equation shares one vote among the sides, by how much they make it vary.
        let mut promise: Vec<f64> = self.shares(cell).iter().map(|share| share * 1e-9).collect();
        for row in &jacobian {
            let change = |axis: usize| row[axis].abs_upper() * cell[axis].width();
            let total = (0..count).map(change).sum::<f64>().max(f64::MIN_POSITIVE);
            (0..count).for_each(|axis| promise[axis] += change(axis) / total);
        }
        Ok(CellFinding::Open(Some(promise)))
    }
}

/// A Gauss–Seidel sweep: by the mean value theorem, each zero x of the cell has
/// value + row·(x − centre) = 0 for a member of each row. False only if there is no zero.
fn contract_by_rows(
    cell: &mut [AdaptiveInterval],
    centre: &[AdaptiveInterval],
    rows: &[Vec<AdaptiveInterval>],
    values: &[AdaptiveInterval],
) -> Result<bool> {
    charge(4 * cell.len() * cell.len() + 20, precision_of(cell))?;
    for (axis, (row, value)) in rows.iter().zip(values).enumerate() {
        let mut offsets = difference(cell, centre);
        let own = std::mem::replace(&mut offsets[axis], AdaptiveInterval::zero());
        let rest = value + &dot(row, &offsets);
        if (&rest + &(&row[axis] * &own)).sign().is_some() {
            return Ok(false);
        }
        if row[axis].sign().is_some() {
            let bound = &centre[axis] - &(&rest * &row[axis].inverse());
            let Some(common) = cell[axis].intersection(&bound) else { return Ok(false) };
            cell[axis] = common;
        }
    }
    Ok(true)
}
