//! The interval Newton operator N of a square system.
//!
//! Where every member of the Jacobian on a box X is invertible, X holds at most one zero, and N(X)
//! holds it. If N(X) is inside X, there is one.

use num_rational::BigRational;

use crate::error::Result;
use crate::interval::boxes::{
    LEAST_WIDTH, at_precision, middle, noise, precision_of, raised, range_of, simplest, zip_with,
};
use crate::interval::domain::BoxSide;
use crate::interval::point::{LEAST_LOG2_WIDTH, ReportedPoint};
use crate::interval::system::CurveSystem;
use crate::interval::tape::{Operation, PiLinear, Tape};
use crate::number::AdaptiveInterval;
use crate::parse::Node;

/// How often a box is widened in search of one that N maps into itself.
const INFLATIONS: usize = 4;
/// Bounds the steps of one refinement.
const MAX_STEPS: usize = 200;

/// n equations in n unknowns.
#[derive(Clone)]
pub struct SquareSystem {
    /// The same equations with one more variable, which they do not use. Each zero is a line along it.
    pub(super) lines: CurveSystem,
}

/// A solution at which the Jacobian is invertible.
#[derive(Clone)]
pub struct ProvedZero {
    /// Holds it.
    pub bounds: Vec<AdaptiveInterval>,
    /// Holds it in its interior, and no other.
    region: Vec<AdaptiveInterval>,
}

impl ProvedZero {
    /// True only if `bounds` can hold no zero but this one.
    pub(super) fn isolates(&self, bounds: &[AdaptiveInterval]) -> bool {
        bounds.iter().zip(&self.region).all(|(inner, outer)| inner.is_inside(outer))
    }
}

impl SquareSystem {
    pub(super) fn new(tape: Tape, sides: &[BoxSide]) -> Self {
        let scales = sides.iter().map(|side| side.bounds.width()).chain([1.0]).collect();
        Self { lines: CurveSystem::new(tape, scales) }
    }

    /// N(`bounds`), if the system is smooth and regular there.
    fn image(&self, bounds: &[AdaptiveInterval]) -> Result<Option<Vec<AdaptiveInterval>>> {
        let Some(linear) = self.lines.linearize(bounds, Some(bounds.len()))? else {
            return Ok(None);
        };
        let centre = middle(bounds);
        let step = linear.solver.correction(&self.lines.tape.evaluate(&centre)?.outputs());
        Ok(Some(zip_with(&centre, &step, |a, b| a + b)))
    }

    /// A zero such that `bounds` holds no other. It may lie just outside. Each box that is tried holds
    /// all the zeros of the one before, and has room round them, so cuts through a zero do no harm.
    pub(super) fn isolate(&self, mut bounds: Vec<AdaptiveInterval>) -> Result<Option<ProvedZero>> {
        for _ in 0..INFLATIONS {
            if !bounds.iter().all(AdaptiveInterval::is_bounded) {
                break;
            }
            let room =
                |side: &AdaptiveInterval| side.width() / 2.0 + 16.0 * noise(side) + LEAST_WIDTH;
            let region: Vec<_> = bounds.iter().map(|side| side.widened(room(side))).collect();
            let Some(image) = self.image(&region)? else { break };
            let zero = ProvedZero { bounds: image, region };
            if zero.isolates(&zero.bounds) {
                return Ok(Some(zero));
            }
            bounds = zero.bounds;
        }
        Ok(None)
    }

    /// One Newton step at this precision. Gives the exponent of the widest side before and after.
    pub(super) fn step(&self, zero: &mut ProvedZero, precision: u32) -> Result<[i64; 2]> {
        let before = log2_width(&zero.bounds);
        let bounds = at_precision(&zero.bounds, precision);
        if let Some(image) = self.image(&bounds)? {
            zero.bounds = zip_with(&bounds, &image, AdaptiveInterval::tightened);
        }
        Ok([before, log2_width(&zero.bounds)])
    }

    /// Narrows every side to 2^`goal`. False if the steps stall, as an overflow can make them.
    pub(super) fn tighten(&self, zero: &mut ProvedZero, goal: i64) -> Result<bool> {
        let mut precision = precision_of(&zero.bounds).max(raised(0));
        for _ in 0..MAX_STEPS {
            if log2_width(&zero.bounds) <= goal || i64::from(precision) > 4096 + 4 * goal.abs() {
                break;
            }
            let [before, after] = self.step(zero, precision)?;
            if after > goal && (after >= before || -after > i64::from(precision) - 16) {
                precision = raised(precision);
            }
        }
        Ok(log2_width(&zero.bounds) <= goal)
    }

    /// The zero as callers get it.
    pub fn report(&self, zero: &ProvedZero, digits: Option<u32>) -> Result<ReportedPoint> {
        let mut tight = zero.clone();
        let mut tighten = |goal: i64| {
            // A coordinate that is exactly zero would otherwise be followed down to underflow.
            if goal < -1000 && digits.is_none() && self.tighten(&mut tight, -100)? {
                let mut bounds = tight.bounds.clone();
                for (side, exact) in bounds.iter_mut().zip(self.exact_coordinates(&tight)?) {
                    if exact.is_some_and(|value| value.is_zero()) {
                        *side = AdaptiveInterval::zero().at(side.precision());
                    }
                }
                if bounds.iter().all(|side| side.sign().is_some() || side.log2_width() <= goal) {
                    return Ok((bounds, true));
                }
            }
            let is_reached = self.tighten(&mut tight, goal.max(LEAST_LOG2_WIDTH))?;
            Ok((tight.bounds.clone(), is_reached))
        };
        ReportedPoint::narrowed(&zero.region, zero.bounds.clone(), digits, &mut tighten)
    }

    /// The coordinates of a narrow zero that are proved to be rational, or rational multiples of π.
    ///
    /// Some k of them are guessed. If k equations then vanish whatever the others are, the guesses
    /// take the place of those equations. A zero of the new system in the region is the zero itself.
    pub fn exact_coordinates(&self, zero: &ProvedZero) -> Result<Vec<Option<PiLinear>>> {
        let guesses = zero.bounds.iter().map(guess).collect::<Result<Vec<_>>>()?;
        let mut tape = self.lines.tape.clone();
        let values = tape.outputs_at(&guesses)?;
        let mut rows =
            (0..values.len()).filter(|&k| values[k].as_ref().is_some_and(PiLinear::is_zero));
        for (axis, value) in guesses.iter().enumerate() {
            let Some(PiLinear { rational, half_turns }) = value.clone() else { continue };
            let Some(row) = rows.next() else { return Ok(vec![None; guesses.len()]) };
            let angle = Node::Number(half_turns).at(0).times(Node::Pi.at(0));
            let level = tape.compile(&angle.plus(Node::Number(rational).at(0)), 0)?;
            let unknown = tape.push(Operation::Variable(axis));
            tape.outputs[row] = tape.subtract(unknown, level);
        }
        let pinned = Self { lines: CurveSystem::new(tape, self.lines.scales.clone()) };
        let is_proved =
            pinned.isolate(zero.bounds.clone())?.is_some_and(|found| zero.isolates(&found.bounds));
        Ok(if is_proved { guesses } else { vec![None; guesses.len()] })
    }
}

fn log2_width(bounds: &[AdaptiveInterval]) -> i64 {
    bounds.iter().map(AdaptiveInterval::log2_width).fold(i64::MIN, i64::max)
}

/// A member of `side` that is too simple to be there by chance.
fn guess(side: &AdaptiveInterval) -> Result<Option<PiLinear>> {
    let simple = |span: &AdaptiveInterval| {
        let is_short = |value: &BigRational| {
            2 * value.denom().bits() as i64 + 30 < -span.log2_width().max(-400)
        };
        // Widening keeps the continued fraction short.
        range_of(&span.widened(1e-120)).map(|range| simplest(&range)).filter(is_short)
    };
    let half_turns = side * &AdaptiveInterval::pi(side.precision())?.inverse();
    Ok(simple(side).map(PiLinear::from).or_else(|| simple(&half_turns).map(PiLinear::times_pi)))
}
