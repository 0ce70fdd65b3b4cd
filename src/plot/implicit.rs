//! Equations and inequalities in the plane that are not algebraic. They are drawn window by window.

use num_rational::BigRational;

use super::shade::shade;
use super::sketch::{Sketch, default_landmarks};
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Subdivision, Topology, Trace, Viewport,
};
use crate::interval::{
    Assumption, Conditions, CurveSystem, Decoration, Shortage, Tape, cover, is_roomy,
};
use crate::number::AdaptiveInterval;
use crate::parse::{Relation, Statement};

/// The zeros of one expression, where the other statements hold.
struct ZeroSet {
    tape: Tape,
    conditions: Option<Conditions>,
    is_excluded: bool,
}

/// An equation with conditions, or inequalities alone.
pub struct ImplicitPlot {
    outlines: Vec<ZeroSet>,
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
            outlines.push(ZeroSet {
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

    fn faces(&self) -> Result<Subdivision> {
        needs_box()
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        let mut sketch = Sketch::new(viewport, self.effort);
        let window = sketch.tracer.window.clone();
        window.iter().try_for_each(|side| is_roomy(side).map(drop))?;
        for ZeroSet { tape, conditions, is_excluded } in &self.outlines {
            let system = CurveSystem {
                tape: tape.clone(),
                scales: window.iter().map(AdaptiveInterval::width).collect(),
            };
            let first_edge = sketch.edges;
            let mut found = cover(&system, &window, &sketch.limits)?;
            // Trouble within a pixel of a point where the equation is not smooth is put down to that.
            for unproved in
                found.undecided.iter_mut().filter(|unproved| unproved.shortage == Shortage::Depth)
            {
                let around = [0, 1].map(|axis| {
                    unproved.bounds[axis].widened(window[axis].width() / viewport.size()[axis])
                });
                if tape.evaluate(&around)?.decoration != Decoration::Smooth {
                    unproved.assumption = Assumption::Smooth;
                }
            }
            sketch.add(&system, found, conditions.as_ref())?;
            sketch
                .tracer
                .trace
                .excluded_edges
                .extend((first_edge..sketch.edges).filter(|_| *is_excluded));
        }
        if let Some(region) = &self.region {
            let allowance = sketch.limits.start(1.0);
            let undecided = shade(region, viewport, &window, allowance, &mut sketch.tracer.trace)?;
            sketch.show(&undecided)?;
        }
        Ok(sketch.tracer.finish())
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        default_landmarks()
    }
}
