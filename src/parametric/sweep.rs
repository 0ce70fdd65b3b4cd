//! The vertical order of the arcs of a plane topology graph, found without comparing algebraic abscissas.
//!
//! Nodes and vertical asymptotes whose abscissas cannot be told apart share a thin *slab*. Between
//! slabs lie *strips*, where the arcs keep one order. If no arc lies wholly in a slab, then what is
//! in it is a set of disjoint stars and strands, fixed up to isotopy by the orders on its two sides.
//! So any heights that respect both orders draw it correctly. Approximate heights are tried, and
//! refined until they do.

use num_rational::BigRational;

use super::graph::{ParameterArc, Place, TopologyGraph};
use super::point::{Coordinate, approximate_apart, bounds, within};
use super::{ExactParameter, RationalFunction};
use crate::budget;
use crate::error::Result;
use crate::graph::{LEFT, RIGHT};
use crate::number::{Ball, Dyadic, precisions};
use crate::roots::sorted_by;

/// Enough to part the vertices of most curves, and few enough to keep the embedding's numbers short.
const FIRST_BITS: u32 = 24;

/// A plane topology graph, with an axis that is not constant taken as x.
#[derive(Clone, Copy)]
pub(super) struct Upright<'a> {
    pub graph: &'a TopologyGraph,
    pub axes: [usize; 2],
}

pub(super) struct SlabSweep {
    /// A vertical line in each strip: one more than there are slabs.
    pub strips: Vec<SampleLine>,
    pub slabs: Vec<Slab>,
    /// The slab of each node; `None` for an end that goes left or right.
    node_slabs: Vec<Option<usize>>,
    /// Each node that no arc meets, with the strip to its left and how many arcs there are below it.
    pub isolated: Vec<(usize, [usize; 2])>,
    /// The accuracy of the numbers.
    pub bits: u32,
}

pub(super) struct Slab {
    pub x: Dyadic,
    /// The arcs that pass through.
    pub passing: Vec<ArcCrossing>,
    /// The finite nodes, with their heights.
    pub nodes: Vec<(usize, Dyadic)>,
    /// How many arcs on each side run off downward, and upward.
    pub down: [usize; 2],
    pub up: [usize; 2],
}

pub(super) struct SampleLine {
    pub x: Dyadic,
    /// From the lowest.
    pub crossings: Vec<ArcCrossing>,
}

/// Where an arc meets a vertical line.
pub(super) struct ArcCrossing {
    pub arc: usize,
    pub parameter: ExactParameter,
    /// Approximate, but in the true order.
    pub height: Dyadic,
}

/// Where an arc gets to in a slab.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SlabLevel<'a> {
    Down,
    At(&'a Dyadic),
    Up,
}

/// One end of an arc.
#[derive(Clone, Copy)]
pub(super) struct ArcTip {
    /// 0 where the parameter starts, 1 where it stops.
    pub end: usize,
    pub breakpoint: usize,
    pub node: usize,
    /// Whether y grows towards this end.
    pub is_up: bool,
}

impl<'a> Upright<'a> {
    pub fn x(&self) -> &'a RationalFunction {
        &self.graph.curve.map.coordinates[self.axes[0]]
    }

    pub fn y(&self) -> &'a RationalFunction {
        &self.graph.curve.map.coordinates[self.axes[1]]
    }

    /// The end of an arc on its [`LEFT`] or [`RIGHT`].
    pub fn tip(&self, arc: &ParameterArc, side: usize) -> ArcTip {
        let end = side ^ usize::from(arc.directions[self.axes[0]] < 0);
        let is_up = (arc.directions[self.axes[1]] > 0) == (end == 1);
        ArcTip { end, breakpoint: arc.breakpoints[end], node: arc.nodes[end], is_up }
    }

    /// The ends that follow a vertical line.
    pub fn asymptotes(&self) -> Result<Vec<(usize, ArcTip)>> {
        let mut tips = Vec::new();
        for (index, arc) in self.graph.arcs.iter().enumerate() {
            for tip in [LEFT, RIGHT].map(|side| self.tip(arc, side)) {
                let is_pole = self.graph.breakpoint_nodes[tip.breakpoint].is_none();
                if is_pole && !self.x().has_pole_at(&self.graph.breakpoints[tip.breakpoint])? {
                    tips.push((index, tip));
                }
            }
        }
        Ok(tips)
    }

    /// `x` must be in no slab.
    fn column(&self, x: Dyadic, bits: u32) -> Result<SampleLine> {
        let mut crossings = Vec::new();
        for parameter in self.x().solve(&x.to_rational())? {
            if let Place::Arc(arc) = self.graph.place_of(&parameter)? {
                crossings.push(ArcCrossing { arc, parameter, height: Dyadic::zero() });
            }
        }
        let heights: Vec<_> =
            crossings.iter().map(|at| vec![self.y().coordinate_at(&at.parameter)]).collect();
        for (crossing, height) in crossings.iter_mut().zip(approximate_apart(&heights, bits)?) {
            crossing.height = height[0].clone();
        }
        Ok(SampleLine { x, crossings: sorted_by(crossings, &|a, b| Ok(a.height.cmp(&b.height)))? })
    }

    /// Whether no arc enters an open box.
    fn avoids(&self, sides: [[BigRational; 2]; 2]) -> Result<bool> {
        let mut cuts = Vec::new();
        for (function, side) in [self.x(), self.y()].into_iter().zip(&sides) {
            cuts.extend([function.solve(&side[0])?, function.solve(&side[1])?].concat());
        }
        for cell in self.graph.curve.domain.cells(&cuts)? {
            let values = [self.x().at(&cell.sample)?, self.y().at(&cell.sample)?];
            let is_inside = |(value, [low, high]): (&Option<BigRational>, &[BigRational; 2])| {
                value.as_ref().is_some_and(|value| low < value && value < high)
            };
            if values.iter().zip(&sides).all(is_inside) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Abscissas whose enclosures overlap.
struct Cluster {
    range: [Dyadic; 2],
    nodes: Vec<usize>,
}

impl SlabSweep {
    /// The outer strips also lie beyond every one of `reach`.
    pub fn new(plane: Upright, reach: &[Coordinate]) -> Result<Self> {
        let TopologyGraph { nodes, breakpoints, .. } = plane.graph;
        let mut sites: Vec<_> = reach.iter().map(|x| (None, x.clone())).collect();
        for (index, node) in nodes.iter().enumerate().filter(|(_, node)| node.is_finite()) {
            sites.push((Some(index), node.point[plane.axes[0]].clone()));
        }
        for (_, tip) in plane.asymptotes()? {
            sites.push((Some(tip.node), plane.x().coordinate_at(&breakpoints[tip.breakpoint])));
        }
        if sites.is_empty() {
            sites.push((None, std::rc::Rc::new(Dyadic::zero())));
        }
        precisions(FIRST_BITS, |bits| Self::attempt(plane, &clusters(&sites, bits)?, bits))
    }

    fn attempt(plane: Upright, clusters: &[Cluster], bits: u32) -> Result<Option<Self>> {
        let mut node_slabs = vec![None; plane.graph.nodes.len()];
        for (slab, cluster) in clusters.iter().enumerate() {
            cluster.nodes.iter().for_each(|&node| node_slabs[node] = Some(slab));
        }
        let is_swallowed = |arc: &ParameterArc| {
            node_slabs[arc.nodes[0]].is_some_and(|slab| node_slabs[arc.nodes[1]] == Some(slab))
        };
        if plane.graph.arcs.iter().any(is_swallowed) {
            return Ok(None);
        }
        let mut sweep =
            Self { strips: Vec::new(), slabs: Vec::new(), node_slabs, isolated: Vec::new(), bits };
        for (index, x) in samples(clusters).into_iter().enumerate() {
            budget::report("ordering arcs", index, clusters.len() + 1)?;
            sweep.strips.push(plane.column(x, bits)?);
            if index > 0 && !sweep.add_slab(plane, &clusters[index - 1])? {
                return Ok(None);
            }
        }
        Ok(Some(sweep))
    }

    /// Adds the slab between the last two strips. False means that more precision is needed.
    fn add_slab(&mut self, plane: Upright, cluster: &Cluster) -> Result<bool> {
        let (index, graph) = (self.slabs.len(), plane.graph);
        let widen = |end: &Dyadic, strip: &SampleLine| {
            let reach = Dyadic::power_of_two((&strip.x - end).log2() - i64::from(self.bits));
            if strip.x < *end { end - &reach } else { end + &reach }
        };
        let sides =
            [LEFT, RIGHT].map(|side| widen(&cluster.range[side], &self.strips[index + side]));
        let entering = plane.column(sides[LEFT].clone(), self.bits)?.crossings;
        let (mut nodes, mut ranks) = (Vec::new(), Vec::new());
        for &node in cluster.nodes.iter().filter(|&&node| graph.nodes[node].is_finite()) {
            let range = bounds(&*graph.nodes[node].point[plane.axes[1]], self.bits)?;
            if graph.arcs.iter().all(|arc| !arc.nodes.contains(&node)) {
                let Some(rank) = rank_of_isolated_point(plane, &sides, &range, &entering)? else {
                    return Ok(false);
                };
                ranks.push((rank, within(&range)));
                self.isolated.push((node, [index, rank]));
            }
            nodes.push((node, within(&range)));
        }
        let passes = |crossing: &ArcCrossing| {
            self.node_slabs[plane.tip(&graph.arcs[crossing.arc], RIGHT).node] != Some(index)
        };
        let passing = entering.into_iter().filter(passes).collect();
        let slab = Slab { x: within(&cluster.range), passing, nodes, down: [0; 2], up: [0; 2] };

        let left = slab.levels(plane, &self.strips[index], RIGHT);
        let right = slab.levels(plane, &self.strips[index + 1], LEFT);
        let keeps_rank = |(rank, height): &(usize, Dyadic)| {
            left.partition_point(|level| *level < SlabLevel::At(height)) == *rank
        };
        let is_right = slab.has_distinct_heights()
            && left.is_sorted()
            && right.is_sorted()
            && ranks.iter().all(keeps_rank);
        let count = |wanted: SlabLevel| {
            [&left, &right].map(|side| side.iter().filter(|level| **level == wanted).count())
        };
        let (down, up) = (count(SlabLevel::Down), count(SlabLevel::Up));
        self.slabs.push(Slab { down, up, ..slab });
        Ok(is_right)
    }
}

impl Slab {
    /// Where the arcs of a neighbouring strip get to with their tips on this `side`.
    fn levels(&self, plane: Upright, strip: &SampleLine, side: usize) -> Vec<SlabLevel<'_>> {
        let level = |crossing: &ArcCrossing| {
            let tip = plane.tip(&plane.graph.arcs[crossing.arc], side);
            let passing = self.passing.iter().find(|other| other.arc == crossing.arc);
            let node = self.nodes.iter().find(|(node, _)| *node == tip.node);
            let height = passing.map(|other| &other.height).or(node.map(|(_, height)| height));
            height.map_or(if tip.is_up { SlabLevel::Up } else { SlabLevel::Down }, SlabLevel::At)
        };
        strip.crossings.iter().map(level).collect()
    }

    fn has_distinct_heights(&self) -> bool {
        let passing = self.passing.iter().map(|crossing| &crossing.height);
        let heights: Vec<_> = passing.chain(self.nodes.iter().map(|(_, height)| height)).collect();
        heights.iter().enumerate().all(|(index, height)| !heights[..index].contains(height))
    }
}

/// How many of the arcs that enter a slab are below an isolated point, if a box around the point,
/// as wide as the slab, shows that it can slide to the slab's left side.
fn rank_of_isolated_point(
    plane: Upright,
    sides: &[Dyadic; 2],
    [low, high]: &[Dyadic; 2],
    entering: &[ArcCrossing],
) -> Result<Option<usize>> {
    let width = &sides[RIGHT] - &sides[LEFT];
    let heights = [low - &width, high + &width];
    if !plane.avoids([sides, &heights].map(|side| side.each_ref().map(Dyadic::to_rational)))? {
        return Ok(None);
    }
    let mut rank = 0;
    for crossing in entering {
        let height = plane.y().coordinate_at(&crossing.parameter);
        let above = |bits| Ok((&height.ball(bits)? - &Ball::exact(low.clone(), bits)).sign());
        rank += usize::from(precisions(FIRST_BITS, above)? < 0);
    }
    Ok(Some(rank))
}

fn clusters(sites: &[(Option<usize>, Coordinate)], bits: u32) -> Result<Vec<Cluster>> {
    let alone = sites.iter().map(|(node, x)| {
        Ok(Cluster { range: bounds(&**x, bits)?, nodes: node.iter().copied().collect() })
    });
    let alone = alone.collect::<Result<_>>()?;
    let mut clusters: Vec<Cluster> = Vec::new();
    for next in sorted_by(alone, &|a: &Cluster, b| Ok(a.range[0].cmp(&b.range[0])))? {
        match clusters.last_mut().filter(|last| next.range[0] <= last.range[1]) {
            Some(last) => {
                last.range[1] = last.range[1].clone().max(next.range[1].clone());
                last.nodes.extend(next.nodes);
            }
            None => clusters.push(next),
        }
    }
    Ok(clusters)
}

/// Short numbers before, between and after the clusters, of which there must be one.
fn samples(clusters: &[Cluster]) -> Vec<Dyadic> {
    let (first, last) = (&clusters[0].range[0], &clusters[clusters.len() - 1].range[1]);
    let margin = if clusters.len() == 1 { &first.abs() + &Dyadic::from(1) } else { last - first };
    let inner = clusters.windows(2).map(|pair| pair[0].range[1].simple_between(&pair[1].range[0]));
    let outer = [(first - &margin).simple_between(first), last.simple_between(&(last + &margin))];
    outer[..1].iter().cloned().chain(inner).chain(outer[1..].iter().cloned()).collect()
}
