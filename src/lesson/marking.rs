//! Marks out of 100, worked out from the verifier and the solver alone.

use super::instance::proven;
use super::{Answer, Exercise, Instance, Task, Work};
use crate::formats::table;
use crate::network::words::{self, quoted};
use crate::network::{Hierarchy, InputError, Model};
use crate::plan::{Figures, verify};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub score: u32,
    pub valid: bool,
    pub max_slot: Option<u32>,
    pub remark: String,
}

impl Mark {
    fn invalid(remark: String) -> Self {
        Self { score: 0, valid: false, max_slot: None, remark }
    }
}

/// Any valid plan with the optimal figures gets 100, whatever its routes.
pub fn mark_routes(instance: &Instance, model: Model, hierarchies: &[Hierarchy]) -> Mark {
    let scenario = &instance.scenario.0;
    let broken: Vec<_> =
        scenario.requests.iter().flat_map(|request| verify(scenario, request, model, hierarchies)).collect();
    if let Some(first) = broken.first() {
        return Mark::invalid(format!("{} ({})", first.message, first.rule.title()));
    }
    let (own, best) = (Figures::of(scenario, hierarchies).objectives(), instance.best.objectives().unwrap_or_default());
    let (score, remark) = if own <= best {
        (100, "Optimal: no plan does better on any of the three objectives.".to_owned())
    } else if own.0 > best.0 {
        (40 + 30 * best.0 / own.0, format!("Valid, but the highest slot can be lower than {}.", own.0))
    } else if own.1 > best.1 {
        (80, format!("The highest slot is the lowest possible, but fewer than {} different slots are enough.", own.1))
    } else {
        (90, format!("The slots are the best possible, but shorter routes need fewer than {} slot-links.", own.2))
    };
    Mark { score, valid: true, max_slot: Some(own.0), remark }
}

impl Exercise {
    /// Why the nodes `placed` are not an allowed answer.
    fn placement_fault(&self, instance: &Instance, placed: &[String]) -> Option<String> {
        let Task::Place { role, count, .. } = self.task else { return None };
        let open = self.open_nodes(&instance.scenario.0);
        let closed = placed.iter().find(|id| !open.contains(id));
        let closed =
            closed.map(|id| format!("{} may not be made a {}", quoted(instance.scenario.0.label(id)), role.noun()));
        closed.or_else(|| {
            (placed.len() > count).then(|| format!("only {} may be placed", words::count(count, role.noun())))
        })
    }

    /// The mark for a placement that gives `max_slot`, or blocks the request.
    pub fn mark_placement(&self, instance: &Instance, placed: &[String], max_slot: Option<u32>) -> Mark {
        if let Some(fault) = self.placement_fault(instance, placed) {
            return Mark::invalid(fault);
        }
        let (target, before) = (instance.target, instance.before.unwrap_or(instance.scenario.0.spectrum.slots + 1));
        let (score, remark) = match max_slot {
            None => (0, format!("The request is blocked; the target is slot {target}.")),
            Some(slot) if slot <= target => (100, format!("Target met: the highest slot is {slot}.")),
            Some(slot) => {
                let score = 80 * before.saturating_sub(slot) / before.saturating_sub(target).max(1);
                (score, format!("The highest slot is {slot}; the target is {target}."))
            }
        };
        Mark { score, valid: true, max_slot, remark }
    }

    pub fn mark(&self, instance: &Instance, work: &Work) -> Result<Mark, InputError> {
        if self.task == Task::Route {
            return Ok(mark_routes(instance, self.model, &work.hierarchies));
        } else if let Some(fault) = self.placement_fault(instance, &work.placed) {
            return Ok(Mark::invalid(fault));
        }
        let plan = proven(&self.with_placed(&instance.scenario.0, &work.placed), self.model, false)?;
        Ok(self.mark_placement(instance, &work.placed, plan.max_slot))
    }
}

/// One line of a class's marks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    pub student: String,
    pub name: String,
    /// `None` where the file could not be marked at all.
    pub score: Option<u32>,
    pub valid: bool,
    pub max_slot: Option<u32>,
    pub target: Option<u32>,
    pub remark: String,
}

/// Marks the files of a class, one after another.
pub struct Marker<'a> {
    exercise: &'a Exercise,
    instances: HashMap<String, Result<Instance, InputError>>,
    /// The first file of each student.
    files: HashMap<String, String>,
}

impl<'a> Marker<'a> {
    pub fn new(exercise: &'a Exercise) -> Self {
        Self { exercise, instances: HashMap::new(), files: HashMap::new() }
    }

    /// A file that cannot be read or marked gets a row that says why.
    pub fn mark(&mut self, file: &str, text: Result<String, String>) -> Row {
        let mut row = Row { file: file.to_owned(), ..Row::default() };
        let answer = text.map_err(InputError::new).and_then(|text| Answer::from_json(&text));
        if let Err(error) = answer.and_then(|answer| self.fill(&mut row, answer)) {
            row.remark = format!("Not marked: {}", error.to_string().replace('\n', "; "));
        }
        row
    }

    fn fill(&mut self, row: &mut Row, answer: Answer) -> Result<(), InputError> {
        let key = answer.student.to_lowercase();
        (row.student, row.name) = (answer.student, answer.name);
        if answer.exercise != self.exercise.id {
            return Err(InputError::new("this answers another exercise"));
        }
        let seed = if self.exercise.vary.is_some() { key.as_str() } else { "" };
        let instance = self.instances.entry(seed.to_owned()).or_insert_with(|| self.exercise.instance(seed));
        let instance = instance.as_ref().map_err(Clone::clone)?;
        let Mark { score, valid, max_slot, remark } = self.exercise.mark(instance, &answer.work)?;
        (row.score, row.valid, row.max_slot, row.target, row.remark) =
            (Some(score), valid, max_slot, Some(instance.target), remark);
        match self.files.get(&key) {
            Some(first) => row.remark += &format!(" The same student number is in {}.", quoted(first)),
            None => drop(self.files.insert(key, row.file.clone())),
        }
        Ok(())
    }
}

pub fn rows_csv(rows: &[Row]) -> String {
    let header =
        ["file", "student", "name", "score", "valid", "max_slot", "target_max_slot", "remark"].map(str::to_owned);
    let number = |value: Option<u32>| value.map(|value| value.to_string()).unwrap_or_default();
    let cells = |row: &Row| {
        let Row { file, student, name, score, valid, max_slot, target, remark } = row.clone();
        [file, student, name, number(score), valid.to_string(), number(max_slot), number(target), remark]
    };
    table::write([header].into_iter().chain(rows.iter().map(cells)))
}
