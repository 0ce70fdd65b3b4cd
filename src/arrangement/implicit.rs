//! Pieces that are zeros of a polynomial. Their arcs are the edges that their own sweep found.

use std::cell::OnceCell;
use std::rc::Rc;

use super::arcs::{ArcGraph, ArcNode, ArcPlace, MonotoneArc, Position};
use super::number::{ExactPoint, FINE_BITS, LazyNumber, short_fraction_in, to_ball};
use super::rough::{
    Short, enclose_all, enclose_root, enclose_with_slope, largest_bits, middles, real_roots,
};
use super::tree::PlaneBox;
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{LEFT, Location, RIGHT, VertexKind};
use crate::implicit::{ArcEnd, ImplicitCurve, SweepVertex};
use crate::number::{Ball, Dyadic, Interval};
use crate::once::get_or_try;
use crate::poly::BiPoly;
use crate::roots::{AlgebraicPoint, Real, RealAlgebraic, identify, search};

/// Some of the vertices and edges of a swept curve.
pub struct ImplicitPiece {
    curve: Rc<ImplicitCurve>,
    /// Square-free, with the vertical lines.
    pub equation: BiPoly,
    /// The equation without those lines, times a positive number: a row for each power of y.
    pub rough: Vec<Vec<Interval>>,
    pub graph: ArcGraph,
    /// The x of each event.
    events: Vec<LazyNumber>,
    /// The points on each event, from the lowest.
    heights: Vec<Vec<LazyNumber>>,
    /// The node of each vertex and the arc of each edge, if it is kept.
    nodes: Vec<Option<usize>>,
    arcs: Vec<Option<usize>>,
    /// The edge of each arc.
    edges: Vec<usize>,
    turning_points: OnceCell<Vec<LazyNumber>>,
}

/// For each vertex that is kept, its kind; and for each edge that is, any kind.
pub type KeptCells<'a> = &'a dyn Fn(Location) -> Option<VertexKind>;

impl ImplicitPiece {
    pub fn new(curve: Rc<ImplicitCurve>, kept: KeptCells) -> Result<Self> {
        let (sweep, cells) = (&curve.sweep, &curve.cells);
        let (mut events, mut heights) = (Vec::new(), Vec::<Vec<_>>::new());
        // The ends that no event claims are those of the first and the last strip.
        let mut positions = vec![Position::Left; cells.nodes.len()];
        cells.edges.iter().for_each(|edge| positions[edge.to] = Position::Right);
        for (index, event) in sweep.events.iter().enumerate() {
            let x = LazyNumber::root(&event.x.to_rational()?.map_or(event.x.clone(), Into::into))?;
            let own = event.points.iter().map(|point| LazyNumber::height(&point.point));
            heights.push(own.collect::<Result<_>>()?);
            for side in [LEFT, RIGHT] {
                for (end, &edge) in event.ends(side).zip(&cells.arc_edges[index + side]) {
                    let vertex = [cells.edges[edge].to, cells.edges[edge].from][side];
                    match end {
                        ArcEnd::Down => positions[vertex] = Position::Down(x.clone()),
                        ArcEnd::Up => positions[vertex] = Position::Up(x.clone()),
                        ArcEnd::Point(_) => {}
                    }
                }
            }
            let line = &cells.line_edges[index];
            if let (Some(&lowest), Some(&highest)) = (line.first(), line.last()) {
                positions[cells.edges[lowest].from] = Position::Down(x.clone());
                positions[cells.edges[highest].to] = Position::Up(x.clone());
            }
            events.push(x);
        }
        let (mut graph, mut nodes) = (ArcGraph::default(), Vec::new());
        for (vertex, (node, far)) in cells.nodes.iter().zip(positions).enumerate() {
            let position = match *node {
                SweepVertex::Point { event, index, .. } => {
                    Position::Finite([events[event].clone(), heights[event][index].clone()])
                }
                SweepVertex::Infinity => far,
            };
            let kind = kept(Location::Vertex(vertex));
            nodes.push(kind.map(|_| graph.nodes.len()));
            graph.nodes.extend(kind.map(|kind| ArcNode { position, kind, parameter: None }));
        }
        let (mut arcs, mut edges) = (vec![None; cells.edges.len()], Vec::new());
        for (index, edge) in cells.edges.iter().enumerate() {
            if let (Some(_), Some(from), Some(to)) =
                (kept(Location::Edge(index)), nodes[edge.from], nodes[edge.to])
            {
                let is_vertical = cells.line_edges.iter().any(|line| line.contains(&index));
                arcs[index] = Some(edges.len());
                edges.push(index);
                let arc =
                    MonotoneArc { nodes: [from, to], is_vertical, is_reversed: false, turns: 0 };
                graph.arcs.push(arc);
            }
        }
        let equation = sweep.curve.polynomial().scaled(&sweep.lines);
        let rough = enclose_all(sweep.curve.polynomial().coefficients());
        let turning_points = OnceCell::new();
        Ok(Self {
            curve,
            equation,
            rough,
            graph,
            events,
            heights,
            nodes,
            arcs,
            edges,
            turning_points,
        })
    }

    /// Bounded in y only if the whole curve is bounded.
    pub fn bounds(&self) -> Result<PlaneBox> {
        let each = self.graph.nodes.iter().map(|node| node.position.x_bounds());
        let x = each.reduce(Interval::hull).unwrap_or(Interval::WHOLE);
        let is_far = |node: &SweepVertex| matches!(node, SweepVertex::Infinity);
        if self.graph.nodes.is_empty() || self.curve.cells.nodes.iter().any(is_far) {
            return Ok([x, Interval::WHOLE]);
        }
        // At the highest point and at the lowest, the derivative in x vanishes.
        let (_, turning) = self.equation.transposed().square_free_split()?;
        let mut y = Vec::new();
        for root in RealAlgebraic::roots(&turning.resultant(&turning.derivative())?)? {
            y.push(root.ball(20)?.to_interval());
        }
        Ok([x, y.into_iter().reduce(Interval::hull).unwrap_or(Interval::WHOLE)])
    }

    /// In order, the x of every horizontal tangent, and some others. A conic has no narrow peak, and
    /// gives none.
    pub fn turning_points(&self) -> Result<&[LazyNumber]> {
        let find = || {
            let g = self.curve.sweep.curve.polynomial().transposed();
            let g = g.div_coefficient(g.content_x()?)?.transposed();
            if g.total_degree() < 3 {
                return Ok(Vec::new());
            }
            let roots = RealAlgebraic::roots(&g.resultant(&g.derivative_x())?)?;
            roots.iter().map(LazyNumber::root).collect()
        };
        Ok(get_or_try(&self.turning_points, find)?)
    }

    /// The event at `x`, or else the strip that holds it.
    pub fn column_of(&self, x: &LazyNumber) -> Result<std::result::Result<usize, usize>> {
        search(self.events.len(), &|index| self.events[index].compare(x))
    }

    /// The strip that holds all of `x`, if doubles show one.
    pub fn strip_around(&self, x: Interval) -> Option<usize> {
        let strip = self.events.partition_point(|event| event.bounds().high() < x.low());
        let is_after = strip == 0 || self.events[strip - 1].bounds().high() < x.low();
        let is_before = self.events.get(strip).is_none_or(|next| x.high() < next.bounds().low());
        (is_after && is_before).then_some(strip)
    }

    /// Every x strictly between these two is in the strip.
    pub fn walls(&self, strip: usize) -> [f64; 2] {
        let before =
            strip.checked_sub(1).map_or(f64::MIN, |event| self.events[event].bounds().high());
        [before, self.events.get(strip).map_or(f64::MAX, |event| event.bounds().low())]
    }

    /// How many edges cross a strip, and how many of them are below this arc.
    pub fn rank_in(&self, strip: usize, arc: usize) -> Option<[usize; 2]> {
        let stack = &self.curve.cells.arc_edges[strip];
        Some([stack.len(), stack.iter().position(|&edge| edge == self.edges[arc])?])
    }

    /// The arc with this many edges below it in a strip, if it is kept.
    pub fn arc_at(&self, strip: usize, rank: usize) -> Option<usize> {
        self.arcs[self.curve.cells.arc_edges[strip][rank]]
    }

    fn section(&self, x: Interval) -> Short<Interval> {
        self.rough.iter().map(|row| Interval::horner(row, x)).collect()
    }

    /// Encloses the heights of all the edges, for an `x` inside a strip. The sweep has counted
    /// them, so that many disjoint changes of sign prove them all.
    pub fn rough_heights(&self, strip: usize, x: Interval) -> Option<Short<Interval>> {
        let (section, mut heights) = (self.section(x), Short::<Interval>::new());
        for guess in real_roots(&middles(&section)) {
            let is_next = |y: &Interval| heights.last().is_none_or(|last| last.high() < y.low());
            heights.extend(enclose_root(&section, guess).filter(is_next));
        }
        (heights.len() == self.curve.sweep.strips[strip].arcs).then_some(heights)
    }

    pub fn rough_height(&self, arc: usize, x: Interval) -> Option<Interval> {
        let strip = self.strip_around(x)?;
        Some(self.rough_heights(strip, x)?[self.rank_in(strip, arc)?[1]])
    }

    /// The y of an arc at `x`, from `y`, which encloses it and no other height. One interval Newton
    /// step about doubles the bits that are known without algebra.
    pub fn fine_height(
        self: &Rc<Self>,
        arc: usize,
        x: &LazyNumber,
        y: Interval,
    ) -> Result<LazyNumber> {
        let g = self.curve.sweep.curve.polynomial();
        if let (Some(x), Some(guess)) = (x.rational(), short_fraction_in(y))
            && g.at_x(x)?.sign_at(&guess)? == 0
            && Dyadic::from_f64(y.low()).cmp_rational(&guess).is_le()
            && Dyadic::from_f64(y.high()).cmp_rational(&guess).is_ge()
        {
            return Ok(guess.into());
        }
        let shift = largest_bits(g.coefficients()) as i64;
        let centre = Ball::exact(Dyadic::from_f64(y.middle()), 2 * FINE_BITS);
        let residual = g.enclose(&x.fine_ball()?, &centre)?.scaled(-shift).to_interval();
        let slope = enclose_with_slope(&self.section(x.bounds()), y)[1];
        let enclosure = to_ball(residual / slope, 2 * FINE_BITS).map(|step| &centre - &step);
        let (piece, x) = (self.clone(), x.clone());
        Ok(LazyNumber::deferred(y, enclosure, Box::new(move || piece.exact_height(arc, &x))))
    }

    fn fiber(&self, x: &LazyNumber) -> Result<Vec<AlgebraicPoint>> {
        Ok(self.curve.sweep.curve.regular_fiber(x.exact()?)?.points)
    }

    /// The y of an arc, at an `x` strictly between its ends.
    pub fn exact_height(&self, arc: usize, x: &LazyNumber) -> Result<LazyNumber> {
        let column = self.column_of(x)?;
        let (Ok(strip) | Err(strip)) = column;
        let missing = || Error::internal("an arc does not reach an abscissa");
        let [_, rank] = self.rank_in(strip, arc).ok_or_else(missing)?;
        match column.map(|event| self.curve.sweep.events[event].ends(LEFT).nth(rank)) {
            Err(_) => LazyNumber::height(self.fiber(x)?.get(rank).ok_or_else(missing)?),
            Ok(Some(ArcEnd::Point(index))) => Ok(self.heights[strip][index].clone()),
            Ok(_) => Err(missing()),
        }
    }

    /// Where a zero of the equation is; `None` if that cell is not kept.
    pub fn place_of(&self, [x, y]: &ExactPoint) -> Result<Option<ArcPlace>> {
        budget::spend(2000)?;
        let (sweep, cells) = (&self.curve.sweep, &self.curve.cells);
        let among = |heights: &[&dyn Real]| identify(heights, &|bits| y.ball(bits).map(Some));
        let on_edge = |edge: usize, at: &LazyNumber| {
            Ok(self.arcs[edge].map(|arc| ArcPlace::Arc(arc, at.clone())))
        };
        let event = match self.column_of(x)? {
            Ok(event) => event,
            Err(strip) => {
                let rough = self.rough_heights(strip, x.bounds()).unwrap_or_default();
                let mut near =
                    (0..rough.len()).filter(|&i| rough[i].intersection(y.bounds()).is_some());
                let rank = match (near.next(), near.next()) {
                    (Some(rank), None) => rank,
                    _ => among(&self.fiber(x)?.iter().map(AlgebraicPoint::y).collect::<Vec<_>>())?,
                };
                return on_edge(cells.arc_edges[strip][rank], x);
            }
        };
        let heights = &self.heights[event];
        let index = if sweep.events[event].is_line {
            match search(heights.len(), &|index| heights[index].compare(y))? {
                Ok(index) => index,
                Err(gap) => return on_edge(cells.line_edges[event][gap], y),
            }
        } else {
            among(&heights.iter().map(|height| height as &dyn Real).collect::<Vec<_>>())?
        };
        match cells.point_vertices[event][index] {
            Some(vertex) => Ok(self.nodes[vertex].map(ArcPlace::Node)),
            None => on_edge(cells.arc_edges[event][sweep.events[event].arcs_below(index, LEFT)], x),
        }
    }
}
