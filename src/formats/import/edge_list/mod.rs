//! Edge lists: one link a row, with or without a header, titles and count lines.

mod columns;

use super::draft::{Draft, Event};
use super::numbers::{Notation, is_number, node_number};
use super::syntax::table::{Row, Table};
use super::vocabulary::{Property, letters};
use crate::network::{InputError, limits, words::count};
use columns::Columns;
use std::collections::BTreeSet;

pub fn read(table: &Table) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    let columns = Columns::find(table, &mut draft)?;
    let end = table.len() - (columns.start..table.len()).rev().take_while(|&index| is_footer(table.row(index))).count();
    let mut counts = Vec::new();
    let above = table.rows(0).take(columns.header.unwrap_or(columns.start));
    for row in above.chain(table.rows(end)) {
        match row.filled().map(str::parse).collect::<Result<Vec<usize>, _>>() {
            Ok(numbers) => counts.extend(numbers),
            Err(_) => draft.report.add(Event::SkippedLine, || row.citation()),
        }
    }
    // Tables that were joined end to end repeat their header.
    let is_header = |row: &Row<'_>| columns.header.is_some_and(|header| row.cells().eq(table.row(header).cells()));
    let rows = table.rows(columns.start).take(end - columns.start).filter(|row| !is_header(row));
    draft.notation = Notation::of(rows.clone().map(|row| columns.cell(row, Property::Length)), table.separator);

    let ends = |row| [Property::Source, Property::Target].map(|end| columns.cell(row, end));
    for number in node_numbers(rows.clone().flat_map(ends), &counts, rows.clone().count()) {
        draft.add_id(table.row(0).place(), &number.to_string())?;
    }
    for row in rows.clone() {
        let facts = columns.facts(row)?;
        ends(row).into_iter().try_for_each(|id| draft.mention(row.place(), id))?;
        draft.add_link(row.place(), &facts)?;
    }
    check_counts(&counts, rows.count(), &mut draft);
    Ok(draft)
}

/// A total or a remark below the table.
fn is_footer(row: Row<'_>) -> bool {
    let first = row.filled().next().unwrap_or_default();
    let total = ["total", "totalkm", "totallength", "sum"].contains(&letters(first).as_str());
    let remark =
        row.filled().count() == 1 && first.split_whitespace().count() > 3 && !first.rsplit(' ').take(1).any(is_number);
    total && row.filled().count() <= 2 || remark || first.ends_with(':') || first.contains(": ") && row.width() == 1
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
    if let Some(&stated) = counts.first().filter(|&&stated| counts.len() > 1 || stated != rows)
        && numbers.last().is_some_and(|&last| last - base < stated)
    {
        numbers.extend(base..base + stated.min(limits::NODES + 1));
    }
    numbers
}

fn check_counts(counts: &[usize], rows: usize, draft: &mut Draft) {
    let nodes = draft.node_count();
    let fits_rows =
        |stated: usize| stated == rows || stated == rows * 2 || rows.is_multiple_of(2) && stated == rows / 2;
    let stated = match *counts {
        [only] if only != nodes && only != rows => count(only, "node"),
        [first, second, ..] if first != nodes || !fits_rows(second) => {
            format!("{} and {}", count(first, "node"), count(second, "link"))
        }
        _ => return,
    };
    let (nodes, rows) = (count(nodes, "node"), count(rows, "link"));
    draft.report.say(format!("The file announces {stated} but lists {nodes} and {rows}; check that it is complete."));
}
