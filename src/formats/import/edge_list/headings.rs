//! The header of an edge list, and what its headings mean.

use super::columns::Column;
use super::{SAMPLE, WIDEST};
use crate::formats::import::numbers::is_number;
use crate::formats::import::syntax::table::{Table, TableRow};
use crate::formats::import::vocabulary::{Meaning, Property};

const LINK_PROPERTIES: [Property; 5] =
    [Property::Source, Property::Target, Property::Length, Property::Unit, Property::KmSource];

/// The best column for each property of a link that has a known heading.
pub fn named_columns(headings: &[impl AsRef<str>]) -> Vec<Column> {
    let mut known = Vec::new();
    for (index, heading) in headings.iter().take(SAMPLE).enumerate() {
        if let Some(meaning) = Meaning::of(heading.as_ref()) {
            known.push(Column { index, meaning });
        }
    }
    let mut columns = Vec::new();
    for property in LINK_PROPERTIES {
        let candidates = known.iter().filter(|column| column.holds(property));
        if let Some(&best) = candidates.min_by_key(|column| column.meaning.rank) {
            columns.push(best);
        }
    }
    columns
}

pub fn has_ends(columns: &[Column]) -> bool {
    let has = |property| columns.iter().any(|column| column.holds(property));
    has(Property::Source) && has(Property::Target)
}

/// A row that names both ends. `A,B` and `Node1,Node2` could be links, so those must not come up again below.
pub fn is_header(row: TableRow<'_>, table: &Table) -> bool {
    let headings = of_row(row, table);
    let columns = named_columns(&headings);
    if !has_ends(&columns) || row.cells().any(is_number) {
        return false;
    }
    let others = || table.rows(0).take(SAMPLE).filter(|other| !other.cells().eq(row.cells()));
    if table.separator == ' '
        && let Some(below) = others().find(|other| other.line > row.line)
        && below.width() > 1
        && headings.len() > below.width() + 1
    {
        // It is a sentence.
        return false;
    }
    let recurs = |column: &Column| {
        let heading = &headings[column.index];
        others().any(|other| other.cells().take(WIDEST).any(|cell| cell == heading))
    };
    columns.len() > 2 || !columns.iter().any(recurs)
}

/// The cells of a header. Where spaces separate them, `Node A` and `Length (km)` are one each.
pub fn of_row(row: TableRow<'_>, table: &Table) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for cell in row.cells().take(SAMPLE) {
        if table.separator == ' '
            && let Some(last) = headings.last_mut()
            && continues(last, cell)
        {
            last.push(' ');
            last.push_str(cell);
        } else {
            headings.push(cell.to_owned());
        }
    }
    headings
}

fn continues(heading: &str, word: &str) -> bool {
    word.starts_with(['(', '[']) || (word.len() == 1 && heading.eq_ignore_ascii_case("node"))
}
