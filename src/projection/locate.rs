//! Point location, by winding numbers.
//!
//! The order of the branches around each node gives the walks that keep one face on their left. A
//! walk winds once around the points of its face, except for the outer walk of each component.

use num_rational::BigRational;

use super::curve::{EdgePath, ProjectedCurve};
use super::special::{LEAST_LOG2_WIDTH, SpecialKind, SpecialPoint};
use crate::budget;
use crate::error::{Error, Result};
use crate::exact::Range;
use crate::graph::{Location, UnionFind};
use crate::interval::{
    TaylorArc, at_precision, is_zero, may_meet, normal, off_centre, only, range_of, simplest,
};
use crate::number::AdaptiveInterval;

/// A point is tried for lying exactly on a piece after every so many halvings.
const HALVINGS_PER_WITNESS: u32 = 8;

pub struct Faces {
    /// For each edge, the walks that follow it forward and backward.
    walks: Vec<[usize; 2]>,
    /// For each walk that goes round a bounded face, the face's number and a point of the walk's
    /// component.
    insides: Vec<Option<(usize, Vec<AdaptiveInterval>)>>,
}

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

/// The winding number of each walk about a point, or else what the point lies on.
type Windings = std::result::Result<Vec<i32>, Option<Location>>;

fn too_close() -> Error {
    Error::limit("the point is on the curve, or too close to it for interval methods to tell")
}

impl ProjectedCurve {
    /// For a certified shadow.
    pub(super) fn cell_of(&self, point: &[BigRational]) -> Result<Location> {
        let faces = match self.faces.get() {
            Some(faces) => faces,
            None => self.find_faces().map(|faces| self.faces.get_or_init(|| faces))?,
        };
        let precision = self.probe_precision();
        let enclosure: Vec<_> =
            point.iter().map(|value| AdaptiveInterval::from_rational(value, precision)).collect();
        let windings =
            match self.windings(&faces.walks, &Probe::new(&enclosure, Some(point)), &|_| true)? {
                Ok(windings) => windings,
                Err(location) => return location.ok_or_else(too_close),
            };
        // The walks around the point are nested, and the innermost bounds its face.
        let mut innermost: Option<(usize, usize)> = None;
        for (walk, inside) in faces.insides.iter().enumerate() {
            let Some((face, anchor)) = inside.as_ref().filter(|_| windings[walk] == 1) else {
                continue;
            };
            if let Some((best, _)) = innermost {
                let on_best = |edge: usize| faces.walks[edge].contains(&best);
                let about = self.windings(&faces.walks, &Probe::new(anchor, None), &on_best)?;
                if about.map_err(|_| too_close())?[best] == 0 {
                    continue;
                }
            }
            innermost = Some((walk, *face));
        }
        Ok(Location::Face(innermost.map_or(0, |(_, face)| face)))
    }

    fn probe_precision(&self) -> u32 {
        self.curve.pieces.iter().map(TaylorArc::precision).max().unwrap_or(0)
            + 64
            + 3 * self.limits.depth
    }

    fn find_faces(&self) -> Result<Faces> {
        let (walks, edges) = (self.walks()?, self.edges()?);
        let mut components = UnionFind::new(self.curve.sites.len());
        for edge in &edges {
            components.union(edge.from, edge.to);
        }
        let labels = components.labels();
        let mut insides = vec![None; 2 * edges.len()];
        let (mut is_done, mut count) = (vec![false; labels.len()], 0);
        for edge in (0..edges.len()).filter(|&edge| walks[edge][0] != walks[edge][1]) {
            let label = labels[edges[edge].from];
            if std::mem::replace(&mut is_done[label], true) {
                continue;
            }
            let is_member = |other: usize| labels[edges[other].from] == label;
            let (outer, anchor) = self.outer_walk(&walks, edge, &is_member)?;
            for walk in
                (0..edges.len()).filter(|&other| is_member(other)).flat_map(|other| walks[other])
            {
                if walk != outer && insides[walk].is_none() {
                    count += 1;
                    insides[walk] = Some((count, anchor.clone()));
                }
            }
        }
        Ok(Faces { walks, insides })
    }

    fn walks(&self) -> Result<Vec<[usize; 2]>> {
        // Half-edge 2e leaves the first incidence of edge e, and 2e + 1 leaves its last.
        let mut around = vec![[None; 4]; self.curve.sites.len()];
        let ends: Vec<_> = self.paths.iter().map(EdgePath::ends).collect::<Result<_>>()?;
        for (half, incidence) in ends.as_flattened().iter().enumerate() {
            let quarter = match self.curve.sites[incidence.site].kind {
                SpecialKind::Node { turn } if incidence.branch == 1 => (2 - turn) as usize,
                _ => 0,
            };
            if around[incidence.site][(quarter + 2 * (half % 2)) % 4].replace(half).is_some() {
                return Err(Error::internal("two edges leave a vertex along one branch"));
            }
        }
        let mut walks = UnionFind::new(2 * self.paths.len());
        for halves in around {
            // A walk that comes in along one half-edge goes out along the next one clockwise.
            let halves: Vec<usize> = halves.into_iter().flatten().collect();
            for (place, &leaving) in halves.iter().enumerate() {
                walks.union(leaving, halves[(place + 1) % halves.len()] ^ 1);
            }
        }
        Ok(walks.labels().chunks(2).map(|pair| [pair[0], pair[1]]).collect())
    }

    /// The outer walk of a component, and a point of the component. `edge` lies between two of its
    /// faces, so next to it there is a point of a bounded one, which the outer walk goes round backward.
    fn outer_walk(
        &self,
        walks: &[[usize; 2]],
        edge: usize,
        is_member: &dyn Fn(usize) -> bool,
    ) -> Result<(usize, Vec<AdaptiveInterval>)> {
        let first = self.paths[edge].pieces(self, &self.curve.sites).next();
        let (_, piece) = first.ok_or_else(|| Error::internal("an edge has no arc"))?;
        let value = off_centre(&piece.arc.extent());
        let spot = piece.part(&self.system, [value.clone(), value], self.probe_precision())?;
        let mut shift = normal(&spot.heading()).map(|part| part.times(piece.offsets.width()));
        for _ in 0..self.limits.depth {
            shift = shift.map(|part| part.times(-0.2));
            let beside = [0, 1].map(|axis| (&spot.bounds[axis] + &shift[axis]).middle());
            let windings = self.windings(walks, &Probe::new(&beside, None), is_member)?;
            if let Some(outer) =
                windings.unwrap_or_default().iter().position(|&winding| winding < 0)
            {
                return Ok((outer, spot.bounds));
            }
        }
        Err(Error::limit("a face of the projection is too thin to be told apart"))
    }

    /// Only the walks that keep to the chosen edges get their true winding numbers.
    fn windings(
        &self,
        walks: &[[usize; 2]],
        probe: &Probe,
        is_chosen: &dyn Fn(usize) -> bool,
    ) -> Result<Windings> {
        let mut sites = std::borrow::Cow::Borrowed(&self.curve.sites[..]);
        let mut quarters = vec![0; 2 * walks.len()];
        for (edge, path) in self.paths.iter().enumerate().filter(|&(edge, _)| is_chosen(edge)) {
            // Each entry is a half-plane that holds the next stretch of the edge.
            let mut sides = Vec::new();
            for index in path.ends()?.map(|incidence| incidence.site) {
                let floor = self.curve.sites[index].log2_width() - 2 * i64::from(self.limits.depth);
                while probe.side_of(&sites[index].bounds()).is_none() {
                    let width = sites[index].log2_width();
                    let is_there = self.is_at(&sites[index], probe)?;
                    if is_there || width <= floor.max(LEAST_LOG2_WIDTH) {
                        return Ok(Err(is_there.then_some(Location::Vertex(index))));
                    }
                    sites.to_mut()[index].tighten(&self.system, width - 24)?;
                }
                sides.extend(probe.side_of(&sites[index].bounds()));
            }
            let last = sides.pop();
            for (_, piece) in path.pieces(self, &sites) {
                if let Err(is_on) = self.sides_along(piece, probe, &mut sides)? {
                    return Ok(Err(is_on.then_some(Location::Edge(edge))));
                }
            }
            sides.extend(last);
            // Stretches in a row share a point, so their half-planes are not opposite.
            let turn: i32 = sides.windows(2).map(|pair| (pair[1] - pair[0] + 5) % 4 - 1).sum();
            quarters[walks[edge][0]] += turn;
            quarters[walks[edge][1]] -= turn;
        }
        let mut is_whole = vec![true; quarters.len()];
        for edge in (0..walks.len()).filter(|&edge| !is_chosen(edge)) {
            walks[edge].iter().for_each(|&walk| is_whole[walk] = false);
        }
        if quarters.iter().zip(is_whole).any(|(turn, is_whole)| is_whole && turn % 4 != 0) {
            return Err(Error::internal("a boundary walk does not close"));
        }
        Ok(Ok(quarters.into_iter().map(|turn| turn / 4).collect()))
    }

    /// Appends half-planes that hold the parts of a piece, or else says whether the point is proved
    /// to be on it.
    fn sides_along(
        &self,
        piece: TaylorArc,
        probe: &Probe,
        sides: &mut Vec<i32>,
    ) -> Result<std::result::Result<(), bool>> {
        let mut stack = vec![piece.restricted(piece.arc.range_around(piece.arc.range.each_ref()))];
        while let Some(piece) = stack.pop() {
            budget::spend(2000)?;
            if let Some(side) = probe.side_of(&piece.bounds) {
                sides.push(side);
            } else if piece.depth.is_multiple_of(HALVINGS_PER_WITNESS)
                && self.witness(&piece, probe)?.is_some()
            {
                return Ok(Err(true));
            } else if piece.depth < 2 * self.limits.depth
                && let Some([first, second]) = piece.halves(&self.system)?
            {
                stack.extend([second, first]);
            } else {
                return Ok(Err(false));
            }
        }
        Ok(Ok(()))
    }

    /// A point of the piece with simple rational coordinates that is proved to lie above the probe.
    fn witness(&self, piece: &TaylorArc, probe: &Probe) -> Result<Option<Vec<Range>>> {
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
            && self
                .system
                .tape
                .exact_outputs(&lifted)?
                .is_some_and(|values| values.iter().all(is_zero));
        Ok(is_solution.then_some(lifted))
    }

    /// True only if the probe is the site's point.
    fn is_at(&self, site: &SpecialPoint, probe: &Probe) -> Result<bool> {
        let Some(above) = self.witness(&site.branches[0].piece, probe)? else { return Ok(false) };
        Ok(match &site.kind {
            SpecialKind::Node { .. } => self.witness(&site.branches[1].piece, probe)?.is_some(),
            SpecialKind::End { faces, .. } => {
                faces.iter().all(|face| face.exact.as_ref() == Some(&above[face.axis][0]))
            }
            // The cusp is the one point of its branch where the tangent is vertical.
            SpecialKind::Cusp { .. } => {
                let mut tape = self.system.tape.clone();
                tape.outputs =
                    tape.outputs.clone().into_iter().map(|slot| tape.derivative(slot, 2)).collect();
                tape.exact_outputs(&above)?.is_some_and(|slopes| slopes.iter().all(is_zero))
            }
            SpecialKind::Plain { value } => {
                range_of(value).as_ref() == Some(&above[site.branches[0].piece.arc.tube.axis()])
            }
        })
    }
}
