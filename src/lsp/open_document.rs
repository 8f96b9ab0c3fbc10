//! A document that the client has open.

use std::cell::OnceCell;
use std::path::PathBuf;
use std::sync::Arc;

use tower_lsp_server::ls_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};

use super::positions::{Encoding, Positions};
use super::reporting::Reporting;
use super::token_cache::TokenCache;
use crate::document::{Analysis, Document};
use crate::files::path_of_uri;
use crate::manuscript::PlacedRoll;
use crate::project::Project;
use crate::text::Syntax;

pub struct OpenDocument {
    pub uri: Uri,
    /// `None` for an unsaved buffer.
    pub path: Option<PathBuf>,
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
        let syntax = match item.language_id.to_ascii_lowercase().as_str() {
            "markdown" | "mdx" | "quarto" | "rmd" | "pandoc" => Syntax::Markdown,
            "gitcommit" | "git-commit" | "git_commit" => Syntax::CommitMessage,
            _ => Syntax::of_path(item.uri.path().as_str().as_ref()).unwrap_or_default(),
        };
        Self {
            path: path_of_uri(item.uri.as_str()),
            uri: item.uri,
            version: item.version,
            document: project.with_tagger(|tagger| Document::new(&item.text, syntax, tagger)),
            project,
            encoding,
            tokens: TokenCache::default(),
            reporting: Reporting::default(),
            has_had_notice: false,
            names: OnceCell::new(),
        }
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions { rope: self.document.rope(), encoding: self.encoding }
    }

    pub fn names(&self) -> Arc<PlacedRoll> {
        self.names.get_or_init(|| Arc::new(self.project.roll(&self.document))).clone()
    }

    pub fn is_ignored(&self) -> bool {
        self.path.as_deref().is_some_and(|path| self.project.ignores(path))
    }

    /// `None` if the settings leave this file alone.
    pub fn analysis(&self) -> Option<Analysis<'_>> {
        (!self.is_ignored())
            .then(|| Analysis::new(&self.document, &self.project.context(self.path.as_deref())))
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
        let (text, syntax) = (self.document.rope().to_string(), self.document.syntax());
        self.document = project.with_tagger(|tagger| Document::new(&text, syntax, tagger));
        self.project = project;
        self.names.take();
        self.tokens.forget_sections();
        self.reporting.report_soon();
    }
}
