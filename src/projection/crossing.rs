//! Isolating the singular points of the shadow.
//!
//! A singular point lies below two points of the curve, or below one whose tangent projects to a
//! point. So each piece is examined with itself and with each other piece whose shadow it may meet,
//! and pieces are halved until a test settles the pair.
//!
//! This replaces Pouget, semi-algorithms 2 to 4, which solve the Ball system of section 4.3 in
//! 2n − 1 variables. A pair of Taylor models has two variables, whatever n is.

use std::cell::OnceCell;
use std::collections::VecDeque;

use super::clip::ClippedCurve;
use super::special::{PointBranch, SpecialKind, SpecialPoint, crossing_newton};
use crate::budget;
use crate::error::Result;
use crate::interval::{
    Assumption, CurveSystem, SearchLimits, Shortage, TaylorArc, TaylorModel, UndecidedBox, charge,
    cross, dot, may_meet, normal, overlapping_pairs, rectangle, zip_with,
};
use crate::number::AdaptiveInterval;
use crate::once::get_or_try;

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
    system: &'a CurveSystem,
    limits: &'a SearchLimits,
    separators: Separators,
    /// The result of [`Tape::silhouette_row`](crate::interval::Tape::silhouette_row), once it is needed.
    silhouette_row: OnceCell<Option<usize>>,
    pub parts: Vec<SubArc>,
    pub sites: Vec<SpecialPoint>,
    pub undecided: Vec<UndecidedBox>,
}

/// The number of an end that joins nothing.
const FREE: usize = usize::MAX;

impl<'a> Crossings<'a> {
    /// `frame` holds the shadow.
    pub fn find(
        system: &'a CurveSystem,
        clipped: &ClippedCurve,
        frame: &[AdaptiveInterval],
        limits: &'a SearchLimits,
        separators: Separators,
    ) -> Result<Self> {
        let (parts, sites, undecided) = (whole_parts(clipped), Vec::new(), Vec::new());
        let mut found = Self {
            system,
            limits,
            separators,
            silhouette_row: OnceCell::new(),
            parts,
            sites,
            undecided,
        };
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
        let pieces = [self.piece(a), self.piece(b)];
        charge(250, pieces[0].precision().max(pieces[1].precision()))?;
        if a == b || self.are_neighbours(a, b) {
            return Ok(advance_together(pieces) || a == b && self.find_cusp(a)?);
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
        self.sites.push(SpecialPoint::new(self.system, kind, branches)?);
        Ok(())
    }

    /// Proves, if it can, that the only singular point of a piece of a silhouette is one cusp.
    ///
    /// On P = P_z = 0, the tangent is vertical where P_zz changes sign, so there x′ = y′ = 0. If
    /// x″ ≠ 0, that is the only zero of x′. If also x″y‴ ≠ y″x‴, then y″/x″ is monotone, and so is
    /// the slope y′/x′ by the monotone form of l'Hôpital's rule: the two branches never meet again.
    fn find_cusp(&mut self, index: usize) -> Result<bool> {
        let piece = &self.parts[index].branch.piece;
        if self.system.dimension() != 3 || piece.arc.tube.axis() != 2 {
            return Ok(false);
        }
        let seconds = [0, 1].map(|axis| piece.models[axis].half_second_derivative(&piece.offsets));
        let thirds = [0, 1].map(|axis| piece.models[axis].0[3].clone());
        let is_steady = |axis: &usize| seconds[*axis].width() * 2.0 < seconds[*axis].abs_upper();
        let (Some(axis), Some(_)) = ((0..2).find(is_steady), cross(&seconds, &thirds).sign())
        else {
            return Ok(false);
        };
        let Some(row) = *get_or_try(&self.silhouette_row, || self.system.tape.silhouette_row())?
        else {
            return Ok(false);
        };
        let mut product = 1;
        for end in &piece.arc.range {
            let at_end = self.system.linearize(&piece.points_at(end), Some(2))?;
            product *= at_end.and_then(|local| local.jacobian[row][2].sign()).unwrap_or(0);
        }
        let is_cusp = product < 0 && seconds[axis].sign().is_some();
        if is_cusp {
            self.add_site(SpecialKind::Cusp { axis }, &[index])?;
        }
        Ok(is_cusp)
    }

    /// The index of the first half, unless the part is too small to halve.
    fn halves(&mut self, index: usize) -> Result<Option<usize>> {
        let SubArc { branch, joints, halves } = &self.parts[index];
        if halves.is_some() || branch.piece.depth >= self.limits.depth {
            return Ok(*halves);
        }
        let (root, first) = (branch.root, self.parts.len());
        let joints = [[joints[0], first], [first, joints[1]]];
        let Some(pieces) = branch.piece.halves(self.system)? else { return Ok(None) };
        let part =
            |(piece, joints)| SubArc { branch: PointBranch { root, piece }, joints, halves: None };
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
    let part = |(root, piece): (usize, &TaylorArc)| SubArc {
        branch: PointBranch { root, piece: piece.clone() },
        joints: [FREE; 2],
        halves: None,
    };
    let mut parts: Vec<SubArc> = clipped.pieces.iter().enumerate().map(part).collect();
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
