//! Corpus readers, learners, recipes and scoring. Nothing at run time depends on this.

mod corpus;
mod evaluate;
mod harmonised;
mod learner;
mod lexicon;
mod progress;
mod recipe;
mod score;
mod stats;

pub use corpus::Corpus;
#[cfg(fuzzing)]
pub use corpus::parse as parse_corpus;
pub use evaluate::{Guesser, evaluate};
pub use harmonised::harmonised;
pub use recipe::Recipe;
pub use stats::stats;
