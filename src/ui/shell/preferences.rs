//! How the page looks: theme, projector mode and embed mode.

use crate::ui::browser;
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy)]
pub struct Preferences {
    pub theme: RwSignal<Theme>,
    pub projector: RwSignal<bool>,
    /// Inside a course page: no navigation, and no autosave of scenarios.
    pub embedded: bool,
}

impl Preferences {
    const KEY: &str = "eoncast.look";

    /// The words `embed`, `projector`, `light` and `dark` in the address's query win over what was stored.
    pub fn load() -> Self {
        let query = window().location().search().unwrap_or_default();
        let stored = browser::stored(Self::KEY).unwrap_or_default();
        let words: Vec<&str> = query.split(['?', '&', '=']).chain(stored.split(' ')).collect();
        let theme = words.iter().find_map(|&word| {
            [("light", Theme::Light), ("dark", Theme::Dark)].into_iter().find(|named| named.0 == word)
        });
        let this = Self {
            theme: RwSignal::new(theme.map_or(Theme::System, |named| named.1)),
            projector: RwSignal::new(words.contains(&"projector")),
            embedded: words.contains(&"embed"),
        };
        Effect::new(move |before: Option<()>| {
            let look = ["", "light", "dark"][this.theme.get() as usize].to_owned()
                + if this.projector.get() { " projector" } else { "" };
            if let Some(root) = document().document_element() {
                root.set_class_name(&format!("{look}{}", if this.embedded { " embedded" } else { "" }));
            }
            // The autosave warns if storage is not to be had.
            if before.is_some() && !this.embedded {
                browser::store(Self::KEY, &look);
            }
        });
        this
    }

    /// How much larger than usual pictures are drawn.
    pub fn magnification(self) -> f64 {
        if self.projector.get() { 1.35 } else { 1.0 }
    }
}
