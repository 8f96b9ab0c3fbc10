//! Corpus readers, learners, recipes and scoring. Nothing at run time depends on this.

mod corpus;
mod evaluate;
mod learner;
mod lexicon;
mod progress;
mod recipe;
mod score;

pub use corpus::Corpus;
pub use evaluate::{Guesser, evaluate};
pub use recipe::{Ingredients, Recipe};
