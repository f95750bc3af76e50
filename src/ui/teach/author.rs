//! Turning the workbench's scenario into an exercise.

use super::Desk;
use crate::formats::{link, scenario::Embedded};
use crate::lesson::{Exercise, Point, Task};
use crate::network::{Node, Role, Scenario};
use crate::ui::channel::Channel;
use crate::ui::widgets::{Field, checkbox, pick, sentence};
use crate::ui::{bench::Bench, browser, workbench::request_summary};
use crate::worker::jobs::Pose;
use leptos::{prelude::*, task::spawn_local};

/// The exercise as it stands. No plan goes into it.
pub fn written(desk: Desk, bench: Bench) -> Memo<Exercise> {
    Memo::new(move |_| {
        let (mut exercise, scenario) = (desk.form.get(), Scenario::clone(&bench.seen.get()));
        exercise.locked.retain(|id| exercise.task != Task::Route && scenario.node(id).is_some());
        if exercise.title.is_empty() {
            exercise.title.clone_from(&scenario.name);
        }
        (exercise.scenario, exercise.model) = (Embedded(scenario), bench.model.get());
        exercise.sealed()
    })
}

pub fn view(desk: Desk, bench: Bench, written: Memo<Exercise>) -> impl IntoView {
    let form = desk.form;
    let role = Memo::new(move |_| if let Task::Place { role, .. } = form.read().task { Some(role) } else { None });
    let tasks = vec![
        (None, "Beat the solver: draw the routes"),
        (Some(Role::Mc), "Design: place splitters"),
        (Some(Role::Dc), "Design: place data centres"),
    ];
    let set_task = move |role: Option<Role>| {
        form.write().task = role.map_or(Task::Route, |role| Task::Place {
            role,
            count: if role == Role::Mc { 2 } else { 1 },
            target: None,
        })
    };
    let points = vec![
        (None, "The same for all, as on the map"),
        (Some(Point::Solvable), "Each student's own"),
        (Some(Point::HierarchyBeatsTree), "Their own, where a hierarchy beats a tree"),
        (Some(Point::ServersBeatOne), "Their own, where several servers beat one"),
    ];
    view! {
        <h2>"Set an exercise"</h2>
        <p class="soft">{request_summary(bench)}" Model: "{move || bench.model.get().label()}". "<a href="#workbench">"Change these on the Workbench"</a>"."</p>
        {Field::text("Title", move || written.get().title, move |title| {
            form.write().title = title.trim().to_owned();
            Ok(())
        }).view()}
        <div class="field">
            <label for="statement">"Statement"</label>
            <textarea id="statement" rows="3" prop:value=form.get_untracked().statement on:input=move |event| form.write().statement = event_target_value(&event)></textarea>
        </div>
        <div class="pairs">
            {pick("Task", tasks, move || role.get(), set_task)}
            {pick("Instance", points, move || form.read().vary, move |point| form.write().vary = point)}
        </div>
        {move || role.get().map(|_| placement(form, bench))}
        <div class="row wide">
            {checkbox("Offer hints", move || form.read().hints, move |on| form.write().hints = on)}
            {checkbox("Offer the solution", move || form.read().solution, move |on| form.write().solution = on)}
        </div>
        {hand_out(desk, written)}
        <p class="soft">"Students cannot change the network, the request or the model. The link holds no solution, but every student has the solver: a static site cannot keep one secret."</p>
    }
}

fn placement(form: RwSignal<Exercise>, bench: Bench) -> impl IntoView {
    let numbers =
        move || if let Task::Place { count, target, .. } = form.read().task { (count, target) } else { (1, None) };
    let set = move |(new_count, new_target)| {
        if let Task::Place { count, target, .. } = &mut form.write().task {
            (*count, *target) = (new_count, new_target);
        }
    };
    let count = Field::whole(
        "How many to place",
        move || Some(numbers().0 as u32),
        move |count| {
            (1..=8)
                .contains(&count)
                .then(|| set((count as usize, numbers().1)))
                .ok_or_else(|| "must be between 1 and 8".to_owned())
        },
    );
    let target = Field::text(
        "Target highest slot (empty: the best possible)",
        move || numbers().1.map(|slot| slot.to_string()).unwrap_or_default(),
        move |text| {
            let slot = Some(text.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose();
            slot.map(|slot| set((numbers().0, slot))).map_err(|_| "must be a whole number, or empty".to_owned())
        },
    );
    let lock = move |node: &Node| {
        let id = StoredValue::new(node.id.clone());
        let locked = move || form.read().locked.contains(&id.get_value());
        let toggle = move |_| {
            if locked() {
                form.write().locked.retain(|other| *other != id.get_value())
            } else {
                form.write().locked.push(id.get_value())
            }
        };
        view! { <li><button class="chip" aria-pressed=move || locked().to_string() on:click=toggle>{node.label().to_owned()}</button></li> }
    };
    view! {
        <div class="pairs">{count.view()}{target.view()}</div>
        <div class="field">
            <span class="label">"Lock nodes against being chosen"</span>
            <ul class="chips many">{move || bench.scenario().nodes.iter().filter(|node| node.role != Role::Dc).map(lock).collect_view()}</ul>
        </div>
    }
}

/// The solver tries the exercise before it can be given out.
fn hand_out(desk: Desk, written: Memo<Exercise>) -> impl IntoView {
    let (channel, trial) = (Channel::new(desk.notices), RwSignal::new(None::<Result<u32, String>>));
    let id = Memo::new(move |_| written.read().id.clone());
    Effect::new(move || {
        // Reading it, and not merely tracking it, makes the memo follow its own sources.
        id.with(|_| trial.set(None));
        let exercise = written.get_untracked();
        if exercise.scenario.0.first_request().is_err() {
            channel.cancel();
            return trial.set(Some(Err("choose a data centre and destinations on the Workbench first".to_owned())));
        }
        channel.run_to_end(&Pose(exercise, String::new()), move |result| {
            trial.set(Some(result.map(|instance| instance.target)));
        });
    });
    let ready = move || matches!(trial.get(), Some(Ok(_)));
    let address = Memo::new(move |_| {
        link::pack(&written.get()).ok().filter(|_| ready()).map(|packed| browser::address_with(&format!("x={packed}")))
    });
    let copy = move |_| {
        let address = address.get().unwrap_or_default();
        desk.remember(written.get());
        spawn_local(async move {
            desk.notices.inform(if browser::copy(&address).await {
                "Link copied. Keep it: marking needs it, or the file."
            } else {
                "Copy the link from the box."
            })
        });
    };
    let save = move |_| {
        desk.remember(written.get());
        browser::download(
            &format!("{}.exercise.json", browser::file_stem(&written.read().title)),
            &written.read().to_json(),
        );
    };
    let verdict = move || match trial.get() {
        None => "Trying it on the solver…".to_owned(),
        Some(Err(cause)) => sentence(&cause),
        Some(Ok(_)) if written.read().vary.is_some() => {
            "It can be solved. Each student's instance is checked in the same way.".to_owned()
        }
        Some(Ok(target)) => format!("It can be solved, with a highest slot of {target}."),
    };
    view! {
        <p class="remark" class:error=move || matches!(trial.get(), Some(Err(_))) data-testid="trial" aria-live="polite">{verdict}</p>
        <div class="row">
            <button class="primary" disabled=move || address.read().is_none() on:click=copy>"Copy the link"</button>
            <button disabled=move || !ready() on:click=save>"Save the file"</button>
            <a class="button" href=address target="_blank" hidden=move || address.read().is_none()>"Try it as a student"</a>
        </div>
        <input type="text" readonly aria-label="Link to the exercise" hidden=move || address.read().is_none() prop:value=move || address.get().unwrap_or_default() />
    }
}
