//! One layer of the auxiliary graph between the virtual source and the virtual destinations, after Figure 3.

mod curve;

use super::map::{Emphasis, Map, Segment};
use super::svg::shortened;
use super::{Camera, Colour, Point, Svg, Target};
use crate::network::{Direction, Hierarchy, Position, Scenario};
use crate::solver::inspect::{ArcFate, LayerDetail};
use crate::solver::last_program::LitArcs;
use curve::Curve;

const SIZE: Point = Point::new(980.0, 500.0);
/// The card that the layer is drawn on, and the step to each card behind it.
const CARD_CORNER: Point = Point::new(110.0, 34.0);
const CARD_SIZE: Point = Point::new(690.0, 456.0);
const BEHIND: Point = Point::new(12.0, -13.0);
const VIRTUAL: Colour = Colour::Series(3);

/// What is drawn on top of a layer.
#[derive(Clone, Copy)]
pub enum Overlay<'a> {
    /// A plan's routes in this layer.
    Routes(&'a [Hierarchy]),
    /// The arcs that came out as 1 in a program.
    Solution(&'a LitArcs),
}

struct Lit<'a> {
    arcs: &'a LitArcs,
    /// The data centres and destinations. A lit virtual arc goes round them, lest it seem to end there.
    terminals: Vec<Point>,
}

/// How a kind of arc is drawn.
pub struct ArcStyle {
    pub colour: Colour,
    pub width: f64,
    pub dashes: &'static str,
    /// Its words in a legend.
    pub name: &'static str,
}

/// Where arcs are lit, the other kept arcs step back.
pub fn style(fate: ArcFate, is_lit: bool) -> ArcStyle {
    let cut = |colour, dashes, name| ArcStyle { colour, width: 1.1, dashes, name };
    match fate {
        ArcFate::Kept if is_lit => {
            ArcStyle { colour: Colour::Muted, width: 1.0, dashes: "none", name: "kept, not used" }
        }
        ArcFate::Kept => ArcStyle { colour: Colour::Ink, width: 1.3, dashes: "none", name: "kept" },
        ArcFate::Busy => cut(Colour::Alert, "1 4", "cut: a slot is busy"),
        ArcFate::IntoSender => cut(Colour::Line, "7 4", "cut: enters a data centre"),
        ArcFate::Unreached => cut(Colour::Line, "none", "cut: light does not get there"),
    }
}

pub fn picture(
    scenario: &Scenario,
    positions: &[Position],
    destinations: &[String],
    detail: &LayerDetail,
    overlay: Overlay<'_>,
) -> String {
    let hierarchies = if let Overlay::Routes(hierarchies) = overlay { hierarchies } else { &[] };
    let camera = Camera::fit(positions, CARD_SIZE, Point::new(52.0, 36.0));
    let map = Map::new(scenario, positions, camera).showing(destinations, hierarchies);
    let mut lit = None;
    if let Overlay::Solution(arcs) = overlay {
        let ids = scenario.data_centres().chain(destinations.iter().map(String::as_str));
        let terminals = ids.filter_map(|id| map.point(id)).map(|point| point + CARD_CORNER).collect();
        lit = Some(Lit { arcs, terminals });
    }
    let lit = lit.as_ref();
    Svg::picture(Target::Page, SIZE, "A layer of the auxiliary graph", |svg| {
        draw_cards(svg);
        draw_source(svg, &map, scenario, detail, lit);
        draw_sinks(svg, &map, scenario, detail, destinations, lit);
        svg.add("g").set("transform", format!("translate({CARD_CORNER})")).inside(|svg| {
            draw_arcs(svg, &map, scenario, detail, lit.is_some());
            if let Some(lit) = lit {
                draw_lit_fibres(svg, &map, lit.arcs);
            }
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

fn draw_source(svg: &mut Svg, map: &Map<'_>, scenario: &Scenario, detail: &LayerDetail, lit: Option<&Lit<'_>>) {
    let source = Point::new(44.0, SIZE.y / 2.0);
    for &sender in &detail.senders {
        if let Some(node) = scenario.nodes.get(sender)
            && let Some(point) = map.point(&node.id)
        {
            if let Some(lit) = lit
                && lit.arcs.roots.contains(&node.id)
            {
                let curve = Curve::avoiding(source, point + CARD_CORNER, &lit.terminals).outline();
                svg.add("g").hook("data-root", &node.id).inside(|svg| lit_virtual_arc(svg, &curve));
            } else {
                virtual_arc(svg, Curve::between(source, point + CARD_CORNER), lit.is_some());
            }
        }
    }
    virtual_node(svg, source, "s", true);
    svg.label(source.shifted(0.0, 32.0), 12.0, "middle").fill(Colour::Muted).text("Virtual source");
}

/// The virtual destinations stand in the order of the real ones, so that their arcs rarely cross.
fn draw_sinks(
    svg: &mut Svg,
    map: &Map<'_>,
    scenario: &Scenario,
    detail: &LayerDetail,
    destinations: &[String],
    lit: Option<&Lit<'_>>,
) {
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
        if let Some(lit) = lit
            && lit.arcs.taps.contains(id)
        {
            let curve = Curve::avoiding(point, sink, &lit.terminals).outline();
            svg.add("g").hook("data-tap", id).inside(|svg| lit_virtual_arc(svg, &curve));
        } else if reached {
            virtual_arc(svg, Curve::between(point, sink), lit.is_some());
        }
        virtual_node(svg, sink, "d′", reached);
        let colour = if reached { Colour::Ink } else { Colour::Muted };
        let name = shortened(scenario.label(id), 15);
        svg.label(sink.shifted(18.0, 4.5), 12.5, "start").fill(colour).text(&name);
    }
}

/// An arc keeps to the right of its link.
fn lane(map: &Map<'_>, from: &str, to: &str) -> Option<Segment> {
    let link = map.segment(from, to)?;
    let aside = link.direction().right() * 4.5 * map.weight;
    Some(Segment { from: link.from + aside, to: link.to + aside })
}

fn draw_arcs(svg: &mut Svg, map: &Map<'_>, scenario: &Scenario, detail: &LayerDetail, is_lit: bool) {
    let fibres = scenario.links.iter().flat_map(|link| Direction::BOTH.map(|way| link.ends(way)));
    for ((from, to), &fate) in fibres.zip(&detail.arcs) {
        let Some(lane) = lane(map, from, to) else { continue };
        let ArcStyle { colour, width, dashes, .. } = style(fate, is_lit);
        svg.line(lane.from, lane.to).outline(colour, width).set("stroke-dasharray", dashes).end();
        if fate == ArcFate::Kept {
            let arrow = lane.from.halfway_to(lane.to).arrowhead(lane.direction(), 4.0 * map.weight);
            svg.path(&arrow).fill(colour).end();
        }
    }
}

fn draw_lit_fibres(svg: &mut Svg, map: &Map<'_>, lit: &LitArcs) {
    for fibre in &lit.fibres {
        let Some(lane) = lane(map, &fibre.from, &fibre.to) else { continue };
        let arrow = lane.from.halfway_to(lane.to).arrowhead(lane.direction(), 6.0 * map.weight);
        svg.add("g").hook("data-lit-from", &fibre.from).hook("data-lit-to", &fibre.to).inside(|svg| {
            lit_fibre(svg, &format!("M{}L{}", lane.from, lane.to), map.weight);
            svg.path(&arrow).fill(Colour::Ink).end();
        });
    }
}

/// A fibre whose variable is 1, under a highlighter as its term is in the rows.
pub fn lit_fibre(svg: &mut Svg, outline: &str, weight: f64) {
    svg.path(outline).outline(Colour::Highlight, 10.0 * weight).end();
    svg.path(outline).outline(Colour::Ink, 2.4 * weight).end();
}

/// Paler than a lit fibre, because it crosses the map and passes nodes that it does not touch.
pub fn lit_virtual_arc(svg: &mut Svg, outline: &str) {
    svg.path(outline).outline(Colour::Highlight, 6.0).at("opacity", 0.5).end();
    svg.path(outline).outline(VIRTUAL, 1.8).set("stroke-dasharray", "6 4").end();
}

fn virtual_arc(svg: &mut Svg, curve: Curve, beside_lit_arcs: bool) {
    let opacity = if beside_lit_arcs { 0.35 } else { 0.75 };
    svg.path(&curve.outline()).outline(VIRTUAL, 1.4).set("stroke-dasharray", "6 4").at("opacity", opacity).end();
}

fn virtual_node(svg: &mut Svg, at: Point, name: &str, connected: bool) {
    let rim = if connected { VIRTUAL } else { Colour::Line };
    svg.circle(at, 13.0).fill(Colour::Paper).stroke(rim, 2.2).end();
    svg.label(at.shifted(0.0, 4.5), 13.0, "middle").set("font-style", "italic").fill(Colour::Ink).text(name);
}
