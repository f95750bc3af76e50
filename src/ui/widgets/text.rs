//! Turning the core's phrases and values into what the page shows.

/// `text` with a capital letter and a full stop.
pub fn sentence(text: &str) -> String {
    let mut sentence = format!("{}.", text.trim_end_matches('.'));
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    sentence
}

/// `text` with a capital letter and no full stop.
pub fn heading(text: &str) -> String {
    sentence(text).replace('.', "")
}

pub fn title_or_untitled(name: &str) -> String {
    if name.is_empty() { "Untitled".to_owned() } else { name.to_owned() }
}

/// ARIA states are the words "true" and "false", where Leptos would add or drop the attribute.
pub fn aria_bool(is_on: impl Fn() -> bool + Send + 'static) -> impl Fn() -> &'static str + Send + 'static {
    move || if is_on() { "true" } else { "false" }
}
