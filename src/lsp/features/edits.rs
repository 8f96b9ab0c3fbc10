//! Edits in the form that the client takes.

use tower_lsp_server::ls_types::{
    DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextEdit, Uri,
    WorkspaceEdit,
};

use crate::lsp::capabilities::Abilities;
use crate::lsp::positions::Positions;
use crate::review::Edit;

/// The edits to one file; it has a version if it is open.
pub struct FileEdits {
    pub uri: Uri,
    pub version: Option<i32>,
    pub edits: Vec<TextEdit>,
}

pub fn text_edits(edits: &[Edit], positions: Positions<'_>) -> Vec<TextEdit> {
    edits.iter().map(|edit| TextEdit::new(positions.range(&edit.range), edit.text.clone())).collect()
}

pub fn workspace_edit(files: Vec<FileEdits>, abilities: Abilities) -> WorkspaceEdit {
    if !abilities.versioned_edits {
        return WorkspaceEdit::new(files.into_iter().map(|file| (file.uri, file.edits)).collect());
    }
    let versioned = files.into_iter().map(|FileEdits { uri, version, edits }| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    WorkspaceEdit {
        document_changes: Some(DocumentChanges::Edits(versioned.collect())),
        ..WorkspaceEdit::default()
    }
}
