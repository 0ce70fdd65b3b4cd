//! The planar map of a bounded curve, from the winding numbers of its boundary walks.
//!
//! This suits a curve that is known by enclosures: they tell which edges a ray crosses, and in which
//! direction, more easily than in which order. About a point in a bounded face of one component, the
//! walk round that face winds once, and the component's outer walk once backward. Other walks of the
//! component do not wind about it.

use num_rational::BigRational;

use super::faces::Subdivision;
use super::map::{FaceBorder, PlanarMap};
use super::rotation::{BoundaryWalks, DirectedEdge, RotationSystem};
use super::topology::connect;
use crate::error::Result;

/// A bounded curve, with no isolated vertex, from whose edges rays can be shot.
pub trait RayShooter {
    /// The crossings of the chosen edges with a ray to infinity from a point of `edge`, which is
    /// not among them. Each is the half-edge that goes anticlockwise about the point there.
    fn ray_from(&self, edge: usize, is_chosen: EdgeChoice) -> Result<Vec<DirectedEdge>>;

    /// Offers points on both sides of `edge`, ever closer to it, until one `is_wanted`. Each comes
    /// with the crossings of its ray with the chosen edges.
    fn search_beside(&self, edge: usize, is_chosen: EdgeChoice, is_wanted: RayTest) -> Result<()>;
}

/// Which edges a ray looks for.
pub type EdgeChoice<'a> = &'a dyn Fn(usize) -> bool;
/// Judges a point and the crossings of its ray.
pub type RayTest<'a> = &'a mut dyn FnMut([BigRational; 2], &[DirectedEdge]) -> Result<bool>;

/// A connected component of the graph.
struct GraphComponent {
    outer_walk: usize,
    /// The walks of other components that wind once about it.
    surrounding: Vec<usize>,
}

impl PlanarMap {
    /// Face 0 is the unbounded one. The others are numbered by component, and then by first edge.
    /// It shoots a few rays for each component.
    pub fn by_winding(rotation: RotationSystem, curve: &dyn RayShooter) -> Result<Self> {
        let walks = BoundaryWalks::new(rotation)?;
        let RotationSystem { edges, around, .. } = &walks.rotation;
        let labels = connect(around.len(), edges).labels();
        let label = |edge: usize| labels[edges[edge].from];
        let sides = |edge: usize| DirectedEdge::both(edge).map(|half| walks.walk_of(half));
        // One walk follows any other edge both ways, so that it adds nothing to a winding number.
        let is_on_cycle = |edge: usize| sides(edge)[0] != sides(edge)[1];
        let left_of = |walk: usize| FaceBorder::LeftOf(walks.cycles[walk][0]);

        let mut rays = vec![[FaceBorder::Outside; 2]];
        let mut components: Vec<Option<GraphComponent>> = labels.iter().map(|_| None).collect();
        for edge in (0..edges.len()).filter(|&edge| is_on_cycle(edge)).chain(0..edges.len()) {
            if components[label(edge)].is_some() {
                continue;
            }
            let is_own = |other: usize| label(other) == label(edge);
            let mut outer_walk = sides(edge)[0];
            if is_on_cycle(edge) {
                // The edge is between two faces of its component, so one of them is bounded.
                curve.search_beside(
                    edge,
                    &|e| is_own(e) && is_on_cycle(e),
                    &mut |_, crossed| {
                        let backward = winding(&walks, crossed, -1);
                        Ok(backward.first().map(|&walk| outer_walk = walk).is_some())
                    },
                )?;
            }
            let own = (0..edges.len()).filter(|&other| is_own(other)).flat_map(sides);
            rays.extend(own.filter(|&walk| walk != outer_walk).map(|walk| [left_of(walk); 2]));
            let crossed = curve.ray_from(edge, &|other| !is_own(other) && is_on_cycle(other))?;
            let surrounding = winding(&walks, &crossed, 1);
            components[label(edge)] = Some(GraphComponent { outer_walk, surrounding });
        }
        // The walks about a component are nested. The innermost has the most others about it.
        let depth = |walk: &&usize| {
            let component = &components[label(walks.cycles[**walk][0].edge())];
            component.as_ref().map(|component| component.surrounding.len())
        };
        for component in components.iter().flatten() {
            let innermost = component.surrounding.iter().max_by_key(depth);
            let holder = innermost.map_or(FaceBorder::Outside, |&walk| left_of(walk));
            rays.push([holder, left_of(component.outer_walk)]);
        }
        Self::new(walks, &rays)
    }

    /// The face of a point, from the crossings of its ray with all the edges of a bounded curve.
    pub fn face_by_ray(&self, crossed: &[DirectedEdge]) -> Result<usize> {
        self.face_across(self.face_of(FaceBorder::Outside), crossed.iter().map(|half| half.edge()))
    }

    /// The faces of a bounded curve as plain data, with samples found beside its edges.
    pub fn describe_by_rays(&self, curve: &dyn RayShooter) -> Result<Subdivision> {
        let mut samples = vec![None; self.face_count()];
        if self.edges().is_empty() {
            samples[0] = Some(Default::default());
        }
        for edge in 0..self.edges().len() {
            let is_done = |samples: &[Option<_>]| {
                self.sides(edge).iter().all(|&face| samples[face].is_some())
            };
            if !is_done(&samples) {
                curve.search_beside(edge, &|_| true, &mut |point, crossed| {
                    samples[self.face_by_ray(crossed)?].get_or_insert(point);
                    Ok(is_done(&samples))
                })?;
            }
        }
        self.describe(samples)
    }
}

/// The walks that wind `turns` times about the start of a ray with these crossings.
fn winding(walks: &BoundaryWalks, crossed: &[DirectedEdge], turns: i32) -> Vec<usize> {
    let mut windings = vec![0; walks.cycles.len()];
    for &half in crossed {
        windings[walks.walk_of(half)] += 1;
        windings[walks.walk_of(half.reversed())] -= 1;
    }
    (0..windings.len()).filter(|&walk| windings[walk] == turns).collect()
}
