//! Singular points whose parameters are simple roots of the resultant.
//!
//! In the shadow, such a parameter shares its point with exactly one other. If the point is real,
//! the two are real or conjugate. That count turns narrow enclosures into a proof.

use std::cell::OnceCell;
use std::rc::Rc;

use super::secant::in_sum_and_product;
use super::{SecantEquations, Secants, SingularPoint};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Ball, ComplexBall, Interval, precisions};
use crate::once::get_or_try;
use crate::parametric::point::{LazyPoint, remembered};
use crate::parametric::{ExactParameter, RationalFunction};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, LazyPoly, LazyReal, Real, RealAlgebraic};
use crate::solve::Intersection;

/// The points that two of these real roots share.
pub fn crossings(secants: &Secants, roots: &[RealAlgebraic]) -> Result<Vec<SingularPoint>> {
    let parameters: Vec<_> = roots.iter().cloned().map(ExactParameter::Finite).collect();
    let points: Vec<_> = parameters.iter().map(|t| secants.curve.map.point_at(t)).collect();
    let pairs = close_pairs(&points)?;
    if secants.curve.map.dimension() == 2 && 2 * pairs.len() != roots.len() {
        return Err(Error::internal("a parameter of a node has no partner"));
    }
    let mut found = Vec::new();
    for [a, b] in pairs {
        if secants.has_partner(&roots[a])? {
            let ends = [a, b].map(|index| Some(parameters[index].clone()));
            found.push(SingularPoint::node(points[a].clone(), ends));
        }
    }
    Ok(found)
}

/// Disjoint pairs that include every two points that are equal. No three may be equal.
fn close_pairs(points: &[LazyPoint]) -> Result<Vec<[usize; 2]>> {
    let (mut pairs, mut firsts) = (Vec::new(), Vec::<[Interval; 2]>::new());
    for (index, point) in points.iter().enumerate() {
        budget::report("pairing parameters", index, points.len())?;
        budget::spend(10 * index)?;
        let own = [point[0].ball(32)?.to_interval(), point[1].ball(32)?.to_interval()];
        for (other, sides) in firsts.iter().enumerate() {
            if own.iter().zip(sides).all(|(a, b)| a.intersection(*b).is_some()) {
                pairs.push([other, index]);
            }
        }
        firsts.push(own);
    }
    precisions(64, |bits| {
        let mut counts = vec![0; points.len()];
        for [a, b] in std::mem::take(&mut pairs) {
            if may_coincide(&points[a], &points[b], bits)? {
                pairs.push([a, b]);
                (counts[a], counts[b]) = (counts[a] + 1, counts[b] + 1);
            }
        }
        Ok(counts.iter().all(|&count| count <= 1).then(|| pairs.clone()))
    })
}

fn may_coincide(a: &LazyPoint, b: &LazyPoint, bits: u32) -> Result<bool> {
    for (a, b) in a.iter().zip(b) {
        budget::spend(Ball::cost(bits))?;
        if !a.ball(bits)?.may_meet(&b.ball(bits)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Secants<'_> {
    /// Whether the partner of a simple root in the shadow is its partner in every coordinate.
    fn has_partner(&self, s: &RealAlgebraic) -> Result<bool> {
        if self.functions.len() == 2 {
            return Ok(true);
        }
        let SecantEquations { first, sequence, hidden } = self.equations()?;
        let gcd = sequence.gcd_at_resultant_root(s)?;
        // Otherwise the partner in the shadow is infinity.
        Ok(gcd.degree == 1 && solves(&first.only_common_point(s, sequence, &gcd)?, hidden)?)
    }
}

fn solves(point: &AlgebraicPoint, equations: &[BiPoly]) -> Result<bool> {
    for equation in equations {
        if !point.is_zero_of(equation)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The real points of conjugate roots of `simple`. Every other root of the resultant must be a root
/// of one of `others`.
///
/// The sum and the product of conjugates are real, so a real solver finds them.
pub fn isolated(
    secants: &Secants,
    simple: IntPoly,
    others: &[IntPoly],
) -> Result<Vec<SingularPoint>> {
    let SecantEquations { sequence, hidden, .. } = secants.equations()?;
    let [first, second] = sequence.pair();
    let system = Intersection::new(in_sum_and_product(first)?, in_sum_and_product(second)?)?;
    let hidden = hidden.iter().map(in_sum_and_product).collect::<Result<Vec<_>>>()?;
    let simple = Rc::new(simple);
    let own = [LazyPoly::exact(simple.clone())];
    let others: Vec<_> =
        others.iter().map(|other| LazyPoly::exact(Rc::new(other.clone()))).collect();
    let axes = secants.curve.map.coordinates.iter().map(|function| {
        Rc::new(CoordinateAtRoots {
            function: function.clone(),
            simple: simple.clone(),
            zeros: OnceCell::new(),
        })
    });
    let axes: Vec<_> = axes.collect();
    let mut found = Vec::new();
    for solution in system.points()? {
        let pair = ParameterPair(solution);
        // The two parameters of a node differ, so their discriminant is not zero and has a sign.
        if pair.discriminant(64)?.sign() != Some(1)
            && pair.is_among(&own, &others)?
            && precisions(64, |bits| Ok(pair.discriminant(bits)?.sign()))? < 0
            && solves(&pair.0, &hidden)?
        {
            let value = |axis: &Rc<CoordinateAtRoots>| {
                remembered(IsolatedCoordinate(axis.clone(), pair.clone()))
            };
            found.push(SingularPoint::node(axes.iter().map(value).collect(), [None, None]));
        }
    }
    Ok(found)
}

/// Two parameters, given by their sum and their product.
#[derive(Clone)]
struct ParameterPair(AlgebraicPoint);

impl ParameterPair {
    fn discriminant(&self, bits: u32) -> Result<Ball> {
        let sum = self.0.x().ball(bits)?;
        Ok(&(&sum * &sum) - &self.0.y().ball(bits)?.scaled(2))
    }

    /// The greater of the two if they are real, or else the one above the real axis.
    fn parameter(&self, bits: u32) -> Result<ComplexBall> {
        let (sum, discriminant) = (self.0.x().ball(bits)?, self.discriminant(bits)?);
        let root =
            |square: Ball| if square.sign() == Some(-1) { Ball::zero() } else { square.sqrt() };
        let imaginary = root(-&discriminant);
        Ok(ComplexBall::new(&(&sum + &root(discriminant)).scaled(-1), &imaginary.scaled(-1)))
    }

    /// Whether the parameter is a root of one of `wanted`, given that it is either that or a root of
    /// one of `others`, and not both.
    fn is_among(&self, wanted: &[LazyPoly], others: &[LazyPoly]) -> Result<bool> {
        precisions(64, |bits| {
            let parameter = self.parameter(bits)?;
            let avoids = |polynomials: &[LazyPoly]| {
                polynomials.iter().try_fold(true, |avoids, polynomial| {
                    let value = polynomial.at(bits)?.evaluate_complex(&parameter)?;
                    Ok::<_, Error>(avoids && !value.abs_lower().is_zero())
                })
            };
            Ok(if avoids(others)? { Some(true) } else { avoids(wanted)?.then_some(false) })
        })
    }
}

/// One coordinate of the curve, at the roots of `simple`.
struct CoordinateAtRoots {
    function: RationalFunction,
    simple: Rc<IntPoly>,
    /// The factor of `simple` where the coordinate is zero, and the other.
    zeros: OnceCell<[LazyPoly; 2]>,
}

/// A coordinate of an isolated point.
struct IsolatedCoordinate(Rc<CoordinateAtRoots>, ParameterPair);

impl IsolatedCoordinate {
    fn is_zero(&self) -> Result<bool> {
        let Self(axis, pair) = self;
        let factors = get_or_try(&axis.zeros, || {
            let parts = axis.simple.cofactors(axis.function.numerator())?;
            Ok([parts.gcd, parts.first].map(|part| LazyPoly::exact(Rc::new(part))))
        })?;
        Ok(!pair.is_among(&factors[1..], &factors[..1])?)
    }
}

impl Real for IsolatedCoordinate {
    fn ball(&self, bits: u32) -> Result<Ball> {
        let enclose = |bits| {
            // Solving for the parameter, in complex balls, loses more than the usual guard bits.
            let working = bits + 16;
            let value = self.0.function.enclose_complex(&self.1.parameter(working)?, working)?;
            Ok(value.map(|value| value.parts()[0].clone()))
        };
        LazyReal::new(enclose, || self.is_zero()).ball(bits)
    }
}
