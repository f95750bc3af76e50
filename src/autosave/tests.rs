//! Pieces of work are told apart here by the names of their scenarios.

use super::*;
use crate::network::Model;
use std::cell::{Cell, RefCell};
use std::{collections::BTreeMap, rc::Rc};

/// Its clones share their content, as tabs share the browser's storage.
#[derive(Clone, Default)]
struct Memory {
    texts: Rc<RefCell<BTreeMap<String, String>>>,
    refusal: Rc<Cell<Option<StorageError>>>,
    clock: Rc<Cell<f64>>,
}

impl Storage for Memory {
    fn keys(&self) -> Vec<String> {
        self.texts.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.texts.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: &str) -> Result<(), StorageError> {
        if let Some(refusal) = self.refusal.get() {
            return Err(refusal);
        }
        self.texts.borrow_mut().insert(key.to_owned(), text.to_owned());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.texts.borrow_mut().remove(key);
    }
}

type Tab = Autosaver<Memory>;

fn scenario(name: &str) -> Scenario {
    let mut scenario = Scenario::blank();
    scenario.name = name.to_owned();
    scenario
}

fn work(name: &str) -> Snapshot {
    Snapshot { scenario: scenario(name), request: 0, model: Model::default() }
}

fn name_of(work: &Snapshot) -> String {
    let scenario = &work.scenario;
    scenario.name.clone()
}

fn names(all: Vec<StoredWork>) -> Vec<String> {
    all.iter().map(|stored| name_of(&stored.save.work)).collect()
}

impl Tab {
    fn in_browser(browser: &Memory) -> Self {
        let mut tab = Self::new(browser.clone(), Memory::default());
        tab.resume();
        tab
    }

    fn save_work(&mut self, work: Snapshot, lineage: u32) -> SaveReport {
        let time = self.shared.clock.get() + 1.0;
        self.shared.clock.set(time);
        self.save(work, lineage, Stamp { time, random: 0.5 })
    }

    /// Changes the open document.
    fn edit(&mut self, name: &str) -> SaveReport {
        self.save_work(work(name), self.lineage)
    }

    fn open(&mut self, name: &str) -> SaveReport {
        self.save_work(work(name), self.lineage + 1)
    }

    fn open_example(&mut self, name: &str) {
        self.note_example(&scenario(name));
        self.open(name);
    }

    fn after_reload(&self) -> String {
        name_of(&Self::new(self.shared.clone(), self.own.clone()).resume().unwrap())
    }
}

fn first_tab() -> Tab {
    Tab::in_browser(&Memory::default())
}

#[test]
fn edits_go_to_one_key_and_come_back_after_a_reload() {
    let mut tab = first_tab();
    assert_eq!(tab.resume(), None);
    tab.edit("draft");
    assert_eq!(tab.edit("final"), SaveReport::default());
    assert_eq!(tab.shared.keys(), ["eoncast.work.1-500000000"]);
    assert_eq!(tab.own.get("eoncast.current").unwrap(), "eoncast.work.1-500000000");
    assert_eq!(tab.after_reload(), "final");
}

#[test]
fn opening_something_else_keeps_the_earlier_work_and_undo_returns_to_its_key() {
    let mut tab = first_tab();
    tab.edit("mine");
    assert!(tab.open("shared").other_work_changed);
    assert_eq!(names(tab.other_work()), ["mine"]);

    tab.save_work(work("mine, changed"), 0);
    assert_eq!(names(tab.readable()), ["mine, changed", "shared"]);
}

#[test]
fn opening_the_same_thing_again_makes_no_copy() {
    let mut tab = first_tab();
    for name in ["one", "two", "one"] {
        tab.open(name);
    }
    assert_eq!(names(tab.readable()), ["one", "two"]);
}

#[test]
fn examples_share_a_key_until_one_is_changed() {
    let mut tab = first_tab();
    tab.open_example("first");
    tab.open_example("second");
    assert_eq!(names(tab.readable()), ["second"]);
    assert!(!tab.holds_own_work());

    tab.edit("changed");
    assert!(tab.holds_own_work());
    tab.open_example("third");
    tab.open_example("fourth");
    assert_eq!(names(tab.readable()), ["fourth", "changed"]);
}

#[test]
fn an_example_is_still_untouched_after_a_reload() {
    let mut tab = first_tab();
    tab.open_example("example");
    let mut later = Tab::in_browser(&tab.shared);
    later.edit("example");
    assert!(!later.holds_own_work());
}

#[test]
fn two_tabs_that_change_the_same_work_keep_both_versions() {
    let mut one = first_tab();
    one.edit("common");
    let mut other = Tab::in_browser(&one.shared);
    assert!(!other.edit("the other's").forked);

    assert_eq!(one.edit("one's"), SaveReport { forked: true, other_work_changed: true, new_failure: None });
    assert_eq!(one.edit("one's, again"), SaveReport::default());
    assert_eq!(names(one.other_work()), ["the other's"]);
    assert_eq!(one.after_reload(), "one's, again");
    assert_eq!(other.after_reload(), "the other's");
}

#[test]
fn a_tab_that_only_looks_causes_no_fork() {
    let mut one = first_tab();
    one.edit("common");
    let mut other = Tab::in_browser(&one.shared);
    other.save_work(Snapshot { model: Model::SsmLt, ..work("common") }, 0);
    assert!(!one.edit("changed").forked);
    assert_eq!(names(one.readable()), ["changed"]);
}

#[test]
fn an_example_gives_its_key_quietly_to_another_tabs_work() {
    let mut one = first_tab();
    one.open_example("example");
    Tab::in_browser(&one.shared).edit("the other's");
    assert!(!one.edit("one's").forked);
    assert_eq!(names(one.readable()), ["one's", "the other's"]);
}

#[test]
fn unreadable_work_is_listed_and_never_overwritten() {
    let mut tab = first_tab();
    tab.edit("mine");
    let key = tab.shared.keys().remove(0);
    let text = r#"{"version": 2}"#.to_owned();
    tab.shared.set(&key, &text).unwrap();
    tab.shared.set("eoncast.look", "dark").unwrap();

    tab.edit("mine, changed");
    assert_eq!(tab.unreadable(), [UnreadableWork { key, text }]);
    assert_eq!(tab.after_reload(), "mine, changed");
}

#[test]
fn a_storage_that_refuses_is_reported_once_until_it_has_worked_again() {
    for refusal in [StorageError::Full, StorageError::TurnedOff] {
        let mut tab = first_tab();
        tab.edit("saved");
        tab.shared.refusal.set(Some(refusal));
        assert_eq!(tab.edit("lost").new_failure, Some(refusal));
        assert_eq!(tab.edit("lost too").new_failure, None);
        assert_eq!(tab.after_reload(), "saved");

        tab.shared.refusal.set(None);
        assert_eq!(tab.edit("saved again"), SaveReport::default());
        assert_eq!(names(tab.readable()), ["saved again"]);
        tab.shared.refusal.set(Some(refusal));
        assert_eq!(tab.edit("lost again").new_failure, Some(refusal));
    }
}

#[test]
fn deleted_work_comes_back_only_if_a_tab_goes_on_with_it() {
    let mut one = first_tab();
    one.edit("old");
    let mut other = Tab::in_browser(&one.shared);
    one.open("new");
    one.delete(&one.other_work()[0].key);
    assert_eq!(names(one.readable()), ["new"]);

    assert!(!other.edit("old, changed").forked);
    assert_eq!(names(one.other_work()), ["old, changed"]);
}
