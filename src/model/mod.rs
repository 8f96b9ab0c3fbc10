//! The compiled model file, its validation, Viterbi and marginals.

mod attribute;
mod choices;
mod crf;
mod decoder;
mod file;
mod lattice;
mod layer;
mod network;
mod row;
mod table;

pub use attribute::{Attribute, Features, Reach, Sink};
pub use choices::Choices;
pub use crf::{Crf, MOST_LABELS};
pub use decoder::Decoder;
pub use file::{Bytes, ModelError, ModelFile};
pub use lattice::Lattice;
pub use network::{GOES_ON, LEAST_TO_GO_ON, Network, Scorer};
pub use table::Table;

#[cfg(feature = "train")]
pub use {
    attribute::WINDOW,
    crf::CrfWeights,
    layer::{GROUP, Layer},
    network::{OUTPUTS, VIEWS, views},
    row::{larger, row},
};
