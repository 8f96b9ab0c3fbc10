//! All that the server knows, and how notifications change it.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::Value;
use tower_lsp_server::ls_types::notification::PublishDiagnostics;
use tower_lsp_server::ls_types::request::{
    InlayHintRefreshRequest, SemanticTokensRefresh, WorkspaceDiagnosticRefresh,
};
use tower_lsp_server::ls_types::{
    DidChangeTextDocumentParams, InitializeParams, PublishDiagnosticsParams, TextDocumentItem, Uri,
    WorkspaceFoldersChangeEvent,
};

use super::abilities::Abilities;
use super::cast_cache::CastCache;
use super::editor_process::EditorProcess;
use super::index::{Disk, Files, Index};
use super::open_document::{OpenDocument, notebook_of};
use super::outbox::Outbox;
use super::projects::Projects;
use super::roots::Roots;
use crate::files::path_of_uri;
use crate::project::{EditorSettings, Settings};

/// Settings files are polled, which works the same in every editor, with or without a workspace.
const POLL: Duration = Duration::from_secs(1);

pub struct State {
    pub abilities: Abilities,
    pub outbox: Outbox,
    pub projects: Projects,
    pub index: Index,
    pub roots: Roots,
    pub cast_cache: CastCache,
    pub documents: BTreeMap<String, OpenDocument>,
    editor_settings: EditorSettings,
    editor_process: Option<EditorProcess>,
    pub next_poll: Instant,
}

impl State {
    pub fn new(outbox: Outbox) -> Self {
        let projects = Projects::new(outbox.clone());
        Self {
            abilities: Abilities::default(),
            index: Index::new(projects.clone()),
            outbox,
            projects,
            roots: Roots::default(),
            cast_cache: CastCache::default(),
            documents: BTreeMap::new(),
            editor_settings: EditorSettings::default(),
            editor_process: None,
            next_poll: Instant::now() + POLL,
        }
    }

    pub fn initialize(&mut self, params: &InitializeParams) {
        self.abilities = Abilities::of(&params.capabilities);
        #[expect(deprecated, reason = "older clients send only the root")]
        let root =
            params.root_uri.iter().filter(|_| params.workspace_folders.as_ref().is_none_or(Vec::is_empty));
        self.roots.add(params.workspace_folders.iter().flatten().map(|folder| &folder.uri).chain(root));
        self.editor_process = params.process_id.and_then(EditorProcess::find);
        let options = params.initialization_options.as_ref().unwrap_or(&Value::Null);
        self.change_editor_settings(|settings| settings.start_with(options));
    }

    pub fn configure(&mut self, settings: &Value) {
        self.change_editor_settings(|own| own.change(settings));
    }

    fn change_editor_settings(
        &mut self,
        change: impl FnOnce(&mut EditorSettings) -> anyhow::Result<Settings>,
    ) {
        match change(&mut self.editor_settings) {
            Ok(settings) => self.projects.set_editor_settings(settings),
            Err(error) => self.outbox.show_error(&format!(
                "the editor's settings: {error}. The last good settings stay in force."
            )),
        }
        self.reload_settings();
    }

    pub fn change_roots(&mut self, event: &WorkspaceFoldersChangeEvent) {
        event.removed.iter().for_each(|folder| self.roots.remove(&folder.uri));
        self.roots.add(event.added.iter().map(|folder| &folder.uri));
        self.index_in_background();
    }

    pub fn index_in_background(&self) {
        self.index
            .refresh_in_background(self.roots.clone(), self.abilities.progress.then(|| self.outbox.clone()));
    }

    pub fn files_on_disk(&self, disk: Disk) -> Arc<Files> {
        match disk {
            Disk::Now => self.index.current(&self.roots, |_, _| {}),
            Disk::AsLastSeen => self.index.as_last_seen(),
        }
    }

    /// Some file has been saved.
    pub fn notice_disk(&mut self) {
        self.reload_settings();
        self.index.catch_up_in_background(self.roots.clone());
        // It may have been the chapter before one that is open, or the notebook that a cell is in.
        let mut has_chapters = false;
        for open in self.documents.values_mut() {
            if open.notebook.is_some()
                || open.path.as_deref().is_some_and(|path| open.project.may_be_a_chapter(path))
            {
                open.reporting.report_soon();
                has_chapters = true;
            }
        }
        if has_chapters {
            self.ask_for_hints_and_diagnostics();
        }
    }

    pub fn document(&self, uri: &Uri) -> Option<&OpenDocument> {
        self.documents.get(uri.as_str())
    }

    pub fn document_mut(&mut self, uri: &Uri) -> Option<&mut OpenDocument> {
        self.documents.get_mut(uri.as_str())
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let file = path_of_uri(item.uri.as_str()).or_else(|| notebook_of(&item.uri));
        let project = self.projects.of(self.roots.folder_of(file.as_deref()));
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
        self.index.catch_up_in_background(self.roots.clone());
        if self.documents.remove(uri.as_str()).is_some_and(|open| open.has_diagnostics_pushed(self.abilities))
        {
            self.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, Vec::new(), None));
        }
    }

    /// Moves each document whose settings have changed, and has the client ask again.
    pub fn reload_settings(&mut self) {
        let mut changed = false;
        for open in self.documents.values_mut() {
            let project = self.projects.of(self.roots.folder_of(open.file()));
            if !Arc::ptr_eq(&project, &open.project) {
                open.move_to(project);
                changed = true;
            }
        }
        if changed && self.abilities.refresh_tokens {
            self.outbox.request::<SemanticTokensRefresh>((), drop);
        }
        if changed {
            self.ask_for_hints_and_diagnostics();
        }
    }

    fn ask_for_hints_and_diagnostics(&self) {
        if self.abilities.refresh_hints {
            self.outbox.request::<InlayHintRefreshRequest>((), drop);
        }
        self.ask_to_pull_diagnostics();
    }

    pub fn ask_to_pull_diagnostics(&self) {
        if self.abilities.pulls_diagnostics && self.abilities.refresh_diagnostics {
            self.outbox.request::<WorkspaceDiagnosticRefresh>((), drop);
        }
    }

    /// Looks for what no message tells of: the editor's end, and a change to a settings file.
    pub fn poll(&mut self) {
        self.next_poll = Instant::now() + POLL;
        if self.editor_process.as_ref().is_some_and(EditorProcess::has_ended) {
            tracing::warn!("the editor has gone");
            std::process::exit(1);
        }
        self.reload_settings();
    }
}
