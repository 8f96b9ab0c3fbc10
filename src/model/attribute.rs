//! How a tagger describes a sentence, to the decoder and to the learner alike.

use xxhash_rust::const_xxh3;
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// A token is seen from two places before it to two places after it.
pub const WINDOW: usize = 5;

/// A fact about a token, as a hash that is the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attribute(pub u64);

impl Attribute {
    /// A flag, or a template to fill with [`Self::text`] or [`Self::number`].
    pub const fn named(name: &str) -> Self {
        Self(const_xxh3::xxh3_64(name.as_bytes()))
    }

    pub fn text(self, text: &str) -> Self {
        Self(xxh3_64_with_seed(text.as_bytes(), self.0))
    }

    pub fn number(self, number: impl Into<u64>) -> Self {
        Self(xxh3_64_with_seed(&number.into().to_le_bytes(), self.0))
    }
}

/// How many neighbours on each side are told of an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Own = 0,
    One = 1,
    Two = 2,
}

/// Receives a token's attributes.
pub trait Sink {
    fn add(&mut self, attribute: Attribute, reach: Reach);
}

impl Sink for Vec<Attribute> {
    fn add(&mut self, attribute: Attribute, _: Reach) {
        self.push(attribute);
    }
}

/// The features of one sentence, in three tiers by how often their weights can be reused.
pub trait Features {
    fn len(&self) -> usize;

    /// A dense id shared by all tokens with the same [`Self::word`] attributes.
    fn word_id(&self, at: usize) -> usize;

    /// Attributes of the word alone. The decoder asks once for each distinct word.
    fn word(&self, at: usize, sink: &mut impl Sink);

    /// A code shared by all tokens with the same [`Self::context`] attributes.
    fn context_id(&self, at: usize) -> u32;

    /// Attributes drawn from a small set, such as pre-tags. Asked once for each distinct code.
    fn context(&self, at: usize, sink: &mut impl Sink);

    /// Attributes that join several words. Asked for every token, so keep them few.
    fn pairs(&self, _at: usize, _sink: &mut impl Sink) {}
}
