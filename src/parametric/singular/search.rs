//! The nodes of a plane trigonometric polynomial f, found in doubles.
//!
//! Pairs of arcs of the circle of angles are halved until f is one-to-one across them, or their
//! images are apart, or Newton's map contracts a box around them. The last gives a solution of
//! f(s) = f(t), so s and t are roots of R. Unless they belong to a singular point that is already
//! known, they are simple roots. Near cusps and tangencies no test succeeds; there the real simple
//! roots are counted, to show that none was missed.

use std::f64::consts::{PI, TAU};
use std::rc::Rc;

use super::newton::{FourierCurve, RefinedNode, ends};
use super::segment::{CosineChart, SEGMENT_ARC};
use crate::budget;
use crate::error::Result;
use crate::number::{AdaptiveInterval, Interval};
use crate::parametric::ExactParameter;
use crate::poly::IntPoly;
use crate::roots::{IsolatedRoot, Real, RealAlgebraic, sorted_by};

/// The centre and the radius of the first arc. The centre is no rational multiple of π, so symmetric
/// nodes avoid the cuts.
const WHOLE_TURN: [f64; 2] = [0.3, PI];
/// Arcs are this much longer than their share, which covers the rounding of their centres.
const OVERLAP: f64 = 1e-13;
/// On shorter arcs, the rounding of the values is as large as the terms of second order.
const LEAST_RADIUS: f64 = 1e-7;
/// The pairs of arcs that may be tested, for each simple root and each pair of known parameters.
const TESTS_PER_ROOT: usize = 2000;
/// The greatest Lipschitz constant of Newton's map that is accepted, and a bound on 1/(1 − it).
const CONTRACTION: f64 = 0.3;
const EXPANSION: f64 = 1.5;

type RoughVector = [Interval; 2];

/// The point and the velocity at an angle.
#[derive(Clone, Copy)]
struct AngleJet {
    angle: f64,
    point: RoughVector,
    velocity: RoughVector,
}

/// The nodes that a search proved.
pub struct FoundNodes {
    /// Disjoint intervals of u, each with the simple root that it holds, and the index of its node.
    roots: Vec<(Interval, Rc<dyn Real>, usize)>,
    /// Whether it is proved that there are no others.
    pub is_complete: bool,
}

struct NodeSearch {
    curve: Rc<FourierCurve>,
    /// Bounds on the second derivatives.
    bends: [f64; 2],
    /// The centres of arcs, each with the index of the first of its two halves, or 0.
    arcs: Vec<(AngleJet, usize)>,
    /// The real angles of the known singular points, each with the index of its point.
    known: Vec<(Interval, usize)>,
    found: FoundNodes,
}

impl FoundNodes {
    /// `known` has the parameters of every real root of R that is not wanted, which includes all
    /// the multiple ones, each with the index of its point. `None` if doubles do not suffice.
    ///
    /// With a `chart`, the curve is that chart's, and nodes beyond the domain may be left out.
    pub fn new(
        curve: FourierCurve,
        chart: Option<&CosineChart>,
        known: &[(&ExactParameter, usize)],
        simple_roots: usize,
    ) -> Result<Option<Self>> {
        let mut bends = [Interval::ZERO; 2];
        for term in &curve.terms {
            for (bend, [real, imaginary]) in bends.iter_mut().zip(term.rough) {
                let size = (real.square() + imaginary.square()).sqrt();
                *bend = *bend + size * Interval::point(term.k.into()).square();
            }
        }
        let mut search = NodeSearch {
            curve: Rc::new(curve),
            bends: bends.map(Interval::high),
            arcs: Vec::new(),
            known: Vec::new(),
            found: Self { roots: Vec::new(), is_complete: true },
        };
        for &(parameter, point) in known {
            let u = match (chart, parameter.finite()) {
                (Some(chart), _) => chart.tangent(parameter)?,
                (None, Some(u)) => Some(u.ball(50)?.to_interval()),
                // Its angles reach π.
                (None, None) => Some(Interval::new(1e300, f64::INFINITY)),
            };
            if let Some(u) = u {
                search.known.push((search.angle_of(u)?, point));
            }
        }
        let first = if chart.is_some() { SEGMENT_ARC } else { WHOLE_TURN };
        if !search.run(first, TESTS_PER_ROOT.saturating_mul(simple_roots + known.len().pow(2)))? {
            return Ok(None);
        }
        let roots = &mut search.found.roots;
        if let Some(chart) = chart {
            for (range, root, _) in roots.iter_mut() {
                (*range, *root) = chart.image(ends(*range), root.clone())?;
            }
        }
        *roots = sorted_by(std::mem::take(roots), &|a, b| Ok(a.0.low().total_cmp(&b.0.low())))?;
        let are_apart = roots.windows(2).all(|pair| pair[0].0.high() < pair[1].0.low())
            && roots.iter().all(|root| root.0.width().is_finite());
        Ok(are_apart.then_some(search.found))
    }

    /// The number of parameters.
    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// The parameters of each node, which are roots of `simple`. If they `are_all` its real roots,
    /// their intervals isolate them. `None` if one of them is too near zero to have a sign.
    pub fn into_pairs(
        self,
        simple: &IntPoly,
        are_all: bool,
    ) -> Result<Option<Vec<[RealAlgebraic; 2]>>> {
        let mut isolated = Vec::new();
        for (range, root, _) in &self.roots {
            isolated.push(match range.sign() {
                Some(_) => IsolatedRoot::enclosed(ends(*range), root.clone()),
                None if are_all && simple.valuation() > 0 => IsolatedRoot::zero(),
                None => return Ok(None),
            });
        }
        let (mut firsts, mut pairs) = (vec![None; isolated.len()], Vec::new());
        let roots = match are_all {
            true => RealAlgebraic::of_isolated(simple, isolated),
            false => RealAlgebraic::chosen_roots(simple, &Vec::from_iter(&isolated))?,
        };
        for (root, (.., node)) in roots.into_iter().zip(self.roots) {
            pairs.extend(firsts[node].replace(root.clone()).map(|first| [first, root]));
        }
        Ok(Some(pairs))
    }
}

impl NodeSearch {
    /// False if it gives up.
    fn run(&mut self, [centre, share]: [f64; 2], most_tests: usize) -> Result<bool> {
        self.arcs.push((self.jet(centre), 0));
        let mut waiting = vec![([0, 0], share)];
        for _ in 0..most_tests {
            let Some(([a, b], share)) = waiting.pop() else { return Ok(true) };
            budget::spend(200)?;
            let (pair, radius) = ([self.arcs[a].0, self.arcs[b].0], share + OVERLAP);
            if self.has_no_node(&pair, radius) {
                continue;
            }
            if let Some(sensitivity) = self.sensitivity(&pair, 2.0 * radius) {
                if !self.add_node(pair, radius, sensitivity)? {
                    return Ok(false);
                }
            } else if radius < LEAST_RADIUS {
                self.found.is_complete = false;
            } else {
                let [a, b] = [self.halves(a, share)?, self.halves(b, share)?];
                let halves = [[a, b], [a, b + 1], [a + 1, b + 1], [a + 1, b]];
                let distinct = &halves[..if a == b { 3 } else { 4 }];
                waiting.extend(distinct.iter().map(|&halves| (halves, share / 2.0)));
            }
        }
        Ok(false)
    }

    fn halves(&mut self, arc: usize, share: f64) -> Result<usize> {
        if self.arcs[arc].1 == 0 {
            budget::spend(400 * self.curve.terms.len())?;
            self.arcs[arc].1 = self.arcs.len();
            for side in [-0.5, 0.5] {
                self.arcs.push((self.jet(self.arcs[arc].0.angle + side * share), 0));
            }
        }
        Ok(self.arcs[arc].1)
    }

    fn jet(&self, angle: f64) -> AngleJet {
        let [mut point, mut velocity] = [[Interval::ZERO; 2]; 2];
        for term in &self.curve.terms {
            let k = Interval::point(term.k.into());
            let [sin, cos] = (k * Interval::point(angle)).sin_cos();
            for (axis, &[real, imaginary]) in term.rough.iter().enumerate() {
                point[axis] = point[axis] + (real * cos - imaginary * sin);
                velocity[axis] = velocity[axis] - k * (real * sin + imaginary * cos);
            }
        }
        AngleJet { angle, point, velocity }
    }

    fn angle_of(&self, u: Interval) -> Result<Interval> {
        let tangent = u / Interval::point(self.curve.scale);
        Ok(AdaptiveInterval::between(tangent.low(), tangent.high()).atan()?.times(2.0).interval())
    }

    /// A bound on the second derivative of direction · f.
    fn bend(&self, direction: [f64; 2]) -> f64 {
        direction[0].abs() * self.bends[0] + direction[1].abs() * self.bends[1]
    }

    /// True only if no two distinct angles, one from each arc, reach one point.
    fn has_no_node(&self, [a, b]: &[AngleJet; 2], radius: f64) -> bool {
        let gap = difference(a.point, b.point);
        let exceeds = |value: Interval, reach: f64| {
            value.low() > rounded_up(reach) || -value.high() > rounded_up(reach)
        };
        let are_apart = |gap: Interval, speeds: [Interval; 2], bend: f64| {
            exceeds(gap, (speeds[0].abs_upper() + speeds[1].abs_upper() + bend * radius) * radius)
        };
        let span = turn(Interval::point(a.angle), b.angle).abs_upper() + radius;
        (0..2).any(|axis| {
            let (speeds, bend) = ([a.velocity[axis], b.velocity[axis]], self.bends[axis]);
            are_apart(gap[axis], speeds, bend) || exceeds(speeds[0], bend * span)
        }) || [a, b].into_iter().any(|own| {
            let normal = normal(own, 1.0);
            let speeds = [dot(normal, a.velocity), dot(normal, b.velocity)];
            are_apart(dot(normal, gap), speeds, self.bend(normal))
        })
    }

    /// If x − Y·F(x) maps the box of this radius into itself and contracts it, F(s, t) = f(s) − f(t)
    /// has one zero there. Any x in the box is then within the result times |F(x)| of that zero.
    fn sensitivity(&self, pair: &[AngleJet; 2], radius: f64) -> Option<f64> {
        let ([a, b], mut norm) = (pair, 0.0_f64);
        for (index, row) in inverse_jacobian(pair).into_iter().enumerate() {
            let curved = 2.0 * radius * self.bend(row);
            (curved < CONTRACTION).then_some(())?;
            let [first, second] = [0, 1].map(|column| Interval::point(f64::from(column == index)));
            let linear = (first - dot(row, a.velocity)).abs_upper()
                + (second + dot(row, b.velocity)).abs_upper();
            let step = dot(row, difference(a.point, b.point)).abs_upper();
            let contracts = rounded_up(linear + curved) <= CONTRACTION;
            (contracts && rounded_up(step + CONTRACTION * radius) <= radius).then_some(())?;
            norm = norm.max(row[0].abs() + row[1].abs());
        }
        Some(norm * EXPANSION)
    }

    /// Keeps the one zero within twice `radius` of the `centres`, if it is new and on their arcs.
    /// False if doubles cannot tell what it is.
    fn add_node(&mut self, centres: [AngleJet; 2], radius: f64, sensitivity: f64) -> Result<bool> {
        budget::spend(2000 * self.curve.terms.len() + 50 * self.known.len())?;
        let is_in_box = |angle: Interval, which: usize| {
            turn(angle, centres[which].angle).abs_upper() < 2.0 * radius
        };
        // The box is off the diagonal, so two known angles with one point are its zero.
        for &(_, point) in self.known.iter().filter(|known| is_in_box(known.0, 0)) {
            if self.known.iter().any(|known| known.1 == point && is_in_box(known.0, 1)) {
                return Ok(true);
            }
        }
        let mut pair = centres;
        for _ in 0..6 {
            let gap = difference(pair[0].point, pair[1].point);
            if gap.iter().all(|part| part.contains(0.0)) {
                break;
            }
            let steps = inverse_jacobian(&pair).map(|row| dot(row, gap).middle());
            pair = [0, 1].map(|which| self.jet(pair[which].angle - steps[which]));
        }
        let [x, y] = difference(pair[0].point, pair[1].point).map(Interval::abs_upper);
        let error = Interval::about_zero(rounded_up(sensitivity * x.max(y)));
        let angles = pair.map(|jet| Interval::point(jet.angle) + error);
        let offsets = [0, 1].map(|which| angles[which] - Interval::point(centres[which].angle));
        // The error is proved only for a pair in the box.
        if offsets.iter().any(|offset| offset.abs_upper() >= 2.0 * radius) {
            return Ok(false);
        }
        if offsets.iter().any(|offset| offset.low() > radius || offset.high() < -radius) {
            return Ok(true);
        }
        let mut ranges = [Interval::ZERO; 2];
        for which in 0..2 {
            let [sin, cos] = (angles[which] * Interval::point(0.5)).sin_cos();
            ranges[which] = Interval::point(self.curve.scale) * sin / cos;
            let held = self.angle_of(ranges[which])?;
            let may_be_known = |known: &(Interval, usize)| turn(known.0 - held, 0.0).contains(0.0);
            if cos.contains(0.0) || !is_in_box(held, which) || self.known.iter().any(may_be_known) {
                return Ok(false);
            }
        }
        let node = self.found.roots.len();
        for (range, root) in
            ranges.into_iter().zip(RefinedNode::parameters(&self.curve, ranges, sensitivity))
        {
            self.found.roots.push((range, root, node));
        }
        Ok(true)
    }
}

/// Covers the rounding of a few sums and products of numbers that are not negative.
fn rounded_up(value: f64) -> f64 {
    value * (1.0 + 1e-14) + 1e-300
}

/// `angle` − `from`, less whole turns.
fn turn(angle: Interval, from: f64) -> Interval {
    let plain = angle - Interval::point(from);
    if plain.abs_upper() < PI {
        return plain;
    }
    let turns = (plain.middle() / TAU + 0.5).floor();
    plain - Interval::new(TAU, TAU.next_up()) * Interval::point(turns)
}

fn difference(a: RoughVector, b: RoughVector) -> RoughVector {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(direction: [f64; 2], vector: RoughVector) -> Interval {
    Interval::point(direction[0]) * vector[0] + Interval::point(direction[1]) * vector[1]
}

fn normal(jet: &AngleJet, divisor: f64) -> [f64; 2] {
    [-jet.velocity[1].middle() / divisor, jet.velocity[0].middle() / divisor]
}

/// The rows of Y, an approximate inverse of the Jacobian of f(s) − f(t).
fn inverse_jacobian([a, b]: &[AngleJet; 2]) -> [[f64; 2]; 2] {
    let determinant = dot(normal(b, 1.0), a.velocity).middle();
    [normal(b, determinant), normal(a, determinant)]
}
