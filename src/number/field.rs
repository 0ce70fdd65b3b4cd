//! Prime fields whose elements are doubles.
//!
//! A residue is an integer of absolute value at most p/2 + 2, with p just below 2^26. A sum of up
//! to seven products and one residue then stays below 2^53, so it is exact, and one reduction
//! serves it all. Wasm multiplies two doubles in one instruction; its widening integer products
//! take three, and need a longer reduction.

use std::cell::RefCell;
use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use num_traits::Signed;

/// Adding and then subtracting this rounds a double below 2^51 to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// A double, or a vector of them.
pub trait Residues:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}
impl<T: Copy + From<f64> + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Residues for T {}

/// The integers modulo a prime below 2^26. A residue is zero only if its double is.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    prime: f64,
    reciprocal: f64,
}

/// The 1.8 million fields, largest prime first.
pub fn fields() -> impl Iterator<Item = Field> {
    thread_local! {
        static KNOWN: RefCell<Vec<Field>> = const { RefCell::new(Vec::new()) };
    }
    (0..).map_while(|index| {
        KNOWN.with_borrow_mut(|known| {
            if index == known.len() {
                let bound = known.last().map_or(1 << 26, |field| field.prime());
                known.push((1 << 25..bound).rev().map(Field::new).find(|field| field.is_prime())?);
            }
            Some(known[index])
        })
    })
}

/// A few fields that are small enough to try every element.
pub fn small_fields() -> impl Iterator<Item = Field> {
    [29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97].into_iter().map(Field::new)
}

impl Field {
    /// How many products may be added to a residue before reducing.
    pub const PRODUCTS_PER_REDUCTION: usize = 7;

    fn new(prime: u32) -> Self {
        Self { prime: prime.into(), reciprocal: 1.0 / f64::from(prime) }
    }

    /// Miller–Rabin; these four bases decide every number below 3.2 billion.
    fn is_prime(self) -> bool {
        let n = self.prime();
        let twos = (n - 1).trailing_zeros();
        [2, 3, 5, 7, 11, 13].iter().all(|small| !n.is_multiple_of(*small))
            && [2.0, 3.0, 5.0, 7.0].into_iter().all(|base| {
                let start = self.pow(base, ((n - 1) >> twos) as usize);
                let squares = std::iter::successors(Some(start), |&x| Some(self.mul(x, x)));
                start == 1.0 || squares.take(twos as usize).any(|x| x == -1.0)
            })
    }

    /// The characteristic.
    pub fn prime(self) -> u32 {
        self.prime as u32
    }

    /// The residue of an integer of absolute value at most 2^53 − 2^26.
    #[inline(always)]
    pub fn reduce<T: Residues>(self, value: T) -> T {
        let quotient = value * T::from(self.reciprocal) + T::from(ROUNDER) - T::from(ROUNDER);
        value - quotient * T::from(self.prime)
    }

    /// The product of two residues.
    #[inline(always)]
    pub fn mul<T: Residues>(self, a: T, b: T) -> T {
        self.reduce(a * b)
    }

    /// base^exponent.
    #[inline]
    pub fn pow<T: Residues>(self, base: T, exponent: usize) -> T {
        let Some(top) = exponent.checked_ilog2() else { return T::from(1.0) };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a residue; zero for zero.
    pub fn inverse<T: Residues>(self, value: T) -> T {
        self.pow(value, self.prime() as usize - 2)
    }

    /// Inverts every value, none of which may be zero, at the cost of one inversion.
    pub fn invert_all<T: Residues>(self, values: &mut [T]) {
        let mut product = T::from(1.0);
        let mut before = Vec::with_capacity(values.len());
        for &value in values.iter() {
            before.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.inverse(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }

    /// Multiplies every value by `factor`.
    pub fn scale(self, values: &mut [f64], factor: f64) {
        for value in values {
            *value = self.mul(*value, factor);
        }
    }

    /// Adds `factor` times `source` to the start of `target`.
    pub fn add_multiple(self, target: &mut [f64], source: &[f64], factor: f64) {
        for (value, &other) in target.iter_mut().zip(source) {
            *value = self.reduce(*value + factor * other);
        }
    }

    /// The residues of these integers.
    pub fn residues<'a>(self, integers: impl IntoIterator<Item = &'a BigInt>) -> Vec<f64> {
        let prime = u64::from(self.prime());
        let radix = self.reduce((1u64 << 32) as f64);
        // weights[i] is 2^(32i) mod p, not negative.
        let (mut weights, mut next) = (Vec::new(), 1.0);
        let residue = |integer: &BigInt| {
            let mut limbs = integer.iter_u32_digits();
            while weights.len() < limbs.len() {
                weights.push(if next < 0.0 { next + self.prime } else { next } as u32);
                next = self.mul(next, radix);
            }
            let mut sum = 0;
            for group in weights[..limbs.len()].chunks(32) {
                sum = if sum < 1 << 62 { sum } else { sum % prime };
                for (&weight, limb) in group.iter().zip(&mut limbs) {
                    sum += u64::from(limb) * u64::from(weight);
                }
            }
            let small = if sum < 1 << 52 { sum } else { sum % prime } as i64;
            self.reduce(if integer.is_negative() { -small } else { small } as f64)
        };
        integers.into_iter().map(residue).collect()
    }

    /// The residue of one integer.
    pub fn residue(self, integer: &BigInt) -> f64 {
        self.residues([integer])[0]
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;

    use super::*;
    use crate::testing::{random_integer, seeded};

    #[test]
    fn the_primes_are_those_that_trial_division_finds() {
        let naive = (0..1u32 << 26).rev().filter(|n| (2..8192).all(|d| n % d != 0));
        assert!(fields().map(Field::prime).take(300).eq(naive.take(300)));
    }

    #[test]
    fn arithmetic_agrees_with_integers() {
        seeded(300, |rng| {
            let field = fields().nth(rng.usize(..50)).unwrap();
            let (a, b) = (random_integer(rng, 3000), random_integer(rng, 40));
            let product = field.mul(field.residue(&a), field.residue(&b));
            assert!(((a * b - BigInt::from(product as i64)) % field.prime()).is_zero());
            assert_eq!(field.mul(product, field.inverse(product)), 1.0);
        });
    }

    #[test]
    fn the_longest_sum_of_the_largest_products_is_exact() {
        let field = fields().next().unwrap();
        let (prime, count) = (i64::from(field.prime()), Field::PRODUCTS_PER_REDUCTION as i64);
        let largest = prime / 2 + 2;
        let sum = count * largest * largest + largest;
        let residue = field.reduce(sum as f64) as i64;
        assert!((sum - residue) % prime == 0 && residue.abs() <= largest);
    }
}
