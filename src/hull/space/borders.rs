//! Maximal walks along the curve that have one patch on their left.
//!
//! A border keeps to one side of the curve, except where the ruling is the tangent: there the edge
//! of the hull may fade out, and the border turns back along the other side. The bitangent point is
//! a fixed corner, or runs backwards along a border of its own, the *mirror*. The curved sides of a
//! plane face are borders too.

use std::cell::RefCell;
use std::rc::Rc;

use num_rational::BigRational;
use num_traits::One;

use super::bisecant::Bisecants;
use super::curve::{CurvePlace, SpaceCurve};
use super::junction::{Junction, Limit};
use super::points::Points;
use super::supporting_cone::{BitangentPoint, LEFT, branches, far_side};
use super::sweep::{CellSide, TangentSweep};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::precisions;

use crate::parametric::ExactParameter;
use crate::roots::{Real, RealAlgebraic, separators};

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
    /// Nothing: the face is in the plane of the curve.
    Plane,
}

impl Border {
    /// The cell side at its start (0) or at its finish (1).
    pub fn outermost(&self, end: usize) -> CellSide {
        self.cell_sides[end * (self.cell_sides.len() - 1)]
    }
}

/// Finds every border, and adds their ends and turning points to `points`.
pub fn borders(
    curves: &[SpaceCurve],
    bisecants: &Bisecants,
    sweep: &mut TangentSweep,
    points: &mut Points,
) -> Result<Vec<Border>> {
    let tracer = BorderTracer { curves, bisecants, sweep, junctions: RefCell::default() };
    let (walks, open) = tracer.walks(points)?;
    let (mut borders, mut seams) = (Vec::new(), Vec::new());
    for (index, cell_sides) in walks.iter().enumerate() {
        let opposite = match sweep.bitangent_point(cell_sides[0]) {
            Some(BitangentPoint::Corner(apex)) => Opposite::Apex(apex),
            Some(BitangentPoint::Plane) => Opposite::Plane,
            _ => {
                let ruling = tracer.ruling(cell_sides[0])?;
                let mirror = walks.iter().position(|walk| walk.contains(&ruling[1].0));
                let mirror = mirror
                    .filter(|&mirror| (mirror < open) == (index < open))
                    .ok_or_else(unmatched)?;
                seams.extend((index >= open && mirror < index).then_some(ruling));
                Opposite::Mirror(mirror)
            }
        };
        borders.push(Border { cell_sides: cell_sides.clone(), opposite });
    }
    for (cell_side, place) in seams.into_iter().flatten() {
        open_ring(&mut borders, sweep, cell_side.side, &place)?;
    }
    // A closed border with no mirror may start anywhere, so it waits for the vertices of the others.
    let turn = |index: usize, border: &Border| match border.opposite {
        Opposite::Apex(_) if index >= open => 1,
        Opposite::Plane if index >= open => 2,
        _ => 0,
    };
    for (round, index) in (0..3).flat_map(|round| (0..walks.len()).map(move |index| (round, index)))
    {
        if turn(index, &borders[index]) != round {
            continue;
        }
        if let Opposite::Mirror(other) = borders[index].opposite
            && (other == index || borders[other].opposite != Opposite::Mirror(index))
        {
            return Err(unmatched());
        }
        let cell_sides = &mut borders[index].cell_sides;
        if round > 0 {
            let start = |test: &dyn Fn(usize) -> bool| {
                cell_sides.iter().position(|&own| test(sweep.event(own, 0)))
            };
            let start = start(&|event| points.at_event(event).is_some())
                .or_else(|| start(&|event| sweep.events[event].parameter.finite().is_none()));
            cell_sides.rotate_left(start.unwrap_or(0));
        }
        for run in cell_sides.chunk_by(|a, b| a.side == b.side) {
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

/// A patch may be, as on the oloid, a ring between two closed borders. It is cut open along a
/// ruling, so that it is bounded by one walk. This makes one border start at an end of the ruling.
fn open_ring(
    borders: &mut [Border],
    sweep: &mut TangentSweep,
    side: usize,
    place: &CurvePlace,
) -> Result<()> {
    if let Some(cell) = sweep.cell_holding(place)? {
        let upper = sweep.split(cell, place.at.clone());
        for Border { cell_sides, .. } in borders.iter_mut() {
            for side in 0..2 {
                if let Some(at) = cell_sides.iter().position(|&own| own == CellSide { cell, side })
                {
                    cell_sides
                        .insert(at + usize::from(side == LEFT), CellSide { cell: upper, side });
                }
            }
        }
    }
    for Border { cell_sides, .. } in borders {
        for (at, &own) in cell_sides.iter().enumerate() {
            let start = &sweep.events[sweep.event(own, 0)];
            if own.side == side
                && start.curve == place.curve
                && start.parameter.compare(&place.at)?.is_eq()
            {
                cell_sides.rotate_left(at);
                return Ok(());
            }
        }
    }
    Err(unmatched())
}

struct BorderTracer<'a> {
    curves: &'a [SpaceCurve],
    bisecants: &'a Bisecants,
    sweep: &'a TangentSweep,
    /// For an event and a far curve.
    junctions: RefCell<Vec<([usize; 2], Rc<Junction>)>>,
}

impl BorderTracer<'_> {
    /// Also says how many are open. The rest, which come last, are closed.
    fn walks(&self, points: &Points) -> Result<(Vec<Vec<CellSide>>, usize)> {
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
        let (mut walks, mut open) = (Vec::new(), 0);
        while !links.is_empty() {
            let mut place = (0..links.len()).find(|&index| is_head(&links, index));
            open += usize::from(place.is_some());
            place.get_or_insert(0);
            let mut walk = Vec::new();
            while let Some((cell_side, next)) = place.map(|place| links.remove(place)) {
                walk.push(cell_side);
                place = links.iter().position(|link| Some(link.0) == next);
            }
            walks.push(walk);
        }
        Ok((walks, open))
    }

    /// The cell side along which the patch goes on, if it does.
    fn successor(&self, cell_side: CellSide, points: &Points) -> Result<Option<CellSide>> {
        let event = &self.sweep.events[self.sweep.event(cell_side, 1)];
        let back = CellSide { side: 1 - cell_side.side, ..cell_side };
        for next in self.sweep.ahead(cell_side).into_iter().chain([back]) {
            let goes_on =
                match (self.sweep.bitangent_point(cell_side), self.sweep.bitangent_point(next)) {
                    (Some(BitangentPoint::Corner(apex)), Some(BitangentPoint::Corner(other))) => {
                        apex == other && !points.is_at(apex, &event.place())?
                    }
                    (Some(BitangentPoint::Plane), Some(BitangentPoint::Plane)) => next != back,
                    (
                        Some(BitangentPoint::Branch(far, own)),
                        Some(BitangentPoint::Branch(same, other)),
                    ) if far == same => {
                        if event.is_special {
                            let (junction, limit) = self.limit(cell_side, [far, own], 1)?;
                            let curves = [event.curve, far].map(|curve| &self.curves[curve]);
                            limit == self.limit(next, [far, other], 0)?.1
                                && !junction.ends_patch(curves, self.bisecants.alone(), limit)?
                        } else {
                            own == other
                        }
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
    fn limit(
        &self,
        cell_side: CellSide,
        [far, branch]: [usize; 2],
        end: usize,
    ) -> Result<(Rc<Junction>, Limit)> {
        let key = [self.sweep.event(cell_side, end), far];
        let mut junctions = self.junctions.borrow_mut();
        let known =
            junctions.iter().position(|junction| junction.0 == key).unwrap_or(junctions.len());
        if known == junctions.len() {
            let event = &self.sweep.events[key[0]];
            junctions.push((
                key,
                Rc::new(Junction::new(
                    self.bisecants.of_branch(event.curve, far)?,
                    &event.parameter,
                )?),
            ));
        }
        let (junction, sample) = (&junctions[known].1, &self.sweep.cells[cell_side.cell].sample);
        Ok((junction.clone(), junction.limit(branch, sample, end != cell_side.side)?))
    }

    /// The two ends of some ruling from a cell side whose bitangent point moves, neither at an event.
    fn ruling(&self, cell_side: CellSide) -> Result<[(CellSide, CurvePlace); 2]> {
        let Some(BitangentPoint::Branch(far, branch)) = self.sweep.bitangent_point(cell_side)
        else {
            return Err(unmatched());
        };
        let (cells, events) = (&self.sweep.cells, &self.sweep.events);
        let curve = self.sweep.curve(cell_side.cell);
        let mut next = cells[cell_side.cell].sample.clone();
        precisions(32, |bits| {
            let t = branches(self.bisecants.of_branch(curve, far)?, &next)?.swap_remove(branch);
            let t = CurvePlace { curve: far, at: ExactParameter::Finite(t) };
            let s = next.clone();
            next = match events[cells[cell_side.cell].ends[1]].parameter.finite() {
                Some(high) => {
                    let low = RealAlgebraic::from(s.clone());
                    separators(&[&low as &dyn Real, high])?[1].to_rational()
                }
                None => &s + BigRational::one(),
            };
            let s = CurvePlace { curve, at: s.into() };
            let side = far_side(self.curves, [&s, &t], cell_side.side, bits)?;
            let cell = self.sweep.cell_holding(&t)?;
            Ok(cell.zip(side).map(|(cell, side)| [(cell_side, s), (CellSide { cell, side }, t)]))
        })
    }
}
