//! Opens the network files of other tools.
//!
//! `syntax` turns text into trees and tables. One reader a format picks the nodes and links out of those
//! and hands them to a [`draft::Draft`], which merges, fills in and reports in the same way for all of them.

mod draft;
mod edge_list;
mod facts;
mod gml;
mod gnpy;
mod graphml;
mod matrix;
mod net2plan;
mod networkx_edges;
mod node_link;
mod numbers;
mod sndlib;
mod sndlib_xml;
mod syntax;
#[cfg(test)]
mod tests;
mod vocabulary;

use super::{json::Json, scenario, text};
use crate::network::{InputError, Scenario, words::quoted};

use syntax::{json_lines, table::Table, xml};

/// A network, and how it was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// The network. Unless the file was a scenario, it has no requests and the paper's spectrum.
    pub scenario: Scenario,
    /// The name of the file's format, such as `GML`, for people to read.
    pub format: &'static str,
    /// One sentence for each kind of merge, drop or guess.
    pub notes: Vec<String>,
}

/// Reads a scenario or another tool's network file, telling the format and the encoding by content.
///
/// The formats are GML, GraphML, SNDlib (native and XML), NetworkX node-link JSON, GNPy, Net2Plan,
/// Flex Net Sim, edge lists and distance matrices.
///
/// ```
/// let table = "from,to,km\nOslo,Bergen,463\nBergen,Oslo,463\nOslo,Trondheim,494\n";
/// let imported = eoncast::import(table.as_bytes())?;
/// assert_eq!(imported.format, "edge list");
/// assert!(imported.notes[0].starts_with("Merged the two directions of 1 link"));
///
/// // The scenario file, ready for data centres and requests.
/// let file = imported.scenario.to_json();
/// assert!(file.contains(r#"{"a":"Oslo","b":"Trondheim","km":494.0}"#));
/// # Ok::<(), eoncast::InputError>(())
/// ```
///
/// # Errors
/// Names what could not be read and, where it is known, its line.
pub fn import(bytes: &[u8]) -> Result<Imported, InputError> {
    let mut notes = Vec::new();
    let text = text::decode(bytes, &mut notes)?;
    let mut imported = read(&text)?;
    imported.notes.splice(..0, notes);
    Ok(imported)
}

fn read(text: &str) -> Result<Imported, InputError> {
    if text.trim_start().starts_with('<') {
        read_xml(text)
    } else if gml::recognises(text) {
        gml::read(text)?.finish("GML")
    } else if is_json(text) {
        read_json(text)
    } else if sndlib::recognises(text) {
        sndlib::read(text)?.finish("SNDlib native")
    } else if networkx_edges::recognises(text) {
        networkx_edges::read(text)?.finish("edge list")
    } else {
        let table = Table::parse(text)?;
        match matrix::read(&table)? {
            Some(draft) => draft.finish("distance matrix"),
            None => edge_list::read(&table)?.finish("edge list"),
        }
    }
}

/// Also true of JSON with a damaged start, which must not be taken for a table.
fn is_json(text: &str) -> bool {
    let has_key = |key: &str| text.split(key).skip(1).any(|after| after.trim_start().starts_with(':'));
    let start = text.trim_start();
    start.is_empty()
        || start.starts_with(['{', '['])
        || ["\"version\"", "\"nodes\"", "\"links\"", "\"elements\""].into_iter().any(has_key)
}

fn read_xml(text: &str) -> Result<Imported, InputError> {
    let tree = xml::parse(text)?;
    let root = tree.root().children().next().ok_or_else(unknown_format)?;
    if root.is("graphml") {
        graphml::read(root)?.finish("GraphML")
    } else if let Some(structure) = root.child("networkStructure") {
        sndlib_xml::read(structure)?.finish("SNDlib XML")
    } else if root.is("network") {
        net2plan::read(root)?.finish("Net2Plan")
    } else {
        let name = quoted(root.name());
        let message = format!("XML that starts with {name} is not GraphML, SNDlib or Net2Plan");
        Err(root.place().error(message))
    }
}

fn read_json(text: &str) -> Result<Imported, InputError> {
    let json = Json::parse(text)?;
    let imported = if let Some(topology) = gnpy::topology(&json) {
        gnpy::read(topology).and_then(|draft| draft.finish("GNPy JSON"))
    } else if let Some(format) = node_link::dialect(&json) {
        node_link::read(&json).and_then(|draft| draft.finish(format))
    } else {
        let scenario = scenario::read(&json)?;
        return Ok(Imported { scenario, format: "scenario", notes: Vec::new() });
    };
    imported.map_err(|error| json_lines::add_lines(error, text))
}

fn unknown_format() -> InputError {
    InputError::new(
        "no network was found; the formats are scenario files, GML, GraphML, SNDlib, node-link JSON, GNPy, \
         Net2Plan, Flex Net Sim, edge lists and distance matrices",
    )
}
