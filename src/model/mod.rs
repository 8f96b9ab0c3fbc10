//! The compiled model file, its validation, Viterbi and marginals.

mod attribute;
mod choices;
mod crf;
mod decoder;
mod file;
mod lattice;
mod row;
mod table;

pub use attribute::{Attribute, Features, Reach, Sink};
pub use choices::Choices;
pub use crf::Crf;
pub use decoder::Decoder;
pub use file::{Bytes, ModelError, ModelFile};
pub use table::Table;

#[cfg(feature = "train")]
pub use {
    attribute::WINDOW,
    crf::{CrfWeights, MOST_LABELS},
    lattice::Lattice,
    row::{larger, row},
};
