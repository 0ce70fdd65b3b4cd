//! The calls about several curves at once.

use std::rc::Rc;

use num_rational::BigRational;
use serde::Serialize;

use super::analysis::viewport_holding;
use super::meeting::{intersect_in_box, within};
use super::parse::each_curve;
use super::projection::read_ranges;
use super::{Engine, Options};
use crate::arrangement::{
    Arrangement, BooleanOperation, Combined, CurveIntersection, CurveMap, CurveSet,
};
use crate::draw::{Drawing, Units, View};
use crate::error::{Error, ErrorCode, Result};
use crate::exact::Enclosure;
use crate::graph::{Location, Pixel, Trace, Viewport};
use crate::input::{Curve, Path};

/// One face of an [`Arrangement`], in a window.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FaceDrawing {
    /// Its only ink is its regions.
    #[serde(flatten)]
    pub drawing: Drawing,
    /// The index of the face. `None` if the point is on a curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub face: Option<usize>,
    /// Of the whole face, if it is bounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
}

fn face_at(map: &CurveMap, point: &[BigRational]) -> Result<Option<usize>> {
    Ok(if let Location::Face(face) = map.locate(point)? { Some(face) } else { None })
}

impl Engine {
    /// The vertices, edges and faces into which some plane algebraic curves, of any kinds, cut the
    /// plane. They may touch, share arcs, and be singular.
    ///
    /// ```
    /// # use truecurve::*;
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let map = engine.arrangement(&["y = x^2".into(), "y = x + 2".into()], &options)?;
    /// let area: f64 = map.faces.iter().filter_map(|face| face.area).sum();
    /// assert!(map.faces.len() == 5 && (area - 4.5).abs() < 1e-9);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn arrangement(&self, curves: &[Curve], options: &Options) -> Result<Arrangement> {
        options.run(|| self.curve_map(curves, options)?.arrangement(options.digits))
    }

    /// The cell of the [`Engine::arrangement`] that holds a point.
    ///
    /// ```
    /// # use truecurve::{exact::parse, graph::Location, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let (curves, point) = (["y = x^2".into(), "y = x + 2".into()], [parse("2")?, parse("4")?]);
    /// let cell = engine.locate_in_arrangement(&curves, &point, &options)?;
    /// assert!(matches!(cell, Location::Vertex(_)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn locate_in_arrangement(
        &self,
        curves: &[Curve],
        point: &[BigRational],
        options: &Options,
    ) -> Result<Location> {
        options.run(|| self.curve_map(curves, options)?.locate(point))
    }

    /// The isolated common points of two plane algebraic curves, and the arcs that they share.
    /// With [`Options::bounds`], the points in that box; the curves then need not be algebraic.
    ///
    /// ```
    /// # use truecurve::*;
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let arch = Curve::bezier([[0, 0], [1, 2], [2, 0]]);
    /// let common = engine.intersect(&arch, &"y = 1".into(), &options)?;
    /// assert_eq!((&common.points[0].point[..], common.points[0].crosses), (&[1.0, 1.0][..], false));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn intersect(&self, a: &Curve, b: &Curve, options: &Options) -> Result<CurveIntersection> {
        let curves = [a.clone(), b.clone()];
        options.run(|| {
            let map = self.curve_map(&curves, &Options { bounds: None, ..options.clone() });
            let exact = map.and_then(|map| map.intersection(options.digits));
            let Some(bounds) = &options.bounds else {
                let advice = "with a `box`, `intersect` takes curves that are not algebraic";
                return exact.map_err(|error| error.advising(advice));
            };
            if bounds.len() != 2 {
                return Err(Error::invalid("the box must have two ranges, for x and y"));
            }
            let frame = read_ranges(bounds, &options.scope())?;
            match exact {
                Err(error) if matches!(error.code(), ErrorCode::Unsupported | ErrorCode::Limit) => {
                    intersect_in_box(&curves, &frame, options)
                }
                exact => within(exact?, &frame),
            }
        })
    }

    /// A boolean operation on the regions that some paths fill. The union of one shape removes its
    /// overlaps.
    ///
    /// ```
    /// # use truecurve::*;
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let squares = [Path::new("M0 0H2V2H0Z"), Path::new("M1 1H3V3H1Z")];
    /// let union = engine.combine(BooleanOperation::Union, &squares, &options)?;
    /// assert_eq!((union.area, union.contours), (7.0, 1));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn combine(
        &self,
        operation: BooleanOperation,
        shapes: &[Path],
        options: &Options,
    ) -> Result<Combined> {
        options.run(|| {
            if shapes.is_empty() && operation == BooleanOperation::Intersection {
                return Err(Error::invalid("an intersection needs at least one shape"));
            }
            let mut set = CurveSet::default();
            each_curve(shapes, |shape| set.add_filled(&shape.segments()?))?;
            let rules: Vec<_> = shapes.iter().map(|shape| shape.fill_rule).collect();
            CurveMap::new(set)?.combine(operation, &rules)
        })
    }

    /// The face of the [`Engine::arrangement`] that holds a point, as regions to shade.
    ///
    /// ```
    /// # use truecurve::{draw::View, exact::parse, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let (curves, point) = (["y = x^2".into(), "y = x + 2".into()], [parse("0")?, parse("1")?]);
    /// let face = engine.draw_face(&curves, &point, &View::default(), &options)?;
    /// assert!(face.area.is_some() && !face.drawing.ink.regions.is_empty());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn draw_face(
        &self,
        curves: &[Curve],
        point: &[BigRational],
        view: &View,
        options: &Options,
    ) -> Result<FaceDrawing> {
        options.run(|| {
            view.check_plane()?;
            let map = self.curve_map(curves, options)?;
            let fitted = if view.window.is_some() { &[] } else { curves };
            let (face, mut ink) = (face_at(&map, point)?, Trace::default());
            let corners =
                self.corners(curves, &[[0, 1].map(|k| point[k].clone())], view, options)?;
            let analyses = each_curve(fitted, |curve| self.analysis(curve, options))?;
            let viewport = viewport_holding(&analyses, corners, view)?;
            ink.regions = face.map_or(Ok(Vec::new()), |face| map.shade(face, &viewport))?;
            let area = face.map_or(Ok(None), |face| map.area(face))?;
            Ok(FaceDrawing { drawing: Drawing::new(ink, None, &viewport, view.units)?, face, area })
        })
    }

    /// What a default window must hold: some points, and the vertices of their faces.
    pub(super) fn corners(
        &self,
        curves: &[Curve],
        points: &[[BigRational; 2]],
        view: &View,
        options: &Options,
    ) -> Result<Vec<Enclosure>> {
        let mut corners = Vec::new();
        for point in points.iter().filter(|_| view.window.is_none()) {
            let map = self.map_to_shade(curves, options)?;
            corners.push(Enclosure::of_point(point));
            corners.extend(face_at(&map, point)?.map_or(Ok(Vec::new()), |face| map.corners(face))?);
        }
        Ok(corners)
    }

    /// The polygons, in pixels, of the faces that hold some points.
    pub(super) fn shading(
        &self,
        curves: &[Curve],
        points: &[[BigRational; 2]],
        viewport: &Viewport,
        options: &Options,
    ) -> Result<Vec<Vec<Pixel>>> {
        let (mut faces, mut ink) = (Vec::new(), Trace::default());
        for point @ [x, y] in points {
            let map = self.map_to_shade(curves, options)?;
            let on_curve =
                || Error::invalid(format!("({x}, {y}) is on a curve, in no face to shade"));
            let face = face_at(&map, point)?.ok_or_else(on_curve)?;
            if !faces.contains(&face) {
                faces.push(face);
                ink.regions.extend(map.shade(face, viewport)?);
            }
        }
        Ok(Drawing::new(ink, None, viewport, Units::Pixels)?.ink.regions)
    }

    fn map_to_shade(&self, curves: &[Curve], options: &Options) -> Result<Rc<CurveMap>> {
        let advice = "`shade` needs algebraic curves, so type the region as an inequality, \
                      such as cos x < y < sin x {0 < x < 4}";
        self.curve_map(curves, options).map_err(|error| error.advising(advice))
    }

    fn curve_map(&self, curves: &[Curve], options: &Options) -> Result<Rc<CurveMap>> {
        if options.bounds.is_some() {
            return Err(Error::unsupported(
                "several curves are taken in the whole plane, with no box",
            ));
        }
        self.cache.get_or_make(options.cache_key(curves), || {
            let mut set = CurveSet::default();
            each_curve(curves, |curve| {
                if let (Curve::Bezier { points, weights: None }, None) = (curve, &options.domain)
                    && let Some(segment) = CurveSet::as_segment(points)
                {
                    return set.add_outline(&[segment]);
                }
                match curve {
                    Curve::Path(path) => set.add_outline(&options.read_path(path)?),
                    _ => set
                        .add_curve(options.read_curve(curve)?.classify()?, options.isolated_points),
                }
            })?;
            CurveMap::new(set)
        })
    }
}
