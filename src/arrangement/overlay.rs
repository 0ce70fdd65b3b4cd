//! The graph of all the pieces together, and the order of its edges round each vertex.
//!
//! Common points are sorted along each arc, and those with equal parameters become one vertex. Any
//! two pieces through a point report it, so points are never compared otherwise. After that, two
//! edges are disjoint or the same, and their heights at any one x that they span say which.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::arcs::{ArcPlace, Position};
use super::number::LazyNumber;
use super::pairs::{CommonPoint, RecentRoots, common_points, self_crossings};
use super::piece::{Carrier, CurvePiece};
use super::tree::{BoxTree, PlaneBox};
use crate::budget;
use crate::error::Result;
use crate::graph::{DirectedEdge, Edge, RotationSystem, UnionFind};
use crate::number::{Dyadic, Interval};
use crate::roots::sorted_by;

pub struct Overlay {
    pub pieces: Vec<CurvePiece>,
    /// Of each piece.
    pub boxes: Vec<PlaneBox>,
    pub vertices: Vec<Position>,
    pub edges: Vec<OverlayEdge>,
    /// The vertex of each finite node, as (vertex, piece, node).
    pub nodes: Vec<[usize; 3]>,
}

/// It runs to the right, or straight up.
pub struct OverlayEdge {
    pub ends: [usize; 2],
    pub is_vertical: bool,
    /// All the arcs that hold it.
    pub sources: SmallVec<[EdgeSource; 1]>,
}

pub struct EdgeSource {
    pub piece: usize,
    pub arc: usize,
    /// On a rational piece, the parameters at the edge's two ends. `None` is infinite.
    pub parameters: [Option<LazyNumber>; 2],
}

/// The nodes of all the pieces, then the common points, and where those cut the arcs.
struct Incidences {
    positions: Vec<Position>,
    same: Vec<[usize; 2]>,
    /// For each piece, the index of its first node and that of its first arc.
    offsets: Vec<[usize; 2]>,
    /// For each arc, parameters and the positions there.
    cuts: Vec<Vec<(LazyNumber, usize)>>,
}

impl Incidences {
    fn new(pieces: &[CurvePiece], boxes: &[PlaneBox]) -> Result<Self> {
        let mut all = Self { positions: vec![], same: vec![], offsets: vec![], cuts: vec![] };
        for graph in pieces.iter().map(|piece| piece.carrier.graph()) {
            let first = all.positions.len();
            all.offsets.push([first, all.cuts.len()]);
            all.positions.extend(graph.nodes.iter().map(|node| node.position.clone()));
            all.same.extend(graph.glued.iter().map(|pair| pair.map(|node| first + node)));
            all.cuts.resize(all.cuts.len() + graph.arcs.len(), Vec::new());
        }
        let (tree, recent) = (BoxTree::new(boxes.to_vec())?, RecentRoots::default());
        for (index, piece) in pieces.iter().enumerate() {
            budget::report("intersecting curves", index, pieces.len())?;
            all.record([index; 2], self_crossings(&piece.carrier)?);
            tree.search(boxes[index], &mut |other, _| {
                if other > index {
                    all.record(
                        [index, other],
                        common_points(&piece.carrier, &pieces[other].carrier, &recent)?,
                    );
                }
                Ok(())
            })?;
        }
        Ok(all)
    }

    fn record(&mut self, pieces: [usize; 2], points: Vec<CommonPoint>) {
        for CommonPoint { point, places } in points {
            let index = self.positions.len();
            self.positions.push(Position::Finite(point));
            for (piece, place) in pieces.into_iter().zip(places) {
                let [nodes, arcs] = self.offsets[piece];
                match place {
                    ArcPlace::Node(node) => self.same.push([nodes + node, index]),
                    ArcPlace::Arc(arc, at) => self.cuts[arcs + arc].push((at, index)),
                }
            }
        }
    }

    /// Cuts every arc into edges, whose ends are indices of positions.
    fn cut(&mut self, pieces: &[CurvePiece]) -> Result<Vec<OverlayEdge>> {
        let mut edges = Vec::new();
        for (piece, &[first_node, first_arc]) in self.offsets.iter().enumerate() {
            let graph = pieces[piece].carrier.graph();
            for (index, arc) in graph.arcs.iter().enumerate() {
                budget::spend(500)?;
                let [start, end] =
                    arc.nodes.map(|node| (graph.nodes[node].parameter.clone(), first_node + node));
                let mut stops = vec![start];
                let cuts = std::mem::take(&mut self.cuts[first_arc + index]);
                for (at, position) in sorted_by(cuts, &|a, b| a.0.compare(&b.0))? {
                    match &stops[1..] {
                        [.., (Some(last), known)] if last.compare(&at)?.is_eq() => {
                            self.same.push([*known, position]);
                        }
                        _ => stops.push((Some(at), position)),
                    }
                }
                stops.push(end);
                for pair in stops.windows(2) {
                    let pair =
                        [arc.is_reversed, !arc.is_reversed].map(|end| &pair[usize::from(end)]);
                    let parameters = pair.map(|stop| stop.0.clone());
                    let sources = smallvec![EdgeSource { piece, arc: index, parameters }];
                    let ends = pair.map(|stop| stop.1);
                    edges.push(OverlayEdge { ends, is_vertical: arc.is_vertical, sources });
                }
            }
        }
        Ok(edges)
    }
}

impl Overlay {
    pub fn new(pieces: Vec<CurvePiece>) -> Result<(Self, RotationSystem)> {
        let boxes =
            pieces.iter().map(|piece| piece.carrier.bounds()).collect::<Result<Vec<_>>>()?;
        let mut all = Incidences::new(&pieces, &boxes)?;
        let mut edges = all.cut(&pieces)?;
        let mut sets = UnionFind::new(all.positions.len());
        all.same.iter().for_each(|&[a, b]| _ = sets.union(a, b));
        let (labels, mut vertices) = (sets.labels(), Vec::new());
        for (position, &label) in all.positions.into_iter().zip(&labels) {
            match (vertices.get_mut(label), position) {
                (None, position) => vertices.push(position),
                (Some(Position::Finite(known)), Position::Finite(point)) => {
                    let pairs = known.iter_mut().zip(point);
                    pairs
                        .filter(|(_, new)| new.rational().is_some())
                        .for_each(|(old, new)| *old = new);
                }
                _ => {}
            }
        }
        edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| labels[end]));
        let mut nodes = Vec::new();
        for (index, (piece, [first, _])) in pieces.iter().zip(all.offsets).enumerate() {
            let finite = piece.carrier.graph().points();
            nodes.extend(finite.map(|(node, _)| [labels[first + node], index, node]));
        }
        let mut overlay = Self { pieces, boxes, vertices, edges, nodes };
        let rotation = overlay.sort_edges()?;
        Ok((overlay, rotation))
    }

    /// Merges the edges that coincide, and drops the unbounded ends that no edge has any longer.
    fn sort_edges(&mut self) -> Result<RotationSystem> {
        // The last star is that of all the ends at infinity.
        let far = self.vertices.len();
        let mut around = vec![Vec::new(); far + 1];
        for side in 0..2 {
            let mut stars = vec![Vec::new(); far + 1];
            for (index, edge) in
                self.edges.iter().enumerate().filter(|(_, e)| !e.sources.is_empty())
            {
                let vertex =
                    self.vertices[edge.ends[side]].point().map_or(far, |_| edge.ends[side]);
                stars[vertex].push(DirectedEdge::both(index)[side]);
            }
            for (vertex, star) in stars.into_iter().enumerate() {
                budget::report("ordering edges", side * far + vertex, 2 * far + 1)?;
                let sorted = if side == 0 { self.merge_star(star)? } else { self.sort_star(star)? };
                around[vertex].extend(sorted);
            }
        }
        let mut ends = self.sort_star(around.pop().unwrap_or_default())?;

        let edge_numbers = retain(&mut self.edges, &|_, edge| !edge.sources.is_empty());
        let mut is_kept: Vec<_> = self.vertices.iter().map(|at| at.point().is_some()).collect();
        self.edges.iter().flat_map(|edge| edge.ends).for_each(|end| is_kept[end] = true);
        let numbers = retain(&mut self.vertices, &|vertex, _| is_kept[vertex]);
        retain(&mut around, &|vertex, _| is_kept[vertex]);
        self.edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| numbers[end]));
        self.nodes.iter_mut().for_each(|[vertex, ..]| *vertex = numbers[*vertex]);
        for half in around.iter_mut().flatten().chain(&mut ends) {
            *half = DirectedEdge::both(edge_numbers[half.edge()])[usize::from(half.is_backward())];
        }
        let edges = self.edges.iter().map(|edge| Edge { from: edge.ends[0], to: edge.ends[1] });
        Ok(RotationSystem { edges: edges.collect(), around, ends })
    }

    fn sort_star(&self, star: Vec<DirectedEdge>) -> Result<Vec<DirectedEdge>> {
        if star.len() < 2 { Ok(star) } else { sorted_by(star, &|&a, &b| self.compare_halves(a, b)) }
    }

    /// As `sort_star`, but an edge that is there already hands its sources over.
    fn merge_star(&mut self, star: Vec<DirectedEdge>) -> Result<Vec<DirectedEdge>> {
        let mut sorted = Vec::new();
        for half in star {
            match crate::roots::search(sorted.len(), &|i| self.compare_halves(sorted[i], half))? {
                Err(place) => sorted.insert(place, half),
                Ok(place) => {
                    let sources = std::mem::take(&mut self.edges[half.edge()].sources);
                    self.edges[sorted[place].edge()].sources.extend(sources);
                }
            }
        }
        Ok(sorted)
    }

    /// The position that a half-edge leaves.
    pub fn origin(&self, half: DirectedEdge) -> &Position {
        &self.vertices[self.edges[half.edge()].ends[usize::from(half.is_backward())]]
    }

    /// The anticlockwise order of two half-edges that leave one vertex and are both forward or
    /// both backward; or of any two that come in from infinity, starting at the bottom left.
    fn compare_halves(&self, a: DirectedEdge, b: DirectedEdge) -> Result<Ordering> {
        budget::spend(1000)?;
        let is_vertical = |half: DirectedEdge| self.edges[half.edge()].is_vertical;
        // Left of a vertical line, on it, or right of it.
        let side = |half| if is_vertical(half) { 1 } else { 2 * u8::from(!half.is_backward()) };
        let sector = |position: &Position| match position {
            Position::Down(_) => 0,
            Position::Right => 1,
            Position::Up(_) => 2,
            _ => 3,
        };
        let order = match (self.origin(a), self.origin(b)) {
            (Position::Finite(_), _) => is_vertical(a).cmp(&is_vertical(b)),
            (Position::Down(p), Position::Down(q)) => p.compare(q)?.then(side(a).cmp(&side(b))),
            (Position::Up(p), Position::Up(q)) => q.compare(p)?.then(side(b).cmp(&side(a))),
            (p, q) => sector(p).cmp(&sector(q)),
        };
        if order.is_ne() || is_vertical(a) {
            return Ok(order);
        }
        let order = self.compare_edges(a.edge(), b.edge())?;
        let rises = a.is_backward() != self.origin(a).point().is_some();
        Ok(if rises { order } else { order.reverse() })
    }

    /// The vertical order of two edges whose ranges of x overlap.
    pub fn compare_edges(&self, a: usize, b: usize) -> Result<Ordering> {
        let [p, q] = [a, b].map(|edge| self.edges[edge].ends.map(|end| &self.vertices[end]));
        if self.edges[a].ends == self.edges[b].ends && self.is_plainly_same(a, b) {
            return Ok(Ordering::Equal);
        }
        let low = p[0].x_bounds().hull(q[0].x_bounds()).high();
        let high = p[1].x_bounds().hull(q[1].x_bounds()).low();
        let middle = 0.5 * (low + high);
        let x = if f64::MIN < low && low < middle && middle < high && high < f64::MAX {
            let [first, second] = [a, b].map(|edge| self.rough_height(edge, middle));
            if let Some(sign) = first.zip(second).and_then(|(p, q)| (p - q).sign()) {
                return Ok(sign.cmp(&0));
            }
            Dyadic::from_f64(low).simple_between(&Dyadic::from_f64(high))
        } else {
            let inner = |end: usize, wanted| -> Result<_> {
                Ok(match (p[end].x(), q[end].x()) {
                    (Some(x), Some(other)) if x.compare(other)? != wanted => Some(other),
                    (x, other) => x.or(other),
                })
            };
            LazyNumber::between(inner(0, Ordering::Greater)?, inner(1, Ordering::Less)?)?
        };
        let x = LazyNumber::from(&x);
        self.height(a, &x)?.compare(&self.height(b, &x)?)
    }

    /// For two edges with the same ends: true if both are straight, or on copies of one arc.
    fn is_plainly_same(&self, a: usize, b: usize) -> bool {
        let [s, t] = [a, b].map(|edge| &self.edges[edge].sources[0]);
        let [Some(p), Some(q)] = [s, t].map(|source| self.pieces[source.piece].carrier.rational())
        else {
            return false;
        };
        let are_segments = p.polygon.is_some() && q.polygon.is_some();
        p.degree() == 1 && q.degree() == 1 || are_segments && s.arc == t.arc && p.map == q.map
    }

    /// Encloses the y of an implicit edge, at an `x` strictly between its ends, if doubles can.
    fn rough_height(&self, edge: usize, x: f64) -> Option<Interval> {
        let source = &self.edges[edge].sources[0];
        let Carrier::Implicit(piece) = &self.pieces[source.piece].carrier else { return None };
        piece.rough_height(source.arc, Interval::point(x))
    }

    /// The y of an edge, at an `x` strictly between its ends.
    pub fn height(&self, edge: usize, x: &LazyNumber) -> Result<LazyNumber> {
        budget::spend(1000)?;
        let source = &self.edges[edge].sources[0];
        self.pieces[source.piece].carrier.height(source.arc, x)
    }

    /// The point or the end of an edge that has this x, if any has. The edge must not be vertical.
    pub fn position_at(&self, edge: usize, x: &LazyNumber) -> Result<Option<Position>> {
        let [from, to] = self.edges[edge].ends.map(|end| &self.vertices[end]);
        Ok(match (from.compare(0, x)?, to.compare(0, x)?) {
            (Ordering::Equal, _) => Some(from.clone()),
            (_, Ordering::Equal) => Some(to.clone()),
            (Ordering::Less, Ordering::Greater) => {
                Some(Position::Finite([x.clone(), self.height(edge, x)?]))
            }
            _ => None,
        })
    }

    /// For each arc that holds an edge: its curve, and how often that runs along the half-edge.
    pub fn turns(&self, half: DirectedEdge) -> impl Iterator<Item = (usize, i32)> {
        self.edges[half.edge()].sources.iter().map(move |source| {
            let piece = &self.pieces[source.piece];
            let arc = &piece.carrier.graph().arcs[source.arc];
            (
                piece.curve,
                if arc.is_reversed == half.is_backward() { arc.turns } else { -arc.turns },
            )
        })
    }
}

/// Keeps some items, and gives the new index of each that is kept.
fn retain<T>(items: &mut Vec<T>, is_kept: &dyn Fn(usize, &T) -> bool) -> Vec<usize> {
    let (mut numbers, mut count) = (Vec::new(), 0);
    items.retain(|item| {
        let keeps = is_kept(numbers.len(), item);
        numbers.push(count);
        count += usize::from(keeps);
        keeps
    });
    numbers
}
