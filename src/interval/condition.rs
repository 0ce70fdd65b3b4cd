//! Inequalities on a box, in three-valued logic.

use std::cmp::Ordering;

use num_traits::Signed;

use super::tape::{Decoration, Tape};
use crate::error::Result;
use crate::exact::Range;

use crate::number::AdaptiveInterval;
use crate::parse::{Relation, Statement};

/// Statements in two variables, all of which are to hold.
pub struct Conditions {
    tape: Tape,
    relations: Vec<Relation>,
}

impl Conditions {
    pub fn new(statements: &[&Statement]) -> Result<Self> {
        let tape = Tape::new(statements.iter().map(|statement| &statement.expr))?;
        Ok(Self {
            tape,
            relations: statements.iter().map(|statement| statement.relation).collect(),
        })
    }

    /// Whether they hold on the whole of a box (`Some(true)`), or nowhere in it. They do not hold
    /// where one of them is undefined; a corner or a vertical tangent does not matter.
    pub fn hold_on(&self, bounds: &[AdaptiveInterval]) -> Result<Option<bool>> {
        let evaluation = self.tape.evaluate(bounds)?;
        let verdict = |values: &[AdaptiveInterval]| {
            self.verdict(values.iter().zip(&self.tape.outputs).map(|(value, &slot)| {
                match value.sign() {
                    Some(sign) => [sign.cmp(&0); 2],
                    None if evaluation.is_nonnegative(slot) => [Ordering::Equal, Ordering::Greater],
                    None => [Ordering::Less, Ordering::Greater],
                }
            }))
        };
        Ok(match evaluation.decoration {
            Decoration::Empty => Some(false),
            decoration if decoration.is_defined() => verdict(&evaluation.outputs()),
            _ => {
                let images = self.tape.images(bounds)?;
                images.iter().all(|image| verdict(image) == Some(false)).then_some(false)
            }
        })
    }

    /// As [`Self::hold_on`], in rational arithmetic, which can also decide on their border.
    pub fn hold_exactly_on(&self, bounds: &[Range]) -> Result<Option<bool>> {
        let signs =
            |range: &Range| range.each_ref().map(|end| end.is_positive().cmp(&end.is_negative()));
        let values = self.tape.exact_outputs(bounds)?;
        Ok(values.and_then(|values| self.verdict(values.iter().map(signs))))
    }

    /// From the least and the greatest sign that each expression may have.
    fn verdict(&self, signs: impl Iterator<Item = [Ordering; 2]>) -> Option<bool> {
        let mut verdict = Some(true);
        for ([least, greatest], relation) in signs.zip(&self.relations) {
            let between = Ordering::Equal.max(least).min(greatest);
            match [least, between, greatest].map(|sign| relation.holds(sign)) {
                [false, false, false] => return Some(false),
                [true, true, true] => {}
                _ => verdict = None,
            }
        }
        verdict
    }
}
