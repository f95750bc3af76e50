//! Which column holds the lengths, and in which unit.

use super::headings::named_columns;
use super::{SAMPLE, layout::Layout};
use crate::formats::import::numbers::{is_blank, is_number, unit};
use crate::formats::import::vocabulary::{DOUBTFUL, Meaning, Property, is_word_for_length, letters, words_of};
use crate::formats::import::{Kind, syntax::table::Table};
use std::collections::{HashMap, HashSet};

/// Lengths are looked for in this many columns.
const MOST_COLUMNS: usize = 30;
/// Parts of headings of numbers that are not lengths, even if a word for length stands beside them.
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
    "type",
    "name",
    "label",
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
];

/// Completes a layout whose ends are known.
pub fn guess(layout: &mut Layout, table: &Table) {
    let numeric = |&index: &usize| layout.rows(table).take(SAMPLE).any(|row| is_number(layout.at(row, index)));
    let is_free = |index: &usize| layout.holder(*index).is_none();
    let free: Vec<usize> = (0..layout.width.min(MOST_COLUMNS)).filter(is_free).filter(numeric).collect();

    let named = layout.column(Property::Length);
    if named.is_none_or(|column| column.meaning.rank >= DOUBTFUL)
        && let Some(&index) = free.iter().find(|&&index| speaks_of_length(layout.heading(index)))
    {
        layout.assign(index, chosen(layout.heading(index)));
    } else if named.is_none() {
        guess_by_place(layout, table, free);
    }
    find_unit(layout, table);
}

/// The meaning of a column that is known to hold lengths.
pub fn chosen(heading: &str) -> Meaning {
    let named = Meaning::of(heading).filter(|meaning| meaning.property == Property::Length);
    let unit = named.and_then(|meaning| meaning.unit).or_else(|| unit_in(heading));
    Meaning { unit, ..Meaning::plain(Property::Length) }
}

pub fn is_another_quantity(heading: &str) -> bool {
    let heading = letters(heading);
    OTHER_QUANTITIES.iter().any(|word| heading.contains(word))
        || ["id", "lat", "lon"].iter().any(|end| heading.ends_with(end))
}

fn speaks_of_length(heading: &str) -> bool {
    let has_word = words_of(heading).any(|word| is_word_for_length(&word));
    (has_word || unit_in(heading).is_some()) && !heading.contains('/') && !is_another_quantity(heading)
}

/// The kilometres in the unit at the end of a heading such as `Strecke (m)`.
fn unit_in(heading: &str) -> Option<f64> {
    let (_, name) = heading.rsplit_once(['(', '[', '_', ' '])?;
    unit(&letters(name)).ok()
}

/// With no heading to go by, the length is a column of numbers after the ends.
fn guess_by_place(layout: &mut Layout, table: &Table, mut candidates: Vec<usize>) {
    let ends = [Property::Source, Property::Target].map(|end| layout.column(end).map_or(0, |column| column.index));
    // Where some headings are understood, one that is not names something other than a length.
    let is_foreign = named_columns(&layout.headings, Kind::Links).is_empty();
    candidates.retain(|&index| {
        let heading = layout.heading(index);
        index > ends[0].max(ends[1]) && (heading.is_empty() || (is_foreign && !is_another_quantity(heading)))
    });
    let beside_ends = coordinates_of_ends(layout, table, &candidates, ends);
    candidates.retain(|index| !beside_ends.contains(index));

    let varies = |&index: &usize| layout.values(table, index).into_iter().collect::<HashSet<_>>().len() > 1;
    let Some(index) = candidates.iter().copied().find(varies).or(candidates.first().copied()) else { return };
    layout.assign(index, Meaning { rank: DOUBTFUL, ..Meaning::plain(Property::Length) });
    candidates.retain(|&other| other != index);
    if !candidates.is_empty() {
        let taken = layout.name(index);
        let others = layout.names(candidates);
        layout.doubts.push(format!("No heading names the lengths; {taken} was taken for them, and not {others}."));
    }
}

/// Neighbouring columns whose values follow from one of the ends alone.
fn coordinates_of_ends(layout: &Layout, table: &Table, candidates: &[usize], ends: [usize; 2]) -> Vec<usize> {
    let follows = |index: usize, end: usize| {
        let values = layout.values(table, index);
        let mut by_name = HashMap::new();
        let mut pairs = layout.values(table, end).into_iter().zip(&values);
        pairs.all(|(name, value)| *by_name.entry(name).or_insert(value) == value)
            && by_name.len() < values.len()
            && values.iter().any(|value| *value != values[0])
    };
    let mut found = Vec::new();
    for pair in candidates.windows(2) {
        if ends.iter().any(|&end| follows(pair[0], end) && follows(pair[1], end)) {
            found.extend(pair);
        }
    }
    found
}

/// A unit may stand in the cell after each length, or in a row of its own below the header.
pub fn find_unit(layout: &mut Layout, table: &Table) {
    let length = layout.column(Property::Length);
    if let Some(row) = layout.rows(table).next()
        && is_blank(layout.cell(row, Property::Source))
        && is_blank(layout.cell(row, Property::Target))
        && !row.cells().any(is_number)
    {
        layout.start += 1;
        if let Some(mut column) = length {
            column.meaning.unit = column.meaning.unit.or(unit(&letters(layout.at(row, column.index))).ok());
            layout.assign(column.index, column.meaning);
        }
    }
    let Some(after) = length.map(|column| column.index + 1) else { return };
    let values = layout.values(table, after);
    let are_units = values.iter().all(|value| value.is_empty() || unit(value).is_ok());
    if layout.holder(after).is_none() && are_units && values.iter().any(|value| !value.is_empty()) {
        layout.width = layout.width.max(after + 1);
        layout.assign(after, Meaning::plain(Property::Unit));
    }
}
