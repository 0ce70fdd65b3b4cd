//! Cuts curves into sites.
//!
//! In any direction, a curve's highest point is an end, a stationary point, or a point where the
//! curve is convex and normal to that direction. So corners and convex arcs are all that is needed.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::chart::{ChartSource, HullChart};
use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::site::{ConvexArc, CutKind, CutPoint, HullSite};
use super::support_point::SupportPoint;
use crate::budget;
use crate::error::Result;
use crate::hull::Bounded;
use crate::parametric::{Domain, ExactParameter, RationalFunction};
use crate::parse::Bezier;
use crate::poly::IntPoly;
use crate::roots::{RealAlgebraic, separators};

/// Adds the sites of a plane curve.
pub(super) fn add_curve(sites: &mut Vec<HullSite>, index: usize, curve: &Bounded) -> Result<()> {
    let (proper, inner) = curve.curve.proper()?;
    let domain = match &inner {
        Some(inner) => without_repeats(&curve.curve.domain, inner)?,
        None => curve.curve.domain.clone(),
    };
    let (proper, angle) = (inner.map(|inner| (proper, inner)), curve.angle.clone());
    let source = Rc::new(ChartSource { index, angle, proper, ..ChartSource::default() });
    let (numerators, denominator) = curve.curve.map.over_common_denominator()?;
    let position = [numerators[0].clone(), numerators[1].clone(), denominator];
    let chart = HullChart::new(source, position)?;
    if !domain.contains(&ExactParameter::Infinity)? {
        return add_chart(sites, &chart, &domain, &[]);
    }
    // The line is covered by t and by 1/t, each between −1 and 1.
    let seams = [-BigRational::one(), BigRational::one()].map(ExactParameter::from);
    add_chart(sites, &chart, &domain, &seams)?;
    let inverse = RationalFunction::mobius([0, 1, 1, 0].map(BigInt::from))?;
    add_chart(sites, &chart.inverted()?, &domain.image(&inverse)?, &seams)
}

/// Adds the sites of a segment of a path.
pub(super) fn add_bezier(sites: &mut Vec<HullSite>, segment: &Bezier) -> Result<()> {
    let source = ChartSource {
        index: segment.index,
        bezier: Some(segment.clone()),
        ..ChartSource::default()
    };
    let chart = HullChart::new(Rc::new(source), segment.polynomials())?;
    let bending = chart.bending();
    let mut cuts = Vec::new();
    for polynomial in [&chart.pace, &chart.heading[0], &chart.heading[1], &bending] {
        if may_vanish_in_unit_interval(polynomial)? {
            cuts.extend(RealAlgebraic::roots(polynomial)?);
        }
    }
    let end = |t: BigRational| CutPoint::new(&chart, t.into(), CutKind::End);
    let ends = [end(Zero::zero())?, end(One::one())?];
    add_span(sites, ends, &RealAlgebraic::sorted_distinct(cuts)?, &bending)
}

/// Descartes' rule, on the open interval.
fn may_vanish_in_unit_interval(polynomial: &IntPoly) -> Result<bool> {
    if polynomial.degree() == 0 {
        return Ok(false);
    }
    let moved = polynomial.reversed(polynomial.degree()).compose(&IntPoly::from_small(&[1, 1]))?;
    let terms = moved.coefficients();
    Ok(terms.iter().any(Signed::is_positive) && terms.iter().any(Signed::is_negative))
}

/// Part of `domain` with the same image under `inner`: it drops each monotone stretch that only
/// retraces others. Arcs that coincide are handled anyway, but they cost a discriminant.
fn without_repeats(domain: &Domain, inner: &RationalFunction) -> Result<Domain> {
    let cuts =
        [ExactParameter::roots(&inner.slope(), 0)?, ExactParameter::roots(inner.denominator(), 0)?];
    let (mut kept, mut covered) = (Vec::new(), Domain::new(&[], &[])?);
    for cell in domain.cells(&cuts.concat())?.into_iter().rev() {
        let interval = [cell.from, cell.to];
        let image = Domain::new(std::slice::from_ref(&interval), &[])?.image(inner)?;
        for part in image.cells(&covered.ends())? {
            if !covered.contains(&part.sample.into())? {
                kept.push(interval);
                covered = Domain::new(&kept, &[])?.image(inner)?;
                break;
            }
        }
    }
    Domain::new(&kept, &domain.points())
}

/// Adds the part of `domain` that is between two `seams`, or all of it if there are none.
fn add_chart(
    sites: &mut Vec<HullSite>,
    chart: &Rc<HullChart>,
    domain: &Domain,
    seams: &[ExactParameter],
) -> Result<()> {
    let bending = chart.bending();
    let mut cuts = Vec::new();
    // The bending has every pole for a root; they are not in the domain.
    let inflections = bending.cofactors(&chart.position[2])?.first;
    for polynomial in [&chart.pace, &chart.heading[0], &chart.heading[1], &inflections] {
        cuts.extend(RealAlgebraic::roots(polynomial)?);
    }
    let cuts = RealAlgebraic::sorted_distinct(cuts)?;
    let (ends, points) = (domain.ends(), domain.points());
    // `None` beyond the seams.
    let cut_point = |parameter: &ExactParameter| match parameter {
        ExactParameter::Finite(t)
            if seams.is_empty() || !matches!(parameter.position_in(seams)?, Err(0 | 2)) =>
        {
            let is_end = parameter.position_in(&ends)?.is_ok();
            CutPoint::new(chart, t.clone(), if is_end { CutKind::End } else { CutKind::Interior })
                .map(Some)
        }
        _ => Ok(None),
    };
    for cell in domain.cells(seams)? {
        if let (Some(from), Some(to)) = (cut_point(&cell.from)?, cut_point(&cell.to)?) {
            add_span(sites, [from, to], &cuts, &bending)?;
        }
    }
    for point in &points {
        sites.extend(cut_point(point)?.map(HullSite::Corner));
    }
    Ok(())
}

/// Adds the curve between two cut points, cut at those of the increasing `cuts` that lie between.
fn add_span(
    sites: &mut Vec<HullSite>,
    [from, to]: [Rc<CutPoint>; 2],
    cuts: &[RealAlgebraic],
    bending: &IntPoly,
) -> Result<()> {
    let mut cut_points = vec![from.clone()];
    for cut in cuts {
        if from.at.compare(cut)?.is_lt() && cut.compare(&to.at)?.is_lt() {
            cut_points.push(CutPoint::new(from.chart()?, cut.clone(), CutKind::Interior)?);
        }
    }
    cut_points.push(to);
    for (index, cut_point) in cut_points.iter().enumerate() {
        budget::spend(20_000)?;
        if index > 0 && !bending.is_zero() {
            sites.push(HullSite::Arc(convex_arc([&cut_points[index - 1], cut_point], bending)?));
        }
        if (cut_point.is_end || cut_point.is_stationary) && !repeats_last(sites, cut_point)? {
            sites.push(HullSite::Corner(cut_point.clone()));
        }
    }
    Ok(())
}

/// A segment of a path usually starts where the last one stopped.
fn repeats_last(sites: &[HullSite], cut_point: &Rc<CutPoint>) -> Result<bool> {
    let Some(HullSite::Corner(last)) = sites.last() else { return Ok(false) };
    SupportPoint::Cut(last.clone()).is_at(&SupportPoint::Cut(cut_point.clone()))
}

/// The arc between consecutive cut points, which are given by increasing parameter.
fn convex_arc([low, high]: [&Rc<CutPoint>; 2], bending: &IntPoly) -> Result<Rc<ConvexArc>> {
    let chart = low.chart()?;
    let sample = separators(&[&low.at, &high.at])?[1].to_rational();
    let (pace, turn) = (chart.pace.sign_at(&sample)?, bending.sign_at(&sample)?);
    // Going counter-clockwise, the outward normal is to the right.
    let onward = |axis: usize| Ok(turn * pace * chart.heading[axis].sign_at(&sample)?);
    let quadrant = Quadrant::of_normal([onward(1)?, -onward(0)?]);
    let ends = if turn > 0 { [low, high] } else { [high, low] }.map(Rc::clone);
    let normal = |end: usize| {
        if ends[end].at.is_root_of(&chart.heading[quadrant.axis(end)])? {
            return Ok(NormalDirection::of_double(end as f64));
        }
        NormalDirection::of_quotient(chart.normal(quadrant), &ends[end].at)
    };
    let normals = [normal(0)?, normal(1)?];
    Ok(Rc::new(ConvexArc {
        quadrant,
        ends,
        normals,
        is_forward: turn > 0,
        is_heading_reversed: pace < 0,
        branch: None,
    }))
}
