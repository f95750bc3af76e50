//! Names and lengths, each put where it covers least, or left out.

use super::{Map, Segment};
use crate::draw::svg::{shortened, text_width};
use crate::draw::{Colour, Point, Svg};
use crate::network::{Hierarchy, KmSource, Link, Role, words::thousands};
use std::collections::HashSet;

/// More labels than this could not be read, and would slow down panning.
const MOST_LABELS: usize = 220;

/// The sides of a node, most preferred first.
const SIDES: [Point; 8] = [
    Point::new(0.0, -1.0),
    Point::new(0.0, 1.0),
    Point::new(1.0, 0.0),
    Point::new(-1.0, 0.0),
    Point::new(1.0, -1.0),
    Point::new(-1.0, -1.0),
    Point::new(1.0, 1.0),
    Point::new(-1.0, 1.0),
];

/// The gaps to try between a symbol and its name.
const GAPS: [f64; 2] = [2.0, 9.0];

// What speaks against a place for a name, measured in steps down the order of preference.
const CROSSES_LINK: usize = 14;
const CROSSES_ROUTE: usize = 60;
const NEARER_TO_ANOTHER_NODE: usize = 40;

/// A link on the screen.
#[derive(Clone, Copy)]
struct Line<'a> {
    link: &'a Link,
    segment: Segment,
    /// The room that routes take to each side of it.
    lane_width: f64,
}

/// The box that a label or a symbol takes.
#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    half: Point,
}

impl Area {
    fn around(centre: Point, text: &str, size: f64) -> Self {
        Self { centre, half: Point::new(text_width(text, size) / 2.0 + 1.0, size * 0.56) }
    }

    fn overlaps(self, other: Self) -> bool {
        let Point { x, y } = self.centre - other.centre;
        x.abs() < self.half.x + other.half.x && y.abs() < self.half.y + other.half.y
    }

    fn distance_to(self, point: Point) -> f64 {
        let Point { x, y } = self.centre - point;
        Point::new((x.abs() - self.half.x).max(0.0), (y.abs() - self.half.y).max(0.0)).length()
    }

    /// How far it extends from its centre along a `direction` of length 1.
    fn reach_along(self, direction: Point) -> f64 {
        self.half.x * direction.x.abs() + self.half.y * direction.y.abs()
    }

    fn crossed_by(self, line: &Line<'_>) -> bool {
        let Line { segment, lane_width, .. } = *line;
        let way = segment.to - segment.from;
        let half = Point::new(way.x.abs() / 2.0 + lane_width, way.y.abs() / 2.0 + lane_width);
        if !self.overlaps(Self { centre: segment.middle(), half }) {
            return false;
        }
        let across = segment.direction().right();
        (self.centre - segment.from).dot(across).abs() < self.reach_along(across) + lane_width
    }

    /// The same area, moved to one `side` of its centre and `distance` away from it.
    fn beside(self, side: Point, distance: f64) -> Self {
        let is_level = side.y == 0.0;
        let out = if is_level { side } else { Point::new(0.0, side.y) };
        // Off a corner, a label is drawn in towards its node, so that it is not taken for a neighbour's.
        let drawn_in = if is_level { 1.0 } else { 0.7 };
        let shift = Point::new(side.x * self.half.x * drawn_in, side.y * self.half.y);
        Self { centre: self.centre + out * distance + shift, ..self }
    }
}

/// `radii` is the room that each node's symbol takes.
pub fn draw(map: &Map<'_>, svg: &mut Svg, radii: &[f64]) {
    let mut labeller = Labeller::new(map, radii);
    labeller.draw_names(svg);
    if map.lengths {
        labeller.draw_lengths(svg);
    }
}

struct Labeller<'a> {
    map: &'a Map<'a>,
    radii: &'a [f64],
    type_size: f64,
    lines: Vec<Line<'a>>,
    /// The nodes in view, in the order in which they get to choose.
    nodes: Vec<usize>,
    /// The symbols, and the labels so far.
    taken: Vec<Area>,
}

/// Whether a node is a data centre or a destination.
fn is_important(map: &Map<'_>, index: usize) -> bool {
    let node = &map.scenario.nodes[index];
    node.role == Role::Dc || map.destinations.contains(&node.id)
}

impl<'a> Labeller<'a> {
    fn new(map: &'a Map<'a>, radii: &'a [f64]) -> Self {
        let routed: HashSet<(&str, &str)> = map.hierarchies.iter().flat_map(Hierarchy::fibres).collect();
        let mut lines = Vec::new();
        for link in &map.scenario.links {
            let Some(segment) = map.segment(&link.a, &link.b) else { continue };
            let is_routed = routed.contains(&(&link.a, &link.b)) || routed.contains(&(&link.b, &link.a));
            lines.push(Line { link, segment, lane_width: if is_routed { 7.0 * map.weight } else { 0.0 } });
        }

        let junctions = map.junctions();
        let mut nodes: Vec<usize> = (0..radii.len()).collect();
        nodes.retain(|&index| map.camera.shows(map.points[index], 0.0));
        nodes.sort_by_cached_key(|&index| {
            let id = map.scenario.nodes[index].id.as_str();
            if junctions.contains(id) {
                0
            } else if is_important(map, index) {
                1
            } else if routed.iter().any(|&(_, to)| to == id) {
                2
            } else {
                3
            }
        });

        let mut taken = Vec::new();
        for &index in &nodes {
            let half = radii[index] * 0.85;
            taken.push(Area { centre: map.points[index], half: Point::new(half, half) });
        }
        Self { map, radii, type_size: (12.0 * map.weight).clamp(10.0, 13.5), lines, nodes, taken }
    }

    fn draw_names(&mut self, svg: &mut Svg) {
        for &index in self.nodes.iter().take(MOST_LABELS) {
            let strong = is_important(self.map, index);
            if !strong && !self.map.names {
                continue;
            }
            let text = shortened(self.map.scenario.nodes[index].label(), 22);
            let size_for_room = self.type_size * if strong { 1.06 } else { 1.0 };
            let on_node = Area::around(self.map.points[index], &text, size_for_room);
            if let Some(area) = self.place_name(index, on_node) {
                self.taken.push(area);
                write(svg, area.centre, &text, self.type_size, strong);
            }
        }
    }

    /// The best free place for the name of the node at `index`, given its area when centred on the node.
    fn place_name(&self, index: usize, on_node: Area) -> Option<Area> {
        let nearby = Area { half: (on_node.half * 2.0).shifted(40.0, 40.0), ..on_node };
        let near_lines: Vec<&Line<'_>> = self.lines.iter().filter(|line| nearby.crossed_by(line)).collect();
        let near_areas: Vec<Area> = self.taken.iter().copied().filter(|&area| nearby.overlaps(area)).collect();
        let other_nodes = self.nodes.iter().filter(|&&other| other != index).map(|&other| self.map.points[other]);
        let near_nodes: Vec<Point> = other_nodes.filter(|&other| nearby.distance_to(other) == 0.0).collect();

        let mut best = None;
        let mut least_cost = usize::MAX;
        let places = GAPS.into_iter().flat_map(|gap| SIDES.map(|side| on_node.beside(side, self.radii[index] + gap)));
        for (rank, area) in places.enumerate() {
            if !self.is_in_view(area) || near_areas.iter().any(|&other| area.overlaps(other)) {
                continue;
            }
            let mut cost = rank;
            for line in near_lines.iter().filter(|line| area.crossed_by(line)) {
                cost += if line.lane_width > 0.0 { CROSSES_ROUTE } else { CROSSES_LINK };
            }
            let to_own_node = area.distance_to(on_node.centre);
            if near_nodes.iter().any(|&other| area.distance_to(other) < to_own_node + 3.0) {
                cost += NEARER_TO_ANOTHER_NODE;
            }
            if cost < least_cost {
                least_cost = cost;
                best = Some(area);
            }
        }
        best
    }

    fn is_in_view(&self, area: Area) -> bool {
        let camera = self.map.camera;
        camera.shows(area.centre - area.half, 0.0) && camera.shows(area.centre + area.half, 0.0)
    }

    fn draw_lengths(&mut self, svg: &mut Svg) {
        let size = self.type_size - 1.5;
        let has_room =
            |line: &&Line<'_>| line.segment.length() > 64.0 && self.map.camera.shows(line.segment.middle(), 0.0);
        for line in self.lines.iter().filter(has_room).take(MOST_LABELS) {
            let about = if line.link.km_source == KmSource::Assumed { "≈" } else { "" };
            let text = format!("{about}{} km", thousands(line.link.km));
            let on_line = Area::around(line.segment.middle(), &text, size);
            if let Some(area) = self.place_length(line, on_line) {
                self.taken.push(area);
                write(svg, area.centre, &text, size, false);
            }
        }
    }

    /// Above the line or else below it, where that covers nothing.
    fn place_length(&self, line: &Line<'_>, on_line: Area) -> Option<Area> {
        let across = line.segment.direction().right();
        let gap = on_line.reach_along(across) + 2.0 + 1.6 * line.lane_width;
        let upwards = if across.y > 0.0 { -gap } else { gap };
        for offset in [upwards, -upwards] {
            let area = Area { centre: on_line.centre + across * offset, ..on_line };
            let covers_something = self.taken.iter().any(|&other| area.overlaps(other))
                || self.lines.iter().any(|line| area.crossed_by(line));
            if !covers_something {
                return Some(area);
            }
        }
        None
    }
}

fn write(svg: &mut Svg, centre: Point, text: &str, size: f64, strong: bool) {
    let colour = if strong { Colour::Ink } else { Colour::Muted };
    svg.label(centre.shifted(0.0, size * 0.35), size, "middle")
        .fill(colour)
        .stroke(Colour::Land, 3.0)
        .set("paint-order", "stroke")
        .set("stroke-linejoin", "round")
        .at("stroke-opacity", 0.85)
        .weight(strong)
        .text(text);
}
