//! The files that a document's names are followed through, and their one cast.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ropey::Rope;
use tower_lsp_server::ls_types::Uri;

use super::index::{Disk, Files, IndexedFile};
use super::open_document::OpenDocument;
use super::state::State;
use crate::files::{FileIdentity, NotADraft, Stamp, TextFile};
use crate::manuscript::{Cast, PlacedRoll};
use crate::text::Purpose;

pub struct Manuscript<'a> {
    /// The cast knows each by its index.
    pub files: Vec<ManuscriptFile<'a>>,
    pub cast: Arc<Cast>,
    /// The workspace's licences, build files and files that could not be read, each with the reason.
    pub left_out: Vec<(PathBuf, String)>,
}

pub struct ManuscriptFile<'a> {
    pub source: Source<'a>,
    pub names: Arc<PlacedRoll>,
}

pub enum Source<'a> {
    /// The client's text stands in for the file, under whichever of its names.
    Open(&'a OpenDocument),
    Disk(Arc<IndexedFile>),
}

impl<'a> Manuscript<'a> {
    /// The workspace, if `chosen` is in it; otherwise the open documents beside `chosen`.
    pub fn around(state: &'a State, chosen: &'a OpenDocument, disk: Disk) -> (Self, usize) {
        let is_beside = |open: &OpenDocument| {
            chosen.is_editable_draft() && open.is_editable_draft() && open.folder() == chosen.folder()
        };
        let manuscript = if is_in_workspace(state, chosen) {
            Self::of(state, Some(chosen), |open| is_in_workspace(state, open), &state.files_on_disk(disk))
        } else {
            Self::of(state, Some(chosen), is_beside, &Files::new())
        };
        let is_chosen = |file: &ManuscriptFile<'_>| matches!(file.source, Source::Open(open) if std::ptr::eq(open, chosen));
        let index = manuscript.files.iter().position(is_chosen).expect("the chosen document is always taken");
        (manuscript, index)
    }

    /// With no workspace, every open draft.
    pub fn of_workspace(state: &'a State) -> Self {
        let belongs = |open: &OpenDocument| {
            if state.roots.is_empty() { open.is_editable_draft() } else { is_in_workspace(state, open) }
        };
        Self::of(state, None, belongs, &state.files_on_disk(Disk::Now))
    }

    fn of(
        state: &'a State,
        chosen: Option<&'a OpenDocument>,
        belongs: impl Fn(&OpenDocument) -> bool,
        on_disk: &Files,
    ) -> Self {
        let is_chosen = |open: &OpenDocument| chosen.is_some_and(|chosen| std::ptr::eq(open, chosen));
        let others =
            state.documents.values().filter(|open| !is_chosen(open) && !open.is_ignored() && belongs(open));
        let mut seen = BTreeSet::new();
        let open = chosen
            .into_iter()
            .chain(others)
            .filter(|open| open.path.as_deref().is_none_or(|path| seen.insert(FileIdentity::of(path))));
        let mut files: Vec<_> =
            open.map(|open| ManuscriptFile { source: Source::Open(open), names: open.names() }).collect();
        // Open cells stand in for their notebook.
        seen.extend(
            state.documents.values().filter_map(|open| open.notebook.as_deref()).map(FileIdentity::of),
        );
        let mut left_out = Vec::new();
        let (links, real): (Vec<_>, Vec<_>) = on_disk.values().partition(|file| file.is_link);
        for file in real.into_iter().chain(links).filter(|file| seen.insert(file.identity.clone())) {
            match &file.names {
                Ok(names) => {
                    files.push(ManuscriptFile { source: Source::Disk(file.clone()), names: names.clone() })
                }
                Err(reason) => left_out.push((file.path.clone(), reason.clone())),
            }
        }
        // The same order whichever of them are open, so that the cast is the same too.
        files.sort_by(|a, b| a.path().cmp(&b.path()));
        let rolls: Vec<_> = files.iter().map(|file| (file.folder(), &file.names.roll)).collect();
        Self { cast: state.cast_cache.cast_of(&rolls), files, left_out }
    }
}

fn is_in_workspace(state: &State, open: &OpenDocument) -> bool {
    let is_draft_within =
        |path: &Path| state.roots.path_within(path).is_some_and(|within| NotADraft::of(&within).is_none());
    open.is_editable_draft() && open.file().map_or(!state.roots.is_empty(), is_draft_within)
}

impl OpenDocument {
    /// Not an old version from Git, nor a message or source code.
    fn is_editable_draft(&self) -> bool {
        let is_unsaved = self.uri.scheme().as_str() == "untitled";
        (self.file().is_some() || is_unsaved) && self.document.format().purpose() == Purpose::Draft
    }

    fn folder(&self) -> Option<&Path> {
        self.file()?.parent()
    }
}

impl ManuscriptFile<'_> {
    pub fn path(&self) -> Option<&Path> {
        match &self.source {
            Source::Open(open) => open.file(),
            Source::Disk(file) => Some(&file.path),
        }
    }

    fn folder(&self) -> &Path {
        self.path().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    pub fn uri(&self, state: &State) -> Option<Uri> {
        match &self.source {
            Source::Open(open) => Some(open.uri.clone()),
            Source::Disk(file) => state.roots.uri_of(&file.path),
        }
    }

    /// The text that its names were read from; `None` if the file has changed in the moment since.
    pub fn text(&self) -> Option<Rope> {
        match &self.source {
            Source::Open(open) => Some(open.document.rope().clone()),
            Source::Disk(file) => {
                let text = TextFile::open(&file.path).ok()?.text;
                (Stamp::of(&file.path) == Some(file.stamp)).then(|| Rope::from_str(&text))
            }
        }
    }
}
