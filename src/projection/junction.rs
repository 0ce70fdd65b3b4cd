//! The curves in the plane across which the number of solutions of n − 2 equations can change.
//!
//! Where the equations are smooth, a solution moves with x and y unless it is critical or on a face of
//! the box. So the curves are the shadows of the critical solutions and of those on each hidden face.
//! The *frame*, the rectangle of x and y, closes their faces. It is four more curves, of no equations.
//!
//! Each of these curves stops at a face of the box, and there it is on the curve of that face. Such a
//! point is a *junction*. Intervals could never prove that the two shadows meet there, but it is known.

use super::clip::ClippedCurve;
use super::curve::ProjectedCurve;
use super::source::{BoxedSystem, CurveSource, Locus};
use super::special::{PointBranch, SpecialPoint, side_of_tangent};
use crate::error::Result;
use crate::interval::{
    Assumption, BoxFace, Decoration, SearchLimits, Shortage, UndecidedBox, may_meet, off_centre,
    resolving,
};
use crate::number::AdaptiveInterval;

/// An end that may be on two faces is refined by this many bits before it is taken to be on both.
const CORNER_BITS: i64 = 200;

impl ProjectedCurve {
    /// The shadows for some systems of n − 2 equations, which share the ranges of x and y.
    pub fn discriminant(blocks: &[BoxedSystem], limits: SearchLimits) -> Result<Self> {
        let (allowance, mut curve) = (limits.start(1.0), ClippedCurve::default());
        let frame =
            BoxedSystem { ranges: blocks[0].ranges[..2].to_vec(), ..BoxedSystem::default() };
        for (block, system) in blocks.iter().chain([&frame]).enumerate() {
            let is_frame = block == blocks.len();
            let mut loci = Vec::from_iter((!is_frame).then_some(Locus::Critical));
            for axis in if is_frame { 0 } else { 2 }..system.ranges.len() {
                let sides = [-1, 1].map(|outward| Locus::Side { axis, outward });
                loci.extend(sides.iter().filter(|_| !system.periodic.contains(&axis)));
            }
            for locus in loci {
                let (source, mut sides) = system.source(locus)?;
                let region: Vec<_> = sides.iter().map(|side| side.bounds.clone()).collect();
                if allowance.is_spent() && !curve.undecided.is_empty() && !is_frame {
                    let rest = UndecidedBox::new(&region, Assumption::Regular, Shortage::Work);
                    curve.undecided.push(rest);
                    break;
                }
                if locus == Locus::Critical {
                    prove_smooth(system, region, &limits, &mut curve.undecided)?;
                }
                // To touch a face is to meet its curve, so it is not enough to stay inside.
                sides.iter_mut().flat_map(|side| &mut side.faces).for_each(|f| f.exact = None);
                curve.add_locus(CurveSource { block, ..source }, sides, &limits)?;
            }
        }
        curve.close_seams()?;
        curve.make_junctions()?;
        Self::of_curve(curve, limits)
    }
}

/// Leaves undecided the cells that may hold a solution at which the equations are not smooth.
fn prove_smooth(
    system: &BoxedSystem,
    region: Vec<AdaptiveInterval>,
    limits: &SearchLimits,
    undecided: &mut Vec<UndecidedBox>,
) -> Result<()> {
    let surface = system.source(Locus::Whole)?.0.system;
    let (allowance, mut cells) = (limits.start(0.02), std::collections::VecDeque::from([region]));
    while let Some(mut cell) = cells.pop_front() {
        let evaluation = surface.tape.evaluate(&cell)?;
        if evaluation.decoration == Decoration::Smooth || surface.is_empty(&cell, &evaluation)? {
            continue;
        }
        // A side that bears on the doubt is cut sooner.
        let share = |axis: usize| cell[axis].width() / surface.scales[axis];
        let priority = |axis| share(axis) * f64::from(1 + 15 * (evaluation.suspects >> axis & 1));
        let axis = (0..cell.len()).fold(0, |a, b| if priority(b) > priority(a) { b } else { a });
        if allowance.is_spent() || share(axis) < limits.floor {
            undecided.push(UndecidedBox::new(&cell, Assumption::Smooth, allowance.shortage()));
            continue;
        }
        let side = cell[axis].at(resolving(&cell[axis], cell[axis].precision()));
        for end in [0, 1] {
            cell[axis] = side.end(end).hull(&off_centre(&side));
            cells.push_back(cell.clone());
        }
    }
    Ok(())
}

impl ClippedCurve {
    /// Gives each end a branch on the curve of its face. The ends of the frame come last.
    fn make_junctions(&mut self) -> Result<()> {
        let mut is_kept = vec![true; self.sites.len()];
        for index in 0..self.sites.len() {
            let site = &mut self.sites[index];
            if !is_kept[index] {
                continue;
            } else if site.faces().len() > 1 {
                site.tighten(site.log2_width() - CORNER_BITS)?;
            }
            // Only at a corner of the frame does it not matter which face is reached first.
            let faces = site.faces().to_vec();
            let mut is_joined = faces.len() == 1 || faces.iter().all(|face| face.axis < 2);
            for face in &faces {
                let branch = self.branch_on(index, face, &mut is_kept)?.filter(|_| is_joined);
                is_joined = branch.is_some();
                self.sites[index].branches.extend(branch);
            }
            if !is_joined {
                self.give_up_end(index);
            }
        }
        self.keep_sites(&is_kept);
        Ok(())
    }

    /// The branch of the curve of `face` at an end. If that curve ends there too, its site is dropped.
    fn branch_on(
        &self,
        index: usize,
        &BoxFace { axis, outward, .. }: &BoxFace,
        is_kept: &mut [bool],
    ) -> Result<Option<PointBranch>> {
        let site = &self.sites[index];
        let PointBranch { source: own, piece: tip, .. } = &site.branches[0];
        let is_target = |source: &CurveSource| {
            source.locus == Locus::Side { axis, outward } && (axis < 2 || source.block == own.block)
        };
        let is_side = own.locus != Locus::Critical;
        let mut branch = if site.faces().len() > 1 || own.is_frame() || is_side && axis >= 2 {
            let is_chosen = |other: &SpecialPoint| is_target(&other.branches[0].source);
            let Some(other) = self.end_at(index, axis, &is_chosen)? else { return Ok(None) };
            if self.sites[other].branches.len() > 1 || !std::mem::take(&mut is_kept[other]) {
                return Ok(None);
            }
            self.sites[other].branches[0].clone()
        } else {
            crate::budget::spend(20 * self.pieces.len())?;
            let value = |root: usize| &tip.bounds[self.pieces[root].arc.tube.axis()];
            let mut holders = (0..self.pieces.len()).filter(|&root| {
                let piece = &self.pieces[root];
                is_target(&self.sources[root])
                    && may_meet(&piece.bounds, &tip.bounds)
                    && may_meet(&piece.points_at(value(root)), &tip.bounds)
            });
            let (Some(root), None, true) =
                (holders.next(), holders.next(), self.is_clear_at(index)?)
            else {
                return Ok(None);
            };
            let mut branch = self.branch(root);
            branch.narrow(&branch.piece.arc.extent().tightened(value(root)), tip.precision())?;
            branch
        };
        let turn = if axis < 2 {
            // The box is on the left of a side of the frame that runs anticlockwise.
            Some(branch.piece.arc.direction * outward * [1, -1][axis])
        } else if is_side {
            Some(1)
        } else {
            side_of_tangent([&branch.piece, tip])
        };
        Ok(turn.map(|turn| {
            branch.turn = turn;
            branch
        }))
    }
}
