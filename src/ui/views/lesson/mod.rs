//! One lesson: its steps beside a live scenario of its own.

mod progress;
mod steps;

use crate::lesson::{Control, Lesson, Stage, lessons};
use crate::ui::browser::events;
use crate::ui::parts::editable_map::EditableMap;
use crate::ui::parts::layers::{LayerExplorer, LayerSelection};
use crate::ui::parts::request_controls::{BitRateField, ModelChoice, SpanField};
use crate::ui::parts::result::ResultPanel;
use crate::ui::parts::spectrum::SpectrumPane;
use crate::ui::state::{Globals, Workspace};
use leptos::prelude::*;
use progress::LessonProgress;
use steps::Steps;

#[component]
pub fn LessonView(key: &'static str) -> impl IntoView {
    let course = lessons();
    let index = course.iter().position(|lesson| lesson.key == key)?;
    let lesson = course[index].clone();
    let next_lesson = course.get(index + 1).cloned();
    let stages = stages_of(&lesson)?;

    let start = stages.first()?;
    let workspace = Workspace::new(start.document.clone(), start.model, Globals::get().notices);
    workspace.pointing.tool.set(lesson.tools.first().copied().unwrap_or_default());
    events::on_history_keys(move |key| workspace.document.apply_history_key(key));
    let progress = LessonProgress::follow(workspace, stages);

    let title = lesson.title.clone();
    let controls = lesson.controls.iter().map(|control| side_control(control, workspace)).collect_view();
    let centre = if lesson.controls.contains(&Control::Layers) {
        let selection = LayerSelection::new(workspace.document, workspace.solving);
        view! { <LayerExplorer selection /> }.into_any()
    } else {
        view! { <EditableMap workspace tools=lesson.tools.clone() /> }.into_any()
    };
    Some(view! {
        <div class="workspace lesson">
            <section class="side start" aria-label="Lesson" tabindex="0">
                <h2>
                    <small>"Lesson "{index + 1}</small>
                    {title}
                </h2>
                <Steps lesson next_lesson progress />
                <div class="controls">{controls}</div>
            </section>
            {centre}
            <ResultPanel workspace />
            <section class="dock" aria-label="Spectrum">
                <div class="pane">
                    <SpectrumPane workspace />
                </div>
            </section>
        </div>
    })
}

/// The scenario at the start, and after each step.
fn stages_of(lesson: &Lesson) -> Option<Vec<Stage>> {
    (0..=lesson.steps.len()).map(|done| lesson.stage(done).ok()).collect()
}

fn side_control(control: &Control, workspace: Workspace) -> AnyView {
    let Workspace { document, solving, .. } = workspace;
    match control {
        Control::BitRate => view! { <BitRateField document /> }.into_any(),
        Control::Model => view! { <ModelChoice document solving /> }.into_any(),
        Control::Span => view! { <SpanField document /> }.into_any(),
        // It takes the map's place instead.
        Control::Layers => ().into_any(),
    }
}
