//! From the PATH arguments to analysed drafts, on all cores and in order.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context as _, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;

use super::passed_over::PassedOver;
use super::{Outcome, SharedFlags, notify, report};
use crate::catalogue::CustomModel;
use crate::document::{Analysis, Context};
use crate::files::{Content, FileIdentity, NotADraft, files_under, real_path_within};
use crate::project::{Project, Settings, find_settings};
use crate::text::{FileKind, Purpose};

/// Files in hand at once: enough to keep the cores busy, few enough to stream.
const BATCH: usize = 64;

#[derive(Args)]
pub struct Inputs {
    /// Files, folders (honouring .gitignore), or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// How the text is marked up [default: by the file's name, else text]
    #[arg(long, value_parser = kind_parser())]
    syntax: Option<FileKind>,
    /// Also read the comments and docstrings of source code
    #[arg(long)]
    code_comments: bool,
    #[command(flatten)]
    pub shared: SharedFlags,
}

fn kind_parser() -> impl TypedValueParser<Value = FileKind> {
    let named = |flag: String| FileKind::all().find(|kind| kind.names().flag == flag).unwrap_or_default();
    PossibleValuesParser::new(FileKind::all().map(|kind| kind.names().flag)).map(named)
}

/// A file that has been read, with the settings that govern it.
pub struct Draft<'a> {
    pub path: &'a Path,
    pub content: Content,
    pub project: &'a Project,
    /// The folder that it was found in, unless it was named itself.
    found_in: Option<&'a Path>,
    /// Otherwise it is read as plain text, for want of anything better.
    pub is_syntax_known: bool,
    shared: &'a SharedFlags,
    /// Fixing analyses a draft several times.
    has_had_notice: Cell<bool>,
}

/// A file that the arguments stand for.
struct Listed<'a> {
    path: PathBuf,
    project: Arc<Project>,
    found_in: Option<&'a Path>,
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

impl Draft<'_> {
    /// Why it is not the writer's to change. This looks at the disk.
    pub fn why_not_to_edit(&self) -> Option<String> {
        let within = match self.found_in {
            Some(folder) => real_path_within(folder, self.path),
            None => self.path.file_name().map(PathBuf::from),
        };
        match within {
            Some(within) => NotADraft::of(&within).map(|reason| reason.to_string()),
            None => Some("it is a link to a file outside the folder".to_owned()),
        }
    }

    /// Whether its lines are the paragraphs of a package, and no lines that a writer could look up.
    pub fn is_transcript(&self) -> bool {
        matches!(self.content, Content::Transcript(_))
    }

    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn analyse<T>(&self, then: impl FnOnce(&Analysis<'_>) -> T) -> T {
        let document = self.project.with_tagger(|tagger| self.content.document(self.shared.language, tagger));
        if let Err(lacking) = document.language()
            && !self.has_had_notice.replace(true)
        {
            notify(&format!("{}: {lacking}", self.path.display()));
        }
        then(&Analysis::new(
            &document,
            &Context {
                reference_date: self.shared.reference_date,
                ..self.project.context(Some(self.path).filter(|path| !is_stdin(path)))
            },
        ))
    }
}

/// Loads each settings file once.
pub struct Projects {
    models: Vec<CustomModel>,
    by_folder: BTreeMap<PathBuf, Arc<Project>>,
    by_file: BTreeMap<Option<PathBuf>, Arc<Project>>,
}

impl Projects {
    pub fn new(shared: &SharedFlags) -> Result<Self> {
        Ok(Self { models: shared.models()?, by_folder: BTreeMap::new(), by_file: BTreeMap::new() })
    }

    /// The project that governs `path`, and whether it leaves that file out.
    pub fn of(&mut self, path: &Path) -> Result<(Arc<Project>, bool)> {
        let absolute = std::path::absolute(path)?;
        let folder = absolute.parent().unwrap_or(&absolute);
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        if !self.by_folder.contains_key(&folder) {
            let file = find_settings(&folder);
            if !self.by_file.contains_key(&file) {
                let project = Project::load(file.as_deref(), &Settings::default(), &self.models)?;
                self.by_file.insert(file.clone(), Arc::new(project));
            }
            self.by_folder.insert(folder.clone(), self.by_file[&file].clone());
        }
        let project = self.by_folder[&folder].clone();
        let is_ignored =
            !is_stdin(path) && project.ignores(&folder.join(absolute.file_name().unwrap_or_default()));
        Ok((project, is_ignored))
    }
}

impl Inputs {
    /// Whether the arguments can stand for more than one draft.
    pub fn are_many(&self) -> bool {
        self.paths.len() > 1 || self.paths.iter().any(|path| path.is_dir())
    }

    /// Runs `work` on each draft and hands the results to `consume` in order. A file that
    /// cannot be read is reported, and the rest carry on.
    pub fn each<T: Send>(
        &self,
        work: impl Fn(Draft<'_>) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()>,
    ) -> Result<Outcome> {
        let (drafts, listing) = self.list()?;
        Ok(listing.max(self.work_through(&drafts, work, consume)?))
    }

    /// The same, but a file that has several names goes by one: its own before a link's.
    pub fn each_file_once<T: Send>(
        &self,
        work: impl Fn(Draft<'_>) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()>,
    ) -> Result<Outcome> {
        let (mut drafts, listing) = self.list()?;
        drafts.sort_by_cached_key(|draft| draft.path.is_symlink());
        let mut seen = BTreeSet::new();
        drafts.retain(|draft| seen.insert(FileIdentity::of(&draft.path)));
        Ok(listing.max(self.work_through(&drafts, work, consume)?))
    }

    fn list(&self) -> Result<(Vec<Listed<'_>>, Outcome)> {
        let mut outcome = Outcome::Clean;
        let mut projects = Projects::new(&self.shared)?;
        let (mut drafts, mut passed_over) = (Vec::new(), PassedOver::default());
        for argument in &self.paths {
            let paths: Vec<_> =
                if argument.is_dir() { files_under(argument).collect() } else { vec![Ok(argument.clone())] };
            for path in paths {
                let path = match path {
                    Ok(path) => path,
                    Err(error) => {
                        outcome = report(&error.into());
                        continue;
                    }
                };
                let (found_in, kind) =
                    ((*argument != path).then_some(argument.as_path()), FileKind::of(&path));
                if found_in.is_some() && kind.is_none() {
                    passed_over.add(&path);
                    continue;
                }
                let (project, is_ignored) = projects.of(&path)?;
                let is_chosen = found_in.is_none() && (self.syntax.is_some() || !path.exists());
                let reads_code =
                    is_chosen || self.code_comments || project.settings.code_comments == Some(true);
                match kind.map(FileKind::purpose) {
                    _ if is_ignored => {}
                    Some(Purpose::SourceCode) if !reads_code => passed_over.add(&path),
                    _ => {
                        let path = path.strip_prefix(".").map_or(path.clone(), Path::to_owned);
                        drafts.push(Listed { path, project, found_in });
                    }
                }
            }
        }
        passed_over.notice().into_iter().for_each(|notice| notify(&notice));
        Ok((drafts, outcome))
    }

    fn work_through<T: Send>(
        &self,
        drafts: &[Listed<'_>],
        work: impl Fn(Draft<'_>) -> Result<T> + Sync,
        mut consume: impl FnMut(T) -> Result<()>,
    ) -> Result<Outcome> {
        let mut outcome = Outcome::Clean;
        let run = |listed: &Listed<'_>| {
            self.read(listed).and_then(&work).with_context(|| listed.path.display().to_string())
        };
        for batch in drafts.chunks(BATCH) {
            let results: Vec<Result<T>> =
                if let [only] = batch { vec![run(only)] } else { batch.par_iter().map(run).collect() };
            for result in results {
                match result {
                    Ok(result) => consume(result)?,
                    Err(error) => outcome = report(&error),
                }
            }
        }
        Ok(outcome)
    }

    fn read<'a>(&'a self, Listed { path, project, found_in }: &'a Listed<'_>) -> Result<Draft<'a>> {
        let by_name = FileKind::of(path);
        // The flag is about text, unless the file was named itself.
        let package = by_name.filter(|own| found_in.is_some() && own.format().is_none());
        let kind = package.or(self.syntax).or(by_name);
        let content = if is_stdin(path) {
            Content::read(std::io::stdin(), kind.unwrap_or_default())
        } else {
            Content::read(std::fs::File::open(path)?, kind.unwrap_or_default())
        };
        Ok(Draft {
            path,
            content: content?,
            project,
            found_in: *found_in,
            is_syntax_known: kind.is_some() || is_stdin(path),
            shared: &self.shared,
            has_had_notice: Cell::new(false),
        })
    }
}
