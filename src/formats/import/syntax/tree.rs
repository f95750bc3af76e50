//! Named values inside one another, as in XML and GML. An XML attribute is a child like any other.

use super::Place;
use crate::network::{InputError, limits, words::quoted};

struct Entry {
    name: Box<str>,
    text: Box<str>,
    line: usize,
    /// How many of the entries that follow lie inside this one.
    inner: usize,
}

/// The entries lie in one list in the order of the file, so nothing recurses.
pub struct Tree {
    entries: Vec<Entry>,
    /// The entries that are not yet closed, each with its text so far.
    open: Vec<(usize, String)>,
}

impl Tree {
    pub fn new() -> Self {
        Self { entries: vec![Entry { name: "".into(), text: "".into(), line: 1, inner: 0 }], open: Vec::new() }
    }

    pub fn leaf(&mut self, name: &str, text: &str, line: usize) {
        self.entries.push(Entry { name: name.into(), text: text.trim().into(), line, inner: 0 });
    }

    pub fn open(&mut self, name: &str, line: usize) -> Result<(), InputError> {
        if self.open.len() == limits::NESTING {
            return Err(Place::Line(line).error(format!("nesting is over the limit of {} levels", limits::NESTING)));
        }
        self.open.push((self.entries.len(), String::new()));
        self.leaf(name, "", line);
        Ok(())
    }

    pub fn add_text(&mut self, more: &str) {
        if let Some((_, text)) = self.open.last_mut() {
            text.push_str(more);
        }
    }

    pub fn close(&mut self, line: usize) -> Result<(), InputError> {
        let (index, text) =
            self.open.pop().ok_or_else(|| Place::Line(line).error("nothing is open to be closed here"))?;
        self.entries[index].inner = self.entries.len() - index - 1;
        self.entries[index].text = text.trim().into();
        Ok(())
    }

    pub fn finish(mut self) -> Result<Self, InputError> {
        if let Some(&(index, _)) = self.open.last() {
            let Entry { name, line, .. } = &self.entries[index];
            return Err(Place::Line(*line).error(format!("{} is never closed; the file may be cut off", quoted(name))));
        }
        self.entries[0].inner = self.entries.len() - 1;
        Ok(self)
    }

    /// The nameless element around the whole file.
    pub fn root(&self) -> Element<'_> {
        Element(&self.entries)
    }
}

/// An entry followed by those inside it.
#[derive(Clone, Copy)]
pub struct Element<'a>(&'a [Entry]);

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        &self.0[0].name
    }

    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    pub fn text(self) -> &'a str {
        &self.0[0].text
    }

    pub fn place(self) -> Place {
        Place::Line(self.0[0].line)
    }

    fn at(self, index: usize) -> Option<Self> {
        self.0.get(index).map(|entry| Self(&self.0[index..=index + entry.inner]))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let mut next = 1;
        std::iter::from_fn(move || self.at(next).inspect(|child| next += child.0.len()))
    }

    pub fn all(self, name: &'a str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(name))
    }

    /// The elements of this name at any depth.
    pub fn within(self, name: &'a str) -> impl Iterator<Item = Self> {
        (1..self.0.len()).filter_map(move |index| self.at(index)).filter(move |element| element.is(name))
    }

    pub fn child(self, name: &'a str) -> Option<Self> {
        self.all(name).next()
    }

    /// The text of a child, unless it is empty.
    pub fn value(self, name: &'a str) -> Option<&'a str> {
        self.child(name).map(Self::text).filter(|text| !text.is_empty())
    }
}
