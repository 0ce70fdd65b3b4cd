//! Rationals at the edges of the library: as callers write them, and as results hold them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};
use serde::{Serialize, Serializer};

use crate::error::{Error, Result};

/// The most digits an argument may have, counting those that its exponent stands for.
const MAX_DIGITS: u64 = 10_000;

/// A closed interval, low end first.
pub type Range = [BigRational; 2];

/// A closed box that holds a point or a region: one range for each coordinate.
///
/// In JSON each bound is `"p/q"` or `"p"`.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    let texts = |row: &[BigRational]| row.iter().map(ToString::to_string).collect::<Vec<_>>();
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
    let Some((numerator, denominator)) = text.split_once('/') else { return parse_decimal(text) };
    let denominator = parse_decimal(denominator)?;
    if denominator.is_zero() {
        return Err(Error::invalid("the denominator is zero"));
    }
    Ok(parse_decimal(numerator)? / denominator)
}

fn parse_decimal(text: &str) -> Result<BigRational> {
    let malformed = || Error::invalid("expected a number such as 3, -2.5, 1/3 or 1e-30");
    let too_long = || Error::limit(format!("a number may have at most {MAX_DIGITS} digits"));
    let text = text.trim().replace('−', "-");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = unsigned(mantissa).split_once('.').unwrap_or((unsigned(mantissa), ""));
    let digits = [whole, fraction].concat();
    if !is_digits(&digits) || !is_digits(unsigned(exponent)) {
        return Err(malformed());
    }
    let exponent = i64::from(exponent.parse::<i32>().map_err(|_| too_long())?);
    if digits.len() as u64 + exponent.unsigned_abs() > MAX_DIGITS {
        return Err(too_long());
    }
    let magnitude: BigInt = digits.parse().map_err(|_| malformed())?;
    let integer = if mantissa.starts_with('-') { -magnitude } else { magnitude };
    Ok(power_of_ten(exponent - fraction.len() as i64) * integer)
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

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
