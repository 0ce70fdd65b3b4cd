//! A straight-line graph that is ambient isotopic to a curve.
//!
//! A plane curve is drawn from its sweep. A curve in space is drawn over the drawing of its shadow.
//! Only over a node of the shadow is there more than one point, and there the heights keep their
//! true order. So the isotopy of the plane lifts, and a vertical one finishes the work.
//!
//! This replaces the embeddings of Katsamaki's corollary 4.26 and theorem 4.28. The corollary draws
//! each monotone arc as its chord, but the chords of disjoint arcs can cross.

use num_rational::BigRational;

use super::graph::TopologyGraph;
use super::plane_projection::PlaneProjection;
use super::point::{LazyPoint, approximate_apart, bounds, within};
use super::singular::Acnodes;
use super::sweep::{ArcCrossing, ArcTip, SlabSweep, Upright};
use super::{ExactParameter, TracedCurve};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{Embedding, LEFT, RIGHT};
use crate::number::Dyadic;

pub(super) fn embed(space: &TopologyGraph) -> Result<Embedding> {
    let map = &space.curve.map;
    if space.nodes.is_empty() {
        return Ok(Embedding::default());
    }
    if let Some(point) = map.at_infinity().filter(|_| map.is_constant()) {
        return Ok(Embedding { points: vec![point], ..Embedding::default() });
    }
    let shadow = PlaneProjection::new(map)?;
    if map.dimension() == 2 {
        return embed_over(space, &shadow, Upright { graph: space, axes: shadow.axes }, &[]);
    }
    let curve = TracedCurve { map: shadow.map.clone(), domain: space.curve.domain.clone() };
    let plane = Upright {
        graph: &TopologyGraph::new(curve, Acnodes::Omit, &space.breakpoints)?,
        axes: [0, 1],
    };
    let isolated =
        space.nodes.iter().filter(|node| node.is_finite() && node.breakpoints.is_empty());
    embed_over(space, &shadow, plane, &Vec::from_iter(isolated.map(|node| &node.point)))
}

/// `plane` is the topology graph of the `shadow`. `acnodes` are the isolated points, which it
/// leaves out.
fn embed_over(
    space: &TopologyGraph,
    shadow: &PlaneProjection,
    plane: Upright,
    acnodes: &[&LazyPoint],
) -> Result<Embedding> {
    let reach: Vec<_> = acnodes.iter().map(|point| point[shadow.axes[0]].clone()).collect();
    let sweep = SlabSweep::new(plane, &reach)?;
    let hidden = shadow.hidden_axes(space.curve.map.dimension());
    let lifts = vec![None; plane.graph.breakpoints.len()];
    let mut builder =
        LiftBuilder { space, plane, sweep: &sweep, hidden, lifts, graph: LiftedGraph::default() };
    builder.add_curve()?;

    let mut graph = builder.graph;
    let order = [&shadow.axes[..], &builder.hidden].concat();
    let places = (0..order.len()).map(|axis| order.iter().position(|&other| other == axis));
    let places: Option<Vec<_>> = places.collect();
    let places = places.ok_or_else(|| Error::internal("an axis is neither shown nor hidden"))?;
    let place = |axis: usize| places[axis];
    let shear = |point: &mut Vec<Dyadic>, sign: i64| {
        for &(axis, weight) in &shadow.shear {
            point[1] = &point[1] + &(&point[place(axis)] * &Dyadic::from(sign * weight));
        }
    };
    let first_acnode = graph.points.len();
    for acnode in acnodes {
        let point = order.iter().map(|&axis| Ok(within(&bounds(&*acnode[axis], sweep.bits)?)));
        let mut point = point.collect::<Result<_>>()?;
        shear(&mut point, 1);
        graph.points.push(point);
    }
    graph.send_ends_to_the_border();
    graph.clear_acnodes(first_acnode)?;
    if !shadow.shear.is_empty() {
        let mut centre: Vec<_> =
            graph.extent().iter().map(|[low, high]| low.midpoint(high)).collect();
        graph.points.iter_mut().chain([&mut centre]).for_each(|point| shear(point, -1));
        return graph.prolonged_from(&centre, &place);
    }
    Ok(graph.finished(&place))
}

/// Its points list the two coordinates of the shadow first, and then the hidden ones.
#[derive(Default)]
struct LiftedGraph {
    points: Vec<Vec<Dyadic>>,
    edges: Vec<[usize; 2]>,
    ends: Vec<usize>,
    /// Ends that are yet to be moved along a coordinate, and whether upward.
    exits: Vec<(usize, usize, bool)>,
}

struct LiftBuilder<'a> {
    space: &'a TopologyGraph,
    plane: Upright<'a>,
    sweep: &'a SlabSweep,
    hidden: Vec<usize>,
    /// The point of the graph at each breakpoint of the shadow; `None` at a pole.
    lifts: Vec<Option<usize>>,
    graph: LiftedGraph,
}

impl LiftBuilder<'_> {
    fn add_curve(&mut self) -> Result<()> {
        let sweep = self.sweep;
        let mut before = self.add_crossings(&sweep.strips[0].x, &sweep.strips[0].crossings)?;
        self.graph.ends.extend(&before);
        for (index, slab) in sweep.slabs.iter().enumerate() {
            let passing = self.add_crossings(&slab.x, &slab.passing)?;
            for (node, height) in &slab.nodes {
                self.add_node(*node, [&slab.x, height])?;
            }
            let strip = &sweep.strips[index + 1];
            let after = self.add_crossings(&strip.x, &strip.crossings)?;
            self.join(index, RIGHT, &before, &passing)?;
            self.join(index, LEFT, &after, &passing)?;
            before = after;
        }
        self.graph.ends.extend(before);
        Ok(())
    }

    fn heights_at(&self, parameter: &ExactParameter) -> LazyPoint {
        let coordinates = &self.space.curve.map.coordinates;
        self.hidden.iter().map(|&axis| coordinates[axis].coordinate_at(parameter)).collect()
    }

    fn add_crossings(&mut self, x: &Dyadic, crossings: &[ArcCrossing]) -> Result<Vec<usize>> {
        let mut added = Vec::new();
        for ArcCrossing { parameter, height, .. } in crossings {
            let heights = approximate_apart(&[self.heights_at(parameter)], self.sweep.bits)?;
            added.push(self.graph.add([x, height], &heights[0]));
        }
        Ok(added)
    }

    /// Adds the points over a node of the shadow, and records which is at each of its breakpoints.
    fn add_node(&mut self, node: usize, at: [&Dyadic; 2]) -> Result<()> {
        let shadow = self.plane.graph;
        let preimages = self.space.preimages(shadow, node)?;
        let heights: Vec<_> = preimages
            .iter()
            .map(|breakpoints| self.heights_at(&shadow.breakpoints[breakpoints[0]]))
            .collect();
        for (breakpoints, heights) in
            preimages.iter().zip(approximate_apart(&heights, self.sweep.bits)?)
        {
            let point = self.graph.add(at, &heights);
            breakpoints.iter().for_each(|&breakpoint| self.lifts[breakpoint] = Some(point));
        }
        // Only a plane curve, which is its own shadow, has isolated points there.
        if shadow.nodes[node].breakpoints.is_empty() {
            self.graph.add(at, &[]);
        }
        Ok(())
    }

    /// Joins the `points` of a strip to the slab that lies on their `side`.
    fn join(
        &mut self,
        slab: usize,
        side: usize,
        points: &[usize],
        passing: &[usize],
    ) -> Result<()> {
        let (strip, slab) = (&self.sweep.strips[slab + 1 - side], &self.sweep.slabs[slab]);
        let unit = (&slab.x - &strip.x).scaled(-1 - i64::from(points.len().max(1).ilog2()));
        for (rank, (crossing, &from)) in strip.crossings.iter().zip(points).enumerate() {
            let tip = self.plane.tip(&self.plane.graph.arcs[crossing.arc], side);
            let through = slab.passing.iter().position(|other| other.arc == crossing.arc);
            let node = slab.nodes.iter().find(|(node, _)| *node == tip.node);
            let start = &self.graph.points[from];
            let to = match (through, node, self.lifts[tip.breakpoint]) {
                (Some(index), ..) => passing[index],
                (_, Some(_), Some(point)) => point,
                // The strand leaves the box just before the node, over a part that is its alone.
                (_, Some((_, height)), None) => {
                    let at = [start[0].midpoint(&slab.x), start[1].midpoint(height)];
                    let (place, is_up) = self.hidden_pole(crossing, tip)?;
                    self.graph.add_exit(from, at, 2 + place, is_up)
                }
                // Of the arcs that follow a vertical line, the outermost reaches the border first.
                (None, None, _) => {
                    let steps = if tip.is_up { points.len() - rank } else { rank + 1 };
                    let x = &strip.x + &(&unit * &Dyadic::from(steps as i64));
                    self.graph.add_exit(from, [x, start[1].clone()], 1, tip.is_up)
                }
            };
            self.graph.edges.push([from, to]);
        }
        Ok(())
    }

    /// Which of the hidden coordinates has a pole at a tip of an arc, and whether it rises there.
    fn hidden_pole(&self, crossing: &ArcCrossing, tip: ArcTip) -> Result<(usize, bool)> {
        let shadow = self.plane.graph;
        for (place, &axis) in self.hidden.iter().enumerate() {
            let function = &self.space.curve.map.coordinates[axis];
            if function.has_pole_at(&shadow.breakpoints[tip.breakpoint])? {
                let slope = function.slope().sign_at(&shadow.arcs[crossing.arc].sample)?;
                return Ok((place, (slope > 0) == (tip.end == 1)));
            }
        }
        Err(Error::internal("a point of the shadow has nothing over it"))
    }
}

impl LiftedGraph {
    fn add(&mut self, at: [&Dyadic; 2], heights: &[Dyadic]) -> usize {
        self.points.push(at.into_iter().chain(heights).cloned().collect());
        self.points.len() - 1
    }

    /// Adds an end over `at`, with the heights of the point `from`.
    fn add_exit(&mut self, from: usize, at: [Dyadic; 2], coordinate: usize, is_up: bool) -> usize {
        let heights = self.points[from][2..].to_vec();
        let end = self.add(at.each_ref(), &heights);
        self.ends.push(end);
        self.exits.push((end, coordinate, is_up));
        end
    }

    /// The least box that holds every point.
    fn extent(&self) -> Vec<[Dyadic; 2]> {
        let side = |axis: usize| {
            let values = self.points.iter().map(|point| &point[axis]);
            [values.clone().min(), values.max()].map(|end| end.cloned().unwrap_or_default())
        };
        (0..self.points.first().map_or(0, Vec::len)).map(side).collect()
    }

    /// A box with room around every point.
    fn border(&self) -> Vec<[Dyadic; 2]> {
        let widened = |[low, high]: [Dyadic; 2]| {
            let margin = if low == high { Dyadic::from(1) } else { (&high - &low).scaled(-3) };
            [&low - &margin, &high + &margin]
        };
        self.extent().into_iter().map(widened).collect()
    }

    fn send_ends_to_the_border(&mut self) {
        let border = self.border();
        for &(end, coordinate, is_up) in &self.exits {
            self.points[end][coordinate] = border[coordinate][usize::from(is_up)].clone();
        }
    }

    /// Moves the last points a little, until their shadows are off all else. In space an isolated
    /// point may go anywhere off the rest.
    fn clear_acnodes(&mut self, first: usize) -> Result<()> {
        let extent = self.extent();
        for acnode in first..self.points.len() {
            let ([low, high], start) = (&extent[1], self.points[acnode][1].clone());
            let inward =
                if low == high { Dyadic::from(1) } else { &low.simple_between(high) - &start };
            let mut offset = if inward.is_zero() { high - low } else { inward }.scaled(-24);
            while self.is_covered(acnode) {
                budget::spend(200 * self.edges.len())?;
                offset = offset.scaled(-1);
                self.points[acnode][1] = &start + &offset;
            }
        }
        Ok(())
    }

    /// Whether the shadow of a point is on that of an earlier point, or in line with that of an
    /// edge. No edge is parallel to y there, so this holds for finitely many y.
    fn is_covered(&self, point: usize) -> bool {
        let own = &self.points[point];
        let is_in_line = |&[a, b]: &[usize; 2]| {
            let (a, b) = (&self.points[a], &self.points[b]);
            &(&a[0] - &own[0]) * &(&b[1] - &own[1]) == &(&a[1] - &own[1]) * &(&b[0] - &own[0])
        };
        self.points[..point].iter().any(|other| other[..2] == own[..2])
            || self.edges.iter().any(is_in_line)
    }

    /// `place` says where each axis is among a point's coordinates.
    fn finished(self, place: &dyn Fn(usize) -> usize) -> Embedding {
        let point = |point: &Vec<Dyadic>| {
            (0..point.len()).map(|axis| point[place(axis)].to_rational()).collect()
        };
        Embedding {
            points: self.points.iter().map(point).collect(),
            edges: self.edges,
            ends: self.ends,
        }
    }

    /// For a graph whose ends are on the border of a convex body that holds it: prolongs them along
    /// the rays from the body's centre, which do not meet, to the border of a box.
    fn prolonged_from(
        self,
        centre: &[Dyadic],
        place: &dyn Fn(usize) -> usize,
    ) -> Result<Embedding> {
        let border = self.border();
        let mut embedding = self.finished(place);
        let centre: Vec<_> =
            (0..centre.len()).map(|axis| centre[place(axis)].to_rational()).collect();
        for end in &mut embedding.ends {
            let ray: Vec<_> =
                embedding.points[*end].iter().zip(&centre).map(|(a, b)| a - b).collect();
            let length = |(axis, step): (usize, &BigRational)| {
                let sign = crate::number::sign_of(step.numer());
                let side = &border[place(axis)][usize::from(sign > 0)];
                (sign != 0).then(|| (side.to_rational() - &centre[axis]) / step)
            };
            let length = ray.iter().enumerate().filter_map(length).min();
            let length = length.ok_or_else(|| Error::internal("an end is at the centre"))?;
            embedding
                .points
                .push(centre.iter().zip(&ray).map(|(c, step)| c + step * &length).collect());
            embedding.edges.push([*end, embedding.points.len() - 1]);
            *end = embedding.points.len() - 1;
        }
        Ok(embedding)
    }
}
