//! Which part of the map a pointer or an arrow key means.

use super::{Map, Part};
use crate::draw::Point;

/// The first of the candidates with the least distance, if that is within `reach`.
fn nearest<T>(candidates: impl Iterator<Item = (f64, T)>, reach: f64) -> Option<T> {
    let within_reach = candidates.filter(|(distance, _)| *distance <= reach);
    let (_, nearest) = within_reach.min_by(|(one, _), (other, _)| one.total_cmp(other))?;
    Some(nearest)
}

impl<'a> Map<'a> {
    /// The node, or else the link, within `reach` pixels of `at`.
    pub fn part_at(&self, at: Point, reach: f64) -> Option<Part> {
        let placed = self.points.iter().zip(&self.scenario.nodes);
        let nodes = placed.map(|(&point, node)| ((point - at).length(), node));
        if let Some(node) = nearest(nodes, reach) {
            return Some(Part::Node(node.id.clone()));
        }
        let links = self.scenario.links.iter().enumerate().filter_map(|(index, link)| {
            let segment = self.link_segment(index)?;
            Some((at.distance_to_segment(segment.from, segment.to), link))
        });
        let link = nearest(links, reach / 2.0)?;
        Some(Part::Link(link.a.clone(), link.b.clone()))
    }

    /// The id of the node that an arrow key leads to from `from`, or of the first node.
    pub fn node_towards(&self, from: Option<Point>, direction: Point) -> Option<&'a str> {
        let Some(from) = from else { return self.scenario.nodes.first().map(|node| node.id.as_str()) };
        let mut ahead = Vec::new();
        for (&point, node) in self.points.iter().zip(&self.scenario.nodes) {
            let way = point - from;
            if way.dot(direction) > 0.0 {
                let aside = way.dot(direction.right()).abs();
                ahead.push((way.length() + 1.5 * aside, node.id.as_str()));
            }
        }
        nearest(ahead.into_iter(), f64::INFINITY)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::Camera;
    use crate::network::Position;
    use crate::solver::tests::star;

    #[test]
    fn nodes_at_one_site_can_each_be_clicked() {
        let scenario = star(1);
        let positions = [Position::Geo { lon: 9.1, lat: 39.2 }; 5];
        let camera = Camera::fit(&positions, Point::new(800.0, 600.0), Point::ORIGIN);
        let map = Map::new(&scenario, &positions, camera);
        for node in &scenario.nodes {
            let beside = map.point(&node.id).unwrap().shifted(3.0, 3.0);
            assert_eq!(map.part_at(beside, 17.0), Some(Part::Node(node.id.clone())));
        }
    }

    #[test]
    fn arrow_keys_and_the_pointer_find_the_nearest_part() {
        // S, X and A lie in a row. B is above X, and C below.
        let scenario = star(1);
        let places = [(-100.0, 0.0), (0.0, 0.0), (100.0, 0.0), (0.0, 100.0), (0.0, -100.0)];
        let positions = places.map(|(x, y)| Position::Plane { x, y });
        let camera = Camera::fit(&positions, Point::new(400.0, 400.0), Point::ORIGIN);
        let map = Map::new(&scenario, &positions, camera);
        assert_eq!(map.node_towards(None, Point::new(1.0, 0.0)), Some("S"));
        assert_eq!(map.node_towards(map.point("S"), Point::new(1.0, 0.0)), Some("X"));
        assert_eq!(map.node_towards(map.point("X"), Point::new(0.0, -1.0)), Some("B"));
        assert_eq!(map.node_towards(map.point("A"), Point::new(1.0, 0.0)), None);
        assert_eq!(map.part_at(Point::new(100.0, 205.0), 17.0), Some(Part::Link("S".into(), "X".into())));
        assert_eq!(map.part_at(Point::new(100.0, 210.0), 17.0), None);
    }
}
