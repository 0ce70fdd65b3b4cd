//! Reads the JSON arguments of a call. Every complaint names the argument at fault.

use std::fmt;

use num_rational::BigRational;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::keys;
use crate::error::{Error, Result};
use crate::exact::{self, Range};

/// A JSON value. Unlike `serde_json::Value`, it keeps the order of an object's keys.
pub(super) enum Json {
    Null,
    Flag(bool),
    Number(f64),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

/// An argument, or a part of one, which may be absent.
#[derive(Clone)]
pub(super) struct Argument<'a> {
    value: Option<&'a Json>,
    name: String,
}

impl<'a> Argument<'a> {
    pub fn new(value: Option<&'a Json>, name: &str) -> Self {
        Self { value, name: name.into() }
    }

    /// The complaint that this argument is not `what` it should be.
    pub fn expected(&self, what: &str) -> Error {
        Error::invalid(format!("{} must be {what}", self.name))
    }

    pub fn text(&self) -> Result<&'a str> {
        match self.value {
            Some(Json::Text(text)) => Ok(text),
            _ => Err(self.expected("a string")),
        }
    }

    pub fn string(&self) -> Result<String> {
        self.text().map(Into::into)
    }

    pub fn flag(&self) -> Result<bool> {
        match self.value {
            Some(Json::Flag(flag)) => Ok(*flag),
            _ => Err(self.expected("true or false")),
        }
    }

    pub fn number(&self) -> Result<f64> {
        match self.value {
            Some(Json::Number(number)) => Ok(*number),
            _ => Err(self.expected("a number")),
        }
    }

    /// A whole number, 0 or more. It saturates at `u32::MAX`.
    pub fn count(&self) -> Result<u32> {
        match self.value {
            Some(Json::Number(number)) if *number >= 0.0 && number.fract() == 0.0 => {
                Ok(*number as u32)
            }
            _ => Err(self.expected("a whole number, 0 or more")),
        }
    }

    /// The text of a constant: a string as it is, or a number as its shortest decimal.
    pub fn constant(&self) -> Result<String> {
        match self.value {
            Some(Json::Text(text)) => Ok(text.clone()),
            Some(Json::Number(number)) => Ok(number.to_string()),
            _ => Err(self.expected("a number, or a string such as \"1/3\"")),
        }
    }

    pub fn exact(&self) -> Result<BigRational> {
        let value = exact::parse(&self.constant()?);
        value.map_err(|error| Error::new(error.code(), format!("{}: {error}", self.name)))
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

    /// One string, or an array of them.
    pub fn texts(&self) -> Result<Vec<&'a str>> {
        match self.value {
            Some(Json::List(_)) => self.list(Self::text),
            Some(Json::Text(text)) => Ok(vec![text]),
            _ => Err(self.expected("a string or an array of strings")),
        }
    }

    /// The keys and values of an object, in the order written.
    pub fn entries<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<(String, T)>> {
        let entry = |(key, _): &(String, Json)| Ok((key.clone(), read(&self.field(key)?)?));
        self.members()?.iter().map(entry).collect()
    }

    /// This argument, unless it has a key that is nearly one of the `known` ones.
    pub fn with_keys(self, known: &str) -> Result<Self> {
        if let Some(Json::Object(members)) = self.value {
            members.iter().try_for_each(|(key, _)| keys::check(&self.name, key, known))?;
        }
        Ok(self)
    }

    /// A field of an object. An absent object has no fields.
    pub fn field(&self, key: &str) -> Result<Self> {
        let value = self.members()?.iter().find(|member| member.0 == key).map(|member| &member.1);
        Ok(Self { value, name: format!("{}.{key}", self.name) })
    }

    /// Reads a field of an object, if it is there.
    pub fn optional<T>(&self, key: &str, read: impl Fn(&Self) -> Result<T>) -> Result<Option<T>> {
        let field = self.field(key)?;
        field.value.map(|_| read(&field)).transpose()
    }

    fn items(&self) -> Result<Vec<Self>> {
        let Some(Json::List(items)) = self.value else { return Err(self.expected("an array")) };
        let item =
            |(index, value)| Self { value: Some(value), name: format!("{}[{index}]", self.name) };
        Ok(items.iter().enumerate().map(item).collect())
    }

    fn members(&self) -> Result<&'a [(String, Json)]> {
        match self.value {
            None => Ok(&[]),
            Some(Json::Object(members)) => Ok(members),
            _ => Err(self.expected("an object")),
        }
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Parsed<D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }
}

type Parsed<E> = std::result::Result<Json, E>;

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Parsed<E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Parsed<E> {
        Ok(Json::Flag(flag))
    }

    fn visit_i64<E>(self, number: i64) -> Parsed<E> {
        Ok(Json::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Parsed<E> {
        Ok(Json::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Parsed<E> {
        Ok(Json::Number(number))
    }

    fn visit_str<E>(self, text: &str) -> Parsed<E> {
        Ok(Json::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Parsed<A::Error> {
        let mut items = Vec::new();
        while let Some(item) = source.next_element()? {
            items.push(item);
        }
        Ok(Json::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Parsed<A::Error> {
        let mut members = Vec::new();
        while let Some(member) = source.next_entry()? {
            members.push(member);
        }
        Ok(Json::Object(members))
    }
}
