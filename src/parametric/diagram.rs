//! A curve in space as a plane curve, with the strands that pass under others.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::origin::Origin;
use super::point::{Coordinate, Point, approximate_apart};
use super::shadow::selection;
use super::skeleton::{Node, Place, Skeleton};
use super::trace::Screen;
use super::{ParametricCurve, Parametrization, RationalFunction, TracedCurve};
use crate::error::Result;
use crate::graph::{GAP_RADIUS_PX, Pixel, VertexKind};
use crate::number::Ball;
use crate::poly::IntPoly;

/// The accuracy of an isolated point in an oblique view.
const OBLIQUE_BITS: u32 = 1024;

/// The directions to the right, upward and towards the eye, in the first three coordinates.
pub type Frame = [[BigRational; 3]; 3];

/// A stop of a view at which another strand is nearer to the eye.
pub(super) struct Underpass {
    stop: usize,
    node: usize,
}

impl ParametricCurve {
    /// Whether the first two coordinates tell almost all points of the curve apart.
    pub fn is_clear_from_above(&self) -> Result<bool> {
        let above = selection(self.map(), &[0, 1]);
        Ok(self.map().is_constant() || !above.is_constant() && above.covering_degree()? == 1)
    }

    /// The parallel projection of a curve with three or more coordinates. It is meant for drawing:
    /// its vertices have the kinds of the points in space that they show.
    pub fn view(&self, [right, up, eye]: &Frame) -> Result<Self> {
        let space = &self.skeleton;
        let coordinates = vec![component(self.map(), right)?, component(self.map(), up)?];
        let flat = TracedCurve {
            map: Parametrization { coordinates },
            domain: space.curve.domain.clone(),
        };
        let (origin, proper) = Origin::new(flat, None)?;
        let cuts = space.stops.iter().map(|stop| origin.proper_parameter(stop));
        let cuts = cuts.collect::<Result<Vec<_>>>()?;
        let mut plane = Skeleton::new(proper, false, &cuts)?;
        if plane.curve.map.is_constant() {
            return Ok(Self::from_parts(origin, plane));
        }
        for node in plane.nodes.iter_mut().filter(|node| node.is_finite()) {
            node.kind = VertexKind::Regular;
        }
        for node in space.nodes.iter().filter(|node| node.is_finite()) {
            let Some(&stop) = node.stops.first() else {
                let point = vec![position(&node.point, right)?, position(&node.point, up)?];
                plane.nodes.push(Node::new(node.kind, point));
                continue;
            };
            if let Place::Stop(stop) = plane.place_of(&cuts[stop])?
                && let Some(shown) = plane.stop_nodes[stop].map(|index| &mut plane.nodes[index])
                && matches!(shown.kind, VertexKind::Regular | VertexKind::Extreme)
            {
                shown.kind = node.kind;
            }
        }
        // A view that covers itself has no crossings to tell.
        let underpasses =
            if origin.is_proper() { underpasses(space, &plane, eye)? } else { Vec::new() };
        let mut view = Self::from_parts(origin, plane);
        view.underpasses = underpasses;
        Ok(view)
    }

    /// The edges to interrupt, each with the crossing that it must keep clear of.
    pub(super) fn gaps(&self, screen: &Screen) -> Result<Vec<(usize, Pixel)>> {
        let (Skeleton { nodes, arcs, .. }, mut gaps) = (&self.skeleton, Vec::new());
        for underpass in &self.underpasses {
            let Some(centre) = screen.visible(&nodes[underpass.node].point)? else { continue };
            for end in [0, 1] {
                // The strand is followed until it is clear, or meets another.
                let mut stop = underpass.stop;
                while let Some(edge) = arcs.iter().position(|arc| arc.stops[1 - end] == stop) {
                    gaps.push((edge, [centre[0], centre[1]]));
                    let next = &nodes[arcs[edge].nodes[end]];
                    let is_near = |at: Vec<f64>| {
                        (at[0] - centre[0]).powi(2) + (at[1] - centre[1]).powi(2)
                            < GAP_RADIUS_PX.powi(2)
                    };
                    if next.stops.len() != 1 || !is_near(screen.pixel_of(&next.point)?) {
                        break;
                    }
                    stop = arcs[edge].stops[end];
                }
            }
        }
        Ok(gaps)
    }
}

/// The scalar product of the curve with a direction.
fn component(map: &Parametrization, direction: &[BigRational; 3]) -> Result<RationalFunction> {
    let mut sum = RationalFunction::new(&IntPoly::zero(), &IntPoly::one())?;
    for (weight, function) in direction.iter().zip(&map.coordinates) {
        if !weight.is_zero() {
            sum = sum.plus_multiple(weight, function)?;
        }
    }
    Ok(sum)
}

/// The scalar product of a point with a direction: exact along an axis.
fn position(point: &Point, direction: &[BigRational; 3]) -> Result<Coordinate> {
    let mut terms = direction.iter().zip(point).filter(|(weight, _)| !weight.is_zero());
    if let [(weight, value)] = Vec::from_iter(terms.clone())[..]
        && weight.is_one()
    {
        return Ok(value.clone());
    }
    let sum = terms.try_fold(Ball::zero(), |sum, (weight, value)| {
        let weight = Ball::from_rational(weight, OBLIQUE_BITS);
        Ok::<_, crate::Error>(sum.plus_product(&weight, &value.ball(OBLIQUE_BITS)?))
    })?;
    Ok(Rc::new(sum.middle().clone()))
}

/// In three dimensions, distinct points over one node differ in depth, so the nearest is proved.
fn underpasses(
    space: &Skeleton,
    plane: &Skeleton,
    eye: &[BigRational; 3],
) -> Result<Vec<Underpass>> {
    let map = &space.curve.map;
    let depths =
        Parametrization { coordinates: [&[component(map, eye)?], &map.coordinates[3..]].concat() };
    let mut underpasses = Vec::new();
    for node in (0..plane.nodes.len()).filter(|&node| plane.nodes[node].stops.len() > 1) {
        let sheets = space.sheets(plane, node)?;
        let points: Vec<_> =
            sheets.iter().map(|stops| depths.point_at(&plane.stops[stops[0]])).collect();
        let depths = approximate_apart(&points, 64)?;
        let nearest = (0..sheets.len()).max_by_key(|&sheet| &depths[sheet]);
        for (_, stops) in sheets.iter().enumerate().filter(|(sheet, _)| Some(*sheet) != nearest) {
            underpasses.extend(stops.iter().map(|&stop| Underpass { stop, node }));
        }
    }
    Ok(underpasses)
}
