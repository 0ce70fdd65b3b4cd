//! Reads the arguments of a call. Every complaint names the argument at fault.

use std::rc::Rc;

use num_rational::BigRational;

use super::keys;
use super::value::Value;
use crate::error::{Error, Result};
use crate::exact::{self, IntoRational, Range};
use crate::input;
use crate::poly::multi;

/// An argument, or a part of one, which may be absent.
#[derive(Clone)]
pub(super) struct Argument<'a> {
    value: Option<&'a Value>,
    /// The name of the argument, or of the array that it is in. Most names are never spelt out.
    stem: Rc<str>,
    index: Option<usize>,
}

impl<'a> Argument<'a> {
    pub fn new(value: Option<&'a Value>, name: &str) -> Self {
        Self { value, stem: name.into(), index: None }
    }

    pub fn name(&self) -> String {
        self.index.map_or_else(|| self.stem.to_string(), |index| format!("{}[{index}]", self.stem))
    }

    /// Absent if the argument is.
    pub fn value(&self) -> Option<&'a Value> {
        self.value
    }

    fn blame(&self, error: Error) -> Error {
        Error::new(error.code(), format!("{}: {error}", self.name()))
    }

    /// The complaint that this argument is not `what` it should be.
    pub fn expected(&self, what: &str) -> Error {
        Error::invalid(format!("{} must be {what}", self.name()))
    }

    /// A string, or the digits of a bigint.
    pub fn text(&self) -> Result<&'a str> {
        match self.value {
            Some(Value::Integer(integer, digits)) => {
                multi::check_size(0.0, integer.bits() as f64).map_err(|error| self.blame(error))?;
                Ok(digits.get_or_init(|| integer.to_string().into()))
            }
            Some(Value::Text(text)) => Ok(text),
            _ => Err(self.expected("a string")),
        }
    }

    pub fn string(&self) -> Result<String> {
        self.text().map(Into::into)
    }

    pub fn flag(&self) -> Result<bool> {
        match self.value {
            Some(Value::Flag(flag)) => Ok(*flag),
            _ => Err(self.expected("true or false")),
        }
    }

    pub fn number(&self) -> Result<f64> {
        match self.value {
            Some(Value::Number(number)) => Ok(*number),
            _ => Err(self.expected("a number")),
        }
    }

    /// A whole number, 0 or more. It saturates at `u32::MAX`.
    pub fn count(&self) -> Result<u32> {
        match self.value {
            Some(Value::Number(number)) if *number >= 0.0 && number.fract() == 0.0 => {
                Ok(*number as u32)
            }
            _ => Err(self.expected("a whole number, 0 or more")),
        }
    }

    /// The text of a constant: a string as it is, or a number as its shortest decimal.
    pub fn constant(&self) -> Result<String> {
        match self.value {
            Some(Value::Text(_) | Value::Integer(..)) => self.string(),
            Some(Value::Number(number)) => Ok(number.to_string()),
            _ => Err(self.expected("a number, or a string such as \"1/3\"")),
        }
    }

    pub fn exact(&self) -> Result<BigRational> {
        exact::parse(&self.constant()?).map_err(|error| self.blame(error))
    }

    /// As [`Self::exact`], but it may be as long as a coefficient that is typed.
    pub fn coefficient(&self) -> Result<BigRational> {
        /// Up to here, a whole double is its own shortest decimal.
        const SAFE_INTEGER: f64 = (1u64 << 53) as f64;
        match self.value {
            Some(Value::Integer(integer, _)) => Ok(integer.into_rational()),
            Some(&Value::Number(number))
                if number.fract() == 0.0 && number.abs() < SAFE_INTEGER =>
            {
                Ok((number as i64).into_rational())
            }
            _ => input::coefficient(&self.constant()?).map_err(|error| self.blame(error)),
        }
    }

    pub fn range(&self) -> Result<Range> {
        self.pair(Self::exact)
    }

    /// The value that goes with this argument's word.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.text().ok();
        let found = choices.iter().find(|choice| Some(choice.0) == word);
        found.map(|choice| choice.1).ok_or_else(|| {
            let words: Vec<_> = choices.iter().map(|choice| choice.0).collect();
            self.expected(&format!("one of \"{}\"", words.join("\", \"")))
        })
    }

    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    pub fn pair<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<[T; 2]> {
        match self.items().as_deref() {
            Ok([first, second]) => Ok([read(first)?, read(second)?]),
            _ => Err(self.expected("an array of two")),
        }
    }

    /// The keys and values of an object, in the order written.
    pub fn entries<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<(String, T)>> {
        let entry = |(key, _): &(String, Value)| Ok((key.clone(), read(&self.field(key)?)?));
        self.members()?.iter().map(entry).collect()
    }

    /// This argument, unless it has a key that is nearly one of the `known` ones.
    pub fn with_keys(self, known: &str) -> Result<Self> {
        if let Some(Value::Object(members)) = self.value {
            members.iter().try_for_each(|(key, _)| keys::check(&self.name(), key, known))?;
        }
        Ok(self)
    }

    /// A field of an object. An absent object has no fields.
    pub fn field(&self, key: &str) -> Result<Self> {
        let value = self.members()?.iter().find(|member| member.0 == key).map(|member| &member.1);
        Ok(Self::new(value, &format!("{}.{key}", self.name())))
    }

    /// Reads a field of an object, if it is there.
    pub fn optional<T>(&self, key: &str, read: impl Fn(&Self) -> Result<T>) -> Result<Option<T>> {
        let field = self.field(key)?;
        field.value.map(|_| read(&field)).transpose()
    }

    pub fn items(&self) -> Result<Vec<Self>> {
        let Some(Value::List(items)) = self.value else { return Err(self.expected("an array")) };
        let stem: Rc<str> = self.name().into();
        let item =
            |(index, value)| Self { value: Some(value), stem: stem.clone(), index: Some(index) };
        Ok(items.iter().enumerate().map(item).collect())
    }

    fn members(&self) -> Result<&'a [(String, Value)]> {
        match self.value {
            None => Ok(&[]),
            Some(Value::Object(members)) => Ok(members),
            _ => Err(self.expected("an object")),
        }
    }
}
