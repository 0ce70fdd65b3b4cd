//! The decomposition of the domain, and the bitangent points of the curve on each cell of it.

use num_rational::BigRational;

use super::bisecant::Bisecant;
use super::curve::SpaceCurve;
use super::events::{EventPolynomials, HullEvent};
use super::points::Points;
use super::supporting_cone::{self, BitangentPoint, LEFT};
use crate::budget;
use crate::error::{Error, Result};
use crate::parametric::ExactParameter;
use crate::roots::RealAlgebraic;

/// The domain, cut at every event.
pub struct TangentSweep {
    /// The parameters of the events, in order.
    pub cuts: Vec<ExactParameter>,
    /// In order, but for those that `split` adds.
    pub events: Vec<HullEvent>,
    /// Likewise. The first may start at infinity.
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
    /// Also returns the corners, as the first of the hull's points.
    pub fn new<'a>(curve: &'a SpaceCurve, bisecant: &Bisecant) -> Result<(Self, Points<'a>)> {
        let (domain, ends) = (curve.domain(), curve.domain().ends());
        let in_domain = |parameters: Vec<ExactParameter>| -> Result<Vec<ExactParameter>> {
            let kept = parameters.into_iter().map(|t| Ok(domain.contains(&t)?.then_some(t)));
            kept.filter_map(Result::transpose).collect()
        };
        let cusps = in_domain(bisecant.cusps()?)?;
        let corners = ExactParameter::sorted_distinct([&ends[..], &cusps].concat())?;
        let eliminants = EventPolynomials::new(bisecant, &corners)?;
        // Of equal parameters the first is kept, so each keeps a polynomial of low degree.
        let mut cuts = [corners, in_domain(vec![ExactParameter::Infinity])?].concat();
        for factor in &eliminants.all {
            let roots = RealAlgebraic::roots_of_square_free(factor)?;
            cuts.extend(in_domain(roots.into_iter().map(ExactParameter::Finite).collect())?);
        }
        let cuts = ExactParameter::sorted_distinct(cuts)?;
        let mut events = Vec::new();
        for parameter in &cuts {
            let is_cusp = parameter.position_in(&cusps)?.is_ok();
            let is_end = parameter.position_in(&ends)?.is_ok();
            let mut is_special = is_cusp || is_end || parameter.finite().is_none();
            for polynomial in &eliminants.special {
                is_special = is_special || parameter.is_root_of(polynomial, 0)?;
            }
            events.push(HullEvent { parameter: parameter.clone(), is_special, is_cusp, is_end });
        }
        let mut points = Points::new(curve, eliminants.all);
        for (index, event) in events.iter().enumerate().filter(|(_, event)| event.is_corner()) {
            points.add(index, event)?;
        }
        let cells = cells(curve, bisecant, &points.parameters(), &cuts)?;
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
        let next = CellSide { cell: (cell_side.cell + step) % count, ..cell_side };
        (self.event(next, 0) == self.event(cell_side, 1)).then_some(next)
    }

    /// Cuts a cell at a parameter inside it, and returns the upper part. Samples are left stale.
    pub fn split(&mut self, cell: usize, parameter: ExactParameter) -> usize {
        let mut upper = self.cells[cell].clone();
        (self.cells[cell].ends[1], upper.ends[0]) = (self.events.len(), self.events.len());
        self.events.push(HullEvent { parameter, is_special: false, is_cusp: false, is_end: false });
        self.cells.push(upper);
        self.cells.len() - 1
    }
}

fn cells(
    curve: &SpaceCurve,
    bisecant: &Bisecant,
    corners: &[ExactParameter],
    cuts: &[ExactParameter],
) -> Result<Vec<TangentSweepCell>> {
    let index = |end: &ExactParameter| {
        end.position_in(cuts)?.map_err(|_| Error::internal("a cell does not end at an event"))
    };
    let mut cells = Vec::new();
    for (done, cell) in curve.domain().cells(cuts)?.into_iter().enumerate() {
        budget::report("finding patches", done, cuts.len())?;
        let bitangent_points =
            supporting_cone::bitangent_points(curve, bisecant, corners, &cell.sample)?;
        let ends = [index(&cell.from)?, index(&cell.to)?];
        cells.push(TangentSweepCell { ends, sample: cell.sample, bitangent_points });
    }
    Ok(cells)
}
