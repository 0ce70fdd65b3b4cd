//! A parametrization with its domain, and changes of parameter that keep what is traced.

use num_rational::BigRational;

use super::{Domain, ExactParameter, Parametrization, RationalFunction};
use crate::error::Result;
use crate::exact::Range;
use crate::input::RationalCurve;

/// The points that a parametrization reaches on a domain.
#[derive(Clone, Debug)]
pub struct TracedCurve {
    /// The coordinates.
    pub map: Parametrization,
    /// The parameters. Poles among them reach no point.
    pub domain: Domain,
}

impl TracedCurve {
    /// The curve as it was typed, in lowest terms.
    pub fn new(curve: &RationalCurve) -> Result<Self> {
        let domain = curve.domain.as_deref().map_or(Ok(Domain::whole()), Domain::from_ends)?;
        Ok(Self { map: Parametrization::new(&curve.coordinates)?, domain })
    }

    /// The part in a closed box, which has a range for each coordinate or for none.
    pub(super) fn within(self, bounds: &[Range]) -> Result<Self> {
        if bounds.is_empty() {
            return Ok(self);
        }
        let Self { map, domain } = self;
        let is_inside = |t: &ExactParameter| {
            if !domain.contains(t)? || map.has_pole_at(t)? {
                return Result::Ok(false);
            }
            for (function, [low, high]) in map.coordinates.iter().zip(bounds) {
                if function.compare_at(t, low)?.is_lt() || function.compare_at(t, high)?.is_gt() {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        let mut cuts = domain.ends();
        for (function, range) in map.coordinates.iter().zip(bounds) {
            for side in range.iter().filter(|_| function.degree() > 0) {
                cuts.extend(function.solve(side)?);
            }
        }
        // Between two cuts the curve is wholly inside or wholly outside.
        let (mut intervals, mut points) = (Vec::new(), Vec::new());
        for cell in domain.cells(&cuts)? {
            intervals.extend(is_inside(&cell.sample.into())?.then_some([cell.from, cell.to]));
        }
        for cut in cuts {
            points.extend(is_inside(&cut)?.then_some(cut));
        }
        Ok(Self { domain: Domain::new(&intervals, &points)?, map })
    }

    /// The same points under a proper (or constant) parametrization. If this one is not proper,
    /// also the new parameter as a function of the old.
    pub fn proper(&self) -> Result<(Self, Option<RationalFunction>)> {
        Ok(match self.map.decompose()? {
            Some((map, inner)) => (Self { map, domain: self.domain.image(&inner)? }, Some(inner)),
            None => (self.clone(), None),
        })
    }

    /// The same points under the parameter u = 1/(`centre` − t), and t as a function of u. The
    /// direction is kept; `centre` moves to infinity, and infinity to 0.
    pub fn with_infinity_at(&self, centre: &BigRational) -> Result<(Self, RationalFunction)> {
        let (a, b) = (centre.numer(), centre.denom());
        let forward = RationalFunction::mobius([0.into(), b.clone(), -b, a.clone()])?;
        let back = RationalFunction::mobius([a.clone(), -b, b.clone(), 0.into()])?;
        Ok((Self { map: self.map.compose(&back)?, domain: self.domain.image(&forward)? }, back))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::IntPoly;

    fn at(value: i64) -> ExactParameter {
        BigRational::from_integer(value.into()).into()
    }

    fn ends(domain: &Domain) -> Vec<f64> {
        domain.ends().iter().map(|end| end.to_f64().unwrap()).collect()
    }

    #[test]
    fn intervals_merge_and_may_pass_through_infinity() {
        let intervals = [[at(5), at(-3)], [at(0), at(2)], [at(1), at(3)], [at(4), at(4)]];
        let domain = Domain::new(&intervals, &[at(1)]).unwrap();
        assert_eq!(ends(&domain), [-3.0, 0.0, 3.0, 4.0, 5.0]);
        assert!(
            domain.contains(&ExactParameter::Infinity).unwrap()
                && !domain.contains(&at(-1)).unwrap()
        );
        assert_eq!((domain.points().len(), domain.cells(&[at(2), at(-2)]).unwrap().len()), (1, 4));
        assert!(Domain::new(&[[at(0), at(1)], [at(1), at(0)]], &[]).unwrap().ends().is_empty());
    }

    #[test]
    fn an_improper_curve_keeps_what_it_traces() {
        let power = |n| (IntPoly::one().shifted(n), IntPoly::one());
        let map = Parametrization::new(&[power(2), power(4)]).unwrap();
        let (half, inner) = TracedCurve { map, domain: Domain::whole() }.proper().unwrap();
        assert_eq!(half.map, Parametrization::new(&[power(1), power(2)]).unwrap());
        assert_eq!(*inner.unwrap().numerator(), power(2).0);
        assert_eq!(ends(&half.domain), [0.0, f64::INFINITY]);
        assert!(half.domain.contains(&at(1)).unwrap());

        let (moved, _) = half.with_infinity_at(&BigRational::from_integer((-2).into())).unwrap();
        assert_eq!(ends(&moved.domain), [-0.5, 0.0]);
        assert!(!moved.domain.contains(&ExactParameter::Infinity).unwrap());
    }
}
