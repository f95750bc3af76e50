//! Saving as the user works. Each piece of work has a key of its own, and a tab overwrites only what it last saw
//! there. So two tabs, a shared link or an unreadable save never cost anyone their work.

use super::Notices;
use crate::editor::Document;
use crate::formats::{autosave::Autosave, bundled};
use crate::network::{InputError, Model, Random, Scenario};
use crate::ui::browser::storage;
use crate::ui::{bench::Bench, browser};
use leptos::{ev, prelude::*};
use std::collections::HashMap;

const PREFIX: &str = "eoncast.work.";
/// In the tab's own storage: the key that it is working on.
const CURRENT: &str = "eoncast.current";
/// A network, and a seed for its state under which the best route returns through a switch.
pub const FIRST_EXAMPLE: (&str, u32) = ("janos-us", 222);

/// A key, and the text that this tab last read or wrote there.
#[derive(Clone)]
struct Slot {
    key: String,
    text: String,
    keep: bool,
}

#[derive(Clone, Copy)]
pub struct Autosaver {
    notices: Notices,
    enabled: bool,
    /// By the lineage of the document, so that undoing an opening goes back to the earlier key too.
    slots: StoredValue<HashMap<u32, Slot>>,
    lineage: StoredValue<u32>,
    /// The example that was opened last, for as long as it is not worth keeping.
    example: StoredValue<Option<Scenario>>,
    warned: StoredValue<bool>,
    changed: Trigger,
}

fn stored() -> Vec<(String, String)> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0))
        .filter_map(|index| storage.key(index).ok()?)
        .filter(|key| key.starts_with(PREFIX));
    keys.filter_map(|key| storage.get_item(&key).ok()?.map(|text| (key, text))).collect()
}

fn tab_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok().flatten()
}

impl Autosaver {
    /// Opens this tab's work, or else the latest, or else an example, and saves it from then on.
    pub fn start(notices: Notices, enabled: bool) -> (Self, Bench) {
        let (slots, lineage, example, warned) = Default::default();
        let this = Self { notices, enabled, slots, lineage, example, warned, changed: Trigger::new() };
        let own = tab_storage().and_then(|storage| storage.get_item(CURRENT).ok()?);
        let saves = this.saves();
        let bench = match saves.iter().find(|(key, _)| Some(key) == own.as_ref()).or(saves.first()) {
            Some((key, save)) => {
                let bench = Bench::new(Document::new(save.work.scenario.0.clone()), save.work.model, notices);
                bench.chosen_request.set(save.work.request);
                this.adopt(0, key, save);
                this.example.set_value((!save.keep).then(|| save.work.scenario.0.clone()));
                bench
            }
            None => {
                let mut scenario = bundled::open(FIRST_EXAMPLE.0).unwrap_or_else(|_| Scenario::blank());
                scenario.randomise_spectrum(&mut Random::new(FIRST_EXAMPLE.1.into()));
                this.example.set_value(Some(scenario.clone()));
                Bench::new(Document::new(scenario), Model::default(), notices)
            }
        };
        if enabled {
            this.offer_unreadable(&saves);
            Effect::new(move || this.save(bench));
            window_event_listener(ev::storage, move |_| this.changed.notify());
        }
        (this, bench)
    }

    /// The readable saves with their keys, the latest first.
    fn saves(self) -> Vec<(String, Autosave)> {
        let readable =
            stored().into_iter().filter(|_| self.enabled).filter_map(|(key, text)| Some((key, Autosave::read(&text)?)));
        let mut saves: Vec<_> = readable.collect();
        saves.sort_by(|a, b| b.1.saved_at.total_cmp(&a.1.saved_at));
        saves
    }

    /// The saves that are worth going back to, but for the open one.
    pub fn others(self) -> Vec<(String, Autosave)> {
        self.changed.track();
        let open = self.slot().map(|slot| slot.key);
        self.saves().into_iter().filter(|(key, save)| save.keep && Some(key) != open.as_ref()).collect()
    }

    fn slot(self) -> Option<Slot> {
        self.slots.read_value().get(&self.lineage.get_value()).cloned()
    }

    pub fn holds_own_work(self) -> bool {
        self.slot().is_some_and(|slot| slot.keep)
    }

    fn adopt(self, lineage: u32, key: &str, save: &Autosave) {
        let text = browser::stored(key).unwrap_or_default();
        self.slots.write_value().insert(lineage, Slot { key: key.to_owned(), text, keep: save.keep });
    }

    pub fn open_example(self, bench: Bench, key: &str) -> Result<(), InputError> {
        let scenario = if key == "blank" { Scenario::blank() } else { bundled::open(key)? };
        self.example.set_value(Some(scenario.clone()));
        self.notices.clear_import_report();
        bench.open(Document::new(scenario), 0, Model::default());
        Ok(())
    }

    pub fn delete(self, key: &str) {
        let _ = storage().map(|storage| storage.remove_item(key));
        self.changed.notify();
    }

    fn offer_unreadable(self, readable: &[(String, Autosave)]) {
        let unreadable: Vec<(String, String)> =
            stored().into_iter().filter(|(key, _)| readable.iter().all(|save| save.0 != *key)).collect();
        if !unreadable.is_empty() {
            let download =
                move || unreadable.iter().for_each(|(key, text)| browser::download(&format!("{key}.txt"), text));
            self.notices.offer(
                "Some saved work could not be read. It is damaged or from a later release, and has been left as it is.",
                "Download it",
                download,
            );
        }
    }

    fn save(self, bench: Bench) {
        let (work, lineage) = (bench.snapshot(), bench.document.read().lineage);
        let moved = self.lineage.get_value() != lineage;
        self.lineage.set_value(lineage);
        if self.slot().is_none() {
            // Opening the same thing again makes no second copy, and untouched examples share one key.
            let saves = self.saves();
            let same = saves.iter().find(|(_, save)| save.work.scenario == work.scenario);
            if let Some((key, save)) = same.or(saves.iter().find(|(_, save)| !save.keep)) {
                self.adopt(lineage, key, save);
            }
        }
        let slot = self.slot();
        let keep =
            slot.as_ref().is_some_and(|slot| slot.keep) || self.example.read_value().as_ref() != Some(&work.scenario.0);
        let text = Autosave::new(work, js_sys::Date::now(), keep).write();
        let key = slot.and_then(|slot| self.still_ours(slot));
        let key =
            key.unwrap_or_else(|| format!("{PREFIX}{:.0}-{:.0}", js_sys::Date::now(), js_sys::Math::random() * 1e9));
        match storage().map(|storage| storage.set_item(&key, &text)) {
            Some(Ok(())) => {
                let _ = tab_storage().map(|storage| storage.set_item(CURRENT, &key));
                self.slots.write_value().insert(lineage, Slot { key, text, keep });
                self.warned.set_value(false);
            }
            _ if self.warned.get_value() => {}
            failure => {
                let cause = if failure.is_some() { "full" } else { "turned off" };
                self.notices.warn(format!(
                    "Your work is not being saved: this browser's storage is {cause}. Use Save to keep a file."
                ));
                self.warned.set_value(true);
            }
        }
        if moved {
            self.changed.notify();
        }
    }

    /// The slot's key, unless something else has been put there since.
    fn still_ours(self, slot: Slot) -> Option<String> {
        let Some(now) = storage()?.get_item(&slot.key).ok()?.filter(|now| *now != slot.text) else {
            return Some(slot.key);
        };
        let (theirs, ours) = (Autosave::read(&now), Autosave::read(&slot.text));
        match theirs.zip(ours) {
            Some((theirs, ours)) if !theirs.keep || theirs.work.scenario == ours.work.scenario => Some(slot.key),
            _ => {
                if slot.keep {
                    self.notices.warn(
                        "Another tab changed this scenario too. Both versions are kept: the other is under Network.",
                    );
                }
                self.changed.notify();
                None
            }
        }
    }
}
