//! Distance matrices: full or triangular, with or without names and a count line.

use super::draft::{Draft, Event, loose_form};
use super::numbers::{Notation, is_blank, is_number};
use super::syntax::table::{Row, Table};
use super::vocabulary::{DOUBTFUL, Meaning, Property, letters};
use super::{facts::Facts, numbers};
use crate::network::{InputError, limits, words::count, words::quoted};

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
    /// Whether the row above holds names.
    header: bool,
    /// Whether each row starts with a name.
    labels: bool,
}

/// `None` if the table is not a matrix.
pub fn read(table: &Table) -> Result<Option<Draft>, InputError> {
    for top in 0..table.len().min(MOST_TITLES) {
        for (header, labels) in [(true, true), (false, false), (true, false), (false, true)] {
            let view = View { table, start: top + usize::from(header), header, labels };
            if let Some(shape) = view.shape() {
                return view.read(shape).map(Some);
            }
        }
        let row = table.row(top);
        if row.filled().count() > 2 && row.filled().skip(1).all(is_value) {
            break;
        }
    }
    Ok(None)
}

/// Whether a cell says that there is no link.
fn is_gap(cell: &str) -> bool {
    let zero = cell.starts_with(['0', '-'])
        && cell.replace(',', ".").parse().is_ok_and(|value: f64| value == 0.0 || value == -1.0);
    cell == "0"
        || zero
        || is_blank(cell)
        || ["inf", "infinity", "∞", "x"].iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

fn is_value(cell: &str) -> bool {
    is_gap(cell) || is_number(cell)
}

/// The row without the empty cells that push an upper triangle to the right.
fn flush_left(row: Row<'_>) -> Row<'_> {
    row.skip(row.cells().take_while(|cell| cell.is_empty()).count())
}

impl<'a> View<'a> {
    fn height(self) -> usize {
        self.table.len().saturating_sub(self.start)
    }

    /// The rows of values, with their indices.
    fn rows(self) -> impl Iterator<Item = (usize, Row<'a>)> {
        self.table.rows(self.start).map(move |row| row.skip(usize::from(self.labels))).enumerate()
    }

    fn row_names(self) -> impl Iterator<Item = &'a str> {
        self.table.rows(self.start).map(|row| row.cell(0))
    }

    /// The last `size` cells of the header, which leaves out its corner.
    fn column_names(self, size: usize) -> Option<Row<'a>> {
        let header = self.table.row(self.start - 1);
        let corner = header.width().checked_sub(size).filter(|&corner| corner <= usize::from(self.labels))?;
        Some(header.skip(corner))
    }

    /// The number of nodes. A triangle with no diagonal has no row for one of them.
    fn size(self, shape: Shape) -> usize {
        let bare = matches!(shape, Shape::Lower { diagonal: false } | Shape::Upper { diagonal: false });
        self.height() + usize::from(bare && self.rows().all(|(_, row)| row.width() > 0))
    }

    fn shape(self) -> Option<Shape> {
        let height = self.height();
        let (_, first) = self.rows().next().filter(|_| height >= 2)?;
        // One bad cell in a long row is a fault to be named, not a sign of another format.
        if first.cells().filter(|cell| !is_value(cell)).count()
            > usize::from(first.width() > 3 && is_gap(first.cell(0)))
        {
            return None;
        }
        let lower =
            |extra: usize| self.rows().all(|(index, row)| row.width() == index + extra && row.cells().all(is_value));
        let upper = |less: usize| {
            self.rows()
                .all(|(index, row)| flush_left(row).width() + less == height - index && row.cells().all(is_value))
        };
        let shape = if lower(1) {
            Shape::Lower { diagonal: self.rows().all(|(index, row)| is_gap(row.cell(index))) }
        } else if lower(0) {
            Shape::Lower { diagonal: false }
        } else if upper(0) {
            Shape::Upper { diagonal: self.rows().all(|(_, row)| is_gap(flush_left(row).cell(0))) }
        } else if upper(1) {
            Shape::Upper { diagonal: false }
        } else if self.is_square(first) {
            Shape::Full
        } else {
            return None;
        };
        self.names_fit(shape, first).then_some(shape)
    }

    /// Told by the diagonal. Above the size of a small edge list a near miss counts, so that its fault is named.
    fn is_square(self, first: Row<'_>) -> bool {
        let (height, span) = (self.height(), first.len().min(self.height()));
        let on_diagonal = |&(index, row): &(usize, Row<'_>)| {
            let cell = row.cell(index);
            index < row.len() && (is_gap(cell) || height > 3 && index > 0 && cell == first.cell(0))
        };
        let diagonal = self.rows().take(span).filter(on_diagonal).count();
        let exact = self.rows().all(|(_, row)| row.width() <= height && height <= row.len());
        if exact && diagonal + usize::from(height > 3) >= height {
            return self.rows().all(|(_, row)| row.cells().all(is_value)) || height > 3;
        }
        let near = first.width().abs_diff(height) <= 1 || first.width() > 5;
        near && first.width() > 3 && is_gap(first.cell(0)) && diagonal * 2 > span && !self.has_empty_columns()
    }

    /// Whether the diagonal is empty only because the rows are padded.
    fn has_empty_columns(self) -> bool {
        self.rows().all(|(_, row)| row.filled().count() <= 3)
    }

    fn names_fit(self, shape: Shape, first: Row<'_>) -> bool {
        let size = if shape == Shape::Full { self.height().max(first.width()) } else { self.size(shape) };
        let is_name = |name: &str| !name.is_empty() && !is_number(name);
        if !self.header {
            return !self.labels || size == self.height() && self.row_names().all(is_name);
        }
        let Some(names) = self.column_names(size) else { return false };
        let counts_from = |base: usize| names.cells().zip(base..).all(|(name, number)| name.parse() == Ok(number));
        let numbered = size > 2 && (counts_from(0) || counts_from(1));
        if self.labels {
            let absent = usize::from(shape == Shape::Lower { diagonal: false } && size > self.height());
            let same = names.cells().skip(absent).zip(self.row_names()).filter(|(a, b)| loose_form(a) == loose_form(b));
            // A row of values can match the first column by symmetry, so numbers must be marked out as names.
            let header = self.table.row(self.start - 1);
            let marked = numbered
                || header.width() > size && !is_number(header.cell(0))
                || names.cells().filter(|name| is_value(name)).count() * 2 < size;
            return marked && same.count() * 2 > self.height();
        }

        // With spaces for separators, a title may have as many words as the matrix has columns.
        let title = self.table.separator == ' '
            && names.cells().any(|name| name.len() > 3 && name.starts_with(char::is_lowercase));
        names.cells().all(is_name) && !title || numbered
    }

    fn read(self, shape: Shape) -> Result<Draft, InputError> {
        let size = self.size(shape);
        limits::check_count("nodes", size, limits::NODES)?;
        if shape == Shape::Full
            && let Some((_, row)) = self.rows().find(|(_, row)| row.len() < size || row.width() > size)
        {
            let message = format!("this row has {}, but the matrix has {size} rows", count(row.width(), "value"));
            return Err(row.place().error(message));
        }
        let mut draft = Draft::default();
        self.read_titles(size, &mut draft)?;
        let absent = usize::from(shape == Shape::Lower { diagonal: false } && size > self.height());
        let ids = self.read_nodes(size, absent, &mut draft)?;
        let values = self.rows().flat_map(|(_, row)| row.cells()).filter(|cell| !is_gap(cell));
        draft.notation = Notation::of(values, self.table.separator);
        let stand_in = self.stand_in(shape);
        if let Some(value) = stand_in {
            draft.report.say(format!("{} fills the diagonal, so it was taken to mean no link.", quoted(value)));
        }
        let length = Meaning { rank: DOUBTFUL, ..Meaning::plain(Property::Length) };
        for (index, row) in self.rows() {
            let (row, first_column) = match shape {
                Shape::Upper { diagonal } => (flush_left(row), index + usize::from(!diagonal)),
                _ => (row, 0),
            };
            for (cell, target) in row.cells().zip(&ids[first_column..]) {
                if !is_gap(cell) && Some(cell) != stand_in {
                    let mut facts =
                        Facts::default().with(Property::Source, &ids[index + absent]).with(Property::Target, target);
                    facts.offer(length, cell);
                    draft.add_link(row.place(), &facts)?;
                }
            }
        }
        Ok(draft)
    }

    /// A large number on the diagonal, such as 9999, that stands for infinity.
    fn stand_in(self, shape: Shape) -> Option<&'a str> {
        let corner = self.rows().next()?.1.cell(0);
        let everywhere = self.rows().all(|(index, row)| row.cell(index) == corner);
        (shape == Shape::Full && everywhere && corner.parse().is_ok_and(|value: f64| value > 1.0)).then_some(corner)
    }

    /// Checks a count line, and takes a unit from the titles or the corner.
    fn read_titles(self, size: usize, draft: &mut Draft) -> Result<(), InputError> {
        let titles = || self.table.rows(0).take(self.start - usize::from(self.header));
        let mut counted = false;
        for row in titles() {
            match row.cell(0).parse::<usize>() {
                Ok(stated)
                    if row.cells().all(is_number) && !std::mem::replace(&mut counted, true) && stated != size =>
                {
                    return Err(row
                        .place()
                        .error(format!("this line announces {stated} nodes, but the matrix has {size}")));
                }
                Ok(_) if row.cells().all(is_number) => {}
                _ => draft.report.add(Event::SkippedLine, || row.citation()),
            }
        }
        let corner =
            (self.header && self.labels).then(|| self.table.row(self.start - 1)).filter(|row| row.width() > size);
        let cells = titles().flat_map(Row::cells).chain(corner.map(|row| row.cell(0)));
        let mut words = cells
            .chain(self.table.comment.iter().map(String::as_str))
            .flat_map(|cell| cell.split_inclusive([' ', ')', ']']));
        draft.unit = words.find_map(|word| {
            let name = letters(word.rsplit(['(', '[']).next()?);
            (name.len() > 2 || name == "km" || word.contains(['(', '['])).then(|| numbers::unit(&name).ok())?
        });
        Ok(())
    }

    /// Adds the nodes, numbered from 1 if they have no names, and returns their ids.
    fn read_nodes(self, size: usize, absent: usize, draft: &mut Draft) -> Result<Vec<String>, InputError> {
        let ids: Vec<String> = match self.header.then(|| self.column_names(size)).flatten() {
            Some(names) => names.cells().map(str::to_owned).collect(),
            None if self.labels => self.row_names().map(str::to_owned).collect(),
            None => (1..=size).map(|number| number.to_string()).collect(),
        };
        for (row, id) in self.table.rows(self.start).zip(&ids[absent..]).filter(|_| self.labels) {
            if loose_form(row.cell(0)) != loose_form(id) {
                let message =
                    format!("this row is named {}, but its column is named {}", quoted(row.cell(0)), quoted(id));
                return Err(row.place().error(message));
            }
        }
        let place = self.table.row(self.start - usize::from(self.header)).place();
        ids.iter().try_for_each(|id| draft.add_id(place, id))?;
        Ok(ids)
    }
}
