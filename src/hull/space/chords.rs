//! Cuts the curve into chords that are near it.

use num_rational::BigRational;

use super::bezier::BezierSpan;
use super::curve::SpaceCurve;
use super::frame::AffineFrame;
use super::vector::dot;
use crate::error::{Error, Result};
use crate::parametric::ExactParameter;

/// How far a chord may be from the curve by default, in the frame.
const DEFAULT_GAP: f64 = 5e-4;
/// A chord gets this share of the tolerance; a triangle across a patch sags by more.
const CHORD_SHARE: f64 = 0.25;
/// Beside the default tolerance, a finer one than this would need too many points.
const FINEST: f64 = 1e-6;
/// Keeps a mesh to a few megabytes of JSON.
const MAX_POINTS: usize = 100_000;

/// How finely a curve is to be cut.
pub struct Chords<'a> {
    pub curves: &'a [SpaceCurve],
    frame: &'a AffineFrame,
    /// A distance in space.
    pub tolerance: f64,
    /// Whether the chords suit the hull's width in each direction, which meets that tolerance too.
    is_default: bool,
}

impl<'a> Chords<'a> {
    pub fn new(
        curves: &'a [SpaceCurve],
        frame: &'a AffineFrame,
        tolerance: Option<f64>,
    ) -> Result<Self> {
        let gap = |axis| [0, 1, 2].map(|i| if i == axis { DEFAULT_GAP / CHORD_SHARE } else { 0.0 });
        let default = (0..3).map(|axis| frame.length(gap(axis))).sum::<f64>().min(f64::MAX);
        let (is_default, tolerance) = (tolerance.is_none(), tolerance.unwrap_or(default));
        if tolerance < default * FINEST {
            return Err(too_fine());
        }
        Ok(Self { curves, frame, tolerance, is_default })
    }

    /// Visits at least 2^`depth` spans, in order, each near its chord.
    pub fn cut(
        &self,
        curve: usize,
        ends: &[ExactParameter; 2],
        depth: usize,
        visit: SpanVisitor,
    ) -> Result<()> {
        let is_short = |gap: [f64; 3]| match self.is_default {
            true => dot::<f64>(&gap, &gap) <= DEFAULT_GAP * DEFAULT_GAP,
            false => self.frame.length(gap) <= self.tolerance * CHORD_SHARE,
        };
        let is_fine =
            |span: &BezierSpan, own| own >= depth && span.hugs_chord(self.frame, &is_short);
        BezierSpan::new(&self.curves[curve], self.frame, ends)?.subdivide(&is_fine, visit)
    }

    /// The whole of a curve: a polyline for each interval of the domain, and for each single point.
    pub fn polylines(&self, curve: usize) -> Result<Vec<Vec<[f64; 3]>>> {
        let mut polylines: Vec<Vec<[f64; 3]>> = Vec::new();
        let mut reached: Option<ExactParameter> = None;
        for cell in self.curves[curve].domain().cells(&[BigRational::default().into()])? {
            if !reached.map_or(Ok(false), |end| end.compare(&cell.from).map(|o| o.is_eq()))? {
                polylines.push(Vec::new());
            }
            reached = Some(cell.to.clone());
            let last = polylines.len() - 1;
            self.cut(curve, &[cell.from, cell.to], 0, &mut |span| {
                let ends = usize::from(!polylines[last].is_empty())..2;
                ends.map(|end| span.point(end)).try_for_each(|p| push(&mut polylines[last], p))
            })?;
        }
        for t in self.curves[curve].domain().points() {
            polylines.push(vec![self.curves[curve].point(&t, 128)?.map(|c| c.to_f64())]);
        }
        Ok(polylines)
    }
}

type SpanVisitor<'a> = &'a mut dyn FnMut(BezierSpan) -> Result<()>;

/// Fails once there are too many points.
pub fn push(points: &mut Vec<[f64; 3]>, point: [f64; 3]) -> Result<()> {
    points.push(point);
    if points.len() <= MAX_POINTS { Ok(()) } else { Err(too_fine()) }
}

fn too_fine() -> Error {
    Error::limit("the tolerance is too fine: a mesh has at most 100,000 points")
}
