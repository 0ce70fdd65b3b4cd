//! The outline of a path. It is drawn segment by segment, and its graph is their arrangement.

use std::cell::OnceCell;

use num_rational::BigRational;

use crate::arrangement::{CurveMap, CurveSet};
use crate::budget;
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Polyline, Subdivision, Topology, Trace, Viewport,
};
use crate::once::get_or_try;
use crate::parametric::ParametricCurve;
use crate::parse::Bezier;

pub(super) struct PathOutline {
    segments: Vec<Bezier>,
    /// Each segment with its index in the path. Only drawing needs these.
    curves: OnceCell<Vec<(usize, ParametricCurve)>>,
    /// Drawing does not need this.
    map: OnceCell<CurveMap>,
}

impl PathOutline {
    pub fn new(segments: Vec<Bezier>) -> Self {
        Self { segments, curves: OnceCell::new(), map: OnceCell::new() }
    }

    fn curves(&self) -> Result<&Vec<(usize, ParametricCurve)>> {
        get_or_try(&self.curves, || {
            let mut curves = Vec::new();
            for (done, segment) in self.segments.iter().enumerate() {
                budget::report("analysing segments", done, self.segments.len())?;
                budget::spend(20_000)?;
                curves.push((segment.index, ParametricCurve::new(&segment.into(), Some(false))?));
            }
            Ok(curves)
        })
    }

    fn map(&self) -> Result<&CurveMap> {
        get_or_try(&self.map, || {
            let mut set = CurveSet::default();
            set.add_outline(&self.segments)?;
            CurveMap::new(set)
        })
    }
}

impl CurveGraph for PathOutline {
    fn topology(&self, detail: Detail) -> Result<Topology> {
        self.map()?.topology(detail.digits)
    }

    fn is_drawn_from_topology(&self) -> Result<bool> {
        Ok(false)
    }

    fn embedding(&self) -> Result<Embedding> {
        self.map()?.embedding()
    }

    fn faces(&self) -> Result<Subdivision> {
        self.map()?.subdivision()
    }

    fn locate(&self, point: &[BigRational]) -> Result<Location> {
        self.map()?.locate(point)
    }

    /// The edge of a polyline is the index of its segment. There are no marks.
    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        let mut polylines = Vec::new();
        for &(edge, ref curve) in self.curves()? {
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
        let each = self.curves()?.iter().map(|(_, curve)| curve.landmarks());
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }
}
