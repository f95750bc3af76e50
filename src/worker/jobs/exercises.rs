//! Jobs that set and mark exercises.

use crate::lesson::{Exercise, Instance, MarkedFile, Marker};
use crate::network::InputError;
use crate::worker::message::{Context, Job};
use serde::{Deserialize, Serialize};

/// Makes the instance of an exercise for one student.
#[derive(Serialize, Deserialize)]
pub struct MakeInstance {
    pub exercise: Exercise,
    /// The student's number; empty for the practice instance.
    pub student: String,
}

impl Job for MakeInstance {
    const NAME: &'static str = "make-instance";
    type Output = Instance;

    fn run(self, _: Context<'_, Instance>) -> Result<Instance, InputError> {
        self.exercise.instance(&self.student)
    }
}

/// A file that a student handed in.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    pub file_name: String,
    /// Its text, or why it could not be read.
    pub text: Result<String, String>,
}

/// Marks each file afresh.
#[derive(Serialize, Deserialize)]
pub struct MarkClass {
    pub exercise: Exercise,
    pub hand_ins: Vec<HandIn>,
}

impl Job for MarkClass {
    const NAME: &'static str = "mark-class";
    type Output = Vec<MarkedFile>;

    fn run(self, _: Context<'_, Self::Output>) -> Result<Self::Output, InputError> {
        let mut marker = Marker::new(&self.exercise);
        let mut marks = Vec::new();
        for HandIn { file_name, text } in self.hand_ins {
            marks.push(marker.mark(&file_name, text));
        }
        Ok(marks)
    }
}
