//! Special points of the shadow, which can be enclosed as tightly as asked.

use std::rc::Rc;

use super::source::CurveSource;
use crate::error::{Error, Result};
use crate::interval::{
    BoxFace, LEAST_LOG2_WIDTH, ReportedPoint, TaylorArc, common, cross, normal, raised,
};
use crate::number::AdaptiveInterval;

/// Boxes are narrower than 2 to this power, which is below the 1e-10 that the manual promises.
const DEFAULT_LOG2_WIDTH: i64 = -36;
/// Ends a refinement that no longer converges. One that does takes a few dozen rounds.
const MAX_ROUNDS: usize = 2000;

/// What makes a point a vertex of the graph.
#[derive(Clone)]
pub enum SpecialKind {
    /// Two branches cross. The turn is 1 if the second heads to the left of the first, or else −1.
    Node { turn: i8 },
    /// An ordinary cusp, where the coordinate `axis` has a simple extremum.
    Cusp { axis: usize },
    /// The first of these faces that the first branch reaches on its way out. It crosses each of them
    /// exactly once. Any other branches are on the curves of those faces, and make it a junction.
    End { faces: Vec<BoxFace> },
    /// The point at this exact value of the tube's coordinate.
    Plain { value: AdaptiveInterval },
}

/// A short arc that holds a point above a site.
#[derive(Clone)]
pub struct PointBranch {
    /// The index of the clipped piece that it is part of.
    pub root: usize,
    pub source: Rc<CurveSource>,
    pub piece: TaylorArc,
    /// If the curve stops here, the sign in which the tube's coordinate would go on. Otherwise 0.
    pub outward: i8,
    /// At a junction, 1 if the first branch is on the left of this one, or else −1.
    pub turn: i8,
}

impl PointBranch {
    /// Keeps the part on which the tube's coordinate is in `extent`.
    pub fn narrow(&mut self, extent: &AdaptiveInterval, precision: u32) -> Result<()> {
        let range = self.piece.arc.range_around([&extent.at(precision); 2]);
        self.piece = self.piece.part(&self.source.system, range, precision)?;
        Ok(())
    }
}

/// A point that is proved to exist, and to be the only one of its kind on its branches.
#[derive(Clone)]
pub struct SpecialPoint {
    pub kind: SpecialKind,
    pub branches: Vec<PointBranch>,
}

impl SpecialPoint {
    /// The site as callers get it, refined for doubles and for `digits`.
    pub fn reported(&self, digits: Option<u32>) -> Result<ReportedPoint> {
        let mut tight = self.clone();
        let mut tighten = |goal| match tight.tighten(goal) {
            Err(error) if error.code() == crate::error::ErrorCode::Limit => {
                Ok((tight.bounds().to_vec(), false))
            }
            outcome => outcome.map(|()| (tight.bounds().to_vec(), true)),
        };
        ReportedPoint::narrowed(&self.bounds(), self.bounds().to_vec(), digits, &mut tighten)
    }

    /// With a box of the default width.
    pub fn new(kind: SpecialKind, branches: Vec<PointBranch>) -> Result<Self> {
        let mut site = Self { kind, branches };
        let size = site.log2_width();
        // A millionth of the arcs that isolate it, but no finer than doubles can hold.
        site.tighten((size - 20).clamp(-900, DEFAULT_LOG2_WIDTH))?;
        Ok(site)
    }

    /// Holds the shadows of the branches.
    pub fn bounds(&self) -> [AdaptiveInterval; 2] {
        [0, 1].map(|axis| {
            let first = self.branches[0].piece.bounds[axis].clone();
            self.branches[1..].iter().fold(first, |all, next| all.hull(&next.piece.bounds[axis]))
        })
    }

    /// Both sides of the bounds are below 2 to this power.
    pub fn log2_width(&self) -> i64 {
        let [x, y] = self.bounds();
        x.log2_width().max(y.log2_width())
    }

    /// Interval Newton steps, until [`Self::log2_width`] is at most `goal`. The precision goes up
    /// whenever a step gains nothing and, once it is beyond doubles, keeps ahead of the steps.
    pub fn tighten(&mut self, goal: i64) -> Result<()> {
        let mut precision = self.branches.iter().map(|b| b.piece.precision()).max().unwrap_or(0);
        let (goal, mut previous) = (goal.max(LEAST_LOG2_WIDTH), i64::MAX);
        for _ in 0..MAX_ROUNDS {
            if self.log2_width() <= goal {
                return Ok(());
            }
            let lengths = self.branches.iter().map(|branch| branch.piece.arc.extent().log2_width());
            let length = lengths.max().unwrap_or(0);
            // After a raise, the first step only renews the models.
            if length >= previous {
                (precision, previous) = (raised(precision), i64::MAX);
            } else {
                previous = length;
            }
            if i64::from(precision) > 4096 + 4 * goal.abs() {
                break;
            }
            let extents = self.newton_step()?;
            if precision > 0 {
                // The next step squares the widths.
                let next =
                    extents.iter().map(|extent| 2 * extent.log2_width()).fold(goal, i64::max);
                precision = precision.max((64 - next).max(0) as u32);
            }
            for (branch, extent) in self.branches.iter_mut().zip(&extents) {
                branch.narrow(extent, precision)?;
            }
        }
        Err(Error::limit("a special point cannot be enclosed as tightly as needed"))
    }

    /// For each branch, a new enclosure of the tube's coordinate at the site.
    fn newton_step(&mut self) -> Result<Vec<AdaptiveInterval>> {
        let PointBranch { piece, outward, .. } = &self.branches[0];
        let root = |value: &AdaptiveInterval, derivative: &AdaptiveInterval| {
            common(&piece.arc.extent(), &(&piece.centre - &(value * &derivative.inverse())))
        };
        Ok(match &mut self.kind {
            SpecialKind::Node { .. } => {
                let pieces = [piece, &self.branches[1].piece];
                let crossing_newton =
                    crossing_newton([pieces[0], pieces[1]]).unwrap_or([AdaptiveInterval::WHOLE; 2]);
                let narrowed = |k: usize| common(&pieces[k].arc.extent(), &crossing_newton[k]);
                vec![narrowed(0)?, narrowed(1)?]
            }
            SpecialKind::Cusp { axis } => {
                let model = &piece.models[*axis];
                vec![root(
                    &model.0[1],
                    &model.half_second_derivative(&piece.offsets_from_centre()).times(2.0),
                )?]
            }
            SpecialKind::End { faces } => {
                let mut roots = Vec::new();
                for face in faces.iter() {
                    let model = &piece.models[face.axis];
                    let excess = &model.0[0] - &face.level(piece.precision())?;
                    roots.push(root(&excess, &model.derivative(&piece.offsets_from_centre()))?);
                }
                let may_be_first = |root: &AdaptiveInterval| {
                    roots.iter().all(|other| (root - other).sign() != Some(*outward))
                };
                let mut is_kept = roots.iter().map(may_be_first);
                faces.retain(|_| is_kept.next() == Some(true));
                let kept = roots.iter().filter(|root| may_be_first(root)).cloned();
                let first = kept.reduce(|a, b| a.hull(&b));
                let first =
                    first.ok_or_else(|| Error::internal("an end lies on no face of the box"))?;
                // The branches of a junction share a point, and so its coordinates.
                let (point, mut extents) = (piece.points_at(&first), vec![first]);
                for PointBranch { piece: other, .. } in &self.branches[1..] {
                    extents.push(other.arc.extent().tightened(&point[other.arc.tube.axis()]));
                }
                extents
            }
            SpecialKind::Plain { value } => vec![value.clone()],
        })
    }
}

/// The interval Newton operator for a common point of two shadows, as a value on each tube's axis.
///
/// If there is a result, the shadows are nowhere parallel and meet at most once, at values that it
/// holds. If it lies within both arcs, they do meet.
pub fn crossing_newton([a, b]: [&TaylorArc; 2]) -> Option<[AdaptiveInterval; 2]> {
    let [on_a, on_b] = [a, b].map(TaylorArc::offsets_from_centre);
    // Across one piece, that piece hardly moves: in these two forms the Jacobian is nearly diagonal.
    let [first, second] = [b, a].map(|piece| {
        let form = normal(&piece.heading());
        let (along_a, along_b) = (a.along(&form), b.along(&form));
        [&along_a.0[0] - &along_b.0[0], along_a.derivative(&on_a), -&along_b.derivative(&on_b)]
    });
    let minor = |i: usize, j: usize| &(&first[i] * &second[j]) - &(&first[j] * &second[i]);
    let determinant = minor(1, 2);
    determinant.sign()?;
    let inverse = determinant.inverse();
    Some([&a.centre - &(&minor(0, 2) * &inverse), &b.centre - &(&minor(1, 0) * &inverse)])
}

/// For two shadows that are known to be tangent at a point: 1 if the second is on the left of the
/// first everywhere else, and −1 if it is on the right. `None` proves nothing.
///
/// Both are graphs over the heading of the first, and their second derivatives differ throughout.
pub fn side_of_tangent(pieces: [&TaylorArc; 2]) -> Option<i8> {
    let forward = pieces[0].heading();
    let [first, second] = pieces.map(|piece| {
        let [run, rise] = [piece.along(&forward), piece.along(&normal(&forward))];
        let speeds = [&run, &rise].map(|model| model.derivative(&piece.offsets));
        let bends = [&run, &rise].map(|model| model.half_second_derivative(&piece.offsets));
        speeds[0].sign().map(|_| &cross(&speeds, &bends) * &speeds[0].inverse().pow(3))
    });
    (&second? - &first?).sign()
}
