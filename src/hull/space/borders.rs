//! Maximal walks along the curve that have one patch on their left.
//!
//! A border keeps to one side of the curve, except where the ruling is the tangent: there the edge
//! of the hull may fade out, and the border turns back along the other side. The partner is a fixed
//! corner, or runs backwards along a border of its own, the *mirror*.

use std::cell::OnceCell;

use num_rational::BigRational;
use num_traits::One;

use super::bisecant::Bisecant;
use super::curve::SpaceCurve;
use super::junction::{Junction, Limit};
use super::points::Points;
use super::sweep::{Bank, Sweep};
use super::wedge::{LEFT, Partner, branches, far_side};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::precisions;
use crate::once::get_or_try;
use crate::parametric::ExactParameter;
use crate::roots::{Real, RealAlgebraic, search, separators};

/// One of the two curved borders of a patch, or the only one of a cone.
pub struct Border {
    /// In the order of the walk.
    pub banks: Vec<Bank>,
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
    /// The bank at its start (0) or at its finish (1).
    pub fn outermost(&self, end: usize) -> Bank {
        self.banks[end * (self.banks.len() - 1)]
    }
}

/// Finds every border, and adds their ends and turning points to `points`.
pub fn borders(
    curve: &SpaceCurve,
    bisecant: &Bisecant,
    sweep: &mut Sweep,
    points: &mut Points,
) -> Result<Vec<Border>> {
    let junctions = sweep.stops.iter().map(|_| OnceCell::new()).collect();
    let tracer = Tracer { curve, bisecant, sweep, junctions };
    let (walks, is_ring) = tracer.walks(points)?;
    let (mut borders, mut seam) = (Vec::new(), None);
    for banks in &walks {
        let opposite = match sweep.partner(banks[0]) {
            Some(Partner::Corner(apex)) => Opposite::Apex(apex),
            _ => {
                let ruling = tracer.ruling(banks[0])?;
                let mirror = walks.iter().position(|walk| walk.contains(&ruling[1].0));
                seam = is_ring.then_some(ruling);
                Opposite::Mirror(mirror.ok_or_else(unmatched)?)
            }
        };
        borders.push(Border { banks: banks.clone(), opposite });
    }
    for (bank, parameter) in seam.into_iter().flatten() {
        open_ring(&mut borders, sweep, bank, parameter);
    }
    for (index, border) in borders.iter().enumerate() {
        if let Opposite::Mirror(other) = border.opposite
            && (other == index || borders[other].opposite != Opposite::Mirror(index))
        {
            return Err(unmatched());
        }
        for run in border.banks.chunk_by(|a, b| a.side == b.side) {
            for stop in [sweep.stop(run[0], 0), sweep.stop(run[run.len() - 1], 1)] {
                points.add(stop, &sweep.stops[stop])?;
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
fn open_ring(borders: &mut [Border], sweep: &mut Sweep, bank: Bank, parameter: ExactParameter) {
    let upper = sweep.split(bank.cell, parameter);
    for Border { banks, .. } in borders {
        for side in 0..2 {
            if let Some(place) = banks.iter().position(|&own| own == Bank { side, ..bank }) {
                banks.insert(place + usize::from(side == LEFT), Bank { cell: upper, side });
            }
        }
        let first = if bank.side == LEFT { Bank { cell: upper, ..bank } } else { bank };
        let place = banks.iter().position(|&own| own == first);
        banks.rotate_left(place.unwrap_or(0));
    }
}

struct Tracer<'a> {
    curve: &'a SpaceCurve,
    bisecant: &'a Bisecant,
    sweep: &'a Sweep,
    /// For each stop.
    junctions: Vec<OnceCell<Junction>>,
}

impl Tracer<'_> {
    /// Also says whether they are closed. If one is, the whole hull is a ring between two.
    fn walks(&self, points: &Points) -> Result<(Vec<Vec<Bank>>, bool)> {
        let cells = 0..self.sweep.cells.len();
        let banks = cells.flat_map(|cell| [0, 1].map(|side| Bank { cell, side }));
        let mut links = Vec::new();
        for bank in banks.filter(|&bank| self.sweep.partner(bank).is_some()) {
            budget::report("joining patches", bank.cell, self.sweep.cells.len())?;
            links.push((bank, self.successor(bank, points)?));
        }
        let is_head = |links: &[(Bank, Option<Bank>)], index: usize| {
            links.iter().all(|link| link.1 != Some(links[index].0))
        };
        let (mut walks, mut is_ring) = (Vec::new(), false);
        while !links.is_empty() {
            let mut place = (0..links.len()).find(|&index| is_head(&links, index));
            is_ring |= place.is_none();
            place.get_or_insert(0);
            let mut walk = Vec::new();
            while let Some((bank, next)) = place.map(|place| links.remove(place)) {
                walk.push(bank);
                place = links.iter().position(|link| Some(link.0) == next);
            }
            walks.push(walk);
        }
        if is_ring && walks.len() != 2 { Err(unmatched()) } else { Ok((walks, is_ring)) }
    }

    /// The bank along which the patch goes on, if it does.
    fn successor(&self, bank: Bank, points: &Points) -> Result<Option<Bank>> {
        let stop = &self.sweep.stops[self.sweep.stop(bank, 1)];
        let back = Bank { side: 1 - bank.side, ..bank };
        for next in self.sweep.ahead(bank).into_iter().chain([back]) {
            let goes_on = match (self.sweep.partner(bank), self.sweep.partner(next)) {
                (Some(Partner::Corner(apex)), Some(Partner::Corner(other))) => {
                    apex == other && !points.is_at(apex, &stop.parameter)?
                }
                (Some(Partner::Branch(own)), Some(Partner::Branch(other))) if !stop.is_special => {
                    own == other
                }
                (Some(Partner::Branch(own)), Some(Partner::Branch(other))) => {
                    let (junction, limit) = self.limit(bank, own, 1)?;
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

    /// The limit of a branch where a bank is entered (0) or left (1).
    fn limit(&self, bank: Bank, branch: usize, end: usize) -> Result<(&Junction, Limit)> {
        let stop = self.sweep.stop(bank, end);
        let make = || Junction::new(self.bisecant, &self.sweep.stops[stop].parameter);
        let junction = get_or_try(&self.junctions[stop], make)?;
        let sample = &self.sweep.cells[bank.cell].sample;
        Ok((junction, junction.limit(branch, sample, end != bank.side)?))
    }

    /// The two ends of some ruling from a bank whose partner moves, neither at an event.
    fn ruling(&self, bank: Bank) -> Result<[(Bank, ExactParameter); 2]> {
        let Some(Partner::Branch(branch)) = self.sweep.partner(bank) else {
            return Err(unmatched());
        };
        let (cells, stops) = (&self.sweep.cells, &self.sweep.stops);
        let mut next = cells[bank.cell].sample.clone();
        precisions(32, |bits| {
            let t = ExactParameter::Finite(branches(self.bisecant, &next)?.swap_remove(branch));
            let s = next.clone();
            next = match stops[cells[bank.cell].ends[1]].parameter.finite() {
                Some(high) => {
                    let low = RealAlgebraic::from(s.clone());
                    separators(&[&low as &dyn Real, high])?[1].to_rational()
                }
                None => &s + BigRational::one(),
            };
            let s = ExactParameter::from(s);
            let side = far_side(self.curve, [&s, &t], bank.side, bits)?;
            let place = search(stops.len(), &|index| stops[index].parameter.compare(&t))?;
            let cell = cells.iter().position(|cell| Err(cell.ends[1]) == place);
            Ok(cell.zip(side).map(|(cell, side)| [(bank, s), (Bank { cell, side }, t)]))
        })
    }
}
