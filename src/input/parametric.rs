//! Parametric curves, as read and as quotients of polynomials.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::expand::{Atoms, Fraction, NoAtoms};
use super::half_angle::{Angle, HalfAngle, Turns};
use crate::error::{Error, ErrorCode, Result};
use crate::input::text::assemble::Ends;
use crate::input::text::names::Scope;
use crate::parse::{Expr, Function, Node};
use crate::poly::IntPoly;
use crate::poly::multi::MultiPoly;

/// A curve traced by one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Parametric {
    /// Two or more, in variable 0. A polar curve is (r cos θ, r sin θ).
    pub coordinates: Vec<Expr>,
    /// Closed intervals with constant ends, of which `None` is infinite. Default: the whole line.
    pub domain: Option<Vec<[Option<Expr>; 2]>>,
}

/// A curve whose coordinates are rational functions.
#[derive(Clone, Debug)]
pub struct RationalCurve {
    /// The numerator and denominator of each. They may share factors. No denominator is zero.
    pub coordinates: Vec<(IntPoly, IntPoly)>,
    /// Closed intervals, low end first, which may overlap. Default: the whole line and infinity.
    pub domain: Option<Vec<[End; 2]>>,
    /// Present when the variable is the tangent of half an angle that was typed.
    pub angle: Option<Angle>,
}

/// One end of an interval of parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum End {
    /// Minus infinity at the low end and plus infinity at the high. The limit there is included.
    Infinite,
    /// Both ends of an interval that is infinity alone: the half turn of an angle.
    OnlyInfinity,
    /// A rational number.
    Rational(BigRational),
    /// A real algebraic number.
    Root {
        /// Square-free.
        polynomial: IntPoly,
        /// Which of its real roots, counting up from 0.
        index: usize,
    },
}

impl Parametric {
    /// Keeps only the parameters that also lie in one of `ranges`, whose ends are constants such
    /// as "-1/2", "pi/3" or "Infinity".
    pub fn restrict(&mut self, ranges: &[[impl AsRef<str>; 2]], scope: &Scope) -> Result<()> {
        let mut domain = Vec::new();
        for [low, high] in ranges {
            let range = [read_end(low.as_ref(), "-", scope)?, read_end(high.as_ref(), "", scope)?];
            if is_reversed(&range)? {
                return Err(Error::invalid("a range of the domain has its high end first"));
            }
            for typed in self.domain.as_deref().unwrap_or(&[[None, None]]) {
                let common = [
                    tighter(&range[0], &typed[0], Ordering::Greater)?,
                    tighter(&range[1], &typed[1], Ordering::Less)?,
                ];
                domain.extend((!is_reversed(&common)?).then_some(common));
            }
        }
        if domain.is_empty() {
            return Err(Error::invalid("the domain is empty"));
        }
        self.domain = Some(domain);
        Ok(())
    }

    /// The same curve with rational coordinates. Sines and cosines of rational multiples of the
    /// parameter become so under the half-angle substitution.
    ///
    /// Anything else gives an `unsupported` error that names the coordinate or the end at fault.
    pub fn rational(&self) -> Result<RationalCurve> {
        for range in self.domain.iter().flatten() {
            if is_reversed(range)? {
                let position = range[0].as_ref().map_or(0, |low| low.position);
                return Err(Error::invalid("the range has its high end first").at(position));
            }
        }
        let mut substitution = HalfAngle::for_coordinates(&self.coordinates)?;
        let mut coordinates = Vec::new();
        for (index, expr) in self.coordinates.iter().enumerate() {
            let fraction = expr.expand(&mut substitution).map_err(|e| in_coordinate(index, e))?;
            coordinates
                .push((fraction.numerator.to_int_poly(), fraction.denominator()?.to_int_poly()));
        }
        let ranges = self.domain.as_deref();
        let (domain, angle) = match substitution.angle() {
            Some(mut angle) => {
                (ranges.map(|r| angle.restrict(r)).transpose()?.flatten(), Some(angle))
            }
            None => (ranges.map(algebraic_domain).transpose()?, None),
        };
        Ok(RationalCurve { coordinates, domain, angle })
    }
}

pub(super) fn in_coordinate(index: usize, error: Error) -> Error {
    let axis = [" (x)", " (y)", " (z)"].get(index).unwrap_or(&"");
    let name = format!("coordinate {}{axis}", index + 1);
    match error.position() {
        Some(position) => Error::new(error.code(), format!("in {name}, {error}")).at(position),
        None => error,
    }
}

/// Reads an end of the `domain` option, which is infinite if it is `sign` and a word for that.
fn read_end(text: &str, sign: &str, scope: &Scope) -> Result<Option<Expr>> {
    let word = text.trim().trim_start_matches('+').strip_prefix(sign).unwrap_or("");
    if ["infinity", "inf", "∞"].iter().any(|infinity| infinity.eq_ignore_ascii_case(word)) {
        return Ok(None);
    }
    super::constant(text, scope).map(Some).map_err(|error| {
        let code =
            if error.code() == ErrorCode::Syntax { ErrorCode::Invalid } else { error.code() };
        Error::new(code, format!("in the domain, {error}"))
    })
}

/// Whichever end compares with the other as `wanted`. A finite end is tighter than an infinite.
fn tighter(a: &Option<Expr>, b: &Option<Expr>, wanted: Ordering) -> Result<Option<Expr>> {
    let (Some(first), Some(second)) = (a, b) else { return Ok(a.clone().or(b.clone())) };
    let unordered =
        || Error::unsupported("the range in the text cannot be compared with the domain");
    Ok(if compare(first, second)?.ok_or_else(unordered)? == wanted { a.clone() } else { b.clone() })
}

fn is_reversed(range: &Ends) -> Result<bool> {
    let [Some(low), Some(high)] = range else { return Ok(false) };
    Ok(compare(low, high)? == Some(Ordering::Greater))
}

/// The order of two constants, if their difference is a + bπ or a + b√c.
fn compare(a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    let difference = Node::Sum(vec![a.clone(), b.clone().negated()]).at(a.position);
    Ok(match Turns::of(&difference)? {
        Some(turns) => turns.sign(),
        None => Surd::of(&difference)?.map(|surd| surd.sign()),
    })
}

fn algebraic_domain(ranges: &[Ends]) -> Result<Vec<[End; 2]>> {
    let refusal = |expr: &Expr| {
        let message = format!(
            "the range cannot end at {}: here its ends must be rational, or hold one square root",
            expr.to_text(&[])
        );
        Error::unsupported(message).at(expr.position)
    };
    let end = |end: &Option<Expr>| match end {
        Some(expr) => Surd::of(expr)?.map(Surd::into_end).ok_or_else(|| refusal(expr)),
        None => Ok(End::Infinite),
    };
    let range = |ends: &Ends| match ends {
        [Some(low), Some(high)] if compare(low, high)?.is_none() => Err(refusal(high)),
        [low, high] => Ok([end(low)?, end(high)?]),
    };
    ranges.iter().map(range).collect()
}

/// The number `rational + coefficient * sqrt(radicand)`.
#[derive(Default)]
struct Surd {
    rational: BigRational,
    coefficient: BigRational,
    radicand: BigRational,
}

/// Makes one square root of a positive rational the variable.
impl Atoms for Surd {
    fn atom(&mut self, expr: &Expr) -> Result<Fraction> {
        if let Node::Call(Function::Sqrt, radicand) = &expr.node
            && let Some(radicand) = radicand.to_rational()?.filter(Signed::is_positive)
            && (self.radicand.is_zero() || self.radicand == radicand)
        {
            self.radicand = radicand;
            return Ok(MultiPoly::variable(0).into());
        }
        NoAtoms::default().atom(expr)
    }
}

impl Surd {
    fn of(expr: &Expr) -> Result<Option<Self>> {
        let mut surd = Self::default();
        let fraction = match expr.expand(&mut surd) {
            Err(error) if error.code() == ErrorCode::Unsupported => return Ok(None),
            other => other?,
        };
        let [a, b] = surd.reduced(&fraction.numerator);
        let [c, d] = surd.reduced(&fraction.denominator()?);
        let norm = &c * &c - &d * &d * &surd.radicand;
        if norm.is_zero() {
            return Ok(None);
        }
        surd.rational = (&a * &c - &b * &d * &surd.radicand) / &norm;
        surd.coefficient = (b * c - a * d) / norm;
        Ok(Some(surd))
    }

    /// The value of `polynomial` at the square root, as its rational part and coefficient.
    fn reduced(&self, polynomial: &MultiPoly) -> [BigRational; 2] {
        let mut parts = [BigRational::zero(), BigRational::zero()];
        for (monomial, coefficient) in polynomial.terms() {
            parts[monomial.degree() % 2] +=
                self.radicand.pow(monomial.degree() as i32 / 2) * coefficient;
        }
        parts
    }

    /// The product with its conjugate.
    fn norm(&self) -> BigRational {
        &self.rational * &self.rational - &self.coefficient * &self.coefficient * &self.radicand
    }

    /// The sign is that of the larger part, as t|t| increases with t.
    fn sign(&self) -> Ordering {
        let signed_square = |value: &BigRational| value * value.abs();
        (signed_square(&self.coefficient) * &self.radicand).cmp(&-signed_square(&self.rational))
    }

    fn into_end(self) -> End {
        if self.coefficient.is_zero() {
            return End::Rational(self.rational);
        }
        let (norm, trace) = (self.norm(), &self.rational + &self.rational);
        let leading = norm.denom() * trace.denom();
        let coefficients =
            vec![norm.numer() * trace.denom(), -trace.numer() * norm.denom(), leading];
        let index = usize::from(self.coefficient.is_positive());
        End::Root { polynomial: IntPoly::new(coefficients), index }
    }
}
