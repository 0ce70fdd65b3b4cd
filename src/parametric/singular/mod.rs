//! The real singular points of a proper parametrization.
//!
//! A point is singular when its fiber, over the complex projective line, has more than one
//! parameter or a multiple one. All such parameters are roots of one resultant R of the curve's
//! plane shadow. The multiplicity of a root is the *contact* of its branch: twice its own delta
//! invariant, plus its intersection numbers with the other branches there.
//!
//! Three kinds of point are found in three ways: the limit at infinity, which is rational; the
//! nodes, whose parameters are simple roots of R; and the rest, whose parameters are few.
//!
//! This replaces Katsamaki's algorithm 5 (Special_Points), which solves for pairs of parameters by a
//! rational univariate representation. The invariants and characters are those of algorithm 7.

mod multiple;
mod nodes;
mod secant;

use std::rc::Rc;

use super::plane_projection::PlaneProjection;
use super::point::LazyPoint;
use super::{ExactParameter, Parametrization};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{Character, Vertex, singularity_name};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{Fibration, RealAlgebraic, SubresultantSequence};

use secant::secant;

/// A real singular point of the complex curve.
pub(super) struct SingularPoint {
    pub point: LazyPoint,
    pub branches: Vec<FiberBranch>,
}

/// The curve near one parameter of a fiber.
#[derive(Clone)]
pub(super) struct FiberBranch {
    /// `None` if it is not real.
    pub parameter: Option<ExactParameter>,
    /// The multiplicity of this branch alone: 1 if it is smooth.
    pub order: usize,
    /// Meaningful for plane curves only.
    contact: usize,
}

/// Square-free polynomials with no root in common, each with a number that its roots share.
type Factors = Vec<(IntPoly, usize)>;

/// Parameters whose branches have one order and one contact.
struct BranchFactor {
    polynomial: IntPoly,
    order: usize,
    contact: usize,
}

/// The equations of a double point.
struct Secants<'a> {
    map: &'a Parametrization,
    /// Of the shadow's first coordinate.
    first: Rc<Fibration>,
    /// Of the shadow's two coordinates. Its resultant is R.
    sequence: Rc<SubresultantSequence>,
    /// Of the moving coordinates that the shadow hides.
    hidden: Vec<BiPoly>,
}

/// What to do with the real points that only conjugate parameters reach (Katsamaki, lemma 4.12).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Acnodes {
    Include,
    Omit,
}

/// `map` must be proper or constant.
pub(super) fn singularities(map: &Parametrization, acnodes: Acnodes) -> Result<Vec<SingularPoint>> {
    let isolated = acnodes == Acnodes::Include;
    // A coordinate of degree one tells every parameter from the others.
    if map.is_constant() || map.moving().any(|function| function.degree() == 1) {
        return Ok(Vec::new());
    }
    let secants = Secants::new(map)?;
    budget::report("finding singular parameters", 0, 1)?;
    let (mut factors, mut discarded) = secants.candidates()?;
    let mut found = Vec::new();
    if let Some(limit) = map.at_infinity() {
        let fiber = map.fiber(&limit)?;
        found.extend(at_infinity(&secants, &fiber, &factors)?);
        for (factor, _) in &mut factors {
            *factor = factor.cofactors(&fiber)?.first;
        }
        discarded.push(fiber.square_free_part()?);
    }
    factors.retain(|(factor, _)| factor.degree() > 0);
    let simple = factors.iter().position(|(_, contact)| *contact == 1).map(|i| factors.remove(i).0);
    found.extend(multiple::singularities(map, &by_order(map, &factors)?)?);
    if let Some(simple) = simple {
        let roots = RealAlgebraic::roots_of_square_free(&simple)?;
        found.extend(nodes::crossings(&secants, &roots)?);
        if isolated && roots.len() < simple.degree() {
            discarded.extend(factors.into_iter().map(|(factor, _)| factor));
            found.extend(nodes::isolated(&secants, simple, &discarded)?);
        }
    }
    found.retain(|singularity| isolated || singularity.real_branches().next().is_some());
    Ok(found)
}

impl<'a> Secants<'a> {
    fn new(map: &'a Parametrization) -> Result<Self> {
        let shadow = PlaneProjection::new(map)?;
        let first = Fibration::new(secant(&shadow.map.coordinates[0])?);
        let sequence = first.subresultants_with(&secant(&shadow.map.coordinates[1])?);
        let hidden = shadow.hidden_axes(map.dimension()).into_iter();
        let hidden = hidden.map(|axis| &map.coordinates[axis]).filter(|c| c.degree() > 0);
        Ok(Self { map, first, sequence, hidden: hidden.map(secant).collect::<Result<_>>()? })
    }

    /// The factors of R that hold every singular parameter and no pole, by contact; and polynomials
    /// that hold the other roots of R.
    fn candidates(&self) -> Result<(Factors, Vec<IntPoly>)> {
        let mut resultant = (*self.sequence.resultant()?).clone();
        let mut discarded = Vec::new();
        for function in self.map.moving() {
            let mut parts = resultant.cofactors(function.denominator())?;
            if parts.gcd.degree() > 0 {
                discarded.push(parts.gcd.square_free_part()?);
            }
            while parts.gcd.degree() > 0 {
                parts = parts.first.cofactors(&parts.gcd)?;
            }
            resultant = parts.first;
        }
        let mut factors = resultant.square_free_factors()?;
        // Most of the shadow's singular points are not the curve's. One more resultant shows that.
        for other in &self.hidden {
            if factors.is_empty() {
                break;
            }
            let sieve = self.first.subresultants_with(other).resultant()?;
            let count = discarded.len();
            for (factor, _) in &mut factors {
                let parts = factor.cofactors(&sieve)?;
                discarded.extend((parts.first.degree() > 0).then_some(parts.first));
                *factor = parts.gcd;
            }
            factors.retain(|(factor, _)| factor.degree() > 0);
            if discarded.len() == count && !sieve.is_zero() {
                break;
            }
        }
        Ok((factors, discarded))
    }
}

/// The parts that a square-free polynomial shares with each factor. What is left gets the number 0.
fn split(polynomial: &IntPoly, factors: &[(IntPoly, usize)]) -> Result<Factors> {
    let (mut rest, mut parts) = (polynomial.clone(), Vec::new());
    for (factor, number) in factors {
        let shared = rest.cofactors(factor)?;
        parts.push((shared.gcd, *number));
        rest = shared.first;
    }
    parts.push((rest, 0));
    parts.retain(|(part, _)| part.degree() > 0);
    Ok(parts)
}

/// Away from poles, a branch of order k is a root of order k − 1 of every slope.
fn by_order(map: &Parametrization, factors: &Factors) -> Result<Vec<BranchFactor>> {
    let mut pieces = Vec::new();
    if factors.is_empty() {
        return Ok(pieces);
    }
    let stationary = map.moving().try_fold(IntPoly::zero(), |common, c| common.gcd(&c.slope()))?;
    let cusps = stationary.square_free_factors()?;
    for &(ref factor, contact) in factors {
        let piece = |(polynomial, excess)| BranchFactor { polynomial, order: excess + 1, contact };
        pieces.extend(split(factor, &cusps)?.into_iter().map(piece));
    }
    Ok(pieces)
}

/// The limit at infinity, if it is singular. `fiber` has the finite parameters that reach it.
fn at_infinity(
    secants: &Secants,
    fiber: &IntPoly,
    factors: &Factors,
) -> Result<Option<SingularPoint>> {
    let map = secants.map;
    let orders =
        map.moving().filter_map(|c| Some(c.degree() - c.level(&c.at_infinity()?).degree()));
    let order = orders.min().ok_or_else(|| Error::internal("no coordinate has a limit"))?;
    if order + fiber.degree() < 2 {
        return Ok(None);
    }
    let mut branches = Vec::new();
    for (factor, order) in fiber.square_free_factors()? {
        for (part, contact) in split(&factor, factors)? {
            let mut real = ExactParameter::roots(&part, 0)?.into_iter();
            let branch = |_| FiberBranch { parameter: real.next(), order, contact };
            branches.extend((0..part.degree()).map(branch));
        }
    }
    // On the projective line R has 2·deg h₁·deg h₂ roots. Those that its degree does not account for
    // are at infinity.
    let [first, second] = secants.sequence.pair();
    let contact = 2 * first.degree() * second.degree() - secants.sequence.resultant()?.degree();
    branches.push(FiberBranch { parameter: Some(ExactParameter::Infinity), order, contact });
    Ok(Some(SingularPoint { point: map.point_at(&ExactParameter::Infinity), branches }))
}

impl SingularPoint {
    /// Two smooth branches that cross.
    fn node(point: LazyPoint, parameters: [Option<ExactParameter>; 2]) -> Self {
        let branches = parameters.map(|parameter| FiberBranch { parameter, order: 1, contact: 1 });
        Self { point, branches: branches.into() }
    }

    pub fn multiplicity(&self) -> usize {
        self.branches.iter().map(|branch| branch.order).sum()
    }

    /// The parameter and the order of each.
    pub fn real_branches(&self) -> impl Iterator<Item = (&ExactParameter, usize)> {
        self.branches.iter().filter_map(|branch| Some((branch.parameter.as_ref()?, branch.order)))
    }

    /// Gives a vertex of a plane curve its delta invariant, character and name.
    pub fn classify(&self, vertex: &mut Vertex) -> Result<()> {
        let (multiplicity, count) = (self.multiplicity(), self.branches.len());
        let twice_delta: usize = self.branches.iter().map(|branch| branch.contact).sum();
        let is_least = twice_delta == multiplicity * (multiplicity - 1);
        vertex.delta = Some(twice_delta / 2);
        vertex.character = Some(match (count == multiplicity, is_least) {
            (true, true) => Character::Ordinary,
            (false, true) => Character::I,
            (true, false) => Character::II,
            (false, false) => Character::III,
        });
        // A triple point with two tangents has a smooth branch that is tangent to no other.
        let has_one_tangent = !self.branches.iter().any(|b| b.order == 1 && b.contact == 2);
        let (milnor, half_branches) = (twice_delta + 1 - count, 2 * self.real_branches().count());
        vertex.name =
            Some(singularity_name(multiplicity, milnor, half_branches, &|| Ok(has_one_tangent))?);
        Ok(())
    }
}
