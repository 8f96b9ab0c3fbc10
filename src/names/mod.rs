//! UGTO: names from uncommon words, generic modifiers and trigger words.

mod context;
mod describe;
mod extent;
mod features;
mod finder;
pub(crate) mod lexicon;
mod part_of_speech;
mod scheme;
mod tagger;

pub use describe::{Describer, Knowledge};
pub use features::FeatureSet;
pub use finder::{Name, NameFinder, Names};
pub use lexicon::Lexicon;
pub use part_of_speech::PartOfSpeechTagger;
pub use scheme::{Label, NameType};
pub use tagger::{NameModel, NameTagger};

#[cfg(feature = "train")]
pub use {
    describe::{COMMON, ENTITY},
    features::NameFeatures,
    part_of_speech::{PartOfSpeechFeatures, WordFacts},
};
