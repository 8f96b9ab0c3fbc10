//! The names in the workspace's files on disk.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use serde_json::json;
use tower_lsp_server::ls_types::notification::Progress;
use tower_lsp_server::ls_types::request::WorkDoneProgressCreate;
use tower_lsp_server::ls_types::{ProgressToken, WorkDoneProgressCreateParams};

use super::outbox::Outbox;
use super::projects::Projects;
use crate::document::{Document, Kind};
use crate::files::{TextFile, prose_files};
use crate::names::NameType;
use crate::project::Project;
use crate::text::Syntax;

/// A workspace such as a home folder is indexed only this far.
const MOST_FILES: usize = 20_000;
/// A text file larger than this is data, not a draft. Opening it still works.
const LARGEST_FILE: u64 = 10_000_000;

/// What is kept of a document: little enough that a large workspace stays cheap.
#[derive(Default)]
pub struct Summary {
    /// Each distinct name, with its type and its first mention.
    pub names: BTreeMap<Box<str>, (NameType, Range<usize>)>,
    /// The first and last word of all that could be a name, by hash.
    pub words: BTreeSet<u64>,
}

impl Summary {
    pub fn of(document: &Document) -> Self {
        let mut summary = Self::default();
        for block in document.blocks() {
            summary.words.extend(
                block
                    .block
                    .spans
                    .iter()
                    .filter_map(|span| span.name())
                    .flat_map(|name| [name.keys[1], name.keys[2]]),
            );
            for (span, kind, _) in document.spans(block) {
                if let (Some(name), Kind::Name(name_type)) = (span.name(), kind) {
                    summary
                        .names
                        .entry(name.form.clone())
                        .or_insert_with(|| (name_type, block.source_range(span.range.clone())));
                }
            }
        }
        summary
    }
}

pub struct IndexedFile {
    pub summary: Summary,
    project: Arc<Project>,
    stamp: (Option<SystemTime>, u64),
}

impl IndexedFile {
    /// Reads and tags the file as it is now.
    pub fn load(&self, path: &Path) -> Option<Document> {
        load(path, &self.project)
    }
}

fn load(path: &Path, project: &Project) -> Option<Document> {
    let file =
        TextFile::open(path).inspect_err(|error| tracing::warn!("{}: {error}", path.display())).ok()?;
    Some(
        project.with_tagger(|tagger| {
            Document::new(&file.text, Syntax::of_path(path).unwrap_or_default(), tagger)
        }),
    )
}

pub type Files = BTreeMap<PathBuf, Arc<IndexedFile>>;

#[derive(Clone)]
pub struct Index {
    files: Arc<Mutex<Files>>,
    projects: Projects,
}

impl Index {
    pub fn new(projects: Projects) -> Self {
        Self { files: Arc::default(), projects }
    }

    fn lock(&self) -> MutexGuard<'_, Files> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The files under `roots` as they are now. Only those that have changed are read.
    pub fn current(&self, roots: &[PathBuf], mut progress: impl FnMut(usize, usize)) -> Files {
        let paths: Vec<PathBuf> =
            roots.iter().flat_map(|root| prose_files(root)).flatten().take(MOST_FILES).collect();
        let (mut current, mut done) = (Files::new(), 0);
        for siblings in paths.chunk_by(|a, b| a.parent() == b.parent()) {
            let project = self.projects.of(siblings[0].parent());
            for path in siblings.iter().filter(|path| !project.ignores(path)) {
                current.extend(self.refreshed(path, &project).map(|file| (path.clone(), file)));
                done += 1;
                progress(done, paths.len());
            }
        }
        self.lock().retain(|path, _| current.contains_key(path));
        current
    }

    fn refreshed(&self, path: &Path, project: &Arc<Project>) -> Option<Arc<IndexedFile>> {
        let metadata = path.metadata().ok().filter(|metadata| metadata.len() <= LARGEST_FILE)?;
        let stamp = (metadata.modified().ok(), metadata.len());
        let known = self
            .lock()
            .get(path)
            .filter(|known| known.stamp == stamp && Arc::ptr_eq(&known.project, project))
            .cloned();
        known.or_else(|| {
            let summary = load(path, project).as_ref().map(Summary::of).unwrap_or_default();
            let file = Arc::new(IndexedFile { summary, project: project.clone(), stamp });
            self.lock().insert(path.to_owned(), file.clone());
            Some(file)
        })
    }

    /// Reads ahead, so that the first search is quick. Progress goes to `outbox`, if there is one.
    pub fn refresh_in_background(&self, roots: Vec<PathBuf>, outbox: Option<Outbox>) {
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

    fn refresh_with_progress(&self, roots: &[PathBuf], outbox: &Outbox, token: &ProgressToken) {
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
