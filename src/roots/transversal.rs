//! The real solutions of two equations in general position, found without their resultant.
//!
//! One prime shows that the resultant has the greatest degree possible and no multiple root. Each
//! of its real roots is then the x of exactly one solution, which is real and simple. So subdivision
//! of the projective plane finds them all, at a cost that grows as the cube of the degree, where the
//! resultant's grows as the fifth power. If doubles cannot finish that, the caller computes the
//! resultant after all.
//!
//! The plane is covered by the three charts in which one homogeneous coordinate is the largest. Each
//! is four unit squares.

use std::rc::Rc;

use super::bernstein::{in_doubles, padded};
use super::control_net::{BoxVerdict, ControlNet};
use super::newton::{PlaneSystem, SimpleSolution, has_origin};
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, LanePair, fields};
use crate::poly::{BiPoly, modular};

/// With fewer complex solutions than this, the resultant is as cheap.
const LEAST_SOLUTIONS: usize = 20;
/// The nets of a higher degree would take too much memory.
const MAX_DEGREE: usize = 300;
/// The boxes that may be examined, for each unit of the degree. Dense curves need about a tenth.
const BOXES_PER_DEGREE: usize = 200;
/// The narrowest box that is halved.
const LEAST_WIDTH: f64 = 1e-9;
/// The radius of the box that Newton's test is given, beside the coordinates in its chart.
const TEST_RADIUS: f64 = 1.0 / (1u64 << 36) as f64;
/// The units of x, y and the homogenizing coordinate. They are far from round, so that cuts seldom
/// pass through a solution.
const UNITS: [f64; 3] = [1.0 + 59.0 / 16384.0, 1.0 - 101.0 / 16384.0, 1.0];

/// All the real solutions but the origin, by increasing x; no other lies on an axis. `None` proves
/// nothing. Otherwise the resultant is square-free, and its degree is the product of the total degrees.
/// Around each x, four times its enclosure holds no other root, now or later.
pub(super) fn simple_solutions(pair: &[Rc<BiPoly>; 2]) -> Result<Option<Vec<Rc<SimpleSolution>>>> {
    let [m, n] = pair.each_ref().map(|p| p.total_degree());
    let (degree, field) = (m.max(n), fields().next().expect("there are primes"));
    // Where one degree is far below the other, the resultant is small beside the nets.
    if degree > MAX_DEGREE || m * n < LEAST_SOLUTIONS.max(degree * degree / 4) {
        return Ok(None);
    }
    // So it is for polynomials in a power of x.
    if pair[0].stride_with(&pair[1]) > 2 {
        return Ok(None);
    }
    let system = PlaneSystem::new(pair);
    if !system.avoids_axes(field)? {
        return Ok(None);
    }
    let image = pair[0].resultant_modulo(&pair[1], field)?.unwrap_or_default();
    let slope = modular::derivative(field, &image);
    if image.len() != m * n + 1 || modular::gcd(field, image, slope)?.len() > 1 {
        return Ok(None);
    }
    let (terms, mut boxes) =
        (pair.each_ref().map(|p| homogeneous_terms(p)), BOXES_PER_DEGREE * degree);
    let mut solutions = Vec::new();
    for index in 0..12 {
        budget::report("isolating roots", index, 12)?;
        if !ChartSquare::new(&terms, index).solve(&system, degree, &mut boxes, &mut solutions)? {
            return Ok(None);
        }
    }
    let mut sorted: Vec<Rc<SimpleSolution>> = Vec::new();
    for solution in solutions {
        let [low, high] = solution.around_abscissa(3);
        let place = sorted.partition_point(|other| other.around_abscissa(3)[1] < low);
        if sorted.get(place).is_some_and(|next| next.around_abscissa(3)[0] <= high) {
            return Ok(None);
        }
        sorted.insert(place, Rc::new(solution));
    }
    Ok(Some(sorted))
}

/// The powers of the three homogeneous coordinates in each term, and its coefficient in `UNITS`.
fn homogeneous_terms(polynomial: &BiPoly) -> Vec<([usize; 3], LanePair)> {
    let degree = polynomial.total_degree();
    let exact: Vec<_> = polynomial.terms().map(|(.., c)| Ball::exact(c.into(), 0)).collect();
    let mut powers = vec![[1.0; 2]];
    for k in 0..degree {
        powers.push([powers[k][0] * UNITS[0], powers[k][1] * UNITS[1]]);
    }
    let mut terms = Vec::new();
    for ((i, j, _), c) in polynomial.terms().zip(in_doubles(&exact)) {
        let scaled = padded(c, degree) * LanePair::from(powers[i][0] * powers[j][1]);
        terms.push(([i, j, degree - i - j], scaled));
    }
    terms
}

/// The points with homogeneous coordinates ±u, ±v and 1, in some order, for u and v from 0 to 1.
struct ChartSquare {
    /// Which coordinates those are.
    places: [usize; 3],
    signs: [f64; 2],
    /// As [`ControlNet::new`] takes them.
    terms: [Vec<Vec<LanePair>>; 2],
}

impl ChartSquare {
    /// One of the twelve.
    fn new(homogeneous: &[Vec<([usize; 3], LanePair)>; 2], index: usize) -> Self {
        let places = [0, 1, 2].map(|k| (index / 4 + k) % 3);
        let flips = [index & 1, index >> 1 & 1];
        let terms = homogeneous.each_ref().map(|terms| {
            let (degree, zero) = (terms[0].0.iter().sum::<usize>(), LanePair::from(0.0));
            let mut rows: Vec<_> = (0..=degree).map(|j| vec![zero; degree - j + 1]).collect();
            for (powers, c) in terms {
                let [i, j] = [powers[places[0]], powers[places[1]]];
                let sign = if (i * flips[0] + j * flips[1]) % 2 == 1 { -1.0 } else { 1.0 };
                rows[j][i] = *c * LanePair::new([sign, 1.0]);
            }
            rows
        });
        Self { places, signs: flips.map(|flip| 1.0 - 2.0 * flip as f64), terms }
    }

    /// Adds the solutions in the closed square, and counts down `boxes`. False means giving up.
    fn solve(
        &self,
        system: &Rc<PlaneSystem>,
        degree: usize,
        boxes: &mut usize,
        solutions: &mut Vec<SimpleSolution>,
    ) -> Result<bool> {
        let mut stack = vec![([[0.0, 1.0]; 2], ControlNet::new(&self.terms, degree)?)];
        let (mut scratch, has_origin) =
            (Vec::new(), self.places[2] == 2 && has_origin(&system.pair));
        while let Some((sides, net)) = stack.pop() {
            let (verdict, axis) = net.examine(&mut scratch)?;
            let holds_origin = has_origin && sides[0][0] == 0.0 && sides[1][0] == 0.0;
            match verdict {
                BoxVerdict::NoZero => continue,
                BoxVerdict::AtMostOneZero if holds_origin => continue,
                BoxVerdict::Hidden if holds_origin => {}
                BoxVerdict::Hidden => return Ok(false),
                BoxVerdict::AtMostOneZero => {
                    if let Some(solution) = self.solution_inside(system, sides)? {
                        solutions.push(solution);
                        continue;
                    }
                }
                BoxVerdict::Undecided => {}
            }
            let [low, high] = sides[axis];
            if *boxes < 2 || high - low < LEAST_WIDTH {
                return Ok(false);
            }
            *boxes -= 2;
            let (middle, [lower, upper]) = ((low + high) / 2.0, net.halves(axis)?);
            for (side, net) in [([low, middle], lower), ([middle, high], upper)] {
                let mut sides = sides;
                sides[axis] = side;
                stack.push((sides, net));
            }
        }
        Ok(true)
    }

    /// A solution strictly inside a box, if Newton's method finds one from its centre.
    fn solution_inside(
        &self,
        system: &Rc<PlaneSystem>,
        sides: [[f64; 2]; 2],
    ) -> Result<Option<SimpleSolution>> {
        let is_inside =
            |k: usize, range: Interval| sides[k][0] < range.low() && range.high() < sides[k][1];
        let [mut u, mut v] = sides.map(|[low, high]| (low + high) / 2.0);
        for _ in 0..8 {
            budget::spend(4 * self.terms[0].len().pow(2))?;
            let [[p, p_u, p_v], [q, q_u, q_v]] =
                [0, 1].map(|k| value_and_slopes(&self.terms[k], u, v));
            let determinant = p_u * q_v - p_v * q_u;
            let steps = [(p * q_v - q * p_v) / determinant, (q * p_u - p * q_u) / determinant];
            (u, v) = (u - steps[0], v - steps[1]);
            if (steps[0] / u).abs() + (steps[1] / v).abs() < 1e-10 {
                break;
            }
        }
        if !is_inside(0, Interval::point(u)) || !is_inside(1, Interval::point(v)) {
            return Ok(None);
        }
        let mut guess = [1.0; 3];
        (guess[self.places[0]], guess[self.places[1]]) = (u * self.signs[0], v * self.signs[1]);
        let given = [0, 1].map(|k| {
            let middle = Dyadic::from_f64((UNITS[k] * guess[k] / guess[2]).clamp(-1e300, 1e300));
            let spread = (sides[0][1] / u + sides[1][1] / v).min(1e9);
            let radius = middle.abs_upper() * Dyadic::from_f64(TEST_RADIUS * spread).abs_upper();
            Ball::exact(middle, 64).widened(radius)
        });
        Ok(SimpleSolution::in_box(system, &given)?.filter(|solution| {
            let [x, y] = solution.enclosure().map(|ball| ball.to_interval());
            let own = [
                x / Interval::point(UNITS[0]),
                y / Interval::point(UNITS[1]),
                Interval::point(1.0),
            ];
            let in_chart = |k: usize| {
                own[self.places[k]] / own[self.places[2]] * Interval::point(self.signs[k])
            };
            is_inside(0, in_chart(0)) && is_inside(1, in_chart(1))
        }))
    }
}

/// Roughly the value of a polynomial, and its derivatives in u and v.
fn value_and_slopes(rows: &[Vec<LanePair>], u: f64, v: f64) -> [f64; 3] {
    let [mut value, mut along_u, mut along_v] = [0.0; 3];
    for row in rows.iter().rev() {
        let [mut own, mut slope] = [0.0; 2];
        for c in row.iter().rev() {
            (own, slope) = (own * u + c.values()[0], slope * u + own);
        }
        (value, along_u, along_v) = (value * v + own, along_u * v + slope, along_v * v + value);
    }
    [value, along_u, along_v]
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::poly::IntPoly;
    use crate::roots::{Real, RealAlgebraic, SubresultantSequence};
    use crate::testing::{random_bi_poly, seeded};

    #[test]
    fn the_abscissas_are_the_roots_of_the_resultant() {
        let mut found = 0;
        seeded(40, |rng| {
            let (degree, bits) = (rng.usize(6..9), [3, 10, 70][rng.usize(..3)]);
            let p = random_bi_poly(rng, degree, bits);
            let q = if rng.bool() { p.derivative() } else { random_bi_poly(rng, 5, bits) };
            let expected = RealAlgebraic::roots(&p.resultant(&q).unwrap()).unwrap();
            let sequence = SubresultantSequence::new(Rc::new(p.clone()), Rc::new(q.clone()));
            let abscissas = sequence.abscissas().unwrap().unwrap();
            assert_eq!(abscissas.len(), expected.len());
            for ((x, _), own) in abscissas.iter().zip(&expected) {
                assert_eq!(x.to_rational().unwrap(), own.to_rational().unwrap());
                assert!(x.compare(own).unwrap().is_eq() && own.compare(x).unwrap().is_eq());
                let Some(solution) = x.solution() else { continue };
                let [x, y] = [0, 1].map(|axis| solution.coordinate(axis, 300).unwrap());
                assert!(x.may_meet(&own.ball(400).unwrap()) && y.is_accurate(300));
                assert!([&p, &q].iter().all(|f| !f.enclose(&x, &y).unwrap().excludes_zero()));
                found += 1;
            }
        });
        assert!(found > 80, "{found}");
    }

    #[test]
    fn planted_solutions_are_found_wherever_they_lie() {
        // Off the cuts; on the first cut; on the edge of a chart; on an axis; on both.
        let places =
            [[3, 5, 7], [0, 0, 1], [16443, 9001, 32768], [16443, 5, 16384], [0, 2, 3], [2, 0, 3]];
        for [a, b, c] in places {
            seeded(3, |rng| {
                let across = BiPoly::constant(IntPoly::from_small(&[-a, c]));
                let up = BiPoly::in_y(&IntPoly::from_small(&[-b, c]));
                let [p, q] = [(); 2].map(|()| {
                    let [f, g] = [(); 2].map(|()| random_bi_poly(rng, 4, 10));
                    Rc::new(&(&f * &across) + &(&g * &up))
                });
                let abscissas = SubresultantSequence::new(p, q).abscissas().unwrap().unwrap();
                let rational: Vec<_> =
                    abscissas.iter().filter_map(|(x, _)| x.to_rational().unwrap()).collect();
                assert_eq!(rational, [BigRational::new(a.into(), c.into())]);
                let is_direct = abscissas.iter().any(|(x, _)| x.solution().is_some());
                assert_eq!(is_direct, a == 3 || c == 1 && abscissas.len() > 1);
            });
        }
    }

    #[test]
    fn a_multiple_root_of_the_resultant_is_declined_even_over_complex_points() {
        seeded(5, |rng| {
            // Both curves pass through (1, i) and (1, −i).
            let line = BiPoly::constant(IntPoly::from_small(&[-1, 1]));
            let square = BiPoly::in_y(&IntPoly::from_small(&[1, 0, 1]));
            let pair = [(); 2].map(|()| {
                Rc::new(
                    &(&random_bi_poly(rng, 4, 9) * &line) + &(&random_bi_poly(rng, 3, 9) * &square),
                )
            });
            assert!(simple_solutions(&pair).unwrap().is_none());
        });
    }

    #[test]
    fn scaled_terms_cover_their_roundings() {
        // The roundings of a power add up only as the square root of its exponent.
        let p = BiPoly::from_terms((1..6).map(|k| (1000 * k, 6000 - 1000 * k, 1.into())));
        for ((i, j, _), (_, pair)) in p.terms().zip(homogeneous_terms(&p)) {
            let power = |k: usize, n| Ball::exact(Dyadic::from_f64(UNITS[k]), 200).pow(n as u32);
            let [value, error] = pair.values().map(Dyadic::from_f64);
            let truth = &power(0, i) * &power(1, j);
            assert!((&value - truth.middle()).abs() <= error);
        }
    }
}
