//! A piece of a view whose code is not in the first download.

use super::text::sentence;
use crate::ui::browser::on_demand::NotLoaded;
use crate::worker::NOT_LOADED;
use leptos::{prelude::*, task::spawn_local};

/// Shows nothing until `fetch`, which `on_demand!` has defined, gives the function that builds the piece from `input`.
pub fn when_fetched<Input, Fetch>(fetch: fn() -> Fetch, input: Input) -> AnyView
where
    Input: Copy + Send + Sync + 'static,
    Fetch: Future<Output = Result<fn(Input) -> AnyView, NotLoaded>> + 'static,
{
    let outcome = RwSignal::new(None);
    let begin = move || {
        spawn_local(async move {
            outcome.try_set(Some(fetch().await));
        });
    };
    begin();
    let content = move || match outcome.get() {
        None => ().into_any(),
        Some(Ok(build)) => untrack(|| build(input)),
        Some(Err(NotLoaded)) => failure(Box::new(begin)),
    };
    content.into_any()
}

fn failure(try_again: Box<dyn Fn()>) -> AnyView {
    let message = view! {
        <p class="remark" role="alert">
            {sentence(NOT_LOADED)}
            " "
            <button on:click=move |_| try_again()>"Try again"</button>
        </p>
    };
    message.into_any()
}
