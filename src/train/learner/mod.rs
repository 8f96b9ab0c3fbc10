//! Learners: labelled sentences in, a section of a model file out.

pub mod foil;
mod index;
mod lbfgs;
pub mod network;
mod partial;
pub mod svm;

use anyhow::Result;

pub use lbfgs::Lbfgs;
pub use partial::{LabelSet, PartialLearner};

use crate::model::Features;

/// Either way to train a CRF on fully labelled sentences.
pub enum CrfLearner {
    Batch(Lbfgs),
    Online(Box<PartialLearner>),
}

impl CrfLearner {
    pub fn add(&mut self, sentence: &impl Features, labels: &[String]) {
        match self {
            Self::Batch(learner) => learner.add(sentence, labels),
            Self::Online(learner) => learner.add_labelled(sentence, labels),
        }
    }

    pub fn train(self) -> Result<Vec<u8>> {
        match self {
            Self::Batch(learner) => learner.train(),
            Self::Online(learner) => learner.train(),
        }
    }
}
