//! The area and perimeter of a hull.
//!
//! The area is that of the polygon of its vertices, in balls, plus the sliver between each arc and
//! its chord. Arcs are expanded afresh on short panels before doubles are let in. So neither a
//! distant origin, a thin hull nor a nearby complex pole costs any accuracy.

use super::newton::value_and_derivative;
use super::support_point::SupportPoint;
use super::{FIRST_BITS, PlaneHull};
use crate::budget;
use crate::error::Result;
use crate::hull::quadrature::integrate;
use crate::number::{Ball, Dyadic, Magnitude, precisions};
use crate::poly::BallPoly;

/// The errors of the balls, and below that of the quadrature, stay far under the promised 1e-10.
const ACCURATE_BITS: u32 = 46;
const TOLERANCE: f64 = 3e-13;
/// A panel is halved if a polynomial's coefficients outweigh its values by more than this.
const MOST_CANCELLATION: f64 = 64.0;

/// Twice an area, and a length.
type AreaAndLength = [Ball; 2];

impl PlaneHull {
    /// The area and the perimeter, each to about twelve significant digits.
    pub fn measures(&self) -> Result<[f64; 2]> {
        let factors = [0, 1].map(|axis| self.scales.factor(axis));
        let mut arcs = [Ball::zero(), Ball::zero()];
        for (index, stretch) in self.stretches.iter().enumerate() {
            budget::report("measuring", index, self.stretches.len())?;
            if let Some(arc) = stretch.site.as_arc() {
                let [start, end] = &stretch.supports;
                let arc = precisions(FIRST_BITS, |bits| match &arc.branch {
                    Some(branch) => branch.measure([&start.point(bits)?, &end.point(bits)?], bits),
                    None => measure_arc(&stretch.supports, factors, bits),
                })?;
                arcs = [&arcs[0] + &arc[0], &arcs[1] + &arc[1]];
            }
        }
        let is_flat = self.is_flat();
        let [slivers, length] = arcs.map(|sum| Ball::exact(sum.middle().clone(), 64));
        precisions(FIRST_BITS, |bits| {
            let [polygon, segments] = self.measure_polygon(bits)?;
            let area = if is_flat { Ball::zero() } else { (&slivers + &polygon).scaled(-1) };
            let area = self.scales.stretch(1, &self.scales.stretch(0, &area, bits)?, bits)?;
            let totals = [area, &length + &segments];
            let is_done = totals.iter().all(|total| total.is_accurate(ACCURATE_BITS));
            Ok(is_done.then(|| totals.each_ref().map(Ball::to_f64)))
        })
    }

    /// Of the polygon of all chords and segments; only the segments count towards the length.
    fn measure_polygon(&self, bits: u32) -> Result<AreaAndLength> {
        let (mut corners, mut length) = (Vec::new(), Ball::zero());
        for (stretch, segment_end) in self.walk() {
            budget::spend(30 * Ball::cost(bits))?;
            let [start, end] = &stretch.supports;
            if stretch.site.as_arc().is_some() {
                corners.push(start.point(bits)?);
            }
            if let Some(next) = segment_end {
                corners.push(end.point(bits)?);
                let [x, y] = next.offset_from(end, bits)?;
                let (x, y) = (self.scales.stretch(0, &x, bits)?, self.scales.stretch(1, &y, bits)?);
                length = &length + &(&x * &x).plus_product(&y, &y).sqrt();
            }
        }
        Ok([doubled_area(&corners), length])
    }
}

fn doubled_area(corners: &[[Ball; 2]]) -> Ball {
    let offset = |point: &[Ball; 2]| [0, 1].map(|axis| &point[axis] - &corners[0][axis]);
    corners.windows(2).skip(1).fold(Ball::zero(), |sum, side| {
        let ([a, b], [c, d]) = (offset(&side[0]), offset(&side[1]));
        sum.plus_product(&a, &d).minus_product(&b, &c)
    })
}

/// The sliver of a parametric arc, and its length once the axes are stretched by these `factors`;
/// `None` asks for more bits.
fn measure_arc(
    [start, end]: &[SupportPoint; 2],
    factors: [f64; 2],
    bits: u32,
) -> Result<Option<AreaAndLength>> {
    let chart = start.anchor().chart()?;
    let position = &chart.balls(bits)?.position;
    let (mut from, mut pending) = (start.parameter(bits)?, vec![end.parameter(bits)?]);
    let (mut corners, mut sums) = (vec![start.point(bits)?], [Ball::zero(), Ball::zero()]);
    while let Some(to) = pending.pop() {
        let (centre, reach) = ((&from + &to).scaled(-1), (&to - &from).scaled(-1));
        let Some(panel) = ArcPanel::new(position, &centre, &reach)? else { return Ok(None) };
        if !panel.is_tame() {
            pending.extend([to, centre]);
            continue;
        }
        let Some(last) = chart.point(&to, bits)? else { return Ok(None) };
        let [slivers, length] = panel.integrals(factors)?;
        sums = [&sums[0] + &slivers, &sums[1] + &length];
        corners.extend([panel.centre, last]);
        from = to;
    }
    let [slivers, length] = sums;
    let area = &slivers + &doubled_area(&corners);
    Ok(area.is_accurate(ACCURATE_BITS).then_some([area, length]))
}

/// An arc as a function of s from −1 to 1: its centre, plus (x, y)/w with w(0) = 1.
struct ArcPanel {
    centre: [Ball; 2],
    offset: ScaledPolys<2>,
    weight: ScaledPolys<1>,
    /// x·y′ − y·x′. Over w², it is twice the rate at which the offset sweeps out area.
    sweep: ScaledPolys<1>,
}

impl ArcPanel {
    /// `None` asks for more bits.
    fn new(position: &[BallPoly; 3], centre: &Ball, reach: &Ball) -> Result<Option<Self>> {
        let count = position.iter().map(|p| p.coefficients().len()).max().unwrap_or(0);
        budget::spend((5 * count * count / 2).saturating_mul(Ball::cost(centre.precision())))?;
        let [x, y, w] = position.each_ref().map(|p| expand(p, centre, reach, count));
        let [x, y, w] = [x?, y?, w?];
        let Some(unit) = w[0].inverse() else { return Ok(None) };
        let [mut x, mut y, w] = [x, y, w].map(|p| p.iter().map(|c| c * &unit).collect::<Vec<_>>());
        let centre = [x[0].clone(), y[0].clone()];
        for (terms, origin) in [&mut x, &mut y].into_iter().zip(&centre) {
            terms.iter_mut().zip(&w).for_each(|(c, weight)| *c = c.minus_product(origin, weight));
            terms[0] = Ball::zero();
        }
        let mut sweep = vec![Ball::zero(); 2 * count];
        for j in 1..count {
            for i in 1..j {
                let minor = (&x[i] * &y[j]).minus_product(&x[j], &y[i]);
                sweep[i + j - 1] =
                    sweep[i + j - 1].plus_product(&minor, &Ball::integer((j - i) as i64));
            }
        }
        let parts =
            (ScaledPolys::new([&x, &y]), ScaledPolys::new([&w]), ScaledPolys::new([&sweep]));
        let (Some(offset), Some(weight), Some(sweep)) = parts else { return Ok(None) };
        Ok(Some(Self { centre, offset, weight, sweep }))
    }

    /// Whether doubles evaluate it well, and no pole is near.
    fn is_tame(&self) -> bool {
        self.weight.norm() < 1.75 * self.weight.terms[0][0]
            && self.offset.is_well_conditioned()
            && self.sweep.is_well_conditioned()
    }

    /// The slivers on either side of the centre, and the length.
    fn integrals(&self, [wider, taller]: [f64; 2]) -> Result<AreaAndLength> {
        let integrand = &mut |s| {
            let ([[x, dx], [y, dy]], [[w, dw]]) = (self.offset.at(s), self.weight.at(s));
            let (across, up) = ((dx * w - x * dw) * wider, (dy * w - y * dw) * taller);
            Ok([self.sweep.at(s)[0][0], (across * across + up * up).sqrt()].map(|f| f / (w * w)))
        };
        let [area, length] = integrate(integrand, [-1.0, 1.0], TOLERANCE, 0.0)?;
        let ball = |value, exponent| Ball::exact(Dyadic::from_f64(value).scaled(exponent), 64);
        let weight = self.weight.exponent;
        Ok([
            ball(area, self.sweep.exponent - 2 * weight),
            ball(length, self.offset.exponent - weight),
        ])
    }
}

/// The first `count` coefficients of p(centre + reach·s).
fn expand(polynomial: &BallPoly, centre: &Ball, reach: &Ball, count: usize) -> Result<Vec<Ball>> {
    let mut shift = polynomial.taylor_shift(centre, reach);
    (0..count).map(|_| Ok(shift.next_term()?.unwrap_or_else(Ball::zero))).collect()
}

/// Polynomials in doubles, times 2^exponent.
struct ScaledPolys<const N: usize> {
    terms: [Vec<f64>; N],
    exponent: i64,
}

impl<const N: usize> ScaledPolys<N> {
    /// `None` unless the balls are as good as doubles, beside the largest of them.
    fn new(polynomials: [&[Ball]; N]) -> Option<Self> {
        let balls = || polynomials.iter().copied().flatten();
        let exponent = balls().map(|c| c.middle().log2()).max()?;
        let error = balls().fold(Magnitude::ZERO, |sum, c| sum + c.radius());
        let doubles = |terms: &[Ball]| terms.iter().map(|c| c.scaled(-exponent).to_f64()).collect();
        (error.log2() < exponent - 54).then(|| Self { terms: polynomials.map(doubles), exponent })
    }

    /// The value and derivative of each.
    fn at(&self, s: f64) -> [[f64; 2]; N] {
        self.terms.each_ref().map(|terms| value_and_derivative(terms.iter().copied(), s))
    }

    fn norm(&self) -> f64 {
        self.terms.iter().flatten().map(|c| c.abs()).sum()
    }

    fn is_well_conditioned(&self) -> bool {
        let values = [-1.0, -0.5, 0.5, 1.0]
            .into_iter()
            .flat_map(|s| self.at(s))
            .map(|[value, _]| value.abs());
        self.norm() < MOST_CANCELLATION * values.sum::<f64>()
    }
}
