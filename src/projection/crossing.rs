//! Isolating the singular points of the shadow.
//!
//! A singular point lies below two points of the curve, or below one whose tangent projects to a
//! point. So each piece is examined with itself and with each other piece whose shadow it may meet,
//! and pieces are halved until a test settles the pair.
//!
//! This replaces Pouget, semi-algorithms 2 to 4, which solve the Ball system of section 4.3 in
//! 2n − 1 variables. A pair of Taylor models has two variables, whatever n is.

use std::collections::VecDeque;

use super::clip::ClippedCurve;
use super::cusp::cusp_axis;
use super::special::{PointBranch, SpecialKind, SpecialPoint, crossing_newton, side_of_tangent};
use crate::budget;
use crate::error::Result;
use crate::interval::{
    Assumption, SearchLimits, Shortage, TaylorArc, TaylorModel, UndecidedBox, charge, cross, dot,
    may_meet, normal, overlapping_pairs, rectangle, zip_with,
};
use crate::number::AdaptiveInterval;

/// Bounds the memory of one search.
const MAX_PARTS: usize = 100_000;

/// A node in the tree of halvings of a clipped piece.
pub struct SubArc {
    pub branch: PointBranch,
    /// Numbers that identify its first and last points. Neighbours have one in common.
    joints: [usize; 2],
    /// The index of its first half; the second is next.
    pub halves: Option<usize>,
}

/// What may be used to prove that two shadows are disjoint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separators {
    /// Lines, parabolas and the interval Newton test.
    Any,
    /// Lines alone. A line that separates two arcs also separates their chords.
    Lines,
}

/// The search for singular points, and what it found.
pub struct Crossings<'a> {
    limits: &'a SearchLimits,
    separators: Separators,
    /// The branches of the junctions that are not on the frame.
    junctions: Vec<[&'a PointBranch; 2]>,
    pub parts: Vec<SubArc>,
    pub sites: Vec<SpecialPoint>,
    pub undecided: Vec<UndecidedBox>,
}

/// The number of an end that joins nothing.
const FREE: usize = usize::MAX;

impl<'a> Crossings<'a> {
    /// `frame` holds the shadow.
    pub fn find(
        clipped: &'a ClippedCurve,
        frame: &[AdaptiveInterval],
        limits: &'a SearchLimits,
        separators: Separators,
    ) -> Result<Self> {
        let (parts, sites, undecided) = (whole_parts(clipped), Vec::new(), Vec::new());
        let mut junctions = Vec::new();
        for site in &clipped.sites {
            if let (SpecialKind::End { .. }, [first, second]) = (&site.kind, &site.branches[..]) {
                junctions.extend((!second.source.is_frame()).then_some([first, second]));
            }
        }
        let mut found = Self { limits, separators, junctions, parts, sites, undecided };
        let shadows: Vec<_> = clipped.pieces.iter().map(|piece| rectangle(&piece.bounds)).collect();
        match overlapping_pairs(&shadows)? {
            Some(pairs) => {
                found.settle((0..shadows.len()).map(|a| [a, a]).chain(pairs).collect(), frame)?
            }
            None => found.undecided.push(UndecidedBox::new(
                frame,
                Assumption::Transversal,
                Shortage::Work,
            )),
        }
        Ok(found)
    }

    fn piece(&self, index: usize) -> &TaylorArc {
        &self.parts[index].branch.piece
    }

    fn settle(
        &mut self,
        mut pairs: VecDeque<[usize; 2]>,
        frame: &[AdaptiveInterval],
    ) -> Result<()> {
        let allowance = self.limits.start(1.0);
        let mut done = 0;
        while let Some([a, b]) = pairs.pop_front() {
            if done % 256 == 0 {
                budget::report("isolating singular points", done, done + pairs.len() + 1)?;
            }
            done += 1;
            if !may_meet(&self.piece(a).bounds[..2], &self.piece(b).bounds) {
                continue;
            }
            let is_cut_short = allowance.is_spent() || self.parts.len() > MAX_PARTS;
            if !is_cut_short && self.examine(a, b)? {
                continue;
            }
            let size = |index| -> f64 {
                let sides = self.piece(index).bounds.iter().zip(frame);
                sides.map(|(side, whole)| side.width() / whole.width()).sum()
            };
            let [large, small] = if size(a) < size(b) { [b, a] } else { [a, b] };
            match if is_cut_short { None } else { self.halves(large)? } {
                Some(first) if a == b => {
                    pairs.extend([[first; 2], [first + 1; 2], [first, first + 1]])
                }
                Some(first) => pairs.extend([[first, small], [first + 1, small]]),
                None => {
                    self.give_up(a, b, if is_cut_short { Shortage::Work } else { Shortage::Depth })?
                }
            }
        }
        Ok(())
    }

    fn are_neighbours(&self, a: usize, b: usize) -> bool {
        let follows = |a: usize, b: usize| {
            self.parts[a].joints[1] != FREE && self.parts[a].joints[1] == self.parts[b].joints[0]
        };
        follows(a, b) || follows(b, a)
    }

    /// True if every singular point that the pair gives is now among the sites.
    fn examine(&mut self, a: usize, b: usize) -> Result<bool> {
        // Other curves stop where they reach the frame.
        if [a, b].iter().any(|&index| self.parts[index].branch.source.is_frame()) {
            return Ok(true);
        }
        let pieces = [self.piece(a), self.piece(b)];
        charge(250, pieces[0].precision().max(pieces[1].precision()))?;
        if a == b || self.are_neighbours(a, b) {
            return Ok(advance_together(pieces) || a == b && self.find_cusp(a)?);
        }
        if let Some(is_settled) = self.meet_at_junction(a, b) {
            return Ok(is_settled);
        }
        let is_apart =
            |test: fn([&TaylorArc; 2]) -> bool| test(pieces) || test([pieces[1], pieces[0]]);
        if is_apart(is_beside_tangent)
            || self.separators == Separators::Any && is_apart(is_beside_parabola)
        {
            return Ok(true);
        }
        let Some(values) = crossing_newton(pieces) else { return Ok(false) };
        let inside = [0, 1].map(|k| pieces[k].arc.spans(&values[k]));
        if inside.contains(&Some(false)) {
            // They do not meet, but one may still lie between the other and its chord.
            return Ok(self.separators == Separators::Any);
        }
        // The Newton image must be under a quarter of the piece, so that later steps, which refine
        // the node, keep contracting.
        let contracts = |k: usize| 4.0 * values[k].width() < pieces[k].offsets.width();
        let is_centred = |piece: &&TaylorArc| piece.arc.spans(&piece.centre) == Some(true);
        let [u, v] = pieces.map(|piece| [0, 1].map(|axis| piece.models[axis].0[1].clone()));
        if inside == [Some(true); 2]
            && (0..2).all(contracts)
            && pieces.iter().all(is_centred)
            && let Some(sign) = cross(&u, &v).sign()
        {
            let turn = sign * pieces[0].arc.direction * pieces[1].arc.direction;
            self.add_site(SpecialKind::Node { turn }, &[a, b])?;
            return Ok(true);
        }
        Ok(false)
    }

    fn add_site(&mut self, kind: SpecialKind, parts: &[usize]) -> Result<()> {
        let branches = parts.iter().map(|&index| self.parts[index].branch.clone()).collect();
        self.sites.push(SpecialPoint::new(kind, branches)?);
        Ok(())
    }

    /// True if the only singular point of a part is a cusp, which is then among the sites.
    fn find_cusp(&mut self, index: usize) -> Result<bool> {
        let PointBranch { source, piece, .. } = &self.parts[index].branch;
        let Some(axis) = cusp_axis(source, piece)? else { return Ok(false) };
        self.add_site(SpecialKind::Cusp { axis }, &[index]).map(|()| true)
    }

    /// If both parts hold one junction, whether they are proved to meet nowhere else.
    fn meet_at_junction(&self, a: usize, b: usize) -> Option<bool> {
        let holds = |index: usize, PointBranch { root, piece, outward, .. }: &PointBranch| {
            let SubArc { branch, joints, .. } = &self.parts[index];
            branch.root == *root
                && match outward * piece.arc.direction {
                    0 => branch.piece.arc.spans(&piece.arc.extent()) == Some(true),
                    sense => joints[usize::from(sense > 0)] == FREE,
                }
        };
        let [_, second] = self.junctions.iter().find(|[first, second]| {
            holds(a, first) && holds(b, second) || holds(b, first) && holds(a, second)
        })?;
        // At a critical point the tangent plane projects to a line, so the two shadows are tangent.
        let pieces = [self.piece(a), self.piece(b)];
        Some(match second.outward {
            0 => side_of_tangent(pieces).is_some(),
            _ => crossing_newton(pieces).is_some(),
        })
    }

    /// The index of the first half, unless the part is too small to halve.
    fn halves(&mut self, index: usize) -> Result<Option<usize>> {
        let SubArc { branch, joints, halves } = &self.parts[index];
        if halves.is_some() || branch.piece.depth >= self.limits.depth {
            return Ok(*halves);
        }
        let (branch, first) = (branch.clone(), self.parts.len());
        let joints = [[joints[0], first], [first, joints[1]]];
        let Some(pieces) = branch.piece.halves(&branch.source.system)? else { return Ok(None) };
        let part = |(piece, joints)| SubArc {
            branch: PointBranch { piece, ..branch.clone() },
            joints,
            halves: None,
        };
        self.parts.extend(pieces.into_iter().zip(joints).map(part));
        self.parts[index].halves = Some(first);
        Ok(Some(first))
    }

    fn give_up(&mut self, a: usize, b: usize, shortage: Shortage) -> Result<()> {
        budget::spend(500)?;
        let has_end = |index: usize| self.parts[index].joints.contains(&FREE);
        let is_steep = |index: usize| !advance_together([self.piece(index); 2]);
        let assumption = if is_steep(a) || is_steep(b) {
            Assumption::Immersed
        } else if shortage == Shortage::Depth && (has_end(a) || has_end(b)) {
            Assumption::FreeEnds
        } else {
            Assumption::Transversal
        };
        let common = zip_with(
            &self.piece(a).bounds[..2],
            &self.piece(b).bounds,
            AdaptiveInterval::tightened,
        );
        self.undecided.push(UndecidedBox::new(&common, assumption, shortage));
        Ok(())
    }
}

/// A part for each clipped piece, whose first point is numbered by the piece's index.
fn whole_parts(clipped: &ClippedCurve) -> Vec<SubArc> {
    let part = |root| SubArc { branch: clipped.branch(root), joints: [FREE; 2], halves: None };
    let mut parts: Vec<SubArc> = (0..clipped.pieces.len()).map(part).collect();
    for strand in &clipped.strands {
        let closing = strand.parts.first().filter(|_| strand.is_closed);
        for (&before, &after) in strand.parts.iter().zip(strand.parts[1..].iter().chain(closing)) {
            (parts[before].joints[1], parts[after].joints[0]) = (after, after);
        }
    }
    parts
}

/// True only if one linear form grows along both shadows. If they follow each other, together they
/// are then a simple arc with a tangent everywhere.
fn advance_together(pieces: [&TaylorArc; 2]) -> bool {
    let [x, y] = pieces[0].heading();
    // In a tight turn, the shadow still advances across its second derivative.
    let across = normal(&[0, 1].map(|axis| pieces[0].models[axis].0[2].middle()));
    let sign = dot(&across, &[x.clone(), y.clone()]).sign().unwrap_or(0);
    let across = across.map(|part| part.times(sign.into()).middle());
    let forms = [
        [x.clone(), y.clone()],
        [x, AdaptiveInterval::zero()],
        [AdaptiveInterval::zero(), y],
        across,
    ];
    forms.iter().any(|form| pieces.iter().all(|piece| piece.advances(form)))
}

/// True only if a line parallel to the tangent of `a` separates the shadows.
fn is_beside_tangent([a, b]: [&TaylorArc; 2]) -> bool {
    let form = normal(&a.heading());
    !a.along(&form).value(&a.offsets).may_meet(&b.along(&form).value(&b.offsets))
}

/// True only if a shifted copy of the osculating parabola of `a` separates the shadows. It tells
/// apart curved branches that run side by side, which lines can do only on far shorter pieces.
fn is_beside_parabola([a, b]: [&TaylorArc; 2]) -> bool {
    let forward = a.heading();
    let across = normal(&forward);
    let TaylorModel([origin, speed, ..]) = a.along(&forward);
    let curvature = -&(&a.along(&across).0[2] * &speed.pow(2).inverse()).middle();
    let height = |piece: &TaylorArc| {
        let mut run = piece.along(&forward);
        run.0[0] = &run.0[0] - &origin.middle();
        let rise = piece.along(&across);
        rise.combined(&1.0.into(), &run.squared(&piece.offsets), &curvature).value(&piece.offsets)
    };
    !height(a).may_meet(&height(b))
}
