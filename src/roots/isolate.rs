//! Real root isolation by Descartes' rule of signs, in the Bernstein basis.
//!
//! The line is cut at 0 and ±s, with s near the geometric mean of the roots' sizes. Each of the four
//! parts is the unit interval of a chart, x = ±s·t or x = ±s/t, where doubles do not overflow.
//!
//! The sources take real root isolation as given (Katsamaki, section 2.4.2).

use super::bernstein::{Bernstein, in_doubles};
use super::expansion::scaled_terms;
use super::lazy::{DOUBLES, nudge};
use super::piece::Subinterval;
use super::{IsolatedRoot, LazyPoly};
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, LanePair, precisions};
use crate::poly::BallPoly;

/// Beyond this degree, halving a whole form costs more than expanding on a short interval.
const LONGEST_FORM: usize = 1000;

/// The real roots, in increasing order, of a square-free polynomial whose first and last
/// coefficients are not zero.
pub fn isolate_real_roots(polynomial: &LazyPoly) -> Result<Vec<IsolatedRoot>> {
    let enclosure = with_certain_ends(polynomial)?;
    let mut roots = Vec::new();
    subdivide(polynomial, &enclosure, &mut |chart, piece| {
        roots.push(chart.root_in(&piece, polynomial, &enclosure)?);
        Ok(())
    })?;
    Ok(roots)
}

/// How many roots [`isolate_real_roots`] gives.
pub fn count_real_roots(polynomial: &LazyPoly) -> Result<usize> {
    let mut count = 0;
    subdivide(polynomial, &*with_certain_ends(polynomial)?, &mut |_, _| {
        count += 1;
        Ok(())
    })?;
    Ok(count)
}

fn with_certain_ends(polynomial: &LazyPoly) -> Result<std::rc::Rc<BallPoly>> {
    precisions(64, |precision| {
        let enclosure = polynomial.at(precision)?;
        let ends = [enclosure.coefficients().first(), enclosure.coefficients().last()];
        Ok(ends
            .iter()
            .flatten()
            .all(|c| c.is_accurate(2) && !c.is_zero())
            .then_some(enclosure.clone()))
    })
}

/// Visits a piece around each root, in increasing order of x.
fn subdivide(
    polynomial: &LazyPoly,
    enclosure: &BallPoly,
    visit: &mut dyn FnMut(&UnitChart, Subinterval) -> Result<()>,
) -> Result<()> {
    let degree = enclosure.degree();
    if degree == 0 {
        return Ok(());
    }
    let [first, last] = [0, degree].map(|power| enclosure.coefficients()[power].middle());
    let (scale, signs_at_scale) = cut(
        polynomial,
        (first.log2() - last.log2() + degree as i64 / 2).div_euclid(degree as i64),
    )?;
    let terms =
        in_doubles(&scaled_terms(enclosure.coefficients(), &Ball::exact(scale.clone(), 64))?);
    for (done, (negative, reciprocal)) in
        [(true, true), (true, false), (false, false), (false, true)].into_iter().enumerate()
    {
        if degree > 100 {
            budget::report("isolating roots", done, 4)?;
        }
        let chart = UnitChart { scale: if negative { -&scale } else { scale.clone() }, reciprocal };
        let at_infinity = if negative && degree % 2 == 1 { -last.sign() } else { last.sign() };
        let signs = [
            if reciprocal { at_infinity } else { first.sign() },
            signs_at_scale[usize::from(!negative)],
        ];
        let mut leaves = chart.leaves(polynomial, terms.clone(), signs)?;
        if negative != reciprocal {
            leaves.reverse();
        }
        leaves.into_iter().try_for_each(|leaf| visit(&chart, leaf))?;
    }
    Ok(())
}

/// A number s just above 2^exponent, and the signs at −s and s. It is far from round, so that
/// halving seldom lands on a rational root.
fn cut(polynomial: &LazyPoly, exponent: i64) -> Result<(Dyadic, [i8; 2])> {
    let mut attempts = 0;
    LazyPoly::persist(&mut { DOUBLES }, &mut |precision| {
        let short = Dyadic::from((1 << 14) + 59 + 58 * attempts);
        let scale = (&short + &nudge(attempts, precision)).scaled(exponent - 14);
        attempts += 1;
        let values = [polynomial.value(&-&scale, precision)?, polynomial.value(&scale, precision)?];
        Ok(values
            .iter()
            .all(Ball::excludes_zero)
            .then(|| (scale, values.map(|value| value.middle().sign()))))
    })
}

/// x = scale·t, or scale/t, for t between 0 and 1.
struct UnitChart {
    scale: Dyadic,
    reciprocal: bool,
}

impl UnitChart {
    /// A piece around each root, in increasing order of t. `terms` are those of p(|scale|·t).
    fn leaves(
        &self,
        polynomial: &LazyPoly,
        mut terms: Vec<LanePair>,
        signs: [i8; 2],
    ) -> Result<Vec<Subinterval>> {
        if self.scale.sign() < 0 {
            terms
                .iter_mut()
                .skip(1)
                .step_by(2)
                .for_each(|term| *term = *term * LanePair::new([-1.0, 1.0]));
        }
        if self.reciprocal {
            terms.reverse();
        }
        let (ends, degree) = ([Dyadic::zero(), Dyadic::from(1)], terms.len() - 1);
        let form = (degree <= LONGEST_FORM).then(|| Bernstein::new(&terms, degree)).transpose()?;
        let mut stack = vec![Subinterval::new(ends, signs, form, degree, DOUBLES)];
        let (mut leaves, mut local) = (Vec::new(), None);
        while let Some(piece) = stack.pop() {
            match piece.most_roots {
                0 => {}
                1 => leaves.push(piece),
                _ => piece.split_onto(
                    local.get_or_insert_with(|| self.pull_back(polynomial)),
                    &mut stack,
                )?,
            }
        }
        Ok(leaves)
    }

    /// The polynomial in t.
    fn pull_back(&self, polynomial: &LazyPoly) -> LazyPoly {
        let (polynomial, scale, reciprocal) =
            (polynomial.clone(), self.scale.clone(), self.reciprocal);
        LazyPoly::new(move |precision| {
            let scale = Ball::exact(scale.clone(), precision);
            let mut coefficients = scaled_terms(polynomial.at(precision)?.coefficients(), &scale)?;
            if reciprocal {
                coefficients.reverse();
            }
            Ok(Some(BallPoly::new(coefficients)))
        })
    }

    /// The root in a leaf. Its ends are mapped to x and rounded inward; a change of sign shows that
    /// they still hold the root.
    fn root_in(
        &self,
        leaf: &Subinterval,
        polynomial: &LazyPoly,
        enclosure: &BallPoly,
    ) -> Result<IsolatedRoot> {
        let depth = (leaf.high.log2() - (&leaf.high - &leaf.low).log2()) as u32;
        LazyPoly::persist(&mut { leaf.precision }, &mut |precision| {
            let mut ends = [&leaf.low, &leaf.high]
                .map(|t| self.to_x(t, enclosure, precision / 16 + 32 + depth));
            if (self.scale.sign() < 0) != self.reciprocal {
                ends.reverse();
            }
            let ends = [ends[0].high(), ends[1].low()];
            let values =
                [polynomial.value(&ends[0], precision)?, polynomial.value(&ends[1], precision)?];
            Ok(IsolatedRoot::between(polynomial, ends, values, precision))
        })
    }

    /// Encloses the x of `t`. For t = 0 it gives a bound instead, beyond which there is no root.
    fn to_x(&self, t: &Dyadic, polynomial: &BallPoly, precision: u32) -> Ball {
        if t.is_zero() {
            let coefficients = polynomial.coefficients().iter();
            let exponent = if self.reciprocal {
                root_bound(coefficients.rev())
            } else {
                -root_bound(coefficients)
            };
            return Ball::integer(self.scale.sign().into()).scaled(exponent);
        }
        if !self.reciprocal {
            return Ball::exact(&self.scale * t, precision);
        }
        let inverse = Ball::exact(t.clone(), precision).inverse().expect("t is exact and not zero");
        &inverse * &Ball::exact(self.scale.clone(), precision)
    }
}

/// An e such that every root is below 2^e in absolute value (Fujiwara), from the coefficients with
/// the leading one first.
fn root_bound<'a>(mut coefficients: impl Iterator<Item = &'a Ball>) -> i64 {
    let leading = coefficients.next().expect("the polynomial is not zero").abs_lower().log2();
    let ratios = coefficients
        .zip(1..)
        .map(|(c, k): (_, i64)| (c.abs_upper().log2() + 1 - leading).div_euclid(k) + 1);
    ratios.max().unwrap_or(0) + 1
}
