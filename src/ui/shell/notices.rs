//! Messages that float over the page.

use crate::ui::widgets::{icon_button, icons};
use leptos::prelude::*;
use std::{sync::Arc, time::Duration};

const MOST_SHOWN: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Tone {
    /// Goes away by itself.
    Passing,
    Report,
    Warning,
    Failure,
}

type Action = (&'static str, Arc<dyn Fn() + Send + Sync>);

#[derive(Clone)]
struct Notice {
    id: u32,
    tone: Tone,
    text: String,
    details: Vec<String>,
    action: Option<Action>,
}

#[derive(Clone, Copy)]
pub struct Notices {
    shown: RwSignal<Vec<Notice>>,
    count: StoredValue<u32>,
}

impl Notices {
    pub fn new() -> Self {
        Self { shown: RwSignal::default(), count: StoredValue::new(0) }
    }

    fn add(self, tone: Tone, text: String, details: Vec<String>, action: Option<Action>) {
        self.count.update_value(|count| *count += 1);
        let id = self.count.get_value();
        self.shown.update(|shown| {
            shown.retain(|notice| notice.text != text && notice.tone != Tone::Passing);
            shown.drain(..shown.len().saturating_sub(MOST_SHOWN - 1));
            shown.push(Notice { id, tone, text, details, action });
        });
        if tone == Tone::Passing {
            set_timeout(move || self.dismiss(id), Duration::from_secs(6));
        }
    }

    fn dismiss(self, id: u32) {
        self.shown.update(|shown| shown.retain(|notice| notice.id != id));
    }

    pub fn inform(self, text: impl Into<String>) {
        self.add(Tone::Passing, text.into(), Vec::new(), None);
    }

    pub fn report(self, text: String, details: Vec<String>) {
        self.add(Tone::Report, text, details, None);
    }

    pub fn warn(self, text: impl Into<String>) {
        self.add(Tone::Warning, text.into(), Vec::new(), None);
    }

    /// A warning with a button.
    pub fn offer(self, text: &str, button: &'static str, act: impl Fn() + Send + Sync + 'static) {
        self.add(Tone::Warning, text.to_owned(), Vec::new(), Some((button, Arc::new(act))));
    }

    /// `causes` has one on each line.
    pub fn fail(self, text: impl Into<String>, causes: &str) {
        self.add(Tone::Failure, text.into(), causes.lines().map(str::to_owned).collect(), None);
    }

    /// Takes away the import report, once its network is out of sight.
    pub fn clear_import_report(self) {
        self.shown.update(|shown| shown.retain(|notice| notice.tone != Tone::Report));
    }

    /// Takes away all that was said about the last file.
    pub fn clear_reports(self) {
        self.shown.update(|shown| shown.retain(|notice| notice.tone == Tone::Warning));
    }

    pub fn view(self) -> impl IntoView {
        let card = move |Notice { id, tone, text, details, action }| {
            let urgent = matches!(tone, Tone::Warning | Tone::Failure);
            view! {
                <div class="notice" class:warning=tone == Tone::Warning class:failure=tone == Tone::Failure role=if urgent { "alert" } else { "status" }>
                    <div>
                        <p>{text}</p>
                        {(!details.is_empty()).then(|| view! { <ul tabindex="0">{details.into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}</ul> })}
                        {action.map(|(label, act)| view! { <button on:click=move |_| act()>{label}</button> })}
                    </div>
                    {icon_button("Dismiss", icons::CLOSE, || true, move || self.dismiss(id))}
                </div>
            }
        };
        view! {
            <section class="notices" aria-label="Messages" data-testid="notices">
                <For each=move || self.shown.get() key=|notice| notice.id children=card />
            </section>
        }
    }
}
