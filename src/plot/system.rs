//! The solutions of n − 1 equations in a box, drawn in their first three variables.
//!
//! The arcs are those that `projection/` encloses. Their shadows are not compared, so a curve that
//! covers itself in some view costs nothing more.

use std::rc::Rc;

use num_rational::BigRational;

use super::canvas::{Canvas, TINY_PX};
use super::pen::{LineInk, Pen};
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, PixelAxis, Subdivision, Topology, Trace, Viewport,
};
use crate::interval::{
    SearchLimits, TaylorArc, TaylorModel, charge, corners, dot, merged, zip_with,
};
use crate::number::{AdaptiveInterval, Interval};
use crate::projection::{BoxedSystem, ClippedCurve};

/// A picture needs cells only down to about 2^-30 of the box, which this share of the effort gives.
const DEPTH_SHARE: f64 = 0.01;
/// How far, along each axis, a corner may be from the curve, and a chord from its arc.
const ERROR_PX: f64 = 0.1;
/// A piece that needs more chords is halved.
const MAX_CHORDS: f64 = 64.0;
/// More undecided boxes than these are merged.
const MAX_UNDECIDED: usize = 1000;

/// A curve in space, and the linear forms in its first three variables that are the axes of a picture.
#[derive(Clone)]
pub struct SystemPlot {
    curve: Rc<ClippedCurve>,
    limits: SearchLimits,
    forms: Vec<[BigRational; 3]>,
}

impl SystemPlot {
    /// Its axes are the three variables.
    pub fn new(mut system: BoxedSystem, effort: f64) -> Result<Self> {
        system.periodic.retain(|&axis| axis > 2);
        let limits = SearchLimits::for_proof(effort * DEPTH_SHARE).scaled(1.0 / DEPTH_SHARE);
        let mut curve = ClippedCurve::new(&system, &limits)?;
        if let Some(frame) = curve.frame().filter(|_| curve.undecided.len() > MAX_UNDECIDED) {
            curve.undecided = merged(&curve.undecided, &frame, 128, MAX_UNDECIDED)?;
        }
        let unit = |axis| [0, 1, 2].map(|k| BigRational::from_integer(u8::from(k == axis).into()));
        Ok(Self { curve: curve.into(), limits, forms: (0..3).map(unit).collect() })
    }

    /// The same curve along other axes.
    pub fn seen_along(&self, forms: &[[BigRational; 3]]) -> Self {
        Self { forms: forms.into(), ..self.clone() }
    }

    fn forms_at(&self, precision: u32) -> Vec<[AdaptiveInterval; 3]> {
        let enclose = |part| AdaptiveInterval::from_rational(part, precision);
        self.forms.iter().map(|form| form.each_ref().map(enclose)).collect()
    }

    /// There is one of `axes` for each form.
    pub fn ink(&self, axes: &[&PixelAxis]) -> Result<LineInk> {
        let canvas = Canvas::new(axes);
        let (forms, allowance) = (self.forms_at(canvas.precision), self.limits.start(2.0));
        let (mut pen, mut doubts) = (Pen::new(&canvas, None), Vec::new());
        for strand in &self.curve.strands {
            let system = &self.curve.sources[strand.parts[0]].system;
            let mut stack = Vec::new();
            for piece in strand.parts.iter().rev().map(|&root| &self.curve.pieces[root]) {
                stack.push(piece.restricted(piece.arc.range_around(piece.arc.range.each_ref())));
            }
            while let Some(piece) = stack.pop() {
                charge(200, piece.precision())?;
                let (models, bounds) = seen(&piece, &forms);
                let Some(visible) = canvas.visible(canvas.pixels(&bounds)) else {
                    pen.lift();
                    continue;
                };
                if draw_chords(&piece, &models, &canvas, &mut pen) {
                    continue;
                }
                // Doubles serve until halving has plainly stopped helping.
                let precision =
                    canvas.precision.max(if piece.depth > 24 { 4 * piece.depth } else { 0 });
                let has_room = !allowance.is_spent() && piece.depth < 64 + canvas.zoom_bits;
                match if has_room { piece.halves_at(system, precision)? } else { None } {
                    Some([first, second]) => stack.extend([second, first]),
                    None => pen.doubt(&[visible]),
                }
            }
            pen.lift();
        }
        for unproved in &self.curve.undecided {
            let bounds: Vec<_> = forms.iter().map(|form| dot(form, &unproved.in_space())).collect();
            doubts.extend(canvas.visible(canvas.pixels(&bounds)));
        }
        let mut ink = pen.finish(false);
        // A box round a singular point hides nothing if it is that close to the end of a polyline.
        for sides in doubts {
            charge(ink.polylines.len(), 0)?;
            let is_beside = |point: &[f64; 3]| {
                (0..3).all(|k| sides[k].hull(Interval::point(point[k])).width() < TINY_PX / 2.0)
            };
            if !ink
                .polylines
                .iter()
                .any(|line| is_beside(&line[0]) || is_beside(&line[line.len() - 1]))
            {
                ink.undecided.push([sides.map(Interval::low), sides.map(Interval::high)]);
            }
        }
        Ok(ink)
    }
}

/// The models of some forms along a piece, and a box that holds their values.
fn seen(
    piece: &TaylorArc,
    forms: &[[AdaptiveInterval; 3]],
) -> (Vec<TaylorModel>, Vec<AdaptiveInterval>) {
    let (mut models, mut bounds) = (Vec::new(), Vec::new());
    for form @ [a, b, c] in forms {
        let model = piece.along(&[a.clone(), b.clone()]).combined(&1.0.into(), &piece.models[2], c);
        bounds.push(dot(form, &piece.bounds).tightened(&model.value(&piece.offsets)));
        models.push(model);
    }
    (models, bounds)
}

/// Draws a piece, unless its models are too coarse.
fn draw_chords(piece: &TaylorArc, models: &[TaylorModel], canvas: &Canvas, pen: &mut Pen) -> bool {
    let [first, last] = piece.arc.range.each_ref().map(|end| end - &piece.centre);
    let (length, mut bend) = (&last - &first, 0.0_f64);
    for (model, map) in models.iter().zip(&canvas.maps) {
        // A chord of length h is within h²/8 times the second derivative of its arc.
        let change = &model.half_second_derivative(&piece.offsets) * &length.pow(2);
        bend = bend.max(map.of_change(&change).abs_upper() / 4.0);
    }
    let count = (bend / ERROR_PX).sqrt().ceil().max(1.0);
    let mut corners = Vec::new();
    for k in (0..=count.min(MAX_CHORDS) as u32).take_while(|_| count <= MAX_CHORDS) {
        let offset = &first + &length.times(f64::from(k) / count);
        let values: Vec<_> = models.iter().map(|model| model.value(&offset)).collect();
        let pixels = canvas.pixels(&values);
        if !pixels.iter().all(|side| side.width() < ERROR_PX) {
            return false;
        }
        corners.push(pixels.map(Interval::middle));
    }
    corners.windows(2).for_each(|ends| pen.chord([ends[0], ends[1]]));
    !corners.is_empty()
}

fn no_topology() -> Error {
    Error::unsupported("a view of a system in space has no topology")
}

impl CurveGraph for SystemPlot {
    fn topology(&self, _: Detail) -> Result<Topology> {
        Err(no_topology())
    }

    fn is_drawn_from_topology(&self) -> Result<bool> {
        Ok(false)
    }

    fn embedding(&self) -> Result<Embedding> {
        Err(no_topology())
    }

    fn locate(&self, _: &[BigRational]) -> Result<Location> {
        Err(no_topology())
    }

    fn faces(&self) -> Result<Subdivision> {
        Err(no_topology())
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        Ok(self.ink(&[&viewport.x, &viewport.y])?.into_trace())
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        let forms = self.forms_at(0);
        let mut boxes: Vec<_> =
            self.curve.pieces.iter().map(|piece| seen(piece, &forms).1).collect();
        for unproved in &self.curve.undecided {
            boxes.push(forms.iter().map(|form| dot(form, &unproved.in_space())).collect());
        }
        let frame = boxes.into_iter().reduce(|a, b| zip_with(&a, &b, AdaptiveInterval::hull));
        frame.as_deref().map_or(Ok(Vec::new()), corners)
    }
}
