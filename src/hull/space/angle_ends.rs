//! Events that involve an end at a fine angle, such as π/23 or one degree.
//!
//! Such an end is an algebraic number of high degree. Eliminating it would bring in the events of
//! all its conjugates, and of all pairs of them. So events are isolated over the end itself, and a
//! norm serves only to define them. Two ends lie in one real cyclotomic field, whose degree is far
//! below the product of theirs.

use std::f64::consts::PI;

use num_integer::Integer;
use num_rational::BigRational;

use super::curve::SpaceCurve;
use crate::budget;
use crate::error::{Error, Result};
use crate::input::tangent;
use crate::parametric::{Domain, ExactParameter};
use crate::poly::{BiPoly, IntPoly, TriPoly};
use crate::roots::{AlgebraicPoint, Fibration, Real, RealAlgebraic};

/// Up to this degree the conjugates of an end cost less than avoiding them.
const LOW_DEGREE: usize = 6;
/// No range ends at a finer fraction of π than this, in terms of the half angle.
const FINEST_DIVISION: i64 = 360;

/// Two ends whose common field has a higher degree have little in common.
const MAX_FIELD_DEGREE: i64 = 96;

/// The parameter tan(π·`steps`/`division`).
#[derive(Clone)]
pub struct AngleEnd {
    value: RealAlgebraic,
    steps: i64,
    division: i64,
}

impl AngleEnd {
    /// `None` unless a parameter is proved to be such a tangent, of high degree.
    pub fn recognise(parameter: &ExactParameter) -> Result<Option<Self>> {
        let is_high = parameter.finite().is_some_and(|t| t.degree() > LOW_DEGREE);
        if is_high { Self::of_any_degree(parameter) } else { Ok(None) }
    }

    /// The degree of a real cyclotomic field that holds all of some ends: φ(n)/2.
    pub fn field_degree<'a>(ends: impl IntoIterator<Item = &'a Self>) -> i64 {
        let n = ends.into_iter().fold(4, |n, end| end.division.lcm(&n));
        let primes = (2..=FINEST_DIVISION).filter(|&p| n % p == 0 && (2..p).all(|q| p % q != 0));
        primes.fold(n, |count, p| count / p * (p - 1)) / 2
    }

    /// As [`recognise`](Self::recognise), for any irrational parameter.
    pub fn of_any_degree(parameter: &ExactParameter) -> Result<Option<Self>> {
        let Some(value) = parameter.finite().filter(|t| t.known_rational().is_none()) else {
            return Ok(None);
        };
        let share = value.to_f64()?.atan() / PI;
        let is_near = |&n: &i64| (share * n as f64 - (share * n as f64).round()).abs() < 1e-9;
        let Some(division) = (3..=FINEST_DIVISION).find(is_near).filter(|_| share.abs() < 0.499)
        else {
            return Ok(None);
        };
        let steps = (share * division as f64).round() as i64;
        let end = tangent(&BigRational::new(steps.into(), division.into()))?;
        let is_proved = Domain::from_ends(&[[end.clone(), end]])?.contains(parameter)?;
        Ok(is_proved.then(|| Self { value: value.clone(), steps, division }))
    }

    /// The roots in a curve's domain of a polynomial in x = s, when y is this end; `None` if it is
    /// zero there.
    pub fn events(
        &self,
        polynomial: &BiPoly,
        curve: &SpaceCurve,
    ) -> Result<Option<Vec<ExactParameter>>> {
        roots_over(&self.value, polynomial, curve)
    }

    /// The same for a polynomial in x = s, y and z, when y is this end and z the other.
    pub fn events_with(
        &self,
        other: &Self,
        polynomial: &TriPoly,
        curve: &SpaceCurve,
    ) -> Result<Option<Vec<ExactParameter>>> {
        if Self::field_degree([self, other]) > MAX_FIELD_DEGREE {
            let eliminated =
                polynomial.resultant_in_y(&BiPoly::in_y(&*self.value.polynomial()?))?;
            if let Some(events) = other.events(&eliminated, curve)? {
                return Ok(Some(events));
            }
        }
        // With x = 2 cos(2π/n), the Chebyshev polynomial Dₖ(x) is 2 cos(2πk/n).
        let n = self.division.lcm(&other.division).lcm(&4);
        let mut chebyshev = vec![IntPoly::from_small(&[2]), IntPoly::variable()];
        for k in 2..=n as usize / 4 {
            budget::spend(100 * k)?;
            chebyshev.push(&chebyshev[k - 1].shifted(1) - &chebyshev[k - 2]);
        }
        let quarter = n as usize / 4;
        let mut minimal = chebyshev[quarter].clone();
        for divisor in (1..quarter).filter(|&divisor| quarter.is_multiple_of(divisor)) {
            minimal = minimal.cofactors(&chebyshev[divisor])?.first;
        }
        let cosine = |k: i64| {
            let k = k.rem_euclid(n).min((-k).rem_euclid(n)) as usize;
            remainder(
                if k <= quarter { chebyshev[k].clone() } else { -&chebyshev[2 * quarter - k] },
                &minimal,
            )
        };
        // tan a = sin 2a / (1 + cos 2a).
        let fraction = |end: &Self| {
            let k = end.steps * (n / end.division);
            Ok([cosine(n / 4 - k)?, &cosine(k)? + &chebyshev[0]].map(|part| BiPoly::in_y(&part)))
        };
        let ([a, b], [c, d]): ([_; 2], [_; 2]) = (fraction(self)?, fraction(other)?);
        let degree = polynomial.degrees_xy()[1];
        let rows = polynomial.coefficients().iter().map(|row| row.compose_fraction(&a, &b, degree));
        let value = TriPoly::new(rows.collect::<Result<_>>()?).evaluate_fraction(
            &c,
            &d,
            polynomial.degree(),
        )?;
        let value = value.transposed();
        let reduced = value.coefficients().iter().map(|row| remainder(row.clone(), &minimal));
        let generator = RealAlgebraic::roots_of_square_free(&minimal)?.pop();
        let generator = generator.ok_or_else(|| Error::internal("a cosine has no value"))?;
        roots_over(&generator, &BiPoly::new(reduced.collect::<Result<_>>()?).transposed(), curve)
    }
}

/// Modulo a monic polynomial.
fn remainder(mut polynomial: IntPoly, modulus: &IntPoly) -> Result<IntPoly> {
    while polynomial.degree() >= modulus.degree() {
        budget::spend(100 * polynomial.degree())?;
        let multiple =
            modulus.scaled(&polynomial.leading()).shifted(polynomial.degree() - modulus.degree());
        polynomial = &polynomial - &multiple;
    }
    Ok(polynomial)
}

/// The roots x in the domain at y = `base`; `None` if every x is one.
fn roots_over(
    base: &RealAlgebraic,
    polynomial: &BiPoly,
    curve: &SpaceCurve,
) -> Result<Option<Vec<ExactParameter>>> {
    if polynomial.is_zero() {
        return Ok(None);
    }
    let fixed = polynomial.content_x()?;
    let (vanishing, moving) =
        polynomial.div_coefficient(fixed.clone())?.transposed().square_free_split()?;
    if base.is_root_of(&vanishing)? {
        return Ok(None);
    }
    let mut roots = curve.in_domain(ExactParameter::roots(&fixed, 0)?)?;
    let mut points = Vec::new();
    if moving.degree() > 0 {
        for point in Fibration::new(moving.clone()).fiber(base)?.points {
            points.extend(curve.domain().contains_y(&point)?.then_some(point));
        }
    }
    if !points.is_empty() {
        // It is not zero, since the factors in the base alone are gone.
        let norm = BiPoly::in_y(&*base.polynomial()?).resultant(&moving.transposed())?;
        let exact = AlgebraicPoint::exact_heights(&points, &norm.square_free_part()?)?;
        roots.extend(exact.into_iter().map(ExactParameter::Finite));
    }
    Ok(Some(roots))
}
