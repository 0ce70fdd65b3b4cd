//! The support function in one rational direction, from the sites. It serves implicit members,
//! which have no parameter to take a derivative in.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Signed;

use super::PlaneHull;
use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::support_point::SupportPoint;
use crate::error::{Error, Result};
use crate::hull::Support;
use crate::poly::IntPoly;
use crate::roots::{Real, RealAlgebraic, describe, enclosed_sign, search};

impl PlaneHull {
    /// For a direction that is not zero.
    pub fn support(&self, direction: [&BigRational; 2], digits: Option<u32>) -> Result<Support> {
        let (value, summits) = self.summits(direction)?;
        let mut points: Vec<[RealAlgebraic; 2]> = Vec::new();
        for summit in summits {
            let summit = summit.to_cut_point()?;
            let [x, y] = [summit.coordinate(0)?.clone(), summit.coordinate(1)?.clone()];
            let order = |i: usize| Ok(points[i][0].compare(&x)?.then(points[i][1].compare(&y)?));
            if let Err(place) = search(points.len(), &order)? {
                points.insert(place, [x, y]);
            }
        }
        let (value, value_box) = describe(&[&value], digits)?;
        let described = points.iter().map(|[x, y]| describe(&[x as &dyn Real, y], digits));
        let (points, boxes) = described.collect::<Result<_>>()?;
        Ok(Support { value: value[0], value_box, points, boxes })
    }

    /// Whether the line normal · point = offset touches the hull without cutting it.
    pub fn is_supported(&self, [a, b]: [&BigRational; 2], offset: &BigRational) -> Result<bool> {
        Ok(self.summits([a, b])?.0.compare_rational(offset)?.is_eq()
            || self.summits([&-a, &-b])?.0.compare_rational(&-offset)?.is_eq())
    }

    /// The greatest value of direction · point, and the support points that reach it.
    fn summits(&self, direction: [&BigRational; 2]) -> Result<(RealAlgebraic, Vec<SupportPoint>)> {
        let length = direction[0].abs() + direction[1].abs();
        let mut best: Vec<(SupportPoint, Quadrant, BigRational)> = Vec::new();
        for quadrant in Quadrant::ALL {
            let [base, rise] = quadrant.line::<BigRational>(direction);
            if base.is_negative() || (&base + &rise).is_negative() {
                continue;
            }
            let m = (base + rise) / &length;
            let normal = NormalDirection::of_algebraic(m.clone().into())?;
            for site in &self.sites {
                if let Some(arc) = site.as_arc()
                    && (arc.quadrant != quadrant
                        || normal.compare(&arc.normals[0])?.is_lt()
                        || normal.compare(&arc.normals[1])?.is_gt())
                {
                    continue;
                }
                let support = site.support(&normal)?;
                let order = match best.first() {
                    None => Ordering::Greater,
                    Some((other, ..)) => {
                        let lead = |bits| {
                            let offset = support.offset_from(other, bits)?;
                            Ok(quadrant.height(offset.each_ref(), &normal.ball(bits)?))
                        };
                        match enclosed_sign([64, super::FIRST_BITS], &lead)? {
                            Some(sign) => sign.cmp(&0),
                            None => support.compare_heights(other, quadrant, &m)?,
                        }
                    }
                };
                best.truncate(if order.is_gt() { 0 } else { usize::MAX });
                best.extend(order.is_ge().then(|| (support, quadrant, m.clone())));
            }
        }
        let (summit, quadrant, m) =
            best.first().ok_or_else(|| Error::internal("a hull has no site"))?;
        let [above, below] =
            [length.numer().clone(), length.denom() * m.denom()].map(IntPoly::constant);
        let value = summit.height(*quadrant, m)?.image(&above.shifted(1), &below)?;
        Ok((value, best.into_iter().map(|summit| summit.0).collect()))
    }
}
