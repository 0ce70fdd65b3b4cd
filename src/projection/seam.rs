//! Joining the strands that leave one end of a periodic range and enter at the other.

use super::clip::ClippedCurve;
use super::special::{SpecialKind, SpecialPoint};
use crate::budget;
use crate::error::{Error, Result};
use crate::interval::{Assumption, BoxFace, Shortage, UndecidedBox, may_meet};

impl SpecialPoint {
    /// The faces of the box that an end may be on.
    pub(super) fn faces(&self) -> &[BoxFace] {
        if let SpecialKind::End { faces } = &self.kind { faces } else { &[] }
    }
}

impl ClippedCurve {
    /// Joins the strands at their seams, where they then have no sites. An end that finds no partner
    /// is left undecided.
    pub fn close_seams(&mut self) -> Result<()> {
        let mut is_kept = vec![true; self.sites.len()];
        for index in 0..self.sites.len() {
            let (site, source) = (&self.sites[index], &self.sites[index].branches[0].source);
            let seam = site.faces().iter().find(|face| source.is_periodic_in(face.axis));
            let Some(&BoxFace { axis, outward, .. }) = seam.filter(|_| is_kept[index]) else {
                continue;
            };
            let is_own =
                |other: &SpecialPoint| std::rc::Rc::ptr_eq(&other.branches[0].source, source);
            let is_opposite = |other: &usize| match (site.faces(), self.sites[*other].faces()) {
                ([_], [face]) => is_kept[*other] && (face.axis, face.outward) == (axis, -outward),
                _ => false,
            };
            match self.end_at(index, axis, &is_own)?.filter(is_opposite) {
                Some(other) => {
                    (is_kept[index], is_kept[other]) = (false, false);
                    self.join_strands(index, other)?;
                }
                None => self.give_up_end(index),
            }
        }
        self.keep_sites(&is_kept);
        for branch in self.sites.iter_mut().flat_map(|site| &mut site.branches) {
            if branch.piece.arc.direction != self.pieces[branch.root].arc.direction {
                branch.piece.arc = branch.piece.arc.reversed();
            }
        }
        Ok(())
    }

    /// For a point that is known to be an end of a chosen curve, if it is not in an undecided box:
    /// that end. The point is that of the site `index` in all coordinates but `axis`.
    pub(super) fn end_at(
        &self,
        index: usize,
        axis: usize,
        is_chosen: &dyn Fn(&SpecialPoint) -> bool,
    ) -> Result<Option<usize>> {
        budget::spend(50 * self.sites.len())?;
        let mut point = self.sites[index].branches[0].piece.bounds.clone();
        let is_clear = self.is_clear_at(index)?;
        point[axis] = crate::number::AdaptiveInterval::WHOLE;
        let mut near = (0..self.sites.len()).filter(|&other| {
            let site = &self.sites[other];
            other != index && is_chosen(site) && may_meet(&site.branches[0].piece.bounds, &point)
        });
        Ok(near.next().filter(|_| is_clear && near.next().is_none()))
    }

    /// Whether a site is outside all the undecided boxes.
    pub(super) fn is_clear_at(&self, index: usize) -> Result<bool> {
        budget::spend(20 * self.undecided.len())?;
        let bounds = self.sites[index].bounds();
        Ok(self.undecided.iter().all(|unproved| !may_meet(&unproved.bounds, &bounds)))
    }

    pub(super) fn give_up_end(&mut self, index: usize) {
        let bounds = self.sites[index].bounds();
        self.undecided.push(UndecidedBox::new(&bounds, Assumption::Boundary, Shortage::Depth));
    }

    pub(super) fn keep_sites(&mut self, is_kept: &[bool]) {
        let mut is_kept = is_kept.iter();
        self.sites.retain(|_| is_kept.next() == Some(&true));
    }

    /// Makes the strand that has the end `after` go on from the end `before`.
    fn join_strands(&mut self, before: usize, after: usize) -> Result<()> {
        let (first, second) = (self.orient(before, 1)?, self.orient(after, -1)?);
        if first == second {
            self.strands[first].is_closed = true;
        } else {
            let parts = std::mem::take(&mut self.strands[second].parts);
            self.strands[first].parts.extend(parts);
            self.strands.remove(second);
        }
        Ok(())
    }

    /// The strand of an end, reversed if need be so that it stops (1) or starts (−1) there.
    fn orient(&mut self, site: usize, sense: i8) -> Result<usize> {
        budget::spend(5 * self.pieces.len())?;
        let branch = &self.sites[site].branches[0];
        let index = self.strands.iter().position(|strand| strand.parts.contains(&branch.root));
        let index = index.ok_or_else(|| Error::internal("an end is on no strand"))?;
        if self.pieces[branch.root].arc.direction * sense != branch.outward {
            self.strands[index].parts.reverse();
            for &root in &self.strands[index].parts {
                self.pieces[root].arc = self.pieces[root].arc.reversed();
            }
        }
        Ok(index)
    }
}
