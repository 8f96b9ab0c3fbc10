//! The time taggers of the five papers, as they are run. No shipped model comes this way.

pub mod adafre;
pub mod categories;
mod chunks;
pub mod foil;
pub mod mantime;
pub mod mutisex;
mod observe;
pub mod poveda;
mod scheme;
pub mod svm;
mod tagger;
pub mod tomn;

pub use observe::{Attributes, Observed, Observer};
pub use scheme::{Labelled, Scheme};
pub use tagger::{PaperModel, PaperTagger};
