//! UGTO: names from uncommon words, generic modifiers and trigger words.

mod describe;
mod extent;
mod features;
pub(crate) mod lexicon;
mod part_of_speech;
mod scheme;
mod tagger;

pub use describe::{Describer, FeatureSet, Knowledge};
pub use lexicon::Lexicon;
pub use part_of_speech::PartOfSpeechTagger;
pub use scheme::{Label, NameType};
pub use tagger::{Name, NameModel, NameTagger, Names};

#[cfg(feature = "train")]
pub use {
    describe::{COMMON, ENTITY},
    features::NameFeatures,
    part_of_speech::{PartOfSpeechFeatures, WordFacts},
};
