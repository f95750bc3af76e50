//! The network and the requests of one job. They follow from the seed and the run alone, so every setting and
//! every model of a run meets the same requests, whichever worker takes the job.

use super::{Design, Preset, Sweep};
use crate::network::{Random, Request, Role, Scenario};
use std::cmp::Reverse;

/// The warm-up, in mean holding times. A link that starts empty is then within 2% of its steady load.
const WARM_UP: f64 = 4.0;
/// The paper draws its splitters from this many nodes.
const SPLITTER_SITES: usize = 8;

/// The independent streams of random numbers.
#[derive(Clone, Copy)]
enum Stream {
    Roles,
    State,
    Requests,
}

/// Times are in mean holding times.
pub struct Arrival {
    pub request: Request,
    pub at: f64,
    pub until: f64,
}

pub struct Traffic {
    pub network: Scenario,
    pub arrivals: Vec<Arrival>,
    /// How many arrivals come before the first that counts.
    pub warm_up: usize,
}

impl Design {
    fn random(&self, stream: Stream, index: usize) -> Random {
        Random::keyed(self.study.seed, &[stream as u64, index as u64])
    }

    pub(super) fn traffic(&self, run: usize, value: f64) -> Traffic {
        let swept = |sweep| (self.sweep == Some(sweep)).then_some(value);
        let (network, receivers) = self.network_of(run, value as usize);
        let load = swept(Sweep::Load);
        let warm_up = load.map_or(0, |erlangs| (erlangs * WARM_UP).ceil() as usize);
        let (mut random, mut clock) = (self.random(Stream::Requests, run), 0.0);
        let arrival = |index: usize| {
            let (count, gbps) =
                (random.between(self.study.destinations.0, self.study.destinations.1), random.between(10, 100));
            let destinations =
                random.sample(receivers.clone(), swept(Sweep::Destinations).map_or(count, |count| count as usize));
            let id = format!("r{}", (index + 1).saturating_sub(warm_up));
            let request = Request::new(id, destinations, swept(Sweep::BitRate).unwrap_or(gbps as f64));
            let mut exponential = || -libm::log(1.0 - random.unit());
            clock += load.map_or(0.0, |erlangs| exponential() / erlangs);
            Arrival { request, at: clock, until: load.map_or(f64::INFINITY, |_| clock + exponential()) }
        };
        Traffic { network, arrivals: (0..warm_up + self.requests()).map(arrival).collect(), warm_up }
    }

    /// The network with its roles and state, and the ids of the nodes that may be destinations.
    fn network_of(&self, run: usize, count: usize) -> (Scenario, Vec<String>) {
        let (preset, mut network, mut random) =
            (self.study.preset, self.network.clone(), self.random(Stream::Roles, run));
        // Data centres and then splitters are taken from the front, so a larger set holds each smaller one.
        let mut order: Vec<usize> = (0..network.nodes.len()).collect();
        if !preset.on_stand_in() {
            random.shuffle(&mut order);
        }
        let senders = self.senders();
        if preset.on_stand_in() {
            order.sort_by_key(|&node| {
                (network.nodes[node].role != Role::Dc, Reverse(network.neighbours(&network.nodes[node].id).count()))
            });
        } else if preset != Preset::Table3 {
            order.sort_by_key(|&node| network.nodes[node].role as usize);
        }
        let splitters = match preset {
            Preset::Table5 | Preset::Table8 => {
                random.shuffle(&mut order[senders..senders + SPLITTER_SITES]);
                Some(2 * random.below(5))
            }
            Preset::Table10 => Some(0),
            Preset::Table12 => Some(2),
            _ => (self.sweep == Some(Sweep::Splitters)).then_some(count),
        };
        for (rank, &node) in order.iter().enumerate() {
            let role = &mut network.nodes[node].role;
            *role = match splitters {
                _ if rank < if self.sweep == Some(Sweep::DataCentres) { count } else { senders } => Role::Dc,
                Some(splitters) if rank < senders + splitters => Role::Mc,
                None if *role == Role::Mc => Role::Mc,
                _ => Role::Mi,
            };
        }
        if preset == Preset::Table3 {
            network.modulations.truncate(1);
        } else if self.sweep == Some(Sweep::Modulations) {
            network.modulations.truncate(count);
        }
        let state = match preset {
            Preset::Table3 | Preset::Dynamic => None,
            Preset::Table5 => Some(run),
            Preset::Table8 | Preset::Table10 | Preset::Table12 => Some(run % 5),
            Preset::Table14 => Some(0),
            Preset::Custom => self.study.random_state.then_some(run),
        };
        if let Some(state) = state {
            network.randomise_spectrum(&mut self.random(Stream::State, state));
        }
        let mut receivers = order.split_off(senders);
        receivers.sort_unstable();
        let receivers = receivers.into_iter().map(|node| network.nodes[node].id.clone()).collect();
        (network, receivers)
    }
}
