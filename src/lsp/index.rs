//! The names in the workspace's files on disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use serde_json::json;
use tower_lsp_server::ls_types::notification::Progress;
use tower_lsp_server::ls_types::request::WorkDoneProgressCreate;
use tower_lsp_server::ls_types::{ProgressToken, WorkDoneProgressCreateParams};

use super::outbox::Outbox;
use super::projects::Projects;
use super::roots::Roots;
use crate::document::Document;
use crate::files::{FileIdentity, NotADraft, Stamp, TextFile, drafts_under};
use crate::manuscript::PlacedRoll;
use crate::project::Project;
use crate::text::{FileKind, format_in_editor};

/// A workspace such as a home folder is indexed only this far.
const MOST_FILES: usize = 20_000;
/// A text file larger than this is data, not a draft. Opening it still works.
const LARGEST_FILE: u64 = 10_000_000;
/// For this long after the start, even a keystroke's request waits for the first reading of the workspace.
const FIRST_READING: Duration = Duration::from_secs(1);

pub struct IndexedFile {
    pub path: PathBuf,
    pub identity: FileIdentity,
    pub is_link: bool,
    pub stamp: Stamp,
    pub project: Arc<Project>,
    /// Or why it has no part in the cast.
    pub names: Result<Arc<PlacedRoll>, String>,
}

impl IndexedFile {
    fn read(path: &Path, stamp: Stamp, project: &Arc<Project>, not_a_draft: Option<NotADraft>) -> Self {
        let names = || -> Result<Arc<PlacedRoll>> {
            if let Some(reason) = not_a_draft {
                bail!(reason);
            }
            ensure!(
                stamp.size <= LARGEST_FILE,
                "it is over {} MB, so open it and rename there",
                LARGEST_FILE / 1_000_000
            );
            let file =
                TextFile::open(path).inspect_err(|error| tracing::warn!("{}: {error}", path.display()))?;
            Ok(Arc::new(project.roll(&tagged(path, &file, project))))
        };
        Self {
            path: path.to_owned(),
            identity: FileIdentity::of(path),
            is_link: path.is_symlink(),
            stamp,
            project: project.clone(),
            names: names().map_err(|error| error.to_string()),
        }
    }

    pub fn document_of(&self, file: &TextFile) -> Document {
        tagged(&self.path, file, &self.project)
    }
}

fn tagged(path: &Path, file: &TextFile, project: &Project) -> Document {
    project.with_tagger(|tagger| Document::new(&file.text, format_in_editor("", path), tagger))
}

pub type Files = BTreeMap<PathBuf, Arc<IndexedFile>>;

/// How new the picture of the disk must be.
#[derive(Clone, Copy)]
pub enum Disk {
    /// For what the writer asks for.
    Now,
    /// For what the editor asks for at every keystroke.
    AsLastSeen,
}

#[derive(Default)]
struct Known {
    /// Each file as soon as it is read.
    files: Files,
    /// The result of the last whole reading.
    whole: Option<Arc<Files>>,
}

#[derive(Clone)]
pub struct Index {
    known: Arc<Mutex<Known>>,
    has_read: Arc<Condvar>,
    is_catching_up: Arc<AtomicBool>,
    started: Instant,
    projects: Projects,
}

impl Index {
    pub fn new(projects: Projects) -> Self {
        let (known, has_read, is_catching_up) = Default::default();
        Self { known, has_read, is_catching_up, started: Instant::now(), projects }
    }

    fn lock(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The files under `roots` as they are now, less dependencies. Only those that have changed are read.
    pub fn current(&self, roots: &Roots, mut progress: impl FnMut(usize, usize)) -> Arc<Files> {
        let sorted =
            |root: &Path, path: PathBuf| (NotADraft::of(path.strip_prefix(root).unwrap_or(&path)), path);
        // An editor cannot open a package.
        let is_text = |path: &PathBuf| FileKind::of(path).and_then(FileKind::format).is_some();
        let found = roots
            .paths()
            .flat_map(|root| drafts_under(root).filter(is_text).map(move |path| sorted(root, path)));
        let paths: Vec<_> =
            found.filter(|(kind, _)| *kind != Some(NotADraft::Dependency)).take(MOST_FILES).collect();
        let (mut current, mut done) = (Files::new(), 0);
        for siblings in paths.chunk_by(|a, b| a.1.parent() == b.1.parent()) {
            let project = self.projects.of(siblings[0].1.parent());
            for (not_a_draft, path) in siblings.iter().filter(|(_, path)| !project.ignores(path)) {
                current.extend(self.refreshed(path, &project, *not_a_draft).map(|file| (path.clone(), file)));
                done += 1;
                progress(done, paths.len());
            }
        }
        let mut known = self.lock();
        known.files.retain(|path, _| current.contains_key(path));
        self.has_read.notify_all();
        known.whole.insert(Arc::new(current)).clone()
    }

    /// Touches no disk.
    pub fn as_last_seen(&self) -> Arc<Files> {
        let patience = FIRST_READING.saturating_sub(self.started.elapsed());
        let waited = self.has_read.wait_timeout_while(self.lock(), patience, |known| known.whole.is_none());
        waited.unwrap_or_else(PoisonError::into_inner).0.whole.clone().unwrap_or_default()
    }

    fn refreshed(
        &self,
        path: &Path,
        project: &Arc<Project>,
        not_a_draft: Option<NotADraft>,
    ) -> Option<Arc<IndexedFile>> {
        let stamp = Stamp::of(path)?;
        let is_current =
            |known: &&Arc<IndexedFile>| known.stamp == stamp && Arc::ptr_eq(&known.project, project);
        let known = self.lock().files.get(path).filter(is_current).cloned();
        known.or_else(|| {
            let file = Arc::new(IndexedFile::read(path, stamp, project, not_a_draft));
            self.lock().files.insert(path.to_owned(), file.clone());
            Some(file)
        })
    }

    /// Unless a reading is under way, as when the writer saves all files at once.
    pub fn catch_up_in_background(&self, roots: Roots) {
        if !roots.is_empty()
            && self.lock().whole.is_some()
            && !self.is_catching_up.swap(true, Ordering::AcqRel)
        {
            let index = self.clone();
            std::thread::spawn(move || {
                index.current(&roots, |_, _| {});
                index.is_catching_up.store(false, Ordering::Release);
            });
        }
    }

    /// Reads ahead, so that the first search is quick. Progress goes to `outbox`, if there is one.
    pub fn refresh_in_background(&self, roots: Roots, outbox: Option<Outbox>) {
        static TOKENS: AtomicI32 = AtomicI32::new(0);
        if roots.is_empty() {
            return;
        }
        let index = self.clone();
        let Some(outbox) = outbox else {
            return drop(std::thread::spawn(move || index.current(&roots, |_, _| {})));
        };
        let token =
            ProgressToken::String(format!("dateline/index/{}", TOKENS.fetch_add(1, Ordering::Relaxed)));
        outbox.clone().request::<WorkDoneProgressCreate>(
            WorkDoneProgressCreateParams { token: token.clone() },
            move |()| {
                std::thread::spawn(move || index.refresh_with_progress(&roots, &outbox, &token));
            },
        );
    }

    fn refresh_with_progress(&self, roots: &Roots, outbox: &Outbox, token: &ProgressToken) {
        let send = |value: serde_json::Value| {
            outbox.notify::<Progress>(
                serde_json::from_value(json!({ "token": token, "value": value }))
                    .expect("progress is in the protocol's shape"),
            )
        };
        send(json!({ "kind": "begin", "title": "Indexing names", "percentage": 0 }));
        let mut shown = 0;
        self.current(roots, |done, all| {
            if std::mem::replace(&mut shown, 100 * done / all) != shown {
                send(json!({ "kind": "report", "message": format!("{done} of {all} files"), "percentage": shown }));
            }
        });
        send(json!({ "kind": "end" }));
    }
}
