//! Round numbers, and numbers as figures print them.

use std::fmt::Write;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::exact::{floor_log10, power_of_ten};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Longer numerals lose their middle.
const MAX_LENGTH: usize = 28;

/// 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
pub(super) struct RoundNumber {
    pub digit: u8,
    pub exponent: i64,
}

impl RoundNumber {
    /// The largest one that is at most `bound`, which must be positive.
    pub fn at_most(bound: &BigRational) -> Self {
        let exponent = floor_log10(bound);
        let fits = |digit: &u8| Self { digit: *digit, exponent }.value() <= *bound;
        Self { digit: [5, 2].into_iter().find(fits).unwrap_or(1), exponent }
    }

    pub fn value(self) -> BigRational {
        power_of_ten(self.exponent) * BigInt::from(self.digit)
    }
}

/// `integer`·10^`exponent`, as "−0.025" or, if `is_scientific`, as "−2.5×10⁻²".
pub(super) fn numeral(integer: &BigInt, exponent: i64, is_scientific: bool) -> String {
    if integer.is_zero() {
        return "0".into();
    }
    let all_digits = integer.magnitude().to_string();
    let digits = all_digits.trim_end_matches('0');
    let whole_digits = all_digits.len() as i64 + exponent;
    let sign = if integer.is_negative() { "−" } else { "" };
    match (is_scientific && whole_digits != 1, digits) {
        (false, _) => format!("{sign}{}", place_point(digits, whole_digits)),
        (true, "1") => format!("{sign}10{}", superscript(whole_digits - 1)),
        (true, _) => {
            format!("{sign}{}×10{}", place_point(digits, 1), superscript(whole_digits - 1))
        }
    }
}

fn place_point(digits: &str, whole_digits: i64) -> String {
    let zeros = |count: i64| "0".repeat(count as usize);
    let length = digits.len() as i64;
    let text = if whole_digits <= 0 {
        format!("0.{}{digits}", zeros(-whole_digits))
    } else if whole_digits >= length {
        format!("{digits}{}", zeros(whole_digits - length))
    } else {
        let (whole, fraction) = digits.split_at(whole_digits as usize);
        format!("{whole}.{fraction}")
    };
    if text.len() <= MAX_LENGTH {
        return text;
    }
    format!("{}…{}", &text[..MAX_LENGTH / 2], &text[text.len() - MAX_LENGTH / 4..])
}

fn superscript(exponent: i64) -> String {
    let raise =
        |symbol: char| symbol.to_digit(10).map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]);
    exponent.to_string().chars().map(raise).collect()
}

/// The digit or the minus sign that a superscript stands for.
pub(super) fn lowered(symbol: char) -> Option<char> {
    let digit = SUPERSCRIPTS.iter().position(|&raised| raised == symbol);
    digit.map(|digit| char::from(b'0' + digit as u8)).or((symbol == '⁻').then_some('−'))
}

/// Appends a length in pixels, rounded to hundredths.
pub(super) fn push_length(text: &mut String, length: f64) {
    let hundredths = (length * 100.0).round() as i64;
    let sign = if hundredths < 0 { "-" } else { "" };
    let (whole, fraction) = (hundredths.unsigned_abs() / 100, hundredths.unsigned_abs() % 100);
    let _infallible = match (fraction, fraction % 10) {
        (0, _) => write!(text, "{sign}{whole}"),
        (_, 0) => write!(text, "{sign}{whole}.{}", fraction / 10),
        _ => write!(text, "{sign}{whole}.{fraction:02}"),
    };
}

pub(super) fn length(value: f64) -> String {
    let mut text = String::new();
    push_length(&mut text, value);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_are_short() {
        let cases = [
            (-250, -4, false, "−0.025"),
            (15, 2, false, "1500"),
            (1050, -2, false, "10.5"),
            (-250, -42, true, "−2.5×10⁻⁴⁰"),
            (10, 399, true, "10⁴⁰⁰"),
            (25, -1, true, "2.5"),
            (0, 9, true, "0"),
        ];
        for (integer, exponent, is_scientific, text) in cases {
            assert_eq!(numeral(&integer.into(), exponent, is_scientific), text);
        }
    }

    #[test]
    fn lengths_have_no_spare_digits() {
        assert_eq!(
            [-0.004, -0.05, 3.1, 12.0, 7.256].map(length),
            ["0", "-0.05", "3.1", "12", "7.26"]
        );
    }
}
