//! Files that are chosen, dropped or pasted.

use super::route::Page;
use crate::editor::{Document, Tool};
use crate::formats::link;
use crate::network::{Model, limits, words};
use crate::ui::channel::Channel;
use crate::ui::{bench::Bench, browser, teach::Desk};
use crate::worker::reading::{Opened, Read};
use leptos::{ev, prelude::*, task::spawn_local};
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

#[derive(Clone, Copy)]
pub struct Files {
    bench: Bench,
    desk: Desk,
    page: Memo<Page>,
    reader: Channel,
    /// Counts openings, so that a slow one gives way to a later one.
    turn: StoredValue<u32>,
}

async fn bytes_of(file: &File) -> Result<Vec<u8>, String> {
    limits::check_file_size(file.size() as u64).map_err(|error| error.to_string())?;
    let buffer =
        JsFuture::from(file.array_buffer()).await.map_err(|_| "the browser could not read the file".to_owned())?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

impl Files {
    pub fn new(bench: Bench, desk: Desk, page: Memo<Page>) -> Self {
        Self { bench, desk, page, reader: Channel::new(bench.notices), turn: StoredValue::new(0) }
    }

    pub fn accept_drops_and_pastes(self) {
        window_event_listener(ev::dragover, |event| event.prevent_default());
        window_event_listener(ev::drop, move |event| {
            let files = browser::files_of(event.data_transfer().and_then(|data| data.files()));
            if !files.is_empty() {
                event.prevent_default();
                self.open(files);
            }
        });
        window_event_listener(ev::paste, move |event| {
            let Some(data) = event.clipboard_data().filter(|_| !browser::is_typing(&event)) else { return };
            let text = data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty());
            let pasted = text.and_then(|text| {
                File::new_with_str_sequence(&js_sys::Array::of1(&text.into()), "The pasted text").ok()
            });
            let files = browser::files_of(data.files());
            self.open(if files.is_empty() { pasted.into_iter().collect() } else { files });
        });
    }

    /// Opens a network or an exercise, or marks answers: whatever the files turn out to be.
    pub fn open(self, files: Vec<File>) {
        if files.is_empty() {
            return;
        }
        self.turn.update_value(|turn| *turn += 1);
        let turn = self.turn.get_value();
        self.bench.notices.clear_reports();
        self.bench.opening.set(true);
        spawn_local(async move {
            let mut read = Vec::new();
            for file in files {
                let opened = match bytes_of(&file).await {
                    Ok(bytes) if self.turn.get_value() == turn => self.reader.ask(&Read, bytes).await,
                    other => other.err().map(Err),
                };
                let Some(opened) = opened.filter(|_| self.turn.get_value() == turn) else { return };
                read.push((file.name(), opened));
            }
            untrack(|| self.deliver(read));
            self.bench.opening.set(false);
        });
    }

    fn deliver(self, mut read: Vec<(String, Result<Opened, String>)>) {
        let notices = self.bench.notices;
        let lone_network = matches!(read[..], [(_, Ok(Opened::Network { .. }))]);
        if read.iter().any(|(_, opened)| matches!(opened, Ok(Opened::Answer(_))))
            || (self.page.get() == Page::Teach && !lone_network)
        {
            self.desk.take_in(read);
            return browser::go_to("teach");
        }
        if read.len() > 1 {
            notices.warn(format!("Only one network can be open at a time, so only {} was read.", read[0].0));
        }
        let (name, opened) = read.swap_remove(0);
        match opened {
            Ok(Opened::Network { mut scenario, positions, format, notes }) => {
                let (nodes, links) =
                    (words::count(scenario.0.nodes.len(), "node"), words::count(scenario.0.links.len(), "link"));
                let summary = format!("{name}: {nodes} and {links}, read as {format}.");
                if notes.is_empty() {
                    notices.inform(summary)
                } else {
                    notices.report(summary, notes)
                }
                if scenario.0.name.is_empty() {
                    scenario.0.name = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem).trim().to_owned();
                }
                let senders = scenario.0.nodes.is_empty() || scenario.0.data_centres().next().is_some();
                self.bench.open(Document::laid_out(scenario.0, positions), 0, Model::default());
                if !senders {
                    self.bench.tool.set(Tool::DataCentre);
                }
                if !self.page.get().shows_bench() {
                    browser::go_to("workbench");
                }
            }
            Ok(Opened::Exercise(exercise)) => match link::pack(&exercise) {
                Ok(packed) => browser::go_to(&format!("x={packed}")),
                Err(_) => notices.fail(format!("{name} could not be opened."), "the exercise is too large"),
            },
            Ok(Opened::Answer(_)) => {}
            Err(causes) => notices.fail(format!("{name} could not be opened. Your scenario is unchanged."), &causes),
        }
    }
}
