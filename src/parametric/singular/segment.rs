//! A bounded part of a polynomial curve, as a trigonometric polynomial.
//!
//! The proper form of (cos 20t, cos 21t) has one pole, and is a polynomial in a Möbius image w of its
//! parameter. With w = (high + low·u²)/(1 + u²), which is linear in cos φ, half a turn of φ covers the
//! interval from `low` to `high` once.

use std::rc::Rc;

use num_bigint::BigInt;

use super::fourier::FourierSeries;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval};
use crate::parametric::{ExactParameter, RationalFunction, TracedCurve};
use crate::poly::IntPoly;
use crate::roots::{LazyReal, Real};

/// The interval is longer than the domain by 2^-this of it at each end, so the angles of the domain
/// are over 0.06 from 0 and π, where the velocity vanishes.
const MARGIN_BITS: i64 = 10;
/// The centre and the radius of an arc that holds those angles.
pub const SEGMENT_ARC: [f64; 2] = [1.5711, 1.52];

/// A plane curve's coordinates in φ, and the changes of parameter.
pub struct CosineChart {
    pub series: [FourierSeries; 2],
    /// w, as a function of the parameter.
    straightened: RationalFunction,
    /// `low` and `high`.
    ends: [Interval; 2],
    /// The parameter, as a function of u.
    parameter: RationalFunction,
}

impl CosineChart {
    /// `None` unless the curve has one pole, which is outside its domain, and each coordinate is
    /// stationary this often in it. A curve that turns less has few nodes, which are easy to isolate.
    pub fn new(
        TracedCurve { map, domain }: &TracedCurve,
        least_turns: usize,
    ) -> Result<Option<Self>> {
        if domain.ends().is_empty() {
            return Ok(None);
        }
        for function in &map.coordinates {
            let mut turns = 0;
            if function.degree() > least_turns {
                for parameter in function.stationary_parameters()? {
                    turns += usize::from(domain.contains(&parameter)?);
                }
            }
            if turns < least_turns {
                return Ok(None);
            }
        }
        let [pole] = &map.poles()?[..] else { return Ok(None) };
        let (zero, one) = (BigInt::from(0), BigInt::from(1));
        let [forward, back] = match pole.finite().map(|pole| pole.known_rational()) {
            _ if domain.contains(pole)? => return Ok(None),
            Some(None) => return Ok(None),
            Some(Some(pole)) => {
                let (a, b) = (pole.numer(), pole.denom());
                [[zero.clone(), b.clone(), b.clone(), -a], [a.clone(), b.clone(), b.clone(), zero]]
            }
            None => [(); 2].map(|()| [1, 0, 0, 1].map(BigInt::from)),
        };
        let (straightened, mut reached) = (RationalFunction::mobius(forward)?, Vec::new());
        for end in domain.ends() {
            let w = straightened.value_at(&end).ball(32)?;
            reached.extend([w.low(), w.high()]);
        }
        let (Some(low), Some(high)) = (reached.iter().min(), reached.iter().max()) else {
            return Ok(None);
        };
        if low == high {
            return Ok(None);
        }
        let margin = (high - low).scaled(-MARGIN_BITS);
        let unit = (margin.log2() - 1).min(0);
        let ends = [(low - &margin).floor(unit), (high + &margin).ceil(unit)];
        let [low, high] = ends.each_ref().map(|end| end.scaled(-unit).to_rational().to_integer());
        let circle = IntPoly::from_small(&[1, 0, 1]).scaled(&(one << -unit));
        let w = RationalFunction::new(&IntPoly::new(vec![high, 0.into(), low]), &circle)?;
        let parameter = RationalFunction::mobius(back)?.compose(&w)?;
        let series = |axis: usize| FourierSeries::of(&map.coordinates[axis].compose(&parameter)?);
        let ends = ends.map(|end| Ball::exact(end, 64).to_interval());
        let pair = series(0)?.zip(series(1)?);
        Ok(pair.map(|(x, y)| Self { series: [x, y], straightened, ends, parameter }))
    }

    /// Encloses the positive u of a parameter that is no pole; `None` if it has none.
    pub fn tangent(&self, parameter: &ExactParameter) -> Result<Option<Interval>> {
        let w = self.straightened.value_at(parameter).ball(50)?.to_interval();
        let square = (self.ends[1] - w) / (w - self.ends[0]);
        Ok((square.high() >= 0.0).then(|| square.sqrt()))
    }

    /// The parameter at `u`, and its range. It is not to be asked for if that holds zero.
    pub fn image(
        &self,
        [low, high]: [Dyadic; 2],
        u: Rc<dyn Real>,
    ) -> Result<(Interval, Rc<dyn Real>)> {
        let function = self.parameter.clone();
        let enclose = move |u: Ball| {
            Ok(function.numerator().enclose(&u)?.checked_div(&function.denominator().enclose(&u)?))
        };
        let range = enclose(Ball::spanning(&low, &high, 64))?;
        let value = LazyReal::new(move |bits| enclose(u.ball(bits)?), || Ok(false));
        Ok((range.map_or(Interval::WHOLE, |range| range.to_interval()), Rc::new(value)))
    }
}
