//! A folder's `dateline.toml`, and all that follows from it.

mod amend;
mod chapters;
mod editor_settings;
mod file_cache;
mod front_pages;
mod settings;
mod toml_lists;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context as _, Result, ensure};
use ignore::gitignore::{Gitignore, GitignoreBuilder};

pub use amend::Amendment;
use chapters::Chapters;
pub use editor_settings::EditorSettings;
use file_cache::FileCache;
use front_pages::FrontPages;
pub use settings::Settings;

use crate::catalogue::{CustomModel, Models};
use crate::document::{
    Analysis, Context, Document, Editions, Reference, ReferenceSource, Setup, Tagger, edition_named_by,
};
use crate::files::{Content, TextFile};
use crate::language::Language;
use crate::manuscript::{NameReader, PlacedRoll};
use crate::model::ModelFile;
use crate::review::{self, Finding, Policy};
use crate::time::Period;

pub const SETTINGS_FILE: &str = "dateline.toml";

/// The nearest settings file in `folder` or above it.
pub fn find_settings(folder: &Path) -> Option<PathBuf> {
    folder.ancestors().map(|folder| folder.join(SETTINGS_FILE)).find(|file| file.is_file())
}

/// Fifty times the largest built-in model.
const LARGEST_MODEL: u64 = 200_000_000;

pub fn open_model(path: &Path) -> Result<CustomModel> {
    let open = || -> Result<CustomModel> {
        // Opening a pipe can block for ever, and a device need never end.
        let metadata = path.metadata()?;
        ensure!(metadata.is_file(), "it is not a regular file");
        ensure!(
            metadata.len() <= LARGEST_MODEL,
            "it is larger than the limit of {} MB",
            LARGEST_MODEL / 1_000_000
        );
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(metadata.len()).read_to_end(&mut bytes)?;
        Ok(CustomModel::open(&ModelFile::open(bytes.into())?)?)
    };
    open().with_context(|| path.display().to_string())
}

pub struct Project {
    pub settings: Settings,
    models: Arc<Models>,
    setup: Arc<Setup>,
    policy: Policy,
    ignored: Gitignore,
    chapters: Chapters,
    front_pages: FrontPages,
    notebooks: FileCache<(Language, Reference)>,
    /// Taggers at rest, with their caches warm.
    taggers: Mutex<Vec<Tagger>>,
}

impl Project {
    /// Reads `file` over `beneath`. `models` outrank any that the settings name.
    pub fn load(file: Option<&Path>, beneath: &Settings, models: &[CustomModel]) -> Result<Self> {
        let Some(file) = file else {
            return Self::new(Path::new(""), beneath.clone(), models);
        };
        let load = || {
            let settings = Settings::from_toml(&TextFile::open(file)?.text)?.over(beneath);
            Self::new(file.parent().unwrap_or(file), settings, models)
        };
        load().with_context(|| file.display().to_string())
    }

    /// The model files that [`Self::load`] would open, whether or not it would succeed.
    pub fn model_files(file: Option<&Path>, beneath: &Settings) -> Vec<PathBuf> {
        let own = file.and_then(|file| Settings::from_toml(&TextFile::open(file).ok()?.text).ok());
        let root = file.and_then(Path::parent).unwrap_or(Path::new(""));
        own.unwrap_or_default().over(beneath).models.iter().map(|path| root.join(path)).collect()
    }

    /// No settings, and the built-in models.
    pub fn built_in() -> Self {
        Self::new(Path::new(""), Settings::default(), &[]).expect("the default settings are sound")
    }

    fn new(root: &Path, settings: Settings, models: &[CustomModel]) -> Result<Self> {
        let mut ignored = GitignoreBuilder::new(root);
        for pattern in &settings.ignore_paths {
            ignored.add_line(None, pattern).context("ignore-paths")?;
        }
        let mut files: Vec<CustomModel> =
            settings.models.iter().map(|path| open_model(&root.join(path))).collect::<Result<_>>()?;
        files.extend_from_slice(models);
        let models = Arc::new(Models::with(&files));
        Ok(Self {
            setup: Arc::new(Setup {
                finders: models.clone(),
                language: settings.language,
                names: settings.glossary(),
            }),
            models,
            policy: settings.policy(),
            ignored: ignored.build()?,
            chapters: Chapters::new(root, &settings.manuscript),
            front_pages: FrontPages::default(),
            notebooks: FileCache::default(),
            taggers: Mutex::default(),
            settings,
        })
    }

    /// Whether the settings leave out the file at this absolute path.
    pub fn ignores(&self, path: &Path) -> bool {
        let relative = path.strip_prefix(self.ignored.path()).ok().filter(|relative| relative.is_relative());
        relative.is_some_and(|relative| self.ignored.matched_path_or_any_parents(relative, false).is_ignore())
    }

    /// Lends a tagger. One that panics is not taken back.
    pub fn with_tagger<T>(&self, work: impl FnOnce(&mut Tagger) -> T) -> T {
        let taggers = || self.taggers.lock().unwrap_or_else(PoisonError::into_inner);
        let resting = taggers().pop();
        let mut tagger = resting.unwrap_or_else(|| Tagger::new(self.setup.clone()));
        let result = work(&mut tagger);
        taggers().push(tagger);
        result
    }

    /// What the settings say about the draft at `path`, and the files around it as they were last saved.
    pub fn context<'a>(&'a self, path: Option<&'a Path>) -> Context<'a> {
        let read = |chapter: &Path, opening, is_listed| self.closing_date(chapter, opening, is_listed);
        let story_so_far = path.and_then(|path| self.chapters.story_before(path, read));
        Context { story_so_far, editions: Some(self), ..self.context_alone(path) }
    }

    /// Whether another file's dates may bear on those of the draft at `path`.
    pub fn may_be_a_chapter(&self, path: &Path) -> bool {
        self.chapters.may_follow(path)
    }

    /// Numbered files are as often a manual's, so one that is not listed hands a date on only if it tells a story.
    fn closing_date(&self, chapter: &Path, opening: Option<Period>, is_listed: bool) -> Option<Period> {
        let document = self.saved(chapter)?;
        let context = Context { story_so_far: opening, ..self.context_alone(Some(chapter)) };
        let dating = Analysis::new(&document, &context).dating;
        dating.closing_date.filter(|_| is_listed || dating.is_story)
    }

    fn saved(&self, path: &Path) -> Option<Document> {
        let content = Content::open(path).ok()?;
        Some(self.with_tagger(|tagger| content.document(None, tagger)))
    }

    /// The language and the date that a notebook, as it was last saved, has for each of its cells.
    pub fn notebook(&self, path: &Path) -> (Option<Language>, Option<Reference>) {
        let read = |path: &Path| {
            let document = self.saved(path)?;
            let reference = Analysis::new(&document, &self.context_alone(None)).dating.reference;
            Some((document.language().ok()?, reference))
        };
        let (language, reference) = self.notebooks.get(path, read).unzip();
        let is_its_own =
            |own: &Reference| !matches!(own.source, ReferenceSource::Today | ReferenceSource::Settings);
        // A notebook with nothing in it yet counts as English.
        (language.filter(|&own| own != Language::default()), reference.filter(is_its_own))
    }

    fn context_alone<'a>(&self, path: Option<&'a Path>) -> Context<'a> {
        Context {
            path,
            default_date: self.settings.reference_date,
            date_order: self.settings.date_order,
            min_confidence: self.settings.min_confidence.unwrap_or(0.0),
            ..Context::today()
        }
    }

    pub fn names<'a>(&'a self, document: &'a Document) -> NameReader<'a> {
        let lexicon = self.models.lexicon(document.language().unwrap_or_default());
        NameReader::new(document, lexicon, self.settings.min_confidence.unwrap_or(0.0))
    }

    pub fn roll(&self, document: &Document) -> PlacedRoll {
        PlacedRoll::of(self.names(document))
    }

    pub fn review(&self, analysis: &Analysis<'_>) -> Vec<Finding> {
        review::review(analysis, self.models.lexicon(analysis.language), &self.policy)
    }
}

impl Editions for Project {
    fn edition_over(&self, draft: &Path) -> Option<Period> {
        let read = |page: &Path| {
            let document = self.saved(page)?;
            edition_named_by(&document, &Analysis::new(&document, &self.context_alone(None)).mentions)
        };
        self.front_pages.edition_over(draft, read)
    }
}
