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

/// What a file says about where a node is.
pub enum Coordinates {
    Pair(Point),
    /// Only one of the two.
    Half,
    Absent,
}

/// The best pair of coordinates among `facts`.
pub fn read(facts: &Facts<'_>) -> Result<Coordinates, String> {
    let pairs = [
        (Frame::Degrees, [Property::Lon, Property::Lat]),
        (Frame::Kilometres, [Property::XKm, Property::YKm]),
        (Frame::Unstated, [Property::X, Property::Y]),
    ];
    let mut found = Coordinates::Absent;
    for (frame, axes) in pairs {
        match axes.map(|axis| facts.get(axis).filter(|text| !numbers::is_blank(text))) {
            [Some(x), Some(y)] => {
                let x = numbers::coordinate(x)?;
                let y = numbers::coordinate(y)?;
                return Ok(Coordinates::Pair(Point { frame, x, y }));
            }
            [None, None] => {}
            _ => found = Coordinates::Half,
        }
    }
    Ok(found)
}

/// Sets the positions that can be used as they are. Returns the rest as a sketch with no scale, `y` upwards.
pub fn settle(
    nodes: &mut [Node],
    points: &[Option<Point>],
    stated: Option<Frame>,
    links: &Links,
    report: &mut Report,
) -> Vec<Option<Point>> {
    let has = |frame| points.iter().flatten().any(|point| point.frame == frame);
    let own = if has(Frame::Degrees) { Frame::Degrees } else { Frame::Unstated };
    let frame = match stated {
        // Longitude and latitude beat the place of a node's shape in a drawing.
        Some(Frame::Screen) if own == Frame::Degrees => own,
        Some(stated) => stated,
        None => own,
    };
    for (node, point) in nodes.iter_mut().zip(points) {
        if let Some(Point { frame: Frame::Kilometres, x, y }) = *point {
            node.position = Some(Position::Plane { x, y });
        }
    }
    let mut points: Vec<Option<Point>> = points.iter().map(|point| point.filter(|point| point.frame == own)).collect();
    // Zeros throughout are placeholders.
    if points.iter().flatten().all(|point| point.is_origin()) {
        return Vec::new();
    }
    if own == Frame::Degrees && are_swapped(&points) {
        for point in points.iter_mut().flatten() {
            std::mem::swap(&mut point.x, &mut point.y);
        }
        report.say("Longitude and latitude were swapped, since they are only in range that way round.");
    }
    if !are_geographic(&points, frame, links) {
        report.say(
            "The coordinates are not geographic; they were scaled to the link lengths and only shape the drawing.",
        );
        if frame == Frame::Screen {
            for point in points.iter_mut().flatten() {
                point.y = -point.y;
            }
        }
        return points;
    }
    if frame == Frame::Unstated {
        report.say("The coordinates were taken to be longitude and latitude.");
    }
    for (node, point) in nodes.iter_mut().zip(points) {
        let Some(point) = point else { continue };
        // Planning tools leave a node at the origin until someone places it.
        let is_unplaced = point.is_origin() && frame != Frame::Degrees;
        node.position = if is_unplaced { None } else { point.on_earth() };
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
    let off_earth = given().filter(|point| point.on_earth().is_none()).count();
    if frame == Frame::Screen || off_earth * 10 > given().count() {
        return false;
    }
    if frame == Frame::Degrees {
        return true;
    }
    let within = |bound: f64| given().all(|point| point.x.abs() <= bound && point.y.abs() <= bound);
    let on_grid = given().all(|point| (point.x * 2.0).fract() == 0.0 && (point.y * 2.0).fract() == 0.0);
    if within(1.5) || (on_grid && within(20.0)) {
        return false;
    }
    let place = |node: usize| points[node]?.on_earth();
    let detours = links.measured().filter_map(|([a, b], km)| {
        let direct_km = geo::distance_km(place(a)?, place(b)?)?;
        Some(km / direct_km)
    });
    match median(detours.filter(|detour| detour.is_finite())) {
        Some(detour) => (0.25..=4.0).contains(&detour),
        None => !on_grid,
    }
}

/// Scales the `sketch` to the link lengths and lays out the other nodes.
///
/// Beside geographic nodes the others keep no position, so that a guess is never saved as a place on Earth.
pub fn fill_in(scenario: &mut Scenario, sketch: &[Option<Point>], report: &mut Report) {
    let indices = scenario.node_indices();
    let sketched = |id: &str| *sketch.get(*indices.get(id)?)?;
    let scales = scenario.links.iter().filter_map(|link| {
        let from = sketched(&link.a)?;
        let to = sketched(&link.b)?;
        Some(link.km / libm::hypot(to.x - from.x, to.y - from.y))
    });
    let scale = median(scales.filter(|scale| scale.is_finite())).unwrap_or(1.0);
    let scaled = |value: f64| (value * scale * 1e3).round() / 1e3 + 0.0;
    let mut taken = HashSet::new();
    for (node, point) in scenario.nodes.iter_mut().zip(sketch) {
        let Some(point) = point else { continue };
        let x = scaled(point.x);
        let y = scaled(point.y);
        if x.abs().max(y.abs()) <= limits::MAGNITUDE && taken.insert([x.to_bits(), y.to_bits()]) {
            node.position = Some(Position::Plane { x, y });
        }
    }
    for node in scenario.nodes.iter().filter(|node| node.position.is_none()) {
        report.add(Event::Unplaced, || quoted(node.label()));
    }
    if !scenario.nodes.iter().any(|node| matches!(node.position, Some(Position::Geo { .. }))) {
        let positions = layout::positions(scenario);
        for (node, position) in scenario.nodes.iter_mut().zip(positions) {
            node.position = Some(position);
        }
    }
}
