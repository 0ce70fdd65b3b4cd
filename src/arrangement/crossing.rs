//! Transversal crossings of two rational pieces, proved by the interval Newton method.

use super::number::{FINE_BITS, to_ball};
use super::polygon::{IntervalVector, cross};
use super::rational::RationalPiece;
use super::rough::middles;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval};
use crate::poly::value_and_slope;

/// From the middles of two parts that cross once, Newton's method needs about five.
const NEWTON_STEPS: usize = 12;
/// The radius of the box in which a crossing is proved: far above the error of rounding, and far
/// below the distance over which velocities change.
const BOX_RADIUS: f64 = 1e-9;

/// Encloses the parameters of a common point near `guess`.
pub fn polish(pieces: [&RationalPiece; 2], mut guess: [f64; 2]) -> Option<[Interval; 2]> {
    let maps = pieces.map(|piece| [0, 1, 2].map(|axis| middles(&piece.rough[axis])));
    for _ in 0..NEWTON_STEPS {
        let [[p, u], [q, v]] = [0, 1].map(|k| {
            let [x, y, [w, rate]] = maps[k].each_ref().map(|row| value_and_slope(row, guess[k]));
            let point = [x[0] / w, y[0] / w];
            [point, [(x[1] - point[0] * rate) / w, (y[1] - point[1] * rate) / w]]
        });
        let gap = [p[0] - q[0], p[1] - q[1]];
        let steps = [v, u].map(|d| (gap[0] * d[1] - gap[1] * d[0]) / (u[0] * v[1] - u[1] * v[0]));
        guess = [guess[0] - steps[0], guess[1] - steps[1]];
        if steps[0].abs() + steps[1].abs() < BOX_RADIUS {
            let around = guess.map(|t| Interval::new(t - BOX_RADIUS, t + BOX_RADIUS));
            let [p, q] = [0, 1].map(|k| pieces[k].enclose(Interval::point(guess[k]))[0]);
            let steps = newton_steps(pieces, around, [p[0] - q[0], p[1] - q[1]]);
            let image = [0, 1].map(|k| Interval::point(guess[k]) - steps[k]);
            let is_inside = |k: usize| around[k].intersection(image[k]) == Some(image[k]);
            return (is_inside(0) && is_inside(1)).then_some(image);
        }
    }
    None
}

/// By Cramer's rule, for every Jacobian on a box. `gap` is from the second point to the first.
fn newton_steps(
    pieces: [&RationalPiece; 2],
    around: [Interval; 2],
    gap: IntervalVector,
) -> [Interval; 2] {
    let [u, v] = [0, 1].map(|k| pieces[k].enclose(around[k])[1]);
    [v, u].map(|velocity| cross(gap, velocity) / cross(u, v))
}

/// One more step, with the gap in balls, about doubles the bits of a crossing.
pub fn sharpen(pieces: [&RationalPiece; 2], around: [Interval; 2]) -> Result<[Option<Ball>; 2]> {
    let centres = around.map(|t| Ball::exact(Dyadic::from_f64(t.middle()), 2 * FINE_BITS));
    let value = |k: usize, axis: usize| pieces[k].map[axis].enclose(&centres[k]);
    let weights = [value(0, 2)?, value(1, 2)?];
    let gap = |axis: usize| -> Result<Interval> {
        let above = (&value(0, axis)? * &weights[1]).minus_product(&value(1, axis)?, &weights[0]);
        let gap = above.checked_div(&(&weights[0] * &weights[1]));
        Ok(gap.map_or(Interval::WHOLE, |gap| gap.to_interval()))
    };
    let steps = newton_steps(pieces, around, [gap(0)?, gap(1)?]);
    Ok([0, 1].map(|k| to_ball(steps[k], 2 * FINE_BITS).map(|step| &centres[k] - &step)))
}
