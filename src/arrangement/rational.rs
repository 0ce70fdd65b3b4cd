//! Pieces with a proper rational parametrization: segments of paths, and parametric curves.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::arcs::{ArcGraph, ArcNode, ArcPlace, MonotoneArc, Position};
use super::number::{ExactPoint, FINE_BITS, LazyNumber, is_same_point, to_ball};
use super::polygon::{IntervalVector, SegmentPolygon};
use super::rough::{Short, enclose_all, enclose_root, enclose_with_slope, largest_bits, middles};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::VertexKind;
use crate::number::{Ball, Dyadic, Interval};
use crate::once::get_or_try;
use crate::parametric::{ExactParameter, Reparametrization, TopologyGraph};
use crate::parse::{Bezier, Control, Ellipse};
use crate::poly::{BiPoly, IntPoly, root_between};
use crate::roots::{Real, RealAlgebraic, identify};

/// Doubles look for parameters up to this size on an arc that reaches t = ∞.
const FAR_PARAMETER: f64 = 1e6;

/// The points (x/w, y/w), where the polynomials x, y and w have no common root.
pub struct RationalPiece {
    pub map: Rc<[IntPoly; 3]>,
    /// The same, times one positive number.
    pub rough: Vec<Vec<Interval>>,
    /// Node i is at the i-th breakpoint of the parameter.
    pub graph: ArcGraph,
    /// Of a Bézier segment, whose first and last nodes are then at 0 and 1.
    pub polygon: Option<SegmentPolygon>,
    pub ellipse: Option<Ellipse>,
    /// The way back to the parameter that was typed. A Bézier segment has kept its own.
    pub typed: Option<Box<Reparametrization>>,
    /// The coordinate that stays the same along a horizontal or a vertical line.
    pub constants: [Option<LazyNumber>; 2],
    equation: OnceCell<BiPoly>,
}

pub fn control_point([x, y, w]: &Control) -> ExactPoint {
    [x, y].map(|value| LazyNumber::quotient(value.clone(), w.clone()))
}

/// Positive if three points with positive weights turn to the left.
pub fn determinant([a, b, c]: [&Control; 3]) -> BigInt {
    let minor = |i: usize, j: usize| &b[i] * &c[j] - &b[j] * &c[i];
    &a[0] * minor(1, 2) + &a[1] * minor(2, 0) + &a[2] * minor(0, 1)
}

/// Whether all the control points are on one line.
pub fn is_straight(controls: &[Control]) -> bool {
    let triples: &[_] = match controls.len() {
        3 => &[[0, 1, 2]],
        4 => &[[0, 1, 3], [0, 2, 3], [0, 1, 2], [1, 2, 3]],
        _ => &[],
    };
    triples.iter().all(|triple| determinant(triple.map(|i| &controls[i])).is_zero())
}

/// The sign of a polynomial just above `at`, or just below it. `None` is infinity, above which lie
/// the most negative numbers.
pub fn sign_beside(polynomial: &IntPoly, at: Option<&RealAlgebraic>, is_above: bool) -> Result<i8> {
    let Some(at) = at else {
        let sign = crate::number::sign_of(&polynomial.leading());
        return Ok(if is_above && polynomial.degree() % 2 == 1 { -sign } else { sign });
    };
    match at.sign_of(polynomial)? {
        0 if !polynomial.is_zero() => {
            let slope = sign_beside(&polynomial.derivative(), Some(at), is_above)?;
            Ok(if is_above { slope } else { -slope })
        }
        sign => Ok(sign),
    }
}

impl RationalPiece {
    fn bare(map: [IntPoly; 3]) -> Self {
        Self {
            rough: enclose_all(&map),
            map: Rc::new(map),
            graph: ArcGraph::default(),
            polygon: None,
            ellipse: None,
            typed: None,
            constants: [None, None],
            equation: OnceCell::new(),
        }
    }

    /// A line with distinct ends, or a segment that is not straight. Either is proper, since a
    /// degree of two or three has no other factor. `range` is 0 and 1.
    pub fn of_segment(
        segment: &Bezier,
        ends: [ExactPoint; 2],
        range: &[LazyNumber; 2],
    ) -> Result<Self> {
        budget::spend(5000)?;
        let (mut piece, controls) = (Self::bare(segment.polynomials()), &segment.controls);
        let inner = &controls[1..controls.len() - 1];
        let is_convex = inner.iter().all(|[.., w]| w.is_positive());
        let mut points = vec![ends[0].clone()];
        points.extend(inner.iter().filter(|_| is_convex).map(control_point));
        points.push(ends[1].clone());
        let (mut steps, mut repeats) = (Short::new(), [1, 1]);
        for pair in points.windows(2) {
            steps.push(pair[0][0].compare(&pair[1][0])?);
        }
        if points.len() == 4 {
            repeats[0] += usize::from(is_same_point(&points[0], &points[1])?);
            repeats[1] += usize::from(is_same_point(&points[2], &points[3])?);
        }
        if inner.is_empty() {
            for (constant, (from, to)) in
                piece.constants.iter_mut().zip(ends[0].iter().zip(&ends[1]))
            {
                *constant = from.compare(to)?.is_eq().then(|| from.clone());
            }
        }
        let [start, end] = ends;
        let node = |point, kind, parameter: &LazyNumber| ArcNode {
            position: Position::Finite(point),
            kind,
            parameter: Some(parameter.clone()),
        };
        let mut nodes = vec![node(start, VertexKind::End, &range[0])];
        // If the control points move one way in x, so does the segment.
        if !is_convex || steps.contains(&Ordering::Less) && steps.contains(&Ordering::Greater) {
            for root in RealAlgebraic::roots(&piece.velocity(0))? {
                let t = LazyNumber::root(&root.to_rational()?.map_or(root.clone(), Into::into))?;
                if t.compare(&range[0])?.is_gt() && t.compare(&range[1])?.is_lt() {
                    let is_cusp = controls.len() == 4 && root.is_root_of(&piece.velocity(1))?;
                    let kind = if is_cusp { VertexKind::Singular } else { VertexKind::Extreme };
                    nodes.push(node(piece.point_at(&t)?, kind, &t));
                }
            }
        }
        nodes.push(node(end, VertexKind::End, &range[1]));
        let is_vertical = piece.constants[0].is_some();
        let axis = usize::from(is_vertical);
        for index in 1..nodes.len() {
            let Some(to) = nodes[index].position.point() else { continue };
            let is_reversed = nodes[index - 1].position.compare(axis, &to[axis])?.is_gt();
            let arc = MonotoneArc { nodes: [index - 1, index], is_vertical, is_reversed, turns: 1 };
            piece.graph.arcs.push(arc);
        }
        nodes.shrink_to_fit();
        piece.graph.arcs.shrink_to_fit();
        piece.graph.nodes = nodes;
        piece.polygon = Some(SegmentPolygon::new(controls, repeats));
        Ok(Self { ellipse: segment.ellipse, ..piece })
    }

    /// A curve that moves, from its graph. No arc of that may pass through t = ∞.
    pub fn of_graph(graph: &TopologyGraph, typed: Reparametrization) -> Result<Self> {
        let functions = &graph.curve.map.coordinates;
        let (numerators, w) = graph.curve.map.over_common_denominator()?;
        let mut piece = Self::bare([numerators[0].clone(), numerators[1].clone(), w]);
        for (constant, function) in piece.constants.iter_mut().zip(functions) {
            *constant = function.at_infinity().filter(|_| function.degree() == 0).map(Into::into);
        }
        let value = |axis: usize, t: &ExactParameter| -> Result<LazyNumber> {
            let limit = functions[axis].image(t)?;
            LazyNumber::root(limit.finite().ok_or_else(|| Error::internal("a limit is infinite"))?)
        };
        for (t, node) in graph.breakpoints.iter().zip(&graph.breakpoint_nodes) {
            let parameter = t.finite().map(LazyNumber::root).transpose()?;
            // Each side of a pole gets a node of its own below, so the one here is on no arc.
            let position = match (node, &parameter) {
                (None, _) => Position::Left,
                (_, Some(t)) => Position::Finite(piece.point_at(t)?),
                (_, None) => Position::Finite([value(0, t)?, value(1, t)?]),
            };
            let kind = node.map_or(VertexKind::Infinity, |node| graph.nodes[node].kind);
            piece.graph.nodes.push(ArcNode { position, kind, parameter });
        }
        let pairs = graph.nodes.iter().flat_map(|node| node.breakpoints.windows(2));
        piece.graph.glued = pairs.map(|pair| [pair[0], pair[1]]).collect();
        for arc in &graph.arcs {
            let is_vertical = arc.directions[0] == 0;
            let is_reversed = arc.directions[usize::from(is_vertical)] < 0;
            let mut nodes = arc.breakpoints;
            for (end, node) in nodes.iter_mut().enumerate() {
                if graph.breakpoint_nodes[*node].is_some() {
                    continue;
                }
                let t = &graph.breakpoints[*node];
                let grows = |axis: usize| (arc.directions[axis] > 0) == (end == 1);
                let position = match (functions[0].has_pole_at(t)?, grows(0), grows(1)) {
                    (true, true, _) => Position::Right,
                    (true, false, _) => Position::Left,
                    (false, _, true) => Position::Up(value(0, t)?),
                    (false, _, false) => Position::Down(value(0, t)?),
                };
                let parameter = piece.graph.nodes[*node].parameter.clone();
                *node = piece.graph.nodes.len();
                piece.graph.nodes.push(ArcNode { position, kind: VertexKind::Infinity, parameter });
            }
            let turns = match typed.inner() {
                None => 1,
                Some(inner) => {
                    let (mut twice, slope) = (0, inner.slope());
                    for t in inner.solve(&arc.sample)? {
                        if typed.typed().domain.contains(&t)? {
                            twice += sign_beside(&slope, t.finite(), true)? as i32;
                            twice += sign_beside(&slope, t.finite(), false)? as i32;
                        }
                    }
                    twice / 2
                }
            };
            piece.graph.arcs.push(MonotoneArc { nodes, is_vertical, is_reversed, turns });
        }
        Ok(Self { typed: Some(Box::new(typed)), ..piece })
    }

    pub fn degree(&self) -> usize {
        self.map.iter().map(IntPoly::degree).max().unwrap_or(0)
    }

    /// The derivative of a coordinate, times w².
    pub fn velocity(&self, axis: usize) -> IntPoly {
        let (p, w) = (&self.map[axis], &self.map[2]);
        &(&p.derivative() * w) - &(p * &w.derivative())
    }

    /// The point at a parameter that is no pole.
    pub fn point_at(&self, t: &LazyNumber) -> Result<ExactPoint> {
        let coordinate = |axis: usize| match &self.constants[axis] {
            Some(value) => Ok(value.clone()),
            None => LazyNumber::coordinate(&self.map, axis, t),
        };
        Ok([coordinate(0)?, coordinate(1)?])
    }

    /// Encloses the point and the velocity.
    pub fn enclose(&self, t: Interval) -> [IntervalVector; 2] {
        let [x, y, [w, rate]] = [0, 1, 2].map(|axis| enclose_with_slope(&self.rough[axis], t));
        let point = [x[0] / w, y[0] / w];
        [point, [(x[1] - point[0] * rate) / w, (y[1] - point[1] * rate) / w]]
    }

    /// The irreducible polynomial that vanishes on the curve.
    pub fn equation(&self) -> Result<&BiPoly> {
        get_or_try(&self.equation, || {
            let ([x, y, w], stride) = (&*self.map, self.degree() + 1);
            if self.degree() == 1 {
                let minor = |p: &IntPoly, q: &IntPoly| {
                    p.coefficient(0) * q.coefficient(1) - p.coefficient(1) * q.coefficient(0)
                };
                let terms = [(1, 0, minor(y, w)), (0, 1, minor(w, x)), (0, 0, minor(x, y))];
                return BiPoly::from_terms(terms).primitive();
            }
            // Res_t(X·w − x, Y·w − y), with X = z and Y = z^stride (Kronecker's substitution).
            let level = |p: &IntPoly, power: usize| {
                &w.map(|c| IntPoly::constant(c.clone()).shifted(power)) - &BiPoly::in_y(p)
            };
            let packed = level(x, 1).resultant(&level(y, stride))?;
            let terms = packed.coefficients().iter().enumerate();
            BiPoly::from_terms(terms.map(|(k, c)| (k % stride, k / stride, c.clone()))).primitive()
        })
    }

    /// f(x/w, y/w), times w to the total degree of f.
    pub fn substitute_in(&self, f: &BiPoly) -> Result<IntPoly> {
        let ([x, y, w], degree) = (&*self.map, f.total_degree());
        let mut sum = IntPoly::zero();
        for (power, row) in f.coefficients().iter().enumerate().rev() {
            sum = &(&sum * y) + &row.compose_fraction(x, w, degree - power)?;
        }
        Ok(sum)
    }

    /// The parameters at the ends of an arc. `None` is infinite.
    pub fn range(&self, arc: usize) -> [Option<&LazyNumber>; 2] {
        self.graph.arcs[arc].nodes.map(|node| self.graph.nodes[node].parameter.as_ref())
    }

    /// `None` for a pole, and outside the domain.
    pub fn place_of(&self, t: &LazyNumber) -> Result<Option<ArcPlace>> {
        for (index, node) in self.graph.nodes.iter().enumerate() {
            if let Some(own) = &node.parameter
                && own.compare(t)?.is_eq()
            {
                return Ok(node.position.point().map(|_| ArcPlace::Node(index)));
            }
        }
        for arc in 0..self.graph.arcs.len() {
            if self.holds(arc, t)? {
                return Ok(Some(ArcPlace::Arc(arc, t.clone())));
            }
        }
        Ok(None)
    }

    fn holds(&self, arc: usize, t: &LazyNumber) -> Result<bool> {
        let [low, high] = self.range(arc);
        Ok(low.map_or(Ok(Ordering::Less), |low| low.compare(t))?.is_lt()
            && high.map_or(Ok(Ordering::Greater), |high| high.compare(t))?.is_gt())
    }

    /// `None` at t = ∞.
    pub fn parameter_of<'a>(&'a self, place: &'a ArcPlace) -> Option<&'a LazyNumber> {
        match place {
            ArcPlace::Node(node) => self.graph.nodes[*node].parameter.as_ref(),
            ArcPlace::Arc(_, t) => Some(t),
        }
    }

    /// The parameter at which a coordinate that moves along an arc has a value between its ends.
    pub fn solve(&self, arc: usize, axis: usize, value: &LazyNumber) -> Result<LazyNumber> {
        let defining = value.exact()?.polynomial()?;
        let level = defining.compose_fraction(&self.map[axis], &self.map[2], defining.degree())?;
        let (mut parameters, mut values) = (Vec::new(), Vec::new());
        for root in RealAlgebraic::roots(&level)? {
            let t = LazyNumber::root(&root)?;
            if self.holds(arc, &t)? {
                values.push(LazyNumber::coordinate(&self.map, axis, &t)?);
                parameters.push(t);
            }
        }
        let values: Vec<_> = values.iter().map(|value| value as &dyn Real).collect();
        Ok(parameters.swap_remove(identify(&values, &|bits| value.ball(bits).map(Some))?))
    }

    /// x(t) − X·w(t), for each X in `x`.
    fn level(&self, x: Interval) -> Short<Interval> {
        let at = |axis: usize, power| {
            self.rough[axis].get(power).copied().unwrap_or(Interval::point(0.0))
        };
        (0..=self.degree()).map(|power| at(0, power) - x * at(2, power)).collect()
    }

    /// Encloses the parameter and the y of an arc, for each x in `x`.
    pub fn rough_height(&self, arc: usize, x: Interval) -> Option<[Interval; 2]> {
        let (level, [low, high]) = (self.level(x), self.range(arc));
        let low = low.map_or(-FAR_PARAMETER, |t| t.bounds().high());
        let high = high.map_or(FAR_PARAMETER, |t| t.bounds().low());
        let t = enclose_root(&level, root_between(&middles(&level), [low, high], f64::NAN)?)?;
        let value = |axis: usize| Interval::horner(&self.rough[axis], t);
        (low < t.low() && t.high() < high).then(|| [t, value(1) / value(2)])
    }

    /// The y of an arc, at an `x` strictly between its ends.
    pub fn exact_height(&self, arc: usize, x: &LazyNumber) -> Result<LazyNumber> {
        LazyNumber::coordinate(&self.map, 1, &self.solve(arc, 0, x)?)
    }

    /// The same, from its rough parameter and height. One interval Newton step about doubles the
    /// bits that are known without algebra.
    pub fn fine_height(
        self: &Rc<Self>,
        arc: usize,
        x: &LazyNumber,
        [t, y]: [Interval; 2],
    ) -> Result<LazyNumber> {
        let centre = Ball::exact(Dyadic::from_f64(t.middle()), 2 * FINE_BITS);
        let [p, q, w] = &*self.map;
        let residual = p.enclose(&centre)?.minus_product(&x.fine_ball()?, &w.enclose(&centre)?);
        let residual = residual.scaled(-(largest_bits(&*self.map) as i64)).to_interval();
        let slope = enclose_with_slope(&self.level(x.bounds()), t)[1];
        let enclosure = match to_ball(residual / slope, 2 * FINE_BITS).map(|step| &centre - &step) {
            Some(t) => q.enclose(&t)?.checked_div(&w.enclose(&t)?),
            None => None,
        };
        let (piece, x) = (self.clone(), x.clone());
        Ok(LazyNumber::deferred(y, enclosure, Box::new(move || piece.exact_height(arc, &x))))
    }
}
