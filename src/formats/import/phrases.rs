//! What the words of a longer heading, a title or a comment say about the numbers below it.

use super::numbers::unit;
use super::vocabulary::{is_word_for_length, letters, words_of};

/// Parts of the names of quantities that are not lengths, even if a word for length stands beside them.
const OTHER_QUANTITIES: &[&str] = &[
    "capacit",
    "bandwidth",
    "bps",
    "slot",
    "delay",
    "latency",
    "traffic",
    "demand",
    "speed",
    "wavelength",
    "loss",
    "cost",
    "price",
    "prob",
    "atten",
    "time",
    "count",
    "hops",
    "queue",
    "itude",
    "perkm",
    "dbkm",
    "load",
    "utili",
    "snr",
];
const LABELS: &[&str] = &["type", "name", "label"];

pub fn names_another_quantity(text: &str) -> bool {
    let text = letters(text);
    OTHER_QUANTITIES.iter().any(|word| text.contains(word))
}

/// Whether a heading names another quantity, a label, an id or a coordinate.
pub fn names_no_length(heading: &str) -> bool {
    let bare = letters(heading);
    names_another_quantity(heading)
        || LABELS.iter().any(|word| bare.contains(word))
        || ["id", "lat", "lon"].iter().any(|end| bare.ends_with(end))
}

pub fn has_a_word_for_length(text: &str) -> bool {
    words_of(text).any(|word| is_word_for_length(&word))
}

pub fn speaks_of_length(heading: &str) -> bool {
    (has_a_word_for_length(heading) || unit_in(heading).is_some())
        && !heading.contains('/')
        && !names_no_length(heading)
}

/// The kilometres in the unit of a heading such as `Strecke (m)` or `Miles by road`.
pub fn unit_in(heading: &str) -> Option<f64> {
    let last = heading.rsplit_once(['(', '[', '_', ' ']).and_then(|(_, name)| unit(&letters(name)).ok());
    last.or_else(|| words_of(heading).filter(|_| has_a_word_for_length(heading)).find_map(|word| unit(&word).ok()))
}

/// Whether a heading has brackets with a factor, as in `(100 km)`, or with something else in place of a unit.
pub fn has_a_strange_unit(heading: &str) -> bool {
    let Some((_, bracketed)) = heading.split_once(['(', '[']) else { return false };
    bracketed.contains(|c: char| c.is_ascii_digit()) || unit_in(heading).is_none()
}

/// The kilometres in the unit that `sentences` name, if they agree. A short name such as `m` counts only in brackets.
pub fn unit_among<'a>(sentences: impl Iterator<Item = &'a str>) -> Option<f64> {
    let mut found = None;
    for word in sentences.flat_map(|text| text.split_inclusive([' ', ')', ']'])) {
        let name = letters(word.rsplit(['(', '[']).next().unwrap_or(word));
        let is_plainly_a_unit = name.len() > 2 || name == "km" || word.contains(['(', '[']);
        if is_plainly_a_unit
            && let Ok(km) = unit(&name)
            && *found.get_or_insert(km) != km
        {
            return None;
        }
    }
    found
}
