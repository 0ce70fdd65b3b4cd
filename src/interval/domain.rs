//! Boxes whose ends are constants, such as 1/3 or pi.

use num_rational::BigRational;

use super::boxes::{raised, resolving};
use super::tape::{Decoration, Tape};
use crate::error::{Error, Result};
use crate::number::AdaptiveInterval;
use crate::parse::Expr;

/// Sides and ends are kept within this factor of 1, so that steps can be planned in doubles.
const MAX_SCALE: f64 = 1e200;
/// Ends that this many bits cannot tell apart are taken to be equal, and their range is refused.
const MAX_PRECISION: u32 = 4096;

/// One face of a box.
#[derive(Clone)]
pub struct BoxFace {
    pub axis: usize,
    /// 1 for the high end, and −1 for the low one.
    pub outward: i8,
    tape: Tape,
    rough: AdaptiveInterval,
    /// The coordinate of the face, if it is rational.
    pub exact: Option<BigRational>,
}

impl BoxFace {
    pub fn new(axis: usize, outward: i8, expr: &Expr) -> Result<Self> {
        let tape = Tape::new([expr])?;
        let evaluation = tape.evaluate_constants(256)?;
        let rough = evaluation.outputs()[0].at(0);
        if evaluation.decoration == Decoration::Empty || !rough.is_bounded() {
            return Err(Error::invalid("the ends of a range must be finite real numbers"));
        }
        Ok(Self { axis, outward, tape, rough, exact: expr.to_rational()? })
    }

    /// Encloses the coordinate of the face.
    pub fn level(&self, precision: u32) -> Result<AdaptiveInterval> {
        if precision == 0 {
            return Ok(self.rough.clone());
        }
        Ok(self.tape.evaluate_constants(precision)?.outputs().remove(0))
    }
}

/// The range of one variable.
pub struct BoxSide {
    pub faces: [BoxFace; 2],
    /// Holds the range, at a precision that can subdivide it.
    pub bounds: AdaptiveInterval,
}

impl BoxSide {
    /// Fails unless the first end is proved to be less than the second.
    pub fn new(axis: usize, [low, high]: [&Expr; 2]) -> Result<Self> {
        let faces = [BoxFace::new(axis, -1, low)?, BoxFace::new(axis, 1, high)?];
        let mut precision = 0;
        while precision <= MAX_PRECISION {
            let [low, high] = [faces[0].level(precision)?, faces[1].level(precision)?];
            let bounds = low.hull(&high);
            if low.is_below(&high) && is_roomy(&bounds)? {
                return Ok(Self { faces, bounds });
            }
            precision = raised(precision);
        }
        Err(Error::invalid("a range is empty: its first end must be less than its second"))
    }
}

/// Whether `side` can be cut many times at its precision. Fails if it is out of scale.
fn is_roomy(side: &AdaptiveInterval) -> Result<bool> {
    if side.width() * MAX_SCALE < 1.0 || side.abs_upper() > MAX_SCALE {
        return Err(Error::limit(
            "for interval methods, a range must be longer than 1e-200 and lie within ±1e200",
        ));
    }
    let part = side.middle().widened(side.width() / 65536.0);
    Ok(resolving(&part, side.precision()) == side.precision())
}
