//! The calls that every kind of curve answers.

use std::cell::OnceCell;
use std::rc::Rc;

use num_rational::BigRational;

use super::{Engine, Options};
use crate::draw::{Drawing, Units, View, default_window};
use crate::error::{Error, ErrorCode, Result};
use crate::exact::{Enclosure, Range};
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Subdivision, Topology, Trace, Viewport,
};
use crate::implicit::{ImplicitCurve, Subset};
use crate::input::CurveFormula;
use crate::once::get_or_try;
use crate::parametric::ParametricCurve;
use crate::plot::{ImplicitPlot, ParametricPlot};

impl Engine {
    /// The proved topology of an implicit or parametric curve.
    pub fn topology(&self, curve: &str, options: &Options) -> Result<Topology> {
        let detail = Detail { classify: options.classify, digits: options.digits };
        options.run(|| self.analysis(curve, options)?.graph.topology(detail))
    }

    /// A straight-line graph with rational vertices that is ambient isotopic to the curve.
    pub fn embedding(&self, curve: &str, options: &Options) -> Result<Embedding> {
        options.run(|| self.analysis(curve, options)?.graph.embedding())
    }

    /// The face, edge or vertex of [`Engine::topology`] that holds `point`.
    pub fn locate(
        &self,
        curve: &str,
        point: &[BigRational],
        options: &Options,
    ) -> Result<Location> {
        options.run(|| {
            let analysis = self.analysis(curve, options)?;
            let dimension = analysis.outline()?.dimension;
            if point.len() != dimension {
                return Err(Error::invalid(format!("the point must have {dimension} coordinates")));
            }
            analysis.graph.locate(point)
        })
    }

    /// The faces of a plane curve, with a point in each and their boundary walks.
    ///
    /// ```
    /// use truecurve::{Engine, Options};
    ///
    /// let circle = Engine::new().faces("x^2 + y^2 = 1", &Options::default())?;
    /// assert_eq!(Vec::from_iter(circle.faces.iter().map(|face| face.bounded)), [false, true]);
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn faces(&self, curve: &str, options: &Options) -> Result<Subdivision> {
        options.run(|| self.analysis(curve, options)?.graph.faces())
    }

    /// Polylines and marks within half a pixel of a plane curve, both ways, at any zoom.
    pub fn draw(&self, curve: &str, view: &View, options: &Options) -> Result<Drawing> {
        options.run(|| self.analysis(curve, options)?.draw_in_plane(view))
    }

    /// The cached analysis of a curve. A hit reads no text.
    pub(super) fn analysis(&self, curve: &str, options: &Options) -> Result<Rc<Analysis>> {
        self.cache.get_or_make(options.cache_key(&[curve]), || {
            if options.bounds.is_none() {
                return analyse(&options.read_curve(curve)?, options);
            }
            let projected = self.projected(&[curve], options, None)?;
            let axis_names = [0, 1].map(|axis| projected.variables[axis].clone());
            Ok(Analysis::new(projected.shadow.clone(), axis_names))
        })
    }
}

/// Builds the graph in the way that suits the curve's kind.
fn analyse(curve: &CurveFormula, options: &Options) -> Result<Analysis> {
    let parametric = match curve {
        CurveFormula::Parametric(parametric) => parametric,
        CurveFormula::Implicit(implicit) => {
            let graph: Rc<dyn CurveGraph> = if !implicit.is_algebraic() {
                Rc::new(ImplicitPlot::new(&implicit.statements, options.effort())?)
            } else if let Some(polynomial) = implicit.polynomial()? {
                Rc::new(ImplicitCurve::new(&polynomial)?)
            } else {
                Rc::new(Subset::new(&implicit.statements)?)
            };
            return Ok(Analysis::new(graph, implicit.variables.clone()));
        }
    };
    let axis_names = ["x", "y"].map(Into::into);
    match parametric.rational() {
        Err(error)
            if error.code() == ErrorCode::Unsupported && parametric.coordinates.len() == 2 =>
        {
            let plot = ParametricPlot::new(parametric, error, options.effort())?;
            Ok(Analysis::new(Rc::new(plot), axis_names))
        }
        rational => {
            let curve = Rc::new(ParametricCurve::new(&rational?, options.isolated_points)?);
            let space_curve = (curve.map().dimension() > 2).then(|| curve.clone());
            Ok(Analysis { space_curve, ..Analysis::new(curve, axis_names) })
        }
    }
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
