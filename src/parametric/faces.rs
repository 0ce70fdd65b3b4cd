//! What a plane parametric curve tells the planar map: its strips, and the arcs that a ray crosses.

use std::cmp::Reverse;

use num_rational::BigRational;

use super::graph::{Place, TopologyGraph};
use super::plane_projection::PlaneProjection;
use super::sweep::{ArcTip, SampleLine, SlabSweep, Upright};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{DirectedEdge, LEFT, PlanarMap, StripMap, StripWall, Strips, Subdivision};
use crate::number::Dyadic;
use crate::roots::{separators, sorted_by};

/// The planar map of a plane curve that is not one point.
pub(super) struct SweptFaces {
    swept: StripMap,
    /// The coordinates that the sweep takes as x and y.
    axes: [usize; 2],
    lines: Vec<SampleLine>,
    /// The arcs whose ends rise along a vertical line.
    rising: Vec<(usize, ArcTip)>,
    /// The face that is above everything on the far left.
    top_left: usize,
}

impl SweptFaces {
    pub fn new(graph: &TopologyGraph) -> Result<Self> {
        let axes = PlaneProjection::new(&graph.curve.map)?.axes;
        let plane = Upright { graph, axes };
        let SlabSweep { strips: lines, slabs, isolated, .. } = SlabSweep::new(plane, &[])?;
        let rightward = |arc: usize| DirectedEdge::both(arc)[plane.tip(&graph.arcs[arc], LEFT).end];
        let stack = |line: &SampleLine| line.crossings.iter().map(|at| rightward(at.arc)).collect();
        let walls =
            slabs.iter().map(|slab| StripWall { down: slab.down, up: slab.up, line: vec![] });
        let strips =
            Strips { stacks: lines.iter().map(stack).collect(), walls: walls.collect(), isolated };
        let mut swept = strips.into_map(graph.nodes.len(), graph.edges())?;
        let top = gap_in_map(axes, &lines[0], lines[0].crossings.len());
        swept.map.renumber(&face_numbers(graph, &swept.map, swept.face_at(0, top))?);
        let mut rising = plane.asymptotes()?;
        rising.retain(|(_, tip)| tip.is_up);
        Ok(Self { top_left: swept.face_at(0, top), swept, axes, lines, rising })
    }

    /// The face of a point that is off the curve. Its ray starts just to its right, goes straight
    /// up, and then turns left above everything but the arcs that rise to infinity.
    pub fn locate(&self, graph: &TopologyGraph, point: &[BigRational]) -> Result<usize> {
        let (plane, [x, y]) = (Upright { graph, axes: self.axes }, self.axes.map(|a| &point[a]));
        let mut crossed = Vec::new();
        for parameter in plane.x().solve(x)? {
            let is_above = || Ok::<_, Error>(plane.y().compare_at(&parameter, y)?.is_gt());
            match graph.place_of(&parameter)? {
                Place::Outside => {}
                Place::Arc(arc) => crossed.extend(is_above()?.then_some(arc)),
                Place::Breakpoint(at) => {
                    let is_pole = graph.breakpoint_nodes[at].is_none();
                    let tips = graph.arcs.iter().map(|arc| plane.tip(arc, LEFT)).enumerate();
                    for (arc, tip) in tips.filter(|(_, tip)| tip.breakpoint == at) {
                        let is_crossed = if is_pole { tip.is_up } else { is_above()? };
                        crossed.extend(is_crossed.then_some(arc));
                    }
                }
            }
        }
        for &(arc, tip) in &self.rising {
            let asymptote = plane.x().compare_at(&graph.breakpoints[tip.breakpoint], x)?;
            crossed.extend(asymptote.is_le().then_some(arc));
        }
        self.swept.map.face_across(self.top_left, crossed.into_iter())
    }

    pub fn describe(&self, graph: &TopologyGraph) -> Result<Subdivision> {
        let y = Upright { graph, axes: self.axes }.y();
        self.swept.describe(&|strip| {
            let line = &self.lines[strip];
            let heights = line.crossings.iter().map(|at| y.coordinate_at(&at.parameter));
            let heights: Vec<_> = heights.collect();
            let levels = separators(&heights.iter().map(|y| &**y).collect::<Vec<_>>())?;
            let point = |gap: usize| -> [Dyadic; 2] {
                let upright = [&line.x, &levels[gap_in_map(self.axes, line, gap)]];
                self.axes.map(|axis| upright[axis].clone())
            };
            Ok((0..levels.len()).map(point).collect())
        })
    }
}

/// A curve on a vertical line is swept with x and y exchanged, which exchanges left and right. The
/// map must see it turned rather than mirrored, and so counts the gaps from the other end.
fn gap_in_map(axes: [usize; 2], line: &SampleLine, gap: usize) -> usize {
    if axes == [0, 1] { gap } else { line.crossings.len() - gap }
}

/// The number that each face is reported with. It depends on the graph, and not on the sweep.
///
/// Each arc outside a spanning forest closes one cycle. Faces are sorted by which of those cycles,
/// in the order of their arcs, separate them from `first`. The same arcs link the faces into a tree,
/// so these are the arcs on the way there from `first`.
fn face_numbers(graph: &TopologyGraph, map: &PlanarMap, first: usize) -> Result<Vec<usize>> {
    let count = graph.nodes.len();
    let joined = |node: usize| if graph.nodes[node].is_finite() { node } else { count };
    let mut in_forest = vec![false; graph.arcs.len()];
    let links = graph.arcs.iter().map(|arc| arc.nodes.map(joined)).enumerate();
    search(count + 1, 0, links, &mut |arc, _| in_forest[arc] = true);

    budget::spend(map.face_count().pow(2))?;
    let mut ways = vec![Vec::new(); map.face_count()];
    let links = (0..in_forest.len()).filter(|&arc| !in_forest[arc]).map(|a| (a, map.sides(a)));
    search(ways.len(), first, links, &mut |arc, [from, to]| {
        ways[to] = ways[from].clone();
        let place = ways[to].partition_point(|&Reverse(other)| other < arc);
        ways[to].insert(place, Reverse(arc));
    });
    let order = sorted_by((0..ways.len()).collect(), &|&a, &b| Ok(ways[a].cmp(&ways[b])))?;
    let mut numbers = vec![0; order.len()];
    order.into_iter().enumerate().for_each(|(number, face)| numbers[face] = number);
    Ok(numbers)
}

/// Searches a graph on `0..count` from `root`, and then from whatever is left. `visit` gets each
/// link that reaches something new, with its near and its far end.
fn search(
    count: usize,
    root: usize,
    links: impl Iterator<Item = (usize, [usize; 2])>,
    visit: &mut dyn FnMut(usize, [usize; 2]),
) {
    let (mut leaving, mut is_reached) = (vec![Vec::new(); count], vec![false; count]);
    for (link, [a, b]) in links {
        leaving[a].push((link, b));
        leaving[b].push((link, a));
    }
    let mut waiting: Vec<_> = (0..count).rev().chain([root]).collect();
    while let Some(near) = waiting.pop() {
        is_reached[near] = true;
        for (link, far) in std::mem::take(&mut leaving[near]) {
            if !std::mem::replace(&mut is_reached[far], true) {
                visit(link, [near, far]);
                waiting.push(far);
            }
        }
    }
}
