//! The upper envelope of the support functions: the highest site at every normal of a quadrant.
//!
//! The interval filter leaves few candidates on each range, and divide and conquer merges those.

use super::compare::append_higher;
use super::filter::{IntervalFilter, SupportBound};
use super::normal::NormalDirection;
use super::quadrant::{Quadrant, rough_height};
use super::site::{ConvexArc, HullSite};
use crate::budget;
use crate::error::{Error, Result};

/// Consecutive open intervals of normals, each with its end and its highest site, if any takes part.
#[derive(Default)]
struct Envelope(Vec<(Option<HullSite>, NormalDirection)>);

impl Envelope {
    /// Extends the envelope as far as `to`.
    fn push(&mut self, site: Option<&HullSite>, to: &NormalDirection) {
        match (self.0.last_mut(), site) {
            (Some((Some(last), end)), Some(site)) if last.is(site) => *end = to.clone(),
            (Some((None, end)), None) => *end = to.clone(),
            _ => self.0.push((site.cloned(), to.clone())),
        }
    }

    /// The envelope of some sites on a range, by divide and conquer.
    fn of(sites: &[&HullSite], quadrant: Quadrant, range: &[NormalDirection; 2]) -> Result<Self> {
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
                (Some(a), Some(b)) => append_higher(
                    &mut |site, to| merged.push(Some(site), to),
                    [a, b],
                    quadrant,
                    [from, to],
                )?,
                _ => merged.push(a.as_ref().or(b.as_ref()), to),
            }
            first = &first[usize::from(order.is_le())..];
            second = &second[usize::from(order.is_ge())..];
            from = to;
        }
        Ok(merged)
    }

    fn of_one(site: Option<&HullSite>, [from, to]: &[NormalDirection; 2]) -> Result<Self> {
        let mut envelope = Self::default();
        let Some(HullSite::Arc(arc)) = site else {
            envelope.push(site, to);
            return Ok(envelope);
        };
        let [start, end] = &arc.normals;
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

/// The sites on the hull, in order, each with the normals between which it is the highest. Of sites
/// that coincide, the first is chosen.
pub(super) fn highest(
    sites: &[HullSite],
    quadrant: Quadrant,
) -> Result<Vec<(HullSite, [NormalDirection; 2])>> {
    let takes_part = |site: &&HullSite| site.as_arc().is_none_or(|arc| arc.quadrant == quadrant);
    let sites: Vec<_> = sites.iter().filter(takes_part).collect();
    let filter = IntervalFilter {
        probe: &|index, normal| {
            let witness = sites[index].rough_line(quadrant, normal);
            SupportBound { reach: rough_height(witness, normal).high(), witness }
        },
        range: &|index| {
            let range =
                |arc: &ConvexArc| [arc.normals[0].rough().low(), arc.normals[1].rough().high()];
            sites[index].as_arc().map_or([0.0, 1.0], |arc| range(arc))
        },
        few_enough: 1,
    };
    let mut whole = Envelope::default();
    for cell in filter.cells(sites.len())? {
        let members: Vec<_> = cell.members.iter().map(|&index| sites[index]).collect();
        for (site, to) in
            Envelope::of(&members, quadrant, &cell.ends.map(NormalDirection::of_double))?.0
        {
            whole.push(site.as_ref(), &to);
        }
    }
    let mut from = NormalDirection::of_double(0.0);
    let stretch = |(site, to): (Option<HullSite>, NormalDirection)| {
        let site =
            site.ok_or_else(|| Error::internal("the hull has no point in some direction"))?;
        Ok((site, [std::mem::replace(&mut from, to.clone()), to]))
    };
    whole.0.into_iter().map(stretch).collect()
}
