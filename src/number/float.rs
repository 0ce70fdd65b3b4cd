//! Exact work on the exponents of doubles.

/// 2^exponent. It is zero below the normal range and infinite above it.
#[inline]
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1024) + 1023) as u64) << 52)
}

/// value · 2^exponent, exact unless the result leaves the normal range.
pub fn scale(value: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-2400, 2400);
    let third = exponent / 3;
    value * power_of_two(third) * power_of_two(third) * power_of_two(exponent - 2 * third)
}

/// Splits a positive normal double into a mantissa in [1, 2) and an exponent.
#[inline]
pub(super) fn split(value: f64) -> (f64, i64) {
    const FRACTION: u64 = (1 << 52) - 1;
    let bits = value.to_bits();
    (f64::from_bits(bits & FRACTION | 1023 << 52), (bits >> 52) as i64 - 1023)
}
