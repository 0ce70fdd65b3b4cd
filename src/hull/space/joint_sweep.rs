//! The sweep of several curves, each along its own parameter.
//!
//! The supporting cone at a sample says which contacts matter: the two extreme ones, against all
//! others; or a few that leave no room for a cone. It stays as it is between the nearest ties of
//! those. What is left of the interval on either side is sampled in its turn. So the ties of contacts
//! that are hidden inside the cone are never computed.

use std::collections::BTreeMap;

use super::bisecant::Bisecants;
use super::contacts::TangentContacts;
use super::curve::{CurvePlace, SpaceCurve};
use super::events::HullEvent;
use super::points::Points;
use super::supporting_cone::{self, BitangentPoint, ConeVerdict};
use super::sweep::{TangentSweep, TangentSweepCell};
use crate::budget;
use crate::error::{Error, Result};
use crate::parametric::{Domain, ExactParameter, ParameterInterval};
use crate::poly::IntPoly;
use crate::roots::{RealAlgebraic, sorted_by};

/// An interval, and its bitangent points if the curve is an edge there.
type DecidedInterval = (ParameterInterval, Option<[BitangentPoint; 2]>);

/// As [`TangentSweep::new`], for curves that share no arc. The corners are the first events.
pub fn sweep_all<'a>(
    curves: &'a [SpaceCurve],
    bisecants: &Bisecants,
) -> Result<(TangentSweep, Points<'a>)> {
    let mut sweep = TangentSweep { cuts: Vec::new(), events: Vec::new(), cells: Vec::new() };
    let mut points = Points::new(curves, Vec::new());
    for (curve, own) in curves.iter().enumerate() {
        let (ends, cusps) = (own.domain().ends(), own.cusps()?);
        for parameter in ExactParameter::sorted_distinct([&ends[..], &cusps].concat())? {
            let [is_end, is_cusp] = [&ends, &cusps].map(|list| parameter.position_in(list));
            let (is_end, is_cusp) = (is_end?.is_ok(), is_cusp?.is_ok());
            let event = HullEvent { curve, parameter, is_special: true, is_cusp, is_end };
            points.add(sweep.events.len(), &event)?;
            sweep.events.push(event);
        }
    }
    let corners = points.places();
    for own in (0..curves.len()).filter(|&own| curves[own].is_curved) {
        let contacts = TangentContacts::new(curves, bisecants, &corners, own)?;
        let (ties, factors) = Default::default();
        let mut one =
            CurveSweep { curves, bisecants, points: &points, own, contacts, ties, factors };
        let first = sweep.cells.len();
        for (interval, bitangent_points) in one.intervals(&corners)? {
            let ends = [
                event_at(&mut sweep, own, interval.from)?,
                event_at(&mut sweep, own, interval.to)?,
            ];
            sweep.cells.push(TangentSweepCell { ends, sample: interval.sample, bitangent_points });
        }
        for cell in &sweep.cells[first..] {
            for far in cell.bitangent_points.into_iter().flatten() {
                let BitangentPoint::Branch(other, _) = far else { continue };
                for (polynomial, end) in
                    one.contacts.special[other].iter().flat_map(|p| cell.ends.map(|end| (p, end)))
                {
                    let event = &mut sweep.events[end];
                    event.is_special = event.is_special
                        || !polynomial.is_zero() && event.parameter.is_root_of(polynomial, 0)?;
                }
            }
        }
        let factors = one.factors;
        points.factors.extend(factors.into_iter().map(|factor| factor.0));
    }
    Ok((sweep, points))
}

/// The index of an event, which is added if it is new.
fn event_at(sweep: &mut TangentSweep, curve: usize, parameter: ExactParameter) -> Result<usize> {
    for (index, event) in sweep.events.iter().enumerate().rev() {
        let may_be = index + 1 == sweep.events.len() || event.is_special;
        if event.curve == curve && may_be && event.parameter.compare(&parameter)?.is_eq() {
            return Ok(index);
        }
    }
    // The pieces of an arc end at special events, and none may be the whole line.
    let is_special =
        parameter.finite().is_none() || parameter.is_root_of(&IntPoly::variable(), 0)?;
    sweep.events.push(HullEvent { curve, parameter, is_special, is_cusp: false, is_end: false });
    Ok(sweep.events.len() - 1)
}

struct CurveSweep<'a> {
    curves: &'a [SpaceCurve],
    bisecants: &'a Bisecants,
    points: &'a Points<'a>,
    own: usize,
    contacts: TangentContacts<'a>,
    /// For pairs of families, the parameters in the domain at which they may tie.
    ties: BTreeMap<[usize; 2], Vec<ExactParameter>>,
    /// The square-free polynomials met so far, and their roots in the domain.
    factors: Vec<(IntPoly, Vec<ExactParameter>)>,
}

impl CurveSweep<'_> {
    /// In order.
    fn intervals(&mut self, corners: &[CurvePlace]) -> Result<Vec<DecidedInterval>> {
        let curve = &self.curves[self.own];
        let polynomials = [self.contacts.special.concat(), self.contacts.limits.clone()].concat();
        let cuts = [curve.domain().ends(), curve.cusps()?, self.roots(&polynomials)?].concat();
        let (mut pending, mut decided) = (curve.domain().cells(&cuts)?, Vec::new());
        while let Some(mut interval) = pending.pop() {
            budget::report("finding patches", decided.len(), decided.len() + pending.len() + 1)?;
            let here = CurvePlace { curve: self.own, at: interval.sample.clone().into() };
            let contacts = supporting_cone::contacts(
                self.curves,
                self.bisecants,
                corners,
                self.own,
                &interval.sample,
            )?;
            let sections = self.contacts.sections_at(&interval.sample)?;
            let verdict = supporting_cone::judge(self.curves, sections, contacts)?;
            let (mut nearest, mut is_tied) = ([None, None], false);
            for pair in self.pairs_that_matter(&verdict) {
                if !self.ties.contains_key(&pair) {
                    let roots = match self.contacts.ties_at_angle(pair)? {
                        Some(roots) => roots,
                        None => self.roots(&self.contacts.ties(pair)?)?,
                    };
                    self.ties.insert(pair, roots);
                }
                for tie in &self.ties[&pair] {
                    let order = tie.compare(&here.at)?;
                    is_tied |= order.is_eq();
                    let side = usize::from(order.is_gt());
                    let bound =
                        nearest[side].as_ref().unwrap_or([&interval.from, &interval.to][side]);
                    if bound.finite().is_none() || bound.compare(tie)? == order {
                        nearest[side] = Some(tie.clone());
                    }
                }
            }
            let [below, above] =
                if is_tied { [Some(here.at.clone()), Some(here.at.clone())] } else { nearest };
            if let Some(tie) = below {
                pending.push(between(std::mem::replace(&mut interval.from, tie.clone()), tie)?);
            }
            if let Some(tie) = above {
                pending.push(between(tie.clone(), std::mem::replace(&mut interval.to, tie))?);
            }
            if !is_tied {
                decided.push((interval, verdict.bitangent_points(self.curves, &here)?));
            }
        }
        sorted_by(decided, &|a, b| Ok(a.0.sample.cmp(&b.0.sample)))
    }

    /// The pairs of families whose ties can change the verdict.
    fn pairs_that_matter(&self, verdict: &ConeVerdict) -> Vec<[usize; 2]> {
        let families = |contacts: &[BitangentPoint]| -> Vec<usize> {
            contacts.iter().filter_map(|&contact| self.contacts.family(contact)).collect()
        };
        let all = || (0..self.contacts.family_count()).collect();
        let (first, second) = match verdict {
            ConeVerdict::Edge(rays) => {
                let extreme: Vec<_> =
                    rays.iter().flatten().map(|contact| contact.bitangent_point).collect();
                (families(&extreme), all())
            }
            ConeVerdict::Surrounded(contacts) if contacts.is_empty() => (all(), all()),
            ConeVerdict::Surrounded(contacts) => (families(contacts), families(contacts)),
            ConeVerdict::Encircled(curve) => {
                let is_on = |&point: &usize| {
                    self.points.list[point].places.iter().any(|place| place.curve == *curve)
                };
                let mut contacts = vec![BitangentPoint::Plane, BitangentPoint::Branch(*curve, 0)];
                contacts
                    .extend((0..self.points.list.len()).filter(is_on).map(BitangentPoint::Corner));
                (families(&contacts), families(&contacts))
            }
        };
        first.iter().flat_map(|&a| second.iter().map(move |&b| [a.min(b), a.max(b)])).collect()
    }

    /// The roots in the domain, those of lower degree first. Zero has none.
    fn roots(&mut self, polynomials: &[IntPoly]) -> Result<Vec<ExactParameter>> {
        let mut places = Vec::new();
        for polynomial in polynomials.iter().filter(|polynomial| polynomial.degree() > 0) {
            for (factor, _) in polynomial.square_free_factors()? {
                let known = self.factors.iter().position(|known| known.0 == factor);
                let place = known.unwrap_or(self.factors.len());
                if known.is_none() {
                    let roots = RealAlgebraic::roots_of_square_free(&factor)?
                        .into_iter()
                        .map(ExactParameter::Finite);
                    let roots = self.curves[self.own].in_domain(roots.collect())?;
                    self.factors.push((factor, roots));
                }
                places.extend((!places.contains(&place)).then_some(place));
            }
        }
        let degree = |&place: &usize| self.factors[place].0.degree();
        let places = sorted_by(places, &|a, b| Ok(degree(a).cmp(&degree(b))))?;
        Ok(places.into_iter().flat_map(|place| self.factors[place].1.clone()).collect())
    }
}

fn between(from: ExactParameter, to: ExactParameter) -> Result<ParameterInterval> {
    let cell = Domain::new(&[[from, to]], &[])?.cells(&[])?.pop();
    cell.ok_or_else(|| Error::internal("an interval of the sweep is empty"))
}
