//! Writes a file all at once or not at all.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

/// A file beside its target, which takes the target's place when it is complete.
pub struct Replacement {
    target: PathBuf,
    draft: NamedTempFile,
}

impl Replacement {
    pub fn of(path: &Path) -> Result<Self> {
        // Through a link, replace the file and not the link.
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let create = || -> Result<NamedTempFile> {
            let folder = target.parent().context("it has no folder")?;
            let draft = tempfile::Builder::new()
                .prefix(".dateline")
                .make_in(folder, |path| std::fs::File::create_new(path))?;
            if let Ok(existing) = target.metadata() {
                ensure!(existing.is_file(), "it is not a regular file");
                ensure!(!existing.permissions().readonly(), "it is read-only");
                draft.as_file().set_permissions(existing.permissions())?;
            }
            Ok(draft)
        };
        let draft = create().with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Self { target, draft })
    }

    pub fn commit(mut self, bytes: &[u8]) -> Result<()> {
        let failure = format!("cannot write {}", self.target.display());
        self.draft
            .write_all(bytes)
            .and_then(|()| self.draft.as_file().sync_all())
            .context(failure.clone())?;
        self.draft.persist(&self.target).map(drop).context(failure)
    }
}
