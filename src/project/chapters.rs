//! The order of a story's files, and the date that each one hands on to the next.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use ignore::overrides::OverrideBuilder;
use rustc_hash::FxHashMap;

use crate::files::{Stamp, drafts_under, is_a_draft};
use crate::time::Period;

/// A story that has named no date for this many files has none to hand on.
const MOST_CHAPTERS_BACK: usize = 100;
/// A longer number in a file's name is a year or a date.
const DIGITS_OF_A_CHAPTER: usize = 3;

/// What a chapter gave when it was last read, and what that depended on.
struct Read {
    stamp: Stamp,
    opening: Option<Period>,
    closing: Option<Period>,
}

pub struct Chapters {
    /// The `manuscript` setting, as absolute paths.
    listed: Vec<PathBuf>,
    known: Mutex<FxHashMap<PathBuf, Read>>,
}

impl Chapters {
    pub fn new(root: &Path, manuscript: &[PathBuf]) -> Self {
        let listed = manuscript.iter().map(|entry| absolute(&root.join(entry))).collect();
        Self { listed, known: Mutex::default() }
    }

    /// The date that the files before `path` have reached. `read` gives a file's closing date from its opening
    /// one, and is told whether the settings list that file.
    pub fn story_before(
        &self,
        path: &Path,
        read: impl Fn(&Path, Option<Period>, bool) -> Option<Period>,
    ) -> Option<Period> {
        let path = absolute(path);
        let listed = self.listed_before(&path);
        let is_listed = listed.is_some();
        let earlier = listed.unwrap_or_else(|| numbered_before(&path));
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        earlier[earlier.len().saturating_sub(MOST_CHAPTERS_BACK)..].iter().fold(None, |opening, chapter| {
            let Some(stamp) = Stamp::of(chapter) else { return opening };
            if let Some(last) =
                known().get(chapter).filter(|last| (last.stamp, last.opening) == (stamp, opening))
            {
                return last.closing;
            }
            let closing = read(chapter, opening, is_listed);
            known().insert(chapter.clone(), Read { stamp, opening, closing });
            closing
        })
    }

    /// Whether the file at `path` may go on from another.
    pub fn may_follow(&self, path: &Path) -> bool {
        !self.listed.is_empty() || number(path).is_some()
    }

    /// `None` if the settings do not list `path`.
    fn listed_before(&self, path: &Path) -> Option<Vec<PathBuf>> {
        let mut files: Vec<PathBuf> = self.listed.iter().flat_map(|entry| files_of(entry)).collect();
        files.truncate(files.iter().position(|file| file == path)?);
        Some(files)
    }
}

/// With the links in its folder followed, so that a file has one name.
fn absolute(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    real().unwrap_or(path)
}

/// The drafts that an entry stands for: a file, a folder, or names with a wildcard.
fn files_of(entry: &Path) -> Vec<PathBuf> {
    let matching = || {
        let (folder, pattern) =
            (entry.parent()?, entry.file_name()?.to_str().filter(|name| name.contains('*'))?);
        let names = OverrideBuilder::new(folder).add(pattern).ok()?.build().ok()?;
        Some(drafts_in(folder).filter(|file| names.matched(file, false).is_whitelist()).collect())
    };
    let mut files: Vec<PathBuf> = if entry.is_dir() {
        drafts_under(entry).collect()
    } else {
        matching().unwrap_or_else(|| vec![entry.to_owned()])
    };
    files.sort_by_cached_key(|file| {
        file.iter().map(|part| natural_order(Path::new(part))).collect::<Vec<_>>()
    });
    files
}

fn drafts_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).filter(|path| is_a_draft(path))
}

/// Puts `chapter-2` before `chapter-10`.
fn natural_order(name: &Path) -> (String, u32, PathBuf) {
    let text = name.to_string_lossy();
    let (prefix, number) = number(name).unwrap_or((&text, 0));
    (prefix.to_owned(), number, name.to_owned())
}

/// What stands before the number in a name such as `chapter-2.md` or `02-the-storm.md`, and that number.
fn number(path: &Path) -> Option<(&str, u32)> {
    let name = path.file_name()?.to_str()?;
    let (prefix, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    Some((prefix, rest[..digits].parse().ok().filter(|_| digits <= DIGITS_OF_A_CHAPTER)?))
}

/// The drafts beside `path` that are named like it, with a lower number.
fn numbered_before(path: &Path) -> Vec<PathBuf> {
    let Some(((prefix, own), folder)) = number(path).zip(path.parent()) else { return Vec::new() };
    let is_earlier = |file: &PathBuf| number(file).is_some_and(|other| other.0 == prefix && other.1 < own);
    let mut files: Vec<PathBuf> = drafts_in(folder).filter(is_earlier).collect();
    files.sort_by_cached_key(|file| natural_order(file));
    files
}
