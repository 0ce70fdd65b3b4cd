//! Slopes: algebraic numbers whose polynomials are found only if enclosures cannot order them.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;

use super::chart::Best;
use super::quadrant::{Quadrant, rough_height};
use super::site::Site;
use super::{FIRST_BITS, dual, newton};
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, precisions};
use crate::once::get_or_try;
use crate::poly::IntPoly;
use crate::roots::{RationalValue, Real, RealAlgebraic, fraction};

/// Names a normal within a quadrant. Clones share their refinement.
#[derive(Clone)]
pub(super) struct Slope(Rc<Shared>);

struct Shared {
    origin: Origin,
    rough: Interval,
    ball: Best<Ball>,
    exact: OnceCell<RealAlgebraic>,
}

enum Origin {
    Dyadic(Dyadic),
    Algebraic(RealAlgebraic),
    Value(RationalValue),
    Crossing(Box<Crossing>),
}

/// The one slope strictly inside a range at which two sites are equally high.
pub(super) struct Crossing {
    pub quadrant: Quadrant,
    /// The one that is higher before the crossing, and the one that is higher after it.
    pub sites: [Site; 2],
    pub range: [Slope; 2],
}

impl Slope {
    fn new(origin: Origin, rough: Interval, ball: Best<Ball>) -> Self {
        Self(Rc::new(Shared { origin, rough, ball, exact: OnceCell::new() }))
    }

    pub fn of_double(value: f64) -> Self {
        Self::new(Origin::Dyadic(Dyadic::from_f64(value)), Interval::point(value), Best::default())
    }

    pub fn of_dyadic(value: Dyadic) -> Self {
        let rough = Ball::exact(value.clone(), 0).to_interval();
        Self::new(Origin::Dyadic(value), rough, Best::default())
    }

    pub fn of_algebraic(value: RealAlgebraic) -> Result<Self> {
        let rough = value.ball(56)?.to_interval();
        Ok(Self::new(Origin::Algebraic(value), rough, Best::default()))
    }

    /// A quotient, at a number where its denominator does not vanish.
    pub fn of_quotient(quotient: [IntPoly; 2], at: &RealAlgebraic) -> Result<Self> {
        if at.known_rational().is_some() {
            return Self::of_algebraic(at.image(&quotient[0], &quotient[1])?);
        }
        let value = RationalValue::new(Rc::new(quotient), at.clone());
        let rough = value.ball(50)?.to_interval();
        Ok(Self::new(Origin::Value(value), rough, Best::default()))
    }

    pub fn of_crossing(crossing: Crossing) -> Result<Self> {
        if let Some(value) = crossing.of_rational_points()? {
            return Self::of_algebraic(value.into());
        }
        let ball = Best::default();
        let rough = ball.get(FIRST_BITS, &|| crossing.enclose(FIRST_BITS))?.to_interval();
        Ok(Self::new(Origin::Crossing(Box::new(crossing)), rough, ball))
    }

    /// A short slope well inside the range from this one to a greater one.
    pub fn between(&self, high: &Self) -> Result<Self> {
        precisions(FIRST_BITS, |bits| {
            let (low, high) = (self.ball(bits)?.high(), high.ball(bits)?.low());
            Ok((low < high).then(|| Self::of_dyadic(low.simple_between(&high))))
        })
    }

    pub fn rough(&self) -> Interval {
        self.0.rough
    }

    /// An enclosure, whose radius tends to zero as the bits grow.
    pub fn ball(&self, bits: u32) -> Result<Ball> {
        self.0.ball.get(bits, &|| match &self.0.origin {
            Origin::Dyadic(value) => value.ball(bits),
            Origin::Algebraic(value) => value.ball(bits),
            Origin::Value(value) => value.ball(bits),
            Origin::Crossing(crossing) => match self.known_rational() {
                Some(value) => Ok(Ball::from_rational(&value, bits)),
                None => crossing.enclose(bits),
            },
        })
    }

    /// The value, if it is known to be rational.
    pub fn known_rational(&self) -> Option<BigRational> {
        match &self.0.origin {
            Origin::Dyadic(value) => Some(value.to_rational()),
            Origin::Algebraic(value) => value.known_rational().cloned(),
            _ => self.0.exact.get()?.known_rational().cloned(),
        }
    }

    pub fn exact(&self) -> Result<&RealAlgebraic> {
        get_or_try(&self.0.exact, || match &self.0.origin {
            Origin::Dyadic(value) => Ok(value.to_rational().into()),
            Origin::Algebraic(value) => Ok(value.clone()),
            Origin::Value(value) => value.exact().cloned(),
            Origin::Crossing(crossing) => {
                if let Some(value) = crossing.rational_in(&self.ball(2 * FIRST_BITS)?)? {
                    return Ok(value.into());
                }
                let [a, b] = &crossing.sites;
                let candidates = dual::meetings(a, b, crossing.quadrant)?;
                RealAlgebraic::among(&candidates, &|bits| self.ball(bits).map(Some))
            }
        })
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        let (a, b) = (self.rough(), other.rough());
        if Rc::ptr_eq(&self.0, &other.0) || (a == b && a.width() == 0.0) {
            return Ok(Ordering::Equal);
        }
        if a.high() < b.low() || b.high() < a.low() {
            return Ok(if a.high() < b.low() { Ordering::Less } else { Ordering::Greater });
        }
        if self.known_rational().is_none() || other.known_rational().is_none() {
            for bits in [FIRST_BITS, 2 * FIRST_BITS] {
                if let Some(sign) = (&self.ball(bits)? - &other.ball(bits)?).sign() {
                    return Ok(sign.cmp(&0));
                }
            }
        }
        self.exact()?.compare(other.exact()?)
    }
}

impl Crossing {
    fn enclose(&self, bits: u32) -> Result<Ball> {
        let [before, after] = &self.sites;
        // The derivative of a site's height is the rise of its touch.
        let rough_lead = |slope: f64| {
            let [a, b] = [before, after].map(|site| site.rough_line(self.quadrant, slope));
            let line = [b[0] - a[0], b[1] - a[1]];
            let lead = rough_height(line, slope);
            [if lead.contains(0.0) { 0.0 } else { lead.middle() }, line[1].middle()]
        };
        let lead = |slope: &Ball| {
            let at = Slope::of_dyadic(slope.middle().clone());
            let [x, y] = after.inner_touch(&at).offset_from(&before.inner_touch(&at), bits)?;
            let [base, rise] = self.quadrant.line::<Ball>([&x, &y]);
            Ok([base.plus_product(slope, &rise), rise])
        };
        let guess =
            newton::guess(&rough_lead, self.range.each_ref().map(|end| end.rough().middle()));
        let ends = [self.range[0].ball(bits)?, self.range[1].ball(bits)?];
        newton::enclose(&lead, &ends, guess, bits)
    }

    /// The value, if both sites are corners at rational parameters.
    fn of_rational_points(&self) -> Result<Option<BigRational>> {
        let mut lines = Vec::new();
        for site in &self.sites {
            let Site::Corner(node) = site else { return Ok(None) };
            let Some(t) = node.at.known_rational() else { return Ok(None) };
            let (chart, [base, rise]) = (&node.chart, node.chart.line(self.quadrant));
            let at = |p: &IntPoly| p.evaluate_fraction(t.numer(), t.denom(), chart.degree());
            lines.push([at(&base)?, at(&rise)?, at(&chart.position[2])?]);
        }
        let gap = |part: usize| &lines[0][part] * &lines[1][2] - &lines[1][part] * &lines[0][2];
        Ok(Some(fraction(-gap(0), &gap(1))))
    }

    /// The value, if it is the simplest fraction in `ball`. This spares symmetric curves of high
    /// degree their discriminant.
    fn rational_in(&self, ball: &Ball) -> Result<Option<BigRational>> {
        let Some(value) = ball.short_fraction() else { return Ok(None) };
        let slope = Slope::of_algebraic(value.clone().into())?;
        if self.range[0].compare(&slope)?.is_ge() || slope.compare(&self.range[1])?.is_ge() {
            return Ok(None);
        }
        let [a, b] = self.sites.each_ref().map(|site| site.inner_touch(&slope));
        Ok(a.compare_heights(&b, self.quadrant, &value)?.is_eq().then_some(value))
    }
}
