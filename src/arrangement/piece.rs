//! What every kind of piece answers, and how curves are cut into pieces.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::arcs::{ArcGraph, ArcNode, ArcPlace, Position};
use super::implicit::ImplicitPiece;
use super::number::{ExactPoint, LazyNumber, is_same_point};
use super::rational::{RationalPiece, control_point, is_straight};
use super::tree::{PlaneBox, box_hull};
use crate::error::{Error, Result};
use crate::graph::{Location, VertexKind};
use crate::implicit::{ImplicitCurve, Subset};
use crate::input::{CurveClass, RationalCurve};
use crate::number::{Interval, gcd};
use crate::parametric::{ExactParameter, Reparametrization, TopologyGraph, TracedCurve};
use crate::parse::Bezier;
use crate::poly::BiPoly;

/// A segment of a path, or all of another curve.
pub struct CurvePiece {
    /// The index of its curve.
    pub curve: usize,
    /// Its index in its path.
    pub segment: Option<usize>,
    pub carrier: Carrier,
}

#[derive(Clone)]
pub enum Carrier {
    /// One node, and no arc.
    Point(Rc<ArcGraph>),
    Rational(Rc<RationalPiece>),
    Implicit(Rc<ImplicitPiece>),
}

impl Carrier {
    fn point(point: ExactPoint) -> Self {
        let position = Position::Finite(point);
        let nodes = vec![ArcNode { position, kind: VertexKind::Singular, parameter: None }];
        Self::Point(Rc::new(ArcGraph { nodes, ..ArcGraph::default() }))
    }

    pub fn graph(&self) -> &ArcGraph {
        match self {
            Self::Point(graph) => graph,
            Self::Rational(piece) => &piece.graph,
            Self::Implicit(piece) => &piece.graph,
        }
    }

    pub fn rational(&self) -> Option<&Rc<RationalPiece>> {
        if let Self::Rational(piece) = self { Some(piece) } else { None }
    }

    pub fn bounds(&self) -> Result<PlaneBox> {
        let node_box = |node: &ArcNode| {
            let y = node.position.point().map_or(Interval::WHOLE, |[_, y]| y.bounds());
            [node.position.x_bounds(), y]
        };
        match (self, self.rational().and_then(|piece| piece.polygon.as_ref())) {
            (Self::Implicit(piece), _) => piece.bounds(),
            (_, Some(polygon)) => Ok(polygon.bounds()),
            // The arcs of a parametric curve are monotone in y too.
            _ => Ok(self
                .graph()
                .nodes
                .iter()
                .map(node_box)
                .reduce(box_hull)
                .unwrap_or([Interval::WHOLE; 2])),
        }
    }

    /// The y of an arc, at an `x` strictly between its ends.
    pub fn height(&self, arc: usize, x: &LazyNumber) -> Result<LazyNumber> {
        let at = x.clone();
        match self.clone() {
            Self::Rational(piece) => match &piece.constants[1] {
                Some(y) => Ok(y.clone()),
                None => match piece.rough_height(arc, x.bounds()) {
                    Some(rough) => Ok(LazyNumber::deferred(
                        rough[1],
                        None,
                        Box::new(move || piece.fine_height(arc, &at, rough)),
                    )),
                    None => piece.exact_height(arc, x),
                },
            },
            Self::Implicit(piece) => match piece.rough_height(arc, x.bounds()) {
                Some(y) => Ok(LazyNumber::deferred(
                    y,
                    None,
                    Box::new(move || piece.fine_height(arc, &at, y)),
                )),
                None => piece.exact_height(arc, x),
            },
            Self::Point(_) => Err(Error::internal("a point has no arc")),
        }
    }

    /// Every place at which the piece passes through a point.
    pub fn places_of(&self, point: &ExactPoint) -> Result<Vec<ArcPlace>> {
        if let (Self::Implicit(piece), Some(known)) = (self, point[1].as_height()) {
            let is_zero = known.is_zero_of(&piece.equation)?;
            return Ok(Vec::from_iter(if is_zero { piece.place_of(point)? } else { None }));
        }
        let (graph, mut places) = (self.graph(), Vec::new());
        for (node, own) in graph.points() {
            places.extend(is_same_point(own, point)?.then_some(ArcPlace::Node(node)));
        }
        for (index, arc) in graph.arcs.iter().enumerate() {
            let ([from, to], axis) = (graph.ends(index), usize::from(arc.is_vertical));
            let is_on_line = !arc.is_vertical || from.compare(0, &point[0])?.is_eq();
            if is_on_line
                && from.compare(axis, &point[axis])?.is_lt()
                && to.compare(axis, &point[axis])?.is_gt()
                && (arc.is_vertical || self.height(index, &point[0])?.compare(&point[1])?.is_eq())
            {
                let parameter = match self {
                    Self::Rational(piece) => piece.solve(index, axis, &point[axis])?,
                    _ => point[axis].clone(),
                };
                places.push(ArcPlace::Arc(index, parameter));
            }
        }
        Ok(places)
    }
}

/// Curves, in pieces.
#[derive(Default)]
pub struct CurveSet {
    pub pieces: Vec<CurvePiece>,
    /// For each curve, its polynomial if it is one equation of that kind.
    pub polynomials: Vec<Option<BiPoly>>,
}

impl CurveSet {
    fn push(&mut self, segment: Option<usize>, carrier: Carrier) {
        self.pieces.push(CurvePiece { curve: self.polynomials.len(), segment, carrier });
    }

    /// `isolated_points` is the option of that name. Curves that are not algebraic are refused.
    pub fn add_curve(&mut self, curve: CurveClass, isolated_points: Option<bool>) -> Result<()> {
        let mut polynomial = None;
        match curve {
            CurveClass::Polynomial(f) => {
                let whole = Rc::new(ImplicitCurve::new(&f)?);
                let piece = ImplicitPiece::new(whole.clone(), &|cell| Some(whole.kind_of(cell)))?;
                self.push(None, Carrier::Implicit(Rc::new(piece)));
                polynomial = Some(f);
            }
            CurveClass::SemiAlgebraic(statements) => {
                let (whole, kinds, edges) = Subset::new(&statements)?.into_cells();
                let kept = |cell| match cell {
                    Location::Vertex(vertex) => kinds[vertex],
                    Location::Edge(edge) => edges[edge].then_some(VertexKind::Regular),
                    Location::Face(_) => None,
                };
                self.push(
                    None,
                    Carrier::Implicit(Rc::new(ImplicitPiece::new(Rc::new(whole), &kept)?)),
                );
            }
            CurveClass::Rational(curve) if curve.coordinates.len() == 2 => {
                self.add_parametric(&curve, None, isolated_points)?;
            }
            CurveClass::Rational(_) => {
                return Err(Error::unsupported("the curve is not in the plane"));
            }
            CurveClass::Transcendental => {
                return Err(Error::unsupported("the curve is not algebraic"));
            }
            CurveClass::NotRational(_, reason) => return Err(reason),
        }
        self.polynomials.push(polynomial);
        Ok(())
    }

    fn add_parametric(
        &mut self,
        curve: &RationalCurve,
        segment: Option<usize>,
        isolated_points: Option<bool>,
    ) -> Result<()> {
        let (typed, proper) =
            Reparametrization::new(TracedCurve::new(curve)?, curve.angle.clone())?;
        if let Some(point) = proper.map.at_infinity().filter(|_| proper.map.is_constant()) {
            self.push(segment, Carrier::point([0, 1].map(|axis| point[axis].clone().into())));
            return Ok(());
        }
        // How often an arc is traced changes only where the typed parameter stops.
        let ends = typed.typed().domain.ends();
        let mut cuts =
            ends.iter().map(|end| typed.proper_parameter(end)).collect::<Result<Vec<_>>>()?;
        if proper.domain.contains(&ExactParameter::Infinity)? {
            cuts.push(ExactParameter::Infinity);
        }
        let graph = TopologyGraph::new(proper, typed.acnodes(curve, isolated_points), &cuts)?;
        let piece = Rc::new(RationalPiece::of_graph(&graph, typed)?);
        if graph.nodes.iter().any(|node| node.is_finite() && node.breakpoints.is_empty()) {
            // The points that only complex parameters reach are the isolated zeros of the equation.
            let whole = Rc::new(ImplicitCurve::new(piece.equation()?)?);
            let zeros = ImplicitPiece::new(whole.clone(), &|cell| Some(whole.kind_of(cell)))?.graph;
            for (node, point) in zeros.points() {
                if zeros.arcs.iter().all(|arc| !arc.nodes.contains(&node)) {
                    self.push(None, Carrier::point(point.clone()));
                }
            }
        }
        self.push(segment, Carrier::Rational(piece));
        Ok(())
    }

    /// The points that a path passes through.
    pub fn add_outline(&mut self, segments: &[Bezier]) -> Result<()> {
        let range = unit_range();
        for subpath in segments.chunk_by(|_, next| !next.starts_subpath) {
            let (mut at, count) = (control_point(&subpath[0].controls[0]), self.pieces.len());
            for segment in subpath {
                if segment.controls.len() == 2 || !is_straight(&segment.controls) {
                    self.add_segment(segment, &mut at, &range)?;
                } else if segment.polynomials()[..2].iter().any(|p| p.degree() > 0) {
                    // It may run beyond its ends, and back.
                    self.add_parametric(&segment.into(), Some(segment.index), Some(false))?;
                    at = control_point(&segment.controls[segment.controls.len() - 1]);
                }
            }
            if self.pieces.len() == count {
                self.push(Some(subpath[0].index), Carrier::point(at));
            }
        }
        self.polynomials.push(None);
        Ok(())
    }

    /// A plain Bézier curve of low degree is a path of one segment, whose crossings doubles can prove.
    pub fn as_segment(points: &[Vec<BigRational>]) -> Option<Bezier> {
        let is_short = |value: &BigRational| value.numer().bits() + value.denom().bits() < 500;
        let is_plain = |point: &Vec<_>| point.len() == 2 && point.iter().all(is_short);
        if !(2..=4).contains(&points.len()) || !points.iter().all(is_plain) {
            return None;
        }
        let denominators = points.iter().flatten().map(BigRational::denom);
        let w = denominators.fold(BigInt::from(1), |w, own| own / gcd(&w, own) * w);
        let scaled = |value: &BigRational| &w / value.denom() * value.numer();
        let controls = points.iter().map(|p| [scaled(&p[0]), scaled(&p[1]), w.clone()]).collect();
        Some(Bezier { index: 0, starts_subpath: true, controls, ellipse: None })
    }

    /// A closed curve with the winding numbers of a filled path: each subpath is closed by a line,
    /// and each straight segment is its chord.
    pub fn add_filled(&mut self, segments: &[Bezier]) -> Result<()> {
        let range = unit_range();
        for subpath in segments.chunk_by(|_, next| !next.starts_subpath) {
            let ends = |first: &Bezier, last: &Bezier| {
                [first.controls[0].clone(), last.controls[last.controls.len() - 1].clone()]
            };
            let line = |controls: [_; 2]| Bezier {
                controls: controls.into(),
                ellipse: None,
                ..subpath[0]
            };
            let mut at = control_point(&subpath[0].controls[0]);
            for segment in subpath {
                if segment.controls.len() > 2 && is_straight(&segment.controls) {
                    self.add_segment(&line(ends(segment, segment)), &mut at, &range)?;
                } else {
                    self.add_segment(segment, &mut at, &range)?;
                }
            }
            let [start, end] = ends(&subpath[0], &subpath[subpath.len() - 1]);
            self.add_segment(&line([end, start]), &mut at, &range)?;
        }
        self.polynomials.push(None);
        Ok(())
    }

    /// Adds a line, or a segment that is not straight, and moves `at` from its start to its end.
    fn add_segment(
        &mut self,
        segment: &Bezier,
        at: &mut ExactPoint,
        range: &[LazyNumber; 2],
    ) -> Result<()> {
        let end = control_point(&segment.controls[segment.controls.len() - 1]);
        if segment.controls.len() > 2 || !is_same_point(at, &end)? {
            let ends = [std::mem::replace(at, end.clone()), end];
            let piece = RationalPiece::of_segment(segment, ends, range)?;
            self.push(Some(segment.index), Carrier::Rational(Rc::new(piece)));
        }
        Ok(())
    }
}

fn unit_range() -> [LazyNumber; 2] {
    [0, 1].map(|end| BigRational::from_integer(end.into()).into())
}
