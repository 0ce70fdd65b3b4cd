//! Maximal walks along the curve that have one patch on their left.
//!
//! A border keeps to one side of the curve, except where the ruling is the tangent: there the edge
//! of the hull may fade out, and the border turns back along the other side. The bitangent point is
//! a fixed corner, or runs backwards along a border of its own, the *mirror*.

use std::cell::OnceCell;

use num_rational::BigRational;
use num_traits::One;

use super::bisecant::Bisecant;
use super::curve::SpaceCurve;
use super::junction::{Junction, Limit};
use super::points::Points;
use super::supporting_cone::{BitangentPoint, LEFT, branches, far_side};
use super::sweep::{CellSide, TangentSweep};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::precisions;
use crate::once::get_or_try;
use crate::parametric::ExactParameter;
use crate::roots::{Real, RealAlgebraic, search, separators};

/// One of the two curved borders of a patch, or the only one of a cone.
pub struct Border {
    /// In the order of the walk.
    pub cell_sides: Vec<CellSide>,
    pub opposite: Opposite,
}

/// What is across a patch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opposite {
    /// The point of this index.
    Apex(usize),
    /// The border of this index.
    Mirror(usize),
}

impl Border {
    /// The cell side at its start (0) or at its finish (1).
    pub fn outermost(&self, end: usize) -> CellSide {
        self.cell_sides[end * (self.cell_sides.len() - 1)]
    }
}

/// Finds every border, and adds their ends and turning points to `points`.
pub fn borders(
    curve: &SpaceCurve,
    bisecant: &Bisecant,
    sweep: &mut TangentSweep,
    points: &mut Points,
) -> Result<Vec<Border>> {
    let junctions = sweep.events.iter().map(|_| OnceCell::new()).collect();
    let tracer = BorderTracer { curve, bisecant, sweep, junctions };
    let (walks, is_ring) = tracer.walks(points)?;
    let (mut borders, mut seam) = (Vec::new(), None);
    for cell_sides in &walks {
        let opposite = match sweep.bitangent_point(cell_sides[0]) {
            Some(BitangentPoint::Corner(apex)) => Opposite::Apex(apex),
            _ => {
                let ruling = tracer.ruling(cell_sides[0])?;
                let mirror = walks.iter().position(|walk| walk.contains(&ruling[1].0));
                seam = is_ring.then_some(ruling);
                Opposite::Mirror(mirror.ok_or_else(unmatched)?)
            }
        };
        borders.push(Border { cell_sides: cell_sides.clone(), opposite });
    }
    for (cell_side, parameter) in seam.into_iter().flatten() {
        open_ring(&mut borders, sweep, cell_side, parameter);
    }
    for (index, border) in borders.iter().enumerate() {
        if let Opposite::Mirror(other) = border.opposite
            && (other == index || borders[other].opposite != Opposite::Mirror(index))
        {
            return Err(unmatched());
        }
        for run in border.cell_sides.chunk_by(|a, b| a.side == b.side) {
            for event in [sweep.event(run[0], 0), sweep.event(run[run.len() - 1], 1)] {
                points.add(event, &sweep.events[event])?;
            }
        }
    }
    Ok(borders)
}

fn unmatched() -> Error {
    Error::internal("the two borders of a patch do not match")
}

/// A hull like the oloid is one patch, a ring between two closed borders. It is cut open along a
/// ruling, so that it is bounded by one walk. This makes one border start at an end of the ruling.
fn open_ring(
    borders: &mut [Border],
    sweep: &mut TangentSweep,
    cell_side: CellSide,
    parameter: ExactParameter,
) {
    let upper = sweep.split(cell_side.cell, parameter);
    for Border { cell_sides, .. } in borders {
        for side in 0..2 {
            if let Some(place) =
                cell_sides.iter().position(|&own| own == CellSide { side, ..cell_side })
            {
                cell_sides
                    .insert(place + usize::from(side == LEFT), CellSide { cell: upper, side });
            }
        }
        let first =
            if cell_side.side == LEFT { CellSide { cell: upper, ..cell_side } } else { cell_side };
        let place = cell_sides.iter().position(|&own| own == first);
        cell_sides.rotate_left(place.unwrap_or(0));
    }
}

struct BorderTracer<'a> {
    curve: &'a SpaceCurve,
    bisecant: &'a Bisecant,
    sweep: &'a TangentSweep,
    /// For each event.
    junctions: Vec<OnceCell<Junction>>,
}

impl BorderTracer<'_> {
    /// Also says whether they are closed. If one is, the whole hull is a ring between two.
    fn walks(&self, points: &Points) -> Result<(Vec<Vec<CellSide>>, bool)> {
        let cells = 0..self.sweep.cells.len();
        let cell_sides = cells.flat_map(|cell| [0, 1].map(|side| CellSide { cell, side }));
        let mut links = Vec::new();
        for cell_side in
            cell_sides.filter(|&cell_side| self.sweep.bitangent_point(cell_side).is_some())
        {
            budget::report("joining patches", cell_side.cell, self.sweep.cells.len())?;
            links.push((cell_side, self.successor(cell_side, points)?));
        }
        let is_head = |links: &[(CellSide, Option<CellSide>)], index: usize| {
            links.iter().all(|link| link.1 != Some(links[index].0))
        };
        let (mut walks, mut is_ring) = (Vec::new(), false);
        while !links.is_empty() {
            let mut place = (0..links.len()).find(|&index| is_head(&links, index));
            is_ring |= place.is_none();
            place.get_or_insert(0);
            let mut walk = Vec::new();
            while let Some((cell_side, next)) = place.map(|place| links.remove(place)) {
                walk.push(cell_side);
                place = links.iter().position(|link| Some(link.0) == next);
            }
            walks.push(walk);
        }
        if is_ring && walks.len() != 2 { Err(unmatched()) } else { Ok((walks, is_ring)) }
    }

    /// The cell side along which the patch goes on, if it does.
    fn successor(&self, cell_side: CellSide, points: &Points) -> Result<Option<CellSide>> {
        let event = &self.sweep.events[self.sweep.event(cell_side, 1)];
        let back = CellSide { side: 1 - cell_side.side, ..cell_side };
        for next in self.sweep.ahead(cell_side).into_iter().chain([back]) {
            let goes_on =
                match (self.sweep.bitangent_point(cell_side), self.sweep.bitangent_point(next)) {
                    (Some(BitangentPoint::Corner(apex)), Some(BitangentPoint::Corner(other))) => {
                        apex == other && !points.is_at(apex, &event.parameter)?
                    }
                    (Some(BitangentPoint::Branch(own)), Some(BitangentPoint::Branch(other)))
                        if !event.is_special =>
                    {
                        own == other
                    }
                    (Some(BitangentPoint::Branch(own)), Some(BitangentPoint::Branch(other))) => {
                        let (junction, limit) = self.limit(cell_side, own, 1)?;
                        limit == self.limit(next, other, 0)?.1
                            && !junction.ends_patch(self.curve, self.bisecant, limit)?
                    }
                    _ => false,
                };
            if goes_on {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    /// The limit of a branch where a cell side is entered (0) or left (1).
    fn limit(&self, cell_side: CellSide, branch: usize, end: usize) -> Result<(&Junction, Limit)> {
        let event = self.sweep.event(cell_side, end);
        let make = || Junction::new(self.bisecant, &self.sweep.events[event].parameter);
        let junction = get_or_try(&self.junctions[event], make)?;
        let sample = &self.sweep.cells[cell_side.cell].sample;
        Ok((junction, junction.limit(branch, sample, end != cell_side.side)?))
    }

    /// The two ends of some ruling from a cell side whose bitangent point moves, neither at an event.
    fn ruling(&self, cell_side: CellSide) -> Result<[(CellSide, ExactParameter); 2]> {
        let Some(BitangentPoint::Branch(branch)) = self.sweep.bitangent_point(cell_side) else {
            return Err(unmatched());
        };
        let (cells, events) = (&self.sweep.cells, &self.sweep.events);
        let mut next = cells[cell_side.cell].sample.clone();
        precisions(32, |bits| {
            let t = ExactParameter::Finite(branches(self.bisecant, &next)?.swap_remove(branch));
            let s = next.clone();
            next = match events[cells[cell_side.cell].ends[1]].parameter.finite() {
                Some(high) => {
                    let low = RealAlgebraic::from(s.clone());
                    separators(&[&low as &dyn Real, high])?[1].to_rational()
                }
                None => &s + BigRational::one(),
            };
            let s = ExactParameter::from(s);
            let side = far_side(self.curve, [&s, &t], cell_side.side, bits)?;
            let place = search(events.len(), &|index| events[index].parameter.compare(&t))?;
            let cell = cells.iter().position(|cell| Err(cell.ends[1]) == place);
            Ok(cell.zip(side).map(|(cell, side)| [(cell_side, s), (CellSide { cell, side }, t)]))
        })
    }
}
