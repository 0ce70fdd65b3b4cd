//! Whether a rational point is in the hull.
//!
//! It is inside if the hull is higher at every normal. The hull's *lead*, its support function less
//! the point's height, is convex within a quadrant. So the lead is least where its derivative changes
//! sign, which is where the rise of the support point passes the point's own.

use num_rational::BigRational;
use serde::Serialize;

use super::chart::HullChart;
use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::site::CutCarrier;
use super::support_point::SupportPoint;
use super::zero_set::{HullEquation, linear_form};
use super::{PlaneHull, Stretch};
use crate::error::{Error, Result};
use crate::hull::scale::{LOCATION_BITS, too_near};
use crate::number::sign_of;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{RealAlgebraic, search};

/// Where a point is with respect to a convex hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Containment {
    /// In its interior.
    Inside,
    /// On its boundary. A hull with no area is all boundary.
    On,
    /// Not in it.
    Outside,
}

impl PlaneHull {
    /// The answer is exact.
    pub fn locate(&self, point: &[BigRational; 2]) -> Result<Containment> {
        if self.scales.fixes(point) {
            return self
                .locate_between([point, point])
                .map(|found| found.unwrap_or(Containment::On));
        }
        for bits in LOCATION_BITS {
            let preimage = self.scales.preimage(point, bits)?;
            let low = [0, 1].map(|axis| preimage[axis].low().to_rational());
            let high = [0, 1].map(|axis| preimage[axis].high().to_rational());
            if let Some(found) = self.locate_between([&low, &high])? {
                return Ok(found);
            }
        }
        if self.has_on_an_arc(point)? { Ok(Containment::On) } else { Err(too_near()) }
    }

    /// True only if a point is on an arc of the stretched boundary. That is found wherever the
    /// factors of the axes are square roots of rationals.
    fn has_on_an_arc(&self, point: &[BigRational; 2]) -> Result<bool> {
        let (Some(wider), Some(taller)) = (self.scales.square(0)?, self.scales.square(1)?) else {
            return Ok(false);
        };
        let squares = [&point[0] * &point[0] / wider, &point[1] * &point[1] / taller];
        for Stretch { site, quadrant, normals, .. } in &self.stretches {
            let Some(arc) = site.as_arc() else { continue };
            let (chart, [low, high]) = (site.anchor().chart()?, arc.sorted_ends());
            let position = &chart.position;
            let [across, up] = [0, 1].map(|axis| {
                &position[axis].pow(2).scaled(squares[axis].denom())
                    - &position[2].pow(2).scaled(squares[axis].numer())
            });
            for t in RealAlgebraic::roots(&across.gcd(&up)?)? {
                let mut is_here = low.at.compare(&t)?.is_le() && t.compare(&high.at)?.is_le();
                for axis in 0..2 {
                    is_here = is_here
                        && t.sign_of(&position[axis])? * t.sign_of(&position[2])?
                            == sign_of(point[axis].numer());
                }
                if is_here {
                    let normal = NormalDirection::of_quotient(chart.normal(*quadrant), &t)?;
                    if normals[0].compare(&normal)?.is_le() && normal.compare(&normals[1])?.is_le()
                    {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    /// For the box with these two corners: whether it is all inside, or all beyond one line.
    fn locate_between(&self, corners: [&[BigRational; 2]; 2]) -> Result<Option<Containment>> {
        let mut is_inside = true;
        for stretches in self.stretches.chunk_by(|a, b| a.quadrant == b.quadrant) {
            // One corner is the highest at every normal of the quadrant, and its opposite the lowest.
            let top = [[1, 1], [0, 1], [0, 0], [1, 0]][stretches[0].quadrant.index()];
            let corner = |flip: usize| [0, 1].map(|axis| corners[top[axis] ^ flip][axis].clone());
            let lead = least_lead(stretches, &corner(0))?;
            if lead < 0 && (corners[0] == corners[1] || least_lead(stretches, &corner(1))? < 0) {
                return Ok(Some(Containment::Outside));
            }
            is_inside &= lead > 0;
        }
        Ok(is_inside.then_some(Containment::Inside))
    }
}

/// The sign of the least lead of the hull over the point, within one quadrant.
fn least_lead(stretches: &[Stretch], point: &[BigRational; 2]) -> Result<i8> {
    let (quadrant, count) = (stretches[0].quadrant, 2 * stretches.len());
    let support = |index: usize| &stretches[index / 2].supports[index % 2];
    let place = search(count, &|index| {
        let sign = match &support(index).anchor().carrier {
            CutCarrier::Chart(chart) => {
                sign_over_weight(support(index), &relative_line(chart, quadrant, point)[1])
            }
            CutCarrier::Zeros(_) => {
                support(index).sign_in_plane(&relative_forms(quadrant, point)[1])
            }
        };
        Ok(sign?.cmp(&0))
    })?;
    let index = match place {
        Err(index) if index % 2 == 1 => return lead_inside(&stretches[index / 2], point),
        Ok(index) | Err(index) => index.min(count - 1),
    };
    let (support, normal) = (support(index), &stretches[index / 2].normals[index % 2]);
    let chart = match &support.anchor().carrier {
        CutCarrier::Chart(chart) => chart,
        CutCarrier::Zeros(zero) => {
            return implicit_lead(&zero.set, support, (quadrant, normal), point);
        }
    };
    let [base, rise] = relative_line(chart, quadrant, point);
    let Some(cut_point) = support.as_cut_point() else {
        let [numerator, denominator] = chart.normal(quadrant);
        let lead = &(&base * &denominator) + &(&rise * &numerator);
        return Ok(sign_over_weight(support, &lead)? * support.sign_of(&denominator)?);
    };
    match sign_over_weight(support, &rise)? {
        0 => sign_over_weight(support, &base),
        sign => Ok(sign
            * normal.compare(&NormalDirection::of_quotient([-&base, rise], &cut_point.at)?)? as i8),
    }
}

/// The sign of the lead at a support point of an implicit curve, for its normal.
fn implicit_lead(
    set: &HullEquation,
    support: &SupportPoint,
    (quadrant, normal): (Quadrant, &NormalDirection),
    point: &[BigRational; 2],
) -> Result<i8> {
    let [base, rise] = relative_forms(quadrant, point);
    let Some(cut_point) = support.as_cut_point() else {
        let [numerator, denominator] = set.normal(quadrant);
        let lead = &(&base * &denominator) + &(&rise * &numerator);
        return Ok(support.sign_in_plane(&lead)? * support.sign_in_plane(&denominator)?);
    };
    match support.sign_in_plane(&rise)? {
        0 => support.sign_in_plane(&base),
        sign => Ok(sign * normal.compare(&cut_point.as_zero()?.normal([-&base, rise])?)? as i8),
    }
}

/// The sign of the lead at the point of an arc that has the same rise.
fn lead_inside(stretch: &Stretch, point: &[BigRational; 2]) -> Result<i8> {
    match (stretch.site.as_arc(), &stretch.site.anchor().carrier) {
        (Some(arc), CutCarrier::Chart(chart)) => {
            let [base, rise] = relative_line(chart, stretch.quadrant, point);
            for root in RealAlgebraic::roots(&rise)? {
                if arc.holds(&root)? {
                    return Ok(root.sign_of(&base)? * root.sign_of(&chart.position[2])?);
                }
            }
        }
        (Some(arc), CutCarrier::Zeros(zero)) => {
            let [base, rise] = relative_forms(stretch.quadrant, point);
            for x in RealAlgebraic::roots(&zero.set.curved.resultant(&rise)?)? {
                if arc.holds(&x)? {
                    let here = SupportPoint::Cut(arc.cut_at(x)?);
                    if here.sign_in_plane(&rise)? == 0 {
                        return here.sign_in_plane(&base);
                    }
                }
            }
        }
        (None, _) => {}
    }
    Err(Error::internal("an arc of the hull skips a value"))
}

/// The base and rise of the vector from `point` to a curve, times a positive
/// multiple of w.
fn relative_line(chart: &HullChart, quadrant: Quadrant, [a, b]: &[BigRational; 2]) -> [IntPoly; 2] {
    let [x, y, w] = &chart.position;
    let offset = |p: &IntPoly, own: &BigRational, other: &BigRational| {
        (&p.scaled(own.denom()) - &w.scaled(own.numer())).scaled(other.denom())
    };
    quadrant.line::<IntPoly>([&offset(x, a, b), &offset(y, b, a)])
}

/// The base and rise of the vector from `point` to (x, y), times a positive number.
fn relative_forms(quadrant: Quadrant, [a, b]: &[BigRational; 2]) -> [BiPoly; 2] {
    let unit = a.denom() * b.denom();
    let across = linear_form([unit.clone(), 0.into(), -a.numer() * b.denom()]);
    quadrant.line::<BiPoly>([&across, &linear_form([0.into(), unit, -b.numer() * a.denom()])])
}

fn sign_over_weight(support: &SupportPoint, numerator: &IntPoly) -> Result<i8> {
    Ok(support.sign_of(numerator)? * support.sign_of(&support.anchor().chart()?.position[2])?)
}
