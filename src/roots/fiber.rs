//! The real roots of f(x, ·), with multiplicities, where x is a real algebraic number.
//!
//! With g = gcd(f, f_y) on the fiber, f/g has the same roots, all simple, so Descartes' rule
//! isolates them. The multiplicity of each is the residue of f_y/f there: an integer, which a narrow
//! enough ball determines.
//!
//! This replaces the multiplicities in fibers of Pouget, section 3.3.3, which come from RURs and
//! Teissier's formula.

use std::cell::RefCell;
use std::rc::Rc;

use super::{
    FiberGcd, IsolatedRoot, LazyPoly, Real, RealAlgebraic, SubresultantSequence, identify,
    isolate_real_roots,
};
use crate::error::{Error, Result};
use crate::number::{Ball, Magnitude, precisions};
use crate::poly::{BallPoly, BiPoly, IntPoly};

/// Questions about one curve come close together; the limit keeps the search and the memory small.
const REMEMBERED_SEQUENCES: usize = 32;

/// A polynomial seen fiber by fiber. It remembers the algebra that one fiber can lend to the next.
pub struct Fibration {
    pub(super) with_derivative: Rc<SubresultantSequence>,
    with_others: RefCell<Vec<Rc<SubresultantSequence>>>,
}

impl Fibration {
    /// Computes nothing yet.
    pub fn new(polynomial: BiPoly) -> Rc<Self> {
        let derivative = Rc::new(polynomial.derivative());
        Rc::new(Self {
            with_derivative: SubresultantSequence::new(Rc::new(polynomial), derivative),
            with_others: RefCell::default(),
        })
    }

    /// The polynomial f.
    pub fn polynomial(&self) -> &Rc<BiPoly> {
        &self.with_derivative.pair()[0]
    }

    /// The resultant of f and f_y. Away from its roots, fibers keep their degree and simple roots.
    pub fn critical_polynomial(&self) -> Result<Rc<IntPoly>> {
        self.with_derivative.resultant()
    }

    /// The real roots of that resultant, in increasing order, with their multiplicities.
    pub fn critical_values(&self) -> Result<Vec<(RealAlgebraic, usize)>> {
        Ok(self.with_derivative.abscissas()?.unwrap_or_default())
    }

    /// The subresultant sequence of f and `other`, shared with all who ask for it.
    pub fn subresultants_with(&self, other: &BiPoly) -> Rc<SubresultantSequence> {
        let mut sequences = self.with_others.borrow_mut();
        if let Some(known) = sequences
            .iter()
            .chain([&self.with_derivative])
            .find(|sequence| *sequence.pair()[1] == *other)
        {
            return known.clone();
        }
        sequences.truncate(REMEMBERED_SEQUENCES - 1);
        sequences.insert(
            0,
            SubresultantSequence::new(self.polynomial().clone(), Rc::new(other.clone())),
        );
        sequences[0].clone()
    }

    /// f(x, ·), of the given true degree.
    pub(super) fn section(&self, x: &RealAlgebraic, degree: usize) -> LazyPoly {
        let (f, x) = (self.polynomial().clone(), x.clone());
        LazyPoly::new(move |precision| {
            Ok(Some(f.enclose_at_x(&x.ball(precision)?)?.truncated(degree)))
        })
    }

    /// The multiplicity of y = 0 as a root of f(x, ·).
    fn order_at_zero(&self, x: &RealAlgebraic) -> Result<usize> {
        let (rows, mut order) = (self.polynomial().coefficients(), 0);
        while order < rows.len() && x.is_root_of(&rows[order])? {
            order += 1;
        }
        Ok(order)
    }

    /// The real roots of f(x, ·) from the lowest, with their multiplicities, given gcd(f, f_y) there.
    pub(super) fn roots_over(
        &self,
        x: &RealAlgebraic,
        gcd: &FiberGcd,
    ) -> Result<Vec<(IsolatedRoot, usize)>> {
        let degree = gcd.first_degree()?;
        let section = self.section(x, degree);
        let simple = if gcd.degree == 0 { section.clone() } else { quotient(&section, &gcd.monic) };
        let zeros = self.order_at_zero(x)?;
        let mut roots = isolate_real_roots(&if zeros == 0 {
            simple.clone()
        } else {
            without_zero_root(&simple)
        })?;
        let negatives = roots.partition_point(IsolatedRoot::is_negative);
        let mut multiplicities = vec![1; roots.len()];
        let excess = || Error::internal("the multiplicities in a fiber exceed its gcd");
        let mut unexplained = gcd.degree.checked_sub(zeros.saturating_sub(1)).ok_or_else(excess)?;
        if gcd.degree == 1 && unexplained == 1 {
            let double = IsolatedRoot::of_linear(&gcd.monic);
            let index = index_of(&double, &roots)?;
            (roots[index], multiplicities[index], unexplained) = (double, 2, 0);
        }
        for (root, multiplicity) in roots.iter().zip(&mut multiplicities) {
            if unexplained > 0 {
                *multiplicity = multiplicity_of(root, &section, &gcd.monic, &simple)?;
                unexplained = unexplained.checked_sub(*multiplicity - 1).ok_or_else(excess)?;
            }
        }
        if zeros > 0 {
            roots.insert(negatives, IsolatedRoot::zero());
            multiplicities.insert(negatives, zeros);
        }
        Ok(roots.into_iter().zip(multiplicities).collect())
    }
}

/// The quotient of an exact division.
pub(super) fn quotient(dividend: &LazyPoly, divisor: &LazyPoly) -> LazyPoly {
    let (dividend, divisor) = (dividend.clone(), divisor.clone());
    LazyPoly::new(move |precision| {
        let divisor = divisor.at(precision)?;
        Ok(dividend.at(precision)?.div_rem(&divisor)?.map(|(quotient, _)| quotient))
    })
}

fn without_zero_root(polynomial: &LazyPoly) -> LazyPoly {
    let polynomial = polynomial.clone();
    LazyPoly::new(move |precision| {
        Ok(Some(BallPoly::new(polynomial.at(precision)?.coefficients()[1..].to_vec())))
    })
}

/// Which of `roots` is `number`. The isolating intervals usually tell, with no refinement.
fn index_of(number: &IsolatedRoot, roots: &[IsolatedRoot]) -> Result<usize> {
    let [low, high] = number.bounds()?;
    for (index, root) in roots.iter().enumerate() {
        let [start, end] = root.bounds()?;
        if start <= low && high <= end {
            return Ok(index);
        }
    }
    let candidates: Vec<_> = roots.iter().map(|root| root as &dyn Real).collect();
    identify(&candidates, &|bits| number.ball(bits).map(Some))
}

/// With f = g·h and f′ = g·u, the residue of f′/f = u/h at a root of h is u/h′.
fn multiplicity_of(root: &IsolatedRoot, f: &LazyPoly, g: &LazyPoly, h: &LazyPoly) -> Result<usize> {
    precisions(24, |bits| {
        let (y, g) = (root.ball(bits)?, g.at(bits)?);
        if g.evaluate(&y)?.excludes_zero() {
            return Ok(Some(1));
        }
        let Some((u, _)) = f.at(bits)?.derivative().div_rem(&g)? else { return Ok(None) };
        let residue = u.evaluate(&y)?.checked_div(&h.at(bits)?.derivative().evaluate(&y)?);
        let is_narrow = |residue: &Ball| residue.radius() < Magnitude::power_of_two(-2);
        Ok(residue.filter(is_narrow).map(|residue| residue.to_f64().round() as usize))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;

    /// y − (a + b·x), whose root over x = √2 is a + b√2.
    fn line(a: i64, b: i64) -> BiPoly {
        BiPoly::new(vec![IntPoly::from_small(&[-a, -b]), IntPoly::one()])
    }

    #[test]
    fn finds_planted_roots_and_multiplicities_over_the_square_root_of_two() {
        let minimal = IntPoly::from_small(&[-2, 0, 1]);
        let x =
            RealAlgebraic::roots(&(&minimal * &IntPoly::from_small(&[5, 1]))).unwrap().remove(2);
        seeded(120, |rng| {
            let mut planted: Vec<_> =
                (0..rng.usize(1..7)).map(|_| (rng.i64(-1..2), rng.i64(-1..2))).collect();
            let value = |&(a, b): &(i64, i64)| a as f64 + b as f64 * std::f64::consts::SQRT_2;
            planted.sort_by(|p, q| value(p).total_cmp(&value(q)));
            let complex = BiPoly::in_y(&IntPoly::from_small(&[1, 0, 1])).pow(rng.usize(..3));
            let product = planted.iter().fold(complex, |product, &(a, b)| &product * &line(a, b));
            // A term that vanishes on this fiber hides the factors, and may raise the degree.
            let f = &product + &BiPoly::constant(minimal.clone()).shifted(rng.usize(..12));
            let fiber = Fibration::new(f).fiber(&x).unwrap();
            assert_eq!(fiber.degree, product.degree());
            let groups: Vec<_> = planted.chunk_by(|p, q| p == q).collect();
            assert_eq!(fiber.points.len(), groups.len());
            for (point, group) in fiber.points.iter().zip(&groups) {
                assert_eq!(point.multiplicity_in_fiber().unwrap(), group.len());
                assert!((point.y().to_f64().unwrap() - value(&group[0])).abs() < 1e-14);
                let probe = planted[rng.usize(..planted.len())];
                let expected = value(&group[0]).total_cmp(&value(&probe)) as i8;
                assert_eq!(point.sign_of(&line(probe.0, probe.1)).unwrap(), expected);
            }
        });
    }
}
