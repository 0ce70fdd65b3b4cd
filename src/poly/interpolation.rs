//! Interpolation modulo a prime, at consecutive points.

use crate::budget;
use crate::error::Result;
use crate::number::{Field, LANES, Lanes};

/// Differences at most double a residue, so this many rounds of them stay exact.
const DIFFERENCES_PER_REDUCTION: usize = 26;

/// The points s, s + 1, s + 2, … of a field.
///
/// The start s is scattered by the prime, so that no input is special at these points for more than
/// a few primes: a caller that meets a bad point just takes the next prime.
pub struct Nodes {
    field: Field,
    start: f64,
    inverse_factorials: Vec<f64>,
}

impl Nodes {
    /// The first `count` points, which must be fewer than the prime.
    pub fn new(field: Field, count: usize) -> Self {
        let start = f64::from(field.prime().wrapping_mul(0x9E37_79B1) >> 7);
        let factorial = (1..count).fold(1.0, |product, k| field.mul(product, k as f64));
        let mut inverse_factorials = vec![field.inverse(factorial); count];
        for k in (1..count).rev() {
            inverse_factorials[k - 1] = field.mul(inverse_factorials[k], k as f64);
        }
        Self { field, start, inverse_factorials }
    }

    /// One point.
    pub fn get(&self, index: usize) -> f64 {
        self.field.reduce(self.start + index as f64)
    }

    /// All the points, and a few more to fill the last vector.
    pub fn batches(&self) -> impl Iterator<Item = Lanes> {
        let firsts = (0..self.inverse_factorials.len()).step_by(LANES);
        firsts.map(|first| Lanes::new(std::array::from_fn(|i| self.get(first + i))))
    }

    /// As [`interpolate`](Self::interpolate), from the values at the [`batches`](Self::batches).
    pub fn interpolate_batches(&self, batches: &[Lanes]) -> Result<Vec<f64>> {
        self.interpolate(batches.iter().flat_map(|batch| batch.values()).collect())
    }

    /// The coefficients, as many as there are points, of the polynomial with these values there.
    pub fn interpolate(&self, mut values: Vec<f64>) -> Result<Vec<f64>> {
        let (field, count) = (self.field, self.inverse_factorials.len());
        values.truncate(count);
        if values.iter().all(|&value| value == 0.0) {
            return Ok(values);
        }
        // Newton's form: the k-th coefficient is the k-th forward difference over k!.
        let mut newton = Vec::with_capacity(count);
        for (k, &inverse_factorial) in self.inverse_factorials.iter().enumerate() {
            budget::spend(count / 4)?;
            let live = &mut values[..count - k];
            if k % DIFFERENCES_PER_REDUCTION == 0 {
                field.scale(live, 1.0);
            }
            newton.push(field.mul(field.reduce(live[0]), inverse_factorial));
            for i in 1..live.len() {
                live[i - 1] = live[i] - live[i - 1];
            }
        }
        // Horner's rule on the Newton basis, two nodes a pass: multiply by (t − a)(t − b).
        newton.push(0.0);
        for k in (0..count - 1).rev().step_by(2) {
            budget::spend(count / 2)?;
            let b = self.get(k);
            let live = &mut newton[k.saturating_sub(1)..];
            if k == 0 {
                for i in 1..live.len() {
                    live[i - 1] = field.reduce(live[i - 1] - b * live[i]);
                }
                break;
            }
            let a = self.get(k - 1);
            let (sum, product) = (field.reduce(a + b), field.mul(a, b));
            live[0] = field.reduce(live[0] - a * live[1] + product * live[2]);
            for i in 3..live.len() {
                live[i - 2] = field.reduce(live[i - 2] - sum * live[i - 1] + product * live[i]);
            }
        }
        newton.pop();
        Ok(newton)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::fields;
    use crate::poly::modular;

    #[test]
    fn interpolation_undoes_evaluation() {
        for (count, field) in (1..70).zip(fields()) {
            let polynomial: Vec<_> = (0..count).map(|i| (i * i * 977 - 50_000) as f64).collect();
            let (nodes, mut powers) = (Nodes::new(field, count as usize), polynomial.clone());
            let values = (0..count as usize).map(|i| {
                modular::fill_powers(field, nodes.get(i), &mut powers);
                modular::evaluate(field, &polynomial, &powers)
            });
            assert_eq!(nodes.interpolate(values.collect()).unwrap(), polynomial);
        }
    }
}
