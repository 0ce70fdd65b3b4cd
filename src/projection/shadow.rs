//! The projected curve as a graph.

use std::cell::OnceCell;

use super::clip::Clipped;
use super::cover::cover;
use super::crossing::Crossings;
use super::doubt::{Assumption, Doubt, merged};
use super::evaluate::precision_of;
use super::limits::{Limits, off_centre};
use super::linear::{at_precision, may_meet, zip_with};
use super::locate::Faces;
use super::piece::Piece;
use super::region::Side;
use super::site::{Branch, Kind, LEAST_LOG2_WIDTH, Site};
use super::sweep::{overlapping_pairs, rectangle, sorted_indices};
use super::tape::Tape;
use super::tube::System;
use crate::error::{Error, Result};
use crate::number::AdaptiveInterval;
use crate::parse::Expr;

/// Doubts are merged on a grid with this many squares a side.
const DOUBT_GRID: usize = 128;
const MAX_DOUBTS: usize = 1000;

/// The projection of a curve on its first two variables, as far as it could be proved.
pub struct Shadow {
    pub(super) system: System,
    pub(super) limits: Limits,
    /// Its sites have disjoint boxes, which meet no doubt.
    pub(super) curve: Clipped,
    /// The edges. With no doubts, each has a stop at both ends.
    pub(super) paths: Vec<Path>,
    /// Holds the shadow and the doubts, unless there are none.
    pub(super) frame: Option<Vec<AdaptiveInterval>>,
    pub(super) faces: OnceCell<Faces>,
}

/// One branch of one site.
#[derive(Clone, Copy)]
pub struct Stop {
    pub site: usize,
    pub branch: usize,
}

/// The part of a strand from one stop to the next, or to where the strand was lost.
pub struct Path {
    /// The clipped pieces that it runs along.
    roots: Vec<usize>,
    pub stops: [Option<Stop>; 2],
}

impl Path {
    /// Both stops, which every path of a certified shadow has.
    pub fn ends(&self) -> Result<[Stop; 2]> {
        match self.stops {
            [Some(first), Some(last)] => Ok([first, last]),
            _ => Err(Error::internal("a branch of the projection ends nowhere")),
        }
    }

    /// The pieces in order, cut at `sites`: the shadow's own, or tighter copies of them.
    pub fn pieces<'a>(
        &'a self,
        shadow: &'a Shadow,
        sites: &'a [Site],
    ) -> impl Iterator<Item = (usize, Piece)> + 'a {
        self.roots.iter().enumerate().map(move |(place, &root)| {
            let piece = &shadow.curve.pieces[root];
            let mut range = piece.arc.range.clone();
            for (end, is_there) in
                [place == 0, place + 1 == self.roots.len()].into_iter().enumerate()
            {
                if let Some(stop) = self.stops[end].filter(|_| is_there) {
                    range[end] = sites[stop.site].branches[stop.branch].piece.arc.extent();
                }
            }
            (root, piece.restricted(range))
        })
    }
}

impl Shadow {
    /// The shadow of n − 1 equations in a box of n ranges, whose ends are constants. One equation
    /// in three variables stands for the silhouette of its surface.
    pub fn new(equations: &[Expr], ranges: &[[Expr; 2]], effort: f64) -> Result<Self> {
        let mut tape = Tape::new(equations)?;
        if let (&[surface], 3) = (&tape.outputs[..], ranges.len()) {
            let derivative = tape.derivative(surface, 2);
            tape.outputs.push(tape.reduced(derivative));
        }
        let side = |(axis, ends): (usize, &[Expr; 2])| Side::new(axis, ends.each_ref());
        let sides: Vec<Side> = ranges.iter().enumerate().map(side).collect::<Result<_>>()?;
        let region: Vec<AdaptiveInterval> = sides.iter().map(|side| side.bounds.clone()).collect();
        let region = at_precision(&region, precision_of(&region));
        let system = System { tape, scales: region.iter().map(AdaptiveInterval::width).collect() };
        let limits = Limits::for_proof(effort);

        let found = cover(&system, &region, &limits)?;
        let faces: Vec<_> = sides.into_iter().flat_map(|side| side.faces).collect();
        let mut curve = Clipped { doubts: found.doubts, ..Clipped::default() };
        curve.add(&system, &found.strands, &faces, &limits)?;
        let boxes = curve.pieces.iter_mut().map(|piece| &mut piece.bounds[..2]);
        for bounds in boxes.chain(curve.doubts.iter_mut().map(|doubt| &mut doubt.bounds[..])) {
            bounds.iter_mut().zip(&region).for_each(|(side, whole)| *side = side.tightened(whole));
        }
        Self::of_curve(system, curve, limits)
    }

    pub(super) fn of_curve(system: System, mut curve: Clipped, limits: Limits) -> Result<Self> {
        let shadows = curve.pieces.iter().map(|piece| &piece.bounds[..2]);
        let boxes = shadows.chain(curve.doubts.iter().map(|doubt| &doubt.bounds[..]));
        let frame = boxes
            .map(<[AdaptiveInterval]>::to_vec)
            .reduce(|a, b| zip_with(&a, &b, AdaptiveInterval::hull));
        if let Some(frame) = &frame {
            let Crossings { sites, doubts, .. } =
                Crossings::find(&system, &curve, frame, &limits, false)?;
            curve.sites.extend(sites);
            curve.doubts.extend(doubts);
            separate_sites(&system, &mut curve, &limits)?;
            curve.doubts = merged(&curve.doubts, frame, DOUBT_GRID, MAX_DOUBTS)?;
            drop_doubtful_sites(&mut curve)?;
        }
        let paths = paths(&system, &mut curve)?;
        if curve.doubts.is_empty() {
            paths.iter().try_for_each(|path| path.ends().map(drop))?;
        }
        Ok(Self { system, limits, curve, paths, frame, faces: OnceCell::new() })
    }

    /// Whether nothing is undecided.
    pub fn is_certified(&self) -> bool {
        self.curve.doubts.is_empty()
    }

    /// Fails, saying where and why, unless the shadow is certified.
    pub(super) fn require_certificate(&self) -> Result<()> {
        let Some(doubt) = self.curve.doubts.first() else { return Ok(()) };
        let place = match doubt.bounds.each_ref().map(AdaptiveInterval::to_f64) {
            [x, y] if doubt.bounds.iter().all(AdaptiveInterval::is_bounded) => {
                format!(" near ({x:.4}, {y:.4})")
            }
            _ => String::new(),
        };
        Err(Error::limit(format!("the topology cannot be certified{place}: {}", doubt.reason())))
    }
}

/// Tightens sites until their boxes are disjoint, and doubts those that never come apart.
fn separate_sites(system: &System, curve: &mut Clipped, limits: &Limits) -> Result<()> {
    let Clipped { sites, doubts, .. } = curve;
    let rectangles: Vec<_> = sites.iter().map(|site| rectangle(&site.bounds())).collect();
    let too_many = || Error::limit("too many branches pass through one point");
    let allowance = limits.start(0.5);
    let floors: Vec<i64> =
        sites.iter().map(|site| site.log2_width() - 2 * i64::from(limits.depth)).collect();
    for [a, b] in overlapping_pairs(&rectangles)?.ok_or_else(too_many)? {
        while may_meet(&sites[a].bounds(), &sites[b].bounds()) {
            crate::budget::spend(2000)?;
            let wider = if sites[a].log2_width() < sites[b].log2_width() { b } else { a };
            let width = sites[wider].log2_width();
            if width > floors[wider].max(LEAST_LOG2_WIDTH) && !allowance.is_spent() {
                sites[wider].tighten(system, width - 24)?;
                continue;
            }
            let is_end = |index: usize| matches!(sites[index].kind, Kind::End { .. });
            let assumption = if is_end(a) || is_end(b) {
                Assumption::FreeEnds
            } else {
                Assumption::DoublePoints
            };
            let both = zip_with(&sites[a].bounds(), &sites[b].bounds(), AdaptiveInterval::hull);
            doubts.push(Doubt::new(&both, assumption, allowance.is_spent()));
            break;
        }
    }
    Ok(())
}

/// Another branch may pass through a site that meets a doubt, so the doubt takes the site in. The
/// rest are put in order of x.
fn drop_doubtful_sites(curve: &mut Clipped) -> Result<()> {
    let Clipped { sites, doubts, .. } = curve;
    let mut count = usize::MAX;
    while std::mem::replace(&mut count, sites.len()) > sites.len() {
        for site in std::mem::take(sites) {
            crate::budget::spend(200 * doubts.len())?;
            let bounds = site.bounds();
            match doubts.iter_mut().find(|doubt| may_meet(&doubt.bounds, &bounds)) {
                Some(doubt) => doubt.absorb(&Doubt::new(&bounds, doubt.assumption, false)),
                None => sites.push(site),
            }
        }
    }
    // Rounding lets points that may have one x be ordered by y.
    let key = |site: &Site| site.bounds().map(|side| (side.to_f64() * 1e9).round());
    let keys: Vec<[f64; 2]> = sites.iter().map(key).collect();
    let order = sorted_indices(keys.len(), &|a, b| keys[a] < keys[b]);
    *sites = order.into_iter().map(|index| sites[index].clone()).collect();
    Ok(())
}

/// Cuts the strands at their sites. A closed strand that has none is given one.
fn paths(system: &System, curve: &mut Clipped) -> Result<Vec<Path>> {
    let mut stops = stops_on_pieces(curve);
    let mut paths = Vec::new();
    for strand in &curve.strands {
        let first = strand.parts[0];
        if strand.is_closed && strand.parts.iter().all(|&root| stops[root].is_empty()) {
            let piece = curve.pieces[first].clone();
            // Not where the piece would be halved: an embedding needs its cuts off the sites.
            let extent = piece.arc.extent();
            let kind = Kind::Plain { value: off_centre(&extent.middle().hull(&extent.end(1))) };
            stops[first].push(Stop { site: curve.sites.len(), branch: 0 });
            curve.sites.push(Site::new(system, kind, vec![Branch { root: first, piece }])?);
        }
        let mut found = vec![Path { roots: Vec::new(), stops: [None; 2] }];
        for &root in &strand.parts {
            let open = found.len() - 1;
            found[open].roots.push(root);
            for (open, &stop) in (open..).zip(&stops[root]) {
                found[open].stops[1] = Some(stop);
                found.push(Path { roots: vec![root], stops: [Some(stop), None] });
            }
        }
        if strand.is_closed {
            let (head, last) = (found.remove(0), found.len() - 1);
            found[last].roots.extend(head.roots);
            found[last].stops[1] = head.stops[1];
        }
        // Nothing lies before the first end, or after the last.
        let is_beyond = |path: &Path, end: usize| {
            path.stops[end].is_some_and(|stop| {
                let Site { kind, branches } = &curve.sites[stop.site];
                let onward = branches[0].piece.arc.direction * [1, -1][end];
                matches!(kind, Kind::End { outward, .. } if *outward == onward)
            })
        };
        paths.extend(found.into_iter().filter(|path| !is_beyond(path, 0) && !is_beyond(path, 1)));
    }
    Ok(paths)
}

/// For each piece, its stops in order. Sites have disjoint boxes, so their branches are disjoint.
fn stops_on_pieces(curve: &Clipped) -> Vec<Vec<Stop>> {
    let mut stops: Vec<Vec<Stop>> = vec![Vec::new(); curve.pieces.len()];
    for (site, Site { branches, .. }) in curve.sites.iter().enumerate() {
        for (branch, Branch { root, piece }) in branches.iter().enumerate() {
            let is_earlier = |other: &Stop| {
                let other = &curve.sites[other.site].branches[other.branch].piece;
                (&piece.centre - &other.centre).sign() == Some(piece.arc.direction)
            };
            let place = stops[*root].partition_point(is_earlier);
            stops[*root].insert(place, Stop { site, branch });
        }
    }
    stops
}
