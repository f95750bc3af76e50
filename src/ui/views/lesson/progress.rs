//! How far the learner is. A step is done once the scenario is as that step leaves it.

use crate::lesson::Stage;
use crate::ui::state::Workspace;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct LessonProgress {
    workspace: Workspace,
    /// The scenario at the start, and after each step.
    stages: StoredValue<Vec<Stage>>,
    steps_done: RwSignal<usize>,
}

impl LessonProgress {
    /// Moves on whenever the learner's edits reach a later stage.
    pub fn follow(workspace: Workspace, stages: Vec<Stage>) -> Self {
        let progress = Self { workspace, stages: StoredValue::new(stages), steps_done: RwSignal::new(0) };
        Effect::new(move || {
            let mut later = progress.steps_done() + 1..=progress.step_count();
            if let Some(reached) = later.find(|&stage| progress.is_at(stage))
                && progress.is_astray()
            {
                progress.steps_done.set(reached);
            }
        });
        progress
    }

    pub fn steps_done(self) -> usize {
        self.steps_done.get()
    }

    pub fn step_count(self) -> usize {
        self.stages.read_value().len().saturating_sub(1)
    }

    pub fn is_complete(self) -> bool {
        self.steps_done() == self.step_count()
    }

    /// Whether the scenario is no longer as the last step left it.
    pub fn is_astray(self) -> bool {
        !self.is_at(self.steps_done())
    }

    /// Sets the scenario as it is after this many steps. The learner keeps the tool in hand.
    pub fn go_to(self, steps_done: usize) {
        let Some(stage) = self.stages.read_value().get(steps_done).cloned() else { return };
        let tool = self.workspace.pointing.tool.get();
        self.workspace.open(stage.document, 0, stage.model);
        self.workspace.pointing.tool.set(tool);
        self.steps_done.set(steps_done);
    }

    fn is_at(self, stage: usize) -> bool {
        let scenario = self.workspace.document.scenario();
        let model = self.workspace.solving.model.get();
        self.stages.read_value().get(stage).is_some_and(|stage| stage.matches(&scenario, model))
    }
}
