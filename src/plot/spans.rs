//! The plotter in one variable: the parameter is halved until a chord can stand for each *span*.
//!
//! A graph has a second way to finish. In a *column* a quarter of a pixel wide, the intermediate
//! value theorem proves ink between any two values of a continuous span, and a span whose values
//! all lie beside such ink is done. So an oscillation finer than a pixel costs little.

use std::collections::VecDeque;

use super::breaks::{BreakInk, CurveSample, analyse_break};
use super::canvas::{CHORD_PX, Canvas, LEAD_PX, SHARP_PX, TINY_PX, bend, is_thin_run};
use super::pen::{LineInk, Pen};
use crate::error::Result;
use crate::interval::{Allowance, Decoration, Evaluation, Tape, resolving};
use crate::number::{AdaptiveInterval, Interval};

/// A parametric curve's spans count as narrow from this depth on.
const NARROW_DEPTH: u32 = 10;
/// How often a narrow span may be halved, beyond what the zoom calls for.
const MAX_HALVINGS: u32 = 200;
/// The most spans that are examined in one column.
const COLUMN_SPANS: u32 = 6000;
/// A column with more discontinuous spans than this is taken to have several breaks.
const LONE_BREAK_SPANS: u32 = 12;
/// With this many, and no ink, it is given up.
const HOPELESS_SPANS: u32 = 100;
/// So many breaks are analysed as soon as they are in a narrow span. That spares the spans close to
/// them, where cancellation makes enclosures poor.
const EARLY_ANALYSES: u32 = 32;
/// Bounds the memory.
const MAX_SPANS: usize = 400_000;

enum SpanOutcome {
    /// It needs no ink of its own.
    Blank,
    Chord,
    Break(Box<BreakInk>),
    Undecided,
}

struct ParameterSpan {
    /// Indices of samples.
    ends: [usize; 2],
    depth: u32,
    /// The index of the span that follows it, or 0.
    next: usize,
    outcome: SpanOutcome,
}

#[derive(Clone, Default)]
struct GraphColumn {
    /// Rows that the graph is proved to take in it. They are disjoint.
    inked: Vec<Interval>,
    spans: u32,
    broken_spans: u32,
}

impl GraphColumn {
    fn add(&mut self, mut rows: Interval) {
        self.inked.retain(|&other| {
            let meets = around(other, TINY_PX).intersection(rows).is_some();
            rows = if meets { rows.hull(other) } else { rows };
            !meets
        });
        self.inked.push(rows);
    }

    fn covers(&self, rows: Interval) -> bool {
        self.inked
            .iter()
            .any(|&inked| around(inked, TINY_PX - SHARP_PX).intersection(rows) == Some(rows))
    }
}

fn around(pixels: Interval, margin: f64) -> Interval {
    Interval::new(pixels.low() - margin, pixels.high() + margin)
}

/// The subdivision of one range of the parameter. The tape has an output for each axis.
pub struct SpanTree<'a> {
    tape: &'a Tape,
    canvas: &'a Canvas,
    /// For a graph, the axis whose coordinate is the parameter.
    graph_axis: Option<usize>,
    narrow_depth: u32,
    samples: Vec<CurveSample>,
    spans: Vec<ParameterSpan>,
    columns: Vec<GraphColumn>,
    early_analyses: u32,
}

impl<'a> SpanTree<'a> {
    /// For a range of the parameter whose ends are numbers.
    pub fn new(tape: &'a Tape, canvas: &'a Canvas, range: [AdaptiveInterval; 2]) -> Result<Self> {
        let root =
            ParameterSpan { ends: [0, 1], depth: 0, next: 0, outcome: SpanOutcome::Undecided };
        let mut tree = Self {
            tape,
            canvas,
            graph_axis: None,
            narrow_depth: NARROW_DEPTH,
            samples: Vec::new(),
            spans: vec![root],
            columns: Vec::new(),
            early_analyses: 0,
        };
        range.into_iter().try_for_each(|end| tree.add_sample(end))?;
        Ok(tree)
    }

    /// For a graph over an axis of the window.
    pub fn of_graph(tape: &'a Tape, canvas: &'a Canvas, axis: usize) -> Result<Self> {
        let (map, side) = (&canvas.maps[axis], canvas.root_side(axis));
        let mut range = [-LEAD_PX, side - LEAD_PX]
            .map(|pixel| map.values(Interval::point(pixel), canvas.precision).middle());
        range.rotate_left(usize::from(map.direction() < 0));
        let count = (side / TINY_PX) as usize;
        Ok(Self {
            graph_axis: Some(axis),
            narrow_depth: count.ilog2(),
            columns: vec![GraphColumn::default(); count],
            ..Self::new(tape, canvas, range)?
        })
    }

    /// Wide spans go first, so that work which runs out has been spread evenly.
    pub fn draw(mut self, allowance: Allowance, has_ends: bool) -> Result<LineInk> {
        let mut queue = VecDeque::from([0]);
        while self.spans.len() < MAX_SPANS
            && !allowance.is_spent()
            && let Some(index) = queue.pop_front()
        {
            match self.examine(index)? {
                Some(outcome) => self.spans[index].outcome = outcome,
                None => queue.extend([index, self.halve(index)?]),
            }
        }
        let (mut pen, mut next) = (Pen::new(self.canvas, self.graph_axis), Some(0));
        while let Some(index) = next {
            let span = &self.spans[index];
            let ends = span.ends.map(|end| self.samples[end].pixels.map(Interval::middle));
            match &span.outcome {
                SpanOutcome::Blank => pen.lift(),
                SpanOutcome::Chord => pen.chord(ends),
                SpanOutcome::Break(broken) => pen.cross(ends, broken),
                SpanOutcome::Undecided => {
                    let parameters = [self.parameters(index)];
                    pen.doubt(&self.visible_parts(&parameters, &self.tape.evaluate(&parameters)?)?)
                }
            }
            next = Some(span.next).filter(|&next| next > 0);
        }
        Ok(pen.finish(has_ends))
    }

    /// Works at the parameter's precision, or higher if the point is not sharp and may show.
    fn add_sample(&mut self, parameter: AdaptiveInterval) -> Result<()> {
        let mut precision = parameter.precision();
        loop {
            let evaluation = self.tape.evaluate(&[parameter.at(precision)])?;
            let pixels = self.canvas.pixels(&evaluation.outputs());
            let is_defined = evaluation.decoration.is_defined();
            let is_sharp = is_defined && pixels.iter().all(|side| side.width() < SHARP_PX);
            let is_done = is_sharp
                || evaluation.decoration == Decoration::Empty
                || self.canvas.visible(pixels).is_none()
                || !is_defined && precision > parameter.precision();
            match self.canvas.raised(precision).filter(|_| !is_done) {
                Some(higher) => precision = higher,
                None => {
                    // More bits are kept only where they helped.
                    precision = if is_defined { precision } else { parameter.precision() };
                    self.samples.push(CurveSample { parameter, precision, pixels, is_sharp });
                    return Ok(());
                }
            }
        }
    }

    fn ends(&self, index: usize) -> [&CurveSample; 2] {
        self.spans[index].ends.map(|end| &self.samples[end])
    }

    fn parameters(&self, index: usize) -> AdaptiveInterval {
        let [first, last] = self.ends(index);
        first.parameter.hull(&last.parameter.at(first.precision.max(last.precision)))
    }

    /// Makes a span its first half, and returns the index of the second.
    fn halve(&mut self, index: usize) -> Result<usize> {
        let [first, last] = self.ends(index).map(|end| &end.parameter);
        let whole = first.hull(last);
        self.add_sample(whole.at(resolving(&whole, whole.precision())).middle())?;
        let (cut, second) = (self.samples.len() - 1, self.spans.len());
        let span = &mut self.spans[index];
        span.depth += 1;
        let ends = [cut, std::mem::replace(&mut span.ends[1], cut)];
        let (depth, next) = (span.depth, std::mem::replace(&mut span.next, second));
        self.spans.push(ParameterSpan { ends, depth, next, outcome: SpanOutcome::Undecided });
        Ok(second)
    }

    /// `None` if the span is to be halved.
    fn examine(&mut self, index: usize) -> Result<Option<SpanOutcome>> {
        let (parameters, tape) = ([self.parameters(index)], self.tape);
        let evaluation = tape.evaluate(&parameters)?;
        let image = self.canvas.pixels(&evaluation.outputs());
        if evaluation.decoration == Decoration::Empty || self.canvas.visible(image).is_none() {
            return Ok(Some(SpanOutcome::Blank));
        }
        let halvings = self.spans[index].depth.checked_sub(self.narrow_depth);
        let column = self.graph_axis.filter(|_| halvings.is_some()).map(|axis| {
            (((image[axis].middle() + LEAD_PX) / TINY_PX) as usize).min(self.columns.len() - 1)
        });
        let outcome = match (evaluation.decoration, halvings) {
            (Decoration::Smooth | Decoration::Continuous, _) => {
                self.examine_continuous(index, &evaluation, image, column)?
            }
            (_, Some(halvings)) => {
                self.examine_broken(index, &parameters, &evaluation, halvings, column)?
            }
            _ => None,
        };
        let is_hopeless = column.is_some_and(|column| {
            let column = &mut self.columns[column];
            column.spans += 1;
            column.spans > COLUMN_SPANS
                || column.broken_spans > HOPELESS_SPANS && column.inked.is_empty()
        });
        let is_finest = halvings > Some(MAX_HALVINGS + self.canvas.zoom_bits);
        Ok(outcome.or((is_hopeless || is_finest).then_some(SpanOutcome::Undecided)))
    }

    fn examine_continuous(
        &mut self,
        index: usize,
        evaluation: &Evaluation,
        mut image: [Interval; 3],
        column: Option<usize>,
    ) -> Result<Option<SpanOutcome>> {
        let [first, last] = self.ends(index);
        let mut is_flat = false;
        if evaluation.decoration == Decoration::Smooth {
            // The derivative, in pixels for the length of the span.
            let slopes = evaluation.slopes(0, &(&last.parameter - &first.parameter))?;
            let mut moves = [Interval::ZERO; 3];
            for (axis, (map, slope)) in self.canvas.maps.iter().zip(&slopes).enumerate() {
                moves[axis] = map.of_change(slope);
                let (from, to) = (first.pixels[axis], last.pixels[axis]);
                let part = moves[axis].hull(Interval::ZERO);
                let monotone = moves[axis].sign().map(|_| from.hull(to));
                for bound in [from + part, to - part].into_iter().chain(monotone) {
                    image[axis] = image[axis].intersection(bound).unwrap_or(bound);
                }
            }
            let length = |sides: [f64; 3]| sides.iter().map(|side| side * side).sum::<f64>().sqrt();
            let chord = length([0, 1, 2].map(|k| (last.pixels[k] - first.pixels[k]).abs_upper()));
            // At equal shares of the span, the arc and its chord differ by at most a quarter of
            // the width of `moves`. That bound serves at cusps and in space.
            is_flat = length(moves.map(Interval::width)) <= 4.0 * CHORD_PX
                || slopes.len() == 2 && bend([moves[0], moves[1]]) * chord <= CHORD_PX;
        }
        let Some(visible) = self.canvas.visible(image) else { return Ok(Some(SpanOutcome::Blank)) };
        if !first.is_sharp || !last.is_sharp {
            return Ok(None);
        }
        let ends = [first.pixels, last.pixels];
        is_flat |= is_thin_run(image, visible, ends);
        if let Some((column, axis)) = column.zip(self.graph_axis) {
            self.columns[column].add(ends[0][1 - axis].hull(ends[1][1 - axis]));
            is_flat |= self.columns[column].covers(visible[1 - axis]);
        }
        Ok(is_flat.then_some(SpanOutcome::Chord))
    }

    /// For a narrow span that may hold a break.
    fn examine_broken(
        &mut self,
        index: usize,
        parameters: &[AdaptiveInterval; 1],
        evaluation: &Evaluation,
        halvings: u32,
        column: Option<usize>,
    ) -> Result<Option<SpanOutcome>> {
        let parts = self.visible_parts(parameters, evaluation)?;
        if parts.is_empty() {
            return Ok(Some(SpanOutcome::Blank));
        }
        let is_crowded = column.is_some_and(|column| {
            self.columns[column].broken_spans += 1;
            self.columns[column].broken_spans > LONE_BREAK_SPANS
        });
        // The analysis is dear, so it is tried at fewer and fewer depths.
        let is_early = halvings == 0 && self.early_analyses < EARLY_ANALYSES;
        self.early_analyses += u32::from(is_early);
        let ends = self.ends(index);
        if (is_early || halvings >= if is_crowded { 16 } else { 4 } && halvings.is_power_of_two())
            && let Some(broken) = analyse_break(self.tape, self.canvas, &parameters[0], ends)?
        {
            return Ok(Some(SpanOutcome::Break(Box::new(broken))));
        }
        if let Some((column, axis)) = column.zip(self.graph_axis) {
            let is_covered = parts.iter().all(|part| self.columns[column].covers(part[1 - axis]));
            return Ok((is_covered && (is_crowded || halvings >= 8)).then_some(SpanOutcome::Blank));
        }
        let unmarked = (halvings >= 16).then(|| BreakInk::at_ends(ends, &parts)).flatten();
        Ok(unmarked.map(|broken| SpanOutcome::Break(Box::new(broken))))
    }

    /// Boxes of pixels that hold all that a span puts in the window.
    fn visible_parts(
        &self,
        parameters: &[AdaptiveInterval],
        evaluation: &Evaluation,
    ) -> Result<Vec<[Interval; 3]>> {
        let mut parts = Vec::new();
        self.tape.for_each_part(parameters, evaluation, &mut |part| {
            parts.extend(self.canvas.visible(self.canvas.pixels(&part.outputs())))
        })?;
        Ok(parts)
    }
}
