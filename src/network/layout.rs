//! Positions for nodes that have none.
//!
//! Each connected part is arranged around its given positions. Parts with none are set side by side,
//! and last of all any node that landed too near another is moved to the nearest free spot.

mod sheet;
mod spacing;
mod stress;

use super::{Position, Scenario};
use sheet::Sheet;
use stress::Neighbours;

/// Kilometres right and up.
type Point = [f64; 2];

/// A position for every node: all geographic if any node is, otherwise all on a plane.
pub fn positions(scenario: &Scenario) -> Vec<Position> {
    let sheet = Sheet::under(scenario.nodes.iter().filter_map(|node| node.position));
    let pins: Vec<Option<Point>> = scenario.nodes.iter().map(|node| sheet.point(node.position?)).collect();
    let (neighbours, unit) = drawn_lengths(scenario, &pins);

    let mut points: Vec<Point> = pins.iter().map(|pin| pin.unwrap_or_default()).collect();
    let (mut anchored, mut loose) = (Vec::new(), Vec::new());
    for part in parts(&neighbours) {
        stress::arrange(&part, &neighbours, &pins, &mut points);
        if part.iter().any(|&node| pins[node].is_some()) {
            anchored.extend(part);
        } else {
            lay_flat(&part, &mut points);
            loose.push(part);
        }
    }
    pack(loose, &anchored, unit, &mut points);
    spacing::separate(&mut points, &pins, 0.3 * unit, sheet.reach());

    let kept = scenario.nodes.iter().zip(&pins).map(|(node, pin)| pin.and(node.position));
    kept.zip(points).map(|(kept, point)| kept.unwrap_or_else(|| sheet.position(point))).collect()
}

/// The nodes of each connected part of the network.
pub fn components(scenario: &Scenario) -> Vec<Vec<usize>> {
    parts(&drawn_lengths(scenario, &vec![None; scenario.nodes.len()]).0)
}

/// The middle value, or the upper of the two.
pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

fn distance(from: Point, to: Point) -> f64 {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    (x * x + y * y).sqrt()
}

/// How long each link should be drawn, and the typical such length.
///
/// Lengths follow the scale of the given positions. Extremes are tamed, or they would hide the rest.
fn drawn_lengths(scenario: &Scenario, pins: &[Option<Point>]) -> (Neighbours, f64) {
    let indices = scenario.node_indices();
    let ends = |a: &str, b: &str| Some((*indices.get(a)?, *indices.get(b)?));
    let links: Vec<_> = scenario.links.iter().filter_map(|link| Some((ends(&link.a, &link.b)?, link.km))).collect();
    let scales = links.iter().filter_map(|&((a, b), km)| Some(distance(pins[a]?, pins[b]?) / km));
    let scale = median(scales.filter(|scale| scale.is_normal())).unwrap_or(1.0);
    let unit = median(links.iter().map(|(_, km)| km * scale)).unwrap_or(100.0).clamp(0.1, 1e6);
    let mut neighbours = vec![Vec::new(); pins.len()];
    for ((a, b), km) in links {
        let length = (km * scale).clamp(unit * 0.4, unit * 8.0);
        neighbours[a].push((b, length));
        neighbours[b].push((a, length));
    }
    (neighbours, unit)
}

/// The connected parts, each with its nodes in rising order.
fn parts(neighbours: &Neighbours) -> Vec<Vec<usize>> {
    let (mut seen, mut parts) = (vec![false; neighbours.len()], Vec::new());
    for start in 0..neighbours.len() {
        let (mut part, mut stack) = (Vec::new(), vec![start]);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                part.push(node);
                stack.extend(neighbours[node].iter().map(|&(next, _)| next));
            }
        }
        part.sort_unstable();
        parts.extend((!part.is_empty()).then_some(part));
    }
    parts
}

/// Turns a part so that its long axis is level, with its first node towards the top left.
fn lay_flat(part: &[usize], points: &mut [Point]) {
    let mean = [0, 1].map(|axis| part.iter().map(|&node| points[node][axis]).sum::<f64>() / part.len() as f64);
    let centred: Vec<Point> = part.iter().map(|&node| [0, 1].map(|axis| points[node][axis] - mean[axis])).collect();
    let moment = |a: usize, b: usize| centred.iter().map(|point| point[a] * point[b]).sum::<f64>();
    let (sin, cos) = libm::sincos(libm::atan2(2.0 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2.0);
    let turn = |[x, y]: Point| [x * cos + y * sin, y * cos - x * sin];
    let first = turn(centred[0]);
    for (&node, &point) in part.iter().zip(&centred) {
        let [x, y] = turn(point);
        points[node] = [-x * first[0].signum(), y * first[1].signum()];
    }
}

/// The lower left and upper right corners around `nodes`.
fn corners(nodes: &[usize], points: &[Point]) -> [Point; 2] {
    [f64::min, f64::max]
        .map(|pick| [0, 1].map(|axis| nodes.iter().map(|&node| points[node][axis]).reduce(pick).unwrap_or_default()))
}

/// Sets the `loose` parts in rows, the largest first, to the right of the `anchored` nodes.
fn pack(mut loose: Vec<Vec<usize>>, anchored: &[usize], gap: f64, points: &mut [Point]) {
    loose.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let boxes: Vec<[Point; 2]> = loose.iter().map(|part| corners(part, points)).collect();
    let size = |[low, high]: &[Point; 2]| [high[0] - low[0] + gap, high[1] - low[1] + gap];
    let row_width = 1.6 * boxes.iter().map(size).map(|[width, height]| width * height).sum::<f64>().sqrt();
    let [right, mut top] = corners(anchored, points)[1];
    let start = if anchored.is_empty() { 0.0 } else { right + gap };
    let (mut used, mut row_height) = (0.0, 0.0_f64);
    for (part, frame @ [low, high]) in loose.iter().zip(&boxes) {
        let [width, height] = size(frame);
        if used > 0.0 && used + width / 2.0 > row_width {
            (used, top, row_height) = (0.0, top - row_height, 0.0);
        }
        for &node in part {
            points[node] = [points[node][0] - low[0] + start + used, points[node][1] - high[1] + top];
        }
        (used, row_height) = (used + width, row_height.max(height));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::{Link, Node, Random, geo::distance_km};

    fn network(nodes: usize, links: impl IntoIterator<Item = (usize, usize, f64)>) -> Scenario {
        Scenario {
            nodes: (0..nodes).map(|node| Node::new(node.to_string())).collect(),
            links: links.into_iter().map(|(a, b, km)| Link::new(a.to_string(), b.to_string(), km)).collect(),
            ..Scenario::blank()
        }
    }

    #[track_caller]
    fn check_distances(scenario: &Scenario, expected: &[(usize, usize, f64)]) {
        let placed = positions(scenario);
        for &(a, b, km) in expected {
            let drawn = distance_km(placed[a], placed[b]).unwrap();
            assert!((drawn / km - 1.0).abs() < 0.05, "{a} to {b} is drawn {drawn} km long, not {km}");
        }
    }

    #[test]
    fn lengths_that_fit_a_plane_are_kept() {
        let triangle = [(0, 1, 300.0), (1, 2, 400.0), (0, 2, 500.0)];
        check_distances(&network(3, triangle), &triangle);
        check_distances(&network(600, (1..600).map(|node| (node - 1, node, 10.0))), &[(0, 599, 5990.0)]);
    }

    #[test]
    fn a_missing_node_goes_between_its_neighbours_across_the_date_line() {
        let mut scenario = network(3, [(0, 1, 556.0), (1, 2, 556.0)]);
        scenario.nodes[0].position = Some(Position::Geo { lon: 176.0, lat: 0.0 });
        scenario.nodes[2].position = Some(Position::Geo { lon: -174.0, lat: 0.0 });
        check_distances(&scenario, &[(0, 1, 556.0), (1, 2, 556.0)]);
    }

    #[test]
    fn any_network_gets_valid_distinct_repeatable_positions() {
        for seed in 0..150 {
            let mut random = Random::new(seed);
            let (count, scale) = (random.below(40), [1e-6, 300.0, 1e9][random.below(3)]);
            let tree = (1..count).map(|node| (random.below(node), node, scale * (1.0 - random.unit())));
            let mut scenario = network(count, tree.filter(|link| link.1 % 7 != 0));
            for node in scenario.nodes.iter_mut().step_by(3) {
                let (x, y) = (random.unit() * 360.0 - 180.0, random.unit() * 180.0 - 90.0);
                let kinds = [None, Some(Position::Plane { x, y }), Some(Position::Geo { lon: x, lat: y })];
                node.position = kinds[random.below(1 + seed as usize % 3)];
            }
            let placed = positions(&scenario);
            assert_eq!(placed, positions(&scenario));
            for (index, (node, &position)) in scenario.nodes.iter_mut().zip(&placed).enumerate() {
                assert!(placed[..index].iter().all(|&other| distance_km(other, position) > Some(0.0)), "seed {seed}");
                let moved = node.position.replace(position).and_then(|given| distance_km(given, position));
                assert_eq!(moved.unwrap_or(0.0), 0.0, "seed {seed}");
            }
            assert_eq!(scenario.validate(), Ok(()), "seed {seed}");
        }
    }
}
