//! The `physical-topology` of the simulators FlexGridSim and ONS. Their traffic and algorithms are left out.

use super::{draft::Draft, facts::Facts, syntax::tree::Element};
use crate::network::InputError;

pub fn topology(document: Element<'_>) -> Option<Element<'_>> {
    document.within("physical-topology").next()
}

pub fn read(topology: Element<'_>, draft: &mut Draft) -> Result<(), InputError> {
    draft.describe(&Facts::of_element(topology));
    for node in topology.within("node") {
        draft.add_node(node.place(), &Facts::of_element(node))?;
    }
    for link in topology.within("link") {
        draft.add_link(link.place(), &Facts::of_element(link))?;
    }
    Ok(())
}
