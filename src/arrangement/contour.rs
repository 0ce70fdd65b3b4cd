//! A closed walk along parts of segments, as path data and as an area.

use std::f64::consts::PI;
use std::fmt::Write;

use num_traits::Signed;

use super::number::{ExactPoint, FINE_BITS, LazyNumber};
use super::rational::{RationalPiece, determinant};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Dyadic, precisions};
use crate::parse::Ellipse;
use crate::roots::Real;

/// Within this angle of a half or a whole turn, rounding an arc's ends moves its centre too far.
const ILL_ANGLE: f64 = 1e-4;

/// A segment between two parameters, in either order.
pub struct ContourPart<'a> {
    pub piece: &'a RationalPiece,
    pub parameters: [&'a LazyNumber; 2],
    pub end: &'a ExactPoint,
}

/// Path data with absolute commands.
#[derive(Default)]
pub struct ContourWriter {
    pub data: String,
    pub area: f64,
    pub contours: usize,
}

fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

fn minus(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn too_large() -> Error {
    Error::limit("the result is too large for doubles")
}

fn rounded(point: &ExactPoint) -> Result<[f64; 2]> {
    let point = super::number::rounded(point)?;
    if point.iter().all(|value| value.abs() < f64::MAX) { Ok(point) } else { Err(too_large()) }
}

/// Whether a double seems to have been typed, so that it is read back as the number it stands for.
fn is_short(value: &f64) -> bool {
    value.to_string().trim_matches(['-', '0', '.']).len() <= 13
}

impl ContourWriter {
    fn command(&mut self, letter: char, numbers: &[f64]) {
        for (index, number) in numbers.iter().enumerate() {
            let separator = if index == 0 { letter } else { ' ' };
            let _infallible = write!(self.data, "{separator}{}", number + 0.0);
        }
    }

    /// The last stroke ends where the first starts. A contour that rounding flattens is left out.
    pub fn add(&mut self, strokes: &[ContourPart]) -> Result<()> {
        let Some(last) = strokes.last() else { return Ok(()) };
        let (start, length) = (rounded(last.end)?, self.data.len());
        self.command('M', &start);
        let (mut at, mut area, mut size) = (start, 0.0, 0f64);
        for (index, stroke) in strokes.iter().enumerate() {
            budget::spend(5000)?;
            let to = rounded(stroke.end)?;
            area += 0.5 * cross(minus(at, start), minus(to, start));
            match (stroke.piece.degree(), &stroke.piece.ellipse) {
                (1, _) if to == at || index + 1 == strokes.len() => {}
                (1, _) => self.command('L', &to),
                (_, Some(ellipse)) => area += self.arc(stroke, ellipse, [at, to])?,
                _ => area += self.bezier(stroke, [at, to])?,
            }
            at = to;
            size = minus(to, start).iter().fold(size, |size, d| size.max(d.abs()));
        }
        // The area of a tiny contour underflows, though it is not flat.
        if area == 0.0 && (size == 0.0 || size > 1e-140) {
            self.data.truncate(length);
        } else {
            self.data.push('Z');
            self.area += area;
            self.contours += 1;
        }
        Ok(())
    }

    /// Gives the signed area between the stroke and its chord, as `arc` does.
    fn bezier(&mut self, stroke: &ContourPart, [from, to]: [[f64; 2]; 2]) -> Result<f64> {
        let [s, t] = [stroke.parameters[0].ball(FINE_BITS)?, stroke.parameters[1].ball(FINE_BITS)?];
        let ([s, t], map) = ([s, t].map(|t| t.with_precision(2 * FINE_BITS)), &stroke.piece.map);
        let degree = stroke.piece.degree() as i64;
        let below = &map[2].enclose(&s)? * &Ball::integer(degree);
        // The control point beside s is P(s) + (t − s)·P′(s) / degree.
        let handle = |s: &Ball, t: &Ball| -> Result<[f64; 2]> {
            let coordinate = |axis: usize| -> Result<f64> {
                let value = &map[axis].enclose(s)? * &Ball::integer(degree);
                let above = value.plus_product(&map[axis].derivative().enclose(s)?, &(t - s));
                let ball = above.checked_div(&below).filter(Ball::excludes_zero);
                Ok(ball.map_or(0.0, |ball| ball.to_f64()))
            };
            Ok([coordinate(0)?, coordinate(1)?])
        };
        let handles = [handle(&s, &t)?, handle(&t, &s)?];
        let [p, q, r] = [handles[0], handles[1], to].map(|point| minus(point, from));
        if [p, q, r] == [[0.0; 2]; 3] {
            return Ok(0.0);
        }
        if degree == 2 {
            self.command('Q', [handles[0], to].as_flattened());
            return Ok(cross(p, r) / 3.0);
        }
        self.command('C', [handles[0], handles[1], to].as_flattened());
        Ok(0.15 * (cross(p, q) + cross(p, r) + 2.0 * cross(q, r)))
    }

    fn arc(
        &mut self,
        stroke: &ContourPart,
        ellipse: &Ellipse,
        [from, to]: [[f64; 2]; 2],
    ) -> Result<f64> {
        let (piece, [rx, ry]) = (stroke.piece, ellipse.radii);
        let rows = [0, 1, 2].map(|power| piece.map.each_ref().map(|p| p.coefficient(power)));
        let is_forward = stroke.parameters[0].compare(stroke.parameters[1])?.is_lt();
        let is_anticlockwise = determinant(rows.each_ref()).is_positive() == is_forward;
        // With w = a + bt + ct², half the angle has a tangent of |t − s|·√(4ac − b²) over
        // 2a + b(s + t) + 2cst. The middle of the arc divides s and t as √w(s) to √w(t).
        let (angle, middle) = precisions(FINE_BITS, |bits| {
            let [s, t] = [stroke.parameters[0].ball(bits)?, stroke.parameters[1].ball(bits)?];
            let [a, b, c] = rows.each_ref().map(|row| Ball::from_integer(&row[2], 2 * bits));
            let sine = &(&a * &c).scaled(2).minus_product(&b, &b).sqrt() * &(&t - &s);
            let cosine = a.plus_product(&c, &(&s * &t)).scaled(1).plus_product(&b, &(&s + &t));
            let [u, v] = [&s, &t].map(|t| a.plus_product(t, &b.plus_product(t, &c)).sqrt());
            let scale = (&u * &v).scaled(1);
            let middle = (&s * &v).plus_product(&t, &u).checked_div(&(&u + &v));
            let [Some(sine), Some(cosine)] = [sine, cosine].map(|x| x.checked_div(&scale)) else {
                return Ok(None);
            };
            let is_known = sine.radius().max(cosine.radius()).log2() < -52;
            let angle = 2.0 * sine.to_f64().abs().atan2(cosine.to_f64());
            Ok(middle.filter(|_| is_known).map(|middle| (angle, Dyadic::clone(middle.middle()))))
        })?;
        let sweep = f64::from(u8::from(is_anticlockwise));
        let arguments = |is_large: bool, [x, y]: [f64; 2]| {
            [rx, ry, ellipse.degrees, f64::from(u8::from(is_large)), sweep, x, y]
        };
        let is_ill = (angle - PI).abs() < ILL_ANGLE || angle > 2.0 * PI - ILL_ANGLE;
        let is_typed = || from != to && [from, to, [rx, ry]].as_flattened().iter().all(is_short);
        if is_ill && !is_typed() {
            // The halves of an almost whole turn are almost half turns, so those are cut again.
            let (t, piece) = (LazyNumber::from(&middle), stroke.piece);
            let (point, [start, end]) = (piece.point_at(&t)?, stroke.parameters);
            let stop = rounded(&point)?;
            let first = ContourPart { piece, parameters: [start, &t], end: &point };
            let second = ContourPart { piece, parameters: [&t, end], end: stroke.end };
            let halves = self.arc(&first, ellipse, [from, stop])?
                + self.arc(&second, ellipse, [stop, to])?;
            return Ok(halves + 0.5 * cross(minus(stop, from), minus(to, from)));
        }
        if from != to {
            self.command('A', &arguments(angle > PI + 1e-12, to));
        }
        let square = angle * angle;
        let series = angle * square / 6.0 * (1.0 - square / 20.0 * (1.0 - square / 42.0));
        let excess = if angle < 0.03 { series } else { angle - angle.sin() };
        Ok((sweep - 0.5) * rx * (ry * excess))
    }
}
