//! Where an edge list starts, and what its columns hold.

use crate::formats::import::draft::{Draft, Event};
use crate::formats::import::numbers::{is_blank, is_number, unit};
use crate::formats::import::syntax::table::{Row, Table};
use crate::formats::import::vocabulary::{DOUBTFUL, Meaning, Property, letters};
use crate::formats::import::{facts::Facts, unknown_format};
use crate::network::{InputError, words::count, words::quoted};
use std::collections::HashSet;

/// The links start within this many rows.
const MOST_TITLES: usize = 20;
/// The layout is told from this many rows.
const SAMPLE: usize = 500;
/// A table of numbers with more columns than this and no header is not an edge list.
const WIDEST: usize = 6;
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

pub struct Columns {
    /// The index of the header row.
    pub header: Option<usize>,
    /// The index of the first link's row.
    pub start: usize,
    used: Vec<(usize, Meaning)>,
    /// The most cells that a row may have.
    width: usize,
    /// Whether empty cells are only there to line the others up.
    packed: bool,
}

impl Columns {
    pub fn find(table: &Table, draft: &mut Draft) -> Result<Self, InputError> {
        let header = table.rows(0).take(MOST_TITLES).position(|row| is_header(row, table));
        let mut columns = match header {
            Some(index) => Self { header, start: index + 1, used: Vec::new(), width: 0, packed: false },
            None => Self::by_shape(table)?,
        };
        let commented = named(table.comment.iter().map(String::as_str));
        let headings: Vec<String> = match columns.header {
            Some(index) => headings(table.row(index), table),
            None if has_ends(&commented) && table.comment.len() == columns.width => table.comment.clone(),
            None => Vec::new(),
        };
        columns.width = columns.width.max(headings.len());
        columns.packed = table.separator == '\t' && table.rows(columns.start).any(|row| row.width() > columns.width);
        columns.packed &= headings.iter().all(|heading| !heading.is_empty());
        columns.used = named(headings.iter().map(String::as_str));
        if !has_ends(&columns.used) {
            let filled =
                |&index: &usize| table.rows(columns.start).take(SAMPLE).any(|row| !columns.at(row, index).is_empty());
            let mut free =
                (0..columns.width.min(SAMPLE)).filter(filled).skip(usize::from(columns.starts_with_link_ids(table)));
            let (source, target) = free.next().zip(free.next()).ok_or_else(unknown_format)?;
            columns.used.retain(|&(index, meaning)| {
                index > target && matches!(meaning.property, Property::Length | Property::Unit)
            });
            columns
                .used
                .extend([(source, Meaning::plain(Property::Source)), (target, Meaning::plain(Property::Target))]);
        }
        columns.guess_length(&headings, table);
        columns.read_unit_row(table, draft);
        for index in (0..columns.width).filter(|&index| columns.used.iter().all(|&(used, _)| used != index)) {
            let heading = headings.get(index).filter(|heading| !heading.is_empty());
            draft.report.add(Event::IgnoredColumn, || {
                heading.map_or_else(|| format!("column {}", index + 1), |text| quoted(text))
            });
        }
        Ok(columns)
    }

    /// For a table with no known headings: the links start at the first row that looks like the others.
    fn by_shape(table: &Table) -> Result<Self, InputError> {
        let sample: Vec<Vec<&str>> =
            table.rows(0).take(SAMPLE).map(|row| row.filled().take(SAMPLE).collect()).collect();
        let rows_of = |width: &usize| sample.iter().filter(|cells| cells.len() == *width).count();
        let width =
            sample.iter().map(Vec::len).filter(|&width| width >= 2).max_by_key(rows_of).ok_or_else(unknown_format)?;
        let mostly = |test: &dyn Fn(&[&str]) -> bool| {
            sample.iter().filter(|cells| cells.len() == width && test(cells)).count() * 2 >= rows_of(&width)
        };
        let has_number = |cells: &[&str]| cells.iter().skip(2).any(|cell| is_number(cell));
        let has_numbered_ends = |cells: &[&str]| cells.iter().take(2).all(|cell| is_number(cell));
        let (measured, numbered) = (mostly(&has_number), mostly(&has_numbered_ends));
        let is_link = |index: usize| {
            let (cells, below) = (&sample[index], &sample[index + 1..]);
            let known = |cell: &&str| below.iter().any(|other| other.iter().take(2).any(|end| end == cell));
            match cells[..] {
                [_] => false,
                [_, links] if has_numbered_ends(cells) && width > 2 => {
                    cells.iter().all(known) && links.parse() != Ok(table.len() - index - 1)
                }
                _ if numbered => {
                    has_numbered_ends(cells)
                        || cells.len() == width && has_number(cells) && cells[..2].iter().any(known)
                }
                _ if cells.len() != width => {
                    cells.len() <= width + 1 && cells[..2].iter().any(known)
                        || measured && has_number(cells) && table.separator != ' '
                }
                _ => !measured || has_number(cells) || cells[..2].iter().any(known) || is_blank(cells[2]),
            }
        };
        let start = (0..sample.len().min(MOST_TITLES)).find(|&index| is_link(index)).ok_or_else(unknown_format)?;
        // Any lines of words would pass for links, so ask that two of them meet.
        let mut seen = HashSet::new();
        let meet = sample[start..].iter().flat_map(|cells| cells.iter().take(2)).any(|end| !seen.insert(end));
        if !measured && !numbered && (!meet || width > 2 && table.separator == ' ') {
            return Err(unknown_format());
        }
        let is_fraction = |cell: &&str| cell.parse().is_ok_and(|number: f64| number.fract() != 0.0);
        let fractional = sample[start..].iter().any(|cells| cells.iter().take(2).any(is_fraction));
        if numbered && width > WIDEST || fractional && width > 3 {
            let message = format!(
                "these {} are neither a square matrix nor an edge list; for an edge list, head two of them source and target",
                count(width, "column")
            );
            return Err(table.row(start).place().error(message));
        }
        let header = start
            .checked_sub(1)
            .filter(|&above| sample[above].len() == width && !sample[above].iter().any(|cell| is_number(cell)));
        // With spaces for separators, a title may have as many words as the table has columns.
        let header = header.filter(|&above| table.separator != ' ' || !named(sample[above].iter().copied()).is_empty());
        let spans = table
            .rows(start)
            .take(SAMPLE)
            .filter(|row| table.separator != '\t' && row.filled().count() == width)
            .map(Row::width);
        // Where most links have no length, the few that do set the width.
        let sparse = width == 2 && sample[start..].iter().any(|cells| cells.len() == 3);
        let width = spans.max().unwrap_or(width).max(if sparse { 3 } else { 0 });
        Ok(Self { header, start, used: Vec::new(), width, packed: false })
    }

    fn at<'a>(&self, row: Row<'a>, index: usize) -> &'a str {
        if self.packed { row.filled().nth(index).unwrap_or_default() } else { row.cell(index) }
    }

    /// Whether the first column names the links: it never repeats, and the next two name the same things.
    fn starts_with_link_ids(&self, table: &Table) -> bool {
        let rows = || table.rows(self.start).take(SAMPLE);
        let [ids, sources, targets] =
            [0, 1, 2].map(|index| rows().map(|row| self.at(row, index)).collect::<HashSet<_>>());
        self.width > 3 && ids.len() == rows().count() && targets.intersection(&sources).count() * 3 >= targets.len()
    }

    /// With no known heading for it, the length is the first column of numbers after the ends.
    fn guess_length(&mut self, headings: &[String], table: &Table) {
        if self.used.iter().any(|(_, meaning)| meaning.property == Property::Length) {
            return;
        }
        let after = self
            .used
            .iter()
            .filter(|(_, meaning)| meaning.property != Property::Unit)
            .map(|&(index, _)| index + 1)
            .max();
        let possible = |&index: &usize| {
            let heading = headings.get(index).map_or(String::new(), |heading| letters(heading));
            let other = NOT_LENGTHS.iter().any(|word| heading.contains(word))
                || ["id", "lat", "lon", "itude"].iter().any(|end| heading.ends_with(end));
            !other && table.rows(self.start).take(SAMPLE).any(|row| is_number(self.at(row, index)))
        };
        if let Some(index) = (after.unwrap_or(0)..self.width).take(WIDEST).find(possible) {
            let bracketed = headings.get(index).and_then(|heading| heading.rsplit_once(['(', '[', '_']));
            let unit = bracketed.and_then(|(_, name)| unit(&letters(name)).ok());
            self.used.push((index, Meaning { property: Property::Length, rank: DOUBTFUL, unit }));
        }
    }

    /// Takes in a row below the header that holds only the unit.
    fn read_unit_row(&mut self, table: &Table, draft: &mut Draft) {
        let below = table.rows(self.start).next().filter(|&row| is_blank(self.cell(row, Property::Source)));
        if let Some(row) =
            below.filter(|&row| is_blank(self.cell(row, Property::Target)) && !row.cells().any(is_number))
        {
            let name = letters(self.cell(row, Property::Length));
            draft.unit = unit(&name).ok();
            if draft.unit.is_none() {
                draft.report.add(Event::SkippedLine, || row.citation());
            }
            self.start += 1;
        }
    }

    pub fn cell<'a>(&self, row: Row<'a>, property: Property) -> &'a str {
        let column = self.used.iter().find(|(_, meaning)| meaning.property == property);
        column.map_or("", |&(index, _)| self.at(row, index))
    }

    pub fn facts<'a>(&self, row: Row<'a>) -> Result<Facts<'a>, InputError> {
        let cells = if self.packed { row.filled().count() } else { row.width() };
        if cells > self.width {
            let (row_text, width) = (row.excerpt(), self.width);
            let advice = "put quotes around a name or a number that holds the separator";
            return Err(row
                .place()
                .error(format!("{row_text} has {cells} cells, but the table has {width} columns; {advice}")));
        }
        let mut facts = Facts::default();
        self.used.iter().for_each(|&(index, meaning)| facts.offer(meaning, self.at(row, index)));
        Ok(facts)
    }
}

/// The best column for each property of a link that has a known heading.
fn named<'a>(headings: impl Iterator<Item = &'a str>) -> Vec<(usize, Meaning)> {
    let known: Vec<_> =
        headings.take(SAMPLE).enumerate().filter_map(|(index, heading)| Some((index, Meaning::of(heading)?))).collect();
    let best = |property| {
        known.iter().filter(|(_, meaning)| meaning.property == property).min_by_key(|(_, meaning)| meaning.rank)
    };
    [Property::Source, Property::Target, Property::Length, Property::Unit, Property::KmSource]
        .into_iter()
        .filter_map(best)
        .copied()
        .collect()
}

fn has_ends(columns: &[(usize, Meaning)]) -> bool {
    [Property::Source, Property::Target].iter().all(|&end| columns.iter().any(|(_, meaning)| meaning.property == end))
}

/// A row that names both ends. `A,B` and `Node1,Node2` could be links, so those must not come up again below.
fn is_header(row: Row<'_>, table: &Table) -> bool {
    let headings = headings(row, table);
    let columns = named(headings.iter().map(String::as_str));
    if !has_ends(&columns) || row.cells().any(is_number) {
        return false;
    }
    let others = || table.rows(0).take(SAMPLE).filter(|other| !other.cells().eq(row.cells()));
    let recurs = |&(index, _): &(usize, Meaning)| {
        others().any(|other| other.cells().take(WIDEST).any(|cell| cell == headings[index]))
    };
    let width_below = others().find(|other| other.line > row.line).map_or(usize::MAX, Row::width);
    let sentence = table.separator == ' ' && headings.len() > width_below.saturating_add(1) && width_below > 1;
    !sentence && (columns.len() > 2 || !columns.iter().any(recurs))
}

/// The cells of a header. Where spaces separate them, `Node A` and `Length (km)` are one each.
fn headings(row: Row<'_>, table: &Table) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    for cell in row.cells().take(SAMPLE) {
        match headings.last_mut() {
            Some(last)
                if table.separator == ' '
                    && (cell.starts_with(['(', '[']) || cell.len() == 1 && last.eq_ignore_ascii_case("node")) =>
            {
                *last += &format!(" {cell}");
            }
            _ => headings.push(cell.to_owned()),
        }
    }
    headings
}
