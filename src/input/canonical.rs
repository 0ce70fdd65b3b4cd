//! Canonical text: an expression multiplied out, with its functions and roots as further variables.
//!
//! The domain is kept. A divisor that would cancel stays above and below the line, and a function
//! that would cancel stays as a term times 0.

use num_bigint::BigInt;
use num_traits::One;

use super::expand::{self, Atoms, Fraction};
use crate::error::{Error, ErrorCode, Result};
use crate::parse::{Combinator, Expr, Function, Node, Statement};
use crate::poly::multi::{MultiPoly, Term};
use crate::{budget, exact, number};

/// With more functions and roots than this, an expression keeps the form it was typed in.
const MOST_ATOMS: usize = 32;
/// So it does if their names, repeated in every term, would take more bytes than this.
const MOST_ATOM_BYTES: usize = 1 << 17;

/// The same text for statements whose two sides differ by a constant factor.
pub fn statement_text(statement: &Statement, names: &[&str]) -> Result<String> {
    if let Some((connective, parts)) = statement.connective() {
        let texts = parts.iter().map(|part| {
            let text = statement_text(part, names)?;
            let is_looser = matches!(part.expr.node, Node::Compound(Combinator::Or, _));
            Ok(if is_looser { format!("({text})") } else { text })
        });
        return Ok(texts.collect::<Result<Vec<_>>>()?.join(&format!(" {} ", connective.name())));
    }
    let mut relation = statement.relation;
    let left = match Normal::of(&statement.expr, names)? {
        Some(mut normal) => {
            if normal.numerator.leading_sign().is_lt() {
                relation = relation.reversed();
            }
            let content = normal.numerator.content()?;
            normal.numerator = normal.numerator.divided_by(&content);
            normal.scale = BigInt::one();
            normal.to_text()?
        }
        None => statement.expr.to_text(names),
    };
    Ok(format!("{left} {} 0", relation.to_text()))
}

pub(super) fn value_text(expr: &Expr, names: &[&str]) -> Result<String> {
    Normal::of(expr, names)?.map_or_else(|| Ok(expr.to_text(names)), |normal| normal.to_text())
}

/// As [`value_text`], but a rational function of the parameter alone is put in lowest terms.
pub(super) fn coordinate_text(expr: &Expr, names: &[&str]) -> Result<String> {
    let Some(normal) = Normal::of(expr, names)? else { return Ok(expr.to_text(names)) };
    if !normal.idle_atoms.is_empty() || normal.parts().any(|part| part.variable_count() > 1) {
        return normal.to_text();
    }
    let Normal { numerator, scale, divisors, names, .. } = normal;
    let divisors = divisors.into_iter().map(|divisor| (divisor.base, divisor.exponent)).collect();
    let fraction = Fraction { numerator, scale, divisors };
    let denominator = fraction.denominator()?.to_int_poly();
    let cancelled = fraction.numerator.to_int_poly().cofactors(&denominator)?;
    let [above, below] =
        [&cancelled.first, &cancelled.second].map(|p| Fraction::from(MultiPoly::from(p)));
    Normal::new(above.times(below.inverse()?)?, Vec::new(), names)?.to_text()
}

/// Makes each distinct function call or root a variable, named by its own canonical text.
#[derive(Default)]
struct NamedAtoms<'a> {
    variables: &'a [&'a str],
    atoms: Vec<String>,
    divisors: Vec<MultiPoly>,
    is_overfull: bool,
}

impl Atoms for NamedAtoms<'_> {
    fn atom(&mut self, expr: &Expr) -> Result<Fraction> {
        let text = |operand| value_text(operand, self.variables);
        let name = match &expr.node {
            Node::Call(function, argument) => format!("{}({})", function.name(), text(argument)?),
            Node::Power(base, exponent) if exponent.as_ratio() == Some((1, 2)) => {
                format!("{}({})", Function::Sqrt.name(), text(base)?)
            }
            Node::Power(base, exponent) => {
                let exponent_text = text(exponent)?;
                // The letters in an exponent may cancel.
                if exponent.as_ratio().is_none()
                    && let Ok(value) = exact::parse(&exponent_text)
                {
                    let number = Node::Number(value).at(exponent.position);
                    if number.as_ratio().is_some() {
                        return base.clone().raised_to(number).expand(self);
                    }
                }
                format!("(({})^({exponent_text}))", text(base)?)
            }
            Node::Compound(Combinator::Piecewise, operands) => {
                // A piece that divides by zero is only undefined.
                let value = |expr: &Expr| match value_text(expr, self.variables) {
                    Err(error) if error.code() == ErrorCode::Invalid => {
                        Ok(expr.to_text(self.variables))
                    }
                    text => text,
                };
                let pieces = operands.chunks(2).map(|piece| match piece {
                    [condition, then] => {
                        let test =
                            statement_text(&Statement::of_condition(condition), self.variables)?;
                        Ok(format!("{test}: {}", value(then)?))
                    }
                    _ => value(&piece[0]),
                });
                format!("{{{}}}", pieces.collect::<Result<Vec<_>>>()?.join(", "))
            }
            Node::Compound(combinator, operands) => {
                let arguments = operands.iter().map(text).collect::<Result<Vec<_>>>()?;
                format!("{}({})", combinator.name(), arguments.join(", "))
            }
            _ => "pi".to_owned(),
        };
        budget::spend(name.len())?;
        let index = self.atoms.iter().position(|known| *known == name).unwrap_or(self.atoms.len());
        if index == MOST_ATOMS {
            self.is_overfull = true;
            return Err(Error::limit("there are too many functions to sort"));
        }
        if index == self.atoms.len() {
            self.atoms.push(name);
        }
        Ok(MultiPoly::variable(self.variables.len() + index).into())
    }

    fn divided_by(&mut self, divisor: &MultiPoly) {
        if !self.divisors.contains(divisor) {
            self.divisors.push(divisor.clone());
        }
    }
}

/// A fraction with no constant factor common to both sides.
struct Normal {
    numerator: MultiPoly,
    scale: BigInt,
    /// Sorted by their text.
    divisors: Vec<Divisor>,
    /// The variables, and then the atoms in alphabetical order.
    names: Vec<String>,
    /// The atoms that have cancelled.
    idle_atoms: Vec<usize>,
}

struct Divisor {
    /// Primitive: one variable, or several terms.
    base: MultiPoly,
    text: String,
    exponent: u32,
}

impl Normal {
    /// `None` if the text would be too long.
    fn of(expr: &Expr, variables: &[&str]) -> Result<Option<Self>> {
        let mut named = NamedAtoms { variables, ..NamedAtoms::default() };
        let mut fraction = match expr.expand(&mut named) {
            Err(_) if named.is_overfull => return Ok(None),
            other => other?,
        };
        let NamedAtoms { atoms, mut divisors, .. } = named;
        let atom_bytes: usize = atoms.iter().map(String::len).sum();
        let mut names: Vec<String> = variables.iter().map(|&name| name.to_owned()).collect();
        if !atoms.is_empty() {
            let place = |atom| variables.len() + atoms.iter().filter(|&other| other < atom).count();
            let places: Vec<usize> = (0..variables.len()).chain(atoms.iter().map(place)).collect();
            names.resize(places.len(), String::new());
            atoms.iter().for_each(|atom| names[place(atom)].clone_from(atom));
            let kept = fraction.divisors.iter_mut().map(|(divisor, _)| divisor);
            for part in kept.chain(&mut divisors).chain([&mut fraction.numerator]) {
                *part = std::mem::take(part).renumbered(&places);
            }
        }
        let is_too_long = |terms: usize| terms.saturating_mul(atom_bytes) > MOST_ATOM_BYTES;
        if is_too_long(divisors.iter().map(|divisor| divisor.terms().len()).sum()) {
            return Ok(None);
        }
        let mut normal = Self::new(fraction, divisors, names)?;
        let is_idle = |&atom: &usize| normal.parts().all(|part| part.degree_in(atom) == 0);
        normal.idle_atoms = (variables.len()..normal.names.len()).filter(is_idle).collect();
        Ok((!is_too_long(normal.numerator.terms().len())).then_some(normal))
    }

    /// Each of `forbidden` must not vanish, and so is made a divisor if it is not one.
    fn new(fraction: Fraction, forbidden: Vec<MultiPoly>, names: Vec<String>) -> Result<Self> {
        let Fraction { mut numerator, mut scale, divisors: kept } = fraction;
        let mut divisors: Vec<Divisor> = Vec::new();
        for (divisor, power) in kept.into_iter().chain(forbidden.into_iter().map(|f| (f, 0))) {
            let content = divisor.content()?;
            scale *= content.pow(power);
            for mut factor in factors(divisor.divided_by(&content), &names) {
                factor.exponent *= power;
                let place = divisors.partition_point(|other| other.text < factor.text);
                match divisors.get_mut(place) {
                    Some(other) if other.text == factor.text => other.exponent += factor.exponent,
                    _ if power > 0 => divisors.insert(place, factor),
                    _ => {
                        numerator = numerator.times(&factor.base)?;
                        divisors.insert(place, Divisor { exponent: 1, ..factor });
                    }
                }
            }
        }
        if !scale.is_one() {
            let content = numerator.content()?;
            let reduced = numerator.divided_by(&content);
            let sign = BigInt::from(number::sign_of(&scale));
            let factor = expand::ratio(content * &sign, scale * &sign)?;
            (numerator, scale) = (reduced.scaled(factor.numer())?, factor.denom().clone());
        }
        Ok(Self { numerator, scale, divisors, names, idle_atoms: Vec::new() })
    }

    fn parts(&self) -> impl Iterator<Item = &MultiPoly> {
        self.divisors.iter().map(|divisor| &divisor.base).chain([&self.numerator])
    }

    fn to_text(&self) -> Result<String> {
        let digits = |(_, coefficient): &Term| (coefficient.bits() / 32).pow(2) as usize;
        self.numerator.terms().iter().map(digits).try_for_each(budget::spend)?;
        let mut above = self.numerator.to_text(&self.names);
        self.idle_atoms.iter().for_each(|&atom| above += &format!(" + 0*{}", self.names[atom]));
        let scale = (!self.scale.is_one()).then(|| self.scale.to_string());
        let powers = self.divisors.iter().map(|Divisor { text, exponent, .. }| match exponent {
            1 => text.clone(),
            _ => format!("{text}^{exponent}"),
        });
        let below: Vec<String> = scale.into_iter().chain(powers).collect();
        if !below.is_empty() && (self.numerator.terms().len() > 1 || !self.idle_atoms.is_empty()) {
            above = format!("({above})");
        }
        Ok(match &below[..] {
            [] => above,
            [only] => format!("{above}/{only}"),
            _ => format!("{above}/({})", below.join("*")),
        })
    }
}

/// A monomial is split into its variables, since that is how it reads back.
fn factors(divisor: MultiPoly, names: &[String]) -> Vec<Divisor> {
    let [(monomial, _)] = divisor.terms() else {
        return vec![Divisor {
            text: format!("({})", divisor.to_text(names)),
            base: divisor,
            exponent: 1,
        }];
    };
    let power = |(index, &exponent): (usize, &u16)| {
        let (base, text) = (MultiPoly::variable(index), names[index].clone());
        (exponent > 0).then_some(Divisor { base, text, exponent: exponent.into() })
    };
    monomial.exponents().iter().enumerate().filter_map(power).collect()
}
