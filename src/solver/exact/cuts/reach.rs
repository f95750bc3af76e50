//! Cuts that say that light gets to each destination within reach. They take the place of (16).

use super::connection::TapCut;
use super::model::{Model, Tap};
use crate::solver::budget::{Undecided, WorkBudget};
use crate::solver::exact::simplex::{Inequality, Term};
use crate::solver::instance::Nearest;
use petgraph::unionfind::UnionFind;
use std::collections::BinaryHeap;

const LEAST_SHORTFALL: f64 = 0.05;
const NEGLIGIBLE: f64 = 1e-6;

pub fn broken_cuts(model: &Model<'_>, values: &[f64], work: &mut WorkBudget<'_>) -> Result<Vec<Inequality>, Undecided> {
    let mut cuts = length_cuts(model, values);
    let mut kept = KeptColumns::new(model);
    for (index, sheet) in model.sheets.iter().enumerate() {
        let in_use = sheet.columns.clone().filter(|&column| values[column] > NEGLIGIBLE);
        if in_use.map(|column| model.passes[column].km).sum::<f64>() <= sheet.gauge.limit {
            continue;
        }
        let mut fullest_first: Vec<usize> = sheet.columns.clone().collect();
        fullest_first.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
        for (column, tap) in model.tap_columns() {
            if model.vertices[tap.vertex].sheet == index && values[column] > LEAST_SHORTFALL {
                work.spend(30 * fullest_first.len() as u64)?;
                if let Some(passes) = shortcut_cut(&mut kept, tap, values[column], values, &fullest_first) {
                    cuts.push(TapCut { passes, tap: column }.into_row());
                }
            }
        }
    }
    Ok(cuts)
}

/// Keeps the fullest columns for as long as they hold no trail within reach to the destination.
/// Every such trail then uses one of the others.
fn shortcut_cut(
    kept: &mut KeptColumns<'_>,
    tap: &Tap,
    demand: f64,
    values: &[f64],
    order: &[usize],
) -> Option<Vec<usize>> {
    kept.restart(tap);
    let mut cut = Vec::new();
    let mut sum = 0.0;
    for &column in order {
        if kept.model.passes[column].carries.contains(tap.destination) && !kept.add(column) {
            cut.push(column);
            sum += values[column];
            if sum > demand - LEAST_SHORTFALL {
                return None;
            }
        }
    }
    Some(cut)
}

/// Columns that hold no trail within reach to one destination.
struct KeptColumns<'a> {
    model: &'a Model<'a>,
    kept: Vec<bool>,
    /// By vertex, over the kept columns.
    from_sender: Vec<f64>,
    to_destination: Vec<f64>,
    queue: BinaryHeap<Nearest<usize>>,
}

impl<'a> KeptColumns<'a> {
    fn new(model: &'a Model<'a>) -> Self {
        Self {
            model,
            kept: vec![false; model.passes.len()],
            from_sender: vec![0.0; model.vertices.len()],
            to_destination: vec![0.0; model.vertices.len()],
            queue: BinaryHeap::new(),
        }
    }

    fn restart(&mut self, tap: &Tap) {
        self.kept.fill(false);
        self.to_destination.fill(f64::INFINITY);
        self.to_destination[tap.vertex] = 0.0;
        for (vertex, distance) in self.from_sender.iter_mut().enumerate() {
            *distance = if self.model.is_sender(vertex) { 0.0 } else { f64::INFINITY };
        }
    }

    /// Keeps the column unless it would complete a trail, and says whether it did.
    fn add(&mut self, column: usize) -> bool {
        let model = self.model;
        let pass = &model.passes[column];
        if self.from_sender[pass.tail] + pass.km + self.to_destination[pass.head] <= model.gauge(column).limit {
            return false;
        }
        self.kept[column] = true;

        self.queue.push(Nearest::new(self.from_sender[pass.tail] + pass.km, pass.head));
        while let Some(nearest) = self.queue.pop() {
            if nearest.distance() < self.from_sender[nearest.item] {
                self.from_sender[nearest.item] = nearest.distance();
                for &next in model.vertices[nearest.item].outputs.iter().filter(|&&next| self.kept[next]) {
                    let next = &model.passes[next];
                    self.queue.push(Nearest::new(nearest.distance() + next.km, next.head));
                }
            }
        }
        self.queue.push(Nearest::new(self.to_destination[pass.head] + pass.km, pass.tail));
        while let Some(nearest) = self.queue.pop() {
            if nearest.distance() < self.to_destination[nearest.item] {
                self.to_destination[nearest.item] = nearest.distance();
                for &earlier in model.vertices[nearest.item].inputs.iter().filter(|&&earlier| self.kept[earlier]) {
                    let earlier = &model.passes[earlier];
                    self.queue.push(Nearest::new(nearest.distance() + earlier.km, earlier.tail));
                }
            }
        }
        true
    }
}

/// Light cannot split among switches. So the fibres that leave a group of switches are no longer
/// in all than the reach that is left to the light that enters it.
fn length_cuts(model: &Model<'_>, values: &[f64]) -> Vec<Inequality> {
    let mut groups = UnionFind::new(model.vertices.len());
    for (pass, &value) in model.passes.iter().zip(values) {
        if value > NEGLIGIBLE && !model.splits(pass.tail) && !model.splits(pass.head) {
            groups.union(pass.tail, pass.head);
        }
    }
    let groups = groups.into_labeling();
    let mut cuts = vec![Inequality::at_least(0.0); model.vertices.len()];
    for (column, pass) in model.passes.iter().enumerate() {
        let reach = model.gauge(column).limit.max(f64::MIN_POSITIVE);
        let is_inside = groups[pass.tail] == groups[pass.head];
        if !model.splits(pass.head) && !is_inside {
            let left = reach - pass.before - pass.km;
            cuts[groups[pass.head]].terms.push(Term { column, factor: left / reach });
        }
        if !model.splits(pass.tail) {
            let needed = if is_inside { pass.km } else { pass.km + pass.after };
            cuts[groups[pass.tail]].terms.push(Term { column, factor: -needed / reach });
        }
    }
    cuts.retain(|cut| cut.shortfall(values) > 1e-3);
    cuts
}
