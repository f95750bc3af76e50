//! The network in formats that other tools read. Spectrum and requests are left out.

mod graphml;
mod node_link;

pub use graphml::graphml;
pub use node_link::node_link;

use crate::network::{KmSource, Link, Node, Position};

enum Value<'a> {
    Text(&'a str),
    Number(f64),
}

type Attributes<'a> = Vec<(&'static str, Value<'a>)>;

fn node_attributes(node: &Node) -> Attributes<'_> {
    let mut attributes = Vec::new();
    if let Some(name) = &node.name {
        attributes.push(("name", Value::Text(name)));
    }
    match node.position {
        Some(Position::Geo { lon, lat }) => {
            attributes.push(("lon", Value::Number(lon)));
            attributes.push(("lat", Value::Number(lat)));
        }
        Some(Position::Plane { x, y }) => {
            attributes.push(("x_km", Value::Number(x)));
            attributes.push(("y_km", Value::Number(y)));
        }
        None => {}
    }
    attributes.push(("role", Value::Text(node.role.code())));
    attributes
}

fn link_attributes(link: &Link) -> Attributes<'_> {
    let mut attributes = vec![("length_km", Value::Number(link.km))];
    if link.km_source != KmSource::Given {
        attributes.push(("km_source", Value::Text(link.km_source.code())));
    }
    attributes
}
