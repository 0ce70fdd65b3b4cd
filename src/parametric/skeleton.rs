//! The graph of a traced curve: its line of parameters, cut at the special ones and glued where
//! they share a point.
//!
//! No coordinate is stationary inside an arc, so each is constant or strictly monotone there.

use num_rational::BigRational;

use super::point::Point;
use super::singular::{Singularity, singularities};
use super::{Parameter, TracedCurve};
use crate::budget;
use crate::error::Result;
use crate::graph::VertexKind;
use crate::number::Dyadic;
use crate::roots::LazyPoly;

pub(super) struct Skeleton {
    /// Proper or constant.
    pub curve: TracedCurve,
    /// The special parameters of the domain, in order.
    pub stops: Vec<Parameter>,
    /// The node at each stop; `None` at a pole.
    pub stop_nodes: Vec<Option<usize>>,
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
    /// The arc that ends at each stop.
    arcs_before: Vec<Option<usize>>,
}

/// A vertex.
pub(super) struct Node {
    pub kind: VertexKind,
    /// Empty at infinity.
    pub point: Point,
    pub stops: Vec<usize>,
    /// The coordinates that are stationary at an extreme point.
    pub axes: Vec<usize>,
    pub singularity: Option<Singularity>,
}

/// An edge. Its ends come in the order of the parameter, which may pass through infinity.
pub(super) struct Arc {
    pub stops: [usize; 2],
    pub nodes: [usize; 2],
    /// A parameter inside.
    pub sample: BigRational,
    /// The sign of each coordinate's derivative.
    pub directions: Vec<i8>,
}

/// Why a parameter is special.
#[derive(Default)]
struct Role {
    is_pole: bool,
    axes: Vec<usize>,
    /// The node of its singular point.
    node: Option<usize>,
}

/// The special parameters found so far, in order.
#[derive(Default)]
struct Stops {
    parameters: Vec<Parameter>,
    roles: Vec<Role>,
}

impl Stops {
    fn role(&mut self, parameter: &Parameter) -> Result<&mut Role> {
        let index = parameter.position_in(&self.parameters)?.unwrap_or_else(|place| {
            self.parameters.insert(place, parameter.clone());
            self.roles.insert(place, Role::default());
            place
        });
        Ok(&mut self.roles[index])
    }
}

impl Node {
    pub fn new(kind: VertexKind, point: Point) -> Self {
        Self { kind, point, stops: Vec::new(), axes: Vec::new(), singularity: None }
    }

    pub fn is_finite(&self) -> bool {
        self.kind != VertexKind::Infinity
    }
}

impl Skeleton {
    /// `curve` must be proper or constant. `cuts` are further stops, which must be in the domain.
    /// Points with no real parameter are included if `isolated`.
    pub fn new(curve: TracedCurve, isolated: bool, cuts: &[Parameter]) -> Result<Self> {
        let (stop_nodes, arcs_before) = (Vec::new(), Vec::new());
        let (stops, nodes, arcs) = (Vec::new(), Vec::new(), Vec::new());
        let mut skeleton = Self { curve, stops, stop_nodes, nodes, arcs, arcs_before };
        if skeleton.curve.map.is_constant() {
            let point = skeleton.curve.map.point_at(&Parameter::Infinity);
            skeleton.nodes.push(Node::new(VertexKind::Singular, point));
            return Ok(skeleton);
        }
        let mut stops = Stops::default();
        skeleton.add_singularities(&mut stops, isolated)?;
        skeleton.add_poles_and_extremes(&mut stops)?;
        for cut in skeleton.curve.domain.ends().iter().chain(cuts) {
            stops.role(cut)?;
        }
        skeleton.add_stops(stops);
        skeleton.add_arcs()?;
        skeleton.mark_ends();
        Ok(skeleton)
    }

    /// Real branches outside the domain do not make a point singular. Complex ones do.
    fn add_singularities(&mut self, stops: &mut Stops, isolated: bool) -> Result<()> {
        for singularity in singularities(&self.curve.map, isolated)? {
            let (mut traced, mut untraced) = (Vec::new(), 0);
            for (parameter, order) in singularity.real_branches() {
                if self.curve.domain.contains(parameter)? {
                    traced.push(parameter);
                } else {
                    untraced += order;
                }
            }
            if singularity.multiplicity() < untraced + 2 || traced.is_empty() && untraced > 0 {
                continue;
            }
            for parameter in traced {
                stops.role(parameter)?.node = Some(self.nodes.len());
            }
            let node = Node::new(VertexKind::Singular, singularity.point.clone());
            self.nodes.push(Node { singularity: Some(singularity), ..node });
        }
        Ok(())
    }

    fn add_poles_and_extremes(&self, stops: &mut Stops) -> Result<()> {
        let TracedCurve { map, domain } = &self.curve;
        for pole in map.poles()? {
            if domain.contains(&pole)? {
                stops.role(&pole)?.is_pole = true;
            }
        }
        for (axis, function) in map.coordinates.iter().enumerate() {
            budget::report("finding extreme points", axis, map.dimension())?;
            for parameter in function.stationary_parameters()? {
                if domain.contains(&parameter)? {
                    stops.role(&parameter)?.axes.push(axis);
                }
            }
        }
        Ok(())
    }

    fn add_stops(&mut self, stops: Stops) {
        for (stop, (parameter, role)) in stops.parameters.iter().zip(stops.roles).enumerate() {
            let node = (!role.is_pole).then(|| {
                role.node.unwrap_or_else(|| {
                    let kind = if role.axes.is_empty() {
                        VertexKind::Regular
                    } else {
                        VertexKind::Extreme
                    };
                    let node = Node::new(kind, self.curve.map.point_at(parameter));
                    self.nodes.push(Node { axes: role.axes, ..node });
                    self.nodes.len() - 1
                })
            });
            if let Some(node) = node {
                self.nodes[node].stops.push(stop);
            }
            self.stop_nodes.push(node);
        }
        self.stops = stops.parameters;
    }

    /// A curve that moves has a pole, an end or a stationary coordinate, so there is a stop.
    fn add_arcs(&mut self) -> Result<()> {
        let count = self.stops.len();
        self.arcs_before = vec![None; count];
        let slopes = self.curve.map.coordinates.iter().map(|c| LazyPoly::exact(c.slope().into()));
        let slopes: Vec<_> = slopes.collect();
        for cell in self.curve.domain.cells(&self.stops)? {
            let (Ok(next) | Err(next)) = cell.to.position_in(&self.stops)?;
            let stops = [(next + count - 1) % count, next % count];
            // An arc through infinity has two cells.
            if self.arcs_before[stops[1]].is_some() {
                continue;
            }
            self.arcs_before[stops[1]] = Some(self.arcs.len());
            let nodes = stops.map(|stop| {
                self.stop_nodes[stop].unwrap_or_else(|| {
                    self.nodes.push(Node::new(VertexKind::Infinity, Vec::new()));
                    self.nodes.len() - 1
                })
            });
            // The sample's denominator is a power of two, so this is exact.
            let sample = Dyadic::floor_of(&cell.sample, -(cell.sample.denom().bits() as i64));
            let directions = slopes.iter().map(|slope| slope.sign_off_roots(&sample));
            let directions = directions.collect::<Result<_>>()?;
            self.arcs.push(Arc { stops, nodes, sample: cell.sample, directions });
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

    /// The number of half-branches at each node.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.nodes.len()];
        self.arcs.iter().flat_map(|arc| arc.nodes).for_each(|node| degrees[node] += 1);
        degrees
    }

    /// The stops at a node of a `shadow` of this curve, grouped by the point that they reach here.
    /// Poles are left out. The shadow must have the same parameter, and every stop of this curve.
    pub fn sheets(&self, shadow: &Self, node: usize) -> Result<Vec<Vec<usize>>> {
        let (mut owners, mut sheets) = (Vec::new(), Vec::<Vec<usize>>::new());
        for &stop in &shadow.nodes[node].stops {
            let owner = match self.place_of(&shadow.stops[stop])? {
                Place::Stop(own) if self.stop_nodes[own].is_none() => continue,
                Place::Stop(own) => self.stop_nodes[own],
                Place::Arc(_) | Place::Outside => None,
            };
            match owners.iter().position(|other| owner.is_some() && *other == owner) {
                Some(known) => sheets[known].push(stop),
                None => {
                    owners.push(owner);
                    sheets.push(vec![stop]);
                }
            }
        }
        Ok(sheets)
    }

    /// The arc that leaves a stop towards its own `end`: 0 for backward, 1 for onward.
    pub fn arc_from(&self, stop: usize, end: usize) -> Option<usize> {
        self.arcs_before[(stop + end) % self.stops.len()]
    }

    /// The stop at a parameter, or else the arc that holds it, if it is in the domain.
    pub fn place_of(&self, parameter: &Parameter) -> Result<Place> {
        Ok(match parameter.position_in(&self.stops)? {
            Ok(stop) => Place::Stop(stop),
            Err(next) => {
                self.arcs_before[next % self.stops.len()].map_or(Place::Outside, Place::Arc)
            }
        })
    }
}

/// Where a parameter is on a [`Skeleton`].
#[derive(Clone, Copy)]
pub(super) enum Place {
    Stop(usize),
    Arc(usize),
    Outside,
}
