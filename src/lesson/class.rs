//! The marks of a whole class, from its answer files.

use super::{Exercise, Instance, Submission};
use crate::formats::table;
use crate::network::{InputError, words::quoted};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// One line of a class's marks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MarkedFile {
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
    /// By seed.
    instances: HashMap<String, Result<Instance, InputError>>,
    /// The first file of each student.
    files: HashMap<String, String>,
}

impl<'a> Marker<'a> {
    pub fn new(exercise: &'a Exercise) -> Self {
        Self { exercise, instances: HashMap::new(), files: HashMap::new() }
    }

    /// A file that cannot be read or marked gets a row that says why.
    pub fn mark(&mut self, file: &str, text: Result<String, String>) -> MarkedFile {
        let mut row = MarkedFile { file: file.to_owned(), ..MarkedFile::default() };
        if let Err(error) = self.fill(&mut row, text) {
            row.remark = format!("Not marked: {}", error.to_string().replace('\n', "; "));
        }
        row
    }

    fn fill(&mut self, row: &mut MarkedFile, text: Result<String, String>) -> Result<(), InputError> {
        let text = text.map_err(InputError::new)?;
        let answer = Submission::from_json(&text)?;
        let student = answer.student.to_lowercase();
        row.student = answer.student;
        row.name = answer.name;
        if answer.exercise != self.exercise.id {
            return Err(InputError::new("this answers another exercise"));
        }

        let seed = if self.exercise.vary.is_some() { student.as_str() } else { "" };
        let instance = self.instances.entry(seed.to_owned()).or_insert_with(|| self.exercise.instance(seed));
        let instance = instance.as_ref().map_err(Clone::clone)?;
        let grade = self.exercise.mark(instance, &answer.work)?;
        row.score = Some(grade.score);
        row.valid = grade.valid;
        row.max_slot = grade.max_slot;
        row.target = Some(instance.target);
        row.remark = grade.remark;

        if let Some(first) = self.files.get(&student) {
            row.remark += &format!(" The same student number is in {}.", quoted(first));
        } else {
            self.files.insert(student, row.file.clone());
        }
        Ok(())
    }
}

pub fn marks_csv(rows: &[MarkedFile]) -> String {
    let header = ["file", "student", "name", "score", "valid", "max_slot", "target_max_slot", "remark"];
    let mut lines = vec![header.map(str::to_owned)];
    for row in rows {
        lines.push([
            row.file.clone(),
            row.student.clone(),
            row.name.clone(),
            table::optional(row.score),
            row.valid.to_string(),
            table::optional(row.max_slot),
            table::optional(row.target),
            row.remark.clone(),
        ]);
    }
    table::write(lines)
}
