//! The exact boundary of a hull: vertices, arcs of the curve, and faces as closed walks.

use super::bisecant::Bisecants;
use super::borders::{Border, Opposite, borders};
use super::curve::{CurvePlace, SpaceCurve};
use super::frame::AffineFrame;
use super::joint_sweep::sweep_all;
use super::nodal_patch::lobes;
use super::points::Points;
use super::result::FaceType;
use super::supporting_cone::{BitangentPoint, LEFT};
use super::sweep::{CellSide, TangentSweep};
use super::wrap::GiftWrapping;
use crate::error::{Error, Result};
use crate::number::Ball;
use crate::parametric::{Domain, ExactParameter};
use crate::poly::IntPoly;

#[derive(Default)]
pub struct HullShape {
    /// For each vertex, the parameters known to reach it.
    pub vertices: Vec<Vec<CurvePlace>>,
    pub arcs: Vec<CurveEdge>,
    pub faces: Vec<ExactFace>,
    /// Polynomials that have the parameters of the vertices among their roots.
    pub factors: Vec<IntPoly>,
    /// For one curve: the events in the domain, in order.
    pub cuts: Vec<ExactParameter>,
    /// The ends and the cusps.
    pub corners: Vec<ExactParameter>,
}

/// An edge along the curve, the way that the parameter grows.
pub struct CurveEdge {
    pub curve: usize,
    pub vertices: [usize; 2],
    pub pieces: Vec<EdgeInterval>,
}

/// An open interval of real parameters, on which the bitangent points are analytic.
pub struct EdgeInterval {
    pub ends: [ExactParameter; 2],
    /// On the left and on the right; none in a flat hull. The index of a corner is its vertex.
    pub bitangent_points: Option<[BitangentPoint; 2]>,
}

/// An edge, walked with a face on the left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FaceSide {
    pub vertices: [usize; 2],
    /// Unless it is straight: the arc, and the side of it that the face is on.
    pub arc: Option<(usize, usize)>,
}

/// A polygon, or one lobe of a patch.
pub struct ExactFace {
    pub kind: FaceType,
    /// A closed walk. That of a patch is a border, a ruling, the mirror and a ruling; all but the
    /// first may be empty.
    pub sides: Vec<FaceSide>,
    /// For a patch, where each of those four ends in `sides`.
    pub parts: Option<[usize; 4]>,
    /// If it continues the face before through a node: the end of both first borders that is there.
    pub link: Option<usize>,
    /// For a plane face of a solid that has arcs: a point inside one of them.
    pub hub: Option<CurvePlace>,
}

impl ExactFace {
    pub fn polygon(kind: FaceType, sides: Vec<FaceSide>) -> Self {
        Self { kind, sides, parts: None, link: None, hub: None }
    }
}

impl CurveEdge {
    /// The parameters at its two ends.
    pub fn ends(&self) -> [&ExactParameter; 2] {
        [&self.pieces[0].ends[0], &self.pieces[self.pieces.len() - 1].ends[1]]
    }
}

impl FaceSide {
    pub fn straight(vertices: [usize; 2]) -> Self {
        Self { vertices, arc: None }
    }

    /// The same edge, walked the other way.
    pub fn twin(self) -> Self {
        let [from, to] = self.vertices;
        Self { vertices: [to, from], arc: self.arc.map(|(arc, side)| (arc, 1 - side)) }
    }
}

impl HullShape {
    /// The hull of a curve that stays at one point.
    pub fn point(domain: &Domain) -> Self {
        let parameter = domain.ends().into_iter().next().unwrap_or(ExactParameter::Infinity);
        Self { vertices: vec![vec![CurvePlace { curve: 0, at: parameter }]], ..Self::default() }
    }

    /// The hull of curves whose points lie in no plane.
    pub fn solid(
        curves: &[SpaceCurve],
        bisecants: &Bisecants,
        frame: &AffineFrame,
    ) -> Result<Self> {
        let (mut sweep, mut points) = match bisecants.alone() {
            Some(bisecant) => TangentSweep::new(curves, bisecants, bisecant, frame)?,
            None => sweep_all(curves, bisecants)?,
        };
        let borders = borders(curves, bisecants, &mut sweep, &mut points)?;
        let mut builder =
            HullShapeBuilder { sweep: &sweep, points: &points, shape: Self::default() };
        let walks = builder.add_arcs(&borders)?;
        let apexes = borders.iter().filter_map(|border| match border.opposite {
            Opposite::Apex(apex) => Some(apex),
            Opposite::Mirror(_) | Opposite::Plane => None,
        });
        let mut joints = Vec::new();
        for joint in builder.shape.arcs.iter().flat_map(|arc| arc.vertices).chain(apexes) {
            joints.extend((!joints.contains(&joint)).then_some(joint));
        }
        let mut wrapping = GiftWrapping::new(&points, joints);
        // For each plane that holds arcs: a point inside one, and their sides.
        let mut planes: Vec<(CurvePlace, Vec<FaceSide>)> = Vec::new();
        for (border, link) in lobes(&borders, &sweep, &points) {
            if let Some(face) =
                builder.lobe(&walks, border, borders[border].opposite, &mut wrapping)?
            {
                builder.shape.faces.push(ExactFace { link, ..face });
                continue;
            }
            let cell = borders[border].cell_sides[0].cell;
            let hub = CurvePlace {
                curve: sweep.curve(cell),
                at: sweep.cells[cell].sample.clone().into(),
            };
            match planes
                .iter_mut()
                .find(|known| curves[known.0.curve].plane == curves[hub.curve].plane)
            {
                Some(known) => known.1.extend(&walks[border]),
                None => planes.push((hub, walks[border].clone())),
            }
        }
        for (hub, arcs) in planes {
            let sides = builder.plane_face(&curves[hub.curve], &arcs, frame, &mut wrapping)?;
            builder
                .shape
                .faces
                .push(ExactFace { hub: Some(hub), ..ExactFace::polygon(FaceType::Flat, sides) });
        }
        for polygon in wrapping.polygons()? {
            builder.add_polygon(&polygon);
        }
        let shape = builder.finish()?;
        shape.check_sphere().map(|()| shape)
    }

    /// A guard on all that came before: every side has one twin, and Euler's formula holds.
    fn check_sphere(&self) -> Result<()> {
        let sides: Vec<_> = self.faces.iter().flat_map(|face| &face.sides).collect();
        let has_twin =
            |side: &&FaceSide| sides.iter().filter(|other| other.twin() == **side).count() == 1;
        if sides.iter().all(has_twin)
            && self.vertices.len() + self.faces.len() == sides.len() / 2 + 2
        {
            return Ok(());
        }
        Err(Error::internal("the faces of the hull do not close up"))
    }
}

/// Until `finish`, vertices are numbered as the points are.
struct HullShapeBuilder<'a> {
    sweep: &'a TangentSweep,
    points: &'a Points<'a>,
    shape: HullShape,
}

impl HullShapeBuilder<'_> {
    /// Cuts the curve at every vertex. Returns the walk along each border.
    fn add_arcs(&mut self, borders: &[Border]) -> Result<Vec<Vec<FaceSide>>> {
        let point_at = |cell_side: CellSide, end: usize| {
            self.points.at_event(self.sweep.event(cell_side, end))
        };
        let mut cells_of_arcs: Vec<Vec<usize>> = Vec::new();
        let mut side_along = |cell_sides: &[CellSide]| {
            let ends = [point_at(cell_sides[0], 0), point_at(cell_sides[cell_sides.len() - 1], 1)];
            let [Some(from), Some(to)] = ends else {
                return Err(Error::internal("an arc of the hull ends at no vertex"));
            };
            let (vertices, side) = ([from, to], cell_sides[0].side);
            let mut cells: Vec<_> = cell_sides.iter().map(|cell_side| cell_side.cell).collect();
            if side != LEFT {
                cells.reverse();
            }
            let arc = cells_of_arcs.iter().position(|own| *own == cells).unwrap_or_else(|| {
                let (vertices, pieces) =
                    ([vertices[side], vertices[1 - side]], pieces(self.sweep, &cells));
                self.shape.arcs.push(CurveEdge {
                    curve: self.sweep.curve(cells[0]),
                    vertices,
                    pieces,
                });
                cells_of_arcs.push(cells);
                cells_of_arcs.len() - 1
            });
            Ok(FaceSide { vertices, arc: Some((arc, side)) })
        };
        let walk = |border: &Border| {
            border
                .cell_sides
                .chunk_by(|&cell_side, _| point_at(cell_side, 1).is_none())
                .map(&mut side_along)
                .collect()
        };
        borders.iter().map(walk).collect()
    }

    /// The walk round the face that has these `arcs` among its sides, in the plane of a curve.
    fn plane_face(
        &self,
        curve: &SpaceCurve,
        arcs: &[FaceSide],
        frame: &AffineFrame,
        wrapping: &mut GiftWrapping,
    ) -> Result<Vec<FaceSide>> {
        let plane = curve.plane.as_ref().ok_or_else(|| Error::internal("a face has no plane"))?;
        let mut members = Vec::new();
        for point in 0..self.points.list.len() {
            members.extend(self.points.is_in_plane(point, plane)?.then_some(point));
        }
        let outward = |bits| curve.outward(&frame.centre().map(|c| Ball::exact(c, bits)), bits);
        let mut sides = vec![arcs[0]];
        for _ in &members {
            let from = sides[sides.len() - 1].vertices[1];
            if from == arcs[0].vertices[0] {
                return Ok(sides);
            }
            if let Some(arc) = arcs.iter().find(|arc| arc.vertices[0] == from) {
                sides.push(*arc);
                continue;
            }
            let to = wrapping.corner_after(from, &members, &outward)?;
            sides.extend(wrapping.add_ruling([from, to])?.into_iter().map(FaceSide::straight));
        }
        Err(Error::internal("a plane face of the hull does not close up"))
    }

    /// `None` for a border of a plane face.
    fn lobe(
        &self,
        walks: &[Vec<FaceSide>],
        border: usize,
        opposite: Opposite,
        wrapping: &mut GiftWrapping,
    ) -> Result<Option<ExactFace>> {
        let ends = |walk: &[FaceSide]| [walk[0].vertices[0], walk[walk.len() - 1].vertices[1]];
        let (kind, far, far_ends) = match opposite {
            Opposite::Plane => return Ok(None),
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
            sides.extend(wrapping.add_ruling(ruling)?.into_iter().map(FaceSide::straight));
            parts[2 * half + 1] = sides.len();
        }
        Ok(Some(ExactFace { kind, sides, parts: Some(parts), link: None, hub: None }))
    }

    fn add_polygon(&mut self, vertices: &[usize]) {
        let is_cusp = |&point: &usize| {
            self.points.list[point].events.iter().any(|&event| self.sweep.events[event].is_cusp)
        };
        let kind = match vertices {
            _ if vertices.iter().any(|&point| self.is_end(point)) => FaceType::Endpoint,
            _ if vertices.iter().all(is_cusp) => FaceType::Cuspidal,
            _ => FaceType::Tangent,
        };
        let side =
            |index| FaceSide::straight([vertices[index], vertices[(index + 1) % vertices.len()]]);
        let sides = (0..vertices.len()).map(side).collect();
        self.shape.faces.push(ExactFace::polygon(kind, sides));
    }

    fn is_end(&self, point: usize) -> bool {
        self.points.list[point].events.iter().any(|&event| self.sweep.events[event].is_end)
    }

    /// Drops the points that no face reaches, and numbers the rest in the order of their events.
    fn finish(self) -> Result<HullShape> {
        let Self { sweep, points, mut shape } = self;
        shape.cuts.clone_from(&sweep.cuts);
        shape.factors.clone_from(&points.factors);
        let mut numbers = vec![None; points.list.len()];
        for (index, event) in sweep.events.iter().enumerate() {
            shape.corners.extend(event.is_corner().then(|| event.parameter.clone()));
            let mut sides = shape.faces.iter().flat_map(|face| &face.sides);
            if let Some(point) = points.at_event(index)
                && sides.any(|side| side.vertices[0] == point)
            {
                let number = *numbers[point].get_or_insert(shape.vertices.len());
                shape.vertices.resize(shape.vertices.len().max(number + 1), Vec::new());
                shape.vertices[number].push(event.place());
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
            for bitangent_point in
                arc.pieces.iter_mut().flat_map(|piece| &mut piece.bitangent_points).flatten()
            {
                if let BitangentPoint::Corner(apex) = bitangent_point {
                    renumber(apex)?;
                }
            }
        }
        Ok(shape)
    }
}

/// The cells of an arc, joined across the events at which nothing special happens.
fn pieces(sweep: &TangentSweep, cells: &[usize]) -> Vec<EdgeInterval> {
    let event = |cell: usize, end: usize| &sweep.events[sweep.cells[cell].ends[end]];
    let piece = |cells: &[usize]| EdgeInterval {
        ends: [event(cells[0], 0), event(cells[cells.len() - 1], 1)]
            .map(|end| end.parameter.clone()),
        bitangent_points: sweep.cells[cells[0]].bitangent_points,
    };
    cells.chunk_by(|&cell, _| !event(cell, 1).is_special).map(piece).collect()
}
