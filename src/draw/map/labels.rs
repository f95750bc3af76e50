//! Names and lengths, each put where it covers least, or left out.

use super::Map;
use crate::draw::svg::{shortened, text_width};
use crate::draw::{Colour, Point, Svg};
use crate::network::{KmSource, Role, words::thousands};
use std::collections::HashSet;

/// More labels than this could not be read, and would slow down panning.
const MOST_LABELS: usize = 220;

/// The sides of a node, most preferred first.
const SIDES: [Point; 8] = [
    Point(0.0, -1.0),
    Point(0.0, 1.0),
    Point(1.0, 0.0),
    Point(-1.0, 0.0),
    Point(1.0, -1.0),
    Point(-1.0, -1.0),
    Point(1.0, 1.0),
    Point(-1.0, 1.0),
];

#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    half: Point,
}

impl Area {
    fn around(centre: Point, text: &str, size: f64) -> Self {
        Self { centre, half: Point(text_width(text, size) / 2.0 + 1.0, size * 0.56) }
    }

    fn overlaps(self, other: Self) -> bool {
        let Point(x, y) = self.centre - other.centre;
        x.abs() < self.half.0 + other.half.0 && y.abs() < self.half.1 + other.half.1
    }

    fn distance_to(self, point: Point) -> f64 {
        let Point(x, y) = self.centre - point;
        Point((x.abs() - self.half.0).max(0.0), (y.abs() - self.half.1).max(0.0)).length()
    }

    /// Whether a line that is `width` to each side passes through.
    fn crossed_by(self, (from, to, width): (Point, Point, f64)) -> bool {
        let (way, across) = (to - from, (to - from).unit().right());
        let around =
            Self { centre: (from + to) * 0.5, half: Point(way.0.abs() / 2.0 + width, way.1.abs() / 2.0 + width) };
        self.overlaps(around)
            && (self.centre - from).dot(across).abs()
                < self.half.0 * across.0.abs() + self.half.1 * across.1.abs() + width
    }
}

/// `radii` is the room that each node's symbol takes.
pub fn draw(map: &Map<'_>, svg: &mut Svg, radii: &[f64]) {
    let (nodes, size) = (&map.scenario.nodes, (12.0 * map.weight).clamp(10.0, 13.5));
    let routed: HashSet<(&str, &str)> = map.hierarchies.iter().flat_map(|hierarchy| hierarchy.fibres()).collect();
    let lane_width =
        |a: &str, b: &str| if routed.contains(&(a, b)) || routed.contains(&(b, a)) { 7.0 * map.weight } else { 0.0 };
    let links = || map.scenario.links.iter().filter_map(|link| Some((link, map.segment((&link.a, &link.b))?)));
    let lines: Vec<(Point, Point, f64)> =
        links().map(|(link, (from, to))| (from, to, lane_width(&link.a, &link.b))).collect();
    let important = |index: usize| nodes[index].role == Role::Dc || map.destinations.contains(&nodes[index].id);
    let mut shown: Vec<usize> = (0..radii.len()).filter(|&index| map.camera.shows(map.points[index], 0.0)).collect();
    let junctions = map.junctions();
    let urgency =
        |id: &str| if junctions.contains(id) { 0 } else { 2 + usize::from(!routed.iter().any(|fibre| fibre.1 == id)) };
    shown.sort_by_cached_key(|&index| urgency(&nodes[index].id).min(if important(index) { 1 } else { 3 }));
    let mut taken: Vec<Area> = shown
        .iter()
        .map(|&index| Area { centre: map.points[index], half: Point(1.0, 1.0) * (radii[index] * 0.85) })
        .collect();

    for &index in shown.iter().take(MOST_LABELS).filter(|&&index| map.names || important(index)) {
        let (text, point) = (shortened(nodes[index].label(), 22), map.points[index]);
        let base = Area::around(point, &text, size * if important(index) { 1.06 } else { 1.0 });
        let nearby = Area { half: base.half * 2.0 + Point(40.0, 40.0), ..base };
        let near_lines: Vec<_> = lines.iter().copied().filter(|&line| nearby.crossed_by(line)).collect();
        let near_areas: Vec<_> = taken.iter().copied().filter(|&area| nearby.overlaps(area)).collect();
        let others = shown.iter().filter(|&&other| other != index).map(|&other| map.points[other]);
        let near_nodes: Vec<Point> = others.filter(|&other| nearby.distance_to(other) == 0.0).collect();
        let choices = [2.0, 9.0].into_iter().flat_map(|gap| SIDES.map(|side| (side, gap))).enumerate().filter_map(
            |(rank, (side, gap))| {
                // Off a corner, a label is drawn in towards its node, so that it is not taken for a neighbour's.
                let shift = Point(side.0 * base.half.0 * if side.1 == 0.0 { 1.0 } else { 0.7 }, side.1 * base.half.1);
                let out = if side.1 == 0.0 { side } else { Point(0.0, side.1) };
                let area = Area { centre: point + out * (radii[index] + gap) + shift, ..base };
                let distance = |at: Point| area.distance_to(at);
                let misleads = near_nodes.iter().any(|&other| distance(other) < distance(point) + 3.0);
                let inside =
                    map.camera.shows(area.centre - area.half, 0.0) && map.camera.shows(area.centre + area.half, 0.0);
                let crossings: usize = near_lines
                    .iter()
                    .filter(|&&line| area.crossed_by(line))
                    .map(|line| if line.2 > 0.0 { 60 } else { 14 })
                    .sum();
                (inside && !near_areas.iter().any(|other| area.overlaps(*other)))
                    .then_some((crossings + rank + 40 * usize::from(misleads), area))
            },
        );
        if let Some((_, area)) = choices.min_by_key(|&(cost, _)| cost) {
            taken.push(area);
            write(svg, area.centre, &text, size, important(index));
        }
    }

    let roomy = links().filter(|(_, (from, to))| {
        map.lengths && (*to - *from).length() > 64.0 && map.camera.shows((*from + *to) * 0.5, 0.0)
    });
    for (link, (from, to)) in roomy.take(MOST_LABELS) {
        let text = format!("{}{} km", if link.km_source == KmSource::Assumed { "≈" } else { "" }, thousands(link.km));
        let (base, across) = (Area::around((from + to) * 0.5, &text, size - 1.5), (to - from).unit().right());
        let gap =
            base.half.0 * across.0.abs() + base.half.1 * across.1.abs() + 2.0 + 1.6 * lane_width(&link.a, &link.b);
        let clear = |area: &Area| {
            !taken.iter().any(|other| area.overlaps(*other)) && !lines.iter().any(|&line| area.crossed_by(line))
        };
        let upwards = if across.1 > 0.0 { -gap } else { gap };
        if let Some(area) =
            [upwards, -upwards].map(|gap| Area { centre: base.centre + across * gap, ..base }).into_iter().find(clear)
        {
            taken.push(area);
            write(svg, area.centre, &text, size - 1.5, false);
        }
    }
}

fn write(svg: &mut Svg, centre: Point, text: &str, size: f64, strong: bool) {
    let label = svg.label((centre.0, centre.1 + size * 0.35), size, "middle").fill(if strong {
        Colour::Ink
    } else {
        Colour::Muted
    });
    let label = label
        .stroke(Colour::Land, 3.0)
        .set("paint-order", "stroke")
        .set("stroke-linejoin", "round")
        .at("stroke-opacity", 0.85);
    label.set("font-weight", if strong { 700 } else { 400 }).text(text);
}
