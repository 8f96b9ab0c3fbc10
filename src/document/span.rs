//! What tagging a block yields. None of it depends on any other block.

use std::ops::Range;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::language::Constituent;
use crate::names::NameType;
use crate::time::{Time, TimeType};

/// What a span is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A time expression.
    Time(TimeType),
    /// A name.
    Name(NameType),
}

impl Kind {
    /// `time` or `name`.
    pub fn family(self) -> &'static str {
        match self {
            Self::Time(_) => "time",
            Self::Name(_) => "name",
        }
    }

    /// The TIMEX3 or CoNLL03 type, such as `DATE` or `PER`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Time(time_type) => time_type.code(),
            Self::Name(name_type) => name_type.code(),
        }
    }

    pub(crate) const ALL: [Self; 8] = [
        Self::Time(TimeType::Date),
        Self::Time(TimeType::Time),
        Self::Time(TimeType::Duration),
        Self::Time(TimeType::Set),
        Self::Name(NameType::Person),
        Self::Name(NameType::Place),
        Self::Name(NameType::Organisation),
        Self::Name(NameType::Other),
    ];

    /// The word for it in settings and as a semantic token type.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Time(TimeType::Date) => "date",
            Self::Time(TimeType::Time) => "time",
            Self::Time(TimeType::Duration) => "duration",
            Self::Time(TimeType::Set) => "recurrence",
            Self::Name(NameType::Person) => "person",
            Self::Name(NameType::Place) => "place",
            Self::Name(NameType::Organisation) => "organisation",
            Self::Name(NameType::Other) => "name",
        }
    }
}

/// A time expression or a name. Its ranges are in its block's prose.
#[derive(Clone, Debug)]
pub struct Span {
    pub range: Range<usize>,
    pub sentence: Range<usize>,
    pub words: Box<[(Range<usize>, Constituent)]>,
    pub confidence: f32,
    pub found: Found,
}

#[derive(Clone, Debug)]
pub enum Found {
    Time(Box<Time>),
    Name(NameFacts),
}

/// What the document-wide passes need to know of a name.
#[derive(Clone, Debug)]
pub struct NameFacts {
    /// Hashes of the whole name in lower case, and of its first and its last word.
    pub keys: [u64; 3],
    /// For a word that may be a family in the plural, the hash of its singular.
    pub singular_key: Option<u64>,
    pub name_type: NameType,
    pub odds: [f32; 4],
    pub is_calibrated: bool,
    pub starts_with_place: bool,
    pub may_be_ordinary: bool,
    pub standing: Standing,
}

/// The hash of some words in lower case.
pub fn name_key<'a>(words: impl IntoIterator<Item = &'a str>) -> u64 {
    words.into_iter().fold(0, |key, word| xxh3_64_with_seed(word.as_bytes(), key))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// A capitalised word that is a name only if it is one elsewhere.
    Candidate,
    Tagged,
    /// The markup says so.
    Marked,
    /// The writer's settings say so.
    Declared,
}

impl Span {
    pub fn kind(&self) -> Kind {
        match &self.found {
            Found::Time(time) => Kind::Time(time.meaning.time_type()),
            Found::Name(name) => Kind::Name(name.name_type),
        }
    }

    pub fn name(&self) -> Option<&NameFacts> {
        match &self.found {
            Found::Name(name) => Some(name),
            Found::Time(_) => None,
        }
    }

    pub fn time(&self) -> Option<&Time> {
        match &self.found {
            Found::Time(time) => Some(time),
            Found::Name(_) => None,
        }
    }
}
