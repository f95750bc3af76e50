//! Edge lists: one link a row, with or without a header, titles and count lines.

mod columns;
mod headings;
mod shape;

use super::draft::{Draft, Event};
use super::numbers::{Notation, is_number, node_number};
use super::syntax::table::{Table, TableRow};
use super::vocabulary::{Property, letters};
use crate::network::{InputError, limits, words::count};
use columns::Columns;
use std::collections::BTreeSet;

/// The links start within this many rows.
const MOST_TITLES: usize = 20;
/// The layout is told from this many rows.
const SAMPLE: usize = 500;
/// A table of numbers with more columns than this and no header is not an edge list.
const WIDEST: usize = 6;

pub fn read(table: &Table) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    let columns = Columns::find(table, &mut draft)?;
    let mut end = table.len();
    while end > columns.start && is_footer(table.row(end - 1)) {
        end -= 1;
    }
    let mut counts = Vec::new();
    let above = table.rows(0).take(columns.header.unwrap_or(columns.start));
    for row in above.chain(table.rows(end)) {
        match row.filled().map(str::parse).collect::<Result<Vec<usize>, _>>() {
            Ok(numbers) => counts.extend(numbers),
            Err(_) => draft.report.add(Event::SkippedLine, || row.citation()),
        }
    }
    // Tables that were joined end to end repeat their header.
    let is_header = |row: &TableRow<'_>| columns.header.is_some_and(|header| row.cells().eq(table.row(header).cells()));
    let rows = table.rows(columns.start).take(end - columns.start).filter(|row| !is_header(row));
    let lengths = rows.clone().map(|row| columns.cell(row, Property::Length));
    draft.notation = Notation::of(lengths, table.separator);

    let ends = |row| [Property::Source, Property::Target].map(|end| columns.cell(row, end));
    for number in node_numbers(rows.clone().flat_map(ends), &counts, rows.clone().count()) {
        draft.add_id(table.row(0).place(), &number.to_string())?;
    }
    for row in rows.clone() {
        let facts = columns.facts(row)?;
        for id in ends(row) {
            draft.mention(row.place(), id)?;
        }
        draft.add_link(row.place(), &facts)?;
    }
    check_counts(&counts, rows.count(), &mut draft);
    Ok(draft)
}

/// A total or a remark below the table.
fn is_footer(row: TableRow<'_>) -> bool {
    let first = row.filled().next().unwrap_or_default();
    let cells = row.filled().count();
    let says_total = ["total", "totalkm", "totallength", "sum"].contains(&letters(first).as_str());
    let ends_in_number = first.rsplit(' ').next().is_some_and(is_number);
    let is_sentence = cells == 1 && first.split_whitespace().count() > 3 && !ends_in_number;
    let is_caption = first.ends_with(':') || (first.contains(": ") && row.width() == 1);
    (says_total && cells <= 2) || is_sentence || is_caption
}

/// The nodes in rising order if all are numbers, with those that a count line implies but no link mentions.
fn node_numbers<'a>(ends: impl Iterator<Item = &'a str>, counts: &[usize], rows: usize) -> BTreeSet<usize> {
    let mut numbers = BTreeSet::new();
    for end in ends {
        match node_number(end) {
            Some(number) if numbers.len() <= limits::NODES => numbers.insert(number),
            _ => return BTreeSet::new(),
        };
    }
    let base = usize::from(!numbers.contains(&0));
    // A single count that equals the number of rows counts links.
    if let Some(&stated) = counts.first()
        && (counts.len() > 1 || stated != rows)
        && numbers.last().is_some_and(|&last| last - base < stated)
    {
        numbers.extend(base..base + stated.min(limits::NODES + 1));
    }
    numbers
}

fn check_counts(counts: &[usize], rows: usize, draft: &mut Draft) {
    let nodes = draft.node_count();
    // A file may count or list each link once in each direction.
    let fits_rows = |stated: usize| {
        let is_half = rows.is_multiple_of(2) && stated == rows / 2;
        stated == rows || stated == rows * 2 || is_half
    };
    let stated = match *counts {
        [only] if only != nodes && only != rows => count(only, "node"),
        [first, second, ..] if first != nodes || !fits_rows(second) => {
            format!("{} and {}", count(first, "node"), count(second, "link"))
        }
        _ => return,
    };
    let listed = format!("{} and {}", count(nodes, "node"), count(rows, "link"));
    draft.report.say(format!("The file announces {stated} but lists {listed}; check that it is complete."));
}
