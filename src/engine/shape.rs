//! Reading what a hull is taken of.

use std::borrow::Cow;

use super::options::Options;
use super::parse::each_curve;
use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::hull::Bounded;
use crate::input::{Curve, CurveFormula, Path};
use crate::parse::Bezier;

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
    /// Curves as text or as data, and paths, all of one dimension. In the indices of a result, a
    /// path counts as its segments.
    List(&'a [Curve]),
}

impl<'a> From<&'a str> for Shape<'a> {
    /// One curve.
    fn from(curve: &'a str) -> Self {
        Self::Curves(vec![curve])
    }
}

impl Shape<'_> {
    pub(super) fn members(&self) -> Cow<'_, [Curve]> {
        match self {
            Self::Curves(texts) => Curve::texts(texts).into(),
            Self::Path(data) => vec![Path::new(*data).into()].into(),
            Self::List(curves) => Cow::Borrowed(curves),
        }
    }
}

pub(super) fn is_all_paths(shape: &[Curve]) -> bool {
    !shape.is_empty() && shape.iter().all(|curve| curve.as_path().is_some())
}

/// The segments of a list of paths. Several are numbered as [`BoundedShape`] numbers them.
pub(super) fn read_paths(shape: &[Curve], options: &Options) -> Result<Vec<Bezier>> {
    let read = |curve: &Curve| curve.as_path().map(|path| options.read_path(path)).transpose();
    let mut segments: Vec<_> = each_curve(shape, read)?.into_iter().flatten().flatten().collect();
    if shape.len() > 1 {
        segments.iter_mut().enumerate().for_each(|(index, segment)| segment.index = index);
    }
    Ok(segments)
}

/// The members of a shape, with each path replaced by its segments.
pub(super) struct BoundedShape {
    /// At least one, and all of one dimension.
    pub curves: Vec<Bounded>,
    pub has_rounded_arcs: bool,
}

impl BoundedShape {
    pub fn read(shape: &[Curve], options: &Options) -> Result<Self> {
        let (mut curves, mut has_rounded_arcs) = (Vec::new(), false);
        each_curve(shape, |curve| {
            let Curve::Path(path) = curve else {
                return read_bounded(curve, options).map(|curve| curves.push(curve));
            };
            for segment in options.read_path(path)? {
                has_rounded_arcs |= segment.ellipse.is_some_and(|ellipse| !ellipse.is_exact);
                curves.push(Bounded::of_bezier(&segment)?);
            }
            Ok(())
        })?;
        let first = curves.first().ok_or_else(|| Error::invalid("at least one curve is needed"))?;
        if curves.iter().any(|curve| curve.dimension() != first.dimension()) {
            return Err(Error::invalid("the curves must all have the same number of coordinates"));
        }
        Ok(Self { curves, has_rounded_arcs })
    }
}

fn read_bounded(given: &Curve, options: &Options) -> Result<Bounded> {
    let CurveFormula::Parametric(curve) = options.read_curve(given)? else {
        return Err(Error::unsupported(
            "hulls need a parametric curve, such as (cos t, sin t); this one is implicit",
        ));
    };
    match Bounded::new(&curve.rational()?) {
        Err(error) if error.code() == ErrorCode::Unbounded => {
            let example = suggest_domain(given, options)?
                .map_or_else(String::new, |range| format!(", such as [{range:?}]"));
            let message = format!("{error}; give a `domain` that leaves out the poles{example}");
            Err(Error::new(ErrorCode::Unbounded, message))
        }
        other => other,
    }
}

fn suggest_domain(given: &Curve, options: &Options) -> Result<Option<[&'static str; 2]>> {
    let restricted = |range: [&str; 2]| {
        let part = Options { domain: Some(vec![range.map(Into::into)]), ..options.clone() };
        match part.read_curve(given)? {
            CurveFormula::Parametric(curve) => Bounded::new(&curve.rational()?),
            CurveFormula::Implicit(_) => {
                Err(Error::internal("a domain changed the kind of a curve"))
            }
        }
    };
    let found = SUGGESTED_DOMAINS.into_iter().find(|range| restricted(*range).is_ok());
    budget::poll().map(|()| found)
}
