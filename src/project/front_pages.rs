//! Finds the front page that a draft stands under, and remembers which edition it names.

use std::path::{Path, PathBuf};

use super::SETTINGS_FILE;
use super::file_cache::FileCache;
use crate::time::Period;

const NAMES: &[&str] = &["index", "_index", "README", "readme"];
/// The draft's own folder and three above it.
const NEAREST_FOLDERS: usize = 4;

#[derive(Default)]
pub struct FrontPages(FileCache<Period>);

impl FrontPages {
    /// The edition that `read` finds in the nearest front page that has one.
    pub fn edition_over(&self, draft: &Path, read: impl Fn(&Path) -> Option<Period>) -> Option<Period> {
        let draft = std::path::absolute(draft).ok()?;
        for folder in draft.ancestors().skip(1).take(NEAREST_FOLDERS) {
            let edition = pages_in(folder, &draft).find_map(|page| self.0.get(&page, &read));
            if edition.is_some() || is_top_of_a_project(folder) {
                return edition;
            }
        }
        None
    }
}

/// Where a front page may be: in the draft's own format, or in Markdown.
fn pages_in(folder: &Path, draft: &Path) -> impl Iterator<Item = PathBuf> {
    let extensions = draft.extension().filter(|own| *own != "md").into_iter().chain(["md".as_ref()]);
    extensions
        .flat_map(move |extension| NAMES.iter().map(move |name| folder.join(name).with_extension(extension)))
}

fn is_top_of_a_project(folder: &Path) -> bool {
    [".git", SETTINGS_FILE].iter().any(|name| folder.join(name).exists())
}
