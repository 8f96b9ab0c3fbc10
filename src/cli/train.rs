//! `dateline train`, `eval`, `stats`, `harmonise` and `inspect`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use serde_json::json;

use super::{Outcome, SharedFlags, escape};
use crate::catalogue::Models;
use crate::files;
use crate::language::Language;
use crate::model::{Choices, ModelFile};
use crate::papers::foil;
use crate::train::{Corpus, Guesser, Recipe, evaluate, harmonised, stats};

#[derive(Args)]
pub struct TrainCommand {
    /// What to train
    #[arg(long, value_name = "NAME")]
    recipe: Recipe,
    /// Where to write the model
    #[arg(long, value_name = "MODEL")]
    out: PathBuf,
    /// The language of the model. A time corpus in another one teaches it all but words
    #[arg(long, default_value = "en")]
    language: Language,
    /// Take the lexicon and the part-of-speech tagger from this model, not the built-in one
    #[arg(long, value_name = "MODEL")]
    with: Vec<PathBuf>,
    /// Choose a variant of the recipe, such as scheme=bio, or set a parameter of its learner, such as c1=0.1
    #[arg(long, value_name = "NAME=VALUE", value_parser = parameter)]
    set: Vec<(String, String)>,
    /// Files or folders of TimeML, TIMEX2, JSON Lines, CoNLL or CoNLL-U; FILE@N reads tags from column N
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<String>,
}

fn parameter(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}

fn open(path: &Path) -> Result<ModelFile> {
    let open = || -> Result<ModelFile> { Ok(ModelFile::open(std::fs::read(path)?.into())?) };
    open().with_context(|| path.display().to_string())
}

impl TrainCommand {
    pub fn run(self) -> Result<Outcome> {
        // Find out now, and not after minutes of training, whether the model can be saved.
        let out = files::Replacement::of(&self.out)?;
        let with = self.with.iter().map(|path| open(path)).collect::<Result<_>>()?;
        let model = self.recipe.train(&self.corpora, self.language, with, self.set)?;
        out.commit(&model)?;
        eprintln!("Wrote {} ({} kB)", self.out.display(), model.len().div_ceil(1000));
        Ok(Outcome::Clean)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(Args)]
pub struct EvalCommand {
    #[command(flatten)]
    shared: SharedFlags,
    /// How to print the scores
    #[arg(long, default_value = "text")]
    format: Format,
    /// List each mistake in its context. For development splits only
    #[arg(long)]
    mistakes: bool,
    /// Print each document's raw text as JSON Lines, for another tagger to read
    #[arg(long, conflicts_with = "guesses")]
    texts: bool,
    /// Score these spans, not the models': the lines of --texts, each with `spans` added
    #[arg(long, value_name = "FILE.jsonl")]
    guesses: Option<String>,
    /// Files or folders, as for `train`; each is scored on its own
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<String>,
}

impl EvalCommand {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome> {
        let custom = self.shared.models()?;
        let saved = self.guesses.as_deref().map(Corpus::read).transpose()?;
        for argument in &self.corpora {
            let mut corpus = Corpus::read(argument)?;
            corpus
                .documents
                .iter_mut()
                .for_each(|document| document.date = self.shared.reference_date.or(document.date));
            if self.texts {
                for (id, document) in corpus.documents.iter().enumerate() {
                    writeln!(
                        out,
                        "{}",
                        json!({ "id": id, "text": document.text, "reference_date": document.date })
                    )?;
                }
                continue;
            }
            let language = self
                .shared
                .language
                .or(custom.last().map(|model| model.language))
                .or_else(|| corpus.language());
            let guesser =
                saved.as_ref().map_or(Guesser::Models(Models::with(&custom).into(), language), |saved| {
                    Guesser::Saved(&saved.documents)
                });
            let report = evaluate(&corpus, &guesser)?;
            for mistake in report.mistakes.iter().filter(|_| self.mistakes) {
                writeln!(out, "{mistake}")?;
            }
            match self.format {
                Format::Text => write!(out, "{report}")?,
                Format::Json => writeln!(out, "{}", serde_json::to_string(&report)?)?,
            }
        }
        Ok(Outcome::Clean)
    }
}

#[derive(Args)]
pub struct StatsCommand {
    /// The language of the corpora [default: the one detected]
    #[arg(long)]
    language: Option<Language>,
    /// How to print the percentages
    #[arg(long, default_value = "text")]
    format: Format,
    /// Files or folders, as for `train`; each is described on its own
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<String>,
}

impl StatsCommand {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome> {
        for argument in &self.corpora {
            let corpus = Corpus::read(argument)?;
            let figures = stats(&corpus, self.language.or_else(|| corpus.language()).unwrap_or_default())?;
            if let Format::Json = self.format {
                let figures: serde_json::Value = figures.into_iter().collect();
                writeln!(out, "{}", json!({ "corpus": argument, "percentages": figures }))?;
                continue;
            }
            writeln!(out, "{}", escape::terminal(argument))?;
            figures.iter().try_for_each(|(name, figure)| writeln!(out, "  {figure:6.2}%  {name}"))?;
        }
        Ok(Outcome::Clean)
    }
}

#[derive(Args)]
pub struct HarmoniseCommand {
    /// The language of the corpora
    #[arg(long, default_value = "en")]
    language: Language,
    /// Files or folders, as for `train`
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<String>,
}

impl HarmoniseCommand {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome> {
        for argument in &self.corpora {
            let documents = harmonised(Corpus::read(argument)?, self.language)?;
            documents.iter().try_for_each(|document| writeln!(out, "{document}"))?;
        }
        Ok(Outcome::Clean)
    }
}

#[derive(Args)]
pub struct InspectCommand {
    model: PathBuf,
}

impl InspectCommand {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome> {
        let file = open(&self.model)?;
        let mut lines = format!(
            "recipe={}\nlanguage={}\n{}",
            file.text("recipe")?,
            file.text("language")?,
            Choices::of(&file)
        );
        for clause in file.section("clauses", |bytes| foil::open(&bytes)).unwrap_or_default() {
            lines += &format!("{clause}\n");
        }
        lines.lines().try_for_each(|line| writeln!(out, "{}", escape::terminal(line)))?;
        Ok(Outcome::Clean)
    }
}
