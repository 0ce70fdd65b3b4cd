//! Breakpoints of the upper envelope: the normals of bitangents, and of the hull's other segments.
//!
//! Newton's method encloses one. Its polynomial, a resultant of two dual curves, is computed only
//! if enclosures cannot order it against another normal.

use num_rational::BigRational;

use super::normal::{ImplicitNormal, NormalDirection};
use super::quadrant::{Quadrant, rough_height};
use super::site::{CutCarrier, HullSite};
use super::{FIRST_BITS, newton};
use crate::error::Result;
use crate::number::Ball;
use crate::poly::IntPoly;
use crate::roots::{RealAlgebraic, fraction};

/// The one normal strictly inside a range at which two sites are equally high.
pub(super) struct EnvelopeBreakpoint {
    pub quadrant: Quadrant,
    /// The one that is higher before the crossing, and the one that is higher after it.
    pub sites: [HullSite; 2],
    pub range: [NormalDirection; 2],
}

impl ImplicitNormal for EnvelopeBreakpoint {
    fn enclose(&self, bits: u32) -> Result<Ball> {
        let [before, after] = &self.sites;
        // The derivative of a site's height is the rise of its support point.
        let rough_lead = |normal: f64| {
            let [a, b] = [before, after].map(|site| site.rough_line(self.quadrant, normal));
            let line = [b[0] - a[0], b[1] - a[1]];
            let lead = rough_height(line, normal);
            [if lead.contains(0.0) { 0.0 } else { lead.middle() }, line[1].middle()]
        };
        let lead = |normal: &Ball| {
            let at = NormalDirection::of_dyadic(normal.middle().clone());
            let [x, y] = after.inner_support(&at).offset_from(&before.inner_support(&at), bits)?;
            let [base, rise] = self.quadrant.line::<Ball>([&x, &y]);
            Ok([base.plus_product(normal, &rise), rise])
        };
        let guess =
            newton::guess(&rough_lead, self.range.each_ref().map(|end| end.rough().middle()));
        let ends = [self.range[0].ball(bits)?, self.range[1].ball(bits)?];
        newton::enclose(&lead, &ends, guess, bits)
    }

    fn solve(&self, own: &NormalDirection) -> Result<RealAlgebraic> {
        if let Some(value) = self.rational_in(&own.ball(2 * FIRST_BITS)?)? {
            return Ok(value.into());
        }
        let candidates = self.sites[0].possible_ties(&self.sites[1], self.quadrant)?;
        RealAlgebraic::among(&candidates, &|bits| own.ball(bits).map(Some))
    }
}

impl EnvelopeBreakpoint {
    pub fn into_normal(self) -> Result<NormalDirection> {
        match self.of_rational_points()? {
            Some(value) => NormalDirection::of_algebraic(value.into()),
            None => NormalDirection::of_implicit(Box::new(self)),
        }
    }

    /// The value, if both sites are corners at rational parameters.
    fn of_rational_points(&self) -> Result<Option<BigRational>> {
        let mut lines = Vec::new();
        for site in &self.sites {
            let HullSite::Corner(cut_point) = site else { return Ok(None) };
            let Some(t) = cut_point.at.known_rational() else { return Ok(None) };
            let CutCarrier::Chart(chart) = &cut_point.carrier else { return Ok(None) };
            let [base, rise] = chart.line(self.quadrant);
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
        let normal = NormalDirection::of_algebraic(value.clone().into())?;
        if self.range[0].compare(&normal)?.is_ge() || normal.compare(&self.range[1])?.is_ge() {
            return Ok(None);
        }
        let [a, b] = self.sites.each_ref().map(|site| site.inner_support(&normal));
        Ok(a.compare_heights(&b, self.quadrant, &value)?.is_eq().then_some(value))
    }
}
