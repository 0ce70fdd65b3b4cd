//! An implicit arc in doubles: guesses, and enclosures that spare most isolations of a fiber.
//!
//! The arc is monotone, so the box of two of its points holds it between them. If f_x or f_y keeps
//! its sign on that box, nothing else of the curve is there, and a change of sign locates the arc.

use super::newton;
use super::zero_set::HullEquation;
use crate::number::{Ball, Interval};
use crate::poly::BiPoly;

const NEWTON_STEPS: usize = 12;

type RoughRows = Vec<Vec<Interval>>;

pub(super) struct RoughBranch {
    /// A multiple of f that increases with y on the arc.
    equation: RoughRows,
    heading: [RoughRows; 2],
    hessian: [RoughRows; 3],
    /// Points of the arc, from the left end to the right.
    points: Vec<[Interval; 2]>,
    /// For each two in a row, whether the arc is alone in their box.
    is_alone: Vec<bool>,
}

fn value(rows: &RoughRows, [x, y]: [Interval; 2]) -> Interval {
    rows.iter().rev().fold(Interval::point(0.0), |sum, row| sum * y + Interval::horner(row, x))
}

impl RoughBranch {
    pub fn new(set: &HullEquation, is_heading_reversed: bool, points: Vec<[Interval; 2]>) -> Self {
        let size = set.curved.terms().map(|(.., c)| c.bits()).max().unwrap_or(0) as i64;
        let rough = |polynomial: &BiPoly| {
            let term = |c| Ball::from_integer(c, 64).scaled(-size).to_interval();
            let term = |c| if is_heading_reversed { -term(c) } else { term(c) };
            let rows = polynomial.coefficients().iter();
            rows.map(|row| row.coefficients().iter().map(term).collect()).collect()
        };
        let (heading, hessian) =
            (set.heading.each_ref().map(rough), set.hessian.each_ref().map(rough));
        let is_alone = |pair: &[[Interval; 2]]| {
            // By the mean value theorem.
            let whole = [0, 1].map(|axis| pair[0][axis].hull(pair[1][axis]));
            let centre = whole.map(|side| Interval::point(side.middle()));
            let [dx, dy] = [0, 1].map(|axis| whole[axis] - centre[axis]);
            let [xx, xy, yy] = hessian.each_ref().map(|rows| value(rows, whole));
            let [f_y, minus_f_x] = heading.each_ref().map(|rows| value(rows, centre));
            [f_y + xy * dx + yy * dy, minus_f_x - xx * dx - xy * dy]
                .iter()
                .any(|part| part.sign().is_some_and(|sign| sign != 0))
        };
        let is_alone = points.windows(2).map(is_alone).collect();
        Self { equation: rough(&set.curved), heading, hessian, points, is_alone }
    }

    /// Encloses the points over an interval, and a heading to the right; `None` if doubles cannot.
    pub fn over(&self, x: Interval) -> Option<[[Interval; 2]; 2]> {
        let holds =
            |pair: &[[Interval; 2]]| pair[0][0].high() < x.low() && x.high() < pair[1][0].low();
        let index = self.points.windows(2).position(holds).filter(|&index| self.is_alone[index])?;
        let (a, b) = (self.points[index][1], self.points[index + 1][1]);
        let ends = if (b - a).sign()? > 0 { [a, b] } else { [b, a] };
        let section: Vec<_> = self.equation.iter().map(|row| Interval::horner(row, x)).collect();
        let at = |y: f64| Interval::horner(&section, Interval::point(y));
        let function = |y| newton::value_and_derivative(section.iter().map(|c| c.middle()), y);
        let guess = newton::guess(&function, ends.map(Interval::middle));
        let mut y = newton::enclose_roughly(&|y| at(y).sign(), ends, guess);
        if y.contains(guess) {
            y = y.intersection(
                Interval::point(guess) - at(guess) / value(&self.heading[0], [x, y]),
            )?;
        }
        Some([[x, y], self.heading.each_ref().map(|rows| value(rows, [x, y]))])
    }

    /// Encloses the point with this normal vector, if doubles can show it to be inside the arc.
    pub fn contact(&self, [a, b]: [Interval; 2]) -> Option<[Interval; 2]> {
        let guess = self.guess_contact([a.middle(), b.middle()]);
        let width = self.points[self.points.len() - 1][0].middle() - self.points[0][0].middle();
        let bound = |side: i8| {
            [1e-13, 1e-10, 1e-7].into_iter().find_map(|reach| {
                let [point, [x, y]] =
                    self.over(Interval::point(guess + f64::from(side) * reach * width))?;
                // The height rises before the contact, and falls after it.
                ((a * x + b * y).sign() == Some(-side)).then_some(point)
            })
        };
        let (before, after) = (bound(-1)?, bound(1)?);
        Some([0, 1].map(|axis| before[axis].hull(after[axis])))
    }

    /// About the x of the point with this normal vector, by Newton's method in x and y from the
    /// chord whose normal is nearest. It proves nothing.
    pub fn guess_contact(&self, [a, b]: [f64; 2]) -> f64 {
        let error = |pair: &&[[Interval; 2]]| {
            let [x, y] = [0, 1].map(|axis| pair[1][axis].middle() - pair[0][axis].middle());
            ((a * x + b * y) / x.hypot(y)).abs()
        };
        let Some(chord) = self.points.windows(2).min_by(|p, q| error(p).total_cmp(&error(q)))
        else {
            return f64::NAN;
        };
        let [mut x, mut y] = [0, 1].map(|axis| chord[0][axis].hull(chord[1][axis]).middle());
        for _ in 0..NEWTON_STEPS {
            let at = |rows: &RoughRows| value(rows, [x, y].map(Interval::point)).middle();
            let (f, [f_y, minus_f_x]) = (at(&self.equation), self.heading.each_ref().map(at));
            let [xx, xy, yy] = self.hessian.each_ref().map(at);
            let (g, g_x, g_y) = (a * f_y + b * minus_f_x, a * xy - b * xx, a * yy - b * xy);
            let determinant = -minus_f_x * g_y - f_y * g_x;
            let step = [f * g_y - f_y * g, -minus_f_x * g - g_x * f].map(|c| c / determinant);
            (x, y) = (x - step[0], y - step[1]);
            if !(x + y).is_finite() || step[0].abs() + step[1].abs() < 1e-11 * (x.abs() + y.abs()) {
                break;
            }
        }
        x
    }
}
