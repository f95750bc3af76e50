//! The shapes that tell the roles of nodes apart.

use crate::draw::{Colour, Point, Svg};
use crate::network::Role;

pub struct LegendEntry {
    pub role: Role,
    pub ring: Option<Colour>,
    pub name: &'static str,
}

/// The symbols that a legend explains.
pub const LEGEND: [LegendEntry; 4] = [
    LegendEntry { role: Role::Dc, ring: None, name: "Data centre" },
    LegendEntry { role: Role::Mc, ring: None, name: "Splitter" },
    LegendEntry { role: Role::Mi, ring: None, name: "Switch" },
    LegendEntry { role: Role::Mi, ring: Some(Colour::Ink), name: "Destination" },
];

/// A square for a data centre, a diamond for a splitter and a dot for a switch, in a ring if it is a destination.
pub fn symbol(svg: &mut Svg, at: Point, role: Role, ring: Option<Colour>, weight: f64) {
    if let Some(colour) = ring {
        svg.circle(at, 9.5 * weight).fill(Colour::Paper).stroke(colour, 2.6 * weight).end();
    }
    match role {
        Role::Dc => square(svg, at, weight),
        Role::Mc => diamond(svg, at, ring, weight),
        Role::Mi => dot(svg, at, ring, weight),
    }
}

fn square(svg: &mut Svg, at: Point, weight: f64) {
    let half = Point::new(8.5, 8.5) * weight;
    let square = svg.rect(at - half, half * 2.0).at("rx", 2.5 * weight);
    square.fill(Colour::Ink).stroke(Colour::Paper, 1.5 * weight).end();
    let shelf = |y| format!("M{}L{}", at + Point::new(-4.0, y) * weight, at + Point::new(4.0, y) * weight);
    svg.path(&(shelf(-2.6) + &shelf(2.6))).outline(Colour::Paper, 1.7 * weight).end();
}

fn diamond(svg: &mut Svg, at: Point, ring: Option<Colour>, weight: f64) {
    let size = weight * if ring.is_some() { 6.5 } else { 8.5 };
    let top = at.shifted(0.0, -size);
    let right = at.shifted(size, 0.0);
    let bottom = at.shifted(0.0, size);
    let left = at.shifted(-size, 0.0);
    let diamond = svg.path(&format!("M{top}L{right}L{bottom}L{left}Z"));
    match ring {
        Some(colour) => diamond.fill(colour).stroke(colour, 0.0).end(),
        None => diamond.fill(Colour::Paper).stroke(Colour::Ink, 2.2 * weight).end(),
    }
}

fn dot(svg: &mut Svg, at: Point, ring: Option<Colour>, weight: f64) {
    let dot = svg.circle(at, 4.2 * weight);
    match ring {
        Some(colour) => dot.fill(colour).end(),
        None => dot.fill(Colour::Paper).stroke(Colour::Muted, 1.6 * weight).end(),
    }
}
