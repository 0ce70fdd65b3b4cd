//! Lazy reals: numbers that are enclosed first, and tested for zero only if that fails.
//!
//! No enclosure proves that a number is zero, so each kind of number brings an exact test: a gcd,
//! a subresultant or a separation bound. The test is dear, and most numbers never need it.

use std::cell::RefCell;

use super::Real;
use crate::error::Result;
use crate::number::{Ball, precisions};

/// Enclosures get this many bits to settle a question before algebra is asked. Numbers that agree
/// so far are nearly always equal. It affects only the time: the answer is exact either way.
pub const BITS_BEFORE_ALGEBRA: u32 = 128;
/// Covers the usual loss to rounding, so that the first attempt at an enclosure mostly succeeds.
const GUARD_BITS: u32 = 16;
/// Enough for a double and its box, so that most remembered numbers are computed once.
const USUAL_BITS: u32 = 64;

/// A real number, given by a way to enclose it and an exact test for zero.
pub struct LazyReal<E, Z> {
    enclose: E,
    is_zero: Z,
}

impl<E: Fn(u32) -> Result<Option<Ball>>, Z: Fn() -> Result<bool>> LazyReal<E, Z> {
    /// `enclose` works at a given precision, or asks for a higher one with `None`; its radii must
    /// tend to zero. `is_zero` is called only if an enclosure fails to exclude zero, and at most
    /// once for each ball that is asked for.
    pub fn new(enclose: E, is_zero: Z) -> Self {
        Self { enclose, is_zero }
    }
}

impl<E: Fn(u32) -> Result<Option<Ball>>, Z: Fn() -> Result<bool>> Real for LazyReal<E, Z> {
    fn ball(&self, bits: u32) -> Result<Ball> {
        refine(&self.enclose, &self.is_zero, bits)
    }
}

/// Not generic, so that all lazy reals share one copy of the loop.
fn refine(
    enclose: &dyn Fn(u32) -> Result<Option<Ball>>,
    is_zero: &dyn Fn() -> Result<bool>,
    bits: u32,
) -> Result<Ball> {
    let mut is_untested = true;
    precisions(bits + GUARD_BITS, |working| {
        let value = enclose(working)?;
        if value.as_ref().is_some_and(Ball::excludes_zero) {
            return Ok(value.filter(|value| value.is_accurate(bits)));
        }
        let vanishes = value.is_some_and(|value| value.is_zero())
            || std::mem::take(&mut is_untested) && is_zero()?;
        Ok(vanishes.then(|| Ball::zero().with_precision(bits)))
    })
}

/// The sign of a number, if an enclosure at one of these precisions proves it. `None` leaves the
/// question to algebra.
pub fn enclosed_sign(bits: [u32; 2], enclose: &dyn Fn(u32) -> Result<Ball>) -> Result<Option<i8>> {
    match enclose(bits[0])?.sign() {
        None => Ok(enclose(bits[1])?.sign()),
        sign => Ok(sign),
    }
}

/// The enclosure that has been computed with the most bits so far.
pub struct BestEnclosure<T>(RefCell<Option<(u32, T)>>);

impl<T> Default for BestEnclosure<T> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<T: Clone> BestEnclosure<T> {
    /// Starts from one that was computed with these bits.
    pub fn new(bits: u32, enclosure: T) -> Self {
        Self(RefCell::new(Some((bits, enclosure))))
    }

    /// The enclosure, if it was computed with at least these bits; or else what `make` gives.
    pub fn get(&self, bits: u32, make: &dyn Fn() -> Result<T>) -> Result<T> {
        if let Some((known, value)) = &*self.0.borrow()
            && *known >= bits
        {
            return Ok(value.clone());
        }
        let value = make()?;
        self.0.replace(Some((bits, value.clone())));
        Ok(value)
    }

    /// The bits that it was computed with; 0 if there is none yet.
    pub fn bits(&self) -> u32 {
        self.0.borrow().as_ref().map_or(0, |(bits, _)| *bits)
    }
}

/// A number that keeps its best enclosure.
pub struct Remembered<R>(R, BestEnclosure<Ball>);

impl<R: Real> Remembered<R> {
    /// Computes nothing yet.
    pub fn new(number: R) -> Self {
        Self(number, BestEnclosure::default())
    }
}

impl<R: Real> Real for Remembered<R> {
    fn ball(&self, bits: u32) -> Result<Ball> {
        let bits = bits.max(USUAL_BITS);
        self.1.get(bits, &|| self.0.ball(bits))
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::number::{Dyadic, Magnitude};

    /// The sign of `value`, and the tests for zero that it took, if enclosures err by 2^-bits.
    fn sign_and_tests(value: &Dyadic) -> (i8, u32) {
        let tests = Cell::new(0);
        let enclose = |bits: u32| {
            let error = Magnitude::power_of_two(-i64::from(bits));
            Ok(Some(Ball::exact(value.clone(), bits).widened(error)))
        };
        let is_zero = || {
            tests.set(tests.get() + 1);
            Ok(value.is_zero())
        };
        let ball = LazyReal::new(enclose, is_zero).ball(50).unwrap();
        assert!(ball.is_accurate(50));
        (ball.sign().unwrap(), tests.get())
    }

    #[test]
    fn algebra_is_asked_once_and_only_near_zero() {
        assert_eq!(sign_and_tests(&Dyadic::from(-3)), (-1, 0));
        assert_eq!(sign_and_tests(&Dyadic::zero()), (0, 1));
        assert_eq!(sign_and_tests(&Dyadic::power_of_two(-5000)), (1, 1));
    }
}
