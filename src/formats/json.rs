//! A JSON tree that keeps the order of keys, and repeated keys, so that readers can report them.

use crate::network::{InputError, limits};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    /// Kept apart from other numbers because a long id would lose digits as a float.
    Integer(i64),
    Number(f64),
    Text(Box<str>),
    List(Box<[Json]>),
    Object(Box<[(Box<str>, Json)]>),
}

impl Json {
    /// Parses `text`, naming the line and column of a fault.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        limits::check_file_size(text.len() as u64)?;
        let text = text.trim_start_matches('\u{feff}');
        if text.trim().is_empty() {
            return Err(InputError::new("the file is empty"));
        }
        let mut parser = serde_json::Deserializer::from_str(text);
        let json = Nested { depth: 0 }.deserialize(&mut parser).map_err(syntax_error)?;
        parser.end().map_err(syntax_error)?;
        Ok(json)
    }

    /// The value of `key` in an object, whatever its letter case and stray spaces. `null` counts as absent.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(entries) = self else { return None };
        let (_, value) = entries.iter().find(|(name, _)| name.trim().eq_ignore_ascii_case(key))?;
        (*value != Self::Null).then_some(value)
    }

    /// A string without stray spaces, or a number as it would be written.
    pub fn as_text(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.trim().to_owned()),
            Self::Integer(number) => Some(number.to_string()),
            Self::Number(number) => Some(number.to_string()),
            _ => None,
        }
    }

    /// What kind of value this is, for messages.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "true or false",
            Self::Integer(_) | Self::Number(_) => "a number",
            Self::Text(_) => "text",
            Self::List(_) => "a list",
            Self::Object(_) => "an object",
        }
    }
}

fn syntax_error(error: serde_json::Error) -> InputError {
    let full = error.to_string();
    let cause = match full.rsplit_once(" at line ") {
        _ if error.is_eof() => "the text stops before the end; it may have been cut off",
        Some((cause, _)) => cause,
        None => &full,
    };
    let place = format!("line {}, column {}", error.line(), error.column());
    InputError::at(place, format!("not valid JSON: {cause}"))
}

/// Reads a value that lies inside `depth` brackets.
#[derive(Clone, Copy)]
struct Nested {
    depth: usize,
}

impl Nested {
    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        if self.depth < limits::NESTING {
            Ok(Self { depth: self.depth + 1 })
        } else {
            Err(E::custom(format!("nesting is over the limit of {} levels", limits::NESTING)))
        }
    }
}

impl<'de> DeserializeSeed<'de> for Nested {
    type Value = Json;

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<Json, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> de::Visitor<'de> for Nested {
    type Value = Json;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Integer(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(i64::try_from(value).map_or(Json::Number(value as f64), Json::Integer))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Json, A::Error> {
        let inner = self.deeper()?;
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(Json::List(items.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Json, A::Error> {
        let inner = self.deeper()?;
        let mut entries = Vec::new();
        while let Some(key) = object.next_key()? {
            entries.push((key, object.next_value_seed(inner)?));
        }
        Ok(Json::Object(entries.into()))
    }
}
