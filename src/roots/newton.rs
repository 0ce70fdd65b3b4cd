//! A simple real solution of two equations, proved and refined by the interval Newton method.
//!
//! Every solution in a box X lies in N = m − J(X)⁻¹·F(m), where m is the centre of X and J the
//! Jacobian matrix. If N lies inside X, there is exactly one (Neumaier, *Interval methods for systems
//! of equations*, section 5.1).

use std::cell::RefCell;
use std::rc::Rc;

use crate::error::Result;
use crate::number::{Ball, Dyadic, Field, Magnitude, precisions, small_fields};
use crate::poly::{BiPoly, Ring, modular};

/// The first step must shrink a box by this many bits. Later ones then converge quadratically.
const FIRST_GAIN: i64 = 12;

/// Two equations.
pub(super) struct PlaneSystem {
    pub pair: [Rc<BiPoly>; 2],
    /// Their derivatives in x.
    slopes: [BiPoly; 2],
}

impl PlaneSystem {
    pub fn new(pair: &[Rc<BiPoly>; 2]) -> Rc<Self> {
        Rc::new(Self { pair: pair.clone(), slopes: pair.each_ref().map(|p| p.derivative_x()) })
    }

    /// N, or `None` if the Jacobian may be singular on the box. Its values at the centre are
    /// computed with `bits` bits.
    fn step(&self, [x, y]: &[Ball; 2], bits: u32) -> Result<Option<[Ball; 2]>> {
        let [a, b] = [x, y].map(|ball| Ball::exact(ball.middle().clone(), bits));
        let [x, y] = [x, y].map(|ball| ball.with_precision(bits / 2));
        let row = |k: usize| {
            let along_y = self.pair[k].enclose_at_x(&x)?.derivative().evaluate(&y)?;
            Ok([self.pair[k].enclose(&a, &b)?, self.slopes[k].enclose(&x, &y)?, along_y])
        };
        let [p, q]: [Result<_>; 2] = [row(0), row(1)];
        let ([p, p_x, p_y], [q, q_x, q_y]) = (p?, q?);
        Ok((&p_x * &q_y).minus_product(&p_y, &q_x).inverse().map(|inverse| {
            [
                a.minus_product(&(&p * &q_y).minus_product(&q, &p_y), &inverse),
                b.minus_product(&(&q * &p_x).minus_product(&p, &q_x), &inverse),
            ]
        }))
    }

    /// False proves that no solution but the origin has a rational x. Modulo a prime, such a solution
    /// would be a common point of the projective curves, on the line at infinity or on some x = a.
    pub fn may_have_rational_abscissa(&self) -> Result<bool> {
        'fields: for field in small_fields() {
            let rows = self.pair.each_ref().map(|p| modular::rows(field, p));
            if !self.avoids_borders(field, &rows)? {
                continue;
            }
            let mut powers = vec![0.0; self.pair[0].degree_x().max(self.pair[1].degree_x()) + 1];
            for a in 1..field.prime() {
                modular::fill_powers(field, a.into(), &mut powers);
                let value = |k: usize, j: usize| modular::evaluate(field, &rows[k][j], &powers);
                if common_roots(field, rows.each_ref().map(Vec::len), &value)? > 0 {
                    continue 'fields;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether, modulo a prime, the curves meet neither at infinity nor on an axis, but for
    /// crossing at the origin if that is a solution.
    pub fn avoids_axes(&self, field: Field) -> Result<bool> {
        let rows = self.pair.each_ref().map(|p| modular::rows(field, p));
        let lengths = rows.each_ref().map(|rows| rows[0].len());
        Ok(self.avoids_borders(field, &rows)?
            && common_roots(field, lengths, &|k, i| rows[k][0][i])?
                == usize::from(has_origin(&self.pair)))
    }

    /// The same for the line at infinity and the line x = 0. Where the images cross, they are the
    /// image of one solution only.
    fn avoids_borders(&self, field: Field, rows: &[Vec<Vec<f64>>; 2]) -> Result<bool> {
        let (degrees, lengths) =
            (self.pair.each_ref().map(|p| p.total_degree()), rows.each_ref().map(Vec::len));
        let c = |k: usize, i: usize, j: usize| {
            rows[k].get(j).and_then(|row| row.get(i)).copied().unwrap_or(0.0)
        };
        let jacobian = field.reduce(c(0, 1, 0) * c(1, 0, 1) - c(0, 0, 1) * c(1, 1, 0));
        Ok((c(0, 0, degrees[0]) != 0.0 || c(1, 0, degrees[1]) != 0.0)
            && (jacobian != 0.0 || !has_origin(&self.pair))
            && common_roots(field, lengths, &|k, j| c(k, degrees[k] - j, j))? == 0
            && common_roots(field, lengths, &|k, j| c(k, 0, j))?
                == usize::from(has_origin(&self.pair)))
    }
}

/// Whether two polynomials that are not zero both vanish at the origin.
pub(super) fn has_origin(pair: &[Rc<BiPoly>; 2]) -> bool {
    pair.iter().all(|p| p.coefficients()[0].coefficients().first().is_none_or(Ring::vanishes))
}

/// The degree of the gcd of two polynomials, given by the numbers of their coefficients and by the
/// value of each. It is huge if both are zero.
fn common_roots(
    field: Field,
    lengths: [usize; 2],
    coefficient: &dyn Fn(usize, usize) -> f64,
) -> Result<usize> {
    let [p, q] =
        [0, 1].map(|k| modular::trimmed((0..lengths[k]).map(|j| coefficient(k, j)).collect()));
    Ok(modular::gcd(field, p, q)?.len().wrapping_sub(1))
}

/// A solution at which the curves cross. Neither of its coordinates is zero.
pub(super) struct SimpleSolution {
    pub system: Rc<PlaneSystem>,
    /// Its radii only shrink.
    enclosure: RefCell<[Ball; 2]>,
}

impl SimpleSolution {
    /// The solution in a small box that meets neither axis, if one step proves that there is one.
    pub fn in_box(system: &Rc<PlaneSystem>, given: &[Ball; 2]) -> Result<Option<Self>> {
        let is_proved = |found: &[Ball; 2]| {
            found.iter().zip(given).all(|(new, old)| {
                let offset = (new.middle() - old.middle()).abs_upper();
                old.excludes_zero() && offset + new.radius().scaled(FIRST_GAIN) < old.radius()
            })
        };
        let found = system.step(given, 96)?.filter(is_proved);
        Ok(found.map(|found| Self { system: system.clone(), enclosure: RefCell::new(found) }))
    }

    /// The present enclosure.
    pub fn enclosure(&self) -> [Ball; 2] {
        self.enclosure.borrow().clone()
    }

    /// The present enclosure of x, made 2^doublings times as wide.
    pub fn around_abscissa(&self, doublings: i64) -> [Dyadic; 2] {
        let x = &self.enclosure.borrow()[0];
        let reach = Dyadic::from(x.radius().scaled(doublings));
        [x.middle() - &reach, x.middle() + &reach]
    }

    /// As [`Real::ball`](super::Real::ball), for one coordinate.
    pub fn coordinate(&self, axis: usize, bits: u32) -> Result<Ball> {
        loop {
            let old = self.enclosure();
            if old[axis].is_accurate(bits + 1) {
                return Ok(old[axis].with_precision(bits + 2));
            }
            let known = old[axis].middle().log2() - old[axis].radius().log2();
            let narrower = |new: Magnitude, old: Magnitude| new.scaled(1) <= old;
            self.enclosure.replace(precisions(2 * known.max(0) as u32 + 32, |working| {
                let found = self.system.step(&old, working)?;
                Ok(found.filter(|new| narrower(new[axis].radius(), old[axis].radius())).map(
                    |new| {
                        let best = |k: usize| {
                            if new[k].radius() < old[k].radius() { &new[k] } else { &old[k] }
                        };
                        [best(0).clone(), best(1).clone()]
                    },
                ))
            })?);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_box_that_holds_a_simple_solution_is_accepted() {
        let terms = |terms: &[(usize, usize, i32)]| {
            Rc::new(BiPoly::from_terms(terms.iter().map(|&(i, j, c)| (i, j, c.into()))))
        };
        let circle = terms(&[(2, 0, 1), (0, 2, 1), (0, 0, -25)]);
        let accepts = |line: &[_], offset: f64| {
            let around = |value| {
                Ball::exact(Dyadic::from_f64(value), 64).widened(Magnitude::power_of_two(-36))
            };
            let system = PlaneSystem::new(&[circle.clone(), terms(line)]);
            SimpleSolution::in_box(&system, &[around(3.0 + offset), around(4.0)]).unwrap().is_some()
        };
        let secant = [(1, 0, 1), (0, 1, -1), (0, 0, 1)];
        assert!(accepts(&secant, 1e-13) && !accepts(&secant, 2e-11));
        assert!(!accepts(&[(1, 0, 3), (0, 1, 4), (0, 0, -25)], 0.0));
    }
}
