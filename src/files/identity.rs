//! Tells when two paths lead to one file, and when a file has changed.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Equal for a file, a symbolic link to it and, on Unix, its hard links.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileIdentity {
    #[cfg(unix)]
    Inode {
        device: u64,
        number: u64,
    },
    Path(PathBuf),
}

impl FileIdentity {
    pub fn of(path: &Path) -> Self {
        #[cfg(unix)]
        if let Ok(metadata) = path.metadata() {
            use std::os::unix::fs::MetadataExt;
            return Self::Inode { device: metadata.dev(), number: metadata.ino() };
        }
        Self::Path(path.canonicalize().unwrap_or_else(|_| path.to_owned()))
    }
}

/// Changes when a regular file is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    modified: Option<SystemTime>,
    pub size: u64,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
        Some(Self { modified: metadata.modified().ok(), size: metadata.len() })
    }
}

/// Where `path` is within `folder` once every link is followed, if it is in there at all.
pub fn real_path_within(folder: &Path, path: &Path) -> Option<PathBuf> {
    // A file that has never been saved has only its folder to go by.
    let unsaved = |_| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    match (folder.canonicalize(), path.canonicalize().map_or_else(unsaved, Some)) {
        (Ok(folder), Some(real)) => real.strip_prefix(folder).ok().map(Path::to_owned),
        _ => path.strip_prefix(folder).ok().map(Path::to_owned),
    }
}
