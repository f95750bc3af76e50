//! A map that stands alone, with its legend, for a paper or a worksheet.

use super::{Emphasis, LEGEND, Map, symbol};
use crate::draw::svg::{shortened, text_width};
use crate::draw::{Camera, Colour, Land, Point, Svg, Target};
use crate::network::{Hierarchy, Position, Scenario};
use crate::plan::describe;

const WIDTH: f64 = 900.0;
const LINE: f64 = 26.0;

/// The picture and its size.
pub fn figure(
    scenario: &Scenario,
    positions: &[Position],
    land: &Land,
    destinations: &[String],
    hierarchies: &[Hierarchy],
) -> (String, Point) {
    let camera = Camera::fit(positions, Camera::natural_size(positions, WIDTH), Point(70.0, 45.0));
    let map =
        Map { destinations, hierarchies, lengths: scenario.links.len() <= 25, ..Map::new(scenario, positions, camera) };
    let size = Point(WIDTH, camera.size.1 + LINE * (1.5 + hierarchies.len().div_ceil(2) as f64));
    let title = if scenario.name.is_empty() { "Network" } else { &scenario.name };
    let text = Svg::picture(Target::File, size.pair(), title, |svg| {
        land.draw(svg, &camera);
        map.draw_links(svg);
        map.draw_routes(svg, Emphasis::default());
        map.draw_nodes(svg);
        svg.rect((0.0, camera.size.1), (WIDTH, size.1 - camera.size.1)).fill(Colour::Paper).end();
        let mut at = Point(24.0, camera.size.1 + LINE * 0.8);
        for (role, ring, name) in LEGEND {
            symbol(svg, at, role, ring, 0.9);
            svg.label((at.0 + 16.0, at.1 + 4.5), 13.0, "start").fill(Colour::Ink).text(name);
            at.0 += text_width(name, 13.0) + 52.0;
        }
        for (index, hierarchy) in hierarchies.iter().enumerate() {
            let at = Point(14.0 + WIDTH / 2.0 * (index % 2) as f64, at.1 + LINE * (1 + index / 2) as f64);
            let sender = hierarchy.visits.first().map_or("", |root| scenario.label(&root.node));
            svg.line(at.pair(), (at.0 + 22.0, at.1)).outline(Colour::Series(index), 3.5).end();
            let text = shortened(&format!("{}, from {sender}", describe::layer(hierarchy)), 60);
            svg.label((at.0 + 30.0, at.1 + 4.5), 13.0, "start").fill(Colour::Ink).text(&text);
        }
    });
    (text, size)
}
