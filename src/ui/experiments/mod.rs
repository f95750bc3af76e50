//! The Experiments view.

mod form;
mod lab;
mod results;
mod rows;

pub use lab::Lab;

use super::bench::Bench;
use leptos::prelude::*;

#[component]
pub fn Experiments(lab: Lab, bench: Bench) -> impl IntoView {
    let started = Memo::new(move |_| lab.progress.read().is_some());
    let content = move || {
        match started.get() {
        true => (results::view(lab), rows::view(lab, bench)).into_any(),
        false => view! {
            <div class="welcome stack">
                <h2>"Rerun the paper's evaluation"</h2>
                <p>"Section 6 of the paper took hours on CPLEX. Choose one of its tables and press Run: every request is solved here, in your browser, under all four models."</p>
                <p>"You get our means beside the printed ones, with 95% confidence intervals, and a verdict on each of the paper's claims. The paper gives neither its seeds nor its link lengths, so the digits will differ."</p>
            </div>
        }
        .into_any(),
    }
    };
    view! {
        <div class="experiments">
            <section class="side start" aria-label="Settings">{form::view(lab, bench)}</section>
            <section class="page" aria-label="Results" tabindex="0">{content}</section>
        </div>
    }
}
