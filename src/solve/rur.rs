//! Rational univariate representations, in Rouillier's normal form.
//!
//! After a shear by a separating form, each fiber holds one solution, whose y the triangular
//! decomposition gives as a quotient of subresultant coefficients. That quotient is brought to normal
//! form modulo primes; a bound on the size of the result proves the lift.
//!
//! The form is that of Bouzidi 2015, definition 20, and the route is Pouget's algorithm 6. The search
//! for a separating form (Pouget, algorithms 3 to 5; Bouzidi 2015, algorithms 2 to 4) is replaced:
//! small forms are screened modulo one prime, and the decomposition then proves that one separates.

use num_bigint::BigInt;
use num_traits::Pow;
use serde::Serialize;

use super::solution::as_strings;
use super::triangular::{Triangle, decompose};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{CrtAccumulator, Dyadic, Field, Magnitude, fields, gcd, sign_of};
use crate::poly::{BiPoly, IntPoly, Ring, modular};

/// All the complex solutions of a system, as the roots of polynomials in T = x + a·y.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Rur {
    /// T takes a different value at each solution.
    pub a: i64,
    /// Each solution belongs to exactly one.
    pub components: Vec<RurComponent>,
}

/// At each root of f there is the solution x = fx/f1, y = fy/f1. Coefficients come constant term
/// first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RurComponent {
    /// Square-free.
    #[serde(serialize_with = "as_strings")]
    #[cfg_attr(test, schemars(with = "Vec<String>"))]
    pub f: Vec<BigInt>,
    /// The derivative of f.
    #[serde(serialize_with = "as_strings")]
    #[cfg_attr(test, schemars(with = "Vec<String>"))]
    pub f1: Vec<BigInt>,
    /// Of lower degree than f.
    #[serde(serialize_with = "as_strings")]
    #[cfg_attr(test, schemars(with = "Vec<String>"))]
    pub fx: Vec<BigInt>,
    /// Of lower degree than f.
    #[serde(serialize_with = "as_strings")]
    #[cfg_attr(test, schemars(with = "Vec<String>"))]
    pub fy: Vec<BigInt>,
    /// The intersection multiplicity of each of these solutions; 1 with more than two equations.
    pub multiplicity: usize,
}

/// A polynomial, and whether the solutions that are kept are those at which it vanishes.
pub type ZeroCondition = (BiPoly, bool);

/// The RUR of two coprime polynomials or, with `others`, of the radical of them all. The `conditions`
/// split it (Bouzidi 2015, section 5.3), and leave the multiplicities as they are.
pub fn rur(pair: [&BiPoly; 2], others: &[BiPoly], conditions: &[ZeroCondition]) -> Result<Rur> {
    if pair.iter().any(|p| p.total_degree() == 0) {
        return Ok(Rur { a: 0, components: Vec::new() });
    }
    // 0, 1, −1, 2, …: all but finitely many separate, and those pass the test modulo most primes.
    let slopes = (1..).map(|k: i64| if k % 2 == 0 { k / 2 } else { -(k / 2) });
    for (a, field) in slopes.zip(fields()) {
        budget::poll()?;
        if let Some(sheared) = Sheared::new(pair, a)?
            && sheared.seems_separated(pair, field)?
            && let Some(components) = sheared.components(others, conditions)?
        {
            return Ok(Rur { a, components });
        }
    }
    Err(Error::limit("no separating form was found"))
}

/// The pair in the coordinates (T, y). The degree of p in y is its total degree, so no solution
/// escapes to infinity, and the resultant's multiplicities are sums of intersection multiplicities.
struct Sheared {
    a: i64,
    p: BiPoly,
    q: BiPoly,
}

impl Sheared {
    fn new(pair: [&BiPoly; 2], a: i64) -> Result<Option<Self>> {
        let (p, q) = (pair[0].sheared(a)?, pair[1].sheared(a)?);
        let is_full = |p: &BiPoly| p.degree() == p.total_degree();
        Ok(if is_full(&p) {
            Some(Self { a, p, q })
        } else {
            is_full(&q).then_some(Self { a, p: q, q: p })
        })
    }

    /// A quick guess: modulo one prime, a pseudo-random form, which almost surely separates, tells
    /// no more solutions apart than this one.
    fn seems_separated(&self, pair: [&BiPoly; 2], field: Field) -> Result<bool> {
        let Some((distinct, total)) = self.count_roots(field)? else { return Ok(true) };
        if distinct == total {
            return Ok(true);
        }
        let scattered = Self::new(pair, i64::from(field.prime().wrapping_mul(0x9E37_79B1) >> 10))?;
        let most = scattered.map(|other| other.count_roots(field)).transpose()?.flatten();
        Ok(most.is_none_or(|(most, _)| distinct >= most))
    }

    /// The distinct roots of the resultant's image, and all of them.
    fn count_roots(&self, field: Field) -> Result<Option<(usize, usize)>> {
        let Some(image) =
            self.p.resultant_modulo(&self.q, field)?.filter(|image| !image.is_empty())
        else {
            return Ok(None);
        };
        let repeated = modular::gcd(field, image.clone(), modular::derivative(field, &image))?;
        Ok(Some((image.len() - repeated.len(), image.len() - 1)))
    }

    /// `None` if T turns out not to separate.
    fn components(
        &self,
        others: &[BiPoly],
        conditions: &[ZeroCondition],
    ) -> Result<Option<Vec<RurComponent>>> {
        let resultant = self.p.resultant(&self.q)?;
        let factors = resultant.square_free_factors()?;
        let product = factors.iter().fold(IntPoly::one(), |product, (factor, _)| &product * factor);
        let triangles = decompose(product, &self.p, &self.q)?;
        for triangle in &triangles {
            if !has_one_root_in_each_fiber(triangle)? {
                return Ok(None);
            }
        }
        // The resultant for a variable slope, taken at a, gives q its total degree in y.
        let leading = resultant.leading()
            * Pow::pow(self.p.leading().leading(), self.q.total_degree() - self.q.degree());
        let mut components = Vec::new();
        for triangle in &triangles {
            let parts = if !others.is_empty() {
                vec![(self.common_part(triangle.x.clone(), others)?, 1)]
            } else if triangles.len() == 1 {
                factors.clone()
            } else {
                factors
                    .iter()
                    .map(|(factor, multiplicity)| Ok((factor.gcd(&triangle.x)?, *multiplicity)))
                    .collect::<Result<_>>()?
            };
            for (mut f, multiplicity) in parts {
                for (polynomial, vanishes) in conditions {
                    let zeros = self.common_part(f.clone(), std::slice::from_ref(polynomial))?;
                    f = if *vanishes { zeros } else { f.cofactors(&zeros)?.first };
                }
                if f.degree() == 0 {
                    continue;
                }
                components.push(self.normal_form(
                    &f.primitive()?,
                    &leading,
                    &triangle.y,
                    multiplicity,
                )?);
            }
        }
        Ok(Some(components))
    }

    /// The factor of f over whose roots the other equations hold too. The product of q + λ·e over
    /// the roots of p has degree at most deg p in λ, and vanishes for all λ only at a common root.
    fn common_part(&self, mut f: IntPoly, others: &[BiPoly]) -> Result<IntPoly> {
        for equation in others {
            let (equation, mut combination) = (equation.sheared(self.a)?, self.q.clone());
            for _ in 0..self.p.degree() {
                if f.degree() > 0 {
                    combination = &combination + &equation;
                    f = f.gcd(&self.p.resultant(&combination)?)?;
                }
            }
        }
        Ok(f)
    }

    /// With c the `leading` coefficient of that resultant, g = c · Σ yᵢ · ∏ (T − tⱼ), over j ≠ i,
    /// has integer coefficients by Gauss's lemma, and y = g/F′ where F is f scaled to lead with c.
    fn normal_form(
        &self,
        f: &IntPoly,
        leading: &BigInt,
        gcd_in_fiber: &BiPoly,
        multiplicity: usize,
    ) -> Result<RurComponent> {
        let f = f.scaled(&(leading / f.leading()));
        let k = gcd_in_fiber.degree();
        let fraction =
            [-&gcd_in_fiber.coefficient(k - 1), gcd_in_fiber.leading().scaled(&k.into())];
        // Fujiwara's bound on p gives |y| ≤ 2·‖p‖·max(1, |t|), and the coefficients of F/(T − t) are
        // at most ‖F‖ / max(1, |t|).
        let norm =
            self.p.terms().fold(Magnitude::ZERO, |sum, (.., c)| sum + Dyadic::from(c).abs_upper());
        let bound = f.norm() * norm * Magnitude::new(f.degree() as f64, 1);
        let mut accumulator = CrtAccumulator::new(f.degree());
        for (done, field) in fields().enumerate() {
            budget::report("reducing", done, done.max(bound.log2() as usize / 25 + 1))?;
            if !accumulator.determines(bound) {
                if let Some(image) = numerator_image(field, &f, &fraction)? {
                    accumulator.push(field, &image)?;
                }
            } else if field.residue(&f.leading()) != 0.0 {
                let lifted = IntPoly::new(accumulator.integers()?);
                check_numerator(field, &f, &fraction, &lifted)?;
                return self.component(&f, &lifted, multiplicity);
            }
        }
        Err(Error::limit("the representation has too many digits"))
    }

    fn component(&self, f: &IntPoly, fy: &IntPoly, multiplicity: usize) -> Result<RurComponent> {
        let common = fy.coefficients().iter().fold(f.content()?, |common, c| gcd(&common, c))
            * sign_of(&f.leading());
        let (f, fy) = (f.div_coefficient(common.clone())?, fy.div_coefficient(common)?);
        let f1 = f.derivative();
        // x = T − a·y, and T·f′ − n·f is T·f′ reduced modulo f.
        let fx = &(&f1.shifted(1) - &f.scaled(&f.degree().into())) - &fy.scaled(&self.a.into());
        let [f, f1, fx, fy] =
            [f, f1, fx, fy].map(|p| (0..=p.degree()).map(|power| p.coefficient(power)).collect());
        Ok(RurComponent { f, f1, fx, fy, multiplicity })
    }
}

/// A guard on a lift, at a spare prime that keeps the degree of f: f must divide
/// `lifted` · denominator − f′ · numerator.
fn check_numerator(
    field: Field,
    f: &IntPoly,
    fraction: &[IntPoly; 2],
    lifted: &IntPoly,
) -> Result<()> {
    let [modulus, numerator, denominator, lifted] =
        [f, &fraction[0], &fraction[1], lifted].map(|p| modular::image(field, p));
    let mut rest = modular::multiply(field, &lifted, &denominator)?;
    let wanted = modular::multiply(field, &modular::derivative(field, &modulus), &numerator)?;
    rest.resize(rest.len().max(wanted.len()), 0.0);
    field.add_multiple(&mut rest, &wanted, -1.0);
    modular::divide(field, &mut rest, &modulus)?;
    if rest.is_empty() {
        return Ok(());
    }
    Err(Error::internal("a lifted representation is wrong modulo a spare prime"))
}

/// f′ · numerator/denominator modulo f, or `None` for a prime where that is not defined.
fn numerator_image(field: Field, f: &IntPoly, fraction: &[IntPoly; 2]) -> Result<Option<Vec<f64>>> {
    let modulus = modular::image(field, f);
    if modulus.len() <= f.degree() {
        return Ok(None);
    }
    let [numerator, denominator] = fraction.each_ref().map(|p| modular::image(field, p));
    let mut product = modular::multiply(field, &modular::derivative(field, &modulus), &numerator)?;
    modular::divide(field, &mut product, &modulus)?;
    let Some(inverse) = modular::inverse(field, denominator, &modulus)? else { return Ok(None) };
    let mut product = modular::multiply(field, &product, &inverse)?;
    modular::divide(field, &mut product, &modulus)?;
    Ok(Some(product))
}

/// Whether Σ sⱼ·yʲ is sₖ·(y − β)ᵏ over each root: neighbouring coefficients are then in known ratios.
fn has_one_root_in_each_fiber(Triangle { x, y }: &Triangle) -> Result<bool> {
    let (s, k) = (y.coefficients(), y.degree());
    for j in 0..k - 1 {
        budget::poll()?;
        let excess = &(&s[j] * &s[k]).scaled(&(k * (k - j)).into())
            - &(&s[j + 1] * &s[k - 1]).scaled(&(j + 1).into());
        if excess.checked_div(x)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_numerator_fails_its_check() {
        // Modulo f = T² − 2, f′ · (T + 1)/T is 2T + 2.
        let [f, above, below] = [&[-2, 0, 1][..], &[1, 1], &[0, 1]].map(IntPoly::from_small);
        let (field, fraction) = (fields().next().unwrap(), [above, below]);
        let check = |lifted| check_numerator(field, &f, &fraction, &IntPoly::from_small(lifted));
        assert_eq!(check(&[2, 2]), Ok(()));
        assert_eq!(check(&[3, 2]).unwrap_err().code(), crate::ErrorCode::Internal);
    }
}
