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
        let id = escape(&node.id);
        let data = data(node_attributes(node));
        text += &format!("    <node id=\"{id}\">{data}</node>\n");
    }
    for link in &scenario.links {
        let a = escape(&link.a);
        let b = escape(&link.b);
        let data = data(link_attributes(link));
        text += &format!("    <edge source=\"{a}\" target=\"{b}\">{data}</edge>\n");
    }
    text + "  </graph>\n</graphml>\n"
}

fn data(attributes: Attributes<'_>) -> String {
    let mut elements = String::new();
    for (key, value) in attributes {
        let content = match value {
            Value::Text(text) => escape(text),
            Value::Number(number) => number.to_string(),
        };
        elements += &format!("<data key=\"{key}\">{content}</data>");
    }
    elements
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
