//! The settings in force for each file, kept up to date with the disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::outbox::Outbox;
use crate::files::Stamp;
use crate::project::{Project, Settings, find_settings};

struct Loaded {
    /// The last good settings.
    project: Arc<Project>,
    /// What they were last read from, good or bad.
    read_from: (Option<Vec<u8>>, Settings),
    /// The model files that those name. One may appear, or be trained again, later.
    models: Vec<(PathBuf, Option<Stamp>)>,
}

impl Loaded {
    fn has_current_models(&self) -> bool {
        self.models.iter().all(|(path, stamp)| Stamp::of(path) == *stamp)
    }
}

#[derive(Default)]
struct Known {
    editor: Settings,
    by_file: BTreeMap<Option<PathBuf>, Loaded>,
}

/// Shared with the thread that indexes the workspace.
#[derive(Clone)]
pub struct Projects {
    known: Arc<Mutex<Known>>,
    outbox: Outbox,
}

impl Projects {
    pub fn new(outbox: Outbox) -> Self {
        Self { known: Arc::default(), outbox }
    }

    pub fn set_editor_settings(&self, settings: Settings) {
        self.known.lock().unwrap_or_else(PoisonError::into_inner).editor = settings;
    }

    /// The project that governs `folder`: the same one each time, until its settings change.
    pub fn of(&self, folder: Option<&Path>) -> Arc<Project> {
        let file = folder.and_then(find_settings);
        let known = &mut *self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let read_from = (file.as_ref().and_then(|file| std::fs::read(file).ok()), known.editor.clone());
        let last = known.by_file.get(&file);
        if let Some(last) = last.filter(|last| last.read_from == read_from && last.has_current_models()) {
            return last.project.clone();
        }
        let stamped = |path: PathBuf| (path.clone(), Stamp::of(&path));
        let models = Project::model_files(file.as_deref(), &known.editor).into_iter().map(stamped).collect();
        let project =
            Project::load(file.as_deref(), &known.editor, &[]).map(Arc::new).unwrap_or_else(|error| {
                self.outbox.show_error(&format!("{error:#}. The last good settings stay in force."));
                let without_file =
                    || Project::load(None, &known.editor, &[]).unwrap_or_else(|_| Project::built_in());
                last.map_or_else(|| Arc::new(without_file()), |last| last.project.clone())
            });
        known.by_file.insert(file, Loaded { project: project.clone(), read_from, models });
        project
    }
}
