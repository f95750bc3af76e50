//! Writes NetworkX's node-link JSON.

use super::{Attributes, Value, link_attributes, node_attributes};
use crate::network::{Link, Node, Scenario};

/// The network as node-link JSON.
///
/// The links are written twice, since NetworkX looks for `links` or `edges` depending on its version.
pub fn node_link(scenario: &Scenario) -> String {
    let graph = object(vec![("name", Value::Text(&scenario.name))]);
    let nodes = list(scenario.nodes.iter().map(node_object));
    let links = list(scenario.links.iter().map(link_object));
    format!(
        "{{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {graph},\n  \
         \"nodes\": {nodes},\n  \"edges\": {links},\n  \"links\": {links}\n}}\n"
    )
}

fn node_object(node: &Node) -> String {
    let mut attributes = vec![("id", Value::Text(&node.id))];
    attributes.extend(node_attributes(node));
    object(attributes)
}

fn link_object(link: &Link) -> String {
    let mut attributes = vec![("source", Value::Text(&link.a)), ("target", Value::Text(&link.b))];
    attributes.extend(link_attributes(link));
    object(attributes)
}

fn object(attributes: Attributes<'_>) -> String {
    let mut entries = Vec::new();
    for (key, value) in attributes {
        let json = match value {
            Value::Text(text) => serde_json::to_string(text),
            Value::Number(number) => serde_json::to_string(&number),
        };
        entries.push(format!("\"{key}\": {}", json.unwrap_or_default()));
    }
    format!("{{{}}}", entries.join(", "))
}

fn list(items: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = items.map(|item| format!("\n    {item}")).collect();
    format!("[{}\n  ]", lines.join(","))
}
