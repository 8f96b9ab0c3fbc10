//! A language's word lists, indexed for look-up.

use rust_stemmers::{Algorithm, Stemmer};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Sense, Tense, list};
use crate::text::Orthography;

/// The part that a listed word can play in or beside a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameRole {
    GenericModifier,
    /// Stands inside a name and hints at its type.
    Trigger,
    /// Stands before a person's name, outside it.
    PersonTrigger,
}

/// One or more words with a meaning in time expressions.
#[derive(Debug)]
pub struct Phrase {
    /// The words after the first.
    pub rest: Vec<&'static str>,
    /// The commonest sense comes first, and gives the TOMN class.
    pub senses: Vec<Sense>,
    /// The first sense's name without its fields, such as `month`.
    pub kind: &'static str,
}

pub struct Words {
    pub orthography: Orthography,
    stemmer: Stemmer,
    name_roles: FxHashMap<&'static str, NameRole>,
    /// Keyed by first word, longest first.
    phrases: FxHashMap<&'static str, Vec<Phrase>>,
    tenses: FxHashMap<&'static str, Tense>,
    lists: FxHashMap<&'static str, Vec<&'static str>>,
    /// The same, as pairs of a list and a word.
    listed: FxHashSet<(&'static str, &'static str)>,
}

impl Words {
    /// # Panics
    /// If a list names an unknown sense. The lists are built in, and every test reads them.
    pub(super) fn read(stemmer: Algorithm, general: &'static str, time: &'static str) -> Self {
        let mut words = Self {
            orthography: Orthography::default(),
            stemmer: Stemmer::create(stemmer),
            name_roles: FxHashMap::default(),
            phrases: FxHashMap::default(),
            tenses: FxHashMap::default(),
            lists: FxHashMap::default(),
            listed: FxHashSet::default(),
        };
        for (key, word) in list::entries(general) {
            words.add_word(key, word);
        }
        let entries: Vec<_> = list::entries(time).collect();
        for group in entries.chunk_by(|a, b| a.0 == b.0) {
            let key = group[0].0;
            let sense = Sense::from_key(key).unwrap_or_else(|| panic!("`{key}` is not a sense"));
            for (_, phrase) in group {
                words.add_phrase(phrase, key, sense);
            }
        }
        words
    }

    fn add_word(&mut self, key: &'static str, word: &'static str) {
        let orthography = &mut self.orthography;
        match key {
            "title" => drop(orthography.titles.insert(word)),
            "abbreviation" => drop(orthography.abbreviations.insert(word)),
            "before-number" => drop(orthography.before_numbers.insert(word)),
            "clitic" => drop(orthography.clitics.insert(word)),
            "sentence-opener" => drop(orthography.sentence_openers.insert(word)),
            "generic-modifier" => drop(self.name_roles.insert(word, NameRole::GenericModifier)),
            "trigger" => drop(self.name_roles.insert(word, NameRole::Trigger)),
            "person-trigger" => drop(self.name_roles.insert(word, NameRole::PersonTrigger)),
            "past" => drop(self.tenses.insert(word, Tense::Past)),
            "present" => drop(self.tenses.insert(word, Tense::Present)),
            "future" => drop(self.tenses.insert(word, Tense::Future)),
            _ => {
                self.lists.entry(key).or_default().push(word);
                self.listed.insert((key, word));
            }
        }
    }

    fn add_phrase(&mut self, phrase: &'static str, key: &'static str, sense: Sense) {
        let mut words = phrase.split(' ');
        let phrases = self.phrases.entry(words.next().unwrap_or(phrase)).or_default();
        let rest: Vec<_> = words.collect();
        if let Some(known) = phrases.iter_mut().find(|known| known.rest == rest) {
            return known.senses.push(sense);
        }
        let place = phrases.partition_point(|known| known.rest.len() > rest.len());
        let kind = key.split(' ').next().unwrap_or(key);
        phrases.insert(place, Phrase { rest, senses: vec![sense], kind });
    }

    pub fn lemma(&self, key: &str) -> String {
        self.stemmer.stem(key).into_owned()
    }

    pub fn name_role(&self, key: &str) -> Option<NameRole> {
        self.name_roles.get(key).copied()
    }

    /// The time phrases that start with a word, longest first.
    pub fn phrases(&self, key: &str) -> &[Phrase] {
        self.phrases.get(key).map_or(&[], Vec::as_slice)
    }

    /// A single word that has `sense`.
    pub fn word_for(&self, sense: Sense) -> Option<&'static str> {
        let has_it = |phrases: &[Phrase]| {
            phrases.iter().any(|phrase| phrase.rest.is_empty() && phrase.senses.contains(&sense))
        };
        self.phrases.iter().filter(|(_, phrases)| has_it(phrases)).map(|(&word, _)| word).max()
    }

    /// The tense that a word gives its clause.
    pub fn tense(&self, key: &str) -> Option<Tense> {
        let regular = |ending: &&str| key.len() > ending.len() + 2 && key.ends_with(ending);
        let by_ending = || {
            (self.list("past-ending").iter().any(regular) && !self.lists("not-past", key))
                .then_some(Tense::Past)
        };
        self.tenses.get(key).copied().or_else(by_ending)
    }

    /// The entries of one of the short lists in `words.txt`, in order.
    pub fn list(&self, name: &str) -> &[&'static str] {
        self.lists.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn lists(&self, name: &str, key: &str) -> bool {
        let listed: &FxHashSet<(&str, &str)> = &self.listed;
        listed.contains(&(name, key))
    }
}
