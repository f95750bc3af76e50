//! The Save menu: the scenario, the map, the plan and the ILP as files.

use super::menu::Menu;
use crate::draw::map;
use crate::formats::export;
use crate::network::{Scenario, limits};
use crate::solver::ilp::Form;
use crate::ui::browser::download;
use crate::ui::state::{Channel, Globals, Notices, OpenDocument, Solving};
use crate::worker::jobs::{PlanFormat, WriteLp, WritePlans};
use leptos::{prelude::*, task::spawn_local};

#[derive(Clone, Copy)]
enum Export {
    Scenario,
    MapSvg,
    MapPng,
    PlanJson,
    PlanCsv,
    ExactLp,
    PrintedLp,
    GraphMl,
    NodeLink,
}

impl Export {
    fn label(self) -> &'static str {
        match self {
            Self::Scenario => "Scenario (JSON)",
            Self::MapSvg => "Map (SVG)",
            Self::MapPng => "Map (PNG)",
            Self::PlanJson => "Plan (JSON)",
            Self::PlanCsv => "Plan (CSV)",
            Self::ExactLp => "ILP, exact (LP)",
            Self::PrintedLp => "ILP as printed (LP)",
            Self::GraphMl => "Network (GraphML)",
            Self::NodeLink => "Network (node-link JSON)",
        }
    }

    fn file_ending(self) -> &'static str {
        match self {
            Self::Scenario => ".json",
            Self::MapSvg => ".svg",
            Self::MapPng => ".png",
            Self::PlanJson => ".plan.json",
            Self::PlanCsv => ".plan.csv",
            Self::ExactLp | Self::PrintedLp => ".lp",
            Self::GraphMl => ".graphml",
            Self::NodeLink => ".node-link.json",
        }
    }

    fn needs_solution(self) -> bool {
        matches!(self, Self::PlanJson | Self::PlanCsv | Self::ExactLp | Self::PrintedLp)
    }
}

#[component]
pub fn SaveMenu(document: OpenDocument, solving: Solving) -> impl IntoView {
    let globals = Globals::get();
    let exporter = Exporter { document, solving, globals, writer: Channel::new(globals.notices) };
    let item = move |export: Export| {
        let is_unavailable = move || export.needs_solution() && solving.settled().is_none();
        view! {
            <button class="plain" disabled=is_unavailable on:click=move |_| exporter.save(export)>
                {export.label()}
            </button>
        }
    };
    view! {
        <Menu title="Save">
            {item(Export::Scenario)} <hr /> {[Export::MapSvg, Export::MapPng].map(item)} <hr />
            {[Export::PlanJson, Export::PlanCsv, Export::ExactLp, Export::PrintedLp].map(item)}
            <hr /> {[Export::GraphMl, Export::NodeLink].map(item)}
        </Menu>
    }
}

pub fn save_scenario(scenario: &Scenario, notices: Notices) {
    let name = download::file_stem(&scenario.name) + Export::Scenario.file_ending();
    save_checkable(&name, &scenario.to_json(), notices);
}

/// Saves a file that eoncast is meant to read again, and says so if it will not.
fn save_checkable(name: &str, text: &str, notices: Notices) {
    download::text(name, text);
    if let Err(cause) = limits::check_file_size(text.len() as u64)
        && name.ends_with(".json")
    {
        notices.warn(format!("{name} was saved, but eoncast will not read it: {cause}. Release some requests."));
    }
}

#[derive(Clone, Copy)]
struct Exporter {
    document: OpenDocument,
    solving: Solving,
    globals: Globals,
    writer: Channel,
}

impl Exporter {
    fn save(self, export: Export) {
        let scenario = self.document.scenario();
        let name = download::file_stem(&scenario.name) + export.file_ending();
        match (export, self.solving.settled()) {
            (Export::Scenario, _) => save_scenario(&scenario, self.globals.notices),
            (Export::GraphMl, _) => download::text(&name, &export::graphml(&scenario)),
            (Export::NodeLink, _) => download::text(&name, &export::node_link(&scenario)),
            (Export::MapSvg, _) => {
                let svg = self.map_figure().svg;
                download::text(&name, &svg);
            }
            (Export::MapPng, _) => self.save_png(name),
            (Export::ExactLp, _) => self.save_lp(name, Form::Exact),
            (Export::PrintedLp, _) => self.save_lp(name, Form::Printed),
            (Export::PlanJson, _) => self.save_plans(name, PlanFormat::Json),
            (Export::PlanCsv, _) => self.save_plans(name, PlanFormat::Csv),
        }
    }

    /// The map as SVG text, and its size. It has routes only if they belong to the present input.
    fn map_figure(self) -> map::Figure {
        let document = self.document.present.get();
        let land = self.globals.land.get();
        let destinations = self.document.destinations();
        let routes = self.solving.settled().map(|solution| solution.plan.hierarchies.clone());
        map::figure(&document.scenario, &document.positions, &land, &destinations, &routes.unwrap_or_default())
    }

    fn save_png(self, name: String) {
        let map::Figure { svg, size } = self.map_figure();
        let notices = self.globals.notices;
        spawn_local(async move {
            if download::png(&name, &svg, size).await.is_err() {
                notices.warn("This browser could not make the PNG. The SVG holds the same picture.");
            }
        });
    }

    /// Every allocated request's plan is in it too, so that `eoncast check` meets the same spectrum.
    fn save_plans(self, name: String, format: PlanFormat) {
        let document = self.document.present.get();
        let job = WritePlans {
            scenario: Scenario::clone(&document.scenario),
            served: document.served,
            shown: self.solving.settled().map(|solution| solution.plan.clone()),
            format,
        };
        self.writer.run_to_end(&job, move |result| match result {
            Ok(text) => save_checkable(&name, &text, self.globals.notices),
            Err(cause) => self.globals.notices.fail("The plans could not be written.", cause),
        });
    }

    fn save_lp(self, name: String, form: Form) {
        let scenario = Scenario::clone(&self.document.seen_by_request.get());
        let job = WriteLp { scenario, model: self.solving.model.get(), form };
        self.writer.run_to_end(&job, move |result| match result {
            Ok(text) => download::text(&name, &text),
            Err(cause) => self.globals.notices.fail("The LP file could not be written.", cause),
        });
    }
}
