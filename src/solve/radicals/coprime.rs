//! Square roots of integers, without factoring them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, gcd};

/// Pairwise coprime integers above 1, none of them a square. The products of their square roots
/// are linearly independent over the rationals (Besicovitch).
#[derive(Default)]
pub struct CoprimeBase(Vec<BigInt>);

fn spend_on(value: &BigInt) -> Result<()> {
    budget::spend(Ball::cost(value.bits() as u32))
}

/// The n-th root of a number that is not negative, if it is whole.
pub fn exact_root(value: &BigInt, n: u32) -> Result<Option<BigInt>> {
    spend_on(value)?;
    let root = value.nth_root(n);
    Ok((root.pow(n) == *value).then_some(root))
}

impl CoprimeBase {
    /// Splits the members until the positive `value` is a product of their powers.
    pub fn insert(&mut self, value: BigInt) -> Result<()> {
        let mut pending = vec![value];
        'pending: while let Some(value) = pending.pop() {
            if value.is_one() {
                continue;
            }
            for index in 0..self.0.len() {
                spend_on(&value)?;
                let common = gcd(&value, &self.0[index]);
                if !common.is_one() {
                    let member = self.0.swap_remove(index);
                    let rests = [member, value].map(|whole| without(whole, &common));
                    let [first, second] = rests;
                    pending.extend([first?.0, second?.0, common]);
                    continue 'pending;
                }
            }
            match exact_root(&value, 2)? {
                Some(root) => pending.push(root),
                None => self.0.push(value),
            }
        }
        Ok(())
    }

    /// The exponent of each member in a `value` that has been inserted.
    pub fn exponents(&self, value: &BigInt) -> Result<Vec<u32>> {
        self.0.iter().map(|member| Ok(without(value.clone(), member)?.1)).collect()
    }

    /// The square root of a positive `value`, as an integer and the members whose square roots
    /// multiply it. `None` if the base is too coarse for that.
    pub fn square_root(&self, value: &BigInt) -> Result<Option<(BigInt, Vec<BigInt>)>> {
        let (mut rest, mut whole, mut members) = (value.clone(), BigInt::one(), Vec::new());
        for member in &self.0 {
            let exponent;
            (rest, exponent) = without(rest, member)?;
            whole *= member.pow(exponent / 2);
            members.extend((exponent % 2 == 1).then(|| member.clone()));
        }
        Ok(exact_root(&rest, 2)?.map(|root| (whole * root, members)))
    }
}

/// `value` over the highest power of `factor` that divides it, and the exponent of that power.
fn without(value: BigInt, factor: &BigInt) -> Result<(BigInt, u32)> {
    spend_on(&value)?;
    if !value.is_multiple_of(factor) {
        return Ok((value, 0));
    }
    let (rest, pairs) = without(value / factor, &(factor * factor))?;
    let is_even = rest.is_multiple_of(factor);
    Ok(if is_even { (rest / factor, 2 * pairs + 2) } else { (rest, 2 * pairs + 1) })
}
