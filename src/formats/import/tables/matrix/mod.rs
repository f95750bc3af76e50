//! Distance matrices: full or triangular, with or without names and a count line.

mod reading;
mod shape;

use super::layout::is_footer;
use crate::formats::import::draft::Draft;
use crate::formats::import::numbers::{counts_up, is_blank, is_number};
use crate::formats::import::syntax::table::{Table, TableRow};
use crate::network::InputError;

/// A matrix starts within this many rows.
const MOST_TITLES: usize = 10;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Full,
    Lower { diagonal: bool },
    Upper { diagonal: bool },
}

/// One way to see a table as a matrix.
#[derive(Clone, Copy)]
struct View<'a> {
    table: &'a Table,
    /// The index of the first row of values.
    start: usize,
    /// The index after the last.
    end: usize,
    /// Whether the row above holds names.
    header: bool,
    /// Whether each row starts with a name.
    labels: bool,
}

/// The index of the first row of values, or `None` if the table is not a matrix.
pub fn first_row(table: &Table) -> Option<usize> {
    recognise(table).map(|(view, _)| view.start)
}

/// Adds nothing unless the table has a [`first_row`].
pub fn read(table: &Table, draft: &mut Draft) -> Result<(), InputError> {
    recognise(table).map_or(Ok(()), |(view, shape)| view.read(shape, draft))
}

fn recognise(table: &Table) -> Option<(View<'_>, Shape)> {
    let is_remark = |row: TableRow<'_>| !row.filled().any(is_value) && (row.width() > 1 || is_footer(row));
    let mut end = table.len();
    while end > 0 && is_remark(table.row(end - 1)) {
        end -= 1;
    }
    for top in 0..table.len().min(MOST_TITLES) {
        for (header, labels) in [(true, true), (false, false), (true, false), (false, true)] {
            let view = View { table, start: top + usize::from(header), end, header, labels };
            if let Some(shape) = view.shape() {
                return Some((view, shape));
            }
        }
        let row = table.row(top);
        let is_data = row.filled().count() > 2 && row.filled().skip(1).all(is_value);
        if is_data {
            break;
        }
    }
    None
}

/// Whether a cell says that there is no link.
fn is_gap(cell: &str) -> bool {
    if cell == "0" || is_blank(cell) {
        return true;
    }
    if cell.starts_with(['0', '-']) {
        return cell.replace(',', ".").parse().is_ok_and(|value: f64| value == 0.0 || value == -1.0);
    }
    ["inf", "infinity", "false", "∞", "x", ".", "--"].iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

fn is_value(cell: &str) -> bool {
    is_gap(cell) || is_number(cell) || cell.eq_ignore_ascii_case("true")
}

/// The row without the empty cells that push an upper triangle to the right.
fn flush_left(row: TableRow<'_>) -> TableRow<'_> {
    row.skip(row.indent())
}

impl<'a> View<'a> {
    fn height(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// The index of the header row, or else of the first row of values.
    fn top(self) -> usize {
        self.start - usize::from(self.header)
    }

    /// The rows of values, with their indices.
    fn rows(self) -> impl Iterator<Item = (usize, TableRow<'a>)> {
        self.table.rows(self.start).take(self.height()).map(move |row| row.skip(usize::from(self.labels))).enumerate()
    }

    fn row_names(self) -> impl Iterator<Item = &'a str> + Clone {
        self.table.rows(self.start).take(self.height()).map(|row| row.cell(0))
    }

    /// Whether each row of a square starts with its number, and not with the name of its column.
    fn has_row_numbers(self) -> bool {
        let is_square = self.rows().all(|(index, row)| row.len() == self.height() && is_gap(row.cell(index)));
        self.labels && self.height() > 3 && is_square && counts_up(self.row_names())
    }

    /// The last `size` cells of the header, which leaves out its corner.
    fn column_names(self, size: usize) -> Option<TableRow<'a>> {
        if !self.header {
            return None;
        }
        let header = self.table.row(self.top());
        let corner = header.width().checked_sub(size)?;
        (corner <= usize::from(self.labels)).then(|| header.skip(corner))
    }

    /// The number of nodes. A triangle with no diagonal has no row for one of them.
    fn size(self, shape: Shape) -> usize {
        let bare = matches!(shape, Shape::Lower { diagonal: false } | Shape::Upper { diagonal: false });
        self.height() + usize::from(bare && self.rows().all(|(_, row)| row.width() > 0))
    }

    /// The node that the first row belongs to. A lower triangle with no diagonal may start at the second.
    fn first_node(self, shape: Shape) -> usize {
        usize::from(shape == Shape::Lower { diagonal: false } && self.size(shape) > self.height())
    }
}
