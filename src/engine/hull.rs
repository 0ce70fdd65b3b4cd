//! Convex hulls and supporting hyperplanes.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::Zero;
use serde::Serialize;

use super::dispatch::Call;
use super::figure::in_curve;
use super::{Engine, Options, keys};
use crate::budget;
use crate::draw::{HullDrawing, View, default_window};
use crate::error::{Error, ErrorCode, Result};
use crate::graph::Viewport;
use crate::hull::plane::{Containment, Hull2, HullInk, PlaneHull};
use crate::hull::space::{Hull3, SpaceHull};
use crate::hull::{Bounded, Sides, Support};
use crate::input::CurveFormula;
use crate::parse::{self, Bezier};

/// Tried in turn, to suggest one on which an unbounded curve is bounded.
const SUGGESTED_DOMAINS: [[&str; 2]; 8] = [
    ["-1", "1"],
    ["1/2", "2"],
    ["2", "3"],
    ["1/3", "1/2"],
    ["-2", "-1"],
    ["-pi/4", "pi/4"],
    ["pi/3", "pi/2"],
    ["pi/12", "pi/6"],
];

/// What a hull is taken of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape<'a> {
    /// One or more rational or trigonometric parametric curves, all of one dimension.
    Curves(Vec<&'a str>),
    /// SVG path data: the `d` attribute.
    Path(&'a str),
}

impl<'a> From<&'a str> for Shape<'a> {
    /// One curve.
    fn from(curve: &'a str) -> Self {
        Self::Curves(vec![curve])
    }
}

/// A convex hull.
#[derive(Clone, Debug, PartialEq, Serialize)]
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
    pub fn locate_in_hull(
        &self,
        shape: &Shape,
        point: &[BigRational],
        options: &Options,
    ) -> Result<Containment> {
        options.run(|| {
            let hull = self.plane_hull(shape, options)?;
            let point = point.try_into();
            hull.locate(point.map_err(|_| Error::invalid("the point must have 2 coordinates"))?)
        })
    }

    /// The hull of a plane shape in a window, within half a pixel at any zoom.
    pub fn draw_hull(&self, shape: &Shape, view: &View, options: &Options) -> Result<HullDrawing> {
        options.run(|| {
            Viewport::check_size(view.size)?;
            let hull = self.plane_hull(shape, options)?;
            let window = match view.window.clone() {
                Some(window) => window,
                None => default_window(&hull.landmarks()?, true, view.size),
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
            let curves = self.bounded_curves(shape, options)?;
            check_direction(direction, &curves, "direction")?;
            Support::new(&curves, direction, options.digits)
        })
    }

    /// Whether the hyperplane normal · point = offset meets a bounded shape and leaves all of it on
    /// one closed side, either one. The answer is exact.
    pub fn supports(
        &self,
        shape: &Shape,
        normal: &[BigRational],
        offset: &BigRational,
        options: &Options,
    ) -> Result<bool> {
        options.run(|| {
            let curves = self.bounded_curves(shape, options)?;
            check_direction(normal, &curves, "normal")?;
            let mut sides = Sides::default();
            for curve in curves.iter() {
                sides = sides.union(curve.sides(normal, offset)?);
            }
            Ok(sides.is_supporting())
        })
    }

    /// The hull of the parametric curves of a figure, which must have one.
    pub(super) fn hull_ink(
        &self,
        curves: &[&str],
        viewport: &Viewport,
        options: &Options,
    ) -> Result<HullInk> {
        let is_implicit =
            |text: &&str| matches!(options.read_curve(text), Ok(CurveFormula::Implicit(_)));
        let parametric: Vec<_> = curves.iter().copied().filter(|text| !is_implicit(text)).collect();
        let texts = if parametric.is_empty() { curves.to_vec() } else { parametric };
        self.plane_hull(&Shape::Curves(texts), options)?.draw(viewport)
    }

    fn dimension(&self, shape: &Shape, options: &Options) -> Result<usize> {
        match shape {
            Shape::Curves(_) => Ok(self.bounded_curves(shape, options)?[0].dimension()),
            Shape::Path(_) => Ok(2),
        }
    }

    fn plane_hull(&self, shape: &Shape, options: &Options) -> Result<Rc<PlaneHull>> {
        self.cache.get_or_make(shape.cache_key(options), || match shape {
            Shape::Path(data) => PlaneHull::of_path(&read_path(data, options)?),
            Shape::Curves(_) if self.dimension(shape, options)? == 2 => {
                PlaneHull::of_curves(&self.bounded_curves(shape, options)?)
            }
            Shape::Curves(_) => Err(Error::unsupported("this call takes plane curves only")),
        })
    }

    /// The exact hull is cached, so another tolerance costs only its mesh.
    pub(super) fn space_hull(&self, shape: &Shape, options: &Options) -> Result<Hull3> {
        let hull = self.cache.get_or_make(shape.cache_key(options), || {
            match &self.bounded_curves(shape, options)?[..] {
                [curve] if curve.dimension() == 3 => SpaceHull::new(curve),
                [_] => Err(Error::unsupported("a mesh needs a curve with three coordinates")),
                _ => Err(Error::unsupported("a hull in space takes one curve at a time")),
            }
        })?;
        hull.describe(options.digits, options.tolerance)
    }

    /// At least one curve, and all of one dimension.
    fn bounded_curves(&self, shape: &Shape, options: &Options) -> Result<Rc<Vec<Bounded>>> {
        self.cache.get_or_make(shape.cache_key(options), || match shape {
            Shape::Curves(texts) => read_curves(texts, options),
            Shape::Path(data) => read_path(data, options)?.iter().map(Bounded::of_bezier).collect(),
        })
    }
}

impl Shape<'_> {
    fn cache_key(&self, options: &Options) -> String {
        match self {
            Self::Curves(texts) => options.cache_key(texts),
            Self::Path(data) => options.cache_key(&[data]) + "path",
        }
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

fn read_path(data: &str, options: &Options) -> Result<Vec<Bezier>> {
    if options.domain.is_some() {
        return Err(Error::invalid("a path takes no domain"));
    }
    let segments = parse::path(data)?;
    if segments.is_empty() {
        return Err(Error::invalid("the path draws nothing"));
    }
    Ok(segments)
}

fn read_curves(texts: &[&str], options: &Options) -> Result<Vec<Bounded>> {
    let read = |(index, text): (usize, &&str)| {
        let blame = |error| if texts.len() > 1 { in_curve(index, &error) } else { error };
        read_bounded(text, options).map_err(blame)
    };
    let curves: Vec<_> = texts.iter().enumerate().map(read).collect::<Result<_>>()?;
    match curves.split_first() {
        None => Err(Error::invalid("at least one curve is needed")),
        Some((first, rest)) if rest.iter().any(|curve| curve.dimension() != first.dimension()) => {
            Err(Error::invalid("the curves must all have the same number of coordinates"))
        }
        Some(_) => Ok(curves),
    }
}

fn read_bounded(text: &str, options: &Options) -> Result<Bounded> {
    let CurveFormula::Parametric(curve) = options.read_curve(text)? else {
        return Err(Error::unsupported(
            "hulls need a parametric curve, such as (cos t, sin t); this one is implicit",
        ));
    };
    match Bounded::new(&curve.rational()?) {
        Err(error) if error.code() == ErrorCode::Unbounded => {
            let example = suggest_domain(text, options)?
                .map_or_else(String::new, |range| format!(", such as [{range:?}]"));
            let message = format!("{error}; give a `domain` that leaves out the poles{example}");
            Err(Error::new(ErrorCode::Unbounded, message))
        }
        other => other,
    }
}

fn suggest_domain(text: &str, options: &Options) -> Result<Option<[&'static str; 2]>> {
    let restricted = |range: [&str; 2]| {
        let part = Options { domain: Some(vec![range.map(Into::into)]), ..options.clone() };
        match part.read_curve(text)? {
            CurveFormula::Parametric(curve) => Bounded::new(&curve.rational()?),
            CurveFormula::Implicit(_) => {
                Err(Error::internal("a domain changed the kind of a curve"))
            }
        }
    };
    let found = SUGGESTED_DOMAINS.into_iter().find(|range| restricted(*range).is_ok());
    budget::poll().map(|()| found)
}

impl Call {
    /// A curve, an array of curves or `{ path }`, from the first argument.
    pub fn shape(&self) -> Result<Shape<'_>> {
        let given = self.argument(0, "curves").with_keys(keys::SHAPE)?;
        match given.field("path") {
            Ok(path) if path.text().is_ok() => path.text().map(Shape::Path),
            _ => given.texts().map(Shape::Curves).map_err(|_| {
                given.expected("a curve, an array of curves, or { path } with SVG path data")
            }),
        }
    }
}
