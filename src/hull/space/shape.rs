//! The exact boundary of a hull: vertices, arcs of the curve, and faces as closed walks.

use super::bisecant::Bisecant;
use super::borders::{Border, Opposite, borders};
use super::curve::SpaceCurve;
use super::pinch::lobes;
use super::points::Points;
use super::result::FaceType;
use super::sweep::{Bank, Sweep};
use super::wedge::{LEFT, Partner};
use super::wrap::Wrapper;
use crate::error::{Error, Result};
use crate::parametric::{Domain, ExactParameter};

#[derive(Default)]
pub struct Shape {
    /// For each vertex, the parameters known to reach it.
    pub vertices: Vec<Vec<ExactParameter>>,
    pub arcs: Vec<Arc>,
    pub faces: Vec<Face>,
    /// The events in the domain, in order.
    pub cuts: Vec<ExactParameter>,
    /// The ends and the cusps.
    pub corners: Vec<ExactParameter>,
}

/// An edge along the curve, the way that the parameter grows.
pub struct Arc {
    pub vertices: [usize; 2],
    pub pieces: Vec<Piece>,
}

/// An open interval of real parameters, on which the partners are analytic.
pub struct Piece {
    pub ends: [ExactParameter; 2],
    /// On the left and on the right; none in a flat hull. The index of a corner is its vertex.
    pub partners: Option<[Partner; 2]>,
}

/// An edge, walked with a face on the left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Side {
    pub vertices: [usize; 2],
    /// Unless it is straight: the arc, and the side of it that the face is on.
    pub arc: Option<(usize, usize)>,
}

/// A polygon, or one lobe of a patch.
pub struct Face {
    pub kind: FaceType,
    /// A closed walk. That of a patch is a border, a ruling, the mirror and a ruling; all but the
    /// first may be empty.
    pub sides: Vec<Side>,
    /// For a patch, where each of those four ends in `sides`.
    pub parts: Option<[usize; 4]>,
    /// If it continues the face before through a node: the end of both first borders that is there.
    pub link: Option<usize>,
}

impl Face {
    pub fn polygon(kind: FaceType, sides: Vec<Side>) -> Self {
        Self { kind, sides, parts: None, link: None }
    }
}

impl Arc {
    /// The parameters at its two ends.
    pub fn ends(&self) -> [&ExactParameter; 2] {
        [&self.pieces[0].ends[0], &self.pieces[self.pieces.len() - 1].ends[1]]
    }
}

impl Side {
    pub fn straight(vertices: [usize; 2]) -> Self {
        Self { vertices, arc: None }
    }

    /// The same edge, walked the other way.
    pub fn twin(self) -> Self {
        let [from, to] = self.vertices;
        Self { vertices: [to, from], arc: self.arc.map(|(arc, side)| (arc, 1 - side)) }
    }
}

impl Shape {
    /// The hull of a curve that stays at one point.
    pub fn point(domain: &Domain) -> Self {
        let parameter = domain.ends().into_iter().next().unwrap_or(ExactParameter::Infinity);
        Self { vertices: vec![vec![parameter]], ..Self::default() }
    }

    /// The hull of a proper curve whose points lie in no plane.
    pub fn solid(curve: &SpaceCurve, bisecant: &Bisecant) -> Result<Self> {
        let (mut sweep, mut points) = Sweep::new(curve, bisecant)?;
        let borders = borders(curve, bisecant, &mut sweep, &mut points)?;
        let mut builder = Builder { sweep: &sweep, points: &points, shape: Self::default() };
        let walks = builder.add_arcs(&borders)?;
        let apexes = borders.iter().filter_map(|border| match border.opposite {
            Opposite::Apex(apex) => Some(apex),
            Opposite::Mirror(_) => None,
        });
        let mut joints = Vec::new();
        for joint in builder.shape.arcs.iter().flat_map(|arc| arc.vertices).chain(apexes) {
            joints.extend((!joints.contains(&joint)).then_some(joint));
        }
        let mut wrapper = Wrapper::new(&points, joints);
        for (border, link) in lobes(&borders, &sweep, &points) {
            let face = builder.lobe(&walks, border, borders[border].opposite, &mut wrapper)?;
            builder.shape.faces.push(Face { link, ..face });
        }
        for polygon in wrapper.polygons()? {
            builder.add_polygon(&polygon);
        }
        let shape = builder.finish()?;
        shape.check_sphere().map(|()| shape)
    }

    /// A guard on all that came before: every side has one twin, and Euler's formula holds.
    fn check_sphere(&self) -> Result<()> {
        let sides: Vec<_> = self.faces.iter().flat_map(|face| &face.sides).collect();
        let has_twin =
            |side: &&Side| sides.iter().filter(|other| other.twin() == **side).count() == 1;
        if sides.iter().all(has_twin)
            && self.vertices.len() + self.faces.len() == sides.len() / 2 + 2
        {
            return Ok(());
        }
        Err(Error::internal("the faces of the hull do not close up"))
    }
}

/// Until `finish`, vertices are numbered as the points are.
struct Builder<'a> {
    sweep: &'a Sweep,
    points: &'a Points<'a>,
    shape: Shape,
}

impl Builder<'_> {
    /// Cuts the curve at every vertex. Returns the walk along each border.
    fn add_arcs(&mut self, borders: &[Border]) -> Result<Vec<Vec<Side>>> {
        let point_at = |bank: Bank, end: usize| self.points.at_stop(self.sweep.stop(bank, end));
        let mut cells_of_arcs: Vec<Vec<usize>> = Vec::new();
        let mut side_along = |banks: &[Bank]| {
            let ends = [point_at(banks[0], 0), point_at(banks[banks.len() - 1], 1)];
            let [Some(from), Some(to)] = ends else {
                return Err(Error::internal("an arc of the hull ends at no vertex"));
            };
            let (vertices, side) = ([from, to], banks[0].side);
            let mut cells: Vec<_> = banks.iter().map(|bank| bank.cell).collect();
            if side != LEFT {
                cells.reverse();
            }
            let arc = cells_of_arcs.iter().position(|own| *own == cells).unwrap_or_else(|| {
                let (vertices, pieces) =
                    ([vertices[side], vertices[1 - side]], pieces(self.sweep, &cells));
                self.shape.arcs.push(Arc { vertices, pieces });
                cells_of_arcs.push(cells);
                cells_of_arcs.len() - 1
            });
            Ok(Side { vertices, arc: Some((arc, side)) })
        };
        let walk = |border: &Border| {
            border
                .banks
                .chunk_by(|&bank, _| point_at(bank, 1).is_none())
                .map(&mut side_along)
                .collect()
        };
        borders.iter().map(walk).collect()
    }

    fn lobe(
        &self,
        walks: &[Vec<Side>],
        border: usize,
        opposite: Opposite,
        wrapper: &mut Wrapper,
    ) -> Result<Face> {
        let ends = |walk: &[Side]| [walk[0].vertices[0], walk[walk.len() - 1].vertices[1]];
        let (kind, far, far_ends) = match opposite {
            Opposite::Mirror(other) => {
                (FaceType::Bitangent, &walks[other][..], ends(&walks[other]))
            }
            Opposite::Apex(apex) if self.is_end(apex) => (FaceType::Endpoint, &[][..], [apex; 2]),
            Opposite::Apex(apex) => (FaceType::Cuspidal, &[][..], [apex; 2]),
        };
        let (near, mut sides, mut parts) = (ends(&walks[border]), Vec::new(), [0; 4]);
        let halves = [(&walks[border][..], [near[1], far_ends[0]]), (far, [far_ends[1], near[0]])];
        for (half, (walk, ruling)) in halves.into_iter().enumerate() {
            sides.extend(walk);
            parts[2 * half] = sides.len();
            sides.extend(wrapper.add_ruling(ruling)?.into_iter().map(Side::straight));
            parts[2 * half + 1] = sides.len();
        }
        Ok(Face { kind, sides, parts: Some(parts), link: None })
    }

    fn add_polygon(&mut self, vertices: &[usize]) {
        let is_cusp = |&point: &usize| {
            self.points.list[point].stops.iter().any(|&stop| self.sweep.stops[stop].is_cusp)
        };
        let kind = match vertices {
            _ if vertices.iter().any(|&point| self.is_end(point)) => FaceType::Endpoint,
            _ if vertices.iter().all(is_cusp) => FaceType::Cuspidal,
            _ => FaceType::Tangent,
        };
        let side =
            |index| Side::straight([vertices[index], vertices[(index + 1) % vertices.len()]]);
        let sides = (0..vertices.len()).map(side).collect();
        self.shape.faces.push(Face::polygon(kind, sides));
    }

    fn is_end(&self, point: usize) -> bool {
        self.points.list[point].stops.iter().any(|&stop| self.sweep.stops[stop].is_end)
    }

    /// Drops the points that no face reaches, and numbers the rest in the order of their stops.
    fn finish(self) -> Result<Shape> {
        let Self { sweep, points, mut shape } = self;
        shape.cuts.clone_from(&sweep.cuts);
        let mut numbers = vec![None; points.list.len()];
        for (index, stop) in sweep.stops.iter().enumerate() {
            shape.corners.extend(stop.is_corner().then(|| stop.parameter.clone()));
            let mut sides = shape.faces.iter().flat_map(|face| &face.sides);
            if let Some(point) = points.at_stop(index)
                && sides.any(|side| side.vertices[0] == point)
            {
                let number = *numbers[point].get_or_insert(shape.vertices.len());
                shape.vertices.resize(shape.vertices.len().max(number + 1), Vec::new());
                shape.vertices[number].push(stop.parameter.clone());
            }
        }
        let renumber = |point: &mut usize| {
            let number = numbers[*point].map(|number| *point = number);
            number.ok_or_else(|| Error::internal("a vertex of the hull is on no face"))
        };
        for side in shape.faces.iter_mut().flat_map(|face| &mut face.sides) {
            side.vertices.iter_mut().try_for_each(renumber)?;
        }
        for arc in &mut shape.arcs {
            arc.vertices.iter_mut().try_for_each(renumber)?;
            for partner in arc.pieces.iter_mut().flat_map(|piece| &mut piece.partners).flatten() {
                if let Partner::Corner(apex) = partner {
                    renumber(apex)?;
                }
            }
        }
        Ok(shape)
    }
}

/// The cells of an arc, joined across the events at which nothing special happens.
fn pieces(sweep: &Sweep, cells: &[usize]) -> Vec<Piece> {
    let stop = |cell: usize, end: usize| &sweep.stops[sweep.cells[cell].ends[end]];
    let piece = |cells: &[usize]| Piece {
        ends: [stop(cells[0], 0), stop(cells[cells.len() - 1], 1)].map(|end| end.parameter.clone()),
        partners: sweep.cells[cells[0]].partners,
    };
    cells.chunk_by(|&cell, _| !stop(cell, 1).is_special).map(piece).collect()
}
