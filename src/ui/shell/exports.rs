//! The Save menu and share links.

use super::Notices;
use crate::draw::{Point, map};
use crate::formats::{export, link, plans, scenario::Embedded};
use crate::network::Scenario;
use crate::solver::ilp::Form;
use crate::ui::channel::Channel;
use crate::ui::{app::App, bench::Bench, browser};
use crate::worker::jobs::WriteLp;
use leptos::{prelude::*, task::spawn_local};
use serde::Serialize;

/// Puts `document` into the address under `name`, and copies the address.
pub fn share(name: &str, document: &impl Serialize, notices: Notices) {
    match link::pack(document) {
        Ok(packed) => {
            let fragment = format!("{name}={packed}");
            browser::replace_fragment(&fragment);
            spawn_local(async move {
                let copied = browser::copy(&browser::address_with(&fragment)).await;
                notices.inform(if copied {
                    "Link copied. Everything is in the link itself."
                } else {
                    "The link is in the address bar. Copy it from there."
                });
            });
        }
        Err(error) => notices.fail("No link was made.", &error.to_string()),
    }
}

#[component]
pub fn SaveItems(bench: Bench) -> impl IntoView {
    let (app, writer) = (App::get(), Channel::new(bench.notices));
    let name = move |ending: &str| browser::file_stem(&bench.scenario().name) + ending;
    let figure = move || -> (String, Point) {
        let (document, routes) = (bench.document.get(), bench.settled().map(|answer| answer.plan.hierarchies.clone()));
        map::figure(
            &document.scenario,
            &document.positions,
            &app.land.get(),
            &bench.destinations(),
            &routes.unwrap_or_default(),
        )
    };
    let png = move || {
        let ((svg, size), name) = (figure(), name(".png"));
        spawn_local(async move {
            if browser::download_png(&name, &svg, size).await.is_err() {
                bench.notices.warn("This browser could not make the PNG. The SVG holds the same picture.");
            }
        });
    };
    let lp = move |form| {
        let (job, name) = (WriteLp(Embedded(Scenario::clone(&bench.seen.get())), bench.model.get(), form), name(".lp"));
        spawn_local(async move {
            match writer.ask(&job, Vec::new()).await {
                Some(Ok(text)) => browser::download(&name, &text),
                Some(Err(cause)) => bench.notices.fail("The LP file could not be written.", &cause),
                None => {}
            }
        });
    };
    let plan = move |csv: bool| {
        let Some(answer) = bench.settled() else { return };
        match csv {
            true => browser::download(&name(".plan.csv"), &plans::write_csv(&answer.seen, &answer.plan)),
            false => browser::download(&name(".plan.json"), &plans::write(std::slice::from_ref(&answer.plan))),
        }
    };
    let item = move |label: &'static str, needs_answer: bool, act: Box<dyn Fn()>| {
        view! { <button class="plain" disabled=move || needs_answer && bench.settled().is_none() on:click=move |_| act()>{label}</button> }
    };
    let network = move |ending: &'static str, write: fn(&Scenario) -> String| {
        Box::new(move || browser::download(&name(ending), &write(&bench.scenario())))
    };
    view! {
        {item("Scenario (JSON)", false, network(".json", Scenario::to_json))}
        <hr />
        {item("Map (SVG)", false, Box::new(move || browser::download(&name(".svg"), &figure().0)))}
        {item("Map (PNG)", false, Box::new(png))}
        <hr />
        {item("Plan (JSON)", true, Box::new(move || plan(false)))}
        {item("Plan (CSV)", true, Box::new(move || plan(true)))}
        {item("ILP, exact (LP)", true, Box::new(move || lp(Form::Exact)))}
        {item("ILP as printed (LP)", true, Box::new(move || lp(Form::Printed)))}
        <hr />
        {item("Network (GraphML)", false, network(".graphml", export::graphml))}
        {item("Network (node-link JSON)", false, network(".node-link.json", export::node_link))}
    }
}
