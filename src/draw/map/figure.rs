//! A map that stands alone, with its legend, for a paper or a worksheet.

use super::{Emphasis, LEGEND, LegendEntry, Map, symbol};
use crate::draw::svg::{shortened, text_width};
use crate::draw::{Camera, Colour, Land, Point, Svg, Target};
use crate::network::{Hierarchy, Position, Scenario};
use crate::plan::describe;

const WIDTH: f64 = 900.0;
const LINE: f64 = 26.0;

pub struct Figure {
    pub svg: String,
    pub size: Point,
}

pub fn figure(
    scenario: &Scenario,
    positions: &[Position],
    land: &Land,
    destinations: &[String],
    hierarchies: &[Hierarchy],
) -> Figure {
    let camera = Camera::fit(positions, Camera::natural_size(positions, WIDTH), Point::new(70.0, 45.0));
    let mut map = Map::new(scenario, positions, camera).showing(destinations, hierarchies);
    map.lengths = scenario.links.len() <= 25;
    let legend_top = camera.size.y;
    let legend_height = LINE * (1.5 + hierarchies.len().div_ceil(2) as f64);
    let size = Point::new(WIDTH, legend_top + legend_height);
    let title = if scenario.name.is_empty() { "Network" } else { &scenario.name };
    let svg = Svg::picture(Target::File, size, title, |svg| {
        land.draw(svg, &camera);
        map.draw_links(svg);
        map.draw_routes(svg, Emphasis::default());
        map.draw_nodes(svg);
        svg.rect(Point::new(0.0, legend_top), Point::new(WIDTH, legend_height)).fill(Colour::Paper).end();
        draw_legend(svg, legend_top + LINE * 0.8, scenario, hierarchies);
    });
    Figure { svg, size }
}

/// The symbols in one line at `y`, and the hierarchies in two columns below it.
fn draw_legend(svg: &mut Svg, y: f64, scenario: &Scenario, hierarchies: &[Hierarchy]) {
    let mut at = Point::new(24.0, y);
    for LegendEntry { role, ring, name } in LEGEND {
        symbol(svg, at, role, ring, 0.9);
        svg.label(at.shifted(16.0, 4.5), 13.0, "start").fill(Colour::Ink).text(name);
        at.x += text_width(name, 13.0) + 52.0;
    }
    for (index, hierarchy) in hierarchies.iter().enumerate() {
        let column = (index % 2) as f64;
        let line = (1 + index / 2) as f64;
        let at = Point::new(14.0 + WIDTH / 2.0 * column, y + LINE * line);
        svg.line(at, at.shifted(22.0, 0.0)).outline(Colour::Series(index), 3.5).end();
        let sender = hierarchy.visits.first().map_or("", |root| scenario.label(&root.node));
        let text = shortened(&format!("{}, from {sender}", describe::layer(hierarchy)), 60);
        svg.label(at.shifted(30.0, 4.5), 13.0, "start").fill(Colour::Ink).text(&text);
    }
}
