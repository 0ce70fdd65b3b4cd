//! Following the curve from tube to tube.
//!
//! The arcs found so far share nothing but their ends. The curve is a manifold along them, so a walk
//! can reach a known arc only through a loose end, and every step looks for those.
//!
//! This is the certified path tracking of Pouget, section 4.5, with boxes along the axes as tubes.

use std::rc::Rc;

use super::boxes::{at_precision, may_meet, middle, noise, precision_of, zip_with};
use super::limits::{Allowance, charge};
use super::system::CurveSystem;
use super::tube::{Tube, TubeArc};
use crate::error::{Error, Result};
use crate::number::AdaptiveInterval;

/// This many arcs in a row share a bounding box, which a search tests first.
const RUN: usize = 16;
/// The step grows by this factor after a success, and shrinks by the next after a failure. Neither is
/// round, so that arcs do not end at the simple numbers where typed curves have special points.
const GROWTH: f64 = 1.31;
const RETREAT: f64 = 0.53;
/// The longest step, as a share of the box: a little under half, and not round either.
const MAX_STEP: f64 = 0.4671;
/// A walk gives up when its step falls to this share of its first arc, as it does near a singular
/// point. The subdivision starts another walk from the smaller cells there.
const LEAST_STEP: f64 = 1.0 / 300.0;

/// Parts of the curve, each of which starts where the one before it ends.
#[derive(Clone)]
pub struct Strand<T> {
    pub parts: Vec<T>,
    /// Whether the last part ends where the first starts.
    pub is_closed: bool,
}

/// One end of an arc: twice the arc's index, plus one for its last point.
pub type TipIndex = usize;

/// Arcs, and how they join.
#[derive(Default)]
pub struct ArcChain {
    pub arcs: Vec<TubeArc>,
    /// For each tip, the other one at the same point.
    joined: Vec<Option<TipIndex>>,
}

impl ArcChain {
    /// Adds an arc that joins nothing yet, and gives its first tip.
    pub fn push(&mut self, arc: TubeArc) -> TipIndex {
        self.arcs.push(arc);
        self.joined.extend([None; 2]);
        self.joined.len() - 2
    }

    pub fn join(&mut self, a: TipIndex, b: TipIndex) {
        (self.joined[a], self.joined[b]) = (Some(b), Some(a));
    }

    /// The longest runs of joined arcs.
    pub fn strands(&self) -> Vec<Strand<TubeArc>> {
        let tips = 0..self.joined.len();
        let mut is_used = vec![false; self.arcs.len()];
        let mut strands = Vec::new();
        for first in tips.clone().filter(|&tip| self.joined[tip].is_none()).chain(tips) {
            let (mut parts, mut next) = (Vec::new(), Some(first));
            while let Some(tip) = next.filter(|tip| !is_used[tip / 2]) {
                is_used[tip / 2] = true;
                let arc = &self.arcs[tip / 2];
                parts.push(if tip % 2 == 0 { arc.clone() } else { arc.reversed() });
                next = self.joined[tip ^ 1];
            }
            strands
                .extend((!parts.is_empty()).then_some(Strand { parts, is_closed: next.is_some() }));
        }
        strands
    }
}

/// A point of the curve at which only one arc ends.
struct LooseEnd {
    tip: TipIndex,
    point: Vec<AdaptiveInterval>,
    rough: Vec<AdaptiveInterval>,
}

pub struct Tracker<'a> {
    system: &'a CurveSystem,
    /// Walks stop once they are outside this box.
    region: &'a [AdaptiveInterval],
    allowance: Allowance,
    pub chain: ArcChain,
    loose_ends: Vec<LooseEnd>,
    /// For each run of arcs, a box in doubles that holds their tubes.
    runs: Vec<Vec<AdaptiveInterval>>,
}

impl<'a> Tracker<'a> {
    pub fn new(
        system: &'a CurveSystem,
        region: &'a [AdaptiveInterval],
        allowance: Allowance,
    ) -> Self {
        let (chain, loose_ends, runs) = Default::default();
        Self { system, region, allowance, chain, loose_ends, runs }
    }

    /// Makes sure that the whole arc in `tube` is in the chain. False if that could not be done.
    pub fn absorb(&mut self, tube: Tube) -> Result<bool> {
        if !self.loose_ends_near(&tube)?.is_empty() {
            return Ok(false);
        }
        // With no loose end on it, the arc is known either wholly or not at all.
        let axis = tube.axis();
        let seed = tube.point_at(self.system, &tube.centre[axis], &tube.centre)?;
        if let known @ (None | Some(true)) = self.is_known(&seed)? {
            return Ok(known.is_some());
        }
        let range = [0, 1].map(|end| tube.bounds[axis].end(end));
        let [first, last] = range.each_ref().map(|end| tube.point_at(self.system, end, &seed));
        let reach = tube.bounds[axis].width() / self.system.scales[axis];
        let tip = self.push(TubeArc { tube: Rc::new(tube), range, direction: 1 });
        self.add_loose_end(tip, first?);
        self.add_loose_end(tip + 1, last?);
        self.walk(tip + 1, reach)?;
        self.walk(tip, reach)?;
        Ok(true)
    }

    fn push(&mut self, arc: TubeArc) -> TipIndex {
        match self.runs.last_mut().filter(|_| !self.chain.arcs.len().is_multiple_of(RUN)) {
            Some(run) => *run = zip_with(run, &arc.tube.rough, AdaptiveInterval::hull),
            None => self.runs.push(arc.tube.rough.clone()),
        }
        self.chain.push(arc)
    }

    fn add_loose_end(&mut self, tip: TipIndex, point: Vec<AdaptiveInterval>) {
        self.loose_ends.push(LooseEnd { tip, rough: at_precision(&point, 0), point });
    }

    /// The indices of the loose ends that may lie in `tube`.
    fn loose_ends_near(&self, tube: &Tube) -> Result<Vec<usize>> {
        charge(self.loose_ends.len() / 2, 0)?;
        let mut near = Vec::new();
        for (index, end) in self.loose_ends.iter().enumerate() {
            if may_meet(&end.rough, &tube.rough) {
                charge(2, precision_of(&tube.bounds))?;
                near.extend(may_meet(&end.point, &tube.bounds).then_some(index));
            }
        }
        Ok(near)
    }

    /// Whether a point of the curve is on an arc of the chain, if that can be told.
    fn is_known(&self, point: &[AdaptiveInterval]) -> Result<Option<bool>> {
        let rough = at_precision(point, 0);
        let mut answer = Some(false);
        charge(self.runs.len(), 0)?;
        let runs = self.runs.iter().zip(self.chain.arcs.chunks(RUN));
        for arc in runs.filter(|(run, _)| may_meet(run, &rough)).flat_map(|(_, arcs)| arcs) {
            if may_meet(&arc.tube.rough, &rough) {
                charge(2, precision_of(point))?;
                match holds(arc, point) {
                    Some(true) => return Ok(Some(true)),
                    Some(false) => {}
                    None => answer = None,
                }
            }
        }
        Ok(answer)
    }

    /// Extends the chain from `tip`, if that is loose. Steps are shares of the system's scales.
    fn walk(&mut self, mut tip: TipIndex, first_step: f64) -> Result<()> {
        let Some(index) = self.loose_ends.iter().position(|end| end.tip == tip) else {
            return Ok(());
        };
        let mut point = self.loose_ends.swap_remove(index).point;
        let mut step = first_step;
        while may_meet(&point, self.region)
            && let Some((axis, heading)) = self.heading(tip, &point)?
        {
            let (arc, met) = loop {
                if step < first_step * LEAST_STEP || self.allowance.is_spent() {
                    self.add_loose_end(tip, point);
                    return Ok(());
                }
                match self.try_step(&point, axis, &heading, step)? {
                    Some(found) => break found,
                    None => step *= RETREAT,
                }
            };
            let first = self.push(arc.clone());
            self.chain.join(tip, first);
            tip = first + 1;
            if let Some(index) = met {
                self.chain.join(tip, self.loose_ends.swap_remove(index).tip);
                return Ok(());
            }
            let beyond =
                zip_with(&arc.tube.centre, &point, |centre, from| &centre.times(2.0) - from);
            point = arc.tube.point_at(self.system, &arc.range[1], &beyond)?;
            step = (step * GROWTH).min(MAX_STEP);
        }
        self.add_loose_end(tip, point);
        Ok(())
    }

    /// The axis for the next arc, and a tangent that points away from the arc of `tip`.
    fn heading(
        &self,
        tip: TipIndex,
        point: &[AdaptiveInterval],
    ) -> Result<Option<(usize, Vec<AdaptiveInterval>)>> {
        let Some(local) = self.system.linearize(point, None)? else { return Ok(None) };
        let (arc, tangent) = (&self.chain.arcs[tip / 2], local.solver.tangent());
        let outward = if tip % 2 == 1 { arc.direction } else { -arc.direction };
        Ok(tangent[arc.tube.axis()].sign().map(|sign| {
            let heading = tangent.iter().map(|part| part.times(f64::from(sign * outward)));
            (local.solver.axis, heading.collect())
        }))
    }

    /// An arc that leads on from `point`, and the loose end at which it stops, if any.
    fn try_step(
        &self,
        point: &[AdaptiveInterval],
        axis: usize,
        heading: &[AdaptiveInterval],
        step: f64,
    ) -> Result<Option<(TubeArc, Option<usize>)>> {
        let length = step * self.system.scales[axis];
        // The step must be far longer than the uncertainty of its start, for the ends to be in order.
        if length < 1024.0 * (point[axis].width() + noise(&point[axis])) {
            return Ok(None);
        }
        let ahead = |share: f64| -> Vec<AdaptiveInterval> {
            point.iter().zip(heading).map(|(at, rate)| at + &rate.times(share * length)).collect()
        };
        let range = [point[axis].clone(), ahead(1.0)[axis].middle()];
        let mut held = point.to_vec();
        held[axis] = range[0].hull(&range[1]);
        let Some(tube) = Tube::certify(self.system, axis, &held, &middle(&ahead(0.5)))? else {
            return Ok(None);
        };
        let near = self.loose_ends_near(&tube)?;
        // On its own axis the heading is exactly ±1.
        let direction = heading[axis]
            .sign()
            .ok_or_else(|| Error::internal("a step of the curve has no direction"))?;
        let mut arc = TubeArc { tube: Rc::new(tube), range, direction };
        Ok(match near[..] {
            [] => Some((arc, None)),
            [index] if holds(&arc, &self.loose_ends[index].point) == Some(true) => {
                arc.range[1] = self.loose_ends[index].point[axis].clone();
                Some((arc, Some(index)))
            }
            _ => None,
        })
    }
}

/// Whether a point of the curve is inside `arc`, if that can be told.
fn holds(arc: &TubeArc, point: &[AdaptiveInterval]) -> Option<bool> {
    let bounds = &arc.tube.bounds;
    if !may_meet(bounds, point) || !arc.spans(&point[arc.tube.axis()])? {
        return Some(false);
    }
    point.iter().zip(bounds).all(|(coordinate, bound)| coordinate.is_inside(bound)).then_some(true)
}
