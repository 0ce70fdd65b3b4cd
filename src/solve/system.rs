//! Two or more equations with finitely many solutions.
//!
//! Two coprime combinations are solved, and the other equations are tested at their solutions. This
//! replaces the splitting of a RUR in Bouzidi 2015, section 5.3.

use std::cell::OnceCell;
use std::rc::Rc;

use super::intersection::simpler_first;
use super::rur::{Rur, ZeroCondition, rur};
use super::solution::Found;
use super::triangular::{Triangle, decompose};
use super::{Intersection, IntersectionPoint, nonreal};
use crate::budget;
use crate::error::Result;
use crate::once::get_or_try;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, Fibration};

/// Each answer is worked out when it is first asked for.
pub struct PolynomialSystem {
    /// Coprime, and in the ideal of the equations.
    pair: [BiPoly; 2],
    /// With `pair`, these generate that ideal.
    others: Vec<BiPoly>,
    /// The simpler of the pair, which remembers its resultant with the other, and that other.
    curves: (Rc<Fibration>, BiPoly),
    intersection: OnceCell<Intersection>,
}

/// The common zeros of some polynomials, over the complex numbers.
pub enum CommonZeros {
    /// Finitely many points, or none.
    Finite(PolynomialSystem),
    /// They hold the zeros of this factor of all the polynomials; it is zero if they all are.
    Infinite(BiPoly),
}

impl CommonZeros {
    /// Costs a gcd; nothing is solved yet.
    pub fn of(mut equations: Vec<BiPoly>) -> Result<Self> {
        equations.retain(|equation| !equation.is_zero());
        let common =
            equations.iter().try_fold(BiPoly::zero(), |common, equation| common.gcd(equation))?;
        if common.is_zero() || common.total_degree() > 0 {
            return Ok(Self::Infinite(common));
        }
        let simplest =
            (0..equations.len()).min_by_key(|&i| equations[i].total_degree()).unwrap_or(0);
        let first = equations.remove(simplest);
        let second = if equations.len() > 1 {
            coprime_combination(&first, &mut equations)?
        } else {
            equations.pop().unwrap_or_else(BiPoly::one)
        };
        let pair = [first, second];
        let [simpler, other] = simpler_first(pair.clone());
        let (curves, intersection) = ((Fibration::new(simpler), other), OnceCell::new());
        Ok(Self::Finite(PolynomialSystem { pair, others: equations, curves, intersection }))
    }
}

impl PolynomialSystem {
    /// The resultant of the pair in y, up to sign. All the answers share it.
    fn resultant(&self) -> Result<Rc<IntPoly>> {
        self.curves.0.subresultants_with(&self.curves.1).resultant()
    }

    fn intersection(&self) -> Result<&Intersection> {
        get_or_try(&self.intersection, || {
            Intersection::with_curve(&self.curves.0, self.curves.1.clone())
        })
    }

    /// The real solutions, sorted by x and then by y, each with its point for further questions.
    pub fn real_solutions(&self) -> Result<Vec<(AlgebraicPoint, Found)>> {
        let mut solutions = Vec::new();
        for solution in self.intersection()?.solutions()? {
            if solution.point.is_zero_of_all(&self.others)? {
                solutions.push((solution.point.clone(), self.found(&solution)?));
            }
        }
        Ok(solutions)
    }

    fn found(&self, solution: &IntersectionPoint) -> Result<Found> {
        let multiplicity = self
            .others
            .is_empty()
            .then(|| self.intersection()?.multiplicity(solution))
            .transpose()?;
        Ok(Found { multiplicity, ..Found::at(&solution.point)? })
    }

    /// The solutions that are not real.
    pub fn nonreal_solutions(&self) -> Result<Vec<Found>> {
        let [p, q] = &self.pair;
        let eliminant = |axis| match axis {
            0 => Ok((*self.resultant()?).clone()),
            _ => p.transposed().resultant(&q.transposed()),
        };
        let mut solutions = nonreal::solutions(&self.rur(&[])?, &eliminant)?;
        if !self.others.is_empty() {
            solutions.iter_mut().for_each(|solution| solution.multiplicity = None);
        }
        Ok(solutions)
    }

    /// With more than two equations, that of the radical.
    pub fn rur(&self, conditions: &[ZeroCondition]) -> Result<Rur> {
        rur(self.pair.each_ref(), &self.others, conditions)
    }

    /// Regular triangular systems with disjoint solutions, in the given coordinates.
    pub fn triangular(&self) -> Result<Vec<Triangle>> {
        let [p, q] = &self.pair;
        let mut abscissas = self.resultant()?.square_free_part()?;
        for equation in self.others.iter().filter(|equation| p.degree() + equation.degree() > 0) {
            abscissas = abscissas.gcd(&p.resultant(equation)?)?;
        }
        let mut triangles = decompose(abscissas, p, q)?;
        for equation in &self.others {
            let restricted = triangles.iter().map(|triangle| triangle.restricted(equation));
            triangles = restricted.collect::<Result<Vec<_>>>()?.concat();
        }
        Ok(triangles)
    }
}

/// Takes the first of `rest` out, and adds multiples of the others to it until it is coprime to
/// `first`. Each factor of `first` rules out fewer multipliers than there are equations.
fn coprime_combination(first: &BiPoly, rest: &mut Vec<BiPoly>) -> Result<BiPoly> {
    let mut multiplier = 0;
    loop {
        budget::poll()?;
        let factor = IntPoly::from_small(&[multiplier]);
        let combination =
            rest.iter().rev().fold(BiPoly::zero(), |sum, equation| &sum.scaled(&factor) + equation);
        if !combination.is_zero() && first.gcd(&combination)?.total_degree() == 0 {
            rest.remove(0);
            return Ok(combination);
        }
        multiplier += 1;
    }
}
