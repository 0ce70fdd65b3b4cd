//! Closed subsets of the projective line: finite unions of intervals and points.

use num_rational::BigRational;

use super::{Parameter, RationalFunction};
use crate::error::{Error, Result};
use crate::number::{Dyadic, precisions};
use crate::parse::End;
use crate::poly::BiPoly;
use crate::roots::{AlgebraicPoint, Real, RealAlgebraic, separators};

/// The parameters that a curve runs over.
#[derive(Clone, Debug)]
pub struct Domain {
    /// In order: the boundary, then infinity whether or not it is on the boundary.
    stops: Vec<Parameter>,
    holds_stop: Vec<bool>,
    /// For the open interval just below each stop.
    holds_gap: Vec<bool>,
}

/// An open interval of real numbers.
#[derive(Clone, Debug)]
pub struct Cell {
    /// The low end. Infinity stands for −∞ here.
    pub from: Parameter,
    /// The high end.
    pub to: Parameter,
    /// A short number inside, whose denominator is a power of two.
    pub sample: BigRational,
}

impl Domain {
    /// Every real number, and infinity.
    pub fn whole() -> Self {
        Self { stops: vec![Parameter::Infinity], holds_stop: vec![true], holds_gap: vec![true] }
    }

    /// The union of `points` and of closed `intervals`, which may overlap. Each goes up from its
    /// first end to its second, through infinity if need be. Equal finite ends give one point, and
    /// two infinite ends give the whole line.
    pub fn new(intervals: &[[Parameter; 2]], points: &[Parameter]) -> Result<Self> {
        let ends = intervals.iter().flatten().chain(points).chain([&Parameter::Infinity]);
        let stops = Parameter::sorted_distinct(ends.cloned().collect())?;
        let count = stops.len();
        let (mut holds_stop, mut holds_gap) = (vec![false; count], vec![false; count]);
        let index = |end: &Parameter| {
            end.position_in(&stops)?.map_err(|_| Error::internal("an end of a domain is no stop"))
        };
        for point in points {
            holds_stop[index(point)?] = true;
        }
        for [low, high] in intervals {
            let (mut at, last) = (index(low)?, index(high)?);
            if at == last && low.finite().is_none() {
                return Ok(Self::whole());
            }
            holds_stop[at] = true;
            while at != last {
                at = (at + 1) % count;
                (holds_gap[at], holds_stop[at]) = (true, true);
            }
        }
        let needed: Vec<_> =
            (0..count).filter(|&i| i + 1 == count || !(holds_gap[i] && holds_gap[i + 1])).collect();
        Ok(Self {
            stops: needed.iter().map(|&i| stops[i].clone()).collect(),
            holds_stop: needed.iter().map(|&i| holds_stop[i]).collect(),
            holds_gap: needed.iter().map(|&i| holds_gap[i]).collect(),
        })
    }

    /// The union of intervals as the parser gives them.
    pub fn from_ends(intervals: &[[End; 2]]) -> Result<Self> {
        let read = |end: &End| match end {
            End::Infinite | End::OnlyInfinity => Ok(Parameter::Infinity),
            End::Rational(value) => Ok(value.clone().into()),
            End::Root { polynomial, index } => RealAlgebraic::roots_of_square_free(polynomial)?
                .get(*index)
                .map(|root| Parameter::Finite(root.clone()))
                .ok_or_else(|| Error::internal("an end of the domain is not a real root")),
        };
        let is_point = |ends: &&[End; 2]| ends[0] == End::OnlyInfinity;
        let point = intervals.iter().find(is_point).map(|_| Parameter::Infinity);
        let intervals = intervals.iter().filter(|ends| !is_point(ends));
        let intervals = intervals.map(|[low, high]| Ok([read(low)?, read(high)?]));
        Self::new(&intervals.collect::<Result<Vec<_>>>()?, point.as_slice())
    }

    /// Whether `parameter` belongs.
    pub fn contains(&self, parameter: &Parameter) -> Result<bool> {
        Ok(match parameter.position_in(&self.stops)? {
            Ok(stop) => self.holds_stop[stop],
            Err(gap) => self.holds_gap[gap],
        })
    }

    /// Whether the second coordinate of `point` belongs.
    pub fn contains_y(&self, point: &AlgebraicPoint) -> Result<bool> {
        let enclose = |bits| point.y().ball(bits).map(Some);
        for end in self.stops.iter().filter_map(Parameter::finite) {
            if point.is_zero_of(&BiPoly::in_y(&end.polynomial()))? {
                let exact = RealAlgebraic::root_within(&end.polynomial(), &enclose)?;
                return self.contains(&Parameter::Finite(exact));
            }
        }
        precisions(16, |bits| {
            let ball = point.y().ball(bits)?;
            let place = |end: Dyadic| Parameter::from(end.to_rational()).position_in(&self.stops);
            Ok(match (place(ball.low())?, place(ball.high())?) {
                (Err(low), Err(high)) if low == high => Some(self.holds_gap[low]),
                _ => None,
            })
        })
    }

    /// The ends of the intervals and the single points, in order.
    pub fn ends(&self) -> Vec<Parameter> {
        let is_end = |&i: &usize| self.holds_stop[i] && !(self.holds_gap[i] && self.holds_above(i));
        (0..self.stops.len()).filter(is_end).map(|i| self.stops[i].clone()).collect()
    }

    /// The members that are in no interval, in order.
    pub fn points(&self) -> Vec<Parameter> {
        let is_alone =
            |&i: &usize| self.holds_stop[i] && !self.holds_gap[i] && !self.holds_above(i);
        (0..self.stops.len()).filter(is_alone).map(|i| self.stops[i].clone()).collect()
    }

    fn holds_above(&self, stop: usize) -> bool {
        self.holds_gap[(stop + 1) % self.stops.len()]
    }

    /// The open intervals, in order, that are left of the domain without its ends, infinity and
    /// `cuts`. The cuts may come in any order, repeat, and lie outside.
    pub fn cells(&self, cuts: &[Parameter]) -> Result<Vec<Cell>> {
        let stops = Parameter::sorted_distinct([cuts, &self.stops].concat())?;
        let finite: Vec<_> =
            stops.iter().filter_map(Parameter::finite).map(|t| t as &dyn Real).collect();
        let mut cells = Vec::new();
        for (index, sample) in separators(&finite)?.into_iter().enumerate() {
            let sample = sample.to_rational();
            if self.contains(&sample.clone().into())? {
                let from = stops[(index + stops.len() - 1) % stops.len()].clone();
                cells.push(Cell { from, to: stops[index].clone(), sample });
            }
        }
        Ok(cells)
    }

    /// The values that `map`, which must not be constant, takes here.
    pub fn image(&self, map: &RationalFunction) -> Result<Self> {
        let slope = map.slope();
        let cuts = [Parameter::roots(&slope, 0)?, Parameter::roots(map.denominator(), 0)?].concat();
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
