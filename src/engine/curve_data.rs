//! Reads an argument that is a curve, in any of its forms.

use num_rational::BigRational;

use super::arguments::Argument;
use super::keys;
use super::value::Value;
use crate::budget;
use crate::error::{Error, Result};
use crate::input::{CoordinateFunction, Curve, FillRule, Path};

const FORMS: [&str; 4] = ["terms", "coordinates", "bezier", "path"];
/// Keys that only one form takes. On another they would be dropped in silence.
const MODIFIERS: [[&str; 2]; 3] =
    [["weights", "bezier"], ["transform", "path"], ["fillRule", "path"]];

impl Argument<'_> {
    /// One curve, or an array of them.
    pub fn curves(&self) -> Result<Vec<Curve>> {
        match self.value() {
            Some(Value::List(_)) => self.list(Self::curve),
            _ => Ok(vec![self.curve()?]),
        }
    }

    pub fn curve(&self) -> Result<Curve> {
        let refusal =
            || self.expected("a string, or an object with terms, coordinates, bezier or path");
        match self.value() {
            Some(Value::Text(_) | Value::Integer(..)) => return self.text().map(Curve::from),
            Some(Value::Object(_)) => self.clone().with_keys(keys::CURVE)?,
            _ => return Err(refusal()),
        };
        let mut forms = FORMS.into_iter().filter(|key| self.has(key));
        let form = forms.next().ok_or_else(refusal)?;
        if let Some(other) = forms.next() {
            return Err(Error::invalid(format!("{} has both {form} and {other}", self.name())));
        }
        if let Some([key, owner]) = MODIFIERS.iter().find(|[key, of]| *of != form && self.has(key))
        {
            return Err(Error::invalid(format!("{}.{key} goes only with {owner}", self.name())));
        }
        let data = self.field(form)?;
        let rules = [("nonzero", FillRule::NonZero), ("evenodd", FillRule::EvenOdd)];
        let matrix = |matrix: &Self| {
            matrix.numbers()?.try_into().map_err(|_| matrix.expected("an array of six numbers"))
        };
        Ok(match form {
            "terms" => Curve::Terms(data.list(Self::term)?),
            "coordinates" => Curve::Coordinates(data.list(Self::coordinate)?),
            "bezier" => Curve::Bezier {
                points: data.list(Self::numbers)?,
                weights: self.nullable("weights", Self::numbers)?,
            },
            _ => Curve::Path(Path {
                data: data.string()?,
                transform: self.nullable("transform", matrix)?,
                fill_rule: self.nullable("fillRule", |w| w.choice(&rules))?.unwrap_or_default(),
            }),
        })
    }

    fn term(&self) -> Result<(BigRational, u32, u32)> {
        budget::spend(1000)?;
        match self.items().as_deref() {
            Ok([c, i, j]) => Ok((c.coefficient()?, i.exponent()?, j.exponent()?)),
            _ => Err(self.expected("an array of three: a coefficient, and the powers of x and y")),
        }
    }

    /// A term may be a `BigInt64Array`, so its powers may be bigints.
    fn exponent(&self) -> Result<u32> {
        match self.value() {
            Some(Value::Integer(power, _)) if *power >= 0.into() => {
                Ok(power.try_into().unwrap_or(u32::MAX))
            }
            _ => self.count(),
        }
    }

    fn coordinate(&self) -> Result<CoordinateFunction> {
        Ok(CoordinateFunction {
            numerator: self.clone().with_keys(keys::COORDINATE)?.field("numerator")?.numbers()?,
            denominator: self.nullable("denominator", Self::numbers)?,
        })
    }

    fn numbers(&self) -> Result<Vec<BigRational>> {
        self.list(|number| budget::spend(300).and_then(|()| number.coefficient()))
    }

    fn has(&self, key: &str) -> bool {
        self.field(key).is_ok_and(|field| !matches!(field.value(), None | Some(Value::Null)))
    }

    /// As [`Self::optional`], but null is absent too, as it is for an attribute in the DOM.
    fn nullable<T>(&self, key: &str, read: impl Fn(&Self) -> Result<T>) -> Result<Option<T>> {
        if self.has(key) { self.optional(key, read) } else { Ok(None) }
    }
}
