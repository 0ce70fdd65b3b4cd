//! Points of the plane with real algebraic coordinates, and exact signs at them.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;

use super::fiber::quotient;
use super::{FiberGcd, Fibration, IsolatedRoot, LazyPoly, Real, RealAlgebraic, identify};
use crate::error::Result;
use crate::number::{Ball, precisions};
use crate::poly::{BiPoly, IntPoly};

/// Enclosures get this many bits to prove a sign before algebra is asked.
const BITS_BEFORE_ALGEBRA: u32 = 96;

/// A real zero (x, y) of a polynomial f that does not vanish on the whole vertical line through it.
/// Clones share their refinement.
#[derive(Clone)]
pub struct AlgebraicPoint(Rc<Shared>);

struct Shared {
    curve: Rc<Fibration>,
    x: RealAlgebraic,
    y: IsolatedRoot,
    multiplicity: Cell<Option<usize>>,
}

impl AlgebraicPoint {
    pub(super) fn new(
        curve: &Rc<Fibration>,
        x: &RealAlgebraic,
        y: IsolatedRoot,
        multiplicity: Option<usize>,
    ) -> Self {
        Self(Rc::new(Shared {
            curve: curve.clone(),
            x: x.clone(),
            y,
            multiplicity: Cell::new(multiplicity),
        }))
    }

    /// The first coordinate.
    pub fn x(&self) -> &RealAlgebraic {
        &self.0.x
    }

    /// The second coordinate.
    pub fn y(&self) -> &dyn Real {
        &self.0.y
    }

    /// The second coordinate, as a number that can be kept.
    pub fn height(&self) -> impl Real + use<> {
        self.0.y.clone()
    }

    /// The polynomial f.
    pub fn curve(&self) -> &BiPoly {
        self.0.curve.polynomial()
    }

    /// Encloses the value of a polynomial here, working with `bits` bits.
    pub fn enclose(&self, polynomial: &BiPoly, bits: u32) -> Result<Ball> {
        polynomial.enclose(&self.x().ball(bits)?, &self.y().ball(bits)?)
    }

    /// The multiplicity of y as a root of f(x, ·).
    pub fn multiplicity_in_fiber(&self) -> Result<usize> {
        let Shared { curve, x, multiplicity, .. } = &*self.0;
        if let Some(known) = multiplicity.get() {
            return Ok(known);
        }
        let found =
            if self.enclose(&curve.polynomial().derivative(), BITS_BEFORE_ALGEBRA)?.excludes_zero()
            {
                1
            } else {
                let points = curve.fiber(x)?.points;
                points[self.index_in(&points)?].multiplicity_in_fiber()?
            };
        multiplicity.set(Some(found));
        Ok(found)
    }

    /// Which of some distinct points on this vertical line is this one. It must be among them.
    pub fn index_in(&self, points: &[Self]) -> Result<usize> {
        identify(&points.iter().map(Self::y).collect::<Vec<_>>(), &|bits| {
            self.y().ball(bits).map(Some)
        })
    }

    /// Whether a polynomial vanishes here. If it does, or nearly, this costs its resultant with f,
    /// which all points of f then share.
    pub fn is_zero_of(&self, polynomial: &BiPoly) -> Result<bool> {
        if polynomial.degree() == 0 {
            return self.x().is_root_of(&polynomial.leading());
        }
        for bits in [32, BITS_BEFORE_ALGEBRA] {
            if let Some(sign) = self.enclose(polynomial, bits)?.sign() {
                return Ok(sign == 0);
            }
        }
        if self.y().sign()? == 0 {
            return self.x().is_root_of(&polynomial.coefficient(0));
        }
        let gcd = self.0.curve.subresultants_with(polynomial).gcd_at(self.x(), false)?;
        Ok(self.multiplicity_in(&gcd)? > 0)
    }

    /// Whether all of some polynomials vanish here. Any of them may disprove it before algebra starts.
    pub fn is_zero_of_all(&self, polynomials: &[BiPoly]) -> Result<bool> {
        for polynomial in polynomials {
            if self.enclose(polynomial, BITS_BEFORE_ALGEBRA)?.excludes_zero() {
                return Ok(false);
            }
        }
        polynomials
            .iter()
            .try_fold(true, |so_far, polynomial| Ok(so_far && self.is_zero_of(polynomial)?))
    }

    /// The exact sign of a polynomial here.
    pub fn sign_of(&self, polynomial: &BiPoly) -> Result<i8> {
        if self.is_zero_of(polynomial)? {
            return Ok(0);
        }
        precisions(32, |bits| Ok(self.enclose(polynomial, bits)?.sign()))
    }

    /// The exact order of y and a rational.
    pub fn compare_y(&self, value: &BigRational) -> Result<Ordering> {
        Ok(self.sign_of(&BiPoly::in_y(&IntPoly::with_root(value)))?.cmp(&0))
    }

    /// The coordinates that are rational. None is missed, but for a y with a long denominator over an
    /// irrational x.
    pub fn rational_coordinates(&self) -> Result<[Option<BigRational>; 2]> {
        let Some(x) = self.x().to_rational()? else {
            let guess = short_fraction(&self.y().ball(58)?);
            let is_y = guess.as_ref().map(|guess| self.compare_y(guess)).transpose()?;
            return Ok([None, guess.filter(|_| is_y == Some(Ordering::Equal))]);
        };
        let heights = RealAlgebraic::roots(&self.curve().at_x(&x)?)?;
        let candidates: Vec<_> = heights.iter().map(|y| y as &dyn Real).collect();
        let index = identify(&candidates, &|bits| self.y().ball(bits).map(Some))?;
        Ok([Some(x), heights[index].to_rational()?])
    }

    /// The multiplicity of y as a root of the gcd of f with another polynomial, on this fiber.
    ///
    /// Its multiplicities in the gcd and in the cofactor add up to the known one in f. A derivative
    /// that does not vanish bounds each from above, and bounds that add up to the total are exact.
    pub fn multiplicity_in(&self, gcd: &FiberGcd) -> Result<usize> {
        if gcd.degree == 0 || gcd.monic.at(0)?.evaluate(&self.y().ball(32)?)?.excludes_zero() {
            return Ok(0);
        }
        let total = self.multiplicity_in_fiber()?;
        let cofactor = quotient(&self.0.curve.section(self.x(), gcd.first_degree()?), &gcd.monic);
        precisions(32, |bits| {
            let y = self.y().ball(bits)?;
            let (in_gcd, in_cofactor) =
                (order_bound(&gcd.monic, &y, total)?, order_bound(&cofactor, &y, total)?);
            Ok((in_gcd + in_cofactor == total).then_some(in_gcd))
        })
    }
}

/// A fraction with terms below a million that rounds to the same double as the ball's centre.
fn short_fraction(ball: &Ball) -> Option<BigRational> {
    let value = ball.to_f64();
    let (mut rest, mut previous, mut convergent) = (value.abs(), [0.0, 1.0], [1.0, 0.0]);
    loop {
        let whole = rest.floor();
        (previous, convergent) = (convergent, [0, 1].map(|i| whole * convergent[i] + previous[i]));
        if !convergent.iter().all(|&term| term < 1e6) {
            return None;
        }
        if (convergent[0] / convergent[1]).copysign(value) == value {
            let [numerator, denominator] =
                [convergent[0].copysign(value), convergent[1]].map(|term| (term as i32).into());
            return Some(BigRational::new_raw(numerator, denominator));
        }
        rest = 1.0 / (rest - whole);
    }
}

/// The order of the first derivative that is not zero on `y`, or `most` if that is less.
fn order_bound(polynomial: &LazyPoly, y: &Ball, most: usize) -> Result<usize> {
    let mut derivative = (*polynomial.at(y.precision())?).clone();
    for order in 0..most {
        if derivative.evaluate(y)?.excludes_zero() {
            return Ok(order);
        }
        derivative = derivative.derivative();
    }
    Ok(most)
}
