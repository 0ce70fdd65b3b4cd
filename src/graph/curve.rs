//! The questions that implicit, parametric and projected curves all answer.

use num_rational::BigRational;

use super::{Embedding, Location, Subdivision, Topology, Trace, Viewport};
use crate::budget;
use crate::error::Result;
use crate::exact::Enclosure;

/// How much to say about each vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Detail {
    /// Name the singular points and give their invariants.
    pub classify: bool,
    /// Make boxes narrow enough for this many decimal digits.
    pub digits: Option<u32>,
}

/// A curve whose algebra is done. It is asked many times, and may refine its numbers in place;
/// after an error, a timeout included, it must still give right answers.
pub trait CurveGraph {
    /// The graph. The numbering of vertices and edges is the same for every `detail`.
    fn topology(&self, detail: Detail) -> Result<Topology>;

    /// The graph, for callers that need no accurate points.
    fn outline(&self) -> Result<Topology> {
        self.topology(Detail::default())
    }

    /// Whether drawings go by the topology. If not, the curve is a plane one whose topology may be
    /// unknown, and the edges and vertices of its traces are numbered in no lasting way.
    fn is_drawn_from_topology(&self) -> Result<bool> {
        Ok(true)
    }

    /// A straight-line graph that is ambient isotopic to the curve.
    fn embedding(&self) -> Result<Embedding>;

    /// The cell that holds `point`, which has as many coordinates as the curve.
    fn locate(&self, point: &[BigRational]) -> Result<Location>;

    /// The faces of a plane curve, numbered as `locate` does.
    fn faces(&self) -> Result<Subdivision>;

    /// The ink for one viewport. Only plane curves are asked.
    fn trace(&self, viewport: &Viewport) -> Result<Trace>;

    /// Boxes that the default window must hold: every special point, the extent in x and in y of
    /// every bounded component, and a point of every other component. Unless they all stand for one
    /// point, each is small beside their spread. [`resolved_boxes`] sees to that.
    fn landmarks(&self) -> Result<Vec<Enclosure>>;
}

/// Asks for the boxes of distinct points to more and more digits, until each is under a 16th of
/// their spread.
pub fn resolved_boxes(
    boxes_to: &dyn Fn(Option<u32>) -> Result<Vec<Enclosure>>,
) -> Result<Vec<Enclosure>> {
    let mut digits = None;
    loop {
        budget::poll()?;
        let boxes = boxes_to(digits)?;
        // Two or more distinct points have a positive spread.
        if boxes.len() < 2 || are_resolved(&boxes) {
            return Ok(boxes);
        }
        digits = Some(digits.map_or(40, |digits: u32| digits.saturating_mul(2)));
    }
}

fn are_resolved(boxes: &[Enclosure]) -> bool {
    let widths = boxes.iter().flat_map(|enclosure| &enclosure.0).map(|[low, high]| high - low);
    let margin = widths.max().unwrap_or_default() * num_bigint::BigInt::from(16);
    boxes[0].0.iter().enumerate().any(|(axis, [low, high])| {
        let (below, above) = (low - &margin, high + &margin);
        boxes.iter().any(|other| other.0[axis][1] <= below || other.0[axis][0] >= above)
    })
}
