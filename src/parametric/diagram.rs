//! A curve in space as a plane curve, with the strands that pass under others.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::graph::{GraphVertex, Place, TopologyGraph};
use super::plane_projection::selection;
use super::point::{Coordinate, LazyPoint, approximate_apart};
use super::reparametrization::Reparametrization;
use super::singular::Acnodes;
use super::underpass::Underpass;
use super::{ExactParameter, ParametricCurve, Parametrization, RationalFunction, TracedCurve};
use crate::error::{Error, ErrorCode, Result};
use crate::graph::VertexKind;
use crate::number::Ball;
use crate::poly::{BiPoly, IntPoly};
use crate::solve::Intersection;

/// The accuracy of an isolated point in an oblique view.
const OBLIQUE_BITS: u32 = 1024;
/// Two views that meet at every whole parameter below this are taken to overlap.
const CHART_ATTEMPTS: i32 = 64;

/// The directions to the right, upward and towards the eye, in the first three coordinates.
pub type ViewBasis = [[BigRational; 3]; 3];

impl ParametricCurve {
    /// Whether the first two coordinates tell almost all points of the curve apart.
    pub fn is_clear_from_above(&self) -> Result<bool> {
        let above = selection(self.map(), &[0, 1]);
        Ok(self.map().is_constant() || !above.is_constant() && above.covering_degree()? == 1)
    }

    /// The parallel projection of a curve with three or more coordinates. It is meant for drawing:
    /// its vertices have the kinds of the points in space that they show. It passes under
    /// itself and under the `others` in the figure.
    pub fn view(&self, frame: &ViewBasis, others: &[&Self]) -> Result<Self> {
        let (space, [right, up, eye]) = (&self.graph, frame);
        let coordinates = vec![component(self.map(), right)?, component(self.map(), up)?];
        let flat = TracedCurve {
            map: Parametrization { coordinates },
            domain: space.curve.domain.clone(),
        };
        let (reparametrization, proper) = Reparametrization::new(flat, None)?;
        let cuts = space
            .breakpoints
            .iter()
            .map(|breakpoint| reparametrization.proper_parameter(breakpoint));
        let cuts = cuts.collect::<Result<Vec<_>>>()?;
        let mut plane = TopologyGraph::new(proper, Acnodes::Omit, &cuts)?;
        if plane.curve.map.is_constant() {
            return Ok(Self::from_parts(reparametrization, plane));
        }
        for node in plane.nodes.iter_mut().filter(|node| node.is_finite()) {
            node.kind = VertexKind::Regular;
        }
        for node in space.nodes.iter().filter(|node| node.is_finite()) {
            let Some(&breakpoint) = node.breakpoints.first() else {
                let point = vec![position(&node.point, right)?, position(&node.point, up)?];
                plane.nodes.push(GraphVertex::new(node.kind, point));
                continue;
            };
            if let Place::Breakpoint(breakpoint) = plane.place_of(&cuts[breakpoint])?
                && let Some(shown) =
                    plane.breakpoint_nodes[breakpoint].map(|index| &mut plane.nodes[index])
                && matches!(shown.kind, VertexKind::Regular | VertexKind::Extreme)
            {
                shown.kind = node.kind;
            }
        }
        // A view that covers itself has no crossings to tell.
        let mut underpasses = Vec::new();
        if reparametrization.is_proper() {
            let mut hidden = hidden_by_itself(space, &plane, eye)?;
            for other in others {
                hidden.extend(hidden_by(&space.curve, &other.graph.curve, frame)?);
            }
            underpasses =
                hidden.iter().map(|t| Underpass::new(&plane, t)).collect::<Result<_>>()?;
        }
        let mut view = Self::from_parts(reparametrization, plane);
        view.underpasses = underpasses;
        Ok(view)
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
fn position(point: &LazyPoint, direction: &[BigRational; 3]) -> Result<Coordinate> {
    let mut terms = direction.iter().zip(point).filter(|(weight, _)| !weight.is_zero());
    if let [(weight, value)] = Vec::from_iter(terms.clone())[..]
        && weight.is_one()
    {
        return Ok(value.clone());
    }
    let sum = terms.try_fold(Ball::zero(), |sum, (weight, value)| {
        let weight = Ball::from_rational(weight, OBLIQUE_BITS);
        Ok::<_, Error>(sum.plus_product(&weight, &value.ball(OBLIQUE_BITS)?))
    })?;
    Ok(Rc::new(sum.middle().clone()))
}

/// The parameters of a view at which a nearer strand of the same curve passes. In three dimensions,
/// distinct points over one node differ in depth, so the nearest is proved.
fn hidden_by_itself(
    space: &TopologyGraph,
    plane: &TopologyGraph,
    eye: &[BigRational; 3],
) -> Result<Vec<ExactParameter>> {
    let map = &space.curve.map;
    let depths =
        Parametrization { coordinates: [&[component(map, eye)?], &map.coordinates[3..]].concat() };
    let mut hidden = Vec::new();
    for node in (0..plane.nodes.len()).filter(|&node| plane.nodes[node].breakpoints.len() > 1) {
        let mut preimages = space.preimages(plane, node)?;
        let points: Vec<_> = preimages
            .iter()
            .map(|breakpoints| depths.point_at(&plane.breakpoints[breakpoints[0]]))
            .collect();
        let depths = approximate_apart(&points, 64)?;
        if let Some(nearest) = (0..preimages.len()).max_by_key(|&preimage| &depths[preimage]) {
            preimages.remove(nearest);
        }
        hidden.extend(
            preimages.iter().flatten().map(|&breakpoint| plane.breakpoints[breakpoint].clone()),
        );
    }
    Ok(hidden)
}

/// The parameters of `own` at which `other` passes nearer to the eye. None if their views overlap.
fn hidden_by(
    own: &TracedCurve,
    other: &TracedCurve,
    frame: &ViewBasis,
) -> Result<Vec<ExactParameter>> {
    let seen = |curve: &TracedCurve| {
        let coordinates =
            frame.iter().map(|row| component(&curve.map, row)).collect::<Result<_>>()?;
        Ok::<_, Error>(TracedCurve {
            map: Parametrization { coordinates },
            domain: curve.domain.clone(),
        })
    };
    let (own, other) = (seen(own)?, seen(other)?);
    let (Some((own, back)), Some((other, _))) =
        (clear_at_infinity(&own, &other)?, clear_at_infinity(&other, &own)?)
    else {
        return Ok(Vec::new());
    };
    // With the own parameter as x and the other as y: the other's coordinate less the own.
    let [right, up, nearer] = [0, 1, 2].map(|axis| {
        let (a, b) = (&own.map.coordinates[axis], &other.map.coordinates[axis]);
        &BiPoly::in_y(b.numerator()).scaled(a.denominator())
            - &BiPoly::in_y(b.denominator()).scaled(a.numerator())
    });
    let system = match Intersection::new(right, up) {
        Err(error) if error.code() == ErrorCode::InfiniteSolutions => return Ok(Vec::new()),
        system => system?,
    };
    let scale = BiPoly::in_y(other.map.coordinates[2].denominator())
        .scaled(own.map.coordinates[2].denominator());
    let mut hidden = Vec::new();
    for point in system.points()? {
        let parameter = ExactParameter::Finite(point.x().clone());
        if !own.map.has_pole_at(&parameter)?
            && other.domain.contains_y(&point)?
            && point.sign_of(&nearer)? * point.sign_of(&scale)? > 0
        {
            hidden.push(back.image(&parameter)?);
        }
    }
    Ok(hidden)
}

/// `own` in a chart whose infinity is seen off `other`, and the way back; `None` if many points
/// in a row are seen on it.
fn clear_at_infinity(
    own: &TracedCurve,
    other: &TracedCurve,
) -> Result<Option<(TracedCurve, RationalFunction)>> {
    let (own_view, other_view) = (selection(&own.map, &[0, 1]), selection(&other.map, &[0, 1]));
    for centre in (2..CHART_ATTEMPTS).map(|centre| BigRational::from_integer(centre.into())) {
        if let Some(point) = own_view.at(&centre)?
            && other_view.fiber(&point)? == IntPoly::one()
            && other_view.at_infinity().as_ref() != Some(&point)
        {
            return own.with_infinity_at(&centre).map(Some);
        }
    }
    Ok(None)
}
