//! Nodes and links as tables, which offer all that the map does.

use crate::editor::Edit;
use crate::network::{KmSource, Link, Position, Role};
use crate::ui::bench::Bench;
use crate::ui::widgets::{Field, Pager, icon_button, icons, select, sentence};
use leptos::prelude::*;

const PAGE: usize = 40;

pub fn name_field(bench: Bench, id: &str, label: Signal<String>) -> Field {
    let id = StoredValue::new(id.to_owned());
    let rename = move |name| bench.try_edit(vec![Edit::RenameNode { id: id.get_value(), name }]);
    Field::text(label, move || bench.scenario().label(&id.get_value()).to_owned(), rename)
}

pub fn role_choice(bench: Bench, id: &str, label: Signal<String>, bare: bool) -> impl IntoView + use<> {
    let id = StoredValue::new(id.to_owned());
    let names = || Role::ALL.map(|role| sentence(role.noun()).replace('.', "")).into();
    let chosen = move || bench.scenario().node(&id.get_value()).map(|node| node.role as usize);
    select(label, bare, names, chosen, move |index| {
        bench.edit(Edit::SetRole { id: id.get_value(), role: Role::ALL[index % 3] })
    })
}

/// Reads and changes the link between two nodes.
#[derive(Clone, Copy)]
struct LinkHandle(Bench, StoredValue<(String, String)>);

impl LinkHandle {
    fn new(bench: Bench, (a, b): (&str, &str)) -> Self {
        Self(bench, StoredValue::new((a.to_owned(), b.to_owned())))
    }

    fn read<T>(self, read: impl FnOnce(&Link) -> T) -> Option<T> {
        let (a, b) = self.1.get_value();
        self.0.scenario().links.iter().find(|link| link.joins(&a, &b)).map(read)
    }

    fn set_length(self, km: Option<f64>) -> Result<(), String> {
        let (a, b) = self.1.get_value();
        self.0.try_edit(vec![Edit::SetLength { a, b, km }])
    }
}

pub fn length_field(bench: Bench, ends: (&str, &str), label: Signal<String>) -> Field {
    let link = LinkHandle::new(bench, ends);
    Field::number(label, move || link.read(|link| link.km), move |km| link.set_length(Some(km))).unit("km")
}

/// Where the length comes from, with a way back to geography.
pub fn length_source(bench: Bench, ends: (&str, &str)) -> impl IntoView + use<> {
    let link = LinkHandle::new(bench, ends);
    let source = move || link.read(|link| link.km_source);
    view! {
        <span class="row">
            <span class="soft" class:error=move || source() == Some(KmSource::Assumed)>{move || source().map(|source| ["Given", "Follows the map", "Assumed"][source as usize])}</span>
            <button class="plain" hidden=move || source() == Some(KmSource::Geography) on:click=move |_| drop(link.set_length(None))>"Measure on the map"</button>
        </span>
    }
}

fn coordinates(position: Position) -> [f64; 2] {
    match position {
        Position::Geo { lon, lat } => [lon, lat],
        Position::Plane { x, y } => [x, y],
    }
}

fn with_coordinates(like: Position, [first, second]: [f64; 2]) -> Position {
    match like {
        Position::Geo { .. } => Position::Geo { lon: first, lat: second },
        Position::Plane { .. } => Position::Plane { x: first, y: second },
    }
}

#[component]
pub fn Nodes(bench: Bench) -> impl IntoView {
    let pager = Pager::new(PAGE, move || bench.scenario().nodes.len());
    let ids = move || {
        bench
            .scenario()
            .nodes
            .get(pager.range())
            .unwrap_or_default()
            .iter()
            .map(|node| node.id.clone())
            .collect::<Vec<_>>()
    };
    let axes = move || {
        if matches!(bench.document.read().positions.first(), Some(Position::Plane { .. })) {
            ["x (km)", "y (km)"]
        } else {
            ["Longitude", "Latitude"]
        }
    };
    let row = move |own: String| {
        let id = StoredValue::new(own.clone());
        let about = move |what: &'static str| {
            Signal::derive(move || format!("{what} {}", bench.scenario().label(&id.get_value())))
        };
        let position = move || {
            bench.document.with(|document| {
                document
                    .positions
                    .get(document.scenario.nodes.iter().position(|node| node.id == id.get_value())?)
                    .copied()
            })
        };
        let axis = move |axis: usize| {
            let set = move |value| {
                let Some(old) = position() else { return Ok(()) };
                let mut pair = coordinates(old);
                pair[axis] = value;
                bench.try_edit(vec![Edit::MoveNode { id: id.get_value(), position: with_coordinates(old, pair) }])
            };
            let shown = move || position().map(|position| (coordinates(position)[axis] * 1e4).round() / 1e4);
            view! { <td>{Field::number(about(["East-west position of", "North-south position of"][axis]), shown, set).bare().view()}</td> }
        };
        let sends = move || bench.scenario().node(&id.get_value()).is_some_and(|node| node.role == Role::Dc);
        view! {
            <tr>
                <td>{name_field(bench, &own, about("Name of")).bare().view()}</td>
                <td>{role_choice(bench, &own, about("Role of"), true)}</td>
                <td>
                    <input type="checkbox" aria-label=about("Deliver to") disabled=sends prop:checked=move || bench.destinations().contains(&id.get_value())
                        on:change=move |_| bench.edit(Edit::ToggleDestination { request: bench.request.get(), id: id.get_value() }) />
                </td>
                {[0, 1].map(axis)}
                <td>{icon_button(about("Delete"), icons::ERASE, || true, move || bench.edit(Edit::DeleteNode(id.get_value())))}</td>
            </tr>
        }
    };
    let add = move |_| {
        let beside = bench.document.read().positions.last().map(|&last| {
            let ([east, north], step) =
                (coordinates(last), if matches!(last, Position::Geo { .. }) { 1.5 } else { 120.0 });
            with_coordinates(last, [east - step * east.signum(), north])
        });
        bench.edit(Edit::AddNode(beside.unwrap_or(Position::Geo { lon: 15.0, lat: 50.0 })));
        pager.show(bench.scenario().nodes.len().saturating_sub(1));
    };
    view! {
        <div class="scroll">
            <div class="spread bar"><button on:click=add>"Add a node"</button>{pager.view()}</div>
            <table class="editable" aria-label="Nodes">
                <thead><tr><th>"Name"</th><th>"Role"</th><th>"Destination"</th><th>{move || axes()[0]}</th><th>{move || axes()[1]}</th><td></td></tr></thead>
                <tbody><For each=ids key=Clone::clone children=row /></tbody>
            </table>
        </div>
    }
}

#[component]
pub fn Links(bench: Bench) -> impl IntoView {
    let pager = Pager::new(PAGE, move || bench.scenario().links.len());
    let pairs = move || {
        bench
            .scenario()
            .links
            .get(pager.range())
            .unwrap_or_default()
            .iter()
            .map(|link| (link.a.clone(), link.b.clone()))
            .collect::<Vec<_>>()
    };
    let row = move |(a, b): (String, String)| {
        let ends = StoredValue::new((a.clone(), b.clone()));
        let name =
            move || ends.with_value(|(a, b)| format!("{} – {}", bench.scenario().label(a), bench.scenario().label(b)));
        let about = move |what: &'static str| Signal::derive(move || format!("{what} {}", name()));
        let delete = move || bench.edit(ends.with_value(|(a, b)| Edit::DeleteLink { a: a.clone(), b: b.clone() }));
        view! {
            <tr>
                <th scope="row">{name}</th>
                <td>{length_field(bench, (&a, &b), about("Length of")).bare().view()}</td>
                <td>{length_source(bench, (&a, &b))}</td>
                <td>{icon_button(about("Delete"), icons::ERASE, || true, delete)}</td>
            </tr>
        }
    };
    let chosen = [RwSignal::new(0), RwSignal::new(1)];
    let end = move |which: usize| {
        let names = move || bench.scenario().nodes.iter().map(|node| node.label().to_owned()).collect();
        select(
            ["One end", "The other end"][which],
            true,
            names,
            move || Some(chosen[which].get()),
            move |index| chosen[which].set(index),
        )
    };
    let add = move |_| {
        if let [Some(a), Some(b)] =
            chosen.map(|index| bench.scenario().nodes.get(index.get()).map(|node| node.id.clone()))
        {
            bench.edit(Edit::AddLink { a, b });
            pager.show(bench.scenario().links.len().saturating_sub(1));
        }
    };
    view! {
        <div class="scroll">
            <div class="spread bar">
                <span class="row">{end(0)}{end(1)}<button disabled=move || bench.scenario().nodes.get(1).is_none() on:click=add>"Add a link"</button></span>
                {pager.view()}
            </div>
            <table class="editable" aria-label="Links">
                <thead><tr><th>"Link"</th><th>"Length"</th><th>"Source of the length"</th><td></td></tr></thead>
                <tbody><For each=pairs key=Clone::clone children=row /></tbody>
            </table>
        </div>
    }
}
