//! The tensor-product Bernstein coefficients of a pair of polynomials on a box, in doubles.
//!
//! The pair is a map into the plane, and its values lie in the convex hull of its control points.
//! Both tests here ask whether some points lie in an open half-plane. So they do not depend on
//! which two combinations of the polynomials are given, and curves that are nearly parallel cost
//! no more than others.

use super::bernstein::{Bernstein, certain_sign, difference, halve, padded};
use crate::budget;
use crate::error::Result;
use crate::number::LanePair;

/// A point of the plane, as a (value, error) pair for each coordinate.
type ControlPoint = [LanePair; 2];

/// Positive multiples of two polynomials on the unit square.
pub(super) struct ControlNet {
    /// Each is a square of (value, error) pairs, row after row.
    nets: [Vec<LanePair>; 2],
    side: usize,
    /// The axis that the rows run along.
    along: usize,
}

/// What the control points tell of a box.
pub(super) enum BoxVerdict {
    NoZero,
    AtMostOneZero,
    Undecided,
    /// Rounding errors hide both signs at a corner, so no subdivision will exclude it.
    Hidden,
}

impl ControlNet {
    /// `terms[k][j][i]` is the coefficient of uⁱ·vʲ in the k-th polynomial. No row is empty, and
    /// no power is above `degree`.
    pub fn new(terms: &[Vec<Vec<LanePair>>; 2], degree: usize) -> Result<Self> {
        let mut nets = [Vec::new(), Vec::new()];
        for (net, rows) in nets.iter_mut().zip(terms) {
            let mut forms = Vec::new();
            for row in rows {
                forms.push(Bernstein::new(row, degree)?.0);
            }
            for i in 0..=degree {
                let column: Vec<_> = forms.iter().map(|form| form[i]).collect();
                net.append(&mut Bernstein::new(&column, degree)?.0);
            }
        }
        Ok(Self { nets, side: degree + 1, along: 1 })
    }

    /// The nets on the lower and the upper half of an axis.
    pub fn halves(mut self, axis: usize) -> Result<[Self; 2]> {
        let side = self.side;
        let mut lower = [(); 2].map(|()| Vec::with_capacity(side * side));
        for (net, lower) in self.nets.iter_mut().zip(&mut lower) {
            for i in 0..if axis == self.along { 0 } else { side } {
                (0..i).for_each(|j| net.swap(i * side + j, j * side + i));
            }
            for row in net.chunks_mut(side) {
                halve(row, lower)?;
            }
        }
        self.along = axis;
        Ok([Self { nets: lower, side, along: axis }, self])
    }

    #[inline]
    fn point(&self, index: usize) -> ControlPoint {
        [self.nets[0][index], self.nets[1][index]]
    }

    /// The verdict on the closed box, and the axis along which the map varies more.
    pub fn examine(&self, points: &mut Vec<ControlPoint>) -> Result<(BoxVerdict, usize)> {
        let (side, count) = (self.side, self.side * self.side);
        budget::spend(20 * count)?;
        points.clear();
        points.extend(self.nets[0].iter().zip(&self.nets[1]).map(|(&p, &q)| [p, q]));
        if lie_in_half_plane(points) {
            return Ok((BoxVerdict::NoZero, 0));
        }
        // A few lines of the net mostly show that the test will fail.
        let (mut is_injective, axis) = self.seems_injective(points, ((side - 1) / 2).max(1));
        is_injective = is_injective && self.seems_injective(points, 1).0;
        let is_hidden = |corner| self.point(corner).map(certain_sign) == [None; 2];
        let verdict = match [0, side - 1, count - side, count - 1].into_iter().any(is_hidden) {
            _ if is_injective => BoxVerdict::AtMostOneZero,
            true => BoxVerdict::Hidden,
            false => BoxVerdict::Undecided,
        };
        Ok((verdict, axis))
    }

    /// Whether the map is one to one, which is proved if the lines of the net that are looked at
    /// have a `spacing` of one; and the axis along which it varies more.
    ///
    /// Between two points of the box the map changes by a·Δu + b·Δv, where a and b are means of its
    /// derivatives. That cannot vanish if all the a lie in one half-plane with all the b, and in
    /// another with all the −b.
    fn seems_injective(&self, steps: &mut Vec<ControlPoint>, spacing: usize) -> (bool, usize) {
        let (side, mut variations) = (self.side, [LanePair::from(0.0); 2]);
        steps.clear();
        for (variation, [ahead, aside]) in variations.iter_mut().zip([[1, side], [side, 1]]) {
            for line in (0..side).step_by(spacing) {
                let mut previous = self.point(line * aside);
                for place in 1..side {
                    let next = self.point(line * aside + place * ahead);
                    let step = [difference(next[0], previous[0]), difference(next[1], previous[1])];
                    let sizes = [step[0].values()[0].abs(), step[1].values()[0].abs()];
                    (*variation, previous) = (*variation + LanePair::new(sizes), next);
                    steps.push(step);
                }
            }
        }
        let is_injective = lie_in_half_plane(steps) && {
            let (half, opposite) = (steps.len() / 2, LanePair::new([-1.0, 1.0]));
            steps[half..].iter_mut().for_each(|[p, q]| (*p, *q) = (*p * opposite, *q * opposite));
            lie_in_half_plane(steps)
        };
        let [[a, b], [c, d]] = variations.map(LanePair::values);
        (is_injective, if a * b >= c * d { self.along } else { 1 - self.along })
    }
}

/// True only if some linear form is positive on all the points, whatever their errors and one
/// rounding more.
fn lie_in_half_plane(points: &[ControlPoint]) -> bool {
    let centre = |[p, q]: &ControlPoint| [p.values()[0], q.values()[0]];
    let cross = |[a, b]: [f64; 2], [c, d]: [f64; 2]| a * d - b * c;
    // The cone of the points so far runs anticlockwise from `first` to `last`.
    let [mut first, mut last] = [centre(&points[0]); 2];
    for point in points.iter().map(centre) {
        match (cross(first, point) < 0.0, cross(point, last) < 0.0) {
            (true, true) => return false,
            (true, false) => first = point,
            (false, true) => last = point,
            (false, false) => {}
        }
    }
    let [[a, b], [c, d]] = [first, last].map(|[x, y]| [x, y].map(|t| t / (x * x + y * y).sqrt()));
    // The first two terms bisect a narrow cone, and the others a wide one.
    let [u, v] = [(a + c) + (d - b), (b + d) + (a - c)].map(|w| LanePair::new([w, w.abs()]));
    points.iter().all(|&[p, q]| certain_sign(padded(p * u, 0) + padded(q * v, 0)) == Some(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;

    fn exact([x, y]: [f64; 2]) -> ControlPoint {
        [x, y].map(|value| LanePair::new([value, 0.0]))
    }

    #[test]
    fn half_planes_are_those_that_a_search_of_directions_finds() {
        seeded(2000, |rng| {
            let points: Vec<_> =
                (0..rng.usize(1..6)).map(|_| [(); 2].map(|()| rng.i32(-3..4))).collect();
            let is_positive = |u: i32, v: i32| points.iter().all(|[x, y]| u * x + v * y > 0);
            let naive = (-7..8).any(|u| (-7..8).any(|v| is_positive(u, v)));
            let control: Vec<_> = points.iter().map(|point| exact(point.map(f64::from))).collect();
            assert_eq!(lie_in_half_plane(&control), naive, "{points:?}");
        });
    }

    #[test]
    fn no_half_plane_is_claimed_within_an_error_or_a_rounding() {
        let blurred = |error| [LanePair::new([-1.0, 0.0]), LanePair::new([1e-3, error])];
        assert!(lie_in_half_plane(&[exact([1.0, 0.0]), blurred(1e-4)]));
        assert!(!lie_in_half_plane(&[exact([1.0, 0.0]), blurred(1e-3)]));
        seeded(2000, |rng| {
            // Opposite points, one of them rounded once.
            let (point, factor) = ([rng.f64() - 0.5, rng.f64() - 0.5], -rng.f64());
            assert!(!lie_in_half_plane(&[exact(point), exact(point.map(|t| t * factor))]));
        });
    }

    #[test]
    fn a_box_with_two_zeros_is_never_settled() {
        // v = (u − 1/4)(u − 3/4) + 1/2 meets v = 1/2 twice; then the same with u and v exchanged.
        let rows = |rows: &[&[f64]]| {
            rows.iter().map(|row| row.iter().map(|&c| LanePair::new([c, 0.0])).collect()).collect()
        };
        let upright = [rows(&[&[0.6875, -1.0, 1.0], &[-1.0]]), rows(&[&[0.5], &[-1.0]])];
        let lying = [rows(&[&[0.6875, -1.0], &[-1.0], &[1.0]]), rows(&[&[0.5, -1.0]])];
        for (axis, terms) in [upright, lying].iter().enumerate() {
            let verdict = |net: &ControlNet| net.examine(&mut Vec::new()).unwrap().0;
            let net = ControlNet::new(terms, 2).unwrap();
            assert!(matches!(verdict(&net), BoxVerdict::Undecided));
            let [lower, _] = net.halves(axis).unwrap();
            let [_, second] = lower.halves(axis).unwrap();
            assert!(!matches!(verdict(&second), BoxVerdict::NoZero));
        }
    }
}
