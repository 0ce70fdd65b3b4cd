//! A plane trigonometric polynomial f, and Newton's method for f(s) = f(t) at any precision.

use std::cell::RefCell;
use std::rc::Rc;

use super::fourier::{FourierSeries, Gaussian};
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, Magnitude, precisions};
use crate::roots::Real;

/// Covers what the powers of exp iφ and the angle between the branches usually lose.
const GUARD_BITS: u32 = 48;

/// Each coordinate is Σ Re cₖ·exp ikφ, scaled so that its greatest coefficient is near 1.
pub struct FourierCurve {
    /// λ, in u = λ·tan(φ/2).
    pub scale: f64,
    /// By increasing k, without those that are zero.
    pub terms: Vec<FourierTerm>,
}

pub struct FourierTerm {
    pub k: u32,
    /// For each coordinate, the two parts of cₖ, exactly.
    exact: [[Dyadic; 2]; 2],
    pub rough: [[Interval; 2]; 2],
}

impl FourierCurve {
    pub fn new(pair: [&FourierSeries; 2]) -> Self {
        let sizes = pair.map(|series| series.terms.iter().flatten().map(|c| c.bits()).max());
        let mut terms = Vec::new();
        for k in 1..=pair[0].terms.len().max(pair[1].terms.len()) as u32 {
            let whole = pair.map(|series| series.term(k as isize));
            if whole != <[Gaussian; 2]>::default() {
                let exact = [0, 1].map(|axis| {
                    let size = sizes[axis].unwrap_or(0) as i64;
                    whole[axis].each_ref().map(|c| Dyadic::from(c).scaled(-size))
                });
                let rough = exact.clone().map(|c| c.map(|c| Ball::exact(c, 64).to_interval()));
                terms.push(FourierTerm { k, exact, rough });
            }
        }
        Self { scale: pair[0].scale.into(), terms }
    }

    /// The point at u, its derivative in φ, and du/dφ.
    fn jet(&self, u: &Dyadic, bits: u32) -> Result<Option<([[Ball; 2]; 2], Ball)>> {
        let [u, scale] = [u.clone(), Dyadic::from_f64(self.scale)].map(|c| Ball::exact(c, bits));
        let (square, across) = (&scale * &scale, (&scale * &u).scaled(1));
        let norm = square.plus_product(&u, &u);
        let (Some(inverse), Some(rate)) = (norm.inverse(), norm.checked_div(&scale.scaled(1)))
        else {
            return Ok(None);
        };
        let unit = [&square.minus_product(&u, &u) * &inverse, &across * &inverse];
        let mut sums = [(); 2].map(|()| [Ball::zero(), Ball::zero()]);
        let (mut power, mut reached) = ([Ball::integer(1), Ball::zero()], 0);
        for FourierTerm { k, exact, .. } in &self.terms {
            let gap = k - std::mem::replace(&mut reached, *k);
            budget::spend(Ball::cost(bits) * (12 + 8 * gap.ilog2() as usize))?;
            let mut step = unit.clone();
            for bit in (0..gap.ilog2()).rev() {
                step = product(&step, &step);
                if gap >> bit & 1 == 1 {
                    step = product(&step, &unit);
                }
            }
            power = product(&power, &step);
            for (axis, c) in exact.iter().enumerate() {
                let [real, imaginary] = product(&c.clone().map(|c| Ball::exact(c, 0)), &power);
                sums[0][axis] = &sums[0][axis] + &real;
                sums[1][axis] =
                    sums[1][axis].minus_product(&imaginary, &Ball::integer((*k).into()));
            }
        }
        Ok(Some((sums, rate)))
    }
}

fn product([a, b]: &[Ball; 2], [c, d]: &[Ball; 2]) -> [Ball; 2] {
    [(a * c).minus_product(b, d), (a * d).plus_product(b, c)]
}

/// A regular solution of f(s) = f(t).
pub struct RefinedNode {
    curve: Rc<FourierCurve>,
    /// Intervals of u that hold it.
    ranges: [Interval; 2],
    /// A pair in the `ranges` is within this times |f(s) − f(t)| of it, as angles and in the maximum norm.
    sensitivity: f64,
    /// The next pair to try, and the enclosures that the last one gave.
    state: RefCell<([Dyadic; 2], [Ball; 2])>,
}

impl RefinedNode {
    /// The two parameters, neither of which is to be asked for if it is zero.
    pub fn parameters(
        curve: &Rc<FourierCurve>,
        ranges: [Interval; 2],
        sensitivity: f64,
    ) -> [Rc<dyn Real>; 2] {
        let guess = ranges.map(|range| Dyadic::from_f64(range.middle()));
        let known = ranges.map(ends).map(|[low, high]| Ball::spanning(&low, &high, 64));
        let state = RefCell::new((guess, known));
        let node = Rc::new(Self { curve: curve.clone(), ranges, sensitivity, state });
        [0, 1].map(|which| Rc::new(NodeParameter(node.clone(), which)) as Rc<dyn Real>)
    }

    /// Bounds the error of the guess by its residual, and moves it.
    fn step(&self, bits: u32) -> Result<()> {
        let (guess, known) = &mut *self.state.borrow_mut();
        let (Some(([from, first], first_rate)), Some(([to, second], second_rate))) =
            (self.curve.jet(&guess[0], bits)?, self.curve.jet(&guess[1], bits)?)
        else {
            return Ok(());
        };
        let residual = [&from[0] - &to[0], &from[1] - &to[1]];
        let cross = |a: &[Ball; 2], b: &[Ball; 2]| (&a[0] * &b[1]).minus_product(&a[1], &b[0]);
        let inverse = cross(&first, &second).inverse().unwrap_or_else(Ball::zero);
        let size = residual[0].abs_upper().max(residual[1].abs_upper());
        for (which, (other, rate)) in
            [(&second, first_rate), (&first, second_rate)].iter().enumerate()
        {
            // On the range, du/dφ = (λ² + u²)/2λ is below λ + u², with room for these roundings.
            let most = self.curve.scale + self.ranges[which].square().high();
            let error = size * Magnitude::new(self.sensitivity * most, 0);
            if error < known[which].radius() {
                known[which] = Ball::exact(guess[which].clone(), bits).widened(error);
            }
            let change = &(&cross(&residual, other) * &inverse) * rate;
            let [low, high] = ends(self.ranges[which]);
            guess[which] = (&guess[which] - change.middle()).rounded(bits).0.clamp(low, high);
        }
        Ok(())
    }
}

/// Of a bounded interval.
pub fn ends(range: Interval) -> [Dyadic; 2] {
    [range.low(), range.high()].map(Dyadic::from_f64)
}

struct NodeParameter(Rc<RefinedNode>, usize);

impl Real for NodeParameter {
    fn ball(&self, bits: u32) -> Result<Ball> {
        precisions(bits + GUARD_BITS, |working| {
            for _ in 0..working.ilog2() {
                let known = self.0.state.borrow().1[self.1].with_precision(bits + 8);
                if known.is_accurate(bits) {
                    return Ok(Some(known));
                }
                self.0.step(working)?;
            }
            Ok(None)
        })
    }
}
