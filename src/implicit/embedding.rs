//! A straight-line graph with the sweep's structure.
//!
//! Every event, and a sample of every strip, becomes a column of points in their true order.
//! Segments join neighbouring columns and keep that order, so no two of them can cross.

use num_rational::BigRational;

use super::cells::Cells;
use super::sweep::{ArcEnd, ImplicitSweep};
use crate::error::{Error, Result};
use crate::graph::{Embedding, LEFT, Location, RIGHT};
use crate::number::{Ball, Dyadic, precisions};
use crate::roots::Real;

/// Only the edges and vertices that are kept are embedded.
pub fn embed(
    sweep: &ImplicitSweep,
    cells: &Cells,
    keeps: &dyn Fn(Location) -> bool,
) -> Result<Embedding> {
    let xs = abscissas(sweep)?;
    let last = xs.len() - 1;
    // Columns 2, 4, … are events, but for the last; the first and the last are the box's sides.
    let event_at = |column: usize| {
        (column > 0 && column < last && column.is_multiple_of(2))
            .then(|| &sweep.events[column / 2 - 1])
    };
    let heights = |column: usize| match event_at(column) {
        Some(event) => {
            in_order(&event.points.iter().map(|point| point.point.y()).collect::<Vec<_>>())
        }
        None => in_order(
            &sweep
                .heights(&xs[column].to_rational())?
                .iter()
                .map(|y| y as &dyn Real)
                .collect::<Vec<_>>(),
        ),
    };
    let columns: Vec<_> = (0..=last).map(heights).collect::<Result<_>>()?;
    let mut builder =
        SegmentBuilder { embedding: Embedding::default(), border: border(&columns), keeps };
    let points: Vec<Vec<_>> = xs
        .iter()
        .zip(&columns)
        .map(|(x, ys)| ys.iter().map(|y| builder.point(x.to_rational(), y)).collect())
        .collect();
    for (outer, inner, strip) in [(0, 1, 0), (last, last - 1, sweep.events.len())] {
        builder.embedding.ends.extend(&points[outer]);
        for (arc, &edge) in cells.arc_edges[strip].iter().enumerate() {
            builder.segment(edge, [points[outer][arc], points[inner][arc]]);
        }
    }
    let mut vertices = Vec::new();
    for (index, event) in sweep.events.iter().enumerate() {
        let column = 2 * index + 2;
        for (side, sample) in [(LEFT, column - 1), (RIGHT, column + 1)] {
            let ends = event.ends(side).zip(cells.arc_edges[index + side].iter().copied());
            builder.join(
                &ends.collect::<Vec<_>>(),
                [&xs[column], &xs[sample]],
                [&points[column], &points[sample]],
            );
        }
        if event.is_line {
            builder.add_line(&xs[column], &points[column], &cells.line_edges[index]);
        }
        let on_event = points[column].iter().zip(&cells.point_vertices[index]);
        vertices.extend(
            on_event.filter(|(_, v)| v.is_some_and(|v| keeps(Location::Vertex(v)))).map(|(p, _)| p),
        );
    }
    without_stray_points(builder.embedding, &vertices)
}

/// Drops the points that are on no segment and are not among `vertices`.
fn without_stray_points(mut embedding: Embedding, vertices: &[usize]) -> Result<Embedding> {
    let mut places = vec![None; embedding.points.len()];
    embedding
        .edges
        .as_flattened()
        .iter()
        .chain(vertices)
        .for_each(|&point| places[point] = Some(0));
    places.iter_mut().flatten().enumerate().for_each(|(index, place)| *place = index);
    let mut is_used = places.iter().map(Option::is_some);
    embedding.points.retain(|_| is_used.next() == Some(true));
    embedding.ends = embedding.ends.iter().filter_map(|&end| places[end]).collect();
    for end in embedding.edges.as_flattened_mut() {
        *end = places[*end].ok_or_else(|| Error::internal("an end of a segment was dropped"))?;
    }
    Ok(embedding)
}

/// The x of every column. Those of the samples are exact.
fn abscissas(sweep: &ImplicitSweep) -> Result<Vec<Dyadic>> {
    let (first, last) = (&sweep.strips[0].sample, &sweep.strips[sweep.events.len()].sample);
    let margin = if first == last { Dyadic::from(1) } else { (last - first).scaled(-3) };
    let mut xs = vec![first - &margin, first.clone()];
    for (event, strips) in sweep.events.iter().zip(sweep.strips.windows(2)) {
        xs.extend_from_slice(&in_order(&[&strips[0].sample, &event.x, &strips[1].sample])?[1..2]);
        xs.push(strips[1].sample.clone());
    }
    xs.push(last + &margin);
    Ok(xs)
}

/// Short approximations to strictly increasing values, that also increase strictly.
fn in_order(values: &[&dyn Real]) -> Result<Vec<Dyadic>> {
    precisions(16, |bits| {
        let balls: Vec<Ball> =
            values.iter().map(|value| value.ball(bits)).collect::<Result<_>>()?;
        let short = |ball: &Ball| {
            if ball.radius().is_zero() {
                ball.middle().clone()
            } else {
                ball.low().simple_between(&ball.high())
            }
        };
        Ok(balls
            .windows(2)
            .all(|pair| pair[0].high() < pair[1].low())
            .then(|| balls.iter().map(short).collect()))
    })
}

/// A y below, and one above, every point.
fn border(columns: &[Vec<Dyadic>]) -> [Dyadic; 2] {
    let heights = columns.iter().flatten();
    let [low, high] =
        [heights.clone().min(), heights.max()].map(|y| y.cloned().unwrap_or_default());
    let margin = if low == high { Dyadic::from(1) } else { (&high - &low).scaled(-3) };
    [&low - &margin, &high + &margin]
}

struct SegmentBuilder<'a> {
    keeps: &'a dyn Fn(Location) -> bool,
    embedding: Embedding,
    border: [Dyadic; 2],
}

impl SegmentBuilder<'_> {
    /// Adds a segment of this edge of the curve, if it is kept.
    fn segment(&mut self, edge: usize, ends: [usize; 2]) {
        self.embedding.edges.extend((self.keeps)(Location::Edge(edge)).then_some(ends));
    }

    fn point(&mut self, x: BigRational, y: &Dyadic) -> usize {
        self.embedding.points.push(vec![x, y.to_rational()]);
        self.embedding.points.len() - 1
    }

    fn end(&mut self, x: BigRational, towards: ArcEnd) -> usize {
        let end = self.point(x, &self.border[usize::from(towards == ArcEnd::Up)].clone());
        self.embedding.ends.push(end);
        end
    }

    /// Joins an event's column to a sample's beside it. Of the arcs that run off, the outermost
    /// reaches the border first, so those inside it pass under it.
    fn join(
        &mut self,
        ends_and_edges: &[(ArcEnd, usize)],
        [x, sample_x]: [&Dyadic; 2],
        [points, arcs]: [&[usize]; 2],
    ) {
        let unit = (x - sample_x).scaled(-1 - i64::from(arcs.len().max(1).ilog2()));
        let towards_event =
            |steps: usize| (sample_x + &(&unit * &Dyadic::from(steps as i64))).to_rational();
        for (arc, &(end, edge)) in ends_and_edges.iter().enumerate() {
            let target = match end {
                ArcEnd::Point(index) => points[index],
                ArcEnd::Down => self.end(towards_event(arc + 1), end),
                ArcEnd::Up => self.end(towards_event(arcs.len() - arc), end),
            };
            self.segment(edge, [arcs[arc], target]);
        }
    }

    fn add_line(&mut self, x: &Dyadic, points: &[usize], edges: &[usize]) {
        let [bottom, top] = [ArcEnd::Down, ArcEnd::Up].map(|end| self.end(x.to_rational(), end));
        let path = [&[bottom], points, &[top]].concat();
        path.windows(2).zip(edges).for_each(|(pair, &edge)| self.segment(edge, [pair[0], pair[1]]));
    }
}
