//! A tape in one variable on each side of a *break*: a jump, a pole, a hole or the end of a domain.
//!
//! Plain enclosures bound nothing at 0/0 or 0·∞. Here, at the distance s from the break, each step
//! is enclosed as b + C·s^p: an exact base b, an interval C and a rational order p. Orders add in
//! products, so |sin x|/sin x and x·e^(1/x) get sharp bounds however close they come to the break.

use super::evaluate::root;
use super::point::PiLinear;
use super::{Decoration, Jump, Operation, Slot, Tape, Unary};
use crate::error::Result;
use crate::interval::boxes::{range_of, simplest};
use crate::interval::limits::charge;
use crate::number::{AdaptiveInterval, Interval};

/// Orders are whole multiples of one over this, which every usual index of a root divides.
const ORDER_ONE: i64 = 2_772_000;
/// The order of a term that is exactly zero. Others stay far below it.
const VANISHING: i64 = 1 << 50;
/// Limits are enclosed by the values within this distance.
const LEAST_REACH: f64 = 1e-300;
/// The most steps that are tried as the cause of a break.
const MAX_CAUSES: usize = 3;

/// Where a tape may break in a span.
pub struct BreakSite {
    span: AdaptiveInterval,
    /// The step whose value there is known exactly; `None` for the variable.
    pivot: Option<Slot>,
    level: PiLinear,
    /// Encloses the pivot's derivative on the span, and has a sign.
    slope: AdaptiveInterval,
}

/// The interval C and the order p of C·s^p.
#[derive(Clone)]
struct PowerTerm(AdaptiveInterval, i64);

/// One step on one side. All of it is about the points where the step is defined.
#[derive(Clone)]
struct SideValue {
    /// It is zero unless the term's order is positive.
    base: PiLinear,
    term: PowerTerm,
    range: AdaptiveInterval,
    decoration: Decoration,
}

struct SideEvaluator<'a> {
    tape: &'a Tape,
    site: &'a BreakSite,
    side: i8,
    /// The greatest distance from the break.
    reach: f64,
    values: Vec<SideValue>,
}

impl Tape {
    /// Points of a bounded `span` that may be its only break, in the order in which to try them:
    /// the simplest rational, the simplest multiple of π, and where an argument crosses an integer.
    pub fn break_sites(&self, span: &AdaptiveInterval) -> Result<Vec<BreakSite>> {
        let site = |pivot, level, slope| BreakSite { span: span.clone(), pivot, level, slope };
        let in_turns = span * &AdaptiveInterval::pi(span.precision())?.inverse();
        let [rational, half_turns] = [span, &in_turns].map(|s| range_of(s).map(|r| simplest(&r)));
        let mut points = Vec::from_iter(rational.map(PiLinear::from));
        points.extend(half_turns.map(PiLinear::times_pi).filter(|point| !point.is_zero()));
        points.sort_by_key(|point| point.rational.denom().bits() + point.half_turns.denom().bits());
        let mut sites: Vec<_> = points.into_iter().map(|at| site(None, at, 1.0.into())).collect();
        let whole = self.evaluate(std::slice::from_ref(span))?;
        let causes = self.steps.iter().filter_map(|step| match *step {
            Operation::Apply(Unary::Power(_) | Unary::Exp | Unary::Sin | Unary::Cos(_), _) => None,
            Operation::Apply(_, argument) if self.dependencies[argument] != 0 => {
                let level = whole.value(argument).low().ceil();
                (level.abs() < 1e15 && level == whole.value(argument).high().floor())
                    .then(|| (argument, PiLinear::integer(level as i64)))
            }
            _ => None,
        });
        for (argument, level) in causes.take(MAX_CAUSES) {
            let Some(mut offset) = self.as_quotient(argument, &level) else { continue };
            offset.outputs = vec![offset.divide(offset.outputs[0], offset.outputs[1])];
            let sign_at = |end| Ok(offset.evaluate(&[span.end(end)])?.output(0).sign());
            let signs: [Result<_>; 2] = [0, 1].map(sign_at);
            let across = offset.evaluate(std::slice::from_ref(span))?;
            let slope = across.slope(0, &1.0.into())?;
            if let (Some(rise), [Ok(Some(first)), Ok(Some(last))]) = (slope.sign(), signs)
                && across.decoration == Decoration::Smooth
                && [-first, last] == [rise; 2]
            {
                sites.push(site(Some(argument), level, slope));
            }
        }
        Ok(sites)
    }

    /// The decoration and the outputs on the part of the site's span that is before it (`side` −1),
    /// at it (0) or after it (1). With `is_limit`, the outputs enclose the limits on that side.
    pub fn evaluate_side(
        &self,
        site: &BreakSite,
        side: i8,
        is_limit: bool,
    ) -> Result<(Decoration, Vec<AdaptiveInterval>)> {
        let origin = match site.pivot {
            None => site.level.enclosure(site.span.precision())?,
            Some(_) => site.span.clone(),
        };
        let distance = &site.span.end(usize::from(side > 0)) - &origin;
        let reach = if is_limit { LEAST_REACH } else { distance.abs_upper().max(LEAST_REACH) };
        let mut evaluator = SideEvaluator { tape: self, site, side, reach, values: Vec::new() };
        let mut decoration = Decoration::Smooth;
        for slot in 0..self.steps.len() {
            charge(100, site.span.precision())?;
            let value = evaluator.step(slot)?;
            let value = evaluator.sharpened(slot, value)?;
            if !self.is_guarded[slot] {
                decoration = decoration.max(value.decoration);
            }
            evaluator.values.push(value);
        }
        let output = |&slot: &Slot| match &evaluator.values[slot] {
            value if is_limit && value.term.1 > 0 && value.term.0.is_bounded() => {
                evaluator.enclosure(&value.base)
            }
            value => Ok(value.range.clone()),
        };
        Ok((decoration, self.outputs.iter().map(output).collect::<Result<_>>()?))
    }
}

impl PowerTerm {
    const ZERO: Self = Self(AdaptiveInterval::Double(Interval::ZERO), VANISHING);

    fn times(&self, other: &Self) -> Self {
        match self.1.max(other.1) {
            VANISHING => Self::ZERO,
            _ => Self(&self.0 * &other.0, self.1 + other.1),
        }
    }
}

impl SideValue {
    fn is_exact(&self) -> bool {
        self.term.1 == VANISHING
    }

    fn negated(&self) -> Self {
        let term = PowerTerm(-&self.term.0, self.term.1);
        Self { base: self.base.negated(), term, range: -&self.range, decoration: self.decoration }
    }

    /// The sign of the value, even if it tends to zero.
    fn sign(&self) -> Option<i8> {
        self.range.sign().or(self.term.0.sign().filter(|_| self.base.is_zero()))
    }

    /// Doubles on which every function has the decoration that it has on the value. Domains end,
    /// and levels change, only at integers, so an integer that is not reached can be stepped past.
    fn interior(&self) -> AdaptiveInterval {
        let (range, base) = (self.range.interval(), crate::exact::to_f64(&self.base.rational));
        let is_integer = self.base.rational.is_integer() && base.abs() < 1e15;
        let is_integer = is_integer && num_traits::Zero::is_zero(&self.base.half_turns);
        let [above, below] = [base.next_up(), base.next_down()];
        match self.term.0.sign().filter(|_| is_integer && self.range.may_meet(&base.into())) {
            Some(1) => AdaptiveInterval::between(above, range.high().max(above)),
            Some(_) => AdaptiveInterval::between(range.low().min(below), below),
            None => self.range.clone(),
        }
    }
}

impl SideEvaluator<'_> {
    fn enclosure(&self, value: &PiLinear) -> Result<AdaptiveInterval> {
        value.enclosure(self.site.span.precision())
    }

    /// Encloses s to the power of an order.
    fn power(&self, order: i64) -> AdaptiveInterval {
        let exponent = Interval::point(order as f64) / Interval::point(ORDER_ONE as f64);
        let at_reach = || (Interval::point(self.reach).ln() * exponent).exp();
        match order {
            0 => 1.0.into(),
            ..0 => AdaptiveInterval::between(at_reach().low(), f64::INFINITY),
            VANISHING => AdaptiveInterval::zero(),
            ORDER_ONE => AdaptiveInterval::between(0.0, self.reach),
            _ => AdaptiveInterval::between(0.0, at_reach().high()),
        }
    }

    fn sum(&self, a: &PowerTerm, b: &PowerTerm) -> PowerTerm {
        let [main, other] = if a.1 <= b.1 { [a, b] } else { [b, a] };
        match other.1 {
            VANISHING => main.clone(),
            order => PowerTerm(&main.0 + &(&other.0 * &self.power(order - main.1)), main.1),
        }
    }

    fn constant_term(&self, value: &PiLinear) -> Result<PowerTerm> {
        Ok(if value.is_zero() { PowerTerm::ZERO } else { PowerTerm(self.enclosure(value)?, 0) })
    }

    /// A step that is in `base` + `term`, and also in `range`.
    fn value(
        &self,
        (mut base, mut term): (PiLinear, PowerTerm),
        range: AdaptiveInterval,
        decoration: Decoration,
    ) -> Result<SideValue> {
        if term.1 != VANISHING && term.1.abs() > 4096 * ORDER_ONE {
            return Ok(Self::rough(range, decoration));
        }
        if term.1 <= 0 {
            term = self.sum(&term, &self.constant_term(&std::mem::take(&mut base))?);
        }
        let bound = &self.enclosure(&base)? + &(&term.0 * &self.power(term.1));
        Ok(match term.1 {
            VANISHING => SideValue { base, term, range: bound, decoration },
            0 => Self::rough(range.tightened(&bound), decoration),
            _ => SideValue { base, term, range: range.tightened(&bound), decoration },
        })
    }

    /// A step of which only the range is known.
    fn rough(range: AdaptiveInterval, decoration: Decoration) -> SideValue {
        SideValue {
            base: PiLinear::default(),
            term: PowerTerm(range.clone(), 0),
            range,
            decoration,
        }
    }

    fn exact(&self, value: PiLinear, decoration: Decoration) -> Result<SideValue> {
        self.value((value, PowerTerm::ZERO), AdaptiveInterval::WHOLE, decoration)
    }

    fn pivot(&self) -> Result<SideValue> {
        let slope = self.site.slope.times(self.side.into());
        let term = if self.side == 0 { PowerTerm::ZERO } else { PowerTerm(slope, ORDER_ONE) };
        self.value((self.site.level.clone(), term), AdaptiveInterval::WHOLE, Decoration::Smooth)
    }

    fn step(&self, slot: Slot) -> Result<SideValue> {
        let (values, smooth) = (&self.values, Decoration::Smooth);
        match self.tape.steps[slot] {
            _ if self.site.pivot == Some(slot) => {
                let step = self.tape.steps[slot];
                let inherited = step.operands().into_iter().flatten().map(|a| values[a].decoration);
                Ok(SideValue { decoration: inherited.max().unwrap_or(smooth), ..self.pivot()? })
            }
            Operation::Variable(_) if self.site.pivot.is_none() => self.pivot(),
            Operation::Variable(_) => Ok(Self::rough(self.site.span.clone(), smooth)),
            Operation::Constant(index) => {
                self.exact(self.tape.constants[index].0.clone().into(), smooth)
            }
            Operation::Pi => self.exact(PiLinear::times_pi(PiLinear::integer(1).rational), smooth),
            Operation::Add(a, b) => self.add(&values[a], &values[b]),
            Operation::Subtract(a, b) => self.add(&values[a], &values[b].negated()),
            Operation::Multiply(a, b) => self.multiply(&values[a], &values[b]),
            Operation::Quotient(a, _) => Ok(values[a].clone()),
            Operation::Apply(function, a) => self.apply(function, &values[a]),
            Operation::Max(a, b) => {
                let (a, b) = (&values[a], &values[b]);
                let lead = self.add(a, &b.negated())?;
                let decoration = lead.decoration.max(Decoration::Continuous);
                let either = Self::rough(a.range.hull(&b.range), decoration);
                let winner = lead.sign().map_or(&either, |sign| if sign > 0 { a } else { b });
                Ok(SideValue { decoration, ..winner.clone() })
            }
            Operation::Select([test, a, b]) if values[test].is_exact() => {
                Ok(values[if values[test].base.is_zero() { b } else { a }].clone())
            }
            Operation::Select(_) => Ok(Self::rough(AdaptiveInterval::WHOLE, Decoration::Trivial)),
        }
    }

    fn add(&self, a: &SideValue, b: &SideValue) -> Result<SideValue> {
        let form = (a.base.plus(&b.base), self.sum(&a.term, &b.term));
        self.value(form, &a.range + &b.range, a.decoration.max(b.decoration))
    }

    fn multiply(&self, a: &SideValue, b: &SideValue) -> Result<SideValue> {
        let (range, decoration) = (&a.range * &b.range, a.decoration.max(b.decoration));
        let Some(base) = a.base.times(&b.base) else { return Ok(Self::rough(range, decoration)) };
        let left = self.constant_term(&a.base)?.times(&b.term);
        let right = self.constant_term(&b.base)?.times(&a.term);
        let term = self.sum(&self.sum(&left, &right), &a.term.times(&b.term));
        self.value((base, term), range, decoration)
    }

    fn apply(&self, function: Unary, x: &SideValue) -> Result<SideValue> {
        let is_test = matches!(function, Unary::Jump(Jump::Holds(_)));
        let is_pole = matches!(function, Unary::Inverse | Unary::Log) && x.base.is_zero();
        match x.decoration {
            Decoration::Empty if is_test => {
                return self.exact(PiLinear::default(), Decoration::Smooth);
            }
            decoration if decoration == Decoration::Empty || is_pole && x.is_exact() => {
                return Ok(Self::rough(AdaptiveInterval::WHOLE, Decoration::Empty));
            }
            Decoration::Trivial if is_test => {
                return Ok(Self::rough(AdaptiveInterval::between(0.0, 1.0), Decoration::Defined));
            }
            _ => {}
        }
        let mut alone = Tape::literal();
        let argument = alone.push(Operation::Variable(0));
        alone.outputs = vec![alone.apply_anew(function, argument)];
        let (closed, open) =
            (alone.evaluate(std::slice::from_ref(&x.range))?, alone.evaluate(&[x.interior()])?);
        let decoration = open.decoration.max(x.decoration);
        let image = if x.term.1 > 0 { x.base.image(function)? } else { None };
        match (function, image) {
            (_, Some(image)) if x.is_exact() => self.exact(image, x.decoration),
            (Unary::Jump(_), _) => match open.value(alone.outputs[0]) {
                level if level.width() == 0.0 && level.abs_upper() < 1e15 => {
                    let decoration = Some(decoration).filter(|d| !d.is_defined());
                    self.exact(
                        PiLinear::integer(level.low() as i64),
                        decoration.unwrap_or(Decoration::Smooth),
                    )
                }
                levels => Ok(Self::rough(AdaptiveInterval::Double(levels), decoration)),
            },
            (_, Some(image))
                if closed.decoration == Decoration::Smooth
                    && !matches!(function, Unary::Power(_) if x.base.is_zero()) =>
            {
                // The mean value theorem, between the base and the value.
                let between = alone.evaluate(&[x.range.hull(&self.enclosure(&x.base)?)])?;
                let term = PowerTerm(between.slope(0, &x.term.0)?, x.term.1);
                match between.decoration {
                    Decoration::Smooth => {
                        self.value((image, term), closed.output(0).clone(), decoration)
                    }
                    _ => Ok(Self::rough(closed.output(0).clone(), decoration)),
                }
            }
            _ => {
                let range = match x.sign() {
                    Some(sign) if function == Unary::Inverse && x.range.sign().is_none() => {
                        x.range.inverse_of_side(sign)
                    }
                    _ => closed.output(0).clone(),
                };
                match self.of_power(function, x)? {
                    Some(term) => self.value((PiLinear::default(), term), range, decoration),
                    None => Ok(Self::rough(range, decoration)),
                }
            }
        }
    }

    /// A function of a value that tends to zero or to infinity.
    fn of_power(&self, function: Unary, x: &SideValue) -> Result<Option<PowerTerm>> {
        let PowerTerm(factor, order) = &x.term;
        if !x.base.is_zero() || *order == 0 || x.is_exact() {
            return Ok(None);
        }
        let between = AdaptiveInterval::between;
        Ok(Some(match (function, factor.sign()) {
            (Unary::Power(n @ ..=4096), _) => PowerTerm(factor.pow(n), order * i64::from(n)),
            (Unary::Abs, _) => PowerTerm(factor.abs(), *order),
            (Unary::Root(n), _) if order % i64::from(n) == 0 => {
                PowerTerm(root(factor, n)?, order / i64::from(n))
            }
            (Unary::Inverse, Some(_)) => PowerTerm(factor.inverse(), -order),
            // For u > 0, e^u exceeds u^12/12!.
            (Unary::Exp, Some(sign)) if *order < 0 => {
                let least = (factor.pow(12).interval() / Interval::point(479_001_600.0)).low();
                let growth = between(least, f64::INFINITY);
                let decay = between(0.0, growth.inverse().abs_upper());
                if sign > 0 { PowerTerm(growth, 12 * order) } else { PowerTerm(decay, -12 * order) }
            }
            // For s < 1, s^(1/16)·ln s lies between −16/e and 0.
            (Unary::Log, Some(1)) if self.reach < 1.0 => {
                let exponent = Interval::point(*order as f64) / Interval::point(ORDER_ONE as f64);
                let growth = AdaptiveInterval::Double(Interval::new(-6.0, 0.0) * exponent);
                self.sum(&PowerTerm(growth, -ORDER_ONE / 16), &PowerTerm(factor.ln()?, 0))
            }
            _ => return Ok(None),
        }))
    }

    /// Where leading terms have cancelled, as in x − sin x, Taylor's formula finds the next one.
    fn sharpened(&self, slot: Slot, value: SideValue) -> Result<SideValue> {
        let is_sharp = value.is_exact() || value.term.0.sign().is_some();
        if is_sharp || self.site.pivot.is_some() || self.side == 0 || !value.decoration.is_defined()
        {
            return Ok(value);
        }
        let Some(mut tape) = self.tape.as_quotient(slot, &value.base) else { return Ok(value) };
        let (point, parts) = (&self.site.level, [tape.outputs[0], tape.outputs[1]]);
        let offsets = AdaptiveInterval::between(0.0, self.reach).times(self.side.into());
        let span = &self.enclosure(point)? + &offsets;
        let Some((k, above)) = tape.leading_term(parts[0], point, &span)? else { return Ok(value) };
        let Some((m, below)) = tape.leading_term(parts[1], point, &span)? else { return Ok(value) };
        let sign = if (k + m) % 2 == 1 { self.side.into() } else { 1.0 };
        let factor = (&above * &below.inverse()).times(sign);
        let term = PowerTerm(factor, (i64::from(k) - i64::from(m)) * ORDER_ONE);
        if term.1 < value.term.1 || !term.0.is_bounded() {
            return Ok(value);
        }
        self.value((value.base, term), value.range, value.decoration)
    }
}
