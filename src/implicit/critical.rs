//! The critical values of x: the events, and the x of each horizontal tangent.
//!
//! Between two of them every arc is monotone in y, which drawing relies on.

use std::cell::OnceCell;
use std::rc::Rc;

use super::cells::{Cells, SweepVertex};
use super::sweep::ImplicitSweep;
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{LEFT, Location, resolved_boxes};
use crate::number::Dyadic;
use crate::once::get_or_try;
use crate::roots::{AlgebraicPoint, Real, RealAlgebraic, SubresultantSequence, describe, search};

/// From the left.
pub struct CriticalValues(pub Vec<CriticalValue>);

/// An event, or a line inside a strip on which an arc may have a horizontal tangent.
pub struct CriticalValue {
    pub x: RealAlgebraic,
    /// The strip that this is in or, for an event, that is to its left: the event's own index.
    pub strip: usize,
    pub is_event: bool,
    points: OnceCell<Rc<[AlgebraicPoint]>>,
}

impl CriticalValue {
    /// The zeros of g here, from the lowest.
    pub fn points(&self, sweep: &ImplicitSweep) -> Result<Rc<[AlgebraicPoint]>> {
        let find = || {
            Ok(if self.is_event {
                sweep.events[self.strip].points.iter().map(|point| point.point.clone()).collect()
            } else {
                sweep.curve.regular_fiber(&self.x)?.points.into()
            })
        };
        get_or_try(&self.points, find).cloned()
    }
}

impl CriticalValues {
    pub fn new(sweep: &ImplicitSweep) -> Result<Self> {
        let turn = |x: &RealAlgebraic, strip| CriticalValue {
            x: x.clone(),
            strip,
            is_event: false,
            points: OnceCell::new(),
        };
        let mut critical_values: Vec<_> = sweep
            .events
            .iter()
            .enumerate()
            .map(|(index, event)| CriticalValue { is_event: true, ..turn(&event.x, index) })
            .collect();
        // Horizontal lines are monotone already, and would make the resultant vanish.
        let transposed = sweep.curve.polynomial().transposed();
        let turning = transposed.div_coefficient(transposed.content_x()?)?.transposed();
        let mut inserted = 0;
        let slope = Rc::new(turning.derivative_x());
        let turns = SubresultantSequence::new(Rc::new(turning), slope).abscissas()?;
        for (x, _) in turns.unwrap_or_default() {
            if let Err(strip) = search(sweep.events.len(), &|i| sweep.events[i].x.compare(&x))?
                && sweep.strips[strip].arcs > 0
            {
                critical_values.insert(strip + inserted, turn(&x, strip));
                inserted += 1;
            }
        }
        Ok(Self(critical_values))
    }

    /// See [`CurveGraph::landmarks`](crate::graph::CurveGraph::landmarks). Only the edges and
    /// vertices that are kept count.
    pub fn landmarks(
        &self,
        sweep: &ImplicitSweep,
        cells: &Cells,
        keeps: &dyn Fn(Location) -> bool,
    ) -> Result<Vec<Enclosure>> {
        let slope = sweep.curve.polynomial().derivative_x();
        let is_finite = |vertex: usize| matches!(cells.nodes[vertex], SweepVertex::Point { .. });
        let mut is_marked: Vec<_> = cells
            .edges
            .iter()
            .enumerate()
            .map(|(index, edge)| {
                is_finite(edge.from) || is_finite(edge.to) || !keeps(Location::Edge(index))
            })
            .collect();
        let mut points = Vec::new();
        for critical in &self.0 {
            for (index, point) in critical.points(sweep)?.iter().enumerate() {
                let vertex = critical
                    .is_event
                    .then(|| cells.point_vertices[critical.strip][index])
                    .flatten();
                if let Some(vertex) = vertex {
                    points.extend(keeps(Location::Vertex(vertex)).then(|| point.clone()));
                    continue;
                }
                let arc = if critical.is_event {
                    sweep.events[critical.strip].arcs_below(index, LEFT)
                } else {
                    index
                };
                let edge = cells.arc_edges[critical.strip][arc];
                if keeps(Location::Edge(edge)) && !point.enclose(&slope, 128)?.excludes_zero() {
                    points.push(point.clone());
                    is_marked[edge] = true;
                }
            }
        }
        for (strip, edges) in sweep.strips.iter().zip(&cells.arc_edges) {
            if edges.iter().any(|&edge| !is_marked[edge]) {
                let on_sample = sweep
                    .curve
                    .regular_fiber(&strip.sample.to_rational().into())?
                    .points
                    .into_iter()
                    .zip(edges);
                points.extend(
                    on_sample
                        .filter(|&(_, &edge)| !std::mem::replace(&mut is_marked[edge], true))
                        .map(|(point, _)| point),
                );
            }
        }
        let mut coordinates: Vec<[&dyn Real; 2]> =
            points.iter().map(|point| [point.x(), point.y()]).collect();
        let zero = Dyadic::zero();
        let bare_lines = sweep
            .events
            .iter()
            .zip(&cells.line_edges)
            .filter(|(_, line)| matches!(line[..], [edge] if keeps(Location::Edge(edge))));
        coordinates.extend(bare_lines.map(|(event, _)| [&event.x as &dyn Real, &zero]));
        resolved_boxes(&|digits| {
            coordinates.iter().map(|point| Ok(describe(point, digits)?.1)).collect()
        })
    }
}
