//! Finds the line of an item in a JSON file, which the parsed tree does not keep.

use super::Lines;
use crate::network::InputError;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// Puts the line before each place of the form `links[3]`.
pub fn add_lines(mut error: InputError, text: &str) -> InputError {
    for problem in &mut error.problems {
        if let Some(line) = line_of(&problem.place, text) {
            problem.place = format!("line {line}, {}", problem.place);
        }
    }
    error
}

fn line_of(place: &str, text: &str) -> Option<usize> {
    let (key, index) = place.strip_suffix(']')?.split_once('[')?;
    let list = find_list(text, key)?;
    let items: Vec<&RawValue> = serde_json::from_str(list.get()).ok()?;
    let item = items.get(index.parse::<usize>().ok()?)?.get();
    let offset = item.as_ptr().addr() - text.as_ptr().addr();
    Some(Lines::new(text).at(offset))
}

/// The value of `key`, at the top of the document or one level down.
fn find_list<'a>(text: &'a str, key: &str) -> Option<&'a RawValue> {
    let is_key = |name: &str| name.trim().eq_ignore_ascii_case(key);
    for (name, value) in entries(text) {
        if is_key(&name) {
            return Some(value);
        }
        for (name, inner) in entries(value.get()) {
            if is_key(&name) {
                return Some(inner);
            }
        }
    }
    None
}

fn entries(object: &str) -> BTreeMap<String, &RawValue> {
    serde_json::from_str(object).unwrap_or_default()
}
