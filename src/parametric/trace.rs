//! Polylines that follow a curve through a window, at any zoom.
//!
//! Arcs are cut at their inflections into *bends*, which are monotone and convex. So two points of a
//! bend give a box that holds all between them, and a third bounds how far that is from the chord.
//! Only points are ever evaluated, each with the precision that its pixel needs.

use super::graph::{Place, TopologyGraph};
use super::point::Coordinate;
use super::{ExactParameter, Parametrization, RationalFunction};
use crate::budget;
use crate::error::Result;
use crate::graph::{OVERSHOOT_PX, PixelAxis, PixelMap, Polyline, PolylineBuilder};
use crate::number::{Ball, Dyadic, Interval, Magnitude, power_of_two, precisions};
use crate::poly::IntPoly;
use crate::roots::{LazyPoly, Real};

/// How far a polyline may be from its bend in each coordinate.
const TOLERANCE_PX: f64 = 0.25;
/// A pixel that is not far is known to within 2 to this power.
const ERROR_EXPONENT: i64 = -8;
const ERROR_PX: f64 = 1.0 / 256.0;
/// Pixels beyond 2 to this power are outside every window.
const FAR_EXPONENT: i64 = 16;
/// The relative accuracy of far pixels, and so the most that one secant step can gain.
const FAR_BITS: u32 = 36;
/// The tolerance is proved for this many coordinates. Pairs of others are not made convex.
const PROVED_AXES: usize = 3;

/// What tracing a topology graph needs, whatever the window.
pub(super) struct Bends {
    bends: Vec<Bend>,
    /// The numerator and denominator of each coordinate.
    fractions: Vec<[Part; 2]>,
}

/// A polynomial, ready to be evaluated in doubles or in balls.
struct Part {
    /// Constant term first.
    rough: Vec<Interval>,
    exact: LazyPoly,
}

impl Part {
    fn new(polynomial: &IntPoly) -> Self {
        let rough = polynomial.to_balls(64).coefficients().iter().map(Ball::to_interval).collect();
        Self { rough, exact: LazyPoly::exact(polynomial.clone().into()) }
    }

    fn roughly(&self, t: Interval) -> Interval {
        Interval::horner(&self.rough, t)
    }
}

struct Bend {
    arc: usize,
    /// Whether the arc starts here.
    is_first: bool,
    /// Infinity stands for −∞ at the first end.
    ends: [ExactParameter; 2],
    /// The coordinates at each end; `None` for one that is infinite there.
    limits: [Vec<Option<Coordinate>>; 2],
}

/// A connected piece of an arc, in pixels.
type Stroke = Polyline<Vec<f64>>;

/// The parameters between which the slope of `y` against `x` is monotone.
fn inflections(x: &RationalFunction, y: &RationalFunction) -> Result<Vec<ExactParameter>> {
    if x.degree() == 0 || y.degree() == 0 {
        return Ok(Vec::new());
    }
    let own = x.denominator().cofactors(y.denominator())?;
    let (rise, run) = (&y.slope() * &own.first.pow(2), &x.slope() * &own.second.pow(2));
    ExactParameter::roots(&RationalFunction::new(&rise, &run)?.slope(), 0)
}

fn limits(map: &Parametrization, parameter: &ExactParameter) -> Result<Vec<Option<Coordinate>>> {
    let limit = |function: &RationalFunction| {
        Ok((!function.has_pole_at(parameter)?).then(|| function.coordinate_at(parameter)))
    };
    map.coordinates.iter().map(limit).collect()
}

impl Bends {
    pub fn new(graph: &TopologyGraph) -> Result<Self> {
        let map = &graph.curve.map;
        let mut cuts = graph.breakpoints.clone();
        for (axis, y) in map.coordinates.iter().enumerate().take(PROVED_AXES) {
            for x in &map.coordinates[..axis] {
                cuts.extend(inflections(x, y)?);
            }
        }
        let mut bends = Vec::new();
        let cells = if map.is_constant() { Vec::new() } else { graph.curve.domain.cells(&cuts)? };
        for cell in cells {
            if let Place::Arc(arc) = graph.place_of(&cell.sample.into())? {
                let limits = [limits(map, &cell.from)?, limits(map, &cell.to)?];
                let is_first = cell.from.position_in(&graph.breakpoints)?.is_ok();
                bends.push(Bend { arc, is_first, ends: [cell.from, cell.to], limits });
            }
        }
        // The two halves of an arc through infinity then follow each other.
        let start = bends.iter().position(|bend| bend.is_first).unwrap_or(0);
        bends.rotate_left(start);
        let fractions =
            map.coordinates.iter().map(|c| [c.numerator(), c.denominator()].map(Part::new));
        Ok(Self { bends, fractions: fractions.collect() })
    }

    /// What is visible of the arcs, in the direction of the parameter.
    pub fn trace(&self, graph: &TopologyGraph, screen: &Screen) -> Result<Vec<Stroke>> {
        let mut tracer =
            BendTracer { bends: self, screen, bits: 64, lines: PolylineBuilder::default() };
        for (index, bend) in self.bends.iter().enumerate() {
            budget::report("drawing", index, self.bends.len())?;
            if bend.is_first {
                tracer.lines.interrupt(bend.arc);
            }
            tracer.follow(bend, &graph.arcs[bend.arc].directions)?;
        }
        Ok(tracer.lines.polylines)
    }
}

/// The map from each coordinate to its pixels.
pub(super) struct Screen(Vec<PixelMap>);

/// A pixel within [`ERROR_PX`] of the value's, or [`FAR_BITS`] of it if it is far from the window.
/// `None` if doubles are not enough.
fn rough_pixel(map: &PixelMap, value: Interval) -> Option<f64> {
    let pixel = map.of_interval(value);
    let (middle, width) = (pixel.middle(), pixel.width());
    let is_far = middle.abs() >= power_of_two(FAR_EXPONENT)
        && width <= middle.abs() * power_of_two(-i64::from(FAR_BITS));
    (is_far || width <= ERROR_PX).then_some(middle)
}

/// As [`rough_pixel`], from a ball. `None` if that is too wide.
fn fine_pixel(map: &PixelMap, value: &Ball) -> Option<f64> {
    let pixel = map.of_ball(value);
    let is_far = pixel.abs_lower().log2() >= FAR_EXPONENT && pixel.is_accurate(FAR_BITS);
    (is_far || pixel.radius() <= Magnitude::power_of_two(ERROR_EXPONENT)).then(|| pixel.to_f64())
}

fn pixel_of(map: &PixelMap, value: &dyn Real) -> Result<f64> {
    if let Some(pixel) = rough_pixel(map, value.ball(64)?.to_interval()) {
        return Ok(pixel);
    }
    precisions(64, |bits| Ok(fine_pixel(map, &value.ball(bits)?.with_precision(bits))))
}

impl Screen {
    pub fn new(axes: &[&PixelAxis]) -> Self {
        Self(axes.iter().map(|axis| PixelMap::new(axis)).collect())
    }

    /// Where a point is, if it is in the window or next to it.
    pub fn visible(&self, point: &[Coordinate]) -> Result<Option<Vec<f64>>> {
        let pixel = self.pixel_of(point)?;
        Ok(self.holds(&pixel).then_some(pixel))
    }

    pub fn pixel_of(&self, point: &[Coordinate]) -> Result<Vec<f64>> {
        self.0.iter().zip(point).map(|(map, value)| pixel_of(map, &**value)).collect()
    }

    fn holds(&self, pixel: &[f64]) -> bool {
        let room = |map: &PixelMap| -OVERSHOOT_PX..=map.side + OVERSHOOT_PX;
        self.0.iter().zip(pixel).all(|(map, at)| room(map).contains(at))
    }

    /// Whether two points are beyond one side of the window.
    fn misses(&self, a: &[f64], b: &[f64]) -> bool {
        let sides = self.0.iter().zip(a.iter().zip(b));
        sides.into_iter().any(|(map, (a, b))| a.max(*b) < -0.5 || a.min(*b) > map.side + 0.5)
    }
}

/// A point of a bend.
struct Sample {
    /// `None` at an end of the bend.
    t: Option<Dyadic>,
    pixel: Vec<f64>,
}

struct BendTracer<'a> {
    bends: &'a Bends,
    screen: &'a Screen,
    /// The precision that was last needed.
    bits: u32,
    lines: PolylineBuilder<Vec<f64>>,
}

impl BendTracer<'_> {
    fn follow(&mut self, bend: &Bend, directions: &[i8]) -> Result<()> {
        let mut from = self.end(bend, 0, directions)?;
        let mut ahead = vec![self.end(bend, 1, directions)?];
        while let Some(to) = ahead.pop() {
            budget::spend(200 * to.pixel.len())?;
            let is_shown = self.screen.holds(&from.pixel) && self.screen.holds(&to.pixel);
            if self.screen.misses(&from.pixel, &to.pixel) {
                self.lines.interrupt(bend.arc);
            } else if is_shown && is_thin(&from.pixel, &to.pixel) {
                self.lines.extend(bend.arc, &from.pixel, &to.pixel);
            } else {
                let span = Span::between(bend, &from, &to)?;
                let middle = self.sample(span.middle())?;
                if !is_shown || !is_flat(&from.pixel, &middle.pixel, &to.pixel) {
                    let inner = self.splits(&span, [&from, &to], middle)?;
                    ahead.push(to);
                    ahead.extend(inner.into_iter().rev());
                    continue;
                }
                self.lines.extend(bend.arc, &from.pixel, &middle.pixel);
                self.lines.extend(bend.arc, &middle.pixel, &to.pixel);
            }
            from = to;
        }
        Ok(())
    }

    fn end(&self, bend: &Bend, end: usize, directions: &[i8]) -> Result<Sample> {
        let mut pixel = Vec::new();
        for ((map, limit), &direction) in
            self.screen.0.iter().zip(&bend.limits[end]).zip(directions)
        {
            let grows = (direction == map.direction()) == (end == 1);
            let infinite = if grows { f64::INFINITY } else { f64::NEG_INFINITY };
            pixel.push(limit.as_ref().map_or(Ok(infinite), |value| pixel_of(map, &**value))?);
        }
        Ok(Sample { t: None, pixel })
    }

    fn sample(&mut self, t: Dyadic) -> Result<Sample> {
        let mut pixel = Vec::new();
        let rough = Interval::new(t.to_f64().next_down(), t.to_f64().next_up());
        for (map, [above, below]) in self.screen.0.iter().zip(&self.bends.fractions) {
            pixel.push(match rough_pixel(map, above.roughly(rough) / below.roughly(rough)) {
                Some(at) => at,
                None => precisions(self.bits, |bits| {
                    self.bits = bits;
                    let t = Ball::exact(t.clone(), bits);
                    let value = above.exact.at(bits)?.evaluate(&t)?.with_precision(bits);
                    Ok(value
                        .checked_div(&below.exact.at(bits)?.evaluate(&t)?)
                        .and_then(|v| fine_pixel(map, &v)))
                })?,
            });
        }
        Ok(Sample { t: Some(t), pixel })
    }

    /// Where to cut next, in order. A piece that is far longer than the window and nearly uniform is
    /// cut on both sides of where a secant says the window is. That only saves time.
    fn splits(
        &mut self,
        span: &Span,
        [from, to]: [&Sample; 2],
        middle: Sample,
    ) -> Result<Vec<Sample>> {
        let axis = longest_axis(&from.pixel, &to.pixel);
        let (start, side) = (from.pixel[axis], self.screen.0[axis].side);
        let length = to.pixel[axis] - start;
        let unevenness = ((middle.pixel[axis] - start) / length - 0.5).abs();
        let margin = 8.0 * unevenness + 4.0 * side / length.abs() + 8.0 / (1u64 << FAR_BITS) as f64;
        let centre = (side / 2.0 - start) / length;
        let mut cuts = Vec::new();
        if let Span::Even(low, high) = span
            && margin < 1.0 / 32.0
        {
            for fraction in [centre - margin, centre + margin] {
                if margin / 2.0 < fraction && fraction < 1.0 - margin / 2.0 {
                    cuts.push(self.sample(along(low, high, fraction))?);
                }
            }
        }
        Ok(if cuts.is_empty() { vec![middle] } else { cuts })
    }
}

/// The parameters between two samples.
enum Span {
    /// All but a tiny part of them lie between these two.
    Even(Dyadic, Dyadic),
    /// They cover many orders of magnitude, and this is one among them.
    Vast(Dyadic),
}

impl Span {
    fn between(bend: &Bend, from: &Sample, to: &Sample) -> Result<Self> {
        let [low, high] = [(from, 0), (to, 1)].map(|(sample, end)| match &sample.t {
            Some(t) => Some(t as &dyn Real),
            None => bend.ends[end].finite().map(|t| t as &dyn Real),
        });
        let beyond = |end: &dyn Real| {
            let size = end.ball(2)?.abs_upper().log2().max(0);
            Ok::<_, crate::Error>(Dyadic::power_of_two(size + size / 2 + 1))
        };
        let (low, high) = match (low, high) {
            (Some(low), Some(high)) => (low, high),
            (Some(low), None) => return Ok(Self::Vast(beyond(low)?)),
            (None, Some(high)) => return Ok(Self::Vast(-&beyond(high)?)),
            (None, None) => return Ok(Self::Vast(Dyadic::zero())),
        };
        precisions(64, |bits| {
            let (low, high) = (low.ball(bits)?, high.ball(bits)?);
            let (error, low, high) = (low.radius() + high.radius(), low.high(), high.low());
            let is_narrow =
                low < high && error.scaled(FAR_BITS.into()) <= (&high - &low).abs_lower();
            Ok(is_narrow.then(|| Self::of(low, high)))
        })
    }

    fn of(low: Dyadic, high: Dyadic) -> Self {
        let sizes = [&low, &high].map(|end| end.log2().max(0));
        if (sizes[0] - sizes[1]).abs() < 8 {
            return Self::Even(low, high);
        }
        let mean = Dyadic::power_of_two((sizes[0] + sizes[1]) / 2);
        Self::Vast(if sizes[0] < sizes[1] { mean } else { -&mean })
    }

    fn middle(&self) -> Dyadic {
        match self {
            Self::Even(low, high) => along(low, high, 0.5),
            Self::Vast(inner) => inner.clone(),
        }
    }
}

fn along(low: &Dyadic, high: &Dyadic, fraction: f64) -> Dyadic {
    let width = high - low;
    (low + &(&width * &Dyadic::from_f64(fraction))).floor(width.log2() - i64::from(FAR_BITS) - 4)
}

fn longest_axis(from: &[f64], to: &[f64]) -> usize {
    let length = |axis: usize| (to[axis] - from[axis]).abs();
    (1..from.len()).fold(0, |best, axis| if length(axis) > length(best) { axis } else { best })
}

/// Whether the box of two points is within the tolerance of its diagonal.
fn is_thin(from: &[f64], to: &[f64]) -> bool {
    from.iter().zip(to).filter(|(a, b)| (*a - *b).abs() > TOLERANCE_PX).count() <= 1
}

/// Whether a convex piece through three points is within the tolerance of its chord.
///
/// Its offset from the chord is a concave function of the longest coordinate, and zero at both ends.
/// If it is h at the fraction λ of the way, it is nowhere above h / min(λ, 1 − λ).
fn is_flat(from: &[f64], middle: &[f64], to: &[f64]) -> bool {
    let longest = longest_axis(from, to);
    let length = to[longest] - from[longest];
    let fraction = (middle[longest] - from[longest]) / length;
    let allowed = TOLERANCE_PX * (fraction.min(1.0 - fraction) - 4.0 * ERROR_PX / length.abs());
    (0..from.len()).all(|axis| {
        let offset = middle[axis] - from[axis] - fraction * (to[axis] - from[axis]);
        offset.abs() + 5.0 * ERROR_PX <= allowed
    })
}
