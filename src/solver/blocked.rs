//! Why a request has no plan.

use super::index::DestIx;
use super::instance::{Along, Instance};
use super::judge::Judge;
use super::layers::Layers;
use super::ledger::Ledger;
use super::max_slot;
use crate::network::{Request, Scenario};
use crate::plan::{Blockage, Cause};
use std::collections::BTreeMap;

/// The causes of a proven blocking. Destinations that fail even alone come first; only if there are none is the
/// fault in their combination.
pub fn diagnose(scenario: &Scenario, request: &Request, choices: &[Layers<'_>], ledger: &Ledger<'_>) -> Vec<Blockage> {
    let Some(instance) = choices.first().map(|layers| layers.instance) else { return Vec::new() };
    let shortest = instance.distances(&instance.data_centres, Along::Forward, f64::MAX, |_| true);
    let reach = instance.formats.iter().map(|format| format.reach).reduce(f64::max).unwrap_or(f64::MAX);
    let mut causes: BTreeMap<Cause, Vec<DestIx>> = BTreeMap::new();
    for (destination, &node) in instance.destinations.iter_enumerated() {
        if choices.iter().all(|layers| layers.serving[destination].is_empty()) {
            let cause = match shortest[node] {
                km if km.is_infinite() => Cause::NoConnection,
                km if km > reach => Cause::OutOfReach,
                _ => Cause::NoFreeBlock,
            };
            causes.entry(cause).or_default().push(destination);
        }
    }
    if causes.is_empty() {
        let cause = if splitters_would_help(scenario, request, instance, ledger) {
            Cause::NoSplitter
        } else {
            Cause::Combination
        };
        causes.insert(cause, ledger.held_by.clone());
    }
    causes
        .into_iter()
        .map(|(cause, destinations)| Blockage { cause, destinations: ledger.names(&destinations) })
        .collect()
}

fn splitters_would_help(scenario: &Scenario, request: &Request, instance: &Instance, ledger: &Ledger<'_>) -> bool {
    let mut splitting = instance.clone();
    splitting.sites.iter_mut().for_each(|site| site.splits = true);
    let judge = Judge::new(ledger.judge.tools, ledger.judge.clock);
    let mut trial = Ledger::new(scenario, request, instance.model, judge, None);
    max_slot::minimise(&mut Layers::for_each_choice(&splitting), &instance.all_destinations(), &mut trial);
    trial.best.is_some()
}

/// The causes as sentences.
pub fn reason(scenario: &Scenario, instance: &Instance, blockages: &[Blockage]) -> String {
    let sentence = |Blockage { cause, destinations }: &Blockage| {
        let names = scenario.labels(destinations);
        let is = if destinations.len() == 1 { "is" } else { "are" };
        match cause {
            Cause::NoConnection => format!("No connection: no links lead from a data centre to {names}."),
            Cause::OutOfReach => {
                format!("Out of reach: {names} {is} farther from every data centre than any usable modulation reaches.")
            }
            Cause::NoFreeBlock if instance.formats.is_empty() => {
                format!(
                    "No common free block for {names}: at this bit rate every modulation needs more slots than a fibre has."
                )
            }
            Cause::NoFreeBlock => {
                format!(
                    "No common free block: no path to {names} that is within reach has the same slots free on every fibre."
                )
            }
            Cause::NoSplitter => {
                format!(
                    "No splitter: {names} can each be served, but together they need light to split where it cannot."
                )
            }
            Cause::Combination if instance.model.single_server() => {
                format!("Only in combination: {names} can each be served, but not all at once from one data centre.")
            }
            Cause::Combination => {
                format!(
                    "Only in combination: {names} can each be served, but not all at once with the free slots and the reach."
                )
            }
        }
    };
    blockages.iter().map(sentence).collect::<Vec<_>>().join(" ")
}
