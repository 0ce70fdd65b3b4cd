//! Parts of the curve as rational Bézier curves, with exact control points.
//!
//! Where the weights have one sign, the part lies in the convex hull of its control points. That
//! bounds how far it strays from its chord, so no narrow feature can hide between samples.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::curve::SpaceCurve;
use super::frame::{AffineFrame, integers, ratio};
use super::vector::{dot, minus};
use crate::budget;
use crate::error::Result;
use crate::number::{Dyadic, precisions};
use crate::parametric::ExactParameter;
use crate::poly::IntPoly;
use crate::roots::Real;

/// The weights of an even span differ by at most about this many bits.
const EVEN_BITS: i64 = 5;

/// The parameters a/b, for (a, b) on a segment.
#[derive(Clone)]
pub struct BezierSpan {
    /// b is zero at infinity.
    pub ends: [[Dyadic; 2]; 2],
    /// The Bernstein coefficients of x, y, z and w.
    pub controls: [Vec<Dyadic>; 4],
}

impl BezierSpan {
    /// The interval between two parameters, not both infinite, less slivers at its ends that are
    /// negligible in the frame.
    pub fn new(
        curve: &SpaceCurve,
        frame: &AffineFrame,
        ends: &[ExactParameter; 2],
    ) -> Result<Self> {
        let ends = precisions(64, |bits| inner_ends(curve, frame, ends, bits))?;
        Self::between(&curve.forms, curve.degree, ends)
    }

    /// For forms of one degree, and the (a, b) at each end.
    pub fn between(forms: &[IntPoly; 4], degree: usize, ends: [[Dyadic; 2]; 2]) -> Result<Self> {
        let whole = integers(ends.as_flattened());
        let [a, b] = [0, 1].map(|i| IntPoly::new(vec![whole[i].clone(), whole[2 + i].clone()]));
        let factorial = |n: usize| (1..=n).fold(BigInt::from(1), |product, k| product * k);
        let mut controls: [Vec<Dyadic>; 4] = Default::default();
        for (form, row) in forms.iter().zip(&mut controls) {
            let terms = form.compose_fraction(&a, &b, degree)?;
            let control = |k| terms.coefficient(k) * factorial(k) * factorial(degree - k);
            row.extend((0..=degree).map(|k| Dyadic::from(&control(k))));
        }
        Ok(Self { ends, controls })
    }

    /// Halves it until each part is even, so that no pole is near, and `is_fine` takes the part
    /// and the number of halvings. The parts are visited in order.
    pub fn subdivide(
        self,
        is_fine: &dyn Fn(&Self, usize) -> bool,
        visit: &mut dyn FnMut(Self) -> Result<()>,
    ) -> Result<()> {
        let mut stack = vec![(self, 0)];
        while let Some((span, depth)) = stack.pop() {
            if span.is_even()? && is_fine(&span, depth) {
                visit(span)?;
            } else {
                stack.extend(span.halves().into_iter().rev().map(|half| (half, depth + 1)));
            }
        }
        Ok(())
    }

    /// Whether the weights have one sign and about one size. This pays for a halving too.
    pub fn is_even(&self) -> Result<bool> {
        let weights = &self.controls[3];
        budget::spend(weights.len().pow(2) * (200 + weights[0].stored_bits() as usize / 8))?;
        let is_near = |w: &Dyadic| {
            w.sign() == weights[0].sign() && (w.log2() - weights[0].log2()).abs() <= EVEN_BITS
        };
        Ok(weights.iter().all(is_near))
    }

    /// By de Casteljau's algorithm.
    pub fn halves(self) -> [Self; 2] {
        let [start, end] = self.ends;
        let middle = [0, 1].map(|i| start[i].midpoint(&end[i]));
        let mut second = self.controls;
        let first = second.each_mut().map(|row| {
            let mut first = vec![row[0].clone()];
            for live in (1..row.len()).rev() {
                for index in 0..live {
                    row[index] = row[index].midpoint(&row[index + 1]);
                }
                first.push(row[0].clone());
            }
            first
        });
        [
            Self { ends: [start, middle.clone()], controls: first },
            Self { ends: [middle, end], controls: second },
        ]
    }

    /// A short parameter at up to half of the way from one end, with that fraction good to about
    /// `bits`; and the absolute value of its derivative in the fraction, as a numerator and a
    /// denominator.
    pub fn parameter(&self, end: usize, fraction: f64, bits: i64) -> (BigRational, [Dyadic; 2]) {
        let (from, to, fraction) =
            (&self.ends[end], &self.ends[1 - end], Dyadic::from_f64(fraction));
        let [a, b] = [0, 1].map(|i| &from[i] + &(&fraction * &(&to[i] - &from[i])));
        let rate = [(&(&to[0] * &from[1]) - &(&from[0] * &to[1])).abs(), &b * &b];
        let unit = rate[0].log2() - rate[1].log2() + fraction.log2() - bits;
        let inverse = b.approximate_inverse((a.log2() - b.log2() - unit).max(0) as u32 + 8);
        ((&a * &inverse).floor(unit).to_rational(), rate)
    }

    /// The point at one end.
    pub fn point(&self, end: usize) -> [f64; 3] {
        let [x, y, z, w] = self.control(end * (self.controls[3].len() - 1));
        [x, y, z].map(|c| ratio(c, w))
    }

    fn control(&self, index: usize) -> [&Dyadic; 4] {
        self.controls.each_ref().map(|row| &row[index])
    }

    /// Whether `is_short` takes a vector from the chord to each control point, in the frame.
    pub fn hugs_chord(&self, frame: &AffineFrame, is_short: &dyn Fn([f64; 3]) -> bool) -> bool {
        let last = self.controls[3].len() - 1;
        let start = frame.locate(self.control(0));
        let offset = |index| minus::<f64>(&frame.locate(self.control(index)), &start);
        let chord = offset(last);
        let square = dot::<f64>(&chord, &chord).max(f64::MIN_POSITIVE);
        (1..last).map(offset).all(|offset| {
            let along = (dot::<f64>(&offset, &chord) / square).clamp(0.0, 1.0);
            is_short(minus::<f64>(&offset, &chord.map(|c| c * along)))
        })
    }
}

fn inner_ends(
    curve: &SpaceCurve,
    frame: &AffineFrame,
    ends: &[ExactParameter; 2],
    bits: u32,
) -> Result<Option<[[Dyadic; 2]; 2]>> {
    let mut inner = [None, None];
    for (index, end) in ends.iter().enumerate() {
        if let Some(t) = end.finite() {
            if !curve.enclose(end, bits)?.is_some_and(|point| frame.resolves(&point)) {
                return Ok(None);
            }
            let ball = t.ball(bits)?;
            let unit = ball.middle().log2() - i64::from(bits) - 2;
            inner[index] = Some(match index {
                _ if ball.is_zero() => Dyadic::zero(),
                0 => ball.high().ceil(unit),
                _ => ball.low().floor(unit),
            });
        }
    }
    let reach = inner.iter().flatten().map(Dyadic::abs).fold(Dyadic::from(1), Dyadic::max);
    let is_open = !matches!(&inner, [Some(low), Some(high)] if low >= high);
    let end = |value: Option<Dyadic>, far: Dyadic| {
        value.map_or([far, Dyadic::zero()], |value| [value, Dyadic::from(1)])
    };
    let [low, high] = inner;
    Ok(is_open.then(|| [end(low, -&reach), end(high, reach.clone())]))
}
