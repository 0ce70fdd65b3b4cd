//! Cuts curves into sites.
//!
//! In any direction, a curve's highest point is an end, a stationary point, or a point where the
//! curve is convex and normal to that direction. So corners and convex arcs are all that is needed.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::chart::{Chart, Source};
use super::quadrant::Quadrant;
use super::site::{Arc, Node, Site};
use super::slope::Slope;
use super::touch::Touch;
use crate::budget;
use crate::error::Result;
use crate::hull::Bounded;
use crate::parametric::{Domain, ExactParameter, RationalFunction};
use crate::parse::Bezier;
use crate::poly::IntPoly;
use crate::roots::{RealAlgebraic, separators};

/// Adds the sites of a plane curve.
pub(super) fn add_curve(sites: &mut Vec<Site>, index: usize, curve: &Bounded) -> Result<()> {
    let (proper, inner) = curve.curve.proper()?;
    let domain = match &inner {
        Some(inner) => without_repeats(&curve.curve.domain, inner)?,
        None => curve.curve.domain.clone(),
    };
    let (proper, angle) = (inner.map(|inner| (proper, inner)), curve.angle.clone());
    let source = Rc::new(Source { index, angle, proper, ..Source::default() });
    let (numerators, denominator) = curve.curve.map.over_common_denominator()?;
    let position = [numerators[0].clone(), numerators[1].clone(), denominator];
    let chart = Chart::new(source.clone(), false, position)?;
    if !domain.contains(&ExactParameter::Infinity)? {
        return add_chart(sites, &chart, &domain, &[]);
    }
    // The line is covered by t and by 1/t, each between −1 and 1.
    let seams = [-BigRational::one(), BigRational::one()].map(ExactParameter::from);
    add_chart(sites, &chart, &domain, &seams)?;
    let inverse = RationalFunction::mobius([0, 1, 1, 0].map(BigInt::from))?;
    let position = chart.position.each_ref().map(|p| p.reversed(chart.degree()));
    add_chart(sites, &Chart::new(source, true, position)?, &domain.image(&inverse)?, &seams)
}

/// Adds the sites of a segment of a path.
pub(super) fn add_bezier(sites: &mut Vec<Site>, segment: &Bezier) -> Result<()> {
    let source =
        Source { index: segment.index, bezier: Some(segment.clone()), ..Source::default() };
    let chart = Chart::new(Rc::new(source), false, segment.polynomials())?;
    let bending = chart.bending();
    let mut cuts = Vec::new();
    for polynomial in [&chart.pace, &chart.heading[0], &chart.heading[1], &bending] {
        if may_vanish_in_unit_interval(polynomial)? {
            cuts.extend(RealAlgebraic::roots(polynomial)?);
        }
    }
    let end = |t: BigRational| Node::new(&chart, t.into(), true);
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
    sites: &mut Vec<Site>,
    chart: &Rc<Chart>,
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
    let node = |parameter: &ExactParameter| match parameter {
        ExactParameter::Finite(t)
            if seams.is_empty() || !matches!(parameter.position_in(seams)?, Err(0 | 2)) =>
        {
            Node::new(chart, t.clone(), parameter.position_in(&ends)?.is_ok()).map(Some)
        }
        _ => Ok(None),
    };
    for cell in domain.cells(seams)? {
        if let (Some(from), Some(to)) = (node(&cell.from)?, node(&cell.to)?) {
            add_span(sites, [from, to], &cuts, &bending)?;
        }
    }
    for point in &points {
        sites.extend(node(point)?.map(Site::Corner));
    }
    Ok(())
}

/// Adds the curve between two nodes, cut at those of the increasing `cuts` that lie between.
fn add_span(
    sites: &mut Vec<Site>,
    [from, to]: [Rc<Node>; 2],
    cuts: &[RealAlgebraic],
    bending: &IntPoly,
) -> Result<()> {
    let mut nodes = vec![from.clone()];
    for cut in cuts {
        if from.at.compare(cut)?.is_lt() && cut.compare(&to.at)?.is_lt() {
            nodes.push(Node::new(&from.chart, cut.clone(), false)?);
        }
    }
    nodes.push(to);
    for (index, node) in nodes.iter().enumerate() {
        budget::spend(20_000)?;
        if index > 0 && !bending.is_zero() {
            sites.push(Site::Arc(convex_arc([&nodes[index - 1], node], bending)?));
        }
        if (node.is_end || node.is_stationary) && !repeats_last(sites, node)? {
            sites.push(Site::Corner(node.clone()));
        }
    }
    Ok(())
}

/// A segment of a path usually starts where the last one stopped.
fn repeats_last(sites: &[Site], node: &Rc<Node>) -> Result<bool> {
    let Some(Site::Corner(last)) = sites.last() else { return Ok(false) };
    Touch::Node(last.clone()).is_at(&Touch::Node(node.clone()))
}

/// The arc between consecutive nodes, which are given by increasing parameter.
fn convex_arc([low, high]: [&Rc<Node>; 2], bending: &IntPoly) -> Result<Rc<Arc>> {
    let chart = &low.chart;
    let sample = separators(&[&low.at, &high.at])?[1].to_rational();
    let (pace, turn) = (chart.pace.sign_at(&sample)?, bending.sign_at(&sample)?);
    // Going counter-clockwise, the outward normal is to the right.
    let onward = |axis: usize| Ok(turn * pace * chart.heading[axis].sign_at(&sample)?);
    let quadrant = Quadrant::of_normal([onward(1)?, -onward(0)?]);
    let ends = if turn > 0 { [low, high] } else { [high, low] }.map(Rc::clone);
    let slope = |end: usize| {
        if ends[end].at.is_root_of(&chart.heading[quadrant.axis(end)])? {
            return Ok(Slope::of_double(end as f64));
        }
        Slope::of_quotient(chart.slope(quadrant), &ends[end].at)
    };
    let slopes = [slope(0)?, slope(1)?];
    Ok(Rc::new(Arc { quadrant, ends, slopes, is_forward: turn > 0, is_heading_reversed: pace < 0 }))
}
