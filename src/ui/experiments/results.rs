//! Progress, findings, charts and tables.

use super::{Lab, lab::Progress};
use crate::draw::{Target, chart::Chart};
use crate::experiment::{Design, Finding, Report, Table, Verdict};
use crate::network::words::thousands;
use crate::ui::{browser, widgets::each, widgets::table};
use leptos::prelude::*;

pub fn view(lab: Lab) -> impl IntoView {
    let read = move |read: fn(&Progress) -> String| move || lab.progress.read().as_ref().map(read);
    let report =
        Memo::new(move |_| lab.progress.read().as_ref().map(|progress| Report::new(&progress.design, &progress.rows)));
    let stem = move || {
        read(|progress| format!("{}-seed-{}", progress.design.study.preset.code(), progress.design.study.seed))()
            .unwrap_or_default()
    };
    let csv = move |_| {
        browser::download(
            &(stem() + ".csv"),
            &read(|progress| Design::CSV_HEADER.to_owned() + &progress.design.csv_lines(&progress.rows))()
                .unwrap_or_default(),
        )
    };
    let finding = |Finding { claim, verdict, saving }| {
        let tone = match verdict {
            Verdict::Holds => "verdict holds",
            Verdict::NotShown => "verdict",
            Verdict::Reversed => "verdict reversed",
        };
        view! { <li><span class=tone>{verdict.words()}</span><span>{claim}" "<span class="soft">"(saving "{format!("{saving:#}")}")"</span></span></li> }
    };
    let figure = move |index: usize| {
        let chart = Memo::new(move |_| report.read().as_ref()?.charts.get(index).cloned());
        let save = move |_| {
            chart.get().into_iter().for_each(|chart: Chart| {
                browser::download(
                    &format!("{}-{}.svg", stem(), browser::file_stem(&chart.title)),
                    &chart.picture(Target::File),
                )
            })
        };
        view! {
            <figure>
                <div inner_html=move || chart.get().map(|chart| chart.picture(Target::Page)).unwrap_or_default()></div>
                <button class="plain" aria-label=move || chart.get().map(|chart| format!("SVG of {}", chart.title)) on:click=save>"SVG"</button>
            </figure>
        }
    };
    let numbers = |Table { title, note, header, rows }| view! { <h3>{title}</h3><p class="soft">{note}</p>{table(title.to_owned(), header, rows)} };
    view! {
        <div class="heading" data-testid="study" data-state=read(|progress| state(progress).to_lowercase()) data-seconds=read(|progress| progress.seconds.to_string())>
            <div class="spread"><h2>{read(|progress| progress.design.study.preset.title().to_owned())}</h2><button on:click=csv>"Download the rows (CSV)"</button></div>
            <p class="soft">{read(|progress| progress.design.description())}</p>
            <progress aria-label="Jobs done" max=read(|progress| progress.design.jobs().to_string()) value=read(|progress| progress.jobs_done.to_string())></progress>
            <p>
                <strong role="status">{read(|progress| state(progress).to_owned())}</strong>
                {read(|progress| format!(": {} of {} jobs in {:.1} s. ", thousands(progress.jobs_done as f64), thousands(progress.design.jobs() as f64), progress.seconds))}
                {move || report.get().map(|report| report.tally)}
            </p>
        </div>
        <h3>"Findings"</h3>
        <p class="soft">{Report::VERDICTS}</p>
        <ul class="findings" data-testid="findings">{move || report.get().map(|report| report.findings.into_iter().map(finding).collect_view())}</ul>
        <div class="charts">{each(move || 0..report.read().as_ref().map_or(0, |report| report.charts.len()), figure)}</div>
        {move || report.get().map(|report| report.tables.map(numbers))}
    }
}

fn state(progress: &Progress) -> &'static str {
    match progress.running {
        true => "Running",
        false if progress.jobs_done == progress.design.jobs() => "Done",
        false => "Cancelled",
    }
}
