//! Hierarchies as lanes beside the links. Light keeps to the right, so out and back are two lines.

use super::Map;
use crate::draw::{Colour, Point, Svg};
use crate::network::Hierarchy;
use std::collections::{HashMap, HashSet};

/// The radius of a node that is opened up to show the ways through it.
pub const JUNCTION: f64 = 16.0;
const LANE_GAP: f64 = 6.0;
const LINE_WIDTH: f64 = 3.2;

/// What to draw attention to.
#[derive(Clone, Copy, Default)]
pub struct Emphasis<'a> {
    /// The id of the destination whose trail is lit.
    pub destination: Option<&'a str>,
    /// While the light is being played: how many hops it has gone.
    pub step: Option<usize>,
}

/// The hops from the root to each visit.
pub fn depths(hierarchy: &Hierarchy) -> Vec<usize> {
    let mut depths: Vec<usize> = Vec::new();
    for visit in &hierarchy.visits {
        depths.push(visit.parent.and_then(|parent| depths.get(parent)).map_or(0, |depth| depth + 1));
    }
    depths
}

/// The straight part of one step.
#[derive(Clone, Copy)]
struct Lane {
    start: Point,
    end: Point,
    direction: Point,
    /// The centres of the two nodes.
    from: Point,
    to: Point,
}

impl Map<'_> {
    /// The nodes that one hierarchy visits more than once.
    pub(super) fn junctions(&self) -> HashSet<&str> {
        let mut seen = HashSet::new();
        let visits = self
            .hierarchies
            .iter()
            .enumerate()
            .flat_map(|(index, one)| one.visits.iter().map(move |visit| (index, visit.node.as_str())));
        visits.filter(|&visit| !seen.insert(visit)).map(|(_, node)| node).collect()
    }

    /// For each hierarchy, the lane that leads to each visit.
    fn lanes(&self) -> Vec<Vec<Option<Lane>>> {
        let (junctions, mut taken) = (self.junctions(), HashMap::<(&str, &str), f64>::new());
        let mut all = Vec::new();
        for hierarchy in self.hierarchies {
            let lane = |visit: &'_ crate::network::Visit| {
                let ends = (
                    hierarchy.visits.get(visit.parent?)?.node.as_str(),
                    self.scenario.nodes.get(*self.indices.get(visit.node.as_str())?)?.id.as_str(),
                );
                let (from, to) = self.segment(ends)?;
                let rank = taken.entry(ends).and_modify(|rank| *rank += 1.0).or_insert(0.0);
                let direction = (to - from).unit();
                let aside = direction.right() * ((*rank + 0.75) * LANE_GAP * self.weight);
                let clear = |node| {
                    (self.weight * if junctions.contains(node) { JUNCTION } else { 11.0 })
                        .min((to - from).length() * 0.4)
                };
                Some(Lane {
                    start: from + direction * clear(ends.0) + aside,
                    end: to - direction * clear(ends.1) + aside,
                    direction,
                    from,
                    to,
                })
            };
            all.push(hierarchy.visits.iter().map(lane).collect());
        }
        all
    }

    pub fn draw_routes(&self, svg: &mut Svg, emphasis: Emphasis<'_>) {
        let mut junctions: Vec<&str> = self.junctions().into_iter().collect();
        junctions.sort_unstable();
        for point in junctions.into_iter().filter_map(|id| self.point(id)) {
            svg.circle(point.pair(), JUNCTION * self.weight).fill(Colour::Paper).end();
        }
        for (index, (hierarchy, lanes)) in self.hierarchies.iter().zip(self.lanes()).enumerate() {
            let (colour, depths, children) = (Colour::Series(index), depths(hierarchy), hierarchy.child_counts());
            let outline = |visit: usize| {
                let before = hierarchy.visits[visit].parent.and_then(|parent| *lanes.get(parent)?);
                lanes[visit].map(|lane| self.step_outline(before, lane, children[visit] == 0))
            };
            let lit = hierarchy
                .visits
                .iter()
                .position(|visit| visit.drop && Some(visit.node.as_str()) == emphasis.destination);
            if let Some(drop) = lit {
                let trail: String = hierarchy.trail(drop).into_iter().filter_map(outline).collect();
                svg.path(&trail)
                    .hook("data-lit", &hierarchy.visits[drop].node)
                    .outline(Colour::Highlight, 12.0 * self.weight)
                    .end();
            }
            svg.add("g").hook("data-hierarchy", index).inside(|svg| {
                for (position, visit) in hierarchy.visits.iter().enumerate() {
                    let Some((lane, outline)) = lanes[position].zip(outline(position)) else { continue };
                    let ahead = emphasis.step.is_some_and(|step| depths[position] > step);
                    let parent = visit.parent.map_or("", |parent| &hierarchy.visits[parent].node);
                    let group = svg.add("g").hook("data-from", parent).hook("data-to", &visit.node);
                    (if ahead { group.at("opacity", 0.15) } else { group }).inside(|svg| {
                        let line = svg.path(&outline).outline(colour, LINE_WIDTH * self.weight);
                        let arriving = emphasis.step == Some(depths[position]);
                        (if arriving { line.hook("class", "arriving").hook("pathLength", 1) } else { line }).end();
                        if (lane.end - lane.start).length() > 8.0 {
                            svg.path(&((lane.start + lane.end) * 0.5).arrowhead(lane.direction, 5.6 * self.weight))
                                .fill(colour)
                                .end();
                        }
                    });
                }
            });
        }
    }

    /// The curve through the parent's node from the lane `before`, then the lane itself.
    fn step_outline(&self, before: Option<Lane>, lane: Lane, leaf: bool) -> String {
        let entry = match before {
            None => format!(
                "M{}L{}",
                lane.start - lane.direction * (lane.start - lane.from).dot(lane.direction),
                lane.start
            ),
            Some(before) => {
                // A turn back swings wide, round the far side of the node.
                let back = (-before.direction.dot(lane.direction)).max(0.0).powi(8);
                let pull = (lane.start - before.end).length() * 0.42 + back * 30.0 * self.weight;
                let swing = back * 13.0 * self.weight;
                let first = before.end + before.direction * pull + before.direction.right() * swing;
                let second = lane.start - lane.direction * pull + lane.direction.right() * swing;
                format!("M{}C{first} {second} {}", before.end, lane.start)
            }
        };
        let finish =
            if leaf { lane.end + lane.direction * ((lane.to - lane.end).dot(lane.direction) * 0.5) } else { lane.end };
        format!("{entry}L{finish}")
    }
}
