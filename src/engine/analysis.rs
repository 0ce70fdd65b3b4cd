//! The analysis of one curve: the algorithm that suits its class, and what is kept of the result.

use std::cell::OnceCell;
use std::rc::Rc;

use super::path::PathOutline;
use super::{Engine, Options};
use crate::draw::{Drawing, Units, View, default_window};
use crate::error::{Error, Result};
use crate::exact::{Enclosure, Range};
use crate::graph::{CurveGraph, Topology, Trace, Viewport};
use crate::implicit::{ImplicitCurve, Subset};
use crate::input::{Curve, CurveClass, CurveFormula};
use crate::once::get_or_try;
use crate::parametric::ParametricCurve;
use crate::plot::{ImplicitPlot, ParametricPlot};

impl Engine {
    /// The cached analysis of a curve. If it is in the cache, the curve is not even read.
    pub(super) fn analysis(&self, curve: &Curve, options: &Options) -> Result<Rc<Analysis>> {
        let alone = std::slice::from_ref(curve);
        self.cache.get_or_make(options.cache_key(alone), || match curve {
            _ if options.bounds.is_some() => {
                let projected = self.projected(alone, options, None)?;
                let axis_names = [0, 1].map(|axis| projected.variables[axis].clone());
                Ok(Analysis::new(projected.shadow.clone(), axis_names))
            }
            Curve::Path(path) => {
                let outline = PathOutline::new(options.read_path(path)?);
                Ok(Analysis::new(Rc::new(outline), ["x", "y"].map(Into::into)))
            }
            _ => analyse(options.read_curve(curve)?, options),
        })
    }
}

/// Builds the graph in the way that suits the curve's class.
fn analyse(curve: CurveFormula, options: &Options) -> Result<Analysis> {
    let (axis_names, effort) = (curve.axis_names(), options.effort());
    let mut space_curve = None;
    let graph: Rc<dyn CurveGraph> = match curve.classify()? {
        CurveClass::Polynomial(polynomial) => Rc::new(ImplicitCurve::new(&polynomial)?),
        CurveClass::SemiAlgebraic(statements) => Rc::new(Subset::new(&statements)?),
        CurveClass::Transcendental(statements) => Rc::new(ImplicitPlot::new(&statements, effort)?),
        CurveClass::Rational(rational) => {
            let curve = Rc::new(ParametricCurve::new(&rational, options.isolated_points)?);
            space_curve = (curve.map().dimension() > 2).then(|| curve.clone());
            curve
        }
        CurveClass::NotRational(curve, reason) if curve.coordinates.len() == 2 => {
            Rc::new(ParametricPlot::new(&curve, reason, effort)?)
        }
        CurveClass::NotRational(_, reason) => return Err(reason),
    };
    Ok(Analysis { space_curve, ..Analysis::new(graph, axis_names) })
}

/// A curve, and what drawing it asks for again and again.
pub(super) struct Analysis {
    pub graph: Rc<dyn CurveGraph>,
    /// The same curve as `graph`, if it has three or more coordinates.
    pub space_curve: Option<Rc<ParametricCurve>>,
    pub axis_names: [String; 2],
    outline: OnceCell<Topology>,
    landmarks: OnceCell<Vec<Enclosure>>,
}

impl Analysis {
    pub fn new(graph: Rc<dyn CurveGraph>, axis_names: [String; 2]) -> Self {
        let (outline, landmarks) = Default::default();
        Self { graph, space_curve: None, axis_names, outline, landmarks }
    }

    pub fn landmarks(&self) -> Result<&[Enclosure]> {
        Ok(get_or_try(&self.landmarks, || self.graph.landmarks())?)
    }

    /// The topology with no extra detail.
    pub fn outline(&self) -> Result<&Topology> {
        get_or_try(&self.outline, || self.graph.outline())
    }

    /// The topology that drawings go by, if there is one.
    fn plane_outline(&self) -> Result<Option<&Topology>> {
        if !self.graph.is_drawn_from_topology()? {
            return Ok(None);
        }
        let outline = self.outline()?;
        if outline.dimension != 2 {
            return Err(Error::unsupported("the curve is not in the plane; use `draw_in_space`"));
        }
        Ok(Some(outline))
    }

    pub fn draw_in_plane(self: &Rc<Self>, view: &View) -> Result<Drawing> {
        self.plane_outline()?;
        view.check_plane()?;
        self.draw(&viewport(std::slice::from_ref(self), view)?, view.units)
    }

    pub fn draw(&self, viewport: &Viewport, units: Units) -> Result<Drawing> {
        let outline = self.plane_outline()?;
        let trace = Trace { unnumbered: outline.is_none(), ..self.graph.trace(viewport)? };
        Drawing::new(trace, outline, viewport, units)
    }
}

/// The viewport that `view` asks for, fitted to `curves` if it names no window.
pub(super) fn viewport(curves: &[Rc<Analysis>], view: &View) -> Result<Viewport> {
    Viewport::check_size(view.size)?;
    let window = view.window.clone().map_or_else(|| fit(curves, view.size), Ok)?;
    Viewport::new(window, view.size)
}

fn fit(curves: &[Rc<Analysis>], size: [u32; 2]) -> Result<[Range; 2]> {
    let mut landmarks = Vec::new();
    let mut is_bounded = true;
    for curve in curves {
        is_bounded &= curve.plane_outline()?.is_none_or(Topology::is_bounded);
        landmarks.extend_from_slice(curve.landmarks()?);
    }
    Ok(default_window(&landmarks, is_bounded, size))
}
