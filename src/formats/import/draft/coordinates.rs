//! Decides whether a file's coordinates are places on Earth or a drawing, and turns them into positions.

use super::{Event, links::Links, report::Report};
use crate::formats::import::{facts::Facts, numbers, vocabulary::Property};
use crate::network::layout::{self, median};
use crate::network::{Node, Position, Scenario, geo, limits, words::quoted};
use std::collections::HashSet;

/// What a file says its coordinates are.
#[derive(Clone, Copy, PartialEq)]
pub enum Frame {
    /// Longitude and latitude, which is believed if they are in range.
    Degrees,
    /// Degrees or a drawing; the values and the link lengths decide.
    Unstated,
    /// A drawing with `y` downwards.
    Screen,
    /// A plane in kilometres, as in our own exports.
    Kilometres,
}

#[derive(Clone, Copy)]
pub struct Point {
    frame: Frame,
    x: f64,
    y: f64,
}

impl Point {
    fn on_earth(self) -> Option<Position> {
        (self.x.abs() <= 180.0 && self.y.abs() <= 90.0).then_some(Position::Geo { lon: self.x, lat: self.y })
    }

    fn is_origin(self) -> bool {
        self.x == 0.0 && self.y == 0.0
    }
}

/// The best pair of coordinates among `facts`. `incomplete` is called if there is only half a pair.
pub fn read(facts: &Facts<'_>, incomplete: impl FnOnce()) -> Result<Option<Point>, String> {
    let pairs = [
        (Frame::Degrees, [Property::Lon, Property::Lat]),
        (Frame::Kilometres, [Property::XKm, Property::YKm]),
        (Frame::Unstated, [Property::X, Property::Y]),
    ];
    let mut half = false;
    for (frame, axes) in pairs {
        match axes.map(|axis| facts.get(axis).filter(|text| !numbers::is_blank(text))) {
            [Some(x), Some(y)] => {
                return Ok(Some(Point { frame, x: numbers::coordinate(x)?, y: numbers::coordinate(y)? }));
            }
            [x, y] => half |= x.or(y).is_some(),
        }
    }
    half.then(incomplete);
    Ok(None)
}

/// Sets the positions that can be used as they are. Returns the rest as a sketch with no scale, `y` upwards.
pub fn settle(
    nodes: &mut [Node],
    points: &[Option<Point>],
    stated: Option<Frame>,
    links: &Links,
    report: &mut Report,
) -> Vec<Option<[f64; 2]>> {
    let has = |frame| points.iter().flatten().any(|point| point.frame == frame);
    let own = if has(Frame::Degrees) { Frame::Degrees } else { Frame::Unstated };
    let frame = stated.filter(|&frame| frame != Frame::Screen || own != Frame::Degrees).unwrap_or(own);
    for (node, point) in nodes.iter_mut().zip(points) {
        node.position =
            point.filter(|point| point.frame == Frame::Kilometres).map(|Point { x, y, .. }| Position::Plane { x, y });
    }
    let mut points: Vec<Option<Point>> = points.iter().map(|point| point.filter(|point| point.frame == own)).collect();
    // Zeros throughout are placeholders.
    if points.iter().flatten().all(|point| point.is_origin()) {
        return Vec::new();
    }
    if own == Frame::Degrees && are_swapped(&points) {
        points.iter_mut().flatten().for_each(|point| std::mem::swap(&mut point.x, &mut point.y));
        report.say("Longitude and latitude were swapped, since they are only in range that way round.");
    }
    if !are_geographic(&points, frame, links) {
        report.say(
            "The coordinates are not geographic; they were scaled to the link lengths and only shape the drawing.",
        );
        let up = if frame == Frame::Screen { -1.0 } else { 1.0 };
        return points.iter().map(|point| point.map(|point| [point.x, up * point.y])).collect();
    }
    if frame == Frame::Unstated {
        report.say("The coordinates were taken to be longitude and latitude.");
    }
    for (node, point) in nodes.iter_mut().zip(points) {
        let Some(point) = point else { continue };
        // Planning tools leave a node at the origin until someone places it.
        node.position = point.on_earth().filter(|_| frame == Frame::Degrees || !point.is_origin());
        if node.position.is_none() {
            report.add(Event::BadPosition, || quoted(node.label()));
        }
    }
    Vec::new()
}

/// Whether the latitudes run past 90, as longitudes do west of the Mississippi, and all would fit if swapped.
fn are_swapped(points: &[Option<Point>]) -> bool {
    let points = || points.iter().flatten();
    points().filter(|point| point.y.abs() > 90.0).count() * 4 > points().count()
        && points().all(|point| Point { x: point.y, y: point.x, ..*point }.on_earth().is_some())
        && points().any(|point| point.x.fract() != 0.0)
}

fn are_geographic(points: &[Option<Point>], frame: Frame, links: &Links) -> bool {
    let given = || points.iter().flatten();
    // A slip in one node of ten does not turn a map into a drawing.
    if frame == Frame::Screen || given().filter(|point| point.on_earth().is_none()).count() * 10 > given().count() {
        return false;
    }
    if frame == Frame::Degrees {
        return true;
    }
    let within = |bound: f64| given().all(|point| point.x.abs() <= bound && point.y.abs() <= bound);
    let on_grid = given().all(|point| (point.x * 2.0).fract() == 0.0 && (point.y * 2.0).fract() == 0.0);
    let place = |node: usize| points[node]?.on_earth();
    let detours = links.measured().filter_map(|([a, b], km)| Some(km / geo::distance_km(place(a)?, place(b)?)?));
    match median(detours.filter(|detour| detour.is_finite())) {
        _ if within(1.5) || on_grid && within(20.0) => false,
        Some(detour) => (0.25..=4.0).contains(&detour),
        None => !on_grid,
    }
}

/// Scales the `sketch` to the link lengths and lays out the other nodes.
///
/// Beside geographic nodes the others keep no position, so that a guess is never saved as a place on Earth.
pub fn fill_in(scenario: &mut Scenario, sketch: &[Option<[f64; 2]>], report: &mut Report) {
    let indices = scenario.node_indices();
    let sketched = |id: &str| *sketch.get(*indices.get(id)?)?;
    let scales = scenario.links.iter().filter_map(|link| {
        let ([x, y], [to_x, to_y]) = (sketched(&link.a)?, sketched(&link.b)?);
        Some(link.km / libm::hypot(to_x - x, to_y - y))
    });
    let scale = median(scales.filter(|scale| scale.is_finite())).unwrap_or(1.0);
    let mut taken = HashSet::new();
    for (node, point) in scenario.nodes.iter_mut().zip(sketch) {
        let Some([x, y]) = point.map(|point| point.map(|value| (value * scale * 1e3).round() / 1e3 + 0.0)) else {
            continue;
        };
        if x.abs().max(y.abs()) <= limits::MAGNITUDE && taken.insert([x.to_bits(), y.to_bits()]) {
            node.position = Some(Position::Plane { x, y });
        }
    }
    for node in scenario.nodes.iter().filter(|node| node.position.is_none()) {
        report.add(Event::Unplaced, || quoted(node.label()));
    }
    if !scenario.nodes.iter().any(|node| matches!(node.position, Some(Position::Geo { .. }))) {
        let positions = layout::positions(scenario);
        scenario.nodes.iter_mut().zip(positions).for_each(|(node, position)| node.position = Some(position));
    }
}
