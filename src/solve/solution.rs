//! Solutions as they are found, and as they are reported.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde::{Serialize, Serializer};

use crate::budget;
use crate::error::{Error, Result};
use crate::exact::{Enclosure, Range, floor_log10, power_of_ten};
use crate::roots::{AlgebraicPoint, ComplexAlgebraic, Real, RealAlgebraic, describe, sorted_by};

/// One solution of a system, or one root of a polynomial.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Solution {
    /// The real parts, each within one unit in the last place.
    pub point: Vec<f64>,
    /// A box around the real parts. With the imaginary box, it meets no other solution's.
    #[serde(rename = "box")]
    pub enclosure: Enclosure,
    /// The imaginary parts, for a solution that is not real.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub imaginary: Option<Vec<f64>>,
    /// A box around the imaginary parts.
    #[serde(rename = "imaginaryBox", skip_serializing_if = "Option::is_none")]
    pub imaginary_enclosure: Option<Enclosure>,
    /// The intersection multiplicity, for two equations; the multiplicity of a root.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplicity: Option<usize>,
    /// For a real solution, the sign of each polynomial that was asked about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signs: Option<Vec<i8>>,
    /// The coordinates, exactly when all are rational.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_strings")]
    #[cfg_attr(test, schemars(with = "Option<Vec<String>>"))]
    pub exact: Option<Vec<BigRational>>,
    /// When digits are asked for: the real parts to that many significant digits, each within one
    /// unit in the last place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Vec<String>>,
    /// The same for the imaginary parts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub imaginary_decimal: Option<Vec<String>>,
}

/// Writes a list of exact numbers, or an optional one, as strings: JSON numbers would round them.
pub(super) fn as_strings<'a, T: ToString + 'a, S: Serializer>(
    values: impl Into<Option<&'a Vec<T>>>,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_seq(values.into().into_iter().flatten().map(T::to_string))
}

/// A solution whose coordinates can still be refined.
#[derive(Clone, Default)]
pub struct Found {
    /// The real parts.
    pub real: Vec<Rc<dyn Real>>,
    /// For a solution that is not real, its coordinates.
    pub complex: Vec<ComplexAlgebraic>,
    /// As in [`Solution`].
    pub multiplicity: Option<usize>,
    /// As in [`Solution`].
    pub signs: Option<Vec<i8>>,
    /// As in [`Solution`].
    pub exact: Option<Vec<BigRational>>,
}

impl Found {
    /// A real solution.
    pub(super) fn real(coordinates: Vec<Rc<dyn Real>>) -> Self {
        Self { real: coordinates, ..Self::default() }
    }

    /// A real solution, with those of its coordinates that are known to be rational.
    fn with_rationals(coordinates: Vec<Rc<dyn Real>>, rationals: Vec<Option<BigRational>>) -> Self {
        let plainest = |(number, rational): (Rc<dyn Real>, &Option<BigRational>)| match rational {
            Some(value) => Rc::new(RealAlgebraic::from(value.clone())),
            None => number,
        };
        let real = coordinates.into_iter().zip(&rationals).map(plainest).collect();
        Self { exact: rationals.into_iter().collect(), ..Self::real(real) }
    }

    /// A real solution with these coordinates.
    pub(super) fn algebraic(coordinates: &[RealAlgebraic]) -> Result<Self> {
        let rationals =
            coordinates.iter().map(RealAlgebraic::to_rational).collect::<Result<_>>()?;
        let coordinates = coordinates.iter().map(|number| Rc::new(number.clone()) as Rc<dyn Real>);
        Ok(Self::with_rationals(coordinates.collect(), rationals))
    }

    /// A real solution at this point.
    pub fn at(point: &AlgebraicPoint) -> Result<Self> {
        let coordinates: Vec<Rc<dyn Real>> =
            vec![Rc::new(point.x().clone()), Rc::new(point.height())];
        Ok(Self::with_rationals(coordinates, point.rational_coordinates()?.into()))
    }

    /// A solution that is not real.
    pub(super) fn complex(coordinates: Vec<ComplexAlgebraic>) -> Self {
        let real = coordinates.iter().map(|z| Rc::new(z.real_part()) as Rc<dyn Real>).collect();
        Self { real, complex: coordinates, ..Self::default() }
    }

    /// Boxes are good to `box_digits`, which is no less than `digits`.
    fn describe(&self, box_digits: Option<u32>, digits: Option<u32>) -> Result<Solution> {
        let decimals = |enclosure: &Enclosure| {
            enclosure.0.iter().map(|range| decimal(range, digits?)).collect()
        };
        let (point, enclosure) =
            describe(&self.real.iter().map(|part| &**part).collect::<Vec<_>>(), box_digits)?;
        let parts: Vec<_> = self.complex.iter().map(ComplexAlgebraic::imaginary_part).collect();
        let imaginary =
            describe(&parts.iter().map(|part| part as &dyn Real).collect::<Vec<_>>(), box_digits)?;
        let (imaginary, imaginary_enclosure) =
            Some(imaginary).filter(|_| !parts.is_empty()).unzip();
        Ok(Solution {
            decimal: decimals(&enclosure),
            imaginary_decimal: imaginary_enclosure.as_ref().and_then(decimals),
            point,
            enclosure,
            imaginary,
            imaginary_enclosure,
            multiplicity: self.multiplicity,
            signs: self.signs.clone(),
            exact: self.exact.clone(),
        })
    }
}

/// Reports distinct solutions in disjoint boxes. The real ones keep their order, and come first; the
/// others are sorted by their doubles.
pub fn report(found: &[Found], digits: Option<u32>) -> Result<Vec<Solution>> {
    let mut box_digits = digits;
    loop {
        let solutions: Vec<_> =
            found.iter().map(|one| one.describe(box_digits, digits)).collect::<Result<_>>()?;
        if are_disjoint(&solutions)? {
            let key = |s: &Solution| {
                s.imaginary.as_ref().map(|imaginary| [&s.point[..], imaginary].concat())
            };
            return sorted_by(solutions, &|a, b| {
                key(a).partial_cmp(&key(b)).ok_or_else(|| Error::internal("a solution is NaN"))
            });
        }
        box_digits = Some(box_digits.unwrap_or(0).max(20).saturating_mul(2));
    }
}

fn are_disjoint(solutions: &[Solution]) -> Result<bool> {
    // A box reaches less than two units in the last place from its double, unless that saturates.
    let are_near = |a: &[f64], b: &[f64]| {
        a.iter().zip(b).all(|(a, b)| {
            a.next_down().next_down() <= b.next_up().next_up()
                && b.next_down().next_down() <= a.next_up().next_up()
        })
    };
    let is_at_most =
        |a: &BigRational, b: &BigRational| a.numer() * b.denom() <= b.numer() * a.denom();
    let meet = |a: &Enclosure, b: &Enclosure| {
        a.0.iter().zip(&b.0).all(|(a, b)| is_at_most(&a[0], &b[1]) && is_at_most(&b[0], &a[1]))
    };
    for (index, a) in solutions.iter().enumerate() {
        budget::spend(10 * index)?;
        for b in solutions[..index].iter().filter(|b| are_near(&a.point, &b.point)) {
            // An imaginary part that is not zero has a box without zero.
            let imaginary_parts_meet = match (&a.imaginary_enclosure, &b.imaginary_enclosure) {
                (Some(a), Some(b)) => meet(a, b),
                (a, b) => a.is_none() && b.is_none(),
            };
            if imaginary_parts_meet && meet(&a.enclosure, &b.enclosure) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// A member of a narrow range to `digits` significant digits, with an exponent where JavaScript would
/// write one. `None` for no digits.
fn decimal([value, _]: &Range, digits: u32) -> Option<String> {
    let last = i64::from(digits.checked_sub(1)?);
    if value.is_zero() {
        return Some("0".into());
    }
    let mut exponent = floor_log10(&value.abs());
    let scale = power_of_ten(last - exponent);
    let (numerator, denominator) =
        (value.numer().abs() * scale.numer(), value.denom() * scale.denom());
    let rounded: BigInt = (numerator * 2 + &denominator) / (denominator * 2);
    let mut text = rounded.to_string();
    if text.len() as i64 > last + 1 {
        text.pop();
        exponent += 1;
    }
    let sign = if value.is_negative() { "-" } else { "" };
    let with_point_after = |whole: usize| match text.split_at(whole) {
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole}.{fraction}"),
    };
    Some(match exponent {
        -6..0 => format!("{sign}0.{}{text}", "0".repeat((-exponent - 1) as usize)),
        _ if (0..=last).contains(&exponent) => with_point_after(exponent as usize + 1),
        _ => format!("{}e{exponent:+}", with_point_after(1)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_have_the_digits_asked_for() {
        let cases = [
            ("2/3", "0.667"),
            ("-999.6", "-1.00e+3"),
            ("123", "123"),
            ("1/2", "0.500"),
            ("1e-7", "1.00e-7"),
            ("0.00001234", "0.0000123"),
        ];
        for (value, expected) in cases {
            let value = crate::exact::parse(value).unwrap();
            assert_eq!(decimal(&[value.clone(), value], 3).unwrap(), expected);
        }
    }
}
