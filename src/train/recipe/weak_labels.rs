//! Labels the names in plain text by capitals and word lists, for a language with no open corpus.
//!
//! A name whose type the lists do not settle gets an empty label, and the learner may give it any.

use std::ops::Range;

use crate::language::{Case, Language, NameRole, Sentence, Vocabulary, WordList};
use crate::names::lexicon::gazetteer::{CITY, COUNTRY, GIVEN_NAME, REGION, SURNAME, TOWN};
use crate::names::lexicon::{PHRASE, sure_type};
use crate::names::{Lexicon, NameType};
use crate::train::corpus::{Corpus, Mark};

pub fn label(corpus: &mut Corpus, lexicon: &Lexicon, language: Language) {
    let mut vocabulary = Vocabulary::new(language);
    for document in &mut corpus.documents {
        let mut names: Vec<(Range<usize>, Vec<String>, Option<NameType>)> = Vec::new();
        document.each_placed_sentence(&mut vocabulary, |sentence, _, places| {
            let (labeller, mut at) = (Labeller { sentence, lexicon }, 0);
            while at < sentence.len() {
                let Some((end, name_type)) = labeller.name_at(at) else {
                    at += 1;
                    continue;
                };
                let keys = (at..end).map(|at| sentence.key(at).to_owned()).collect();
                names.push((places[at].start..places[end - 1].end, keys, name_type));
                at = end;
            }
        });
        // A surname follows its full name.
        let people = names.iter().filter(|(_, keys, own)| *own == Some(NameType::Person) && keys.len() > 1);
        let surnames: Vec<&String> = people.filter_map(|(_, keys, _)| keys.last()).collect();
        let mark = |(range, keys, own): &(Range<usize>, Vec<String>, Option<NameType>)| {
            let own =
                own.or(matches!(&keys[..], [key] if surnames.contains(&key)).then_some(NameType::Person));
            Mark { range: range.clone(), label: own.map_or("", NameType::code).to_owned(), value: None }
        };
        document.marks = names.iter().map(mark).collect();
    }
}

struct Labeller<'a> {
    sentence: Sentence<'a>,
    lexicon: &'a Lexicon,
}

impl Labeller<'_> {
    fn role(&self, at: usize) -> Option<NameRole> {
        self.sentence.vocabulary.language.name_role(self.sentence.key(at))
    }

    fn lists(&self, at: usize) -> u8 {
        self.lexicon.entry_for_key(self.sentence.key(at)).gazetteers
    }

    fn has_capital(&self, at: usize) -> bool {
        at < self.sentence.len() && self.sentence.word(at).has_capital() && !self.sentence.word(at).is_opener
    }

    fn is_usually_lowercase(&self, at: usize) -> bool {
        self.lexicon.entry_for_key(self.sentence.key(at)).is_usually_lowercase()
    }

    /// Where the name that starts at `start` ends, and its type if that is clear.
    fn name_at(&self, start: usize) -> Option<(usize, Option<NameType>)> {
        let (sentence, language) = (self.sentence, self.sentence.vocabulary.language);
        if !self.has_capital(start) || self.role(start) == Some(NameRole::PersonTrigger) {
            return None;
        }
        let is_hyphen =
            |at: usize| sentence.key(at) == "-" && sentence.is_glued(at) && self.has_capital(at + 1);
        let run_end =
            |from: usize| (from..).find(|&at| !self.has_capital(at) && !is_hyphen(at)).unwrap_or(from);
        let mut end = run_end(start);
        // A known name may run straight into a person's: "del Milan Nelson Dida".
        let ends_run =
            |at: usize| at >= end || is_hyphen(at) || (end - at >= 2 && self.lists(at) & GIVEN_NAME != 0);
        let is_whole =
            |&(at, own): &(usize, NameType)| at >= end || (own != NameType::Person && ends_run(at));
        if let Some(known) = self.known_at(start).filter(is_whole) {
            let is_plain =
                known.0 > start + 1 || !self.is_usually_lowercase(start) || start > sentence.first_word();
            return is_plain.then_some((known.0, Some(known.1)));
        }
        let opens = start == sentence.first_word()
            || matches!(sentence.key(start.wrapping_sub(1)), "\"" | ":" | "--");
        let is_common = language.lists(WordList::CommonCapitals, sentence.key(start))
            || !language.phrases(sentence.key(start)).is_empty();
        let is_trigger = self.role(start) == Some(NameRole::Trigger);
        if is_trigger
            && self.role(end) == Some(NameRole::GenericModifier)
            && sentence.key(end).len() > 1
            && self.has_capital(end + 1)
        {
            end = run_end(end + 1);
        }
        if ((opens && !is_trigger) || end == start + 1) && (self.is_usually_lowercase(start) || is_common) {
            return None;
        }
        Some((end, self.type_of(start..end)))
    }

    /// The longest name at `start` whose type the project's own list gives.
    fn known_at(&self, start: usize) -> Option<(usize, NameType)> {
        const LONGEST: usize = 6;
        let phrase = |end: usize| {
            let phrase = (start..end).fold(PHRASE, |phrase, at| phrase.text(self.sentence.key(at)));
            Some((end, sure_type(self.lexicon.phrase(phrase)?[1])?))
        };
        let word =
            || Some((start + 1, sure_type(self.lexicon.entry_for_key(self.sentence.key(start)).priors[0])?));
        (start + 2..=self.sentence.len().min(start + LONGEST)).rev().find_map(phrase).or_else(word)
    }

    fn type_of(&self, name: Range<usize>) -> Option<NameType> {
        let (sentence, language) = (self.sentence, self.sentence.vocabulary.language);
        let (first, lists) = (sentence.key(name.start), self.lists(name.start));
        let has_title = name.start > 0 && self.role(name.start - 1) == Some(NameRole::PersonTrigger);
        if self.role(name.start) == Some(NameRole::Trigger) {
            let heads = [(WordList::PlaceHead, NameType::Place), (WordList::OtherHead, NameType::Other)];
            return Some(
                heads
                    .into_iter()
                    .find(|&(list, _)| language.lists(list, first))
                    .map_or(NameType::Organisation, |head| head.1),
            );
        }
        match name.len() {
            1 if lists & COUNTRY != 0 => Some(NameType::Place),
            _ if has_title => Some(NameType::Person),
            1 if lists & (CITY | REGION | TOWN) != 0 && lists & (GIVEN_NAME | SURNAME) == 0 => {
                Some(NameType::Place)
            }
            1 if lists == GIVEN_NAME => Some(NameType::Person),
            1 if sentence.word(name.start).case == Case::Upper && (3..=5).contains(&first.len()) => {
                Some(NameType::Organisation)
            }
            2.. if name.clone().skip(1).any(|at| {
                self.role(at) == Some(NameRole::Trigger)
                    && self.is_usually_lowercase(at)
                    && self.lists(at) & SURNAME == 0
            }) || sentence.word(name.start).case == Case::Upper
                && first.len() > 1
                && !first.contains('.')
                && self.sentence.word(name.end - 1).case != Case::Upper =>
            {
                Some(NameType::Organisation)
            }
            2 | 3 if lists & GIVEN_NAME != 0 && !self.is_usually_lowercase(name.start) => {
                Some(NameType::Person)
            }
            _ => None,
        }
    }
}
