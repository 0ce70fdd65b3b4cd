//! A curve as a caller gives it: text, or data.

use num_rational::BigRational;

use crate::exact::IntoRational;

/// A curve, an equation or a member of a shape.
///
/// Data has the limits of text. It is checked by the call that takes it, not when it is built.
///
/// ```
/// use truecurve::{Curve, Engine, Options};
/// let (engine, options) = (Engine::new(), Options::new());
/// let typed = engine.topology_of(&"x^2 + y^2 = 1".into(), &options)?;
/// let terms = Curve::terms([(1, 2, 0), (1, 0, 2), (-1, 0, 0)]);
/// assert_eq!(engine.topology_of(&terms, &options)?, typed);
/// # Ok::<(), truecurve::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Curve {
    /// A formula, in any notation.
    Text(String),
    /// The sum of c xⁱ yʲ over the terms (c, i, j) is zero. Terms may repeat. If the options list
    /// variables, the first two take the places of x and y.
    Terms(Vec<(BigRational, u32, u32)>),
    /// Two or more rational functions of one parameter.
    Coordinates(Vec<CoordinateFunction>),
    /// A Bézier curve of any degree, for parameters from 0 to 1.
    Bezier {
        /// The control points, all with the same two or more coordinates.
        points: Vec<Vec<BigRational>>,
        /// One for each point, of any sign. Default: all equal.
        weights: Option<Vec<BigRational>>,
    },
    /// An SVG path.
    Path(Path),
}

impl Curve {
    /// The zeros of the sum of c xⁱ yʲ over the terms (c, i, j).
    pub fn terms(terms: impl IntoIterator<Item = (impl IntoRational, u32, u32)>) -> Self {
        Self::Terms(terms.into_iter().map(|(c, i, j)| (c.into_rational(), i, j)).collect())
    }

    /// The curve that has these coordinates.
    pub fn coordinates(coordinates: impl IntoIterator<Item = CoordinateFunction>) -> Self {
        Self::Coordinates(coordinates.into_iter().collect())
    }

    /// The polynomial Bézier curve with these control points.
    pub fn bezier(
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoRational>>,
    ) -> Self {
        Self::Bezier { points: points.into_iter().map(rationals).collect(), weights: None }
    }

    /// The rational Bézier curve with these control points and weights.
    pub fn rational_bezier(
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoRational>>,
        weights: impl IntoIterator<Item = impl IntoRational>,
    ) -> Self {
        let points = points.into_iter().map(rationals).collect();
        Self::Bezier { points, weights: Some(rationals(weights)) }
    }

    pub(crate) fn texts(texts: &[impl AsRef<str>]) -> Vec<Self> {
        texts.iter().map(|text| text.as_ref().into()).collect()
    }

    pub(crate) fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub(crate) fn as_path(&self) -> Option<&Path> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }
}

/// A formula, or a path written as in CSS: `path("M0 0L1 1")`.
impl From<&str> for Curve {
    fn from(text: &str) -> Self {
        String::from(text).into()
    }
}

impl From<String> for Curve {
    fn from(text: String) -> Self {
        quoted_path_data(&text).map_or(Self::Text(text), |data| Self::Path(Path::new(data)))
    }
}

/// The data of `path("…")`, after as many spaces as stood before it, so that errors keep their places.
fn quoted_path_data(text: &str) -> Option<String> {
    let quoted = text.trim_start().strip_prefix("path(")?.trim_start();
    let quote = quoted.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let data = quoted[1..].trim_end().strip_suffix(')')?.trim_end().strip_suffix(quote)?;
    let start = text[..text.len() - quoted.len()].encode_utf16().count() + 1;
    Some(" ".repeat(start) + data)
}

impl From<Path> for Curve {
    fn from(path: Path) -> Self {
        Self::Path(path)
    }
}

/// One coordinate of a parametric curve: a quotient of polynomials, constant terms first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoordinateFunction {
    /// The coefficients above the line.
    pub numerator: Vec<BigRational>,
    /// Those below, which must not all be zero. Default: 1.
    pub denominator: Option<Vec<BigRational>>,
}

impl CoordinateFunction {
    /// The polynomial with these coefficients, constant term first.
    pub fn polynomial(coefficients: impl IntoIterator<Item = impl IntoRational>) -> Self {
        Self { numerator: rationals(coefficients), denominator: None }
    }

    /// The quotient of two polynomials.
    pub fn quotient(
        numerator: impl IntoIterator<Item = impl IntoRational>,
        denominator: impl IntoIterator<Item = impl IntoRational>,
    ) -> Self {
        Self { numerator: rationals(numerator), denominator: Some(rationals(denominator)) }
    }
}

/// An SVG path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// The `d` attribute.
    pub data: String,
    /// As SVG's `matrix(a b c d e f)`: (x, y) goes to (ax + cy + e, bx + dy + f).
    pub transform: Option<Box<[BigRational; 6]>>,
    /// Which points it encloses. Hulls and drawings are of the outline, and do not depend on it.
    pub fill_rule: FillRule,
}

impl Path {
    /// The path with this `d` attribute.
    pub fn new(data: impl Into<String>) -> Self {
        Self { data: data.into(), transform: None, fill_rule: FillRule::default() }
    }

    /// Sets [`Self::transform`].
    #[must_use]
    pub fn with_transform(self, matrix: [impl IntoRational; 6]) -> Self {
        Self { transform: Some(Box::new(matrix.map(IntoRational::into_rational))), ..self }
    }

    /// Sets [`Self::fill_rule`].
    #[must_use]
    pub fn with_fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }
}

/// SVG's `fill-rule`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FillRule {
    /// The points whose winding number is not zero.
    #[default]
    NonZero,
    /// Those whose winding number is odd.
    EvenOdd,
}

fn rationals(numbers: impl IntoIterator<Item = impl IntoRational>) -> Vec<BigRational> {
    numbers.into_iter().map(IntoRational::into_rational).collect()
}
