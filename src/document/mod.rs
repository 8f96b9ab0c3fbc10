//! An open text: its rope, its tagged blocks, and the cheap passes over all of them.

mod analysis;
mod anchoring;
mod block;
mod context;
mod date_order;
mod evidence;
mod glossary;
mod mention;
mod overlap;
mod panics;
mod reference;
mod span;
mod store;
mod tagger;

pub use analysis::Analysis;
pub use block::{BlockAddress, PlacedBlock, Section};
pub use context::Context;
use glossary::Glossary;
pub use mention::Mention;
pub use reference::{Reference, ReferenceSource};
pub use span::{Found, Kind, NameFacts, Span, Standing, name_key};
pub use store::Document;
pub use tagger::{Finders, Setup, Tagger};
