//! The shipped name tagger: a CRF over UGTO's labels, whose scores come from a small network.
//! The network runs only on words that could be part of a name; all others are O.

mod features;
mod given_names;
mod grammar;
mod labeller;
mod reader;
pub mod votes;

pub use labeller::{DistilledLabeller, DistilledModel};
#[cfg(feature = "train")]
pub use {features::NetworkFeatures, labeller::possible_labels, reader::Reader};
