//! Draws a connected part so that distances on the sheet follow distances along links.
//!
//! Stress is lowered by stochastic gradient descent: pairs of nodes are moved towards their wanted
//! distance, one pair at a time and in shrinking steps. A large part uses only the pairs that are close
//! together or hold one of a few well-spread pivots.

use super::{Point, distance};
use crate::network::Random;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each node, the far end and the drawn length of each of its links.
pub type Neighbours = Vec<Vec<(usize, f64)>>;

/// About this many distances are worked out for one part.
const PAIRS: usize = 90_000;
const ROUNDS: u32 = 40;
/// Parts up to this size are drawn several times and the best is kept, since a start can leave a fold.
const SMALL: usize = 100;

struct Pair {
    ends: [usize; 2],
    wanted: f64,
    /// How strongly each end is moved.
    weights: [f64; 2],
}

/// Sets the `points` of those nodes of `part`, a sorted list, that have no pin.
pub fn arrange(part: &[usize], neighbours: &Neighbours, pins: &[Option<Point>], points: &mut [Point]) {
    let pins: Vec<Option<Point>> = part.iter().map(|&node| pins[node]).collect();
    if part.len() < 2 || pins.iter().all(Option::is_some) {
        return;
    }
    let local = |&(node, length): &(usize, f64)| (part.partition_point(|&other| other < node), length);
    let neighbours: Neighbours = part.iter().map(|&node| neighbours[node].iter().map(local).collect()).collect();
    let mut pairs = pairs(&neighbours, &pins);
    let mut random = Random::new(0);
    let tries = if part.len() <= SMALL { 3 } else { 1 };
    let drawings = (0..tries).map(|_| descend(&mut pairs, &pins, &mut random));
    if let Some((_, best)) = drawings.min_by(|a, b| a.0.total_cmp(&b.0)) {
        part.iter().zip(best).for_each(|(&node, point)| points[node] = point);
    }
}

fn pairs(neighbours: &Neighbours, pins: &[Option<Point>]) -> Vec<Pair> {
    let count = neighbours.len();
    let pivots = (PAIRS / count).clamp(1, count);
    let mut pairs = Vec::new();
    let mut add = |ends: [usize; 2], wanted: f64, shares: [f64; 2]| {
        let weights = [0, 1].map(|end| if pins[ends[end]].is_some() { 0.0 } else { shares[end] / (wanted * wanted) });
        if ends[0] != ends[1] && weights != [0.0; 2] {
            pairs.push(Pair { ends, wanted, weights });
        }
    };
    let (mut to_pivots, mut pivot) = (vec![f64::INFINITY; count], 0);
    for _ in 0..pivots {
        for (node, length) in path_lengths(neighbours, pivot).into_iter().enumerate() {
            if pivots < count {
                // A pivot stands for the nodes around it, so it pulls harder and is not pulled back.
                add([node, pivot], length, [(count / pivots) as f64 / 2.0, 0.0]);
            } else if node < pivot {
                add([node, pivot], length, [1.0; 2]);
            }
            to_pivots[node] = to_pivots[node].min(length);
        }
        pivot = (0..count).max_by(|&a, &b| to_pivots[a].total_cmp(&to_pivots[b])).unwrap_or(0);
    }
    if pivots < count {
        for (node, around) in neighbours.iter().enumerate() {
            for (&(a, to_a), &(b, to_b)) in around.iter().zip(around.iter().cycle().skip(1)) {
                add([a, node], to_a, [1.0, 0.0]);
                add([a, b], to_a + to_b, [0.5; 2]);
            }
        }
    }
    pairs
}

/// Dijkstra's algorithm. Floats that are not negative sort as their bits do.
fn path_lengths(neighbours: &Neighbours, start: usize) -> Vec<f64> {
    let mut lengths = vec![f64::INFINITY; neighbours.len()];
    lengths[start] = 0.0;
    let mut queue = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        if bits > lengths[node].to_bits() {
            continue;
        }
        for &(next, length) in &neighbours[node] {
            if lengths[node] + length < lengths[next] {
                lengths[next] = lengths[node] + length;
                queue.push(Reverse((lengths[next].to_bits(), next)));
            }
        }
    }
    lengths
}

/// One drawing from a random start, with its stress.
fn descend(pairs: &mut [Pair], pins: &[Option<Point>], random: &mut Random) -> (f64, Vec<Point>) {
    let wanted = || pairs.iter().map(|pair| pair.wanted);
    let (shortest, longest) = (wanted().fold(f64::INFINITY, f64::min), wanted().fold(0.0, f64::max));
    let centre = pins.iter().flatten().next().copied().unwrap_or_default();
    let mut scatter = || centre.map(|value| value + (random.unit() - 0.5) * longest);
    let mut points: Vec<Point> = pins.iter().map(|pin| pin.unwrap_or_else(&mut scatter)).collect();

    let (first_step, last_step) = (longest * longest, 0.02 * shortest * shortest);
    for round in 0..ROUNDS {
        let step = first_step * libm::pow(last_step / first_step, f64::from(round) / f64::from(ROUNDS - 1));
        if round % 4 == 0 {
            random.shuffle(pairs);
        }
        for &Pair { ends: [a, b], wanted, weights } in &*pairs {
            let (from, to) = (points[a], points[b]);
            let excess = 0.5 - 0.5 * wanted / distance(from, to).max(1e-9);
            let [x, y] = [(to[0] - from[0]) * excess, (to[1] - from[1]) * excess];
            let [pull_a, pull_b] = [(weights[0] * step).min(1.0), (weights[1] * step).min(1.0)];
            points[a] = [from[0] + x * pull_a, from[1] + y * pull_a];
            points[b] = [to[0] - x * pull_b, to[1] - y * pull_b];
        }
    }
    let errors = pairs.iter().map(|pair| distance(points[pair.ends[0]], points[pair.ends[1]]) / pair.wanted - 1.0);
    (errors.map(|error| error * error).sum(), points)
}
