//! The network with routes on it.

mod figure;
mod labels;
mod picking;
mod routes;
mod symbols;

pub use figure::{Figure, figure};
pub use routes::{Emphasis, depths};
pub use symbols::{LEGEND, LegendEntry, symbol};

use super::{Camera, Colour, Point, Svg};
use crate::network::{Hierarchy, KmSource, Position, Scenario};
use std::collections::HashMap;

/// With more nodes in view, a name for each would hide the routes.
const MOST_NAMED: usize = 120;

/// A node by its id, or a link by the ids of its ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Node(String),
    Link(String, String),
}

/// The straight line between two nodes on the screen.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub from: Point,
    pub to: Point,
}

impl Segment {
    pub fn direction(self) -> Point {
        (self.to - self.from).unit()
    }

    fn length(self) -> f64 {
        (self.to - self.from).length()
    }

    fn middle(self) -> Point {
        self.from.halfway_to(self.to)
    }
}

/// What a map shows.
pub struct Map<'a> {
    scenario: &'a Scenario,
    camera: Camera,
    /// Where each node is on the screen.
    points: Vec<Point>,
    indices: HashMap<&'a str, usize>,
    destinations: &'a [String],
    hierarchies: &'a [Hierarchy],
    /// Whether links are labelled with their lengths, where there is room.
    pub lengths: bool,
    /// Whether every node is named, and not only data centres and destinations.
    pub names: bool,
    /// The size of type and symbols, relative to the usual.
    pub weight: f64,
}

impl<'a> Map<'a> {
    /// The bare network. `positions` has one entry for each node.
    pub fn new(scenario: &'a Scenario, positions: &[Position], camera: Camera) -> Self {
        // Nodes that share a site are drawn on a small spiral, so that each can be seen and clicked.
        let mut sharing: HashMap<[u64; 2], f64> = HashMap::new();
        let mut points = Vec::new();
        for &position in positions {
            let site = camera.screen_from_position(position);
            let earlier = sharing.entry([site.x.to_bits(), site.y.to_bits()]).or_default();
            points.push(site + Point::on_spiral(*earlier, 11.0));
            *earlier += 1.0;
        }
        // Symbols shrink when many nodes share the view.
        let in_view = points.iter().filter(|&&point| camera.shows(point, 0.0)).count().max(1);
        let room_for_each = (camera.size.x * camera.size.y / in_view as f64).sqrt();
        let weight = (room_for_each / 95.0).clamp(0.6, 1.15);
        let indices = scenario.node_indices();
        Self {
            scenario,
            camera,
            points,
            indices,
            destinations: &[],
            hierarchies: &[],
            lengths: false,
            names: in_view <= MOST_NAMED,
            weight,
        }
    }

    pub fn showing(self, destinations: &'a [String], hierarchies: &'a [Hierarchy]) -> Self {
        Self { destinations, hierarchies, ..self }
    }

    pub fn point(&self, id: &str) -> Option<Point> {
        self.points.get(*self.indices.get(id)?).copied()
    }

    pub(super) fn segment(&self, from: &str, to: &str) -> Option<Segment> {
        Some(Segment { from: self.point(from)?, to: self.point(to)? })
    }

    /// Links of assumed length are dashed.
    pub fn draw_links(&self, svg: &mut Svg) {
        let mut solid = String::new();
        let mut dashed = String::new();
        for link in &self.scenario.links {
            let Some(Segment { from, to }) = self.segment(&link.a, &link.b) else { continue };
            let outline = if link.km_source == KmSource::Assumed { &mut dashed } else { &mut solid };
            *outline += &format!("M{from}L{to}");
        }
        for (outline, dashes) in [(solid, "none"), (dashed, "5 5")] {
            if !outline.is_empty() {
                svg.path(&outline).outline(Colour::Line, 1.4 * self.weight).set("stroke-dasharray", dashes).end();
            }
        }
    }

    /// A halo behind each of `parts`.
    pub fn draw_marks(&self, svg: &mut Svg, parts: &[Part], colour: Colour) {
        let strength = if colour == Colour::Highlight { 0.75 } else { 0.3 };
        for part in parts {
            match part {
                Part::Node(id) => {
                    let Some(point) = self.point(id) else { continue };
                    let halo = svg.circle(point, 19.0 * self.weight).hook("data-mark", id).fill(colour);
                    halo.at("fill-opacity", strength).stroke(colour, 1.5).end();
                }
                Part::Link(a, b) => {
                    let Some(Segment { from, to }) = self.segment(a, b) else { continue };
                    svg.line(from, to).outline(colour, 13.0 * self.weight).at("opacity", strength).end();
                }
            }
        }
    }

    /// Symbols and labels.
    pub fn draw_nodes(&self, svg: &mut Svg) {
        let junctions = self.junctions();
        let rings = self.rings();
        let mut radii = Vec::new();
        for (node, &point) in self.scenario.nodes.iter().zip(&self.points) {
            let ring = rings.get(node.id.as_str()).copied();
            let junction = junctions.contains(node.id.as_str());
            let radius = if junction {
                routes::JUNCTION + 1.0
            } else if ring.is_some() || node.role.splits() {
                11.0
            } else {
                6.0
            };
            radii.push(self.weight * radius);
            if !self.camera.shows(point, 20.0) {
                continue;
            }
            svg.add("g").hook("data-node", &node.id).hook("data-role", node.role.code()).inside(|svg| {
                svg.add("title").text(&format!("{}, {}", node.label(), node.role.noun()));
                if junction {
                    self.draw_junction(svg, point, ring);
                } else {
                    symbol(svg, point, node.role, ring, self.weight);
                }
            });
        }
        labels::draw(self, svg, &radii);
    }

    /// The colour of the ring round each destination: that of the hierarchy which serves it, if one does.
    fn rings(&self) -> HashMap<&'a str, Colour> {
        let mut rings = HashMap::new();
        for id in self.destinations {
            rings.insert(id.as_str(), Colour::Ink);
        }
        for (index, hierarchy) in self.hierarchies.iter().enumerate() {
            for visit in hierarchy.visits.iter().filter(|visit| visit.drop) {
                if let Some(ring) = rings.get_mut(visit.node.as_str()) {
                    *ring = Colour::Series(index);
                }
            }
        }
        rings
    }

    /// Only a rim, since the curves inside must stay in sight.
    fn draw_junction(&self, svg: &mut Svg, at: Point, ring: Option<Colour>) {
        let colour = ring.unwrap_or(Colour::Muted);
        let width = if ring.is_some() { 2.6 } else { 1.0 };
        let rim = svg.circle(at, routes::JUNCTION * self.weight).outline(colour, width * self.weight);
        rim.hook("pointer-events", "all").end();
    }
}
