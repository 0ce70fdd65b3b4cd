//! The kept part of the whole curve's trace, with its holes and shading.

use super::Subset;
use crate::error::Result;
use crate::graph::{Location, Mark, MarkKind, Pixel, Polyline, Trace, VertexKind, Viewport};
use crate::implicit::trace::{self, Slice};

impl Subset {
    pub(super) fn ink(&self, viewport: &Viewport) -> Result<Trace> {
        let Self { whole, truth, .. } = self;
        let mut slices = Vec::new();
        let wanted = truth.faces.contains(&true).then_some(&mut slices);
        let all =
            trace::trace(&whole.sweep, &whole.cells, whole.critical_values()?, viewport, wanted)?;
        let mut ink = Trace { regions: self.regions(&slices, &truth.faces)?, ..Trace::default() };
        for polyline in all.polylines {
            let Some(edge) = self.graph.edge_of(polyline.edge) else {
                continue;
            };
            if !truth.edges[polyline.edge].holds && !ink.excluded_edges.contains(&edge) {
                ink.excluded_edges.push(edge);
            }
            let is_before = |other: &&mut Polyline| {
                other.edge == edge && other.points.last() == polyline.points.first()
            };
            match ink.polylines.iter_mut().rev().find(is_before) {
                Some(before) => before.points.extend(&polyline.points[1..]),
                None => ink.polylines.push(Polyline { edge, ..polyline }),
            }
        }
        for Mark { point, vertex, .. } in all.marks {
            if truth.is_hole(vertex) {
                ink.holes.push(point);
            } else if truth.vertices[vertex].holds {
                ink.marks.extend(self.mark(point, vertex));
            }
        }
        Ok(ink)
    }

    fn mark(&self, point: Pixel, in_whole: usize) -> Option<Mark> {
        let Location::Vertex(vertex) = self.graph.cell_of(Location::Vertex(in_whole))? else {
            return None;
        };
        let kind = match self.shapes.kind(in_whole)? {
            VertexKind::Singular => MarkKind::Singular,
            VertexKind::Extreme => MarkKind::Extreme,
            VertexKind::End => MarkKind::End,
            _ => return None,
        };
        Some(Mark { point, kind, vertex })
    }

    /// Polygons that tile the chosen faces.
    pub fn shade(
        &self,
        viewport: &Viewport,
        is_chosen: &dyn Fn(usize) -> bool,
    ) -> Result<Vec<Vec<Pixel>>> {
        let (whole, mut slices) = (&self.whole, Vec::new());
        trace::trace(
            &whole.sweep,
            &whole.cells,
            whole.critical_values()?,
            viewport,
            Some(&mut slices),
        )?;
        self.regions(&slices, &Vec::from_iter(self.map()?.1.iter().map(|&face| is_chosen(face))))
    }

    /// In each strip, one polygon for each run of gaps in the chosen faces of the whole curve.
    fn regions(&self, slices: &[Slice], is_chosen: &[bool]) -> Result<Vec<Vec<Pixel>>> {
        let mut regions = Vec::new();
        for run in slices.chunk_by(|a, b| a.strip == b.strip) {
            let along = |level: usize| run.iter().map(move |slice| [slice.x, slice.rows[level]]);
            let holds = |face: &usize| is_chosen[*face];
            let mut floor = 0;
            for gaps in
                self.whole.swept()?.faces_in(run[0].strip).chunk_by(|a, b| holds(a) == holds(b))
            {
                let ceiling = floor + gaps.len();
                if holds(&gaps[0]) && along(floor).ne(along(ceiling)) {
                    regions.push(along(floor).chain(along(ceiling).rev()).collect());
                }
                floor = ceiling;
            }
        }
        Ok(regions)
    }
}
