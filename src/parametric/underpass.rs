//! Where a figure interrupts a strand, to show that it passes under another.

use super::ExactParameter;
use super::graph::{Place, TopologyGraph};
use super::point::LazyPoint;
use super::trace::Screen;
use crate::error::Result;
use crate::graph::{GAP_RADIUS_PX, Pixel};

/// A point of a view at which another strand is nearer to the eye.
pub(super) struct Underpass {
    point: LazyPoint,
    /// The arcs that lead back and onward from it.
    arcs: [Option<usize>; 2],
}

impl Underpass {
    pub fn new(view: &TopologyGraph, parameter: &ExactParameter) -> Result<Self> {
        let arcs = match view.place_of(parameter)? {
            Place::Breakpoint(breakpoint) => [0, 1].map(|end| view.arc_from(breakpoint, end)),
            Place::Arc(arc) => [Some(arc); 2],
            Place::Outside => [None; 2],
        };
        Ok(Self { point: view.curve.map.point_at(parameter), arcs })
    }
}

/// The edges to interrupt, each with the crossing that it must keep clear of.
pub(super) fn gaps(
    view: &TopologyGraph,
    underpasses: &[Underpass],
    screen: &Screen,
) -> Result<Vec<(usize, Pixel)>> {
    let (TopologyGraph { nodes, arcs, .. }, mut gaps) = (view, Vec::new());
    for underpass in underpasses {
        let Some(centre) = screen.visible(&underpass.point)? else { continue };
        for end in [0, 1] {
            // The strand is followed until it is clear, or meets another.
            let mut ahead = underpass.arcs[end];
            while let Some(edge) = ahead {
                gaps.push((edge, [centre[0], centre[1]]));
                let next = &nodes[arcs[edge].nodes[end]];
                let is_near = |at: Vec<f64>| {
                    (at[0] - centre[0]).powi(2) + (at[1] - centre[1]).powi(2)
                        < GAP_RADIUS_PX.powi(2)
                };
                if next.breakpoints.len() != 1 || !is_near(screen.pixel_of(&next.point)?) {
                    break;
                }
                ahead = view
                    .arc_from(arcs[edge].breakpoints[end], end)
                    .filter(|&arc| Some(arc) != underpass.arcs[end]);
            }
        }
    }
    Ok(gaps)
}
