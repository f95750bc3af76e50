//! Rows of cells, whatever separates them.

use super::{Lines, Place, content_lines, without_comment};
use crate::network::InputError;
use crate::network::words::{quoted, thousands};
use std::ops::Range;

/// In order of precedence.
const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ' '];
/// The separator is told from this many lines.
const SAMPLE: usize = 200;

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
    /// The line and the cells of each row.
    rows: Vec<(u32, Range<u32>)>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: usize,
    text: &'a str,
    bounds: &'a [u32],
}

impl Table {
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let separator = separator(text);
        if let Some(index) = text.lines().position(|line| line.matches(separator).nth(MOST_CELLS).is_some()) {
            let message = format!("this row is over the limit of {} cells", thousands(MOST_CELLS as f64));
            return Err(Place::Line(index + 1).error(message));
        }
        let comment = leading_comment(text, separator);
        let mut table = Self { separator, comment, text: String::new(), bounds: vec![0], rows: Vec::new() };
        let tidied = tidy(text, separator);
        let mut builder = csv::ReaderBuilder::new();
        let mut reader =
            builder.has_headers(false).flexible(true).delimiter(separator as u8).from_reader(tidied.as_bytes());
        let (mut record, mut lines) = (csv::StringRecord::new(), Lines::new(&tidied));
        loop {
            let start = reader.position().byte() as usize;
            let line = lines.at(start + tidied.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count());
            if !reader.read_record(&mut record).map_err(|error| Place::Line(line).error(error.to_string()))? {
                break;
            }
            let source = &tidied.as_bytes()[start..reader.position().byte() as usize];
            if source.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 && record.as_slice().contains('\n') {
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
        for cell in record.iter().map(str::trim).filter(|cell| self.separator != ' ' || !cell.is_empty()) {
            self.text.push_str(cell);
            self.bounds.push(self.text.len() as u32);
        }
        self.rows.push((line as u32, first..self.bounds.len() as u32 - 1));
    }

    /// Removes the empty columns to the left of the table.
    fn drop_margin(&mut self) {
        let indent = |row: Row<'_>| row.cells().take_while(|cell| cell.is_empty()).count() as u32;
        let margin = self.rows(0).map(indent).min().unwrap_or(0);
        self.rows.iter_mut().for_each(|(_, cells)| cells.start += margin);
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let (line, cells) = &self.rows[index];
        Row { line: *line as usize, text: &self.text, bounds: &self.bounds[cells.start as usize..=cells.end as usize] }
    }

    /// The rows from index `start` on.
    pub fn rows(&self, start: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (start..self.len()).map(|index| self.row(index))
    }
}

impl<'a> Row<'a> {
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

    /// Empty beyond the end of the row.
    pub fn cell(self, index: usize) -> &'a str {
        self.bounds.get(index..index + 2).map_or("", |ends| &self.text[ends[0] as usize..ends[1] as usize])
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

/// Digits with at most one decimal mark.
fn is_plain_number(word: &str) -> bool {
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    word.splitn(2, ['.', ',']).all(digits)
}

/// The separator that most lines use.
fn separator(text: &str) -> char {
    let votes: Vec<char> = content_lines(text).take(SAMPLE).filter_map(|(_, line)| line_separator(line)).collect();
    let tally = |separator: &char| votes.iter().filter(|&vote| vote == separator).count();
    SEPARATORS.into_iter().rev().max_by_key(tally).unwrap_or(',')
}

/// `None` for a line that could be a title or a count.
fn line_separator(line: &str) -> Option<char> {
    let line = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
    let words = || line.split_whitespace();
    let spaced = words().nth(1).is_some();
    SEPARATORS.into_iter().find(|&separator| match separator {
        '\t' => {
            let padding = line.contains(",\t") || line.contains(";\t");
            let mixed =
                line.split('\t').next().is_some_and(|cell| cell.trim().contains(' ')) && words().all(is_plain_number);
            line.contains('\t') && !padding && !mixed
        }
        ',' => words().any(|word| word.contains(',') && !(spaced && is_plain_number(word))),
        ' ' => {
            spaced
                && (words().count() == 2 || words().skip(2).any(|word| word.starts_with(|c: char| c.is_ascii_digit())))
        }
        _ => line.contains(separator),
    })
}

/// Blanks comments and evens out spacing, keeping every line in its place.
fn tidy(text: &str, separator: char) -> String {
    let mut tidied = String::with_capacity(text.len());
    let spaced_quote = format!("{separator} \"");
    for (index, line) in text.lines().enumerate() {
        // Spreadsheets call a column of row numbers "#".
        let numbered =
            index == 0 && separator != ' ' && line.strip_prefix('#').is_some_and(|rest| rest.starts_with([',', ';']));
        let line = if numbered { line } else { without_comment(line) };
        if separator == ' ' || separator == '\t' && !line.contains('\t') && line.split_whitespace().all(is_plain_number)
        {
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

fn leading_comment(text: &str, separator: char) -> Vec<String> {
    let above =
        text.lines().map(str::trim).take_while(|line| without_comment(line).bytes().all(|byte| byte.is_ascii_digit()));
    let last = above.filter(|line| line.starts_with(['#', '%', '/'])).last().unwrap_or("");
    let last = last.trim_start_matches(['#', '%', '/']).replace(" (", "(").replace(" [", "[");
    let separator = if last.contains(separator) { separator } else { ' ' };
    last.split(separator).map(str::trim).filter(|word| !word.is_empty()).take(SAMPLE).map(str::to_owned).collect()
}
