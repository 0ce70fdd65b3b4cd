//! Convex arcs of implicit curves. Each is the graph of a monotone function, and x is its parameter.

use std::cell::OnceCell;
use std::rc::Rc;

use super::newton;
use super::quadrant::Quadrant;
use super::rough_branch::RoughBranch;
use super::zero_set::{HullEquation, ZeroPoint};
use crate::error::Result;
use crate::hull::quadrature::integrate;
use crate::implicit::CompactSet;
use crate::number::{Ball, Dyadic, Interval, power_of_two, precisions};
use crate::once::get_or_try;

use crate::roots::{AlgebraicPoint, Real, RealAlgebraic};

/// Into how many chords an arc is cut, for doubles to work from.
const CHORDS: usize = 12;
/// The most that a value in doubles may be off, in units in which the integrals are about 1.
const ROUGH_ERROR: f64 = 2e-11;
/// What the quadrature aims at. Its estimate of the error is a pessimistic one.
const TOLERANCE: f64 = 1e-11;
/// The relative accuracy of each value of an integrand.
const ACCURATE_BITS: u32 = 44;

/// Part of an edge inside which f_x, f_y and the curvature keep their signs.
pub(super) struct ImplicitBranch {
    pub set: Rc<HullEquation>,
    edges: Rc<CompactSet>,
    edge: usize,
    /// On the left and on the right.
    ends: [AlgebraicPoint; 2],
    /// Whether the set's heading points to the left.
    is_heading_reversed: bool,
    rough: OnceCell<RoughBranch>,
}

impl ImplicitBranch {
    pub fn new(
        set: &Rc<HullEquation>,
        (edges, edge): (&Rc<CompactSet>, usize),
        ends: [AlgebraicPoint; 2],
        heading_sign: i8,
    ) -> Self {
        let (set, edges, rough) = (set.clone(), edges.clone(), OnceCell::new());
        Self { set, edges, edge, ends, is_heading_reversed: heading_sign < 0, rough }
    }

    /// The point over an x that is strictly between the ends.
    pub fn point_over(&self, x: &RealAlgebraic) -> Result<ZeroPoint> {
        Ok(ZeroPoint { set: self.set.clone(), point: self.edges.edges[self.edge].point_over(x)? })
    }

    /// The point over `x` or, unless that is strictly between the ends, the nearer end and its index.
    fn nearest(&self, x: &Dyadic) -> Result<(AlgebraicPoint, Option<usize>)> {
        let x = x.to_rational();
        for (end, point) in self.ends.iter().enumerate() {
            if point.x().compare_rational(&x)? as i8 != 2 * end as i8 - 1 {
                return Ok((point.clone(), Some(end)));
            }
        }
        Ok((self.point_over(&x.into())?.point, None))
    }

    /// Encloses its points over a ball.
    pub fn point(&self, x: &Ball, bits: u32) -> Result<[Ball; 2]> {
        let [a, b] = [x.low(), x.high()].map(|x| self.nearest(&x)?.0.y().ball(bits));
        let (a, b) = (a?, b?);
        Ok([x.clone(), Ball::spanning(&a.low().min(b.low()), &a.high().max(b.high()), bits)])
    }

    /// Encloses a tangent vector that points to the right, at a point inside.
    fn heading(&self, [x, y]: &[Ball; 2]) -> Result<[Ball; 2]> {
        let [across, up] = &self.set.heading;
        let heading = [across.enclose(x, y)?, up.enclose(x, y)?];
        Ok(if self.is_heading_reversed { heading.each_ref().map(|c| -c) } else { heading })
    }

    /// Encloses the x of the highest point, for every normal in a ball.
    pub fn contact(&self, quadrant: Quadrant, normal: &Ball, bits: u32) -> Result<Ball> {
        // As on a parametric arc, this has the sign of minus the derivative of the height.
        let fall = |x: &Ball| {
            let (point, end) = self.nearest(x.middle())?;
            if let Some(end) = end {
                return Ok([Ball::integer(2 * end as i64 - 1), Ball::zero()]);
            }
            let here = [x.clone(), point.y().ball(bits)?];
            let [across, up] = self.heading(&here)?;
            let slope = up.checked_div(&across).unwrap_or_else(Ball::zero);
            let [xx, xy, yy] = self.set.hessian.each_ref().map(|p| p.enclose(x, &here[1]));
            let (xx, xy, yy) = (xx?, xy?, yy?);
            let turn = [xy.plus_product(&yy, &slope), -&xx.plus_product(&xy, &slope)];
            let rate = quadrant.height(turn.each_ref(), normal);
            let rate = if self.is_heading_reversed { rate } else { -&rate };
            Ok([-&quadrant.height([&across, &up], normal), rate])
        };
        let ends = [self.ends[0].x().ball(bits)?, self.ends[1].x().ball(bits)?];
        let guess = self.rough()?.guess_contact(quadrant.vector(normal).map(|c| c.to_f64()));
        newton::enclose(&fall, &ends, guess, bits)
    }

    /// The chords crowd towards the ends, where the normal may turn fast.
    pub fn rough(&self) -> Result<&RoughBranch> {
        get_or_try(&self.rough, || {
            let (low, high) = (self.ends[0].x().to_f64()?, self.ends[1].x().to_f64()?);
            let mut points = vec![self.ends[0].clone()];
            for index in 1..CHORDS {
                let share = index as f64 / CHORDS as f64;
                let share = share * share * (3.0 - 2.0 * share);
                let x = (low * (1.0 - share) + high * share).clamp(f64::MIN, f64::MAX);
                points.push(self.nearest(&Dyadic::from_f64(x))?.0);
            }
            points.push(self.ends[1].clone());
            let rough = |p: &AlgebraicPoint| {
                Ok([p.x().ball(52)?.to_interval(), p.y().ball(52)?.to_interval()])
            };
            let points = points.iter().map(rough).collect::<Result<_>>()?;
            Ok(RoughBranch::new(&self.set, self.is_heading_reversed, points))
        })
    }

    /// Twice the area between the arc and its chord, and the length, between two of its points;
    /// `None` if their enclosures are too wide.
    ///
    /// The length is |Δy| plus the integral of √(1 + y′²) − |y′|, which is bounded even at a vertical
    /// tangent. The interval is crossed at a speed that vanishes to third order at its ends, which
    /// smooths the fractional powers that y has there.
    pub fn measure(&self, ends: [&[Ball; 2]; 2], bits: u32) -> Result<Option<[Ball; 2]>> {
        let [run, rise] = [0, 1].map(|axis| &ends[1][axis] - &ends[0][axis]);
        let Some(slope) = rise.checked_div(&run) else { return Ok(None) };
        let sample = |end: usize, share: f64, bits: u32| {
            let share = Dyadic::from_f64(if end == 0 { share } else { -share });
            let x = ends[end][0].middle() + &(&share * run.middle()).rounded(60).0;
            let (point, beyond) = self.nearest(&x)?;
            let here = [point.x().ball(bits)?, point.y().ball(bits)?];
            let gap = (&here[1] - &ends[0][1]).minus_product(&slope, &(&here[0] - &ends[0][0]));
            Ok((here, gap, beyond.is_some()))
        };
        let (_, deepest, _) = sample(0, 0.5, bits)?;
        if !run.is_accurate(64) || !deepest.is_accurate(64) {
            return Ok(None);
        }
        let depth = deepest.middle().log2();
        let (rough, unit) =
            (self.rough()?, Interval::point(power_of_two(-depth.clamp(-1000, 1000))));
        let rough_ends = ends.map(|end| end.each_ref().map(Ball::to_interval));
        let (rough_run, rough_slope) = (run.to_interval(), slope.to_interval());
        let roughly = |end: usize, share: f64, weight: f64| {
            let step = Interval::point(if end == 0 { share } else { -share }) * rough_run;
            let [[x, y], [across, up]] =
                rough.over(rough_ends[end][0] + step).filter(|_| depth.abs() < 1000)?;
            let gap = (y - rough_ends[0][1] - rough_slope * (x - rough_ends[0][0])) * unit;
            let up = if up.middle() < 0.0 { -up } else { up };
            let values = [gap, across / ((across.square() + up.square()).sqrt() + up)];
            let is_accurate = values.iter().all(|value| value.width() * weight < ROUGH_ERROR);
            is_accurate.then(|| values.map(|value| value.middle().abs() * weight))
        };
        let integrand = &mut |s: f64| {
            let near = s.min(1.0 - s);
            let share = near.powi(4) * (35.0 + near * (-84.0 + near * (70.0 - 20.0 * near)));
            let weight = 140.0 * (near * (1.0 - near)).powi(3);
            if let Some(values) = roughly(usize::from(s > 0.5), share, weight) {
                return Ok(values);
            }
            let values = precisions(64, |bits| {
                let (here, gap, is_beyond) = sample(usize::from(s > 0.5), share, bits)?;
                if is_beyond {
                    return Ok(Some([0.0; 2]));
                }
                let [across, up] = self.heading(&here)?;
                let size = across.middle().log2().max(up.middle().log2());
                let errors = [(&gap, depth), (&across, size), (&up, size)];
                let is_accurate = errors
                    .iter()
                    .all(|(c, size)| c.radius().log2() < size - i64::from(ACCURATE_BITS));
                let [across, up] = [&across, &up].map(|c| c.scaled(-size).to_f64().abs());
                let excess = across / (across.hypot(up) + up);
                Ok(is_accurate.then(|| [gap.scaled(-depth).to_f64().abs(), excess]))
            })?;
            Ok(values.map(|value| value * weight))
        };
        let [area, excess] = integrate(integrand, [0.0, 1.0], TOLERANCE, ROUGH_ERROR / 2.0)?;
        let times_run = |value: f64| &Dyadic::from_f64(value) * &run.middle().abs();
        let measures =
            [times_run(area).scaled(depth + 1), &times_run(excess) + &rise.middle().abs()];
        Ok(Some(measures.map(|value| Ball::exact(value, 64))))
    }
}
