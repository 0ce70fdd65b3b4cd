//! What can be on a hull: points of curves, and the convex arcs between them.

use std::cell::OnceCell;
use std::rc::Rc;

use super::branch::ImplicitBranch;
use super::chart::HullChart;
use super::dual::{DualCurve, in_t};
use super::newton;
use super::normal::NormalDirection;
use super::quadrant::{Quadrant, rough_height};
use super::zero_set::ZeroPoint;
use crate::error::{Error, Result};
use crate::graph::VertexKind;
use crate::number::{Ball, Dyadic, Interval, precisions};
use crate::once::get_or_try;
use crate::poly::BallPoly;
use crate::roots::{BestEnclosure, Real, RealAlgebraic};

/// An implicit arc is enclosed in doubles by way of balls with this many bits.
const ROUGH_BITS: u32 = 56;

/// Whether a cut point is an end of its curve's domain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CutKind {
    End,
    Interior,
}

/// What a cut point lies on.
pub(super) enum CutCarrier {
    Chart(Rc<HullChart>),
    Zeros(ZeroPoint),
}

/// A point where a curve is cut.
pub(super) struct CutPoint {
    pub carrier: CutCarrier,
    /// The parameter. That of an implicit curve is x.
    pub at: RealAlgebraic,
    pub is_end: bool,
    /// Whether the velocity is zero, or an implicit curve is singular.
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
            carrier: CutCarrier::Chart(chart.clone()),
            at,
            is_end: kind == CutKind::End,
            rough_at,
            duals: Default::default(),
            point: BestEnclosure::default(),
            coordinates: Default::default(),
        }))
    }

    /// A point of an implicit curve.
    pub fn of_zero(zero: ZeroPoint, kind: VertexKind) -> Result<Rc<Self>> {
        let rough = zero.enclose(56)?.map(|c| c.to_interval());
        Ok(Rc::new(Self {
            at: zero.point.x().clone(),
            carrier: CutCarrier::Zeros(zero),
            is_end: kind == VertexKind::End,
            is_stationary: kind == VertexKind::Singular,
            rough_at: rough[0],
            rough,
            duals: Default::default(),
            point: BestEnclosure::default(),
            coordinates: Default::default(),
        }))
    }

    /// For a point of a parametric curve.
    pub fn chart(&self) -> Result<&Rc<HullChart>> {
        match &self.carrier {
            CutCarrier::Chart(chart) => Ok(chart),
            CutCarrier::Zeros(_) => Err(Error::internal("an implicit curve has no chart")),
        }
    }

    /// For a point of an implicit curve.
    pub fn as_zero(&self) -> Result<&ZeroPoint> {
        match &self.carrier {
            CutCarrier::Chart(_) => Err(Error::internal("a parametric curve has no equation")),
            CutCarrier::Zeros(zero) => Ok(zero),
        }
    }

    /// The place of its curve among the curves, or among the segments of the path.
    pub fn curve_index(&self) -> usize {
        match &self.carrier {
            CutCarrier::Chart(chart) => chart.source.index,
            CutCarrier::Zeros(zero) => zero.set.index,
        }
    }

    /// Encloses the point, working with at least `bits` bits.
    pub fn point(&self, bits: u32) -> Result<[Ball; 2]> {
        self.point.get(bits, &|| match &self.carrier {
            CutCarrier::Chart(chart) => {
                precisions(bits, |bits| chart.point(&self.at.ball(bits)?, bits))
            }
            CutCarrier::Zeros(zero) => zero.enclose(bits),
        })
    }

    pub fn coordinate(&self, axis: usize) -> Result<&RealAlgebraic> {
        get_or_try(&self.coordinates[axis], || match &self.carrier {
            CutCarrier::Chart(chart) => self.at.image(&chart.position[axis], &chart.position[2]),
            CutCarrier::Zeros(_) if axis == 0 => Ok(self.at.clone()),
            CutCarrier::Zeros(zero) => zero.height([0, 1].map(Into::into)),
        })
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
    /// Present on an implicit curve.
    pub branch: Option<ImplicitBranch>,
}

impl ConvexArc {
    /// The point at a parameter that is strictly between the ends.
    pub fn cut_at(&self, t: RealAlgebraic) -> Result<Rc<CutPoint>> {
        match &self.branch {
            Some(branch) => CutPoint::of_zero(branch.point_over(&t)?, VertexKind::Regular),
            None => CutPoint::new(self.ends[0].chart()?, t, CutKind::Interior),
        }
    }

    /// Encloses the points on a ball of parameters; `None` asks for more bits.
    pub fn point(&self, t: &Ball, bits: u32) -> Result<Option<[Ball; 2]>> {
        match &self.branch {
            Some(branch) => branch.point(t, bits).map(Some),
            None => self.ends[0].chart()?.point(t, bits),
        }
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
        if let Some(branch) = &self.branch {
            return branch.contact(self.quadrant, normal, bits);
        }
        let chart = self.ends[0].chart()?;
        // Along the arc the height rises and then falls. So `fall`, which has the sign of minus its
        // derivative, is negative and then positive.
        let [x, y] = chart.balls(bits)?.heading.each_ref().map(|p| p.coefficients().to_vec());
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
        newton::enclose(&function, &ends, self.guess_contact(chart, normal.to_f64()), bits)
    }

    /// The normal, in the direction that makes its product with the heading increase through zero.
    fn rough_normal_vector(&self, normal: f64) -> [Interval; 2] {
        let sign = Interval::point(if self.is_heading_reversed { 1.0 } else { -1.0 });
        let zero = Interval::point(0.0);
        [[sign, zero], [zero, sign]]
            .map(|unit| rough_height(self.quadrant.rough_line(unit), normal))
    }

    fn guess_contact(&self, chart: &HullChart, normal: f64) -> f64 {
        let [a, b] = self.rough_normal_vector(normal).map(Interval::low);
        let function = |t| {
            let [x, y] = chart.guess_heading(t);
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
        let CutCarrier::Chart(chart) = &self.ends[0].carrier else {
            let exact = Ball::exact(Dyadic::from_f64(normal), ROUGH_BITS);
            let rough = self.branch.as_ref().and_then(|branch| branch.rough().ok());
            if let Some(point) = rough.and_then(|rough| {
                rough.contact(self.quadrant.vector(&exact).map(|c| c.to_interval()))
            }) {
                return point;
            }
            let point = self.contact(&exact, ROUGH_BITS).and_then(|x| self.point(&x, ROUGH_BITS));
            // The budget's errors come back at its next check.
            let point = point.ok().flatten();
            return point.map_or([Interval::WHOLE; 2], |point| point.map(|c| c.to_interval()));
        };
        let [a, b] = self.rough_normal_vector(normal);
        let sign = |t| {
            let [x, y] = chart.rough_heading(t);
            (a * x + b * y).sign()
        };
        let ends = self.sorted_ends().map(|end| end.rough_at);
        chart.rough_point(newton::enclose_roughly(&sign, ends, self.guess_contact(chart, normal)))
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
    /// The point itself, or an end of the arc.
    pub fn anchor(&self) -> &CutPoint {
        match self {
            Self::Corner(cut_point) => cut_point,
            Self::Arc(arc) => &arc.ends[0],
        }
    }

    /// About the degree of its dual curve.
    pub fn degree(&self) -> usize {
        match &self.anchor().carrier {
            CutCarrier::Chart(chart) => chart.degree(),
            CutCarrier::Zeros(zero) => zero.set.curved.total_degree().pow(2),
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
        let chart = match (&self.anchor().carrier, self) {
            (CutCarrier::Chart(chart), _) => chart,
            (CutCarrier::Zeros(zero), Self::Arc(_)) => return Ok(zero.set.dual(quadrant)?),
            (CutCarrier::Zeros(zero), Self::Corner(corner)) => {
                let make = || zero.dual(quadrant).map(Rc::new);
                return Ok(get_or_try(&corner.duals[quadrant.index()], make)?);
            }
        };
        let cells = match self {
            Self::Corner(cut_point) => &cut_point.duals,
            Self::Arc(_) => &chart.source.duals,
        };
        let make = || {
            let ([base, rise], w) = (chart.line(quadrant), &chart.position[2]);
            let condition = match self {
                Self::Corner(cut_point) => in_t(&cut_point.at.polynomial()?.cofactors(w)?.first, 0),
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
