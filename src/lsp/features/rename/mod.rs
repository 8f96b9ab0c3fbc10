//! Renames a character throughout a manuscript: the sure mentions outright, the others if the writer confirms.

mod left;

use std::collections::HashMap;
use std::path::Path;

use anyhow::ensure;
use left::{Left, Why};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{
    AnnotatedTextEdit, ChangeAnnotation, MessageType, OneOf, Position, PrepareRenameResponse, WorkspaceEdit,
};

use super::edits::{FileEdits, text_edits, workspace_edit};
use super::references::Subject;
use crate::document::Document;
use crate::edit::Door;
use crate::files::TextFile;
use crate::lsp::index::{Disk, IndexedFile};
use crate::lsp::manuscript::{Manuscript, ManuscriptFile, Source};
use crate::lsp::open_document::OpenDocument;
use crate::lsp::positions::Positions;
use crate::lsp::state::State;
use crate::manuscript::{Change, Doubt, NameReader, Rename};
use crate::text::Anchors;

/// Editors show old versions of a file under these.
const READ_ONLY_SCHEMES: [&str; 6] =
    ["git", "gitlens", "fugitive", "gitsigns", "diffview", "vscode-local-history"];

fn is_old_version(open: &OpenDocument) -> bool {
    READ_ONLY_SCHEMES.contains(&open.uri.scheme().as_str())
}

pub fn prepare(state: &State, open: &OpenDocument, position: Position) -> Option<PrepareRenameResponse> {
    let subject = Subject::at(state, open, position, Disk::AsLastSeen).filter(|_| !is_old_version(open))?;
    Some(PrepareRenameResponse::RangeWithPlaceholder {
        range: open.positions().range(&open.names().places[subject.mention]),
        placeholder: open.project.names(&open.document).words_of_mention(subject.mention)?,
    })
}

pub fn rename(
    state: &State,
    open: &OpenDocument,
    position: Position,
    new_name: &str,
) -> Option<Result<WorkspaceEdit>> {
    if is_old_version(open) {
        state
            .outbox
            .show(MessageType::WARNING, "this is an old version of the file. Rename in the file itself.");
        return None;
    }
    let Subject { manuscript, file, mention, .. } = Subject::at(state, open, position, Disk::Now)?;
    let Some(rename) =
        Rename::new(&manuscript.cast, open.project.names(&open.document), (file, mention), new_name)
    else {
        return Some(Err(Error::invalid_params("a name cannot be empty")));
    };
    let mut work = Work {
        state,
        rename: &rename,
        anchors: anchors(&manuscript),
        edits: Vec::new(),
        annotations: HashMap::new(),
        left: Left::default(),
    };
    for (index, own) in manuscript.files.iter().enumerate().filter(|&(index, _)| rename.may_concern(index)) {
        work.add_file(index, own, index == file);
    }
    for (path, reason) in &manuscript.left_out {
        work.leave_file(path, reason);
    }
    work.left.tell(&state.outbox);
    let change_annotations = (!work.annotations.is_empty()).then_some(work.annotations);
    Some(Ok(WorkspaceEdit { change_annotations, ..workspace_edit(work.edits, state.abilities) }))
}

/// The headings that any of the files links to.
fn anchors(manuscript: &Manuscript<'_>) -> Anchors {
    let mut anchors = Anchors::default();
    manuscript
        .files
        .iter()
        .filter_map(ManuscriptFile::text)
        .for_each(|text| anchors.add_links_of(&text.to_string()));
    anchors
}

/// One rename, as it goes through the files.
struct Work<'a> {
    state: &'a State,
    rename: &'a Rename<'a>,
    anchors: Anchors,
    edits: Vec<FileEdits>,
    annotations: HashMap<String, ChangeAnnotation>,
    left: Left,
}

impl Work<'_> {
    fn add_file(&mut self, index: usize, file: &ManuscriptFile<'_>, is_chosen: bool) {
        let leads_outside = !is_chosen && file.path().is_some_and(|path| self.state.roots.is_left_by(path));
        let obstacle = leads_outside.then(|| "it is a link to a file outside the workspace".to_owned());
        match &file.source {
            Source::Open(open) => self.add_changes(index, file, open.project.names(&open.document), obstacle),
            Source::Disk(indexed) => match load(indexed) {
                Ok((document, own)) => {
                    self.add_changes(index, file, indexed.project.names(&document), obstacle.or(own))
                }
                Err(error) => self.left.add_file(self.name_of(&indexed.path), format!("{error:#}")),
            },
        }
    }

    fn add_changes(
        &mut self,
        index: usize,
        file: &ManuscriptFile<'_>,
        reader: NameReader<'_>,
        obstacle: Option<String>,
    ) {
        let Some(uri) = file.uri(self.state) else { return };
        let (document, name) =
            (reader.document, file.path().map_or(uri.to_string(), |path| self.name_of(path)));
        let changes = self.rename.changes(index, reader);
        if let Some(reason) = obstacle {
            if !changes.is_empty() {
                self.left.add_file(name, reason);
            }
            return;
        }
        let line = |offset: usize| document.locate(offset).1;
        for range in self.rename.outside_prose(index, reader) {
            self.left.add(Why::OutsideProse, &name, line(range.start), &document.text(range));
        }
        if changes.is_empty() {
            return;
        }
        let asked: Vec<_> = changes.iter().map(|change| &change.rewordings[..]).collect();
        let verdicts = Door::of(document).minding(&self.anchors).admit(&asked);
        let positions = Positions { rope: document.rope(), encoding: self.state.abilities.encoding };
        let mut edits = Vec::new();
        for (change, verdict) in changes.iter().zip(verdicts) {
            match (verdict.map(|own| text_edits(&own, positions)), change.doubt) {
                (Err(refusal), _) => {
                    self.left.add(Why::Refused(refusal), &name, line(change.range.start), &change.old)
                }
                (Ok(own), None) => edits.extend(own.into_iter().map(OneOf::Left)),
                (Ok(own), Some(doubt)) if self.state.abilities.confirms_edits => {
                    let annotation_id = self.annotation(change, doubt);
                    let annotated =
                        |text_edit| AnnotatedTextEdit { text_edit, annotation_id: annotation_id.clone() };
                    edits.extend(own.into_iter().map(annotated).map(OneOf::Right));
                }
                (Ok(_), Some(_)) => {
                    self.left.add(Why::Doubtful, &name, line(change.range.start), &change.old)
                }
            }
        }
        let version = if let Source::Open(open) = file.source { Some(open.version) } else { None };
        self.edits.extend((!edits.is_empty()).then_some(FileEdits { uri, version, edits }));
    }

    /// One for each form and doubt, so that the writer can take or leave them together.
    fn annotation(&mut self, change: &Change, doubt: Doubt) -> String {
        let label = format!("“{}” {}", change.old, doubt.in_words());
        let annotation =
            ChangeAnnotation { label: label.clone(), needs_confirmation: Some(true), description: None };
        self.annotations.insert(label.clone(), annotation);
        label
    }

    /// A file that is no draft is mentioned only if it has the name.
    fn leave_file(&mut self, path: &Path, reason: &str) {
        if TextFile::open(path).is_ok_and(|file| !self.rename.old_words_in(&file.text).is_empty()) {
            self.left.add_file(self.name_of(path), reason.to_owned());
        }
    }

    fn name_of(&self, path: &Path) -> String {
        let within = self.state.roots.path_within(path).or_else(|| path.file_name().map(Into::into));
        within.unwrap_or_default().display().to_string()
    }
}

/// A closed file as the cast knows it, and what keeps the editor from changing it safely.
fn load(indexed: &IndexedFile) -> anyhow::Result<(Document, Option<String>)> {
    let file = TextFile::open(&indexed.path)?;
    let document = indexed.document_of(&file);
    let is_same =
        indexed.names.as_ref().is_ok_and(|names| names.roll == indexed.project.roll(&document).roll);
    ensure!(is_same, "it was saved during the rename");
    let obstacle = if !file.is_utf8() {
        // The editor would read it as UTF-8, and save whatever it could not read as U+FFFD.
        Some("it is not UTF-8, so open it in its own encoding and rename there")
    } else if file.text.matches('\r').count() != file.text.matches("\r\n").count() {
        Some("editors count its lines differently, so open it and rename there")
    } else {
        indexed.path.metadata()?.permissions().readonly().then_some("it is read-only")
    };
    Ok((document, obstacle.map(str::to_owned)))
}
