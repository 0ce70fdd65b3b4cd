//! Equations and inequalities in the plane that are not algebraic. They are drawn window by window.

use num_rational::BigRational;

use super::condition::Conditions;
use super::cover::{Cover, cover};
use super::doubt::{Assumption, Doubt, merged};
use super::evaluate::{Decoration, charge};
use super::ink::Pen;
use super::limits::Limits;
use super::piece::Piece;
use super::region::is_roomy;
use super::report::corners;
use super::tape::Tape;
use super::tube::System;
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Pixel, Polyline, TRACE_TOLERANCE_PX, Topology, Trace,
    Viewport, squared_distance,
};
use crate::number::{AdaptiveInterval, Interval};
use crate::parse::{Relation, Statement};

/// Undecided boxes are merged in squares of about this side.
const DOUBT_GRID_PX: f64 = 4.0;
const MAX_DOUBTS: usize = 4000;
/// The side of the squares in which a box is compared with the ink.
const SQUARE_PX: f64 = 0.06;
/// With its margin, the default window reaches about 10 from the origin.
const DEFAULT_REACH: f64 = 8.25;

/// The zeros of one expression, where the other statements hold.
struct Outline {
    tape: Tape,
    conditions: Option<Conditions>,
    is_excluded: bool,
}

/// An equation with conditions, or inequalities alone.
pub struct ImplicitPlot {
    outlines: Vec<Outline>,
    region: Option<Conditions>,
    effort: f64,
}

impl ImplicitPlot {
    /// Only the first statement may be an equation.
    pub fn new(statements: &[Statement], effort: f64) -> Result<Self> {
        let is_curve = statements.first().is_some_and(|first| first.relation == Relation::Equal);
        let mut outlines = Vec::new();
        for (index, statement) in
            statements.iter().enumerate().take(if is_curve { 1 } else { usize::MAX })
        {
            let others: Vec<_> =
                statements[..index].iter().chain(&statements[index + 1..]).collect();
            let mut tape = Tape::new([&statement.expr])?;
            tape.outputs[0] = tape.reduced(tape.outputs[0]);
            outlines.push(Outline {
                tape,
                conditions: (!others.is_empty()).then(|| Conditions::new(&others)).transpose()?,
                is_excluded: !statement.relation.holds(std::cmp::Ordering::Equal),
            });
        }
        let all: Vec<_> = statements.iter().collect();
        let region = (!is_curve).then(|| Conditions::new(&all)).transpose()?;
        Ok(Self { effort: effort / outlines.len().max(1) as f64, outlines, region })
    }
}

fn needs_box<T>() -> Result<T> {
    Err(Error::unsupported(
        "a curve that is not algebraic can be drawn, but its topology is proved only inside a `box`",
    ))
}

impl CurveGraph for ImplicitPlot {
    fn topology(&self, _detail: Detail) -> Result<Topology> {
        needs_box()
    }

    fn is_drawn_from_topology(&self) -> Result<bool> {
        Ok(false)
    }

    fn embedding(&self) -> Result<Embedding> {
        needs_box()
    }

    fn locate(&self, _point: &[BigRational]) -> Result<Location> {
        needs_box()
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        let mut sketch = Sketch::new(viewport, self.effort);
        let window = sketch.pen.window.clone();
        window.iter().try_for_each(|side| is_roomy(side).map(drop))?;
        for Outline { tape, conditions, is_excluded } in &self.outlines {
            let system = System {
                tape: tape.clone(),
                scales: window.iter().map(AdaptiveInterval::width).collect(),
            };
            let first_edge = sketch.edges;
            let mut found = cover(&system, &window, &sketch.limits)?;
            // Trouble within a pixel of a point where the equation is not smooth is put down to that.
            for doubt in found.doubts.iter_mut().filter(|doubt| !doubt.is_cut_short) {
                let around = [0, 1].map(|axis| {
                    doubt.bounds[axis].widened(window[axis].width() / viewport.size()[axis])
                });
                if tape.evaluate(&around)?.decoration != Decoration::Smooth {
                    doubt.assumption = Assumption::Smooth;
                }
            }
            sketch.add(&system, found, conditions.as_ref())?;
            sketch
                .pen
                .trace
                .excluded_edges
                .extend((first_edge..sketch.edges).filter(|_| *is_excluded));
        }
        if let Some(region) = &self.region {
            let allowance = sketch.limits.start(1.0);
            let doubts = region.shade(viewport, &window, allowance, &mut sketch.pen.trace)?;
            sketch.show(&doubts)?;
        }
        Ok(sketch.pen.trace)
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        default_landmarks()
    }
}

/// For a curve that has no natural window.
pub fn default_landmarks() -> Result<Vec<Enclosure>> {
    corners(&[(); 2].map(|()| AdaptiveInterval::zero().widened(DEFAULT_REACH)))
}

/// A drawing of covers, with no search for singular points. Each strand counts as one edge.
pub struct Sketch<'a> {
    pub pen: Pen<'a>,
    pub limits: Limits,
    grid: usize,
    edges: usize,
}

impl<'a> Sketch<'a> {
    pub fn new(viewport: &'a Viewport, effort: f64) -> Self {
        let pixels = viewport.x.pixels().max(viewport.y.pixels()) + 2.0;
        let limits = Limits::for_picture(effort, pixels);
        let grid = (pixels / DOUBT_GRID_PX).min(512.0) as usize;
        Self { pen: Pen::new(viewport, limits.start(1.0)), limits, grid, edges: 0 }
    }

    /// Draws the part of a cover where the conditions hold.
    pub fn add(
        &mut self,
        system: &System,
        cover: Cover,
        conditions: Option<&Conditions>,
    ) -> Result<()> {
        self.pen.allowance = self.limits.start(1.0);
        for strand in &cover.strands {
            self.pen.lift(self.edges);
            self.edges += 1;
            for arc in &strand.parts {
                self.pen.follow(system, Piece::new(system, arc)?, conditions)?;
            }
        }
        let mut doubts = Vec::new();
        let allowance = self.limits.start(0.3);
        for doubt in cover.doubts {
            // At a corner or at the end of a domain, the ink is right whatever the box holds.
            let is_inked = doubt.assumption == Assumption::Smooth
                && !allowance.is_spent()
                && is_near(self.pen.pixels(&doubt.bounds), &self.pen.trace.polylines)?;
            let is_ruled_out =
                conditions.map(|all| all.hold_on(&doubt.bounds)).transpose()? == Some(Some(false));
            doubts.extend((!is_inked && !is_ruled_out).then_some(doubt));
        }
        self.show(&doubts)
    }

    /// Shows boxes as undecided, with neighbours merged.
    fn show(&mut self, doubts: &[Doubt]) -> Result<()> {
        for doubt in merged(doubts, &self.pen.window, self.grid, MAX_DOUBTS)? {
            self.pen.doubt(&doubt.bounds);
        }
        Ok(())
    }
}

/// True only if every point of a box, in pixels, is within the tolerance of a trace from `ink`.
fn is_near(sides: [Interval; 2], ink: &[Polyline]) -> Result<bool> {
    if sides.iter().all(|side| side.width() > 2.0 * TRACE_TOLERANCE_PX) {
        return Ok(false);
    }
    let is_close = |ends: &&[Pixel]| {
        let range =
            |axis: usize| Interval::point(ends[0][axis]).hull(Interval::point(ends[1][axis]));
        (0..2).all(|axis| (range(axis) - sides[axis] + Interval::new(-1.0, 1.0)).contains(0.0))
    };
    let segments: Vec<&[Pixel]> =
        ink.iter().flat_map(|line| line.points.windows(2)).filter(is_close).collect();
    // The box is cut into squares, and the centre of each must be near enough for all of it.
    let counts = sides.map(|side| (side.width() / SQUARE_PX).ceil().max(1.0));
    let squares = (counts[0] * counts[1]) as usize;
    charge(
        ink.iter().map(|line| line.points.len()).sum::<usize>() / 2
            + segments.len().saturating_mul(squares),
        0,
    )?;
    Ok((0..squares).all(|square| {
        let place = [square % counts[0] as usize, square / counts[0] as usize];
        let centre = [0, 1].map(|axis| {
            sides[axis].low() + sides[axis].width() * (place[axis] as f64 + 0.5) / counts[axis]
        });
        segments.iter().any(|ends| {
            squared_distance(centre, ends[0], ends[1]).sqrt()
                < TRACE_TOLERANCE_PX - 0.71 * SQUARE_PX
        })
    }))
}
