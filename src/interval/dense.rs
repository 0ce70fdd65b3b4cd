//! Taylor forms of dense polynomials, in doubles.
//!
//! Each polynomial is expanded afresh about the centre of a box. Its terms have then cancelled before
//! any interval is formed, so the excess of an enclosure is of second order, with the polynomial's
//! own derivatives as constants and not the sum of all its terms. A second shift, of the absolute
//! values by the radii, bounds what each Taylor coefficient can gain within the box.

use num_rational::BigRational;

use super::limits::charge;
use super::tape::Tape;
use crate::error::Result;
use crate::input::Fraction;
use crate::number::{AdaptiveInterval, Interval, LanePair};
use crate::poly::multi::{Monomial, MultiPoly};

/// Shorter tapes are as fast as they stand.
const LEAST_STEPS: usize = 40;
/// The highest order of a derivative that is asked for.
const MAX_ORDER: usize = 3;
/// Added to every absolute value, so that an underflow is less than a rounding error of it.
const LEAST_SIZE: f64 = 1e-280;

/// One step of a Taylor shift: the entry `to` gains the entry `from` times the shift of a variable.
#[derive(Clone, Copy)]
struct ShiftStep {
    to: u16,
    from: u16,
    variable: u16,
}

/// A polynomial, on all the monomials that divide one of its own.
struct ShiftPlan {
    /// Each with its absolute value.
    coefficients: Vec<LanePair>,
    steps: Vec<ShiftStep>,
    /// For each order, the steps that the Taylor coefficients up to that order depend on.
    needed: Vec<Vec<ShiftStep>>,
    /// Bounds the error of a shifted coefficient, as a share of the same shift of absolute values.
    rounding: f64,
    /// By increasing order.
    picks: Vec<TaylorPick>,
}

/// A Taylor coefficient of an equation, as a multiple of an entry of a plan.
struct TaylorPick {
    equation: usize,
    /// The variables of its monomial, each as often as its exponent says.
    variables: Vec<usize>,
    entry: usize,
    factor: f64,
}

/// The outputs of a tape, if they are dense polynomials.
pub struct DenseSystem {
    plans: Vec<ShiftPlan>,
    equations: usize,
}

/// Enclosures of the Taylor coefficients up to some order, at every point of a box.
pub struct TaylorForms<'a> {
    terms: Vec<(&'a TaylorPick, Interval)>,
    equations: usize,
}

impl DenseSystem {
    /// `None` unless the outputs are polynomials, and were typed with about as many terms as they have.
    pub fn new(tape: &Tape, dimension: usize) -> Result<Option<Self>> {
        if tape.steps.len() < LEAST_STEPS {
            return Ok(None);
        }
        let Some(forms) = tape.polynomials(dimension)? else { return Ok(None) };
        let (mut plans, mut equation, last) = (Vec::new(), 0, dimension - 1);
        while let Some(form) = forms.get(equation) {
            // The two equations of a silhouette share one expansion.
            let slope = form.numerator.derivative(last);
            let has_slope = match forms.get(equation + 1) {
                Some(next) => {
                    slope.scaled(&next.scale)? == next.numerator.clone().scaled(&form.scale)?
                }
                None => false,
            };
            plans.push(ShiftPlan::new(form, dimension, equation, has_slope)?);
            equation += 1 + usize::from(has_slope);
        }
        let entries: usize = plans.iter().map(|plan| plan.coefficients.len()).sum();
        Ok((entries <= tape.steps.len()).then_some(Self { plans, equations: forms.len() }))
    }

    /// For a box in doubles. `None` after an overflow.
    pub fn enclose(
        &self,
        bounds: &[AdaptiveInterval],
        order: usize,
    ) -> Result<Option<TaylorForms<'_>>> {
        let (mut centre, mut radii, mut is_point) = (Vec::new(), Vec::new(), true);
        for side in bounds.iter().map(AdaptiveInterval::interval) {
            let middle = side.middle();
            centre.push(LanePair::new([middle, middle.abs()]));
            radii.push(LanePair::from((side - Interval::point(middle)).abs_upper()));
            is_point &= side.width() == 0.0;
        }
        let mut terms = Vec::with_capacity(self.plans.iter().map(|plan| plan.picks.len()).sum());
        for plan in &self.plans {
            let (needed, mut entries) = (&plan.needed[order], plan.coefficients.clone());
            let first = if is_point { needed } else { &plan.steps };
            shift(&mut entries, first, &centre);
            let size = |entry: LanePair| {
                let [value, all] = entry.values();
                LanePair::from(value.abs() + plan.rounding * all)
            };
            let mut sizes = Vec::new();
            if !is_point {
                sizes.extend(entries.iter().map(|&entry| size(entry)));
                shift(&mut sizes, needed, &radii);
            }
            charge(8 + (first.len() + needed.len() + entries.len()) / 16, 0)?;
            for pick in plan.picks.iter().take_while(|pick| pick.variables.len() <= order) {
                let [value, _] = entries[pick.entry].values();
                let [most, _] =
                    sizes.get(pick.entry).map_or(size(entries[pick.entry]), |&s| s).values();
                if !most.is_finite() {
                    return Ok(None);
                }
                let slack = if is_point { 4.0 * f64::EPSILON } else { plan.rounding };
                let reach = Interval::point(most * (1.0 + slack)) - Interval::point(value.abs());
                let range = Interval::point(value) + Interval::about_zero(reach.high());
                terms.push((pick, range * Interval::point(pick.factor)));
            }
        }
        Ok(Some(TaylorForms { terms, equations: self.equations }))
    }
}

fn shift(entries: &mut [LanePair], steps: &[ShiftStep], by: &[LanePair]) {
    for step in steps {
        let gain = entries[usize::from(step.from)] * by[usize::from(step.variable)];
        let entry = &mut entries[usize::from(step.to)];
        *entry = *entry + gain;
    }
}

impl ShiftPlan {
    /// For one equation and, if it `has_slope`, for the next: its derivative in the last variable.
    fn new(form: &Fraction, dimension: usize, equation: usize, has_slope: bool) -> Result<Self> {
        let lowered = |monomial: &Monomial, variable: usize, by: usize| {
            let mut lower = monomial.clone();
            lower.set_exponent(variable, monomial.exponent(variable) - by);
            lower
        };
        let mut support = form.numerator.clone();
        for variable in 0..dimension {
            let mut divisors = Vec::new();
            for (monomial, _) in support.terms() {
                for by in 0..=monomial.exponent(variable) {
                    divisors.push((lowered(monomial, variable, by), 1.into()));
                }
            }
            support = MultiPoly::from_terms(divisors);
        }
        let monomials = support.terms();
        let place = |wanted: &Monomial| monomials.partition_point(|term| term.0 < *wanted);

        let mut coefficients = vec![LanePair::new([0.0, LEAST_SIZE]); monomials.len()];
        for (monomial, c) in form.numerator.terms() {
            let exact = BigRational::new_raw(c.clone(), form.scale.clone());
            let rough = AdaptiveInterval::from_rational(&exact, 0);
            coefficients[place(monomial)] =
                LanePair::new([rough.to_f64(), rough.abs_upper() + LEAST_SIZE]);
        }

        // Horner's rule, repeated. A term is rounded twice for each exponent that it loses, and once in
        // each pass until its entry is final: one more than the exponent that it keeps. The rest is
        // for the rounding of the coefficient, and of the bounds themselves.
        let (mut steps, roundings) = (Vec::new(), 2 * support.degree() + dimension + 10);
        for variable in 0..dimension {
            let degree = support.degree_in(variable);
            let mut layers = vec![Vec::new(); degree + 1];
            for (from, (monomial, _)) in monomials.iter().enumerate() {
                if let exponent @ 1.. = monomial.exponent(variable) {
                    let [to, from, variable] =
                        [place(&lowered(monomial, variable, 1)), from, variable].map(|k| k as u16);
                    layers[exponent].push(ShiftStep { to, from, variable });
                }
            }
            for pass in 1..=degree {
                crate::budget::spend(10 * monomials.len())?;
                layers[pass..].iter().rev().for_each(|layer| steps.extend_from_slice(layer));
            }
        }

        let (mut picks, mut needed, last) = (Vec::new(), Vec::new(), dimension - 1);
        for order in 0..=MAX_ORDER {
            for (entry, (monomial, _)) in monomials.iter().enumerate() {
                for slope in 0..=usize::from(has_slope).min(monomial.exponent(last)) {
                    if monomial.degree() == order + slope {
                        let mut variables = Vec::new();
                        for variable in 0..dimension {
                            variables
                                .resize(variables.len() + monomial.exponent(variable), variable);
                        }
                        variables.truncate(order);
                        let factor = if slope == 0 { 1.0 } else { monomial.exponent(last) as f64 };
                        picks.push(TaylorPick {
                            equation: equation + slope,
                            variables,
                            entry,
                            factor,
                        });
                    }
                }
            }
            let (mut is_needed, mut kept) = (vec![false; monomials.len()], Vec::new());
            picks.iter().for_each(|pick| is_needed[pick.entry] = true);
            for &step in steps.iter().rev() {
                if is_needed[usize::from(step.to)] {
                    is_needed[usize::from(step.from)] = true;
                    kept.push(step);
                }
            }
            kept.reverse();
            needed.push(kept);
        }
        Ok(Self {
            coefficients,
            steps,
            needed,
            rounding: roundings as f64 * 0.51 * f64::EPSILON,
            picks,
        })
    }
}

impl TaylorForms<'_> {
    pub fn outputs(&self) -> Vec<AdaptiveInterval> {
        let mut values = vec![AdaptiveInterval::zero(); self.equations];
        for (pick, range) in self.terms.iter().filter(|term| term.0.variables.is_empty()) {
            values[pick.equation] = AdaptiveInterval::Double(*range);
        }
        values
    }

    pub fn jacobian(&self, dimension: usize) -> Vec<Vec<AdaptiveInterval>> {
        let mut rows = vec![vec![AdaptiveInterval::zero(); dimension]; self.equations];
        for (pick, range) in &self.terms {
            if let [variable] = pick.variables[..] {
                rows[pick.equation][variable] = AdaptiveInterval::Double(*range);
            }
        }
        rows
    }

    /// The next Taylor coefficient of each equation along a path, if the path has these of orders 1,
    /// or 1 and 2, and its next is zero.
    pub fn along(&self, path: &[Vec<AdaptiveInterval>]) -> Vec<AdaptiveInterval> {
        let mut sums = vec![AdaptiveInterval::zero(); self.equations];
        for (pick, range) in &self.terms {
            let rate = |order: usize, variable: usize| path[order - 1][variable].interval();
            let square = |i, j| if i == j { rate(1, i).square() } else { rate(1, i) * rate(1, j) };
            let factor = match (&pick.variables[..], path.len()) {
                (&[i, j], 1) => square(i, j),
                (&[i, j], _) => rate(1, i) * rate(2, j) + rate(2, i) * rate(1, j),
                (&[i, j, k], 2) => square(i, j) * rate(1, k),
                _ => continue,
            };
            sums[pick.equation] = &sums[pick.equation] + &AdaptiveInterval::Double(*range * factor);
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Scope, system};
    use crate::interval::{at_precision, zip_with};
    use crate::testing::{random_dense, seeded};

    #[test]
    fn taylor_forms_hold_what_the_tape_gives_in_balls() {
        let scope =
            Scope { variables: Some(["x", "y", "z"].map(Into::into).into()), ..Scope::default() };
        seeded(12, |rng| {
            let texts = [rng.usize(4..7), 3].map(|degree| random_dense(rng, degree));
            let statements = system(&[&texts[0], &texts[1]], &scope).unwrap().statements;
            let mut tape = Tape::new(statements.iter().map(|statement| &statement.expr)).unwrap();
            if rng.bool() {
                tape.outputs[1] = tape.derivative(tape.outputs[0], 2);
            }
            let dense = DenseSystem::new(&tape, 3).unwrap().unwrap();
            for radius in [0.0, 1e-13, 1e-3, 0.5] {
                let mut vector =
                    || [(); 3].map(|()| AdaptiveInterval::from(4.0 * rng.f64() - 2.0)).to_vec();
                let (corner, path) = (vector(), [vector(), vector()]);
                let far = |at: &AdaptiveInterval| at.hull(&(at.to_f64() + radius).into());
                let forms =
                    dense.enclose(&corner.iter().map(far).collect::<Vec<_>>(), 3).unwrap().unwrap();
                let truth = tape.evaluate(&at_precision(&corner, 200)).unwrap();
                let (mut layers, zeros) = (Vec::new(), vec![AdaptiveInterval::zero(); 3]);
                let mut pairs = vec![[forms.outputs(), truth.outputs()]];
                pairs.push([forms.jacobian(3).concat(), truth.jacobian(3).unwrap().concat()]);
                for known in [1, 2] {
                    layers
                        .push(truth.layer(&layers, &at_precision(&path[known - 1], 200)).unwrap());
                    let next = truth.outputs_of(&truth.layer(&layers, &zeros).unwrap());
                    pairs.push([forms.along(&path[..known]), next]);
                }
                for [found, exact] in pairs {
                    let errors = zip_with(&found, &exact, |a, b| a - b);
                    assert!(
                        errors
                            .iter()
                            .all(|e| e.sign().is_none() && e.width() < 1e-5 + 1e8 * radius)
                    );
                }
            }
        });
    }
}
