//! Exact binary fractions.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use smallvec::{SmallVec, smallvec};

use super::float::{scale, split};
use super::{Magnitude, limbs};

/// 384 bits, so that products at the usual precisions need no allocation.
const INLINE_LIMBS: usize = 12;
type Limbs = SmallVec<[u32; INLINE_LIMBS]>;

const LIMB: f64 = 4_294_967_296.0;

/// An integer times a power of two. Its operators are exact.
///
/// The exponent counts whole limbs, so sums need no shifting, and numbers of up to 384 bits need
/// no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dyadic {
    /// Neither end is zero. Zero has no limbs, no sign and no shift.
    limbs: Limbs,
    shift: i32,
    negative: bool,
}

#[inline]
fn zeroed(length: usize) -> Limbs {
    if length <= INLINE_LIMBS {
        Limbs::from_buf_and_len([0; INLINE_LIMBS], length)
    } else {
        smallvec![0; length]
    }
}

impl Dyadic {
    /// Zero.
    pub fn zero() -> Self {
        Self::default()
    }

    /// 2^exponent.
    pub fn power_of_two(exponent: i64) -> Self {
        Self::from_word(1, exponent, false)
    }

    /// Exactly this double, which must be finite.
    pub fn from_f64(value: f64) -> Self {
        assert!(value.is_finite(), "a dyadic is finite");
        let bits = value.abs().to_bits();
        let (exponent, fraction) = ((bits >> 52) as i64, bits & ((1 << 52) - 1));
        let word = fraction | u64::from(exponent > 0) << 52;
        Self::from_word(word, exponent.max(1) - 1075, value < 0.0)
    }

    /// The greatest multiple of 2^exponent that is at most `value`.
    pub fn floor_of(value: &BigRational, exponent: i64) -> Self {
        let [up, down] = [-exponent, exponent].map(|shift| shift.max(0) as usize);
        Self::from(&(value.numer() << up).div_floor(&(value.denom() << down))).scaled(exponent)
    }

    fn from_word(word: u64, exponent: i64, negative: bool) -> Self {
        let wide = u128::from(word) << (exponent & 31);
        let mut limbs = zeroed(3);
        limbs.copy_from_slice(&[wide as u32, (wide >> 32) as u32, (wide >> 64) as u32]);
        Self { limbs, shift: (exponent >> 5) as i32, negative }.normalized()
    }

    /// The sum of some signed limbs of up to 62 bits, the first of which counts 2^(32·place).
    pub(super) fn from_signed_limbs(digits: &[i64], place: i64) -> Self {
        let (mut limbs, mut carry) = (zeroed(digits.len() + 1), 0);
        for (i, limb) in limbs.iter_mut().enumerate() {
            carry += digits.get(i).copied().unwrap_or(0);
            *limb = carry as u32;
            carry >>= 32;
        }
        if carry < 0 {
            limbs::negate(&mut limbs);
        }
        Self { limbs, shift: place as i32, negative: carry < 0 }.normalized()
    }

    /// The limbs of the absolute value, and the place of the first.
    #[inline]
    pub(super) fn limbs(&self) -> (&[u32], i32) {
        (&self.limbs, self.shift)
    }

    #[inline]
    fn normalized(mut self) -> Self {
        let Some(top) = self.limbs.iter().rposition(|&limb| limb != 0) else {
            return Self::zero();
        };
        let bottom = self.limbs.iter().take_while(|&&limb| limb == 0).count();
        if bottom > 0 {
            self.limbs.copy_within(bottom..=top, 0);
            self.shift += bottom as i32;
        }
        self.limbs.truncate(top + 1 - bottom);
        self
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// −1, 0 or 1.
    #[inline]
    pub fn sign(&self) -> i8 {
        i8::from(!self.is_zero()) - 2 * i8::from(self.negative)
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { negative: false, ..self.clone() }
    }

    /// self · 2^exponent.
    pub fn scaled(&self, exponent: i64) -> Self {
        self * &Self::power_of_two(exponent)
    }

    /// The number halfway to `other`.
    pub fn midpoint(&self, other: &Self) -> Self {
        (self + other).scaled(-1)
    }

    /// The greatest multiple of 2^exponent that is at most `self`.
    pub fn floor(&self, exponent: i64) -> Self {
        if self.is_zero() || exponent <= 32 * i64::from(self.shift) {
            return self.clone();
        }
        let (mut cut, _) = self.above((exponent >> 5) as i32);
        if let Some(lowest) =
            cut.limbs.first_mut().filter(|_| i64::from(cut.shift) == exponent >> 5)
        {
            *lowest &= u32::MAX << (exponent & 31);
        }
        let cut = cut.normalized();
        if self.negative && cut != *self { &cut - &Self::power_of_two(exponent) } else { cut }
    }

    /// The least multiple of 2^exponent that is at least `self`.
    pub fn ceil(&self, exponent: i64) -> Self {
        -&(-self).floor(exponent)
    }

    /// A number with few bits in the middle half of the interval from `self` to a greater `high`.
    pub fn simple_between(&self, high: &Self) -> Self {
        let width = high - self;
        (self + &width.scaled(-2)).ceil(width.log2() - 1)
    }

    /// The floor of log₂|self|; for zero, far below that of any other value.
    pub fn log2(&self) -> i64 {
        self.limbs.last().map_or(Magnitude::ZERO.log2(), |top| {
            32 * i64::from(self.top()) - 1 - i64::from(top.leading_zeros())
        })
    }

    /// The number of bits stored: a measure of cost.
    pub fn stored_bits(&self) -> u32 {
        32 * self.limbs.len() as u32
    }

    /// One past the position of the highest limb.
    #[inline]
    fn top(&self) -> i32 {
        self.shift + self.limbs.len() as i32
    }

    /// (m, e) with |self| within a factor 1 ± 2^-51 of m · 2^e.
    #[inline]
    fn leading(&self) -> (f64, i64) {
        let value = match *self.limbs.as_slice() {
            [] => 0.0,
            [a] => f64::from(a) * LIMB * LIMB,
            [b, a] => (f64::from(a) * LIMB + f64::from(b)) * LIMB,
            [.., c, b, a] => f64::from(a) * LIMB * LIMB + (f64::from(b) * LIMB + f64::from(c)),
        };
        (value, 32 * (i64::from(self.top()) - 3))
    }

    /// An upper bound on |self|.
    #[inline]
    pub fn abs_upper(&self) -> Magnitude {
        let (value, exponent) = self.leading();
        Magnitude::new(value * (1.0 + 4.0 * f64::EPSILON), exponent)
    }

    /// A lower bound on |self|.
    #[inline]
    pub fn abs_lower(&self) -> Magnitude {
        let (value, exponent) = self.leading();
        Magnitude::new(value * (1.0 - 4.0 * f64::EPSILON), exponent)
    }

    /// (m, e) with 1 ≤ |m| < 2 and self within a factor 1 ± 2^-51 of m · 2^e. For zero, m is zero
    /// and e is far below that of any other value.
    #[inline]
    pub fn to_parts(&self) -> (f64, i64) {
        if self.is_zero() {
            return (0.0, Magnitude::ZERO.log2());
        }
        let (value, exponent) = self.leading();
        let (mantissa, own) = split(value);
        (if self.negative { -mantissa } else { mantissa }, exponent + own)
    }

    /// The nearest double (in the subnormal range, one of the two nearest), saturating at
    /// `f64::MAX`.
    pub fn to_f64(&self) -> f64 {
        let Some(top) = self.limbs.last() else { return 0.0 };
        let head = (0..3).fold(0, |head, i| {
            head << 32 | u128::from(self.limbs.iter().rev().nth(i).copied().unwrap_or(0))
        }) << top.leading_zeros();
        // A sticky bit keeps the conversion from seeing a tie where there is none.
        let word = (head >> 32) as u64 | u64::from(head as u32 != 0 || self.limbs.len() > 3);
        let value = scale(word as f64, self.log2() - 63).min(f64::MAX);
        if self.negative && value != 0.0 { -value } else { value }
    }

    /// The odd integer m (or zero) and the exponent e with self = m · 2^e.
    pub fn to_odd_parts(&self) -> (BigInt, i64) {
        let zeros = self.limbs.first().map_or(0, |limb| limb.trailing_zeros());
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        let odd = BigInt::from_biguint(sign, BigUint::from_slice(&self.limbs) >> zeros);
        (odd, 32 * i64::from(self.shift) + i64::from(zeros))
    }

    /// The same number, in lowest terms.
    pub fn to_rational(&self) -> BigRational {
        let (odd, exponent) = self.to_odd_parts();
        let [up, down] = [exponent, -exponent].map(|shift| shift.max(0) as usize);
        BigRational::new_raw(odd << up, BigInt::one() << down)
    }

    /// Compares with a rational, without any gcd.
    pub fn cmp_rational(&self, other: &BigRational) -> Ordering {
        (self * &Self::from(other.denom())).cmp(&Self::from(other.numer()))
    }

    /// Approximately 1/self, to about `bits` bits. `self` must not be zero.
    pub fn approximate_inverse(&self, bits: u32) -> Self {
        let (mantissa, exponent) = self.to_parts();
        let mut inverse = Self::from_f64(1.0 / mantissa).scaled(-exponent);
        let (one, mut correct) = (Self::from(1), 50);
        while correct < bits {
            correct = (2 * correct - 2).min(bits);
            let (excess, _) = one.fused(self, &inverse, true, correct + 2);
            inverse = inverse.fused(&inverse, &excess, false, correct + 2).0;
        }
        inverse
    }

    /// Approximately √|self|, to about `bits` bits.
    pub fn approximate_sqrt(&self, bits: u32) -> Self {
        if self.is_zero() {
            return Self::zero();
        }
        let unit = self.log2() / 2 - i64::from(bits) - 2;
        let whole = self.abs().scaled(-2 * unit).floor(0).to_rational().to_integer();
        Self::from(&whole.sqrt()).scaled(unit)
    }

    /// The limbs at or above `position`, and where the first of them sits.
    #[inline]
    fn limbs_from(&self, position: i32) -> (&[u32], i32) {
        let dropped = ((position - self.shift).max(0) as usize).min(self.limbs.len());
        (&self.limbs[dropped..], self.shift.max(position))
    }

    fn above(&self, position: i32) -> (Self, Magnitude) {
        let (kept, shift) = self.limbs_from(position);
        let cut = Self { limbs: Limbs::from_slice(kept), shift, negative: self.negative };
        (cut.normalized(), self.error_below(position))
    }

    #[inline]
    fn error_below(&self, position: i32) -> Magnitude {
        if self.shift < position && !self.is_zero() {
            Magnitude::power_of_two(32 * i64::from(position))
        } else {
            Magnitude::ZERO
        }
    }

    /// At least the leading `bits` bits, and a bound on what was dropped.
    pub fn rounded(&self, bits: u32) -> (Self, Magnitude) {
        self.above(self.top() - bits.div_ceil(32) as i32 - 1)
    }

    /// Adds the limbs of ±other that reach this unnormalized buffer, which has room for the carry.
    #[inline]
    fn absorb(&mut self, other: &Self, negative: bool) {
        let (source, start) = other.limbs_from(self.shift);
        if source.is_empty() {
            return;
        }
        let offset = (start - self.shift) as usize;
        if self.negative == negative {
            limbs::add(&mut self.limbs[offset..], source);
        } else {
            self.negative ^= limbs::subtract(&mut self.limbs, offset, source);
        }
    }

    /// self ± other to at least `bits` bits of the larger operand, and a bound on the error.
    pub(super) fn sum(&self, other: &Self, subtract: bool, bits: u32) -> (Self, Magnitude) {
        if other.is_zero() {
            return (self.clone(), Magnitude::ZERO);
        }
        if self.is_zero() {
            return (
                Self { negative: other.negative ^ subtract, ..other.clone() },
                Magnitude::ZERO,
            );
        }
        let top = self.top().max(other.top());
        let shift = self.shift.min(other.shift).max(top - bits.div_ceil(32) as i32 - 1);
        let mut sum =
            Self { limbs: zeroed((top + 1 - shift) as usize), shift, negative: self.negative };
        sum.absorb(self, self.negative);
        sum.absorb(other, other.negative ^ subtract);
        (sum.normalized(), self.error_below(shift).max(other.error_below(shift)).scaled(1))
    }

    /// self ± a·b to about `bits` bits of the larger term, and a bound on the error.
    pub(super) fn fused(&self, a: &Self, b: &Self, subtract: bool, bits: u32) -> (Self, Magnitude) {
        if a.is_zero() || b.is_zero() {
            return (self.clone(), Magnitude::ZERO);
        }
        let (product_shift, product_top) = (a.shift + b.shift, a.top() + b.top());
        let (lowest, top) = if self.is_zero() {
            (product_shift, product_top)
        } else {
            (product_shift.min(self.shift), product_top.max(self.top()))
        };
        let shift = lowest.max(top - bits.div_ceil(32) as i32 - 3);
        let negative = a.negative ^ b.negative ^ subtract;
        let mut result = Self { limbs: zeroed((top + 1 - shift) as usize), shift, negative };
        let [offset, skipped] =
            [product_shift - shift, shift - product_shift].map(|n| n.max(0) as usize);
        limbs::multiply(&mut result.limbs[offset..], &a.limbs, &b.limbs, skipped);
        result.absorb(self, self.negative);
        let error = if skipped > 0 {
            let rows = a.limbs.len().min(b.limbs.len()) as u32;
            Magnitude::new(f64::from(rows + 1), 32 * (i64::from(shift) + 1))
        } else {
            self.error_below(shift)
        };
        (result.normalized(), error)
    }
}

impl From<i64> for Dyadic {
    fn from(value: i64) -> Self {
        Self::from_word(value.unsigned_abs(), 0, value < 0)
    }
}

impl From<&BigInt> for Dyadic {
    fn from(value: &BigInt) -> Self {
        let limbs = value.iter_u32_digits().collect();
        Self { limbs, shift: 0, negative: value.is_negative() }.normalized()
    }
}

impl From<Magnitude> for Dyadic {
    fn from(value: Magnitude) -> Self {
        if value.is_zero() {
            return Self::zero();
        }
        Self::from_word((value.mantissa() * (1u64 << 52) as f64) as u64, value.log2() - 52, false)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| {
            let by_size = (self.top().cmp(&other.top()))
                .then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()));
            if self.negative { by_size.reverse() } else { by_size }
        })
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// More bits than memory holds: nothing is rounded.
const EXACT: u32 = u32::MAX;

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        self.sum(other, false, EXACT).0
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        self.sum(other, true, EXACT).0
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::zero().fused(self, other, false, EXACT).0
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { negative: self.sign() > 0, ..self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use num_traits::ToPrimitive;

    use super::*;
    use crate::testing::{random_dyadic, seeded};

    #[test]
    fn operators_agree_with_rationals() {
        seeded(2000, |rng| {
            let (a, b) = (random_dyadic(rng), random_dyadic(rng));
            let (p, q) = (a.to_rational(), b.to_rational());
            assert_eq!((&a + &b).to_rational(), &p + &q);
            assert_eq!((&a - &b).to_rational(), &p - &q);
            assert_eq!((&a * &b).to_rational(), &p * &q);
            assert_eq!((a.cmp(&b), a.cmp_rational(&q)), (p.cmp(&q), p.cmp(&q)));
            assert_eq!(a.to_f64(), p.to_f64().unwrap());
            let exponent = rng.i64(-200..200);
            assert_eq!(a.floor(exponent), Dyadic::floor_of(&p, exponent));
            assert!(
                Dyadic::from(a.abs_lower()) <= a.abs() && a.abs() <= Dyadic::from(a.abs_upper())
            );
            if a < b {
                let between = a.simple_between(&b);
                assert!(a < between && between < b);
            }
        });
    }

    #[test]
    fn doubles_round_trip_and_saturate() {
        for value in [0.0, -1.5, 0.1, f64::MAX, f64::MIN_POSITIVE, -5e-324] {
            assert_eq!(Dyadic::from_f64(value).to_f64(), value);
        }
        assert_eq!(Dyadic::power_of_two(5000).to_f64(), f64::MAX);
        assert_eq!(Dyadic::power_of_two(-5000).to_f64(), 0.0);
    }
}
