//! The real solutions of two equations, fiber by fiber over the real roots of their resultant.
//!
//! No change of coordinates is made, except to share out a root's multiplicity among several
//! solutions on one vertical line.
//!
//! This replaces isolating boxes from RURs (Pouget, algorithm 7; Bouzidi 2015, section 5.1).

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::number::Ball;
use crate::once::get_or_try;
use crate::poly::BiPoly;
use crate::roots::{
    AlgebraicPoint, Fibration, Real, RealAlgebraic, RootFinder, SubresultantSequence, identify,
};

/// Two curves that meet in finitely many complex points.
pub struct Intersection {
    curves: [Rc<Fibration>; 2],
    sequence: Rc<SubresultantSequence>,
    /// The real roots of the resultant, with their multiplicities.
    abscissas: Vec<(RealAlgebraic, usize)>,
    solutions: Vec<OnceCell<Vec<IntersectionPoint>>>,
    /// The same curves under the shears tried so far.
    sheared: RefCell<Vec<Rc<Self>>>,
}

/// A real point on both curves.
#[derive(Clone)]
pub struct IntersectionPoint {
    /// Where.
    pub point: AlgebraicPoint,
    /// The intersection multiplicity, where the fiber alone determines it.
    multiplicity: Option<usize>,
}

/// Signs at the solutions cost resultants with the first curve, so it should have the lower degree.
pub(super) fn simpler_first([p, q]: [BiPoly; 2]) -> [BiPoly; 2] {
    if (1..p.degree()).contains(&q.degree()) { [q, p] } else { [p, q] }
}

impl Intersection {
    /// Fails with `infinite-solutions` if the two have a common factor.
    pub fn new(p: BiPoly, q: BiPoly) -> Result<Self> {
        Self::with_roots([p, q], &RealAlgebraic::roots_with_multiplicities)
    }

    /// As [`new`](Self::new), with the resultant's roots from `solve`.
    pub fn with_roots(pair: [BiPoly; 2], solve: RootFinder) -> Result<Self> {
        let [first, second] = simpler_first(pair);
        Self::build(&Fibration::new(first), second, solve)
    }

    /// As [`new`](Self::new), sharing the algebra already done on `curve`.
    pub fn with_curve(curve: &Rc<Fibration>, other: BiPoly) -> Result<Self> {
        Self::build(curve, other, &RealAlgebraic::roots_with_multiplicities)
    }

    fn build(curve: &Rc<Fibration>, other: BiPoly, solve: RootFinder) -> Result<Self> {
        let sequence = curve.subresultants_with(&other);
        let content = curve.polynomial().content_x()?;
        let share_a_line = content.degree() > 0 && content.gcd(&other.content_x()?)?.degree() > 0;
        let Some(abscissas) = (if share_a_line { None } else { sequence.abscissas_by(solve)? })
        else {
            return Err(Error::new(ErrorCode::InfiniteSolutions, "the equations share a curve"));
        };
        let solutions = vec![OnceCell::new(); abscissas.len()];
        Ok(Self {
            curves: [curve.clone(), Fibration::new(other)],
            sequence,
            abscissas,
            solutions,
            sheared: RefCell::default(),
        })
    }

    /// The real solutions, sorted by x and then by y.
    pub fn solutions(&self) -> Result<Vec<IntersectionPoint>> {
        let mut solutions = Vec::new();
        for index in 0..self.abscissas.len() {
            budget::report("solving fibers", index, self.abscissas.len())?;
            solutions.extend_from_slice(self.solutions_over(index)?);
        }
        Ok(solutions)
    }

    /// The points of [`solutions`](Self::solutions).
    pub fn points(&self) -> Result<Vec<AlgebraicPoint>> {
        Ok(self.solutions()?.into_iter().map(|solution| solution.point).collect())
    }

    /// The real roots of the resultant, in order, with their multiplicities.
    pub fn abscissas(&self) -> &[(RealAlgebraic, usize)] {
        &self.abscissas
    }

    /// The real solutions over one of the [`abscissas`](Self::abscissas), from the lowest.
    pub fn solutions_over(&self, index: usize) -> Result<&[IntersectionPoint]> {
        let (x, total) = &self.abscissas[index];
        get_or_try(&self.solutions[index], || self.solve_fiber(x, *total)).map(Vec::as_slice)
    }

    /// `total` is the sum of the multiplicities of the complex solutions over x, and of those at
    /// infinity if both leading coefficients vanish there.
    fn solve_fiber(&self, x: &RealAlgebraic, total: usize) -> Result<Vec<IntersectionPoint>> {
        let mut gcd = self.sequence.gcd_at_resultant_root(x)?;
        let is_all_finite =
            (0..2).any(|i| gcd.degrees[i] == Some(self.curves[i].polynomial().degree()));
        let curve = &self.curves[usize::from(gcd.degrees[0].is_none())];
        if gcd.degrees[0].is_none() {
            gcd.degrees.reverse();
        }
        // A solution's multiplicity is at least its multiplicity as a root of the gcd.
        let solution = |point, in_gcd: usize| {
            let alone = (in_gcd == gcd.degree && is_all_finite).then_some(total);
            IntersectionPoint {
                point,
                multiplicity: alone.or((total == gcd.degree).then_some(in_gcd)),
            }
        };
        let mut solutions = Vec::new();
        match gcd.degree {
            0 => {}
            1 => solutions.push(solution(curve.only_common_point(x, &self.sequence, &gcd)?, 1)),
            _ => {
                for point in curve.fiber(x)?.points {
                    let in_gcd = point.multiplicity_in(&gcd)?;
                    solutions.extend((in_gcd > 0).then(|| solution(point, in_gcd)));
                }
            }
        }
        Ok(solutions)
    }

    /// The intersection multiplicity at one of the [`solutions`](Self::solutions).
    pub fn multiplicity(&self, solution: &IntersectionPoint) -> Result<usize> {
        solution.multiplicity.map_or_else(|| self.multiplicity_at(&solution.point), Ok)
    }

    /// The intersection multiplicity at a point that is on both curves.
    ///
    /// Unless the curves cross there, this shears the plane until the point is alone on its vertical
    /// line. Only finitely many shears fail.
    pub fn multiplicity_at(&self, point: &AlgebraicPoint) -> Result<usize> {
        let [p, q] = self.sequence.pair();
        let slopes = |f: &BiPoly| {
            Ok::<_, Error>((
                point.enclose(&f.derivative_x(), 64)?,
                point.enclose(&f.derivative(), 64)?,
            ))
        };
        let ((p_x, p_y), (q_x, q_y)) = (slopes(p)?, slopes(q)?);
        if (&p_x * &q_y).minus_product(&p_y, &q_x).excludes_zero() {
            return Ok(1);
        }
        let mut attempt = 0;
        loop {
            let (slope, sheared) = self.shear(attempt)?;
            let abscissas: Vec<_> = sheared.abscissas.iter().map(|(x, _)| x as &dyn Real).collect();
            let moved = |bits| {
                Ok(Some(
                    point
                        .x()
                        .ball(bits)?
                        .plus_product(&point.y().ball(bits)?, &Ball::integer(slope)),
                ))
            };
            let solutions = sheared.solutions_over(identify(&abscissas, &moved)?)?;
            let heights: Vec<_> = solutions.iter().map(|solution| solution.point.y()).collect();
            let index = identify(&heights, &|bits| point.y().ball(bits).map(Some))?;
            if let Some(multiplicity) = solutions[index].multiplicity {
                return Ok(multiplicity);
            }
            attempt += 1;
        }
    }

    /// The slopes grow fast, to get past the many coincidences of a grid.
    fn shear(&self, attempt: usize) -> Result<(i64, Rc<Self>)> {
        let slope = (attempt as i64 + 1).pow(3) + 2;
        if attempt == self.sheared.borrow().len() {
            let [p, q] = self.sequence.pair();
            let sheared = Self::new(p.sheared(slope)?, q.sheared(slope)?)?;
            self.sheared.borrow_mut().push(Rc::new(sheared));
        }
        Ok((slope, self.sheared.borrow()[attempt].clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::IntPoly;
    use crate::testing::seeded;

    /// A product of powers of t − r for small integers r, and those roots with their powers.
    fn planted(rng: &mut fastrand::Rng) -> (IntPoly, Vec<(i64, usize)>) {
        let roots: Vec<_> =
            (-1..2).map(|root| (root, rng.usize(..3))).filter(|(_, power)| *power > 0).collect();
        let product = roots.iter().fold(IntPoly::one(), |product, &(root, power)| {
            &product * &IntPoly::from_small(&[-root, 1]).pow(power)
        });
        (product, roots)
    }

    #[test]
    fn finds_a_planted_grid_with_its_multiplicities() {
        seeded(80, |rng| {
            let ((in_x, xs), (in_y, ys), slope) = (planted(rng), planted(rng), rng.i64(-1..2));
            let (a, b) = (BiPoly::constant(in_x), BiPoly::in_y(&in_y));
            // Adding a multiple of one equation to the other keeps the ideal.
            let a = &a + &b.scaled(&IntPoly::from_small(&[rng.i64(-2..3), 2]));
            let system =
                Intersection::new(a.sheared(slope).unwrap(), b.sheared(slope).unwrap()).unwrap();
            let describe = |solution: &IntersectionPoint| {
                let [x, y] = [solution.point.x(), solution.point.y()]
                    .map(|value| value.to_f64().unwrap() as i64);
                (x, y, system.multiplicity(solution).unwrap())
            };
            let mut expected: Vec<_> = xs
                .iter()
                .flat_map(|(x, m)| ys.iter().map(move |(y, n)| (x + slope * y, *y, m * n)))
                .collect();
            expected.sort_unstable();
            assert_eq!(
                system.solutions().unwrap().iter().map(describe).collect::<Vec<_>>(),
                expected
            );
        });
    }
}
