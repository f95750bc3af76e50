//! An exercise as a student sees it.

mod placing;
mod routing;
mod sheet;
mod store;

use super::channel::Channel;
use super::map::{MapView, Scene};
use super::widgets::{Field, sentence};
use super::workbench::SpectrumGrid;
use super::{app::App, browser};
use crate::lesson::{Answer, Exercise, Instance, Mark, Task, Work};
use crate::worker::jobs::Pose;
use leptos::prelude::*;
use std::sync::Arc;

/// One student at work on one instance.
#[derive(Clone, Copy)]
struct Attempt {
    exercise: StoredValue<Arc<Exercise>>,
    instance: StoredValue<Arc<Instance>>,
    work: RwSignal<Work>,
    /// Whether the solution is on show in place of the student's work.
    revealed: RwSignal<bool>,
}

#[component]
pub fn ExerciseView(exercise: Arc<Exercise>) -> impl IntoView {
    let notices = App::get().notices;
    let (student, name) = store::identity();
    let (varies, shared) = (exercise.vary.is_some(), StoredValue::new(exercise.clone()));
    let seed = Memo::new(move |_| if varies { student.get().to_lowercase() } else { String::new() });
    let (channel, posed) = (Channel::new(notices), RwSignal::new(None::<Result<Arc<Instance>, String>>));
    let (work, revealed, hints) = (RwSignal::new(Work::default()), RwSignal::new(false), RwSignal::new(0));
    Effect::new(move || {
        posed.set(None);
        revealed.set(false);
        hints.set(0);
        channel.run_to_end(&Pose(Exercise::clone(&shared.get_value()), seed.get()), move |result| {
            posed.set(Some(result.map(Arc::new)));
        });
    });
    let instance = move || posed.get()?.ok();
    let field = |label: &'static str, text: RwSignal<String>| {
        Field::text(
            label,
            move || text.get(),
            move |typed| {
                text.set(typed.trim().to_owned());
                Ok(())
            },
        )
    };
    let hand_in = move |_| {
        if student.read().is_empty() {
            browser::focus("student");
            return notices.inform(if varies {
                "This is a practice instance. Enter your student number to get your own."
            } else {
                "Enter your student number first."
            });
        }
        let answer = Answer {
            exercise: shared.get_value().id.clone(),
            student: student.get(),
            name: name.get(),
            work: work.get(),
        };
        browser::download(
            &format!(
                "{}-{}.answer.json",
                browser::file_stem(&shared.get_value().title),
                browser::file_stem(&answer.student)
            ),
            &answer.to_json(),
        );
    };
    let area = move || match posed.get() {
        None => view! { <p class="centre waiting">"Making your instance…"</p> }.into_any(),
        Some(Err(cause)) => {
            view! { <p class="centre waiting error">"This exercise cannot be set. "{sentence(&cause)}</p> }.into_any()
        }
        Some(Ok(instance)) => untrack(|| {
            store::keep(&shared.get_value(), &seed.get(), &instance, work, notices);
            let attempt = Attempt { exercise: shared, instance: StoredValue::new(instance), work, revealed };
            if shared.get_value().task == Task::Route {
                routing::view(attempt).into_any()
            } else {
                placing::view(attempt).into_any()
            }
        }),
    };
    view! {
        <div class="bench exercise">
            <section class="side start" aria-label="Exercise" tabindex="0">
                <h2><small>"Exercise"</small>{exercise.title.clone()}</h2>
                <p class="statement">{exercise.statement.clone()}</p>
                {move || instance().map(|instance| sheet::givens(&shared.get_value(), &instance))}
                <div class="pairs">{field("Student number", student).id("student").view()}{field("Name", name).view()}</div>
                {varies.then_some(view! { <p class="soft">"Your number chooses your destinations and busy slots. Enter it before you start."</p> })}
                {move || instance().map(|instance| help(&shared.get_value(), &instance, hints, revealed))}
                <div class="row">
                    <button class="primary" disabled=move || instance().is_none() || revealed.get() on:click=hand_in>"Save my answer to hand in"</button>
                    <button on:click=|_| drop(window().print())>"Print"</button>
                </div>
            </section>
            {area}
        </div>
        {move || instance().map(|instance| sheet::view(&shared.get_value(), &instance, student.get(), name.get()))}
    }
}

/// Hints one at a time, and the solution last.
fn help(
    exercise: &Exercise,
    instance: &Instance,
    given: RwSignal<usize>,
    revealed: RwSignal<bool>,
) -> impl IntoView + use<> {
    let hints = if exercise.hints { instance.hints() } else { Vec::new() };
    let (count, solution) = (hints.len(), exercise.solution);
    view! {
        <div class="stack">
            <ol class="hints" aria-label="Hints" aria-live="polite">{move || hints.iter().take(given.get()).map(|hint| view! { <li>{hint.clone()}</li> }).collect_view()}</ol>
            <div class="row">
                <button hidden=move || given.get() == count on:click=move |_| given.update(|given| *given += 1)>{move || format!("Hint {} of {count}", given.get() + 1)}</button>
                <button hidden=move || !solution || given.get() < count on:click=move |_| revealed.set(!revealed.get())>
                    {move || if revealed.get() { "Back to my answer" } else { "Show the solution" }}
                </button>
            </div>
        </div>
    }
}

impl Attempt {
    /// The map, the mark with `panel` below it, and the spectrum.
    fn lay_out(self, scene: Scene, hint: Signal<String>, mark: Signal<Option<Mark>>, panel: AnyView) -> impl IntoView {
        let hint = move || {
            if self.revealed.get() {
                "One best answer. Any other that does as well gets full marks too.".to_owned()
            } else {
                hint.get()
            }
        };
        let headline = move || match mark.get() {
            _ if self.revealed.get() => ("status optimal", "The solution".to_owned()),
            None => ("status", "Marking…".to_owned()),
            Some(Mark { valid: false, .. }) => ("status", "Not valid yet".to_owned()),
            Some(Mark { score, .. }) => {
                (if score == 100 { "status optimal" } else { "status feasible" }, format!("{score} out of 100"))
            }
        };
        view! {
            <section class="centre" aria-label="Map"><MapView scene><p class="hint" aria-live="polite">{hint}</p></MapView></section>
            <section class="side end" aria-label="Your answer" tabindex="0" data-testid="mark" data-score=move || mark.get().map(|mark| mark.score)>
                <div class="stack" aria-live="polite">
                    <h2 class=move || headline().0>{move || headline().1}</h2>
                    <p>{move || mark.get().filter(|mark| mark.valid).map(|mark| mark.remark)}</p>
                </div>
                {panel}
            </section>
            <section class="dock" aria-label="Spectrum">
                <div class="pane spectrum">
                    <SpectrumGrid scenario=Signal::derive(move || scene.document.get().scenario) hierarchies=scene.hierarchies request=0.into() lit=scene.lit />
                    <div class="key"><span><i class="cell busy"></i>"Busy"</span><span><i class="cell series-0"></i>"These routes"</span><span><i class="cell clash"></i>"Both: a clash"</span></div>
                </div>
            </section>
        }
    }
}
