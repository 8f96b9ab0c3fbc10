//! Sections: the pieces that a file is cut into, so that an edit need read only a few of them again.

use std::ops::Range;

use super::Prose;

/// A paragraph, a heading, a list or a table, from the start of its line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    pub start: usize,
    /// It cannot be read apart from the section before: markup runs across its start, or a search for a closer did.
    pub is_tied: bool,
    /// Source offsets in blocks and comments count from `start`.
    pub blocks: Vec<Prose>,
    pub comments: Vec<Comment>,
    pub fields: Vec<Field>,
}

/// Text that the writer hid from readers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    pub range: Range<usize>,
    pub text: String,
}

/// Something that a file says about itself, such as its `date`, `lang` or `title`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// In lower case, with only its letters and digits.
    pub key: String,
    pub value: String,
    /// The same markup further down a file is about an entry, and not about the file.
    pub counts_only_at_top: bool,
}

impl Field {
    /// The key of the day that a program made the file, which says less than any date that the writer gave.
    pub const FILE_CREATED: &str = "filecreated";
    /// The key of the language that a word processor checks the spelling in, which writers often leave wrong.
    pub const USUAL_LANGUAGE: &str = "usuallanguage";

    pub(super) fn new(key: &str, value: &str) -> Self {
        Self { key: Self::key_of(key), value: value.trim().to_owned(), counts_only_at_top: false }
    }

    pub(super) fn only_at_top(self) -> Self {
        Self { counts_only_at_top: true, ..self }
    }

    pub(super) fn key_of(name: &str) -> String {
        name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
    }
}
