//! The bar at the top.

use super::Files;
use super::exports::{SaveItems, share};
use super::preferences::Theme;
use super::route::{Page, TABS};
use crate::editor::History;
use crate::ui::widgets::{checkbox, icon, icon_button, icons, pick};
use crate::ui::{app::App, bench::Bench, browser};
use leptos::{ev, html::Details, prelude::*};
use wasm_bindgen::JsCast;

#[component]
pub fn Header(bench: Bench, files: Files, page: Memo<Page>) -> impl IntoView {
    let preferences = App::get().preferences;
    let tab = move |(fragment, title, own): (&str, &'static str, Page)| {
        view! { <a href=format!("#{fragment}") aria-current=move || (page.get().tab() == own).then_some("page")>{title}</a> }
    };
    Effect::new(move || {
        let title = TABS.into_iter().find(|tab| tab.2 == page.get().tab()).map_or("", |tab| tab.1);
        document().set_title(&format!("eoncast · {title}"));
    });
    let elsewhere = move || !page.get().shows_bench();
    let full_page = move |event: ev::MouseEvent| {
        let location = window().location();
        let address = location.pathname().unwrap_or_default() + &location.hash().unwrap_or_default();
        event_target::<web_sys::HtmlAnchorElement>(&event).set_href(&address);
    };
    let themes = vec![(Theme::System, "As the system"), (Theme::Light, "Light"), (Theme::Dark, "Dark")];
    view! {
        <header class="top">
            <h1><img src=browser::asset("icon.svg") alt="" />"eoncast"</h1>
            <nav aria-label="Views">{TABS.map(tab)}</nav>
            <div class="actions">
                <span class="row" hidden=elsewhere>
                    {icon_button("Undo", icons::UNDO, move || bench.history.read().can_undo(), move || bench.history.update(History::undo))}
                    {icon_button("Redo", icons::REDO, move || bench.history.read().can_redo(), move || bench.history.update(History::redo))}
                </span>
                <label class="button plain" title="A scenario, a network in any common format, or an exercise. You can also drop or paste it.">
                    "Open"
                    <input type="file" class="unseen" data-testid="open-file" multiple on:change=move |event| files.open(browser::take_files(&event)) />
                </label>
                <span class="row" hidden=elsewhere>
                    <Menu title="Save"><SaveItems bench /></Menu>
                    <button class="plain" data-testid="share" on:click=move |_| share("s", &bench.snapshot(), bench.notices)>"Share"</button>
                </span>
                <Menu title="Display">
                    {checkbox("Projector mode", move || preferences.projector.get(), move |on| preferences.projector.set(on))}
                    {pick("Colours", themes, move || preferences.theme.get(), move |theme| preferences.theme.set(theme))}
                    <a href=browser::asset("credits.txt") target="_blank">"Credits and licences"</a>
                </Menu>
                <a class="full-page" href="./" target="_blank" on:click=full_page>"Full page"</a>
            </div>
        </header>
    }
}

/// Closes on Escape, on a click elsewhere, and when one of its buttons is used.
#[component]
fn Menu(title: &'static str, children: Children) -> impl IntoView {
    let menu = NodeRef::<Details>::new();
    let close = move || menu.get_untracked().into_iter().for_each(|menu| drop(menu.remove_attribute("open")));
    window_event_listener(ev::click, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let inside = menu
            .get_untracked()
            .zip(target)
            .is_some_and(|(menu, target)| menu.contains(Some(&target)) && target.tag_name() != "BUTTON");
        if !inside {
            close();
        }
    });
    view! {
        <details class="menu" node_ref=menu on:keydown=move |event| if event.key() == "Escape" { close() }>
            <summary class="button plain">{title}{icon(icons::DOWN)}</summary>
            <div class="sheet">{children()}</div>
        </details>
    }
}
