//! The places of a figure's labelled points.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Options;
use crate::draw::LabelledPoint;
use crate::error::{Error, Result};
use crate::exact::Range;
use crate::graph::Viewport;
use crate::input::CurveFormula;
use crate::interval::{Decoration, Tape};
use crate::parse::Expr;

/// A coordinate that is not rational is enclosed with at most this many bits more than are wanted.
const SPARE_BITS: u32 = 1024;
/// More than any window that can be typed needs.
const MAX_BITS: i64 = 1 << 24;
/// A window that must grow does so by whole parts of its sides, which keeps its bounds round.
const PARTS: i32 = 20;

impl Options {
    /// The points, each within a 64th of a pixel of its place.
    pub(super) fn places(
        &self,
        points: &[LabelledPoint],
        viewport: &Viewport,
    ) -> Result<Vec<[BigRational; 2]>> {
        let finest = viewport.x.pixel_exponent().min(viewport.y.pixel_exponent());
        let bits = (6 - finest).clamp(0, MAX_BITS) as u32;
        let options = Self { variables: None, domain: None, ..self.clone() };
        let place = |text: &str| match options.read_curve(&text.into())? {
            CurveFormula::Parametric(tuple) if tuple.coordinates.len() == 2 => {
                Ok([value(&tuple.coordinates[0], bits)?, value(&tuple.coordinates[1], bits)?])
            }
            _ => Err(Error::invalid("it must be a pair such as (1, pi/2)")),
        };
        let mut places = Vec::new();
        for LabelledPoint { at, .. } in points {
            let blame = |error: Error| Error::new(error.code(), format!("point {at}: {error}"));
            places.push(place(at).map_err(blame)?);
        }
        Ok(places)
    }
}

fn value(coordinate: &Expr, bits: u32) -> Result<BigRational> {
    let tape = Tape::new([coordinate])?;
    if tape.dependencies[tape.outputs[0]] != 0 {
        return Err(Error::invalid("every letter in it needs a value"));
    }
    if let Some(value) = coordinate.to_rational()? {
        return Ok(value);
    }
    for spare in [64, SPARE_BITS] {
        let evaluation = tape.evaluate_constants(bits + spare)?;
        if evaluation.decoration == Decoration::Empty {
            return Err(Error::invalid("a coordinate is not a real number"));
        }
        let enclosure = &evaluation.outputs()[0];
        if let Some([low, _]) = enclosure.ends()
            && evaluation.decoration.is_defined()
            && enclosure.log2_width() < -i64::from(bits)
        {
            return Ok(low.to_rational());
        }
    }
    Err(Error::invalid("a coordinate is not proved to be a finite real number"))
}

/// The window, grown alike on both axes until it holds the points with room for their labels.
pub(super) fn holding(window: [Range; 2], points: &[[BigRational; 2]]) -> [Range; 2] {
    let parts = window.each_ref().map(|[low, high]| (high - low) / BigInt::from(PARTS));
    // In parts, from the low end.
    let reaches = [0, 1].map(|axis| {
        let (mut low, mut high) = (BigInt::ZERO, BigInt::from(PARTS));
        for point in points {
            let at = ((&point[axis] - &window[axis][0]) / &parts[axis]).floor().to_integer();
            let margin: BigInt = (&at - PARTS / 2).abs() / 12 + BigInt::one();
            low = low.min(&at - &margin);
            high = high.max(at + margin + 1);
        }
        [low, high]
    });
    let count = (&reaches[0][1] - &reaches[0][0]).max(&reaches[1][1] - &reaches[1][0]);
    [0, 1].map(|axis| {
        let first: BigInt = (&reaches[axis][0] + &reaches[axis][1] - &count) / 2;
        [first.clone(), first + &count].map(|end: BigInt| &window[axis][0] + &parts[axis] * end)
    })
}
