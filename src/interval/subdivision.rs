//! Finding every component of the curve in a box.
//!
//! The box is subdivided, largest cells first. A cell is settled when it holds no solution, or when
//! it lies in a tube whose arc the tracker has. Tubes overlap their cells, so it does not matter
//! where the curve runs with respect to the cuts.
//!
//! This extends Pouget, semi-algorithm 1, which only proves that the Jacobian has full rank. It also
//! replaces the critical point method that finds a point on each component in section 4.5.

use std::collections::VecDeque;

use super::boxes::{
    at_precision, common, difference, dot, middle, noise, off_centre, precision_of, raised,
    resolving,
};
use super::limits::{SearchLimits, Shortage, charge};
use super::linear::Preconditioned;
use super::system::{CurveSystem, SystemValues};
use super::track::{Strand, Tracker};
use super::tube::{Tube, TubeArc};
use super::undecided::{Assumption, UndecidedBox};
use crate::budget;
use crate::error::Result;
use crate::number::AdaptiveInterval;

/// Bounds the memory of one search.
const MAX_CELLS: usize = 400_000;
/// A cell that rounding still blurs at this many bits gets no more, and may end undecided.
const MAX_PRECISION: u32 = 2048;

/// Every solution in the box is on one of the strands, or projects into an undecided box. The
/// strands are disjoint, and may reach outside the box.
#[derive(Default)]
pub struct Cover {
    pub strands: Vec<Strand<TubeArc>>,
    pub undecided: Vec<UndecidedBox>,
}

struct SearchCell {
    bounds: Vec<AdaptiveInterval>,
    /// What stood in the way for this cell or, until it is examined, for its parent.
    obstacle: Assumption,
}

/// Encloses all the solutions of `system` in `region`, as far as the limits allow.
pub fn cover(
    system: &CurveSystem,
    region: &[AdaptiveInterval],
    limits: &SearchLimits,
) -> Result<Cover> {
    let allowance = limits.start(1.0);
    let mut search =
        CellSearch { system, limits, tracker: Tracker::new(system, region, allowance) };
    let mut cells =
        VecDeque::from([SearchCell { bounds: region.to_vec(), obstacle: Assumption::Regular }]);
    let mut undecided = Vec::new();
    let mut done = 0;
    while !allowance.is_spent()
        && cells.len() + undecided.len() < MAX_CELLS
        && let Some(mut cell) = cells.pop_front()
    {
        if done % 256 == 0 {
            budget::report("enclosing the curve", done, done + cells.len() + 1)?;
        }
        done += 1;
        let Some(priorities) = search.examine(&mut cell)? else { continue };
        match search.side_to_cut(&cell, &priorities) {
            Some(axis) => cells.extend(cell.halves(axis)),
            None => {
                let shares = search.shares(&cell.bounds);
                for axis in (0..2).filter(|&axis| shares[axis] > limits.floor) {
                    system.shave(&mut cell.bounds, axis)?;
                }
                undecided.push(UndecidedBox::new(&cell.bounds, cell.obstacle, Shortage::Depth));
            }
        }
    }
    undecided.extend(
        cells.iter().map(|cell| UndecidedBox::new(&cell.bounds, cell.obstacle, Shortage::Work)),
    );
    Ok(Cover { strands: search.tracker.chain.strands(), undecided })
}

impl SearchCell {
    fn halves(&self, axis: usize) -> [Self; 2] {
        let precision = resolving(&self.bounds[axis], precision_of(&self.bounds));
        let whole = at_precision(&self.bounds, precision);
        let cut = off_centre(&whole[axis]);
        [0, 1].map(|end| {
            let mut bounds = whole.clone();
            bounds[axis] = whole[axis].end(end).hull(&cut);
            Self { bounds, obstacle: self.obstacle }
        })
    }
}

struct CellSearch<'a> {
    system: &'a CurveSystem,
    limits: &'a SearchLimits,
    tracker: Tracker<'a>,
}

impl CellSearch<'_> {
    /// `None` if the cell is settled. If not, it is shrunk, and each side gets a priority for a cut.
    fn examine(&mut self, cell: &mut SearchCell) -> Result<Option<Vec<f64>>> {
        let evaluation = self.system.evaluate(&cell.bounds, 1)?;
        let Some(evaluation) = evaluation.unless_smooth() else {
            if evaluation.outputs().iter().any(|value| value.sign().is_some()) {
                return Ok(None);
            }
            cell.obstacle = Assumption::Regular;
            return self.examine_smooth(&mut cell.bounds, &evaluation);
        };
        if self.system.is_empty(&cell.bounds, evaluation)? {
            return Ok(None);
        }
        cell.obstacle = Assumption::Smooth;
        let is_suspect = |axis: usize| f64::from(evaluation.suspects >> axis & 1);
        let shares = self.shares(&cell.bounds).into_iter().enumerate();
        // The tiny term orders the other sides by length, behind every suspect one.
        Ok(Some(shares.map(|(axis, share)| share * (is_suspect(axis) + 1e-60)).collect()))
    }

    fn examine_smooth(
        &mut self,
        bounds: &mut Vec<AdaptiveInterval>,
        evaluation: &SystemValues,
    ) -> Result<Option<Vec<f64>>> {
        let system = self.system;
        let jacobian = evaluation.jacobian(system.dimension())?;
        let centre = middle(bounds);
        let residual = system.evaluate(&centre, 0)?.outputs();
        let preconditioned = Preconditioned::new(&jacobian, &system.scales, None)?;

        let mut tight = bounds.clone();
        let plain = jacobian.iter().zip(residual.iter().cloned());
        let combined = preconditioned.iter().flat_map(|combined| {
            combined.product.iter().zip(combined.inverse.iter().map(|row| dot(row, &residual)))
        });
        charge(4 * bounds.len().pow(3), precision_of(bounds))?;
        if plain.chain(combined).any(|(row, value)| !contract(&mut tight, &centre, row, &value)) {
            return Ok(None);
        }
        for (side, tight) in bounds.iter_mut().zip(tight) {
            // A side that collapsed could carry no tube.
            *side = common(&tight.widened(side.width() / 64.0), side)?;
        }
        let mut priorities = self.priorities(&jacobian, bounds);
        if let Some(solver) = preconditioned.and_then(Preconditioned::into_solver)
            && let Some(tube) = self.tube_around(bounds, solver.axis)?
        {
            if self.tracker.absorb(tube)? {
                return Ok(None);
            }
            priorities[solver.axis] = f64::INFINITY;
        }
        if precision_of(bounds) < MAX_PRECISION && is_noisy(&jacobian, &residual, bounds) {
            *bounds = at_precision(bounds, raised(precision_of(bounds)));
        }
        Ok(Some(priorities))
    }

    fn tube_around(&self, bounds: &[AdaptiveInterval], axis: usize) -> Result<Option<Tube>> {
        let mut held = bounds.to_vec();
        // The ends of the arc fall outside the cell, and at no special place.
        let margin = held[axis].width() * 0.021_374_905_118_6;
        held[axis] = held[axis].widened(margin);
        if margin <= 64.0 * noise(&held[axis]) {
            return Ok(None);
        }
        let mut guess = middle(&held);
        guess[axis] = off_centre(&held[axis]);
        Tube::certify(self.system, axis, &held, &guess)
    }

    /// Each side as a share of its scale.
    fn shares(&self, bounds: &[AdaptiveInterval]) -> Vec<f64> {
        bounds.iter().zip(&self.system.scales).map(|(side, scale)| side.width() / scale).collect()
    }

    /// The side along which the equations change most is cut first: the smear heuristic. The eighth
    /// root of its length is a factor too, so that no side that matters is passed over for ever.
    fn priorities(
        &self,
        jacobian: &[Vec<AdaptiveInterval>],
        bounds: &[AdaptiveInterval],
    ) -> Vec<f64> {
        let shares = self.shares(bounds);
        let Some(smears) = smears(jacobian, bounds) else { return shares };
        smears.iter().zip(shares).map(|(smear, share)| smear * share.sqrt().sqrt().sqrt()).collect()
    }

    fn side_to_cut(&self, cell: &SearchCell, priorities: &[f64]) -> Option<usize> {
        let shares = self.shares(&cell.bounds);
        // A root or a logarithm can do much within a sliver at the border of its domain.
        let fine = self.limits.floor * if cell.obstacle == Assumption::Smooth { 1e-5 } else { 1.0 };
        let [best, longest] = [priorities, &shares].map(|values| {
            (0..values.len())
                .fold(0, |best, axis| if values[axis] > values[best] { axis } else { best })
        });
        if shares[longest] < self.limits.floor {
            return None;
        }
        // When the best side may be cut no finer, long sides are still cut, down to a 50th of the box,
        // so that the undecided box shows where the trouble is.
        (shares[best] > fine).then_some(best).or((shares[longest] > 0.02).then_some(longest))
    }
}

/// Shrinks `bounds` around the solutions of `value + row·(x − centre) = 0`, by one interval
/// Gauss–Seidel sweep. False if there are none.
fn contract(
    bounds: &mut [AdaptiveInterval],
    centre: &[AdaptiveInterval],
    row: &[AdaptiveInterval],
    value: &AdaptiveInterval,
) -> bool {
    let mut offsets = difference(bounds, centre);
    if (value + &dot(row, &offsets)).sign().is_some() {
        return false;
    }
    for axis in (0..row.len()).filter(|&axis| row[axis].sign().is_some()) {
        offsets[axis] = AdaptiveInterval::zero();
        let solved = &centre[axis] - &(&(value + &dot(row, &offsets)) * &row[axis].inverse());
        let Some(side) = bounds[axis].intersection(&solved) else { return false };
        offsets[axis] = &side - &centre[axis];
        bounds[axis] = side;
    }
    true
}

/// How much an equation may change along each side.
fn changes<'a>(
    row: &'a [AdaptiveInterval],
    bounds: &'a [AdaptiveInterval],
) -> impl Iterator<Item = f64> + 'a {
    row.iter().zip(bounds).map(|(derivative, side)| derivative.abs_upper() * side.width())
}

/// For each side, its shares in the changes of all the equations; `None` after an overflow.
fn smears(jacobian: &[Vec<AdaptiveInterval>], bounds: &[AdaptiveInterval]) -> Option<Vec<f64>> {
    let mut smears = vec![0.0; bounds.len()];
    for row in jacobian {
        let total = Some(changes(row, bounds).sum()).filter(|total: &f64| total.is_normal())?;
        smears
            .iter_mut()
            .zip(changes(row, bounds))
            .for_each(|(sum, change)| *sum += change / total);
    }
    Some(smears)
}

/// Whether rounding blurs an equation so much that smaller cells would not help.
fn is_noisy(
    jacobian: &[Vec<AdaptiveInterval>],
    residual: &[AdaptiveInterval],
    bounds: &[AdaptiveInterval],
) -> bool {
    let longest = |row: &[AdaptiveInterval]| changes(row, bounds).sum::<f64>();
    jacobian.iter().zip(residual).any(|(row, value)| 4096.0 * value.width() > longest(row))
}
