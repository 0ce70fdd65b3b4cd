//! The decomposition of the domain, and the bitangent points of the curve on each cell of it.

use std::cell::OnceCell;
use std::rc::Rc;

use num_rational::BigRational;

use super::bisecant::{Bisecant, Bisecants};
use super::curve::{CurvePlace, SpaceCurve};
use super::events::{EventPolynomials, HullEvent};
use super::frame::AffineFrame;
use super::normal_search::tritangent_events;
use super::points::Points;
use super::supporting_cone::{self, BitangentPoint, LEFT, PencilSection};
use super::tritangent::EliminatedEvents;
use crate::budget;
use crate::error::{Error, Result};
use crate::once::get_or_try;
use crate::parametric::ExactParameter;
use crate::roots::RealAlgebraic;

/// Below this degree, the eliminant of the tritangent planes costs less than a search for them.
const SEARCHED_DEGREE: usize = 8;

/// The domain, cut at every event.
pub struct TangentSweep {
    /// For one curve: the parameters of the events, in order.
    pub cuts: Vec<ExactParameter>,

    pub events: Vec<HullEvent>,
    /// In order along each curve, but for those that `split` adds. The first may start at infinity.
    pub cells: Vec<TangentSweepCell>,
}

/// An open interval with no event.
#[derive(Clone)]
pub struct TangentSweepCell {
    /// The events at its low and high ends.
    pub ends: [usize; 2],
    pub sample: BigRational,
    /// On the left and on the right, if the curve is an edge of the hull here. The index of a
    /// corner is that of its point.
    pub bitangent_points: Option<[BitangentPoint; 2]>,
}

/// One side of a cell, walked with that side on the left: on the right, the parameter decreases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellSide {
    pub cell: usize,
    pub side: usize,
}

impl TangentSweep {
    /// For one curve. Also returns the corners, as the first of the hull's points.
    pub fn new<'a>(
        curves: &'a [SpaceCurve],
        bisecants: &Bisecants,
        bisecant: &Bisecant,
        frame: &AffineFrame,
    ) -> Result<(Self, Points<'a>)> {
        let ends = curves[0].domain().ends();
        let in_domain = |parameters| curves[0].in_domain(parameters);
        let cusps = in_domain(bisecant.cusps()?)?;
        let corners = ExactParameter::sorted_distinct([&ends[..], &cusps].concat())?;
        let mut tritangents = None;
        if curves[0].degree >= SEARCHED_DEGREE {
            let eliminated = eliminated_events(&curves[0], bisecant);
            tritangents = tritangent_events(&curves[0], frame, bisecant.cusps()?, &eliminated)?;
        }
        let eliminants =
            EventPolynomials::new(&curves[0], bisecant, &corners, tritangents.is_none())?;
        // Of equal parameters the first is kept, so each keeps a polynomial of low degree.
        let mut cuts = [corners, in_domain(vec![ExactParameter::Infinity])?].concat();
        for factor in &eliminants.all {
            let roots = RealAlgebraic::roots_of_square_free(factor)?;
            cuts.extend(in_domain(roots.into_iter().map(ExactParameter::Finite).collect())?);
        }
        cuts.extend(eliminants.at_angles);
        cuts.extend(in_domain(tritangents.unwrap_or_default())?);
        let cuts = ExactParameter::sorted_distinct(cuts)?;
        let mut events = Vec::new();
        for parameter in &cuts {
            let is_cusp = parameter.position_in(&cusps)?.is_ok();
            let is_end = parameter.position_in(&ends)?.is_ok();
            let mut is_special = is_cusp || is_end || parameter.finite().is_none();
            for polynomial in &eliminants.special {
                is_special = is_special || parameter.is_root_of(polynomial, 0)?;
            }
            events.push(HullEvent {
                curve: 0,
                parameter: parameter.clone(),
                is_special,
                is_cusp,
                is_end,
            });
        }
        let mut points = Points::new(curves, eliminants.all);
        for (index, event) in events.iter().enumerate().filter(|(_, event)| event.is_corner()) {
            points.add(index, event)?;
        }
        let cells = cells(curves, bisecants, bisecant, &points.places(), &cuts)?;
        Ok((Self { cuts, events, cells }, points))
    }

    pub fn bitangent_point(&self, cell_side: CellSide) -> Option<BitangentPoint> {
        self.cells[cell_side.cell]
            .bitangent_points
            .map(|bitangent_points| bitangent_points[cell_side.side])
    }

    /// The event where a cell side is entered (0) or left (1).
    pub fn event(&self, cell_side: CellSide, end: usize) -> usize {
        self.cells[cell_side.cell].ends[end ^ cell_side.side]
    }

    /// The same side of the next cell of the walk, unless the domain ends.
    pub fn ahead(&self, cell_side: CellSide) -> Option<CellSide> {
        let count = self.cells.len();
        let step = if cell_side.side == LEFT { 1 } else { count - 1 };
        let cells = (1..=count).map(|steps| (cell_side.cell + steps * step) % count);
        cells
            .map(|cell| CellSide { cell, ..cell_side })
            .find(|&next| self.event(next, 0) == self.event(cell_side, 1))
    }

    /// The curve that a cell is part of.
    pub fn curve(&self, cell: usize) -> usize {
        self.events[self.cells[cell].ends[0]].curve
    }

    /// The cell that holds a finite parameter, unless that is an event or out of the domain.
    pub fn cell_holding(&self, place: &CurvePlace) -> Result<Option<usize>> {
        for cell in (0..self.cells.len()).filter(|&cell| self.curve(cell) == place.curve) {
            let [low, high] = self.cells[cell].ends.map(|end| &self.events[end].parameter);
            if place.at.compare(high)?.is_lt()
                && (low.finite().is_none() || low.compare(&place.at)?.is_lt())
            {
                return Ok(Some(cell));
            }
        }
        Ok(None)
    }

    /// Cuts a cell at a parameter inside it, and returns the upper part. Samples are left stale.
    pub fn split(&mut self, cell: usize, parameter: ExactParameter) -> usize {
        let (mut upper, curve) = (self.cells[cell].clone(), self.curve(cell));
        (self.cells[cell].ends[1], upper.ends[0]) = (self.events.len(), self.events.len());
        self.events.push(HullEvent {
            curve,
            parameter,
            is_special: false,
            is_cusp: false,
            is_end: false,
        });
        self.cells.push(upper);
        self.cells.len() - 1
    }
}

/// Computes nothing yet.
pub fn eliminated_events(curve: &SpaceCurve, bisecant: &Bisecant) -> EliminatedEvents {
    let (curve, bisecant, roots) = (curve.clone(), bisecant.clone(), OnceCell::new());
    Rc::new(move || {
        let eliminate = || {
            let mut roots = Vec::new();
            for factor in EventPolynomials::new(&curve, &bisecant, &[], true)?.all {
                roots.extend(RealAlgebraic::roots_of_square_free(&factor)?);
            }
            RealAlgebraic::sorted_distinct(roots)
        };
        get_or_try(&roots, eliminate).cloned()
    })
}

fn cells(
    curves: &[SpaceCurve],
    bisecants: &Bisecants,
    bisecant: &Bisecant,
    corners: &[CurvePlace],
    cuts: &[ExactParameter],
) -> Result<Vec<TangentSweepCell>> {
    let index = |end: &ExactParameter| {
        end.position_in(cuts)?.map_err(|_| Error::internal("a cell does not end at an event"))
    };
    let mut cells = Vec::new();
    for (done, cell) in curves[0].domain().cells(cuts)?.into_iter().enumerate() {
        budget::report("finding patches", done, cuts.len())?;
        let contacts = supporting_cone::contacts(curves, bisecants, corners, 0, &cell.sample)?;
        let section = PencilSection::of_own(bisecant, &cell.sample)?;
        let here = CurvePlace { curve: 0, at: cell.sample.clone().into() };
        let bitangent_points = supporting_cone::judge(curves, vec![section], contacts)?
            .bitangent_points(curves, &here)?;
        let ends = [index(&cell.from)?, index(&cell.to)?];
        cells.push(TangentSweepCell { ends, sample: cell.sample, bitangent_points });
    }
    Ok(cells)
}
