//! Serving the requests of a job as they come and go.

use super::traffic::{Arrival, Traffic};
use super::{Design, StudyRow};
#[cfg(any(feature = "worker", test))]
use crate::network::InputError;
use crate::network::{Hierarchy, Model, Scenario};
use crate::plan::{Figures, Plan};
use crate::solver::{Options, solve_request};
use std::time::Duration;

/// The network under one model.
struct Simulator {
    state: Scenario,
    options: Options,
    held: Vec<Holding>,
}

/// The routes of a served request, and when it leaves.
struct Holding {
    until: f64,
    hierarchies: Vec<Hierarchy>,
}

impl Simulator {
    fn advance_to(&mut self, time: f64) {
        let gone: Vec<Holding> = self.held.extract_if(.., |held| held.until <= time).collect();
        if !gone.is_empty() {
            self.state.set_busy(gone.iter().flat_map(|held| &held.hierarchies), false);
        }
    }

    fn serve(&mut self, arrival: &Arrival) -> Plan {
        self.advance_to(arrival.at);
        let plan = solve_request(&self.state, &arrival.request, &self.options, None);
        self.state.set_busy(&plan.hierarchies, true);
        self.held.push(Holding { until: arrival.until, hierarchies: plan.hierarchies.clone() });
        plan
    }

    /// The figures of all the routes that are held, against the state at the `start`.
    fn figures_since(&self, start: &Scenario) -> Figures {
        let routes: Vec<Hierarchy> = self.held.iter().flat_map(|held| &held.hierarchies).cloned().collect();
        Figures::of(start, &routes)
    }
}

fn figures_of(plan: &Plan) -> Option<Figures> {
    Some(Figures {
        max_slot: plan.max_slot?,
        slot_count: plan.slot_count?,
        slot_links: plan.slot_links?,
        spectrum_gaps: plan.spectrum_gaps?,
    })
}

impl Design {
    fn simulator(&self, traffic: &Traffic, setting: usize, model: Model) -> Simulator {
        let method = self.settings[setting].method;
        let time_limit = Duration::from_secs_f64(self.study.time_limit_s);
        Simulator {
            state: traffic.network.clone(),
            options: Options { model, method, time_limit, ..Options::default() },
            held: Vec::new(),
        }
    }

    /// The rows of job number `job`, by request and then by model.
    pub fn run_job(&self, job: usize) -> Vec<StudyRow> {
        let run = job / self.settings.len();
        let setting = job % self.settings.len();
        let traffic = self.traffic(run, self.settings[setting].value);
        let requests_stay = !self.study.is_dynamic();
        let mut rows = Vec::new();
        for model in Model::ALL {
            let mut simulator = self.simulator(&traffic, setting, model);
            for (index, arrival) in traffic.arrivals.iter().enumerate() {
                let plan = simulator.serve(arrival);
                if index < traffic.warm_up {
                    continue;
                }
                rows.push(StudyRow {
                    run,
                    setting,
                    request: index - traffic.warm_up,
                    model,
                    status: plan.status,
                    polished: plan.slot_links_optimal,
                    destinations: arrival.request.destinations.len(),
                    gbps: arrival.request.gbps,
                    figures: figures_of(&plan),
                    so_far: requests_stay.then(|| simulator.figures_since(&traffic.network)),
                    solve_ms: plan.solve_ms,
                });
            }
        }
        rows.sort_by_key(|row| row.request);
        rows
    }

    /// The network as the request of `row` found it, with that request.
    #[cfg(any(feature = "worker", test))]
    pub fn instance(&self, row: &StudyRow) -> Result<Scenario, InputError> {
        let missing = || InputError::new("the study has no such row");
        let setting = self.settings.get(row.setting).ok_or_else(missing)?;
        let traffic = self.traffic(row.run, setting.value);
        let index = traffic.warm_up.saturating_add(row.request);
        let own = traffic.arrivals.get(index).ok_or_else(missing)?;

        let mut simulator = self.simulator(&traffic, row.setting, row.model);
        for earlier in &traffic.arrivals[..index] {
            simulator.serve(earlier);
        }
        simulator.advance_to(own.at);
        let name = format!("{}, run {}, request {}", self.study.preset.code(), row.run + 1, self.request_number(row));
        Ok(Scenario { name, ..simulator.state.with_requests(vec![own.request.clone()]) })
    }
}
