//! SNDlib's XML format. Demands, capacities and costs are left out.

use super::draft::{Draft, Frame};
use super::{facts::Facts, syntax::tree::Element};
use crate::network::InputError;

/// Reads a `networkStructure` element.
pub fn read(structure: Element<'_>) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    for nodes in structure.all("nodes") {
        let pixels = nodes.value("coordinatesType").is_some_and(|kind| kind.eq_ignore_ascii_case("pixel"));
        draft.frame = Some(if pixels { Frame::Screen } else { Frame::Degrees });
        for node in nodes.all("node") {
            draft.add_node(node.place(), &Facts::of_element(node))?;
        }
    }
    for links in structure.all("links") {
        for link in links.all("link") {
            draft.add_link(link.place(), &Facts::of_element(link))?;
        }
    }
    Ok(draft)
}
