//! Cutting strands at the faces of the box.

use std::rc::Rc;

use num_traits::Signed;

use super::source::{BoxedSystem, CurveSource, Locus};
use super::special::{PointBranch, SpecialKind, SpecialPoint};
use crate::error::Result;
use crate::interval::{
    Allowance, Assumption, BoxFace, BoxSide, CurveSystem, Decoration, SearchLimits, Shortage,
    Strand, TaylorArc, TubeArc, UndecidedBox, at_precision, cover, only, precision_of, range_of,
    zip_with,
};
use crate::number::AdaptiveInterval;

/// The part of the curve that is in the box, apart from what lies above the undecided boxes.
#[derive(Default)]
pub struct ClippedCurve {
    pub pieces: Vec<TaylorArc>,
    /// For each piece, its curve.
    pub sources: Vec<Rc<CurveSource>>,
    /// Each lists indices of pieces.
    pub strands: Vec<Strand<usize>>,
    /// The ends and, later, the other special points.
    pub sites: Vec<SpecialPoint>,
    pub undecided: Vec<UndecidedBox>,
}

enum ClipVerdict {
    Inside,
    Outside,
    /// The piece has this end (0 or 1) outside, and crosses each of these faces once on its way in.
    Crosses(usize, Vec<BoxFace>),
    Unknown,
}

impl ClippedCurve {
    /// The solutions of n − 1 equations in n variables, or the critical points of n − 2.
    pub fn new(system: &BoxedSystem, limits: &SearchLimits) -> Result<Self> {
        let is_curve = system.equations.len() + 1 == system.ranges.len();
        let (source, sides) =
            system.source(if is_curve { Locus::Whole } else { Locus::Critical })?;
        let mut curve = Self::default();
        curve.add_locus(source, sides, limits)?;
        Ok(curve)
    }

    /// Holds the shadow and the undecided boxes, unless there are none.
    pub fn frame(&self) -> Option<Vec<AdaptiveInterval>> {
        let shadows = self.pieces.iter().map(|piece| &piece.bounds[..2]);
        let boxes = shadows.chain(self.undecided.iter().map(|unproved| &unproved.bounds[..]));
        boxes.map(<[_]>::to_vec).reduce(|a, b| zip_with(&a, &b, AdaptiveInterval::hull))
    }

    /// All of a piece.
    pub(super) fn branch(&self, root: usize) -> PointBranch {
        let (source, piece) = (self.sources[root].clone(), self.pieces[root].clone());
        PointBranch { root, source, piece, outward: 0, turn: 0 }
    }

    /// Finds and adds all of a curve that is in a box.
    pub(super) fn add_locus(
        &mut self,
        mut source: CurveSource,
        sides: Vec<BoxSide>,
        limits: &SearchLimits,
    ) -> Result<()> {
        let region: Vec<_> = sides.iter().map(|side| side.bounds.clone()).collect();
        let mut region = at_precision(&region, precision_of(&region));
        let mut faces = Vec::new();
        for (own, side) in sides.into_iter().enumerate() {
            match source.locus {
                Locus::Side { axis, outward } if axis == own => {
                    let level =
                        side.faces[usize::from(outward > 0)].level(region[0].precision())?;
                    region[axis] = level.widened(side.bounds.width() / 4096.0);
                }
                _ => faces.extend(side.faces),
            }
        }
        let (pieces, undecided) = (self.pieces.len(), self.undecided.len());
        source.system = source.system.with_taylor_forms()?;
        let found = cover(&source.system, &region, limits)?;
        self.undecided.extend(found.undecided);
        self.add(&Rc::new(source), &found.strands, &faces, limits)?;
        let shadows = self.pieces[pieces..].iter_mut().map(|piece| &mut piece.bounds[..2]);
        for bounds in
            shadows.chain(self.undecided[undecided..].iter_mut().map(|u| &mut u.bounds[..]))
        {
            bounds.iter_mut().zip(&region).for_each(|(side, whole)| *side = side.tightened(whole));
        }
        Ok(())
    }

    /// Adds what `strands` have within `faces`.
    pub fn add(
        &mut self,
        source: &Rc<CurveSource>,
        strands: &[Strand<TubeArc>],
        faces: &[BoxFace],
        limits: &SearchLimits,
    ) -> Result<()> {
        let (system, mut judged) = (&source.system, Vec::new());
        for strand in strands {
            let mut parts = Vec::new();
            for arc in &strand.parts {
                let piece = TaylorArc::new(system, arc)?;
                parts.push((judge(system, &piece, faces)?, piece));
            }
            judged.push(Strand { parts, is_closed: strand.is_closed });
        }
        let allowance = limits.start(0.3);
        for _ in 0..limits.depth {
            for strand in &mut judged {
                halve_unknown(system, &mut strand.parts, faces, allowance)?;
            }
        }
        judged.into_iter().try_for_each(|strand| self.keep(source, strand, allowance.shortage()))
    }

    fn keep(
        &mut self,
        source: &Rc<CurveSource>,
        Strand { mut parts, is_closed }: Strand<(ClipVerdict, TaylorArc)>,
        shortage: Shortage,
    ) -> Result<()> {
        // A closed strand that leaves the box is rotated to start just after a break, so that no run
        // of kept pieces wraps round the end of the list.
        let ends_run = |part: &(ClipVerdict, TaylorArc)| {
            !matches!(part.0, ClipVerdict::Inside | ClipVerdict::Crosses(0, _))
        };
        let first_break = parts.iter().position(ends_run).filter(|_| is_closed);
        parts.rotate_left(first_break.map_or(0, |index| index + 1));
        let mut run = Vec::new();
        for part in parts {
            let (is_last, (verdict, mut piece)) = (ends_run(&part), part);
            if let ClipVerdict::Crosses(end, faces) = &verdict {
                let outward = piece.arc.direction * [-1, 1][*end];
                let (root, source) = (self.pieces.len(), source.clone());
                let branch = PointBranch { root, source, piece: piece.clone(), outward, turn: 0 };
                let site =
                    SpecialPoint::new(SpecialKind::End { faces: faces.clone() }, vec![branch])?;
                let mut range = piece.arc.range.clone();
                range[*end] = site.branches[0].piece.arc.extent();
                piece = piece.restricted(range);
                self.sites.push(site);
            }
            match verdict {
                ClipVerdict::Outside => {}
                ClipVerdict::Unknown => {
                    self.undecided.push(UndecidedBox::new(
                        &piece.bounds,
                        Assumption::Boundary,
                        shortage,
                    ));
                }
                _ => {
                    run.push(self.pieces.len());
                    self.pieces.push(piece);
                    self.sources.push(source.clone());
                }
            }
            if is_last && !run.is_empty() {
                self.strands.push(Strand { parts: std::mem::take(&mut run), is_closed: false });
            }
        }
        if !run.is_empty() {
            self.strands.push(Strand { parts: run, is_closed: is_closed && first_break.is_none() });
        }
        Ok(())
    }
}

fn halve_unknown(
    system: &CurveSystem,
    parts: &mut Vec<(ClipVerdict, TaylorArc)>,
    faces: &[BoxFace],
    allowance: Allowance,
) -> Result<()> {
    let is_unknown =
        |verdict: &ClipVerdict| matches!(verdict, ClipVerdict::Unknown) && !allowance.is_spent();
    if !parts.iter().any(|part| is_unknown(&part.0)) {
        return Ok(());
    }
    for (verdict, piece) in std::mem::take(parts) {
        match if is_unknown(&verdict) { piece.halves(system)? } else { None } {
            Some(halves) => {
                for half in halves {
                    parts.push((judge(system, &half, faces)?, half));
                }
            }
            None => parts.push((verdict, piece)),
        }
    }
    Ok(())
}

fn judge(system: &CurveSystem, piece: &TaylorArc, faces: &[BoxFace]) -> Result<ClipVerdict> {
    let mut crossed: [Vec<BoxFace>; 2] = Default::default();
    let mut is_unknown = false;
    for face in faces {
        let level = face.level(piece.precision())?;
        let is_beyond = |bounds: &[_]| {
            let side = &bounds[face.axis] - &level;
            side.sign().map(|sign| sign == face.outward)
        };
        let ends = match is_beyond(&piece.bounds) {
            Some(everywhere) => [Some(everywhere); 2],
            None if piece.models[face.axis].derivative(&piece.offsets).sign().is_some() => {
                piece.arc.range.each_ref().map(|end| is_beyond(&piece.points_at(end)))
            }
            // The exact test is dear, so it is tried at every third halving only.
            None if piece.depth.is_multiple_of(3) && cannot_pass(system, piece, face)? => continue,
            None => [None; 2],
        };
        match ends {
            [Some(true), Some(true)] => return Ok(ClipVerdict::Outside),
            [Some(false), Some(false)] => {}
            [Some(_), Some(last)] => crossed[usize::from(last)].push(face.clone()),
            _ => is_unknown = true,
        }
    }
    let [entered, left] = crossed;
    Ok(match (entered.is_empty(), left.is_empty()) {
        _ if is_unknown => ClipVerdict::Unknown,
        (true, true) => ClipVerdict::Inside,
        (false, true) => ClipVerdict::Crosses(0, entered),
        (true, false) => ClipVerdict::Crosses(1, left),
        (false, false) => ClipVerdict::Unknown,
    })
}

/// True only if no point of the piece is beyond the face, which it may touch or lie in: in exact
/// arithmetic, one equation is at least zero on the face and grows beyond it, or the opposite.
fn cannot_pass(system: &CurveSystem, piece: &TaylorArc, face: &BoxFace) -> Result<bool> {
    let ranges: Option<Vec<_>> = piece.bounds.iter().map(range_of).collect();
    let (Some(level), Some(mut on_face)) = (&face.exact, ranges) else { return Ok(false) };
    on_face[face.axis] = only(level.clone());
    let mut bounds = piece.bounds.clone();
    bounds[face.axis] = bounds[face.axis].hull(&face.level(piece.precision())?);
    let evaluation = system.tape.evaluate(&bounds)?;
    if evaluation.decoration != Decoration::Smooth {
        return Ok(false);
    }
    let jacobian = evaluation.jacobian(system.dimension())?;
    let values = system.tape.exact_outputs(&on_face)?.unwrap_or_default();
    Ok(values.iter().zip(&jacobian).any(|([low, high], row)| match row[face.axis].sign() {
        Some(sign) if sign == face.outward => !low.is_negative(),
        Some(_) => !high.is_positive(),
        None => false,
    }))
}
