//! Names to put in the place of others, of the kinds that the training text has too few of.

use std::collections::BTreeSet;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::source::{Origin, Source};
use crate::language::{Language, WordList};
use crate::names::Lexicon;
use crate::names::lexicon::gazetteer::GIVEN_NAME;
use crate::train::corpus::{Annotated, Mark};
use crate::train::recipe::variants::Mention;

/// Or *Julio* would leave no room for *Abril*.
const MOST_BEARERS: usize = 3;

/// All are drawn from the training text.
pub struct Namesakes<'a> {
    /// Names of one word and of any type, and those of them that are no given name.
    words: Vec<&'a str>,
    not_given: Vec<&'a str>,
    /// People's names of several words, and those of them with a hyphen.
    people: Vec<&'a str>,
    hyphenated: Vec<&'a str>,
    /// Given names that are also ordinary words, and those that are also time words.
    homonyms: [Vec<&'a str>; 2],
    /// Organisations of one word that take an article, with it: *the Kinks*.
    bands: Vec<(&'a str, &'a str)>,
    /// How many people and how many organisations follow each word.
    followers: FxHashMap<&'a str, [u32; 2]>,
}

impl<'a> Namesakes<'a> {
    pub fn of(sources: &[&'a Source], lexicon: &Lexicon, language: Language) -> Self {
        let (language, mut words, mut people, mut bands) =
            (language.words(), BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let mut followers: FxHashMap<&str, [u32; 2]> = FxHashMap::default();
        for source in sources {
            for Annotated { text, marks, .. } in &source.corpus.documents {
                for Mention { name, label, word_before } in marks.iter().map(|mark| Mention::of(text, mark)) {
                    if let Some(kind) = ["PER", "ORG"].iter().position(|&own| own == label) {
                        followers.entry(word_before).or_default()[kind] += 1;
                    }
                    if !name.starts_with(char::is_uppercase) {
                        continue;
                    }
                    if name.contains(' ') {
                        people.extend((label == "PER").then_some(name));
                    } else if label == "ORG"
                        && name.ends_with('s')
                        && language.lists(WordList::Article, word_before)
                    {
                        bands.insert((word_before, name));
                    } else if source.origin == Origin::Ours {
                        words.insert(name);
                    }
                }
            }
        }
        let entry = |name: &str| lexicon.entry_for_key(&name.to_lowercase());
        let is_given = |name: &str| entry(name).gazetteers & GIVEN_NAME != 0;
        // Once for each bearer, so that the common ones are drawn most.
        let given = people.iter().filter_map(|name| name.split(' ').next());
        let given = given.filter(|name| is_given(name) && language.name_role(&name.to_lowercase()).is_none());
        let is_time_word =
            |name: &&str| language.phrases(&name.to_lowercase()).iter().any(|phrase| phrase.rest.is_empty());
        let times: Vec<&str> = given.clone().filter(is_time_word).collect();
        let times = times.chunk_by(|a, b| a == b);
        Self {
            not_given: words.iter().copied().filter(|name| !is_given(name)).collect(),
            words: words.into_iter().collect(),
            homonyms: [
                given.filter(|name| entry(name).is_usually_lowercase()).collect(),
                times.flat_map(|same| same.iter().take(MOST_BEARERS)).copied().collect(),
            ],
            hyphenated: people.iter().copied().filter(|name| name.contains('-')).collect(),
            people: people.into_iter().collect(),
            bands: bands.into_iter().collect(),
            followers,
        }
    }

    /// Firms are named after people, clubs after towns and programs after anything, so the network must
    /// learn to heed the words around a name.
    pub fn of_any_type(&self, mention: Mention<'_>, random: &mut Rng) -> Option<Annotated> {
        // Where a person could stand as well, a person's name is a person.
        let [people, organisations] = self.followers.get(mention.word_before).copied().unwrap_or_default();
        let names = match mention.label {
            "ORG" if organisations > 3 * people && random.bool() => &self.people,
            "LOC" => &self.not_given,
            _ => &self.words,
        };
        Some(line_of(&[(random.choice(names)?, Some(mention.label))]))
    }

    /// Something harder, where a person stood.
    pub fn for_a_person(&self, name: &str, random: &mut Rng) -> Option<Annotated> {
        const PERSON: Option<&str> = Some("PER");
        let homonyms = &self.homonyms[usize::from(random.u8(..3) == 0)];
        Some(match (name.split_once(' '), random.u8(..4)) {
            (None, 0) => {
                let (article, band) = random.choice(&self.bands)?;
                line_of(&[(article, None), (band, Some("ORG"))])
            }
            (None, _) => line_of(&[(random.choice(homonyms)?, PERSON)]),
            (Some(_), 0) => line_of(&[(random.choice(&self.hyphenated)?, PERSON)]),
            (Some((_, surname)), 1) => {
                line_of(&[(&format!("{} {surname}", random.choice(homonyms)?), PERSON)])
            }
            (Some(_), _) => {
                let others = (0..random.usize(1..3)).filter_map(|_| random.choice(&self.people).copied());
                line_of(&Vec::from_iter([name].into_iter().chain(others).map(|own| (own, PERSON))))
            }
        })
    }
}

/// Some words with spaces between, each with its type if it is a name.
fn line_of(parts: &[(&str, Option<&str>)]) -> Annotated {
    let mut line = Annotated::default();
    for (words, label) in parts {
        line.text.extend((!line.text.is_empty()).then_some(' '));
        let range = line.text.len()..line.text.len() + words.len();
        line.marks.extend(label.map(|label| Mark { range, label: label.to_owned(), value: None }));
        line.text += words;
    }
    line
}
