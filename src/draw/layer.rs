//! One layer of the auxiliary graph between the virtual source and the virtual destinations, after Figure 3.

use super::map::{Emphasis, Map};
use super::svg::shortened;
use super::{Camera, Colour, Point, Svg, Target};
use crate::network::{Direction, Hierarchy, Position, Scenario};
use crate::solver::inspect::{ArcFate, LayerDetail};

const SIZE: Point = Point::new(980.0, 500.0);
/// The card that the layer is drawn on, and the step to each card behind it.
const CARD_CORNER: Point = Point::new(110.0, 34.0);
const CARD_SIZE: Point = Point::new(690.0, 456.0);
const BEHIND: Point = Point::new(12.0, -13.0);

/// How a kind of arc is drawn.
pub struct ArcStyle {
    pub colour: Colour,
    pub width: f64,
    pub dashes: &'static str,
    /// Its words in a legend.
    pub name: &'static str,
}

pub fn style(fate: ArcFate) -> ArcStyle {
    let cut = |colour, dashes, name| ArcStyle { colour, width: 1.1, dashes, name };
    match fate {
        ArcFate::Kept => ArcStyle { colour: Colour::Ink, width: 1.3, dashes: "none", name: "kept" },
        ArcFate::Busy => cut(Colour::Alert, "1 4", "cut: a slot is busy"),
        ArcFate::IntoSender => cut(Colour::Line, "7 4", "cut: enters a data centre"),
        ArcFate::Unreached => cut(Colour::Line, "none", "cut: light does not get there"),
    }
}

/// `hierarchies` are the plan's routes in this layer.
pub fn picture(
    scenario: &Scenario,
    positions: &[Position],
    destinations: &[String],
    detail: &LayerDetail,
    hierarchies: &[Hierarchy],
) -> String {
    let camera = Camera::fit(positions, CARD_SIZE, Point::new(52.0, 36.0));
    let map = Map::new(scenario, positions, camera).showing(destinations, hierarchies);
    Svg::picture(Target::Page, SIZE, "A layer of the auxiliary graph", |svg| {
        draw_cards(svg);
        draw_source(svg, &map, scenario, detail);
        draw_sinks(svg, &map, scenario, detail, destinations);
        svg.add("g").set("transform", format!("translate({CARD_CORNER})")).inside(|svg| {
            draw_arcs(svg, &map, scenario, detail);
            map.draw_routes(svg, Emphasis::default());
            map.draw_nodes(svg);
        });
    })
}

fn draw_cards(svg: &mut Svg) {
    for (depth, colour) in [(2.0, Colour::Sea), (1.0, Colour::Sea), (0.0, Colour::Paper)] {
        let card = svg.rect(CARD_CORNER + BEHIND * depth, CARD_SIZE).at("rx", 10.0);
        card.fill(colour).stroke(Colour::Line, 1.0).end();
    }
}

fn draw_source(svg: &mut Svg, map: &Map<'_>, scenario: &Scenario, detail: &LayerDetail) {
    let source = Point::new(44.0, SIZE.y / 2.0);
    for &sender in &detail.senders {
        if let Some(node) = scenario.nodes.get(sender)
            && let Some(point) = map.point(&node.id)
        {
            virtual_arc(svg, source, point + CARD_CORNER);
        }
    }
    virtual_node(svg, source, "s", true);
    svg.label(source.shifted(0.0, 32.0), 12.0, "middle").fill(Colour::Muted).text("Virtual source");
}

/// The virtual destinations stand in the order of the real ones, so that their arcs rarely cross.
fn draw_sinks(svg: &mut Svg, map: &Map<'_>, scenario: &Scenario, detail: &LayerDetail, destinations: &[String]) {
    let mut placed = Vec::new();
    for id in destinations {
        if let Some(point) = map.point(id) {
            placed.push((id, point + CARD_CORNER));
        }
    }
    placed.sort_by(|(_, a), (_, b)| a.y.total_cmp(&b.y));

    svg.label(Point::new(846.0, 22.0), 12.0, "start").fill(Colour::Muted).text("Virtual destinations");
    for (rank, &(id, point)) in placed.iter().enumerate() {
        let sink = Point::new(858.0, 36.0 + (SIZE.y - 46.0) * (rank as f64 + 0.5) / placed.len() as f64);
        let mut nodes = scenario.nodes.iter().zip(&detail.reached);
        let reached = nodes.any(|(node, &reached)| reached && node.id == *id);
        if reached {
            virtual_arc(svg, point, sink);
        }
        virtual_node(svg, sink, "d′", reached);
        let colour = if reached { Colour::Ink } else { Colour::Muted };
        let name = shortened(scenario.label(id), 15);
        svg.label(sink.shifted(18.0, 4.5), 12.5, "start").fill(colour).text(&name);
    }
}

fn draw_arcs(svg: &mut Svg, map: &Map<'_>, scenario: &Scenario, detail: &LayerDetail) {
    let fibres = scenario.links.iter().flat_map(|link| Direction::BOTH.map(|way| link.ends(way)));
    for ((from, to), &fate) in fibres.zip(&detail.arcs) {
        let Some(segment) = map.segment(from, to) else { continue };
        let direction = segment.direction();
        let aside = direction.right() * 4.5 * map.weight;
        let start = segment.from + aside;
        let end = segment.to + aside;
        let ArcStyle { colour, width, dashes, .. } = style(fate);
        svg.line(start, end).outline(colour, width).set("stroke-dasharray", dashes).end();
        if fate == ArcFate::Kept {
            let arrow = start.halfway_to(end).arrowhead(direction, 4.0 * map.weight);
            svg.path(&arrow).fill(colour).end();
        }
    }
}

fn virtual_arc(svg: &mut Svg, from: Point, to: Point) {
    let pull = Point::new((to.x - from.x) * 0.45, 0.0);
    let curve = svg.path(&format!("M{from}C{} {} {to}", from + pull, to - pull));
    curve.outline(Colour::Series(3), 1.4).set("stroke-dasharray", "6 4").at("opacity", 0.75).end();
}

fn virtual_node(svg: &mut Svg, at: Point, name: &str, connected: bool) {
    let rim = if connected { Colour::Series(3) } else { Colour::Line };
    svg.circle(at, 13.0).fill(Colour::Paper).stroke(rim, 2.2).end();
    svg.label(at.shifted(0.0, 4.5), 13.0, "middle").set("font-style", "italic").fill(Colour::Ink).text(name);
}
