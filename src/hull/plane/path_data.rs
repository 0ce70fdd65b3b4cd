//! The boundary of the hull of a path, as a path.

use std::fmt::Write;

use num_rational::BigRational;

use super::result::BoundaryPiece;
use super::{FIRST_BITS, Stretch};
use crate::error::Result;
use crate::exact::to_f64;
use crate::graph::Parameter;
use crate::parse::{Bezier, Control};

/// One closed subpath from `start`, with absolute commands. Its numbers are rounded to doubles.
/// `arcs` gives the stretches that make up each piece; a segment has none.
pub(super) fn write<'a>(
    start: [f64; 2],
    arcs: impl Iterator<Item = &'a [&'a Stretch]>,
    pieces: &[BoundaryPiece],
) -> Result<String> {
    let mut data = String::new();
    let mut command = |letter: char, numbers: &[f64]| {
        for (index, number) in numbers.iter().enumerate() {
            let _infallible = write!(data, "{}{number}", if index == 0 { letter } else { ' ' });
        }
    };
    command('M', &start);
    for (index, (arcs, piece)) in arcs.zip(pieces).enumerate() {
        let chart = arcs.first().map(|arc| arc.site.anchor().chart()).transpose()?;
        let segment = chart.and_then(|chart| chart.source.bezier.as_ref());
        match (segment, piece.parameters) {
            (Some(Bezier { ellipse: Some(ellipse), .. }), _) => {
                // A quarter turn at a time: longer arcs are ill determined by their ends.
                let shape = [ellipse.radii[0], ellipse.radii[1], ellipse.degrees, 0.0, 1.0];
                for arc in &arcs[1..] {
                    let stop = arc.supports[0].point(FIRST_BITS)?.map(|part| part.to_f64());
                    command('A', &[&shape[..], &stop].concat());
                }
                command('A', &[&shape[..], &piece.to].concat());
            }
            (Some(segment), [Parameter::Finite(from), Parameter::Finite(to)]) => {
                let degree = segment.controls.len() - 1;
                let handles = (1..degree).flat_map(|later| blossom(segment, [from, to], later));
                let numbers: Vec<_> = handles.chain(piece.to).collect();
                command(if degree == 2 { 'Q' } else { 'C' }, &numbers);
            }
            _ if index + 1 < pieces.len() => command('L', &piece.to),
            _ => {}
        }
    }
    Ok(data + "Z")
}

/// The control point of this index, for the part of a segment between two parameters.
fn blossom(segment: &Bezier, [from, to]: [f64; 2], index: usize) -> [f64; 2] {
    [0, 1].map(|axis| {
        let value =
            |row: &Control| to_f64(&BigRational::new_raw(row[axis].clone(), row[2].clone()));
        let mut values: Vec<_> = segment.controls.iter().map(value).collect();
        for round in 1..values.len() {
            let t = if round <= index { to } else { from };
            values = values.windows(2).map(|pair| (1.0 - t) * pair[0] + t * pair[1]).collect();
        }
        values[0].clamp(f64::MIN, f64::MAX)
    })
}
