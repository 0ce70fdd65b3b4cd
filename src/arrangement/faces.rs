//! The planar map of an overlay, and the cell that holds a point.
//!
//! A ray goes up from just left of the leftmost vertex of each bounded component. What it hits
//! reaches further left, so these rays link every component to the face that holds it.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::arcs::Position;
use super::number::{ExactPoint, is_same_point};
use super::overlay::Overlay;
use super::piece::CurveSet;
use super::tree::{BoxTree, PlaneBox};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{BoundaryWalks, DirectedEdge, FaceBorder, Location, PlanarMap, UnionFind};
use crate::number::Interval;
use crate::poly::BiPoly;

/// Curves, and the vertices, edges and faces into which they cut the plane. Face 0 is unbounded.
pub struct CurveMap {
    pub overlay: Overlay,
    pub map: PlanarMap,
    /// For each curve, its polynomial if it has one.
    pub polynomials: Vec<Option<BiPoly>>,
    rays: UpwardRays,
}

struct UpwardRays {
    /// Of the edges.
    tree: BoxTree,
    /// The half-edges that come in from infinity, anticlockwise from the bottom left.
    ends: Vec<DirectedEdge>,
}

/// Where a ray stops.
enum RayHit {
    /// It starts inside this edge.
    On(usize),
    Below(FaceBorder),
}

impl UpwardRays {
    fn new(overlay: &Overlay, ends: Vec<DirectedEdge>) -> Result<Self> {
        let bounds = |edge: &super::overlay::OverlayEdge| -> PlaneBox {
            let [from, to] = edge.ends.map(|end| overlay.vertices[end].x_bounds());
            [from.hull(to), overlay.boxes[edge.sources[0].piece][1]]
        };
        Ok(Self { tree: BoxTree::new(overlay.edges.iter().map(bounds).collect())?, ends })
    }

    /// The unbounded face that is clockwise from an end.
    fn far(&self, end: usize) -> FaceBorder {
        self.ends
            .get(end)
            .or(self.ends.first())
            .map_or(FaceBorder::Outside, |&e| FaceBorder::LeftOf(e))
    }

    /// From just left of a point. Vertical edges are not seen, nor those that start at its x.
    fn shoot(&self, overlay: &Overlay, [x, y]: &ExactPoint) -> Result<RayHit> {
        let (mut lowest, mut holder) = (None::<(usize, Interval)>, None);
        let above = [x.bounds(), Interval::new(y.bounds().low(), f64::INFINITY)];
        self.tree.search(above, &mut |edge, region| {
            let start = overlay.origin(DirectedEdge::forward(edge));
            if overlay.edges[edge].is_vertical || start.compare(0, x)?.is_ge() {
                return Ok(());
            }
            let Some(height) = overlay.position_at(edge, x)? else { return Ok(()) };
            match height.compare(1, y)? {
                Ordering::Less => return Ok(()),
                Ordering::Equal => holder = Some(edge),
                Ordering::Greater => {}
            }
            let bounds = height.point().map_or(Interval::WHOLE, |[_, y]| y.bounds());
            let is_lower = match lowest {
                None => true,
                Some((_, known)) if bounds.intersection(known).is_none() => {
                    bounds.low() < known.low()
                }
                Some((other, _)) => overlay.compare_edges(edge, other)?.is_lt(),
            };
            if is_lower {
                lowest = Some((edge, bounds));
                region[1] = Interval::new(region[1].low(), bounds.high());
            }
            Ok(())
        })?;
        if let Some(edge) = holder {
            return Ok(RayHit::On(edge));
        }
        if let Some((edge, _)) = lowest {
            return Ok(RayHit::Below(FaceBorder::LeftOf(DirectedEdge::forward(edge).reversed())));
        }
        let mut passed = 0;
        for &end in &self.ends {
            passed += usize::from(match overlay.origin(end) {
                Position::Up(own) => own.compare(x)?.is_ge(),
                position => !matches!(position, Position::Left),
            });
        }
        Ok(RayHit::Below(self.far(passed)))
    }
}

impl CurveMap {
    pub fn new(curves: CurveSet) -> Result<Self> {
        let (overlay, rotation) = Overlay::new(curves.pieces)?;
        let shooter = UpwardRays::new(&overlay, rotation.ends.clone())?;
        let mut rays = vec![[shooter.far(0); 2]];
        for (vertex, point) in leftmost_vertices(&overlay)? {
            // The forward half-edges come first, so the last of them has the west on its left.
            let star = &rotation.around[vertex];
            let outer = star.iter().rfind(|half| !half.is_backward()).or(star.last());
            let outer =
                outer.map_or(FaceBorder::Isolated(vertex), |&half| FaceBorder::LeftOf(half));
            match shooter.shoot(&overlay, point)? {
                RayHit::Below(border) => rays.push([outer, border]),
                RayHit::On(_) => return Err(Error::internal("a vertex is inside an edge")),
            }
        }
        let walks = BoundaryWalks::new(rotation)?;
        rays.extend(walks.cycles.iter().map(|walk| [FaceBorder::LeftOf(walk[0]); 2]));
        let map = PlanarMap::new(walks, &rays)?;
        Ok(Self { overlay, map, polynomials: curves.polynomials, rays: shooter })
    }

    pub fn locate(&self, point: &[BigRational]) -> Result<Location> {
        let [x, y] = point else { return Err(Error::invalid("the point must have 2 coordinates")) };
        let point: &ExactPoint = &[x, y].map(|value| value.clone().into());
        let Overlay { vertices, edges, .. } = &self.overlay;
        budget::spend(5 * (vertices.len() + edges.len()))?;
        for (index, vertex) in vertices.iter().enumerate() {
            if vertex.point().map_or(Ok(false), |own| is_same_point(own, point))? {
                return Ok(Location::Vertex(index));
            }
        }
        for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| edge.is_vertical) {
            let [from, to] = edge.ends.map(|end| &vertices[end]);
            if from.compare(0, &point[0])?.is_eq()
                && from.compare(1, &point[1])?.is_lt()
                && to.compare(1, &point[1])?.is_gt()
            {
                return Ok(Location::Edge(index));
            }
        }
        Ok(match self.rays.shoot(&self.overlay, point)? {
            RayHit::On(edge) => Location::Edge(edge),
            RayHit::Below(border) => Location::Face(self.map.face_of(border)),
        })
    }

    /// For each face, the half-edges that have it on their left.
    pub fn borders(&self) -> Vec<Vec<DirectedEdge>> {
        let mut borders = vec![Vec::new(); self.map.face_count()];
        for half in (0..self.overlay.edges.len()).flat_map(DirectedEdge::both) {
            borders[self.left_of(half)].push(half);
        }
        borders
    }

    pub fn left_of(&self, half: DirectedEdge) -> usize {
        self.map.face_of(FaceBorder::LeftOf(half))
    }

    /// A walk from face 0 that enters every face, as the half-edges that it crosses from their
    /// right to their left. It goes round a spanning tree, so it crosses no edge more than twice.
    pub fn tour(&self) -> Vec<DirectedEdge> {
        let mut untried = self.borders();
        let mut is_entered = vec![false; untried.len()];
        is_entered[0] = true;
        let (mut tour, mut way_in) = (Vec::new(), Vec::<DirectedEdge>::new());
        loop {
            let face = way_in.last().map_or(0, |&half| self.left_of(half));
            if let Some(half) = untried[face].pop().map(DirectedEdge::reversed) {
                if !std::mem::replace(&mut is_entered[self.left_of(half)], true) {
                    way_in.push(half);
                    tour.push(half);
                }
            } else if let Some(half) = way_in.pop() {
                tour.push(half.reversed());
            } else {
                return tour;
            }
        }
    }
}

/// One for each bounded component.
fn leftmost_vertices(overlay: &Overlay) -> Result<Vec<(usize, &ExactPoint)>> {
    let mut components = UnionFind::new(overlay.vertices.len());
    overlay.edges.iter().for_each(|edge| _ = components.union(edge.ends[0], edge.ends[1]));
    let labels = components.labels();
    // A bound on each component's least x spares the exact comparison of vertices elsewhere.
    let mut limits = vec![Some(f64::INFINITY); components.count()];
    for (vertex, &label) in overlay.vertices.iter().zip(&labels) {
        limits[label] =
            limits[label].zip(vertex.point()).map(|(x, own)| x.min(own[0].bounds().high()));
    }
    let mut leftmost = vec![None::<(usize, &ExactPoint)>; components.count()];
    for (index, (vertex, &label)) in overlay.vertices.iter().zip(&labels).enumerate() {
        if let (Some(limit), Some(point)) = (limits[label], vertex.point())
            && point[0].bounds().low() <= limit
            && leftmost[label]
                .map_or(Ok(Ordering::Less), |(_, known)| point[0].compare(&known[0]))?
                .is_lt()
        {
            leftmost[label] = Some((index, point));
        }
    }
    Ok(leftmost.into_iter().flatten().collect())
}
