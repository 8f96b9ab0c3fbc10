//! Recipes: features, a tagging scheme and a learner's settings, under one name.

mod conventions;
mod headings;
mod names;
mod part_of_speech;
mod time;
mod ugto;
mod weak_labels;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use super::corpus::{Corpus, Task};
use super::learner::Lbfgs;
use super::{lexicon, progress};
use crate::document::Models;
use crate::language::Language;
use crate::model::{Bytes, ModelFile};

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
    /// Typed names, as shipped: UGTO with more features, on corpora brought to one convention
    Names,
    /// Parts of speech, for a name recipe to use through --with
    Pos,
    /// Clusters, gazetteers and usage from a lexicon folder and plain text, to use through --with
    Lexicon,
}

/// What a recipe needs besides its corpora.
#[derive(Debug)]
pub struct Ingredients {
    pub language: Language,
    /// Models whose lexicon or part-of-speech tagger replaces the built-in one.
    pub with: Vec<ModelFile>,
    /// crfsuite parameters that replace the recipe's.
    pub parameters: Vec<(String, String)>,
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

    fn learner(&self, defaults: &[(&str, &str)]) -> Result<Lbfgs> {
        Lbfgs::new(self.parameters(defaults))
    }
}

impl Recipe {
    /// Trains a model and returns its file. The same input gives the same bytes.
    pub fn train(self, corpora: &[String], ingredients: &Ingredients) -> Result<Vec<u8>> {
        let read = |task: Task| self.read(corpora, task);
        let (task, sections) = match self {
            Self::Tomn | Self::Time => ("time", time::train(self, &read(Task::Time)?, ingredients)?),
            Self::Ugto | Self::UgtoUntyped => ("names", ugto::train(self, &read(Task::Names)?, ingredients)?),
            Self::Names => ("names", names::train(read(Task::Names)?, ingredients)?),
            Self::Pos => ("part-of-speech", part_of_speech::train(&read(Task::PartOfSpeech)?, ingredients)?),
            Self::Lexicon => ("lexicon", vec![("lexicon", lexicon::build(corpora, ingredients)?)]),
        };
        let name = self.name();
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
            ensure!(corpus.is_labelled() || self == Self::Names, "{argument} has no labels");
            Ok(corpus)
        };
        corpora.iter().map(read).collect()
    }
}
