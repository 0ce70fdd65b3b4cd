//! The zero of a function that is negative before it and positive after it.
//!
//! Newton's method only proposes; an enclosure is proved by the signs on either side. If the
//! function keeps one sign, its "zero" is the end at which it would change. The ends of the
//! interval are themselves enclosures, so only points between them are evaluated.

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, Magnitude};

/// Enough for bisection alone to exhaust a double.
const MAX_GUESSES: usize = 70;

/// Of a polynomial in doubles, constant term first, by Horner's rule. Rounding is not bounded.
pub(super) fn value_and_derivative(
    terms: impl DoubleEndedIterator<Item = f64>,
    x: f64,
) -> [f64; 2] {
    terms.rev().fold([0.0; 2], |[value, rate], c| [value * x + c, rate * x + value])
}

/// An approximate zero. `function` gives a value and a derivative.
pub(super) fn guess(function: &dyn Fn(f64) -> [f64; 2], [mut low, mut high]: [f64; 2]) -> f64 {
    let enough = (high - low) * 1e-9;
    let mut x = low.midpoint(high);
    for _ in 0..MAX_GUESSES {
        let [value, rate] = function(x);
        if value == 0.0 {
            break;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = x;
        let next = x - value / rate;
        if (next - x).abs() <= enough {
            return next;
        }
        x = if low < next && next < high { next } else { low.midpoint(high) };
    }
    x
}

/// Encloses the zero in doubles, given the proved signs of the function.
pub(super) fn enclose_roughly(
    sign: &dyn Fn(f64) -> Option<i8>,
    [first, last]: [Interval; 2],
    guess: f64,
) -> Interval {
    let scale = first.hull(last).abs_upper();
    let bound = |side: i8| {
        let reaches = [1e-15, 1e-13, 1e-11, 1e-8, 1e-5, 1e-3].into_iter();
        let mut probes = reaches.map(|reach| guess + f64::from(side) * reach * scale);
        probes.find(|&x| first.high() <= x && x <= last.low() && sign(x) == Some(side))
    };
    Interval::new(bound(-1).unwrap_or(first.low()), bound(1).unwrap_or(last.high()))
}

/// Gives a value and a derivative at an exact point.
type ValueAndDerivative<'a> = &'a dyn Fn(&Ball) -> Result<[Ball; 2]>;

/// Encloses the zero, working with `bits` bits. The radius tends to zero as they grow.
pub(super) fn enclose(
    function: ValueAndDerivative,
    ends: &[Ball; 2],
    guess: f64,
    bits: u32,
) -> Result<Ball> {
    let mut search = NewtonSearch {
        function,
        bits,
        proved: [ends[0].low(), ends[1].high()],
        allowed: [ends[0].high(), ends[1].low()],
    };
    let mut start = search.clamped(Dyadic::from_f64(if guess.is_finite() { guess } else { 0.0 }));
    let narrow = (&search.allowed[1] - &search.allowed[0]).abs().scaled(-i64::from(bits) / 8);
    // The function may also vanish at a singular end, and draw Newton's method there.
    for _ in 0..bits.div_ceil(16) {
        if &search.allowed[1] - &search.allowed[0] <= narrow {
            break;
        }
        let (centre, error) = search.converge(start)?;
        search.close_in(&centre, error)?;
        start = search.allowed[0].midpoint(&search.allowed[1]);
    }
    Ok(Ball::spanning(&search.proved[0], &search.proved[1], bits))
}

struct NewtonSearch<'a> {
    function: ValueAndDerivative<'a>,
    bits: u32,
    /// Holds the zero.
    proved: [Dyadic; 2],
    /// The part of `proved` that is surely in the function's domain.
    allowed: [Dyadic; 2],
}

impl NewtonSearch<'_> {
    fn clamped(&self, x: Dyadic) -> Dyadic {
        x.min(self.allowed[1].clone()).max(self.allowed[0].clone())
    }

    /// Evaluates at an allowed point, and moves a bound there if the sign is certain.
    fn probe(&mut self, x: &Dyadic) -> Result<[Ball; 2]> {
        budget::spend(20 * Ball::cost(self.bits))?;
        let found = (self.function)(&Ball::exact(x.clone(), self.bits))?;
        for (side, opposite) in [(0, 1), (1, -1)] {
            if found[0].sign().is_some_and(|sign| sign != opposite) {
                (self.proved[side], self.allowed[side]) = (x.clone(), x.clone());
            }
        }
        Ok(found)
    }

    /// A point near the zero, and an estimate of its error.
    fn converge(&mut self, mut x: Dyadic) -> Result<(Dyadic, Magnitude)> {
        let width = (&self.allowed[1] - &self.allowed[0]).abs_upper();
        let (mut last_step, ends) = (width.scaled(2), self.allowed.clone());
        for _ in 0..3 * self.bits {
            let [value, rate] = self.probe(&x)?;
            if self.allowed[0] >= self.allowed[1] {
                break;
            }
            let mut next = None;
            if !rate.middle().is_zero() {
                let inverse = rate.middle().approximate_inverse(self.bits);
                let step = value.middle() * &inverse;
                let (size, target) = (step.abs_upper(), (&x - &step).rounded(self.bits).0);
                let noise = value.radius() * inverse.abs_upper();
                if !value.excludes_zero() {
                    // At a flat point the rate is noise too, and gives neither a step nor an error.
                    let most = width.scaled(-i64::from(self.bits) / 4);
                    return Ok((x, if noise < most { noise } else { most }));
                }
                // Beside a vertical tangent at an end, a step is short however far off the zero is.
                let room = (&x - &ends[0]).min(&ends[1] - &x).abs_upper();
                if size < room.scaled(-i64::from(self.bits) / 2) {
                    return Ok((self.clamped(target), noise + size * size / width));
                }
                let target = self.clamped(target);
                if !self.proved.contains(&target) && size < last_step.scaled(-1) {
                    next = Some(target);
                }
            }
            let next = next.unwrap_or_else(|| self.allowed[0].simple_between(&self.allowed[1]));
            last_step = (&next - &x).abs_upper();
            x = next;
        }
        Ok((x, Magnitude::ZERO))
    }

    /// Probes on each side of `centre`, ever further off, until that side's bound is no further.
    fn close_in(&mut self, centre: &Dyadic, error: Magnitude) -> Result<()> {
        let width = (&self.proved[1] - &self.proved[0]).abs_upper();
        if width.is_zero() {
            return Ok(());
        }
        let least = (centre.abs_upper() + width).scaled(-i64::from(self.bits));
        for (side, direction) in [(0, -1), (1, 1)] {
            let mut exponent = (error + least).log2() + 4;
            for growth in 2.. {
                let x = self.clamped(centre + &Dyadic::from(direction).scaled(exponent));
                if x != self.allowed[side] {
                    self.probe(&x)?;
                }
                if x == self.allowed[side] {
                    break;
                }
                exponent += growth * growth;
            }
        }
        Ok(())
    }
}
