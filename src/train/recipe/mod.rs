//! Recipes: features, a tagging scheme and a learner's settings, under one name.

pub(super) mod conventions;
mod distilled;
mod menu;
mod names;
mod papers;
mod part_of_speech;
mod time;
mod ugto;
mod variants;
mod weak_labels;
mod wordnet;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

pub use ugto::ENTITY_RATE;

use super::corpus::{Corpus, Task};
use super::learner::{CrfLearner, Lbfgs, PartialLearner};
use super::{lexicon, progress};
use crate::catalogue::Models;
use crate::language::Language;
use crate::model::{Bytes, Choices, Crf, ModelFile};
use crate::names::Lexicon;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Recipe {
    /// Time expressions, as in the TOMN paper
    Tomn,
    /// Time expressions, as shipped: TOMN with more features and the grammar's help
    Time,
    /// Typed names, as in the UGTO paper
    Ugto,
    /// Names without types, as in the UGTO paper
    UgtoUntyped,
    /// Typed names, from a small corpus: UGTO with more features, on corpora brought to one convention
    Names,
    /// Typed names, as shipped: UGTO scored by a small network, which needs much labelled text
    Distilled,
    /// Time expressions, as in ManTIME
    Mantime,
    /// Time expressions, as in Adafre and de Rijke
    Adafre,
    /// Time expressions with their types, as in MuTiSEX
    Mutisex,
    /// Time expressions by support vector machines, as in Poveda et al.
    Svm,
    /// Time expressions by induced rules, as in Poveda et al.
    Foil,
    /// Parts of speech, for a name recipe to use through --with
    Pos,
    /// Clusters, gazetteers and usage from a lexicon folder and plain text, to use through --with
    Lexicon,
}

/// What a recipe needs besides its corpora.
#[derive(Debug)]
struct Ingredients {
    language: Language,
    /// Models whose lexicon or part-of-speech tagger replaces the built-in one.
    with: Vec<ModelFile>,
    /// The learner's parameters that replace the recipe's.
    parameters: Vec<(String, String)>,
    choices: Choices,
}

type Sections = Vec<(&'static str, Vec<u8>)>;

impl Ingredients {
    fn section(&self, name: &'static str) -> Result<Bytes> {
        match self.with.iter().rev().find_map(|file| file.section(name, Some).ok()) {
            Some(bytes) => Ok(bytes),
            None => Ok(Models::built_in_names(self.language).section(name, Some)?),
        }
    }

    /// `defaults`, and then the parameters chosen in their place.
    fn parameters<'a>(&'a self, defaults: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
        let chosen = self.parameters.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        defaults.iter().copied().chain(chosen).collect()
    }

    /// The learner that was chosen. `defaults` are for L-BFGS.
    fn learner(&self, defaults: &[(&str, &str)]) -> Result<CrfLearner> {
        const ONLINE: [(&str, &str); 4] =
            [("c2", "1"), ("rate", "0.1"), ("dropout", "0.05"), ("max_iterations", "12")];
        Ok(if self.choices.get("learner") == "online" {
            CrfLearner::Online(PartialLearner::new(vec!["O".to_owned()], self.parameters(&ONLINE))?.into())
        } else {
            CrfLearner::Batch(Lbfgs::new(self.parameters(defaults))?)
        })
    }

    fn lexicon(&self) -> Result<Lexicon> {
        Lexicon::open(self.section("lexicon")?).context("the lexicon is malformed")
    }

    fn part_of_speech(&self) -> Result<(Lexicon, Crf)> {
        let tagger =
            Crf::open(self.section("part-of-speech")?).context("the part-of-speech tagger is malformed")?;
        Ok((self.lexicon()?, tagger))
    }

    /// A model carries these, so that it keeps working when the built-in ones change.
    fn part_of_speech_sections(&self) -> Result<Sections> {
        ["lexicon", "part-of-speech"]
            .into_iter()
            .map(|name| Ok((name, self.section(name)?.to_vec())))
            .collect()
    }
}

impl Recipe {
    /// Trains a model and returns its file. The same input gives the same bytes.
    /// `settings` are the recipe's choices and its learner's parameters.
    pub fn train(
        self,
        corpora: &[String],
        language: Language,
        with: Vec<ModelFile>,
        mut settings: Vec<(String, String)>,
    ) -> Result<Vec<u8>> {
        let choices = menu::choose(self, language, &mut settings)?;
        let ingredients = &Ingredients { language, with, parameters: settings, choices };
        let read = |task: Task| self.read(corpora, task);
        let (task, mut sections) = match self {
            Self::Time => ("time", time::train(&read(Task::Time)?, ingredients)?),
            Self::Tomn | Self::Mantime | Self::Adafre | Self::Mutisex | Self::Svm | Self::Foil => {
                ("time", papers::train(self, &read(Task::Time)?, ingredients)?)
            }
            Self::Ugto | Self::UgtoUntyped => ("names", ugto::train(self, &read(Task::Names)?, ingredients)?),
            Self::Names => ("names", names::train(read(Task::Names)?, ingredients)?),
            Self::Distilled => ("names", distilled::train(read(Task::Names)?, ingredients)?),
            Self::Pos => ("part-of-speech", part_of_speech::train(&read(Task::PartOfSpeech)?, ingredients)?),
            Self::Lexicon => {
                ("lexicon", vec![("lexicon", lexicon::build(corpora, language, &ingredients.with)?)])
            }
        };
        let (name, choices) = (self.name(), ingredients.choices.to_string());
        sections.extend((!choices.is_empty()).then(|| (Choices::SECTION, choices.into_bytes())));
        let header = [
            ("task", task.as_bytes()),
            ("recipe", name.as_bytes()),
            ("language", ingredients.language.code().as_bytes()),
        ];
        let sections = sections.iter().map(|(name, bytes)| (*name, bytes.as_slice()));
        Ok(ModelFile::write(&header.into_iter().chain(sections).collect::<Vec<_>>()))
    }

    fn name(self) -> String {
        self.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
    }

    fn read(self, corpora: &[String], task: Task) -> Result<Vec<Corpus>> {
        let read = |argument: &String| {
            let corpus = progress::step(format!("Reading {argument}"), || Corpus::read(argument))?;
            ensure!(
                corpus.task == task,
                "{argument} is labelled for {:?}, but the recipe `{}` learns {task:?}",
                corpus.task,
                self.name()
            );
            Ok(corpus)
        };
        let read: Vec<Corpus> = corpora.iter().map(read).collect::<Result<_>>()?;
        // One document among many may well have no date in it.
        ensure!(
            self == Self::Names || read.iter().any(Corpus::is_labelled),
            "{} has no labels",
            corpora.join(", ")
        );
        Ok(read)
    }
}
