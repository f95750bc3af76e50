//! Lesson texts, whose terms open their explanations in place.

use crate::lesson::glossary;
use crate::lesson::prose::{Piece, pieces};
use crate::ui::widgets::sentence;
use leptos::prelude::*;

/// A key of the glossary as a heading.
pub fn headword(term: &str) -> String {
    if term == "ilp" { term.to_ascii_uppercase() } else { sentence(term).replace('.', "") }
}

pub fn prose(text: &str) -> impl IntoView + use<> {
    let open = RwSignal::new(None::<String>);
    let piece = |piece| match piece {
        Piece::Text(text) => text.to_owned().into_any(),
        Piece::Fact { value, .. } => view! { <strong>{value.to_owned()}</strong> }.into_any(),
        Piece::Term { shown, term } => {
            let term = StoredValue::new(term.to_lowercase());
            let is_open = move || open.get() == Some(term.get_value());
            view! {
                <button class="term" aria-expanded=move || is_open().to_string() on:click=move |_| open.set((!is_open()).then(|| term.get_value()))>{shown.to_owned()}</button>
            }
            .into_any()
        }
    };
    let explanation = move || {
        open.get().map(|term| view! { <p class="explanation"><strong>{headword(&term)}". "</strong>{glossary().remove(&term)}</p> })
    };
    view! {
        <div class="prose">
            <p>{pieces(text).into_iter().map(piece).collect_view()}</p>
            <div aria-live="polite">{explanation}</div>
        </div>
    }
}
