//! UGTO: names from uncommon words, generic modifiers and trigger words.

pub(crate) mod capitals;
mod context;
mod describe;
mod distilled;
mod extent;
mod features;
mod finder;
mod labeller;
pub(crate) mod lexicon;
mod model;
mod part_of_speech;
mod scheme;
mod tagger;

pub use describe::{Describer, Knowledge};
pub use features::FeatureSet;
pub use finder::{Name, NameFinder, Names};
pub use lexicon::Lexicon;
pub use model::NameModel;
pub use part_of_speech::PartOfSpeechTagger;
pub use scheme::{Label, NameType};

#[cfg(feature = "train")]
pub use {
    describe::{COMMON, ENTITY},
    distilled::{NetworkFeatures, Reader, possible_labels, votes},
    features::NameFeatures,
    part_of_speech::{PartOfSpeechFeatures, WordFacts},
};
