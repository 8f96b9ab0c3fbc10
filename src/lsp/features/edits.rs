//! Edits in the form that the client takes.

use tower_lsp_server::ls_types::{
    AnnotatedTextEdit, DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit,
    TextEdit, Uri, WorkspaceEdit,
};

use crate::edit::Edit;
use crate::lsp::abilities::Abilities;
use crate::lsp::positions::Positions;

/// The edits to one file; it has a version if it is open.
pub struct FileEdits {
    pub uri: Uri,
    pub version: Option<i32>,
    /// Annotated only for a client that confirms edits.
    pub edits: Vec<OneOf<TextEdit, AnnotatedTextEdit>>,
}

pub fn text_edits(edits: &[Edit], positions: Positions<'_>) -> Vec<TextEdit> {
    edits.iter().map(|edit| TextEdit::new(positions.range(&edit.range()), edit.text().to_owned())).collect()
}

pub fn workspace_edit(files: Vec<FileEdits>, abilities: Abilities) -> WorkspaceEdit {
    if !abilities.versioned_edits {
        let plain = |edit| if let OneOf::Left(edit) = edit { Some(edit) } else { None };
        let changes =
            files.into_iter().map(|file| (file.uri, file.edits.into_iter().filter_map(plain).collect()));
        return WorkspaceEdit::new(changes.collect());
    }
    let versioned = files.into_iter().map(|FileEdits { uri, version, edits }| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
        edits,
    });
    WorkspaceEdit {
        document_changes: Some(DocumentChanges::Edits(versioned.collect())),
        ..WorkspaceEdit::default()
    }
}
