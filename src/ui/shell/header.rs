//! The bar at the top.

use super::menu::Menu;
use super::save_menu::SaveMenu;
use crate::ui::browser::{address, assets, files};
use crate::ui::state::{FileOpener, Globals, LinkKind, OpenDocument, Page, Preferences, Tab, Theme, Workspace, share};
use crate::ui::widgets::{Icon, checkbox, icon_button, pick};
use leptos::{ev, prelude::*};
use web_sys::HtmlAnchorElement;

#[component]
pub fn Header(workspace: Workspace, opener: FileOpener, page: Memo<Page>) -> impl IntoView {
    let Globals { notices, preferences, .. } = Globals::get();
    Effect::new(move || document().set_title(&format!("eoncast · {}", page.get().tab().title())));
    let is_elsewhere = move || !page.get().shows_own_work();
    let share_scenario = move |_| share(LinkKind::SharedScenario, &workspace.snapshot(), notices);
    view! {
        <header class="top">
            <h1>
                <img src=assets::address("icon.svg") alt="" />
                "eoncast"
            </h1>
            <nav aria-label="Views">{Tab::ALL.map(|tab| tab_link(tab, page))}</nav>
            <div class="actions">
                <span class="row" hidden=is_elsewhere>
                    <HistoryButtons document=workspace.document />
                </span>
                <OpenButton opener />
                <span class="row" hidden=is_elsewhere>
                    <SaveMenu document=workspace.document solving=workspace.solving />
                    <button class="plain" data-testid="share" on:click=share_scenario>
                        "Share"
                    </button>
                </span>
                <DisplayMenu preferences />
                <FullPageLink />
            </div>
        </header>
    }
}

fn tab_link(tab: Tab, page: Memo<Page>) -> impl IntoView {
    let current = move || (page.get().tab() == tab).then_some("page");
    view! {
        <a href=tab.href() aria-current=current>
            {tab.title()}
        </a>
    }
}

#[component]
fn HistoryButtons(document: OpenDocument) -> impl IntoView {
    view! {
        {icon_button("Undo", Icon::Undo, move || document.can_undo(), move || document.undo())}
        {icon_button("Redo", Icon::Redo, move || document.can_redo(), move || document.redo())}
    }
}

#[component]
fn OpenButton(opener: FileOpener) -> impl IntoView {
    let help = "A scenario, a network in any common format, or an exercise. You can also drop or paste it.";
    let open = move |event| opener.open(files::take_chosen(&event));
    view! {
        <label class="button plain" title=help>
            "Open"
            <input type="file" class="unseen" data-testid="open-file" multiple on:change=open />
        </label>
    }
}

#[component]
fn DisplayMenu(preferences: Preferences) -> impl IntoView {
    let Preferences { theme, projector, .. } = preferences;
    let themes = vec![(Theme::System, "As the system"), (Theme::Light, "Light"), (Theme::Dark, "Dark")];
    view! {
        <Menu title="Display">
            {checkbox("Projector mode", move || projector.get(), move |on| projector.set(on))}
            {pick("Colours", themes, move || theme.get(), move |chosen| theme.set(chosen))}
            <a href=assets::address("credits.txt") target="_blank">
                "Credits and licences"
            </a>
        </Menu>
    }
}

/// Only shown in embed mode, which it leaves by dropping the address's query.
#[component]
fn FullPageLink() -> impl IntoView {
    let point_at_this_view = |event: ev::MouseEvent| {
        event_target::<HtmlAnchorElement>(&event).set_href(&address::without_query());
    };
    view! {
        <a class="full-page" href="./" target="_blank" on:click=point_at_this_view>
            "Full page"
        </a>
    }
}
