//! Finds the drafts in a folder.

use std::path::{Path, PathBuf};

use crate::text::{FileKind, Purpose};

/// The files under `folder`, in order, less hidden and Git-ignored ones.
pub fn files_under(folder: &Path) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk = ignore::WalkBuilder::new(folder).require_git(false).sort_by_file_path(Path::cmp).build();
    // A broken link stays in, so that it is reported; a pipe would block for ever.
    let is_file = |entry: &ignore::DirEntry| {
        entry.file_type().is_some_and(|own| own.is_file())
            || entry.path().metadata().map_or(true, |own| own.is_file())
    };
    walk.filter(move |entry| entry.as_ref().map_or(true, is_file))
        .map(|entry| entry.map(ignore::DirEntry::into_path))
}

/// Those of them that may be a part of a manuscript.
pub fn drafts_under(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    files_under(folder).flatten().filter(|path| is_a_draft(path))
}

pub fn is_a_draft(path: &Path) -> bool {
    FileKind::of(path).is_some_and(|kind| kind.purpose() == Purpose::Draft)
}
