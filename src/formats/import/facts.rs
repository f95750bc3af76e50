//! What a file says about one node or link, as text.

use super::syntax::tree::Element;
use super::vocabulary::{Meaning, Property};
use crate::formats::json::Json;
use std::borrow::Cow;

/// Keys whose value is a pair of coordinates or an object that holds them.
const POSITIONS: [&str; 7] = ["pos", "position", "coordinates", "coords", "coord", "location", "graphics"];

#[derive(Clone, Default)]
pub struct Facts<'a>([Option<(Meaning, Cow<'a, str>)>; Property::COUNT]);

impl<'a> Facts<'a> {
    /// From the children of an element.
    pub fn of_element(element: Element<'a>) -> Self {
        let mut facts = Self::default();
        // NetworkX writes a list to GML as a repeated key.
        let mut axes = [Property::X, Property::Y].into_iter();
        for child in element.children() {
            if !is_position(child.name()) {
                facts.add(child.name(), child.text());
                continue;
            }
            for inner in child.children() {
                facts.add_coordinate(inner.name(), inner.text());
            }
            for (text, axis) in numbers_in(child.text()).zip(&mut axes) {
                facts.set(axis, text);
            }
        }
        facts
    }

    /// From the entries of an object.
    pub fn of_json(json: &'a Json) -> Self {
        let mut facts = Self::default();
        for (key, value) in entries(json) {
            match value {
                _ if !is_position(key) => facts.add(key, text_of(value)),
                Json::List(pair) => {
                    pair.iter()
                        .zip([Property::X, Property::Y])
                        .for_each(|(value, axis)| facts.set(axis, text_of(value)));
                }
                Json::Text(pair) => facts.set_pair(pair),
                _ => entries(value).iter().for_each(|(key, value)| facts.add_coordinate(key, text_of(value))),
            }
        }
        facts
    }

    pub fn with(mut self, property: Property, value: impl Into<Cow<'a, str>>) -> Self {
        self.set(property, value);
        self
    }

    pub fn set(&mut self, property: Property, value: impl Into<Cow<'a, str>>) {
        self.offer(Meaning::plain(property), value);
    }

    /// Sets `x` and `y` from text such as `(4.9, 52.4)`.
    pub fn set_pair(&mut self, pair: &'a str) {
        numbers_in(pair).zip([Property::X, Property::Y]).for_each(|(text, axis)| self.set(axis, text));
    }

    /// Keeps `value` if its key is known.
    pub fn add(&mut self, key: &str, value: impl Into<Cow<'a, str>>) {
        if let Some(meaning) = Meaning::of(key) {
            self.offer(meaning, value);
        }
    }

    fn add_coordinate(&mut self, key: &str, value: impl Into<Cow<'a, str>>) {
        let axes = [Property::Lon, Property::Lat, Property::X, Property::Y];
        if let Some(meaning) = Meaning::of(key).filter(|meaning| axes.contains(&meaning.property)) {
            self.offer(meaning, value);
        }
    }

    /// Keeps `value` unless it is empty or a better key has given one.
    pub fn offer(&mut self, meaning: Meaning, value: impl Into<Cow<'a, str>>) {
        let (slot, value) = (&mut self.0[meaning.property as usize], value.into());
        if !value.is_empty() && slot.as_ref().is_none_or(|(held, _)| meaning.rank <= held.rank) {
            *slot = Some((meaning, value));
        }
    }

    pub fn get(&self, property: Property) -> Option<&str> {
        self.entry(property).map(|(_, value)| value)
    }

    pub fn entry(&self, property: Property) -> Option<(Meaning, &str)> {
        self.0[property as usize].as_ref().map(|(meaning, value)| (*meaning, &**value))
    }
}

pub fn is_position(key: &str) -> bool {
    POSITIONS.iter().any(|name| name.eq_ignore_ascii_case(key.trim()))
}

fn numbers_in(pair: &str) -> impl Iterator<Item = &str> {
    pair.split([' ', ',', ';', '(', ')', '[', ']', '!']).filter(|part| !part.is_empty())
}

pub fn entries(json: &Json) -> &[(Box<str>, Json)] {
    if let Json::Object(entries) = json { entries } else { &[] }
}

/// A value as text; empty for null. A list, which is how NetworkX writes a tuple, keeps its brackets.
pub fn text_of(json: &Json) -> Cow<'_, str> {
    match json {
        Json::Text(text) => text.trim().into(),
        Json::Null => "".into(),
        // YANG writes an empty value as [null].
        Json::List(items) if **items == [Json::Null] => "".into(),
        Json::List(items) => format!("({})", items.iter().map(text_of).collect::<Vec<_>>().join(", ")).into(),
        Json::Bool(flag) => flag.to_string().into(),
        Json::Object(_) => "{…}".into(),
        Json::Integer(number) => number.to_string().into(),
        Json::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => number.to_string().into(),
        Json::Number(number) => format!("{number:?}").into(),
    }
}
