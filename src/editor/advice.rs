//! Changes that unblock a request. None is offered until the solver has found a plan with it.

use super::{Document, Edit};
use crate::draw::map::Part;
use crate::network::words::{self, thousands};
use crate::network::{Direction, Model, Role, Scenario, geo};
use crate::plan::{Blockage, Cause, Plan};
use crate::solver::{Options, solve_request};
use petgraph::{algo::astar, graphmap::UnGraphMap};
use serde::{Deserialize, Serialize};
use std::{cell::LazyCell, time::Duration};

/// Solves that one search for advice may use, and the time for each.
const MOST_TRIALS: usize = 80;
const TRIAL_TIME: Duration = Duration::from_millis(250);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    pub text: String,
    pub edits: Vec<Edit>,
    pub model: Model,
    /// Of the plan that the solver found after the change.
    pub max_slot: u32,
}

/// A change in words, in lower case, and its edits.
type Remedy = (String, Vec<Edit>);

struct Adviser {
    request: usize,
    trials: usize,
}

/// Up to three confirmed changes for the request at `request`, whose `plan` says that it is blocked.
pub fn advise(document: &Document, request: usize, plan: &Plan) -> Vec<Advice> {
    let mut adviser = Adviser { request, trials: 0 };
    let mut found: Vec<Advice> = adviser.repair(document, plan, 6).into_iter().collect();
    if plan.model != Model::MsmLh
        && let Some(max_slot) = adviser.solve(document, Model::MsmLh).and_then(|plan| plan.max_slot)
    {
        found.push(Advice { text: "use MSM-LH".into(), edits: Vec::new(), model: Model::MsmLh, max_slot });
    }
    found.extend(adviser.leave_out(document, plan));
    for advice in &mut found {
        advice.text = advice.text[..1].to_uppercase() + &advice.text[1..];
    }
    found
}

impl Adviser {
    fn solve(&mut self, document: &Document, model: Model) -> Option<Plan> {
        self.trials += 1;
        let seen = document.scenario.as_seen_by(self.request);
        Some(solve_request(
            &seen,
            seen.first_request().ok()?,
            &Options { model, polish: false, time_limit: TRIAL_TIME, ..Options::default() },
            None,
        ))
    }

    /// The document after `edits` and its plan, unless they would cost another request its allocation.
    fn trial(&mut self, document: &Document, edits: &[Edit], model: Model) -> Option<(Document, Plan)> {
        let (changed, None) = document.edited(edits.to_vec()).ok()? else { return None };
        self.solve(&changed, model).map(|plan| (changed, plan))
    }

    /// Mends the first cause, and then whatever that uncovers, up to `depth` times.
    fn repair(&mut self, document: &Document, plan: &Plan, depth: usize) -> Option<Advice> {
        let blockage = plan.blocked_by.first().filter(|_| depth > 0)?;
        let mut progress = None;
        for (text, edits) in
            remedies(document, self.request, blockage).into_iter().take(MOST_TRIALS.saturating_sub(self.trials))
        {
            let Some((changed, after)) = self.trial(document, &edits, plan.model) else { continue };
            if let Some(max_slot) = after.max_slot {
                return Some(Advice { text, edits, model: plan.model, max_slot });
            } else if progress.is_none() && after.blocked_by.first().is_some_and(|next| next != blockage) {
                progress = Some((text, edits, changed, after));
            }
        }
        let (text, edits, changed, after) = progress?;
        let rest = self.repair(&changed, &after, depth - 1)?;
        Some(Advice { text: format!("{text}, and {}", rest.text), edits: [edits, rest.edits].concat(), ..rest })
    }

    /// Gives up on destinations until the rest can be served.
    fn leave_out(&mut self, document: &Document, plan: &Plan) -> Option<Advice> {
        let (mut latest, mut left_out) = (plan.clone(), Vec::new());
        for _ in 0..8 {
            let blockage = latest.blocked_by.first()?;
            let together = matches!(blockage.cause, Cause::NoSplitter | Cause::Combination);
            left_out.extend(blockage.destinations.iter().rev().take(if together { 1 } else { usize::MAX }).cloned());
            let edits: Vec<Edit> =
                left_out.iter().map(|id| Edit::ToggleDestination { request: self.request, id: id.clone() }).collect();
            latest = self.trial(document, &edits, plan.model)?.1;
            if let Some(max_slot) = latest.max_slot {
                return Some(Advice {
                    text: format!("leave out {}", document.scenario.labels(&left_out)),
                    edits,
                    model: plan.model,
                    max_slot,
                });
            }
        }
        None
    }
}

/// Changes that may remove `blockage`, the smallest first.
fn remedies(document: &Document, request: usize, blockage: &Blockage) -> Vec<Remedy> {
    let scenario = &*document.scenario;
    let distances = Distances::new(scenario);
    let paths: Vec<(f64, Vec<&str>)> =
        blockage.destinations.iter().filter_map(|id| distances.shortest_path(id)).collect();
    let gbps = scenario.requests[request].gbps;
    let width = |index: usize| scenario.spectrum.width(gbps, &scenario.modulations[index]);
    let more_slots = || {
        let widest = (0..scenario.modulations.len()).map(width).max().unwrap_or(1);
        let steps = (1..=widest.min(8)).chain([1, 2, 4, 8, 16].map(|blocks| widest.saturating_mul(blocks)));
        let totals = steps.map(|step| scenario.spectrum.slots.saturating_add(step));
        totals.map(|slots| (format!("widen the spectrum to {slots} slots"), vec![Edit::SetSlots(slots)]))
    };
    match blockage.cause {
        Cause::NoConnection => new_link(document, &distances, &blockage.destinations).into_iter().collect(),
        Cause::OutOfReach => {
            let reach_km = (paths.iter().map(|path| path.0).fold(0.0, f64::max) / 50.0).ceil() * 50.0;
            let fitting = (0..scenario.modulations.len()).filter(|&index| width(index) <= scenario.spectrum.slots);
            let farthest =
                fitting.max_by(|&a, &b| scenario.modulations[a].reach_km.total_cmp(&scenario.modulations[b].reach_km));
            let longer = farthest.map(|index| {
                let (name, bits_per_hz) =
                    (scenario.modulations[index].name.clone(), scenario.modulations[index].bits_per_hz);
                (
                    format!("raise the reach of {name} to {} km", thousands(reach_km)),
                    vec![Edit::SetModulation { index, name, bits_per_hz, reach_km }],
                )
            });
            let nearer = paths
                .iter()
                .take(4)
                .filter_map(|(_, path)| path.get(1))
                .filter(|id| !scenario.requests[request].destinations.iter().any(|dest| dest == *id));
            nearer.map(|id| with_role(scenario, id, Role::Dc)).chain(longer).collect()
        }
        Cause::NoSplitter => {
            let mut switches: Vec<&str> =
                scenario.nodes.iter().filter(|node| !node.role.splits()).map(|node| node.id.as_str()).collect();
            switches
                .sort_by_cached_key(|id| std::cmp::Reverse(paths.iter().filter(|(_, path)| path.contains(id)).count()));
            switches.into_iter().take(30).map(|id| with_role(scenario, id, Role::Mc)).chain(more_slots()).collect()
        }
        Cause::NoFreeBlock | Cause::Combination => more_slots().collect(),
    }
}

fn with_role(scenario: &Scenario, id: &str, role: Role) -> Remedy {
    (format!("make {} a {}", scenario.label(id), role.noun()), vec![Edit::SetRole { id: id.to_owned(), role }])
}

/// The shortest link from one of the `cut_off` nodes to a node that a data centre reaches.
fn new_link<'a>(document: &'a Document, distances: &Distances<'a>, cut_off: &[String]) -> Option<Remedy> {
    let (scenario, a) = (&document.scenario, cut_off.first()?);
    let placed = || scenario.nodes.iter().map(|node| &node.id).zip(document.positions.iter().copied());
    let (_, from) = placed().find(|&(id, _)| id == a)?;
    let mut others: Vec<(f64, &String)> = placed().filter_map(|(id, to)| Some((geo::link_km(from, to)?, id))).collect();
    others.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (_, b) = others.into_iter().find(|(_, id)| distances.shortest_path(id).is_some())?;
    let text = format!("link {}", words::list([scenario.label(a), scenario.label(b)]));
    Some((text, vec![Edit::AddLink { a: a.clone(), b: b.clone() }]))
}

/// The network by length alone, whatever the spectrum.
struct Distances<'a> {
    graph: UnGraphMap<&'a str, f64>,
    senders: Vec<&'a str>,
}

impl<'a> Distances<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        let mut graph: UnGraphMap<&str, f64> =
            scenario.links.iter().map(|link| (link.a.as_str(), link.b.as_str(), link.km)).collect();
        for node in &scenario.nodes {
            graph.add_node(&node.id);
        }
        Self { graph, senders: scenario.data_centres().collect() }
    }

    /// The kilometres and the nodes from `id` back to the nearest data centre.
    fn shortest_path(&self, id: &'a str) -> Option<(f64, Vec<&'a str>)> {
        astar(&self.graph, id, |node| self.senders.contains(&node), |(_, _, &km)| km, |_| 0.0)
    }
}

/// What to mark on the map: the blocked destinations and the shortest ways to them. Where slots are
/// lacking, only the links on those ways that have busy slots.
pub fn trouble_spots(scenario: &Scenario, plan: &Plan) -> Vec<Part> {
    let (distances, mut parts) = (LazyCell::new(|| Distances::new(scenario)), Vec::new());
    for Blockage { cause, destinations } in &plan.blocked_by {
        parts.extend(destinations.iter().cloned().map(Part::Node));
        for (_, path) in destinations.iter().take(16).filter_map(|id| distances.shortest_path(id)) {
            for link in
                path.windows(2).filter_map(|step| scenario.links.iter().find(|link| link.joins(step[0], step[1])))
            {
                let part = Part::Link(link.a.clone(), link.b.clone());
                let crowded = Direction::BOTH.iter().any(|&way| !link.busy(way).is_empty());
                if (*cause != Cause::NoFreeBlock || crowded) && !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
    }
    parts
}
