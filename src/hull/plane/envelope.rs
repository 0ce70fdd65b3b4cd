//! The highest site at every slope of a quadrant.

use super::duel::append_higher;
use super::quadrant::{Quadrant, rough_height};
use super::sift::{Probe, Sieve};
use super::site::{Arc, Site};
use super::slope::Slope;
use crate::budget;
use crate::error::{Error, Result};

/// Consecutive open intervals of slopes, each with its end and its highest site, if any takes part.
#[derive(Default)]
pub(super) struct Envelope(Vec<(Option<Site>, Slope)>);

impl Envelope {
    /// Extends the envelope as far as `to`.
    pub fn push(&mut self, site: Option<&Site>, to: &Slope) {
        match (self.0.last_mut(), site) {
            (Some((Some(last), end)), Some(site)) if last.is(site) => *end = to.clone(),
            (Some((None, end)), None) => *end = to.clone(),
            _ => self.0.push((site.cloned(), to.clone())),
        }
    }

    /// The envelope of some sites on a range, by divide and conquer.
    fn of(sites: &[&Site], quadrant: Quadrant, range: &[Slope; 2]) -> Result<Self> {
        if sites.len() < 2 {
            return Self::of_one(sites.first().copied(), range);
        }
        let (first, second) = sites.split_at(sites.len() / 2);
        let (first, second) =
            (Self::of(first, quadrant, range)?, Self::of(second, quadrant, range)?);
        let (mut merged, mut from) = (Self::default(), &range[0]);
        let (mut first, mut second) = (&first.0[..], &second.0[..]);
        while let ([(a, end_a), ..], [(b, end_b), ..]) = (first, second) {
            budget::spend(300)?;
            let order = end_a.compare(end_b)?;
            let to = if order.is_le() { end_a } else { end_b };
            match (a, b) {
                (Some(a), Some(b)) => append_higher(&mut merged, [a, b], quadrant, [from, to])?,
                _ => merged.push(a.as_ref().or(b.as_ref()), to),
            }
            first = &first[usize::from(order.is_le())..];
            second = &second[usize::from(order.is_ge())..];
            from = to;
        }
        Ok(merged)
    }

    fn of_one(site: Option<&Site>, [from, to]: &[Slope; 2]) -> Result<Self> {
        let mut envelope = Self::default();
        let Some(Site::Arc(arc)) = site else {
            envelope.push(site, to);
            return Ok(envelope);
        };
        let [start, end] = &arc.slopes;
        if start.compare(to)?.is_lt() && from.compare(end)?.is_lt() {
            if from.compare(start)?.is_lt() {
                envelope.push(None, start);
            }
            if end.compare(to)?.is_ge() {
                envelope.push(site, to);
                return Ok(envelope);
            }
            envelope.push(site, end);
        }
        envelope.push(None, to);
        Ok(envelope)
    }
}

/// The sites on the hull, in order, each with the slopes between which it is the highest. Of sites
/// that coincide, the first is chosen.
pub(super) fn highest(sites: &[Site], quadrant: Quadrant) -> Result<Vec<(Site, [Slope; 2])>> {
    let takes_part = |site: &&Site| site.as_arc().is_none_or(|arc| arc.quadrant == quadrant);
    let sites: Vec<_> = sites.iter().filter(takes_part).collect();
    let sieve = Sieve {
        probe: &|index, slope| {
            let witness = sites[index].rough_line(quadrant, slope);
            Probe { reach: rough_height(witness, slope).high(), witness }
        },
        range: &|index| {
            let range = |arc: &Arc| [arc.slopes[0].rough().low(), arc.slopes[1].rough().high()];
            sites[index].as_arc().map_or([0.0, 1.0], |arc| range(arc))
        },
        few_enough: 1,
    };
    let mut whole = Envelope::default();
    for cell in sieve.cells(sites.len())? {
        let members: Vec<_> = cell.members.iter().map(|&index| sites[index]).collect();
        for (site, to) in Envelope::of(&members, quadrant, &cell.ends.map(Slope::of_double))?.0 {
            whole.push(site.as_ref(), &to);
        }
    }
    let mut from = Slope::of_double(0.0);
    let stretch = |(site, to): (Option<Site>, Slope)| {
        let site =
            site.ok_or_else(|| Error::internal("the hull has no point in some direction"))?;
        Ok((site, [std::mem::replace(&mut from, to.clone()), to]))
    };
    whole.0.into_iter().map(stretch).collect()
}
