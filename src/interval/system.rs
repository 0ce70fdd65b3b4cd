//! The equations of a curve, and the tests on a box that need no subdivision.

use super::linear::{IntervalSolver, Preconditioned};
use super::tape::{Decoration, Evaluation, Tape};
use crate::error::Result;
use crate::number::AdaptiveInterval;

/// The halvings that find how much one end of a side can lose.
const SHAVING_STEPS: usize = 16;

/// n − 1 equations in n variables.
#[derive(Clone)]
pub struct CurveSystem {
    pub tape: Tape,
    /// For each variable, a length to measure its changes against. It affects only the time.
    pub scales: Vec<f64>,
}

/// A system on a box where it is smooth and, without one column, has an invertible Jacobian.
pub struct Linearization<'a> {
    pub evaluation: Evaluation<'a>,
    pub jacobian: Vec<Vec<AdaptiveInterval>>,
    pub solver: IntervalSolver,
}

impl CurveSystem {
    pub fn dimension(&self) -> usize {
        self.scales.len()
    }

    /// True only if the box, whose evaluation is given, holds no solution.
    pub fn is_empty(&self, bounds: &[AdaptiveInterval], evaluation: &Evaluation) -> Result<bool> {
        let is_missed =
            |values: &Vec<AdaptiveInterval>| values.iter().any(|value| value.sign().is_some());
        Ok(match evaluation.decoration {
            Decoration::Trivial => self.tape.images(bounds)?.iter().all(is_missed),
            Decoration::Empty => true,
            _ => is_missed(&evaluation.outputs()),
        })
    }

    /// Shaves slices off both ends of one side of a box, while one evaluation shows each to be empty.
    pub fn shave(&self, bounds: &mut [AdaptiveInterval], axis: usize) -> Result<()> {
        for end in [0, 1, 0, 1] {
            let mut reach = bounds[axis].end(1 - end);
            for _ in 0..SHAVING_STEPS {
                let cut = bounds[axis].end(end).hull(&reach).middle();
                let mut slice = bounds.to_vec();
                slice[axis] = bounds[axis].end(end).hull(&cut);
                match self.is_empty(&slice, &self.tape.evaluate(&slice)?)? {
                    true => bounds[axis] = cut.hull(&bounds[axis].end(1 - end)),
                    false => reach = cut,
                }
            }
        }
        Ok(())
    }

    /// With no `axis`, a good one is chosen. `None` proves nothing.
    pub fn linearize(
        &self,
        bounds: &[AdaptiveInterval],
        axis: Option<usize>,
    ) -> Result<Option<Linearization<'_>>> {
        let evaluation = self.tape.evaluate(bounds)?;
        if evaluation.decoration != Decoration::Smooth {
            return Ok(None);
        }
        let jacobian = evaluation.jacobian(self.dimension())?;
        let solver = Preconditioned::new(&jacobian, &self.scales, axis)?;
        let solver = solver.and_then(Preconditioned::into_solver);
        Ok(solver.map(|solver| Linearization { evaluation, jacobian, solver }))
    }
}
