//! A box on which a tape is not continuous, taken apart at its jumps and poles.

use super::{Decoration, Evaluation, Operation, Slot, Tape, Unary};
use crate::error::Result;
use crate::interval::boxes::precision_of;
use crate::number::{AdaptiveInterval, Interval};

/// The most jumps whose levels are told apart in one box.
const MAX_HELD: usize = 4;
/// The most poles whose two sides are told apart in one branch.
const MAX_FORKS: u32 = 3;

impl Tape {
    /// Visits enclosures that together hold every point of `bounds` where the tape is defined: one
    /// for each branch and each side of a pole, which leaves out the values in between. `whole` is
    /// the evaluation on `bounds`.
    pub fn for_each_part(
        &self,
        bounds: &[AdaptiveInterval],
        whole: &Evaluation,
        visit: &mut dyn FnMut(&Evaluation),
    ) -> Result<()> {
        self.visit_parts(bounds, whole, &mut Vec::new(), visit)
    }

    /// The outputs on each part of `bounds`.
    pub fn images(&self, bounds: &[AdaptiveInterval]) -> Result<Vec<Vec<AdaptiveInterval>>> {
        let mut images = Vec::new();
        self.for_each_part(bounds, &self.evaluate(bounds)?, &mut |part| {
            images.push(part.outputs())
        })?;
        Ok(images)
    }

    fn visit_parts(
        &self,
        bounds: &[AdaptiveInterval],
        branch: &Evaluation,
        held: &mut Vec<(Slot, f64)>,
        visit: &mut dyn FnMut(&Evaluation),
    ) -> Result<()> {
        let may_hold = self.has_jumps && held.len() < MAX_HELD;
        let switches = if may_hold { branch.switches() } else { Vec::new() };
        // Beyond 2^53, doubles would skip levels.
        let is_narrow = |levels: Interval| levels.width() <= 2.0 && levels.abs_upper() < 1e15;
        if let Some(switch) = switches.iter().find(|switch| is_narrow(switch.levels)) {
            for level in 0..=switch.levels.width() as u8 {
                held.push((switch.step, switch.levels.low() + f64::from(level)));
                self.visit_parts(bounds, &self.evaluate_branch(bounds, held)?, held, visit)?;
                held.pop();
            }
            return Ok(());
        }
        let forks = branch.poles.min(MAX_FORKS);
        for choice in 0..1 << forks {
            let sides: Vec<i8> = (0..forks).map(|bit| (choice >> bit & 1) * 2 - 1).collect();
            let beside =
                || Evaluation::beside_poles(self, bounds, precision_of(bounds), &sides, held);
            let side = (forks > 0).then(beside).transpose()?;
            let part = side.as_ref().unwrap_or(branch);
            if part.decoration != Decoration::Empty {
                visit(part);
            }
        }
        Ok(())
    }

    /// A bound on a product that its form shows, even where its divisor vanishes: that of sin(u)/u,
    /// u/|u|, |u|/u or u/√(u² + v), where v is not negative.
    pub(super) fn bounded_quotient(
        &self,
        [a, b]: [Slot; 2],
        values: &[AdaptiveInterval],
    ) -> Option<AdaptiveInterval> {
        let inverted = |above: Slot, inverse: Slot| match self.steps[inverse] {
            Operation::Apply(Unary::Inverse, below) => Some((above, below)),
            _ => None,
        };
        let (above, below) = inverted(a, b).or_else(|| inverted(b, a))?;
        let is_square = |slot: Slot| self.steps[slot] == Operation::Apply(Unary::Power(2), above);
        let is_within_one = match (self.steps[above], self.steps[below]) {
            (Operation::Apply(Unary::Sin, u), _) if u == below => {
                let least = (Interval::point(1.0)
                    - values[u].interval().square() / Interval::point(6.0))
                .low();
                return Some(AdaptiveInterval::between(least.max(-1.0), 1.0));
            }
            (Operation::Apply(Unary::Abs, u), _) if u == below => true,
            (_, Operation::Apply(Unary::Abs, u)) => u == above,
            (_, Operation::Apply(Unary::Root(2), sum)) => match self.steps[sum] {
                Operation::Add(u, v) => self.is_nonnegative[sum] && (is_square(u) || is_square(v)),
                _ => false,
            },
            _ => false,
        };
        is_within_one.then(|| AdaptiveInterval::between(-1.0, 1.0))
    }

    /// If a divisor or the argument of a logarithm is proved to vanish between two points, about how
    /// far along. Either it or an earlier step is then undefined somewhere on the way.
    pub fn pole_between(
        &self,
        from: &[AdaptiveInterval],
        to: &[AdaptiveInterval],
    ) -> Result<Option<f64>> {
        if self.has_jumps {
            return Ok(None);
        }
        let ends = [self.evaluate(from)?, self.evaluate(to)?];
        Ok(self.steps.iter().find_map(|step| {
            let Operation::Apply(Unary::Inverse | Unary::Log, mut slot) = *step else {
                return None;
            };
            while let Operation::Apply(Unary::Abs | Unary::Power(_) | Unary::Root(_), inner) =
                self.steps[slot]
            {
                slot = inner;
            }
            let [first, last] = ends.each_ref().map(|end| end.value(slot));
            (first.sign()? != last.sign()?)
                .then(|| (first / (first - last)).middle().clamp(0.0, 1.0))
        }))
    }
}
