//! Exact decimals. Unlike fractions, they add without a gcd.

use std::ops::{Add, Sub};

use num_bigint::BigInt;

/// `digits` over 10^`places`.
#[derive(Clone, Default)]
pub(super) struct Decimal {
    pub digits: BigInt,
    pub places: u32,
}

impl Decimal {
    /// digits · 10^exponent.
    pub fn new(digits: BigInt, exponent: i32) -> Self {
        let places = exponent.unsigned_abs();
        if exponent > 0 {
            Self { digits: digits * power_of_ten(places), places: 0 }
        } else {
            Self { digits, places }
        }
    }

    /// This times 10^places, for no fewer places than it has.
    pub fn scaled(&self, places: u32) -> BigInt {
        match places - self.places {
            0 => self.digits.clone(),
            more => &self.digits * power_of_ten(more),
        }
    }
}

pub(super) fn power_of_ten(exponent: u32) -> BigInt {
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
