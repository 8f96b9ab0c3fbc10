//! What differs between languages, mostly as word lists in data files.

mod constituent;
mod list;
mod sense;
mod vocabulary;
mod words;

use std::str::FromStr;
use std::sync::LazyLock;

pub use constituent::Constituent;
#[cfg(feature = "train")]
pub use list::entries as list_entries;
pub use sense::{DayPart, Holiday, Season, Sense, Tense, Unit};
pub use vocabulary::{Case, Sentence, Vocabulary, Word};
pub use words::{NameRole, Phrase, Words};

/// A language that Dateline can tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
}

impl Language {
    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
        }
    }

    /// The word lists, which are read on first use.
    pub fn words(self) -> &'static Words {
        static ENGLISH: LazyLock<Words> = LazyLock::new(|| {
            Words::read(
                rust_stemmers::Algorithm::English,
                include_str!("en/words.txt"),
                include_str!("en/time.txt"),
            )
        });
        match self {
            Self::English => &ENGLISH,
        }
    }
}

impl FromStr for Language {
    type Err = String;

    /// Reads a language tag such as `en` or `en-GB`.
    fn from_str(tag: &str) -> Result<Self, String> {
        let primary = tag.split(['-', '_']).next().unwrap_or(tag);
        match primary.to_ascii_lowercase().as_str() {
            "en" | "english" => Ok(Self::English),
            _ => Err(format!("Dateline has no models for the language {tag:?}; it has `en`")),
        }
    }
}
