//! Writes a file all at once or not at all, and keeps its owner, its permissions and its other names.

use std::fs::{File, Metadata};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

/// A file beside its target, which takes the target's place when it is complete.
pub struct Replacement {
    target: PathBuf,
    draft: NamedTempFile,
    /// Otherwise its bytes are copied into the target.
    can_take_its_place: bool,
}

impl Replacement {
    pub fn of(path: &Path) -> Result<Self> {
        // Through a link, replace the file and not the link.
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        Self::beside(target).with_context(|| format!("cannot write {}", path.display()))
    }

    fn beside(target: PathBuf) -> Result<Self> {
        let folder = target.parent().context("it has no folder")?;
        let draft =
            tempfile::Builder::new().prefix(".dateline").make_in(folder, |path| File::create_new(path))?;
        let mut can_take_its_place = true;
        if let Ok(existing) = target.metadata() {
            ensure!(existing.is_file(), "it is not a regular file");
            ensure!(!existing.permissions().readonly(), "it is read-only");
            can_take_its_place = pass_for(draft.path(), &target, &existing);
            draft.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self { target, draft, can_take_its_place })
    }

    /// Writes `bytes`, whatever the file holds now.
    #[cfg(feature = "train")]
    pub fn commit(self, bytes: &[u8]) -> Result<()> {
        self.write(bytes, |_| Ok(()))
    }

    /// Writes `bytes`, unless someone has saved the file since it held `read`. A missing file holds nothing.
    pub fn commit_over(self, read: &[u8], bytes: &[u8]) -> Result<()> {
        self.write(bytes, |target| {
            let now = if target.exists() { std::fs::read(target)? } else { Vec::new() };
            ensure!(now == read, "it has changed since it was read");
            Ok(())
        })
    }

    /// `last_check` runs after the slow part, so that as little time as possible is left for a save to be lost in.
    fn write(mut self, bytes: &[u8], last_check: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let failure = format!("cannot write {}", self.target.display());
        let write = || -> Result<()> {
            self.draft.write_all(bytes)?;
            self.draft.as_file().sync_all()?;
            last_check(&self.target)?;
            if self.can_take_its_place {
                return Ok(self.draft.persist(&self.target).map(drop)?);
            }
            let mut target = File::options().write(true).open(&self.target)?;
            let copied = target
                .write_all(bytes)
                .and_then(|()| target.set_len(bytes.len() as u64))
                .and_then(|()| target.sync_all());
            if let Err(error) = copied {
                bail!("{error}; its whole text is in {}", self.draft.keep()?.1.display());
            }
            Ok(())
        };
        write().context(failure)
    }
}

/// Gives `draft` the target's owner and attributes, and says whether nobody could now tell them apart.
#[cfg(unix)]
fn pass_for(draft: &Path, target: &Path, existing: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, chown};
    let copy_attribute = |name: std::ffi::OsString| {
        xattr::get(target, &name)
            .is_ok_and(|value| xattr::set(draft, &name, &value.unwrap_or_default()).is_ok())
    };
    // A new file would part from the old one's hard links.
    existing.nlink() == 1
        && chown(draft, Some(existing.uid()), Some(existing.gid())).is_ok()
        && xattr::list(target).into_iter().flatten().all(copy_attribute)
}

/// The standard library cannot see a file's links or its access list here.
#[cfg(not(unix))]
fn pass_for(_: &Path, _: &Path, _: &Metadata) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::Replacement;

    #[test]
    fn a_save_made_in_the_meantime_wins() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.md");
        std::fs::write(&path, "as read").unwrap();
        let replacement = Replacement::of(&path).unwrap();
        std::fs::write(&path, "as told").unwrap();
        let error = replacement.commit_over(b"as read", b"fixed").unwrap_err();
        assert!(format!("{error:#}").ends_with("it has changed since it was read"));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "as told");
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    }
}
