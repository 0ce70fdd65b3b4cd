//! What a projection tells the planar map: the order of the branches at each node, and the edges
//! that a ray crosses. The map and point location are those of Pouget, section 4.5.
//!
//! The ray is never drawn. Each edge is cut into stretches that lie in an open half-plane to the
//! right of the point, above it, to its left or below it. A step between the first two counts as a
//! crossing, and along a closed walk these add up to its winding number.

use num_rational::BigRational;

use super::curve::ProjectedCurve;
use super::special::{PointBranch, SpecialKind, SpecialPoint};
use crate::budget;
use crate::error::{Error, Result};
use crate::exact::Range;
use crate::graph::{
    DirectedEdge, EdgeChoice, Location, PlanarMap, RayShooter, RayTest, RotationSystem,
};
use crate::interval::{
    CurveSystem, LEAST_LOG2_WIDTH, TaylorArc, at_precision, is_zero, may_meet, normal, off_centre,
    only, range_of, ranges_of, simplest,
};
use crate::number::AdaptiveInterval;
use crate::once::get_or_try;

/// A point is tried for lying exactly on a piece after every so many halvings.
const HALVINGS_PER_WITNESS: u32 = 8;

/// A point to locate.
struct Probe<'a> {
    enclosure: Vec<AdaptiveInterval>,
    rough: Vec<AdaptiveInterval>,
    exact: Option<&'a [BigRational]>,
}

impl<'a> Probe<'a> {
    fn new(enclosure: &[AdaptiveInterval], exact: Option<&'a [BigRational]>) -> Self {
        Self { enclosure: enclosure[..2].to_vec(), rough: at_precision(&enclosure[..2], 0), exact }
    }

    /// An open half-plane that holds the box: 0 to the right of the point, 1 above, and so on.
    fn side_of(&self, bounds: &[AdaptiveInterval]) -> Option<i32> {
        let side = |point: &[AdaptiveInterval], axis: usize| {
            (&bounds[axis] - &point[axis]).sign().map(|sign| axis as i32 + i32::from(1 - sign))
        };
        [&self.rough, &self.enclosure]
            .iter()
            .find_map(|point| side(point, 0).or_else(|| side(point, 1)))
    }
}

/// What a ray from a point finds.
enum RayOutcome {
    /// For each crossing, the half-edge that goes anticlockwise about the point there.
    Crosses(Vec<DirectedEdge>),
    /// The point is proved to be on this vertex or edge.
    StartsOn(Location),
    /// The point could not be told apart from the curve.
    TooClose,
}

fn too_close() -> Error {
    Error::limit("the point is on the curve, or too close to it for interval methods to tell")
}

impl RayShooter for ProjectedCurve {
    fn ray_from(&self, edge: usize, is_chosen: EdgeChoice) -> Result<Vec<DirectedEdge>> {
        match self.shoot(&Probe::new(&self.spot_on(edge)?.0.bounds, None), is_chosen)? {
            RayOutcome::Crosses(crossed) => Ok(crossed),
            _ => Err(too_thin()),
        }
    }

    fn search_beside(&self, edge: usize, is_chosen: EdgeChoice, is_wanted: RayTest) -> Result<()> {
        let (spot, length) = self.spot_on(edge)?;
        let mut shift = normal(&spot.heading()).map(|part| part.times(length));
        for _ in 0..self.limits.depth {
            // To the other side, and five times as close.
            shift = shift.map(|part| part.times(-0.2));
            let beside = [0, 1].map(|axis| (&spot.bounds[axis] + &shift[axis]).middle());
            // The sample is the simplest point that is about as far from the edge.
            let slack = shift[0].abs_upper().max(shift[1].abs_upper()) / 8.0;
            let ranges = ranges_of(&beside.map(|value| value.widened(slack)))?;
            let point = [0, 1].map(|axis| simplest(&ranges[axis]));
            if let RayOutcome::Crosses(crossed) = self.shoot(&self.probe(&point), is_chosen)?
                && is_wanted(point, &crossed)?
            {
                return Ok(());
            }
        }
        Err(too_thin())
    }
}

fn too_thin() -> Error {
    Error::limit("a face of the projection is too thin to be told apart")
}

impl ProjectedCurve {
    /// The curve must be certified, here and in [`Self::map`].
    pub(super) fn cell_of(&self, point: &[BigRational]) -> Result<Location> {
        match self.shoot(&self.probe(point), &|_| true)? {
            RayOutcome::Crosses(crossed) => self.map()?.face_by_ray(&crossed).map(Location::Face),
            RayOutcome::StartsOn(cell) => Ok(cell),
            RayOutcome::TooClose => Err(too_close()),
        }
    }

    pub(super) fn map(&self) -> Result<&PlanarMap> {
        get_or_try(&self.map, || PlanarMap::by_winding(self.rotation()?, self))
    }

    fn probe<'a>(&self, point: &'a [BigRational]) -> Probe<'a> {
        let precision = self.probe_precision();
        Probe::new(
            &[0, 1].map(|axis| AdaptiveInterval::from_rational(&point[axis], precision)),
            Some(point),
        )
    }

    fn probe_precision(&self) -> u32 {
        self.curve.pieces.iter().map(TaylorArc::precision).max().unwrap_or(0)
            + 64
            + 3 * self.limits.depth
    }

    fn rotation(&self) -> Result<RotationSystem> {
        // At a node the half-edges are, anticlockwise: the first branch onward, the second to its
        // left, the first backward, and the second to its right. At a junction the first branch
        // comes just after the half-edge that has it on its left.
        let mut quarters = vec![[None; 4]; self.curve.sites.len()];
        for (edge, path) in self.paths.iter().enumerate() {
            for (incidence, half) in path.ends()?.into_iter().zip(DirectedEdge::both(edge)) {
                let SpecialPoint { kind, branches } = &self.curve.sites[incidence.site];
                let back = 2 * i8::from(half.is_backward());
                let quarter = match (kind, incidence.branch) {
                    (SpecialKind::Node { turn }, 1) => back + 2 - turn,
                    (SpecialKind::End { .. }, 0) => 1,
                    (SpecialKind::End { .. }, other) => back + 1 - branches[other].turn,
                    _ => back,
                } as usize
                    % 4;
                quarters[incidence.site][quarter] = Some(half);
            }
        }
        let around = quarters.into_iter().map(|star| star.into_iter().flatten().collect());
        Ok(RotationSystem { edges: self.edges()?, around: around.collect(), ends: Vec::new() })
    }

    /// A point inside an edge, as an arc of no length, and the length of the arc that it is on.
    fn spot_on(&self, edge: usize) -> Result<(TaylorArc, f64)> {
        let first = self.paths[edge].pieces(self, &self.curve.sites).next();
        let (_, piece) = first.ok_or_else(|| Error::internal("an edge has no arc"))?;
        let value = off_centre(&piece.arc.extent());
        let spot =
            piece.part(self.system_of(edge), [value.clone(), value], self.probe_precision())?;
        Ok((spot, piece.offsets.width()))
    }

    fn shoot(&self, probe: &Probe, is_chosen: EdgeChoice) -> Result<RayOutcome> {
        let mut sites = std::borrow::Cow::Borrowed(&self.curve.sites[..]);
        let mut crossed = Vec::new();
        for (edge, path) in self.paths.iter().enumerate().filter(|&(edge, _)| is_chosen(edge)) {
            // Each entry is a half-plane that holds the next stretch of the edge.
            let mut sides = Vec::new();
            for index in path.ends()?.map(|incidence| incidence.site) {
                let floor = self.curve.sites[index].log2_width() - 2 * i64::from(self.limits.depth);
                while probe.side_of(&sites[index].bounds()).is_none() {
                    let width = sites[index].log2_width();

                    if is_at(&sites[index], probe)? {
                        return Ok(RayOutcome::StartsOn(Location::Vertex(index)));
                    } else if width <= floor.max(LEAST_LOG2_WIDTH) {
                        return Ok(RayOutcome::TooClose);
                    }
                    sites.to_mut()[index].tighten(width - 24)?;
                }
                sides.extend(probe.side_of(&sites[index].bounds()));
            }
            let last = sides.pop();
            for (_, piece) in path.pieces(self, &sites) {
                if let Some(outcome) = self.sides_along(edge, piece, probe, &mut sides)? {
                    return Ok(outcome);
                }
            }
            sides.extend(last);
            // Stretches in a row share a point, so their half-planes are not opposite.
            let [forward, backward] = DirectedEdge::both(edge);
            crossed.extend(sides.windows(2).filter_map(|pair| match pair {
                [0, 1] => Some(forward),
                [1, 0] => Some(backward),
                _ => None,
            }));
        }
        Ok(RayOutcome::Crosses(crossed))
    }

    /// Appends half-planes that hold the parts of a piece of `edge`. There is an outcome only if the
    /// point is on the piece, or too close to it.
    fn sides_along(
        &self,
        edge: usize,
        piece: TaylorArc,
        probe: &Probe,
        sides: &mut Vec<i32>,
    ) -> Result<Option<RayOutcome>> {
        let mut stack = vec![piece.restricted(piece.arc.range_around(piece.arc.range.each_ref()))];
        while let Some(piece) = stack.pop() {
            budget::spend(2000)?;
            if let Some(side) = probe.side_of(&piece.bounds) {
                sides.push(side);
            } else if piece.depth.is_multiple_of(HALVINGS_PER_WITNESS)
                && witness(self.system_of(edge), &piece, probe)?.is_some()
            {
                return Ok(Some(RayOutcome::StartsOn(Location::Edge(edge))));
            } else if piece.depth < 2 * self.limits.depth
                && let Some([first, second]) = piece.halves(self.system_of(edge))?
            {
                stack.extend([second, first]);
            } else {
                return Ok(Some(RayOutcome::TooClose));
            }
        }
        Ok(None)
    }
}

/// A point of the piece with simple rational coordinates that is proved to lie above the probe.
fn witness(system: &CurveSystem, piece: &TaylorArc, probe: &Probe) -> Result<Option<Vec<Range>>> {
    let hidden: Option<Vec<Range>> = piece.bounds[2..].iter().map(range_of).collect();
    let (Some(point), Some(hidden)) = (probe.exact, hidden) else { return Ok(None) };
    let (tube, axis) = (&piece.arc.tube, piece.arc.tube.axis());
    let lifted: Vec<Range> =
        point.iter().cloned().chain(hidden.iter().map(simplest)).map(only).collect();
    let within = |bounds: &AdaptiveInterval, value: &Range| {
        range_of(bounds).is_some_and(|[low, high]| low <= value[0] && value[0] <= high)
    };
    let is_near = may_meet(&probe.enclosure, &piece.bounds)
        && within(&piece.arc.extent(), &lifted[axis])
        && tube.bounds.iter().zip(&lifted).all(|(bounds, value)| within(bounds, value));
    let is_solution = is_near
        && system.tape.exact_outputs(&lifted)?.is_some_and(|values| values.iter().all(is_zero));
    Ok(is_solution.then_some(lifted))
}

/// True only if the probe is the site's point.
fn is_at(site: &SpecialPoint, probe: &Probe) -> Result<bool> {
    let witness = |branch: &PointBranch| witness(&branch.source.system, &branch.piece, probe);
    let Some(above) = witness(&site.branches[0])? else { return Ok(false) };
    Ok(match &site.kind {
        SpecialKind::Node { .. } => witness(&site.branches[1])?.is_some(),
        SpecialKind::End { faces, .. } => {
            faces.iter().all(|face| face.exact.as_ref() == Some(&above[face.axis][0]))
        }
        // The cusp is the one point of its branch where this coordinate is stationary.
        SpecialKind::Cusp { axis } => {
            let mut tape = site.branches[0].source.system.tape.clone();
            let others = Vec::from_iter((0..above.len()).filter(|other| other != axis));
            tape.outputs = vec![tape.jacobian_minor(&others)?];
            tape.exact_outputs(&above)?.is_some_and(|slopes| slopes.iter().all(is_zero))
        }
        SpecialKind::Plain { value } => {
            range_of(value).as_ref() == Some(&above[site.branches[0].piece.arc.tube.axis()])
        }
    })
}
