//! The map with its tools.

use super::{player::Player, routes::BudgetCard, tables};
use crate::draw::{Colour, map::Part};
use crate::editor::{Action, Edit, Tool, advice};
use crate::network::Role;
use crate::ui::bench::{Bench, Phase};
use crate::ui::browser;
use crate::ui::map::{Gesture, MapView, Scene};
use crate::ui::widgets::{icon, icon_button, icons, symbol};
use leptos::prelude::*;

const NAME_FIELD: &str = "selected-name";

#[component]
pub fn Canvas(bench: Bench, tools: Vec<Tool>) -> impl IntoView {
    let editable = !tools.is_empty();
    let trouble =
        move || bench.settled().map(|answer| advice::trouble_spots(&answer.seen, &answer.plan)).unwrap_or_default();
    let (destinations, hierarchies) =
        (Memo::new(move |_| bench.destinations()), Memo::new(move |_| bench.hierarchies()));
    let scene = Scene {
        lit: bench.lit,
        step: bench.step.into(),
        marked: Memo::new(move |_| bench.selection.get().into_iter().chain(bench.spotlight.get()).collect()).into(),
        faulty: Memo::new(move |_| trouble()).into(),
        stale: Signal::derive(move || bench.phase.get() == Phase::Stale),
        tool: bench.tool.into(),
        on_gesture: Callback::new(move |gesture| {
            if editable {
                respond(bench, gesture)
            }
        }),
        ..Scene::new(bench.document.into(), destinations.into(), hierarchies.into())
    };
    let hint = move || match (bench.tool.get(), bench.selection.get()) {
        (Tool::Link, Some(Part::Node(id))) => {
            format!("Now click the node to link with {}.", bench.scenario().label(&id))
        }
        (tool, _) => tool.words().1.to_owned(),
    };
    view! {
        <section class="centre" aria-label="Map">
            <div class="toolbar" hidden=!editable>
                <div class="tools" role="group" aria-label="Tools">{tools.into_iter().map(|tool| tool_button(bench, tool)).collect_view()}</div>
            </div>
            <MapView scene>
                <p class="hint" hidden=move || !editable || bench.step.read().is_some()>{hint}</p>
                <Player bench />
                <BudgetCard bench />
                {move || bench.selection.get().filter(|_| bench.tool.get() != Tool::Link).map(|part| inspector(bench, part))}
            </MapView>
        </section>
    }
}

fn respond(bench: Bench, gesture: Gesture) {
    let only = |edit| Action { edit: Some(edit), selection: None };
    let Action { edit, selection } = match gesture {
        Gesture::Tap(hit, position) => {
            bench.tool.get().act(&bench.scenario(), bench.request.get(), bench.selection.get().as_ref(), hit, position)
        }
        Gesture::Move(id, position) => {
            Action { selection: bench.selection.get(), ..only(Edit::MoveNode { id, position }) }
        }
        Gesture::Connect(a, b) => only(Edit::AddLink { a, b }),
        Gesture::Add(position) => only(Edit::AddNode(position)),
        Gesture::Delete(part) => only(Edit::delete(part)),
        Gesture::Rename(part) => {
            bench.tool.set(Tool::Select);
            request_animation_frame(|| browser::focus(NAME_FIELD));
            Action { edit: None, selection: Some(part) }
        }
        Gesture::Escape => Action::default(),
    };
    if bench.selection.get() != selection {
        bench.selection.set(selection);
    }
    edit.into_iter().for_each(|edit| bench.edit(edit));
}

fn tool_button(bench: Bench, tool: Tool) -> impl IntoView {
    let picture = match tool {
        Tool::Destination => symbol(Role::Mi, Some(Colour::Ink)).into_any(),
        Tool::DataCentre => symbol(Role::Dc, None).into_any(),
        Tool::Splitter => symbol(Role::Mc, None).into_any(),
        Tool::Select => icon(icons::MOVE).into_any(),
        Tool::Node => icon(icons::NODE).into_any(),
        Tool::Link => icon(icons::LINK).into_any(),
        Tool::Erase => icon(icons::ERASE).into_any(),
    };
    let choose = move |_| {
        bench.tool.set(tool);
        bench.selection.set(None);
    };
    view! {
        <button class="plain" class:apart=tool == Tool::Select title=tool.words().1 aria-pressed=move || (bench.tool.get() == tool).to_string() on:click=choose>
            {picture}<span>{tool.words().0}</span>
        </button>
    }
}

/// The fields of the selected node or link.
fn inspector(bench: Bench, part: Part) -> impl IntoView {
    let (part, scenario) = (StoredValue::new(part), move || bench.scenario());
    let title = move || match part.get_value() {
        Part::Node(id) => scenario().node(&id).map(|node| node.label().to_owned()),
        Part::Link(a, b) => scenario()
            .links
            .iter()
            .any(|link| link.joins(&a, &b))
            .then(|| format!("{} – {}", scenario().label(&a), scenario().label(&b))),
    };
    let back_to_map = |event: web_sys::KeyboardEvent| {
        let refused = browser::attribute_at(&event, "aria-invalid").is_some_and(|invalid| invalid == "true");
        if event.key() == "Escape" || (event.key() == "Enter" && browser::is_typing(&event) && !refused) {
            browser::focus("map");
        }
    };
    let fields = match part.get_value() {
        Part::Node(id) => (
            tables::name_field(bench, &id, "Name".into()).id(NAME_FIELD).view(),
            tables::role_choice(bench, &id, "Role".into(), false),
        )
            .into_any(),
        Part::Link(a, b) => {
            (tables::length_field(bench, (&a, &b), "Length".into()).view(), tables::length_source(bench, (&a, &b)))
                .into_any()
        }
    };
    view! {
        <div class="card inspector" role="group" aria-label="Selection" hidden=move || title().is_none() on:keyup=back_to_map>
            <div class="spread"><strong>{title}</strong>{icon_button("Close", icons::CLOSE, || true, move || bench.selection.set(None))}</div>
            {fields}
            <button on:click=move |_| respond(bench, Gesture::Delete(part.get_value()))>"Delete"</button>
        </div>
    }
}
