//! Real polynomials that can be enclosed as tightly as asked.

use std::cell::RefCell;
use std::rc::Rc;

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, precisions};
use crate::poly::{BallPoly, IntPoly};

/// The precision that stands for evaluation in doubles.
pub(super) const DOUBLES: u32 = 0;
/// Fewer bits would gain little over doubles, and save no time.
const LEAST_PRECISION: u32 = 64;
/// How many short points are tried, in the search for one that is not a root.
const SHORT_ATTEMPTS: i64 = 8;

/// What to add to the point of an attempt, in the search for one that is not a root. The precision
/// doubles at each attempt, so there are few, and a polynomial could vanish at all their short
/// points. Later points therefore get a long denominator: in the end it is longer than that of any
/// root.
pub(super) fn nudge(attempt: i64, precision: u32) -> Dyadic {
    if attempt < SHORT_ATTEMPTS {
        Dyadic::zero()
    } else {
        Dyadic::power_of_two(-i64::from(precision / 2))
    }
}

type EnclosePoly = Box<dyn Fn(u32) -> Result<Option<BallPoly>>>;

/// One fixed real polynomial, whose coefficients may be irrational. Clones share their work.
#[derive(Clone)]
pub struct LazyPoly(Rc<PolyEnclosures>);

struct PolyEnclosures {
    make: EnclosePoly,
    /// By increasing precision.
    made: RefCell<Vec<(u32, Rc<BallPoly>)>>,
}

impl LazyPoly {
    /// `make` encloses the polynomial at a precision, or asks for a higher one with `None`. Its
    /// radii must tend to zero as the precision grows.
    pub fn new(make: impl Fn(u32) -> Result<Option<BallPoly>> + 'static) -> Self {
        Self(Rc::new(PolyEnclosures { make: Box::new(make), made: RefCell::default() }))
    }

    /// An integer polynomial.
    pub fn exact(polynomial: Rc<IntPoly>) -> Self {
        Self::new(move |precision| Ok(Some(polynomial.to_balls(precision))))
    }

    /// An enclosure computed with at least this many bits.
    pub fn at(&self, precision: u32) -> Result<Rc<BallPoly>> {
        if let Some((_, found)) = self.0.made.borrow().iter().find(|(made, _)| *made >= precision) {
            return Ok(found.clone());
        }
        let start = precision.max(LEAST_PRECISION).next_multiple_of(32);
        let (precision, made) =
            precisions(start, |bits| Ok((self.0.make)(bits)?.map(|made| (bits, Rc::new(made)))))?;
        self.0.made.borrow_mut().push((precision, made.clone()));
        Ok(made)
    }

    /// Encloses the value at a point.
    pub(super) fn value(&self, point: &Dyadic, precision: u32) -> Result<Ball> {
        let enclosure = self.at(precision)?;
        if precision == DOUBLES {
            budget::spend(100 + 4 * enclosure.degree())?;
            return Ok(enclosure.evaluate_roughly(point));
        }
        enclosure.evaluate_at(point, precision)
    }

    /// Calls `attempt` with `precision`, raising it until there is an answer.
    pub(super) fn persist<T>(
        precision: &mut u32,
        attempt: &mut dyn FnMut(u32) -> Result<Option<T>>,
    ) -> Result<T> {
        if let Some(answer) = attempt(*precision)? {
            return Ok(answer);
        }
        precisions((2 * *precision).max(LEAST_PRECISION), |bits| {
            *precision = bits;
            attempt(bits)
        })
    }

    /// The sign at a point that is known not to be a root.
    pub fn sign_off_roots(&self, point: &Dyadic) -> Result<i8> {
        Self::persist(&mut { DOUBLES }, &mut |precision| Ok(self.value(point, precision)?.sign()))
    }

    /// A point near the middle of an interval, and the value there, which excludes zero.
    ///
    /// A point whose sign stays undecided may be a root, which no precision would show. So each
    /// attempt is made somewhere else.
    pub(super) fn split_point(
        &self,
        low: &Dyadic,
        high: &Dyadic,
        precision: &mut u32,
    ) -> Result<(Dyadic, Ball)> {
        let (width, mut attempts) = (high - low, 0);
        Self::persist(precision, &mut |precision| {
            let fraction = Dyadic::from(512 + (attempts * 97 + 128) % 257 - 128).scaled(-10);
            let fraction = &fraction + &nudge(attempts, precision);
            attempts += 1;
            let point = low + &(&width * &fraction);
            let value = self.value(&point, precision)?;
            Ok(value.excludes_zero().then_some((point, value)))
        })
    }
}
