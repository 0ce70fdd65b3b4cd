//! Convex arcs of implicit curves. Each is the graph of a monotone function, and x is its parameter.

use std::cell::OnceCell;
use std::rc::Rc;

use super::newton;
use super::quadrant::Quadrant;
use super::zero_set::{HullEquation, ZeroPoint};
use crate::error::Result;
use crate::hull::quadrature::integrate;
use crate::implicit::CompactSet;
use crate::number::{Ball, Dyadic, precisions};
use crate::once::get_or_try;
use crate::poly::BiPoly;
use crate::roots::{AlgebraicPoint, Real, RealAlgebraic};

/// How many points of an arc are kept, to start Newton's method from.
const SAMPLES: usize = 7;
const NEWTON_STEPS: usize = 12;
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
    /// Points inside it, from the left, each with its slope.
    samples: OnceCell<Vec<[f64; 3]>>,
}

impl ImplicitBranch {
    pub fn new(
        set: &Rc<HullEquation>,
        (edges, edge): (&Rc<CompactSet>, usize),
        ends: [AlgebraicPoint; 2],
        heading_sign: i8,
    ) -> Self {
        let (set, edges, samples) = (set.clone(), edges.clone(), OnceCell::new());
        Self { set, edges, edge, ends, is_heading_reversed: heading_sign < 0, samples }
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
        newton::enclose(&fall, &ends, self.guess_contact(quadrant, normal.to_f64())?, bits)
    }

    /// Newton's method in x and y, from the sample whose normal is nearest. It proves nothing.
    fn guess_contact(&self, quadrant: Quadrant, normal: f64) -> Result<f64> {
        let [a, b] =
            quadrant.vector(&Ball::exact(Dyadic::from_f64(normal), 64)).map(|c| c.to_f64());
        let samples = get_or_try(&self.samples, || self.sample())?;
        let error = |sample: &&[f64; 3]| ((a + b * sample[2]) / sample[2].hypot(1.0)).abs();
        let best = samples.iter().min_by(|p, q| error(p).total_cmp(&error(q)));
        let [mut x, mut y, _] = best.copied().unwrap_or([f64::NAN; 3]);
        for _ in 0..NEWTON_STEPS {
            let at = |p: &BiPoly| roughly(p, x, y);
            let (f, [f_y, minus_f_x]) = (at(&self.set.curved), self.set.heading.each_ref().map(at));
            let [xx, xy, yy] = self.set.hessian.each_ref().map(at);
            let (g, g_x, g_y) = (a * f_y + b * minus_f_x, a * xy - b * xx, a * yy - b * xy);
            let determinant = -minus_f_x * g_y - f_y * g_x;
            let step = [f * g_y - f_y * g, -minus_f_x * g - g_x * f].map(|c| c / determinant);
            (x, y) = (x - step[0], y - step[1]);
            if step[0].abs() + step[1].abs() < 1e-11 * (x.abs() + y.abs()) {
                break;
            }
        }
        Ok(x)
    }

    /// The points crowd towards the ends, where the normal may turn fast.
    fn sample(&self) -> Result<Vec<[f64; 3]>> {
        let (low, high) = (self.ends[0].x().to_f64()?, self.ends[1].x().to_f64()?);
        let mut samples = Vec::new();
        for index in 0..SAMPLES {
            let share = (index as f64 + 0.5) / SAMPLES as f64;
            let share = share * share * (3.0 - 2.0 * share);
            let x =
                Dyadic::from_f64((low * (1.0 - share) + high * share).clamp(f64::MIN, f64::MAX));
            if let (point, None) = self.nearest(&x)? {
                let here = [Ball::exact(x, 64), point.y().ball(32)?];
                let [across, up] = self.heading(&here)?;
                samples.push([here[0].to_f64(), here[1].to_f64(), up.to_f64() / across.to_f64()]);
            }
        }
        Ok(samples)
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
        let integrand = &mut |s: f64| {
            let near = s.min(1.0 - s);
            let share = near.powi(4) * (35.0 + near * (-84.0 + near * (70.0 - 20.0 * near)));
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
            Ok(values.map(|value| value * 140.0 * (near * (1.0 - near)).powi(3)))
        };
        let [area, excess] = integrate(integrand, [0.0, 1.0], TOLERANCE, 1e-13)?;
        let times_run = |value: f64| &Dyadic::from_f64(value) * &run.middle().abs();
        let measures =
            [times_run(area).scaled(depth + 1), &times_run(excess) + &rise.middle().abs()];
        Ok(Some(measures.map(|value| Ball::exact(value, 64))))
    }
}

/// The value in doubles. Rounding is not bounded.
fn roughly(polynomial: &BiPoly, x: f64, y: f64) -> f64 {
    let double = |c| num_traits::ToPrimitive::to_f64(c).unwrap_or(f64::NAN);
    let rows = polynomial.coefficients().iter();
    let rows =
        rows.map(|row| newton::value_and_derivative(row.coefficients().iter().map(double), x)[0]);
    newton::value_and_derivative(rows, y)[0]
}
