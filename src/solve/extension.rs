//! Roots of a polynomial in y whose coefficients involve other algebraic numbers.
//!
//! The generators a₁, …, aₙ each range over all the roots of their own polynomial. A linear form θ
//! that separates those tuples turns F(a, y) into a polynomial in θ and y, and the fiber solver does
//! the rest. All that is needed comes from traces, which factor over the generators.
//!
//! This is the route through one simple extension of Katsamaki, section 3.5, in place of section 3.4.
//! Its algorithms 2 and 3 are replaced by exact traces, with no random choice.

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};

use super::CommonZeros;
use super::solution::Found;
use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::number::{Ball, ComplexBall};
use crate::poly::multi::MultiPoly;
use crate::poly::{BiPoly, IntPoly, Ring};
use crate::roots::{ComplexAlgebraic, Fibration, Real, RealAlgebraic, identify, identify_complex};

/// The most tuples of complex roots that the generators may have.
const MAX_TUPLES: usize = 1024;

/// The real roots of a polynomial that is not zero, in order, and then perhaps the others.
pub fn plain_roots(polynomial: &IntPoly, complex: bool) -> Result<Vec<Found>> {
    let mut found = Vec::new();
    for (root, multiplicity) in RealAlgebraic::roots_with_multiplicities(polynomial)? {
        found.push(Found { multiplicity: Some(multiplicity), ..Found::algebraic(&[root])? });
    }
    for (factor, multiplicity) in
        if complex { polynomial.square_free_factors()? } else { Vec::new() }
    {
        for root in ComplexAlgebraic::roots(&factor)? {
            if !root.is_real()? {
                found
                    .push(Found { multiplicity: Some(multiplicity), ..Found::complex(vec![root]) });
            }
        }
    }
    Ok(found)
}

/// The roots in the last variable of `polynomial`, over each tuple of roots of `generators`, which
/// are not zero. The real ones come first, in lexicographic order.
pub fn roots_over(
    polynomial: &MultiPoly,
    generators: &[IntPoly],
    complex: bool,
) -> Result<Vec<Found>> {
    let generators: Vec<_> =
        generators.iter().map(IntPoly::square_free_part).collect::<Result<_>>()?;
    let tuples = generators
        .iter()
        .fold(1usize, |product, generator| product.saturating_mul(generator.degree()));
    if tuples > MAX_TUPLES {
        return Err(Error::limit(format!(
            "the generators may have at most {MAX_TUPLES} tuples of roots"
        )));
    }
    if tuples == 0 {
        return Ok(Vec::new());
    }
    let form = SeparatingForm::new(generators, tuples)?;
    let flattened = form.substitute(polynomial)?;
    let mut found = form.real_roots(flattened.clone())?;
    if complex {
        let equations = vec![BiPoly::constant(form.polynomial.clone()), flattened];
        let CommonZeros::Finite(system) = CommonZeros::of(equations)? else {
            return Err(vanishes());
        };
        found.extend(form.with_generators(system.nonreal_solutions()?)?);
    }
    Ok(found)
}

fn vanishes() -> Error {
    Error::new(
        ErrorCode::InfiniteSolutions,
        "the polynomial is zero over some roots of the generators",
    )
}

/// θ = Σ weightᵢ · bᵢ, where bᵢ is aᵢ times its polynomial's leading coefficient: an algebraic
/// integer.
struct SeparatingForm {
    generators: Vec<IntPoly>,
    weights: Vec<BigInt>,
    tuples: usize,
    /// ∏ (T − θ) over the tuples. It is square-free.
    polynomial: IntPoly,
}

impl SeparatingForm {
    fn new(generators: Vec<IntPoly>, tuples: usize) -> Result<Self> {
        let mut form =
            Self { generators, weights: Vec::new(), tuples, polynomial: IntPoly::zero() };
        // Two tuples agree for fewer values of the base than there are generators.
        let mut base = 1u32;
        loop {
            form.weights =
                (0..form.generators.len()).map(|i| Pow::pow(BigInt::from(base), i)).collect();
            form.polynomial = from_power_sums(&form.traces(&[])?)?;
            if form.polynomial.gcd(&form.polynomial.derivative())?.degree() == 0 {
                return Ok(form);
            }
            base += 1 + base / 2;
        }
    }

    /// Σ θᵏ · ∏ bᵢ^exponentᵢ over the tuples, for k from 0 to their number: by the binomial theorem,
    /// one generator at a time.
    fn traces(&self, exponents: &[u16]) -> Result<Vec<BigInt>> {
        let mut traces: Vec<_> =
            (0..=self.tuples).map(|k| BigInt::from(u8::from(k == 0))).collect();
        for (index, (generator, weight)) in self.generators.iter().zip(&self.weights).enumerate() {
            let exponent = exponents.get(index).map_or(0, |&exponent| exponent.into());
            let powers = std::iter::successors(Some(BigInt::one()), |power| Some(power * weight));
            let own: Vec<_> = power_sums(generator, exponent + self.tuples)?[exponent..]
                .iter()
                .zip(powers)
                .map(|(sum, power)| sum * power)
                .collect();
            for k in (0..=self.tuples).rev() {
                budget::spend((k + 1).saturating_mul(own[k].words() * traces[k].words()))?;
                let (mut sum, mut binomial) = (BigInt::zero(), BigInt::one());
                for j in 0..=k {
                    sum += &traces[j] * &own[k - j] * &binomial;
                    binomial = binomial * (k - j) / (j + 1);
                }
                traces[k] = sum;
            }
        }
        Ok(traces)
    }

    /// A polynomial in θ and y that, at each tuple, is a multiple of F(a, y) by a factor other than
    /// zero. A monomial M becomes Σ M(a) · f(T)/(T − θ(a)), which is M · f′ at each θ.
    fn substitute(&self, polynomial: &MultiPoly) -> Result<BiPoly> {
        let count = self.generators.len();
        let degrees: Vec<_> = (0..count).map(|i| polynomial.degree_in(i)).collect();
        let mut sums = vec![IntPoly::zero(); polynomial.degree_in(count) + 1];
        for (monomial, c) in polynomial.terms() {
            let clear = |(i, generator): (usize, &IntPoly)| {
                Pow::pow(generator.leading(), degrees[i] - monomial.exponent(i))
            };
            let factor = self
                .generators
                .iter()
                .enumerate()
                .map(clear)
                .fold(c.clone(), |product, power| product * power);
            let traces = IntPoly::new(self.traces(monomial.exponents())?);
            sums[monomial.exponent(count)].accumulate(&traces.scaled(&factor), false);
        }
        // 1/(T − θ) = Σ θᵏ/T^(k + 1), and only the polynomial part of the product with f survives.
        let numerator = |sum: &IntPoly| {
            budget::poll()?;
            Ok((&self.polynomial * &sum.reversed(self.tuples)).slice(self.tuples + 1..usize::MAX))
        };
        Ok(BiPoly::new(sums.iter().map(numerator).collect::<Result<_>>()?))
    }

    /// The multiples of the aᵢ that add up to θ.
    fn multipliers(&self) -> impl Iterator<Item = Ball> {
        self.generators
            .iter()
            .zip(&self.weights)
            .map(|(generator, weight)| Ball::exact((&(generator.leading() * weight)).into(), 0))
    }

    fn real_roots(&self, flattened: BiPoly) -> Result<Vec<Found>> {
        let (content, curve) = (flattened.content_x()?, Fibration::new(flattened));
        let thetas = RealAlgebraic::roots_of_square_free(&self.polynomial)?;
        let candidates: Vec<_> = thetas.iter().map(|theta| theta as &dyn Real).collect();
        let mut found = Vec::new();
        for (done, tuple) in
            product(self.generators.iter().map(RealAlgebraic::roots_of_square_free))?
                .iter()
                .enumerate()
        {
            budget::report("solving fibers", done, thetas.len())?;
            let sum = |bits| {
                tuple
                    .iter()
                    .zip(self.multipliers())
                    .try_fold(Ball::zero(), |sum, (a, multiplier)| {
                        Ok(sum.plus_product(&a.ball(bits)?, &multiplier))
                    })
            };
            let theta = &thetas[identify(&candidates, &|bits| sum(bits).map(Some))?];
            if theta.is_root_of(&content)? {
                return Err(vanishes());
            }
            let base = Found::algebraic(tuple)?;
            for point in curve.fiber(theta)?.points {
                let root = Found::at(&point)?;
                // θ separates, so it is rational exactly when its whole tuple is.
                let exact = base
                    .exact
                    .clone()
                    .zip(root.exact)
                    .map(|(base, root)| [&base[..], &root[1..]].concat());
                let real = [&base.real[..], &root.real[1..]].concat();
                found.push(Found {
                    exact,
                    multiplicity: Some(point.multiplicity_in_fiber()?),
                    ..Found::real(real)
                });
            }
        }
        Ok(found)
    }

    /// Puts the tuple in the place of θ, in solutions (θ, y) that are not real.
    fn with_generators(&self, solutions: Vec<Found>) -> Result<Vec<Found>> {
        let tuples = product(self.generators.iter().map(ComplexAlgebraic::roots))?;
        let theta_of = |index: usize, bits| {
            let mut terms = tuples[index].iter().zip(self.multipliers());
            terms.try_fold(ComplexBall::from_real(&Ball::zero()), |sum, (a, multiplier)| {
                Ok(sum.plus_product(&a.disc(bits)?, &ComplexBall::from_real(&multiplier)))
            })
        };
        let expand = |solution: Found| {
            let index = identify_complex(tuples.len(), &theta_of, &|bits| {
                solution.complex[0].disc(bits).map(Some)
            })?;
            Ok(Found {
                multiplicity: solution.multiplicity,
                ..Found::complex([&tuples[index][..], &solution.complex[1..]].concat())
            })
        };
        solutions.into_iter().map(expand).collect()
    }
}

/// Every way to choose one from each list, in lexicographic order.
fn product<T: Clone>(mut lists: impl Iterator<Item = Result<Vec<T>>>) -> Result<Vec<Vec<T>>> {
    lists.try_fold(vec![Vec::new()], |tuples, list| {
        let list = list?;
        Ok(tuples
            .iter()
            .flat_map(|tuple| {
                list.iter().map(move |item| [tuple, std::slice::from_ref(item)].concat())
            })
            .collect())
    })
}

/// Σ (c·a)ᵏ over the roots a, for k from 0 to `last`, with c the leading coefficient (Newton).
fn power_sums(polynomial: &IntPoly, last: usize) -> Result<Vec<BigInt>> {
    let (degree, leading) = (polynomial.degree(), polynomial.leading());
    // The coefficients below the leading one, from the top, of the monic polynomial of c·a.
    let monic: Vec<_> = (1..=degree)
        .map(|i| polynomial.coefficient(degree - i) * Pow::pow(&leading, i - 1))
        .collect();
    let mut sums = vec![BigInt::from(degree)];
    for k in 1..=last {
        budget::spend(degree.saturating_mul(sums[k - 1].words() * leading.words()))?;
        let earlier: BigInt =
            monic.iter().zip(sums[1..].iter().rev()).map(|(c, sum)| c * sum).sum();
        sums.push(-earlier - monic.get(k - 1).map_or_else(BigInt::zero, |c| c * k));
    }
    Ok(sums)
}

/// The monic polynomial whose roots, algebraic integers, have these power sums (Newton).
fn from_power_sums(sums: &[BigInt]) -> Result<IntPoly> {
    let mut from_top = vec![BigInt::one()];
    for k in 1..sums.len() {
        budget::spend(k.saturating_mul(sums[k].words().pow(2)))?;
        let total: BigInt = from_top.iter().rev().zip(&sums[1..]).map(|(c, sum)| c * sum).sum();
        from_top.push(-total / k);
    }
    from_top.reverse();
    Ok(IntPoly::new(from_top))
}
