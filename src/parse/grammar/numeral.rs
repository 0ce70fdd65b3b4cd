//! Decimal numerals, read exactly.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use crate::budget;
use crate::error::{Error, Result};
use crate::parse::expr::{Expr, Node};
use crate::poly::multi;

/// A larger power of ten is left as a power, so that its size is checked before it is computed.
const LARGEST_FOLDED_EXPONENT: u64 = 400;

/// The value of digits with an optional point and an optional exponent (`e-3` or `*^-3`).
pub fn read(numeral: &str, position: usize) -> Result<Expr> {
    if let Ok(small) = numeral.parse::<u64>() {
        return Ok(Node::integer(small).at(position));
    }
    let (mantissa, exponent) =
        numeral.split_once(['e', 'E']).or(numeral.split_once("*^")).unwrap_or((numeral, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let decimals = decimals.trim_end_matches('0');
    let digits = [whole, decimals].concat();
    let digits = digits.trim_start_matches('0');
    let exponent = exponent.parse::<i32>().map_or(i64::from(i32::MAX), i64::from);
    let exponent = exponent - decimals.len() as i64;

    let bits = (digits.len() as f64).max(exponent.abs() as f64) * std::f64::consts::LOG2_10;
    multi::check_size(0.0, bits).map_err(|error| error.at(position))?;
    budget::spend(digits.len() * (1 + digits.len() / 100))?;
    let digits = match digits {
        "" => BigUint::zero(),
        _ => BigUint::parse_bytes(digits.as_bytes(), 10)
            .ok_or_else(|| Error::syntax("this is not a number", position))?,
    };
    if exponent.unsigned_abs() > LARGEST_FOLDED_EXPONENT {
        let power = Node::integer(10).at(position).raised_to(Node::integer(exponent).at(position));
        return Ok(Node::integer(digits).at(position).times(power));
    }
    Ok(Node::Number(scaled(digits, exponent)).at(position))
}

/// `digits` times a power of ten, in lowest terms. Only twos and fives can cancel.
fn scaled(mut digits: BigUint, exponent: i64) -> BigRational {
    let places = exponent.unsigned_abs() as u32;
    if exponent >= 0 || digits.is_zero() {
        return BigRational::from_integer((digits * BigUint::from(10u32).pow(places)).into());
    }
    let cancelled_twos = digits.trailing_zeros().unwrap_or(0).min(places.into());
    digits >>= cancelled_twos;
    let five = BigUint::from(5u32);
    let mut fives = places;
    while fives > 0 && digits.is_multiple_of(&five) {
        digits /= &five;
        fives -= 1;
    }
    let denominator = five.pow(fives) << (u64::from(places) - cancelled_twos);
    BigRational::new_raw(digits.into(), BigInt::from(denominator))
}
