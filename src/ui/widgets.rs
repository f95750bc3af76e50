//! Controls that several views use.

use crate::draw::{Colour, Point, Svg, Target, map};
use crate::network::{Role, words};
use leptos::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

pub fn unique_id() -> String {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    format!("id{}", NEXT.fetch_add(1, Ordering::Relaxed))
}

/// `text` with a capital letter and a full stop.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).chain(['.']).collect()
}

/// A text box that commits on Enter or on leaving, and explains a refusal right below.
pub struct Field {
    label: Signal<String>,
    value: Signal<String>,
    commit: Callback<String, Result<(), String>>,
    id: String,
    unit: &'static str,
    numeric: bool,
    bare: bool,
}

impl Field {
    pub fn text(
        label: impl Into<Signal<String>>,
        value: impl Fn() -> String + Send + Sync + 'static,
        commit: impl Fn(String) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        let value = Memo::new(move |_| value()).into();
        Self {
            label: label.into(),
            value,
            commit: Callback::new(commit),
            id: unique_id(),
            unit: "",
            numeric: false,
            bare: false,
        }
    }

    /// Takes a decimal point or a decimal comma.
    pub fn number(
        label: impl Into<Signal<String>>,
        value: impl Fn() -> Option<f64> + Send + Sync + 'static,
        commit: impl Fn(f64) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        let shown = move || value().map(|number| number.to_string()).unwrap_or_default();
        Self { numeric: true, ..Self::text(label, shown, move |text| commit(words::parse_number(&text)?)) }
    }

    pub fn whole(
        label: impl Into<Signal<String>>,
        value: impl Fn() -> Option<u32> + Send + Sync + 'static,
        commit: impl Fn(u32) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        Self::number(
            label,
            move || value().map(f64::from),
            move |number| match number {
                _ if number.fract() != 0.0 || number < 0.0 => {
                    Err("must be a whole number that is not negative".to_owned())
                }
                _ if number > u32::MAX.into() => Err(format!("must be at most {}", words::thousands(u32::MAX.into()))),
                _ => commit(number as u32),
            },
        )
    }

    pub fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub fn id(self, id: &str) -> Self {
        Self { id: id.to_owned(), ..self }
    }

    /// For a table's cell: the label is only for screen readers.
    pub fn bare(self) -> Self {
        Self { bare: true, ..self }
    }

    pub fn view(self) -> impl IntoView {
        let Self { label, value, commit, id, unit, numeric, bare } = self;
        let (error, error_id) = (RwSignal::new(None::<String>), format!("{id}-error"));
        Effect::watch(move || value.track(), move |(), _, _| error.set(None), false);
        let change = move |event: web_sys::Event| {
            let input: web_sys::HtmlInputElement = event_target(&event);
            let refusal = commit.run(input.value()).err();
            if let (None, Some(accepted)) = (&refusal, value.try_get_untracked()) {
                input.set_value(&accepted);
            }
            error.try_set(refusal);
        };
        let escape = move |event: web_sys::KeyboardEvent| {
            if event.key() == "Escape" {
                event_target::<web_sys::HtmlInputElement>(&event).set_value(&value.get_untracked());
                error.set(None);
            }
        };
        view! {
            <div class="field" class:numeric=numeric>
                <label for=id.clone() class:unseen=bare>{label}</label>
                <span class="box">
                    <input type="text" id=id inputmode=numeric.then_some("decimal") autocomplete="off" spellcheck="false"
                        prop:value=value on:change=change on:keydown=escape aria-describedby=error_id.clone()
                        aria-invalid=move || error.read().is_some().to_string() />
                    {(!unit.is_empty()).then(|| view! { <span class="unit">{unit}</span> })}
                </span>
                <p class="error" id=error_id aria-live="polite">{move || error.get().map(|message| sentence(&message))}</p>
            </div>
        }
    }
}

/// A drop-down list that reports the position of the choice.
pub fn select(
    label: impl Into<Signal<String>>,
    bare: bool,
    choices: impl Fn() -> Vec<String> + Send + Sync + 'static,
    chosen: impl Fn() -> Option<usize> + Send + Sync + 'static,
    choose: impl Fn(usize) + 'static,
) -> impl IntoView {
    let (id, choices, chosen) = (unique_id(), Memo::new(move |_| choices()), Memo::new(move |_| chosen().unwrap_or(0)));
    let option = move |(index, name)| view! { <option prop:selected=move || chosen.get() == index>{name}</option> };
    let change = move |event: web_sys::Event| {
        let list: web_sys::HtmlSelectElement = event_target(&event);
        choose(list.selected_index().max(0) as usize);
        // The choice may have been refused, or have been an action.
        chosen.try_get_untracked().into_iter().for_each(|index| list.set_selected_index(index as i32));
    };
    view! {
        <div class="field">
            <label for=id.clone() class:unseen=bare>{label.into()}</label>
            <select id=id on:change=change>{move || choices.get().into_iter().enumerate().map(option).collect_view()}</select>
        </div>
    }
}

/// A drop-down list over fixed values.
pub fn pick<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    choices: Vec<(T, &'static str)>,
    chosen: impl Fn() -> T + Send + Sync + 'static,
    choose: impl Fn(T) + 'static,
) -> impl IntoView {
    let choices = StoredValue::new(choices);
    let names = move || choices.read_value().iter().map(|choice| choice.1.to_owned()).collect();
    let position = move || choices.read_value().iter().position(|choice| choice.0 == chosen());
    select(label, false, names, position, move |index| {
        choices.with_value(|all| all.get(index).copied()).into_iter().for_each(|choice| choose(choice.0))
    })
}

pub fn checkbox(
    label: &'static str,
    checked: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + 'static,
) -> impl IntoView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=checked on:change=move |event| set(event_target_checked(&event)) />
            {label}
        </label>
    }
}

/// A line drawing on a 16 by 16 grid.
pub fn icon(outline: &'static str) -> impl IntoView {
    view! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=outline /></svg> }
}

pub mod icons {
    pub const UNDO: &str = "M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7";
    pub const REDO: &str = "m10.5 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9";
    pub const CLOSE: &str = "m4 4 8 8M12 4l-8 8";
    pub const PLUS: &str = "M8 3v10M3 8h10";
    pub const MINUS: &str = "M3 8h10";
    pub const FIT: &str = "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10";
    pub const UP: &str = "m4 10 4-4 4 4";
    pub const DOWN: &str = "m4 6 4 4 4-4";
    pub const LEFT: &str = "M10 4 6 8l4 4";
    pub const RIGHT: &str = "m6 4 4 4-4 4";
    pub const MOVE: &str = "m4 2.5 8.5 5.5-4 1-2 4z";
    pub const NODE: &str = "M6.5 6a3.5 3.5 0 1 0 .01 0M12 1.5v5M9.5 4h5";
    pub const LINK: &str = "m5 11 6-6M3.5 11a1.5 1.5 0 1 0 .01 0M12.5 2a1.5 1.5 0 1 0 .01 0";
    pub const ERASE: &str = "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9";
}

/// A button that shows only an icon.
pub fn icon_button(
    label: impl Into<Signal<String>>,
    outline: &'static str,
    enabled: impl Fn() -> bool + Send + Sync + 'static,
    click: impl Fn() + 'static,
) -> impl IntoView {
    let label = label.into();
    view! { <button class="plain square" aria-label=label title=label disabled=move || !enabled() on:click=move |_| click()>{icon(outline)}</button> }
}

/// A node's symbol, as on the map.
pub fn symbol(role: Role, ring: Option<Colour>) -> impl IntoView {
    let shapes = Svg::fragment(Target::Page, |svg| map::symbol(svg, Point(11.0, 11.0), role, ring, 0.92));
    view! { <svg class="symbol" viewBox="0 0 22 22" aria-hidden="true" inner_html=shapes></svg> }
}

/// A short line in the colour of hierarchy number `index`.
pub fn swatch(index: usize) -> impl IntoView {
    view! { <span class=format!("swatch series-{}", index % 6)></span> }
}

/// A table of text, which scrolls sideways where it must. The first cell of a row is its heading.
pub fn table(caption: String, header: Vec<String>, rows: Vec<Vec<String>>) -> impl IntoView {
    let cell = |(index, text): (usize, String)| match index {
        0 => view! { <th scope="row">{text}</th> }.into_any(),
        _ => view! { <td>{text}</td> }.into_any(),
    };
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=caption>
            <table>
                <thead><tr>{header.into_iter().map(|name| view! { <th scope="col">{name}</th> }).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(|row| view! { <tr>{row.into_iter().enumerate().map(cell).collect_view()}</tr> }).collect_view()}</tbody>
            </table>
        </div>
    }
}

/// A view for each position in `range`. Those that stay in the range are not built again.
pub fn each<V: IntoAny>(
    range: impl Fn() -> Range<usize> + Send + Sync + 'static,
    row: impl Fn(usize) -> V + Send + Sync + 'static,
) -> AnyView {
    // With the closures' types erased, the page holds one copy of the list's code.
    fn erased(range: Signal<Range<usize>>, row: Callback<usize, AnyView>) -> AnyView {
        view! { <For each=move || range.get() key=|index| *index children=move |index| row.run(index) /> }.into_any()
    }
    erased(Signal::derive(range), Callback::new(move |index| row(index).into_any()))
}

/// Shows a long list a page at a time.
#[derive(Clone, Copy)]
pub struct Pager {
    page: RwSignal<usize>,
    total: Signal<usize>,
    size: usize,
}

impl Pager {
    pub fn new(size: usize, total: impl Fn() -> usize + Send + Sync + 'static) -> Self {
        Self { page: RwSignal::new(0), total: Memo::new(move |_| total()).into(), size }
    }

    pub fn range(self) -> Range<usize> {
        let start = self.page.get().min(self.total.get().saturating_sub(1) / self.size) * self.size;
        start..self.total.get().min(start + self.size)
    }

    pub fn show(self, index: usize) {
        self.page.set(index / self.size);
    }

    pub fn view(self) -> impl IntoView {
        view! {
            <div class="pager" hidden=move || self.total.get() <= self.size>
                {icon_button("Previous page", icons::LEFT, move || self.range().start > 0, move || self.show(self.range().start - 1))}
                <span>{move || format!("{}–{} of {}", self.range().start + 1, self.range().end, self.total.get())}</span>
                {icon_button("Next page", icons::RIGHT, move || self.range().end < self.total.get(), move || self.show(self.range().end))}
            </div>
        }
    }
}
