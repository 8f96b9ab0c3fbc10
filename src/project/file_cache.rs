//! Remembers what was found in a file, until the file changes.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::files::Stamp;

pub struct FileCache<T>(Mutex<FxHashMap<PathBuf, (Stamp, Option<T>)>>);

impl<T> Default for FileCache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Copy> FileCache<T> {
    pub fn get(&self, path: &Path, read: impl FnOnce(&Path) -> Option<T>) -> Option<T> {
        let (stamp, known) = (Stamp::of(path)?, || self.0.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(&(_, found)) = known().get(path).filter(|(last, _)| *last == stamp) {
            return found;
        }
        let found = read(path);
        known().insert(path.to_owned(), (stamp, found));
        found
    }
}
