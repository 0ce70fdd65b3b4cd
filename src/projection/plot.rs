//! Equations and inequalities in the plane that are not algebraic. They are drawn window by window.

use num_rational::BigRational;

use super::condition::Conditions;
use super::cover::{Cover, cover};
use super::doubt::{Assumption, merged};
use super::ink::Pen;
use super::limits::Limits;
use super::piece::Piece;
use super::region::is_roomy;
use super::report::corners;
use super::tape::Tape;
use super::tube::System;
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{CurveGraph, Detail, Embedding, Location, Pixel, Topology, Trace, Viewport};
use crate::number::{Interval, Span};
use crate::parse::{Relation, Statement};

/// Undecided boxes are merged in squares of about this side.
const DOUBT_GRID_PX: f64 = 4.0;
const MAX_DOUBTS: usize = 4000;
/// How near the ink must be to all of a box, for the box to need none of its own.
const INKED_PX: f64 = 0.25;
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
            outlines.push(Outline {
                tape: Tape::new([&statement.expr])?,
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
            let system =
                System { tape: tape.clone(), scales: window.iter().map(Span::width).collect() };
            let first_edge = sketch.edges;
            sketch.add(&system, cover(&system, &window, &sketch.limits)?, conditions.as_ref())?;
            sketch
                .pen
                .trace
                .excluded_edges
                .extend((first_edge..sketch.edges).filter(|_| *is_excluded));
        }
        if let Some(region) = &self.region {
            sketch.pen.trace.regions = region.shade(viewport, &window)?;
        }
        Ok(sketch.pen.trace)
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        Ok(default_landmarks())
    }
}

/// For a curve that has no natural window.
pub fn default_landmarks() -> Vec<Enclosure> {
    corners(&[(); 2].map(|()| Span::zero().widened(DEFAULT_REACH)))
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
        self.pen.allowance = self.limits.start(1.5);
        for strand in &cover.strands {
            self.pen.lift(self.edges);
            self.edges += 1;
            for arc in &strand.parts {
                self.pen.follow(system, Piece::new(system, arc)?, conditions)?;
            }
        }
        let polylines = self.pen.trace.polylines.iter();
        let tips: Vec<Pixel> = polylines
            .flat_map(|line| [line.points[0], line.points[line.points.len() - 1]])
            .collect();
        let mut doubts = Vec::new();
        for doubt in cover.doubts {
            // At a corner or at the end of a domain, the ink is right whatever the box holds.
            let is_inked = doubt.assumption == Assumption::Smooth
                && is_near(self.pen.pixels(&doubt.bounds), &tips)?;
            let is_ruled_out =
                conditions.map(|all| all.hold_on(&doubt.bounds)).transpose()? == Some(Some(false));
            doubts.extend((!is_inked && !is_ruled_out).then_some(doubt));
        }
        for doubt in merged(&doubts, &self.pen.window, self.grid, MAX_DOUBTS)? {
            self.pen.doubt(&doubt.bounds);
        }
        Ok(())
    }
}

/// Whether one of `points` is near to all of a box.
fn is_near(sides: [Interval; 2], points: &[Pixel]) -> Result<bool> {
    crate::budget::spend(4 * points.len())?;
    let reach =
        |axis: usize, point: &Pixel| (sides[axis] - Interval::point(point[axis])).abs_upper();
    Ok(sides.iter().all(|side| side.width() < 2.0 * INKED_PX)
        && points.iter().any(|point| reach(0, point) < INKED_PX && reach(1, point) < INKED_PX))
}
