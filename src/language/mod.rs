//! What differs between languages, mostly as word lists in data files.

mod constituent;
mod detect;
mod en;
mod es;
mod given_names;
mod grammar;
mod it;
mod list;
mod people;
mod sense;
mod vocabulary;
mod word_list;
mod words;

use std::str::FromStr;
use std::sync::OnceLock;

pub use constituent::Constituent;
pub use detect::{Lacking, detect, is_human_language};
pub use en::counted;
pub use given_names::GIVEN_NAMES;
pub use grammar::{Grammar, Habit, Phrasing, fill};
#[cfg(feature = "train")]
pub use list::entries as list_entries;
pub use people::{People, Sex, Title, TitleKind};
pub use sense::{DayPart, Holiday, Season, Sense, Tense, Unit};
pub use vocabulary::{Case, Sentence, Vocabulary, Word};
pub use word_list::WordList;
pub use words::{NameRole, Phrase, Words};

/// A language that Dateline can tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// `en`
    #[default]
    English,
    /// `es`
    Spanish,
    /// `it`
    Italian,
}

/// One of something for each language.
pub type ByLanguage<T> = [T; Language::ALL.len()];

impl Language {
    pub(crate) const ALL: [Self; 3] = [Self::English, Self::Spanish, Self::Italian];

    /// The ISO 639-1 code.
    pub fn code(self) -> &'static str {
        self.grammar().code
    }

    pub(crate) fn grammar(self) -> &'static Grammar {
        match self {
            Self::English => &en::GRAMMAR,
            Self::Spanish => &es::GRAMMAR,
            Self::Italian => &it::GRAMMAR,
        }
    }

    /// The word lists, which are read on first use.
    pub(crate) fn words(self) -> &'static Words {
        static WORDS: ByLanguage<OnceLock<Words>> = [const { OnceLock::new() }; _];
        WORDS[self as usize].get_or_init(|| Words::read(self.grammar()))
    }

    /// How it names people. These lists too are read on first use.
    pub(crate) fn people(self) -> &'static People {
        static PEOPLE: ByLanguage<OnceLock<People>> = [const { OnceLock::new() }; _];
        PEOPLE[self as usize].get_or_init(|| People::read(self.grammar().people))
    }

    /// Reads a tag such as `es` or `en-GB`, or a language's name.
    pub(crate) fn from_tag(tag: &str) -> Result<Self, Lacking> {
        let primary = tag.split(['-', '_']).next().unwrap_or(tag).trim().to_lowercase();
        let is_named = |language: &Self| {
            let known = language.grammar().detected_as;
            [language.code(), known.code(), known.name(), known.eng_name()]
                .iter()
                .any(|name| name.to_lowercase() == primary)
        };
        Self::ALL.into_iter().find(is_named).ok_or_else(|| Lacking::tagged(tag))
    }
}

impl FromStr for Language {
    type Err = String;

    /// Reads a tag such as `es` or `en-GB`.
    fn from_str(tag: &str) -> Result<Self, String> {
        let known = Self::ALL.map(Self::code).join(", ");
        Self::from_tag(tag)
            .map_err(|_| format!("Dateline has no models for the language {tag:?}; it has {known}"))
    }
}
