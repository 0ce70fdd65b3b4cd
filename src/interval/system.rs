//! The equations of a curve, and the tests on a box that need no subdivision.

use std::rc::Rc;

use super::boxes::precision_of;
use super::dense::{DenseSystem, TaylorForms};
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
    /// The same functions as the tape's, in a form that is faster and tighter in doubles.
    dense: Option<Rc<DenseSystem>>,
}

/// Enclosures of a system's values and derivatives on one box.
pub enum SystemValues<'a> {
    Steps(Evaluation<'a>),
    /// Of polynomials, which are smooth.
    Dense(TaylorForms<'a>),
}

impl SystemValues<'_> {
    /// The evaluation, unless it shows the system to be smooth.
    pub fn unless_smooth(&self) -> Option<&Evaluation<'_>> {
        match self {
            Self::Steps(steps) if steps.decoration != Decoration::Smooth => Some(steps),
            _ => None,
        }
    }

    pub fn outputs(&self) -> Vec<AdaptiveInterval> {
        match self {
            Self::Steps(steps) => steps.outputs(),
            Self::Dense(forms) => forms.outputs(),
        }
    }

    pub fn jacobian(&self, dimension: usize) -> Result<Vec<Vec<AdaptiveInterval>>> {
        match self {
            Self::Steps(steps) => steps.jacobian(dimension),
            Self::Dense(forms) => Ok(forms.jacobian(dimension)),
        }
    }

    /// For each equation, half its second derivative in one direction.
    pub fn quadratic_terms(
        &self,
        direction: Vec<AdaptiveInterval>,
    ) -> Result<Vec<AdaptiveInterval>> {
        match self {
            Self::Steps(steps) => {
                let zeros = vec![AdaptiveInterval::zero(); direction.len()];
                Ok(steps.outputs_of(&steps.layer(&[steps.layer(&[], &direction)?], &zeros)?))
            }
            Self::Dense(forms) => Ok(forms.along(&[direction])),
        }
    }
}

/// A system on a box where it is smooth and, without one column, has an invertible Jacobian.
pub struct Linearization<'a> {
    pub evaluation: SystemValues<'a>,
    pub jacobian: Vec<Vec<AdaptiveInterval>>,
    pub solver: IntervalSolver,
}

impl CurveSystem {
    pub fn new(tape: Tape, scales: Vec<f64>) -> Self {
        Self { tape, scales, dense: None }
    }

    /// Prepares Taylor forms if the equations are dense polynomials. That repays a whole search.
    pub fn with_taylor_forms(self) -> Result<Self> {
        Ok(Self { dense: DenseSystem::new(&self.tape, self.dimension())?.map(Rc::new), ..self })
    }

    /// Derivatives may be asked for up to `order`.
    pub fn evaluate(&self, bounds: &[AdaptiveInterval], order: usize) -> Result<SystemValues<'_>> {
        if let Some(dense) = self.dense.as_ref().filter(|_| precision_of(bounds) == 0)
            && let Some(forms) = dense.enclose(bounds, order)?
        {
            return Ok(SystemValues::Dense(forms));
        }
        self.tape.evaluate(bounds).map(SystemValues::Steps)
    }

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
        self.linearize_to(bounds, axis, 1)
    }

    /// The same, with an evaluation that has derivatives up to `order`.
    pub fn linearize_to(
        &self,
        bounds: &[AdaptiveInterval],
        axis: Option<usize>,
        order: usize,
    ) -> Result<Option<Linearization<'_>>> {
        let evaluation = self.evaluate(bounds, order)?;
        if evaluation.unless_smooth().is_some() {
            return Ok(None);
        }
        let jacobian = evaluation.jacobian(self.dimension())?;
        let solver = Preconditioned::new(&jacobian, &self.scales, axis)?;
        let solver = solver.and_then(Preconditioned::into_solver);
        Ok(solver.map(|solver| Linearization { evaluation, jacobian, solver }))
    }
}
