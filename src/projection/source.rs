//! The curves in space that a shadow is cast by.

use std::cell::OnceCell;

use num_rational::BigRational;

use crate::error::Result;
use crate::interval::{BoxSide, CurveSystem, Tape};
use crate::number::AdaptiveInterval;
use crate::parse::{Expr, Node};

/// Equations in a box. The variables after the second are *hidden*.
#[derive(Clone, Default)]
pub struct BoxedSystem {
    pub equations: Vec<Expr>,
    /// One for each variable. Their ends are constants.
    pub ranges: Vec<[Expr; 2]>,
    /// The hidden variables whose ranges are periods of the equations.
    pub periodic: Vec<usize>,
}

/// Which solutions of a system make a curve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Locus {
    /// All, of n − 1 equations.
    Whole,
    /// Of n − 2 equations, those where their Jacobian in the hidden variables is singular.
    Critical,
    /// Of n − 2 equations, those on one face of the box.
    Side { axis: usize, outward: i8 },
}

/// A periodic variable. Its range is moved by an odd share of the period, since typed curves run along
/// the ends that were typed, or have special points there. The two faces of the new range are a *seam*.
pub struct PeriodicAxis {
    pub axis: usize,
    /// As it was typed.
    typed: [AdaptiveInterval; 2],
}

/// The equations of one curve in space.
pub struct CurveSource {
    pub system: CurveSystem,
    pub locus: Locus,
    /// The index of its system, where several are projected together.
    pub block: usize,
    pub angles: Vec<PeriodicAxis>,
    /// The equation that makes the hidden Jacobian of the others singular, if one is known to.
    pub(super) critical_row: OnceCell<Option<usize>>,
}

impl PeriodicAxis {
    /// Also gives the range that takes the place of the typed one.
    pub fn new(axis: usize, [low, high]: &[Expr; 2]) -> Result<(Self, BoxSide)> {
        let typed = BoxSide::new(axis, [low, high])?.faces;
        let typed = [typed[0].level(0)?, typed[1].level(0)?];
        let share = BigRational::new_raw((371 + 113 * axis).into(), 10_007.into());
        let shift = high.clone().plus(low.clone().negated()).times(Node::Number(share).at(0));
        let ends = [low, high].map(|end| end.clone().plus(shift.clone()));
        let mut side = BoxSide::new(axis, ends.each_ref())?;
        side.faces.iter_mut().for_each(|face| face.exact = None);
        Ok((Self { axis, typed }, side))
    }
}

impl CurveSource {
    pub fn new(system: CurveSystem, angles: Vec<PeriodicAxis>) -> Self {
        Self { system, locus: Locus::Whole, block: 0, angles, critical_row: OnceCell::new() }
    }

    /// Whether it is a side of the rectangle of the first two variables.
    pub fn is_frame(&self) -> bool {
        matches!(self.locus, Locus::Side { axis: 0 | 1, .. })
    }

    pub fn is_periodic_in(&self, axis: usize) -> bool {
        self.angles.iter().any(|angle| angle.axis == axis)
    }

    /// The same point, with its angles in the ranges that were typed.
    pub fn as_typed(&self, mut point: Vec<AdaptiveInterval>) -> Vec<AdaptiveInterval> {
        for PeriodicAxis { axis, typed: [low, high] } in &self.angles {
            if !point[*axis].is_below(high) {
                point[*axis] = &point[*axis] - &(high - low);
            }
        }
        point
    }
}

impl BoxedSystem {
    /// The equations of a curve of its solutions, and the box in which to seek that.
    pub(super) fn source(&self, locus: Locus) -> Result<(CurveSource, Vec<BoxSide>)> {
        let (mut angles, mut sides) = (Vec::new(), Vec::new());
        for (axis, range) in self.ranges.iter().enumerate() {
            sides.push(if self.periodic.contains(&axis) {
                let (angle, side) = PeriodicAxis::new(axis, range)?;
                angles.push(angle);
                side
            } else {
                BoxSide::new(axis, range.each_ref())?
            });
        }
        let mut equations = self.equations.clone();
        if let Locus::Side { axis, outward } = locus {
            let level = self.ranges[axis][usize::from(outward > 0)].clone();
            equations.push(Node::Variable(axis).at(0).plus(level.negated()));
        }
        let (mut tape, critical_row) = (Tape::new(&equations)?, OnceCell::new());
        if locus == Locus::Critical {
            let determinant = tape.jacobian_minor(&Vec::from_iter(2..sides.len()))?;
            tape.outputs.push(tape.reduced(determinant));
            critical_row.get_or_init(|| Some(equations.len()));
        }
        let system = CurveSystem::new(tape, sides.iter().map(|side| side.bounds.width()).collect());
        Ok((CurveSource { system, locus, block: 0, angles, critical_row }, sides))
    }
}
