//! Chinese remaindering of many integers at once, by Garner's algorithm.

use num_bigint::{BigInt, BigUint, Sign};

use super::{Field, LANES, Lanes, Magnitude, limbs};
use crate::budget;
use crate::error::Result;

/// Rebuilds a list of integers from their residues, one prime at a time (Garner's algorithm).
///
/// The result is congruent to the residues modulo the product M of the primes. It is the true list
/// as soon as that list's entries are at most M/4 in absolute value.
pub struct CrtAccumulator {
    count: usize,
    fields: Vec<Field>,
    /// For each group of `LANES` integers, their signed digits in the mixed radix of the primes.
    digits: Vec<Vec<Lanes>>,
    /// A lower bound on M.
    modulus: Magnitude,
    last_digits_are_zero: bool,
}

impl CrtAccumulator {
    /// Ready for `count` integers.
    pub fn new(count: usize) -> Self {
        let digits = vec![Vec::new(); count.div_ceil(LANES)];
        Self {
            count,
            fields: Vec::new(),
            digits,
            modulus: Magnitude::power_of_two(0),
            last_digits_are_zero: false,
        }
    }

    /// Takes in the residues modulo a new prime. Missing ones at the end are zero.
    pub fn push(&mut self, field: Field, residues: &[f64]) -> Result<()> {
        budget::spend((self.count + 40) * self.fields.len() / 2)?;
        let (weights, modulus) = self.place_values(field);
        let inverse = Lanes::from(field.inverse(modulus));
        self.last_digits_are_zero = true;
        for (group, digits) in self.digits.iter_mut().enumerate() {
            let mut known = Lanes::from(0.0);
            let step = Field::PRODUCTS_PER_REDUCTION;
            for (digits, weights) in digits.chunks(step).zip(weights.chunks(step)) {
                let terms = digits.iter().zip(weights);
                known = field.reduce(
                    terms.fold(known, |sum, (&digit, &weight)| sum + digit * weight.into()),
                );
            }
            let wanted =
                std::array::from_fn(|i| residues.get(group * LANES + i).copied().unwrap_or(0.0));
            let digit = field.mul(Lanes::new(wanted) - known, inverse);
            self.last_digits_are_zero &= digit.values() == [0.0; LANES];
            digits.push(digit);
        }
        self.fields.push(field);
        let just_below = f64::from(field.prime() - 1);
        self.modulus = Magnitude::new(self.modulus.mantissa() * just_below, self.modulus.log2());
        Ok(())
    }

    /// The products of the first 0, 1, 2, … primes, and then of them all, in `field`.
    fn place_values(&self, field: Field) -> (Vec<f64>, f64) {
        let mut product = 1.0;
        let weights = self.fields.iter().map(|earlier| {
            let weight = product;
            product = field.mul(product, f64::from(earlier.prime()));
            weight
        });
        (weights.collect(), product)
    }

    /// Whether integers of absolute value at most `bound` are now determined.
    pub fn determines(&self, bound: Magnitude) -> bool {
        bound.scaled(2) <= self.modulus
    }

    /// Whether the last prime changed nothing: a hint that the result is worth checking.
    pub fn looks_settled(&self) -> bool {
        self.last_digits_are_zero
    }

    /// The integers.
    pub fn integers(&self) -> Result<Vec<BigInt>> {
        let mut integers = Vec::with_capacity(self.count);
        for digits in &self.digits {
            budget::spend(LANES * digits.len() * digits.len() / 2)?;
            let digits: Vec<_> = digits.iter().map(|lanes| lanes.values()).collect();
            for lane in 0..LANES.min(self.count - integers.len()) {
                integers.push(self.horner(digits.iter().map(|values| values[lane] as i64)));
            }
        }
        Ok(integers)
    }

    fn horner(&self, digits: impl DoubleEndedIterator<Item = i64> + ExactSizeIterator) -> BigInt {
        // Two's complement: the value is `low` plus `high` times the next power of 2^32.
        let (mut low, mut high) = (Vec::<u32>::with_capacity(digits.len() + 1), 0i64);
        for (digit, field) in digits.zip(&self.fields).rev() {
            let (prime, mut carry) = (i64::from(field.prime()), digit);
            for limb in &mut low {
                carry += i64::from(*limb) * prime;
                *limb = carry as u32;
                carry >>= 32;
            }
            high = high * prime + carry;
            if i32::try_from(high).is_err() {
                low.push(high as u32);
                high >>= 32;
            }
        }
        low.push(high as u32);
        if high < 0 {
            limbs::negate(&mut low);
        }
        BigInt::from_biguint(if high < 0 { Sign::Minus } else { Sign::Plus }, BigUint::new(low))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::fields;
    use crate::testing::{random_integer, seeded};

    #[test]
    fn recovers_integers_within_the_bound() {
        seeded(60, |rng| {
            let bits = rng.u32(0..900);
            let integers: Vec<_> =
                (0..rng.u32(1..20)).map(|i| random_integer(rng, bits / (1 + i % 3))).collect();
            let mut accumulator = CrtAccumulator::new(integers.len());
            for field in fields() {
                accumulator.push(field, &field.residues(&integers)).unwrap();
                if accumulator.determines(Magnitude::power_of_two(bits.into())) {
                    break;
                }
            }
            assert_eq!(accumulator.integers().unwrap(), integers);
        });
    }
}
