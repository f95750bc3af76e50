//! The faint outline of land and borders behind a map.

use super::camera::{bounds, world_from_position};
use super::{Camera, Colour, Point, Svg};
use crate::network::Position;
use serde::Deserialize;
use std::fmt::Write;

/// The file that scripts/land.ts writes. Each line of points is a list of steps in longitude and latitude.
#[derive(Deserialize)]
struct File {
    steps_per_degree: f64,
    coasts: Vec<Vec<i32>>,
    borders: Vec<Vec<i32>>,
}

/// World points, and the corners of the box around them.
#[derive(PartialEq)]
struct Line(Vec<Point>, (Point, Point));

#[derive(Default, PartialEq)]
pub struct Land {
    coasts: Vec<Line>,
    borders: Vec<Line>,
}

impl Land {
    pub fn parse(text: &str) -> Option<Self> {
        let file: File = serde_json::from_str(text).ok()?;
        let line = |steps: &Vec<i32>| {
            let walk = steps.chunks_exact(2).scan(Point::default(), |at, step| {
                *at = *at + Point(step[0].into(), step[1].into()) * (1.0 / file.steps_per_degree);
                Some(world_from_position(Position::Geo { lon: at.0, lat: at.1 }))
            });
            let points: Vec<Point> = walk.collect();
            bounds(points.iter().copied()).map(|corners| Line(points, corners))
        };
        Some(Self {
            coasts: file.coasts.iter().filter_map(line).collect(),
            borders: file.borders.iter().filter_map(line).collect(),
        })
    }

    pub fn draw(&self, svg: &mut Svg, camera: &Camera) {
        if camera.geographic && !self.coasts.is_empty() {
            svg.rect((0.0, 0.0), camera.size.pair()).fill(Colour::Sea).end();
            svg.path(&outline(&self.coasts, camera))
                .fill(Colour::Land)
                .stroke(Colour::Faint, 1.0)
                .set("fill-rule", "evenodd")
                .end();
            svg.path(&outline(&self.borders, camera)).outline(Colour::Faint, 1.0).end();
        }
    }
}

/// The lines in view. Stretches beyond one edge are cut short, and points too close to tell apart are left out.
fn outline(lines: &[Line], camera: &Camera) -> String {
    let beyond = |Point(x, y): Point| {
        u8::from(x < -2.0)
            | u8::from(x > camera.size.0 + 2.0) << 1
            | u8::from(y < -2.0) << 2
            | u8::from(y > camera.size.1 + 2.0) << 3
    };
    let mut text = String::new();
    for Line(points, (low, high)) in lines {
        if beyond(camera.screen_from_world(*low)) & beyond(camera.screen_from_world(*high)) != 0 {
            continue;
        }
        let mut last: Option<Point> = None;
        for (index, &world) in points.iter().enumerate() {
            let (point, next) =
                (camera.screen_from_world(world), points.get(index + 1).map(|&next| camera.screen_from_world(next)));
            let needless =
                |(last, next)| beyond(last) & beyond(point) & beyond(next) != 0 || (point - last).length() < 2.0;
            if !last.zip(next).is_some_and(needless) {
                let _ = write!(text, "{}{point}", if last.is_none() { 'M' } else { 'L' });
                last = Some(point);
            }
        }
    }
    text
}
