//! The network with routes on it.

mod figure;
mod labels;
mod routes;

pub use figure::figure;
pub use routes::{Emphasis, depths};

use super::{Camera, Colour, Point, Svg};
use crate::network::{Hierarchy, KmSource, Position, Role, Scenario};
use std::collections::HashMap;

/// With more nodes in view, a name for each would hide the routes.
const MOST_NAMED: usize = 120;

/// A node by its id, or a link by the ids of its ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Node(String),
    Link(String, String),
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
        let place = |&position| {
            let point = camera.screen_from_position(position);
            let turn =
                *sharing.entry([point.0, point.1].map(f64::to_bits)).and_modify(|turn| *turn += 1.0).or_default();
            point + Point::on_spiral(turn, 11.0)
        };
        let points: Vec<Point> = positions.iter().map(place).collect();
        // Symbols shrink when many nodes share the view.
        let in_view = points.iter().filter(|&&point| camera.shows(point, 0.0)).count().max(1);
        let weight = ((camera.size.0 * camera.size.1 / in_view as f64).sqrt() / 95.0).clamp(0.6, 1.15);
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

    fn segment(&self, (from, to): (&str, &str)) -> Option<(Point, Point)> {
        self.point(from).zip(self.point(to))
    }

    /// The node, or else the link, within `reach` pixels of `at`.
    pub fn part_at(&self, at: Point, reach: f64) -> Option<Part> {
        fn nearest<T>(distances: impl Iterator<Item = (f64, T)>, reach: f64) -> Option<T> {
            distances
                .filter(|(distance, _)| *distance <= reach)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, part)| part)
        }
        let nodes = self.points.iter().zip(&self.scenario.nodes).map(|(&point, node)| ((point - at).length(), node));
        nearest(nodes, reach).map(|node| Part::Node(node.id.clone())).or_else(|| {
            let links = self.scenario.links.iter().filter_map(|link| Some((self.segment((&link.a, &link.b))?, link)));
            let links = links.map(|((from, to), link)| (at.distance_to_segment(from, to), link));
            nearest(links, reach / 2.0).map(|link| Part::Link(link.a.clone(), link.b.clone()))
        })
    }

    /// The id of the node that an arrow key leads to from `from`, or of the first node.
    pub fn node_towards(&self, from: Option<Point>, direction: Point) -> Option<&'a str> {
        let Some(from) = from else { return self.scenario.nodes.first().map(|node| node.id.as_str()) };
        let ahead = self
            .points
            .iter()
            .map(|&point| point - from)
            .zip(&self.scenario.nodes)
            .filter(|(way, _)| way.dot(direction) > 0.0);
        let effort = |way: Point| way.length() + 1.5 * way.dot(direction.right()).abs();
        ahead.min_by(|a, b| effort(a.0).total_cmp(&effort(b.0))).map(|(_, node)| node.id.as_str())
    }

    /// Links of assumed length are dashed.
    pub fn draw_links(&self, svg: &mut Svg) {
        for assumed in [false, true] {
            let links = self.scenario.links.iter().filter(|link| (link.km_source == KmSource::Assumed) == assumed);
            let segments = links.filter_map(|link| self.segment((&link.a, &link.b)));
            let outline: String = segments.map(|(from, to)| format!("M{from}L{to}")).collect();
            if !outline.is_empty() {
                let dashes = if assumed { "5 5" } else { "none" };
                svg.path(&outline).outline(Colour::Line, 1.4 * self.weight).set("stroke-dasharray", dashes).end();
            }
        }
    }

    /// A halo behind each of `parts`.
    pub fn draw_marks(&self, svg: &mut Svg, parts: &[Part], colour: Colour) {
        let strength = if colour == Colour::Highlight { 0.75 } else { 0.3 };
        for part in parts {
            match part {
                Part::Node(id) => self.point(id).into_iter().for_each(|point| {
                    let halo = svg.circle(point.pair(), 19.0 * self.weight).hook("data-mark", id).fill(colour);
                    halo.at("fill-opacity", strength).stroke(colour, 1.5).end();
                }),
                Part::Link(a, b) => self.segment((a, b)).into_iter().for_each(|(from, to)| {
                    svg.line(from.pair(), to.pair()).outline(colour, 13.0 * self.weight).at("opacity", strength).end();
                }),
            }
        }
    }

    /// Symbols and labels.
    pub fn draw_nodes(&self, svg: &mut Svg) {
        let (junctions, mut rings) = (self.junctions(), HashMap::new());
        rings.extend(self.destinations.iter().map(|id| (id.as_str(), Colour::Ink)));
        for (index, hierarchy) in self.hierarchies.iter().enumerate() {
            for visit in hierarchy.visits.iter().filter(|visit| visit.drop) {
                rings.entry(&visit.node).and_modify(|ring| *ring = Colour::Series(index));
            }
        }
        let mut radii = Vec::new();
        for (node, &point) in self.scenario.nodes.iter().zip(&self.points) {
            let (ring, junction) = (rings.get(node.id.as_str()).copied(), junctions.contains(node.id.as_str()));
            radii.push(
                self.weight
                    * if junction {
                        routes::JUNCTION + 1.0
                    } else if ring.is_some() || node.role.splits() {
                        11.0
                    } else {
                        6.0
                    },
            );
            if !self.camera.shows(point, 20.0) {
                continue;
            }
            svg.add("g").hook("data-node", &node.id).hook("data-role", node.role.code()).inside(|svg| {
                svg.add("title").text(&format!("{}, {}", node.label(), node.role.noun()));
                if junction {
                    // The curves inside must stay in sight.
                    let (colour, width) = ring.map_or((Colour::Muted, 1.0), |ring| (ring, 2.6));
                    let rim =
                        svg.circle(point.pair(), routes::JUNCTION * self.weight).outline(colour, width * self.weight);
                    rim.hook("pointer-events", "all").end();
                } else {
                    symbol(svg, point, node.role, ring, self.weight);
                }
            });
        }
        labels::draw(self, svg, &radii);
    }
}

/// A square for a data centre, a diamond for a splitter and a dot for a switch, in a ring if it is a destination.
pub fn symbol(svg: &mut Svg, at: Point, role: Role, ring: Option<Colour>, weight: f64) {
    if let Some(colour) = ring {
        svg.circle(at.pair(), 9.5 * weight).fill(Colour::Paper).stroke(colour, 2.6 * weight).end();
    }
    match (role, ring) {
        (Role::Dc, _) => {
            let half = 8.5 * weight;
            let square = svg.rect((at.0 - half, at.1 - half), (2.0 * half, 2.0 * half)).at("rx", 2.5 * weight);
            square.fill(Colour::Ink).stroke(Colour::Paper, 1.5 * weight).end();
            let shelves =
                [-2.6, 2.6].map(|y| format!("M{}L{}", at + Point(-4.0, y) * weight, at + Point(4.0, y) * weight));
            svg.path(&shelves.concat()).outline(Colour::Paper, 1.7 * weight).end();
        }
        (Role::Mc, _) => {
            let size = weight * if ring.is_some() { 6.5 } else { 8.5 };
            let [a, b, c, d] =
                [Point(0.0, -1.0), Point(1.0, 0.0), Point(0.0, 1.0), Point(-1.0, 0.0)].map(|way| at + way * size);
            svg.path(&format!("M{a}L{b}L{c}L{d}Z"))
                .fill(ring.unwrap_or(Colour::Paper))
                .stroke(ring.unwrap_or(Colour::Ink), if ring.is_some() { 0.0 } else { 2.2 * weight })
                .end();
        }
        (Role::Mi, Some(colour)) => svg.circle(at.pair(), 4.2 * weight).fill(colour).end(),
        (Role::Mi, None) => {
            svg.circle(at.pair(), 4.2 * weight).fill(Colour::Paper).stroke(Colour::Muted, 1.6 * weight).end()
        }
    }
}

/// The symbols that a legend explains.
pub const LEGEND: [(Role, Option<Colour>, &str); 4] = [
    (Role::Dc, None, "Data centre"),
    (Role::Mc, None, "Splitter"),
    (Role::Mi, None, "Switch"),
    (Role::Mi, Some(Colour::Ink), "Destination"),
];

#[cfg(test)]
#[test]
fn nodes_at_one_site_can_each_be_clicked() {
    let (scenario, positions) = (crate::solver::tests::star(1), [Position::Geo { lon: 9.1, lat: 39.2 }; 5]);
    let map = Map::new(&scenario, &positions, Camera::fit(&positions, Point(800.0, 600.0), Point::default()));
    for node in &scenario.nodes {
        assert_eq!(
            map.part_at(map.point(&node.id).unwrap() + Point(3.0, 3.0), 17.0),
            Some(Part::Node(node.id.clone()))
        );
    }
}
