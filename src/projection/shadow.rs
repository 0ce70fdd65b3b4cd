//! The two routes to a shadow, and the choice between them.
//!
//! Interval methods are the faster where they succeed, but cannot prove that two branches coincide.
//! So where algebra is affordable they get only about as much work as it would take.

use std::rc::Rc;

use super::curve::ProjectedCurve;
use super::eliminate::Elimination;
use super::report::{IsolatedPoint, Projection, close_view};
use super::source::BoxedSystem;
use crate::error::{Error, Result, within_limits};
use crate::exact::Enclosure;
use crate::graph::{CurveGraph, Detail, Topology, VertexKind, Viewport};
use crate::implicit::Subset;
use crate::interval::{Assumption, SearchLimits, Undecided, span_of, zip_with};
use crate::number::AdaptiveInterval;

/// With short coefficients, a shadow of this degree takes about the time that an `effort` of 1 allows.
const AFFORDABLE_DEGREE: f64 = 24.0;
/// The least shares of their work that interval methods get: if branches seem to coincide, and if not.
const LEAST_SHARES: [f64; 2] = [0.001, 0.1];
/// Boxes to this many decimals are narrower than the 1e-10 that the manual promises.
const LEAST_DIGITS: u32 = 11;

/// The projection of a curve on its first two variables.
pub enum Shadow {
    Enclosed(Rc<ProjectedCurve>),
    Exact(Rc<Elimination>, Rc<Subset>),
}

impl Elimination {
    /// If algebra is affordable at this `effort`, the share of their work that interval methods
    /// should get before it.
    pub fn share_before(&self, effort: f64) -> Option<f64> {
        let size = self.degree as f64 / AFFORDABLE_DEGREE;
        let cost = size.powi(6) * (1.0 + self.bits as f64 / 32.0) / effort;
        (cost < 2.0).then(|| LEAST_SHARES[usize::from(!self.is_repeated)] + cost / 4.0)
    }
}

impl Shadow {
    /// See [`ProjectedCurve::new`].
    pub fn new(given: &BoxedSystem, effort: f64) -> Result<Self> {
        let limits = SearchLimits::for_proof(effort);
        if let Some(system) =
            within_limits(Elimination::new(&given.equations, &given.ranges))?.flatten()
            && let Some(share) = system.share_before(effort)
        {
            let quick = within_limits(ProjectedCurve::new(given, limits.scaled(share)))?;
            if let Some(mut curve) = quick.filter(ProjectedCurve::is_certified) {
                curve.limits = limits;
                return Ok(Self::Enclosed(curve.into()));
            }
            if let Some(set) = within_limits(system.shadow())? {
                return Ok(Self::Exact(system, set.into()));
            }
        }
        Ok(Self::Enclosed(ProjectedCurve::new(given, limits)?.into()))
    }

    pub fn graph(&self) -> Rc<dyn CurveGraph> {
        match self {
            Self::Enclosed(curve) => curve.clone(),
            Self::Exact(_, set) => set.clone(),
        }
    }

    /// A window that shows the whole shadow, unless that is empty. Its scales may be unequal.
    pub fn close_view(&self, pixels: u32) -> Result<Option<Viewport>> {
        let frame = match self {
            Self::Enclosed(curve) => curve.frame.clone(),
            Self::Exact(_, set) => {
                let enclose =
                    |place: &Enclosure| [0, 1].map(|k| span_of(&place.0[k], 256)).to_vec();
                let boxes = set.landmarks()?;
                boxes.iter().map(enclose).reduce(|a, b| zip_with(&a, &b, AdaptiveInterval::hull))
            }
        };
        frame.map(|frame| close_view(&frame, pixels)).transpose()
    }

    /// The answer to `project`, with these polylines.
    pub fn describe(&self, detail: Detail, polylines: Vec<Vec<[f64; 2]>>) -> Result<Projection> {
        let (system, set) = match self {
            Self::Enclosed(curve) => return curve.describe(detail, polylines),
            Self::Exact(system, set) => (system, set),
        };
        let ([mut nodes, mut cusps, mut others], mut undecided) =
            ([const { Vec::new() }; 3], Vec::new());
        let named = isolating_topology(set, detail.digits)?;
        for (index, (vertex, branches)) in named.vertices.iter().zip(named.degrees()).enumerate() {
            if vertex.kind != VertexKind::Singular {
                continue;
            }
            let (Some(point), Some(enclosure), Some(exact)) =
                (vertex.point.clone(), vertex.enclosure.clone(), set.point(index))
            else {
                return Err(Error::internal("a singular point of a shadow is at infinity"));
            };
            let above = system.preimages(exact)?;
            let list = match (vertex.name.as_deref(), branches, above.is_regular) {
                (Some("node"), 4, true) => &mut nodes,
                (Some("cusp"), 2, true) => &mut cusps,
                _ => {
                    let assumption = match branches {
                        _ if !above.is_regular => Assumption::Regular,
                        0 => Assumption::Boundary,
                        4 => Assumption::Transversal,
                        6.. => Assumption::DoublePoints,
                        2 if above.points.len() == 1 => Assumption::Immersed,
                        _ => Assumption::FreeEnds,
                    };
                    let reason = "this singular point is no node or cusp of a smooth curve's \
                        shadow; it is among `others`, and in the topology";
                    let enclosure = enclosure.clone();
                    undecided.push(Undecided { enclosure, reason: reason.into(), assumption });
                    &mut others
                }
            };
            list.push(IsolatedPoint {
                point,
                enclosure,
                preimages: above.points,
                approximate: false,
            });
        }
        let topology = Some(if detail.classify { named } else { set.topology(detail)? });
        let certified = others.is_empty();
        Ok(Projection { certified, nodes, cusps, others, undecided, polylines, topology })
    }
}

/// The topology with names, and with boxes so narrow that those of singular points are disjoint.
fn isolating_topology(set: &Subset, digits: Option<u32>) -> Result<Topology> {
    let mut digits = digits.unwrap_or(0).max(LEAST_DIGITS);
    loop {
        let topology = set.topology(Detail { classify: true, digits: Some(digits) })?;
        let singular = topology.vertices.iter().filter(|v| v.kind == VertexKind::Singular);
        let boxes: Vec<_> = singular.filter_map(|vertex| vertex.enclosure.as_ref()).collect();
        let are_apart = |a: &Enclosure, b: &Enclosure| {
            a.0.iter().zip(&b.0).any(|(a, b)| a[1] < b[0] || b[1] < a[0])
        };
        if (0..boxes.len()).all(|k| boxes[..k].iter().all(|other| are_apart(boxes[k], other))) {
            return Ok(topology);
        }
        digits *= 2;
    }
}
