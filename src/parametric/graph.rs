//! The graph of a traced curve: its line of parameters, cut at the special ones and glued where
//! they share a point.
//!
//! No coordinate is stationary inside an arc, so each is constant or strictly monotone there.
//!
//! This is PTOPO (Katsamaki, algorithm 6 and theorem 4.24). It needs no characteristic box: each
//! side of a pole is a vertex at infinity.

use num_rational::BigRational;

use super::point::LazyPoint;
use super::singular::{Acnodes, SingularPoint, singularities};
use super::{ExactParameter, RationalFunction, TracedCurve};
use crate::budget;
use crate::error::Result;
use crate::exact::Range;
use crate::graph::{Edge, VertexKind};
use crate::number::{Ball, Dyadic};
use crate::roots::{BITS_BEFORE_ALGEBRA, LazyPoly, enclosed_sign};

pub struct TopologyGraph {
    /// Proper or constant.
    pub curve: TracedCurve,
    /// The special parameters of the domain, in order.
    pub breakpoints: Vec<ExactParameter>,
    /// The node at each breakpoint; `None` at a pole.
    pub breakpoint_nodes: Vec<Option<usize>>,
    pub nodes: Vec<GraphVertex>,
    pub arcs: Vec<ParameterArc>,
    /// The arc that ends at each breakpoint.
    arcs_before: Vec<Option<usize>>,
    /// The box that holds the curve, if it was given one.
    pub(super) bounds: Vec<Range>,
}

/// A vertex.
pub struct GraphVertex {
    pub kind: VertexKind,
    /// Empty at infinity.
    pub point: LazyPoint,
    pub breakpoints: Vec<usize>,
    /// The coordinates that are stationary at an extreme point.
    pub axes: Vec<usize>,
    pub(super) singularity: Option<SingularPoint>,
}

/// An edge. Its ends come in the order of the parameter, which may pass through infinity.
pub struct ParameterArc {
    pub breakpoints: [usize; 2],
    pub nodes: [usize; 2],
    /// A parameter inside.
    pub sample: BigRational,
    /// The sign of each coordinate's derivative.
    pub directions: Vec<i8>,
}

/// Why a parameter is special.
#[derive(Default)]
struct ParameterRole {
    is_pole: bool,
    axes: Vec<usize>,
    /// The node of its singular point.
    node: Option<usize>,
}

/// The special parameters found so far, in order.
#[derive(Default)]
struct Breakpoints {
    parameters: Vec<ExactParameter>,
    roles: Vec<ParameterRole>,
}

impl Breakpoints {
    fn role(&mut self, parameter: &ExactParameter) -> Result<&mut ParameterRole> {
        let index = parameter.position_in(&self.parameters)?.unwrap_or_else(|place| {
            self.parameters.insert(place, parameter.clone());
            self.roles.insert(place, ParameterRole::default());
            place
        });
        Ok(&mut self.roles[index])
    }
}

impl GraphVertex {
    pub fn new(kind: VertexKind, point: LazyPoint) -> Self {
        Self { kind, point, breakpoints: Vec::new(), axes: Vec::new(), singularity: None }
    }

    pub fn is_finite(&self) -> bool {
        self.kind != VertexKind::Infinity
    }
}

impl TopologyGraph {
    /// `curve` must be proper or constant. `cuts` are further breakpoints, which must be in the domain.
    pub fn new(curve: TracedCurve, acnodes: Acnodes, cuts: &[ExactParameter]) -> Result<Self> {
        Self::in_box(curve, acnodes, cuts, &[])
    }

    /// Leaves out the acnodes beyond `bounds`, within which the domain must keep the rest.
    pub(super) fn in_box(
        curve: TracedCurve,
        acnodes: Acnodes,
        cuts: &[ExactParameter],
        bounds: &[Range],
    ) -> Result<Self> {
        let (breakpoint_nodes, arcs_before, bounds) = (Vec::new(), Vec::new(), bounds.to_vec());
        let (breakpoints, nodes, arcs) = (Vec::new(), Vec::new(), Vec::new());
        let mut graph =
            Self { curve, breakpoints, breakpoint_nodes, nodes, arcs, arcs_before, bounds };
        if graph.curve.map.is_constant() {
            let point = graph.curve.map.point_at(&ExactParameter::Infinity);
            let node = GraphVertex::new(VertexKind::Singular, point);
            graph.nodes.extend((!graph.curve.domain.is_empty()).then_some(node));
            return Ok(graph);
        }
        let mut breakpoints = Breakpoints::default();
        graph.add_singularities(&mut breakpoints, acnodes)?;
        graph.add_poles_and_extremes(&mut breakpoints)?;
        for cut in graph.curve.domain.ends().iter().chain(cuts) {
            breakpoints.role(cut)?;
        }
        graph.add_breakpoints(breakpoints);
        graph.add_arcs()?;
        graph.mark_ends();
        Ok(graph)
    }

    /// Real branches outside the domain do not make a point singular. Complex ones do.
    fn add_singularities(&mut self, breakpoints: &mut Breakpoints, acnodes: Acnodes) -> Result<()> {
        for (index, singularity) in singularities(&self.curve, acnodes)?.into_iter().enumerate() {
            let (mut traced, mut untraced) = (Vec::new(), 0);
            for (parameter, order) in singularity.real_branches() {
                if self.curve.domain.contains(parameter)? {
                    traced.push(parameter);
                } else {
                    untraced += order;
                }
            }
            if singularity.multiplicity() < untraced + 2
                || traced.is_empty() && (untraced > 0 || !self.is_in_box(&singularity, index)?)
            {
                continue;
            }
            for parameter in traced {
                breakpoints.role(parameter)?.node = Some(self.nodes.len());
            }
            let node = GraphVertex::new(VertexKind::Singular, singularity.point.clone());
            self.nodes.push(GraphVertex { singularity: Some(singularity), ..node });
        }
        Ok(())
    }

    /// For the acnode that has this `index` among the singular points.
    fn is_in_box(&self, acnode: &SingularPoint, index: usize) -> Result<bool> {
        for (axis, range) in self.bounds.iter().enumerate() {
            for (side, outward) in range.iter().zip([-1, 1]) {
                let excess =
                    |bits| Ok(&acnode.point[axis].ball(bits)? - &Ball::from_rational(side, bits));
                let sign = match enclosed_sign([32, BITS_BEFORE_ALGEBRA], &excess)? {
                    Some(sign) => sign,
                    // Coordinates have exact signs, and a translation keeps the order of the points.
                    None => {
                        let mut moved = self.curve.clone();
                        let function = &mut moved.map.coordinates[axis];
                        let below = function.denominator().scaled(side.denom());
                        *function = RationalFunction::new(&function.level(side), &below)?;
                        singularities(&moved, Acnodes::Include)?[index].point[axis].sign()?
                    }
                };
                if sign == outward {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn add_poles_and_extremes(&self, breakpoints: &mut Breakpoints) -> Result<()> {
        let TracedCurve { map, domain } = &self.curve;
        for pole in map.poles()? {
            if domain.contains(&pole)? {
                breakpoints.role(&pole)?.is_pole = true;
            }
        }
        for (axis, function) in map.coordinates.iter().enumerate() {
            budget::report("finding extreme points", axis, map.dimension())?;
            for parameter in function.stationary_parameters()? {
                if domain.contains(&parameter)? {
                    breakpoints.role(&parameter)?.axes.push(axis);
                }
            }
        }
        Ok(())
    }

    fn add_breakpoints(&mut self, breakpoints: Breakpoints) {
        for (breakpoint, (parameter, role)) in
            breakpoints.parameters.iter().zip(breakpoints.roles).enumerate()
        {
            let node = (!role.is_pole).then(|| {
                role.node.unwrap_or_else(|| {
                    let kind = if role.axes.is_empty() {
                        VertexKind::Regular
                    } else {
                        VertexKind::Extreme
                    };
                    let node = GraphVertex::new(kind, self.curve.map.point_at(parameter));
                    self.nodes.push(GraphVertex { axes: role.axes, ..node });
                    self.nodes.len() - 1
                })
            });
            if let Some(node) = node {
                self.nodes[node].breakpoints.push(breakpoint);
            }
            self.breakpoint_nodes.push(node);
        }
        self.breakpoints = breakpoints.parameters;
    }

    /// A curve that moves has a pole, an end or a stationary coordinate, so there is a breakpoint.
    fn add_arcs(&mut self) -> Result<()> {
        let count = self.breakpoints.len();
        self.arcs_before = vec![None; count];
        let slopes = self.curve.map.coordinates.iter().map(|c| LazyPoly::exact(c.slope().into()));
        let slopes: Vec<_> = slopes.collect();
        for cell in self.curve.domain.cells(&self.breakpoints)? {
            let (Ok(next) | Err(next)) = cell.to.position_in(&self.breakpoints)?;
            let breakpoints = [(next + count - 1) % count, next % count];
            // An arc through infinity has two cells.
            if self.arcs_before[breakpoints[1]].is_some() {
                continue;
            }
            self.arcs_before[breakpoints[1]] = Some(self.arcs.len());
            let nodes = breakpoints.map(|breakpoint| {
                self.breakpoint_nodes[breakpoint].unwrap_or_else(|| {
                    self.nodes.push(GraphVertex::new(VertexKind::Infinity, Vec::new()));
                    self.nodes.len() - 1
                })
            });
            // The sample's denominator is a power of two, so this is exact.
            let sample = Dyadic::floor_of(&cell.sample, -(cell.sample.denom().bits() as i64));
            let directions = slopes.iter().map(|slope| slope.sign_off_roots(&sample));
            let directions = directions.collect::<Result<_>>()?;
            self.arcs.push(ParameterArc { breakpoints, nodes, sample: cell.sample, directions });
        }
        Ok(())
    }

    fn mark_ends(&mut self) {
        let degrees = self.degrees();
        for (node, degree) in self.nodes.iter_mut().zip(degrees) {
            if node.is_finite() && degree < 2 {
                node.kind = if degree == 0 { VertexKind::Singular } else { VertexKind::End };
            }
        }
    }

    /// The edge of each arc, in the direction of the parameter.
    pub fn edges(&self) -> Vec<Edge> {
        self.arcs.iter().map(|arc| Edge { from: arc.nodes[0], to: arc.nodes[1] }).collect()
    }

    /// The number of half-branches at each node.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.nodes.len()];
        self.arcs.iter().flat_map(|arc| arc.nodes).for_each(|node| degrees[node] += 1);
        degrees
    }

    /// The breakpoints at a node of a `shadow` of this curve, grouped by the point that they reach here.
    /// Poles are left out. The shadow must have the same parameter, and every breakpoint of this curve.
    pub fn preimages(&self, shadow: &Self, node: usize) -> Result<Vec<Vec<usize>>> {
        let (mut owners, mut preimages) = (Vec::new(), Vec::<Vec<usize>>::new());
        for &breakpoint in &shadow.nodes[node].breakpoints {
            let owner = match self.place_of(&shadow.breakpoints[breakpoint])? {
                Place::Breakpoint(own) if self.breakpoint_nodes[own].is_none() => continue,
                Place::Breakpoint(own) => self.breakpoint_nodes[own],
                Place::Arc(_) | Place::Outside => None,
            };
            match owners.iter().position(|other| owner.is_some() && *other == owner) {
                Some(known) => preimages[known].push(breakpoint),
                None => {
                    owners.push(owner);
                    preimages.push(vec![breakpoint]);
                }
            }
        }
        Ok(preimages)
    }

    /// The arc that leaves a breakpoint towards its own `end`: 0 for backward, 1 for onward.
    pub fn arc_from(&self, breakpoint: usize, end: usize) -> Option<usize> {
        self.arcs_before[(breakpoint + end) % self.breakpoints.len()]
    }

    /// The breakpoint at a parameter, or else the arc that holds it, if it is in the domain.
    pub(super) fn place_of(&self, parameter: &ExactParameter) -> Result<Place> {
        Ok(match parameter.position_in(&self.breakpoints)? {
            Ok(breakpoint) => Place::Breakpoint(breakpoint),
            Err(next) => {
                let arc = self.arcs_before.get(next).or(self.arcs_before.first());
                arc.copied().flatten().map_or(Place::Outside, Place::Arc)
            }
        })
    }
}

/// Where a parameter is on a [`TopologyGraph`].
#[derive(Clone, Copy)]
pub(super) enum Place {
    Breakpoint(usize),
    Arc(usize),
    Outside,
}
