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
//! For trigonometric polynomials, `fourier` finds R in a smaller form, `search` finds the nodes in
//! doubles, and `newton` refines them, so that the roots of R need not be isolated. `segment`
//! does the last two for a bounded part of a polynomial curve.
//!
//! This replaces Katsamaki's algorithm 5 (Special_Points), which solves for pairs of parameters by a
//! rational univariate representation. The invariants and characters are those of algorithm 7.

mod fourier;
mod multiple;
mod newton;
mod nodes;
mod search;
mod secant;
mod segment;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::rc::Rc;

use num_rational::BigRational;

use super::plane_projection::PlaneProjection;
use super::point::{Coordinate, LazyPoint};
use super::{ExactParameter, Parametrization, RationalFunction, TracedCurve};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{Character, Vertex, singularity_name};
use crate::once::get_or_try;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{Fibration, RealAlgebraic, SubresultantSequence};

use fourier::{CircleFactor, FourierSeries};
use newton::FourierCurve;
use search::FoundNodes;
use secant::secant;
use segment::CosineChart;

/// With lower harmonics, the general method is as fast.
const LEAST_HARMONIC: usize = 4;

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

/// The curve's coordinates, in the order in which they are eliminated.
struct Secants<'a> {
    curve: &'a TracedCurve,
    least_harmonic: usize,
    /// The two of the shadow, and then the moving ones that it hides.
    functions: Vec<RationalFunction>,
    /// The same, if they are trigonometric polynomials in one angle; or else none.
    series: Vec<FourierSeries>,
    equations: OnceCell<SecantEquations>,
}

/// The equations of a double point.
struct SecantEquations {
    /// Of the shadow's first coordinate.
    first: Rc<Fibration>,
    /// Of the shadow's two coordinates. Its resultant is R.
    sequence: Rc<SubresultantSequence>,
    /// Of the moving coordinates that the shadow hides.
    hidden: Vec<BiPoly>,
}

/// The roots of R.
#[derive(Default)]
struct Candidates {
    /// The factors that hold every finite singular parameter and no pole, by contact.
    factors: Factors,
    /// Polynomials that hold the other finite roots.
    discarded: Vec<IntPoly>,
    contact_at_infinity: usize,
    /// For a trigonometric polynomial, the factor with all the simple roots.
    simple: Option<CircleFactor>,
}

/// What to do with the real points that only conjugate parameters reach (Katsamaki, lemma 4.12).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Acnodes {
    Include,
    Omit,
}

/// The curve must be proper or constant. Nodes with a real parameter outside its domain may be left out.
pub(super) fn singularities(curve: &TracedCurve, acnodes: Acnodes) -> Result<Vec<SingularPoint>> {
    let map = &curve.map;
    // A coordinate of degree one tells every parameter from the others.
    if map.is_constant() || map.moving().any(|function| function.degree() == 1) {
        return Ok(Vec::new());
    }
    Secants::new(curve, LEAST_HARMONIC)?.singularities(acnodes)
}

impl<'a> Secants<'a> {
    fn new(curve: &'a TracedCurve, least_harmonic: usize) -> Result<Self> {
        let map = &curve.map;
        let shadow = PlaneProjection::new(map)?;
        let hidden = shadow.hidden_axes(map.dimension()).into_iter();
        let hidden = hidden.map(|axis| &map.coordinates[axis]).filter(|c| c.degree() > 0);
        let mut functions = shadow.map.coordinates;
        functions.extend(hidden.cloned());
        let mut series = Vec::new();
        if functions.iter().any(|function| function.degree() / 2 >= least_harmonic) {
            for function in &functions {
                series.extend(FourierSeries::of(function)?);
            }
        }
        if series.len() < functions.len() || series.iter().any(|own| own.scale != series[0].scale) {
            series.clear();
        }
        Ok(Self { curve, least_harmonic, functions, series, equations: OnceCell::new() })
    }

    fn equations(&self) -> Result<&SecantEquations> {
        get_or_try(&self.equations, || {
            let first = Fibration::new(secant(&self.functions[0])?);
            let sequence = first.subresultants_with(&secant(&self.functions[1])?);
            let hidden = self.functions[2..].iter().map(secant).collect::<Result<_>>()?;
            Ok(SecantEquations { first, sequence, hidden })
        })
    }

    fn singularities(&self, acnodes: Acnodes) -> Result<Vec<SingularPoint>> {
        let (map, isolated) = (&self.curve.map, acnodes == Acnodes::Include);
        budget::report("finding singular parameters", 0, 1)?;
        let Candidates { mut factors, mut discarded, contact_at_infinity, simple: on_circle } =
            self.candidates()?;
        let mut found = Vec::new();
        // A gcd gives the parameters of a rational point. Besides the limit at infinity, that is worth
        // trying for the mean, which every rotational symmetry fixes.
        let limit = map.at_infinity();
        let mean = self.series.iter().map(|series| series.mean.clone()).collect::<Vec<_>>();
        let mean = Some(mean).filter(|mean| {
            map.coordinates == self.functions && !mean.is_empty() && Some(mean) != limit.as_ref()
        });
        for (point, contact) in [(limit, Some(contact_at_infinity)), (mean, None)] {
            let Some(point) = point else { continue };
            let fiber = map.fiber(&point)?;
            found.extend(at_rational_point(map, point, &fiber, &factors, contact)?);
            for (factor, _) in &mut factors {
                *factor = factor.cofactors(&fiber)?.first;
            }
            discarded.push(fiber.square_free_part()?);
        }
        factors.retain(|(factor, _)| factor.degree() > 0);
        let simple = factors.iter().position(|(_, contact)| *contact == 1);
        let simple = simple.map(|index| factors.remove(index).0);
        found.extend(multiple::singularities(map, &by_order(map, &factors)?)?);
        if let Some(simple) = simple {
            let real = if let Some(pairs) = self.search(&simple, on_circle.as_ref(), &found)? {
                for pair in &pairs {
                    let ends = pair.clone().map(ExactParameter::Finite);
                    found.push(SingularPoint::node(map.point_at(&ends[0]), ends.map(Some)));
                }
                2 * pairs.len()
            } else {
                let roots = RealAlgebraic::roots_of_square_free(&simple)?;
                found.extend(nodes::crossings(self, &roots)?);
                roots.len()
            };
            if isolated && real < simple.degree() {
                discarded.extend(factors.into_iter().map(|(factor, _)| factor));
                found.extend(nodes::isolated(self, simple, &discarded)?);
            }
        }
        found.retain(|singularity| isolated || singularity.real_branches().next().is_some());
        Ok(found)
    }

    /// The real roots of `simple` in pairs, if doubles find all that matter. It lacks the parameters
    /// of the `others`, which are all the other singular points; `whole` does not.
    fn search(
        &self,
        simple: &IntPoly,
        whole: Option<&CircleFactor>,
        others: &[SingularPoint],
    ) -> Result<Option<Vec<[RealAlgebraic; 2]>>> {
        let chart = match whole {
            _ if self.curve.map.dimension() > 2 => return Ok(None),
            Some(_) => None,
            None => CosineChart::new(self.curve, self.least_harmonic.saturating_mul(2))?,
        };
        let [x, y] = chart.as_ref().map_or(&self.series[..], |chart| &chart.series) else {
            return Ok(None);
        };
        let (mut known, mut simple_known) = (Vec::new(), 0);
        for (index, other) in others.iter().enumerate() {
            for FiberBranch { parameter, contact, .. } in &other.branches {
                known.extend(parameter.as_ref().map(|parameter| (parameter, index)));
                simple_known += usize::from(parameter.is_some() && *contact == 1);
            }
        }
        let found =
            FoundNodes::new(FourierCurve::new([x, y]), chart.as_ref(), &known, simple.degree())?;
        let Some(found) = found else { return Ok(None) };
        let are_all = match whole {
            _ if found.count() == simple.degree() => true,
            Some(whole) => {
                found.is_complete || found.count() + simple_known == whole.count_real_roots()?
            }
            None => false,
        };
        if are_all || found.is_complete { found.into_pairs(simple, are_all) } else { Ok(None) }
    }

    fn candidates(&self) -> Result<Candidates> {
        let mut all = if self.series.is_empty() { self.on_line()? } else { self.on_circle()? };
        let Candidates { factors, discarded, .. } = &mut all;
        // Most of the shadow's singular points are not the curve's. One more resultant shows that.
        for other in 2..self.functions.len() {
            if factors.is_empty() {
                break;
            }
            let (sieve, count) = (self.sieve(other)?, discarded.len());
            for (factor, _) in factors.iter_mut() {
                let parts = factor.cofactors(&sieve)?;
                discarded.extend((parts.first.degree() > 0).then_some(parts.first));
                *factor = parts.gcd;
            }
            factors.retain(|(factor, _)| factor.degree() > 0);
            if discarded.len() == count && !sieve.is_zero() {
                break;
            }
        }
        Ok(all)
    }

    fn on_line(&self) -> Result<Candidates> {
        let sequence = &self.equations()?.sequence;
        let (mut resultant, mut all) = ((*sequence.resultant()?).clone(), Candidates::default());
        // On the projective line R has 2·deg h₁·deg h₂ roots. Those that its degree does not account
        // for are at infinity.
        let [first, second] = sequence.pair();
        all.contact_at_infinity = 2 * first.degree() * second.degree() - resultant.degree();
        for function in self.curve.map.moving() {
            let mut parts = resultant.cofactors(function.denominator())?;
            if parts.gcd.degree() > 0 {
                all.discarded.push(parts.gcd.square_free_part()?);
            }
            while parts.gcd.degree() > 0 {
                parts = parts.first.cofactors(&parts.gcd)?;
            }
            resultant = parts.first;
        }
        Ok(Candidates { factors: resultant.square_free_factors()?, ..all })
    }

    fn on_circle(&self) -> Result<Candidates> {
        let discarded = vec![self.functions[0].denominator().square_free_part()?];
        let mut all = Candidates { discarded, ..Candidates::default() };
        let factors = self.series[0].resultant_factors(&self.series[1])?;
        for factor in factors.ok_or_else(|| Error::internal("a shadow is not proper"))? {
            all.factors.push((factor.polynomial.clone(), factor.contact));
            if factor.has_infinity {
                all.contact_at_infinity = factor.contact;
            }
            if factor.contact == 1 {
                all.simple = Some(factor);
            }
        }
        Ok(all)
    }

    /// It vanishes at the finite parameters that share the first and this `other` coordinate with
    /// another parameter.
    fn sieve(&self, other: usize) -> Result<Rc<IntPoly>> {
        let Some(series) = self.series.get(other) else {
            let SecantEquations { first, hidden, .. } = self.equations()?;
            return first.subresultants_with(&hidden[other - 2]).resultant();
        };
        let Some(factors) = self.series[0].resultant_factors(series)? else {
            return Ok(Rc::new(IntPoly::zero()));
        };
        Ok(Rc::new(factors.iter().fold(IntPoly::one(), |all, factor| &all * &factor.polynomial)))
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

/// A rational point, if it is singular. `fiber` has the finite parameters that reach it, and
/// `contact_at_infinity` is given if infinity does.
fn at_rational_point(
    map: &Parametrization,
    point: Vec<BigRational>,
    fiber: &IntPoly,
    factors: &Factors,
    contact_at_infinity: Option<usize>,
) -> Result<Option<SingularPoint>> {
    let levels = map.coordinates.iter().zip(&point).filter(|(c, _)| c.degree() > 0);
    let orders = levels.map(|(c, value)| c.degree() - c.level(value).degree());
    let order = orders.min().ok_or_else(|| Error::internal("no coordinate moves"))?;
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
    let parameter = Some(ExactParameter::Infinity);
    branches.extend(contact_at_infinity.map(|contact| FiberBranch { parameter, order, contact }));
    let point = point.into_iter().map(|value| Rc::new(RealAlgebraic::from(value)) as Coordinate);
    Ok(Some(SingularPoint { point: point.collect(), branches }))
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
