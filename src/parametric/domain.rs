//! Closed subsets of the projective line: finite unions of intervals and points.

use num_rational::BigRational;

use super::{ExactParameter, RationalFunction};
use crate::error::{Error, Result};
use crate::input::End;
use crate::number::{Dyadic, precisions};
use crate::poly::BiPoly;
use crate::roots::{AlgebraicPoint, Real, RealAlgebraic, separators};

/// The parameters that a curve runs over.
#[derive(Clone, Debug)]
pub struct Domain {
    /// In order: the boundary, then infinity whether or not it is on the boundary.
    breakpoints: Vec<ExactParameter>,
    holds_breakpoint: Vec<bool>,
    /// For the open interval just below each breakpoint.
    holds_gap: Vec<bool>,
}

/// An open interval of real numbers.
#[derive(Clone, Debug)]
pub struct ParameterInterval {
    /// The low end. Infinity stands for −∞ here.
    pub from: ExactParameter,
    /// The high end.
    pub to: ExactParameter,
    /// A short number inside, whose denominator is a power of two.
    pub sample: BigRational,
}

impl Domain {
    /// Every real number, and infinity.
    pub fn whole() -> Self {
        Self {
            breakpoints: vec![ExactParameter::Infinity],
            holds_breakpoint: vec![true],
            holds_gap: vec![true],
        }
    }

    /// The union of `points` and of closed `intervals`, which may overlap. Each goes up from its
    /// first end to its second, through infinity if need be. Equal finite ends give one point, and
    /// two infinite ends give the whole line.
    pub fn new(intervals: &[[ExactParameter; 2]], points: &[ExactParameter]) -> Result<Self> {
        let ends = intervals.iter().flatten().chain(points).chain([&ExactParameter::Infinity]);
        let breakpoints = ExactParameter::sorted_distinct(ends.cloned().collect())?;
        let count = breakpoints.len();
        let (mut holds_breakpoint, mut holds_gap) = (vec![false; count], vec![false; count]);
        let index = |end: &ExactParameter| {
            end.position_in(&breakpoints)?
                .map_err(|_| Error::internal("an end of a domain is no breakpoint"))
        };
        for point in points {
            holds_breakpoint[index(point)?] = true;
        }
        for [low, high] in intervals {
            let (mut at, last) = (index(low)?, index(high)?);
            if at == last && low.finite().is_none() {
                return Ok(Self::whole());
            }
            holds_breakpoint[at] = true;
            while at != last {
                at = (at + 1) % count;
                (holds_gap[at], holds_breakpoint[at]) = (true, true);
            }
        }
        let needed: Vec<_> =
            (0..count).filter(|&i| i + 1 == count || !(holds_gap[i] && holds_gap[i + 1])).collect();
        Ok(Self {
            breakpoints: needed.iter().map(|&i| breakpoints[i].clone()).collect(),
            holds_breakpoint: needed.iter().map(|&i| holds_breakpoint[i]).collect(),
            holds_gap: needed.iter().map(|&i| holds_gap[i]).collect(),
        })
    }

    /// The union of intervals as the parser gives them.
    pub fn from_ends(intervals: &[[End; 2]]) -> Result<Self> {
        let read = |end: &End| match end {
            End::Infinite | End::OnlyInfinity => Ok(ExactParameter::Infinity),
            End::Rational(value) => Ok(value.clone().into()),
            End::Root { polynomial, index } => RealAlgebraic::roots_of_square_free(polynomial)?
                .get(*index)
                .map(|root| ExactParameter::Finite(root.clone()))
                .ok_or_else(|| Error::internal("an end of the domain is not a real root")),
        };
        let is_point = |ends: &&[End; 2]| ends[0] == End::OnlyInfinity;
        let point = intervals.iter().find(is_point).map(|_| ExactParameter::Infinity);
        let intervals = intervals.iter().filter(|ends| !is_point(ends));
        let intervals = intervals.map(|[low, high]| Ok([read(low)?, read(high)?]));
        Self::new(&intervals.collect::<Result<Vec<_>>>()?, point.as_slice())
    }

    /// Whether no parameter belongs.
    pub fn is_empty(&self) -> bool {
        !self.holds_breakpoint.contains(&true)
    }

    /// Whether `parameter` belongs.
    pub fn contains(&self, parameter: &ExactParameter) -> Result<bool> {
        Ok(match parameter.position_in(&self.breakpoints)? {
            Ok(breakpoint) => self.holds_breakpoint[breakpoint],
            Err(gap) => self.holds_gap[gap],
        })
    }

    /// Whether the second coordinate of `point` belongs.
    pub fn contains_y(&self, point: &AlgebraicPoint) -> Result<bool> {
        let enclose = |bits| point.y().ball(bits).map(Some);
        for end in self.breakpoints.iter().filter_map(ExactParameter::finite) {
            if point.is_zero_of(&BiPoly::in_y(&*end.polynomial()?))? {
                let exact = RealAlgebraic::root_within(&*end.polynomial()?, &enclose)?;
                return self.contains(&ExactParameter::Finite(exact));
            }
        }
        precisions(16, |bits| {
            let ball = point.y().ball(bits)?;
            let place = |end: Dyadic| {
                ExactParameter::from(end.to_rational()).position_in(&self.breakpoints)
            };
            Ok(match (place(ball.low())?, place(ball.high())?) {
                (Err(low), Err(high)) if low == high => Some(self.holds_gap[low]),
                _ => None,
            })
        })
    }

    /// The ends of the intervals and the single points, in order.
    pub fn ends(&self) -> Vec<ExactParameter> {
        let is_end =
            |&i: &usize| self.holds_breakpoint[i] && !(self.holds_gap[i] && self.holds_above(i));
        (0..self.breakpoints.len()).filter(is_end).map(|i| self.breakpoints[i].clone()).collect()
    }

    /// The members that are in no interval, in order.
    pub fn points(&self) -> Vec<ExactParameter> {
        let is_alone =
            |&i: &usize| self.holds_breakpoint[i] && !self.holds_gap[i] && !self.holds_above(i);
        (0..self.breakpoints.len()).filter(is_alone).map(|i| self.breakpoints[i].clone()).collect()
    }

    fn holds_above(&self, breakpoint: usize) -> bool {
        self.holds_gap[(breakpoint + 1) % self.breakpoints.len()]
    }

    /// The open intervals, in order, that are left of the domain without its ends, infinity and
    /// `cuts`. The cuts may come in any order, repeat, and lie outside.
    pub fn cells(&self, cuts: &[ExactParameter]) -> Result<Vec<ParameterInterval>> {
        let breakpoints = ExactParameter::sorted_distinct([cuts, &self.breakpoints].concat())?;
        let finite: Vec<_> =
            breakpoints.iter().filter_map(ExactParameter::finite).map(|t| t as &dyn Real).collect();
        let mut cells = Vec::new();
        for (index, sample) in separators(&finite)?.into_iter().enumerate() {
            let sample = sample.to_rational();
            if self.contains(&sample.clone().into())? {
                let from = breakpoints[(index + breakpoints.len() - 1) % breakpoints.len()].clone();
                cells.push(ParameterInterval { from, to: breakpoints[index].clone(), sample });
            }
        }
        Ok(cells)
    }

    /// The values that `map`, which must not be constant, takes here.
    pub fn image(&self, map: &RationalFunction) -> Result<Self> {
        let slope = map.slope();
        let cuts =
            [ExactParameter::roots(&slope, 0)?, ExactParameter::roots(map.denominator(), 0)?]
                .concat();
        // On each cell the map is finite and monotone.
        let mut intervals = Vec::new();
        for cell in self.cells(&cuts)? {
            let mut ends = [map.image(&cell.from)?, map.image(&cell.to)?];
            if slope.sign_at(&cell.sample)? < 0 {
                ends.reverse();
            }
            intervals.push(ends);
        }
        let points = self.points().iter().map(|t| map.image(t)).collect::<Result<Vec<_>>>()?;
        Self::new(&intervals, &points)
    }
}
