//! All that the server knows, and how notifications change it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::Value;
use tower_lsp_server::ls_types::notification::PublishDiagnostics;
use tower_lsp_server::ls_types::request::{
    InlayHintRefreshRequest, SemanticTokensRefresh, WorkspaceDiagnosticRefresh,
};
use tower_lsp_server::ls_types::{
    DidChangeTextDocumentParams, InitializeParams, MessageType, PublishDiagnosticsParams, TextDocumentItem,
    Uri, WorkspaceFoldersChangeEvent,
};

use super::capabilities::Abilities;
use super::features::diagnostics;
use super::index::{Files, Index};
use super::open_document::{OpenDocument, file_path};
use super::outbox::Outbox;
use super::projects::Projects;
use crate::project::Settings;

/// Settings files are polled, which works the same in every editor, with or without a workspace.
const POLL: Duration = Duration::from_secs(1);

pub struct State {
    pub abilities: Abilities,
    pub outbox: Outbox,
    pub projects: Projects,
    pub index: Index,
    pub roots: Vec<PathBuf>,
    pub documents: BTreeMap<String, OpenDocument>,
    /// From `initializationOptions`; later configuration lies over them.
    first_settings: Settings,
    /// The client's entry in `/proc`, where there is one to watch.
    client_process: Option<PathBuf>,
    next_poll: Instant,
}

impl State {
    pub fn new(outbox: Outbox) -> Self {
        let projects = Projects::new(outbox.clone());
        Self {
            abilities: Abilities::default(),
            index: Index::new(projects.clone()),
            outbox,
            projects,
            roots: Vec::new(),
            documents: BTreeMap::new(),
            first_settings: Settings::default(),
            client_process: None,
            next_poll: Instant::now() + POLL,
        }
    }

    pub fn initialize(&mut self, params: &InitializeParams) {
        self.abilities = Abilities::of(&params.capabilities);
        #[expect(deprecated, reason = "older clients send only the root")]
        let root =
            params.root_uri.iter().filter(|_| params.workspace_folders.as_ref().is_none_or(Vec::is_empty));
        self.roots = params
            .workspace_folders
            .iter()
            .flatten()
            .map(|folder| &folder.uri)
            .chain(root)
            .filter_map(file_path)
            .collect();
        self.client_process =
            params.process_id.map(|id| PathBuf::from(format!("/proc/{id}"))).filter(|entry| entry.exists());
        self.configure(params.initialization_options.as_ref().unwrap_or(&Value::Null));
        self.first_settings = params
            .initialization_options
            .as_ref()
            .and_then(|options| Settings::from_editor(options).ok())
            .unwrap_or_default();
    }

    pub fn configure(&mut self, settings: &Value) {
        match Settings::from_editor(settings) {
            Ok(settings) => self.projects.set_editor_settings(settings.over(&self.first_settings)),
            Err(error) => self.outbox.show_error(&format!(
                "the editor's settings: {error}. The last good settings stay in force."
            )),
        }
        self.reload_settings();
    }

    pub fn change_roots(&mut self, event: &WorkspaceFoldersChangeEvent) {
        self.roots
            .retain(|root| !event.removed.iter().any(|folder| file_path(&folder.uri).as_ref() == Some(root)));
        self.roots.extend(event.added.iter().filter_map(|folder| file_path(&folder.uri)));
        self.index_in_background();
    }

    pub fn index_in_background(&self) {
        self.index
            .refresh_in_background(self.roots.clone(), self.abilities.progress.then(|| self.outbox.clone()));
    }

    /// The workspace's files as they are on disk now, less those whose text the client holds.
    pub fn files_not_open(&self) -> Files {
        let mut files = self.index.current(&self.roots, |_, _| {});
        self.documents
            .values()
            .filter_map(|open| open.path.as_ref())
            .for_each(|path| drop(files.remove(path)));
        files
    }

    /// Where the search for a document's settings starts. An unsaved buffer belongs to the workspace.
    pub fn folder_of<'a>(roots: &'a [PathBuf], path: Option<&'a Path>) -> Option<&'a Path> {
        path.and_then(Path::parent).or(roots.first().map(PathBuf::as_path))
    }

    pub fn document(&self, uri: &Uri) -> Option<&OpenDocument> {
        self.documents.get(uri.as_str())
    }

    pub fn document_mut(&mut self, uri: &Uri) -> Option<&mut OpenDocument> {
        self.documents.get_mut(uri.as_str())
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let project = self.projects.of(Self::folder_of(&self.roots, file_path(&item.uri).as_deref()));
        let mut open = OpenDocument::new(item, project, self.abilities.encoding);
        open.reporting.report_soon();
        self.documents.insert(open.uri.as_str().to_owned(), open);
    }

    pub fn change(&mut self, params: &DidChangeTextDocumentParams) {
        let Some(open) = self.document_mut(&params.text_document.uri) else {
            return tracing::warn!("an edit to {}, which is not open", params.text_document.uri.as_str());
        };
        open.version = params.text_document.version;
        params.content_changes.iter().for_each(|change| open.change(change));
    }

    pub fn close(&mut self, uri: Uri) {
        if self.documents.remove(uri.as_str()).is_some() && !self.abilities.pulls_diagnostics {
            self.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, Vec::new(), None));
        }
    }

    /// Moves each document whose settings have changed, and has the client ask again.
    pub fn reload_settings(&mut self) {
        let mut changed = false;
        for open in self.documents.values_mut() {
            let project = self.projects.of(Self::folder_of(&self.roots, open.path.as_deref()));
            if !Arc::ptr_eq(&project, &open.project) {
                open.move_to(project);
                changed = true;
            }
        }
        if changed && self.abilities.refresh_tokens {
            self.outbox.request::<SemanticTokensRefresh>((), drop);
        }
        if changed && self.abilities.refresh_hints {
            self.outbox.request::<InlayHintRefreshRequest>((), drop);
        }
        if changed {
            self.ask_to_pull_diagnostics();
        }
    }

    fn ask_to_pull_diagnostics(&self) {
        if self.abilities.pulls_diagnostics && self.abilities.refresh_diagnostics {
            self.outbox.request::<WorkspaceDiagnosticRefresh>((), drop);
        }
    }

    pub fn next_chore(&self) -> Instant {
        self.documents.values().filter_map(|open| open.reporting.due).fold(self.next_poll, Instant::min)
    }

    /// Does what has come due. The worker calls this only when no message is waiting.
    pub fn do_chores(&mut self) {
        let now = Instant::now();
        if now >= self.next_poll {
            self.next_poll = now + POLL;
            if self.client_process.as_deref().is_some_and(|entry| !entry.exists()) {
                tracing::warn!("the editor has gone");
                std::process::exit(1);
            }
            self.reload_settings();
        }
        let mut held_one_back = false;
        for open in self.documents.values_mut() {
            if open.reporting.due.take_if(|due| *due <= now).is_none() {
                continue;
            }
            if let (Err(lacking), false) =
                (open.document.language(), open.has_had_notice || open.is_ignored())
            {
                self.outbox.show(MessageType::INFO, &format!("this document is {lacking}."));
                open.has_had_notice = true;
            }
            if self.abilities.pulls_diagnostics {
                held_one_back |= open.reporting.is_holding_back;
            } else {
                let diagnostics = diagnostics::report(open, self.abilities);
                self.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
                    open.uri.clone(),
                    diagnostics,
                    Some(open.version),
                ));
            }
        }
        if held_one_back {
            self.ask_to_pull_diagnostics();
        }
    }
}
