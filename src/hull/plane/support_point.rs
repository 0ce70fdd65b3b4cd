//! Support points: where a site meets its supporting line with a given outward normal.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::FIRST_BITS;

use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::site::{ConvexArc, CutCarrier, CutPoint, HullSite};
use super::zero_set::over_conjugates;
use crate::error::Result;
use crate::number::{Ball, precisions};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{BestEnclosure, LazyReal, Real, RealAlgebraic};

/// A point of a curve. Clones share their refinement.
#[derive(Clone)]
pub(super) enum SupportPoint {
    Cut(Rc<CutPoint>),
    Tangent(Rc<TangentPoint>),
}

/// The point inside an arc that has a given normal.
pub(super) struct TangentPoint {
    arc: Rc<ConvexArc>,
    normal: NormalDirection,
    /// The parameter and the point.
    enclosure: BestEnclosure<(Ball, [Ball; 2])>,
}

impl HullSite {
    /// The highest point at a normal of the site's range.
    pub fn support(&self, normal: &NormalDirection) -> Result<SupportPoint> {
        if let Self::Arc(arc) = self {
            for (end, own) in arc.ends.iter().zip(&arc.normals) {
                if own.compare(normal)?.is_eq() {
                    return Ok(SupportPoint::Cut(end.clone()));
                }
            }
        }
        Ok(self.inner_support(normal))
    }

    /// As [`support`](Self::support), for a normal that is known to be at neither end of the range.
    pub fn inner_support(&self, normal: &NormalDirection) -> SupportPoint {
        match self {
            Self::Corner(cut_point) => SupportPoint::Cut(cut_point.clone()),
            Self::Arc(arc) => SupportPoint::tangent(arc, normal),
        }
    }
}

impl SupportPoint {
    fn tangent(arc: &Rc<ConvexArc>, normal: &NormalDirection) -> Self {
        let (arc, normal) = (arc.clone(), normal.clone());
        Self::Tangent(Rc::new(TangentPoint { arc, normal, enclosure: BestEnclosure::default() }))
    }

    /// The point itself, or an end of its arc.
    pub fn anchor(&self) -> &CutPoint {
        match self {
            Self::Cut(cut_point) => cut_point,
            Self::Tangent(tangent) => &tangent.arc.ends[0],
        }
    }

    pub fn as_cut_point(&self) -> Option<&Rc<CutPoint>> {
        if let Self::Cut(cut_point) = self { Some(cut_point) } else { None }
    }

    /// Encloses the parameter of the chart, working with at least `bits` bits.
    pub fn parameter(&self, bits: u32) -> Result<Ball> {
        match self {
            Self::Cut(cut_point) => cut_point.at.ball(bits),
            Self::Tangent(tangent) => Ok(tangent.enclose(bits)?.0),
        }
    }

    /// Encloses the point, working with at least `bits` bits.
    pub fn point(&self, bits: u32) -> Result<[Ball; 2]> {
        match self {
            Self::Cut(cut_point) => cut_point.point(bits),
            Self::Tangent(tangent) => Ok(tangent.enclose(bits)?.1),
        }
    }

    /// Encloses the vector from `origin` to here.
    pub fn offset_from(&self, origin: &Self, bits: u32) -> Result<[Ball; 2]> {
        let ([x, y], [a, b]) = (self.point(bits)?, origin.point(bits)?);
        Ok([&x - &a, &y - &b])
    }

    /// Whether the two are one point of the plane.
    pub fn is_at(&self, other: &Self) -> Result<bool> {
        if let (Self::Cut(a), Self::Cut(b)) = (self, other) {
            if Rc::ptr_eq(a, b) {
                return Ok(true);
            }
            if a.rough.iter().zip(b.rough).any(|(a, b)| a.intersection(b).is_none()) {
                return Ok(false);
            }
        }
        let is_rational = |support: &Self| support.rational_cut_point().is_some();
        if !(is_rational(self) && is_rational(other)) {
            for bits in [FIRST_BITS, 2 * FIRST_BITS] {
                if self.offset_from(other, bits)?.iter().any(Ball::excludes_zero) {
                    return Ok(false);
                }
            }
        }
        let (a, b) = (self.to_cut_point()?, other.to_cut_point()?);
        let agree = |axis| Ok(a.coordinate(axis)?.compare(b.coordinate(axis)?)?.is_eq());
        Ok(agree(0)? && agree(1)?)
    }

    /// The cut point, if this is one and its parameter is known to be rational.
    pub fn rational_cut_point(&self) -> Option<&Rc<CutPoint>> {
        self.as_cut_point().filter(|cut_point| cut_point.at.known_rational().is_some())
    }

    /// The exact order of two heights at a rational normal.
    pub fn compare_heights(
        &self,
        other: &Self,
        quadrant: Quadrant,
        normal: &BigRational,
    ) -> Result<Ordering> {
        self.height(quadrant, normal)?.compare(&other.height(quadrant, normal)?)
    }

    /// The exact height at a rational normal, times the normal's denominator.
    pub fn height(&self, quadrant: Quadrant, normal: &BigRational) -> Result<RealAlgebraic> {
        let cut_point = self.to_cut_point()?;
        match &cut_point.carrier {
            CutCarrier::Chart(chart) => {
                let [base, rise] = chart.line(quadrant);
                let numerator = &base.scaled(normal.denom()) + &rise.scaled(normal.numer());
                cut_point.at.image(&numerator, &chart.position[2])
            }
            CutCarrier::Zeros(zero) => zero.height([[1, 0], [0, 1]].map(|unit| {
                let [base, rise] = quadrant.line::<BigInt>(unit.map(BigInt::from).each_ref());
                base * normal.denom() + rise * normal.numer()
            })),
        }
    }

    /// The same point with an exact parameter. This costs a polynomial whose degree is the
    /// heading's times the normal's.
    pub fn to_cut_point(&self) -> Result<Rc<CutPoint>> {
        let tangent = match self {
            Self::Cut(cut_point) => return Ok(cut_point.clone()),
            Self::Tangent(tangent) => tangent,
        };
        let (quadrant, normal) = (tangent.arc.quadrant, tangent.normal.exact()?);
        let pulled = match &self.anchor().carrier {
            CutCarrier::Chart(chart) => {
                let ([numerator, denominator], defining) =
                    (chart.normal(quadrant), normal.polynomial()?);
                defining.compose_fraction(&numerator, &denominator, defining.degree())?
            }
            CutCarrier::Zeros(zero) => {
                over_conjugates(&zero.set.normals(quadrant)?.transposed(), normal)?
            }
        };
        tangent
            .arc
            .cut_at(RealAlgebraic::root_within(&pulled, &|bits| self.parameter(bits).map(Some))?)
    }

    /// The exact sign of a polynomial in x and y, at a point of an implicit curve.
    pub fn sign_in_plane(&self, polynomial: &BiPoly) -> Result<i8> {
        let [x, y] = self.point(FIRST_BITS)?;
        let exact = || self.to_cut_point()?.as_zero()?.point.sign_of(polynomial);
        polynomial.enclose(&x, &y)?.sign().map_or_else(exact, Ok)
    }

    /// Whether the coordinate on an axis is zero.
    pub fn is_on_axis(&self, axis: usize) -> Result<bool> {
        match &self.anchor().carrier {
            CutCarrier::Chart(chart) => self.is_root_of(&chart.position[axis]),
            CutCarrier::Zeros(_) => {
                Ok(self.sign_in_plane(&BiPoly::from_terms([(1 - axis, axis, 1.into())]))? == 0)
            }
        }
    }

    /// Whether a polynomial vanishes at the parameter.
    pub fn is_root_of(&self, polynomial: &IntPoly) -> Result<bool> {
        let tangent = match self {
            Self::Cut(cut_point) => return cut_point.at.is_root_of(polynomial),
            Self::Tangent(tangent) => tangent,
        };
        let (arc, t) = (&tangent.arc, self.parameter(FIRST_BITS)?);
        if let Some(sign) = polynomial.enclose(&t)?.sign() {
            return Ok(sign == 0);
        }
        for root in RealAlgebraic::roots(polynomial)? {
            if root.ball(FIRST_BITS)?.may_meet(&t) && arc.holds(&root)? {
                let normal = match &self.anchor().carrier {
                    CutCarrier::Chart(chart) => {
                        NormalDirection::of_quotient(chart.normal(arc.quadrant), &root)?
                    }
                    CutCarrier::Zeros(zero) => {
                        arc.cut_at(root)?.as_zero()?.normal(zero.set.normal(arc.quadrant))?
                    }
                };
                if normal.compare(&tangent.normal)?.is_eq() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The exact sign of a polynomial at the parameter.
    pub fn sign_of(&self, polynomial: &IntPoly) -> Result<i8> {
        let enclose = |bits| polynomial.enclose(&self.parameter(bits)?);
        quantity(&enclose, &|| self.is_root_of(polynomial)).sign()
    }
}

/// A number that belongs to a support point.
pub(super) fn quantity<'a>(
    enclose: &'a dyn Fn(u32) -> Result<Ball>,
    is_zero: &'a dyn Fn() -> Result<bool>,
) -> impl Real {
    let attempt = move |bits: u32| {
        let bits = bits.max(FIRST_BITS);
        Ok(Some(enclose(bits)?.with_precision(bits)))
    };
    LazyReal::new(attempt, is_zero)
}

impl TangentPoint {
    fn enclose(&self, bits: u32) -> Result<(Ball, [Ball; 2])> {
        let bits = bits.max(FIRST_BITS);
        let attempt = |bits| {
            let t = self.arc.contact(&self.normal.ball(bits)?, bits)?;
            Ok(self.arc.point(&t, bits)?.map(|point| (t, point)))
        };
        self.enclosure.get(bits, &|| precisions(bits, attempt))
    }
}
