//! A corpus to learn from, with how far its labels are to be believed.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::language::Language;
use crate::model::Attribute;
use crate::names::Lexicon;
use crate::train::corpus::Corpus;
use crate::train::recipe::conventions::{self, Gaps};

const HABITS: Attribute = Attribute::named("network.habits");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// In one of Dateline's own formats, and so in its conventions.
    Ours,
    /// As that, but labelled by a teacher. Its file has `silver` in its name.
    Teacher,
    /// In columns, and in conventions of its own.
    Public,
}

pub struct Source {
    pub corpus: Corpus,
    pub origin: Origin,
    pub gaps: Gaps,
    /// In another language than the model's.
    pub is_foreign: bool,
    /// Shown beside each word of a public corpus, and never when tagging. The network can then put the
    /// corpus's peculiarities down to it, and keep them out of drafts.
    pub habits: Option<Attribute>,
}

impl Source {
    /// `number` tells it from the other sources.
    pub fn new(mut corpus: Corpus, number: u32, lexicon: &Lexicon, language: Language) -> Result<Self> {
        ensure!(corpus.is_labelled(), "{} has no labels", corpus.name);
        let file = Path::new(&corpus.name).file_name().unwrap_or_default().to_string_lossy();
        let origin = match [".jsonl", ".labelled"].iter().any(|ending| file.contains(ending)) {
            true if file.contains("silver") => Origin::Teacher,
            true => Origin::Ours,
            false => Origin::Public,
        };
        let is_public = origin == Origin::Public;
        Ok(Self {
            is_foreign: corpus.language().is_some_and(|own| own != language),
            gaps: if is_public {
                conventions::harmonise(&mut corpus, lexicon, language)
            } else {
                Gaps::default()
            },
            habits: is_public.then(|| HABITS.number(number)),
            corpus,
            origin,
        })
    }
}
