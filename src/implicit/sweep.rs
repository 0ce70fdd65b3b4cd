//! The events, the arcs between them, and which arc ends where.
//!
//! This replaces the connection algorithm of Pouget, section 3.3.4. That one works in a rectangular
//! decomposition; this one lifts each whole fiber, as a cylindrical algebraic decomposition does.
//! Counting connects most fibers, and horizontal lines that no arc crosses connect the rest.

use std::iter::repeat_n;
use std::rc::Rc;

use num_rational::BigRational;

use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{LEFT, RIGHT};
use crate::number::{Ball, Dyadic, precisions};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{
    AlgebraicPoint, Fibration, LazyPoly, Real, RealAlgebraic, count_real_roots, search, separators,
};

/// The curve lines(x) · g(x, y) = 0, with both factors square-free and no vertical line in g.
pub struct ImplicitSweep {
    pub lines: IntPoly,
    /// g.
    pub curve: Rc<Fibration>,
    /// From the left. Strip i is to the left of event i.
    pub events: Vec<Event>,
    pub strips: Vec<Strip>,
}

/// The open region between two events.
pub struct Strip {
    /// An x inside.
    pub sample: Dyadic,
    pub arcs: usize,
}

/// A vertical line on which something may happen.
pub struct Event {
    pub x: RealAlgebraic,
    /// Whether the whole line is on the curve.
    pub is_line: bool,
    /// The zeros of g, from the lowest.
    pub points: Vec<EventPoint>,
    /// How many arcs on each side run off downward, and upward.
    pub down: [usize; 2],
    pub up: [usize; 2],
    /// Σ (k − 1) over the complex zeros of g(x, ·), with multiplicities k.
    pub defect: usize,
    /// Σ μ over the complex singular points of g here, if g keeps its degree.
    pub milnor_sum: Option<usize>,
}

/// A zero of g on an event.
pub struct EventPoint {
    pub point: AlgebraicPoint,
    /// Its multiplicity as a root of g(x, ·).
    pub order: usize,
    /// How many arcs end here from each side.
    pub arcs: [usize; 2],
}

/// Where an arc goes as x tends to an event.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArcEnd {
    Down,
    Point(usize),
    Up,
}

impl ImplicitSweep {
    pub fn new(polynomial: &BiPoly) -> Result<Self> {
        if polynomial.is_zero() {
            return Err(Error::invalid("the equation holds at every point of the plane"));
        }
        let (lines, g) = polynomial.square_free_split()?;
        let mut sweep =
            Self { lines, curve: Fibration::new(g), events: Vec::new(), strips: Vec::new() };
        let abscissas = sweep.abscissas()?;
        let samples =
            separators(&abscissas.iter().map(|(x, ..)| x as &dyn Real).collect::<Vec<_>>())?;
        sweep
            .strips
            .push(Strip { arcs: sweep.count_arcs(&samples[0])?, sample: samples[0].clone() });
        for (index, (x, order, is_line)) in abscissas.into_iter().enumerate() {
            budget::report("connecting arcs", index, samples.len())?;
            let mut event = Event::new(&sweep.curve, x, order, is_line)?;
            let sample = samples[index + 1].clone();
            // Over a simple root of the resultant the curve folds once: two arcs end on one side.
            // The last strip is counted all the same, as a check.
            let arcs = if order == 1 && event.milnor_sum.is_some() && index + 2 < samples.len() {
                (2 * event.points.len()).saturating_sub(sweep.strips[index].arcs)
            } else {
                sweep.count_arcs(&sample)?
            };
            sweep.strips.push(Strip { arcs, sample });
            sweep.connect(&mut event, [&sweep.strips[index], &sweep.strips[index + 1]])?;
            sweep.events.push(event);
        }
        Ok(sweep)
    }

    /// Each event's x, its multiplicity as a root of Res(g, g_y), and whether it is a line.
    fn abscissas(&self) -> Result<Vec<(RealAlgebraic, usize, bool)>> {
        let critical = self.curve.critical_values()?;
        let mut abscissas: Vec<_> =
            critical.into_iter().map(|(x, order)| (x, order, false)).collect();
        for line in RealAlgebraic::roots_of_square_free(&self.lines)? {
            match search(abscissas.len(), &|i| abscissas[i].0.compare(&line))? {
                Ok(index) => abscissas[index] = (line, abscissas[index].1, true),
                Err(index) => abscissas.insert(index, (line, 0, true)),
            }
        }
        Ok(abscissas)
    }

    fn count_arcs(&self, x: &Dyadic) -> Result<usize> {
        let section = self.curve.polynomial().at_x(&x.to_rational())?;
        let zeros = section.valuation();
        Ok(zeros + count_real_roots(&LazyPoly::exact(Rc::new(section.slice(zeros..usize::MAX))))?)
    }

    /// The y of each arc, from the lowest, at an x that is no event.
    pub fn heights(&self, x: &BigRational) -> Result<Vec<RealAlgebraic>> {
        RealAlgebraic::roots_of_square_free(&self.curve.polynomial().at_x(x)?)
    }

    /// Fills in how many arcs reach each point, and each infinity.
    fn connect(&self, event: &mut Event, strips: [&Strip; 2]) -> Result<()> {
        let simple = event.points.iter().filter(|point| point.order == 1).count();
        if event.milnor_sum.is_some() && event.points.len() <= simple + 1 {
            // g keeps its degree, so no arc runs off to infinity. One passes through each simple root,
            // and all the others must end at the only multiple root.
            if let Some(multiple) = event.points.iter_mut().find(|point| point.order > 1) {
                multiple.arcs = strips.map(|strip| strip.arcs.saturating_sub(simple));
            }
        } else {
            self.connect_by_levels(event, strips)?;
        }
        let adds_up =
            [LEFT, RIGHT].iter().all(|&side| event.ends(side).count() == strips[side].arcs);
        let is_possible = |point: &EventPoint| {
            point.arcs.iter().all(|&n| n <= point.order && n % 2 == point.order % 2)
        };
        if !adds_up || !event.points.iter().all(is_possible) {
            return Err(Error::internal("the arcs beside a fiber do not match its points"));
        }
        Ok(())
    }

    /// Separates the points by horizontal levels that no arc crosses near the event, and counts the
    /// arcs between the levels on each side.
    fn connect_by_levels(&self, event: &mut Event, strips: [&Strip; 2]) -> Result<()> {
        let levels =
            separators(&event.points.iter().map(|point| point.point.y()).collect::<Vec<_>>())?;
        let near = self.clear_neighbourhood(&event.x, &levels, strips)?;
        let levels: Vec<_> = levels.iter().map(Dyadic::to_rational).collect();
        for side in [LEFT, RIGHT] {
            let mut counts = vec![0; levels.len() + 1];
            for y in self.heights(&near[side].to_rational())? {
                let band =
                    search(levels.len(), &|i| Ok(y.compare_rational(&levels[i])?.reverse()))?;
                let Err(band) = band else { return Err(Error::internal("an arc meets a level")) };
                counts[band] += 1;
            }
            // With no points there is one level, and the two bands are the two infinities.
            (event.down[side], event.up[side]) = (counts[0], counts[levels.len()]);
            for (point, &count) in event.points.iter_mut().zip(&counts[1..]) {
                point.arcs[side] = count;
            }
        }
        Ok(())
    }

    /// An x in each strip, so close to the event that g has no zero on the levels between the two.
    fn clear_neighbourhood(
        &self,
        x: &RealAlgebraic,
        levels: &[Dyadic],
        strips: [&Strip; 2],
    ) -> Result<[Dyadic; 2]> {
        let width = (&strips[RIGHT].sample - &strips[LEFT].sample).log2();
        precisions(6, |bits| {
            let unit = width - i64::from(bits);
            let (centre, step) =
                (x.within(unit - 1)?.middle().floor(unit), Dyadic::power_of_two(unit + 1));
            let near = [&centre - &step, &centre + &step];
            if near[LEFT] < strips[LEFT].sample || near[RIGHT] > strips[RIGHT].sample {
                return Ok(None);
            }
            let span = Ball::spanning(&near[LEFT], &near[RIGHT], centre.stored_bits() + bits + 32);
            let section = self.curve.polynomial().enclose_at_x(&span)?;
            for level in levels {
                if !section.evaluate(&Ball::exact(level.clone(), span.precision()))?.excludes_zero()
                {
                    return Ok(None);
                }
            }
            Ok(Some(near))
        })
    }
}

impl Event {
    /// The points over x, not yet connected. `order` is its multiplicity as a root of Res(g, g_y).
    fn new(curve: &Rc<Fibration>, x: RealAlgebraic, order: usize, is_line: bool) -> Result<Self> {
        let fiber = if order > 0 { curve.critical_fiber(&x)? } else { curve.regular_fiber(&x)? };
        // By Teissier's formula (Pouget, lemma 38), g meets g_y with multiplicity μ + k − 1 at each
        // point. These add up to `order`, unless some are at infinity.
        let excess = || {
            order
                .checked_sub(fiber.defect)
                .ok_or_else(|| Error::internal("a fiber is more singular than its resultant"))
        };
        let milnor_sum = (fiber.degree == curve.polynomial().degree()).then(excess).transpose()?;
        let point = |point: AlgebraicPoint| {
            Ok(EventPoint { order: point.multiplicity_in_fiber()?, point, arcs: [1, 1] })
        };
        let points = fiber.points.into_iter().map(point).collect::<Result<_>>()?;
        Ok(Self { x, is_line, points, down: [0; 2], up: [0; 2], defect: fiber.defect, milnor_sum })
    }

    /// Where each arc of the strip on this side goes, from the lowest.
    pub fn ends(&self, side: usize) -> impl Iterator<Item = ArcEnd> {
        let points = self
            .points
            .iter()
            .enumerate()
            .flat_map(move |(index, point)| repeat_n(ArcEnd::Point(index), point.arcs[side]));
        repeat_n(ArcEnd::Down, self.down[side])
            .chain(points)
            .chain(repeat_n(ArcEnd::Up, self.up[side]))
    }

    /// How many arcs on this side end below the point of this index; past the last, all but those
    /// that run off upward.
    pub fn arcs_below(&self, index: usize, side: usize) -> usize {
        self.down[side] + self.points[..index].iter().map(|point| point.arcs[side]).sum::<usize>()
    }

    /// Whether a real branch follows this line to infinity.
    pub fn is_asymptote(&self) -> bool {
        self.down != [0; 2] || self.up != [0; 2]
    }
}
