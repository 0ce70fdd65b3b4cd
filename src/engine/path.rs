//! The outline of a path, drawn segment by segment. How the segments meet is not computed.

use num_rational::BigRational;

use crate::budget;
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Polyline, Subdivision, Topology, Trace, Viewport,
};
use crate::parametric::ParametricCurve;
use crate::parse::Bezier;

/// Each segment, with its index in the path.
pub(super) struct PathOutline(Vec<(usize, ParametricCurve)>);

impl PathOutline {
    pub fn new(segments: &[Bezier]) -> Result<Self> {
        let mut curves = Vec::new();
        for (done, segment) in segments.iter().enumerate() {
            budget::report("analysing segments", done, segments.len())?;
            budget::spend(20_000)?;
            curves.push((segment.index, ParametricCurve::new(&segment.into(), Some(false))?));
        }
        Ok(Self(curves))
    }
}

fn no_topology<T>() -> Result<T> {
    Err(Error::unsupported("a path can be drawn and has a hull, but its topology is not computed"))
}

impl CurveGraph for PathOutline {
    fn topology(&self, _detail: Detail) -> Result<Topology> {
        no_topology()
    }

    fn is_drawn_from_topology(&self) -> Result<bool> {
        Ok(false)
    }

    fn embedding(&self) -> Result<Embedding> {
        no_topology()
    }

    fn faces(&self) -> Result<Subdivision> {
        no_topology()
    }

    fn locate(&self, _point: &[BigRational]) -> Result<Location> {
        no_topology()
    }

    /// The edge of a polyline is the index of its segment. There are no marks.
    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        let mut polylines = Vec::new();
        for &(edge, ref curve) in &self.0 {
            budget::spend(5000)?;
            let ink = curve.trace(viewport)?;
            if ink.polylines.is_empty() {
                // A segment of no length has a mark for its only ink.
                let dots = ink.marks.iter().map(|mark| Polyline { edge, points: vec![mark.point] });
                polylines.extend(dots);
            }
            polylines.extend(ink.polylines.into_iter().map(|piece| Polyline { edge, ..piece }));
        }
        Ok(Trace { polylines, ..Trace::default() })
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        let each = self.0.iter().map(|(_, curve)| curve.landmarks());
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }
}
