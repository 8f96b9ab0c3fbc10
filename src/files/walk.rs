//! Finds the drafts in a folder.

use std::path::{Path, PathBuf};

use crate::text::Syntax;

/// The Markdown and text files under `folder`, in order, less hidden and Git-ignored ones.
pub fn prose_files(folder: &Path) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk = ignore::WalkBuilder::new(folder).require_git(false).sort_by_file_path(Path::cmp).build();
    let paths = walk.map(|entry| entry.map(ignore::DirEntry::into_path));
    // A broken link stays in, so that it is reported; a pipe would block for ever.
    let is_draft = |path: &Path| {
        Syntax::of_path(path).is_some() && path.metadata().map_or(true, |metadata| metadata.is_file())
    };
    paths.filter(move |path| path.as_deref().map_or(true, is_draft))
}
