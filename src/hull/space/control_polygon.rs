//! A tree of short parts of the curve, with their control points in doubles.
//!
//! A part is halved exactly until it is even and within `REACH` in the frame. From there on doubles
//! only average, under 1,000 times. So a coefficient errs by at most 2^-43 of the same average of
//! absolute values, which is at most 1, and for a point at most `REACH` times its weight.

use std::cell::OnceCell;
use std::rc::Rc;

use super::bezier::BezierSpan;
use super::curve::{SpaceCurve, meets_first};
use super::frame::ratio;
use super::tritangent::{JOINTS, parameter_at};
use super::vector::{dot, minus};
use crate::budget;
use crate::error::Result;
use crate::number::Dyadic;
use crate::once::get_or_try;
use crate::parametric::ExactParameter;
use crate::poly::IntPoly;

/// The highest derivative that is bounded. Where a patch shrinks to a tangent, three vanish.
pub const ORDERS: usize = 4;
/// No span is shorter than half of this, so none has been halved over 45 times.
pub const LEAST_RANGE: f64 = 1e-13;
/// The curve itself stays well within this in the frame.
const REACH: f64 = 32.0;
/// Bounds what rounding adds to the height of one control point over another, or to that of a
/// derivative's coefficient, along a normal whose components are at most about 1.
pub const BLUR: f64 = 2e-10;

/// x, y, z and w.
pub type HomogeneousPoint = [f64; 4];

/// What every part needs to know of the curve.
pub struct SpanSplitter<'a> {
    pub curve: &'a SpaceCurve,
    /// The real ones, in the domain or not.
    pub cusps: Vec<ExactParameter>,
}

/// A part that meets the domain.
#[derive(Default)]
pub struct RoundedSpan {
    /// In chart k, the values of k + x at its ends.
    pub range: [f64; 2],
    /// Without an end it is wholly in the domain.
    pub has_end: bool,
    pub has_cusp: bool,
    /// About the radius of the boxes of normals that it is short and straight enough for.
    pub coarseness: f64,
    /// The control points, with w = 1.
    pub points: Vec<HomogeneousPoint>,
    /// For each order from 0, a multiple of the Bernstein coefficients of that derivative of the
    /// forms at (sin θ, cos θ), in θ. The multiples have one sign, which makes the weights positive.
    pub rows: Vec<Vec<HomogeneousPoint>>,
    halves: OnceCell<Vec<Rc<RoundedSpan>>>,
}

impl SpanSplitter<'_> {
    /// Spans in order that cover the domain, given the `forms` in the frame; `None` if one would be
    /// too short.
    pub fn roots(&self, forms: &[IntPoly; 4]) -> Result<Option<Vec<Rc<RoundedSpan>>>> {
        let (mut pending, mut roots) = (Vec::new(), Vec::new());
        for chart in [1, 0] {
            let ends = [JOINTS[chart], JOINTS[chart + 1]].map(|joint| joint.map(Dyadic::from));
            let range = [chart as f64, chart as f64 + 1.0];
            pending.push((BezierSpan::between(forms, self.curve.degree, ends)?, range));
        }
        while let Some((exact, [low, high])) = pending.pop() {
            if high - low < LEAST_RANGE {
                return Ok(None);
            }
            let Some(span) = self.placed([low, high])? else { continue };
            let [.., weights] = &exact.controls;
            let is_near = |row: &Vec<Dyadic>| {
                row.iter().zip(weights).all(|(c, weight)| ratio(c, weight).abs() <= REACH)
            };
            if exact.is_even()? && exact.controls.iter().all(is_near) {
                roots.push(span.with_rows(rounded_rows(forms.clone(), &exact)?));
                continue;
            }
            let ([first, second], middle) = (exact.halves(), low.midpoint(high));
            pending.push((second, [middle, high]));
            pending.push((first, [low, middle]));
        }
        Ok(Some(roots))
    }

    /// A span with no rows yet; `None` if it misses the domain, but perhaps for its high end.
    fn placed(&self, range: [f64; 2]) -> Result<Option<RoundedSpan>> {
        let ([low, high], domain) = (range.map(parameter_at), self.curve.domain());
        let mut holds = [false; 2];
        for (holds, parameters) in holds.iter_mut().zip([&domain.ends(), &self.cusps]) {
            for t in parameters {
                *holds |= meets_first(&low, t, &high)?;
            }
        }
        let [has_end, has_cusp] = holds;
        let span = RoundedSpan { range, has_end, has_cusp, ..RoundedSpan::default() };
        Ok((has_end || domain.contains(&low)?).then_some(span))
    }

    /// Those that meet the domain, in order.
    pub fn halves<'b>(&self, span: &'b RoundedSpan) -> Result<&'b Vec<Rc<RoundedSpan>>> {
        get_or_try(&span.halves, || {
            budget::spend(20 * self.curve.degree.pow(2))?;
            let (mut second, mut halves) = (span.rows.clone(), Vec::new());
            let first = second.iter_mut().map(|row| split_off_first_half(row)).collect();
            let [low, high] = span.range;
            let middle = low.midpoint(high);
            for (range, rows) in [([low, middle], first), ([middle, high], second)] {
                let half = match span.has_end || span.has_cusp {
                    true => self.placed(range)?,
                    false => Some(RoundedSpan { range, ..RoundedSpan::default() }),
                };
                halves.extend(half.map(|half| half.with_rows(rows)));
            }
            Ok(halves)
        })
    }
}

impl RoundedSpan {
    fn with_rows(mut self, rows: Vec<Vec<HomogeneousPoint>>) -> Rc<Self> {
        self.points = rows[0].iter().map(|&[x, y, z, w]| [x / w, y / w, z / w, 1.0]).collect();
        self.rows = rows;
        let distance = |i: usize, j: usize| {
            let way = minus::<f64>(&position(&self.points[i]), &position(&self.points[j]));
            dot::<f64>(&way, &way).sqrt()
        };
        let last = self.points.len() - 1;
        let length: f64 = (0..last).map(|index| distance(index, index + 1)).sum();
        // An arc that turns by an angle a is longer than its chord by about a²/24 of it.
        let turn = (24.0 * (length / distance(0, last) - 1.0)).sqrt();
        self.coarseness =
            (2.0 * length * length).max(if self.has_cusp { length / 4.0 } else { turn / 24.0 });
        Rc::new(self)
    }
}

/// x, y and z.
pub fn position(&[x, y, z, _]: &HomogeneousPoint) -> [f64; 3] {
    [x, y, z]
}

/// By de Casteljau's algorithm. The row is left as the second half.
fn split_off_first_half(row: &mut [HomogeneousPoint]) -> Vec<HomogeneousPoint> {
    let mut first = Vec::with_capacity(row.len());
    for live in (0..row.len()).rev() {
        first.push(row[0]);
        for index in 0..live {
            let next = row[index + 1];
            for (own, next) in row[index].iter_mut().zip(next) {
                *own = 0.5 * (*own + next);
            }
        }
    }
    first
}

/// The largest entry of each row is from 1/2 to 1.
fn rounded_rows(mut forms: [IntPoly; 4], span: &BezierSpan) -> Result<Vec<Vec<HomogeneousPoint>>> {
    let [.., weights] = &span.controls;
    let (sign, degree) = (Dyadic::from(i64::from(weights[0].sign())), weights.len() - 1);
    let mut rows = Vec::new();
    for _ in 0..=ORDERS {
        let exact = BezierSpan::between(&forms, degree, span.ends.clone())?.controls;
        let unit = sign.scaled(exact.iter().flatten().map(Dyadic::log2).max().unwrap_or(0) + 1);
        let rounded = |index: usize| exact.each_ref().map(|row| ratio(&row[index], &unit));
        rows.push((0..=degree).map(rounded).collect());
        for form in &mut forms {
            let slope = form.derivative();
            *form = &(&slope + &slope.shifted(2)) - &form.shifted(1).scaled(&degree.into());
        }
    }
    Ok(rows)
}
