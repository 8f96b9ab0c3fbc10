//! Learners: labelled sentences in, a model file's `crf` section out.

mod index;
mod lbfgs;
mod partial;

pub use lbfgs::Lbfgs;
pub use partial::{LabelSet, PartialLearner};
