//! Reading the user's files on a worker, and taking each to the view that it belongs in.

use super::channel::Channel;
use super::coursework::Coursework;
use super::notices::Notices;
use super::page::Page;
use super::route::{LinkKind, Tab};
use super::workspace::Workspace;
use crate::editor::{Document, Tool};
use crate::formats::link;
use crate::lesson::Exercise;
use crate::network::{Model, limits, words};
use crate::ui::browser::{address, files};
use crate::worker::jobs::{FileContent, ReadFile, ReadNetwork};
use leptos::{prelude::*, task::spawn_local};
use web_sys::File;

struct OpenedFile {
    name: String,
    /// Or why it could not be read.
    content: Result<FileContent, String>,
}

#[derive(Clone, Copy)]
pub struct FileOpener {
    workspace: Workspace,
    coursework: Coursework,
    page: Memo<Page>,
    notices: Notices,
    reader: Channel,
    /// Counts openings, so that a slow one gives way to a later one.
    latest_turn: StoredValue<u32>,
}

impl FileOpener {
    pub fn new(workspace: Workspace, coursework: Coursework, page: Memo<Page>, notices: Notices) -> Self {
        Self { workspace, coursework, page, notices, reader: Channel::new(notices), latest_turn: StoredValue::new(0) }
    }

    /// Opens a network or an exercise, or marks answers: whatever the files turn out to be.
    pub fn open(self, files: Vec<File>) {
        if files.is_empty() {
            return;
        }
        let turn = self.latest_turn.get_value() + 1;
        self.latest_turn.set_value(turn);
        self.notices.clear_all_but_warnings();
        self.workspace.solving.awaiting_file.set(true);
        spawn_local(async move {
            let mut opened = Vec::new();
            for file in files {
                let Some(content) = self.read(&file, turn).await else { return };
                opened.push(OpenedFile { name: file.name(), content });
            }
            untrack(|| self.deliver(opened));
            self.workspace.solving.awaiting_file.set(false);
        });
    }

    /// `None` if a later opening has begun meanwhile.
    async fn read(self, file: &File, turn: u32) -> Option<Result<FileContent, String>> {
        let is_overtaken = || self.latest_turn.get_value() != turn;
        let bytes = bytes_within_limit(file).await;
        if is_overtaken() {
            return None;
        }
        let content = match bytes {
            Ok(bytes) => self.reader.ask_with_file(&ReadFile, bytes).await?,
            Err(cause) => return Some(Err(cause)),
        };
        if is_overtaken() {
            return None;
        }
        Some(content.map_err(|error| error.to_string()))
    }

    fn deliver(self, files: Vec<OpenedFile>) {
        if self.are_for_marking(&files) {
            for file in files {
                self.coursework.take_in(file.name, file.content);
            }
            Tab::Teach.go();
            return;
        }
        let count = files.len();
        let Some(OpenedFile { name, content }) = files.into_iter().next() else { return };
        if count > 1 {
            self.notices.warn(format!("Only one network can be open at a time, so only {name} was read."));
        }
        match content {
            Ok(FileContent::Network(network)) => self.open_network(&name, network),
            Ok(FileContent::Exercise(exercise)) => self.open_exercise(&name, &exercise),
            // Answers have gone to marking.
            Ok(FileContent::Answer(_)) => {}
            Err(causes) => {
                let text = format!("{name} could not be opened. Your scenario is unchanged.");
                self.notices.fail(text, causes);
            }
        }
    }

    /// Answers always are. In the Teach view, so is anything but a single network.
    fn are_for_marking(self, files: &[OpenedFile]) -> bool {
        let has_answer = files.iter().any(|file| matches!(file.content, Ok(FileContent::Answer(_))));
        let is_one_network = matches!(files, [OpenedFile { content: Ok(FileContent::Network(_)), .. }]);
        has_answer || (self.page.get().tab() == Tab::Teach && !is_one_network)
    }

    fn open_network(self, file_name: &str, network: ReadNetwork) {
        let mut scenario = network.scenario;
        let nodes = words::count(scenario.nodes.len(), "node");
        let links = words::count(scenario.links.len(), "link");
        let summary = format!("{file_name}: {nodes} and {links}, read as {}.", network.format);
        if network.notes.is_empty() {
            self.notices.inform(summary);
        } else {
            self.notices.report_import(summary, network.notes);
        }

        if scenario.name.is_empty() {
            let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
            scenario.name = stem.trim().to_owned();
        }
        let lacks_data_centre = !scenario.nodes.is_empty() && scenario.data_centres().next().is_none();
        self.workspace.open(Document::laid_out(scenario, network.positions), 0, Model::default());
        if lacks_data_centre {
            self.workspace.pointing.tool.set(Tool::DataCentre);
        }
        if !self.page.get().shows_own_work() {
            Tab::Workbench.go();
        }
    }

    /// It goes by way of its link, so that a reload comes back to it.
    fn open_exercise(self, file_name: &str, exercise: &Exercise) {
        match link::pack(exercise) {
            Ok(packed) => address::go_to(&LinkKind::SharedExercise.fragment(&packed)),
            Err(_) => self.notices.fail(format!("{file_name} could not be opened."), "the exercise is too large"),
        }
    }
}

async fn bytes_within_limit(file: &File) -> Result<Vec<u8>, String> {
    limits::check_file_size(file.size() as u64).map_err(|error| error.to_string())?;
    let bytes = files::bytes_of(file).await;
    bytes.ok_or_else(|| "the browser could not read the file".to_owned())
}
