//! Convex hulls and supporting hyperplanes.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::Zero;
use serde::Serialize;

use super::shape::{BoundedShape, Shape, is_all_paths, read_paths};
use super::{Engine, Options};
use crate::draw::{HullDrawing, View, plain_window};
use crate::error::{Error, Result};
use crate::graph::Viewport;
use crate::hull::plane::{Containment, Hull2, HullInk, PlaneHull};
use crate::hull::space::{Hull3, SpaceHull};
use crate::hull::{Bounded, Sides, Support};
use crate::input::{Curve, CurveFormula};

/// A convex hull.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Hull {
    /// Of plane curves, or of a path.
    Plane(Hull2),
    /// Of a curve with three coordinates.
    Space(Box<Hull3>),
}

impl Engine {
    /// The convex hull of a bounded shape. Which arcs and segments bound it is proved.
    ///
    /// ```
    /// use truecurve::{Engine, Hull, Shape};
    /// let shape = Shape::Path("M0 0 Q1 2 2 0");
    /// let hull = Engine::new().convex_hull(&shape, &Default::default())?;
    /// assert!(matches!(hull, Hull::Plane(hull) if (hull.area - 4.0 / 3.0).abs() < 1e-12));
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn convex_hull(&self, shape: &Shape, options: &Options) -> Result<Hull> {
        let shape = &shape.members();
        options.run(|| match self.dimension(shape, options)? {
            2 => {
                let hull = self.plane_hull(shape, options)?;
                hull.describe(options.digits, options.tolerance).map(Hull::Plane)
            }
            3 => self.space_hull(shape, options).map(|hull| Hull::Space(Box::new(hull))),
            dimension => Err(Error::unsupported(format!(
                "hulls in {dimension} dimensions are not computed; `support` works in any"
            ))),
        })
    }

    /// Whether a point is inside, on or outside the hull of a plane shape. The answer is exact.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let (shape, point) = (Shape::Path("M0 0h2v2"), [parse("1")?, parse("1")?]);
    /// assert_eq!(engine.locate_in_hull(&shape, &point, &options)?, Containment::On);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn locate_in_hull(
        &self,
        shape: &Shape,
        point: &[BigRational],
        options: &Options,
    ) -> Result<Containment> {
        options.run(|| {
            let hull = self.plane_hull(&shape.members(), options)?;
            let point = point.try_into();
            hull.locate(point.map_err(|_| Error::invalid("the point must have 2 coordinates"))?)
        })
    }

    /// The hull of a plane shape in a window, within half a pixel at any zoom.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let drawing = engine.draw_hull(&Shape::Path("M0 0h2v2"), &View::default(), &options)?;
    /// assert_eq!(drawing.segments.len(), 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn draw_hull(&self, shape: &Shape, view: &View, options: &Options) -> Result<HullDrawing> {
        options.run(|| {
            Viewport::check_size(view.size)?;
            let hull = self.plane_hull(&shape.members(), options)?;
            let window = match view.window.clone() {
                Some(window) => window,
                None => plain_window(&hull.landmarks()?, true, view.size),
            };
            let viewport = Viewport::new(window, view.size)?;
            Ok(HullDrawing::new(hull.draw(&viewport)?, &viewport, view.units))
        })
    }

    /// The largest value of direction · point on a bounded shape, and where it is reached.
    ///
    /// ```
    /// use truecurve::{Engine, exact::parse};
    /// let (circle, direction) = ("(cos t, sin t)".into(), [parse("3")?, parse("4")?]);
    /// let support = Engine::new().support(&circle, &direction, &Default::default())?;
    /// assert_eq!((support.value, support.points), (5.0, vec![vec![0.6, 0.8]]));
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn support(
        &self,
        shape: &Shape,
        direction: &[BigRational],
        options: &Options,
    ) -> Result<Support> {
        options.run(|| {
            let curves = &self.bounded_curves(&shape.members(), options)?.curves;
            check_direction(direction, curves, "direction")?;
            Support::new(curves, direction, options.digits)
        })
    }

    /// Whether the hyperplane normal · point = offset meets a bounded shape and leaves all of it on
    /// one closed side, either one. The answer is exact.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let (circle, normal) = ("(cos t, sin t)".into(), [parse("3")?, parse("4")?]);
    /// assert!(engine.supports(&circle, &normal, &parse("5")?, &options)?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn supports(
        &self,
        shape: &Shape,
        normal: &[BigRational],
        offset: &BigRational,
        options: &Options,
    ) -> Result<bool> {
        options.run(|| {
            let curves = &self.bounded_curves(&shape.members(), options)?.curves;
            check_direction(normal, curves, "normal")?;
            let mut sides = Sides::default();
            for curve in curves {
                sides = sides.union(curve.sides(normal, offset)?);
            }
            Ok(sides.is_supporting())
        })
    }

    /// The hull of the parametric curves of a figure, which must have one.
    pub(super) fn hull_ink(
        &self,
        curves: &[Curve],
        viewport: &Viewport,
        options: &Options,
    ) -> Result<HullInk> {
        let is_implicit =
            |curve| matches!(options.read_curve(curve), Ok(CurveFormula::Implicit(_)));
        let parametric: Vec<_> =
            curves.iter().filter(|curve| !is_implicit(curve)).cloned().collect();
        let shape = if parametric.is_empty() { curves } else { &parametric };
        self.plane_hull(shape, options)?.draw(viewport)
    }

    fn dimension(&self, shape: &[Curve], options: &Options) -> Result<usize> {
        if is_all_paths(shape) {
            return Ok(2);
        }
        Ok(self.bounded_curves(shape, options)?.curves[0].dimension())
    }

    fn plane_hull(&self, shape: &[Curve], options: &Options) -> Result<Rc<PlaneHull>> {
        self.cache.get_or_make(options.cache_key(shape), || {
            if is_all_paths(shape) {
                return PlaneHull::of_path(&read_paths(shape, options)?);
            }
            let BoundedShape { curves, has_rounded_arcs } =
                &*self.bounded_curves(shape, options)?;
            if curves[0].dimension() != 2 {
                return Err(Error::unsupported("this call takes plane curves only"));
            }
            Ok(PlaneHull::of_curves(curves)?.with_rounded_arcs(*has_rounded_arcs))
        })
    }

    /// The exact hull is cached, so another tolerance costs only its mesh.
    pub(super) fn space_hull(&self, shape: &[Curve], options: &Options) -> Result<Hull3> {
        let hull = self.cache.get_or_make(options.cache_key(shape), || {
            match &self.bounded_curves(shape, options)?.curves[..] {
                [curve] if curve.dimension() == 3 => SpaceHull::new(curve),
                [_] => Err(Error::unsupported("a mesh needs a curve with three coordinates")),
                _ => Err(Error::unsupported("a hull in space takes one curve at a time")),
            }
        })?;
        hull.describe(options.digits, options.tolerance)
    }

    fn bounded_curves(&self, shape: &[Curve], options: &Options) -> Result<Rc<BoundedShape>> {
        self.cache.get_or_make(options.cache_key(shape), || BoundedShape::read(shape, options))
    }
}

fn check_direction(direction: &[BigRational], curves: &[Bounded], name: &str) -> Result<()> {
    let dimension = curves[0].dimension();
    if direction.len() != dimension {
        return Err(Error::invalid(format!("the {name} must have {dimension} coordinates")));
    }
    if direction.iter().all(Zero::is_zero) {
        return Err(Error::invalid(format!("the {name} must not be zero")));
    }
    Ok(())
}
