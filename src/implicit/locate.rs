//! Which face, edge or vertex holds a rational point: its strip or event, and then its rank there.

use num_rational::BigRational;

use super::ImplicitCurve;
use crate::error::Result;
use crate::graph::{LEFT, Location};
use crate::roots::{RealAlgebraic, search};

pub fn locate(curve: &ImplicitCurve, x: &BigRational, y: &BigRational) -> Result<Location> {
    let ImplicitCurve { sweep, cells, .. } = curve;
    let position = search(sweep.events.len(), &|i| sweep.events[i].x.compare_rational(x))?;
    // On an event too, the distinct roots in y are the curve's points, in the same order.
    let heights = RealAlgebraic::roots(&sweep.curve.polynomial().at_x(x)?)?;
    let level = search(heights.len(), &|i| heights[i].compare_rational(y))?;
    Ok(match (position, level) {
        (Err(strip), Ok(arc)) => Location::Edge(cells.arc_edges[strip][arc]),
        (Err(strip), Err(gap)) => Location::Face(curve.swept()?.face_at(strip, gap)),
        (Ok(event), Ok(index)) => match cells.point_vertices[event][index] {
            Some(vertex) => Location::Vertex(vertex),
            None => {
                Location::Edge(cells.arc_edges[event][sweep.events[event].arcs_below(index, LEFT)])
            }
        },
        (Ok(event), Err(gap)) if sweep.events[event].is_line => {
            Location::Edge(cells.line_edges[event][gap])
        }
        (Ok(event), Err(gap)) => {
            Location::Face(curve.swept()?.face_at(event, sweep.events[event].arcs_below(gap, LEFT)))
        }
    })
}
