//! Points of the plane with real algebraic coordinates, and exact signs at them.
//!
//! This replaces the sign at a solution through its RUR (Bouzidi 2015, section 5.2): enclosures prove
//! a sign that is not zero, and a gcd on the fiber proves a zero.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;

use super::fiber::quotient;
use super::{
    BITS_BEFORE_ALGEBRA, FiberGcd, Fibration, IsolatedRoot, LazyPoly, Real, RealAlgebraic,
    SubresultantSequence, enclosed_sign, identify,
};
use crate::error::Result;
use crate::number::{Ball, precisions};
use crate::poly::{BiPoly, IntPoly};

/// Fractions with smaller terms differ by over 2^-40 of themselves, so the ball that a result needs
/// anyway holds at most one of them.
const LONGEST_TERM: u32 = 1_000_000;

/// A real zero (x, y) of a polynomial f that does not vanish on the whole vertical line through it.
/// Clones share their refinement.
#[derive(Clone)]
pub struct AlgebraicPoint(Rc<PointState>);

struct PointState {
    curve: Rc<Fibration>,
    x: RealAlgebraic,
    y: IsolatedRoot,
    multiplicity: Cell<Option<usize>>,
}

impl AlgebraicPoint {
    fn new(
        curve: &Rc<Fibration>,
        x: &RealAlgebraic,
        y: IsolatedRoot,
        multiplicity: Option<usize>,
    ) -> Self {
        Self(Rc::new(PointState {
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

    /// The second coordinates of some points of one fiber, from the lowest, which are roots of this
    /// square-free polynomial.
    pub fn exact_heights(points: &[Self], polynomial: &IntPoly) -> Result<Vec<RealAlgebraic>> {
        RealAlgebraic::chosen_roots(polynomial, &points.iter().map(|p| &p.0.y).collect::<Vec<_>>())
    }

    /// The polynomial f.
    pub fn curve(&self) -> &BiPoly {
        self.0.curve.polynomial()
    }

    /// Encloses the value of a polynomial here, working with `bits` bits.
    pub fn enclose(&self, polynomial: &BiPoly, bits: u32) -> Result<Ball> {
        polynomial.enclose(&self.x().ball(bits)?, &self.y().ball(bits)?)
    }

    fn enclosed_sign(&self, polynomial: &BiPoly) -> Result<Option<i8>> {
        enclosed_sign([32, BITS_BEFORE_ALGEBRA], &|bits| self.enclose(polynomial, bits))
    }

    /// Whether enclosures prove that a polynomial does not vanish here.
    fn is_clearly_off(&self, polynomial: &BiPoly) -> Result<bool> {
        Ok(self.enclosed_sign(polynomial)?.is_some_and(|sign| sign != 0))
    }

    /// The multiplicity of y as a root of f(x, ·).
    pub fn multiplicity_in_fiber(&self) -> Result<usize> {
        let PointState { curve, x, multiplicity, .. } = &*self.0;
        if let Some(known) = multiplicity.get() {
            return Ok(known);
        }
        let found = if self.is_clearly_off(&curve.polynomial().derivative())? {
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
        if let Some(sign) = self.enclosed_sign(polynomial)? {
            return Ok(sign == 0);
        }
        if self.y().sign()? == 0 {
            return self.x().is_root_of(&polynomial.coefficient(0));
        }
        let gcd = self.0.curve.subresultants_with(polynomial).gcd_at(self.x())?;
        Ok(self.multiplicity_in(&gcd)? > 0)
    }

    /// Whether all of some polynomials vanish here. Any of them may disprove it before algebra
    /// starts.
    pub fn is_zero_of_all(&self, polynomials: &[BiPoly]) -> Result<bool> {
        for polynomial in polynomials {
            if self.is_clearly_off(polynomial)? {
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

    /// The coordinates that are rational. None is missed, but for a y over an irrational x whose
    /// numerator or denominator reaches a million.
    pub fn rational_coordinates(&self) -> Result<[Option<BigRational>; 2]> {
        let Some(x) = self.x().to_rational()? else {
            let guess = self.y().ball(58)?.fraction_with_terms_below(LONGEST_TERM);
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

/// The zeros of a polynomial on one vertical line.
#[derive(Clone)]
pub struct Fiber {
    /// The degree of f(x, ·).
    pub degree: usize,
    /// The degree less the number of distinct complex roots.
    pub defect: usize,
    /// The real zeros, from the lowest.
    pub points: Vec<AlgebraicPoint>,
}

impl Fibration {
    /// The fiber over `x`, on which f must not vanish identically.
    pub fn fiber(self: &Rc<Self>, x: &RealAlgebraic) -> Result<Fiber> {
        self.fiber_with(x, self.with_derivative.gcd_at(x)?)
    }

    /// As [`fiber`](Self::fiber), and faster, over a root of the critical polynomial.
    pub fn critical_fiber(self: &Rc<Self>, x: &RealAlgebraic) -> Result<Fiber> {
        self.fiber_with(x, self.with_derivative.gcd_at_resultant_root(x)?)
    }

    /// As [`fiber`](Self::fiber), and faster, over a number that is no root of the critical
    /// polynomial.
    pub fn regular_fiber(self: &Rc<Self>, x: &RealAlgebraic) -> Result<Fiber> {
        let monic = LazyPoly::exact(Rc::new(IntPoly::one()));
        self.fiber_with(
            x,
            FiberGcd { degrees: [Some(self.polynomial().degree()), None], degree: 0, monic },
        )
    }

    fn fiber_with(self: &Rc<Self>, x: &RealAlgebraic, gcd: FiberGcd) -> Result<Fiber> {
        let roots = self.roots_over(x, &gcd)?.into_iter();
        let points = roots.map(|(y, k)| AlgebraicPoint::new(self, x, y, Some(k))).collect();
        Ok(Fiber { degree: gcd.first_degree()?, defect: gcd.degree, points })
    }

    /// The point over `x` whose y is the root of a gcd of degree one with f.
    pub fn only_common_point(
        self: &Rc<Self>,
        x: &RealAlgebraic,
        sequence: &SubresultantSequence,
        gcd: &FiberGcd,
    ) -> Result<AlgebraicPoint> {
        let [p, q] = sequence.pair().each_ref().map(|p| p.coefficient(0));
        let may_be_zero = !gcd.monic.at(0)?.coefficients()[0].excludes_zero();
        let is_zero = may_be_zero && x.is_root_of(&p)? && x.is_root_of(&q)?;
        let y = if is_zero { IsolatedRoot::zero() } else { IsolatedRoot::of_linear(&gcd.monic) };
        Ok(AlgebraicPoint::new(self, x, y, None))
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
