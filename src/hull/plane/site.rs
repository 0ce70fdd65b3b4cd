//! What can be on a hull: points of curves, and the convex arcs between them.

use std::cell::OnceCell;
use std::rc::Rc;

use super::chart::HullChart;
use super::dual::{DualCurve, in_t};
use super::newton;
use super::normal::NormalDirection;
use super::quadrant::{Quadrant, rough_height};
use crate::error::Result;
use crate::number::{Ball, Interval, precisions};
use crate::once::get_or_try;
use crate::poly::BallPoly;
use crate::roots::{BestEnclosure, Real, RealAlgebraic};

/// Whether a cut point is an end of its curve's domain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CutKind {
    End,
    Interior,
}

/// A point where a curve is cut.
pub(super) struct CutPoint {
    pub chart: Rc<HullChart>,
    pub at: RealAlgebraic,
    pub is_end: bool,
    /// Whether the velocity is zero.
    pub is_stationary: bool,
    pub rough_at: Interval,
    pub rough: [Interval; 2],
    pub duals: [OnceCell<Rc<DualCurve>>; 2],
    point: BestEnclosure<[Ball; 2]>,
    coordinates: [OnceCell<RealAlgebraic>; 2],
}

impl CutPoint {
    pub fn new(chart: &Rc<HullChart>, at: RealAlgebraic, kind: CutKind) -> Result<Rc<Self>> {
        let rough_at = at.ball(56)?.to_interval();
        Ok(Rc::new(Self {
            is_stationary: at.is_root_of(&chart.pace)?,
            rough: chart.rough_point(rough_at),
            chart: chart.clone(),
            at,
            is_end: kind == CutKind::End,
            rough_at,
            duals: Default::default(),
            point: BestEnclosure::default(),
            coordinates: Default::default(),
        }))
    }

    /// Encloses the point, working with at least `bits` bits.
    pub fn point(&self, bits: u32) -> Result<[Ball; 2]> {
        let attempt = |bits| self.chart.point(&self.at.ball(bits)?, bits);
        self.point.get(bits, &|| precisions(bits, attempt))
    }

    pub fn coordinate(&self, axis: usize) -> Result<&RealAlgebraic> {
        let position = &self.chart.position;
        get_or_try(&self.coordinates[axis], || self.at.image(&position[axis], &position[2]))
    }
}

/// Part of a curve inside which the velocity, its coordinates and the curvature keep their signs.
/// Each normal of its range has exactly one point of contact.
pub(super) struct ConvexArc {
    pub quadrant: Quadrant,
    /// Counter-clockwise.
    pub ends: [Rc<CutPoint>; 2],
    /// At the ends; they increase.
    pub normals: [NormalDirection; 2],
    /// Whether the parameter increases from the first end to the second.
    pub is_forward: bool,
    /// Whether the heading is opposite to the velocity.
    pub is_heading_reversed: bool,
}

impl ConvexArc {
    pub fn chart(&self) -> &Rc<HullChart> {
        &self.ends[0].chart
    }

    /// The ends, by increasing parameter.
    pub fn sorted_ends(&self) -> [&CutPoint; 2] {
        let first = usize::from(!self.is_forward);
        [&self.ends[first], &self.ends[1 - first]]
    }

    /// Whether a parameter is strictly between the ends.
    pub fn holds(&self, t: &RealAlgebraic) -> Result<bool> {
        let [low, high] = self.sorted_ends();
        Ok(low.at.compare(t)?.is_lt() && t.compare(&high.at)?.is_lt())
    }

    /// Encloses the parameter of the highest point, for every normal in a ball.
    pub fn contact(&self, normal: &Ball, bits: u32) -> Result<Ball> {
        // Along the arc the height rises and then falls. So `fall`, which has the sign of minus its
        // derivative, is negative and then positive.
        let [x, y] =
            self.chart().balls(bits)?.heading.each_ref().map(|p| p.coefficients().to_vec());
        let zero = Ball::zero();
        let term = |power: usize| {
            let heading = [&x, &y].map(|terms| terms.get(power).unwrap_or(&zero));
            let rate = self.quadrant.height(heading, normal);
            if self.is_heading_reversed { rate } else { -&rate }
        };
        let fall = BallPoly::new((0..x.len().max(y.len())).map(term).collect());
        let rate = fall.derivative();
        let [low, high] = self.sorted_ends();
        let ends = [low.at.ball(bits)?, high.at.ball(bits)?];
        let function = |t: &Ball| Ok([fall.evaluate(t)?, rate.evaluate(t)?]);
        newton::enclose(&function, &ends, self.guess_contact(normal.to_f64()), bits)
    }

    /// The normal, in the direction that makes its product with the heading increase through zero.
    fn rough_normal_vector(&self, normal: f64) -> [Interval; 2] {
        let sign = Interval::point(if self.is_heading_reversed { 1.0 } else { -1.0 });
        let zero = Interval::point(0.0);
        [[sign, zero], [zero, sign]]
            .map(|unit| rough_height(self.quadrant.rough_line(unit), normal))
    }

    fn guess_contact(&self, normal: f64) -> f64 {
        let [a, b] = self.rough_normal_vector(normal).map(Interval::low);
        let function = |t| {
            let [x, y] = self.chart().guess_heading(t);
            [a * x[0] + b * y[0], a * x[1] + b * y[1]]
        };
        newton::guess(&function, self.sorted_ends().map(|end| end.rough_at.middle()))
    }

    /// Encloses the highest point at any normal, in doubles.
    fn rough_support(&self, normal: f64) -> [Interval; 2] {
        if normal <= self.normals[0].rough().low() {
            return self.ends[0].rough;
        }
        if normal >= self.normals[1].rough().high() {
            return self.ends[1].rough;
        }
        let [a, b] = self.rough_normal_vector(normal);
        let sign = |t| {
            let [x, y] = self.chart().rough_heading(t);
            (a * x + b * y).sign()
        };
        let ends = self.sorted_ends().map(|end| end.rough_at);
        self.chart().rough_point(newton::enclose_roughly(&sign, ends, self.guess_contact(normal)))
    }
}

/// A candidate for the hull.
#[derive(Clone)]
pub(super) enum HullSite {
    /// An end or a stationary point. It takes part at every normal.
    Corner(Rc<CutPoint>),
    /// It takes part within its own range of normals.
    Arc(Rc<ConvexArc>),
}

impl HullSite {
    pub fn chart(&self) -> &Rc<HullChart> {
        match self {
            Self::Corner(cut_point) => &cut_point.chart,
            Self::Arc(arc) => arc.chart(),
        }
    }

    pub fn as_arc(&self) -> Option<&Rc<ConvexArc>> {
        if let Self::Arc(arc) = self { Some(arc) } else { None }
    }

    /// Whether the two are one object.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Corner(a), Self::Corner(b)) => Rc::ptr_eq(a, b),
            (Self::Arc(a), Self::Arc(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// Increasing normals strictly between 0 and 1. On an open interval with none of them, two sites
    /// that take part are equally high either nowhere or everywhere.
    pub fn possible_ties(&self, other: &Self, quadrant: Quadrant) -> Result<Rc<[RealAlgebraic]>> {
        // The opposite quadrant only changes the sign of the height.
        self.dual(quadrant.upper())?.intersections(other.dual(quadrant.upper())?)
    }

    /// For an arc this is the dual of the whole curve, so it serves every arc of either chart.
    fn dual(&self, quadrant: Quadrant) -> Result<&DualCurve> {
        let chart = self.chart();
        let cells = match self {
            Self::Corner(cut_point) => &cut_point.duals,
            Self::Arc(_) => &chart.source.duals,
        };
        let make = || {
            let ([base, rise], w) = (chart.line(quadrant), &chart.position[2]);
            let condition = match self {
                Self::Corner(cut_point) => in_t(&cut_point.at.polynomial().cofactors(w)?.first, 0),
                Self::Arc(_) => {
                    let [numerator, denominator] = chart.normal(quadrant);
                    &in_t(&numerator, 0) - &in_t(&denominator, 1)
                }
            };
            DualCurve::new([&base, &rise, w], chart.degree(), &condition).map(Rc::new)
        };
        Ok(get_or_try(&cells[quadrant.index()], make)?)
    }

    /// Encloses the base and rise of the highest point at any normal, in doubles.
    pub fn rough_line(&self, quadrant: Quadrant, normal: f64) -> [Interval; 2] {
        quadrant.rough_line(match self {
            Self::Corner(cut_point) => cut_point.rough,
            Self::Arc(arc) => arc.rough_support(normal),
        })
    }
}
