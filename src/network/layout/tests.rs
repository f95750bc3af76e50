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
        let count = random.below(40);
        let scale = [1e-6, 300.0, 1e9][random.below(3)];
        let tree = (1..count).map(|node| (random.below(node), node, scale * (1.0 - random.unit())));
        let mut scenario = network(count, tree.filter(|(_, node, _)| node % 7 != 0));
        for node in scenario.nodes.iter_mut().step_by(3) {
            let x = random.unit() * 360.0 - 180.0;
            let y = random.unit() * 180.0 - 90.0;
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
