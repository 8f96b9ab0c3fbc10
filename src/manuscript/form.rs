//! One way of writing a name, and whether two of them can be one person's.

use crate::language::{GIVEN_NAMES, Habit, Language, Sex, Title};
use crate::names::lexicon::gazetteer::{CITY, COUNTRY, GIVEN_NAME, REGION, SURNAME};
use crate::names::{Lexicon, NameType};
use crate::text::{normalise, without_marks};

/// What two mentions share if they differ only in capitals, particles or the spelling of a title.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub title: Option<Title>,
    /// Never empty. Each is a [`key`].
    pub words: Vec<String>,
    /// What tells a namesake from the parent: *Jr*, *III*.
    pub suffix: Option<&'static str>,
}

/// A word in lower case, without its full stop.
pub fn key(word: &str) -> String {
    normalise(word.trim_end_matches('.')).to_lowercase()
}

pub fn is_in_capitals(text: &str) -> bool {
    !text.contains(char::is_lowercase) && text.chars().filter(|c| c.is_uppercase()).count() > 1
}

/// A word in capitals as a sentence would have it: *O'DOWD* as *O'Dowd*.
pub fn with_one_capital(word: &str) -> String {
    let mut is_first = true;
    let letter = |c: char| {
        let letters: String = if is_first { c.into() } else { c.to_lowercase().collect() };
        is_first = !c.is_alphabetic();
        letters
    };
    word.chars().map(letter).collect()
}

pub fn is_initial(key: &str) -> bool {
    key.chars().count() == 1
}

/// Whether two keys are equal, or one is the other's initial.
pub fn abbreviates(a: &str, b: &str) -> bool {
    a == b || (is_initial(a) && b.starts_with(a)) || (is_initial(b) && a.starts_with(b))
}

pub fn are_pet_forms(a: &str, b: &str) -> bool {
    GIVEN_NAMES.are_pet_forms(&without_marks(a), &without_marks(b))
}

/// A name with what the world knows of its words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub name: Name,
    /// As it first stands, or first stands other than in capitals.
    pub written: String,
    /// By its title, or else by a listed given name.
    pub sex: Option<Sex>,
    /// The same, or else by the given name's ending.
    pub likely_sex: Option<Sex>,
    /// Whether its first word is an initial, or a given name and seldom a surname.
    pub starts_with_given_name: bool,
    /// Whether its last two words are both surnames: *Lucía Ortega Salas*.
    pub has_two_surnames: bool,
    /// What a single word is known as, other than a person: Jordan, Ford.
    pub famous_as: Option<NameType>,
    /// Whether a single word is also some town or region, as most given names are.
    pub is_on_the_map: bool,
}

/// How well two forms fit one person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    None,
    /// One has a further surname, and so may be someone else: *George Washington* and *George Washington Carver*.
    Loose,
    /// They agree at both ends: *Ada Lovelace* and *Ada K. Lovelace*.
    Firm,
}

impl Form {
    pub fn new(name: Name, written: String, lexicon: &Lexicon, language: Language) -> Self {
        let is_given = |word: &str| {
            let gazetteers = lexicon.entry_for_key(word).gazetteers;
            is_initial(word)
                || GIVEN_NAMES.has(&without_marks(word))
                || gazetteers & (GIVEN_NAME | SURNAME) == GIVEN_NAME
        };
        let (words, first) = (&name.words[..], without_marks(&name.words[0]));
        let (entry, is_single) = (lexicon.entry_for_key(&words[0]), words.len() == 1);
        // After "Dr", a single word is a surname, and says nothing of its bearer.
        let has_given_name = !is_single || name.title.is_none_or(Title::takes_a_given_name);
        let sex =
            name.title.and_then(|title| title.sex).or(GIVEN_NAMES.sex(&first).filter(|_| has_given_name));
        let guess =
            GIVEN_NAMES.sex_by_ending(&first).filter(|_| !is_single && entry.gazetteers & GIVEN_NAME != 0);
        let looks_spanish = |word: &String| word.ends_with("ez") || word.contains(['á', 'í', 'ó', 'ú', 'ñ']);
        let is_country = entry.gazetteers & COUNTRY != 0;
        Self {
            sex,
            likely_sex: sex.or(guess),
            starts_with_given_name: is_given(&words[0]),
            has_two_surnames: matches!(words, [_, .., last_but_one, _] if !is_given(last_but_one))
                && (language.grammar().has(Habit::TwoSurnames) || words.iter().any(looks_spanish)),
            famous_as: is_country
                .then_some(NameType::Place)
                .or(entry.usual_type())
                .filter(|&usual| is_single && usual != NameType::Person),
            is_on_the_map: is_single && entry.gazetteers & (CITY | REGION) != 0,
            name,
            written,
        }
    }

    /// One word with nothing else: *Darcy*.
    pub fn is_bare(&self) -> bool {
        self.name.words.len() == 1 && self.name.title.is_none() && self.name.suffix.is_none()
    }

    /// Whether it has two words or more, and spells out the first and the last.
    pub fn is_full(&self) -> bool {
        matches!(&self.name.words[..], [first, .., last] if !is_initial(first) && !is_initial(last))
    }

    /// By their words and suffixes alone. Both have two words or more.
    pub fn fit(&self, other: &Self) -> Fit {
        let (short, long) =
            if self.name.words.len() <= other.name.words.len() { (self, other) } else { (other, self) };
        let (few, many) = (&short.name.words, &long.name.words);
        let mut unused = many.iter().enumerate();
        let place = |(index, word): (usize, &String)| {
            let is_it = |&(at, own): &(usize, &String)| {
                abbreviates(word, own) || (index + at == 0 && are_pet_forms(word, own))
            };
            Some(unused.find(is_it)?.0)
        };
        let Some(places) = few.iter().enumerate().map(place).collect::<Option<Vec<usize>>>() else {
            return Fit::None;
        };
        let shares_a_word = few.iter().any(|word| !is_initial(word) && many.contains(word));
        let suffixes = (short.name.suffix, long.name.suffix);
        if !shares_a_word || matches!(suffixes, (Some(a), Some(b)) if a != b) {
            return Fit::None;
        }
        let (first, last) = (places[0], places[few.len() - 1]);
        let (keeps_first, keeps_last) =
            (first == 0 && abbreviates(&few[0], &many[0]), last == many.len() - 1);
        let is_unbroken = last - first == few.len() - 1;
        // George W. Bush is not George H. W. Bush.
        let drops_all_middle_names_or_none = few.len() == 2 || few.len() == many.len();
        let is_usual_short_form = (keeps_first && keeps_last && drops_all_middle_names_or_none)
            || (keeps_first && long.has_two_surnames && last == many.len() - 2)
            || (first > 0 && keeps_last && is_unbroken && !short.starts_with_given_name);
        let is_firm = is_usual_short_form && suffixes.0 == suffixes.1 && few[few.len() - 1] == many[last];
        if is_firm { Fit::Firm } else { Fit::Loose }
    }
}
