//! A document that the client has open.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tower_lsp_server::ls_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};

use super::abilities::Abilities;
use super::positions::{Encoding, Positions};
use super::reporting::Reporting;
use super::token_cache::TokenCache;
use crate::document::{Analysis, Context, Document};
use crate::files::path_of_uri;
use crate::manuscript::PlacedRoll;
use crate::project::Project;
use crate::text::{Format, Purpose, format_in_editor};

pub struct OpenDocument {
    pub uri: Uri,
    /// `None` for an unsaved buffer, and for a notebook's cell.
    pub path: Option<PathBuf>,
    /// The file that a cell is a part of.
    pub notebook: Option<PathBuf>,
    pub version: i32,
    pub document: Document,
    pub project: Arc<Project>,
    pub encoding: Encoding,
    pub tokens: TokenCache,
    pub reporting: Reporting,
    /// Whether the writer has been told that Dateline lacks its language.
    pub has_had_notice: bool,
    /// Read when first asked for after an edit.
    names: OnceCell<Arc<PlacedRoll>>,
}

impl OpenDocument {
    pub fn new(item: TextDocumentItem, project: Arc<Project>, encoding: Encoding) -> Self {
        let (format, notebook) =
            (format_in_editor(&item.language_id, item.uri.path().as_str().as_ref()), notebook_of(&item.uri));
        Self {
            path: path_of_uri(item.uri.as_str()),
            uri: item.uri,
            version: item.version,
            document: tagged(&item.text, format, notebook.as_deref(), &project),
            notebook,
            project,
            encoding,
            tokens: TokenCache::default(),
            reporting: Reporting::default(),
            has_had_notice: false,
            names: OnceCell::new(),
        }
    }

    /// VS Code pulls only for what has a tab of its own, which a cell has not.
    pub fn has_diagnostics_pushed(&self, abilities: Abilities) -> bool {
        !abilities.pulls_diagnostics || is_a_cell(&self.uri)
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions { rope: self.document.rope(), encoding: self.encoding }
    }

    pub fn names(&self) -> Arc<PlacedRoll> {
        self.names.get_or_init(|| Arc::new(self.project.roll(&self.document))).clone()
    }

    /// The file that it is saved in.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().or(self.notebook.as_deref())
    }

    pub fn is_ignored(&self) -> bool {
        let is_code = self.document.format().purpose() == Purpose::SourceCode;
        (is_code && self.project.settings.code_comments != Some(true))
            || self.file().is_some_and(|path| self.project.ignores(path))
    }

    /// `None` if the settings leave this file alone.
    pub fn analysis(&self) -> Option<Analysis<'_>> {
        (!self.is_ignored()).then(|| {
            let whole = self.notebook.as_deref().and_then(|path| self.project.notebook(path).1);
            Analysis::new(&self.document, &Context { whole, ..self.project.context(self.file()) })
        })
    }

    pub fn change(&mut self, change: &TextDocumentContentChangeEvent) {
        let whole = 0..self.document.rope().len_bytes();
        let range = change.range.map_or(whole, |range| self.positions().offsets(range));
        self.reporting.note_edit(&range, &change.text);
        let tagged = self.project.with_tagger(|tagger| self.document.edit(range, &change.text, tagger));
        self.names.take();
        tracing::debug!("re-tagged {tagged} blocks");
    }

    /// Reads the text again under new settings.
    pub fn move_to(&mut self, project: Arc<Project>) {
        let text = self.document.rope().to_string();
        self.document = tagged(&text, self.document.format(), self.notebook.as_deref(), &project);
        self.project = project;
        self.names.take();
        self.tokens.forget_sections();
        self.reporting.report_soon();
    }
}

fn tagged(text: &str, format: &'static dyn Format, notebook: Option<&Path>, project: &Project) -> Document {
    let language = notebook.and_then(|path| project.notebook(path).0);
    project.with_tagger(|tagger| Document::in_language(text, format, language.map(Ok), tagger))
}

fn is_a_cell(uri: &Uri) -> bool {
    uri.scheme().as_str() == "vscode-notebook-cell"
}

/// The notebook that `uri` names a cell of.
pub fn notebook_of(uri: &Uri) -> Option<PathBuf> {
    is_a_cell(uri).then(|| path_of_uri(&format!("file://{}", uri.path().as_str())))?
}
