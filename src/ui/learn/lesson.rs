//! One lesson: its steps beside a live scenario of its own.

use super::prose::prose;
use crate::editor::History;
use crate::lesson::{Control, Lesson, Stage, lessons};
use crate::ui::workbench::{Canvas, ModelChoice, ResultPanel, SpectrumPane, bit_rate, span};
use crate::ui::{app::App, bench::Bench, browser, layers::Explorer};
use leptos::prelude::*;

#[component]
pub fn LessonView(key: &'static str) -> impl IntoView {
    let mut rest = (1..).zip(lessons()).skip_while(|(_, lesson)| lesson.key != key);
    let ((number, lesson), next) = (rest.next()?, rest.next().map(|(_, next)| next));
    let stages: Vec<Stage> = (0..=lesson.steps.len()).map(|done| lesson.stage(done)).collect::<Result<_, _>>().ok()?;
    let bench = Bench::new(stages[0].document.clone(), stages[0].model, App::get().notices);
    bench.tool.set(lesson.tools.first().copied().unwrap_or_default());
    browser::on_undo_keys(move |again| bench.history.update(if again { History::redo } else { History::undo }));
    let control = |control: &Control| match control {
        Control::BitRate => Some(bit_rate(bench).into_any()),
        Control::Model => Some(view! { <ModelChoice bench /> }.into_any()),
        Control::Span => Some(span(bench).into_any()),
        Control::Layers => None,
    };
    let centre = match lesson.controls.contains(&Control::Layers) {
        true => Explorer::new(bench).view().into_any(),
        false => view! { <Canvas bench tools=lesson.tools.clone() /> }.into_any(),
    };
    Some(view! {
        <div class="bench lesson">
            <section class="side start" aria-label="Lesson" tabindex="0">
                <h2><small>"Lesson "{number}</small>{lesson.title.clone()}</h2>
                {steps(bench, &lesson, stages, next)}
                <div class="controls">{lesson.controls.iter().map(control).collect_view()}</div>
            </section>
            {centre}
            <ResultPanel bench />
            <section class="dock" aria-label="Spectrum"><div class="pane"><SpectrumPane bench /></div></section>
        </div>
    })
}

/// What the last step showed, and the next task. A step is done once the scenario is as the step leaves it.
fn steps(bench: Bench, lesson: &Lesson, stages: Vec<Stage>, next: Option<Lesson>) -> impl IntoView + use<> {
    let (done, stages, steps) = (RwSignal::new(0), StoredValue::new(stages), lesson.steps.clone());
    let is_at = move |index: usize| {
        stages.read_value().get(index).is_some_and(|stage| stage.matches(&bench.scenario(), bench.model.get()))
    };
    Effect::new(move || {
        if let Some(reached) =
            (done.get() + 1..stages.read_value().len()).find(|&index| is_at(index)).filter(|_| !is_at(done.get()))
        {
            done.set(reached);
        }
    });
    let go_to = move |index: usize| {
        let (Some(stage), tool) = (stages.read_value().get(index).cloned(), bench.tool.get()) else { return };
        bench.open(stage.document, 0, stage.model);
        bench.tool.set(tool);
        done.set(index);
        request_animation_frame(move || {
            browser::focus(if index + 1 == stages.try_read_value().map_or(0, |all| all.len()) {
                "next-lesson"
            } else {
                "next-step"
            })
        });
    };
    let astray = move || !is_at(done.get());
    let (count, steps) = (steps.len(), StoredValue::new(steps));
    let outcome = move || {
        done.get().checked_sub(1).filter(|_| !astray()).map(|index| view! { <div class="outcome" data-testid="outcome">{prose(&steps.read_value()[index].outcome)}</div> })
    };
    let task = move || match steps.read_value().get(done.get()) {
        Some(step) => view! { <h3>"Step "{done.get() + 1}" of "{count}</h3>{prose(&step.task)} }.into_any(),
        None => view! { <h3>"Lesson complete"</h3> }.into_any(),
    };
    let (address, title) = next.map_or(("#learn".to_owned(), "the exercises".to_owned()), |next| {
        (format!("#lesson={}", next.key), next.title)
    });
    view! {
        // Its numbers describe the start, so it folds away once that is left behind.
        <details prop:open=move || done.get() == 0><summary>"Introduction"</summary>{prose(&lesson.introduction)}</details>
        <div class="stack" aria-live="polite">
            {outcome}
            <div class="task" data-testid="task">
                {task}
                <p class="astray" hidden=move || !astray() || done.get() == count>"The scenario has changed, but not just as this step asks. Look round freely, then undo your changes to go on."</p>
                <div class="row">
                    <button id="next-step" hidden=move || done.get() == count on:click=move |_| go_to(done.get() + 1)>"Do it for me"</button>
                    <a id="next-lesson" class="button primary" href=address hidden=move || done.get() < count>"Next: "{title}</a>
                    <button class:plain=move || !astray() hidden=move || done.get() == 0 && is_at(0) on:click=move |_| go_to(done.get() - usize::from(is_at(done.get())))>
                        {move || if is_at(done.get()) { "Step back" } else { "Undo my changes" }}
                    </button>
                </div>
            </div>
        </div>
    }
}
