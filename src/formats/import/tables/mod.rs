//! Tables, from text, workbooks or JSON.
//!
//! `split` cuts each sheet into its tables, and `guess` finds a [`layout::Layout`] for each. `roles` decides which of
//! them make the network, and `changes` lets the user overrule all that. Then each is read by the module of its kind.

mod changes;
mod counts;
mod ends;
mod guess;
mod headings;
mod layout;
mod length;
mod links;
mod matrix;
mod neighbours;
mod nodes;
mod pairs;
mod preview;
mod requests;
mod roles;
mod shape;
mod split;

use super::draft::{Draft, Event};
use super::syntax::{table::Table, workbook::Worksheet};
use super::{Kind, other_files::no_network};
use crate::network::{InputError, Scenario, words::quoted};
use layout::Layout;

/// A table starts within this many rows.
const MOST_TITLES: usize = 20;
/// The look of a table is told from this many rows.
const SAMPLE: usize = 500;
/// What its columns hold is told from this many, which is enough for all links in both directions.
const MOST_ROWS: usize = 25_000;
/// A table of numbers with more columns than this and no header is not an edge list.
const WIDEST: usize = 6;

/// The rows of a text file, of a workbook's sheet or of a list in JSON. They may hold several tables.
pub struct Sheet {
    origin: Origin,
    table: Table,
}

#[derive(Clone, Default)]
struct Origin {
    /// The position of its file among those given.
    file: usize,
    /// For messages: its file, if there are several, and its sheet.
    name: String,
    /// What that name, or a caption, suggests.
    hint: Option<Kind>,
}

impl Sheet {
    pub fn of_text(table: Table) -> Self {
        Self { origin: Origin::default(), table }
    }

    pub fn of_workbook(Worksheet { name, table }: Worksheet) -> Self {
        let origin = Origin { file: 0, name: format!("sheet {}", quoted(&name)), hint: split::kind_named_in(&name) };
        Self { origin, table }
    }

    pub fn of_json(key: &str, table: Table) -> Self {
        let name = if key.is_empty() { String::new() } else { format!("list {}", quoted(key)) };
        Self { origin: Origin { file: 0, name, hint: split::kind_named_in(key) }, table }
    }

    pub fn in_file(mut self, file: usize, file_name: &str) -> Self {
        let Origin { name, hint, .. } = self.origin;
        let comma = if file_name.is_empty() || name.is_empty() { "" } else { ", " };
        let hint = hint.or_else(|| split::kind_named_in(file_name));
        self.origin = Origin { file, name: format!("{file_name}{comma}{name}"), hint };
        self
    }
}

/// One table, and how it is to be read.
struct Part {
    origin: Origin,
    table: Table,
    layout: Layout,
}

pub struct Tables {
    parts: Vec<Part>,
}

impl Tables {
    /// Decides how each table is to be read, and records that in the draft's guesses.
    ///
    /// `has_network` says that another file holds the network. `present` is the one that the user has open.
    pub fn find(
        sheets: Vec<Sheet>,
        has_network: bool,
        present: Option<&Scenario>,
        draft: &mut Draft,
    ) -> Result<Self, InputError> {
        let mut parts = Vec::new();
        for sheet in sheets {
            for Sheet { origin, table } in split::tables_of(sheet, &mut draft.report) {
                parts.push(Part::guess(origin, table));
            }
        }
        if !has_network && parts.iter().all(|part| part.layout.is_prose) && draft.choices.changes.is_empty() {
            return Err(no_network());
        }
        roles::assign(&mut parts, has_network, present);
        let changed = changes::make(&mut parts, &draft.choices.changes);
        draft.guesses.tables = parts.iter().map(preview::of).collect();
        changed?;

        for (index, part) in parts.iter().enumerate() {
            let is_misplaced = has_network && part.layout.kind != Kind::Requests;
            if part.layout.kind == Kind::Unused || is_misplaced {
                draft.report.add(Event::IgnoredTable, || part.name(index));
            }
            for doubt in &part.layout.doubts {
                draft.report.doubt(doubt);
            }
        }
        Ok(Self { parts })
    }

    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(move |part| part.layout.kind == kind)
    }

    fn of_links(&self) -> Option<&Part> {
        self.parts.iter().find(|part| part.layout.kind.has_links())
    }

    pub fn hold_only_requests(&self) -> bool {
        self.of_links().is_none() && self.of_kind(Kind::Requests).next().is_some()
    }

    /// Adds the nodes and the links, and returns the name of the format.
    pub fn read_network(&self, draft: &mut Draft) -> Result<&'static str, InputError> {
        let nodes = self.of_kind(Kind::Nodes).next().filter(|_| draft.node_count() == 0);
        let Some(links) = self.of_links() else {
            return Err(InputError::new(if nodes.is_some() {
                "this is a table of nodes, and the links are missing; give a table of links with it"
            } else if self.hold_only_requests() {
                "this is a table of requests, and the network is missing; give its file with it"
            } else {
                "no table is read as links"
            }));
        };
        if let Some(nodes) = nodes {
            nodes.read_with(|| nodes::read(nodes, links, draft))?;
        }
        if links.layout.kind == Kind::Matrix {
            links.read_with(|| matrix::read(&links.table, draft))?;
            return Ok("distance matrix");
        }
        links.read_with(|| links::read(links, draft))?;
        Ok(if nodes.is_some() { "tables of nodes and links" } else { "edge list" })
    }

    /// Requests that share a file with the links are read only if the user asks for them.
    pub fn read_requests(&self, draft: &mut Draft) -> Result<(), InputError> {
        for part in self.of_kind(Kind::Requests) {
            let is_wanted = self.of_links().is_none_or(|links| links.origin.file != part.origin.file);
            let read = part.read_with(|| requests::read(part, is_wanted, draft));
            if is_wanted || draft.choices.demands {
                read?;
            }
        }
        Ok(())
    }
}

impl Part {
    fn guess(origin: Origin, table: Table) -> Self {
        let layout = Layout::guess(&table);
        if (layout.trouble.is_some() || (layout.kind == Kind::Nodes && headings::kind_of(&layout.headings).is_none()))
            && let Some(table) = pairs::with_ends_apart(&table)
            && let layout @ Layout { kind: Kind::Links, trouble: None, .. } = Layout::guess(&table)
        {
            return Self { origin, table, layout };
        }
        Self { origin, table, layout }
    }

    /// Runs a reader unless the table makes no sense, and puts the table's name before any fault.
    fn read_with(&self, read: impl FnOnce() -> Result<(), InputError>) -> Result<(), InputError> {
        let result = match &self.layout.trouble {
            Some(trouble) => Err(trouble.clone()),
            None => read(),
        };
        result.map_err(|error| error.within(&self.origin.name))
    }

    fn name(&self, index: usize) -> String {
        match self.origin.name.as_str() {
            "" => format!("table {}", index + 1),
            name => format!("table {} ({name})", index + 1),
        }
    }
}
