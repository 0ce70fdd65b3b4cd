//! Where two curves meet, read off their arrangement.

use serde::Serialize;

use super::faces::CurveMap;
use super::number::{ExactPoint, enclosure, rounded};
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{DirectedEdge, Parameter};
use crate::roots::sorted_by;

/// The common points of two curves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CurveIntersection {
    /// Those that are on no shared arc, sorted by x and then by y.
    pub points: Vec<CurveMeeting>,
    /// The maximal shared arcs. They stop where three or more of them meet.
    pub overlaps: Vec<SharedArc>,
    /// Only with a box: the parts of it that may hold other common points.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undecided: Option<Vec<Enclosure>>,
}

/// An isolated common point of two curves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CurveMeeting {
    /// The coordinates, within one unit in the last place.
    pub point: Vec<f64>,
    /// A box that holds the point.
    #[serde(rename = "box")]
    pub enclosure: Enclosure,
    /// For each curve, the parameters that reach the point; none if it is implicit. On a path, the
    /// index of the segment is added.
    pub parameters: [Vec<Parameter>; 2],
    /// Whether each curve has branches on both sides of the other. If not, they only touch.
    pub crosses: bool,
}

/// An arc that lies on both curves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SharedArc {
    /// One end. `None` if that is at infinity, or the arc is a closed curve.
    pub from: Option<Vec<f64>>,
    /// The other.
    pub to: Option<Vec<f64>>,
}

impl CurveMap {
    /// The map must be of two curves.
    pub fn intersection(&self, digits: Option<u32>) -> Result<CurveIntersection> {
        let (passages, mut common) = (self.passages(), Vec::new());
        for (vertex, position) in self.overlay.vertices.iter().enumerate() {
            let curves = self.curves_of(&mut passages[vertex].iter().map(|passage| passage.piece));
            if curves.len() == 2 && self.shared_halves(vertex).is_empty() {
                common.extend(position.point().map(|point| (point, vertex)));
            }
        }
        let order = |[a, b]: [&ExactPoint; 2]| match a[0].compare(&b[0])? {
            std::cmp::Ordering::Equal => a[1].compare(&b[1]),
            order => Ok(order),
        };
        let mut points = Vec::new();
        for (point, vertex) in sorted_by(common, &|a, b| order([a.0, b.0]))? {
            let mut runs: Vec<_> =
                self.map.around(vertex).iter().map(|&h| self.curves_on(h)).collect();
            runs.dedup();
            points.push(CurveMeeting {
                point: rounded(point)?.into(),
                enclosure: enclosure(point, digits)?,
                parameters: [
                    self.parameters(0, &passages[vertex])?,
                    self.parameters(1, &passages[vertex])?,
                ],
                // Going round the point, the curves alternate at least twice.
                crosses: runs.len() >= 4,
            });
        }
        Ok(CurveIntersection { points, overlaps: self.shared_arcs()?, undecided: None })
    }

    fn curves_on(&self, half: DirectedEdge) -> Vec<usize> {
        self.curves_of(
            &mut self.overlay.edges[half.edge()].sources.iter().map(|source| source.piece),
        )
    }

    fn shared_halves(&self, vertex: usize) -> Vec<DirectedEdge> {
        let star = self.map.around(vertex).iter().copied();
        star.filter(|&half| self.curves_on(half).len() == 2).collect()
    }

    fn shared_arcs(&self) -> Result<Vec<SharedArc>> {
        let edges = self.map.edges();
        let next = |half: DirectedEdge| match self.shared_halves(half.reversed().origin(edges))[..]
        {
            [a, b] => Some(if a == half.reversed() { b } else { a }),
            _ => None,
        };
        let point = |half| {
            self.overlay.origin(half).point().map(|at| rounded(at).map(Vec::from)).transpose()
        };
        let (mut arcs, mut is_walked) = (Vec::new(), vec![false; edges.len()]);
        for first in (0..edges.len()).map(DirectedEdge::forward) {
            if is_walked[first.edge()] || self.curves_on(first).len() < 2 {
                continue;
            }
            // The end that is reached from a half-edge; none if the walk comes back to it.
            let mut end = |start: DirectedEdge| {
                let mut half = start;
                loop {
                    is_walked[half.edge()] = true;
                    match next(half) {
                        Some(following) if following == start => return Ok(None),
                        Some(following) => half = following,
                        None => return point(half.reversed()),
                    }
                }
            };
            arcs.push(SharedArc { from: end(first.reversed())?, to: end(first)? });
        }
        Ok(arcs)
    }
}
