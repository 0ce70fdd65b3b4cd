//! The laws of a planar map, which every kind of curve is checked against.

use super::map::FaceBorder;
use super::rotation::BoundaryWalks;
use super::*;
use crate::error::ErrorCode;

/// Checks `faces` against the topology and against `locate`.
pub fn assert_faces_are_lawful(curve: &dyn CurveGraph, name: &str) {
    let topology = curve.outline().unwrap();
    let Subdivision { faces, edges } = curve.faces().unwrap_or_else(|e| panic!("{e}: {name}"));
    assert_eq!(Some(faces.len()), topology.faces, "Euler's formula: {name}");
    let is_finite = |vertex: usize| topology.vertices[vertex].kind != VertexKind::Infinity;
    let origin = |half: &DirectedEdge| half.origin(&topology.edges);
    let (mut sides, mut isolated) = (Vec::new(), Vec::<usize>::new());
    for (index, face) in faces.iter().enumerate() {
        assert_eq!(curve.locate(&face.sample).unwrap(), Location::Face(index), "{name}");
        for walk in &face.boundary {
            for (half, next) in walk.iter().zip(walk.iter().cycle().skip(1)) {
                let (arrival, edge) = (origin(&half.reversed()), edges[half.edge()]);
                assert!(arrival == origin(next) || !is_finite(arrival) && !is_finite(origin(next)));
                assert_eq!(if half.is_backward() { edge.right } else { edge.left }, index);
                sides.push(*half);
            }
        }
        let is_far = |walk: &Vec<DirectedEdge>| walk.iter().any(|half| !is_finite(origin(half)));
        assert!(!face.boundary.iter().skip(1).any(is_far), "{name}");
        if !topology.is_bounded() {
            assert_eq!(face.bounded, !is_far(&face.boundary[0]), "{name}");
        }
        isolated.extend(&face.isolated);
    }
    if topology.is_bounded() {
        assert_eq!(faces.iter().filter(|face| !face.bounded).count(), 1, "{name}");
    }
    sides.sort();
    assert!(sides.into_iter().eq((0..edges.len()).flat_map(DirectedEdge::both)), "{name}");
    isolated.sort();
    let degrees = topology.degrees();
    assert!(isolated.into_iter().eq((0..degrees.len()).filter(|&v| degrees[v] == 0)), "{name}");
}

/// Circles about one centre, from the outermost. Each is one anticlockwise loop.
fn circles(count: usize) -> (BoundaryWalks, Vec<[FaceBorder; 2]>) {
    let edges = (0..count).map(|at| Edge { from: at, to: at }).collect();
    let around = (0..count).map(|edge| DirectedEdge::both(edge).into()).collect();
    let [inside, outside] =
        [0, 1].map(|side| move |edge| FaceBorder::LeftOf(DirectedEdge::both(edge)[side]));
    let mut rays = vec![[FaceBorder::Outside, outside(0)]];
    rays.extend((1..count).map(|edge| [inside(edge - 1), outside(edge)]));
    rays.push([inside(count - 1); 2]);
    (BoundaryWalks::new(RotationSystem { edges, around, ends: Vec::new() }).unwrap(), rays)
}

#[test]
fn a_hundred_thousand_rings_have_their_outer_walks_first() {
    let count = 100_000;
    let (walks, rays) = circles(count);
    let map = PlanarMap::new(walks, &rays).unwrap();
    let faces = map.describe(vec![Some(Default::default()); count + 1]).unwrap().faces;
    for (ring, face) in faces.iter().enumerate().take(count).skip(1) {
        let (outer, hole) = (DirectedEdge::forward(ring - 1), DirectedEdge::forward(ring));
        assert_eq!(face.boundary, [[outer], [hole.reversed()]]);
    }
    assert_eq!(map.face_across(0, [2, 0, 7, 1, 7].into_iter()).unwrap(), 3);
    assert!(map.face_across(0, [0, 2].into_iter()).is_err());
}

#[test]
fn a_ray_that_links_two_faces_is_a_fault() {
    let (walks, mut rays) = circles(3);
    rays.push([rays[0][0], rays[2][0]]);
    assert_eq!(PlanarMap::new(walks, &rays).err().map(|e| e.code()), Some(ErrorCode::Internal));
}
