//! Decimal numerals, read exactly.

use crate::error::{Error, Result};
use crate::exact::decimal::WrittenNumber;
use crate::parse::expr::{Expr, Node};
use crate::poly::multi;

/// A larger power of ten is left as a power, so that its size is checked before it is computed.
const LARGEST_FOLDED_EXPONENT: u64 = 400;

/// The value of digits with an optional point and an optional exponent (`e-3` or `*^-3`).
pub fn read(numeral: &str, position: usize) -> Result<Expr> {
    if let Ok(small) = numeral.parse::<u64>() {
        return Ok(Node::integer(small).at(position));
    }
    let numeral = numeral.replace("*^", "e");
    let number = WrittenNumber::whole_text(&numeral)
        .ok_or_else(|| Error::syntax("this is not a number", position))?;
    let digits = (number.significant_digits().len() as f64).max(number.scale().abs() as f64);
    let bits = digits * std::f64::consts::LOG2_10;
    multi::check_size(0.0, bits).map_err(|error| error.at(position))?;
    if number.scale().unsigned_abs() > LARGEST_FOLDED_EXPONENT {
        let [ten, exponent] = [10, number.scale()].map(|n| Node::integer(n).at(position));
        let significand = Node::integer(number.significand()?).at(position);
        return Ok(significand.times(ten.raised_to(exponent)));
    }
    Ok(Node::Number(number.value()?.into_rational()?).at(position))
}
