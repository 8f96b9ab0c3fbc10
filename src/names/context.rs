//! What is known of one token in its sentence. `describe` works it out, and `features` shows it to the CRF.

use crate::language::Case;

/// The class that UGTO's word lists give a token, before the CRF has seen it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PreTag {
    Uncommon,
    GenericModifier,
    Trigger,
    PersonTrigger,
    Outside,
}

/// What a word's labelled uses in training say of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Induced {
    Common,
    /// An uncommon word of the first kind.
    SeenInNames,
    /// An uncommon word of the second kind.
    Unseen,
}

/// A token's part in its sentence.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    pub part_of_speech: u8,
    pub pre_tag: PreTag,
    pub induced: Induced,
    pub case: Case,
    /// First in its sentence or its quotation, where any word takes a capital.
    pub opens: bool,
    /// Joined by a hyphen to an entity token.
    pub hyphenated: bool,
    pub glued: bool,
    /// In a sentence where most words have capitals, as in a heading.
    pub in_headline: bool,
    /// The gazetteers and the prior of a known phrase of several words around it.
    pub phrase: [u8; 2],
    pub continues_phrase: bool,
}

impl Context {
    pub fn code(&self) -> u32 {
        let flags = [self.opens, self.hyphenated, self.glued, self.in_headline, self.continues_phrase];
        let fields = [
            (self.part_of_speech, 4),
            (self.pre_tag as u8, 3),
            (self.induced as u8, 2),
            (self.case as u8, 3),
            (self.phrase[0], 8),
            (self.phrase[1], 5),
        ];
        let fields = fields.into_iter().chain(flags.map(|flag| (u8::from(flag), 1)));
        fields.fold(0, |code, (value, bits)| code << bits | u32::from(value))
    }
}
