//! Rows of cells, whatever separates them.

use super::separator::{self, is_plain_number};
use super::{Lines, Place, without_comment};
use crate::network::InputError;
use crate::network::words::{quoted, thousands};
use std::ops::Range;

/// A comment that may be a header is cut after this many words.
const MOST_HEADINGS: usize = 200;

/// Many times the widest matrix, which leaves room for padding.
const MOST_CELLS: usize = 100_000;

/// The trimmed cells of all rows that are neither empty nor comments.
pub struct Table {
    pub separator: char,
    /// The words of the last comment above the rows, which may be a header.
    pub comment: Vec<String>,
    /// The cells end to end, which keeps a large table small.
    text: String,
    /// Where each cell starts in `text`, and where the last one ends.
    bounds: Vec<u32>,
    rows: Vec<StoredRow>,
}

struct StoredRow {
    line: u32,
    /// Indices into the table's `bounds`.
    cells: Range<u32>,
}

#[derive(Clone, Copy)]
pub struct TableRow<'a> {
    pub line: usize,
    text: &'a str,
    bounds: &'a [u32],
}

impl Table {
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let separator = separator::of_text(text);
        for (line, number) in text.lines().zip(1..) {
            if line.matches(separator).nth(MOST_CELLS).is_some() {
                let message = format!("this row is over the limit of {} cells", thousands(MOST_CELLS as f64));
                return Err(Place::Line(number).error(message));
            }
        }
        let comment = leading_comment(text, separator);
        let mut table = Self { separator, comment, text: String::new(), bounds: vec![0], rows: Vec::new() };
        let tidied = tidy(text, separator);
        let mut builder = csv::ReaderBuilder::new();
        let mut reader =
            builder.has_headers(false).flexible(true).delimiter(separator as u8).from_reader(tidied.as_bytes());
        let mut record = csv::StringRecord::new();
        let mut lines = Lines::new(&tidied);
        loop {
            let start = reader.position().byte() as usize;
            let blank_lines = tidied.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
            let line = lines.at(start + blank_lines);
            match reader.read_record(&mut record) {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => return Err(Place::Line(line).error(error.to_string())),
            }
            let source = &tidied.as_bytes()[start..reader.position().byte() as usize];
            let quotes = source.iter().filter(|&&byte| byte == b'"').count();
            if quotes % 2 == 1 && record.as_slice().contains('\n') {
                return Err(Place::Line(line).error("a quote is opened and never closed"));
            }
            table.push(line, &record);
        }
        table.drop_margin();
        Ok(table)
    }

    fn push(&mut self, line: usize, record: &csv::StringRecord) {
        if record.as_slice().trim().is_empty() {
            return;
        }
        let first = self.bounds.len() as u32 - 1;
        for cell in record.iter().map(str::trim) {
            if self.separator == ' ' && cell.is_empty() {
                continue;
            }
            self.text.push_str(cell);
            self.bounds.push(self.text.len() as u32);
        }
        let end = self.bounds.len() as u32 - 1;
        self.rows.push(StoredRow { line: line as u32, cells: first..end });
    }

    /// Removes the empty columns to the left of the table.
    fn drop_margin(&mut self) {
        let margin = self.rows(0).map(TableRow::indent).min().unwrap_or(0);
        for row in &mut self.rows {
            row.cells.start += margin as u32;
        }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> TableRow<'_> {
        let StoredRow { line, cells } = &self.rows[index];
        let bounds = &self.bounds[cells.start as usize..=cells.end as usize];
        TableRow { line: *line as usize, text: &self.text, bounds }
    }

    /// The rows from index `start` on.
    pub fn rows(&self, start: usize) -> impl Iterator<Item = TableRow<'_>> + Clone {
        (start..self.len()).map(|index| self.row(index))
    }
}

impl<'a> TableRow<'a> {
    pub fn place(self) -> Place {
        Place::Line(self.line)
    }

    pub fn len(self) -> usize {
        self.bounds.len() - 1
    }

    /// The number of cells, not counting empty ones at the end.
    pub fn width(self) -> usize {
        self.bounds.partition_point(|&bound| bound < self.bounds[self.len()])
    }

    /// The number of empty cells at the start.
    pub fn indent(self) -> usize {
        self.cells().take_while(|cell| cell.is_empty()).count()
    }

    /// Empty beyond the end of the row.
    pub fn cell(self, index: usize) -> &'a str {
        match self.bounds.get(index..index + 2) {
            Some(&[start, end]) => &self.text[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |index| self.cell(index))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The row without its first `count` cells.
    pub fn skip(self, count: usize) -> Self {
        Self { bounds: &self.bounds[count.min(self.len())..], ..self }
    }

    /// The line and the start of the row, for the report.
    pub fn citation(self) -> String {
        format!("line {} ({})", self.line, self.excerpt())
    }

    /// The start of the row, for messages.
    pub fn excerpt(self) -> String {
        quoted(&self.filled().take(12).collect::<Vec<_>>().join(" "))
    }
}

/// Blanks comments and evens out spacing, keeping every line in its place.
fn tidy(text: &str, separator: char) -> String {
    let mut tidied = String::with_capacity(text.len());
    let spaced_quote = format!("{separator} \"");
    for (index, line) in text.lines().enumerate() {
        // Spreadsheets call a column of row numbers "#".
        let heads_row_numbers = index == 0 && separator != ' ' && (line.starts_with("#,") || line.starts_with("#;"));
        let line = if heads_row_numbers { line } else { without_comment(line) };
        let lacks_its_tabs = separator == '\t' && !line.contains('\t') && line.split_whitespace().all(is_plain_number);
        if separator == ' ' || lacks_its_tabs {
            tidied.extend(line.trim().chars().map(|c| if c.is_whitespace() { separator } else { c }));
        } else if line.contains('"') {
            tidied.push_str(&line.trim_matches(' ').replace(&spaced_quote, &format!("{separator}\"")));
        } else {
            tidied.push_str(line);
        }
        tidied.push('\n');
    }
    tidied
}

/// The words of the last comment above the rows. Count lines may lie in between.
fn leading_comment(text: &str, separator: char) -> Vec<String> {
    const MARKS: [char; 3] = ['#', '%', '/'];
    let mut last = "";
    for line in text.lines().map(str::trim) {
        if !without_comment(line).bytes().all(|byte| byte.is_ascii_digit()) {
            break;
        }
        if line.starts_with(MARKS) {
            last = line;
        }
    }
    let last = last.trim_start_matches(MARKS).replace(" (", "(").replace(" [", "[");
    let separator = if last.contains(separator) { separator } else { ' ' };
    let words = last.split(separator).map(str::trim).filter(|word| !word.is_empty());
    words.take(MOST_HEADINGS).map(str::to_owned).collect()
}
