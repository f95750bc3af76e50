//! Finds the links in a table with no known headings: they start at the first row that looks like the others.

use super::columns::Columns;
use super::{MOST_TITLES, SAMPLE, WIDEST, headings};
use crate::formats::import::numbers::{is_blank, is_number};
use crate::formats::import::syntax::table::{Table, TableRow};
use crate::formats::import::unknown_format;
use crate::network::{InputError, words::count};
use std::collections::HashSet;

/// What most rows of a table look like.
struct Shape<'a> {
    table: &'a Table,
    /// The filled cells of the first rows.
    sample: Vec<Vec<&'a str>>,
    /// The commonest number of filled cells.
    width: usize,
    /// Whether a number follows the ends.
    measured: bool,
    /// Whether the ends are numbers.
    numbered: bool,
}

/// Where the header and the links are. No column has a meaning yet.
pub fn locate(table: &Table) -> Result<Columns, InputError> {
    let shape = Shape::of(table).ok_or_else(unknown_format)?;
    let mut candidates = 0..shape.sample.len().min(MOST_TITLES);
    let start = candidates.find(|&index| shape.is_link(index)).ok_or_else(unknown_format)?;
    if shape.is_prose(start) {
        return Err(unknown_format());
    }
    if shape.is_grid_of_numbers(start) {
        let message = format!(
            "these {} are neither a square matrix nor an edge list; \
             for an edge list, head two of them source and target",
            count(shape.width, "column")
        );
        return Err(table.row(start).place().error(message));
    }
    let header = start.checked_sub(1).filter(|&above| shape.is_header(above));
    Ok(Columns::unassigned(header, start, shape.full_width(start)))
}

fn has_length(cells: &[&str]) -> bool {
    cells.iter().skip(2).any(|cell| is_number(cell))
}

fn has_numbered_ends(cells: &[&str]) -> bool {
    ends(cells).iter().all(|cell| is_number(cell))
}

fn ends<'a, 'b>(cells: &'a [&'b str]) -> &'a [&'b str] {
    &cells[..cells.len().min(2)]
}

impl<'a> Shape<'a> {
    fn of(table: &'a Table) -> Option<Self> {
        let mut sample: Vec<Vec<&str>> = Vec::new();
        for row in table.rows(0).take(SAMPLE) {
            sample.push(row.filled().take(SAMPLE).collect());
        }
        let rows_of = |width: usize| sample.iter().filter(move |cells| cells.len() == width);
        let widths = sample.iter().map(Vec::len).filter(|&width| width >= 2);
        let width = widths.max_by_key(|&width| rows_of(width).count())?;
        let mostly = |test: fn(&[&str]) -> bool| {
            let passing = rows_of(width).filter(|cells| test(cells)).count();
            passing * 2 >= rows_of(width).count()
        };
        let measured = mostly(has_length);
        let numbered = mostly(has_numbered_ends);
        Some(Self { table, sample, width, measured, numbered })
    }

    fn is_link(&self, index: usize) -> bool {
        let cells = &self.sample[index];
        let below = &self.sample[index + 1..];
        let recurs = |cell: &&str| below.iter().any(|other| ends(other).contains(cell));
        let an_end_recurs = || ends(cells).iter().any(recurs);

        if cells.len() == 1 {
            false
        } else if cells.len() == 2 && has_numbered_ends(cells) && self.width > 2 {
            // Two numbers may also be the counts of nodes and links.
            let counts_the_rows = cells[1].parse() == Ok(self.table.len() - index - 1);
            cells.iter().all(recurs) && !counts_the_rows
        } else if self.numbered {
            has_numbered_ends(cells) || (cells.len() == self.width && has_length(cells) && an_end_recurs())
        } else if cells.len() != self.width {
            let is_measured = self.measured && has_length(cells) && self.table.separator != ' ';
            is_measured || (cells.len() <= self.width + 1 && an_end_recurs())
        } else {
            !self.measured || has_length(cells) || an_end_recurs() || is_blank(cells[2])
        }
    }

    /// Any lines of words would pass for links, so two of them must meet.
    fn is_prose(&self, start: usize) -> bool {
        if self.measured || self.numbered {
            return false;
        }
        let mut seen = HashSet::new();
        let mut all_ends = self.sample[start..].iter().flat_map(|cells| ends(cells));
        let links_meet = all_ends.any(|end| !seen.insert(end));
        !links_meet || (self.width > 2 && self.table.separator == ' ')
    }

    fn is_grid_of_numbers(&self, start: usize) -> bool {
        let is_fraction = |cell: &&str| cell.parse().is_ok_and(|number: f64| number.fract() != 0.0);
        let has_fractional_ends = self.sample[start..].iter().any(|cells| ends(cells).iter().any(is_fraction));
        (self.numbered && self.width > WIDEST) || (has_fractional_ends && self.width > 3)
    }

    fn is_header(&self, index: usize) -> bool {
        let cells = &self.sample[index];
        if cells.len() != self.width || cells.iter().any(|cell| is_number(cell)) {
            return false;
        }
        // With spaces for separators, a title may have as many words as the table has columns.
        self.table.separator != ' ' || !headings::named_columns(cells).is_empty()
    }

    /// The number of columns, the empty ones included.
    fn full_width(&self, start: usize) -> usize {
        let is_typical = |row: &TableRow<'_>| self.table.separator != '\t' && row.filled().count() == self.width;
        let typical = self.table.rows(start).take(SAMPLE).filter(is_typical);
        let width = typical.map(TableRow::width).max().unwrap_or(self.width);
        // Where most links have no length, the few that do set the width.
        let has_rare_lengths = self.width == 2 && self.sample[start..].iter().any(|cells| cells.len() == 3);
        if has_rare_lengths { width.max(3) } else { width }
    }
}
