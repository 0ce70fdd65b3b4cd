//! Whether a rational point is in the hull.
//!
//! It is inside if the hull is higher at every normal. The hull's *lead*, its support function less
//! the point's height, is convex within a quadrant. So the lead is least where its derivative changes
//! sign, which is where the rise of the support point passes the point's own.

use num_rational::BigRational;
use serde::Serialize;

use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::support_point::SupportPoint;
use super::{PlaneHull, Stretch};
use crate::error::{Error, Result};
use crate::poly::IntPoly;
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
        let mut least = 1;
        for stretches in self.stretches.chunk_by(|a, b| a.quadrant == b.quadrant) {
            least = least.min(least_lead(stretches, point)?);
        }
        Ok(match least {
            1 => Containment::Inside,
            0 => Containment::On,
            _ => Containment::Outside,
        })
    }
}

/// The sign of the least lead of the hull over the point, within one quadrant.
fn least_lead(stretches: &[Stretch], point: &[BigRational; 2]) -> Result<i8> {
    let (quadrant, count) = (stretches[0].quadrant, 2 * stretches.len());
    let support = |index: usize| &stretches[index / 2].supports[index % 2];
    let place = search(count, &|index| {
        let [_, rise] = relative_line(support(index), quadrant, point);
        Ok(sign_over_weight(support(index), &rise)?.cmp(&0))
    })?;
    let index = match place {
        Err(index) if index % 2 == 1 => return lead_inside(&stretches[index / 2], point),
        Ok(index) | Err(index) => index.min(count - 1),
    };
    let (support, normal) = (support(index), &stretches[index / 2].normals[index % 2]);
    let [base, rise] = relative_line(support, quadrant, point);
    let Some(cut_point) = support.as_cut_point() else {
        let [numerator, denominator] = support.chart().normal(quadrant);
        let lead = &(&base * &denominator) + &(&rise * &numerator);
        return Ok(sign_over_weight(support, &lead)? * support.sign_of(&denominator)?);
    };
    match sign_over_weight(support, &rise)? {
        0 => sign_over_weight(support, &base),
        sign => Ok(sign
            * normal.compare(&NormalDirection::of_quotient([-&base, rise], &cut_point.at)?)? as i8),
    }
}

/// The sign of the lead at the point of an arc that has the same rise.
fn lead_inside(stretch: &Stretch, point: &[BigRational; 2]) -> Result<i8> {
    let [base, rise] = relative_line(&stretch.supports[0], stretch.quadrant, point);
    if let Some(arc) = stretch.site.as_arc() {
        for root in RealAlgebraic::roots(&rise)? {
            if arc.holds(&root)? {
                return Ok(root.sign_of(&base)? * root.sign_of(&arc.chart().position[2])?);
            }
        }
    }
    Err(Error::internal("an arc of the hull skips a value"))
}

/// The base and rise of the vector from `point` to the support point's curve, times a positive
/// multiple of w.
fn relative_line(
    support: &SupportPoint,
    quadrant: Quadrant,
    [a, b]: &[BigRational; 2],
) -> [IntPoly; 2] {
    let [x, y, w] = &support.chart().position;
    let offset = |p: &IntPoly, own: &BigRational, other: &BigRational| {
        (&p.scaled(own.denom()) - &w.scaled(own.numer())).scaled(other.denom())
    };
    quadrant.line::<IntPoly>([&offset(x, a, b), &offset(y, b, a)])
}

fn sign_over_weight(support: &SupportPoint, numerator: &IntPoly) -> Result<i8> {
    Ok(support.sign_of(numerator)? * support.sign_of(&support.chart().position[2])?)
}
