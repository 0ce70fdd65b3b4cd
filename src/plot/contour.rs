//! Proofs that the zeros of a factor, or the border of a region, pass through a cell.

use num_traits::Signed;

use super::canvas::{ARC_PX, SHARP_PX};
use super::field::{PixelField, PlotCell, SmoothFactor};
use super::predicate::SignSet;
use crate::error::Result;
use crate::graph::{Pixel, between};
use crate::interval::{is_zero, only, ranges_of, simplest};
use crate::number::Interval;

/// How often the bracket of a least value is narrowed.
const GOLDEN_STEPS: u32 = 22;
/// The most evaluations that look for one zero on a side where a factor is monotone.
const MAX_SECANT_STEPS: u32 = 8;
/// How often a tiny side is halved to place the point where a region ends.
const BORDER_HALVINGS: u32 = 4;

/// The most parts of one side that are examined beside a break.
const SEARCH_PARTS: usize = 100;

/// The zeros of a smooth factor in a cell.
pub enum Contour {
    /// There are none, and the factor has this sign.
    Absent(i8),
    /// One arc, within [`ARC_PX`] of this chord, which has the positive side on its left.
    Arc([Pixel; 2]),
}

/// A point near which there is ink, and whether the ink is left out of the set.
#[derive(Clone, Copy)]
pub struct InkPoint {
    pub point: Pixel,
    pub is_excluded: bool,
}

/// Whether a point is on the side of a chord where the factor is positive.
pub fn is_on_positive_side([from, to]: [Pixel; 2], [x, y]: Pixel) -> bool {
    (to[0] - from[0]) * (y - from[1]) < (to[1] - from[1]) * (x - from[0])
}

/// Where the line through two values is zero.
fn secant([(from, first), (to, last)]: [(Pixel, Interval); 2]) -> Pixel {
    between(from, to, first.middle() / (first.middle() - last.middle()))
}

impl PixelField<'_> {
    /// `None` proves nothing.
    ///
    /// A finite bend means that the gradient has no zero, so no loop lies inside the cell, and
    /// every arc ends on its sides. Each side is proved to have one zero or none (Snyder, 1992).
    pub fn contour(&mut self, cell: &PlotCell, smooth: &SmoothFactor) -> Result<Option<Contour>> {
        let bend = smooth.bend;
        if bend * cell.side > 2.0 * ARC_PX {
            return Ok(None);
        }
        let (corners, mut values) = (cell.corners(), [Interval::WHOLE; 4]);
        for (value, corner) in values.iter_mut().zip(corners) {
            *value = self.scaled_value(cell, smooth, corner)?;
        }
        // The sides on which the sign turns to negative and to positive.
        let mut turns = [None; 2];
        for (side, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            let (Some(first), Some(last)) = (values[side].sign(), values[next].sign()) else {
                return Ok(None);
            };
            let slope = smooth.gradient[side % 2];
            let reach = Interval::point(cell.side) * Interval::new(-1.0, 1.0) * slope;
            let is_clear = first == last && (values[side] + values[next] + reach).sign().is_some();
            if slope.sign().is_none() && !is_clear
                || first != last && turns[usize::from(last > 0)].replace([side, next]).is_some()
            {
                return Ok(None);
            }
        }
        let [Some(leaving), Some(entering)] = turns else {
            return Ok(values[0].sign().map(Contour::Absent));
        };
        let is_flat = |[from, to]: [Pixel; 2]| {
            let [x, y] = [to[0] - from[0], to[1] - from[1]];
            bend * ((x * x + y * y).sqrt() + 2.0 * SHARP_PX) <= ARC_PX
        };
        // A chord that secants show to be too long is not worth finding.
        let mut chord =
            [entering, leaving].map(|side| secant(side.map(|k| (corners[k], values[k]))));
        if !is_flat(chord) {
            return Ok(None);
        }
        for (end, side) in chord.iter_mut().zip([entering, leaving]) {
            match self.zero_on(cell, smooth, side.map(|k| (corners[k], values[k])))? {
                Some(zero) => *end = zero,
                None => return Ok(None),
            }
        }
        Ok(is_flat(chord).then_some(Contour::Arc(chord)))
    }

    fn scaled_value(
        &mut self,
        cell: &PlotCell,
        smooth: &SmoothFactor,
        at: Pixel,
    ) -> Result<Interval> {
        Ok(smooth.scaled(&self.value(cell, smooth.factor, at)?))
    }

    /// The zero between two points of one side, to within [`SHARP_PX`]. Secants propose it, and
    /// interval Newton steps enclose it.
    fn zero_on(
        &mut self,
        cell: &PlotCell,
        smooth: &SmoothFactor,
        mut known: [(Pixel, Interval); 2],
    ) -> Result<Option<Pixel>> {
        let axis = usize::from(known[0].0[0] == known[1].0[0]);
        let mut place = Interval::new(cell.corner[axis], cell.corner[axis] + cell.side);
        let run = Interval::point(1.0) / smooth.gradient[axis];
        let narrowed = |place: Interval, (at, value): (Pixel, Interval)| {
            place.intersection(Interval::point(at[axis]) - value * run).unwrap_or(place)
        };
        place = narrowed(narrowed(place, known[0]), known[1]);
        for _ in 0..MAX_SECANT_STEPS {
            let ([(from, first), (_, last)], mut guess) = (known, secant(known));
            guess[1 - axis] = from[1 - axis];
            if !place.contains(guess[axis]) {
                guess[axis] = place.middle();
            }
            if (place - Interval::point(guess[axis])).abs_upper() <= SHARP_PX {
                return Ok(Some(guess));
            }
            let worse = usize::from(last.abs_upper() > first.abs_upper());
            known[worse] = (guess, self.scaled_value(cell, smooth, guess)?);
            place = narrowed(place, known[worse]);
        }
        Ok(None)
    }

    /// The truth on an arc that is proved, in rational arithmetic, to be a horizontal or vertical
    /// segment. That decides it even where it runs along the border of a condition.
    pub fn truth_on_level(&self, cell: &PlotCell, smooth: &SmoothFactor) -> Result<Option<bool>> {
        let Some(along) = (0..2).find(|&axis| smooth.gradient[axis].abs_upper() < 1e-9) else {
            return Ok(None);
        };
        let mut segment = ranges_of(&self.bounds(cell.ends(), cell.precision))?;
        segment[1 - along] = only(simplest(&segment[1 - along]));
        let (predicate, mut signs) = (self.predicate, cell.signs.clone());
        for (factor, tape) in predicate.factors.iter().enumerate() {
            let values = tape.exact_outputs(&segment)?;
            match values.as_ref().map(|values| &values[0]) {
                Some(range) if is_zero(range) => signs[factor] = SignSet::ZERO,
                _ if factor == smooth.factor => return Ok(None),
                Some([low, _]) if low.is_positive() => signs[factor] = SignSet::POSITIVE,
                Some([_, high]) if high.is_negative() => signs[factor] = SignSet::NEGATIVE,
                _ => {}
            }
        }
        Ok(predicate.truth(&signs))
    }

    /// A zero that is ink, by a change of sign between two points. `signs` are those between them.
    pub fn zero_between(
        &mut self,
        cell: &PlotCell,
        signs: &[SignSet],
        [from, to]: [Pixel; 2],
    ) -> Result<Option<InkPoint>> {
        for (factor, own) in signs.iter().enumerate() {
            if own.is_settled() || own.has(SignSet::BROKEN) {
                continue;
            }
            let (below, on, above) = match self.predicate.truths_across(signs, factor) {
                [Some(below), Some(on), Some(above)] => (below, on, above),
                // In a set with no interior, every point is on the border.
                [_, Some(true), _] if !self.predicate.may_have_interior(signs) => {
                    (false, true, false)
                }
                _ => continue,
            };
            let [first, last] = [self.value(cell, factor, from)?, self.value(cell, factor, to)?];
            if (below != on || on != above) && first.sign().is_some_and(|s| last.sign() == Some(-s))
            {
                let share = (&first * &(&first - &last).inverse()).to_f64().clamp(0.0, 1.0);
                return Ok(Some(InkPoint { point: between(from, to, share), is_excluded: !on }));
            }
        }
        Ok(None)
    }

    /// As [`Self::zero_between`], beside a pole, a jump or the border of a domain: the side is halved
    /// towards that, wide parts first. A side with no break is searched for a dip.
    pub fn zero_beside_break(
        &mut self,
        cell: &PlotCell,
        side: [Pixel; 2],
    ) -> Result<Option<InkPoint>> {
        let (mut parts, mut done) = (vec![side], 0);
        while let Some(&ends @ [from, to]) = parts.get(done).filter(|_| done < SEARCH_PARTS) {
            done += 1;
            let signs = self.signs_on(cell, ends)?;
            if self.predicate.truth(&signs).is_some() {
                continue;
            }
            let (found, middle) = (self.zero_between(cell, &signs, ends)?, between(from, to, 0.5));
            if found.is_some() {
                return Ok(found);
            } else if signs.iter().any(|own| own.has(SignSet::BROKEN)) && !ends.contains(&middle) {
                parts.extend([[from, middle], [middle, to]]);
            } else if done == 1 {
                return self.zero_in_dip(cell, &signs, ends);
            }
        }
        Ok(None)
    }

    /// Two branches that nearly touch cross a side together, and leave one sign at its ends. A search
    /// by golden sections looks for the other sign between them.
    fn zero_in_dip(
        &mut self,
        cell: &PlotCell,
        signs: &[SignSet],
        [from, to]: [Pixel; 2],
    ) -> Result<Option<InkPoint>> {
        let Some(factor) = signs.iter().position(|own| !own.is_settled()) else { return Ok(None) };
        let Some(outer) = self.value(cell, factor, from)?.sign() else { return Ok(None) };
        // The least value so far lies between the two bounds, nearer to the first.
        let (mut bounds, mut best) = ([0.0, 1.0], (0.382, f64::INFINITY));
        for step in 0..GOLDEN_STEPS {
            let share = if step == 0 { best.0 } else { best.0 + 0.382 * (bounds[1] - best.0) };
            let at = between(from, to, share);
            let value = self.value(cell, factor, at)?;
            if value.sign() == Some(-outer) {
                return self.zero_between(cell, signs, [at, from]);
            }
            if value.abs_upper() < best.1 {
                bounds[0] = if step == 0 { bounds[0] } else { best.0 };
                best = (share, value.abs_upper());
            } else {
                bounds = [share, bounds[0]];
            }
        }
        Ok(None)
    }

    pub fn truth_at(&self, cell: &PlotCell, at: Pixel) -> Result<Option<bool>> {
        Ok(self.predicate.truth(&self.signs_on(cell, [at; 2])?))
    }

    /// The border between a point of the set and one outside it. That needs no continuity.
    pub fn border_between(&self, cell: &PlotCell, mut ends: [Pixel; 2]) -> Result<InkPoint> {
        for _ in 0..BORDER_HALVINGS {
            let middle = between(ends[0], ends[1], 0.5);
            match self.truth_at(cell, middle)? {
                Some(holds) => ends[usize::from(!holds)] = middle,
                None => break,
            }
        }
        // A pole is left out, and the end of a bounded function's domain is kept.
        let (inside, across) = (self.signs_on(cell, [ends[0]; 2])?, self.signs_on(cell, ends)?);
        let on_border = |(inside, across): (&SignSet, &SignSet)| match across {
            _ if across.is_settled() => *across,
            _ if across.has(SignSet::UNBOUNDED) => SignSet::UNDEFINED,
            _ if across.has(SignSet::UNDEFINED) => *inside,
            _ => SignSet::ZERO,
        };
        let signs: Vec<_> = inside.iter().zip(&across).map(on_border).collect();
        let is_excluded = self.predicate.truth(&signs) != Some(true);
        Ok(InkPoint { point: between(ends[0], ends[1], 0.5), is_excluded })
    }

    /// Whether the open factors are defined on the border of the eight cells round this one, so that
    /// no line of poles runs through it.
    pub fn is_defined_around(&self, cell: &PlotCell) -> Result<bool> {
        for part in 0..24 {
            let (start, level) =
                (f64::from(part % 6) / 2.0 - 1.0, [-1.0, 2.0][usize::from(part < 12)]);
            let at = |along| cell.at(if part % 12 < 6 { [along, level] } else { [level, along] });
            let signs = self.signs_on(cell, [at(start), at(start + 0.5)])?;
            if signs.iter().any(|own| *own != own.where_defined()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A pole between two points of the set, at which a factor that matters is undefined.
    pub fn pole_between(&self, cell: &PlotCell, ends: [Pixel; 2]) -> Result<Option<InkPoint>> {
        let (predicate, points) =
            (self.predicate, ends.map(|at| self.bounds([at; 2], cell.precision)));
        for (factor, tape) in predicate.factors.iter().enumerate() {
            let mut signs = cell.signs.clone();
            signs[factor] = SignSet::UNDEFINED;
            if cell.signs[factor].has(SignSet::BROKEN)
                && predicate.truth(&signs) == Some(false)
                && let Some(share) = tape.pole_between(&points[0], &points[1])?
            {
                let point = between(ends[0], ends[1], share);
                return Ok(Some(InkPoint { point, is_excluded: true }));
            }
        }
        Ok(None)
    }
}
