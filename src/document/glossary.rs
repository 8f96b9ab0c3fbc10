//! The writer's own names and not-names, which overrule the models.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::overlap::overlap;
use crate::language::{Case, Language, Sentence, Vocabulary};
use crate::names::{Name, NameType, Names};
use crate::text::Segmented;
use crate::time::Time;

/// A longer name of another type outranks an entry if the model is this sure: *Rose* in *Rose Hill*.
const SURE_OF_A_LONGER_NAME: f32 = 0.8;

#[derive(Debug, PartialEq, Eq)]
struct Entry {
    forms: Vec<String>,
    /// `None` for a not-name.
    name_type: Option<NameType>,
}

/// Entries by the key of their first word, longest first.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Glossary(FxHashMap<String, Vec<Entry>>);

impl Glossary {
    /// Of two entries with the same words, the later wins.
    pub fn new(entries: &[(String, Option<NameType>)], language: Language) -> Self {
        let (mut glossary, mut vocabulary) = (Self::default(), Vocabulary::new(language));
        for (text, name_type) in entries {
            let tokens = Segmented::new(text, &vocabulary.language.orthography).tokens;
            let words = vocabulary.sentence(text, &tokens);
            let forms: Vec<String> = (0..words.len()).map(|at| words.word(at).form.clone()).collect();
            if !forms.is_empty() && !tokens.iter().any(|token| token.opaque) {
                let entries = glossary.0.entry(words.key(0).to_owned()).or_default();
                entries.insert(
                    entries.partition_point(|entry| entry.forms.len() > forms.len()),
                    Entry { forms, name_type: *name_type },
                );
            }
        }
        glossary
    }

    /// Returns the declared names in `sentence`, and takes out whatever they contradict.
    pub(super) fn apply(
        &self,
        sentence: Sentence<'_>,
        times: &mut Vec<Time>,
        names: &mut Names,
    ) -> Vec<Name> {
        let mut declared = Vec::new();
        let mut start = 0;
        while !self.0.is_empty() && start < sentence.len() {
            let Some((tokens, name_type)) = self.entry_at(sentence, start) else {
                start += 1;
                continue;
            };
            start = tokens.end;
            let holds_it = |other: &Range<usize>| {
                other.start <= tokens.start && tokens.end <= other.end && *other != tokens
            };
            let is_longer_name = |name: &Name| {
                holds_it(&name.tokens)
                    && (name_type == Some(name.name_type) || name.confidence > SURE_OF_A_LONGER_NAME)
            };
            // A character called May leaves "3 May" and "last May" alone.
            if times.iter().any(|time| holds_it(&time.tokens)) || names.found.iter().any(is_longer_name) {
                continue;
            }
            let may_be_ordinary = names
                .found
                .iter()
                .chain(&names.candidates)
                .any(|name| name.tokens == tokens && name.may_be_ordinary);
            names.found.retain(|name| !overlap(&name.tokens, &tokens));
            names.candidates.retain(|name| !overlap(&name.tokens, &tokens));
            if let Some(name_type) = name_type {
                times.retain(|time| !overlap(&time.tokens, &tokens));
                declared.push(Name { may_be_ordinary, ..Name::certain(sentence, tokens, name_type) });
            }
        }
        declared
    }

    /// An entry matches as it is written, or in capitals.
    fn entry_at(&self, sentence: Sentence<'_>, start: usize) -> Option<(Range<usize>, Option<NameType>)> {
        let is_word = |(form, at): (&String, usize)| {
            let word = sentence.word(at);
            word.form == *form || (word.case == Case::Upper && word.form == form.to_uppercase())
        };
        let matches = |entry: &&Entry| {
            start + entry.forms.len() <= sentence.len() && entry.forms.iter().zip(start..).all(is_word)
        };
        let entry = self.0.get(sentence.key(start))?.iter().find(matches)?;
        Some((start..start + entry.forms.len(), entry.name_type))
    }
}
