//! Eliminating radicals, and differentiating through them.

use super::tower::{FIRST, Requirement, SPARE, Tower};
use crate::error::Result;
use crate::poly::BiPoly;
use crate::poly::multi::MultiPoly;

/// A sign for each absolute value that is always defined, as its variable and that sign. With the
/// signs that the arguments have somewhere, k such values cost far fewer than 2^k conjugates.
pub type Case = [(usize, i8)];

impl Tower {
    /// The product of `element` over the conjugates of the radical `variable`, which is its last.
    pub(super) fn norm_over(&self, element: &MultiPoly, variable: usize) -> Result<MultiPoly> {
        let radical = &self.radicals[variable - FIRST];
        if radical.index == 2 {
            let (b, a) = element.clone().div_rem_power(variable, 1);
            return self.reduced(
                a.times(&a)?.plus(self.product(&b, &b)?.times(&radical.power)?.negated()),
            );
        }
        // Newton's identities. The trace of an element is the index times its part free of w.
        let (mut power, mut traces) = (MultiPoly::constant(1), Vec::new());
        // The elementary symmetric functions of the conjugates; the last of them is the product.
        let (mut symmetric, mut latest) = (Vec::new(), MultiPoly::constant(1));
        for k in 1..=radical.index {
            power = self.product(&power, element)?;
            let trace = power.clone().div_rem_power(variable, 1).1.scaled(&radical.index.into())?;
            traces.push(if k % 2 == 1 { trace } else { trace.negated() });
            symmetric.push(latest);
            let mut sum = MultiPoly::default();
            for (trace, lower) in traces.iter().zip(symmetric.iter().rev()) {
                sum = sum.plus(self.product(trace, lower)?);
            }
            latest = sum.divided_by(&k.into());
        }
        Ok(latest)
    }

    /// `element` with the absolute value `variable` replaced by `sign` times its argument.
    pub(super) fn without_absolute(
        &self,
        element: MultiPoly,
        variable: usize,
        sign: i8,
    ) -> Result<MultiPoly> {
        let (b, a) = element.div_rem_power(variable, 1);
        let value = self.radicals[variable - FIRST].argument().clone().scaled(&sign.into())?;
        Ok(a.plus(self.product(&b, &value)?))
    }

    pub(super) fn norm(&self, mut element: MultiPoly, case: &Case) -> Result<MultiPoly> {
        while element.variable_count() > FIRST {
            let last = element.variable_count() - 1;
            element = match case.iter().find(|(variable, _)| *variable == last) {
                Some(&(_, sign)) => self.without_absolute(element, last, sign)?,
                None => self.norm_over(&element, last)?,
            };
        }
        Ok(element)
    }

    /// The absolute values with no varying root inside them, which are defined everywhere.
    pub(super) fn plain_absolutes(&self) -> impl Iterator<Item = usize> {
        (FIRST..FIRST + self.radicals.len()).filter(|&variable| {
            let inner = self.varying_radicals(&MultiPoly::variable(variable));
            !inner.is_empty() && inner.iter().all(|v| self.radicals[v - FIRST].absolute.is_some())
        })
    }

    /// Polynomials off whose zeros the [`Case`] does not change.
    pub fn case_borders(&self) -> Result<Vec<BiPoly>> {
        self.plain_absolutes()
            .map(|v| self.cleared(self.radicals[v - FIRST].argument(), &[]))
            .collect()
    }

    /// A polynomial, not zero, that vanishes wherever `element` can start or stop being zero
    /// while `case` holds.
    ///
    /// It is the norm, unless some conjugates vanish identically. Then it is the product of the
    /// others: the lowest coefficient of the norm of `element` + z.
    pub fn cleared(&self, element: &MultiPoly, case: &Case) -> Result<BiPoly> {
        let mut norm = self.norm(element.clone(), case)?;
        if norm.is_zero() {
            let mut rest = self.norm(element.clone().plus(MultiPoly::variable(SPARE)), case)?;
            while norm.is_zero() {
                (rest, norm) = rest.div_rem_power(SPARE, 1);
            }
        }
        Ok(norm.to_bi_poly())
    }

    /// The arguments of the roots and absolute values that vary. Off their zeros and those of the
    /// divisors, every expression of the tower is, locally, either analytic or undefined.
    pub fn radicands(&self) -> impl Iterator<Item = &MultiPoly> {
        self.radicals.iter().filter(|radical| radical.varies).map(|radical| radical.argument())
    }

    /// The divisors that vary.
    pub fn divisors(&self) -> impl Iterator<Item = &MultiPoly> {
        self.requirements.iter().filter_map(|requirement| match requirement {
            Requirement::NotZero(divisor) => Some(divisor),
            Requirement::NotNegative(_) => None,
        })
    }

    /// A polynomial on whose complex zeros each term of `element` vanishes, for every choice of the
    /// roots. It is `element` itself if that has no roots.
    pub fn polynomial_factor(&self, element: &MultiPoly) -> Result<BiPoly> {
        if element.variable_count() <= FIRST {
            return Ok(element.to_bi_poly());
        }
        let last = element.variable_count() - 1;
        let (multiple, rest) = element.clone().div_rem_power(last, 1);
        let radicand = self.polynomial_factor(self.radicals[last - FIRST].argument())?;
        (&self.polynomial_factor(&multiple)? * &radicand).gcd(&self.polynomial_factor(&rest)?)
    }

    /// A polynomial that vanishes on every branch along which `element` vanishes more than once.
    pub fn repeated_part(&self, element: &MultiPoly) -> Result<BiPoly> {
        let slope = self.derivative(element, 1, &self.varying_radicals(element))?;
        self.cleared(element, &[])?.gcd(&self.cleared(&slope, &[])?)
    }

    /// The radicals that depend on x or y and that `element` depends on, as variables, in order.
    pub(super) fn varying_radicals(&self, element: &MultiPoly) -> Vec<usize> {
        let mut is_used = vec![false; FIRST + self.radicals.len()];
        element.variables().into_iter().for_each(|variable| is_used[variable] = true);
        for (index, radical) in self.radicals.iter().enumerate().rev() {
            if is_used[FIRST + index] {
                radical
                    .argument()
                    .variables()
                    .into_iter()
                    .for_each(|variable| is_used[variable] = true);
            }
        }
        (FIRST..is_used.len()).filter(|&v| is_used[v] && self.radicals[v - FIRST].varies).collect()
    }

    /// The derivative of `element` along `axis`, times a factor that is the same for every element
    /// and is not zero where none of `radicals` is.
    pub(super) fn derivative(
        &self,
        element: &MultiPoly,
        axis: usize,
        radicals: &[usize],
    ) -> Result<MultiPoly> {
        let mut rates = vec![(axis, MultiPoly::constant(1))];
        for &variable in radicals {
            // From wⁿ = R, w′ = w·R′/(nR); from w = |A|, w′ = w·A′/A.
            let radical = &self.radicals[variable - FIRST];
            let own = self.product(
                &self.chain_rule(radical.argument(), &rates)?,
                &MultiPoly::variable(variable),
            )?;
            let index = if radical.absolute.is_some() { 1 } else { radical.index };
            let factor = radical.argument().clone().scaled(&index.into())?;
            for (_, rate) in &mut rates {
                *rate = self.product(rate, &factor)?;
            }
            rates.push((variable, own));
        }
        self.chain_rule(element, &rates)
    }

    fn chain_rule(&self, element: &MultiPoly, rates: &[(usize, MultiPoly)]) -> Result<MultiPoly> {
        rates.iter().try_fold(MultiPoly::default(), |sum, (variable, rate)| {
            Ok(sum.plus(self.product(&element.derivative(*variable), rate)?))
        })
    }
}
