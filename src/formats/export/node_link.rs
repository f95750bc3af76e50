//! Writes NetworkX's node-link JSON.

use super::{Attributes, Value, link_attributes, node_attributes};
use crate::network::Scenario;

/// The network as node-link JSON.
///
/// The links are written twice, since NetworkX looks for `links` or `edges` depending on its version.
pub fn node_link(scenario: &Scenario) -> String {
    let graph = object(&[("name", &scenario.name)], Vec::new());
    let nodes = list(scenario.nodes.iter().map(|node| object(&[("id", &node.id)], node_attributes(node))));
    let links = scenario.links.iter();
    let links = list(links.map(|link| object(&[("source", &link.a), ("target", &link.b)], link_attributes(link))));
    format!(
        "{{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {graph},\n  \
         \"nodes\": {nodes},\n  \"edges\": {links},\n  \"links\": {links}\n}}\n"
    )
}

fn object(names: &[(&'static str, &str)], attributes: Attributes<'_>) -> String {
    let entry = |(key, value)| {
        let json = match value {
            Value::Text(text) => serde_json::to_string(text),
            Value::Number(number) => serde_json::to_string(&number),
        };
        format!("\"{key}\": {}", json.unwrap_or_default())
    };
    let names = names.iter().map(|&(key, text)| (key, Value::Text(text)));
    format!("{{{}}}", names.chain(attributes).map(entry).collect::<Vec<_>>().join(", "))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}\n  ]", items.map(|item| format!("\n    {item}")).collect::<Vec<_>>().join(","))
}
