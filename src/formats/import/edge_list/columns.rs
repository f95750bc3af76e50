//! Where an edge list starts, and what its columns hold.

use super::headings::{self, has_ends, named_columns};
use super::{MOST_TITLES, SAMPLE, WIDEST, shape};
use crate::formats::import::draft::{Draft, Event};
use crate::formats::import::numbers::{is_blank, is_number, unit};
use crate::formats::import::syntax::table::{Table, TableRow};
use crate::formats::import::vocabulary::{DOUBTFUL, Meaning, Property, letters};
use crate::formats::import::{facts::Facts, unknown_format};
use crate::network::{InputError, words::quoted};
use std::collections::HashSet;

/// Headings of numbers that are not lengths.
const NOT_LENGTHS: [&str; 14] = [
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
];

#[derive(Clone, Copy)]
pub struct Column {
    pub index: usize,
    pub meaning: Meaning,
}

impl Column {
    pub fn holds(&self, property: Property) -> bool {
        self.meaning.property == property
    }
}

pub struct Columns {
    /// The index of the header row.
    pub header: Option<usize>,
    /// The index of the first link's row.
    pub start: usize,
    used: Vec<Column>,
    /// The most cells that a row may have.
    width: usize,
    /// Whether empty cells are only there to line the others up.
    packed: bool,
}

impl Columns {
    pub fn unassigned(header: Option<usize>, start: usize, width: usize) -> Self {
        Self { header, start, used: Vec::new(), width, packed: false }
    }

    pub fn find(table: &Table, draft: &mut Draft) -> Result<Self, InputError> {
        let header = table.rows(0).take(MOST_TITLES).position(|row| headings::is_header(row, table));
        let mut columns = match header {
            Some(index) => Self::unassigned(header, index + 1, 0),
            None => shape::locate(table)?,
        };
        let headings = columns.headings(table);
        columns.width = columns.width.max(headings.len());
        columns.packed = table.separator == '\t'
            && table.rows(columns.start).any(|row| row.width() > columns.width)
            && headings.iter().all(|heading| !heading.is_empty());
        columns.used = named_columns(&headings);
        if !has_ends(&columns.used) {
            columns.guess_ends(table)?;
        }
        columns.guess_length(&headings, table);
        columns.read_unit_row(table, draft);
        columns.report_unused(&headings, draft);
        Ok(columns)
    }

    /// From the header row, or else from a comment that fits the table.
    fn headings(&self, table: &Table) -> Vec<String> {
        if let Some(index) = self.header {
            headings::of_row(table.row(index), table)
        } else if table.comment.len() == self.width && has_ends(&named_columns(&table.comment)) {
            table.comment.clone()
        } else {
            Vec::new()
        }
    }

    /// With no known headings for them, the ends are the first two columns that hold anything.
    fn guess_ends(&mut self, table: &Table) -> Result<(), InputError> {
        let is_filled = |&index: &usize| self.sample(table, index).any(|cell| !cell.is_empty());
        let mut filled = (0..self.width.min(SAMPLE)).filter(is_filled);
        if self.starts_with_link_ids(table) {
            filled.next();
        }
        let source = filled.next().ok_or_else(unknown_format)?;
        let target = filled.next().ok_or_else(unknown_format)?;
        self.used
            .retain(|column| column.index > target && (column.holds(Property::Length) || column.holds(Property::Unit)));
        self.used.push(Column { index: source, meaning: Meaning::plain(Property::Source) });
        self.used.push(Column { index: target, meaning: Meaning::plain(Property::Target) });
        Ok(())
    }

    fn report_unused(&self, headings: &[String], draft: &mut Draft) {
        for index in 0..self.width {
            if self.used.iter().any(|column| column.index == index) {
                continue;
            }
            draft.report.add(Event::IgnoredColumn, || match headings.get(index) {
                Some(heading) if !heading.is_empty() => quoted(heading),
                _ => format!("column {}", index + 1),
            });
        }
    }

    /// The first cells of the column at `index`.
    fn sample<'a>(&self, table: &'a Table, index: usize) -> impl Iterator<Item = &'a str> {
        table.rows(self.start).take(SAMPLE).map(move |row| self.at(row, index))
    }

    fn at<'a>(&self, row: TableRow<'a>, index: usize) -> &'a str {
        if self.packed { row.filled().nth(index).unwrap_or_default() } else { row.cell(index) }
    }

    /// Whether the first column names the links: it never repeats, and the next two name the same things.
    fn starts_with_link_ids(&self, table: &Table) -> bool {
        let [ids, sources, targets] = [0, 1, 2].map(|index| self.sample(table, index).collect::<HashSet<_>>());
        let never_repeats = ids.len() == self.sample(table, 0).count();
        let shared = targets.intersection(&sources).count();
        self.width > 3 && never_repeats && shared * 3 >= targets.len()
    }

    /// With no known heading for it, the length is the first column of numbers after the ends.
    fn guess_length(&mut self, headings: &[String], table: &Table) {
        if self.used.iter().any(|column| column.holds(Property::Length)) {
            return;
        }
        let ends = self.used.iter().filter(|column| !column.holds(Property::Unit));
        let after_ends = ends.map(|column| column.index + 1).max().unwrap_or(0);
        for index in (after_ends..self.width).take(WIDEST) {
            let heading = headings.get(index).map_or("", String::as_str);
            if !names_something_else(heading) && self.sample(table, index).any(is_number) {
                let meaning = Meaning { property: Property::Length, rank: DOUBTFUL, unit: unit_in(heading) };
                self.used.push(Column { index, meaning });
                return;
            }
        }
    }

    /// Takes in a row below the header that holds only the unit.
    fn read_unit_row(&mut self, table: &Table, draft: &mut Draft) {
        let Some(row) = table.rows(self.start).next() else { return };
        let has_no_ends = is_blank(self.cell(row, Property::Source)) && is_blank(self.cell(row, Property::Target));
        if !has_no_ends || row.cells().any(is_number) {
            return;
        }
        draft.unit = unit(&letters(self.cell(row, Property::Length))).ok();
        if draft.unit.is_none() {
            draft.report.add(Event::SkippedLine, || row.citation());
        }
        self.start += 1;
    }

    pub fn cell<'a>(&self, row: TableRow<'a>, property: Property) -> &'a str {
        match self.used.iter().find(|column| column.holds(property)) {
            Some(column) => self.at(row, column.index),
            None => "",
        }
    }

    pub fn facts<'a>(&self, row: TableRow<'a>) -> Result<Facts<'a>, InputError> {
        let cells = if self.packed { row.filled().count() } else { row.width() };
        if cells > self.width {
            let message = format!(
                "{} has {cells} cells, but the table has {} columns; \
                 put quotes around a name or a number that holds the separator",
                row.excerpt(),
                self.width
            );
            return Err(row.place().error(message));
        }
        let mut facts = Facts::default();
        for column in &self.used {
            facts.offer(column.meaning, self.at(row, column.index));
        }
        Ok(facts)
    }
}

/// Whether a heading says that its numbers are not lengths.
fn names_something_else(heading: &str) -> bool {
    let heading = letters(heading);
    NOT_LENGTHS.iter().any(|word| heading.contains(word))
        || ["id", "lat", "lon", "itude"].iter().any(|end| heading.ends_with(end))
}

/// The kilometres in the unit at the end of a heading such as `Strecke (m)`.
fn unit_in(heading: &str) -> Option<f64> {
    let (_, name) = heading.rsplit_once(['(', '[', '_'])?;
    unit(&letters(name)).ok()
}
