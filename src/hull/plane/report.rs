//! From the exact boundary to plain data.

use std::rc::Rc;

use num_traits::{One, Signed};

use super::result::{BoundaryKind, BoundaryPiece, Hull2, SegmentType};
use super::site::CutCarrier;
use super::support_point::{SupportPoint, quantity};
use super::{FIRST_BITS, PlaneHull, Stretch, path_data};
use crate::budget;
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph;

use crate::parametric::{ExactParameter, RationalFunction, parameter_box, typed_parameter};
use crate::poly::IntPoly;
use crate::roots::{LazyReal, Real, Remembered};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SegmentEnd {
    Smooth,
    Cusp,
    End,
}

/// A piece of the boundary of the hull of parametric curves.
pub struct ExactBoundaryPiece {
    /// The curves at its start and at its finish.
    pub curves: [usize; 2],
    /// The parameters at its start and at its finish.
    pub ends: [ExactParameter; 2],
    /// For an arc, whether the parameter increases along it; `None` for a segment.
    pub increasing: Option<bool>,
}

/// A piece of the boundary: consecutive arcs of one curve or, with none, a segment.
struct Run<'a> {
    ends: [&'a SupportPoint; 2],
    arcs: Vec<&'a Stretch>,
}

impl PlaneHull {
    /// Boxes are good for `digits`. The polygon is within `tolerance` of the boundary; by default,
    /// within a ten-thousandth of the hull's width and height.
    pub fn describe(&self, digits: Option<u32>, tolerance: Option<f64>) -> Result<Hull2> {
        let (runs, gauge) = (self.runs(), self.gauge(tolerance)?);
        let start = |run: &Run| self.describe_point(run.ends[0], digits);
        let vertices: Vec<_> = runs.iter().map(start).collect::<Result<_>>()?;
        let (mut boundary, mut polygon) = (Vec::new(), Vec::new());
        for (index, run) in runs.iter().enumerate() {
            budget::report("describing the hull", index, runs.len())?;
            let (from, to) = (&vertices[index], &vertices[(index + 1) % runs.len()]);
            let [first, last] =
                [self.typed(run.ends[0], digits)?, self.typed(run.ends[1], digits)?];
            boundary.push(BoundaryPiece {
                kind: run.kind()?,
                from: from.0,
                to: to.0,
                boxes: [from.1.clone(), to.1.clone()],
                curves: run.ends.map(|end| end.anchor().curve_index()),
                parameters: [first.0, last.0],
                parameter_boxes: self.has_parameter_boxes(digits).then_some([first.1, last.1]),
                polygon_index: polygon.len(),
            });
            polygon.push(from.0);
            for (place, arc) in run.arcs.iter().enumerate() {
                for support in &gauge.inscribe(arc)?[usize::from(place == 0)..] {
                    polygon.push(self.approximate_point(support)?);
                }
            }
        }
        if runs.is_empty() {
            polygon.push(self.describe_point(self.extreme(0), None)?.0);
        }

        let arcs = runs.iter().map(|run| &run.arcs[..]);
        let path =
            self.is_path.then(|| path_data::write(polygon[0], arcs, &boundary)).transpose()?;
        boundary.truncate(if self.is_flat() { 1 } else { usize::MAX });
        let ([area, perimeter], approximate) = (self.measures()?, self.is_approximate);
        Ok(Hull2 { dimension: 2, boundary, area, perimeter, polygon, path, approximate })
    }

    /// For parametric curves: the pieces of the boundary. A hull that is one segment lists it
    /// twice.
    pub fn exact_boundary(&self) -> Result<Vec<ExactBoundaryPiece>> {
        let parameter = |support: &SupportPoint| {
            let at = ExactParameter::Finite(support.to_cut_point()?.at.clone());
            if !support.anchor().chart()?.is_inverted {
                return Ok(at);
            }
            RationalFunction::mobius([0, 1, 1, 0].map(Into::into))?.image(&at)
        };
        let piece = |run: &Run| {
            let increasing = match run.kind()? {
                BoundaryKind::Arc { increasing } => Some(increasing),
                BoundaryKind::Segment { .. } => None,
            };
            let ends = [parameter(run.ends[0])?, parameter(run.ends[1])?];
            Ok(ExactBoundaryPiece {
                curves: run.ends.map(|end| end.anchor().curve_index()),
                ends,
                increasing,
            })
        };
        self.runs().iter().map(piece).collect()
    }

    /// Boxes that span the hull, each small beside their spread.
    pub fn landmarks(&self) -> Result<Vec<Enclosure>> {
        let count = if self.runs().is_empty() { 1 } else { 4 };
        graph::resolved_boxes(&|digits| {
            (0..count)
                .map(|turns| Ok(self.describe_point(self.extreme(turns), digits)?.1))
                .collect()
        })
    }

    /// Whether the hull is a segment, or else a point.
    pub(super) fn is_flat(&self) -> bool {
        self.stretches.iter().all(|stretch| stretch.site.as_arc().is_none())
            && self.walk().filter_map(|step| step.1).count() < 3
    }

    fn runs(&self) -> Vec<Run<'_>> {
        let mut runs: Vec<Run> = Vec::new();
        for (stretch, segment_end) in self.walk() {
            if stretch.site.as_arc().is_some() {
                let run = Run { ends: stretch.supports.each_ref(), arcs: vec![stretch] };
                match runs.last_mut() {
                    Some(last) if last.continues_into(&run) => last.absorb(run),
                    _ => runs.push(run),
                }
            }
            runs.extend(
                segment_end.map(|end| Run { ends: [&stretch.supports[1], end], arcs: vec![] }),
            );
        }
        if let [first, .., last] = &runs[..]
            && last.continues_into(first)
        {
            let first = runs.remove(0);
            let last = runs.len() - 1;
            runs[last].absorb(first);
        }
        runs
    }
}

impl<'a> Run<'a> {
    /// Whether both are arcs, and the parameter of one curve runs on from this into `next`.
    fn continues_into(&self, next: &Self) -> bool {
        let (Some(a), Some(b)) = (self.ends[1].as_cut_point(), next.ends[0].as_cut_point()) else {
            return false;
        };
        // Two charts of one curve meet at 1 and at −1.
        let is_seam = matches!((&a.carrier, &b.carrier), (CutCarrier::Chart(a), CutCarrier::Chart(b))
            if Rc::ptr_eq(&a.source, &b.source) && a.is_inverted != b.is_inverted)
            && a.at.known_rational().is_some_and(|t| t.abs().is_one())
            && a.at.known_rational() == b.at.known_rational();
        let are_arcs = !self.arcs.is_empty() && !next.arcs.is_empty();
        are_arcs && !a.is_stationary && (Rc::ptr_eq(a, b) || is_seam)
    }

    fn absorb(&mut self, next: Self) {
        self.ends[1] = next.ends[1];
        self.arcs.extend(next.arcs);
    }

    fn kind(&self) -> Result<BoundaryKind> {
        if let Some(arc) = self.arcs.first().and_then(|first| first.site.as_arc()) {
            let is_inverted = matches!(&arc.ends[0].carrier, CutCarrier::Chart(c) if c.is_inverted);
            return Ok(BoundaryKind::Arc { increasing: arc.is_forward != is_inverted });
        }
        let (a, b) = (segment_end(self.ends[0])?, segment_end(self.ends[1])?);
        let r#type = match (a.max(b), a.min(b)) {
            (SegmentEnd::Smooth, _) => SegmentType::I,
            (SegmentEnd::Cusp, SegmentEnd::Smooth) => SegmentType::II,
            (SegmentEnd::Cusp, _) => SegmentType::III,
            (SegmentEnd::End, SegmentEnd::Smooth) => SegmentType::IV,
            (SegmentEnd::End, SegmentEnd::Cusp) => SegmentType::V,
            (SegmentEnd::End, SegmentEnd::End) => SegmentType::VI,
        };
        Ok(BoundaryKind::Segment { r#type })
    }
}

/// What a point is on its curve, under a proper parametrization.
fn segment_end(support: &SupportPoint) -> Result<SegmentEnd> {
    let corner =
        support.as_cut_point().filter(|cut_point| cut_point.is_end || cut_point.is_stationary);
    let Some(cut_point) = corner else { return Ok(SegmentEnd::Smooth) };
    let CutCarrier::Chart(chart) = &cut_point.carrier else {
        return Ok(if cut_point.is_end { SegmentEnd::End } else { SegmentEnd::Cusp });
    };
    let Some((proper, inner)) = &chart.source.proper else {
        let is_end = cut_point.is_end || chart.bending().is_zero();
        return Ok(if is_end { SegmentEnd::End } else { SegmentEnd::Cusp });
    };
    let inner = if chart.is_inverted { inner.inverted() } else { inner.clone() };
    let at = inner.image(&ExactParameter::Finite(cut_point.at.clone()))?;
    if at.position_in(&proper.domain.ends())?.is_ok() {
        return Ok(SegmentEnd::End);
    }
    for coordinate in proper.map.moving() {
        if !at.is_root_of(&coordinate.slope(), 2 * coordinate.degree() - 2)? {
            return Ok(SegmentEnd::Smooth);
        }
    }
    Ok(SegmentEnd::Cusp)
}

impl PlaneHull {
    fn describe_point(
        &self,
        support: &SupportPoint,
        digits: Option<u32>,
    ) -> Result<([f64; 2], Enclosure)> {
        budget::spend(20_000)?;
        let exact = support.as_cut_point().map(|cut_point| (cut_point, &cut_point.carrier));
        let (point, enclosure) = match exact {
            Some((cut_point, _)) if cut_point.at.known_rational().is_some() => self
                .scales
                .describe(&[cut_point.coordinate(0)?, cut_point.coordinate(1)?], digits)?,
            Some((_, CutCarrier::Zeros(zero))) => {
                self.scales.describe(&[zero.point.x(), zero.point.y()], digits)?
            }
            _ => {
                let enclose = [0, 1].map(|axis| move |bits| Ok(support.point(bits)?[axis].clone()));
                let is_zero = [0, 1].map(|axis| move || support.is_on_axis(axis));
                let [x, y] = [0, 1].map(|axis| quantity(&enclose[axis], &is_zero[axis]));
                self.scales.describe(&[&x, &y], digits)?
            }
        };
        Ok(([point[0], point[1]], enclosure))
    }

    /// The doubles of [`Self::describe_point`], without the cost of its box.
    fn approximate_point(&self, support: &SupportPoint) -> Result<[f64; 2]> {
        let point = support.point(FIRST_BITS)?;
        if point.iter().all(|part| part.is_accurate(56)) {
            let [x, y] = [0, 1].map(|axis| self.scales.stretch(axis, &point[axis], 64));
            return Ok([x?.to_f64(), y?.to_f64()]);
        }
        Ok(self.describe_point(support, None)?.0)
    }

    /// A path may have thousands of pieces, and their boxes would add a tenth to its time.
    fn has_parameter_boxes(&self, digits: Option<u32>) -> bool {
        digits.is_some() || !self.is_path
    }

    /// The parameter as the caller knows it, and its box.
    fn typed(
        &self,
        support: &SupportPoint,
        digits: Option<u32>,
    ) -> Result<(graph::Parameter, Option<Enclosure>)> {
        let (angle, is_inverted) = match &support.anchor().carrier {
            CutCarrier::Chart(chart) => (chart.source.angle.as_ref(), chart.is_inverted),
            CutCarrier::Zeros(_) => (None, false),
        };
        let is_zero = || support.is_root_of(&IntPoly::variable());
        let enclose = |bits| support.parameter(bits);
        let own = Remembered::new(quantity(&enclose, &is_zero));
        let inverse = LazyReal::new(|bits| Ok(own.ball(bits)?.inverse()), || Ok(false));
        let value: Option<&dyn Real> = match is_inverted {
            true => (own.sign()? != 0).then_some(&inverse),
            false => Some(&own),
        };
        let rough = value.map_or(Ok(f64::INFINITY), Real::to_f64)?;
        let enclosure =
            self.has_parameter_boxes(digits).then(|| parameter_box(angle, value, digits));
        Ok((typed_parameter(angle, rough), enclosure.transpose()?.flatten()))
    }
}
