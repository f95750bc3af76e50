//! Serving the requests of a job as they come and go.

use super::traffic::Traffic;
use super::{Design, Row};
use crate::network::{Hierarchy, InputError, Model, Request, Scenario};
use crate::plan::{Figures, Plan};
use crate::solver::{Options, solve_request};
use std::time::Duration;

/// The network under one model.
struct Simulator {
    state: Scenario,
    options: Options,
    /// When each served request leaves, with its routes.
    held: Vec<(f64, Vec<Hierarchy>)>,
}

impl Simulator {
    fn advance_to(&mut self, time: f64) {
        let gone: Vec<_> = self.held.extract_if(.., |held| held.0 <= time).collect();
        if !gone.is_empty() {
            self.state.set_busy(gone.iter().flat_map(|held| &held.1), false);
        }
    }

    fn serve(&mut self, request: &Request, until: f64) -> Plan {
        let plan = solve_request(&self.state, request, &self.options, None);
        self.state.set_busy(&plan.hierarchies, true);
        self.held.push((until, plan.hierarchies.clone()));
        plan
    }
}

impl Design {
    fn simulator(&self, traffic: &Traffic, setting: usize, model: Model) -> Simulator {
        let (method, time_limit) = (self.settings[setting].method, Duration::from_secs_f64(self.study.time_limit_s));
        Simulator {
            state: traffic.network.clone(),
            options: Options { model, method, polish: true, time_limit },
            held: Vec::new(),
        }
    }

    /// The rows of job number `job`, by request and then by model.
    pub fn run_job(&self, job: usize) -> Vec<Row> {
        let (run, setting) = (job / self.settings.len(), job % self.settings.len());
        let (traffic, mut rows) = (self.traffic(run, self.settings[setting].value), Vec::new());
        for model in Model::ALL {
            let mut simulator = self.simulator(&traffic, setting, model);
            for (index, arrival) in traffic.arrivals.iter().enumerate() {
                simulator.advance_to(arrival.at);
                let plan = simulator.serve(&arrival.request, arrival.until);
                let Some(request) = index.checked_sub(traffic.warm_up) else { continue };
                let so_far = (!self.study.is_dynamic()).then(|| {
                    let routes: Vec<Hierarchy> = simulator.held.iter().flat_map(|held| held.1.clone()).collect();
                    let Figures { max_slot, slot_count, slot_links, spectrum_gaps } =
                        Figures::of(&traffic.network, &routes);
                    [max_slot, slot_count, slot_links, spectrum_gaps]
                });
                rows.push(Row::new((run, setting, request), &arrival.request, &plan, so_far));
            }
        }
        rows.sort_by_key(|row| row.request);
        rows
    }

    /// The network as the request of `row` found it, with that request.
    pub fn instance(&self, row: &Row) -> Result<Scenario, InputError> {
        let missing = || InputError::new("the study has no such row");
        let setting = self.settings.get(row.setting).ok_or_else(missing)?;
        let traffic = self.traffic(row.run, setting.value);
        let (earlier, rest) =
            traffic.arrivals.split_at_checked(traffic.warm_up.saturating_add(row.request)).ok_or_else(missing)?;
        let (own, mut simulator) =
            (rest.first().ok_or_else(missing)?, self.simulator(&traffic, row.setting, row.model));
        for arrival in earlier {
            simulator.advance_to(arrival.at);
            simulator.serve(&arrival.request, arrival.until);
        }
        simulator.advance_to(own.at);
        let name = format!("{}, run {}, request {}", self.study.preset.code(), row.run + 1, self.request_number(row));
        Ok(Scenario { name, ..simulator.state.with_requests(vec![own.request.clone()]) })
    }
}
