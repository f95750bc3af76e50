//! The `physical-topology` of the simulators FlexGridSim and ONS. Their traffic and algorithms are left out.

use super::{draft::Draft, facts::Facts, syntax::tree::Element};
use crate::network::InputError;

pub fn topology(document: Element<'_>) -> Option<Element<'_>> {
    document.within("physical-topology").next()
}

/// Many other tools write nodes and links in the same way.
pub fn has_its_look(root: Element<'_>) -> bool {
    !root.is("gexf") && links_in(root).next().is_some_and(|link| link.value("source").is_some())
}

fn links_in(topology: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    topology.within("link").chain(topology.within("edge"))
}

pub fn read(topology: Element<'_>, draft: &mut Draft) -> Result<(), InputError> {
    draft.describe(&Facts::of_element(topology));
    for node in topology.within("node") {
        draft.add_node(node.place(), &Facts::of_element(node))?;
    }
    for link in links_in(topology) {
        draft.add_link(link.place(), &Facts::of_element(link))?;
    }
    Ok(())
}
