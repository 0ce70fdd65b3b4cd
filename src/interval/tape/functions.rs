//! Every function and combinator of the syntax tree, as steps of a tape.

use num_rational::BigRational;

use super::{Jump, Operation, Slot, Special, Tape, Unary};
use crate::error::{Error, Result};
use crate::parse::{Combinator, Expr, Function, Node, Relation};

impl Tape {
    pub(super) fn power_of(&mut self, base: Slot, exponent: &Expr, shift: usize) -> Result<Slot> {
        let Some((numerator, index)) = exponent.as_ratio() else {
            if matches!(&exponent.node, Node::Number(value) if value.denom().bit(0)) {
                return Err(Error::limit("the exponent is too long").at(exponent.position));
            }
            if is_whole(exponent) && !self.is_nonnegative[base] {
                let exponent = self.compile(exponent, shift)?;
                return Ok(self.whole_power(base, exponent));
            }
            let (logarithm, exponent) =
                (self.apply(Unary::Log, base), self.compile(exponent, shift)?);
            let product = self.multiply(exponent, logarithm);
            return Ok(self.apply(Unary::Exp, product));
        };
        if numerator == 0 {
            let [zero, one] = [0, 1].map(|value| self.integer(value));
            let nothing = self.multiply_in_domain(zero, base);
            return Ok(self.add(nothing, one));
        }
        let root = if index == 1 { base } else { self.apply(Unary::Root(index), base) };
        let power = self.power(root, numerator.unsigned_abs());
        Ok(if numerator < 0 { self.apply(Unary::Inverse, power) } else { power })
    }

    /// A power such as (−1)^⌊x⌋, whose base may be negative. The sign is then cos πn.
    fn whole_power(&mut self, base: Slot, exponent: Slot) -> Slot {
        let size = self.apply(Unary::Abs, base);
        let logarithm = self.apply(Unary::Log, size);
        let factors = [logarithm, self.push(Operation::Pi)];
        let [growth, angle] = factors.map(|factor| self.multiply(exponent, factor));
        let (size, sign) = (self.apply(Unary::Exp, growth), self.call(Function::Cos, angle));
        let choice = [self.holds(Relation::Less, base), self.multiply(size, sign), size];
        self.push(Operation::Select(choice))
    }

    pub(super) fn call(&mut self, function: Function, x: Slot) -> Slot {
        match function {
            Function::Sqrt => self.apply(Unary::Root(2), x),
            Function::Abs => self.apply(Unary::Abs, x),
            Function::Exp => self.apply(Unary::Exp, x),
            Function::Log => self.apply(Unary::Log, x),
            Function::Sin => self.apply(Unary::Sin, x),
            Function::Cos => {
                let sine = self.apply(Unary::Sin, x);
                self.apply(Unary::Cos(sine), x)
            }
            Function::Tan | Function::Cot | Function::Sec | Function::Csc => {
                let [sine, cosine] = [Function::Sin, Function::Cos].map(|part| self.call(part, x));
                match (function, self.integer(1)) {
                    (Function::Tan, _) => self.divide(sine, cosine),
                    (Function::Cot, _) => self.divide(cosine, sine),
                    (Function::Sec, one) => self.divide(one, cosine),
                    (_, one) => self.divide(one, sine),
                }
            }
            Function::Sinh | Function::Cosh => {
                let opposite = self.negate(x);
                let [a, b] = [x, opposite].map(|argument| self.apply(Unary::Exp, argument));
                let twice =
                    if function == Function::Sinh { self.subtract(a, b) } else { self.add(a, b) };
                self.halve(twice)
            }
            // In 1 − 2/(e^2x + 1) the argument occurs once, so enclosures are tight.
            Function::Tanh | Function::Coth => {
                let [one, two] = [1, 2].map(|value| self.integer(value));
                let power = self.apply(Unary::Exp, x);
                let square = self.power(power, 2);
                let sum = if function == Function::Tanh {
                    self.add(square, one)
                } else {
                    self.subtract(square, one)
                };
                let part = self.divide(two, sum);
                if function == Function::Tanh {
                    self.subtract(one, part)
                } else {
                    self.add(one, part)
                }
            }
            Function::Sech => self.reciprocal_of(Function::Cosh, x),
            Function::Csch => self.reciprocal_of(Function::Sinh, x),
            Function::Asin => self.apply(Unary::Special(Special::Asin), x),
            Function::Atan => self.apply(Unary::Special(Special::Atan), x),
            Function::Asinh => self.apply(Unary::Special(Special::Asinh), x),
            Function::Erf => self.apply(Unary::Special(Special::Erf), x),
            Function::Acos => self.complement_of(Function::Asin, x),
            Function::Acot => self.complement_of(Function::Atan, x),
            Function::Asec => self.of_reciprocal(Function::Acos, x),
            Function::Acsc => self.of_reciprocal(Function::Asin, x),
            Function::Acoth => self.of_reciprocal(Function::Atanh, x),
            Function::Asech => self.of_reciprocal(Function::Acosh, x),
            Function::Acsch => self.of_reciprocal(Function::Asinh, x),
            // In these two forms every part moves the sum the same way, so enclosures are tight.
            Function::Acosh => {
                let one = self.integer(1);
                let sides = [self.subtract(x, one), self.add(x, one)];
                let [a, b] = sides.map(|side| self.apply(Unary::Root(2), side));
                let root = self.multiply(a, b);
                let sum = self.add(x, root);
                self.apply(Unary::Log, sum)
            }
            Function::Atanh => {
                let one = self.integer(1);
                let sides = [self.add(one, x), self.subtract(one, x)];
                let [a, b] = sides.map(|side| self.apply(Unary::Log, side));
                let twice = self.subtract(a, b);
                self.halve(twice)
            }
            Function::Floor => self.apply(Unary::Jump(Jump::Floor), x),
            Function::Sign => self.apply(Unary::Jump(Jump::Sign), x),
            Function::Ceil => {
                let opposite = self.negate(x);
                let floor = self.call(Function::Floor, opposite);
                self.negate(floor)
            }
            Function::Round => {
                let half = self.halves(1);
                let sum = self.add(x, half);
                self.call(Function::Floor, sum)
            }
            // So its poles are the zeros of a divisor, like all others.
            Function::Gamma => {
                let reciprocal = self.apply(Unary::Special(Special::ReciprocalGamma(0)), x);
                self.apply(Unary::Inverse, reciprocal)
            }
            Function::Factorial => {
                let one = self.integer(1);
                let next = self.add(x, one);
                self.call(Function::Gamma, next)
            }
        }
    }

    fn reciprocal_of(&mut self, function: Function, x: Slot) -> Slot {
        let value = self.call(function, x);
        self.apply(Unary::Inverse, value)
    }

    fn of_reciprocal(&mut self, function: Function, x: Slot) -> Slot {
        let reciprocal = self.apply(Unary::Inverse, x);
        self.call(function, reciprocal)
    }

    /// A right angle, less the function's value.
    fn complement_of(&mut self, function: Function, x: Slot) -> Slot {
        let pi = self.push(Operation::Pi);
        let (right_angle, angle) = (self.halve(pi), self.call(function, x));
        self.subtract(right_angle, angle)
    }

    fn negate(&mut self, x: Slot) -> Slot {
        let zero = self.integer(0);
        self.subtract(zero, x)
    }

    fn halve(&mut self, x: Slot) -> Slot {
        let half = self.halves(1);
        self.multiply(x, half)
    }

    /// The constant `odd`/2.
    fn halves(&mut self, odd: usize) -> Slot {
        self.constant(BigRational::new_raw(odd.into(), 2.into()))
    }

    pub(super) fn holds(&mut self, relation: Relation, x: Slot) -> Slot {
        self.apply(Unary::Jump(Jump::Holds(relation)), x)
    }

    /// Runs `append`, and marks the steps that only it needs as guarded.
    fn guarded<T>(&mut self, append: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_guarding, true);
        let result = append(self);
        self.is_guarding = outer;
        result
    }

    pub(super) fn compound(
        &mut self,
        combinator: Combinator,
        operands: &[Expr],
        shift: usize,
    ) -> Result<Slot> {
        let compile = |tape: &mut Self| -> Result<Vec<Slot>> {
            operands.iter().map(|operand| tape.compile(operand, shift)).collect()
        };
        let mut slots = match combinator {
            Combinator::Min | Combinator::Max | Combinator::Mod | Combinator::Atan2 => {
                compile(self)
            }
            _ => self.guarded(compile),
        }?;
        Ok(match combinator {
            Combinator::Defined(_) | Combinator::Series(_) | Combinator::Derivative { .. } => {
                return Err(Error::internal("a definition was not written out"));
            }
            Combinator::Max => self.greatest(&slots),
            Combinator::Min => {
                slots.iter_mut().for_each(|slot| *slot = self.negate(*slot));
                let greatest = self.greatest(&slots);
                self.negate(greatest)
            }
            // Evaluation knows that q − ⌊q⌋ lies between 0 and 1.
            Combinator::Mod => {
                let inverse = self.apply(Unary::Inverse, slots[1]);
                let quotient = self.multiply_in_domain(slots[0], inverse);
                let floor = self.call(Function::Floor, quotient);
                let fraction = self.subtract(quotient, floor);
                self.multiply_in_domain(fraction, slots[1])
            }
            Combinator::Atan2 => self.angle(slots[1], slots[0]),
            Combinator::Compare(relation) => {
                let difference = self.guarded(|tape| tape.subtract(slots[0], slots[1]));
                self.holds(relation, difference)
            }
            // By counting the conditions that hold.
            Combinator::And | Combinator::Or => {
                let needed = if combinator == Combinator::And { slots.len() } else { 1 };
                let excess = self.guarded(|tape| {
                    let count = slots[1..].iter().fold(slots[0], |sum, &slot| tape.add(sum, slot));
                    let threshold = tape.halves(2 * needed - 1);
                    tape.subtract(count, threshold)
                });
                self.holds(Relation::Greater, excess)
            }
            Combinator::Piecewise => {
                let rest = self.guarded(|tape| tape.later_pieces(&slots[2..]));
                self.push(Operation::Select([slots[0], slots[1], rest]))
            }
        })
    }

    fn later_pieces(&mut self, slots: &[Slot]) -> Slot {
        let pieces = slots.chunks_exact(2);
        let otherwise = pieces.remainder().first().copied().unwrap_or_else(|| {
            // A step that is defined nowhere.
            let negative = self.integer(-1);
            self.apply(Unary::Root(2), negative)
        });
        pieces
            .rev()
            .fold(otherwise, |rest, piece| self.push(Operation::Select([piece[0], piece[1], rest])))
    }

    fn greatest(&mut self, slots: &[Slot]) -> Slot {
        slots[1..].iter().fold(slots[0], |best, &slot| self.push(Operation::Max(best, slot)))
    }

    /// The angle of (x, y), by the half-angle formula that is sound on its side of the y-axis.
    fn angle(&mut self, x: Slot, y: Slot) -> Slot {
        let choice = self.guarded(|tape| {
            let [xx, yy] = [x, y].map(|side| tape.power(side, 2));
            let square = tape.add(xx, yy);
            let radius = tape.apply(Unary::Root(2), square);
            let [right, left] = [tape.add(radius, x), tape.subtract(radius, x)].map(|divisor| {
                let inverse = tape.apply(Unary::Inverse, divisor);
                let tangent = tape.multiply_in_domain(y, inverse);
                let half = tape.call(Function::Atan, tangent);
                tape.add(half, half)
            });
            let pi = tape.push(Operation::Pi);
            let side = [tape.holds(Relation::Less, y), tape.negate(pi), pi];
            let half_turn = tape.push(Operation::Select(side));
            [tape.holds(Relation::Less, x), tape.subtract(half_turn, left), right]
        });
        self.push(Operation::Select(choice))
    }
}

/// Whether the form of `expr` shows that every value is a whole number.
fn is_whole(expr: &Expr) -> bool {
    match &expr.node {
        Node::Number(value) => value.is_integer(),
        Node::Call(function, _) => function.is_whole(),
        Node::Negative(_) | Node::Sum(_) | Node::Product(_) => expr.operands().all(is_whole),
        _ => false,
    }
}
