//! `dateline train` and `dateline eval`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use serde_json::json;

use super::{Outcome, SharedFlags};
use crate::document::{Models, Setup};
use crate::files;
use crate::language::Language;
use crate::model::ModelFile;
use crate::train::{Corpus, Guesser, Ingredients, Recipe, evaluate};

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
    /// Set one of crfsuite's L-BFGS parameters, such as c1=0.1 or max_iterations=50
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

impl TrainCommand {
    pub fn run(self) -> Result<Outcome> {
        // Find out now, and not after minutes of training, whether the model can be saved.
        let out = files::Replacement::of(&self.out)?;
        let open = |path: &PathBuf| {
            let opened = std::fs::read(path)
                .map_err(anyhow::Error::from)
                .and_then(|bytes| Ok(ModelFile::open(bytes.into())?));
            opened.with_context(|| path.display().to_string())
        };
        let ingredients = Ingredients {
            language: self.language,
            with: self.with.iter().map(open).collect::<Result<_>>()?,
            parameters: self.set,
        };
        let model = self.recipe.train(&self.corpora, &ingredients)?;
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
            let setup = Setup { models: Models::with(&custom), language, names: Vec::new() };
            let guesser = saved
                .as_ref()
                .map_or(Guesser::Models(setup.into()), |saved| Guesser::Saved(&saved.documents));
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
