//! One plane that is tangent at three points, proved by interval Newton with no eliminant.
//!
//! With N the normal of the triangle of the points Pᵢ, the equations are N · Pᵢ′ = 0. At a solution
//! their Jacobian is diagonal, so it needs no preconditioner.

use std::cell::RefCell;
use std::rc::Rc;

use num_rational::BigRational;

use super::curve::{SpaceCurve, values_over};
use super::frame::AffineFrame;
use super::vector::{Vector, cross, dot, minus, normal};
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, Magnitude, precisions};
use crate::parametric::ExactParameter;
use crate::poly::IntPoly;
use crate::roots::{DeferredRoot, Real, RealAlgebraic};

/// Chart k has the parameters a/b for (a, b) from joint k, at x = 0, to the next, at x = 1. The two
/// cover the projective line, and halving them meets no parameter that symmetry makes special.
pub const JOINTS: [[i64; 2]; 3] = [[-11, 8], [8, 11], [11, -8]];

const NEWTON_STEPS: usize = 12;
/// Enough to guess a rational normal of the longest terms that are ever guessed.
const GUESS_BITS: u32 = 400;

/// The curve, as Newton's method sees it.
pub struct ChartForms {
    /// For each chart: x, y, z and w in the frame, and their first and second derivatives.
    charts: Vec<Vec<IntPoly>>,
    /// A solution is proved to be the only one within 2^-this of a guess.
    alone_bits: u32,
}

impl ChartForms {
    /// The shorter a range of x that the curve needs, the more its terms cancel.
    pub fn new(forms: &[IntPoly; 4], degree: usize, shortest_range: f64) -> Result<Self> {
        let mut charts = Vec::new();
        for chart in 0..2 {
            let ([a, b], mut rows) = (chart_lines(chart), Vec::new());
            for form in forms {
                rows.push(form.compose_fraction(&a, &b, degree)?);
            }
            for row in 0..8 {
                rows.push(rows[row].derivative());
            }
            charts.push(rows);
        }
        let halvings = Dyadic::from_f64(shortest_range).log2().unsigned_abs() as u32;
        Ok(Self { charts, alone_bits: 56 + degree as u32 * halvings })
    }

    /// Encloses the point and its first two derivatives; `None` near a pole.
    fn jet(&self, chart: usize, x: &Ball) -> Result<Option<[Vector; 3]>> {
        let values = values_over(&self.charts[chart], x)?;
        let Some(inverse) = values[3].inverse() else { return Ok(None) };
        let mut jet = [0; 3].map(|_| [0; 3].map(Ball::integer));
        for axis in 0..3 {
            let point = &values[axis] * &inverse;
            let rate = &values[4 + axis].minus_product(&point, &values[7]) * &inverse;
            let rest = values[8 + axis].minus_product(&point, &values[11]);
            jet[2][axis] = &rest.minus_product(&rate.scaled(1), &values[7]) * &inverse;
            (jet[0][axis], jet[1][axis]) = (point, rate);
        }
        Ok(Some(jet))
    }
}

/// The parameter at which k + x has this value.
pub fn parameter_at(place: f64) -> ExactParameter {
    let chart = usize::from(place > 1.0);
    let x = Dyadic::from_f64(place - chart as f64);
    let [a, b] = [0, 1].map(|i| {
        let [from, to] = [JOINTS[chart][i], JOINTS[chart + 1][i]];
        (&Dyadic::from(from) + &(&x * &Dyadic::from(to - from))).to_rational()
    });
    (a / b).into()
}

/// Encloses the place of a chart's x. What is e beyond a joint is e/(1 + 2|e|) into the next chart.
pub fn place_of(chart: usize, x: Interval) -> Interval {
    let within = Interval::point(x.middle().clamp(0.0, 1.0));
    let beyond = x - within;
    let stretch = Interval::point(1.0) + (beyond + beyond).square().sqrt();
    Interval::point(chart as f64) + within + beyond / stretch
}

/// a and b as polynomials in x.
fn chart_lines(chart: usize) -> [IntPoly; 2] {
    let [from, to] = [JOINTS[chart], JOINTS[chart + 1]];
    [0, 1].map(|i| IntPoly::from_small(&[from[i], to[i] - from[i]]))
}

/// The real roots of the eliminants, for the rare question that enclosures cannot answer.
pub type EliminatedEvents = Rc<dyn Fn() -> Result<Vec<RealAlgebraic>>>;

/// A regular solution of the equations.
pub struct TritangentPlane {
    forms: Rc<ChartForms>,
    /// The chart of each contact.
    charts: [usize; 3],
    /// It is the only solution within 2^-`alone_bits` of this.
    guess: Vector,
    /// Encloses the x of each contact.
    best: RefCell<Vector>,
}

impl TritangentPlane {
    /// The solution that Newton's method reaches from `start`, if it soon reaches one.
    pub fn near(
        forms: &Rc<ChartForms>,
        charts: [usize; 3],
        start: [f64; 3],
    ) -> Result<Option<Self>> {
        let (alone, bits) = (i64::from(forms.alone_bits), 3 * forms.alone_bits);
        let guess = start.map(|x| Ball::exact(Dyadic::from_f64(x), bits));
        let mut this =
            Self { forms: forms.clone(), charts, best: RefCell::new(guess.clone()), guess };
        let mut longest = -2;
        for _ in 0..NEWTON_STEPS {
            let Some(next) = this.contracted(&this.guess, bits)? else { break };
            let step = this.distance(&next);
            if step >= longest {
                break;
            }
            (this.guess, longest) = (middles(&next, bits), step + 1);
            if step < -alone / 2 - 8 {
                let reach = Magnitude::power_of_two(-alone);
                let around = this.guess.clone().map(|x| x.widened(reach));
                if let Some(inner) = this.contracted(&around, bits)?
                    && this.distance(&inner) < -alone
                {
                    this.best = RefCell::new(inner);
                    return Ok(Some(this));
                }
            }
        }
        Ok(None)
    }

    /// The floor of log₂ of a bound on how far the members are from the guess.
    fn distance(&self, x: &Vector) -> i64 {
        let offsets = minus::<Ball>(x, &self.guess);
        offsets.iter().fold(Magnitude::ZERO, |most, offset| most.max(offset.abs_upper())).log2()
    }

    /// Encloses the points, and their first and second derivatives.
    fn jets(&self, x: &Vector) -> Result<Option<Vec<[Vector; 3]>>> {
        let mut jets = Vec::new();
        for (&chart, x) in self.charts.iter().zip(x) {
            jets.extend(self.forms.jet(chart, x)?);
        }
        Ok((jets.len() == 3).then_some(jets))
    }

    /// One step of the interval Jacobi method. The result holds every solution in `x`; and if it is
    /// strictly inside `x`, there is exactly one (Hansen and Sengupta).
    fn contracted(&self, x: &Vector, bits: u32) -> Result<Option<Vector>> {
        let (mut centre, x) = (middles(x, bits), x.each_ref().map(|x| x.with_precision(bits)));
        let offsets = minus::<Ball>(&x, &centre);
        let Some(at) = self.jets(&centre)? else { return Ok(None) };
        let is_point = offsets.iter().all(Ball::is_zero);
        let Some(over) = (if is_point { Some(at.clone()) } else { self.jets(&x)? }) else {
            return Ok(None);
        };
        let [here, around] = [&at, &over].map(|p| normal(&p[0][0], &p[1][0], &p[2][0]));
        for i in 0..3 {
            let mut value = dot::<Ball>(&here, &at[i][1]);
            for j in [(i + 1) % 3, (i + 2) % 3] {
                let side = minus::<Ball>(&over[(j + 1) % 3][0], &over[(j + 2) % 3][0]);
                let slope = dot::<Ball>(&cross::<Ball>(&over[j][1], &side), &over[i][1]);
                value = value.plus_product(&slope, &offsets[j]);
            }
            let Some(step) = value.checked_div(&dot::<Ball>(&around, &over[i][2])) else {
                return Ok(None);
            };
            centre[i] = &centre[i] - &step;
        }
        Ok(Some(centre))
    }

    /// Encloses the x of each contact to within 2^-bits.
    pub fn contacts(&self, bits: u32) -> Result<Vector> {
        let known = |x: &Vector| {
            let widest = x.iter().fold(Magnitude::ZERO, |most, x| most.max(x.radius()));
            (-1 - widest.log2()).min(bits.into()) as u32
        };
        let mut best = self.best.borrow_mut();
        precisions(128, |guard| {
            while known(&best) < bits {
                match self.contracted(&best, bits.min(2 * known(&best)) + guard)? {
                    Some(next) if known(&next) > known(&best) => *best = next,
                    _ => return Ok(None),
                }
            }
            Ok(Some(best.clone()))
        })
    }

    /// Encloses a normal, in the frame.
    pub fn normal(&self, bits: u32) -> Result<Vector> {
        precisions(bits, |bits| {
            let jets = self.jets(&self.contacts(bits)?)?;
            Ok(jets.map(|p| normal(&p[0][0], &p[1][0], &p[2][0])))
        })
    }

    /// The parameters of the contacts; `None` if one may be zero or infinite.
    pub fn parameters(
        self: &Rc<Self>,
        curve: &SpaceCurve,
        frame: &AffineFrame,
        eliminated: &EliminatedEvents,
    ) -> Result<Option<Vec<ExactParameter>>> {
        if let Some(parameters) = self.with_rational_normal(curve, frame)? {
            return Ok(Some(parameters));
        }
        let mut parameters = Vec::new();
        for index in 0..3 {
            let contact =
                PlaneContact { plane: self.clone(), index, eliminated: eliminated.clone() };
            if !contact.enclose(GUESS_BITS)?.is_some_and(|t| t.excludes_zero()) {
                return Ok(None);
            }
            parameters.push(ExactParameter::Finite(RealAlgebraic::deferred(Box::new(contact))));
        }
        Ok(Some(parameters))
    }

    /// A plane across an axis of symmetry may touch at any number of points, and only algebra can
    /// prove that their triples give one plane. Its normal is rational. Three stationary points of
    /// the height along that, at one level and near the guess, are the only solution there.
    fn with_rational_normal(
        &self,
        curve: &SpaceCurve,
        frame: &AffineFrame,
    ) -> Result<Option<Vec<ExactParameter>>> {
        let alone = self.forms.alone_bits;
        let normal = frame.normal_in_space(&self.normal(GUESS_BITS + alone)?);
        let size = |axis: usize| normal[axis].abs_lower();
        let largest =
            (1..3).fold(0, |best, axis| if size(axis) > size(best) { axis } else { best });
        let mut direction: Vec<BigRational> = Vec::new();
        for component in &normal {
            let ratio = component.checked_div(&normal[largest]);
            let Some(ratio) = ratio.and_then(|ratio| ratio.short_fraction()) else {
                return Ok(None);
            };
            direction.push(ratio);
        }
        let height = curve.bounded.height(&direction)?;
        let (stationary, mut found) = (height.stationary_parameters()?, Vec::new());
        for (&chart, guess) in self.charts.iter().zip(&self.guess) {
            let [a, b] = chart_lines(chart).map(|line| line.to_balls(alone));
            for t in &stationary {
                let [above, below] = match t.finite() {
                    Some(t) => [t.ball(2 * alone)?, Ball::integer(1)],
                    None => [1, 0].map(Ball::integer),
                };
                // The x of t is the root of this line.
                let [constant, slope] = [0, 1].map(|power| {
                    (&a.coefficients()[power] * &below)
                        .minus_product(&b.coefficients()[power], &above)
                });
                let x = (-&constant).checked_div(&slope);
                if x.is_some_and(|x| (&x - guess).abs_upper().log2() < -i64::from(alone)) {
                    if !height
                        .value_at(t)
                        .compare(&height.value_at(found.first().unwrap_or(t)))?
                        .is_eq()
                    {
                        return Ok(None);
                    }
                    found.push(t.clone());
                    break;
                }
            }
        }
        Ok((found.len() == 3).then_some(found))
    }
}

fn middles(x: &Vector, bits: u32) -> Vector {
    x.each_ref().map(|x| Ball::exact(x.middle().clone(), bits))
}

/// The parameter of one contact, which is neither zero nor infinite.
struct PlaneContact {
    plane: Rc<TritangentPlane>,
    index: usize,
    eliminated: EliminatedEvents,
}

impl PlaneContact {
    fn enclose(&self, bits: u32) -> Result<Option<Ball>> {
        let x = self.plane.contacts(bits)?[self.index].with_precision(bits);
        let [a, b] = chart_lines(self.plane.charts[self.index]);
        Ok(a.enclose(&x)?.checked_div(&b.enclose(&x)?))
    }
}

impl Real for PlaneContact {
    fn ball(&self, bits: u32) -> Result<Ball> {
        precisions(bits + 16, |working| Ok(self.enclose(working)?.filter(|t| t.is_accurate(bits))))
    }
}

impl DeferredRoot for PlaneContact {
    fn define(&self) -> Result<RealAlgebraic> {
        RealAlgebraic::among(&(self.eliminated)()?, &|bits| self.enclose(bits))
    }
}
