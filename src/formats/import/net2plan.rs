//! Net2Plan's `.n2p`: the first version with its `physicalTopology`, and the later ones with layers.

use super::draft::{Draft, Event};
use super::{facts::Facts, syntax::tree::Element, vocabulary::Property};
use crate::network::{InputError, words::quoted};

pub fn read(network: Element<'_>) -> Result<Draft, InputError> {
    let mut draft = Draft::described_by(&Facts::of_element(network));
    let topology = network.child("physicalTopology").unwrap_or(network);
    for (index, node) in topology.all("node").enumerate() {
        // The first version has no ids: links count the nodes from 0.
        let id = node.value("id").map_or_else(|| index.to_string(), str::to_owned);
        draft.add_node(node.place(), &Facts::of_element(node).with(Property::Id, id))?;
    }
    let layers = std::iter::once(topology).chain(network.all("layer"));
    let mut linked_layers = layers.filter(|layer| layer.child("link").is_some());
    if let Some(first) = linked_layers.next() {
        for link in first.all("link") {
            draft.add_link(link.place(), &Facts::of_element(link))?;
        }
    }
    for layer in linked_layers {
        let name = layer.value("name").or(layer.value("id")).unwrap_or_default();
        draft.report.add(Event::IgnoredLayer, || quoted(name));
    }
    Ok(draft)
}
