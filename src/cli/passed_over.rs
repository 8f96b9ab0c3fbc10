//! Counts the files that a run does not read, so that "no findings" is never taken for more than it is.

use std::collections::BTreeMap;
use std::path::Path;

use crate::language::counted;
use crate::project::SETTINGS_FILE;
use crate::text::FileKind;

/// The rest are summed up as others.
const MOST_KINDS: usize = 12;

#[derive(Default)]
pub struct PassedOver {
    by_kind: BTreeMap<String, usize>,
    has_code: bool,
}

impl PassedOver {
    pub fn add(&mut self, path: &Path) {
        if !path.ends_with(SETTINGS_FILE) {
            let extension = path.extension().map(|own| format!(".{}", own.to_string_lossy().to_lowercase()));
            *self.by_kind.entry(extension.unwrap_or("with no extension".to_owned())).or_default() += 1;
            self.has_code |= FileKind::of(path).is_some();
        }
    }

    pub fn notice(self) -> Option<String> {
        let mut kinds: Vec<(String, usize)> = self.by_kind.into_iter().collect();
        kinds.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let sum = |kinds: &[(String, usize)]| kinds.iter().map(|(_, count)| count).sum::<usize>();
        let (named, others) = kinds.split_at(kinds.len().min(MOST_KINDS));
        let mut list: Vec<String> = named.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        list.extend((!others.is_empty()).then(|| counted(sum(others), "other")));
        let hint = if self.has_code { "; --code-comments reads the comments in source code" } else { "" };
        (!kinds.is_empty())
            .then(|| format!("passed over {} ({}){hint}", counted(sum(&kinds), "file"), list.join(", ")))
    }
}
