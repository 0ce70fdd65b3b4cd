//! The decomposition of the domain, and the partners of the curve on each cell of it.

use num_rational::BigRational;

use super::bisecant::Bisecant;
use super::curve::SpaceCurve;
use super::events::Events;
use super::points::Points;
use super::wedge::{self, LEFT, Partner};
use crate::budget;
use crate::error::{Error, Result};
use crate::parametric::ExactParameter;
use crate::roots::RealAlgebraic;

/// The domain, cut at every event.
pub struct Sweep {
    /// The events.
    pub cuts: Vec<ExactParameter>,
    /// In order, but for those that `split` adds.
    pub stops: Vec<Stop>,
    /// Likewise. The first may start at infinity.
    pub cells: Vec<Cell>,
}

/// An event in the domain.
pub struct Stop {
    pub parameter: ExactParameter,
    /// A corner, infinity, or a root of one of the special polynomials.
    pub is_special: bool,
    pub is_cusp: bool,
    pub is_end: bool,
}

/// An open interval with no event.
#[derive(Clone)]
pub struct Cell {
    /// The stops at its low and high ends.
    pub ends: [usize; 2],
    pub sample: BigRational,
    /// On the left and on the right, if the curve is an edge of the hull here. The index of a
    /// corner is that of its point.
    pub partners: Option<[Partner; 2]>,
}

/// One side of a cell, walked with that side on the left: on the right, the parameter decreases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bank {
    pub cell: usize,
    pub side: usize,
}

impl Sweep {
    /// Also returns the corners, as the first of the hull's points.
    pub fn new<'a>(curve: &'a SpaceCurve, bisecant: &Bisecant) -> Result<(Self, Points<'a>)> {
        let (domain, ends) = (curve.domain(), curve.domain().ends());
        let in_domain = |parameters: Vec<ExactParameter>| -> Result<Vec<ExactParameter>> {
            let kept = parameters.into_iter().map(|t| Ok(domain.contains(&t)?.then_some(t)));
            kept.filter_map(Result::transpose).collect()
        };
        let cusps = in_domain(bisecant.cusps()?)?;
        let corners = ExactParameter::sorted_distinct([&ends[..], &cusps].concat())?;
        let events = Events::new(bisecant, &corners)?;
        // Of equal parameters the first is kept, so each keeps a polynomial of low degree.
        let mut cuts = [corners, in_domain(vec![ExactParameter::Infinity])?].concat();
        for factor in &events.all {
            let roots = RealAlgebraic::roots_of_square_free(factor)?;
            cuts.extend(in_domain(roots.into_iter().map(ExactParameter::Finite).collect())?);
        }
        let cuts = ExactParameter::sorted_distinct(cuts)?;
        let mut stops = Vec::new();
        for parameter in &cuts {
            let is_cusp = parameter.position_in(&cusps)?.is_ok();
            let is_end = parameter.position_in(&ends)?.is_ok();
            let mut is_special = is_cusp || is_end || parameter.finite().is_none();
            for polynomial in &events.special {
                is_special = is_special || parameter.is_root_of(polynomial, 0)?;
            }
            stops.push(Stop { parameter: parameter.clone(), is_special, is_cusp, is_end });
        }
        let mut points = Points::new(curve, events.all);
        for (index, stop) in stops.iter().enumerate().filter(|(_, stop)| stop.is_corner()) {
            points.add(index, stop)?;
        }
        let cells = cells(curve, bisecant, &points.parameters(), &cuts)?;
        Ok((Self { cuts, stops, cells }, points))
    }

    pub fn partner(&self, bank: Bank) -> Option<Partner> {
        self.cells[bank.cell].partners.map(|partners| partners[bank.side])
    }

    /// The stop where a bank is entered (0) or left (1).
    pub fn stop(&self, bank: Bank, end: usize) -> usize {
        self.cells[bank.cell].ends[end ^ bank.side]
    }

    /// The next bank on the same side, unless the domain ends.
    pub fn ahead(&self, bank: Bank) -> Option<Bank> {
        let count = self.cells.len();
        let step = if bank.side == LEFT { 1 } else { count - 1 };
        let next = Bank { cell: (bank.cell + step) % count, ..bank };
        (self.stop(next, 0) == self.stop(bank, 1)).then_some(next)
    }

    /// Cuts a cell at a parameter inside it, and returns the upper part. Samples are left stale.
    pub fn split(&mut self, cell: usize, parameter: ExactParameter) -> usize {
        let mut upper = self.cells[cell].clone();
        (self.cells[cell].ends[1], upper.ends[0]) = (self.stops.len(), self.stops.len());
        self.stops.push(Stop { parameter, is_special: false, is_cusp: false, is_end: false });
        self.cells.push(upper);
        self.cells.len() - 1
    }
}

impl Stop {
    /// Whether a plane can support the curve here without being tangent to it.
    pub fn is_corner(&self) -> bool {
        self.is_cusp || self.is_end
    }
}

fn cells(
    curve: &SpaceCurve,
    bisecant: &Bisecant,
    corners: &[ExactParameter],
    cuts: &[ExactParameter],
) -> Result<Vec<Cell>> {
    let index = |end: &ExactParameter| {
        end.position_in(cuts)?.map_err(|_| Error::internal("a cell does not end at an event"))
    };
    let mut cells = Vec::new();
    for (done, cell) in curve.domain().cells(cuts)?.into_iter().enumerate() {
        budget::report("finding patches", done, cuts.len())?;
        let partners = wedge::partners(curve, bisecant, corners, &cell.sample)?;
        let ends = [index(&cell.from)?, index(&cell.to)?];
        cells.push(Cell { ends, sample: cell.sample, partners });
    }
    Ok(cells)
}
