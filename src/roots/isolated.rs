//! One simple real root, refined on demand by quadratic interval refinement (Abbott).

use std::cell::RefCell;
use std::rc::Rc;

use super::lazy::DOUBLES;
use super::newton::SimpleSolution;
use super::{BestEnclosure, LazyPoly, Real};
use crate::error::Result;
use crate::number::{Ball, Dyadic, Magnitude, precisions};

/// How many bits of a root in doubles are tried to be proved: first many, and then fewer.
const GUESSED_BITS: [i64; 2] = [42, 28];

/// The only root of a polynomial in an interval that does not hold zero; or zero itself.
#[derive(Clone)]
pub struct IsolatedRoot(RootForm);

#[derive(Clone)]
enum RootForm {
    Zero,
    /// The root of a polynomial of degree one.
    Linear(LazyPoly),
    Bracketed(LazyPoly, Box<RefCell<SignChange>>),
    SquareRoot {
        root: Rc<SquareRoot>,
        is_negative: bool,
    },
    /// A root of a system's resultant.
    Abscissa(Rc<SimpleSolution>),
    /// A number that is refined by other means, and an interval with it strictly inside.
    Enclosed(Rc<dyn Real>, Rc<RefCell<[Dyadic; 2]>>),
}

/// Either the values at the ends have opposite signs, or both ends are the root.
#[derive(Clone)]
struct SignChange {
    ends: [Dyadic; 2],
    values: [Ball; 2],
    /// The bits that the next secant step hopes to gain.
    gain: i64,
    has_guessed: bool,
    precision: u32,
}

impl IsolatedRoot {
    /// Zero.
    pub fn zero() -> Self {
        Self(RootForm::Zero)
    }

    /// The root of a polynomial of degree one, neither of whose coefficients is zero.
    pub(super) fn of_linear(polynomial: &LazyPoly) -> Self {
        Self(RootForm::Linear(polynomial.clone()))
    }

    pub(super) fn of_square(root: &Rc<SquareRoot>, sign: i8) -> Self {
        Self(RootForm::SquareRoot { root: root.clone(), is_negative: sign < 0 })
    }

    pub(super) fn abscissa_of(solution: Rc<SimpleSolution>) -> Self {
        Self(RootForm::Abscissa(solution))
    }

    /// The solution of a system, if this is its x.
    pub(super) fn solution(&self) -> Option<&Rc<SimpleSolution>> {
        if let RootForm::Abscissa(solution) = &self.0 { Some(solution) } else { None }
    }

    /// `root` must be strictly between the `ends`, and no other root between them or on them.
    pub fn enclosed(ends: [Dyadic; 2], root: Rc<dyn Real>) -> Self {
        Self(RootForm::Enclosed(root, Rc::new(RefCell::new(ends))))
    }

    /// Whether this was made by [`zero`](Self::zero).
    pub(super) fn is_zero(&self) -> bool {
        matches!(self.0, RootForm::Zero)
    }

    /// The root between two ends that hold at most one, if the values there prove it is there.
    pub(super) fn between(
        polynomial: &LazyPoly,
        ends: [Dyadic; 2],
        values: [Ball; 2],
        precision: u32,
    ) -> Option<Self> {
        let holds_root = ends[0] < ends[1] && values[0].sign()? * values[1].sign()? < 0;
        let bracket = || {
            Box::new(RefCell::new(SignChange {
                ends,
                values,
                gain: 2,
                has_guessed: false,
                precision,
            }))
        };
        holds_root.then(|| Self(RootForm::Bracketed(polynomial.clone(), bracket())))
    }

    /// The same root, in a form whose [`bounds`](Self::bounds) narrow as it is refined.
    pub(super) fn bracketed(&self) -> Result<Self> {
        let RootForm::Linear(polynomial) = &self.0 else { return Ok(self.clone()) };
        let middle = self.ball(16)?.middle().clone();
        let reach = middle.abs().scaled(-8);
        let ends = [&middle - &reach, &middle + &reach];
        precisions(64, |bits| {
            let line = polynomial.at(bits)?;
            let [low, high] = ends.clone().map(|end| line.evaluate(&Ball::exact(end, bits)));
            Ok(Self::between(polynomial, ends.clone(), [low?, high?], bits))
        })
    }

    /// Whether a root that came from isolation is negative.
    pub(super) fn is_negative(&self) -> bool {
        matches!(&self.0, RootForm::Bracketed(_, bracket) if bracket.borrow().ends[0].sign() < 0)
            || matches!(self.0, RootForm::SquareRoot { is_negative: true, .. })
    }

    /// The present isolating interval: closed, and either a point or with no root at its ends.
    pub fn bounds(&self) -> Result<[Dyadic; 2]> {
        match &self.0 {
            RootForm::Bracketed(_, bracket) => Ok(bracket.borrow().ends.clone()),
            RootForm::Enclosed(_, ends) => Ok(ends.borrow().clone()),
            RootForm::SquareRoot { root, is_negative } => {
                let ball = root.isolating()?;
                Ok(if *is_negative {
                    [-&ball.high(), -&ball.low()]
                } else {
                    [ball.low(), ball.high()]
                })
            }
            RootForm::Abscissa(solution) => Ok(solution.around_abscissa(1)),
            _ => self.ball(32).map(|ball| [ball.low(), ball.high()]),
        }
    }
}

/// The positive square root of a positive root.
pub(super) struct SquareRoot {
    square: IsolatedRoot,
    /// An interval that holds no other root than the square.
    room: [Dyadic; 2],
    best: BestEnclosure<Ball>,
}

impl SquareRoot {
    pub fn new(square: IsolatedRoot) -> Result<Rc<Self>> {
        Ok(Rc::new(Self { room: square.bounds()?, square, best: BestEnclosure::default() }))
    }

    fn ball(&self, bits: u32) -> Result<Ball> {
        let attempt = |working| {
            let root = self.square.ball(working)?.with_precision(working + 8).sqrt();
            Ok(root.is_accurate(bits + 1).then_some(root))
        };
        Ok(self.best.get(bits, &|| precisions(bits + 2, attempt))?.with_precision(bits + 8))
    }

    /// An enclosure that has the root strictly inside, and no other. It narrows as `ball` is asked.
    fn isolating(&self) -> Result<Ball> {
        let known = self.best.bits();
        precisions(known.max(8), |bits| {
            let ball = self.ball(bits)?;
            let margin = ball.abs_upper().scaled(-i64::from(bits));
            let ball = ball.widened(margin);
            let [low, high] = [ball.low(), ball.high()].map(|end| &end * &end);
            Ok((self.room[0] <= low && high <= self.room[1]).then_some(ball))
        })
    }
}

impl Real for IsolatedRoot {
    fn ball(&self, bits: u32) -> Result<Ball> {
        match &self.0 {
            RootForm::Zero => Ok(Ball::exact(Dyadic::zero(), bits)),
            RootForm::Linear(polynomial) => precisions(bits.max(64), |precision| {
                let line = polynomial.at(precision)?;
                let ratio = line.coefficients()[0].checked_div(&line.coefficients()[1]);
                Ok(ratio
                    .map(|ratio| (-&ratio).with_precision(bits + 2))
                    .filter(|root| root.is_accurate(bits)))
            }),
            RootForm::SquareRoot { root, is_negative } => {
                root.ball(bits).map(|ball| if *is_negative { -&ball } else { ball })
            }
            RootForm::Abscissa(solution) => solution.coordinate(0, bits),
            RootForm::Enclosed(root, ends) => {
                let [low, high] = &mut *ends.borrow_mut();
                let known = Ball::spanning(low, high, bits + 8);
                if known.is_accurate(bits) {
                    return Ok(known);
                }
                let ball = root.ball(bits + 4)?;
                let wider = ball.clone().widened(ball.abs_upper().scaled(-i64::from(bits) - 4));
                (*low, *high) = (wider.low().max(low.clone()), wider.high().min(high.clone()));
                Ok(ball)
            }
            RootForm::Bracketed(polynomial, bracket) => {
                let mut bracket = bracket.borrow_mut();
                bracket.narrow(polynomial, bits)?;
                Ok(Ball::spanning(&bracket.ends[0], &bracket.ends[1], bits + 2))
            }
        }
    }
}

impl SignChange {
    fn narrow(&mut self, polynomial: &LazyPoly, bits: u32) -> Result<()> {
        loop {
            let [a, b] = self.ends.each_ref().map(Dyadic::log2);
            let width = &self.ends[1] - &self.ends[0];
            let missing = width.log2() - a.min(b) + i64::from(bits) + 1;
            if missing <= 0 {
                return Ok(());
            }
            if !std::mem::replace(&mut self.has_guessed, true) && self.precision == DOUBLES {
                self.guess(polynomial)?;
            } else if (a - b).abs() > 3 {
                let size = Dyadic::from(i64::from(self.ends[0].sign())).scaled((a + b) >> 1);
                self.bisect(polynomial, &[size.scaled(1), size])?;
            } else if !self.secant_step(polynomial, &width, missing)? {
                self.bisect(polynomial, &self.ends.clone())?;
            }
        }
    }

    /// Probes on both sides of the root that doubles propose, which saves the first secant steps.
    fn guess(&mut self, polynomial: &LazyPoly) -> Result<()> {
        let enclosure = polynomial.at(DOUBLES)?;
        crate::budget::spend(100 * enclosure.degree())?;
        let Some(guess) = enclosure.guess_root(self.ends.each_ref().map(Dyadic::to_f64)) else {
            return Ok(());
        };
        let guess = Dyadic::from_f64(guess);
        for bits in GUESSED_BITS {
            let unit = guess.log2() - bits;
            let (centre, reach) = (guess.floor(unit - 2), Dyadic::power_of_two(unit));
            for probe in [&centre - &reach, &centre + &reach] {
                if self.ends[0] < probe && probe < self.ends[1] {
                    let value = enclosure.evaluate_roughly(&probe);
                    self.learn(probe, value);
                }
            }
            if (&self.ends[1] - &self.ends[0]).log2() <= unit + 1 {
                self.gain = bits - 8;
                break;
            }
        }
        Ok(())
    }

    fn bisect(&mut self, polynomial: &LazyPoly, [from, to]: &[Dyadic; 2]) -> Result<()> {
        let (point, value) = polynomial.split_point(from, to, &mut self.precision)?;
        self.learn(point, value);
        Ok(())
    }

    /// Probes on both sides of the secant's zero. False means that a bisection is due.
    fn secant_step(&mut self, polynomial: &LazyPoly, width: &Dyadic, missing: i64) -> Result<bool> {
        let gain = self.gain.min(missing);
        let rise = self.values[0].abs_upper() + self.values[1].abs_upper();
        // The probes' values should be accurate enough for the next step, too.
        let probe_error = rise.scaled(-(3 * gain).min(missing) - 5);
        for side in 0..2 {
            if self.values[side].radius() > rise.scaled(-gain - 4) {
                let value = self.value(polynomial, &self.ends[side].clone(), probe_error)?;
                if value.excludes_zero() {
                    self.values[side] = value;
                }
            }
        }
        let bits = gain as u32 + 6;
        let [first, last] = self.values.each_ref().map(|value| value.middle().rounded(bits).0);
        let fraction = (&first * &(&first - &last).approximate_inverse(bits)).rounded(bits).0;
        let unit = width.log2() - gain;
        let guess = (&self.ends[0] + &(&fraction * width)).floor(unit - 3);
        let half = Dyadic::power_of_two(unit - 1);
        for probe in [&guess - &half, &guess + &half] {
            if self.ends[0] < probe && probe < self.ends[1] {
                let value = self.value(polynomial, &probe, probe_error)?;
                self.learn(probe, value);
            }
        }
        let succeeded = (&self.ends[1] - &self.ends[0]).log2() <= unit;
        self.gain = if succeeded { self.gain + gain } else { (gain / 2).max(2) };
        Ok(succeeded || gain > 2)
    }

    /// The value at a point, with a radius of at most `error`.
    fn value(&mut self, polynomial: &LazyPoly, point: &Dyadic, error: Magnitude) -> Result<Ball> {
        loop {
            let value = polynomial.value(point, self.precision)?;
            if value.radius() <= error {
                return Ok(value);
            }
            let lacking = (value.radius().log2() - error.log2()).min(1 << 24) as u32;
            let present = if self.precision == DOUBLES { 32 } else { self.precision };
            self.precision = (present + lacking.max(present / 2)).next_multiple_of(32);
        }
    }

    /// Moves an end to an inner point, if the value there has a certain sign.
    fn learn(&mut self, point: Dyadic, value: Ball) {
        match value.sign() {
            None => {}
            Some(0) => self.ends = [point.clone(), point],
            Some(sign) => {
                let side = usize::from(sign != self.values[0].middle().sign());
                (self.ends[side], self.values[side]) = (point, value);
            }
        }
    }
}
