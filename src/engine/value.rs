//! The values that arguments are made of, whether they come from JSON or from JavaScript.

use std::cell::OnceCell;
use std::fmt;
use std::marker::PhantomData;

use num_bigint::BigInt;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

/// Unlike `serde_json::Value`, it has big integers, and keeps the order of an object's keys.
pub enum Value {
    Null,
    Flag(bool),
    Number(f64),
    /// A JavaScript bigint, and its decimal digits once it has been taken for a string.
    #[cfg_attr(not(all(target_arch = "wasm32", feature = "bindings")), allow(dead_code))]
    Integer(BigInt, OnceCell<Box<str>>),
    Text(String),
    List(Vec<Value>),
    Object(Vec<(String, Value)>),
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor::<Self>(PhantomData))
    }
}

/// Builds a value whose items and fields are each read as a `Member`.
pub struct ValueVisitor<Member>(pub PhantomData<Member>);

impl<'de, Member: Deserialize<'de> + Into<Value>> Visitor<'de> for ValueVisitor<Member> {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("plain data")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Value, E> {
        Ok(Value::Flag(flag))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(Value::Number(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(Value::Text(text.into()))
    }

    fn visit_string<E>(self, text: String) -> Result<Value, E> {
        Ok(Value::Text(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = source.next_element::<Member>()? {
            items.push(item.into());
        }
        Ok(Value::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let mut members = Vec::new();
        while let Some((key, member)) = source.next_entry::<String, Member>()? {
            members.push((key, member.into()));
        }
        Ok(Value::Object(members))
    }
}
