//! Boxes in which the curve is proved to be the graph of a smooth function of one coordinate.
//!
//! The proof is the interval Newton test with the coordinate on the tube's *axis* as a parameter. If
//! the Newton image lies strictly inside the box for every value of the parameter, then each value has
//! exactly one solution there, and by the implicit function theorem the solutions form a smooth arc.

use std::rc::Rc;

use super::boxes::{LEAST_WIDTH, at_precision, common, dot, middle, noise, zip_with};
use super::linear::{IntervalSolver, Preconditioned};
use super::system::CurveSystem;
use crate::error::Result;
use crate::number::AdaptiveInterval;

/// How many ever wider boxes are tried around one guess (ε-inflation).
const INFLATIONS: usize = 3;
/// Newton's method doubles the bits at each step, so this is ample at any precision.
const MAX_NEWTON_STEPS: usize = 24;

// The next four choose which box is tried. The test that follows is sound for any box.

/// The box reaches this many times as far from the tangent line as the last Newton image did, since
/// a wider box has a wider Jacobian, and so a wider image.
const DEVIATION_FACTOR: f64 = 1.7;
/// It also gets this share of the line's extent, for the curvature that the first image cannot know.
const CURVATURE_SHARE: f64 = 0.02;
/// And this many rounding errors, so that an image of pure rounding error is strictly inside.
const ROUNDING_FACTOR: f64 = 32.0;
/// Its thickness is at least this share of its length, unless that makes the test fail.
const THICKNESS_SHARE: f64 = 1.0 / 1024.0;

/// A box in which the system is smooth, has full rank, and has exactly one solution for each value
/// that the box allows on the axis.
pub struct Tube {
    pub bounds: Vec<AdaptiveInterval>,
    /// The bounds in doubles, for quick tests.
    pub rough: Vec<AdaptiveInterval>,
    /// A point of the box near the middle of the arc.
    pub centre: Vec<AdaptiveInterval>,
    /// For the Jacobian over the whole box.
    solver: IntervalSolver,
}

impl Tube {
    /// The caller has proved all that a tube promises.
    pub fn new(
        bounds: Vec<AdaptiveInterval>,
        centre: Vec<AdaptiveInterval>,
        solver: IntervalSolver,
    ) -> Self {
        Self { rough: at_precision(&bounds, 0), bounds, centre, solver }
    }

    /// Tries for a tube that holds the box `required`, and has the same range on `axis`. `guess` is a
    /// point near the curve, in the middle of that range.
    pub fn certify(
        system: &CurveSystem,
        axis: usize,
        required: &[AdaptiveInterval],
        guess: &[AdaptiveInterval],
    ) -> Result<Option<Self>> {
        let Some(near) = system.linearize(guess, Some(axis))? else { return Ok(None) };
        let step = near.solver.correction(&near.evaluation.outputs());
        let centre = middle(&zip_with(guess, &step, |a, b| a + b));
        let residual = system.evaluate(&centre, 0)?.outputs();
        let tangent = middle(&near.solver.tangent());
        let offsets = &required[axis] - &centre[axis];
        let line: Vec<AdaptiveInterval> =
            centre.iter().zip(&tangent).map(|(c, v)| c + &(v * &offsets)).collect();
        let others = || (0..system.dimension()).filter(move |&other| other != axis);

        // Some thickness lets points of the curve be proved inside, even on a flat arc. It is given
        // up where it stands in the way, as beside the border of a function's domain.
        let mut thickness = offsets.width() * THICKNESS_SHARE;
        let mut deviation = step.clone();
        for attempt in 1..=INFLATIONS {
            let mut bounds = required.to_vec();
            let mut is_thickened = false;
            for other in others() {
                let rounding = noise(&line[other]) + step[other].width();
                let reach = DEVIATION_FACTOR * deviation[other].abs_upper()
                    + CURVATURE_SHARE * line[other].width()
                    + ROUNDING_FACTOR * rounding;
                let least = thickness * (system.scales[other] / system.scales[axis]).min(1.0);
                is_thickened |= least > reach;
                bounds[other] =
                    line[other].widened(reach.max(least).max(LEAST_WIDTH)).hull(&required[other]);
            }
            let over = system.linearize(&bounds, Some(axis))?;
            if over.is_none() || attempt + 1 == INFLATIONS {
                thickness = 0.0;
            }
            let over = match over {
                Some(over) => over,
                None if is_thickened => continue,
                None => break,
            };
            // The interval Newton test, for every value on the axis at once, from the tangent line.
            let drift = over.jacobian.iter().map(|row| &dot(row, &tangent) * &offsets);
            let on_line: Vec<AdaptiveInterval> =
                drift.zip(&residual).map(|(a, b)| &a + b).collect();
            deviation = over.solver.correction(&on_line);
            if others().all(|other| (&line[other] + &deviation[other]).is_inside(&bounds[other])) {
                return Ok(Some(Self::new(bounds, centre, over.solver)));
            }
        }
        Ok(None)
    }

    pub fn axis(&self) -> usize {
        self.solver.axis
    }

    /// Encloses the point of the arc at one exact value on the axis, at that value's precision.
    pub fn point_at(
        &self,
        system: &CurveSystem,
        value: &AdaptiveInterval,
        guess: &[AdaptiveInterval],
    ) -> Result<Vec<AdaptiveInterval>> {
        let mut point = middle(&at_precision(guess, value.precision()));
        let mut enclosure = self.bounds.clone();
        enclosure[self.axis()] = value.clone();
        for _ in 0..MAX_NEWTON_STEPS {
            for (coordinate, bound) in point.iter_mut().zip(&enclosure) {
                if !coordinate.is_inside(bound) {
                    *coordinate = bound.middle().at(value.precision()).middle();
                }
            }
            point[self.axis()] = value.clone();
            // By the mean value theorem this holds the solution, from any point of the box.
            let evaluation = system.evaluate(&point, 1)?;
            let residual = evaluation.outputs();
            let bound = self.solver.correction(&residual);
            for (index, side) in enclosure.iter_mut().enumerate() {
                *side = common(&(&point[index] + &bound[index]), &self.bounds[index])?;
            }
            if residual.iter().all(is_negligible) {
                break;
            }
            let jacobian = evaluation.jacobian(system.dimension())?;
            let exact = Preconditioned::new(&jacobian, &system.scales, Some(self.axis()))?;
            let step = exact.and_then(Preconditioned::into_solver).map(|s| s.correction(&residual));
            let moved = middle(&zip_with(&point, &step.unwrap_or(bound), |a, b| a + b));
            let size = |span: &AdaptiveInterval| span.hull(&AdaptiveInterval::zero()).log2_width();
            // A step that changes only the last 3 bits is rounding error.
            let bits = i64::from(value.precision().max(53)) - 3;
            if point.iter().zip(&moved).all(|(old, new)| size(&(new - old)) + bits <= size(old)) {
                break;
            }
            point = moved;
        }
        enclosure[self.axis()] = value.clone();
        Ok(enclosure)
    }
}

/// Whether an enclosure is within a few of its widths of zero.
fn is_negligible(value: &AdaptiveInterval) -> bool {
    (value + &(value - &value.middle()).times(4.0)).sign().is_none()
}

/// The part of the curve in a tube between two points.
#[derive(Clone)]
pub struct TubeArc {
    pub tube: Rc<Tube>,
    /// Enclosures of the coordinate on the axis at the first point and at the last.
    pub range: [AdaptiveInterval; 2],
    /// 1 if that coordinate grows from the first point to the last, or else −1.
    pub direction: i8,
}

impl TubeArc {
    /// Holds the coordinate on the axis at every point of the arc.
    pub fn extent(&self) -> AdaptiveInterval {
        self.range[0].hull(&self.range[1])
    }

    /// Whether `value` is certainly between the ends (`Some(true)`), or certainly not.
    pub fn spans(&self, value: &AdaptiveInterval) -> Option<bool> {
        let [low, high] = [0, 1].map(|end| &self.range[end ^ usize::from(self.direction < 0)]);
        if low.is_below(value) && value.is_below(high) {
            return Some(true);
        }
        (value.is_below(low) || high.is_below(value)).then_some(false)
    }

    /// The least range, with exact ends, that holds a range in this arc's order.
    pub fn range_around(&self, values: [&AdaptiveInterval; 2]) -> [AdaptiveInterval; 2] {
        [0, 1].map(|end| values[end].end(end ^ usize::from(self.direction < 0)))
    }

    /// The same points in the opposite order.
    pub fn reversed(&self) -> Self {
        let [first, last] = self.range.clone();
        Self { tube: self.tube.clone(), range: [last, first], direction: -self.direction }
    }
}
