//! What any way of finding names takes and gives.

use std::ops::Range;

use super::scheme::{Label, NameType};
use crate::language::{Constituent, Sentence};

/// A way of finding names.
pub trait NameFinder: Send {
    /// Every sentence comes from the same vocabulary, so a finder may cache by word id.
    fn find(&mut self, sentence: Sentence<'_>) -> Names;
}

/// A name in one sentence, or a capitalised word that the rest of the document may show to be one.
#[derive(Clone, Debug)]
pub struct Name {
    pub tokens: Range<usize>,
    pub constituents: Vec<Constituent>,
    pub name_type: NameType,
    pub confidence: f32,
    /// How likely each of [`NameType::ALL`] is, by this sentence alone.
    pub odds: [f32; 4],
    /// The odds can be taken at their word, and so weighed against the name's other mentions.
    pub is_calibrated: bool,
    /// Its first word alone would mean a place, and not be short for it: *Boston* Globe.
    pub starts_with_place: bool,
    /// An ordinary word whose capital is explained by its place: *Rose* petals fell.
    pub may_be_ordinary: bool,
}

impl Name {
    /// One that no model had to find.
    pub fn certain(sentence: Sentence<'_>, tokens: Range<usize>, name_type: NameType) -> Self {
        Self {
            constituents: tokens.clone().map(|at| Label::constituent_of(sentence, at)).collect(),
            name_type,
            confidence: 1.0,
            odds: NameType::ALL.map(|other| f32::from(u8::from(other == name_type))),
            is_calibrated: true,
            starts_with_place: false,
            may_be_ordinary: false,
            tokens,
        }
    }
}

/// What a sentence holds.
#[derive(Debug, Default)]
pub struct Names {
    pub found: Vec<Name>,
    /// Each run of capitals outside `found`, and then each word of a longer run.
    pub candidates: Vec<Name>,
}
