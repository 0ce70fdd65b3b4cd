//! The calls that every kind of curve answers.

use num_rational::BigRational;

use super::{Engine, Options};
use crate::draw::{Drawing, View};
use crate::error::{Error, Result};
use crate::graph::{Detail, Embedding, Location, Subdivision, Topology};
use crate::input::Curve;

impl Engine {
    /// [`Engine::topology`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let cubic = Curve::bezier([[0, 0], [3, 2], [-1, 2], [2, 0]]);
    /// assert_eq!(engine.topology_of(&cubic, &options)?.faces, Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn topology_of(&self, curve: &Curve, options: &Options) -> Result<Topology> {
        let detail = Detail { classify: options.classify, digits: options.digits };
        options.run(|| self.analysis(curve, options)?.graph.topology(detail))
    }

    /// [`Engine::embedding`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let circle = Curve::terms([(1, 2, 0), (1, 0, 2), (-25, 0, 0)]);
    /// let polygon = engine.embedding_of(&circle, &options)?;
    /// assert_eq!(polygon.edges.len(), polygon.points.len());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn embedding_of(&self, curve: &Curve, options: &Options) -> Result<Embedding> {
        options.run(|| self.analysis(curve, options)?.graph.embedding())
    }

    /// [`Engine::locate`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let circle = Curve::terms([(1, 2, 0), (1, 0, 2), (-25, 0, 0)]);
    /// let place = engine.locate_of(&circle, &[parse("3")?, parse("3.9")?], &options)?;
    /// assert!(matches!(place, Location::Face(_)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn locate_of(
        &self,
        curve: &Curve,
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

    /// [`Engine::faces`], for text or data.
    ///
    /// ```
    /// # use truecurve::*;
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let cubic = Curve::bezier([[0, 0], [3, 2], [-1, 2], [2, 0]]);
    /// assert_eq!(engine.faces_of(&cubic, &options)?.faces.len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn faces_of(&self, curve: &Curve, options: &Options) -> Result<Subdivision> {
        options.run(|| self.analysis(curve, options)?.graph.faces())
    }

    /// [`Engine::draw`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let cubic = Curve::bezier([[0, 0], [3, 2], [-1, 2], [2, 0]]);
    /// let drawing = engine.draw_of(&cubic, &View::default(), &options)?;
    /// assert!(drawing.ink.marks.iter().any(|mark| mark.kind == MarkKind::End));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn draw_of(&self, curve: &Curve, view: &View, options: &Options) -> Result<Drawing> {
        options.run(|| self.analysis(curve, options)?.draw_in_plane(view))
    }
}
