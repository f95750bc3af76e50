//! One layer of the auxiliary graph between the virtual source and the virtual destinations, after Figure 3.

use super::map::{Emphasis, Map};
use super::svg::shortened;
use super::{Camera, Colour, Point, Svg, Target};
use crate::network::{Direction, Hierarchy, Position, Scenario};
use crate::solver::inspect::{ArcFate, LayerDetail};

const SIZE: Point = Point(980.0, 500.0);
/// The card that the layer is drawn on, and the step to each card behind it.
const CARD: (Point, Point) = (Point(110.0, 34.0), Point(690.0, 456.0));
const BEHIND: Point = Point(12.0, -13.0);

/// How each kind of arc is drawn: colour, width, dashes, and its words in a legend.
pub fn style(fate: ArcFate) -> (Colour, f64, &'static str, &'static str) {
    match fate {
        ArcFate::Kept => (Colour::Ink, 1.3, "none", "kept"),
        ArcFate::Busy => (Colour::Alert, 1.1, "1 4", "cut: a slot is busy"),
        ArcFate::IntoSender => (Colour::Line, 1.1, "7 4", "cut: enters a data centre"),
        ArcFate::Unreached => (Colour::Line, 1.1, "none", "cut: light does not get there"),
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
    let camera = Camera::fit(positions, CARD.1, Point(52.0, 36.0));
    let map = Map::new(scenario, positions, camera).showing(destinations, hierarchies);
    Svg::picture(Target::Page, SIZE.pair(), "A layer of the auxiliary graph", |svg| {
        let source = Point(44.0, SIZE.1 / 2.0);
        for depth in [2.0, 1.0, 0.0] {
            let card = svg.rect((CARD.0 + BEHIND * depth).pair(), CARD.1.pair()).at("rx", 10.0);
            card.fill(if depth > 0.0 { Colour::Sea } else { Colour::Paper }).stroke(Colour::Line, 1.0).end();
        }
        let senders = detail.senders.iter().filter_map(|&node| map.point(&scenario.nodes.get(node)?.id));
        senders.for_each(|point| virtual_arc(svg, source, point + CARD.0));
        virtual_node(svg, source, "s", true);
        svg.label((source.0, source.1 + 32.0), 12.0, "middle").fill(Colour::Muted).text("Virtual source");

        let mut sinks: Vec<(&String, Point)> =
            destinations.iter().filter_map(|id| Some((id, map.point(id)? + CARD.0))).collect();
        sinks.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        svg.label((846.0, 22.0), 12.0, "start").fill(Colour::Muted).text("Virtual destinations");
        for (rank, &(id, point)) in sinks.iter().enumerate() {
            let sink = Point(858.0, 36.0 + (SIZE.1 - 46.0) * (rank as f64 + 0.5) / sinks.len() as f64);
            let reached = scenario.nodes.iter().zip(&detail.reached).any(|(node, &reached)| reached && node.id == *id);
            if reached {
                virtual_arc(svg, point, sink);
            }
            virtual_node(svg, sink, "d′", reached);
            let colour = if reached { Colour::Ink } else { Colour::Muted };
            svg.label((sink.0 + 18.0, sink.1 + 4.5), 12.5, "start")
                .fill(colour)
                .text(&shortened(scenario.label(id), 15));
        }

        svg.add("g").set("transform", format!("translate({})", CARD.0)).inside(|svg| {
            let fibres = scenario.links.iter().flat_map(|link| Direction::BOTH.map(|way| link.ends(way)));
            for ((from, to), &fate) in fibres.zip(&detail.arcs) {
                let Some((from, to)) = map.point(from).zip(map.point(to)) else { continue };
                let (direction, (colour, width, dashes, _)) = ((to - from).unit(), style(fate));
                let (from, to) =
                    (from + direction.right() * 4.5 * map.weight, to + direction.right() * 4.5 * map.weight);
                svg.line(from.pair(), to.pair()).outline(colour, width).set("stroke-dasharray", dashes).end();
                if fate == ArcFate::Kept {
                    svg.path(&((from + to) * 0.5).arrowhead(direction, 4.0 * map.weight)).fill(colour).end();
                }
            }
            map.draw_routes(svg, Emphasis::default());
            map.draw_nodes(svg);
        });
    })
}

fn virtual_arc(svg: &mut Svg, from: Point, to: Point) {
    let pull = Point((to.0 - from.0) * 0.45, 0.0);
    let curve = svg.path(&format!("M{from}C{} {} {to}", from + pull, to - pull));
    curve.outline(Colour::Series(3), 1.4).set("stroke-dasharray", "6 4").at("opacity", 0.75).end();
}

fn virtual_node(svg: &mut Svg, at: Point, name: &str, connected: bool) {
    svg.circle(at.pair(), 13.0)
        .fill(Colour::Paper)
        .stroke(if connected { Colour::Series(3) } else { Colour::Line }, 2.2)
        .end();
    svg.label((at.0, at.1 + 4.5), 13.0, "middle").set("font-style", "italic").fill(Colour::Ink).text(name);
}
