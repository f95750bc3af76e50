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
    let mut attributes = Vec::from_iter(node.name.as_deref().map(|name| ("name", Value::Text(name))));
    let coordinates = node.position.map(|position| match position {
        Position::Geo { lon, lat } => [("lon", lon), ("lat", lat)],
        Position::Plane { x, y } => [("x_km", x), ("y_km", y)],
    });
    attributes.extend(coordinates.into_iter().flatten().map(|(key, value)| (key, Value::Number(value))));
    attributes.push(("role", Value::Text(node.role.code())));
    attributes
}

fn link_attributes(link: &Link) -> Attributes<'_> {
    let mut attributes = vec![("length_km", Value::Number(link.km))];
    match link.km_source {
        KmSource::Given => {}
        KmSource::Geography => attributes.push(("km_source", Value::Text("geography"))),
        KmSource::Assumed => attributes.push(("km_source", Value::Text("assumed"))),
    }
    attributes
}
