//! The heights of all arcs on one vertical line of a window.
//!
//! The curve is moved, exactly, to coordinates (s, t) in which the window is about the unit square.
//! There doubles suffice at any zoom. The sweep says how many roots there are, so that many disjoint
//! changes of sign prove them all; exact isolation takes over where doubles fail.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{Pixel, PixelAxis, Viewport};
use crate::number::{Dyadic, LanePair, power_of_two};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{LazyPoly, Real, RealAlgebraic, locate_counted_roots};

/// Heights near the window are within 2^this pixels of the truth.
pub const ACCURACY_EXPONENT: i64 = -7;
/// How far ink runs beyond the window. It is not round, so that no ordinary line lies along it.
pub const MARGIN_PX: f64 = 1.472_656_25;
/// More than all that underflow can lose.
const UNDERFLOW: f64 = 1e-290;
/// Guesses come from neighbouring columns, so one that needs more steps is left to exact isolation.
const NEWTON_STEPS: usize = 8;

/// The arcs of one strip at one x.
#[derive(Clone)]
pub struct PixelColumn {
    /// In pixels.
    pub x: f64,
    /// The t of each arc, from the lowest. Beyond the margins, only the side is reliable.
    pub heights: Vec<f64>,
}

/// A curve in a window's own coordinates: pixel = centre + (s, −t) · 2^exponent.
pub struct Local {
    polynomial: BiPoly,
    /// For each power of t, the coefficients in s, each beside its absolute value.
    rows: Vec<Vec<LanePair>>,
    /// Bounds the error of an evaluation, beside the sum of the terms' absolute values.
    relative_error: f64,
    centre: Pixel,
    exponent: i64,
    /// The t of the upper margin; the lower is its negative.
    limit: f64,
    /// The accuracy of heights, in t.
    accuracy: f64,
}

/// A multiple of p(value at pixel (pixels/2 + direction·2^exponent·y)), in the main variable y.
fn pull_back(
    polynomial: &BiPoly,
    axis: &PixelAxis,
    direction: i32,
    exponent: i64,
) -> Result<BiPoly> {
    let (origin, step, denominator) = axis.affine();
    let line = [
        origin * 2 + step * axis.pixels() as u32,
        (step * direction) << (exponent + 1),
        denominator * 2,
    ];
    let common = IntPoly::new(line.to_vec()).content()?;
    let [start, slope, denominator]: [BigInt; 3] = line.map(|c| c / &common);
    let [line, denominator] =
        [vec![start, slope], vec![denominator]].map(|c| BiPoly::in_y(&IntPoly::new(c)));
    polynomial.compose_fraction(&line, &denominator, polynomial.degree())
}

impl Local {
    pub fn new(curve: &BiPoly, viewport: &Viewport) -> Result<Self> {
        let centre = viewport.size().map(|side| side / 2.0);
        let exponent = i64::from(((centre[0].max(centre[1]) + 2.0) as u32).ilog2()) + 1;
        let in_s = pull_back(&curve.transposed(), &viewport.x, 1, exponent)?.transposed();
        let polynomial = pull_back(&in_s, &viewport.y, -1, exponent)?;
        let largest = polynomial.terms().map(|(.., c)| c.bits()).max().unwrap_or(0) as i64;
        let rounded = |c: &BigInt| {
            let (mantissa, own) = Dyadic::from(c).to_parts();
            let value = mantissa * power_of_two(own - largest);
            // Terms too small to matter are dropped, so that none is subnormal.
            if value.abs() < UNDERFLOW {
                LanePair::new([0.0, UNDERFLOW / f64::EPSILON])
            } else {
                LanePair::new([value, value.abs()])
            }
        };
        let rows = polynomial
            .coefficients()
            .iter()
            .map(|row| row.coefficients().iter().map(rounded).collect())
            .collect();
        // Two roundings for each step of the two Horner schemes, and the coefficients' own.
        let relative_error =
            (polynomial.degree() + polynomial.degree_x() + 4) as f64 * f64::EPSILON * 1.01;
        let [limit, accuracy] = [centre[1] + MARGIN_PX, power_of_two(ACCURACY_EXPONENT)]
            .map(|px| px * power_of_two(-exponent));
        Ok(Self { polynomial, rows, relative_error, centre, exponent, limit, accuracy })
    }

    /// The t of a pixel row.
    pub fn height_of(&self, row: f64) -> f64 {
        (self.centre[1] - row) * power_of_two(-self.exponent)
    }

    /// The pixel row of a height, moved to the margin if it is beyond.
    pub fn row_of(&self, height: f64) -> f64 {
        self.centre[1] - height.clamp(-self.limit, self.limit) * power_of_two(self.exponent)
    }

    /// Whether both heights are beyond the same margin.
    pub fn are_hidden(&self, a: f64, b: f64) -> bool {
        a >= self.limit && b >= self.limit || a <= -self.limit && b <= -self.limit
    }

    /// Whether both heights are between the margins.
    pub fn are_shown(&self, a: f64, b: f64) -> bool {
        a.abs() < self.limit && b.abs() < self.limit
    }

    /// The arcs between the margins, unless one is too near a margin to tell.
    fn visible(&self, column: &PixelColumn) -> Option<Range<usize>> {
        let heights = &column.heights;
        let is_clear = heights.iter().all(|t| (t.abs() - self.limit).abs() > 2.0 * self.accuracy);
        let below = |limit: f64| heights.iter().filter(|&&t| t < limit).count();
        is_clear.then(|| below(-self.limit)..below(self.limit))
    }

    fn section(&self, x: f64) -> Result<IntPoly> {
        self.polynomial
            .at_x(&Dyadic::from_f64(x - self.centre[0]).scaled(-self.exponent).to_rational())
    }

    /// The column at `x`, a multiple of 2^-20 inside a strip with this many arcs.
    pub fn column(&self, x: f64, arcs: usize) -> Result<PixelColumn> {
        let roots = if arcs == 0 {
            Vec::new()
        } else {
            RealAlgebraic::roots_of_square_free(&self.section(x)?)?
        };
        if roots.len() != arcs {
            return Err(Error::internal("a column does not match its strip"));
        }
        let height = |root: &RealAlgebraic| {
            let rough = root.ball(12)?.to_f64();
            if rough.abs() > 4.0 {
                Ok(rough)
            } else {
                Ok(root.within(ACCURACY_EXPONENT - self.exponent - 1)?.to_f64())
            }
        };
        Ok(PixelColumn { x, heights: roots.iter().map(height).collect::<Result<_>>()? })
    }

    /// As [`column`](Self::column), between two columns from one of which to the other every arc is
    /// monotone.
    pub fn column_between(
        &self,
        left: &PixelColumn,
        right: &PixelColumn,
        x: f64,
    ) -> Result<PixelColumn> {
        let arcs = left.heights.len();
        budget::spend((self.rows.len() + 8 * arcs) * self.rows.len() + 100)?;
        let share = (x - left.x) / (right.x - left.x);
        let guesses =
            left.heights.iter().zip(&right.heights).map(|(a, b)| a * (1.0 - share) + b * share);
        let mut column = PixelColumn { x, heights: guesses.collect() };
        // An arc that is on the same side of a margin at both ends stays there in between.
        let Some(visible) =
            self.visible(left).filter(|visible| self.visible(right).as_ref() == Some(visible))
        else {
            return if self.polish(x, &mut column.heights, f64::MAX) {
                Ok(column)
            } else {
                self.column(x, arcs)
            };
        };
        let heights = &mut column.heights[visible];
        if !self.polish(x, heights, self.limit) {
            let ends = [-self.limit, self.limit].map(Dyadic::from_f64);
            let section = LazyPoly::exact(Rc::new(self.section(x)?));
            let roots = locate_counted_roots(
                &section,
                ends,
                heights.len(),
                ACCURACY_EXPONENT - self.exponent - 1,
            )?;
            heights.iter_mut().zip(roots).for_each(|(height, root)| *height = root.to_f64());
        }
        Ok(column)
    }

    /// Moves guesses onto roots. True only if each is then beside a change of sign of its own, and
    /// all of those are within ±`bound`.
    fn polish(&self, x: f64, heights: &mut [f64], bound: f64) -> bool {
        let s = (x - self.centre[0]) * power_of_two(-self.exponent);
        let at = LanePair::new([s, s.abs()]);
        let horner = |row: &Vec<LanePair>| {
            row.iter().rev().fold(LanePair::from(0.0), |value, &c| value * at + c)
        };
        let section: Vec<_> = self.rows.iter().rev().map(horner).collect();
        let mut floor = -bound;
        for index in 0..heights.len() {
            let (guess, next) = (heights[index], heights.get(index + 1).copied().unwrap_or(bound));
            let wanted = if guess.abs() > 4.0 { guess.abs() * 1e-4 } else { self.accuracy / 2.0 };
            let reach = [(guess - floor) / 3.0, (next - guess) / 3.0]
                .into_iter()
                .fold(wanted, |least, room| if room < least { room } else { least });
            match self.bracket(&section, guess, reach) {
                Some([low, root, high])
                    if floor < low
                        && high < bound
                        && (reach < self.accuracy || low > 2.0 || high < -2.0) =>
                {
                    (heights[index], floor) = (root, high)
                }
                _ => return false,
            }
        }
        true
    }

    /// Newton's method, with the slope taken from two probes `reach` away on each side. Gives the
    /// probes, and a root's place between them, once their signs are proved to differ.
    fn bracket(&self, section: &[LanePair], mut guess: f64, reach: f64) -> Option<[f64; 3]> {
        for _ in 0..NEWTON_STEPS {
            let (low, high) = (guess - reach, guess + reach);
            let (probes, size) = (LanePair::new([low, high]), guess.abs() + reach);
            let (mut values, mut magnitude) = (LanePair::from(0.0), 0.0);
            for c in section {
                let [value, absolute] = c.values();
                values = values * probes + LanePair::from(value);
                magnitude = magnitude * size + (absolute + UNDERFLOW);
            }
            let ([a, b], error) = (values.values(), magnitude * self.relative_error);
            guess = low + (high - low) * (a / (a - b));
            // Every comparison with NaN fails, so overflow proves nothing.
            if low < high && (a < -error && b > error || a > error && b < -error) {
                return Some([low, guess, high]);
            }
        }
        None
    }
}
