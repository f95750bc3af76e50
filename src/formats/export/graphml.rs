//! Writes GraphML.

use super::{Attributes, Value, link_attributes, node_attributes};
use crate::network::Scenario;

const HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="title" for="graph" attr.name="name" attr.type="string"/>
  <key id="name" for="node" attr.name="name" attr.type="string"/>
  <key id="lon" for="node" attr.name="lon" attr.type="double"/>
  <key id="lat" for="node" attr.name="lat" attr.type="double"/>
  <key id="x_km" for="node" attr.name="x_km" attr.type="double"/>
  <key id="y_km" for="node" attr.name="y_km" attr.type="double"/>
  <key id="role" for="node" attr.name="role" attr.type="string"/>
  <key id="length_km" for="edge" attr.name="length_km" attr.type="double"/>
  <key id="km_source" for="edge" attr.name="km_source" attr.type="string"/>
  <graph edgedefault="undirected">
"#;

/// The network as an undirected GraphML graph.
pub fn graphml(scenario: &Scenario) -> String {
    let mut text = format!("{HEAD}    {}\n", data(vec![("title", Value::Text(&scenario.name))]));
    for node in &scenario.nodes {
        text += &format!("    <node id=\"{}\">{}</node>\n", escape(&node.id), data(node_attributes(node)));
    }
    for link in &scenario.links {
        let (a, b) = (escape(&link.a), escape(&link.b));
        text += &format!("    <edge source=\"{a}\" target=\"{b}\">{}</edge>\n", data(link_attributes(link)));
    }
    text + "  </graph>\n</graphml>\n"
}

fn data(attributes: Attributes<'_>) -> String {
    let element = |(key, value)| match value {
        Value::Text(text) => format!("<data key=\"{key}\">{}</data>", escape(text)),
        Value::Number(number) => format!("<data key=\"{key}\">{number}</data>"),
    };
    attributes.into_iter().map(element).collect()
}

/// Characters that XML cannot hold even as references become U+FFFD.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(c)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push('\u{fffd}'),
            _ => escaped.push(c),
        }
    }
    escaped
}
