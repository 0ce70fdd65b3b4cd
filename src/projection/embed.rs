//! A polygon that is ambient isotopic to a certified shadow.
//!
//! The search for singular points is run again, with lines as the only separators. Each of its tests
//! is a convex condition on points or tangents, so it stays true while every point of the shadow
//! moves straight to the polygon inscribed at the sites and the cuts. (Near a cusp, each branch keeps
//! to its own side of the common tangent.) The corners are then rounded within boxes so small that
//! no two sides can touch on the way.

use super::crossing::{Crossings, Separators};
use super::curve::ProjectedCurve;
use super::special::SpecialPoint;
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::Embedding;
use crate::interval::{TaylorArc, cross, dot, ends_of, overlapping_pairs, rectangle};
use crate::number::AdaptiveInterval;

type CornerBox = [AdaptiveInterval; 2];
/// Boxes around the corners, the sites first, and the sides between them.
type InscribedPolygon = (Vec<CornerBox>, Vec<[usize; 2]>);

impl ProjectedCurve {
    pub(super) fn embed(&self) -> Result<Embedding> {
        let too_fine =
            || Error::limit("the branches are too close for an embedding at this `effort`");
        let Some(frame) = &self.frame else { return Ok(Embedding::default()) };
        let found = Crossings::find(&self.curve, frame, &self.limits, Separators::Lines)?;
        if !found.undecided.is_empty() {
            return Err(too_fine());
        }
        let mut sites = self.curve.sites.clone();
        for precision in [0, 128, 512, 2048] {
            for site in sites.iter_mut().filter(|_| precision > 0) {
                site.tighten(site.log2_width() - i64::from(precision / 2))?;
            }
            if let Some((corners, edges)) = self.polygon(&found, &sites, precision)?
                && is_simple(&corners, &edges)?
            {
                let centre =
                    |side: &AdaptiveInterval| Ok(ends_of(&side.middle())?[0].to_rational());
                let points = corners.iter().map(|corner| corner.iter().map(centre).collect());
                let points = points.collect::<Result<_>>()?;
                return Ok(Embedding { points, edges, ends: Vec::new() });
            }
        }
        Err(too_fine())
    }

    fn polygon(
        &self,
        found: &Crossings,
        sites: &[SpecialPoint],
        precision: u32,
    ) -> Result<Option<InscribedPolygon>> {
        let mut corners: Vec<CornerBox> = sites.iter().map(SpecialPoint::bounds).collect();
        let mut sides = Vec::new();
        for (path, edge) in self.paths.iter().zip(self.edges()?) {
            let mut chain = vec![edge.from];
            let mut pieces = path.pieces(self, sites).peekable();
            while let Some((root, piece)) = pieces.next() {
                let Some(mut cuts) = cuts_in(found, root, &piece) else { return Ok(None) };
                cuts.extend(pieces.peek().map(|_| piece.arc.range[1].clone()));
                for cut in cuts {
                    let precision = precision.max(cut.precision()).max(piece.precision());
                    let spot = piece.part(
                        &self.curve.sources[root].system,
                        [cut.clone(), cut],
                        precision,
                    )?;
                    chain.push(corners.len());
                    corners.push([spot.bounds[0].clone(), spot.bounds[1].clone()]);
                }
            }
            chain.push(edge.to);
            sides.extend(chain.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        Ok(Some((corners, sides)))
    }
}

/// Where the search cut this part of a clipped piece, in order; `None` if a cut is too near an end.
fn cuts_in(found: &Crossings, root: usize, piece: &TaylorArc) -> Option<Vec<AdaptiveInterval>> {
    let (mut ends, mut stack) = (Vec::new(), vec![root]);
    while let Some(index) = stack.pop() {
        match found.parts[index].halves {
            Some(first) => stack.extend([first + 1, first]),
            None => ends.push(&found.parts[index].branch.piece.arc.range[1]),
        }
    }
    ends.pop();
    let mut cuts = Vec::new();
    for end in ends {
        cuts.extend(piece.arc.spans(end)?.then(|| end.clone()));
    }
    Some(cuts)
}

/// True only if, wherever the corners are in their boxes, sides meet at common corners alone.
fn is_simple(corners: &[CornerBox], sides: &[[usize; 2]]) -> Result<bool> {
    let vector =
        |from: usize, to: usize| [0, 1].map(|axis| &corners[to][axis] - &corners[from][axis]);
    // Whether both ends of one side are to the left of the other, to its right, or behind its start.
    let is_clear = |[a, b]: [usize; 2], other: [usize; 2]| {
        let (ahead, ends) = (vector(a, b), other.map(|end| vector(a, end)));
        let turns = ends.each_ref().map(|end| cross(&ahead, end).sign());
        turns[0].is_some() && turns[0] == turns[1]
            || ends.iter().all(|end| dot(&ahead, end).sign() == Some(-1))
    };
    let bounds = |&[a, b]: &[usize; 2]| {
        rectangle(&[0, 1].map(|axis| corners[a][axis].hull(&corners[b][axis])))
    };
    let Some(pairs) = overlapping_pairs(&sides.iter().map(bounds).collect::<Vec<_>>())? else {
        return Ok(false);
    };
    for [[a, b], [c, d]] in pairs.into_iter().map(|pair| pair.map(|index| sides[index])) {
        budget::spend(3000)?;
        let layouts =
            [[a, b, c, d], [b, a, c, d], [c, d, a, b], [d, c, a, b], [a, b, d, c], [b, a, d, c]];
        let is_fine = match layouts.iter().find(|[first, _, other, _]| first == other) {
            Some(&[common, one, _, other]) => {
                let (u, v) = (vector(common, one), vector(common, other));
                cross(&u, &v).sign().is_some() || dot(&u, &v).sign() == Some(-1)
            }
            None => layouts[..4].iter().any(|&[a, b, c, d]| is_clear([a, b], [c, d])),
        };
        if !is_fine {
            return Ok(false);
        }
    }
    Ok(true)
}
