//! Integer polynomials from their values modulo primes, given bounds on their degrees and sizes.
//!
//! The bounds are the proof. As a guard on them and on the arithmetic, each result is then compared
//! with values that had no part in it: those at other points, modulo another prime.

use super::interpolation::Nodes;
use super::{IntPoly, modular};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{CrtAccumulator, Field, LANES, Lanes, Magnitude, fields};

/// For each polynomial, its values at every batch of the nodes; `None` if one of them is unlucky.
pub(super) type Values<'a> = &'a dyn Fn(Field, &Nodes) -> Result<Option<Vec<Vec<Lanes>>>>;

/// The `count` polynomials of at most `length` coefficients, none above `bound`, with these values.
pub(super) fn lift(
    [count, length]: [usize; 2],
    bound: Magnitude,
    values: Values,
) -> Result<Vec<IntPoly>> {
    let (mut accumulator, mut unused) = (CrtAccumulator::new(count * length), fields().enumerate());
    loop {
        let (done, field) = unused.next().ok_or_else(out_of_primes)?;
        budget::report("eliminating", done, done.max(bound.log2().max(0) as usize / 25 + 1))?;
        let nodes = Nodes::new(field, length);
        let Some(columns) = values(field, &nodes)? else { continue };
        let mut image = Vec::with_capacity(count * length);
        for column in columns {
            image.extend(nodes.interpolate_batches(&column)?);
        }
        accumulator.push(field, &image)?;
        if accumulator.determines(bound) {
            let mut integers = accumulator.integers()?.into_iter();
            let next = |_| IntPoly::new(integers.by_ref().take(length).collect());
            let lifted: Vec<_> = (0..count).map(next).collect();
            return check(&lifted, done + 1, values).map(|()| lifted);
        }
    }
}

/// Compares at one batch of points, modulo the first prime that suits after the `used` ones.
pub(super) fn check(polynomials: &[IntPoly], used: usize, values: Values) -> Result<()> {
    for field in fields().skip(used) {
        let nodes = Nodes::new(field, 1);
        let Some(columns) = values(field, &nodes)? else { continue };
        let agrees = |(polynomial, column): (&IntPoly, &Vec<Lanes>)| {
            let image = modular::image(field, polynomial);
            nodes.batches().zip(column).all(|(points, &value)| {
                let horner = |sum: Lanes, &c: &f64| field.reduce(sum * points + c.into());
                let own = image.iter().rev().fold(Lanes::from(0.0), horner);
                field.reduce(own - value).values() == [0.0; LANES]
            })
        };
        if polynomials.iter().zip(&columns).all(agrees) {
            return Ok(());
        }
        return Err(Error::internal("a lifted polynomial is wrong at a spare point"));
    }
    Err(out_of_primes())
}

/// The error when a bound needs more primes than there are fields.
pub fn out_of_primes() -> Error {
    Error::limit("the coefficients are too large: there are not enough primes")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorCode;
    use crate::testing::{random_poly, seeded};

    #[test]
    fn a_bound_that_is_too_small_is_a_fault_and_no_answer() {
        seeded(30, |rng| {
            let length = rng.usize(2..20);
            let planted = vec![random_poly(rng, 0, 5), random_poly(rng, length - 1, 200)];
            let values = |field: Field, nodes: &Nodes| {
                let at = |polynomial: &IntPoly, points| {
                    let mut powers = vec![Lanes::from(0.0); length];
                    modular::fill_powers(field, points, &mut powers);
                    modular::evaluate(field, &modular::image(field, polynomial), &powers)
                };
                let column = |p| nodes.batches().map(|points| at(p, points)).collect();
                let is_lucky = field.prime() % 4 == 1;
                Ok(is_lucky.then(|| planted.iter().map(column).collect()))
            };
            let outcome = |length, bits| {
                lift([2, length], Magnitude::power_of_two(bits), &values).map_err(|e| e.code())
            };
            assert_eq!(outcome(length, 200), Ok(planted.clone()));
            assert_eq!(outcome(length - 1, 200), Err(ErrorCode::Internal));
            assert_eq!(outcome(length, 150), Err(ErrorCode::Internal));
        });
    }
}
