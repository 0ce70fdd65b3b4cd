//! The one reader of decimal digits, for formulas, path data and arguments alike.

use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use crate::budget;
use crate::error::{Error, Result};

/// A number as it is written. Its size can be checked before its value is computed.
pub struct WrittenNumber<'a> {
    is_negative: bool,
    whole: &'a str,
    /// Without trailing zeros.
    fraction: &'a str,
    /// As written after the `e`. It saturates at the size of `i32::MAX`.
    exponent: i64,
    /// How many bytes of the text it takes.
    pub length: usize,
}

impl<'a> WrittenNumber<'a> {
    /// The longest number at the start of `text`: a sign, digits with a point, and an exponent.
    /// The error is the offset at which digits are missing: 0, or that of an exponent's.
    pub fn scan(text: &'a str) -> std::result::Result<Self, usize> {
        let (is_negative, rest) = split_sign(text);
        let (whole, rest) = split_digits(rest);
        let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return Err(0);
        }
        let mut exponent = 0;
        if let Some(signed) = rest.strip_prefix(['e', 'E']) {
            let (is_negative, unsigned) = split_sign(signed);
            let (digits, after) = split_digits(unsigned);
            if digits.is_empty() {
                return Err(text.len() - after.len());
            }
            let size = i64::from(digits.parse().unwrap_or(i32::MAX));
            (exponent, rest) = (if is_negative { -size } else { size }, after);
        }
        let (fraction, length) = (fraction.trim_end_matches('0'), text.len() - rest.len());
        Ok(Self { is_negative, whole, fraction, exponent, length })
    }

    /// The number that is all of `text`.
    pub fn whole_text(text: &'a str) -> Option<Self> {
        Self::scan(text).ok().filter(|number| number.length == text.len())
    }

    /// The digits, without the point and without leading zeros.
    pub fn significant_digits(&self) -> String {
        [self.whole, self.fraction].concat().trim_start_matches('0').into()
    }

    /// The power of ten that multiplies the significant digits.
    pub fn scale(&self) -> i64 {
        self.exponent - self.fraction.len() as i64
    }

    /// Refuses more than `limit` digits, counting those that the exponent stands for.
    pub fn check_digits(&self, limit: u64) -> Result<()> {
        if (self.whole.len() + self.fraction.len()) as u64 + self.exponent.unsigned_abs() > limit {
            return Err(Error::limit(format!("a number may have at most {limit} digits")));
        }
        Ok(())
    }

    /// The significant digits, with the sign, as an integer.
    pub fn significand(&self) -> Result<BigInt> {
        let digits =
            [if self.is_negative { "-0" } else { "0" }, self.whole, self.fraction].concat();
        budget::spend(200 + digits.len() * (20 + digits.len() / 100))?;
        digits.parse().map_err(|_| Error::internal("a number holds more than digits"))
    }

    /// The value. The caller must have checked its size.
    pub fn value(&self) -> Result<Decimal> {
        let scale = self.scale().try_into().map_err(|_| Error::internal("a number is too long"))?;
        Ok(Decimal::new(self.significand()?, scale))
    }
}

/// Whether `text` starts with a minus, and what follows its sign.
fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// `digits` over 10^`places`. Unlike fractions, decimals add without a gcd.
#[derive(Clone, Debug, Default)]
pub struct Decimal {
    pub digits: BigInt,
    pub places: u32,
}

impl Decimal {
    /// digits · 10^exponent.
    fn new(digits: BigInt, exponent: i32) -> Self {
        let places = exponent.unsigned_abs();
        if exponent > 0 {
            Self { digits: digits * power_of_ten(places), places: 0 }
        } else {
            Self { digits, places }
        }
    }

    /// In lowest terms. Only twos and fives can cancel, so no gcd is needed.
    pub fn into_rational(self) -> Result<BigRational> {
        let Self { mut digits, places } = self;
        let Some(twos) = digits.trailing_zeros() else { return Ok(BigRational::zero()) };
        let twos = twos.min(places.into());
        digits >>= twos;
        let (five, mut fives) = (BigInt::from(5), places);
        while fives > 0 && digits.is_multiple_of(&five) {
            budget::spend(digits.bits() as usize)?;
            digits /= &five;
            fives -= 1;
        }
        Ok(BigRational::new_raw(digits, five.pow(fives) << (u64::from(places) - twos)))
    }

    /// This times 10^places, for no fewer places than it has.
    pub fn scaled(&self, places: u32) -> BigInt {
        match places - self.places {
            0 => self.digits.clone(),
            more => &self.digits * power_of_ten(more),
        }
    }
}

pub fn power_of_ten(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

impl Add for &Decimal {
    type Output = Decimal;

    fn add(self, other: Self) -> Decimal {
        let places = self.places.max(other.places);
        Decimal { digits: self.scaled(places) + other.scaled(places), places }
    }
}

impl Sub for &Decimal {
    type Output = Decimal;

    fn sub(self, other: Self) -> Decimal {
        self + &Decimal { digits: -&other.digits, places: other.places }
    }
}
