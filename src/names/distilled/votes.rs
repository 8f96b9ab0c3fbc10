//! What the training text made of each word and phrase, counted in documents.

use crate::model::{Attribute, Bytes, Table};

/// Keys a lower-case word to its [`Tally`]. Zeros at the end are left off.
pub const WORD: Attribute = Attribute::named("votes.word");
/// Keys a run of lower-case words, hashed in turn, to the first four counts of one.
pub const PHRASE: Attribute = Attribute::named("votes.phrase");

pub const LONGEST_PHRASE: usize = 6;

/// Where each count of a [`Tally`] is. The first two stand for four, by [`crate::names::NameType`].
pub mod count {
    /// It was a whole name.
    #[cfg(feature = "train")]
    pub const WHOLE: usize = 0;
    /// It was a word of a longer one.
    pub const WITHIN: usize = 4;
    /// It had a capital inside a sentence, and was no name.
    #[cfg(feature = "train")]
    pub const PASSED_OVER: usize = 8;
    /// It started a name though it was in lower case.
    pub const LOWER_CASE: usize = 9;
    pub const ALL: usize = 10;
}

const BITS: usize = 3;
const IS_GIVEN_NAME: u32 = 1 << 30;
const STARTS_A_PHRASE: u32 = 1 << 31;

/// Ten counts, each as a step from 0 to 7.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally(u32);

impl Tally {
    pub fn step(self, count: usize) -> u8 {
        (self.0 >> (BITS * count)) as u8 & 7
    }

    /// Whether the table has a phrase that starts with this word.
    pub fn starts_a_phrase(self) -> bool {
        self.0 & STARTS_A_PHRASE != 0
    }

    /// Whether the word starts people's names far more often than it ends them.
    pub fn is_given_name(self) -> bool {
        self.0 & IS_GIVEN_NAME != 0
    }

    #[cfg(feature = "train")]
    pub fn of(counts: [u32; count::ALL], is_given_name: bool) -> Self {
        /// The count at which each step begins, from step 1.
        const STEPS: [u32; 7] = [1, 2, 4, 8, 20, 60, 200];
        let step = |count: u32| STEPS.iter().filter(|&&start| count >= start).count() as u32;
        let steps = counts.into_iter().rev().fold(0, |steps, count| steps << BITS | step(count));
        Self(steps | if is_given_name { IS_GIVEN_NAME } else { 0 })
    }

    #[cfg(feature = "train")]
    pub fn write(self, starts_a_phrase: bool) -> Vec<u8> {
        let bits = self.0 | if starts_a_phrase { STARTS_A_PHRASE } else { 0 };
        bits.to_le_bytes()[..4 - bits.leading_zeros() as usize / 8].to_vec()
    }
}

#[derive(Clone, Debug)]
pub struct Votes(Table);

impl Votes {
    pub fn open(bytes: Bytes) -> Option<Self> {
        Table::open(bytes).map(Self)
    }

    /// `key` comes from [`WORD`] or [`PHRASE`].
    pub fn get(&self, key: Attribute) -> Option<Tally> {
        let stored = self.0.get(key)?;
        Some(Tally(u32::from_le_bytes(std::array::from_fn(|at| stored.get(at).copied().unwrap_or(0)))))
    }
}
