//! An open text: its rope, its tagged blocks, and the cheap passes over all of them.

mod analysis;
mod block;
mod context;
mod date_order;
mod dating;
mod evidence;
mod glossary;
mod mention;
mod metadata;
mod overlap;
mod panics;
mod reference;
mod span;
mod store;
mod tagger;
#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use block::{BlockAddress, PlacedBlock, Section};
pub use context::{Context, Editions};
pub use dating::{Dating, Weekdays, edition_named_by};
use glossary::Glossary;
pub use mention::Mention;
pub use reference::{Reference, ReferenceSource};
pub use span::{Found, Kind, NameFacts, Span, Standing, name_key};
pub use store::Document;
pub use tagger::{Finders, Setup, Tagger};
