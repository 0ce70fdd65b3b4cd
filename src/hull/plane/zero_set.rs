//! The polynomial of an implicit member, and exact values at its points.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::dual::DualCurve;
use super::normal::{ImplicitNormal, NormalDirection};
use super::quadrant::Quadrant;
use crate::error::Result;
use crate::hull::elimination::values_along;
use crate::number::{Ball, precisions};
use crate::once::get_or_try;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, BITS_BEFORE_ALGEBRA, Real, RealAlgebraic};

/// The zeros of a square-free polynomial g with no factor in x alone.
pub(super) struct HullEquation {
    /// Its place among the curves.
    pub index: usize,
    /// The factor of g whose zeros are lines.
    pub straight: BiPoly,
    /// The other factor, f.
    pub curved: BiPoly,
    /// f_y and −f_x: a tangent vector.
    pub heading: [BiPoly; 2],
    /// f_xx, f_xy and f_yy.
    pub hessian: [BiPoly; 3],
    /// For the two upper quadrants.
    duals: [OnceCell<Rc<DualCurve>>; 2],
    normals: [OnceCell<BiPoly>; 2],
}

/// A point of a zero set.
#[derive(Clone)]
pub(super) struct ZeroPoint {
    pub set: Rc<HullEquation>,
    pub point: AlgebraicPoint,
}

/// Along a branch of f = 0, the second derivative of y is minus this over f_y³.
pub(super) fn bending(f: &BiPoly) -> BiPoly {
    let (across, up) = (f.derivative_x(), f.derivative());
    let mixed = &across.derivative() * &up;
    let first = &(&(&across.derivative_x() * &up) * &up) - &(&(&mixed + &mixed) * &across);
    &first + &(&(&up.derivative() * &across) * &across)
}

impl HullEquation {
    pub fn new(index: usize, g: &BiPoly) -> Result<Rc<Self>> {
        // The curvature vanishes all along a component only if that is a line.
        let straight = g.gcd(&bending(g))?;
        let curved = g.div_exact(&straight)?;
        let (across, up) = (curved.derivative_x(), curved.derivative());
        let hessian = [across.derivative_x(), across.derivative(), up.derivative()];
        let (heading, duals, normals) = ([up, -&across], Default::default(), Default::default());
        Ok(Rc::new(Self { index, straight, curved, heading, hessian, duals, normals }))
    }

    /// The numerator and denominator of the m that names the normal at a smooth point of f.
    pub fn normal(&self, quadrant: Quadrant) -> [BiPoly; 2] {
        let [base, rise] = quadrant.line::<BiPoly>(self.heading.each_ref());
        [-&base, rise]
    }

    /// A polynomial in x and y = m that vanishes where the point of an arc over x has that normal.
    pub fn normals(&self, quadrant: Quadrant) -> Result<&BiPoly> {
        let make = || values_along(&self.curved, self.normal(quadrant.upper()).each_ref());
        get_or_try(&self.normals[quadrant.upper().index()], make)
    }

    /// For an upper quadrant.
    pub fn dual(&self, quadrant: Quadrant) -> Result<&Rc<DualCurve>> {
        let make = || DualCurve::of_zeros(&self.curved, None, quadrant).map(Rc::new);
        get_or_try(&self.duals[quadrant.index()], make)
    }
}

/// a·x + b·y + c.
pub(super) fn linear_form([a, b, c]: [BigInt; 3]) -> BiPoly {
    BiPoly::from_terms([(1, 0, a), (0, 1, b), (0, 0, c)])
}

impl ZeroPoint {
    /// Encloses the point, to `bits` bits.
    pub fn enclose(&self, bits: u32) -> Result<[Ball; 2]> {
        Ok([self.point.x().ball(bits)?, self.point.y().ball(bits)?])
    }

    fn enclose_quotient(&self, [above, below]: &[BiPoly; 2], bits: u32) -> Result<Option<Ball>> {
        Ok(self.point.enclose(above, bits)?.checked_div(&self.point.enclose(below, bits)?))
    }

    /// The quotient, if it is a short fraction. Symmetric curves have many such values.
    fn short_value(&self, quotient: &[BiPoly; 2]) -> Result<Option<BigRational>> {
        let near = self.enclose_quotient(quotient, BITS_BEFORE_ALGEBRA)?;
        let Some(value) = near.and_then(|ball| ball.short_fraction()) else { return Ok(None) };
        let times = |p: &BiPoly, c: &BigInt| p.scaled(&IntPoly::constant(c.clone()));
        let level = &times(&quotient[0], value.denom()) - &times(&quotient[1], value.numer());
        Ok(self.point.is_zero_of(&level)?.then_some(value))
    }

    /// The exact value of a quotient whose denominator does not vanish here.
    fn value(&self, quotient: &[BiPoly; 2]) -> Result<RealAlgebraic> {
        if let Some(value) = self.short_value(quotient)? {
            return Ok(value.into());
        }
        let curve = self.point.curve();
        let values =
            values_along(&curve.div_exact(&curve.gcd(&quotient[1])?)?, quotient.each_ref())?;
        let enclose = |bits| self.enclose_quotient(quotient, bits);
        RealAlgebraic::root_within(&over_conjugates(&values, self.point.x())?, &enclose)
    }

    /// The exact value of a·x + b·y, where a and b are not both zero.
    pub fn height(&self, [a, b]: [BigInt; 2]) -> Result<RealAlgebraic> {
        let [a, b, zero] = [a, b, BigInt::ZERO].map(IntPoly::constant);
        if b.is_zero() {
            return self.point.x().image(&a.shifted(1), &IntPoly::one());
        }
        let quotient = [BiPoly::new(vec![a.shifted(1), b.clone()]), BiPoly::one()];
        if let Some(value) = self.short_value(&quotient)? {
            return Ok(value.into());
        }
        let HullEquation { curved, heading: [across, up], .. } = &*self.set;
        if !self.point.is_zero_of_all(&[&across.scaled(&a) + &up.scaled(&b), curved.clone()])? {
            return self.value(&quotient);
        }
        // A critical value is a root of a discriminant, whose degree is far lower.
        let y = BiPoly::new(vec![&zero - &a.shifted(1), IntPoly::one()]);
        let sheared =
            curved.compose_fraction(&y, &BiPoly::constant(b), curved.degree())?.transposed();
        let enclose = |bits| self.enclose_quotient(&quotient, bits);
        RealAlgebraic::root_within(&sheared.resultant(&sheared.derivative())?, &enclose)
    }

    /// The normal that a quotient names here, where its denominator does not vanish.
    pub fn normal(&self, quotient: [BiPoly; 2]) -> Result<NormalDirection> {
        NormalDirection::of_implicit(Box::new(QuotientNormal(self.clone(), quotient)))
    }

    /// For an upper quadrant: a dual curve that has the point's height among its branches.
    pub fn dual(&self, quadrant: Quadrant) -> Result<DualCurve> {
        let [x, y] = self.point.rational_coordinates()?;
        let abscissa =
            x.map_or_else(|| self.point.x().polynomial(), |x| Ok(IntPoly::with_root(&x).into()))?;
        let curve =
            y.map_or_else(|| self.point.curve().clone(), |y| BiPoly::in_y(&IntPoly::with_root(&y)));
        DualCurve::of_zeros(&curve, Some(&abscissa), quadrant)
    }
}

/// A polynomial in y that has the roots of `polynomial`(x, ·), which has no factor in x alone.
pub(super) fn over_conjugates(polynomial: &BiPoly, x: &RealAlgebraic) -> Result<IntPoly> {
    match x.to_rational()? {
        Some(x) => polynomial.at_x(&x),
        None => BiPoly::in_y(&*x.polynomial()?).resultant(&polynomial.transposed()),
    }
}

struct QuotientNormal(ZeroPoint, [BiPoly; 2]);

impl ImplicitNormal for QuotientNormal {
    fn enclose(&self, bits: u32) -> Result<Ball> {
        precisions(bits, |bits| self.0.enclose_quotient(&self.1, bits))
    }

    fn solve(&self, _own: &NormalDirection) -> Result<RealAlgebraic> {
        self.0.value(&self.1)
    }
}
