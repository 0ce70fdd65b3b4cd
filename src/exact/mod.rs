//! Rationals at the edges of the library: as callers write them, and as results hold them.

pub(crate) mod decimal;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};
use serde::{Serialize, Serializer};

use crate::error::{Error, Result};
use decimal::WrittenNumber;

/// The most digits an argument may have, counting those that its exponent stands for.
const MAX_DIGITS: u64 = 10_000;

/// A closed interval, low end first.
pub type Range = [BigRational; 2];

/// A closed box that holds a point or a region: one range for each coordinate.
///
/// In JSON each bound is `"p/q"` or `"p"`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "Vec<[String; 2]>"))]
pub struct Enclosure(pub Vec<Range>);

impl Enclosure {
    /// The box that holds `point` alone.
    pub fn of_point(point: &[BigRational]) -> Self {
        Self(point.iter().map(|value| [value.clone(), value.clone()]).collect())
    }
}

impl Serialize for Enclosure {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serialize_rows(&self.0, serializer)
    }
}

/// Writes rows of rationals as strings, for `#[serde(serialize_with)]`.
pub(crate) fn serialize_rows<S: Serializer>(
    rows: &[impl AsRef<[BigRational]>],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    // Most are the ends of boxes, and machine words print several times as fast.
    let text = |value: &BigRational| match (value.numer().try_into(), value.denom().try_into()) {
        (Ok::<i64, _>(above), Ok::<u64, _>(below @ 2..)) => format!("{above}/{below}"),
        _ => value.to_string(),
    };
    let texts = |row: &[BigRational]| row.iter().map(text).collect::<Vec<_>>();
    serializer.collect_seq(rows.iter().map(|row| texts(row.as_ref())))
}

/// Reads an integer, a decimal with an optional exponent, or a quotient of two such numbers.
///
/// ```
/// use truecurve::exact::parse;
/// assert_eq!(parse("-2.5e-1")?, parse("-1/4")?);
/// # Ok::<(), truecurve::Error>(())
/// ```
pub fn parse(text: &str) -> Result<BigRational> {
    let (numerator, denominator) = parse_quotient(text, MAX_DIGITS)?;
    Ok(match denominator {
        Some(denominator) => numerator / denominator,
        None => numerator,
    })
}

/// The number before the slash, and the one after it if there is one, which is not zero.
pub(crate) fn parse_quotient(
    text: &str,
    max_digits: u64,
) -> Result<(BigRational, Option<BigRational>)> {
    let read = |text: &str| {
        let text = text.trim().replace('−', "-");
        let number = WrittenNumber::whole_text(&text)
            .ok_or_else(|| Error::invalid("expected a number such as 3, -2.5, 1/3 or 1e-30"))?;
        number.check_digits(max_digits)?;
        number.value()?.into_rational()
    };
    let Some((numerator, denominator)) = text.split_once('/') else {
        return Ok((read(text)?, None));
    };
    let denominator = read(denominator)?;
    if denominator.is_zero() {
        return Err(Error::invalid("the denominator is zero"));
    }
    Ok((read(numerator)?, Some(denominator)))
}

/// The shortest decimal that rounds to `value`, as in JavaScript. NaN and infinities are `invalid`.
///
/// ```
/// use truecurve::exact::{from_f64, parse};
/// assert_eq!(from_f64(0.1)?, parse("1/10")?);
/// # Ok::<(), truecurve::Error>(())
/// ```
pub fn from_f64(value: f64) -> Result<BigRational> {
    parse(&value.to_string())
}

/// A number that is exactly a rational: any integer, a `BigInt` or a `BigRational`.
/// For a double, see [`from_f64`].
pub trait IntoRational {
    /// The same number.
    fn into_rational(self) -> BigRational;
}

impl IntoRational for BigRational {
    fn into_rational(self) -> BigRational {
        self
    }
}

impl<T: IntoRational + Clone> IntoRational for &T {
    fn into_rational(self) -> BigRational {
        self.clone().into_rational()
    }
}

macro_rules! integers_are_exact {
    ($($integer:ty)*) => {$(
        impl IntoRational for $integer {
            fn into_rational(self) -> BigRational {
                BigRational::from_integer(self.into())
            }
        }
    )*};
}

integers_are_exact!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt);

/// The nearest double, saturating at `f64::MAX`. The fraction need not be reduced.
pub fn to_f64(value: &BigRational) -> f64 {
    value.to_f64().expect("a denominator is not zero").clamp(f64::MIN, f64::MAX)
}

pub(crate) fn power_of_ten(exponent: i64) -> BigRational {
    let power = BigRational::from(Pow::pow(BigInt::from(10), exponent.unsigned_abs()));
    if exponent < 0 { power.recip() } else { power }
}

/// The largest k with 10^k ≤ `value`, which must be positive.
pub(crate) fn floor_log10(value: &BigRational) -> i64 {
    // The value exceeds 2^(bits - 1), so the search starts below the answer.
    let bits = value.numer().bits() as f64 - value.denom().bits() as f64;
    let mut exponent = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
    while power_of_ten(exponent + 1) <= *value {
        exponent += 1;
    }
    exponent
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorCode;

    #[test]
    fn reads_every_spelling() {
        let cases = [("3", "3"), (" -2.50 ", "-5/2"), ("+.5", "1/2"), ("1.E2", "100")];
        for (text, value) in cases.into_iter().chain([("1e-3/−2", "-1/2000"), ("6/4", "3/2")]) {
            assert_eq!(parse(text).unwrap().to_string(), value);
        }
    }

    #[test]
    fn refuses_other_text() {
        for text in ["", ".", "1e", "--1", "1/0", "1/2/3", "1_0", "1.2.3", "NaN", "0x10", "1,5"] {
            assert_eq!(parse(text).unwrap_err().code(), ErrorCode::Invalid, "{text}");
        }
        for text in ["1e99999", "1e-99999999999999999999"] {
            assert_eq!(parse(text).unwrap_err().code(), ErrorCode::Limit);
        }
    }

    #[test]
    fn doubles_saturate() {
        assert_eq!(to_f64(&parse("-1e400").unwrap()), f64::MIN);
        assert_eq!(to_f64(&parse("1e-400").unwrap()), 0.0);
    }

    #[test]
    fn logarithms_are_exact_at_powers_of_ten() {
        for k in [-400, -3, 0, 1, 77] {
            assert_eq!(floor_log10(&power_of_ten(k)), k);
            assert_eq!(floor_log10(&(power_of_ten(k) - power_of_ten(k - 30))), k - 1);
        }
    }
}
