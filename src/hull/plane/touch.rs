//! The point where a site meets its supporting line.

use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;

use super::FIRST_BITS;
use super::chart::{Best, Chart};
use super::quadrant::Quadrant;
use super::site::{Arc, Node};
use super::slope::Slope;
use crate::error::Result;
use crate::number::{Ball, precisions};
use crate::poly::IntPoly;
use crate::roots::{Real, RealAlgebraic};

/// A point of a curve. Clones share their refinement.
#[derive(Clone)]
pub(super) enum Touch {
    Node(Rc<Node>),
    Tangent(Rc<Tangent>),
}

/// The point inside an arc that has a given slope.
pub(super) struct Tangent {
    arc: Rc<Arc>,
    slope: Slope,
    /// The parameter and the point.
    enclosure: Best<(Ball, [Ball; 2])>,
}

impl Touch {
    pub fn tangent(arc: &Rc<Arc>, slope: &Slope) -> Self {
        let (arc, slope) = (arc.clone(), slope.clone());
        Self::Tangent(Rc::new(Tangent { arc, slope, enclosure: Best::default() }))
    }

    pub fn chart(&self) -> &Rc<Chart> {
        match self {
            Self::Node(node) => &node.chart,
            Self::Tangent(tangent) => tangent.arc.chart(),
        }
    }

    pub fn as_node(&self) -> Option<&Rc<Node>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// Encloses the parameter of the chart, working with at least `bits` bits.
    pub fn parameter(&self, bits: u32) -> Result<Ball> {
        match self {
            Self::Node(node) => node.at.ball(bits),
            Self::Tangent(tangent) => Ok(tangent.enclose(bits)?.0),
        }
    }

    /// Encloses the point, working with at least `bits` bits.
    pub fn point(&self, bits: u32) -> Result<[Ball; 2]> {
        match self {
            Self::Node(node) => node.point(bits),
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
        if let (Self::Node(a), Self::Node(b)) = (self, other) {
            if Rc::ptr_eq(a, b) {
                return Ok(true);
            }
            if a.rough.iter().zip(b.rough).any(|(a, b)| a.intersection(b).is_none()) {
                return Ok(false);
            }
        }
        let is_rational = |touch: &Self| touch.rational_node().is_some();
        if !(is_rational(self) && is_rational(other)) {
            for bits in [FIRST_BITS, 2 * FIRST_BITS] {
                if self.offset_from(other, bits)?.iter().any(Ball::excludes_zero) {
                    return Ok(false);
                }
            }
        }
        let (a, b) = (self.to_node()?, other.to_node()?);
        let agree = |axis| Ok(a.coordinate(axis)?.compare(b.coordinate(axis)?)?.is_eq());
        Ok(agree(0)? && agree(1)?)
    }

    /// The node, if this is one and its parameter is known to be rational.
    pub fn rational_node(&self) -> Option<&Rc<Node>> {
        self.as_node().filter(|node| node.at.known_rational().is_some())
    }

    /// The exact order of two heights at a rational slope.
    pub fn compare_heights(
        &self,
        other: &Self,
        quadrant: Quadrant,
        slope: &BigRational,
    ) -> Result<Ordering> {
        let height = |touch: &Self| {
            let (chart, [base, rise]) = (touch.chart(), touch.chart().line(quadrant));
            let numerator = &base.scaled(slope.denom()) + &rise.scaled(slope.numer());
            touch.to_node()?.at.image(&numerator, &chart.position[2])
        };
        height(self)?.compare(&height(other)?)
    }

    /// The same point with an exact parameter. This costs a polynomial whose degree is the
    /// heading's times the slope's.
    pub fn to_node(&self) -> Result<Rc<Node>> {
        let tangent = match self {
            Self::Node(node) => return Ok(node.clone()),
            Self::Tangent(tangent) => tangent,
        };
        let [numerator, denominator] = self.chart().slope(tangent.arc.quadrant);
        let defining = tangent.slope.exact()?.polynomial();
        let pulled = defining.compose_fraction(&numerator, &denominator, defining.degree())?;
        let at = RealAlgebraic::root_within(&pulled, &|bits| self.parameter(bits).map(Some))?;
        Node::new(self.chart(), at, false)
    }

    /// Whether a polynomial vanishes at the parameter.
    pub fn is_root_of(&self, polynomial: &IntPoly) -> Result<bool> {
        let tangent = match self {
            Self::Node(node) => return node.at.is_root_of(polynomial),
            Self::Tangent(tangent) => tangent,
        };
        let (arc, t) = (&tangent.arc, self.parameter(FIRST_BITS)?);
        if let Some(sign) = polynomial.enclose(&t)?.sign() {
            return Ok(sign == 0);
        }
        for root in RealAlgebraic::roots(polynomial)? {
            if root.ball(FIRST_BITS)?.may_meet(&t) && arc.holds(&root)? {
                let slope = Slope::of_quotient(self.chart().slope(arc.quadrant), &root)?;
                if slope.compare(&tangent.slope)?.is_eq() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The exact sign of a polynomial at the parameter.
    pub fn sign_of(&self, polynomial: &IntPoly) -> Result<i8> {
        let enclose = |bits| polynomial.enclose(&self.parameter(bits)?);
        Quantity { touch: self, zeros: polynomial, enclose: &enclose }.sign()
    }
}

impl Tangent {
    fn enclose(&self, bits: u32) -> Result<(Ball, [Ball; 2])> {
        let bits = bits.max(FIRST_BITS);
        let attempt = |bits| {
            let t = self.arc.contact(&self.slope.ball(bits)?, bits)?;
            Ok(self.arc.chart().point(&t, bits)?.map(|point| (t, point)))
        };
        self.enclosure.get(bits, &|| precisions(bits, attempt))
    }
}

/// A number that belongs to a touch, and is zero just when its parameter is a root of `zeros`.
pub(super) struct Quantity<'a> {
    pub touch: &'a Touch,
    pub zeros: &'a IntPoly,
    pub enclose: &'a dyn Fn(u32) -> Result<Ball>,
}

impl Real for Quantity<'_> {
    fn ball(&self, bits: u32) -> Result<Ball> {
        let mut may_be_zero = true;
        precisions((bits + 16).max(FIRST_BITS), |working| {
            let value = (self.enclose)(working)?;
            if value.is_accurate(bits) {
                return Ok(Some(value.with_precision(working)));
            }
            let is_zero = !value.excludes_zero()
                && std::mem::take(&mut may_be_zero)
                && self.touch.is_root_of(self.zeros)?;
            Ok(is_zero.then(|| Ball::zero().with_precision(bits)))
        })
    }
}
