//! SVG path data, read exactly: 0.1 is a tenth, and relative steps add up with no rounding.

mod ellipse;
mod scanner;
mod segment;

pub use segment::{Bezier, Control, Ellipse, power_basis};

use num_traits::Zero;

use super::limits;
use crate::budget;
use crate::error::{Error, Result};
use crate::exact::decimal::power_of_ten;
use ellipse::{ArcArguments, DecimalPoint};
use scanner::Scanner;

const MAX_SEGMENTS: usize = 500_000;

/// Reads the `d` attribute of an SVG path. A move draws nothing, so there may be no segments.
pub fn path(text: &str) -> Result<Vec<Bezier>> {
    limits::check_length(text)?;
    // Drawing is slow, so a text with room for too many segments is first only scanned.
    if text.len() > MAX_SEGMENTS {
        let mut segments = 0;
        for_each_command(text, &mut |command, _, scanner| {
            segments += usize::from(command != b'M');
            if segments > MAX_SEGMENTS {
                let message = format!("a path may have at most {MAX_SEGMENTS} segments");
                return Err(Error::limit(message));
            }
            scanner.skip_arguments(command)
        })?;
    }
    let mut pen = PathBuilder::default();
    for_each_command(text, &mut |command, is_relative, scanner| {
        pen.obey(command, is_relative, scanner)
    })?;
    Ok(pen.drawn)
}

/// Given a command in upper case and whether it is relative, it reads one set of arguments.
type CommandVisitor<'a> = dyn FnMut(u8, bool, &mut Scanner) -> Result<()> + 'a;

fn for_each_command(text: &str, visit: &mut CommandVisitor) -> Result<()> {
    let mut scanner = Scanner::new(text);
    let mut next = scanner.command(b"M", "M or m first")?;
    while let Some(letter) = next {
        let (mut command, is_relative) = (letter.to_ascii_uppercase(), letter.is_ascii_lowercase());
        loop {
            visit(command, is_relative, &mut scanner)?;
            if command == b'Z' || !scanner.has_arguments() {
                break;
            }
            // Further pairs after a move are lines.
            command = if command == b'M' { b'L' } else { command };
        }
        next = scanner.command(b"MLHVCSQTAZ", "a command (M, L, H, V, C, S, Q, T, A or Z)")?;
    }
    Ok(())
}

#[derive(Default)]
struct PathBuilder {
    at: DecimalPoint,
    subpath_start: DecimalPoint,
    /// If a Bézier curve came last: how many points it had, and the last but one.
    handle: Option<(usize, DecimalPoint)>,
    segments: usize,
    /// Whether nothing has been drawn since the last move.
    has_moved: bool,
    drawn: Vec<Bezier>,
}

impl PathBuilder {
    /// Reads one set of arguments, and draws.
    fn obey(&mut self, command: u8, is_relative: bool, scanner: &mut Scanner) -> Result<()> {
        let at = self.at.clone();
        let coordinate = |scanner: &mut Scanner, axis: usize| {
            scanner.number().map(|number| if is_relative { &at[axis] + &number } else { number })
        };
        let point = |scanner: &mut Scanner| -> Result<DecimalPoint> {
            Ok([coordinate(scanner, 0)?, coordinate(scanner, 1)?])
        };
        let rest = match command {
            b'M' => {
                self.at = point(scanner)?;
                (self.subpath_start, self.handle) = (self.at.clone(), None);
                self.has_moved = true;
                return Ok(());
            }
            b'A' => {
                let arguments = ArcArguments {
                    radii: [scanner.number()?, scanner.number()?],
                    degrees: scanner.number()?,
                    is_large: scanner.flag()?,
                    is_counter_clockwise: scanner.flag()?,
                };
                return self.arc(&arguments, point(scanner)?);
            }
            b'L' => vec![point(scanner)?],
            b'H' => vec![[coordinate(scanner, 0)?, at[1].clone()]],
            b'V' => vec![[at[0].clone(), coordinate(scanner, 1)?]],
            b'C' => vec![point(scanner)?, point(scanner)?, point(scanner)?],
            b'S' => vec![self.reflected_handle(4), point(scanner)?, point(scanner)?],
            b'Q' => vec![point(scanner)?, point(scanner)?],
            b'T' => vec![self.reflected_handle(3), point(scanner)?],
            _ => vec![self.subpath_start.clone()],
        };
        self.bezier(rest)
    }

    /// Only a curve of the same degree is continued smoothly.
    fn reflected_handle(&self, points: usize) -> DecimalPoint {
        match &self.handle {
            Some((last, handle)) if *last == points => {
                [0, 1].map(|axis| &(&self.at[axis] + &self.at[axis]) - &handle[axis])
            }
            _ => self.at.clone(),
        }
    }

    /// Draws from the pen's position with these further control points.
    fn bezier(&mut self, mut points: Vec<DecimalPoint>) -> Result<()> {
        points.insert(0, self.at.clone());
        let places = points.iter().flatten().map(|number| number.places).max().unwrap_or(0);
        budget::spend(2000 + 50 * places as usize)?;
        let unit = power_of_ten(places);
        let control = |[x, y]: &DecimalPoint| [x.scaled(places), y.scaled(places), unit.clone()];
        let (controls, count) = (points.iter().map(control).collect(), points.len());
        self.at = points.pop().unwrap_or_default();
        self.handle = points.pop().map(|handle| (count, handle));
        self.record(Some((controls, None)))
    }

    /// As SVG prescribes, an arc to the same point is left out, and one with no radius is a line.
    fn arc(&mut self, arguments: &ArcArguments, to: DecimalPoint) -> Result<()> {
        self.handle = None;
        if (0..2).all(|axis| (&to[axis] - &self.at[axis]).digits.is_zero()) {
            return self.record(None);
        }
        if arguments.radii.iter().any(|radius| radius.digits.is_zero()) {
            return self.bezier(vec![to]);
        }
        let (controls, ellipse) = arguments.curve(&self.at, &to)?;
        self.at = to;
        self.record(Some((controls, Some(ellipse))))
    }

    fn record(&mut self, segment: Option<(Vec<Control>, Option<Ellipse>)>) -> Result<()> {
        let index = self.segments;
        if let Some((controls, ellipse)) = segment {
            let starts_subpath = std::mem::take(&mut self.has_moved);
            self.drawn.push(Bezier { index, starts_subpath, controls, ellipse });
        }
        self.segments += 1;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::ErrorCode;
    use crate::exact::to_f64;
    use crate::testing::seeded;

    fn points(text: &str) -> Vec<Vec<[BigRational; 2]>> {
        let point = |[x, y, w]: &Control| [x, y].map(|c| BigRational::new(c.clone(), w.clone()));
        path(text).unwrap().iter().map(|piece| piece.controls.iter().map(point).collect()).collect()
    }

    #[test]
    fn spellings_of_one_path_read_alike() {
        let pairs = [
            ("m.1.1.1.1.1.1", "M 0.1,0.1 L 0.2,0.2 L 0.3,0.3"),
            ("M1-2h3v4H0V1z l1e1,+1E-1", "M1 -2 4 -2 4 2 0 2 0 1 1 -2 11 -1.9"),
            ("M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0 C1 1 2 1 3 0 C4 -1 5 -1 6 0"),
            ("M0 0q1 1 2 0t2 0,2 0s1 1 2 0", "M0 0Q1 1 2 0 3 -1 4 0 5 1 6 0C6 0 7 1 8 0"),
            ("M0 0Q1 1 2 0M2 0T3 3", "M0 0Q1 1 2 0Q2 0 3 3"),
            ("M0 0a1 1 0 011 1", "\tM 0 0\nA -1,1 77 0,1 1,1\r"),
            ("M0 0A0 5 0 0 0 1 1A5 5 0 0 0 1 1", "M0 0L1 1"),
        ];
        for (short, long) in pairs {
            assert_eq!(points(short), points(long), "{short}");
        }
        assert!(points(" ").is_empty() && points("M1 1m2 2").is_empty());
    }

    #[test]
    fn mistakes_have_positions() {
        let cases = [("L1 1", 0), ("M1", 2), ("M1 1 L", 6), ("M1 1,L2 2", 5), ("M,1 1", 1)];
        let more = [("M1 1z 2", 6), ("M1 1e", 5), ("M0 0A1 1 0 2 0 1 1", 11), ("M1 1 −2", 5)];
        for (text, position) in cases.into_iter().chain(more).chain([("M1,,1", 3), ("M1 -.", 3)]) {
            let error = path(text).unwrap_err();
            assert_eq!((error.code(), error.position()), (ErrorCode::Syntax, Some(position)));
        }
        for text in ["M0 1e1000", "M0 1e-99999999999"] {
            assert_eq!(path(text).unwrap_err().code(), ErrorCode::Limit);
        }
    }

    #[test]
    fn an_arc_passes_through_the_ellipse_that_its_ends_were_taken_from() {
        seeded(300, |rng| {
            let [rx, ry] = [rng.u8(1..9), rng.u8(1..9)].map(f64::from);
            let degrees = f64::from(rng.i32(-40..40) * 15);
            let (start, sweep) = (rng.f64() * 7.0, (rng.f64() - 0.5) * 12.0);
            let (sin, cos) = degrees.to_radians().sin_cos();
            let at = |angle: f64| {
                let (x, y) = (rx * angle.cos(), ry * angle.sin());
                [x * cos - y * sin, x * sin + y * cos]
            };
            let ([x0, y0], [x1, y1]) = (at(start), at(start + sweep));
            let flags = [sweep.abs() > std::f64::consts::PI, sweep > 0.0].map(u8::from);
            let text =
                format!("M{x0} {y0}A{rx} {ry} {degrees} {} {} {x1} {y1}", flags[0], flags[1]);
            let c = &path(&text).unwrap()[0].controls;
            let [x, y, w] = [0, 1, 2].map(|axis| &c[0][axis] + &c[1][axis] * 2 + &c[2][axis]);
            let found = [x, y].map(|x| to_f64(&BigRational::new(x, w.clone())));
            let middle = at(start + sweep / 2.0);
            assert!((found[0] - middle[0]).hypot(found[1] - middle[1]) < 1e-9, "{text}");
        });
    }

    #[test]
    fn arcs_with_rational_centres_are_exact() {
        let ellipse = |text| path(text).unwrap()[0].ellipse.unwrap();
        for text in ["M0 0a5 5 10 1 0 8 0", "M0 0a2 1 90 0 1 1 2", "M0 0a2 1 45 0 1 90 1"] {
            assert!(ellipse(text).is_exact, "{text}");
        }
        assert!(!ellipse("M0 0a2 2 0 0 0 2 0").is_exact && !ellipse("M0 0a2 1 9 0 0 9 0").is_exact);
        assert_eq!(ellipse("M0 0a1 2 0 0 0 6 0").radii, [3.0, 6.0]);
    }
}
