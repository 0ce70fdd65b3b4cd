//! Enclosures of a tape's values and derivatives over a box.
//!
//! Values are the natural interval extension (Pouget, section 4.4.1). Derivatives come from automatic
//! differentiation in forward mode, on Taylor coefficients.

use super::{Decoration, Jump, Operation, Slot, Special, Switch, Tape, Unary};
use crate::error::Result;
use crate::interval::boxes::precision_of;
use crate::interval::limits::charge;
use crate::number::{AdaptiveInterval, Dyadic, Interval};

/// The values of every step on one box.
pub struct Evaluation<'a> {
    tape: &'a Tape,
    pub decoration: Decoration,
    /// One bit for each variable that bears on why the tape may not be smooth.
    pub suspects: u32,
    precision: u32,
    values: Vec<AdaptiveInterval>,
    /// For each function of one argument, its derivative.
    derivatives: Vec<AdaptiveInterval>,
    /// How many divisors may vanish.
    pub(super) poles: u32,
    /// That of the step at hand, whatever its operands have.
    own: Decoration,
    /// If the tape has jumps, the decoration of each step together with all that it depends on.
    decorations: Vec<Decoration>,
}

/// For each step, one Taylor coefficient along a path.
pub struct TaylorLayer(Vec<AdaptiveInterval>);

impl Tape {
    /// Works at the highest precision in `point`.
    pub fn evaluate(&self, point: &[AdaptiveInterval]) -> Result<Evaluation<'_>> {
        Evaluation::beside_poles(self, point, precision_of(point), &[], &[])
    }

    /// The branch on which each of some [`Jump`] steps has the level that is paired with it.
    pub fn evaluate_branch(
        &self,
        point: &[AdaptiveInterval],
        levels: &[(Slot, f64)],
    ) -> Result<Evaluation<'_>> {
        Evaluation::beside_poles(self, point, precision_of(point), &[], levels)
    }

    /// For a tape with no variables.
    pub fn evaluate_constants(&self, precision: u32) -> Result<Evaluation<'_>> {
        Evaluation::beside_poles(self, &[], precision, &[], &[])
    }
}

impl<'a> Evaluation<'a> {
    /// Keeps to the points where the first divisors that may vanish have the signs in `sides`.
    pub(super) fn beside_poles(
        tape: &'a Tape,
        point: &[AdaptiveInterval],
        precision: u32,
        sides: &[i8],
        levels: &[(Slot, f64)],
    ) -> Result<Self> {
        charge(tape.steps.len() + 8, precision)?;
        let [values, derivatives] = [(); 2].map(|()| Vec::with_capacity(tape.steps.len()));
        let mut state = Evaluation {
            tape,
            decoration: Decoration::Smooth,
            suspects: 0,
            precision,
            values,
            derivatives,
            poles: 0,
            own: Decoration::Smooth,
            decorations: Vec::new(),
        };
        for &step in &tape.steps {
            let (values, mut derivative) = (&state.values, AdaptiveInterval::zero());
            let value = match step {
                Operation::Constant(index) => match &tape.constants[index] {
                    (_, enclosure) if precision == 0 => enclosure.clone(),
                    (value, _) => AdaptiveInterval::from_rational(value, precision),
                },
                Operation::Pi => AdaptiveInterval::pi(precision)?,
                Operation::Variable(index) => point[index].at(precision),
                Operation::Add(a, b) => &values[a] + &values[b],
                Operation::Subtract(a, b)
                    if tape.steps[b] == Operation::Apply(Unary::Jump(Jump::Floor), a)
                        && values[b].width() > 0.0 =>
                {
                    AdaptiveInterval::between(0.0, 1.0)
                }
                Operation::Subtract(a, b) => &values[a] - &values[b],
                Operation::Multiply(a, b) if tape.steps[b] == Operation::Apply(Unary::Log, a) => {
                    times_own_logarithm(&values[a], &values[b])
                }
                Operation::Multiply(a, b) => match &values[a] * &values[b] {
                    product if state.poles == 0 => product,
                    product => tape
                        .bounded_quotient([a, b], values)
                        .map_or(product.clone(), |bound| product.tightened(&bound)),
                },
                Operation::Quotient(a, rule) => {
                    tape.removables[rule].tightened(&values[a], point)?
                }
                Operation::Max(a, b) => state.greater(a, b),
                Operation::Select(choice) => state.select(choice),
                Operation::Apply(Unary::Jump(jump), a) => state.level(jump, a, levels),
                Operation::Apply(function, a) => {
                    let value;
                    [value, derivative] = state.apply(function, a, sides)?;
                    value
                }
            };
            state.values.push(value);
            state.derivatives.push(derivative);
            if tape.has_jumps {
                state.inherit(step);
            }
        }
        state.decoration = state.decoration.max(state.own);
        Ok(state)
    }

    /// Records the decoration of the last step.
    fn inherit(&mut self, step: Operation) {
        let own = std::mem::replace(&mut self.own, Decoration::Smooth);
        let decoration = match step {
            // These have taken their operands into account.
            Operation::Select(_) | Operation::Apply(Unary::Jump(_), _) => own,
            _ => step.operands().into_iter().flatten().fold(own, |d, a| d.max(self.decorations[a])),
        };
        if !self.tape.is_guarded[self.decorations.len()] {
            self.decoration = self.decoration.max(decoration);
        }
        self.decorations.push(decoration);
    }

    /// The levels of a jump, unless it is among those that are `held`.
    fn level(&mut self, jump: Jump, argument: Slot, held: &[(Slot, f64)]) -> AdaptiveInterval {
        let (x, inherited) = (&self.values[argument], self.decorations[argument]);
        // Doubles that have the levels of `x`.
        let stand_in = match (jump, x.sign()) {
            (Jump::Floor, _) => x.floor(),
            (_, Some(sign)) => Interval::point(sign.into()),
            _ if self.is_positive(argument) => Interval::point(1.0),
            _ if self.is_nonnegative(argument) => Interval::new(0.0, x.abs_upper()),
            _ => self.value(argument),
        };
        let (mut levels, mut decoration) = jump.levels(stand_in, inherited);
        let settled = match held.iter().find(|(step, _)| *step == self.values.len()) {
            Some(&(_, level)) => Some(level),
            None if decoration == Decoration::Defined && inherited.is_defined() => {
                self.tape.exact_level(jump, argument, &|slot| self.value(slot))
            }
            None => None,
        };
        if let Some(level) = settled {
            levels = Interval::point(level);
            decoration = Some(decoration).filter(|d| !d.is_defined()).unwrap_or(Decoration::Smooth);
        }
        self.decorate(argument, decoration);
        let is_settled = levels.low() == levels.high();
        AdaptiveInterval::Double(levels).at(if is_settled { self.precision } else { 0 })
    }

    /// The piece that is picked on the whole box, if there is one.
    fn picked(&self, [test, a, b]: [Slot; 3]) -> Option<Slot> {
        let test = &self.values[test];
        (test.width() == 0.0).then(|| if test.sign().is_some() { a } else { b })
    }

    fn select(&mut self, choice @ [test, a, b]: [Slot; 3]) -> AdaptiveInterval {
        let [first, second] = [a, b].map(|piece| self.decorations[piece]);
        let (value, decoration) = match (self.picked(choice), first, second) {
            (Some(piece), ..) => (self.values[piece].clone(), self.decorations[piece]),
            (_, Decoration::Empty, _) => (self.values[b].clone(), second.max(Decoration::Trivial)),
            (_, _, Decoration::Empty) => (self.values[a].clone(), Decoration::Trivial),
            _ => (self.values[a].hull(&self.values[b]), first.max(second).max(Decoration::Defined)),
        };
        self.decorate(test, decoration);
        value
    }

    /// The step that is the greater on the whole box, if there is one.
    fn winner(&self, a: Slot, b: Slot) -> Option<Slot> {
        let wins = |a: Slot, b: Slot| self.values[b].is_below(&self.values[a]).then_some(a);
        wins(a, b).or_else(|| wins(b, a))
    }

    fn greater(&mut self, a: Slot, b: Slot) -> AdaptiveInterval {
        if let Some(winner) = self.winner(a, b) {
            return self.values[winner].clone();
        }
        [a, b].into_iter().for_each(|slot| self.decorate(slot, Decoration::Continuous));
        let [x, y] = [a, b].map(|slot| self.value(slot));
        let rough = AdaptiveInterval::between(x.low().max(y.low()), x.high().max(y.high()));
        self.values[a].hull(&self.values[b]).tightened(&rough)
    }

    /// The enclosure of one step, in doubles. A level is one number if it is settled.
    pub fn value(&self, slot: Slot) -> Interval {
        match &self.values[slot] {
            AdaptiveInterval::Precise(ball) if ball.radius().is_zero() => {
                let nearest = ball.to_f64();
                let is_exact = nearest.is_finite() && Dyadic::from_f64(nearest) == *ball.middle();
                if is_exact { Interval::point(nearest) } else { ball.to_interval() }
            }
            value => value.interval(),
        }
    }

    /// The steps that may change level on the box, and whose arguments do not jump there.
    pub fn switches(&self) -> Vec<Switch> {
        self.tape.switches(&|slot| self.value(slot))
    }

    /// True only if a step is positive on the box, though its enclosure may underflow to zero.
    fn is_positive(&self, slot: Slot) -> bool {
        const RECIPROCAL_GAMMA: Unary = Unary::Special(Special::ReciprocalGamma(0));
        match self.tape.steps[slot] {
            Operation::Apply(RECIPROCAL_GAMMA, a) => self.values[a].sign() == Some(1),
            _ => self.tape.is_positive[slot],
        }
    }

    /// The value and the derivative of a function at the value in `argument`.
    fn apply(
        &mut self,
        function: Unary,
        argument: Slot,
        sides: &[i8],
    ) -> Result<[AdaptiveInterval; 2]> {
        let x = self.values[argument].clone();
        let is_transcendental = matches!(function, Unary::Exp | Unary::Log | Unary::Sin);
        charge(
            if is_transcendental { 20 + self.precision as usize / 12 } else { 2 },
            self.precision,
        )?;
        let sign = x.sign().or_else(|| self.is_positive(argument).then_some(1));
        Ok(match function {
            Unary::Power(n) => [x.pow(n), x.pow(n - 1).times(n.into())],
            Unary::Root(n) => {
                let is_total = !n.is_multiple_of(2) || self.is_nonnegative(argument);
                self.decorate(
                    argument,
                    match sign {
                        Some(1) => Decoration::Smooth,
                        Some(_) if is_total => Decoration::Smooth,
                        Some(_) => Decoration::Empty,
                        None if is_total => Decoration::Continuous,
                        None => Decoration::Trivial,
                    },
                );
                let root = root(&x, n)?;
                let derivative = root.pow(n - 1).times(n.into()).inverse();
                [root, derivative]
            }
            Unary::Inverse if sign.is_none() => {
                self.decorate(argument, Decoration::Trivial);
                let side = sides.get(self.poles as usize);
                self.poles += 1;
                [
                    side.map_or(AdaptiveInterval::WHOLE, |&sign| x.inverse_of_side(sign)),
                    AdaptiveInterval::WHOLE,
                ]
            }
            Unary::Inverse => {
                let inverse = if x.sign().is_some() { x.inverse() } else { x.inverse_of_side(1) };
                let derivative = -&inverse.pow(2);
                [inverse, derivative]
            }
            Unary::Abs => match x.sign() {
                Some(sign) => [x.abs(), f64::from(sign).into()],
                None => {
                    self.decorate(argument, Decoration::Continuous);
                    [x.abs(), AdaptiveInterval::WHOLE]
                }
            },
            Unary::Exp => {
                let power = x.exp()?;
                [power.clone(), power]
            }
            Unary::Log => {
                self.decorate(
                    argument,
                    match sign {
                        Some(1) => Decoration::Smooth,
                        Some(_) => Decoration::Empty,
                        None => Decoration::Trivial,
                    },
                );
                [x.ln()?, x.inverse()]
            }
            Unary::Sin => x.sin_cos()?,
            Unary::Cos(sine) => [self.derivatives[sine].clone(), -&self.values[sine]],
            Unary::Special(special) => {
                charge(100, self.precision)?;
                self.decorate(argument, special.decoration(&x));
                special.enclose(&x)?
            }
            Unary::Jump(jump) => [self.level(jump, argument, &[]), AdaptiveInterval::zero()],
        })
    }

    /// Takes in the decoration of one function of the value in `argument`.
    fn decorate(&mut self, argument: Slot, decoration: Decoration) {
        if decoration != Decoration::Smooth {
            self.suspects |= self.tape.dependencies[argument];
            self.own = self.own.max(decoration);
        }
    }

    /// True only if a step has no negative value on the box. Outward rounding hides that of
    /// x² + y² and of 1 − cos x, so the form of the step and the ends of its terms are asked too.
    pub fn is_nonnegative(&self, slot: Slot) -> bool {
        let ends = |slot: Slot| self.values[slot].interval();
        self.tape.is_nonnegative[slot]
            || ends(slot).low() >= 0.0
            || match self.tape.steps[slot] {
                Operation::Add(a, b) => ends(a).low() >= -ends(b).low(),
                Operation::Subtract(a, b) => ends(a).low() >= ends(b).high(),
                _ => false,
            }
    }

    pub fn output(&self, index: usize) -> &AdaptiveInterval {
        &self.values[self.tape.outputs[index]]
    }

    /// The derivative of each output in one of two variables, times `step`.
    pub fn slopes(
        &self,
        variable: usize,
        step: &AdaptiveInterval,
    ) -> Result<Vec<AdaptiveInterval>> {
        Ok(self.outputs_of(&self.layer_in(1 << variable, &[], &[step.clone(), step.clone()])?))
    }

    /// The first of the [`Self::slopes`].
    pub fn slope(&self, variable: usize, step: &AdaptiveInterval) -> Result<AdaptiveInterval> {
        let mut layer = self.layer_in(1 << variable, &[], &[step.clone(), step.clone()])?;
        Ok(layer.0.swap_remove(self.tape.outputs[0]))
    }

    pub fn outputs(&self) -> Vec<AdaptiveInterval> {
        self.tape.outputs.iter().map(|&slot| self.values[slot].clone()).collect()
    }

    /// The outputs' share of a layer.
    pub fn outputs_of(&self, layer: &TaylorLayer) -> Vec<AdaptiveInterval> {
        self.tape.outputs.iter().map(|&slot| layer.0[slot].clone()).collect()
    }

    /// A row for each output, and a column for each of `dimension` variables.
    pub fn jacobian(&self, dimension: usize) -> Result<Vec<Vec<AdaptiveInterval>>> {
        let mut rows = vec![Vec::with_capacity(dimension); self.tape.outputs.len()];
        let ones = vec![AdaptiveInterval::from(1.0).at(self.precision); dimension];
        for column in 0..dimension {
            let layer = self.layer_in(1 << column, &[], &ones)?;
            for (row, &slot) in rows.iter_mut().zip(&self.tape.outputs) {
                row.push(layer.0[slot].clone());
            }
        }
        Ok(rows)
    }

    /// The Taylor coefficients of order k along a path, for k up to 3. `lower` has those of orders
    /// 1 to k − 1, and `inputs` has the variables' own of order k.
    pub fn layer(&self, lower: &[TaylorLayer], inputs: &[AdaptiveInterval]) -> Result<TaylorLayer> {
        self.layer_in(u32::MAX, lower, inputs)
    }

    /// Variables outside the mask `moving` are held still.
    fn layer_in(
        &self,
        moving: u32,
        lower: &[TaylorLayer],
        inputs: &[AdaptiveInterval],
    ) -> Result<TaylorLayer> {
        let tape = self.tape;
        let mut next: Vec<AdaptiveInterval> = Vec::with_capacity(tape.steps.len());
        let mut operations = 4;
        for (slot, &step) in tape.steps.iter().enumerate() {
            if tape.dependencies[slot] & moving == 0 {
                next.push(AdaptiveInterval::zero());
                continue;
            }
            operations += 1 + 2 * lower.len();
            next.push(match step {
                Operation::Constant(_) | Operation::Pi => AdaptiveInterval::zero(),
                Operation::Variable(index) => inputs[index].clone(),
                Operation::Add(a, b) => &next[a] + &next[b],
                Operation::Subtract(a, b) => &next[a] - &next[b],
                Operation::Quotient(a, _) => next[a].clone(),
                Operation::Max(a, b) => match self.winner(a, b) {
                    Some(winner) => next[winner].clone(),
                    None => next[a].hull(&next[b]),
                },
                Operation::Select(choice) => {
                    self.picked(choice).map_or(AdaptiveInterval::WHOLE, |piece| next[piece].clone())
                }
                Operation::Multiply(a, b) => {
                    let outer = &(&self.values[a] * &next[b]) + &(&next[a] * &self.values[b]);
                    let inner = lower.iter().zip(lower.iter().rev());
                    inner.fold(outer, |sum, (left, right)| &sum + &(&left.0[a] * &right.0[b]))
                }
                Operation::Apply(function, a) => {
                    &(&self.derivatives[slot] * &next[a])
                        + &self.chain_rule(function, slot, a, lower)?
                }
            });
        }
        charge(operations, self.precision)?;
        Ok(TaylorLayer(next))
    }

    /// The terms of Faà di Bruno's formula that hold only coefficients of lower orders.
    fn chain_rule(
        &self,
        function: Unary,
        slot: Slot,
        argument: Slot,
        lower: &[TaylorLayer],
    ) -> Result<AdaptiveInterval> {
        let Some(first) = lower.first().map(|layer| &layer.0[argument]) else {
            return Ok(AdaptiveInterval::zero());
        };
        let derivative = |order| self.higher_derivative(function, slot, argument, order);
        let Some(second) = lower.get(1).map(|layer| &layer.0[argument]) else {
            return Ok((&derivative(2)? * &first.pow(2)).times(0.5));
        };
        let sixth = AdaptiveInterval::from(6.0).at(self.precision).inverse();
        Ok(&(&derivative(2)? * &(first * second)) + &(&(&derivative(3)? * &sixth) * &first.pow(3)))
    }

    /// The derivative of order 2 or 3.
    fn higher_derivative(
        &self,
        function: Unary,
        slot: Slot,
        argument: Slot,
        order: u32,
    ) -> Result<AdaptiveInterval> {
        let (x, value, derivative) =
            (&self.values[argument], &self.values[slot], &self.derivatives[slot]);
        let is_second = order == 2;
        Ok(match function {
            Unary::Power(n) if n < order => AdaptiveInterval::zero(),
            Unary::Power(n) => {
                (0..order).fold(x.pow(n - order), |term, k| term.times((n - k).into()))
            }
            Unary::Root(n) => {
                let ratio = x.times(n.into()).inverse();
                let factor = |k: u32| ratio.times(1.0 - f64::from(k) * f64::from(n));
                (1..order).fold(derivative.clone(), |term, k| &term * &factor(k))
            }
            Unary::Inverse => value.pow(order + 1).times(if is_second { 2.0 } else { -6.0 }),
            Unary::Log => derivative.pow(order).times(if is_second { -1.0 } else { 2.0 }),
            Unary::Abs | Unary::Jump(_) => AdaptiveInterval::zero(),
            Unary::Exp => value.clone(),
            Unary::Sin | Unary::Cos(_) if is_second => -value,
            Unary::Sin | Unary::Cos(_) => -derivative,
            Unary::Special(special) => special.higher_derivative(x, derivative, order)?,
        })
    }
}

/// Encloses x·ln x, which stays bounded near zero: between 0 and 1 it is between −√x and 0.
fn times_own_logarithm(x: &AdaptiveInterval, logarithm: &AdaptiveInterval) -> AdaptiveInterval {
    if logarithm.is_bounded() || x.abs_upper() > 1.0 {
        return x * logarithm;
    }
    (-&x.abs().sqrt()).hull(&AdaptiveInterval::zero())
}

/// Encloses the real n-th roots of the members that have one.
pub fn root(x: &AdaptiveInterval, n: u32) -> Result<AdaptiveInterval> {
    if n == 2 {
        return Ok(x.sqrt());
    }
    let share = AdaptiveInterval::from(f64::from(n)).at(x.precision()).inverse();
    let logarithm = x.abs().ln()?;
    let size = match logarithm.interval().high() {
        _ if logarithm.is_bounded() => (&logarithm * &share).exp()?,
        f64::INFINITY => AdaptiveInterval::Double(Interval::new(0.0, f64::INFINITY)),
        high => share.times(high).exp()?.hull(&AdaptiveInterval::zero()),
    };
    Ok(match x.sign() {
        Some(1) => size,
        Some(_) => -&size,
        None => {
            let size = size.hull(&AdaptiveInterval::zero());
            if n.is_multiple_of(2) { size } else { size.hull(&-&size) }
        }
    })
}
