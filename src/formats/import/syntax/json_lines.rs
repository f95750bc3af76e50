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
    let list = find_list(text, key, 2)?;
    let items: Vec<&RawValue> = serde_json::from_str(list.get()).ok()?;
    let item = items.get(index.parse::<usize>().ok()?)?.get();
    let offset = item.as_ptr().addr() - text.as_ptr().addr();
    Some(Lines::new(text).at(offset))
}

/// The value of `key` in an object, or in one that lies up to `depth` levels inside it.
fn find_list<'a>(object: &'a str, key: &str, depth: usize) -> Option<&'a RawValue> {
    let entries = entries(object);
    if let Some((_, value)) = entries.iter().find(|(name, _)| name.trim().eq_ignore_ascii_case(key)) {
        return Some(value);
    }
    let deeper = depth.checked_sub(1)?;
    entries.into_values().find_map(|value| find_list(value.get(), key, deeper))
}

fn entries(object: &str) -> BTreeMap<String, &RawValue> {
    serde_json::from_str(object).unwrap_or_default()
}
