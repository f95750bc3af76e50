//! One student's instance of an exercise, with its proven optimum.
//!
//! Which instance a seed gives depends only on proven optimal figures, never on the routes that the solver
//! happens to find or on the machine's speed. So the page and a later marking always agree.

use super::exercise::fingerprint;
use super::{Exercise, Point, Task};
use crate::formats::scenario::Embedded;
use crate::network::words::{self, thousands};
use crate::network::{InputError, Model, Random, Role, Scenario};
use crate::plan::{Plan, Status, budgets, describe};
use crate::solver::{Options, solve_request};
use serde::{Deserialize, Serialize};

/// Instances drawn for one seed before the exercise is given up.
const MOST_DRAWS: u64 = 2_000;
/// Placements that are compared to find the best.
const MOST_PLACEMENTS: f64 = 5_000.0;
/// Placements compared for one seed, over all its draws.
const MOST_COMPARISONS: f64 = 100_000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Instance {
    /// It has one request.
    pub scenario: Embedded,
    /// The optimal plan; for a placement task, once `placed` is done.
    pub best: Plan,
    pub placed: Vec<String>,
    /// The `max_slot` to reach.
    pub target: u32,
    /// For a placement task, `max_slot` with nothing placed, unless that is blocked.
    pub before: Option<u32>,
}

/// The plan for the first request, with a proof.
pub(super) fn proven(scenario: &Scenario, model: Model, polish: bool) -> Result<Plan, InputError> {
    let plan =
        solve_request(scenario, scenario.first_request()?, &Options { model, polish, ..Options::default() }, None);
    match plan.status {
        Status::Blocked => Ok(plan),
        Status::Optimal if plan.slot_links_optimal || !polish => Ok(plan),
        _ => {
            Err(InputError::new("the optimum could not be proven in time; use a smaller network or fewer destinations"))
        }
    }
}

impl Exercise {
    /// The nodes that a placement task lets the student choose in `scenario`.
    pub fn open_nodes(&self, scenario: &Scenario) -> Vec<String> {
        let Task::Place { role, .. } = self.task else { return Vec::new() };
        let wanted = |id: &String| scenario.requests.iter().any(|request| request.destinations.contains(id));
        let open = scenario
            .nodes
            .iter()
            .filter(|node| ![Role::Dc, role].contains(&node.role) && !self.locked.contains(&node.id));
        open.map(|node| node.id.clone()).filter(|id| role != Role::Dc || !wanted(id)).collect()
    }

    /// `scenario` with the task's role given to the nodes `placed`.
    pub fn with_placed(&self, scenario: &Scenario, placed: &[String]) -> Scenario {
        let mut changed = scenario.clone();
        if let Task::Place { role, .. } = self.task {
            changed.nodes.iter_mut().filter(|node| placed.contains(&node.id)).for_each(|node| node.role = role);
        }
        changed
    }

    /// The instance for a student's number. Letter case and stray spaces in the number make no difference.
    pub fn instance(&self, student: &str) -> Result<Instance, InputError> {
        let base = self.scenario.0.as_seen_by(0);
        let wanted = base.first_request()?.destinations.len();
        let Some(point) = self.vary else { return self.pose(base)?.map_err(InputError::new) };
        let seed = fingerprint(&student.trim().to_lowercase());
        let candidates: Vec<String> =
            base.nodes.iter().filter(|node| node.role != Role::Dc).map(|node| node.id.clone()).collect();
        let mut comparisons = 0.0;
        for draw in 0..MOST_DRAWS {
            let (mut random, mut scenario) = (Random::keyed(seed, &[draw]), base.clone());
            scenario.requests[0].destinations = random.sample(candidates.clone(), wanted);
            scenario.randomise_spectrum(&mut random);
            if !shows(&scenario, self.model, point)? {
                continue;
            }
            comparisons += self.placement_count(&scenario);
            match self.pose(scenario)? {
                Ok(instance) => return Ok(instance),
                Err(_) if comparisons > MOST_COMPARISONS => break,
                Err(_) => {}
            }
        }
        Err(InputError::new(
            "no random instance on this network is solvable and shows the point; change the point, the model or the network",
        ))
    }

    /// How many ways there are to place up to the task's count.
    fn placement_count(&self, scenario: &Scenario) -> f64 {
        let Task::Place { count, .. } = self.task else { return 0.0 };
        let open = self.open_nodes(scenario).len();
        let exactly = |size: usize| (0..size).map(|taken| (open - taken) as f64 / (taken + 1) as f64).product::<f64>();
        (1..=count.min(open)).map(exactly).sum::<f64>().round()
    }

    /// The instance, or why `scenario` does not make a fair one.
    fn pose(&self, scenario: Scenario) -> Result<Result<Instance, String>, InputError> {
        let plain = proven(&scenario, self.model, self.task == Task::Route)?;
        let Task::Place { count, target, .. } = self.task else {
            let Some(target) = plain.max_slot else {
                return Ok(Err("the request is blocked, so no answer exists".into()));
            };
            return Ok(Ok(Instance {
                scenario: Embedded(scenario),
                best: plain,
                placed: Vec::new(),
                target,
                before: None,
            }));
        };
        let ways = self.placement_count(&scenario);
        if ways > MOST_PLACEMENTS {
            let (ways, most) = (thousands(ways), thousands(MOST_PLACEMENTS));
            return Err(InputError::new(format!(
                "{ways} placements are over the limit of {most}; lock some nodes or place fewer"
            )));
        }
        let open = self.open_nodes(&scenario);
        let (mut lowest, mut placed, mut level) = (plain.max_slot.unwrap_or(u32::MAX), Vec::new(), vec![Vec::new()]);
        for _ in 0..count {
            let extended = |chosen: &Vec<usize>| {
                (chosen.last().map_or(0, |last| last + 1)..open.len())
                    .map(|next| [&chosen[..], &[next]].concat())
                    .collect::<Vec<_>>()
            };
            level = level.iter().flat_map(extended).collect();
            for chosen in &level {
                let ids: Vec<String> = chosen.iter().map(|&index| open[index].clone()).collect();
                if let Some(slot) = proven(&self.with_placed(&scenario, &ids), self.model, false)?
                    .max_slot
                    .filter(|&slot| slot < lowest)
                {
                    (lowest, placed) = (slot, ids);
                }
            }
        }
        let target = target.unwrap_or(lowest);
        if placed.is_empty() {
            return Ok(Err("no placement lowers the highest slot, so there is nothing to find".into()));
        } else if target < lowest || plain.max_slot.is_some_and(|before| target >= before) {
            let before = plain.max_slot.map_or("blocked".to_owned(), |slot| slot.to_string());
            return Ok(Err(format!(
                "the target must be at least {lowest}, which is the best possible, and below the present value ({before})"
            )));
        }
        let best = proven(&self.with_placed(&scenario, &placed), self.model, true)?;
        Ok(Ok(Instance { scenario: Embedded(scenario), best, placed, target, before: plain.max_slot }))
    }
}

/// Whether `model` reaches a lower `max_slot` than its weaker sibling.
fn shows(scenario: &Scenario, model: Model, point: Point) -> Result<bool, InputError> {
    let weaker = match (point, model) {
        (Point::Solvable, _) => return Ok(true),
        (Point::HierarchyBeatsTree, Model::MsmLh) => Model::MsmLt,
        (Point::HierarchyBeatsTree, Model::SsmLh) | (Point::ServersBeatOne, Model::MsmLt) => Model::SsmLt,
        (Point::ServersBeatOne, Model::MsmLh) => Model::SsmLh,
        _ => return Err(InputError::at("vary", format!("{} does not allow what the point is about", model.label()))),
    };
    let highest = |model| proven(scenario, model, false).map(|plan| plan.max_slot.unwrap_or(u32::MAX));
    Ok(highest(model)? < highest(weaker)?)
}

impl Instance {
    /// From the gentlest to the most telling.
    pub fn hints(&self) -> Vec<String> {
        let (scenario, best) = (&self.scenario.0, &self.best);
        let blocks = best.hierarchies.iter().map(|hierarchy| {
            format!(
                "{} from {}",
                describe::layer(hierarchy),
                hierarchy.visits.first().map_or("", |root| scenario.label(&root.node))
            )
        });
        let blocks = format!("One best plan sends {}.", words::list(blocks));
        if let Some(first) = self.placed.first() {
            let needed = format!("It can be done by choosing {}.", words::count(self.placed.len(), "node"));
            let near = format!(
                "One good place is linked to {}.",
                words::list(scenario.neighbours(first).take(2).map(|id| scenario.label(id)))
            );
            return vec![format!("{needed} Look at which destinations hold the highest slot where it is."), near];
        }
        let figures = format!(
            "The best plan ends at slot {} and uses {}.",
            self.target,
            words::count(best.slot_count.unwrap_or(0) as usize, "slot")
        );
        let longest = budgets(scenario, &best.hierarchies).into_iter().max_by(|a, b| a.km.total_cmp(&b.km));
        let trail = longest.map(|far| {
            format!(
                "Its longest trail is {}.",
                describe::trail(scenario, &best.hierarchies[far.hierarchy], far.visit, " → ")
            )
        });
        [format!("{figures} {}", describe::why_not_lower(scenario, best).unwrap_or_default()), blocks]
            .into_iter()
            .chain(trail)
            .collect()
    }
}
