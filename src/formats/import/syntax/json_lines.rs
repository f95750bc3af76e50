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
    let list = entries(text).into_iter().find_map(|(name, value)| {
        let named = |name: &str| name.trim().eq_ignore_ascii_case(key);
        if named(&name) {
            Some(value)
        } else {
            entries(value.get()).into_iter().find(|(name, _)| named(name)).map(|e| e.1)
        }
    })?;
    let items: Vec<&RawValue> = serde_json::from_str(list.get()).ok()?;
    let item = items.get(index.parse::<usize>().ok()?)?.get();
    Some(Lines::new(text).at(item.as_ptr().addr() - text.as_ptr().addr()))
}

fn entries(object: &str) -> BTreeMap<String, &RawValue> {
    serde_json::from_str(object).unwrap_or_default()
}
