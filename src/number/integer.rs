//! What the big-integer library lacks, or does slowly in wasm.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// −1, 0 or 1.
pub fn sign_of(value: &BigInt) -> i8 {
    match value.sign() {
        Sign::Minus => -1,
        Sign::NoSign => 0,
        Sign::Plus => 1,
    }
}

/// The non-negative greatest common divisor, by Lehmer's algorithm.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    loop {
        if a < b {
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_zero() {
            return a;
        }
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return a.gcd(&b).into();
        }
        let [top_a, top_b] =
            [&a, &b].map(|n| (n >> (a.bits() - 60)).to_i64().expect("60 bits fit"));
        (a, b) = match euclid_steps(top_a, top_b) {
            [[_, 0], _] => (&a % &b, b),
            [[p, q], [r, s]] => (&a * p + &b * q, &a * r + &b * s),
        };
    }
}

/// The matrix of the steps of Euclid's algorithm that these leading bits determine.
fn euclid_steps(mut a: i64, mut b: i64) -> [[i32; 2]; 2] {
    let [[mut p, mut q], [mut r, mut s]] = [[1i64, 0], [0, 1]];
    while b + r > 0 && b + s > 0 {
        let quotient = (a + p) / (b + r);
        if quotient != (a + q) / (b + s) || quotient >= (1 << 30) / s.abs().max(r.abs()) {
            break;
        }
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (a, b) = (b, a - quotient * b);
    }
    [[p as i32, q as i32], [r as i32, s as i32]]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_integer, seeded};

    #[test]
    fn agrees_with_the_binary_algorithm() {
        seeded(500, |rng| {
            let [a, b, common] = [(); 3].map(|()| {
                let bits = rng.u32(0..500);
                random_integer(rng, bits)
            });
            let (a, b) = (a * &common, b * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        });
    }
}
