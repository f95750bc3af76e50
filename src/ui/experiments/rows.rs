//! Every row of a study. Each opens its instance on the map.

use super::Lab;
use crate::editor::Document;
use crate::experiment::{Design, Metric, Row};
use crate::plan::Status;
use crate::ui::channel::Channel;
use crate::ui::widgets::{Pager, checkbox};
use crate::ui::{bench::Bench, browser};
use crate::worker::jobs::Replay;
use leptos::{prelude::*, task::spawn_local};
use std::sync::Arc;

pub fn view(lab: Lab, bench: Bench) -> impl IntoView {
    let (troubled_only, channel) = (RwSignal::new(false), Channel::new(lab.notices));
    let listed = move |row: &&Row| !troubled_only.get() || row.status == Status::Blocked || !row.is_proven();
    let pager = Pager::new(20, move || {
        lab.progress.read().as_ref().map_or(0, |progress| progress.rows.iter().filter(listed).count())
    });
    let page = Memo::new(move |_| {
        let (progress, range) = (lab.progress.get()?, pager.range());
        Some((
            progress.design,
            progress.rows.iter().filter(listed).skip(range.start).take(range.len()).copied().collect::<Vec<Row>>(),
        ))
    });
    let open = move |design: Arc<Design>, row: Row| {
        spawn_local(async move {
            match channel.ask(&Replay(design.study.clone(), row), Vec::new()).await {
                Some(Ok(scenario)) => untrack(|| {
                    bench.open(Document::new(scenario.0), 0, row.model);
                    bench.options.update(|options| {
                        (options.method, options.polish) = (design.settings[row.setting].method, true)
                    });
                    browser::go_to("workbench");
                }),
                Some(Err(cause)) => lab.notices.fail("The row could not be opened.", &cause),
                None => {}
            }
        });
    };
    let line = move |design: Arc<Design>, row: Row| {
        let (name, setting) = (
            format!("Run {}, request {}", row.run + 1, design.request_number(&row)),
            design.settings[row.setting].label.clone(),
        );
        let status =
            if row.status == Status::Optimal && !row.polished { "optimal, not polished" } else { row.status.code() };
        let figures = row.figures.map(|figures| figures.map(|figure| figure.to_string())).unwrap_or_default();
        let cells = [setting, row.model.label().to_owned(), status.to_owned()]
            .into_iter()
            .chain(figures)
            .chain([format!("{:.1}", row.solve_ms)]);
        view! {
            <tr on:click=move |_| open(design.clone(), row)>
                <th scope="row"><button class="term">{name}</button></th>
                {cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}
            </tr>
        }
    };
    let header = ["Instance", "Setting", "Model", "Status"].into_iter().chain(Metric::PAPER.map(Metric::title));
    view! {
        <h3>"Rows"</h3>
        <div class="spread">
            <span class="row wide"><span class="soft">"Click a row to open it on the map."</span>{checkbox("Only blocked and unproven", move || troubled_only.get(), move |on| troubled_only.set(on))}</span>
            {pager.view()}
        </div>
        <div class="scroll">
            <table class="rows" aria-label="Rows" data-testid="rows">
                <thead><tr>{header.map(|name| view! { <th scope="col">{name}</th> }).collect_view()}</tr></thead>
                <tbody>{move || page.get().map(|(design, rows)| rows.into_iter().map(|row| line(design.clone(), row)).collect_view())}</tbody>
            </table>
        </div>
    }
}
