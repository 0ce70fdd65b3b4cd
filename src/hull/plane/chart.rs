//! The input curves, each under a parameter that stays finite.

use std::cell::OnceCell;
use std::rc::Rc;

use super::dual::DualCurve;
use super::newton::value_and_derivative;
use super::quadrant::Quadrant;
use crate::error::Result;
use crate::input::Angle;
use crate::number::{Ball, Interval};
use crate::parametric::{RationalFunction, TracedCurve};
use crate::parse::Bezier;
use crate::poly::{BallPoly, IntPoly};
use crate::roots::BestEnclosure;

/// One input curve.
#[derive(Default)]
pub(super) struct ChartSource {
    /// Its place among the curves, or among the segments of the path.
    pub index: usize,
    pub angle: Option<Angle>,
    /// If it is not proper: a curve that is, and that one's parameter as a function of this one's.
    pub proper: Option<(TracedCurve, RationalFunction)>,
    pub bezier: Option<Bezier>,
    /// For the two upper quadrants.
    pub duals: [OnceCell<Rc<DualCurve>>; 2],
}

/// A curve as a function of its parameter t, or of 1/t.
pub(super) struct HullChart {
    pub source: Rc<ChartSource>,
    pub is_inverted: bool,
    /// The point is (x/w, y/w).
    pub position: [IntPoly; 3],
    /// The velocity without its common factor: a tangent vector that vanishes nowhere, unless the
    /// curve is one point.
    pub heading: [IntPoly; 2],
    /// The velocity is `pace` · `heading` / w².
    pub pace: IntPoly,
    rough_position: [Vec<Interval>; 3],
    rough_heading: [Vec<Interval>; 2],
    balls: BestEnclosure<Rc<ChartBalls>>,
}

pub(super) struct ChartBalls {
    pub position: [BallPoly; 3],
    pub heading: [BallPoly; 2],
}

impl HullChart {
    /// The curve under its own parameter t.
    pub fn new(source: Rc<ChartSource>, position: [IntPoly; 3]) -> Result<Rc<Self>> {
        Self::build(source, position).map(Rc::new)
    }

    /// The same curve under 1/t.
    pub fn inverted(&self) -> Result<Rc<Self>> {
        let position = self.position.each_ref().map(|p| p.reversed(self.degree()));
        let chart = Self::build(self.source.clone(), position)?;
        Ok(Rc::new(Self { is_inverted: !self.is_inverted, ..chart }))
    }

    fn build(source: Rc<ChartSource>, position: [IntPoly; 3]) -> Result<Self> {
        let [x, y, w] = &position;
        let velocity = |p: &IntPoly| &(&p.derivative() * w) - &(p * &w.derivative());
        let (across, up) = (velocity(x), velocity(y));
        let (heading, pace) = if across.is_zero() && up.is_zero() {
            ([across, up], IntPoly::zero())
        } else {
            let parts = across.cofactors(&up)?;
            ([parts.first, parts.second], parts.gcd)
        };
        let (position_size, heading_size) = (w.norm(), heading[0].norm() + heading[1].norm());
        Ok(Self {
            rough_position: position.each_ref().map(|p| roughly(p, position_size.log2())),
            rough_heading: heading.each_ref().map(|p| roughly(p, heading_size.log2())),
            source,
            is_inverted: false,
            position,
            heading,
            pace,
            balls: BestEnclosure::default(),
        })
    }

    /// The larger degree of a coordinate.
    pub fn degree(&self) -> usize {
        self.position.iter().map(IntPoly::degree).max().unwrap_or(0)
    }

    /// Has the sign of the curvature. Zero if the curve is straight.
    pub fn bending(&self) -> IntPoly {
        let [x, y] = &self.heading;
        &(x * &y.derivative()) - &(y * &x.derivative())
    }

    /// The numerators of the base and the rise, over w.
    pub fn line(&self, quadrant: Quadrant) -> [IntPoly; 2] {
        quadrant.line::<IntPoly>([&self.position[0], &self.position[1]])
    }

    /// The numerator and denominator of the m that names the normal to the curve at t.
    pub fn normal(&self, quadrant: Quadrant) -> [IntPoly; 2] {
        let [base, rise] = quadrant.line::<IntPoly>(self.heading.each_ref());
        [-&base, rise]
    }

    pub fn balls(&self, bits: u32) -> Result<Rc<ChartBalls>> {
        self.balls.get(bits, &|| {
            let position = self.position.each_ref().map(|p| p.to_balls(bits));
            let heading = self.heading.each_ref().map(|p| p.to_balls(bits));
            Ok(Rc::new(ChartBalls { position, heading }))
        })
    }

    /// Encloses the points on a ball; `None` if it may hold a pole.
    pub fn point(&self, t: &Ball, bits: u32) -> Result<Option<[Ball; 2]>> {
        let [x, y, w] = &self.balls(bits)?.position;
        let Some(inverse) = w.evaluate(t)?.with_precision(bits).inverse() else { return Ok(None) };
        Ok(Some([&x.evaluate(t)? * &inverse, &y.evaluate(t)? * &inverse]))
    }

    pub fn rough_point(&self, t: Interval) -> [Interval; 2] {
        let [x, y, w] = self.rough_position.each_ref().map(|terms| Interval::horner(terms, t));
        [x / w, y / w]
    }

    /// Encloses a fixed positive multiple of the heading.
    pub fn rough_heading(&self, t: f64) -> [Interval; 2] {
        self.rough_heading.each_ref().map(|terms| Interval::horner(terms, Interval::point(t)))
    }

    /// About the heading and its derivative, on the scale of `rough_heading`.
    pub fn guess_heading(&self, t: f64) -> [[f64; 2]; 2] {
        let at = |terms: &Vec<Interval>| value_and_derivative(terms.iter().map(|c| c.low()), t);
        self.rough_heading.each_ref().map(at)
    }
}

/// Encloses the coefficients over 2^`exponent`.
fn roughly(polynomial: &IntPoly, exponent: i64) -> Vec<Interval> {
    let terms = polynomial.coefficients().iter();
    terms.map(|c| Ball::from_integer(c, 64).scaled(-exponent).to_interval()).collect()
}
