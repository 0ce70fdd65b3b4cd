//! Parametric curves, as the systems x = f(t), y = g(t). Their tubes need no search.

use std::collections::VecDeque;
use std::rc::Rc;

use super::boxes::{may_meet, middle, noise, off_centre, resolving, zip_with};
use super::limits::SearchLimits;
use super::subdivision::Cover;
use super::system::CurveSystem;
use super::tape::{Operation, Tape};
use super::track::{ArcChain, TipIndex};
use super::tube::{Tube, TubeArc};
use super::undecided::{Assumption, UndecidedBox};
use crate::error::Result;
use crate::number::AdaptiveInterval;
use crate::parse::Expr;

/// The parameter's place among the variables.
pub const PARAMETER: usize = 2;
/// How often a range is halved around a point where the curve is not smooth.
const MAX_HALVINGS: u32 = 60;

/// The equations f(t) − x and g(t) − y.
pub fn parametric_system(coordinates: &[Expr]) -> Result<CurveSystem> {
    let mut tape = Tape::default();
    for (axis, expr) in coordinates.iter().enumerate() {
        let (value, variable) =
            (tape.compile(expr, PARAMETER)?, tape.push(Operation::Variable(axis)));
        let equation = tape.subtract(value, variable);
        tape.outputs.push(equation);
    }
    Ok(CurveSystem::new(tape, vec![1.0; 3]))
}

/// A box that holds all that the parameters in `range` put in `window`, unless that is nothing.
fn parametric_image(
    system: &CurveSystem,
    range: &AdaptiveInterval,
    window: &[AdaptiveInterval],
) -> Result<Option<Vec<AdaptiveInterval>>> {
    let images =
        system.tape.images(&[AdaptiveInterval::zero(), AdaptiveInterval::zero(), range.clone()])?;
    let visible = images.iter().filter(|image| may_meet(image, window));
    let clipped = visible.map(|image| zip_with(window, image, AdaptiveInterval::tightened));
    Ok(clipped.reduce(|a, b| zip_with(&a, &b, AdaptiveInterval::hull)))
}

/// Covers what a bounded `range` of parameters puts in `window`.
pub fn parametric_cover(
    system: &CurveSystem,
    range: &AdaptiveInterval,
    window: &[AdaptiveInterval],
    limits: &SearchLimits,
) -> Result<Cover> {
    let allowance = limits.start(0.5);
    let (mut chain, mut undecided) = (ArcChain::default(), Vec::new());
    // For each cut, the first tip that was found there.
    let mut tips: Vec<Option<TipIndex>> = vec![None; 2];
    let mut queue = VecDeque::from([([range.end(0), range.end(1)], [0, 1], 0)]);
    while let Some((range, cuts, halvings)) = queue.pop_front() {
        let extent = range[0].hull(&range[1]);
        let Some(visible) = parametric_image(system, &extent, window)? else { continue };
        if let Some(tube) = tube_over(system, &extent)? {
            let first = chain.push(TubeArc { tube: Rc::new(tube), range, direction: 1 });
            for (cut, tip) in cuts.into_iter().zip([first, first + 1]) {
                if let Some(other) = tips[cut].replace(tip) {
                    chain.join(tip, other);
                }
            }
            continue;
        }
        let is_dot = |(side, whole): (&AdaptiveInterval, &AdaptiveInterval)| {
            whole.is_bounded() && side.width() < limits.floor * whole.width()
        };
        if halvings == MAX_HALVINGS
            || allowance.is_spent()
            || visible.iter().zip(window).all(is_dot)
        {
            undecided.push(UndecidedBox::new(&visible, Assumption::Smooth, allowance.shortage()));
            continue;
        }
        let cut = off_centre(&extent.at(resolving(&extent, extent.precision())));
        let [low, high] = range;
        queue.push_back(([low, cut.clone()], [cuts[0], tips.len()], halvings + 1));
        queue.push_back(([cut, high], [tips.len(), cuts[1]], halvings + 1));
        tips.push(None);
    }
    Ok(Cover { strands: chain.strands(), undecided })
}

/// Where f and g are smooth, any box that holds their values is a tube.
fn tube_over(system: &CurveSystem, range: &AdaptiveInterval) -> Result<Option<Tube>> {
    let over = system.linearize(
        &[AdaptiveInterval::zero(), AdaptiveInterval::zero(), range.clone()],
        Some(PARAMETER),
    )?;
    let Some(over) = over else { return Ok(None) };
    // The arc must be strictly inside, even where a coordinate is constant.
    let padded =
        |side: &AdaptiveInterval| side.widened(side.width() / 16.0 + 16.0 * noise(side) + 1e-300);
    let mut bounds: Vec<AdaptiveInterval> = over.evaluation.outputs().iter().map(padded).collect();
    bounds.push(range.clone());
    let centre = middle(&bounds);
    Ok(bounds
        .iter()
        .all(AdaptiveInterval::is_bounded)
        .then(|| Tube::new(bounds, centre, over.solver)))
}
